//! Compiles one parser of a file as far as its tables, and writes no code.
//!
//! The result is plain data, which the interpreter gives to the runtime.

use std::path::PathBuf;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments;
use automata_codegen_common::tokens::{TokenEnum, TokenSet};
use automata_codegen_lexers::CompiledLexer;
use automata_codegen_lexers::description as lexers;
use automata_codegen_parsers::description as parsers;
use automata_codegen_parsers::{Configuration, Module, read_configured};
use automata_codegen_syntax::Data;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Item, ItemMod, Stmt};

use super::conditions::{Atom, Condition, KnownConditions};
use super::error::Error;
use super::outside::{Gatherer, automaton_options};
use super::settings::{configured, configured_variant};
use super::translator::Translator;

/// Which parser of a file to describe.
#[derive(Debug, Default)]
pub struct Request {
    /// The name of its module, or its path within the file. The default is the first module with
    /// the option `tree`, or else the first.
    pub module: Option<String>,
    /// The conditions of `#[cfg]` that hold, such as `unix` or `feature = "std"`.
    pub conditions: Vec<String>,
}

/// A parser and its lexer, as plain data.
pub struct Description {
    /// The path of its module within the file.
    pub module: String,
    /// The paths of all the parsers in the file.
    pub modules: Vec<String>,
    /// The lexer.
    pub lexer: lexers::Lexer,
    /// The parser.
    pub parser: parsers::Parser,
    /// The terminal of each of the lexer's variants. A variant that `#[cfg]` removes has a
    /// terminal too, but the lexer does not count it.
    pub terminals: Vec<u32>,
    /// The warnings, each with its source lines.
    pub warnings: Vec<String>,
    /// The other files that were read.
    pub files: Vec<PathBuf>,
}

/// A module that has `#[automaton]`.
struct Candidate<'a> {
    path: String,
    options: TokenStream,
    module: &'a ItemMod,
}

impl Request {
    pub(super) fn conditions(&self) -> Result<KnownConditions, Error> {
        let mut holding = Vec::new();
        for text in &self.conditions {
            let tokens = text.parse::<TokenStream>().ok();
            let Some(tokens) = tokens.filter(is_atom) else {
                return Err(Error::new(format!(
                    "`{text}` is no condition; write a name such as `unix`, or `feature=\"std\"` \
                     with its quotes"
                )));
            };
            holding.push(tokens);
        }
        Ok(KnownConditions::exactly(&holding))
    }
}

/// Whether `tokens` are `name` or `name = "value"`.
fn is_atom(tokens: &TokenStream) -> bool {
    use proc_macro2::TokenTree::{Ident, Literal, Punct};

    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    match tokens.as_slice() {
        [Ident(_)] => true,
        [Ident(_), Punct(sign), Literal(_)] => sign.as_char() == '=',
        _ => false,
    }
}

/// Describes the requested parser among the translator's own items.
///
/// The result is `Ok(None)` if mistakes have been reported to the translator.
pub(super) fn describe(
    translator: &mut Translator,
    request: &Request,
) -> Result<Option<Description>, String> {
    let mut candidates = Vec::new();
    find_parsers(&translator.own_items, "", &mut candidates);
    let chosen = choose(&candidates, request.module.as_deref())?;
    let mut gatherer = Gatherer {
        files: &translator.files,
        sources: &mut translator.sources,
        own_items: &translator.own_items,
    };
    let item = gatherer.gather(&chosen.options, chosen.module);

    let known = translator.known.clone();
    let configuration = Configuration::new(move |condition| {
        Condition::parse(condition.clone()).holds(&|atom| known.value(atom) == Some(true))
    });
    let diagnostics = &mut translator.diagnostics;
    let module = read_configured(chosen.options.clone(), item, configuration, diagnostics);
    let description = module.and_then(|module| compile(module, &translator.known, diagnostics));
    Ok(description.map(|description| Description {
        module: chosen.path.clone(),
        modules: candidates.iter().map(|it| it.path.clone()).collect(),
        ..description
    }))
}

