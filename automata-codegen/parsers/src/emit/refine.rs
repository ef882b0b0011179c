//! The items of the trait `Grammar` for `#[refine]`.

use automata_codegen_common::emit::literal::number;
use automata_core::ordered::Map;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::context::Context;
use super::contextual::{column, token};
use super::{caller_state, calls};
use crate::grammar::TerminalId;
use crate::lower::Refinement;
use crate::spec::{Aspect, Parameter, unwrapped};

pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    let mut by_origin = Map::<TerminalId, Vec<&Refinement>>::new();
    for refinement in &context.parser.refinements {
        by_origin.slot(refinement.from).push(refinement);
    }
    // After a mistake, calls would draw errors of their own.
    if by_origin.entries().is_empty() || context.parser.tables.is_none() {
        return None;
    }
    let conditions = context.conditions();
    let mut column_arms = TokenStream::new();
    let mut token_arms = TokenStream::new();
    for (from, refinements) in by_origin.entries() {
        column_arms.extend(columns(context, *from, refinements));
        let conditions = &conditions[from.index()];
        let terminal = context.terminal(from.number());
        let questions = refinements.iter().enumerate();
        let questions = questions.map(|(position, it)| question(context, it, position));
        token_arms.extend(quote!(#conditions #terminal => { #(#questions)* }));
    }
    Some(quote! {
        #[inline(always)]
        fn refinements(__column: __runtime::Terminal) -> &'static [__runtime::Terminal] {
            match __column.0 { #column_arms _ => &[] }
        }

        #[inline]
        fn refine(
            __token: Self::Token,
            __span: &::core::ops::Range<::core::primitive::usize>,
            __context: &mut <Self as __runtime::Builder>::Context,
        ) -> (Self::Token, ::core::option::Option<::core::primitive::usize>) {
            match <Self as __runtime::Grammar<'s>>::terminal(&__token).0 { #token_arms _ => {} }
            (__token, ::core::option::Option::None)
        }
    })
}

/// An arm for each column of `from`, with the columns that its other kinds have after the same gap.
fn columns(context: &Context<'_>, from: TerminalId, refinements: &[&Refinement]) -> TokenStream {
    let columns_of = |terminal: TerminalId| {
        let with_twins = context.plan.twins.columns.get(terminal.index());
        with_twins.copied().unwrap_or([terminal.number(); 3])
    };
    let mut arms = TokenStream::new();
    let own = columns_of(from);
    for gap in (0..own.len()).filter(|&gap| !own[..gap].contains(&own[gap])) {
        let pattern = column(context, own[gap]);
        let kinds = refinements
            .iter()
            .map(|it| column(context, columns_of(it.to)[gap]));
        arms.extend(quote!(#pattern => &[#(__runtime::Terminal(#kinds)),*],));
    }
    arms
}

/// Asks one function about `__token`, and returns the new token on a yes.
fn question(context: &Context<'_>, refinement: &Refinement, position: usize) -> TokenStream {
    let count = context.tokens.kinds[refinement.from.index()].fields.len();
    let parts: Vec<_> = (0..count)
        .map(|part| format_ident!("__part_{part}"))
        .collect();
    let from = token(context, refinement.from, &parts);
    let to = token(context, refinement.to, &parts);
    let call = call(context, refinement, &parts);
    let position = number(position);
    // In a `tokens!` block, both kinds may have one pattern.
    let convert = (from.to_string() != to.to_string()).then(|| {
        quote! {
            let #from = __token else { ::core::unreachable!() };
            let __token = #to;
        }
    });
    quote! {
        if let #from = &__token {
            let __is_refined: ::core::primitive::bool = #call;
            if __is_refined {
                #convert
                return (__token, ::core::option::Option::Some(#position));
            }
        }
    }
}

fn call(context: &Context<'_>, refinement: &Refinement, parts: &[Ident]) -> TokenStream {
    let function = &context.spec.functions[refinement.function];
    let arguments = function.parameters.iter().map(|parameter| match parameter {
        Parameter::Context(parameter) => caller_state::argument(context, parameter),
        Parameter::Value(ty) => value(ty, parts),
        Parameter::Excerpt(excerpt, ty) => {
            let mut taken = quote!(__span.start..__span.end);
            if excerpt.aspect == Aspect::Text {
                let source = caller_state::source(context);
                taken = quote!(&#source[#taken]);
            }
            let span = Span::call_site().located_at(ty.span());
            quote_spanned!(span=> ::core::convert::Into::into(#taken))
        }
    });
    calls::call_of(context, function, arguments.collect())
}

/// The token's value for a parameter of the type `ty`. The `parts` are references into the token,
/// which is still needed. So a parameter that is no reference gets a clone.
fn value(ty: &Type, parts: &[Ident]) -> TokenStream {
    let span = Span::call_site().located_at(ty.span());
    let located = |part: &Ident| Ident::new(&part.to_string(), span);
    let parts: Vec<_> = parts.iter().map(located).collect();
    let clone = quote_spanned!(span=> (#(::core::clone::Clone::clone(#parts)),*));
    match (unwrapped(ty), parts.as_slice()) {
        (Type::Reference(_), [only]) => quote!(#only),
        (Type::Reference(_), _) => quote_spanned!(span=> &#clone),
        (_, [only]) => quote_spanned!(span=> ::core::clone::Clone::clone(#only)),
        _ => clone,
    }
}
