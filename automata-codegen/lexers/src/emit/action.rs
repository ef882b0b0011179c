//! The code that turns an outcome into a token: the only place where the user's callbacks appear.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Lifetime;
use syn::spanned::Spanned;

use super::literal::number;
use crate::lower::{self, Action, Body, Piece};
use crate::spec::{self, Transition};

/// The methods of the runtime's trait `Lex`.
pub(super) fn methods(
    spec: &spec::Lexer,
    lexer: &lower::Lexer,
    fences: &[Vec<u32>],
    lifetime: &Lifetime,
) -> TokenStream {
    let (runtime, u32) = (&spec.common.runtime, quote!(::core::primitive::u32));
    let argument = Ident::new("__lexer", Span::call_site());
    let lexer_type = quote!(#runtime::Lexer<#lifetime, Self>);
    let writer = Writer {
        spec,
        lexer: &argument,
    };
    let (mut plain, mut others) = (Vec::new(), Vec::new());
    for (outcome, action) in lexer.actions.iter().enumerate() {
        match action.variant.filter(|_| action.is_plain()) {
            Some(variant) => plain.push((outcome, writer.variant(variant))),
            None => others.push((outcome, writer.action(action, &fences[outcome]))),
        }
    }
    let (plain, others, error) = (choose(plain), choose(others), writer.error());
    quote! {
        #[inline]
        fn error(#argument: &mut #lexer_type, __error: #runtime::LexError) -> <Self as #runtime::Lexicon<#lifetime>>::Error { #error }

        // Not `always`: optimized on its own, its `match` becomes a table and not a jump.
        #[inline]
        fn plain(__outcome: #u32) -> Self { #plain }

        #[inline(always)]
        fn act(#argument: &mut #lexer_type, __outcome: #u32) -> __runtime::Acted<Self, <Self as #runtime::Lexicon<#lifetime>>::Error> { #others }
    }
}

/// A `match` whose last arm is the wildcard, so that it can become a table without a bounds check.
fn choose(arms: Vec<(usize, TokenStream)>) -> TokenStream {
    let Some(((_, last), others)) = arms.split_last() else {
        return quote!(::core::unreachable!());
    };
    let (outcomes, bodies) = (
        others.iter().map(|&(outcome, _)| number(outcome)),
        others.iter().map(|(_, body)| body),
    );
    if others.is_empty() {
        last.clone()
    } else {
        quote!(match __outcome { #(#outcomes => #bodies,)* _ => #last })
    }
}

struct Writer<'a> {
    spec: &'a spec::Lexer<'a>,
    lexer: &'a Ident,
}

impl Writer<'_> {
    fn variant(&self, variant: usize) -> TokenStream {
        let name = &self.spec.variants[variant].ident;
        quote!(Self::#name)
    }

    fn error(&self) -> TokenStream {
        match (&self.spec.error, &self.spec.error_callback) {
            (_, Some(callback)) => self.call(callback),
            (Some(error), None) => {
                let made = quote_spanned!(error.span()=> (&::core::marker::PhantomData::<#error>).__make_error);
                quote!(#[allow(unused_imports)] use __runtime::{ByDefault as _, ByFrom as _}; #made(__error))
            }
            (None, None) => quote!(__error),
        }
    }

    fn call(&self, callback: &TokenStream) -> TokenStream {
        let (lexer, call) = (self.lexer, quote!(__runtime::call));
        let call = respan(call, callback.span());
        quote_spanned!(callback.span()=> #call(#lexer, #callback))
    }

    fn action(&self, action: &Action, fence_parts: &[u32]) -> TokenStream {
        let lexer = self.lexer;
        let body = action
            .body
            .as_ref()
            .map(|body| self.body(body, fence_parts));
        let transition = action.transition.map(|transition| {
            let (function, mode) = match transition {
                Transition::Push(mode) => (quote!(push), Some(number(mode))),
                Transition::Pop => (quote!(pop), None),
                Transition::Switch(mode) => (quote!(switch), Some(number(mode))),
            };
            quote!(__runtime::#function(#lexer, #mode))
        });
        let (steps, result): (Vec<_>, _) = (
            body.into_iter().chain(transition).collect(),
            self.result(action),
        );
        if steps.is_empty() {
            return result;
        }
        quote!({
            #(if let ::core::option::Option::Some(__acted) = #steps { return __acted; })*
            #result
        })
    }

    fn body(&self, body: &Body, fence_parts: &[u32]) -> TokenStream {
        let lexer = self.lexer;
        match body {
            Body::Nested { open, close } => {
                let (open, close) = (Literal::byte_string(open), Literal::byte_string(close));
                quote!(__runtime::close_nested(#lexer, #open, #close))
            }
            Body::Fenced { close, .. } => {
                let parts = fence_parts.iter().copied().map(number);
                let pieces = close.iter().map(|piece| {
                    let (kind, value) = match piece {
                        Piece::Text(text) => (quote!(Text), Literal::byte_string(text)),
                        Piece::Part(part) => (quote!(Part), number(*part)),
                    };
                    quote!(__runtime::Piece::#kind(#value))
                });
                quote!(__runtime::close_fenced(#lexer, &__runtime::Fence { parts: &[#(#parts),*], close: &[#(#pieces),*] }))
            }
        }
    }

    fn result(&self, action: &Action) -> TokenStream {
        let (lexer, variant) = (
            self.lexer,
            action.variant.map(|variant| self.variant(variant)),
        );
        let usual = variant.as_ref().map_or(
            quote!(__runtime::Acted::Skip),
            |variant| quote!(__runtime::Acted::Token(#variant)),
        );
        let conversion = if self.spec.error.is_some() {
            quote!(__runtime::ViaInto)
        } else {
            quote!(__runtime::Discard)
        };
        match (&action.callback, action.variant) {
            (Some(callback), _) => {
                let result = self.call(callback);
                if action.holds_value {
                    quote!(__runtime::value(#conversion, #variant, #result))
                } else {
                    quote!(__runtime::unit(#conversion, #usual, #result))
                }
            }
            (None, Some(index)) if action.holds_value => {
                let span = self.spec.variants[index].fields.span();
                let text = respan(quote!(__runtime::text), span);
                let text = quote_spanned!(span=> #text(#lexer));
                quote!(__runtime::Acted::Token(#variant(#text)))
            }
            (None, _) => usual,
        }
    }
}

/// Makes type errors in `tokens` point at the user's code.
fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    tokens
        .into_iter()
        .map(|mut token| {
            token.set_span(span);
            token
        })
        .collect()
}
