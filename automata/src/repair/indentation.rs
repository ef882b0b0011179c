//! Where a parse disagrees with the indentation of the text, in any language.
//!
//! Idea: people indent what lies inside a construct deeper than the line on which it begins, align
//! its closer with that line, and align the items of a list. A parse that lacks a closer or an
//! opener breaks these habits from that very place on, long before the grammar objects. Each
//! reduction is checked against them, and each breach is a [`Misfit`].
//!
//! Right programs have misfits too. So they never cause an error. They only say where to try a
//! repair, and which of two repairs reads the text as its author did.

const TAB_STOP: u32 = 8;
const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Deeper lines count as this deep, so that an indentation fits into a note.
const DEEPEST: u32 = 1 << 20;

/// The indentation of the token at `start`, if it is the first thing on its line. The text before
/// `limit` is not read.
pub(super) fn of_token(text: &[u8], limit: usize, start: usize) -> Option<u32> {
    if text.get(start)?.is_ascii_whitespace() {
        return None;
    }
    let before = text.get(limit..start)?;
    let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
    let blanks = before.iter().rev().take_while(is_blank).count();
    let (earlier, blanks) = before.split_at(before.len() - blanks);
    let is_first_line = limit == 0 && (earlier.is_empty() || earlier == BYTE_ORDER_MARK);
    if !is_first_line && !matches!(earlier.last(), Some(b'\n' | b'\r')) {
        return None;
    }
    let mut columns = 0;
    for &blank in blanks {
        columns += match blank {
            b'\t' => TAB_STOP - columns % TAB_STOP,
            _ => 1,
        };
        columns = columns.min(DEEPEST);
    }
    // Deleting a line's first word leaves the space after it, so an odd column is not counted.
    Some(columns & !1)
}

/// What a symbol on the stack stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Content {
    Phrase,
    Token,
    Nothing,
}

/// How a symbol on the stack is indented.
#[derive(Clone, Copy, Debug)]
pub(super) struct Margin {
    content: Content,
    begins_line: bool,
    /// The indentation of its line, if it begins one, and otherwise that of the symbol before it.
    /// So a block after a condition of several lines has the indentation of its keyword.
    columns: Option<u32>,
}

impl Margin {
    /// The margin of a token after the symbol `before`. `line` is what [`of_token`] gives.
    pub(super) fn of_token(line: Option<u32>, before: Self) -> Self {
        Self {
            content: Content::Token,
            begins_line: line.is_some(),
            columns: line.or(before.columns),
        }
    }

    /// The margin of an empty nonterminal after the symbol `before`.
    pub(super) fn of_nothing(before: Self) -> Self {
        Self {
            content: Content::Nothing,
            begins_line: false,
            columns: before.columns,
        }
    }

    /// The margin of a nonterminal that has this symbol, and then others with the margin `rest`.
    pub(super) fn join(self, rest: Self) -> Self {
        let first = if self.is_empty() { rest } else { self };
        if first.is_empty() {
            return first;
        }
        let content = Content::Phrase;
        Self { content, ..first }
    }

    fn is_empty(self) -> bool {
        self.content == Content::Nothing
    }

    /// The margin as a number. That of a phrase of which nothing is known is 0.
    pub(super) fn to_note(self) -> u32 {
        let columns = self.columns.map_or(0, |columns| columns + 1);
        (columns << 3) | (u32::from(self.begins_line) << 2) | self.content as u32
    }

    pub(super) fn from_note(note: u32) -> Self {
        let content = match note & 3 {
            0 => Content::Phrase,
            1 => Content::Token,
            _ => Content::Nothing,
        };
        Self {
            content,
            begins_line: note & 4 != 0,
            columns: (note >> 3).checked_sub(1),
        }
    }
}

/// How a line is indented wrongly for its place in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Misfit {
    /// It looks as if it came after the construct. A closer may be missing before it.
    Offside,
    /// It is a closer, and looks as if it closed something further in. That may lack its opener.
    DeepCloser,
    /// It is deeper than the first item of its list.
    DeepItem,
}

/// Calls `report` with the position of each of a production's `symbols` that is a misfit.
pub(super) fn find_misfits(
    symbols: &[Margin],
    is_left_recursive: bool,
    mut report: impl FnMut(usize, Misfit),
) {
    let Some(first_position) = symbols.iter().position(|it| !it.is_empty()) else {
        return;
    };
    let first = symbols[first_position];
    let Some(outer) = first.columns else {
        return;
    };
    let is_list = is_left_recursive && first_position == 0;
    // A phrase that begins a line may be the first of several that are aligned.
    let leads_siblings = first.begins_line && first.content == Content::Phrase;
    for (position, symbol) in symbols.iter().enumerate().skip(first_position + 1) {
        let Some(inner) = symbol.columns.filter(|_| symbol.begins_line) else {
            continue;
        };
        let is_token = symbol.content == Content::Token;
        let is_sibling = leads_siblings && (is_list || position == first_position + 1);
        let is_closer = is_token && position + 1 == symbols.len();
        if inner < outer || (inner == outer && !is_token && !is_sibling) {
            report(position, Misfit::Offside);
        } else if inner > outer && is_closer && first.content == Content::Token {
            report(position, Misfit::DeepCloser);
        } else if inner > outer && is_list && leads_siblings && !is_token {
            report(position, Misfit::DeepItem);
        }
    }
}
