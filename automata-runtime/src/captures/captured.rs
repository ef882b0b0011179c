//! A match whose groups have been found.

use super::convert::{FromGroup, MaybeText};
use super::error::CaptureError;
use super::groups::{Groups, shifted};
use super::subject::Subject;
use crate::Span;
use crate::lexer::Source;

/// Where each group that a finder looks for lies in the source, if the match has it.
pub type Places<const N: usize> = [Option<Span>; N];

/// A match, with the places of `N` of its groups.
#[derive(Debug)]
pub struct Captured<'s, S: ?Sized, const N: usize> {
    pub(crate) source: &'s S,
    /// The offset of the source in the input.
    pub(crate) offset: usize,
    pub(crate) whole: Span,
    pub(crate) places: Places<N>,
}

/// Runs a finder on a part of `source`. If that does not match, the error is where it stops.
#[inline(always)]
pub fn in_text<S: Source + ?Sized, const N: usize>(
    source: &S,
    whole: Span,
    finder: impl FnOnce(Subject) -> Result<Places<N>, usize>,
) -> Result<Captured<'_, S, N>, usize> {
    let places = finder(Subject {
        preceding: &[],
        haystack: source.bytes(),
        start: whole.start,
        end: whole.end,
    })?;
    Ok(Captured {
        source,
        offset: 0,
        whole,
        places,
    })
}

impl<'s, S: Source + ?Sized, const N: usize> Captured<'s, S, N> {
    /// The value of the field `name`, from the group at `index` of the places.
    #[inline(always)]
    pub fn field<T: FromGroup<'s, Marker>, Marker>(
        captured: &Self,
        index: usize,
        name: &'static str,
    ) -> Result<T, CaptureError>
    where
        S: MaybeText,
    {
        let error = |place| CaptureError {
            field: Some(name),
            span: shifted(place, captured.offset),
        };
        let Some(place) = &captured.places[index] else {
            return T::absent().ok_or_else(|| error(captured.whole.clone()));
        };
        let text = captured.source.slice(place.clone());
        let value = T::from_group(text, shifted(place.clone(), captured.offset));
        value.ok_or_else(|| error(place.clone()))
    }

    /// The view for users. The places must be those of all groups, whose `names` these are.
    #[inline(always)]
    pub fn groups<'g>(captured: &'g Self, names: &'static [&'static str]) -> Groups<'s, 'g, S> {
        Groups {
            source: captured.source,
            offset: captured.offset,
            whole: captured.whole.clone(),
            places: &captured.places,
            names,
        }
    }
}

/// Calls `convert`, which can then stop at the first field that fails by `?`.
#[inline(always)]
pub fn fields<T>(convert: impl FnOnce() -> Result<T, CaptureError>) -> Result<T, CaptureError> {
    convert()
}
