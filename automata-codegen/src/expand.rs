//! From one item to its code: the passes in order.

use automata_core::lr::Method;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Data, DeriveInput};

use crate::diagnostic::Diagnostics;
use crate::files::Files;
use crate::{emit, lower, plan, spec};

/// The expansion of `#[automaton(options)] item`.
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    if spec::is_module(&item) {
        let Some(parser) = parser(options, item.clone(), None, &mut diagnostics) else {
            return emit::diagnostics(&diagnostics, &[]);
        };
        let (code, reports) =
            (parser.code(), emit::diagnostics(&diagnostics, &parser.spec.module.attributes));
        return quote!(#code #reports);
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
    let options = input.attrs.iter().find(|attribute| attribute.path().is_ident("automaton_options"));
    let options =
        options.and_then(|attribute| attribute.meta.require_list().ok()).map(|list| list.tokens.clone());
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

/// The code that goes beside the item. After an error it has every method, and matches nothing.
pub(crate) fn implement(
    options: TokenStream,
    input: &DeriveInput,
    attribute: Span,
    #[cfg_attr(not(feature = "machines"), allow(unused_variables))] files: &Files,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    if let Data::Enum(data) = &input.data {
        let spec = spec::Lexer::read(options, input, data, diagnostics);
        let lexer = lower::Lexer::of(&spec, diagnostics);
        emit::lexer(&spec, &lexer, &plan::Lexer::of(&lexer, spec.common.backend))
    } else {
        let spec = spec::Recognizer::read(options, input, attribute, diagnostics);
        #[cfg(not(feature = "machines"))]
        let languages = Vec::new();
        #[cfg(feature = "machines")]
        let languages = match lower::Machines::of(&spec, files, diagnostics) {
            lower::Machines::Regular(languages) => languages,
            lower::Machines::ContextFree(written, normal) => {
                return emit::context_free(&spec, &plan::ContextFree::of(&written, &normal));
            }
            lower::Machines::Transducer(mealy, writes) => {
                return emit::transducer(&spec, &mealy, writes.as_deref());
            }
        };
        let recognizer = lower::Recognizer::of(&spec, languages, diagnostics);
        emit::recognizer(&spec, &plan::Recognizer::of(&recognizer, spec.common.backend))
    }
}

/// A parser's module, as far as its tables.
pub(crate) struct Parser {
    pub(crate) spec: spec::Parser,
    pub(crate) lowered: lower::Parser,
}

/// `method` overrides the module's own choice.
pub(crate) fn parser(
    options: TokenStream,
    item: TokenStream,
    method: Option<Method>,
    diagnostics: &mut Diagnostics,
) -> Option<Parser> {
    let spec = spec::Parser::read(options, spec::Module::read(item, diagnostics)?, diagnostics);
    let lowered = lower::Parser::of(&spec, method.unwrap_or(spec.method), diagnostics);
    Some(Parser { spec, lowered })
}

impl Parser {
    /// The whole module. Its enum still has to be expanded.
    pub(crate) fn code(&self) -> TokenStream {
        let plan =
            plan::Parser::of(&self.lowered.grammar, self.lowered.tables.as_ref(), self.spec.common.backend);
        emit::parser(&self.spec, &self.lowered, &plan)
    }
}
