//! Reads directives such as `%token`, `%left` and `%define`.

use automata_core::lr::{Associativity, Method};

use super::scanner::{Kind, Token};
use super::syntax::{DeclaredToken, Level, Name, Syntax};
use crate::error::{cited, warn};

/// The directives of Bison that do not bear on the tables.
const IGNORED: [&str; 28] = [
    "code",
    "debug",
    "defines",
    "destructor",
    "error-verbose",
    "file-prefix",
    "fixed-output-files",
    "glr-parser",
    "header",
    "initial-action",
    "language",
    "lex-param",
    "locations",
    "name-prefix",
    "no-lines",
    "nondeterministic-parser",
    "output",
    "param",
    "parse-param",
    "printer",
    "pure-parser",
    "require",
    "skeleton",
    "token-table",
    "type",
    "union",
    "verbose",
    "yacc",
];

/// Reads all that comes before the first `%%`.
pub(super) fn read_section<'a>(syntax: &mut Syntax, mut tokens: &'a [Token<'a>]) {
    while let [token, after @ ..] = tokens {
        tokens = match &token.kind {
            Kind::Directive(name) => read_one(syntax, name, token.line, after),
            Kind::Sign(';') => after,
            _ => {
                warn(&mut syntax.warnings, token.line, || {
                    "this belongs to no declaration, and is ignored".to_owned()
                });
                let (_, rest) = split_arguments(after);
                rest
            }
        };
    }
}

/// Reads the arguments of the directive `name` from `tokens`, and returns what follows them.
pub(super) fn read_one<'a>(
    syntax: &mut Syntax,
    name: &str,
    line: usize,
    tokens: &'a [Token<'a>],
) -> &'a [Token<'a>] {
    let (arguments, rest) = split_arguments(tokens);
    match name {
        "token" | "term" => syntax
            .tokens
            .extend(declared_tokens(arguments, Strings::AreAliases)),
        "left" => add_level(syntax, Associativity::Left, arguments),
        "right" => add_level(syntax, Associativity::Right, arguments),
        "nonassoc" | "binary" => add_level(syntax, Associativity::Nonassoc, arguments),
        "precedence" => add_level(syntax, Associativity::Unspecified, arguments),
        "nterm" => syntax.declared_nonterminals.extend(names(arguments)),
        "start" => syntax.starts.extend(names(arguments)),
        "expect" | "expect-rr" => expect(syntax, name, line, arguments),
        "default-prec" => syntax.has_no_default_precedence = false,
        "no-default-prec" => syntax.has_no_default_precedence = true,
        "define" => define(syntax, line, arguments),
        "prec" | "empty" | "dprec" | "merge" => warn(&mut syntax.warnings, line, || {
            format!("`%{name}` belongs in a rule, and is ignored here")
        }),
        _ if IGNORED.contains(&name) => {}
        _ => warn(&mut syntax.warnings, line, || {
            format!(
                "{} is no directive of Bison, and is ignored",
                cited(&format!("%{name}"))
            )
        }),
    }
    rest
}

/// A directive's arguments reach up to the next directive or `;`.
fn split_arguments<'a>(tokens: &'a [Token<'a>]) -> (&'a [Token<'a>], &'a [Token<'a>]) {
    let ends_arguments = |token: &Token| matches!(token.kind, Kind::Directive(_) | Kind::Sign(';'));
    tokens.split_at(
        tokens
            .iter()
            .position(ends_arguments)
            .unwrap_or(tokens.len()),
    )
}

/// The symbol that `token` is, if it is one.
pub(super) fn name_of(token: &Token) -> Option<Name> {
    match &token.kind {
        Kind::Symbol(text) => Some(Name {
            text: text.clone(),
            line: token.line,
        }),
        _ => None,
    }
}

fn names(arguments: &[Token]) -> Vec<Name> {
    arguments.iter().filter_map(name_of).collect()
}

/// What a string after a token's name is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strings {
    AreAliases,
    AreTokens,
}

fn declared_tokens(arguments: &[Token], strings: Strings) -> Vec<DeclaredToken> {
    let mut tokens: Vec<DeclaredToken> = Vec::new();
    for argument in arguments {
        if let Kind::Number(code) = argument.kind
            && let Some(last) = tokens.last_mut()
        {
            last.code = Some(code);
        }
        let Some(name) = name_of(argument) else {
            continue;
        };
        let may_be_alias = strings == Strings::AreAliases && name.text.starts_with('"');
        match tokens.last_mut() {
            Some(last) if may_be_alias && last.alias.is_none() => last.alias = Some(name),
            _ => tokens.push(DeclaredToken {
                name,
                code: None,
                alias: None,
            }),
        }
    }
    tokens
}

fn add_level(syntax: &mut Syntax, associativity: Associativity, arguments: &[Token]) {
    syntax.levels.push(Level {
        associativity,
        tokens: declared_tokens(arguments, Strings::AreTokens),
    });
}

fn expect(syntax: &mut Syntax, name: &str, line: usize, arguments: &[Token]) {
    match arguments.first().map(|token| &token.kind) {
        Some(&Kind::Number(count)) if name == "expect" => {
            syntax.expected_shift_reduce = Some(count);
        }
        Some(&Kind::Number(count)) => syntax.expected_reduce_reduce = Some(count),
        _ => warn(&mut syntax.warnings, line, || {
            format!("`%{name}` needs a number after it")
        }),
    }
}

/// Reads `%define variable value`. Bison has many variables, and only two bear on the tables.
fn define(syntax: &mut Syntax, line: usize, arguments: &[Token]) {
    let variable = text_of(arguments.first());
    let value = text_of(arguments.get(1));
    let problem = match variable {
        "lr.type" => define_method(syntax, value),
        // The second and third are spellings from older versions.
        "lr.keep-unreachable-state"
        | "lr.keep-unreachable-states"
        | "lr.keep_unreachable_states" => {
            syntax.keeps_unreachable_states = matches!(value, "" | "true");
            let is_valid = matches!(value, "" | "true" | "false");
            (!is_valid).then_some("must be `true` or `false`")
        }
        "lr.default-reduction" | "lr.default-reductions" => None,
        _ if variable.starts_with("lr.") => Some("is no variable of Bison, and is ignored"),
        _ => None,
    };
    if let Some(problem) = problem {
        warn(&mut syntax.warnings, line, || {
            format!("{} {problem}", cited(variable))
        });
    }
}

/// Sets the method, and returns what is wrong with the definition, if anything is.
fn define_method(syntax: &mut Syntax, value: &str) -> Option<&'static str> {
    let method = match value {
        "lalr" => Method::Lalr,
        "ielr" => Method::Ielr,
        "canonical-lr" => Method::Canonical,
        _ => return Some("must be `lalr`, `ielr` or `canonical-lr`"),
    };
    let earlier = syntax.method.replace(method)?;
    (earlier != method).then_some("is defined twice; the last value is used")
}

/// A variable or a value, which may be written bare, in quotes or in braces.
fn text_of<'a>(token: Option<&'a Token>) -> &'a str {
    let written = match token.map(|token| &token.kind) {
        Some(Kind::Symbol(text)) => text.as_str(),
        Some(Kind::Code(text)) => text,
        _ => "",
    };
    written.trim_matches(['"', '{', '}']).trim()
}
