//! The spans and texts that actions are given.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, quote};

use super::caller_state;
use super::context::Context;
use crate::lower::Place;

/// The span of a place, from the frame of the reduction.
pub(super) fn span(place: &Place) -> TokenStream {
    match place {
        Place::Whole => quote!(__frame.span()),
        Place::Symbols(symbols) => {
            let start = number(symbols.start);
            let end = number(symbols.end);
            quote!(__frame.span_of(#start..#end))
        }
        Place::Gap { position, length } => {
            let position = number(*position);
            let length = number(*length);
            quote!(__frame.gap(#position, #length))
        }
        Place::Untrimmed { symbols, scope } => {
            let [start, end] = [symbols.start, symbols.end].map(number);
            let [scope_start, scope_end] = [scope.start, scope.end].map(number);
            quote!(__frame.untrimmed(#start..#end, #scope_start..#scope_end))
        }
    }
}

/// The part of the source at a place.
pub(super) fn text(context: &Context<'_>, place: &Place) -> TokenStream {
    let source = caller_state::source(context);
    let span = span(place);
    quote!(&#source[#span])
}
