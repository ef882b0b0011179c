//! The `#[automaton]` attribute. Use it through the crate `automata`.

use proc_macro::TokenStream;

/// Compiles a unit struct into a recognizer, an enum into a lexer, or a module into a parser.
///
/// The manual, in the repository's `docs` folder, describes every option.
#[proc_macro_attribute]
pub fn automaton(options: TokenStream, item: TokenStream) -> TokenStream {
    automata_codegen_expand::expand(options.into(), item.into()).into()
}

/// The second step for an enum with `#[cfg]` inside: only a derive sees it with conditions applied.
#[doc(hidden)]
#[proc_macro_derive(
    Configured,
    attributes(automaton_options, token, regex, nested, fenced)
)]
pub fn configured(item: TokenStream) -> TokenStream {
    automata_codegen_expand::expand_configured(item.into()).into()
}
