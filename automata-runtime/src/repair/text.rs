//! Reading tokens from text, with the parser's own lexer.

use super::reader::{Item, Reader, Symbol};
use crate::Span;
use crate::lexer::{Adjustment, Lex, Lexer, Nesting, Unwatched, Watcher};
use crate::lr::{Tables, Terminal};
use crate::parser::{Boundary, Gap, Grammar, LexErrorOf, Lexed};

type Value<'s, T> = Result<T, LexErrorOf<'s, T>>;

/// What an item is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// See [`Reader::read`].
    Keep,
    /// The same, but the token's value is dropped at once, which is quicker.
    Pass,
    /// See [`Reader::delete`].
    Delete,
}

/// A lexer, with what is known of the place after its latest token.
pub(crate) struct TextReader<'g, 's, G: Grammar<'g, Token: Lex<'s>>> {
    pub(crate) lexer: Lexer<'s, G::Token>,
    pub(crate) boundary: Boundary,
    position: usize,
    /// An item that has been lexed, and waits behind an implied token.
    held: Option<(Symbol, Span)>,
    /// The value of the item that was lexed last. A clone has none.
    value: Option<Value<'s, G::Token>>,
    /// Whether the item that was just read is the implied token.
    is_implied: bool,
    /// If tokens are refined at once, the terminal that the lexer has given the latest one.
    unrefined: Option<Terminal>,
}

impl<'g, 's, G: Grammar<'g, Token: Lex<'s>>> TextReader<'g, 's, G> {
    /// Reads on from where `lexer` stands.
    pub(crate) fn new(lexer: Lexer<'s, G::Token>, boundary: Boundary) -> Self {
        Self {
            position: lexer.place().end,
            lexer,
            boundary,
            held: None,
            value: None,
            is_implied: false,
            unrefined: None,
        }
    }

    /// The token or the lexer's error that was just read or deleted.
    pub(crate) fn take_item(&mut self) -> Option<Value<'s, G::Token>> {
        if self.is_implied {
            return G::implied_token().map(Ok);
        }
        self.value.take()
    }

    /// Forgets what was read, after the lexer has been moved to a place that has this `boundary`.
    pub(crate) fn start_anew(&mut self, boundary: Boundary) {
        self.boundary = boundary;
        self.position = self.lexer.place().end;
        self.held = None;
    }

    /// Whether the item that was just read is the implied token.
    pub(crate) fn has_implied(&self) -> bool {
        self.is_implied
    }

    /// Reads or deletes the next item, and tells `watcher` of the skips before it.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        purpose: Purpose,
        allows: &mut impl FnMut(Terminal) -> bool,
        watcher: &mut impl Watcher,
    ) -> Item {
        let implied = G::implied().map(|it| it.terminal);
        let refused = implied.filter(|_| purpose == Purpose::Delete);
        let item = self.next(
            purpose,
            &mut |it| Some(it) != refused && allows(it),
            watcher,
        );
        match (purpose, item.symbol) {
            _ if !G::NEEDS_GAPS || !self.is_lexed(&item) => {}
            (Purpose::Delete, _) => self.boundary.pass_deleted(item.span.end),
            (_, Symbol::Token(_)) if G::REFINES_AT_ONCE => {
                self.boundary.pass::<G>(self.unrefined, item.span.end);
            }
            (_, Symbol::Token(terminal)) => self.boundary.pass::<G>(Some(terminal), item.span.end),
            _ => self.boundary.pass::<G>(None, item.span.end),
        }
        item
    }

    /// The next item. The boundary does not move on.
    #[inline(always)]
    fn next(
        &mut self,
        purpose: Purpose,
        allows: &mut impl FnMut(Terminal) -> bool,
        watcher: &mut impl Watcher,
    ) -> Item {
        self.is_implied = false;
        // Testing first saves a store for each token.
        if G::implied().is_some()
            && self.held.is_some()
            && let Some((symbol, span)) = self.held.take()
        {
            return self.item(symbol, span);
        }
        match self.boundary.lex::<G>(&mut self.lexer, allows, watcher) {
            Lexed::Item(value) => {
                let symbol = self.store(purpose, value);
                self.item(symbol, self.lexer.place())
            }
            Lexed::ItemAfterImplied(value) => {
                self.held = Some((self.store(purpose, value), self.lexer.place()));
                self.imply()
            }
            Lexed::Implied => self.imply(),
            Lexed::End => {
                let end = G::Tables::end();
                if self.boundary.implies::<G>(Some(end), allows) {
                    return self.imply();
                }
                let length = self.lexer.bytes().len();
                Item {
                    symbol: Symbol::Token(end),
                    gap: self.boundary.gap,
                    span: length..length,
                }
            }
        }
    }

    #[inline(always)]
    fn store(&mut self, purpose: Purpose, value: Value<'s, G::Token>) -> Symbol {
        let symbol = match &value {
            Ok(token) if G::REFINES_AT_ONCE => {
                self.unrefined = Some(G::terminal(token));
                let text = &self.lexer.bytes()[self.lexer.place()];
                Symbol::Token(G::refine_at_once(token, text))
            }
            Ok(token) => Symbol::Token(G::terminal(token)),
            Err(_) => Symbol::Invalid,
        };
        if purpose != Purpose::Pass {
            self.value = Some(value);
        }
        symbol
    }

    #[inline(always)]
    fn item(&mut self, symbol: Symbol, span: Span) -> Item {
        self.position = self.position.max(span.end);
        let gap = self.boundary.gap;
        Item { symbol, gap, span }
    }

    fn imply(&mut self) -> Item {
        self.is_implied = true;
        let implied = G::implied().expect("only a grammar with `implied` implies a token");
        Item {
            symbol: Symbol::Token(implied.terminal),
            gap: Gap::None,
            span: self.position..self.position,
        }
    }

    /// Whether `item`, which was just read, is a part of the text.
    fn is_lexed(&self, item: &Item) -> bool {
        !self.is_implied && item.symbol != Symbol::Token(G::Tables::end())
    }
}

