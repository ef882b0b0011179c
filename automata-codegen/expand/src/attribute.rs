//! From the tokens that rustc gives the macro to the tokens that it gets back.
//!
//! An attribute macro replaces its item. So even after a mistake the item is given back, with code
//! that has every method, and the user sees no errors but ours.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::{emit, spec};
use automata_codegen_lexers::Files;
use automata_codegen_syntax::{DeriveInput, Span, TokenStream, quote};

use crate::shared::items_beside;

/// Expands `#[automaton(options)] item`.
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    if spec::is_module(&item) {
        return expand_module(options, item);
    }
    let mut diagnostics = Diagnostics::default();
    let Some(input) = spec::item(item.clone(), &mut diagnostics) else {
        let errors = emit::diagnostics(&diagnostics, &[]);
        return quote!(#item #errors);
    };
    if spec::is_conditional(&input) {
        return defer_until_configured(options, &input);
    }
    let code = code_beside(options, &input);
    let item = spec::without_rules(input);
    quote!(#item #code)
}

/// Hands an enum with `#[cfg]` inside to a derive macro, which calls [`expand_configured`].
///
/// rustc applies the conditions inside an item before a derive sees it, but not before an
/// attribute does.
fn defer_until_configured(options: TokenStream, input: &DeriveInput) -> TokenStream {
    let runtime = spec::runtime_path(options.clone());
    quote! {
        #[derive(#runtime::__private::Configured)]
        #[automaton_options(#options)]
        #input
    }
}

/// Expands the derive that [`expand`] puts on an enum with `#[cfg]` inside.
pub fn expand_configured(item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let Some(input) = spec::item(item, &mut diagnostics) else {
        return emit::diagnostics(&diagnostics, &[]);
    };
    let mut attributes = input.attrs.iter();
    let attribute = attributes.find(|attribute| attribute.path().is_ident("automaton_options"));
    let options = attribute.map(spec::attribute_arguments).unwrap_or_default();
    code_beside(options, &input)
}

/// The lexer or the recognizer of `input`, followed by its errors and warnings.
fn code_beside(options: TokenStream, input: &DeriveInput) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let files = Files::of_crate();
    let items = items_beside(options, input, Span::call_site(), &files, &mut diagnostics);
    let mut code = TokenStream::from_iter(items);
    code.extend(emit::diagnostics(&diagnostics, &input.attrs));
    // On stable Rust, including a file is the only way to have cargo rebuild when it changes.
    for path in files.into_paths().iter().filter_map(|path| path.to_str()) {
        code.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        ));
    }
    code
}

#[cfg(feature = "parsers")]
fn expand_module(options: TokenStream, mut item: TokenStream) -> TokenStream {
    use automata_codegen_parsers::{Configuration, conditions, read_configured};

    if let Some(outline) = automata_codegen_parsers::Outline::read(&options, &item) {
        return crate::outside::gather(outline);
    }
    let answers = crate::conditions::take_answers(&mut item);
    if answers.is_none() {
        let conditions = conditions(&item);
        if !conditions.is_empty() {
            return crate::conditions::ask(&options, &item, &conditions);
        }
    }
    let configuration = answers.unwrap_or_else(Configuration::everything);
    let mut diagnostics = Diagnostics::default();
    let Some(module) = read_configured(options, item, configuration, &mut diagnostics) else {
        return emit::diagnostics(&diagnostics, &[]);
    };
    let attributes = module.attributes().to_vec();
    let mut driver = Macro {
        files: Files::of_crate(),
    };
    let (_, code) = crate::front_end::compile(module, None, &mut driver, &mut diagnostics);
    let reports = emit::diagnostics(&diagnostics, &attributes);
    quote!(#code #reports)
}

#[cfg(not(feature = "parsers"))]
fn expand_module(_options: TokenStream, _item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let message = "a parser needs the cargo feature `macros` of `automata`";
    diagnostics
        .error(Span::call_site(), message)
        .help("the feature `lexers` gives only lexers and recognizers; add `macros` in Cargo.toml");
    emit::diagnostics(&diagnostics, &[])
}

/// The driver that leaves both reports and conditions to rustc.
#[cfg(feature = "parsers")]
struct Macro {
    files: Files,
}

#[cfg(feature = "parsers")]
impl crate::front_end::Driver for Macro {
    fn files(&self) -> &Files {
        &self.files
    }

    fn report(
        &mut self,
        diagnostics: Diagnostics,
        attributes: &[automata_codegen_syntax::Attribute],
    ) -> TokenStream {
        emit::diagnostics(&diagnostics, attributes)
    }

    fn conditional_lexer(&mut self, options: TokenStream, input: DeriveInput) -> TokenStream {
        defer_until_configured(options, &input)
    }
}
