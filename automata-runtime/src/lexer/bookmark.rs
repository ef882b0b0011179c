//! The methods through which a syntax tree stops a lexer, and starts it again after an edit.

use alloc::boxed::Box;

use super::cursor::Lexer;
use super::layout::{Layout, LayoutState};
use super::lexicon::Lexicon;
use super::machine::Machine;
use super::mode_stack::{ModeStack, Modes};
use super::state::LexerState;
use crate::Span;
use crate::engine::{Dfa, LONGEST_CHARACTER, Memo};

/// With more pushed modes than this, a lexer is never at rest. Each bookmark has a copy of them,
/// which would take quadratic room.
const MOST_PUSHES: usize = 64;

/// The modes and the layout of a lexer that is at rest.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Bookmark {
    modes: Modes,
    layout: Layout,
}

impl Bookmark {
    /// Moves the spans that it remembers. Returns `false` if `follow` has no place for one.
    pub(crate) fn move_spans(&mut self, follow: &dyn Fn(Span) -> Option<Span>) -> bool {
        self.modes.move_openers(follow)
    }
}

impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    /// Whether lexing goes on at `position`, and all that the lexer needs there is a bookmark, its
    /// extras and the character before.
    pub(crate) fn is_at_rest(&mut self, position: usize) -> bool {
        let has_layout = <T::Machine as Machine>::Layout::IS_ON;
        self.end == position
            && self.state.displaced().is_none()
            && self.state.modes.push_count() <= MOST_PUSHES
            && (!has_layout || self.state.layout.get().is_at_rest())
    }

    /// The bookmark of a lexer that is at rest, unless it has neither modes nor layout.
    pub(crate) fn bookmark(&mut self) -> Option<Box<Bookmark>> {
        let mut bookmark = None::<Box<Bookmark>>;
        if let Some(modes) = self.state.modes.get() {
            bookmark.get_or_insert_default().modes = modes.clone();
        }
        if <T::Machine as Machine>::Layout::IS_ON {
            bookmark.get_or_insert_default().layout = self.state.layout.get().without_positions();
        }
        bookmark
    }

    /// Goes to `position`, where the lexer had `bookmark`. At the start it needs none.
    ///
    /// The memo may stay, since it is true of the source wherever the lexer is.
    pub(crate) fn go_to(&mut self, position: usize, bookmark: Option<&Bookmark>) {
        self.note_jump(position);
        self.start = position;
        self.end = position;
        self.state = LexerState::new(false);
        self.memos.own.take_reach();
        let Some(bookmark) = bookmark else {
            return;
        };
        if let Some(modes) = self.state.modes.get() {
            modes.clone_from(&bookmark.modes);
        }
        if <T::Machine as Machine>::Layout::IS_ON {
            self.state.layout.get().clone_from(&bookmark.layout);
        }
    }

    /// Goes to where `other` is in the same source. The memo may stay here too.
    pub(crate) fn move_to(&mut self, other: &Self)
    where
        T::Extras: Clone,
    {
        self.note_jump(other.end);
        self.start = other.start;
        self.end = other.end;
        self.extras.clone_from(&other.extras);
        self.state = other.state.clone();
    }

    fn note_jump(&mut self, to: usize) {
        let bytes = self.bytes();
        self.memos
            .note_jump(bytes, &self.state.window, self.end, to);
    }

    /// How many indents and dedents a lexer with layout would give before a token after `gap`,
    /// which follows its latest token.
    pub(crate) fn block_tokens_after(&mut self, gap: Span) -> (usize, usize) {
        if self.state.modes.has_pushed() {
            return (0, 0);
        }
        let bytes = self.bytes();
        let layout = self.state.layout.get();
        layout.block_tokens_after(bytes, gap, T::Machine::layout())
    }

    /// The text past the lexer's position on which its items since the last call may depend, or
    /// the whole source if a callback has seen that.
    pub(crate) fn take_reach(&mut self) -> Span {
        let position = self.next_start();
        let noted = self.memos.own.take_reach();
        if self.state.exposure.take() {
            return 0..usize::MAX;
        }
        // Only long runs are noted. A short look-ahead can begin where a short failed scan ends.
        let unnoted = 2 * (T::Machine::THRESHOLDS.long_run + LONGEST_CHARACTER);
        position..position.max(noted).saturating_add(unnoted)
    }
}
