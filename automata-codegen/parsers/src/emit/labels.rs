//! The items of the trait `Grammar` for a grammar with labels.

use automata_codegen_common::emit::literal::number;
use automata_core::ordered::Set;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::context::Context;
use crate::grammar::{Grammar, Name, Symbol, TermKind, TerminalId};
use crate::plan::Labels;

pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    let Labels {
        phrases,
        summaries,
        lower,
        openers,
        packed,
    } = Labels::of(context.parser, context.tokens, &context.plan.origins)?;
    let TerminalNames { expected, found } = TerminalNames::of(context);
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

/// What messages call each terminal.
struct TerminalNames {
    expected: Vec<String>,
    found: Vec<String>,
}

impl TerminalNames {
    fn of(context: &Context<'_>) -> Self {
        let grammar = &context.parser.written;
        let mut names = Self {
            expected: Vec::new(),
            found: Vec::new(),
        };
        for (index, name) in plain_names(grammar).into_iter().enumerate() {
            let kind = context.tokens.kinds.get(index);
            let label = kind.and_then(|kind| kind.label.clone());
            let label = label.unwrap_or_else(|| name.clone());
            // `found "+"` says more than `found an operator`.
            let is_fixed = kind.is_some_and(|kind| kind.fields.is_empty())
                && grammar.terminals.list[index].is_literal;
            names
                .found
                .push(if is_fixed { name } else { label.clone() });
            names.expected.push(label);
        }
        names
    }
}

/// The name of each terminal without its label.
///
/// A token with several spellings has its variant's name in `expected()`. If the rules call it by
/// one of those spellings and by nothing else, that means more to a reader.
fn plain_names(grammar: &Grammar) -> Vec<String> {
    let mut uses = Vec::new();
    uses.resize_with(grammar.terminals.count() + 1, Set::new);
    for term in grammar.alternatives.iter().flat_map(|it| it.body.terms()) {
        term.walk(&mut |term| {
            if let TermKind::Symbol(Symbol::Terminal(terminal), name) = &term.kind {
                let text = matches!(name, Name::Quoted(_)).then(|| name.shown());
                uses[terminal.index()].insert(text);
            }
        });
    }
    let name = |(index, uses): (usize, &Set<Option<String>>)| match &uses[..] {
        [Some(text)] => text.clone(),
        _ => grammar.terminals.name(TerminalId::new(index)).to_owned(),
    };
    uses.iter().enumerate().map(name).collect()
}
