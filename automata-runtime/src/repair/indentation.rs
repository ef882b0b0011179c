//! Where a parse disagrees with the indentation of the text, in any language.
//!
//! Idea: people indent what lies inside a construct deeper than the line on which it begins, align
//! its closer with that line, and align the items of a list. A parse that lacks a closer or an
//! opener breaks these habits from that very place on, long before the grammar objects. Each
//! reduction is checked against them, and each breach is a [`Misfit`].
//!
//! Right programs have misfits too. So they never cause an error. They only say where to try a
//! repair, and which of two repairs reads the text as its author did.

use crate::lr::{Production, Tables};

const TAB_STOP: u32 = 8;
const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Deeper lines count as this deep, so that an indentation fits into a note.
const DEEPEST: u32 = 1 << 20;

/// The indentation of the token at `start`, if it is the first thing on its line. The text before
/// `limit` is not read.
#[inline]
pub(super) fn of_token(text: &[u8], limit: usize, start: usize) -> Option<u32> {
    if text.get(start)?.is_ascii_whitespace() {
        return None;
    }
    let before = text.get(limit..start)?;
    let (earlier, blanks) = split_off_blanks(before);
    let is_first_line = limit == 0 && (earlier.is_empty() || earlier == BYTE_ORDER_MARK);
    if !is_first_line && !matches!(earlier.last(), Some(b'\n' | b'\r')) {
        return None;
    }
    // Deleting a line's first word leaves the space after it, so an odd column is not counted.
    Some(width(blanks) & !1)
}

/// Splits `text` before the spaces and tabs at its end.
#[inline]
fn split_off_blanks(text: &[u8]) -> (&[u8], &[u8]) {
    let mut earlier = text;
    while let Some(shorter) = earlier.strip_suffix(b"    ") {
        earlier = shorter;
    }
    while let [shorter @ .., b' ' | b'\t'] = earlier {
        earlier = shorter;
    }
    text.split_at(earlier.len())
}

/// How many columns these spaces and tabs take.
#[inline]
fn width(mut blanks: &[u8]) -> u32 {
    let mut columns = 0;
    while let Some(rest) = blanks.strip_prefix(b"    ") {
        columns = DEEPEST.min(columns + 4);
        blanks = rest;
    }
    for &blank in blanks {
        columns += match blank {
            b'\t' => TAB_STOP - columns % TAB_STOP,
            _ => 1,
        };
        columns = columns.min(DEEPEST);
    }
    columns
}

/// What counts about a token here.
#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    /// Its indentation, if it begins a line.
    pub(super) line: Option<u32>,
    /// Whether it is a keyword or a closer.
    pub(super) is_divider: bool,
}

/// What a symbol on the stack stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Content {
    Phrase,
    /// A keyword or a closer, which may be aligned with the start of its construct, as `else` is.
    Divider,
    /// A phrase that always begins with a keyword, and may be aligned in the same way.
    Clause,
    /// Any other token.
    Token,
    Nothing,
}

/// How a symbol on the stack is indented. It is a number, so that it can be the symbol's note.
///
/// The lowest bits are its [`Content`], the next says whether it begins a line, and the others are
/// its columns plus 1, if they are known. So 0 is a phrase of which nothing is known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Margin(pub(super) u32);

impl Margin {
    const CONTENT: u32 = 7;
    const BEGINS_LINE: u32 = 8;
    const COLUMNS_SHIFT: u32 = 4;

    /// The margin of a token after the symbol `before`.
    #[inline]
    pub(super) fn of_token(look: Look, before: Self) -> Self {
        let margin = match look.line {
            Some(columns) => Self((columns + 1) << Self::COLUMNS_SHIFT | Self::BEGINS_LINE),
            None => Self::of_nothing(before),
        };
        margin.with(if look.is_divider {
            Content::Divider
        } else {
            Content::Token
        })
    }

    /// The margin of an empty nonterminal after the symbol `before`.
    #[inline]
    pub(super) fn of_nothing(before: Self) -> Self {
        Self(before.0 & !Self::BEGINS_LINE).with(Content::Nothing)
    }

    /// The margin of a nonterminal that has this symbol, and then others with the margin `rest`.
    #[inline]
    pub(super) fn join(self, rest: Self) -> Self {
        let first = if self.is_empty() { rest } else { self };
        if first.is_empty() {
            return first;
        }
        first.with(Content::Phrase)
    }

