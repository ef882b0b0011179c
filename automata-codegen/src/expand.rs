//! From one item to its code: the passes in order.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Data, DeriveInput};

use crate::diagnostic::Diagnostics;
use crate::{emit, lower, plan, spec};

/// The expansion of `#[automaton(options)] item`.
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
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
    let options = input.attrs.iter().find(|attribute| attribute.path().is_ident("automaton_options"));
    let options =
        options.and_then(|attribute| attribute.meta.require_list().ok()).map(|list| list.tokens.clone());
    with_diagnostics(options.unwrap_or_default(), &input)
}

fn with_diagnostics(options: TokenStream, input: &DeriveInput) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let code = implement(options, input, Span::call_site(), &mut diagnostics);
    let reports = emit::diagnostics(&diagnostics, &input.attrs);
    quote!(#code #reports)
}

/// The code that goes beside the item. After an error it has every method, and matches nothing.
pub(crate) fn implement(
    options: TokenStream,
    input: &DeriveInput,
    attribute: Span,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    if let Data::Enum(data) = &input.data {
        let spec = spec::Lexer::read(options, input, data, diagnostics);
        let lexer = lower::Lexer::of(&spec, diagnostics);
        emit::lexer(&spec, &lexer, &plan::Lexer::of(&lexer, spec.common.backend))
    } else {
        let spec = spec::Recognizer::read(options, input, attribute, diagnostics);
        let recognizer = lower::Recognizer::of(&spec, diagnostics);
        emit::recognizer(&spec, &plan::Recognizer::of(&recognizer, spec.common.backend))
    }
}