fn find_parsers<'a>(
    items: impl IntoIterator<Item = &'a Item>,
    prefix: &str,
    found: &mut Vec<Candidate<'a>>,
) {
    for item in items {
        match item {
            Item::Mod(module) => {
                let path = format!("{prefix}{}", module.ident);
                let inner_prefix = format!("{path}::");
                if let Some(options) = automaton_options(&module.attrs) {
                    found.push(Candidate {
                        path,
                        options,
                        module,
                    });
                }
                if let Some((_, items)) = &module.content {
                    find_parsers(items, &inner_prefix, found);
                }
            }
            Item::Fn(function) => {
                let items = function.block.stmts.iter().filter_map(as_item);
                let prefix = format!("{prefix}{}::", function.sig.ident);
                find_parsers(items.collect::<Vec<_>>(), &prefix, found);
            }
            _ => {}
        }
    }
}

fn as_item(statement: &Stmt) -> Option<&Item> {
    match statement {
        Stmt::Item(item) => Some(item),
        _ => None,
    }
}

fn choose<'a, 'm>(
    candidates: &'a [Candidate<'m>],
    wanted: Option<&str>,
) -> Result<&'a Candidate<'m>, String> {
    let Some(first) = candidates.first() else {
        return Err("no module has `#[automaton]`, so there is no grammar".to_owned());
    };
    let Some(wanted) = wanted else {
        return Ok(candidates.iter().find(|it| it.has_tree()).unwrap_or(first));
    };
    let by_path = candidates.iter().find(|it| it.path == wanted);
    let by_name = || candidates.iter().find(|it| it.module.ident == wanted);
    by_path.or_else(by_name).ok_or_else(|| {
        let paths: Vec<_> = candidates.iter().map(|it| it.path.as_str()).collect();
        format!(
            "there is no parser `{wanted}`; the file has {}",
            paths.join(", ")
        )
    })
}

impl Candidate<'_> {
    fn has_tree(&self) -> bool {
        let options = arguments::split(self.options.clone());
        options.iter().any(|option| option.has_key("tree"))
    }
}

/// Builds the lexer's automata and the parser's tables, as `front_end::compile` does.
fn compile(
    module: Module,
    known: &KnownConditions,
    diagnostics: &mut Diagnostics,
) -> Option<Description> {
    let holds = |atom: &Atom| known.value(atom) == Some(true);
    let token_enum = module.token_enum().clone();
    let input = configured(&token_enum.input, &holds);
    let (Some(options), Data::Enum(data)) = (&token_enum.lexer_options, &input.data) else {
        report_missing_lexer(&module, diagnostics);
        return None;
    };
    // Each half has diagnostics of its own, so that a mistake in one hides none in the other.
    let mut lexer_diagnostics = Diagnostics::default();
    // A lexer tells the kinds of what it skips only if it serves trees.
    let options = quote!(tree, #options);
    let lexer = CompiledLexer::new(options, &input, data, &mut lexer_diagnostics);
    let tokens = TokenSet::declared(&token_enum);
    let parser = module.compile(&tokens, None, diagnostics);
    diagnostics.append(lexer_diagnostics);
    if diagnostics.errors() > 0 {
        return None;
    }
    Some(Description {
        module: String::new(),
        modules: Vec::new(),
        lexer: lexers::Lexer::of(&lexer),
        parser: parsers::Parser::of(&parser),
        terminals: enabled_variants(&token_enum, &holds),
        warnings: Vec::new(),
        files: Vec::new(),
    })
}

/// After another mistake, such as a shared enum that was not found, the lexer may only seem to be
/// missing.
fn report_missing_lexer(module: &Module, diagnostics: &mut Diagnostics) {
    if diagnostics.errors() > 0 {
        return;
    }
    let name = module.name();
    let message = format!("`{name}` has no lexer that can run without being compiled");
    diagnostics
        .error(name.span(), message)
        .help("give its enum of tokens `#[automaton]`, and give the variants their patterns");
}

/// The positions of the variants that `#[cfg]` leaves in the enum.
fn enabled_variants(token_enum: &TokenEnum, holds: &dyn Fn(&Atom) -> bool) -> Vec<u32> {
    let mut positions = Vec::new();
    if let Data::Enum(data) = &token_enum.input.data {
        for (position, variant) in (0..).zip(&data.variants) {
            if configured_variant(variant.clone(), holds).is_some() {
                positions.push(position);
            }
        }
    }
    positions
}