    /// The margin of a nonterminal that `production` has made of symbols with this margin.
    #[inline]
    pub(super) fn reduced<T: Tables>(self, production: Production) -> Self {
        if self.begins_line() && layout_of::<T>(production) & CLAUSE != 0 {
            return self.with(Content::Clause);
        }
        self
    }

    #[inline]
    pub(super) fn begins_line(self) -> bool {
        self.0 & Self::BEGINS_LINE != 0
    }

    /// The indentation of its line, if it begins one, and otherwise that of the symbol before it.
    /// So a block after a condition of several lines has the indentation of its keyword.
    #[inline]
    pub(super) fn columns(self) -> Option<u32> {
        (self.0 >> Self::COLUMNS_SHIFT).checked_sub(1)
    }

    #[inline]
    fn with(self, content: Content) -> Self {
        Self(self.0 & !Self::CONTENT | content as u32)
    }

    #[inline]
    fn is(self, content: Content) -> bool {
        self.0 & Self::CONTENT == content as u32
    }

    #[inline]
    fn is_token(self) -> bool {
        self.is(Content::Divider) || self.is(Content::Token)
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.is(Content::Nothing)
    }
}

/// Which symbols of a production may begin lines that are aligned with its first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alignment {
    /// Only keywords and closers may.
    None,
    /// All may, since it makes a list longer.
    List,
    /// The second may, since it comes just before or after the items of a list.
    Sequence,
}

impl Alignment {
    pub(super) fn of<T: Tables>(production: Production) -> Self {
        match layout_of::<T>(production) & !CLAUSE {
            1 => Self::List,
            2 => Self::Sequence,
            _ => Self::None,
        }
    }
}

/// The bit that marks the productions of a clause.
const CLAUSE: u8 = 4;

/// The entry of [`RepairTables::alignments`](crate::lr::RepairTables::alignments).
fn layout_of<T: Tables>(production: Production) -> u8 {
    let alignments = T::repair_tables().alignments;
    alignments.get(production.0 as usize).copied().unwrap_or(0)
}

/// How a line is indented wrongly for its place in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Misfit {
    /// It is indented less than the line on which its construct begins.
    Offside,
    /// It is indented just as much, as if it were the next construct.
    Level,
    /// It is a closer, and looks as if it closed something further in. That may lack its opener.
    DeepCloser,
    /// It is deeper than the first item of its list.
    DeepItem,
}

impl Misfit {
    /// Whether a closer may be missing before the line.
    #[inline]
    pub(super) fn may_lack_closer(self) -> bool {
        matches!(self, Self::Offside | Self::Level)
    }
}

/// Calls `report` with the position of each of a production's `symbols` that is a misfit.
///
/// Returns the position of an item that is aligned with its list, if there is one.
pub(super) fn find_misfits(
    symbols: &[Margin],
    alignment: Alignment,
    mut report: impl FnMut(usize, Misfit),
) -> Option<usize> {
    let first_position = symbols.iter().position(|it| !it.is_empty())?;
    let first = symbols[first_position];
    let outer = first.columns()?;
    let mut aligned = None;
    for (position, symbol) in symbols.iter().enumerate().skip(first_position + 1) {
        let Some(inner) = symbol.columns().filter(|_| symbol.begins_line()) else {
            continue;
        };
        let is_divider = symbol.is(Content::Divider);
        let is_clause = symbol.is(Content::Clause) && alignment == Alignment::None;
        let is_item = first.begins_line() && alignment == Alignment::List;
        let is_sequel = first.begins_line() && alignment == Alignment::Sequence && position == 1;
        let is_closer = is_divider && position + 1 == symbols.len();
        if inner < outer {
            report(position, Misfit::Offside);
        } else if inner == outer && !(is_divider || is_clause || is_item || is_sequel) {
            report(position, Misfit::Level);
        } else if inner > outer && is_closer && first.is_token() {
            report(position, Misfit::DeepCloser);
        } else if inner > outer && is_item && !symbol.is_token() {
            report(position, Misfit::DeepItem);
        } else if inner == outer && is_item {
            aligned = Some(position);
        }
    }
    aligned
}
