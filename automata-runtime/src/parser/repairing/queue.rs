//! Tokens that wait for the actions. Each is lexed once, however often the search reads it.

use alloc::collections::VecDeque;

use crate::Span;
use crate::captures::CaptureError;
use crate::lexer::{Lex, LexError, Lexer, Unwatched};
use crate::lr::Terminal;
use crate::parser::boundary::{Boundary, LexErrorOf, Lexed};
use crate::parser::gap::Gap;
use crate::parser::grammar::Grammar;
use crate::parser::source::as_lex_error;

/// A lexer's error, with what the lexer knew about it.
#[derive(Clone)]
pub(super) struct Invalid<L> {
    pub(super) error: L,
    pub(super) is_unclosed: bool,
    pub(super) field: Option<CaptureError>,
}

impl<L> Invalid<L> {
    /// The `error` that `lexer` has just yielded.
    pub(super) fn of_lexer<'s, T: Lex<'s, Error = L>>(error: L, lexer: &Lexer<'s, T>) -> Self {
        Self {
            error,
            is_unclosed: lexer.ended_unclosed(),
            field: lexer.field_error(),
        }
    }

    /// The `error` of a lexer that cannot be asked.
    pub(super) fn of_item(error: L) -> Self {
        Self {
            is_unclosed: as_lex_error(&error) == Some(LexError::Unclosed),
            field: None,
            error,
        }
    }
}

/// A token or a lexer's error. An implied token gets no entry, since a repair can change whether
/// it is needed.
#[derive(Clone)]
pub(super) struct Entry<T> {
    /// It is `None` for a lexer's error.
    pub(super) terminal: Option<Terminal>,
    /// It is `None` too once the parser has taken it.
    pub(super) token: Option<T>,
    pub(super) span: Span,
    /// The gap between it and the entry before.
    pub(super) gap: Gap,
    /// Whether the lexer was told to expect what follows the implied token.
    pub(super) follows_implied: bool,
    pub(super) kind: Kind,
}

/// What `#[refine]` functions have said about a token.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    NotAsked,
    /// It keeps the kind that the lexer gave it.
    Own,
    /// It has the kind at this position among its refinements.
    Refined(u32),
}

/// Entries have numbers, which count from the start of the input and may wrap round.
#[derive(Clone)]
pub(super) struct Queue<T, L> {
    entries: VecDeque<Entry<T>>,
    /// The number of the first of those.
    first: usize,
    /// The errors that have not been reported, with the numbers of their entries. They are rare, so
    /// entries have no room for them.
    errors: VecDeque<(usize, Invalid<L>)>,
    /// The gap after the last entry, as far as it is known.
    pub(super) gap: Gap,
    /// What [`Entry::follows_implied`] will be for the next entry.
    follows_implied: bool,
    /// Whether more input may come, after what the present [`Supply`] has.
    pub(super) is_open: bool,
}

impl<T, L> Queue<T, L> {
    pub(super) fn new(is_open: bool) -> Self {
        Self {
            entries: VecDeque::new(),
            first: 0,
            errors: VecDeque::new(),
            gap: Gap::None,
            follows_implied: false,
            is_open,
        }
    }

    /// Adds an item that lies after [`Queue::gap`].
    #[inline]
    pub(super) fn push<'s, G: Grammar<'s, Token = T>>(
        &mut self,
        item: Result<T, Invalid<L>>,
        span: Span,
    ) {
        let number = self.first.wrapping_add(self.entries.len());
        let token = match item {
            Ok(token) => Some(token),
            Err(invalid) => {
                self.errors.push_back((number, invalid));
                None
            }
        };
        self.entries.push_back(Entry {
            terminal: token.as_ref().map(G::terminal),
            token,
            span,
            gap: core::mem::take(&mut self.gap),
            follows_implied: core::mem::take(&mut self.follows_implied),
            kind: Kind::NotAsked,
        });
    }

    #[inline]
    pub(super) fn get(&mut self, number: usize) -> Option<&mut Entry<T>> {
        self.entries.get_mut(number.wrapping_sub(self.first))
    }

    /// How many entries there are from `number` on.
    pub(super) fn count_from(&self, number: usize) -> usize {
        self.entries.len() - number.wrapping_sub(self.first)
    }

    /// Takes the error of the entry `number`, and drops the entries before that.
    pub(super) fn take_error(&mut self, number: usize) -> Option<Invalid<L>> {
        self.drop_before(number);
        self.errors.front().filter(|(own, _)| *own == number)?;
        self.errors.pop_front().map(|(_, invalid)| invalid)
    }

    /// Drops the entries before `number`.
    pub(super) fn drop_before(&mut self, number: usize) {
        let count = number.wrapping_sub(self.first);
        let is_dropped = |(own, _): &(usize, _)| own.wrapping_sub(self.first) < count;
        while self.errors.front().is_some_and(is_dropped) {
            self.errors.pop_front();
        }
        self.entries.drain(..count);
        self.first = number;
    }
}

/// What a [`Supply`] has come to.
pub(super) enum Supplied {
    /// It has added an entry to the queue.
    Entry,
    /// The parser must take the implied token before it can read on.
    Implied,
    Nothing,
}

/// Fills a queue when the search comes to its end. It is used through `dyn`, so that the search is
/// compiled once for all the entry points of a grammar.
pub(super) trait Supply<T, L> {
    /// Reads one item. `boundary` and `allows` tell of the parser at the end of the queue.
    fn fill(
        &mut self,
        queue: &mut Queue<T, L>,
        boundary: Boundary,
        allows: &mut dyn FnMut(Terminal) -> bool,
    ) -> Supplied;
}

pub(super) struct LexerSupply<'a, 's, 't, G: Grammar<'s, Token: Lex<'t>>> {
    lexer: &'a mut Lexer<'t, G::Token>,
    /// The position in the source up to which gaps have been measured.
    measured: usize,
}

impl<'a, 's, 't, G: Grammar<'s, Token: Lex<'t>>> LexerSupply<'a, 's, 't, G> {
    pub(super) fn new(lexer: &'a mut Lexer<'t, G::Token>) -> Self {
        let measured = lexer.span().end;
        Self { lexer, measured }
    }
}

impl<'s, 't, G: Grammar<'s, Token: Lex<'t>>> Supply<G::Token, LexErrorOf<'t, G::Token>>
    for LexerSupply<'_, 's, 't, G>
{
    fn fill(
        &mut self,
        queue: &mut Queue<G::Token, LexErrorOf<'t, G::Token>>,
        mut boundary: Boundary,
        mut allows: &mut dyn FnMut(Terminal) -> bool,
    ) -> Supplied {
        boundary.gap = queue.gap;
        boundary.measured = self.measured;
        let lexed = boundary.lex::<G>(self.lexer, &mut allows, &mut Unwatched);
        queue.gap = boundary.gap;
        self.measured = boundary.measured;
        let item = match lexed {
            Lexed::Item(item) | Lexed::ItemAfterImplied(item) => item,
            Lexed::Implied => {
                queue.follows_implied = true;
                return Supplied::Implied;
            }
            Lexed::End => return Supplied::Nothing,
        };
        let span = self.lexer.span();
        boundary.pass::<G>(item.as_ref().ok().map(G::terminal), span.end);
        self.measured = boundary.measured;
        let item = item.map_err(|error| Invalid::of_lexer(error, self.lexer));
        queue.push::<G>(item, span);
        Supplied::Entry
    }
}
