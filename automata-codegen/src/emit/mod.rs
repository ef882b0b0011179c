//! Plans as Rust. Nothing here can fail, and nothing here chooses.
//!
//! All of an item's code sits in one `const _`. The only names in scope of the user's own code begin with
//! two underscores; tables live inside the functions that use them.

mod action;
mod automaton;
#[cfg(feature = "machines")]
mod context_free;
mod diagnostics;
mod direct;
mod lexer;
mod literal;
mod parser;
mod recognizer;
mod signature;
#[cfg(feature = "machines")]
mod transducer;

pub(crate) use diagnostics::diagnostics;
pub(crate) use lexer::lexer;
pub(crate) use parser::parser;
use proc_macro2::TokenStream;
use quote::quote;
pub(crate) use recognizer::recognizer;
#[cfg(feature = "machines")]
pub(crate) use {context_free::context_free, transducer::transducer};

use crate::spec::Common;

/// Wraps an item's code, and declares the type that stands for its automaton.
fn scope(common: &Common, items: TokenStream) -> TokenStream {
    let (runtime, allows) = (&common.runtime, allows());
    quote! {
        #allows
        const _: () = {
            use #runtime::__private as __runtime;

            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct __Automaton;

            #items
        };
    }
}

/// Written code is linted as if the user had written it.
fn allows() -> TokenStream {
    quote! {
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        #[allow(dead_code, deprecated, single_use_lifetimes, unreachable_pub, unused_qualifications)]
    }
}
