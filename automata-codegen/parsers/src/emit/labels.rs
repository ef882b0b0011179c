//! The items of the trait `Grammar` for a grammar with labels.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::context::Context;
use crate::grammar::TerminalId;
use crate::plan::Labels;

pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    let Labels { phrases, packed } =
        Labels::of(context.parser, context.tokens, &context.plan.origins)?;
    let terminals = &context.parser.written.terminals;
    let mut of_terminals = Vec::new();
    let mut found = Vec::new();
    for index in 0..context.terminal_constants.len() {
        let name = terminals.name(TerminalId::new(index));
        let label = context
            .tokens
            .kinds
            .get(index)
            .and_then(|it| it.label.as_deref());
        of_terminals.push(label.unwrap_or_default());
        // `found "+"` says more than `found an operator`.
        let is_literal = terminals.list.get(index).is_some_and(|it| it.is_literal);
        let is_shown_as_text = is_literal && context.tokens.kinds[index].fields.is_empty();
        found.push(label.filter(|_| !is_shown_as_text).unwrap_or(name));
    }
    let sets = Literal::byte_string(&packed.sets);
    let offsets = Literal::byte_string(&packed.offsets);
    let facts = Literal::byte_string(&packed.facts);
    Some(quote! {
        const HAS_LABELS: ::core::primitive::bool = true;

        fn labels() -> ::core::option::Option<&'static __runtime::Labels> {
            static LABELS: __runtime::Labels = __runtime::Labels {
                of_terminals: &[#(#of_terminals),*],
                found: &[#(#found),*],
                phrases: &[#(#phrases),*],
                sets: #sets,
                offsets: #offsets,
                facts: #facts,
            };
            ::core::option::Option::Some(&LABELS)
        }
    })
}
