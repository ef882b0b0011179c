//! The blocks that keep the names of generated code and of the user's code apart.
//!
//! A macro's hygiene is not enough for this. It does not cover items, and it is lost when the code
//! is written to a file. So there are three rules:
//!
//! - Code that stands beside any of the user's tokens names things by absolute paths. What it
//!   declares there begins with two underscores.
//! - Code that holds none of the user's tokens goes into an [`automaton_block`], whose imports
//!   shadow the user's names. It can use short names freely.
//! - Every variable without the two underscores is listed in a call of [`with_variables`] or
//!   [`automaton_block`].
//!
//! `automata-codegen/tests/compiled/names.rs` tries every name that occurs in generated code.

use automata_codegen_common::emit::allows;
use automata_codegen_syntax::{Ident, Span, TokenStream, quote};

use crate::spec::Common;

/// Wraps `items` in an unnamed constant, so that none of their names reaches the user's module.
///
/// Inside it, `__runtime` is the part of the runtime that generated code calls, and `__Automaton`
/// is the type that implements the runtime's traits.
pub(super) fn scope(common: &Common, items: TokenStream) -> TokenStream {
    let runtime = &common.runtime;
    let allows = allows();
    quote! {
        #allows
        const _: () = {
            use #runtime::__private::v2 as __runtime;

            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct __Automaton;

            #items
        };
    }
}

/// A block in which `items` can declare `variables`, whatever the user has in scope.
///
/// If the user has a constant or a unit struct called `input`, then `let input` is a pattern that
/// compares with it. A function of that name hides the constant, and may itself be shadowed.
pub(super) fn with_variables(variables: &[&str], items: TokenStream) -> TokenStream {
    let hiders = hiding_functions(variables);
    quote! {
        /// The empty functions at the end hide any constants that have the names of variables.
        const _: () = {
            #items
            #hiders
        };
    }
}

/// The functions of [`with_variables`], for a block that has a value.
pub(super) fn hiding_functions(variables: &[&str]) -> TokenStream {
    let names = variables
        .iter()
        .map(|name| Ident::new(name, Span::call_site()));
    quote!(#(fn #names() {})*)
}

/// A block inside a [`scope`] in which the runtime's names and the primitive types need no path.
///
/// A module would hide the user's names as well, but it could not see a runtime whose path, from
/// `crate = …`, is relative.
pub(super) fn automaton_block(variables: &[&str], items: TokenStream) -> TokenStream {
    let items = quote! {
        use ::core::primitive::*;
        use __runtime::*;
        #items
    };
    with_variables(variables, items)
}

/// Gives `tokens` a span in the user's code, so that type errors point there.
pub(super) fn with_span(tokens: TokenStream, span: Span) -> TokenStream {
    let mut respanned = Vec::new();
    for mut token in tokens {
        token.set_span(span);
        respanned.push(token);
    }
    respanned.into_iter().collect()
}
