//! The place between two tokens: how wide its gap is, and whether a token is implied there.
//!
//! The functions here take the parser as `allows`, which says whether it could take a column of its
//! tables next. So they serve an LR parser, a forked one and one that is recovering alike.

use core::marker::PhantomData;

use super::gap::{Gap, has_line_break};
use super::grammar::Grammar;
use crate::lexer::{Feedback, Found, Lex, Lexer, Machine, Watcher};
use crate::lr::{Tables, Terminal};

/// Whether the parser could take a token that the lexer calls `terminal`, after `gap`.
///
/// A token that may yet be refined fits if any of its kinds does.
#[inline]
pub(crate) fn takes<'g, G: Grammar<'g>>(
    terminal: Terminal,
    gap: Gap,
    allows: &mut impl FnMut(Terminal) -> bool,
) -> bool {
    let column = gap.column::<G::Tables>(terminal);
    allows(column) || G::refinements(column).iter().any(|&kind| allows(kind))
}

/// What is known of the place after the latest token.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Boundary {
    /// The gap as far as it has been measured.
    pub(crate) gap: Gap,
    /// The position in the source up to which that is.
    pub(crate) measured: usize,
    /// Whether the latest token is one of `after(…)`.
    ends_statement: bool,
    /// Whether a token has been implied here. That happens at most once.
    has_implied: bool,
}

/// What a lexer has come to.
pub(crate) enum Lexed<T, E> {
    /// A token or an error, at the lexer's span.
    Item(Result<T, E>),
    /// The same, but the implied token comes before it.
    ItemAfterImplied(Result<T, E>),
    /// The implied token comes next. The lexer has stepped back, to read on after that.
    Implied,
    /// The end of its source.
    End,
}

impl Boundary {
    /// Moves on to the place after a token, or after a lexer's error, which has no terminal.
    #[inline(always)]
    pub(crate) fn pass<'g, G: Grammar<'g>>(&mut self, terminal: Option<Terminal>, end: usize) {
        if !G::NEEDS_GAPS {
            return;
        }
        self.gap = Gap::None;
        // An error may point back, as that of an unclosed mode does to its opener.
        if terminal.is_some() || end > self.measured {
            self.measured = end;
        }
        if let Some(implied) = G::implied() {
            // Wrong text at the end of a line must not join that line to the next.
            if let Some(terminal) = terminal
                && !implied.after.is_empty()
            {
                self.ends_statement = implied.after.contains(&terminal);
            }
            self.has_implied = false;
        }
    }

