//! Compiles a module's parser together with its lexer.
//!
//! The parser's rules are read first, because the texts that they quote add variants to the enum of
//! tokens. Then the lexer is compiled, and describes its tokens. The parser builds its tables over
//! that description, and only then is the code of either written.
//!
//! Each half has diagnostics of its own, so that a mistake in one neither hides the mistakes of the
//! other nor causes any there.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{
    attributes_named, is_conditional, without_placeholders, without_rules,
};
use automata_codegen_common::tokens::{TokenEnum, TokenSet};
use automata_codegen_lexers::{CompiledLexer, Files};
use automata_codegen_parsers::{Module, Parser};
use automata_codegen_syntax::{Attribute, Data, DeriveInput, ToTokens, TokenStream, quote};
use automata_core_grammars::lr::Method;

use crate::shared;

/// What the macro and a build script do differently.
pub trait Driver {
    /// The files of the crate.
    fn files(&self) -> &Files;

    /// Delivers the `diagnostics` of an item with these `attributes`.
    ///
    /// Returns any code that must stand beside the item to have them shown.
    fn report(&mut self, diagnostics: Diagnostics, attributes: &[Attribute]) -> TokenStream;

    /// Writes an enum whose variants or rules depend on `#[cfg]`, with its lexer.
    fn conditional_lexer(&mut self, options: TokenStream, input: DeriveInput) -> TokenStream;
}

/// Compiles `module`, and returns its parser with the code of the whole module.
///
/// `method` overrides the module's own choice of tables. The parser's mistakes are added to
/// `diagnostics`, and the lexer's go to `driver`.
pub fn compile(
    module: Module,
    method: Option<Method>,
    driver: &mut dyn Driver,
    diagnostics: &mut Diagnostics,
) -> (Parser, TokenStream) {
    let token_enum = module.token_enum().clone();
    let mut lexer_diagnostics = Diagnostics::default();
    let lexer = compile_lexer(&token_enum, &mut lexer_diagnostics);
    let tokens = match &lexer {
        Some(lexer) => lexer.tokens(),
        None => TokenSet::declared(&token_enum),
    };
    let parser = module.compile(&tokens, method, diagnostics);

    let input = token_enum.input.clone();
    let enum_and_lexer = match (&lexer, &token_enum.lexer_options) {
        _ if token_enum.foreign.is_some() => TokenStream::new(),
        (Some(lexer), Some(options)) => {
            // rustc has not yet applied a `#[cfg]` on the enum, so the lexer must repeat it.
            let conditions = attributes_named("cfg", &input.attrs);
            let conditions = quote!(#(#conditions)*);
            let mut items = vec![lexer.code(driver.files())];
            items.extend(shared::exports(options, &input));
            let reports = driver.report(lexer_diagnostics, &input.attrs);
            let item = without_rules(input);
            quote!(#item #(#conditions #items)* #reports)
        }
        (None, Some(options)) if shared::is_shared(options) => {
            driver.conditional_lexer(options.clone(), input)
        }
        (None, Some(options)) => {
            driver.conditional_lexer(options.clone(), without_placeholders(input))
        }
        (_, None) => without_rules(input).to_token_stream(),
    };
    let code = parser.code(enum_and_lexer);
    (parser, code)
}

/// Compiles the enum's lexer, unless it has none, that is compiled elsewhere, or `#[cfg]` leaves
/// open which rules it has.
fn compile_lexer<'a>(
    token_enum: &'a TokenEnum,
    diagnostics: &mut Diagnostics,
) -> Option<CompiledLexer<'a>> {
    if token_enum.foreign.is_some() {
        return None;
    }
    let input = &token_enum.input;
    let options = token_enum.lexer_options.clone()?;
    match &input.data {
        Data::Enum(data) if !is_conditional(input) => {
            Some(CompiledLexer::new(options, input, data, diagnostics))
        }
        _ => None,
    }
}
