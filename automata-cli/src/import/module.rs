//! The module that an import makes, before it is laid out in lines.

/// What the importer has to say about one line of the original: a mistake, or a warning.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Remark {
    pub(crate) line: usize,
    pub(crate) message: String,
}

impl Remark {
    pub(super) fn new(line: usize, message: impl Into<String>) -> Self {
        Self {
            line,
            message: message.into(),
        }
    }
}

/// A translated grammar.
pub(super) struct Translation {
    pub(super) module: Module,
    /// What was left out, or behaves differently.
    pub(super) warnings: Vec<Remark>,
    /// How to use the module, as lines of text.
    pub(super) usage: Vec<String>,
}

/// A module with `#[automaton]`.
#[derive(Default)]
pub(super) struct Module {
    pub(super) comments: Comments,
    /// The arguments of `#[automaton]`.
    pub(super) options: Vec<String>,
    /// Further attributes, with their `#[` and `]`.
    pub(super) attributes: Vec<String>,
    /// What comes before the brace: `pub mod calc`.
    pub(super) heading: String,
    pub(super) imports: Vec<Line>,
    /// The declaration of the tokens, if there is one.
    pub(super) tokens: Option<Block>,
    pub(super) rules: Vec<Rule>,
    /// The comments after the last rule.
    pub(super) last_comments: Vec<String>,
}

/// The comments around something.
#[derive(Clone, Default)]
pub(super) struct Comments {
    /// Those on the lines above it. An empty string stands for a blank line.
    pub(super) before: Vec<String>,
    /// Those at the end of its last line.
    pub(super) after: Vec<String>,
}

/// A piece of code that begins a line.
#[derive(Clone)]
pub(super) struct Line {
    pub(super) comments: Comments,
    pub(super) code: String,
}

impl Line {
    pub(super) fn new(code: impl Into<String>) -> Self {
        Self {
            comments: Comments::default(),
            code: code.into(),
        }
    }
}

/// An item with a list in braces.
pub(super) struct Block {
    pub(super) comments: Comments,
    /// The lines up to the opening brace, with that brace.
    pub(super) opening: Vec<String>,
    pub(super) entries: Vec<Line>,
}

/// A declaration in `rules!`.
#[derive(Default)]
pub(super) struct Rule {
    pub(super) comments: Comments,
    pub(super) attributes: Vec<String>,
    /// What comes before the arrow: `Comma<T>: Vec<T>`.
    pub(super) head: String,
    pub(super) alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub(super) struct Alternative {
    pub(super) comments: Comments,
    /// Whether it begins a line in the original.
    pub(super) starts_line: bool,
    /// What goes between `#[` and `]`.
    pub(super) attributes: Vec<String>,
    pub(super) terms: Vec<Term>,
    pub(super) action: Option<Action>,
}

/// A term with its label.
pub(super) struct Term {
    pub(super) gap: Gap,
    pub(super) text: String,
}

/// What stands between two parts of an alternative in the original.
#[derive(Clone, Default)]
pub(super) struct Gap {
    /// The comments at the end of the earlier part's line.
    pub(super) trailing: Vec<String>,
    /// The comments on lines of their own.
    pub(super) leading: Vec<String>,
    pub(super) has_line_break: bool,
}

pub(super) struct Action {
    pub(super) gap: Gap,
    /// Statements that come before the code.
    pub(super) prelude: Vec<String>,
    /// An expression or a block. Lines after the first have the original's indentation.
    pub(super) code: String,
    /// The column at which the code begins in the original.
    pub(super) column: usize,
}
