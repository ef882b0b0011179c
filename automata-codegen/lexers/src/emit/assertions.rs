//! What the runtime needs for word boundaries and line anchors.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Literal, TokenStream, quote};
use automata_core_regular::pattern::Neighbour;

use crate::lower;
use crate::plan::{self, Assertions};

/// The variables that the code of [`recognizer_items`] declares.
pub(super) const VARIABLES: &[&str] = &["at", "at_end", "bytes", "value"];

/// A recognizer's items of the trait `Dfa`.
pub(super) fn recognizer_items(plan: &Assertions) -> TokenStream {
    let words = plan.needs_unicode.then(words);
    quote! {
        #words

        #[inline(always)]
        fn accepts(value: u32, at_end: bool) -> bool {
            if at_end { Neighbour::Edge } else { Neighbour::Other }.is_allowed_by(value)
        }

        #[inline(always)]
        fn accepts_at(value: u32, bytes: &[u8], at: usize) -> bool {
            Neighbour::after(bytes, at, <Self as Dfa>::WORDS).is_allowed_by(value)
        }
    }
}

/// A recognizer's item of the trait `Language`.
pub(super) fn starts_after(plan: &Assertions) -> TokenStream {
    let count = number(plan.starts.len());
    let starts = plan.starts.map(|start| number(start.0));
    quote! {
        const STARTS_AFTER: ::core::option::Option<&'static [u32; #count]> =
            ::core::option::Option::Some(&[#(#starts),*]);
    }
}

/// A lexer's item of the trait `Dfa`, if it must tell apart the characters before its tokens.
pub(super) fn lexer_words(lexer: &lower::Lexer) -> Option<TokenStream> {
    plan::lexer_needs_words(lexer).then(words)
}

/// A lexer's item of the trait `Machine`, if any mode has versions.
pub(super) fn versions(lexer: &lower::Lexer) -> Option<TokenStream> {
    let rows = plan::mode_versions(lexer);
    if rows.is_empty() {
        return None;
    }
    let rows = rows.iter().map(|row| {
        let row = row.map(number);
        quote!([#(#row),*])
    });
    let count = number(Neighbour::ALL.len());
    Some(quote!(const VERSIONS: &'static [[usize; #count]] = &[#(#rows),*];))
}

fn words() -> TokenStream {
    let table = Literal::byte_string(&plan::word_table());
    quote!(const WORDS: &'static [u8] = #table;)
}
