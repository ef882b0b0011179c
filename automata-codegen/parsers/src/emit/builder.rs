//! The implementation of `Builder`: the struct `__Values`, and what shifts and reductions do to it.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Literal, TokenStream, quote};
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::context::Context;
use super::dispatch::{Dispatch, Dispatched};
use super::reductions::Reductions;
use super::stacks::Stack;
use super::{generics, recovered, reductions, tables};
use crate::plan::{Inlining, reduction_inlining};

pub(super) fn implementation(context: &Context<'_>) -> TokenStream {
    let Context {
        parameters,
        arguments,
        grammar_type,
        token_type,
        context_type,
        failure_type,
        needs_spans,
        ..
    } = context;
    let productions = context.parser.grammar.productions.len();
    let inlining = reduction_inlining(productions, context.stacks.types.len());
    let Reductions {
        functions: reductions,
        calls,
    } = reductions::all(context, inlining);
    let Dispatched { functions, call } = match inlining {
        Inlining::Inline => inlined_reduce(context, &calls),
        Inlining::Separate => separate_reduce(context, &calls),
    };
    let empty_ahead = joins_untrimmed(context).then(|| {
        quote!(
            const PUTS_EMPTY_AHEAD: ::core::primitive::bool = true;
        )
    });
    let values = values(context);
    let token_methods = token_methods(context);
    let state_methods = state_methods(context);
    let error_items = recovered::pieces(context).for_builder;
    quote! {
        #values

        impl #parameters #grammar_type {
            #reductions
            #functions
        }

        impl #parameters __runtime::Builder for #grammar_type {
            type Token = #token_type;
            type Values = __Values #arguments;
            type Context = #context_type;
            type Failure = #failure_type;

            const NEEDS_SPANS: ::core::primitive::bool = #needs_spans;
            #empty_ahead

            #[inline(always)]
            fn reduce(
                __production: __runtime::Production,
                __frame: &mut __runtime::Frame<'_>,
                __values: &mut Self::Values,
                __context: &mut Self::Context,
            ) -> ::core::result::Result<__runtime::Target, Self::Failure> {
                #call
            }

            #token_methods
            #state_methods
            #error_items
        }
    }
}

fn values(context: &Context<'_>) -> TokenStream {
    let Context {
        parameters,
        arguments,
        token_type,
        ..
    } = context;
    let markers = generics::markers(&context.parser.types.generics);
    let types = &context.stacks.types;
    let tokens = Stack::Tokens.field();
    let stacks = (0..types.len()).map(Stack::Values);
    let fields = stacks.map(Stack::field).collect_vec();
    let recovered::Pieces {
        field,
        initial_field,
        ..
    } = recovered::pieces(context);
    let clone = clone_of_values(context);
    // A derived `Default` would demand the same of each type parameter.
    quote! {
        #[doc(hidden)]
        pub struct __Values #parameters {
            parameters: ::core::marker::PhantomData<fn() -> (#(#markers,)*)>,
            #tokens: __alloc::vec::Vec<#token_type>,
            #(#fields: __alloc::vec::Vec<#types>,)*
            #field
        }

        impl #parameters ::core::default::Default for __Values #arguments {
            #[inline]
            fn default() -> Self {
                Self {
                    parameters: ::core::marker::PhantomData,
                    #tokens: __alloc::vec::Vec::new(),
                    #(#fields: __alloc::vec::Vec::new(),)*
                    #initial_field
                }
            }
        }

        #clone
    }
}

/// An `impl` of `Clone` for `__Values`, which holds only if all its types are `Clone`.
fn clone_of_values(context: &Context<'_>) -> TokenStream {
    let Context {
        parameters,
        arguments,
        token_type,
        ..
    } = context;
    let mut fields = vec![Stack::Tokens.field()];
    let mut types = vec![token_type];
    for (index, ty) in context.stacks.types.iter().enumerate() {
        fields.push(Stack::Values(index).field());
        types.push(ty);
    }
    let numbers = (0..types.len()).map(number).collect_vec();
    // Only push parsers are cloned, and those never announce an error.
    let announced = recovered::pieces(context).initial_field;
    quote! {
        impl #parameters ::core::clone::Clone for __Values #arguments
        where
            #(__alloc::vec::Vec<#types>: __runtime::CloneStack<'s, #numbers>,)*
        {
            #[inline]
            fn clone(&self) -> Self {
                Self {
                    parameters: ::core::marker::PhantomData,
                    #(#fields: __runtime::CloneStack::<#numbers>::clone_stack(&self.#fields),)*
                    #announced
                }
            }
        }
    }
}