    /// Moves on past an item that a repair deletes. Its gap counts for the next token.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn pass_deleted(&mut self, end: usize) {
        self.measured = self.measured.max(end);
    }

    /// Moves on past a token that a repair inserts, which touches the one before it.
    #[cfg(feature = "alloc")]
    pub(crate) fn pass_inserted<'g, G: Grammar<'g>>(&mut self, terminal: Terminal) {
        let gap = self.gap;
        self.pass::<G>(Some(terminal), self.measured);
        self.gap = gap;
    }

    /// Notes that the implied token comes here. Returns `false` if it has come already.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn insist(&mut self) -> bool {
        !core::mem::replace(&mut self.has_implied, true)
    }

    /// Makes `adjustment` for a repair, if it concerns the gap.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn adjust(&mut self, adjustment: crate::lexer::Adjustment) {
        if adjustment == crate::lexer::Adjustment::CloseGap {
            self.gap = Gap::None;
        }
    }

    /// Extends the gap up to `end`. No byte is read twice, however often the parser is asked.
    #[inline(always)]
    fn measure(&mut self, source: &[u8], end: usize) {
        if self.measured < end {
            if has_line_break(&source[self.measured..end]) {
                self.gap = Gap::LineBreak;
            } else if self.gap == Gap::None {
                self.gap = Gap::Space;
            }
            self.measured = end;
        }
    }

    /// Whether the implied token comes before `next`, which is `None` for a lexer's error. If so,
    /// the caller must hand it to the parser.
    #[inline(always)]
    pub(crate) fn implies<'g, G: Grammar<'g>>(
        &mut self,
        next: Option<Terminal>,
        allows: &mut impl FnMut(Terminal) -> bool,
    ) -> bool {
        let Some(implied) = G::implied() else {
            return false;
        };
        let ends_line = self.gap == Gap::LineBreak || next == Some(G::Tables::end());
        let is_closer = next.is_some_and(|it| implied.before.contains(&it));
        if !(ends_line || is_closer) || self.has_implied {
            return false;
        }
        let is_certain = ends_line && self.ends_statement;
        let may_mend = is_closer || implied.after.is_empty();
        // The implied token is asked about first, since the tables mostly refuse it in one step.
        self.has_implied = is_certain
            || (may_mend
                && allows(implied.terminal)
                && !next.is_some_and(|next| takes::<G>(next, self.gap, allows)));
        self.has_implied
    }

    /// Reads the next item of `lexer` with the parser's help, and measures the gap before it.
    #[inline(always)]
    pub(crate) fn lex<'g, 's, G: Grammar<'g, Token: Lex<'s>>>(
        &mut self,
        lexer: &mut Lexer<'s, G::Token>,
        allows: &mut impl FnMut(Terminal) -> bool,
        watcher: &mut impl Watcher,
    ) -> Lexed<G::Token, LexErrorOf<'s, G::Token>> {
        let source = lexer.bytes();
        let mut questions = Questions::<'_, 'g, G, _> {
            boundary: self,
            source,
            kinds: <G::Token as crate::Lexicon<'s>>::Machine::kinds(),
            allows,
            progress: Progress::NotAsked,
            grammar: PhantomData,
        };
        let item = lexer.next_for(&mut questions, watcher);
        let progress = questions.progress;
        if G::NEEDS_GAPS {
            self.measure(source, lexer.place().start);
        }
        match (item, progress) {
            (None, Progress::Interrupted) => Lexed::Implied,
            (None, _) => Lexed::End,
            (Some(item), Progress::NothingImplied) => Lexed::Item(item),
            (Some(item), _) => {
                if self.implies::<G>(item.as_ref().ok().map(G::terminal), allows) {
                    Lexed::ItemAfterImplied(item)
                } else {
                    Lexed::Item(item)
                }
            }
        }
    }
}

pub(crate) type LexErrorOf<'s, T> = <T as crate::Lexicon<'s>>::Error;

/// What has happened to the lexer's latest match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// It does not depend on the parser. An implied token would not change it, so that can be
    /// decided after its callback has said which token it is.
    NotAsked,
    /// It depends on the parser, so an implied token must be decided on before its callback runs.
    Asked,
    NothingImplied,
    Interrupted,
}

/// Puts a lexer's questions to a parser.
struct Questions<'a, 'g, G, A> {
    boundary: &'a mut Boundary,
    source: &'a [u8],
    /// [`Machine::KINDS`].
    kinds: &'static [u32],
    allows: &'a mut A,
    progress: Progress,
    grammar: PhantomData<(G, &'g ())>,
}

impl<'g, G: Grammar<'g>, A: FnMut(Terminal) -> bool> Feedback for Questions<'_, 'g, G, A> {
    #[inline(always)]
    fn expectations(&mut self, start: usize) -> Option<impl FnMut(u32) -> bool> {
        self.progress = Progress::Asked;
        if G::NEEDS_GAPS {
            self.boundary.measure(self.source, start);
        }
        let gap = self.boundary.gap;
        let allows = &mut *self.allows;
        Some(move |kind| takes::<G>(G::terminal_of_kind(kind), gap, allows))
    }

    #[inline(always)]
    fn interrupts(&mut self, outcome: u32) -> bool {
        if G::implied().is_none() || self.kinds.is_empty() || self.progress == Progress::NotAsked {
            return false;
        }
        let kind = self.kinds.get(outcome as usize).copied();
        let is_item = kind.map_or(outcome == Found::NO_MATCH, |kind| kind != Found::NO_KIND);
        // `NothingImplied` is left from an earlier match, which a callback has skipped.
        if self.progress == Progress::NothingImplied || !is_item {
            self.progress = Progress::NotAsked;
            return false;
        }
        let next = kind.map(G::terminal_of_kind);
        let is_implied = self.boundary.implies::<G>(next, self.allows);
        self.progress = if is_implied {
            Progress::Interrupted
        } else {
            Progress::NothingImplied
        };
        is_implied
    }
}
