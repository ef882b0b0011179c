//! The style: what stands between two tokens.

use automata::Node;

use crate::grammar::lang::Kind;

/// What separates two pieces of the output, from the least to the most.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Space {
    #[default]
    None,
    One,
    Line,
    BlankLine,
}

impl Space {
    /// The space that this white space of the source makes.
    pub(crate) fn of(text: &str) -> Self {
        match text.replace("\r\n", "\n").matches(['\n', '\r']).count() {
            0 => Self::One,
            1 => Self::Line,
            _ => Self::BlankLine,
        }
    }

    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::None => "",
            Self::One => " ",
            Self::Line => "\n",
            Self::BlankLine => "\n\n",
        }
    }
}

/// What the style puts between two tokens.
pub(crate) fn between(before: Node<Kind>, after: Node<Kind>) -> Space {
    match (before.kind(), after.kind()) {
        _ if begins(after, &[Kind::Function]) => Space::BlankLine,
        _ if begins(after, &[Kind::Let, Kind::Return, Kind::If]) => Space::Line,
        _ if begins(after, &[Kind::Parameters, Kind::Arguments]) => Space::None,
        _ if begins(before, &[Kind::Negation]) => Space::None,
        (Kind::OpenBrace, Kind::CloseBrace) => Space::None,
        (_, Kind::CloseBrace) => Space::Line,
        (Kind::OpenParen, _) => Space::None,
        (_, Kind::CloseParen | Kind::Comma | Kind::Semicolon) => Space::None,
        _ => Space::One,
    }
}

/// Whether `token` is the first child of a node of one of these kinds.
fn begins(token: Node<Kind>, kinds: &[Kind]) -> bool {
    let parent = token.parent();
    token.prev_sibling().is_none() && parent.is_some_and(|it| kinds.contains(&it.kind()))
}
