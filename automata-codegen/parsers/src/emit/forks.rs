//! What the tables of a parser with forks say besides its actions and gotos.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Literal, TokenStream, quote};

use super::context::Context;
use super::reductions;
use crate::grammar::Grammar;
use crate::plan::{Preference, rule_lines};

/// The items of `impl Tables` that concern forks. A parser without forks has none.
pub(super) fn items(context: &Context<'_>) -> TokenStream {
    if context.plan.forks.is_empty() {
        return TokenStream::new();
    }
    let grammar = &context.parser.written;
    let forks = context.plan.forks.iter().map(|branches| {
        let branches = branches.iter().map(|&branch| number(branch));
        quote!(&[#(__ENCODING.action(#branches)),*])
    });
    let limit = context.spec.options.glr.limit.map(|(steps, _)| {
        let steps = number(steps);
        quote! {
            const STEP_LIMIT: ::core::option::Option<::core::primitive::u64> =
                ::core::option::Option::Some(#steps);
        }
    });
    let preferences = preferences(grammar);
    let rules = rule_lines(grammar);
    let renamings = Literal::byte_string(&renamings(context));
    quote! {
        const HAS_FORKS: ::core::primitive::bool = true;
        const RULES: &'static ::core::primitive::str = #rules;
        #limit

        #[inline]
        fn branches(__fork: __runtime::Fork) -> &'static [__runtime::Action] {
            static __FORKS: &[&[__runtime::Action]] = &[#(#forks),*];
            __FORKS[__fork.0 as ::core::primitive::usize]
        }

        #[inline(always)]
        fn only_renames(__production: __runtime::Production) -> ::core::primitive::bool {
            #renamings[__production.0 as ::core::primitive::usize] == b'1'
        }

        #preferences
    }
}

/// For each production, `1` if it only gives its one symbol another name, and otherwise `0`.
fn renamings(context: &Context<'_>) -> Vec<u8> {
    let grammar = &context.parser.written;
    let mut digits = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        let is_neutral = Preference::of(grammar, production).is_neutral();
        let shapes_tree = context.tree.is_some_and(|tree| tree.is_shaped_by(index));
        let only_renames = is_neutral && !shapes_tree && !reductions::has_function(context, index);
        digits.push(if only_renames { b'1' } else { b'0' });
    }
    digits
}

/// The method `preference`, unless no rule has `prefer`.
fn preferences(grammar: &Grammar) -> Option<TokenStream> {
    if grammar.rules.iter().all(|rule| rule.preference.is_none()) {
        return None;
    }
    let productions = grammar.productions.iter();
    let entries = productions.map(|production| preference(&Preference::of(grammar, production)));
    Some(quote! {
        const HAS_PREFERENCES: ::core::primitive::bool = true;

        #[inline]
        fn preference(__production: __runtime::Production) -> __runtime::Preference {
            static __PREFERENCES: &[__runtime::Preference] = &[#(#entries),*];
            __PREFERENCES[__production.0 as ::core::primitive::usize]
        }
    })
}

fn preference(preference: &Preference) -> TokenStream {
    let own = Literal::i32_unsuffixed(preference.own);
    let with_inlined = Literal::i64_unsuffixed(preference.with_inlined);
    let passes_on = preference.passes_on;
    quote!(__runtime::Preference::new(#own, #with_inlined, #passes_on))
}
