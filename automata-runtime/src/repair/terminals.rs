//! What the search knows about a grammar's terminals, and which edits a person would prefer.

use alloc::vec::Vec;

use super::description::INVALID;
use super::indentation::Look;
use super::reader::Symbol;
use crate::lr::{Tables, Terminal};
use crate::parser::{Grammar, Implied};

/// The costs of edits. All are less than twice the least, so that their number counts first.
pub(super) mod cost {
    /// Replacing a word by a keyword that is spelled nearly the same.
    pub(in crate::repair) const RESPELL: u32 = 12;
    /// Deleting a lexer's error, or the second of two equal tokens.
    pub(in crate::repair) const DELETE_SLIP: u32 = 14;
    /// Inserting a separator or a closer. Other classes cost more.
    pub(in crate::repair) const INSERT: u32 = 16;
    pub(in crate::repair) const DELETE: u32 = 19;
    /// The dearest of the edits that are tried first.
    pub(in crate::repair) const CHEAP: u32 = DELETE;
    /// What replacing a token costs, on top of inserting the new one.
    pub(in crate::repair) const REPLACE: u32 = 7;
    /// Deleting one blank of an indentation.
    pub(in crate::repair) const OUTDENT: u32 = 4;
    /// What an edit costs more if it lies before the place where the error has shown.
    pub(in crate::repair) const EARLY: u32 = 2;
    /// What a deletion costs more if the token keeps its effect on the lexer.
    pub(in crate::repair) const LASTING_EFFECT: u32 = 2;
    /// What an edit costs more if it makes the lexer enter a mode, which changes all that follows.
    pub(in crate::repair) const ENTER_MODE: u32 = 8;
    /// A line that is indented wrongly for a parse.
    pub(in crate::repair) const MISFIT: u32 = 12;
}

/// The weight of a token without a pattern in a completion, where others have 1. The lexer may
/// never yield it, as with a token that leads the parser into a dead end.
const UNWRITTEN_WEIGHT: u32 = 8;

/// A sort of terminal. The generator numbers them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Class {
    Separator,
    Closer,
    Name,
    Sign,
    Keyword,
    Literal,
    Unwritten,
}

impl Class {
    const ALL: [Self; 7] = [
        Self::Separator,
        Self::Closer,
        Self::Name,
        Self::Sign,
        Self::Keyword,
        Self::Literal,
        Self::Unwritten,
    ];

    #[inline]
    fn insertion_cost(self) -> u32 {
        match self {
            Self::Separator | Self::Closer => cost::INSERT,
            Self::Name => cost::INSERT + 2,
            Self::Sign => cost::INSERT + 4,
            Self::Keyword | Self::Literal => cost::INSERT + 5,
            Self::Unwritten => cost::INSERT + 10,
        }
    }
}

/// The terminals of a grammar.
#[derive(Clone)]
pub(crate) struct Terminals {
    /// Those that may be inserted, with the cheapest first.
    pub(super) insertable: Vec<Terminal>,
    /// Whether that leaves any token out.
    pub(super) is_restricted: bool,
    pub(super) implied: Option<Implied>,
    /// [`Grammar::refinements`], unless the reader has refined its tokens already.
    pub(super) refinements: fn(Terminal) -> &'static [Terminal],
    names: &'static [&'static str],
    /// What errors call each terminal, with its label if it has one.
    labels: &'static [&'static str],
    classes: &'static [u8],
}

impl Terminals {
    pub(crate) fn of<'s, G: Grammar<'s>>(can_insert: impl Fn(Terminal) -> bool) -> Self {
        // The last two terminals are `error` and the end of the input.
        let token_count = G::Tables::end().0 - 1;
        let mut terminals = Self {
            insertable: Vec::new(),
            is_restricted: false,
            implied: G::implied(),
            refinements: if G::REFINES_AT_ONCE {
                |_| &[]
            } else {
                G::refinements
            },
            names: G::names(),
            labels: G::labels().map_or(G::names(), |labels| labels.found),
            classes: G::Tables::repair_tables().classes,
        };
        let tokens = (0..token_count).map(Terminal);
        let mut insertable: Vec<_> = tokens.filter(|&it| can_insert(it)).collect();
        insertable.sort_by_key(|&it| (!terminals.is_silent(it), terminals.insertion_cost(it)));
        terminals.is_restricted = insertable.len() < token_count as usize;
        terminals.insertable = insertable;
        terminals
    }

