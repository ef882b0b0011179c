//! Reads the options of `#[automaton(…)]` on a module.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{Common, Text};
use automata_codegen_syntax::{Generics, Ident, Path, Span, TokenStream, Type};
use automata_core_grammars::lr::{Associativity, Method};
use automata_core_grammars::vectors::CollectVec;

use super::context::{self, ContextDeclaration};
use super::contextual::ContextualOptions;
use super::generics;
use super::glr::Glr;
use super::rule::read_name;
use crate::grammar::Level;

const KEYS: &[&str] = &[
    "start",
    "tree",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "error",
    "generics",
    "context",
    "spans",
    "max_depth",
    "glr",
    "glr_limit",
    "tokens",
    "when_expected",
    "implied",
    "prefer",
    "tokens_file",
    "include",
    "skip",
    "lr",
    "backend",
    "crate",
    "state_limit",
];

/// The options that the module passes on to its lexer.
const LEXER_KEYS: [&str; 4] = ["crate", "backend", "skip", "tree"];

const METHODS: [(&str, Method); 3] = [
    ("ielr", Method::Ielr),
    ("lalr", Method::Lalr),
    ("slr", Method::Slr),
];

const SPANS: [(&str, bool); 2] = [("trimmed", false), ("lalrpop", true)];

/// The options of a parser's module.
pub(crate) struct Options {
    /// Those that every kind of item takes.
    pub(crate) common: Common,
    /// `start = A` or `start(A, B)`.
    pub(crate) starts: Vec<Ident>,
    /// The place of the option `tree`.
    pub(crate) tree: Option<Span>,
    /// The levels of precedence, loosest first.
    pub(crate) levels: Vec<Level>,
    /// `error = Type`: what `fallible` actions fail with.
    pub(crate) error: Option<Type>,
    /// `generics(<'arena, B: Build>)`: parameters that the types of values may use.
    pub(crate) generics: Option<Generics>,
    /// `context(names: &mut Names)`: what the caller gives to the actions.
    pub(crate) context: Option<Vec<ContextDeclaration>>,
    /// `spans = "lalrpop"`: whether empty symbols count in spans.
    has_lalrpop_spans: Option<bool>,
    /// `max_depth = 1000`: the most symbols on the stack.
    pub(crate) max_depth: Option<usize>,
    /// `glr` and `glr_limit`.
    pub(crate) glr: Glr,
    /// `lr = "lalr"`.
    pub(crate) method: Option<Method>,
    /// Those for tokens that depend on the parser.
    pub(crate) contextual: ContextualOptions,
    /// `tokens = path`: which enum holds the tokens.
    pub(crate) tokens: Option<Path>,
    /// `tokens_file = "…"`: where a build script finds that enum.
    pub(crate) tokens_file: Option<Text>,
    /// Each `include = "…"`.
    pub(crate) includes: Vec<Text>,
    /// Those that are meant for the lexer as well, as they were written.
    pub(super) for_lexer: Vec<Argument>,
}

impl Options {
    pub(crate) fn read(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Self {
        let mut arguments = arguments::split(tokens);
        let for_lexer = arguments.iter().filter(|it| is_for_lexer(it));
        let for_lexer = for_lexer.cloned().collect_vec();
        let mut options = Self {
            common: Common::read(&mut arguments, diagnostics),
            starts: Vec::new(),
            tree: None,
            levels: Vec::new(),
            error: None,
            generics: None,
            context: None,
            has_lalrpop_spans: None,
            max_depth: None,
            glr: Glr::default(),
            method: None,
            contextual: ContextualOptions::default(),
            tokens: None,
            tokens_file: None,
            includes: Vec::new(),
            for_lexer,
        };
        for argument in &arguments {
            options.read_one(argument, diagnostics);
        }
        options
    }

    /// Whether spans are measured as lalrpop measures them.
    pub(crate) fn has_lalrpop_spans(&self) -> bool {
        self.has_lalrpop_spans == Some(true)
    }

    fn read_one(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        match argument.key().as_deref() {
            Some("start") => {
                for value in argument.values("Expr", diagnostics) {
                    if let Some(name) = value.name(diagnostics) {
                        self.starts.push(name);
                    }
                }
            }
            Some("tree") => {
                argument.flag(diagnostics);
                argument.once(&mut self.tree, Some(argument.span()), diagnostics);
            }
            Some("left") => self.read_level(Associativity::Left, argument, diagnostics),
            Some("right") => self.read_level(Associativity::Right, argument, diagnostics),
            Some("nonassoc") => self.read_level(Associativity::Nonassoc, argument, diagnostics),
            Some("precedence") => {
                self.read_level(Associativity::Unspecified, argument, diagnostics);
            }
            Some("error") => {
                let value = argument.value("Type", diagnostics);
                let ty = value.and_then(|value| value.parse("a type", diagnostics));
                argument.once(&mut self.error, ty, diagnostics);
            }
            Some("generics") => {
                let generics = generics::read(argument, diagnostics);
                argument.once(&mut self.generics, generics, diagnostics);
            }
            Some("context") => {
                let declarations = context::read(argument, diagnostics);
                argument.once(&mut self.context, declarations, diagnostics);
            }
            Some("glr") => self.glr.read(argument, diagnostics),
            Some("glr_limit") => self.glr.read_limit(argument, diagnostics),
            Some("max_depth") => {
                let depth = argument.number("a number of symbols", diagnostics);
                argument.once(&mut self.max_depth, depth, diagnostics);
            }
            Some("tokens") => {
                let value = argument.value("Token", diagnostics);
                let path = value.and_then(|it| it.parse("the path of an enum", diagnostics));
                argument.once(&mut self.tokens, path, diagnostics);
            }
            Some("tokens_file") => {
                let file = argument.text_value(diagnostics);
                argument.once(&mut self.tokens_file, file, diagnostics);
            }
            Some("include") => self.read_includes(argument, diagnostics),
            Some("spans") => {
                let value = argument.value("\"lalrpop\"", diagnostics);
                let spans = value.and_then(|value| value.choice(&SPANS, diagnostics));
                argument.once(&mut self.has_lalrpop_spans, spans, diagnostics);
            }
            Some("lr") => {
                let value = argument.value("\"lalr\"", diagnostics);
                let method = value.and_then(|value| value.choice(&METHODS, diagnostics));
                argument.once(&mut self.method, method, diagnostics);
            }
            Some("when_expected") => self.contextual.read_when_expected(argument, diagnostics),
            Some("implied") => self.contextual.read_implied(argument, diagnostics),
            Some("prefer") => self.contextual.read_prefer(argument, diagnostics),
            // The lexer reads it.
            Some("skip") => {}
            _ => argument.unknown("a parser", KEYS, diagnostics),
        }
    }

    fn read_includes(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        for value in argument.values("\"src/rules.rs\"", diagnostics) {
            let Some(file) = value.text(diagnostics) else {
                continue;
            };
            if self.includes.iter().any(|other| other.bytes == file.bytes) {
                diagnostics.error(file.span, "this file is included twice");
            } else {
                self.includes.push(file);
            }
        }
    }

    fn read_level(
        &mut self,
        associativity: Associativity,
        argument: &Argument,
        diagnostics: &mut Diagnostics,
    ) {
        let values = argument.values("\"+\"", diagnostics);
        let names = values.iter().filter_map(|it| read_name(it, diagnostics));
        self.levels.push(Level {
            associativity,
            names: names.collect_vec(),
        });
    }
}

fn is_for_lexer(argument: &Argument) -> bool {
    LEXER_KEYS.iter().any(|key| argument.has_key(key))
}
