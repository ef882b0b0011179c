//! The items of the trait `Grammar` for `#[placeholder]`.

use automata_codegen_common::placeholder::Placeholder;
use automata_codegen_common::tokens::variant_key;
use automata_codegen_syntax::{TokenStream, quote};

use super::context::Context;
use super::contextual;
use crate::grammar::TerminalId;

/// The methods `has_placeholder` and `placeholder`, unless no token has one.
pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    let mut tests = TokenStream::new();
    let mut tokens = TokenStream::new();
    for (index, kind) in context.tokens.kinds.iter().enumerate() {
        let Some(placeholder) = &kind.placeholder else {
            continue;
        };
        let terminal = TerminalId::new(index);
        let conditions = &kind.conditions;
        let constant = context.terminal(terminal.number());
        let token = token(context, terminal, placeholder);
        tests.extend(quote!(#(#conditions)* #constant => true,));
        tokens.extend(quote!(#(#conditions)* #constant => ::core::option::Option::Some(#token),));
    }
    if tests.is_empty() {
        return None;
    }
    Some(quote! {
        #[inline]
        fn has_placeholder(__kind: __runtime::Terminal) -> ::core::primitive::bool {
            match __kind.0 { #tests _ => false }
        }

        #[inline]
        fn placeholder(__kind: __runtime::Terminal) -> ::core::option::Option<Self::Token> {
            match __kind.0 { #tokens _ => ::core::option::Option::None }
        }
    })
}

fn token(context: &Context<'_>, terminal: TerminalId, placeholder: &Placeholder) -> TokenStream {
    let foreign = context.spec.tokens.foreign.as_ref();
    if !foreign.is_some_and(|it| it.is_shared) {
        return contextual::token(context, terminal, &placeholder.values);
    }
    // The values may name what is in scope only beside the enum.
    let key = variant_key(&context.tokens.kinds[terminal.index()].variant);
    quote!(<Self::Token as __runtime::TokenPlaceholder<#key>>::placeholder())
}
