//! The items of the trait `Grammar` for a grammar with labels.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Literal, TokenStream, quote};

use super::context::Context;
use crate::plan::{Labels, TerminalNames};

pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    let Labels {
        phrases,
        summaries,
        lower,
        openers,
        packed,
    } = Labels::of(context.parser, context.tokens, &context.plan.origins)?;
    let TerminalNames { expected, found } =
        TerminalNames::of(&context.parser.written, context.tokens);
    let summaries = summaries
        .iter()
        .map(|(head, phrase)| quote!((#head, #phrase)));
    let lower = lower.iter().map(|labels| {
        let numbers = labels.iter().map(|&label| number(label));
        quote!(&[#(#numbers),*])
    });
    let openers = openers.iter().map(|&opener| context.terminal(opener));
    let sets = Literal::byte_string(&packed.sets);
    let offsets = Literal::byte_string(&packed.offsets);
    let facts = Literal::byte_string(&packed.facts);
    Some(quote! {
        const HAS_LABELS: ::core::primitive::bool = true;

        #[inline(always)]
        fn is_opener(__kind: __runtime::Terminal) -> ::core::primitive::bool {
            match __kind.0 { #(#openers => true,)* _ => false }
        }

        fn labels() -> ::core::option::Option<&'static __runtime::Labels> {
            static LABELS: __runtime::Labels = __runtime::Labels {
                expected: &[#(#expected),*],
                found: &[#(#found),*],
                phrases: &[#(#phrases),*],
                summaries: &[#(#summaries),*],
                lower: &[#(#lower),*],
                sets: #sets,
                offsets: #offsets,
                facts: #facts,
            };
            ::core::option::Option::Some(&LABELS)
        }
    })
}
