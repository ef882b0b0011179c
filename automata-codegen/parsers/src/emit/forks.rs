//! What the tables of a parser with forks say besides its actions and gotos.

use automata_codegen_common::emit::literal::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::context::Context;
use super::reductions;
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

/// A line for each production. One string costs rustc far less than thousands of them.
fn rules(grammar: &Grammar) -> String {
    let mut lines = String::new();
    for production in &grammar.productions {
        lines += &grammar.describe_for_user(production);
        lines.push('\n');
    }
    lines
}

/// For each production, `1` if it only gives its one symbol another name, and otherwise `0`.
fn renamings(context: &Context<'_>) -> Vec<u8> {
    let grammar = &context.parser.written;
    let mut digits = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        let preference = Preference::of(grammar, production);
        let is_neutral = preference.passes_on && preference.with_inlined == 0;
        let only_renames = is_neutral && !reductions::has_function(context, index);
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
    let entries = productions.map(|production| Preference::of(grammar, production).code());
    Some(quote! {
        const HAS_PREFERENCES: ::core::primitive::bool = true;

        #[inline]
        fn preference(__production: __runtime::Production) -> __runtime::Preference {
            static __PREFERENCES: &[__runtime::Preference] = &[#(#entries),*];
            __PREFERENCES[__production.0 as ::core::primitive::usize]
        }
    })
}

/// The fields are those of the runtime's `Preference`.
struct Preference {
    own: i32,
    with_inlined: i64,
    passes_on: bool,
}

impl Preference {
    fn of(grammar: &Grammar, production: &Production) -> Self {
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
        let is_list = head.kind == NonterminalKind::Repetition;
        Self {
            own,
            with_inlined,
            passes_on: production.symbols.len() == 1 && !is_list,
        }
    }

    fn code(&self) -> TokenStream {
        let own = Literal::i32_unsuffixed(self.own);
        let with_inlined = Literal::i64_unsuffixed(self.with_inlined);
        let passes_on = self.passes_on;
        quote!(__runtime::Preference::new(#own, #with_inlined, #passes_on))
    }
}
