//! What the user of a parser calls.

use automata_core::context_free::Symbol;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::reductions::Stacks;
use crate::plan::FIRST_STATE;
use crate::spec::mentions;
use crate::{lower, spec};
use automata_codegen_common::emit::literal::number;

/// The alias `Error`, and the entry points of each start symbol.
pub(super) fn all(spec: &spec::Parser, parser: &lower::Parser, stacks: &Stacks) -> TokenStream {
    let (runtime, token, allows) = (
        &spec.common.runtime,
        super::token_type(&spec.tokens.input),
        automata_codegen_common::emit::allows(),
    );
    let failure = parser
        .failure
        .clone()
        .unwrap_or_else(|| quote!(::core::convert::Infallible));
    let error_with = |lex: TokenStream| quote!(#runtime::ParseError<#token, #lex, #failure, __alloc::vec::Vec<&'static ::core::primitive::str>>);
    let borrows = mentions(quote!(#token #failure), "s");
    let lifetime = if borrows { quote!('s) } else { quote!('static) };
    let lex_error = if spec.tokens.lexer.is_some() {
        quote!(<#token as #runtime::Lexicon<#lifetime>>::Error)
    } else {
        quote!(::core::convert::Infallible)
    };
    let (error, foreign_error) = (
        error_with(lex_error.clone()),
        error_with(quote!(__I::Error)),
    );
    let alias = (!spec.module.defines("Error")).then(|| {
        let parameters = borrows.then(|| quote!(<'s>));
        quote!(#[doc = " Why parsing failed."] #allows #[allow(private_interfaces)] pub type Error #parameters = #error;)
    });

    // After a mistake in `start`, the entry points still exist, so that their callers draw no errors.
    let starts: Vec<_> = parser
        .grammar
        .starts
        .iter()
        .copied()
        .map(Some)
        .chain(parser.grammar.starts.is_empty().then_some(None))
        .collect();
    let writer = Writer {
        spec,
        parser,
        stacks,
        error,
        foreign_error,
        lex_error,
    };
    let named = starts
        .iter()
        .enumerate()
        .filter(|_| starts.len() > 1)
        .map(|(index, &start)| {
            writer.entries(
                index,
                start,
                &start.map_or(String::new(), |start| {
                    snake_case(&parser.nonterminals[start as usize].name)
                }),
            )
        });
    let first = writer.entries(0, starts[0], "");
    quote!(#alias #first #(#named)*)
}

struct Writer<'a> {
    spec: &'a spec::Parser,
    parser: &'a lower::Parser,
    stacks: &'a Stacks,
    error: TokenStream,
    /// The error when the tokens come from `__I`.
    foreign_error: TokenStream,
    lex_error: TokenStream,
}

impl Writer<'_> {
    /// The functions for the `index`th start symbol, with `name` in their names unless it is empty.
    fn entries(&self, index: usize, start: Option<u32>, name: &str) -> TokenStream {
        let Self {
            spec,
            parser,
            error,
            foreign_error,
            lex_error,
            ..
        } = self;
        let (runtime, token, state) = (
            &spec.common.runtime,
            super::token_type(&spec.tokens.input),
            number(FIRST_STATE as usize + index),
        );
        let called = |parts: [&str; 3]| {
            format_ident!(
                "{}",
                parts
                    .into_iter()
                    .filter(|part| !part.is_empty())
                    .collect::<Vec<_>>()
                    .join("_")
            )
        };
        let [parse, recovering, tokens, tokens_recovering] =
            ["", "recovering", "tokens", "tokens_recovering"]
                .map(|end| called(["parse", name, end]));
        let push = called([name, "parser", ""]);

        let output = start
            .and_then(|start| parser.nonterminals[start as usize].ty.clone())
            .unwrap_or_else(|| quote!(()));
        let result = match start.and_then(|start| self.stacks.field(Symbol::Nonterminal(start))) {
            Some(field) => quote!(|mut __values| __runtime::popped(__values.#field.pop())),
            None => quote!(|_| ()),
        };
        let (parameter, context, held, holder) = match &parser.context {
            Some(ty) => (
                quote!(context: &'__c mut #ty),
                quote!(context),
                quote!(context),
                quote!(&'__c mut #ty),
            ),
            None => (quote!(), quote!(&mut ()), quote!(()), quote!(())),
        };
        let lifetimes = if parser.context.is_some() {
            quote!('s, '__c)
        } else {
            quote!('s)
        };
        let (new, attributes) = (
            quote!(__runtime::Parser::<__Grammar<'s>>::new(#state)),
            automata_codegen_common::emit::allows(),
        );
        let attributes = quote!(#attributes #[allow(private_interfaces, unused_lifetimes)]);
        let what = start.map_or("input".into(), |start| {
            format!("`{}`", parser.nonterminals[start as usize].name)
        });
        let doc = |text: &str| text.replace("{}", &what);
        let (option, vec, iterator) = (
            quote!(::core::option::Option),
            quote!(__alloc::vec::Vec),
            quote!(::core::iter::IntoIterator),
        );

        let from_source = spec.tokens.lexer.is_some().then(|| {
            let source = if spec.tokens.bytes { quote!([::core::primitive::u8]) } else { quote!(::core::primitive::str) };
            let (bound, lexed) = (quote!(where <#token as #runtime::Lexicon<'s>>::Extras: ::core::default::Default), quote!(#runtime::Lexer::<#token>::new(source).spanned()));
            let docs = [doc(" Parses all of `source` as {}, up to the first error."), doc(" Parses `source` as {}, going on after errors where `error` rules allow.")];
            let [first, second] = docs;
            quote! {
                #[doc = #first]
                #attributes
                pub fn #parse<#lifetimes>(source: &'s #source, #parameter) -> ::core::result::Result<#output, #error> #bound {
                    #new.parse(#lexed, source.len(), #context).map(#result)
                }

                #[doc = #second]
                #attributes
                pub fn #recovering<#lifetimes>(source: &'s #source, #parameter) -> (#option<#output>, #vec<#error>) #bound {
                    let (values, errors) = #new.parse_recovering(#lexed, source.len(), #context);
                    (values.map(#result), errors)
                }
            }
        });
        let docs = [
            " Parses the tokens of any lexer as {}, up to the first error.",
            " Parses the tokens of any lexer as {}, going on after errors.",
            " A parser for {} that takes one token at a time.",
        ];
        let [first, second, third] = docs.map(doc);
        quote! {
            #from_source

            #[doc = #first]
            #attributes
            pub fn #tokens<#lifetimes, __I: #runtime::IntoToken<#token>>(tokens: impl #iterator<Item = __I>, #parameter) -> ::core::result::Result<#output, #foreign_error> {
                #new.parse(#iterator::into_iter(tokens), 0, #context).map(#result)
            }

            #[doc = #second]
            #attributes
            pub fn #tokens_recovering<#lifetimes, __I: #runtime::IntoToken<#token>>(tokens: impl #iterator<Item = __I>, #parameter) -> (#option<#output>, #vec<#foreign_error>) {
                let (values, errors) = #new.parse_recovering(#iterator::into_iter(tokens), 0, #context);
                (values.map(#result), errors)
            }

            #[doc = #third]
            #attributes
            pub fn #push<#lifetimes>(#parameter) -> #runtime::PushParser<'s, __Grammar<'s>, #output, #lex_error, #holder> {
                #runtime::PushParser::<__Grammar<'s>, _, _, _>::new(#state, #result, #held)
            }
        }
    }
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut after_lower = false;
    for letter in name.trim_start_matches("r#").chars() {
        snake.extend((after_lower && letter.is_uppercase()).then_some('_'));
        snake.extend(letter.to_lowercase());
        after_lower = letter.is_lowercase() || letter.is_numeric();
    }
    snake
}
