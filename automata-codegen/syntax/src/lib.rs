//! Reading and writing Rust's tokens, for the generators.
//!
//! The crates syn and quote do these jobs for most macros. They would be a quarter of a user's
//! clean build, and the generators need little of them, so this crate takes their place. It keeps
//! their names where the meaning is the same, and its tests compare it with them.
//!
//! - [`quote!`] writes tokens from a template.
//! - [`parse`] reads structs, enums, attributes, generics, types and literals. Code that only
//!   rustc has to understand, such as an expression, stays in the form of tokens.
//!
//! ```
//! use automata_codegen_syntax::{DeriveInput, parse, quote};
//!
//! let input: DeriveInput = parse(quote!(struct Pair<T: Copy = u8>(T, T);)).unwrap();
//! let name = &input.ident;
//! let (parameters, arguments, _) = input.generics.split_for_impl();
//! let code = quote!(impl #parameters Copy for #name #arguments {});
//! assert_eq!(code.to_string(), "impl < T : Copy > Copy for Pair < T > { }");
//! ```
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

mod quoting;
mod reading;

pub use proc_macro2::{
    Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree,
};
pub use quoting::*;
pub use reading::*;
