//! The macros that `rules!`, `#[rule]` and `#[refine]` are in a file that rustc includes.
//!
//! Each turns its item into a [link](chain), whose name the module's macro can work out from the
//! text of the file.

use automata_codegen_common::emit::chain;
use automata_codegen_common::spec::is_word;
use automata_codegen_syntax::{Ident, Span, TokenStream, TokenTree, format_ident, quote};
use automata_core_grammars::vectors::CollectVec;

use crate::spec::markers;

/// The attributes that make a function a part of its parser.
pub(super) const FUNCTION_ATTRIBUTES: [&str; 2] = ["rule", "refine"];

/// Expands `rules! { content }`.
pub fn capture_block(content: TokenStream) -> TokenStream {
    let name = block_link(content.clone());
    chain::link(&name, &markers::captured(quote!(rules! { #content })))
}

/// Expands `#[attribute(arguments)] item`.
pub fn capture_function(attribute: &str, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let tokens = item.into_iter().collect_vec();
    let Some(name) = function_link(&tokens) else {
        return quote!(#(#tokens)*);
    };
    let attribute = Ident::new(attribute, Span::call_site());
    let function = quote!(#[#attribute(#arguments)] #(#tokens)*);
    chain::link(&name, &markers::captured(function))
}

/// Ends a chain that began with a name, by making a link of that name from all that it gathered.
pub fn keep(input: TokenStream) -> TokenStream {
    // The first token is the empty list of the links that are still to come.
    let mut tokens = input.into_iter().skip(1);
    match tokens.next() {
        Some(TokenTree::Ident(name)) => chain::link(&name, &tokens.collect()),
        _ => TokenStream::new(),
    }
}

pub(super) fn block_link(content: TokenStream) -> Ident {
    let fingerprint = chain::fingerprint_of_tokens(content);
    format_ident!("__automaton_rules_{fingerprint:016x}")
}

/// Returns `None` if the item is no function.
pub(super) fn function_link(item: &[TokenTree]) -> Option<Ident> {
    let keyword = item.iter().position(|token| is_word(token, "fn"))?;
    let TokenTree::Ident(name) = item.get(keyword + 1)? else {
        return None;
    };
    Some(format_ident!("__automaton_fn_{name}"))
}
