//! The type `__Grammar`, and what it says about the tokens.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, quote};
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use super::context::{Context, allow_on_entry};
use super::{contextual, generics, labels, placeholders, recovered, refine};
use crate::grammar::TerminalId;
use crate::plan::error_closers;

/// The type itself. It stands outside our block, since the entry points name it.
pub(super) fn declaration(context: &Context<'_>) -> TokenStream {
    let Context {
        parameters,
        token_type,
        context_type,
        failure_type,
        ..
    } = context;
    let allow = allow_on_entry();
    let generics = &context.parser.types.generics;
    let markers = generics::markers(generics);
    // No type can stand for a const parameter, so the struct takes those as they are.
    let constants = generics.const_params().map(|it| &it.ident).collect_vec();
    let constant_types = generics.const_params().map(|it| &it.ty);
    // The user's types may be private. With them in its own type, an `impl` is no more public than
    // they are, and so it may name them.
    quote! {
        #[doc(hidden)]
        #[derive(::core::fmt::Debug)]
        #allow
        pub struct __Parser<__T #(, const #constants: #constant_types)*>(
            ::core::marker::PhantomData<__T>
        );

        #allow
        type __Grammar #parameters = __Parser<
            fn(#(#markers,)* #token_type, #failure_type) -> *const #context_type
            #(, #constants)*
        >;
    }
}

/// The module `__terminal`, with the number of each terminal under its variant's name.
pub(super) fn terminal_constants(context: &Context<'_>) -> TokenStream {
    let names = &context.terminal_constants;
    let numbers = (0..names.len()).map(number);
    quote! {
        mod __terminal {
            #(pub(super) const #names: ::core::primitive::u32 = #numbers;)*
        }
    }
}

pub(super) fn implementation(context: &Context<'_>) -> TokenStream {
    let Context {
        parameters,
        grammar_type,
        ..
    } = context;
    let max_depth = context.spec.options.max_depth.map(|limit| {
        let limit = number(limit);
        quote!(const MAX_DEPTH: ::core::primitive::usize = #limit;)
    });
    let endings = error_rule_endings(context);
    let token_items = token_items(context);
    let refine = refine::items(context);
    let placeholders = placeholders::items(context);
    let can_close_error = can_close_error(context);
    let announce_error = recovered::pieces(context).for_grammar;
    quote! {
        impl #parameters __runtime::Grammar<'s> for #grammar_type {
            type Builder = Self;
            #token_items
            #max_depth
            #endings
            #can_close_error
            #announce_error
            #refine
            #placeholders
        }
    }
}

/// The items of the trait `Grammar` that have nothing to do with values.
pub(super) fn token_items(context: &Context<'_>) -> TokenStream {
    let token_type = &context.token_type;
    let terminals = (0..context.terminal_constants.len()).map(TerminalId::new);
    let names = terminals.map(|terminal| context.parser.written.terminals.name(terminal));
    let arms = terminal_arms(context);
    let contextual = contextual::items(context);
    let labels = labels::items(context);
    quote! {
        type Tables = __Tables;
        type Token = #token_type;
        type Vec<__T> = __alloc::vec::Vec<__T>;

        const NAMES: &'static [&'static ::core::primitive::str] = &[#(#names),*];
        #labels

        #[inline]
        fn terminal(__token: &Self::Token) -> __runtime::Terminal {
            __runtime::Terminal(match *__token { #arms })
        }

        #contextual

        fn copy(__token: &Self::Token) -> ::core::option::Option<Self::Token> {
            use __runtime::{IfClone as _, Otherwise as _};
            (&__runtime::Original(__token)).__copy()
        }
    }
}

/// An arm from each variant to the number of its terminal.
fn terminal_arms(context: &Context<'_>) -> TokenStream {
    let mut arms = TokenStream::new();
    for (terminal, conditions) in (0..).zip(context.conditions()) {
        let pattern = context.token_pattern(terminal);
        let constant = context.terminal(terminal);
        arms.extend(quote!(#conditions #pattern => #constant,));
    }
    if context.spec.tokens.foreign.is_some() {
        // An enum of another crate may be `#[non_exhaustive]`.
        arms.extend(quote!(_ => ::core::unreachable!(),));
    }
    arms
}

/// The method `can_close_error`, unless it would be false for every terminal.
fn can_close_error(context: &Context<'_>) -> Option<TokenStream> {
    let mut closers = error_closers(&context.parser.grammar, context.error());
    closers.retain(|&terminal| context.stacks.holding(Symbol::Terminal(terminal)).is_some());
    if closers.is_empty() {
        return None;
    }
    let constants = closers.iter().map(|&terminal| context.terminal(terminal));
    Some(quote! {
        #[inline]
        fn can_close_error(__kind: __runtime::Terminal) -> ::core::primitive::bool {
            match __kind.0 { #(#constants => true,)* _ => false }
        }
    })
}

/// The constant `ERROR_RULE_ENDINGS`, unless it would be empty.
fn error_rule_endings(context: &Context<'_>) -> Option<TokenStream> {
    let mut seen = Set::new();
    let mut endings = Vec::new();
    for production in &context.parser.grammar.productions {
        if let Some(ending) = terminals_after(context.error(), &production.body)
            && !ending.is_empty()
            && seen.insert(ending.clone())
        {
            let numbers = ending.iter().map(|&terminal| context.terminal(terminal));
            endings.push(quote!(&[#(__runtime::Terminal(#numbers)),*]));
        }
    }
    if endings.is_empty() {
        return None;
    }
    Some(quote! {
        const ERROR_RULE_ENDINGS: &'static [&'static [__runtime::Terminal]] = &[#(#endings),*];
    })
}

/// What follows the last `marker` in `body`, if there is one and only terminals follow it.
fn terminals_after(marker: Symbol, body: &[Symbol]) -> Option<Vec<u32>> {
    let position = body.iter().rposition(|&symbol| symbol == marker)?;
    let as_terminal = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Nonterminal(_) => None,
    };
    body[position + 1..].iter().map(as_terminal).collect()
}
