//! A compiled parser without its types, so that all of them fit in one list.

use automata::__private::v2::{
    Action, Grammar, Nonterminal, Production, Shape, State, Tables, Target, Terminal,
};
use automata::{ErrorKind, LexError, ParseError, PushParser, Span};

/// An error, as the tests compare it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What went wrong.
    pub kind: FaultKind,
    /// Where it went wrong.
    pub span: Span,
    /// The names of the terminals that could have come.
    pub expected: Vec<&'static str>,
}

/// The kinds of error that a random grammar can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// A token, or the end of the input, cannot come here.
    Syntax,
    /// A character is no token.
    Lex,
    /// An action failed.
    Action,
}

impl Fault {
    pub(crate) fn of<T>(error: ParseError<T, LexError, (), Vec<&'static str>>) -> Self {
        let kind = match error.kind() {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => FaultKind::Syntax,
            ErrorKind::Lex(_) => FaultKind::Lex,
            ErrorKind::Action(()) => FaultKind::Action,
            other => panic!("a random grammar has no such error: {other:?}"),
        };
        Self {
            kind,
            span: error.span(),
            expected: error.expected().to_vec(),
        }
    }
}

/// A tree, or the first error.
pub type Answer = Result<String, Fault>;

/// What `parse_recovering` returns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered {
    /// The tree, unless recovery gave up.
    pub tree: Option<String>,
    /// The errors that were reported.
    pub faults: Vec<Fault>,
}

/// What a push parser said before one token, and what it said to that token.
#[derive(Debug)]
pub struct PushStep {
    /// The answer of `expected()`.
    pub expected: Vec<&'static str>,
    /// The answer of `is_complete()`.
    pub is_complete: bool,
    /// The answer of `push`.
    pub result: Result<(), Fault>,
}

/// A grammar's LR tables.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the fields are the items of `Tables`")]
pub struct TableFunctions {
    pub start: State,
    pub action: fn(State, Terminal) -> Action,
    pub goto: fn(State, Nonterminal) -> Target,
    pub shape: fn(Production) -> Shape,
}

impl TableFunctions {
    /// The tables of a push parser's grammar, which has no name outside its module.
    pub(crate) fn of<'s, G: Grammar<'s>, O, L, C>(_: &PushParser<'s, G, O, L, C>) -> Self {
        Self {
            start: G::Tables::START,
            action: G::Tables::action,
            goto: G::Tables::goto,
            shape: G::Tables::shape,
        }
    }
}

/// The entry points of a parser. A number among their arguments is how rarely actions fail.
#[derive(Clone, Copy)]
pub struct Parsing {
    /// Calls `parse`.
    pub whole: fn(&str, usize) -> Answer,
    /// Calls `parse_recovering`.
    pub recovering: fn(&str, usize) -> Recovered,
    /// Pushes each token, whether or not the one before was taken, and then finishes.
    pub pushed: fn(&str) -> (Vec<PushStep>, Answer),
    /// Returns the tables.
    pub tables: fn() -> TableFunctions,
}

/// The [`Parsing`] of a module.
macro_rules! parsing {
    ($module:ident) => {{
        use $crate::parsing::{Fault, Parsing, PushStep, Recovered, TableFunctions};
        Parsing {
            whole: |text, mut rarity| $module::parse(text, &mut rarity).map_err(Fault::of),
            recovering: |text, mut rarity| {
                let (tree, errors) = $module::parse_recovering(text, &mut rarity);
                let faults = errors.into_iter().map(Fault::of).collect();
                Recovered { tree, faults }
            },
            pushed: |text| {
                let mut rarity = 0;
                let mut parser = $module::parser(&mut rarity);
                let mut steps = Vec::new();
                for (token, span) in $module::Token::lexer(text).spanned() {
                    steps.push(PushStep {
                        expected: parser.expected(),
                        is_complete: parser.is_complete(),
                        result: parser.push(token.unwrap(), span).map_err(Fault::of),
                    });
                }
                (steps, parser.finish().map_err(Fault::of))
            },
            tables: || TableFunctions::of(&$module::parser(&mut 0)),
        }
    }};
}

pub(crate) use parsing;
