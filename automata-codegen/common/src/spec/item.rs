//! The item that `#[automaton]` is on.

use automata_codegen_syntax::{self as syntax, DeriveInput, Ident, TokenStream, TokenTree};

use crate::diagnostic::Diagnostics;

/// Whether the item is a module, and so a parser.
pub fn is_module(item: &TokenStream) -> bool {
    keyword(item).is_some_and(|word| word == "mod")
}

/// Parses a struct or an enum. Any other item is reported, and gives `None`.
pub fn item(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<DeriveInput> {
    let keyword = keyword(&tokens);
    let parsed = syntax::parse::<DeriveInput>(tokens);
    if parsed.is_err()
        && let Some(word) = keyword
        && word != "struct"
        && word != "enum"
    {
        let message = "`#[automaton]` cannot be used on this kind of item";
        diagnostics.error(word.span(), message).help(
            "put it on a struct for a recognizer, an enum for a lexer, \
             or a module for a parser",
        );
        return None;
    }
    diagnostics.take(parsed)
}

/// The first word after the item's attributes and visibility.
fn keyword(item: &TokenStream) -> Option<Ident> {
    item.clone().into_iter().find_map(|token| match token {
        TokenTree::Ident(word) if word != "pub" => Some(word),
        _ => None,
    })
}
