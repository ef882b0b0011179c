//! The steps of an *action*, which is what generated code does with a match.
//!
//! An action first reads the body of a nested or fenced token, then changes the mode, and then
//! calls the rule's callback. Each step here returns `None` to let the action go on, or the result
//! that cuts it short.

use super::cursor::Lexer;
use super::error::LexError;
use super::fenced::{Fence, FenceSearch};
use super::fenced_pattern::{PatternFence, PatternFenceSearch};
use super::lexicon::Lexicon;
use super::machine::Machine;
use super::mode_stack::Modes;
use super::nested::NestedSearch;
use super::source::Source;
use super::state::Unfinished;
use crate::engine::Text;

/// What an action makes of a match.
#[derive(Debug)]
pub enum ActionResult<T, E> {
    /// It is this token.
    Token(T),
    /// It is skipped.
    Skip,
    /// A callback gave this error.
    Error(E),
    /// It fails for a reason of the lexer's own, which has yet to become the user's error type.
    Failed(LexError),
    /// Its end has not arrived yet. The action has done nothing, and will be run again.
    NeedsInput,
}

/// Enters `mode`.
#[inline]
pub fn push<'s, T, E>(lexer: &mut Lexer<'s, T>, mode: usize) -> Option<ActionResult<T, E>>
where
    T: Lexicon<'s, Machine: Machine<Modes = Modes>>,
{
    let opener = lexer.place();
    let pushed = lexer.state.modes.push(mode, opener);
    pushed.err().map(ActionResult::Failed)
}

/// Returns to the mode below.
#[inline]
pub fn pop<'s, T, E>(lexer: &mut Lexer<'s, T>) -> Option<ActionResult<T, E>>
where
    T: Lexicon<'s, Machine: Machine<Modes = Modes>>,
{
    lexer.state.modes.pop().err().map(ActionResult::Failed)
}

/// Replaces the mode on top.
#[inline]
pub fn switch<'s, T, E>(lexer: &mut Lexer<'s, T>, mode: usize) -> Option<ActionResult<T, E>>
where
    T: Lexicon<'s, Machine: Machine<Modes = Modes>>,
{
    lexer.state.modes.switch(mode);
    None
}

/// Extends the match, which is `open`, past the `close` that balances it.
pub fn close_nested<'s, T: Lexicon<'s>, E>(
    lexer: &mut Lexer<'s, T>,
    open: &'static [u8],
    close: &'static [u8],
) -> Option<ActionResult<T, E>> {
    let text = Text {
        bytes: &lexer.source.bytes()[lexer.start..],
        is_open: lexer.state.window.is_open,
    };
    let mut search = NestedSearch::new(open, close, lexer.end - lexer.start);
    let Some(length) = search.token_length(text) else {
        return Some(run_out_of_source(lexer, Unfinished::Nested(search)));
    };
    lexer.end = lexer.start + length;
    None
}

/// Extends the match, which is the opener of `fence`, past the closer.
pub fn close_fenced<'s, T: Lexicon<'s>, E>(
    lexer: &mut Lexer<'s, T>,
    fence: &'static Fence,
) -> Option<ActionResult<T, E>> {
    let bytes = &lexer.source.bytes()[lexer.start..];
    let opener_length = lexer.end - lexer.start;
    let mut search = FenceSearch::new::<T::Machine>(fence, &bytes[..opener_length]);
    let Some(length) = search.token_length(bytes) else {
        let unfinished = Unfinished::Fenced {
            fence,
            opener_length,
        };
        return Some(run_out_of_source(lexer, unfinished));
    };
    lexer.end = lexer.start + length;
    None
}

/// The same for a closer that is a pattern.
pub fn close_pattern_fenced<'s, T: Lexicon<'s>, E>(
    lexer: &mut Lexer<'s, T>,
    fence: &'static PatternFence,
) -> Option<ActionResult<T, E>> {
    let text = Text {
        bytes: lexer.source.bytes(),
        is_open: lexer.state.window.is_open,
    };
    let opener = &text.bytes[lexer.start..lexer.end];
    let mut search = PatternFenceSearch::new::<T::Machine>(fence, opener);
    let Ok(end) = search.token_end::<T::Machine>(text, lexer.start, &mut lexer.memos.own) else {
        let unfinished = Unfinished::PatternFenced {
            fence,
            opener_length: opener.len(),
        };
        return Some(run_out_of_source(lexer, unfinished));
    };
    lexer.end = end;
    None
}

/// What becomes of a token whose end is not in the source.
#[cold]
fn run_out_of_source<'s, T: Lexicon<'s>, E>(
    lexer: &mut Lexer<'s, T>,
    unfinished: Unfinished,
) -> ActionResult<T, E> {
    if lexer.state.window.is_open {
        lexer.unread_match();
        lexer.state.unfinished = Some(unfinished);
        ActionResult::NeedsInput
    } else {
        lexer.end = lexer.source.bytes().len();
        lexer.state.ended_unclosed = true;
        ActionResult::Failed(LexError::Unclosed)
    }
}
