//! Small questions about Rust's tokens and types.

use automata_codegen_common::spec::punctuation;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Type};

/// Whether `token` is this punctuation mark.
pub(crate) fn is_punct(token: &TokenTree, mark: char) -> bool {
    punctuation(token) == Some(mark)
}

/// The tokens without the invisible brackets that `macro_rules!` puts around its fragments.
pub(super) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.extend(flatten(group.stream()));
            }
            other => flat.push(other),
        }
    }
    flat
}

/// The place of an attribute's name.
pub(super) fn name_span(attribute: &Attribute) -> Span {
    match attribute.path().segments.last() {
        Some(segment) => segment.ident.span(),
        None => attribute.span(),
    }
}

/// The type within any parentheses, and within the invisible brackets of `macro_rules!`.
pub(crate) fn unwrapped(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(parenthesized) => &parenthesized.elem,
            _ => return ty,
        };
    }
}

/// Whether the type is written as `()`.
///
/// A `()` that a macro passes in as `$t:ty` does not count. It is a value like any other, so that
/// the macro's functions take the same arguments whatever the type is.
pub(crate) fn is_unit(ty: &Type) -> bool {
    matches!(ty, Type::Tuple(tuple) if tuple.elems.is_empty())
}
