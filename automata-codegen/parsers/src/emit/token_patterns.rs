//! How generated code spells the patterns that tell tokens apart.
//!
//! For the module's own enum those are its variants. A foreign type brings patterns of its own.

use automata_codegen_common::tokens::TokenEnum;
use automata_codegen_syntax::{Ident, ToTokens, TokenStream, quote};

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
pub(super) fn binding(
    tokens: &TokenEnum,
    terminal: usize,
    names: &[impl ToTokens],
) -> Option<TokenStream> {
    Some(tokens.foreign.as_ref()?.patterns[terminal].binding(names))
}
