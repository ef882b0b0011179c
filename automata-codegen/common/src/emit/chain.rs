//! Passing tokens from one macro to another, with their places in the source.
//!
//! A procedural macro sees only its own item. To show it more, each further piece is kept in a
//! `macro_rules!` macro, called a *link*. A link is called with the names of the links that are
//! still to come, and with the tokens so far. It adds its own tokens, and calls the next:
//!
//! ```text
//! first! { [second last] a }    →    second! { [last] a b }    →    last! { [] a b c }
//! ```
//!
//! Generated code that users commit has wrapped links for shared lexers, so their form cannot
//! change.

use automata_codegen_syntax::{Delimiter, Ident, Lit, TokenStream, TokenTree, format_ident, quote};
use automata_core_base::vectors::PushAll;

use crate::spec::Text;

/// Defines the link `name`, which adds `tokens`. Those must hold no `$`.
pub fn link(name: &Ident, tokens: &TokenStream) -> TokenStream {
    quote! {
        macro_rules! #name {
            ([$next:ident $($later:ident)*] $($seen:tt)*) => {
                $next! { [$($later)*] $($seen)* #tokens }
            };
        }
    }
}

/// Defines a link whose input is wrapped in a macro call, as in `first! { any! { [last] a } }`.
///
/// A caller that may get `compile_error!` in place of the link makes that call its message.
pub fn wrapped_link(name: &Ident, tokens: &TokenStream) -> TokenStream {
    quote! {
        macro_rules! #name {
            ($wrapper:ident ! { [$next:ident $($later:ident)*] $($seen:tt)* }) => {
                $next! { [$($later)*] $($seen)* #tokens }
            };
        }
    }
}

/// An item that tells the generator of parsers about something outside a module.
///
/// It has the form of a macro call only so that it may hold any tokens. Nothing expands it.
pub fn marker(kind: &str, content: TokenStream) -> TokenStream {
    let kind = format_ident!("{kind}");
    quote!(__automaton! { #kind #content })
}

/// A number that depends on nothing but `bytes` (FNV-1a).
pub fn fingerprint(bytes: &[u8]) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for &byte in bytes {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    }
    hash
}

/// A number for `tokens` that is the same however they were spaced, and whichever way they came.
pub fn fingerprint_of_tokens(tokens: TokenStream) -> u64 {
    let mut bytes = Vec::new();
    write_tokens(tokens, &mut bytes);
    fingerprint(&bytes)
}

fn write_tokens(tokens: TokenStream, bytes: &mut Vec<u8>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                write_tokens(group.stream(), bytes);
            }
            TokenTree::Group(group) => {
                bytes.push(b'(');
                write_tokens(group.stream(), bytes);
                bytes.push(b')');
            }
            // `macro_rules!` turns a doc comment into a raw string, so only the value may count.
            TokenTree::Literal(literal) => match Text::of(&Lit::new(&literal)) {
                Some(text) => bytes.push_all(text.bytes),
                None => bytes.push_all(literal.to_string().bytes()),
            },
            other => bytes.push_all(other.to_string().bytes()),
        }
        bytes.push(b' ');
    }
}
