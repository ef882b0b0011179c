//! Readers that also have the values of what they read.

use core::cell::RefCell;
use core::mem;

use super::queue::{Entry, Invalid, Queue, Supplied, Supply};
use crate::lexer::{Adjustment, Lex};
use crate::lr::{Tables, Terminal};
use crate::parser::boundary::{Boundary, LexErrorOf};
use crate::parser::gap::Gap;
use crate::parser::grammar::Grammar;
use crate::repair::{Item, Reader, Symbol, TextReader};

/// The input of a parser that repairs. The methods are about the item that was just read.
pub(super) trait Tape<T, L>: Reader {
    /// Takes its token.
    fn take_token(&mut self) -> Option<T>;

    /// Its token for an error to keep, if there can be two. This is called on a clone.
    fn spare_token(&mut self) -> Option<T>;

    /// Takes its error. This is called on a clone too.
    fn take_error(&mut self) -> Option<Invalid<L>>;

    /// Whether fewer than `count` items have arrived from here on, and more may come.
    fn awaits(&self, _count: usize) -> bool {
        false
    }
}

impl<'g, 's, G> Tape<G::Token, LexErrorOf<'s, G::Token>> for TextReader<'g, 's, G>
where
    G: Grammar<'g, Token: Lex<'s, Extras: Clone>>,
{
    fn take_token(&mut self) -> Option<G::Token> {
        self.take_item()?.ok()
    }

    fn spare_token(&mut self) -> Option<G::Token> {
        self.take_token()
    }

    fn take_error(&mut self) -> Option<Invalid<LexErrorOf<'s, G::Token>>> {
        let error = self.take_item()?.err()?;
        Some(Invalid::of_lexer(error, &self.lexer))
    }
}

/// What all the cursors on a queue share.
pub(super) struct Reel<'a, T, L> {
    pub(super) queue: &'a mut Queue<T, L>,
    /// It is `None` once it has had nothing.
    supply: Option<&'a mut dyn Supply<T, L>>,
    /// The supply is not asked for the entry with this number.
    limit: Option<usize>,
    /// Whether a cursor has come to an item that has not arrived.
    pub(super) has_run_out: bool,
}

impl<'a, T, L> Reel<'a, T, L> {
    pub(super) fn new(
        queue: &'a mut Queue<T, L>,
        supply: Option<&'a mut dyn Supply<T, L>>,
    ) -> RefCell<Self> {
        RefCell::new(Self {
            queue,
            supply,
            limit: None,
            has_run_out: false,
        })
    }

    /// Drops the entries before the number `first`, and lets cursors read `count` from there.
    pub(super) fn begin_window(&mut self, first: usize, count: usize) {
        self.queue.drop_before(first);
        self.limit = Some(first.wrapping_add(count));
        self.has_run_out = false;
    }
}

/// A place between two entries of a queue.
#[derive(Clone, Copy, Default)]
pub(super) struct Bookmark {
    /// The number of the next entry.
    pub(super) next: usize,
    /// Where the last item ended.
    position: usize,
    pub(super) boundary: Boundary,
    /// Whether a token has been implied for the next entry. No other is, even after an insertion.
    is_held: bool,
}

impl Bookmark {
    /// The start of a queue, whose first entry comes after the byte `position`.
    #[inline]
    pub(super) fn new(position: usize, boundary: Boundary) -> Self {
        Self {
            next: 0,
            position,
            boundary,
            is_held: false,
        }
    }
}

/// Reads a queue. Unlike text, that stays as it is, whatever a repair does before it.
pub(super) struct Cursor<'r, 'a, 's, G: Grammar<'s>, L> {
    pub(super) reel: &'r RefCell<Reel<'a, G::Token, L>>,
    text: &'r [u8],
    pub(super) bookmark: Bookmark,
    /// Whether the item that was just read is the implied token.
    is_implied: bool,
}

