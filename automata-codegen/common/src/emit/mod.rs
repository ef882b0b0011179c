//! Pieces of Rust that every kind of item emits.

pub mod chain;
mod diagnostics;
pub mod literal;

use automata_codegen_syntax::{TokenStream, quote};

pub use diagnostics::diagnostics;

/// The attribute that silences lints in generated code.
///
/// Code that a build script writes to a file is linted as if the user had written it.
pub fn allows() -> TokenStream {
    quote! {
        #[allow(
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            clippy::restriction,
            dead_code,
            deprecated,
            single_use_lifetimes,
            unreachable_pub,
            unused_doc_comments,
            unused_qualifications
        )]
    }
}
