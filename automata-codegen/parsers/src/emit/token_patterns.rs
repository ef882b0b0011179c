//! How generated code spells the type of tokens, and the patterns that tell tokens apart.
//!
//! For the module's own enum those are its variants. A foreign type brings patterns of its own.

use automata_codegen_common::tokens::TokenEnum;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::lower::with_source_lifetime;

/// The type of tokens, with `'s` for each of its lifetimes.
pub(super) fn token_type(tokens: &TokenEnum) -> TokenStream {
    if let Some(foreign) = &tokens.foreign {
        return with_source_lifetime(&foreign.ty);
    }
    let name = &tokens.input.ident;
    let lifetimes = tokens.input.generics.lifetimes();
    let lifetimes: Vec<_> = lifetimes.map(|_| quote!('s)).collect();
    if lifetimes.is_empty() {
        quote!(#name)
    } else {
        quote!(#name<#(#lifetimes),*>)
    }
}

/// The left side of a `match` arm for the tokens of `terminal`, whose variant is `variant`.
///
/// Foreign patterns may overlap. So a `match` needs an arm for every terminal, in order.
pub(super) fn test(tokens: &TokenEnum, terminal: usize, variant: &Ident) -> TokenStream {
    if let Some(foreign) = &tokens.foreign {
        return foreign.patterns[terminal].test.clone();
    }
    let name = &tokens.input.ident;
    quote!(#name::#variant { .. })
}

/// A pattern that binds `names` to the parts of a foreign token's value.
pub(super) fn binding(tokens: &TokenEnum, terminal: usize, names: &[Ident]) -> Option<TokenStream> {
    Some(tokens.foreign.as_ref()?.patterns[terminal].binding(names))
}
