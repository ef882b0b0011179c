//! Calls of the user's actions, and the values that they are given.
//!
//! Each part of a call is located at the user's tokens that are to blame if its type is wrong.

use std::ops::Range;

use automata_codegen_common::emit::literal::number;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::GenericParam;
use syn::spanned::Spanned;

use super::context::Context;
use crate::grammar::{NonterminalId, Symbol};
use crate::lower::{Call, InlinedCall, Passing, Value};
use crate::spec::{Function, Parameter};

/// Binds `__result` to the value of a production's own action.
pub(super) fn own(context: &Context<'_>, call: &Call, head: NonterminalId) -> TokenStream {
    let ty = value_type(context, head);
    let call = expression(context, call, None);
    quote!(let __result: #ty = #call;)
}

/// Binds the variable of [`Value::Inlined`] with this `index` to the value of an inlined action.
pub(super) fn inlined(context: &Context<'_>, inlined: &InlinedCall, index: usize) -> TokenStream {
    let name = value(&Value::Inlined(index), Span::call_site());
    let ty = value_type(context, inlined.head);
    let call = expression(context, &inlined.call, Some(&inlined.symbols));
    quote!(let #name: #ty = #call;)
}

fn value_type(context: &Context<'_>, head: NonterminalId) -> TokenStream {
    let ty = context.parser.types.of(Symbol::Nonterminal(head));
    ty.cloned().unwrap_or_else(|| quote!(()))
}

/// The call itself. `symbols` are those that its rule covers, unless it covers the production.
fn expression(context: &Context<'_>, call: &Call, symbols: Option<&Range<usize>>) -> TokenStream {
    let action = context.spec.action(call.rule);
    let function = action.function;
    let symbols = symbols.map(|symbols| {
        let start = number(symbols.start);
        let end = number(symbols.end);
        quote!(#start..#end)
    });
    let mut values = call.arguments.iter();
    let arguments = function.parameters.iter().map(|parameter| match parameter {
        Parameter::Value(ty) => {
            let recipe = values.next().expect("each such parameter has a value");
            value(recipe, ty.span())
        }
        Parameter::Span => match &symbols {
            Some(symbols) => quote!(::core::convert::Into::into(__frame.span_of(#symbols))),
            None => quote!(::core::convert::Into::into(__frame.span())),
        },
        Parameter::Context(parameter) => caller_state(context, parameter.referent.span()),
    });

    let place = function.output_span();
    let mut name = function.callee.clone();
    name.set_span(name.span().located_at(place));
    let generic_arguments = generic_arguments(context, function);
    let span = Span::call_site().located_at(place);
    let mut call = quote_spanned!(span=> self::#name #generic_arguments (#(#arguments),*));
    if action.is_fallible {
        if let Some(symbols) = &symbols {
            call.extend(quote!(.inspect_err(|_| __frame.blame(#symbols))));
        }
        call.extend(quote_spanned!(place=> ?));
    }
    call
}

/// The argument for a `#[context]` parameter.
fn caller_state(context: &Context<'_>, place: Span) -> TokenStream {
    let state = variable("__context", place);
    let span = Span::call_site().located_at(place);
    match context.parser.types.context.as_ref().map(|it| it.passing) {
        Some(Passing::TraitObject) => quote_spanned!(span=> &mut **#state),
        Some(Passing::Shared) => quote_spanned!(span=> *#state),
        Some(Passing::Borrowed) | None => state,
    }
}

/// `::<B, _>`, if the function has any of the module's parameters. rustc cannot always infer
/// those: a function may mention only `B::Node`.
fn generic_arguments(context: &Context<'_>, function: &Function) -> Option<TokenStream> {
    let declared = &context.parser.types.generics.params;
    let mut arguments = Vec::new();
    let mut has_declared = false;
    for name in function.generics.params.iter().filter_map(non_lifetime) {
        let mut names = declared.iter().filter_map(non_lifetime);
        match names.find(|declared| *declared == name) {
            Some(declared) => {
                arguments.push(quote!(#declared));
                has_declared = true;
            }
            None => arguments.push(quote!(_)),
        }
    }
    has_declared.then(|| quote!(::<#(#arguments),*>))
}

/// The name of a type or const parameter.
fn non_lifetime(parameter: &GenericParam) -> Option<&Ident> {
    match parameter {
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
        GenericParam::Lifetime(_) => None,
    }
}

/// One of our variables. Errors about it are shown at `place`.
fn variable(name: &str, place: Span) -> TokenStream {
    let name = Ident::new(name, Span::call_site().located_at(place));
    quote!(#name)
}

/// The expression that `recipe` describes. Errors about it are shown at `place`.
pub(super) fn value(recipe: &Value, place: Span) -> TokenStream {
    let span = Span::call_site().located_at(place);
    match recipe {
        Value::Symbol(position) => variable(&format!("__{position}"), place),
        Value::Inlined(index) => variable(&format!("__inlined_{index}"), place),
        Value::Tuple(parts) => {
            let parts = parts.iter().map(|part| value(part, place));
            quote_spanned!(span=> (#(#parts,)*))
        }
        Value::Some(part) => {
            let part = value(part, place);
            quote_spanned!(span=> ::core::option::Option::Some(#part))
        }
        Value::None => quote_spanned!(span=> ::core::option::Option::None),
        Value::EmptyList => quote_spanned!(span=> __alloc::vec::Vec::new()),
        Value::IsSome(option) => match **option {
            Value::None => quote!(false),
            Value::Some(_) => quote!(true),
            _ => {
                let option = value(option, place);
                quote!(#option.is_some())
            }
        },
    }
}
