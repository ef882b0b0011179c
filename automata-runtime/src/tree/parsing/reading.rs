//! Reading tokens and skips for a tree, and saving the reader in checkpoints.

use core::marker::PhantomData;

use super::grammar::TreeGrammar;
use crate::Span;
use crate::lexer::{Lex, Watcher};
use crate::lr::{Tables, Terminal};
use crate::parser::Boundary;
use crate::repair::{Item, Purpose, TextReader};
use crate::tree::storage::checkpoint::{Checkpoint, SavedExtras, TreeExtras};
use crate::tree::storage::entry::Tag;
use crate::tree::writing::writer::{Leaf, Waiting};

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
    const INLINES_LAYOUT: bool = true;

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
    let are_equal = |a: &SavedExtras, b: &SavedExtras| G::are_equal(a.get(), b.get());
    Checkpoint {
        position,
        is_floor,
        boundary,
        bookmark: tokens.lexer.bookmark(),
        extras: SavedExtras::new(&tokens.lexer.extras, are_equal),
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
    let extras = checkpoint.map(|it| it.extras.get());
    tokens.lexer.extras = extras.cloned().unwrap_or_default();
    let mut boundary = checkpoint.map_or_else(Boundary::default, |it| it.boundary);
    boundary.measured = position;
    tokens.start_anew(boundary);
}
