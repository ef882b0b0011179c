//! The loop that turns matches into tokens.

use core::iter::FusedIterator;

use super::action::ActionResult;
use super::cursor::Lexer;
use super::drive_layout::next_with_layout;
use super::error::LexError;
use super::feedback::{Feedback, NoParser};
use super::find::find_match;
use super::layout::LayoutState;
use super::lex::{Item, Lex, unclosed_mode_error};
use super::machine::{Found, Machine};
use super::watcher::{Unwatched, Watcher};

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_for(&mut NoParser, &mut Unwatched)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The next item, with `feedback` from a parser. It is also `None` if the parser interrupts.
    #[inline(always)]
    pub(crate) fn next_for(
        &mut self,
        feedback: &mut impl Feedback,
        watcher: &mut impl Watcher,
    ) -> Option<Item<'s, T>> {
        // The test is a constant, so only one of the two loops is compiled.
        if <T::Machine as Machine>::Layout::IS_ON {
            next_with_layout(self, feedback, watcher)
        } else {
            next_without_layout(self, feedback, watcher)
        }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

#[inline(always)]
fn next_without_layout<'s, T: Lex<'s>, W: Watcher>(
    lexer: &mut Lexer<'s, T>,
    feedback: &mut impl Feedback,
    watcher: &mut W,
) -> Option<Item<'s, T>> {
    loop {
        let outcome = find_match::<T, W>(lexer, feedback);
        if feedback.interrupts(outcome) {
            lexer.unread_match();
            return None;
        }
        if outcome < T::Machine::plain_outcomes() {
            return Some(Ok(T::plain(outcome)));
        }
        let result = match outcome {
            Found::END => return unclosed_mode_error(lexer).map(Err),
            Found::NEEDS_INPUT => return None,
            Found::NO_MATCH => ActionResult::Failed(LexError::Unrecognized),
            _ => T::act(lexer, outcome),
        };
        match result {
            ActionResult::Token(token) => return Some(Ok(token)),
            ActionResult::Skip => watcher.skipped(outcome, lexer.start..lexer.end),
            ActionResult::Error(error) => return Some(Err(error)),
            ActionResult::Failed(error) => return Some(Err(T::error(lexer, error))),
            ActionResult::NeedsInput => return None,
        }
    }
}
