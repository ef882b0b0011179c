//! What the tables of a parser with forks say besides its actions and gotos.

use automata_codegen_common::emit::literal::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::context::Context;
use crate::grammar::{Grammar, NonterminalKind, Production, RuleId};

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
    let rules = rules(grammar);
    quote! {
        const HAS_FORKS: ::core::primitive::bool = true;
        const RULES: &'static ::core::primitive::str = #rules;
        #limit

        #[inline]
        fn branches(__fork: __runtime::Fork) -> &'static [__runtime::Action] {
            static __FORKS: &[&[__runtime::Action]] = &[#(#forks),*];
            __FORKS[__fork.0 as ::core::primitive::usize]
        }

        #preferences
    }
}

/// A line for each production. One string costs rustc far less than thousands of them.
fn rules(grammar: &Grammar) -> String {
    let mut lines = String::new();
    for production in &grammar.productions {
        lines += &grammar.describe_for_user(production);
        lines.push('\n');
    }
    lines
}

/// The method `preference`, unless no rule has `prefer`.
fn preferences(grammar: &Grammar) -> Option<TokenStream> {
    if grammar.rules.iter().all(|rule| rule.preference.is_none()) {
        return None;
    }
    let productions = grammar.productions.iter();
    let entries = productions.map(|production| preference(grammar, production));
    Some(quote! {
        const HAS_PREFERENCES: ::core::primitive::bool = true;

        #[inline]
        fn preference(__production: __runtime::Production) -> __runtime::Preference {
            static __PREFERENCES: &[__runtime::Preference] = &[#(#entries),*];
            __PREFERENCES[__production.0 as ::core::primitive::usize]
        }
    })
}

fn preference(grammar: &Grammar, production: &Production) -> TokenStream {
    let of_rule = |rule: RuleId| grammar[rule].preference.map_or(0, |it| it.value);
    let head = &grammar[production.head];
    let own = if head.is_helper() {
        0
    } else {
        of_rule(grammar.rule_of(production))
    };
    let mut with_inlined = i64::from(own);
    for &alternative in &production.inlined {
        with_inlined += i64::from(of_rule(grammar[alternative].rule));
    }
    // A list of one item must be judged as a longer one is, by the sum over its items.
    let passes_on = production.symbols.len() == 1 && head.kind != NonterminalKind::Repetition;
    let own = Literal::i32_unsuffixed(own);
    let with_inlined = Literal::i64_unsuffixed(with_inlined);
    quote!(__runtime::Preference::new(#own, #with_inlined, #passes_on))
}
