//! A `.lalrpop` file as it is written. Rust's types, patterns and code are kept as text.

use std::fmt;

use crate::import::module::{Comments, Gap, Line};

#[derive(Default)]
pub(super) struct Grammar {
    /// The comments at the top of the file, and those around the `grammar` line.
    pub(super) comments: Comments,
    /// The line of the word `grammar`.
    pub(super) line: usize,
    /// What is inside each `#![…]`.
    pub(super) module_attributes: Vec<String>,
    pub(super) attributes: Vec<Attribute>,
    /// The lifetimes and type parameters.
    pub(super) generics: Vec<String>,
    pub(super) parameters: Vec<Parameter>,
    /// What follows `where`.
    pub(super) bounds: Option<String>,
    pub(super) imports: Vec<Line>,
    /// The parts of the `match` block, from the highest priority to the lowest.
    pub(super) match_levels: Vec<Vec<MatchEntry>>,
    pub(super) external: External,
    /// The comments around the `match` and `extern` blocks, and those in them outside of entries.
    pub(super) token_comments: Vec<String>,
    pub(super) nonterminals: Vec<Nonterminal>,
    pub(super) last_comments: Vec<String>,
    /// How many [`SymbolId`]s there are.
    pub(super) symbol_count: usize,
}

/// `#[name]`, `#[name(argument)]` or `#[name = argument]`.
#[derive(Clone)]
pub(super) struct Attribute {
    pub(super) line: usize,
    pub(super) name: String,
    /// All that is between the brackets.
    pub(super) text: String,
}

/// A parameter of the grammar, which all actions can use.
pub(super) struct Parameter {
    pub(super) name: String,
    pub(super) ty: String,
}

pub(super) struct MatchEntry {
    pub(super) line: usize,
    pub(super) comments: Comments,
    pub(super) kind: MatchKind,
}

pub(super) enum MatchKind {
    /// Text that matches `pattern` is the terminal `name`.
    Token {
        pattern: Terminal,
        name: Terminal,
    },
    Skip(Terminal),
    /// `_`, which stands for all the terminals that the block does not name.
    Others,
}

/// The `extern` block.
#[derive(Default)]
pub(super) struct External {
    pub(super) location_type: Option<String>,
    pub(super) error_type: Option<String>,
    /// The type after `enum`. Without one, the grammar has lalrpop's own lexer.
    pub(super) token_type: Option<String>,
    pub(super) conversions: Vec<Conversion>,
}

/// `"+" => Token::Plus`.
pub(super) struct Conversion {
    pub(super) line: usize,
    pub(super) comments: Comments,
    pub(super) attributes: Vec<Attribute>,
    pub(super) terminal: Terminal,
    pub(super) pattern: String,
    /// The types in `<` and `>` in the pattern.
    pub(super) value_types: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Terminal {
    Quoted(String),
    Regex(String),
    Named(String),
}

/// Shows a terminal as lalrpop does in the names of the nonterminals that it makes.
impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Quoted(text) => write!(f, "{text:?}"),
            Self::Regex(pattern) => write!(f, "r#{pattern:?}#"),
            Self::Named(name) => f.write_str(name),
        }
    }
}

#[derive(Clone)]
pub(super) struct Nonterminal {
    pub(super) line: usize,
    pub(super) comments: Comments,
    pub(super) attributes: Vec<Attribute>,
    /// `pub`, `pub(crate)` or the like, which makes it a start symbol.
    pub(super) visibility: Option<String>,
    pub(super) name: String,
    /// The parameters of a macro.
    pub(super) parameters: Vec<String>,
    pub(super) ty: Option<Vec<TypePart>>,
    pub(super) alternatives: Vec<Alternative>,
}

impl Nonterminal {
    pub(super) fn is_inline(&self) -> bool {
        self.attributes.iter().any(|it| it.name == "inline")
    }
}

#[derive(Clone)]
pub(super) enum TypePart {
    Text(String),
    /// `#Symbol#`, the type of that symbol.
    Of(Symbol),
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub(super) line: usize,
    pub(super) comments: Comments,
    pub(super) starts_line: bool,
    pub(super) attributes: Vec<Attribute>,
    pub(super) items: Vec<Item>,
    pub(super) condition: Option<Condition>,
    pub(super) action: Option<Action>,
}

/// A symbol in a sequence.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) gap: Gap,
    pub(super) binding: Binding,
    pub(super) symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Binding {
    None,
    /// `<Symbol>`.
    Chosen,
    /// `<name:Symbol>`, `<mut name:Symbol>` or `<(a, b):Symbol>`.
    Pattern(String),
}

/// The positions of the items whose values count: the named ones, else the chosen ones, else all.
pub(super) fn selected(items: &[Item]) -> Vec<usize> {
    let rank = |item: &Item| match item.binding {
        Binding::None => 0,
        Binding::Chosen => 1,
        Binding::Pattern(_) => 2,
    };
    let highest = items.iter().map(rank).max();
    let positions = 0..items.len();
    positions
        .filter(|&position| Some(rank(&items[position])) == highest)
        .collect()
}

/// Tells the symbols of a file apart, even those that are spelled the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SymbolId(pub(super) usize);

#[derive(Clone)]
pub(super) struct Symbol {
    pub(super) id: SymbolId,
    pub(super) line: usize,
    pub(super) kind: SymbolKind,
}

#[derive(Clone)]
pub(super) enum SymbolKind {
    /// A nonterminal, a macro's parameter, or a terminal that has a name.
    Name(String),
    /// Quoted text, or a regular expression.
    Literal(Terminal),
    Macro(String, Vec<Symbol>),
    Group(Vec<Item>),
    /// A symbol with `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    Position(Side),
    /// `!`.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    /// `@L`, the start of what follows.
    Start,
    /// `@R`, the end of what came before.
    End,
}

/// `if Parameter == "text"`.
#[derive(Clone)]
pub(super) struct Condition {
    pub(super) parameter: String,
    /// Whether the operator is `~~` or `!~`, so that the text is a regular expression.
    pub(super) is_regex: bool,
    /// Whether the operator is `!=` or `!~`.
    pub(super) is_negated: bool,
    pub(super) text: String,
}

#[derive(Clone)]
pub(super) struct Action {
    pub(super) gap: Gap,
    /// The column at which its code begins.
    pub(super) column: usize,
    pub(super) kind: ActionKind,
}

#[derive(Clone)]
pub(super) enum ActionKind {
    /// `=> code`.
    Code(String),
    /// `=>? code`.
    Fallible(String),
    /// `=>@L` or `=>@R`.
    Position(Side),
}

impl Alternative {
    /// The Rust code of its action, if it has some.
    pub(super) fn code(&self) -> Option<&str> {
        match &self.action.as_ref()?.kind {
            ActionKind::Code(code) | ActionKind::Fallible(code) => Some(code),
            ActionKind::Position(_) => None,
        }
    }

    pub(super) fn is_fallible(&self) -> bool {
        let kind = self.action.as_ref().map(|action| &action.kind);
        matches!(kind, Some(ActionKind::Fallible(_)))
    }
}

impl Grammar {
    /// Whether the tokens come from lalrpop's own lexer.
    pub(super) fn has_own_lexer(&self) -> bool {
        self.external.token_type.is_none()
    }

    pub(super) fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.nonterminals.iter().flat_map(|it| &it.alternatives)
    }
}