impl<'r, 'a, 's, G: Grammar<'s>, L> Cursor<'r, 'a, 's, G, L> {
    /// `text` is what the spans refer to, or else empty.
    pub(super) fn new(
        reel: &'r RefCell<Reel<'a, G::Token, L>>,
        text: &'r [u8],
        bookmark: Bookmark,
    ) -> Self {
        Self {
            reel,
            text,
            bookmark,
            is_implied: false,
        }
    }

    /// How many entries the queue has from here on.
    pub(super) fn held(&self) -> usize {
        self.reel.borrow().queue.count_from(self.bookmark.next)
    }

    /// Calls `work` with the entry that was just read, unless that was the implied token.
    pub(super) fn with_entry<R>(&self, work: impl FnOnce(&mut Entry<G::Token>) -> R) -> Option<R> {
        if self.is_implied {
            return None;
        }
        let number = self.bookmark.next.wrapping_sub(1);
        self.reel.borrow_mut().queue.get(number).map(work)
    }

    /// The next item, which the boundary has yet to pass. Returns whether it has an entry too.
    #[inline]
    fn next(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> (Item, bool) {
        self.is_implied = false;
        let mut reel = self.reel.borrow_mut();
        let reel = &mut *reel;
        let Bookmark {
            next,
            boundary,
            is_held,
            ..
        } = &mut self.bookmark;
        if reel.queue.count_from(*next) == 0
            && reel.limit != Some(*next)
            && let Some(supply) = &mut reel.supply
        {
            match supply.fill(reel.queue, *boundary, allows) {
                Supplied::Entry => {}
                Supplied::Implied if boundary.insist() => return (self.imply(), false),
                Supplied::Implied => unreachable!("a token is implied only once in a place"),
                Supplied::Nothing => reel.supply = None,
            }
        }
        let Some(entry) = reel.queue.get(*next) else {
            reel.has_run_out |= reel.queue.is_open;
            return (self.end(reel.queue, allows), false);
        };
        boundary.gap = boundary.gap.max(entry.gap);
        if !mem::take(is_held) && implies::<G>(boundary, entry, allows) {
            *is_held = !entry.follows_implied;
            return (self.imply(), false);
        }
        let item = Item {
            symbol: entry.terminal.map_or(Symbol::Invalid, Symbol::Token),
            gap: boundary.gap,
            span: entry.span.clone(),
        };
        *next = next.wrapping_add(1);
        self.bookmark.position = self.bookmark.position.max(item.span.end);
        (item, true)
    }

    /// What comes after the last entry of `queue`.
    fn end(
        &mut self,
        queue: &Queue<G::Token, L>,
        allows: &mut impl FnMut(Terminal) -> bool,
    ) -> Item {
        let end = G::Tables::end();
        let boundary = &mut self.bookmark.boundary;
        boundary.gap = boundary.gap.max(queue.gap);
        if !queue.is_open && boundary.implies::<G>(Some(end), allows) {
            return self.imply();
        }
        let length = self.text.len().max(self.bookmark.position);
        Item {
            symbol: if queue.is_open {
                Symbol::Unknown
            } else {
                Symbol::Token(end)
            },
            gap: self.bookmark.boundary.gap,
            span: length..length,
        }
    }

    fn imply(&mut self) -> Item {
        self.is_implied = true;
        let implied = G::implied().expect("only a grammar with `implied` implies a token");
        let position = self.bookmark.position;
        Item {
            symbol: Symbol::Token(implied.terminal),
            gap: Gap::None,
            span: position..position,
        }
    }
}

/// Whether the implied token comes before `entry`.
#[inline]
fn implies<'s, G: Grammar<'s>>(
    boundary: &mut Boundary,
    entry: &Entry<G::Token>,
    allows: &mut impl FnMut(Terminal) -> bool,
) -> bool {
    if boundary.implies::<G>(entry.terminal, allows) {
        return true;
    }
    // Before the implied token, the lexer saw another token here, which did call for it.
    entry.follows_implied && G::implied().is_some_and(|it| allows(it.terminal)) && boundary.insist()
}

impl<'s, G: Grammar<'s>, L> Reader for Cursor<'_, '_, 's, G, L> {
    fn read(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        let (item, has_entry) = self.next(allows);
        if has_entry {
            let terminal = match item.symbol {
                Symbol::Token(terminal) => Some(terminal),
                Symbol::Invalid | Symbol::Unknown => None,
            };
            self.bookmark.boundary.pass::<G>(terminal, item.span.end);
        }
        item
    }

    fn delete(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        let implied = G::implied().map(|it| it.terminal);
        let (item, _) = self.next(&mut |column| Some(column) != implied && allows(column));
        item
    }

    fn insert(&mut self, terminal: Terminal) {
        self.bookmark.boundary.pass_inserted::<G>(terminal);
    }

    fn position(&self) -> usize {
        self.bookmark.position
    }

    fn text(&self) -> &[u8] {
        self.text
    }

    fn adjust(&mut self, adjustment: Adjustment) {
        self.bookmark.boundary.adjust(adjustment);
    }
}

impl<'s, G: Grammar<'s>, L> Tape<G::Token, L> for Cursor<'_, '_, 's, G, L> {
    fn take_token(&mut self) -> Option<G::Token> {
        let token = self.with_entry(|entry| entry.token.take());
        token.unwrap_or_else(G::implied_token)
    }

    fn spare_token(&mut self) -> Option<G::Token> {
        let token = self.with_entry(|entry| entry.token.as_ref().and_then(G::copy));
        token.unwrap_or_else(G::implied_token)
    }

    fn take_error(&mut self) -> Option<Invalid<L>> {
        let number = self.bookmark.next.wrapping_sub(1);
        self.reel.borrow_mut().queue.take_error(number)
    }

    fn awaits(&self, count: usize) -> bool {
        self.reel.borrow().queue.is_open && self.held() < count
    }
}

impl<'s, G: Grammar<'s>, L> Clone for Cursor<'_, '_, 's, G, L> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
