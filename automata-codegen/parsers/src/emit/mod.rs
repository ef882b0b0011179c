//! A parser's module: the user's items, the enum with the tokens that rules quote, and our code.

mod entries;
mod reductions;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, GenericParam};

use crate::spec::{self, Parameter};
use crate::{lower, plan};
use automata_codegen_common::emit::literal::number;

pub fn parser(
    spec: &spec::Parser,
    parser: &lower::Parser,
    plan: &plan::Parser,
    tokens: TokenStream,
) -> TokenStream {
    let (runtime, token, u32) = (
        &spec.common.runtime,
        token_type(&spec.tokens.input),
        quote!(::core::primitive::u32),
    );
    let stacks = reductions::Stacks::of(parser);
    let (values, steps, methods) = reductions::all(spec, parser, plan, &stacks, needs_spans(spec));
    let (gotos, lookups) = tables::all(plan);
    let entries = entries::all(spec, parser, &stacks);
    let context = parser.context.clone().unwrap_or_else(|| quote!(()));
    let failure = parser
        .failure
        .clone()
        .unwrap_or_else(|| quote!(::core::convert::Infallible));
    let (states, reduce, spans) = (number(plan.states), number(plan.reduce), needs_spans(spec));
    let names = (0..parser.terminals.error() + 2).map(|terminal| parser.terminals.name(terminal));
    let productions = parser
        .grammar
        .productions
        .iter()
        .map(|p| [number(p.head), number(p.body.len())])
        .map(|[head, length]| quote!([#head, #length]));
    let max_depth = spec
        .max_depth
        .map(number)
        .map(|limit| quote!(const MAX_DEPTH: ::core::primitive::usize = #limit;));
    let (terminal, allows) = (
        terminal(spec, parser),
        automata_codegen_common::emit::allows(),
    );
    spec.module.with(quote! {
        #tokens

        extern crate alloc as __alloc;
        use #runtime::__private::v2 as __runtime;

        // With the user's types in its own, the `impl` is no more public than they are.
        #[doc(hidden)]
        #[derive(::core::fmt::Debug)]
        #allows
        pub struct __Tables<T>(::core::marker::PhantomData<T>);
        #allows
        #[allow(unused_lifetimes)]
        type __Grammar<'s> = __Tables<fn(#token, #failure) -> *const #context>;

        #entries

        #allows
        #[allow(missing_debug_implementations, private_interfaces, unreachable_code, unreachable_patterns, unused_mut, unused_variables)]
        const _: () = {
            #values

            impl<'s> __Grammar<'s> {
                #gotos
                #steps
            }

            impl<'s> __runtime::Grammar<'s> for __Grammar<'s> {
                type Token = #token;
                type Values = __Values<'s>;
                type Context = #context;
                type Failure = #failure;
                type Vec<T> = __alloc::vec::Vec<T>;

                const STATES: #u32 = #states;
                const REDUCE: #u32 = #reduce;
                const NAMES: &'static [&'static ::core::primitive::str] = &[#(#names),*];
                const PRODUCTIONS: &'static [[#u32; 2]] = &[#(#productions),*];
                const SPANS: ::core::primitive::bool = #spans;
                #max_depth

                #[inline]
                fn terminal(__token: &Self::Token) -> #u32 { #terminal }

                fn copy(__token: &Self::Token) -> ::core::option::Option<Self::Token> {
                    #[allow(unused_imports)]
                    use __runtime::{IfClone as _, Otherwise as _};
                    (&__runtime::Original(__token)).__copy()
                }

                #lookups
                #methods
            }
        };
    })
}

fn needs_spans(spec: &spec::Parser) -> bool {
    let is_span = |parameter: &Parameter| matches!(parameter, Parameter::Span);
    spec.functions.iter().any(|function| {
        function.parameters.iter().any(is_span) || function.rules.iter().any(|rule| rule.fallible)
    })
}

/// The enum, with `'s` for its lifetimes.
fn token_type(input: &DeriveInput) -> TokenStream {
    let name = &input.ident;
    let lifetimes: Vec<_> = input
        .generics
        .params
        .iter()
        .filter(|p| matches!(p, GenericParam::Lifetime(_)))
        .map(|_| quote!('s))
        .collect();
    if lifetimes.is_empty() {
        quote!(#name)
    } else {
        quote!(#name<#(#lifetimes),*>)
    }
}

fn conditions(spec: &spec::Parser, terminal: usize) -> Vec<&syn::Attribute> {
    let attributes = spec
        .tokens
        .variants()
        .nth(terminal)
        .into_iter()
        .flat_map(|variant| &variant.attrs);
    attributes
        .filter(|attribute| attribute.path().is_ident("cfg"))
        .collect()
}

fn terminal(spec: &spec::Parser, parser: &lower::Parser) -> TokenStream {
    let arms = parser
        .terminals
        .list
        .iter()
        .enumerate()
        .map(|(index, terminal)| {
            let (conditions, name, variant, index) = (
                conditions(spec, index),
                &spec.tokens.input.ident,
                &terminal.variant,
                number(index),
            );
            quote!(#(#conditions)* #name::#variant { .. } => #index,)
        });
    quote!(match *__token { #(#arms)* })
}