    #[inline]
    fn class(&self, terminal: Terminal) -> Class {
        let number = self.classes.get(terminal.0 as usize);
        number.map_or(Class::Sign, |&number| Class::ALL[usize::from(number)])
    }

    #[inline]
    pub(super) fn insertion_cost(&self, terminal: Terminal) -> u32 {
        self.class(terminal).insertion_cost()
    }

    /// What `terminal` adds to the length of a completion. The generator weighs it the same.
    #[inline]
    pub(super) fn weight(&self, terminal: Terminal) -> u32 {
        if self.class(terminal) == Class::Unwritten && !self.is_implied(terminal) {
            UNWRITTEN_WEIGHT
        } else {
            1
        }
    }

    #[inline]
    pub(super) fn is_closer(&self, terminal: Terminal) -> bool {
        self.class(terminal) == Class::Closer
    }

    /// How `terminal` looks, if it has the indentation `line`.
    #[inline]
    pub(super) fn look(&self, terminal: Terminal, line: Option<u32>) -> Look {
        let is_divider = matches!(self.class(terminal), Class::Keyword | Class::Closer);
        Look { line, is_divider }
    }

    /// Whether `terminal` has no pattern, so that the lexer may never yield it.
    #[inline]
    pub(super) fn is_unwritten(&self, terminal: Terminal) -> bool {
        self.class(terminal) == Class::Unwritten
    }

    /// Whether `terminal` seldom begins a line with more after it.
    #[inline]
    pub(super) fn trails(&self, terminal: Terminal) -> bool {
        matches!(self.class(terminal), Class::Separator | Class::Closer)
    }

    #[inline]
    pub(super) fn is_implied(&self, terminal: Terminal) -> bool {
        self.implied.is_some_and(|it| it.terminal == terminal)
    }

    /// Whether `terminal` is an implied token that cannot be written.
    #[inline]
    pub(super) fn is_silent(&self, terminal: Terminal) -> bool {
        self.is_implied(terminal) && self.class(terminal) == Class::Unwritten
    }

    /// What a repair calls `symbol`.
    #[inline]
    pub(super) fn name(&self, symbol: Symbol) -> &'static str {
        match symbol {
            Symbol::Token(terminal) if self.is_silent(terminal) => "a line break",
            Symbol::Token(terminal) => self.labels[terminal.0 as usize],
            Symbol::Invalid | Symbol::Unknown => INVALID,
        }
    }

    /// Whether `word` looks like a misspelling of the keyword `terminal`.
    #[inline]
    pub(super) fn is_misspelt(&self, terminal: Terminal, word: &[u8]) -> bool {
        let name = self.names[terminal.0 as usize].as_bytes();
        let [b'"', keyword @ .., b'"'] = name else {
            return false;
        };
        let is_word = |text: &[u8]| text.len() > 1 && text[0].is_ascii_alphabetic();
        is_word(keyword) && is_word(word) && differ_by_a_slip(keyword, word)
    }
}

/// Whether two words differ at most in case, and in one letter or the order of two neighbours.
#[inline]
fn differ_by_a_slip(one: &[u8], other: &[u8]) -> bool {
    let same = |(a, b): &(&u8, &u8)| a.eq_ignore_ascii_case(b);
    let prefix = one.iter().zip(other).take_while(same).count();
    let one = &one[prefix..];
    let other = &other[prefix..];
    let from_ends = one.iter().rev().zip(other.iter().rev());
    let suffix = from_ends.take_while(same).count();
    match (&one[..one.len() - suffix], &other[..other.len() - suffix]) {
        ([] | [_], [] | [_]) => true,
        ([a, b], [c, d]) => a == d && b == c,
        _ => false,
    }
}