impl<'g, 's, G: Grammar<'g, Token: Lex<'s, Extras: Clone>>> Reader for TextReader<'g, 's, G> {
    fn read(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        self.advance(Purpose::Keep, allows, &mut Unwatched)
    }

    fn delete(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        self.advance(Purpose::Delete, allows, &mut Unwatched)
    }

    fn peek_before(&self, end: usize, allows: &mut impl FnMut(Terminal) -> bool) -> Option<Item> {
        Some(self.cut_off_at(end).read(allows))
    }

    fn insert(&mut self, terminal: Terminal) {
        self.boundary.pass_inserted::<G>(terminal);
    }

    fn position(&self) -> usize {
        self.position
    }

    fn text(&self) -> &[u8] {
        self.lexer.bytes()
    }

    fn adjust(&mut self, adjustment: Adjustment) {
        self.boundary.adjust(adjustment);
        self.lexer.adjust(adjustment);
    }

    fn nesting(&self) -> Nesting {
        self.lexer.nesting()
    }

    fn effects(&self, terminal: Terminal) -> impl Iterator<Item = Adjustment> {
        let is_wanted = move |kind| G::terminal_of_kind(kind) == terminal;
        self.lexer.effects(is_wanted)
    }

    fn block_terminals(&self) -> Option<[Terminal; 2]> {
        let tokens = Lexer::<G::Token>::block_tokens()?;
        Some(tokens.each_ref().map(G::terminal))
    }
}

impl<'g, 's, G: Grammar<'g, Token: Lex<'s, Extras: Clone>>> TextReader<'g, 's, G> {
    /// A clone whose text ends at about the byte `end`.
    pub(crate) fn cut_off_at(&self, end: usize) -> Self {
        self.clone_with(self.lexer.cut_off_at(end))
    }

    fn clone_with(&self, lexer: Lexer<'s, G::Token>) -> Self {
        Self {
            lexer,
            held: self.held.clone(),
            value: None,
            ..*self
        }
    }

    /// Goes to where `other` is in the same text. That copies less than a clone does.
    pub(crate) fn move_to(&mut self, other: &Self) {
        self.lexer.move_to(&other.lexer);
        self.boundary = other.boundary;
        self.position = other.position;
        self.held.clone_from(&other.held);
        self.value = None;
        self.is_implied = other.is_implied;
        self.unrefined = other.unrefined;
    }
}

impl<'g, 's, G: Grammar<'g, Token: Lex<'s, Extras: Clone>>> Clone for TextReader<'g, 's, G> {
    fn clone(&self) -> Self {
        self.clone_with(self.lexer.duplicate())
    }
}
