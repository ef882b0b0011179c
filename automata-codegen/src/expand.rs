//! From one item to its code: the passes in order.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::DeriveInput;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::{emit, spec};
use automata_codegen_lexers::Files;
use automata_codegen_lexers::implement;

/// The expansion of `#[automaton(options)] item`.
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    if spec::is_module(&item) {
        return expand_module(options, item);
    }
    let Some(input) = spec::item(item.clone(), &mut diagnostics) else {
        let errors = emit::diagnostics(&diagnostics, &[]);
        return quote!(#item #errors);
    };
    if spec::is_conditional(&input) {
        let runtime = spec::runtime_path(options.clone());
        return quote!(#[derive(#runtime::__private::Configured)] #[automaton_options(#options)] #input);
    }
    let code = with_diagnostics(options, &input);
    let item = spec::without_rules(input);
    quote!(#item #code)
}

/// The rest of the expansion, once rustc has applied the conditions inside an enum.
pub fn expand_configured(item: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(item) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let options = input
        .attrs
        .iter()
        .find(|attribute| attribute.path().is_ident("automaton_options"));
    let options = options
        .and_then(|attribute| attribute.meta.require_list().ok())
        .map(|list| list.tokens.clone());
    with_diagnostics(options.unwrap_or_default(), &input)
}

fn with_diagnostics(options: TokenStream, input: &DeriveInput) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let files = Files::of_crate();
    let code = implement(options, input, Span::call_site(), &files, &mut diagnostics);
    let reports = emit::diagnostics(&diagnostics, &input.attrs);
    // This is how a stable macro tells cargo what it has read.
    let read = files.read.take();
    let paths = read.iter().filter_map(|path| path.to_str());
    quote!(#code #reports #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
}

#[cfg(feature = "parsers")]
fn expand_module(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let Some(parser) = automata_codegen_parsers::parser(options, item, None, &mut diagnostics)
    else {
        return emit::diagnostics(&diagnostics, &[]);
    };
    let code = parser.code();
    let reports = emit::diagnostics(&diagnostics, &parser.spec.module.attributes);
    quote!(#code #reports)
}

#[cfg(not(feature = "parsers"))]
fn expand_module(_options: TokenStream, _item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    diagnostics
        .error(
            Span::call_site(),
            "a parser needs the cargo feature `macros` of `automata`",
        )
        .help("the feature `lexers` gives only lexers and recognizers; add `macros` in Cargo.toml");
    emit::diagnostics(&diagnostics, &[])
}
