//! A parser as written: a module of functions with rules, and an enum of tokens.

mod function;
mod module;
mod production;
mod tokens;

use automata_core::lr::{Associativity, Method};
use proc_macro2::{Ident, TokenStream};
use syn::Type;

pub use function::{Function, Parameter};
pub use module::Module;
pub use production::{Name, Rule, Term};
pub use tokens::Tokens;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
pub(crate) use automata_codegen_common::spec::{Backend, Common, Text, mentions};

const KEYS: [&str; 11] = [
    "start",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "error",
    "max_depth",
    "tokens",
    "skip",
    "lr",
    "backend",
];

pub struct Parser {
    /// Without the enum, and with our attributes taken out of its items.
    pub module: Module,
    pub common: Common,
    pub starts: Vec<Ident>,
    /// Loosest first.
    pub levels: Vec<(Associativity, Vec<Name>)>,
    pub error: Option<Type>,
    pub max_depth: Option<usize>,
    pub method: Method,
    pub tokens: Tokens,
    pub functions: Vec<Function>,
}

impl Parser {
    pub fn read(options: TokenStream, mut module: Module, diagnostics: &mut Diagnostics) -> Self {
        let mut arguments = arguments::split(options);
        let is_shared = |argument: &&Argument| {
            matches!(
                argument.key().as_deref(),
                Some("crate" | "backend" | "skip")
            )
        };
        let shared: Vec<_> = arguments.iter().filter(is_shared).cloned().collect();
        let common = Common::read(&mut arguments, diagnostics);
        let (mut starts, mut levels) = (Vec::new(), Vec::new());
        let (mut error, mut max_depth, mut method, mut enum_name) = (None, None, None, None);
        for argument in &arguments {
            let mut level = |associativity, diagnostics: &mut Diagnostics| {
                let names = argument
                    .values("\"+\"", diagnostics)
                    .into_iter()
                    .filter_map(|name| Name::read(&name, diagnostics));
                levels.push((associativity, names.collect()));
            };
            match argument.key().as_deref() {
                Some("start") => starts.extend(
                    argument
                        .values("Expr", diagnostics)
                        .iter()
                        .filter_map(|v| v.name(diagnostics)),
                ),
                Some("left") => level(Associativity::Left, diagnostics),
                Some("right") => level(Associativity::Right, diagnostics),
                Some("nonassoc") => level(Associativity::Nonassoc, diagnostics),
                Some("precedence") => level(Associativity::Unspecified, diagnostics),
                Some("error") => {
                    let value = argument
                        .value("Type", diagnostics)
                        .and_then(|value| value.parse("a type", diagnostics));
                    argument.once(&mut error, value, diagnostics);
                }
                Some("max_depth") => argument.once(
                    &mut max_depth,
                    argument.number("a number of symbols", diagnostics),
                    diagnostics,
                ),
                Some("tokens") => {
                    let value = argument
                        .value("Token", diagnostics)
                        .and_then(|value| value.name(diagnostics));
                    argument.once(&mut enum_name, value, diagnostics);
                }
                Some("lr") => {
                    let choices = [
                        ("ielr", Method::Ielr),
                        ("lalr", Method::Lalr),
                        ("slr", Method::Slr),
                    ];
                    let value = argument
                        .value("\"lalr\"", diagnostics)
                        .and_then(|value| value.choice(&choices, diagnostics));
                    argument.once(&mut method, value, diagnostics);
                }
                Some("skip") => {}
                _ => argument.unknown(
                    "a parser",
                    &[&KEYS[..], &["crate", "state_limit"]].concat(),
                    diagnostics,
                ),
            }
        }
        let mut tokens = Tokens::take(&mut module, enum_name.as_ref(), &shared, diagnostics);
        let functions: Vec<_> = module
            .items
            .iter_mut()
            .filter_map(|item| Function::read(item, diagnostics))
            .collect();
        if starts.is_empty() {
            starts.extend(
                functions
                    .iter()
                    .flat_map(|function| &function.rules)
                    .next()
                    .map(|rule| rule.head.clone()),
            );
        }
        // An enum that was to get its variants from the rules needs no report of its own.
        let is_bare = tokens.variants().next().is_none();
        if functions.is_empty() && diagnostics.errors() == 0 {
            let error = diagnostics.error(
                module.name.span(),
                format!("`{}` has no rules", module.name),
            );
            error.help("put `#[rule(Expr -> …)]` on its functions");
            tokens.lexer.take_if(|_| is_bare);
        }
        Self {
            module,
            common,
            starts,
            levels,
            error,
            max_depth,
            method: method.unwrap_or_default(),
            tokens,
            functions,
        }
    }
}