/// The body of `reduce` for a small grammar. Each arm has its length and its goto as constants.
fn inlined_reduce(context: &Context<'_>, calls: &[Option<TokenStream>]) -> Dispatched {
    let mut arms = TokenStream::new();
    for (index, production) in context.parser.grammar.productions.iter().enumerate() {
        let call = calls[index].as_ref().map(|call| {
            quote! {
                if let ::core::result::Result::Err(__failure) = #call {
                    return ::core::result::Result::Err(__failure);
                }
            }
        });
        let index = number(index);
        let length = number(production.body.len());
        let join = if joins_untrimmed(context) {
            Some(quote!(__frame.join_untrimmed(#length);))
        } else {
            let join = || quote!(__frame.join_spans(#length););
            context.needs_spans.then(join)
        };
        let goto = tables::goto_from_below(context, production.head);
        arms.extend(quote! {
            #index => {
                let __below = __frame.pop(#length);
                #join
                #call
                #goto
            }
        });
    }
    let call = quote! {
        ::core::result::Result::Ok(match __production.0 {
            #arms
            _ => ::core::unreachable!(),
        })
    };
    Dispatched {
        functions: TokenStream::new(),
        call,
    }
}

/// The body of `reduce` for a large grammar. The runtime looks up the length and the goto.
fn separate_reduce(context: &Context<'_>, calls: &[Option<TokenStream>]) -> Dispatched {
    let parameters = reductions::parameters();
    let output = reductions::output();
    let dispatch = Dispatch {
        name: "reductions",
        signature: quote!((__production: __runtime::Production, #parameters) -> #output),
        arguments: quote!(__production, __frame, __values, __context),
        selector: quote!(__production.0),
    };
    let done = quote!(::core::result::Result::Ok(()));
    let Dispatched { functions, call } = dispatch.over_some(calls, &done);
    let needs_spans = context.needs_spans;
    let reduce = if joins_untrimmed(context) {
        quote!(reduce_untrimmed::<__Tables>(__production))
    } else {
        quote!(reduce::<__Tables>(__production, #needs_spans))
    };
    let call = quote! {
        let __target = __frame.#reduce;
        let __result: #output = #call;
        __result.map(|()| __target)
    };
    Dispatched { functions, call }
}

/// Whether the parser keeps spans, and measures them as lalrpop does.
fn joins_untrimmed(context: &Context<'_>) -> bool {
    context.needs_spans && context.spec.options.has_lalrpop_spans()
}

/// `shift` and `terminal_has_value`.
fn token_methods(context: &Context<'_>) -> TokenStream {
    let tokens = Stack::Tokens.field();
    let mut kept = TokenStream::new();
    let mut with_values = TokenStream::new();
    for (terminal, conditions) in (0..).zip(context.conditions()) {
        let pattern = context.token_pattern(terminal);
        if context.stacks.holding(Symbol::Terminal(terminal)).is_some() {
            let constant = context.terminal(terminal);
            kept.extend(quote!(#conditions #pattern => __values.#tokens.push(__token),));
            with_values.extend(quote!(#constant => true,));
        } else if context.spec.tokens.foreign.is_some() {
            // A later pattern may match these tokens too.
            kept.extend(quote!(#conditions #pattern => {}));
        }
    }
    quote! {
        #[inline(always)]
        fn shift(__values: &mut Self::Values, __token: Self::Token) {
            match __token { #kept _ => {} }
        }

        #[inline]
        fn terminal_has_value(__kind: __runtime::Terminal) -> ::core::primitive::bool {
            match __kind.0 { #with_values _ => false }
        }
    }
}

/// `discard` and `state_has_value`. Only recovery calls them, and only if a rule has `error`.
fn state_methods(context: &Context<'_>) -> TokenStream {
    let productions = &context.parser.grammar.productions;
    let error = context.error();
    let mut discards = TokenStream::new();
    let mut with_values = TokenStream::new();
    if productions.iter().any(|rule| rule.body.contains(&error)) {
        for (stack, states) in states_by_stack(context) {
            let field = stack.field();
            discards.extend(quote!(#states => ::core::mem::drop(__values.#field.pop()),));
            with_values.extend(quote!(#states => true,));
        }
    }
    quote! {
        fn discard(__values: &mut Self::Values, __state: __runtime::State) {
            match __state.0 { #discards _ => {} }
        }

        fn state_has_value(__state: __runtime::State) -> ::core::primitive::bool {
            match __state.0 { #with_values _ => false }
        }
    }
}

/// Each stack, with a pattern for the states whose symbols have their values on it.
fn states_by_stack(context: &Context<'_>) -> Vec<(Stack, TokenStream)> {
    let mut states = Map::<Stack, Vec<Literal>>::new();
    for (state, symbol) in context.plan.symbols.iter().enumerate() {
        if let Some(stack) = symbol.and_then(|symbol| context.stacks.holding(symbol)) {
            states.slot(stack).push(number(state));
        }
    }
    let entries = states.into_entries().into_iter();
    entries
        .map(|(stack, states)| (stack, quote!(#(#states)|*)))
        .collect_vec()
}
