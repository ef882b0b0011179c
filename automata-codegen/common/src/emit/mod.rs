//! Pieces of Rust that every kind of item emits.

mod diagnostics;
pub mod literal;

pub use diagnostics::diagnostics;
use proc_macro2::TokenStream;
use quote::quote;

/// Written code is linted as if the user had written it.
pub fn allows() -> TokenStream {
    quote! {
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        #[allow(dead_code, deprecated, single_use_lifetimes, unreachable_pub, unused_qualifications)]
    }
}
