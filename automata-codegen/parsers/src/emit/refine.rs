//! The items of the trait `Grammar` for `#[refine]`.

use automata_codegen_common::emit::literal::number;
use automata_codegen_common::tokens::Source;
use automata_codegen_syntax::{
    Ident, Span, Spanned, TokenStream, Type, TypeKind, format_ident, quote, quote_spanned,
};
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::context::Context;
use super::contextual::{column, token};
use super::{caller_state, calls};
use crate::grammar::TerminalId;
use crate::lower::Refinement;
use crate::spec::{Aspect, Parameter};

/// The items for the parser that runs actions, which asks about a token as late as it can.
pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    let by_origin = by_origin(context)?;
    let refinements = refinements_method(context, &by_origin);
    let arms = token_arms(context, &by_origin, question);
    Some(quote! {
        #refinements

        #[inline]
        fn refine(
            __token: Self::Token,
            __span: &::core::ops::Range<::core::primitive::usize>,
            __context: &mut <Self as __runtime::Builder>::Context,
        ) -> (Self::Token, ::core::option::Option<::core::primitive::usize>) {
            match <Self as __runtime::Grammar<'s>>::terminal(&__token).0 { #arms _ => {} }
            (__token, ::core::option::Option::None)
        }
    })
}

/// The items for the parser of trees, which asks about a token as soon as that is lexed.
pub(super) fn items_for_trees(context: &Context<'_>) -> Option<TokenStream> {
    let by_origin = by_origin(context)?;
    let refinements = refinements_method(context, &by_origin);
    let arms = token_arms(context, &by_origin, |context, refinement, _| {
        question_for_trees(context, refinement)
    });
    Some(quote! {
        const REFINES_AT_ONCE: ::core::primitive::bool = true;

        #refinements

        #[inline]
        fn refine_at_once(
            __token: &Self::Token,
            __text: &[::core::primitive::u8],
        ) -> __runtime::Terminal {
            let __terminal = <Self as __runtime::Grammar<'s>>::terminal(__token);
            match __terminal.0 { #arms _ => {} }
            __terminal
        }
    })
}

/// The refinements of each terminal that has any.
type ByOrigin<'a> = Map<TerminalId, Vec<&'a Refinement>>;

/// Returns `None` if there are none. So it does after a mistake, when calls would draw more errors.
fn by_origin<'a>(context: &Context<'a>) -> Option<ByOrigin<'a>> {
    if context.parser.refinements.is_empty() || context.parser.tables.is_none() {
        return None;
    }
    let mut by_origin = ByOrigin::new();
    for refinement in &context.parser.refinements {
        by_origin.slot(refinement.from).push(refinement);
    }
    Some(by_origin)
}

fn refinements_method(context: &Context<'_>, by_origin: &ByOrigin<'_>) -> TokenStream {
    let entries = by_origin.entries().iter();
    let arms = entries.map(|(from, refinements)| columns(context, *from, refinements));
    quote! {
        #[inline(always)]
        fn refinements(__column: __runtime::Terminal) -> &'static [__runtime::Terminal] {
            match __column.0 { #(#arms)* _ => &[] }
        }
    }
}

/// An arm for each terminal that is refined, with the `question` of each function in turn.
fn token_arms(
    context: &Context<'_>,
    by_origin: &ByOrigin<'_>,
    question: fn(&Context<'_>, &Refinement, usize) -> TokenStream,
) -> TokenStream {
    let conditions = context.conditions();
    let mut arms = TokenStream::new();
    for (from, refinements) in by_origin.entries() {
        let conditions = &conditions[from.index()];
        let terminal = context.terminal(from.number());
        let questions = refinements.iter().enumerate();
        let questions = questions.map(|(position, it)| question(context, it, position));
        arms.extend(quote!(#conditions #terminal => { #(#questions)* }));
    }
    arms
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
    let parts = parts(context, refinement);
    let from = token(context, refinement.from, &parts);
    let to = token(context, refinement.to, &parts);
    let source = caller_state::source(context);
    let text = quote!(&#source[__span.start..__span.end]);
    let call = call(context, refinement, &parts, &text);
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

/// Asks one function about `__token`, which is a reference, and returns the new terminal on a yes.
fn question_for_trees(context: &Context<'_>, refinement: &Refinement) -> TokenStream {
    let parts = parts(context, refinement);
    let from = token(context, refinement.from, &parts);
    let to = context.terminal(refinement.to.number());
    let text = match context.tokens.source {
        Some(Source::Bytes) => quote!(__text),
        _ => quote!(__runtime::token_text(__text)),
    };
    let call = call(context, refinement, &parts, &text);
    quote! {
        if let #from = __token {
            let __is_refined: ::core::primitive::bool = #call;
            if __is_refined {
                return __runtime::Terminal(#to);
            }
        }
    }
}

/// A variable for each part of the value of the token that is refined.
fn parts(context: &Context<'_>, refinement: &Refinement) -> Vec<Ident> {
    let count = context.tokens.kinds[refinement.from.index()].fields.len();
    (0..count)
        .map(|it| format_ident!("__part_{it}"))
        .collect_vec()
}

/// The call of a refinement's function. `text` is the expression for the token's text.
fn call(
    context: &Context<'_>,
    refinement: &Refinement,
    parts: &[Ident],
    text: &TokenStream,
) -> TokenStream {
    let function = &context.spec.functions[refinement.function];
    let arguments = function.parameters.iter().map(|parameter| match parameter {
        Parameter::Context(parameter) => caller_state::argument(context, parameter),
        Parameter::Value(ty) => value(ty, parts),
        Parameter::Excerpt(excerpt, ty) => {
            let taken = match excerpt.aspect {
                Aspect::Span => quote!(__span.start..__span.end),
                Aspect::Text => text.clone(),
            };
            let span = Span::call_site().located_at(ty.span());
            quote_spanned!(span=> ::core::convert::Into::into(#taken))
        }
    });
    calls::call_of(context, function, arguments.collect_vec())
}

/// The token's value for a parameter of the type `ty`. The `parts` are references into the token,
/// which is still needed. So a parameter that is no reference gets a clone.
fn value(ty: &Type, parts: &[Ident]) -> TokenStream {
    let span = Span::call_site().located_at(ty.span());
    let located = |part: &Ident| Ident::new(&part.to_string(), span);
    let parts = parts.iter().map(located).collect_vec();
    let clone = quote_spanned!(span=> (#(::core::clone::Clone::clone(#parts)),*));
    match (&ty.unwrapped().kind, parts.as_slice()) {
        (TypeKind::Reference(_), [only]) => quote!(#only),
        (TypeKind::Reference(_), _) => quote_spanned!(span=> &#clone),
        (_, [only]) => quote_spanned!(span=> ::core::clone::Clone::clone(#only)),
        _ => clone,
    }
}
