//! Plans as Rust. Nothing here can fail, and nothing here chooses.
//!
//! All of an item's code sits in one `const _`. The only names in scope of the user's own code begin with
//! two underscores; tables live inside the functions that use them.

mod action;
mod automaton;
#[cfg(feature = "machines")]
mod context_free;
mod direct;
mod lexer;
mod literal;
mod recognizer;
mod signature;
#[cfg(feature = "machines")]
mod transducer;

use automata_codegen_common::emit::allows;
pub use lexer::lexer;
use proc_macro2::TokenStream;
use quote::quote;
pub use recognizer::recognizer;
#[cfg(feature = "machines")]
pub use {context_free::context_free, transducer::transducer};

use crate::spec::Common;

/// Wraps an item's code, and declares the type that stands for its automaton.
fn scope(common: &Common, items: TokenStream) -> TokenStream {
    let (runtime, allows) = (&common.runtime, allows());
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
