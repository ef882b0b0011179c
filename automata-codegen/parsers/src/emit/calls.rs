//! Calls of the user's actions, and the values that they are given.
//!
//! Each part of a call is located at the user's tokens that are to blame if its type is wrong.

use std::ops::Range;

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{
    GenericParam, Ident, Span, Spanned, TokenStream, quote, quote_spanned,
};
use automata_core_grammars::vectors::CollectVec;

use super::context::Context;
use super::{blocks, caller_state, places};
use crate::grammar::{NonterminalId, Symbol};
use crate::lower::{Call, InlinedCall, Value};
use crate::spec::{Action, Aspect, Block, Function, Parameter};

/// Binds `__result` to the value of a production's own action.
pub(super) fn own(context: &Context<'_>, call: &Call, head: NonterminalId) -> TokenStream {
    if does_nothing(context, call, head) {
        return TokenStream::new();
    }
    let ty = value_type(context, head);
    let call = expression(context, call, None);
    quote!(let __result: #ty = #call;)
}

/// Binds the variable of [`Value::Inlined`] with this `index` to the value of an inlined action.
pub(super) fn inlined(context: &Context<'_>, inlined: &InlinedCall, index: usize) -> TokenStream {
    if does_nothing(context, &inlined.call, inlined.head) {
        return TokenStream::new();
    }
    let name = value(&Value::Inlined(index), Span::call_site());
    let ty = value_type(context, inlined.head);
    let call = expression(context, &inlined.call, Some(&inlined.symbols));
    quote!(let #name: #ty = #call;)
}

/// Whether a rule has neither an action nor a value.
fn does_nothing(context: &Context<'_>, call: &Call, head: NonterminalId) -> bool {
    let has_value = context.parser.types.of(Symbol::Nonterminal(head)).is_some();
    !has_value && matches!(context.spec.action(call.rule), Action::None)
}

fn value_type(context: &Context<'_>, head: NonterminalId) -> TokenStream {
    let ty = context.parser.types.of(Symbol::Nonterminal(head));
    ty.cloned().unwrap_or_else(|| quote!(()))
}

/// The call itself. `symbols` are those that its rule covers, unless it covers the production.
fn expression(context: &Context<'_>, call: &Call, symbols: Option<&Range<usize>>) -> TokenStream {
    let (mut code, place) = match context.spec.action(call.rule) {
        Action::Function(action) => {
            let function = action.function;
            (
                function_call(context, call, function),
                function.output_span(),
            )
        }
        Action::Block(block) => (block_call(context, call, block), Span::call_site()),
        Action::None => return passed_on(call),
    };
    if context.spec.is_fallible(call.rule) {
        if let Some(symbols) = symbols {
            let start = number(symbols.start);
            let end = number(symbols.end);
            code.extend(quote!(.inspect_err(|_| __frame.blame(#start..#end))));
        }
        code.extend(quote_spanned!(place=> ?));
    }
    code
}

fn function_call(context: &Context<'_>, call: &Call, function: &Function) -> TokenStream {
    let mut values = call.arguments.iter();
    let mut places = call.places.iter();
    let arguments = function.parameters.iter().map(|parameter| match parameter {
        Parameter::Value(ty) => {
            let recipe = values.next().expect("each such parameter has a value");
            value(recipe, ty.span())
        }
        Parameter::Excerpt(excerpt, ty) => {
            let place = places.next().expect("each such parameter has a place");
            let excerpt = match excerpt.aspect {
                Aspect::Span => places::span(place),
                Aspect::Text => places::text(context, place),
            };
            let span = Span::call_site().located_at(ty.span());
            quote_spanned!(span=> ::core::convert::Into::into(#excerpt))
        }
        Parameter::Context(parameter) => caller_state::argument(context, parameter),
    });
    call_of(context, function, arguments.collect_vec())
}

/// A call of one of the user's functions.
pub(super) fn call_of(
    context: &Context<'_>,
    function: &Function,
    arguments: Vec<TokenStream>,
) -> TokenStream {
    let place = function.output_span();
    let mut name = function.callee.clone();
    name.set_span(name.span().located_at(place));
    let generic_arguments = generic_arguments(context, function);
    let span = Span::call_site().located_at(place);
    quote_spanned!(span=> self::#name #generic_arguments (#(#arguments),*))
}

fn block_call(context: &Context<'_>, call: &Call, block: &Block) -> TokenStream {
    let function = blocks::of_rule(context, call.rule);
    let mut arguments = values(call);
    for (excerpt, place) in block.excerpts.iter().zip(&call.places) {
        arguments.push(match excerpt.aspect {
            Aspect::Span => {
                let span = places::span(place);
                quote!(__runtime::Place::of(#span))
            }
            Aspect::Text => places::text(context, place),
        });
    }
    if let Some(state) = &context.parser.types.context {
        for (position, part) in blocks::context_parts(context, function, block) {
            let span = Span::call_site().located_at(part.name.span());
            arguments.push(caller_state::part_argument(state, position, span));
        }
    }
    let mut name = blocks::name(function);
    let span = Span::call_site().located_at(block.body.span());
    name.set_span(span);
    quote_spanned!(span=> Self::#name(#(#arguments),*))
}

/// The value of a rule without an action: the one that it takes, or a tuple of them.
fn passed_on(call: &Call) -> TokenStream {
    let values = values(call);
    if let [only] = values.as_slice() {
        return only.clone();
    }
    let place = call
        .origins
        .first()
        .copied()
        .unwrap_or_else(Span::call_site);
    quote_spanned!(Span::call_site().located_at(place)=> (#(#values),*))
}

/// The values of a call. Errors about each are shown at its term.
fn values(call: &Call) -> Vec<TokenStream> {
    let pairs = call.arguments.iter().zip(&call.origins);
    pairs
        .map(|(recipe, &term)| value(recipe, term))
        .collect_vec()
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
