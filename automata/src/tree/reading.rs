//! Reading tokens for a tree, which also wants the skips and how far the lexer has looked.

use core::cell::Cell;
use core::marker::PhantomData;

use super::checkpoint::{Checkpoint, SavedExtras, TreeExtras};
use super::entry::Tag;
use super::grammar::TreeGrammar;
use super::writer::{Leaf, Waiting};
use crate::Span;
use crate::lexer::{Adjustment, Lex, Nesting, Watcher};
use crate::lr::{Tables, Terminal};
use crate::parser::Boundary;
use crate::repair::{Item, Purpose, Reader, TextReader};

/// A grammar whose lexer can be saved in a checkpoint.
pub(super) trait Resumable<'s>: TreeGrammar<'s, Token: Lex<'s, Extras: TreeExtras>> {}

impl<'s, G: TreeGrammar<'s, Token: Lex<'s, Extras: TreeExtras>>> Resumable<'s> for G {}

pub(super) type Tokens<'s, G> = TextReader<'s, 's, G>;

/// Lets each skip that has a kind of its own wait for the writer, if there is one.
pub(super) struct Skips<'a, 's, G> {
    waiting: Option<&'a mut Waiting>,
    grammar: PhantomData<(G, &'s ())>,
}

impl<'a, G> Skips<'a, '_, G> {
    #[inline(always)]
    pub(super) fn new(waiting: Option<&'a mut Waiting>) -> Self {
        Self {
            waiting,
            grammar: PhantomData,
        }
    }
}

impl<'s, G: TreeGrammar<'s>> Watcher for Skips<'_, 's, G> {
    const NEEDS_REACH: bool = true;

    #[inline(always)]
    fn skipped(&mut self, outcome: u32, span: Span) {
        let kind = G::skip_kind(outcome);
        let is_whitespace = u32::from(kind) == G::Tables::end().0 + 1;
        if !is_whitespace && let Some(waiting) = &mut self.waiting {
            waiting.push_back(Leaf::new(Tag::trivia(kind), &span));
        }
    }
}

/// Reads the next item. All but the main loop share this one copy of the lexer's code.
#[inline(never)]
pub(super) fn read_cold<'s, G: Resumable<'s>>(
    tokens: &mut Tokens<'s, G>,
    purpose: Purpose,
    mut allows: &mut dyn FnMut(Terminal) -> bool,
    waiting: Option<&mut Waiting>,
) -> Item {
    tokens.advance(purpose, &mut allows, &mut Skips::<G>::new(waiting))
}

/// The checkpoint of `tokens`, which are at rest at `position`.
pub(super) fn save<'s, G: Resumable<'s>>(
    tokens: &mut Tokens<'s, G>,
    position: usize,
    is_floor: bool,
) -> Checkpoint {
    let mut boundary = tokens.boundary;
    boundary.measured = 0;
    Checkpoint {
        position,
        is_floor,
        boundary,
        bookmark: tokens.lexer.bookmark(),
        extras: SavedExtras::of(&tokens.lexer.extras),
    }
}

/// Sets `tokens` back to `checkpoint`, or else to the start of the text.
pub(super) fn restore<'s, G: Resumable<'s>>(
    tokens: &mut Tokens<'s, G>,
    checkpoint: Option<&Checkpoint>,
) {
    let position = checkpoint.map_or(0, |it| it.position);
    let bookmark = checkpoint.and_then(|it| it.bookmark.as_deref());
    tokens.lexer.go_to(position, bookmark);
    tokens.lexer.extras = checkpoint.map_or_else(Default::default, |it| it.extras.get());
    let mut boundary = checkpoint.map_or_else(Boundary::default, |it| it.boundary);
    boundary.measured = position;
    tokens.start_anew(boundary);
}

/// The text that any of some scouts has depended on.
pub(super) struct Reach {
    start: Cell<usize>,
    end: Cell<usize>,
}

impl Reach {
    pub(super) fn at(position: usize) -> Self {
        Self {
            start: Cell::new(position),
            end: Cell::new(position),
        }
    }

    fn extend(&self, span: Span) {
        self.start.set(self.start.get().min(span.start));
        self.end.set(self.end.get().max(span.end));
    }

    pub(super) fn span(&self) -> Span {
        self.start.get()..self.end.get()
    }
}

/// A reader that goes ahead of the parser, for the search for a repair.
pub(super) struct Scout<'a, 's, G: Resumable<'s>> {
    pub(super) tokens: Tokens<'s, G>,
    pub(super) reach: &'a Reach,
}

impl<'s, G: Resumable<'s>> Scout<'_, 's, G> {
    fn advance(&mut self, purpose: Purpose, allows: &mut dyn FnMut(Terminal) -> bool) -> Item {
        let item = read_cold(&mut self.tokens, purpose, allows, None);
        self.reach.extend(self.tokens.lexer.take_reach());
        item
    }
}

impl<'s, G: Resumable<'s>> Clone for Scout<'_, 's, G> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens.clone(),
            reach: self.reach,
        }
    }
}

impl<'s, G: Resumable<'s>> Reader for Scout<'_, 's, G> {
    fn read(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        self.advance(Purpose::Keep, allows)
    }

    fn delete(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        self.advance(Purpose::Delete, allows)
    }

    fn insert(&mut self, terminal: Terminal) {
        self.tokens.insert(terminal);
    }

    fn position(&self) -> usize {
        self.tokens.position()
    }

    fn text(&self) -> &[u8] {
        self.tokens.text()
    }

    fn adjust(&mut self, adjustment: Adjustment) {
        self.tokens.adjust(adjustment);
    }

    fn nesting(&self) -> Nesting {
        self.tokens.nesting()
    }

    fn effects(&self, terminal: Terminal) -> impl Iterator<Item = Adjustment> {
        self.tokens.effects(terminal)
    }

    fn block_terminals(&self) -> Option<[Terminal; 2]> {
        self.tokens.block_terminals()
    }
}
