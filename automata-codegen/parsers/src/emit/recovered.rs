//! The code that gives `error` a value. A grammar has it only if some `error` has a label.
//!
//! The runtime's `Announced` keeps the copies of errors until their terminals are shifted.

use automata_codegen_syntax::{TokenStream, quote};

use super::context::{Context, allow_on_entry};
use super::generics;
use crate::grammar::Symbol;

/// The pieces of that code, by where they go.
#[derive(Default)]
pub(super) struct Pieces {
    /// The alias `Recovered`, for the module.
    pub(super) alias: TokenStream,
    /// A field of `__Values`, and its first value.
    pub(super) field: TokenStream,
    pub(super) initial_field: TokenStream,
    /// Items for the traits of these names.
    pub(super) for_grammar: TokenStream,
    pub(super) for_builder: TokenStream,
}

pub(super) fn pieces(context: &Context<'_>) -> Pieces {
    let error = Symbol::Terminal(context.parser.written.terminals.error());
    let (Some(ty), Some(stack)) = (
        context.parser.types.of(error),
        context.stacks.holding(error.into()),
    ) else {
        return Pieces::default();
    };
    let stack = stack.field();
    let runtime = &context.spec.options.common.runtime;
    let name = quote!(&'static ::core::primitive::str);
    let entry = quote!(::core::option::Option<#ty>);
    Pieces {
        alias: alias(context, ty),
        field: quote!(announced: __runtime::Announced<__alloc::vec::Vec<#entry>>,),
        initial_field: quote!(announced: ::core::default::Default::default(),),
        for_grammar: quote! {
            fn announce_error<__L, __V: ::core::ops::Deref<Target = [#name]>>(
                __values: &mut <Self as __runtime::Builder>::Values,
                __error: &#runtime::ParseError<
                    Self::Token, __L, <Self as __runtime::Builder>::Failure, __V
                >,
                __lex_error: &dyn ::core::fmt::Display,
            ) {
                use __alloc::string::ToString as _;
                use __runtime::{IfDisplay as _, OtherwiseHidden as _};
                __values.announced.add(__error.__copy(
                    <Self as __runtime::Grammar<'s>>::copy,
                    |_| __lex_error.to_string(),
                    |__failure| match (&__runtime::Original(__failure)).__show() {
                        ::core::option::Option::Some(__text) => __text.to_string(),
                        ::core::option::Option::None => "an action failed".to_string(),
                    },
                ));
            }
        },
        for_builder: quote! {
            const ERROR_HAS_VALUE: ::core::primitive::bool = true;

            fn place_error(__values: &mut Self::Values, __span: #runtime::Span) {
                __values.announced.place(__span);
            }

            fn shift_error(__values: &mut Self::Values, __span: #runtime::Span) {
                __values.#stack.push(__values.announced.take(__span));
            }
        },
    }
}

fn alias(context: &Context<'_>, ty: &TokenStream) -> TokenStream {
    if context.spec.declares_type("Recovered") {
        return TokenStream::new();
    }
    let allow = allow_on_entry();
    let used = generics::used_by(&context.parser.types.generics, ty);
    let parameters = generics::parameters(&used);
    quote! {
        #[doc = " What an `error` in a rule stood for."]
        #allow
        pub type Recovered #parameters = #ty;
    }
}
