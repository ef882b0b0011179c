//! The groups of a token, and the error when one does not convert to its field.
//!
//! That error is the lexer's own type if this has `From<CaptureError>`. Method lookup chooses, as
//! it does in `custom_error`.

use core::marker::PhantomData;

use super::action::ActionResult;
use super::cursor::Lexer;
use super::error::LexError;
use super::lexicon::Lexicon;
use super::source::Source;
use super::state::FailedField;
use crate::captures::{CaptureError, Captured, Groups, Places, Subject};
use crate::engine::LONGEST_CHARACTER;

/// Gives the latest match back if the character after it has yet to arrive, and says so.
///
/// A token such as `a(\b)?` is certain before that character, but its groups are not.
#[inline]
pub fn waits_for_neighbour<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    if !lexer.state.window.is_open {
        return false;
    }
    let rest = &lexer.source.bytes()[lexer.end..];
    let length = rest
        .first()
        .map_or(1, |first| first.leading_ones() as usize);
    let waits = rest.len() < length.min(LONGEST_CHARACTER);
    if waits {
        lexer.unread_match();
    }
    waits
}

/// Runs a finder on the latest match.
#[inline(always)]
pub fn in_token<'s, T: Lexicon<'s>, const N: usize>(
    lexer: &Lexer<'s, T>,
    finder: impl FnOnce(Subject) -> Result<Places<N>, usize>,
) -> Captured<'s, T::Source, N> {
    let window = &lexer.state.window;
    let places = finder(Subject {
        preceding: window.preceding(),
        haystack: lexer.source.bytes(),
        start: lexer.start,
        end: lexer.end,
    });
    Captured {
        source: lexer.source,
        offset: window.input_offset(0),
        whole: lexer.start..lexer.end,
        places: places.unwrap_or([const { None }; N]),
    }
}

/// Calls a callback that takes groups. The bound tells a closure the types of its arguments.
#[inline(always)]
pub fn call_with_groups<'s, T: Lexicon<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    groups: &Groups<'s, '_, T::Source>,
    callback: impl FnOnce(&mut Lexer<'s, T>, &Groups<'s, '_, T::Source>) -> R,
) -> R {
    lexer.expose_offsets();
    callback(lexer, groups)
}

/// Passes a failed conversion on to the user's type of errors.
pub trait ByFromCapture<E> {
    /// What becomes of a token whose field failed.
    fn __field_failed<'s, T: Lexicon<'s>>(
        &self,
        lexer: &mut Lexer<'s, T>,
        error: CaptureError,
    ) -> ActionResult<T, E>;
}

impl<E: From<CaptureError>> ByFromCapture<E> for PhantomData<E> {
    fn __field_failed<'s, T: Lexicon<'s>>(
        &self,
        lexer: &mut Lexer<'s, T>,
        error: CaptureError,
    ) -> ActionResult<T, E> {
        note_failure(lexer, error.clone());
        ActionResult::Error(error.into())
    }
}

/// Reports a failed conversion as a [`LexError`].
pub trait ByLexError<E> {
    /// What becomes of a token whose field failed.
    #[inline]
    fn __field_failed<'s, T: Lexicon<'s>>(
        &self,
        lexer: &mut Lexer<'s, T>,
        error: CaptureError,
    ) -> ActionResult<T, E> {
        note_failure(lexer, error);
        ActionResult::Failed(LexError::InvalidField)
    }
}

impl<E> ByLexError<E> for &PhantomData<E> {}

/// Keeps `error` for [`Lexer::field_error`].
#[inline]
fn note_failure<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>, error: CaptureError) {
    let token_start = lexer.place().start;
    lexer.state.failed_field = Some(FailedField { token_start, error });
}
