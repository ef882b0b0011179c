//! A `match` on the outcome of a lexer's match, within a budget for what is inlined.
//!
//! The actions of all rules are inlined into the loop that asks for tokens. LLVM's time on one
//! function grows with the square of its size or worse: 250 small callbacks take ten seconds there,
//! and 1,000 take over a minute. So a lexer with very many actions runs them in groups, each of
//! which is a function of its own.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, TypeKind, quote};

use crate::{lower, spec};

/// If no more actions than this are costly, all actions are inlined.
const MOST_INLINED_ACTIONS: usize = 100;
/// Otherwise each function has this many arms.
const ARMS_IN_A_GROUP: usize = 32;

/// One arm of a `match` on `__outcome`.
pub(super) struct Arm {
    pub(super) outcome: usize,
    pub(super) value: TokenStream,
}

/// A `match` whose last arm is the wildcard, so that it can become a table with no bounds check.
pub(super) fn match_outcome(arms: &[Arm]) -> TokenStream {
    let Some((last, others)) = arms.split_last() else {
        return quote!(::core::unreachable!());
    };
    let last = &last.value;
    if others.is_empty() {
        return last.clone();
    }
    let outcomes = others.iter().map(|arm| number(arm.outcome));
    let values = others.iter().map(|arm| &arm.value);
    quote!(match __outcome { #(#outcomes => #values,)* _ => #last })
}

/// Whether the lexer's actions are few enough for one inlined `match`.
pub(super) fn can_inline_actions(spec: &spec::Lexer, lexer: &lower::Lexer) -> bool {
    let actions = lexer.actions.iter();
    actions.filter(|action| is_costly(spec, action)).count() <= MOST_INLINED_ACTIONS
}

/// Whether `action` does more than skip, or yield a variant with at most a slice of the source.
///
/// The others come to almost the same few instructions each, and LLVM handles thousands of those.
fn is_costly(spec: &spec::Lexer, action: &lower::Action) -> bool {
    let converts_text = action.variant.is_some_and(|variant| {
        let mut fields = spec.variant(variant).fields.iter();
        fields.any(|field| !matches!(field.ty.kind, TypeKind::Reference(_)))
    });
    converts_text
        || action.callback.is_some()
        || action.body.is_some()
        || action.finder.is_some()
        || action.transition.is_some()
}

/// The same as [`match_outcome`], but each group of arms is a function that is not inlined.
///
/// The arms must be sorted by outcome. They may use `__lexer`, and give or return a `result_type`.
pub(super) fn match_in_groups(arms: &[Arm], result_type: &TokenStream) -> TokenStream {
    let mut groups = Vec::new();
    for (index, group) in arms.chunks(ARMS_IN_A_GROUP).enumerate() {
        let is_last = (index + 1) * ARMS_IN_A_GROUP >= arms.len();
        let pattern = if is_last {
            quote!(_)
        } else {
            let first = number(group[0].outcome);
            let last = number(group[group.len() - 1].outcome);
            quote!(#first..=#last)
        };
        let body = match_outcome(group);
        // A closure can use `Self` and the enum's generic parameters, which a nested `fn` cannot.
        groups.push(quote! {
            #pattern => __runtime::call(
                __lexer,
                #[inline(never)] move |__lexer| -> #result_type { #body },
            ),
        });
    }
    quote!(match __outcome { #(#groups)* })
}
