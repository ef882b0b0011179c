//! The types that a field can have.
//!
//! `FromStr` might one day be implemented for `&str`, so one trait cannot have an implementation
//! for both. Each has a marker type as a parameter instead, which the compiler infers.

use core::marker::PhantomData;
use core::str::{self, FromStr};

use crate::Span;
use crate::lexer::Source;

/// A source whose parts may be text.
pub trait MaybeText: Source {
    fn text(&self) -> Option<&str>;
}

impl MaybeText for str {
    #[inline(always)]
    fn text(&self) -> Option<&str> {
        Some(self)
    }
}

impl MaybeText for [u8] {
    #[inline]
    fn text(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }
}

/// The type of a field, in a source that lives for `'s`.
#[diagnostic::on_unimplemented(
    message = "a field of the type `{Self}` cannot be made from a group",
    label = "this type",
    note = "use `&str`, `&[u8]`, `Span`, a type that implements `FromStr`, or an `Option` of one"
)]
pub trait FromGroup<'s, Marker>: Sized {
    /// Converts the `text` of a group that lies at `span` in the input.
    fn from_group<S: MaybeText + ?Sized>(text: &'s S, span: Span) -> Option<Self>;

    /// The value for a group that the match lacks.
    #[inline(always)]
    fn absent() -> Option<Self> {
        None
    }
}

/// The marker of the types that take a group as it is.
pub struct Unchanged;
/// The marker of the types that implement `FromStr`.
pub struct Parsed;
/// The marker of an `Option`, around that of its content.
pub struct Optional<Marker>(PhantomData<Marker>);

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a> FromGroup<'s, Unchanged> for &'a str {
    #[inline(always)]
    fn from_group<S: MaybeText + ?Sized>(text: &'s S, _: Span) -> Option<Self> {
        text.text()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a> FromGroup<'s, Unchanged> for &'a [u8] {
    #[inline(always)]
    fn from_group<S: MaybeText + ?Sized>(text: &'s S, _: Span) -> Option<Self> {
        Some(text.bytes())
    }
}

#[diagnostic::do_not_recommend]
impl<'s> FromGroup<'s, Unchanged> for Span {
    #[inline(always)]
    fn from_group<S: MaybeText + ?Sized>(_: &'s S, span: Span) -> Option<Self> {
        Some(span)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: FromStr> FromGroup<'s, Parsed> for T {
    #[inline(always)]
    fn from_group<S: MaybeText + ?Sized>(text: &'s S, _: Span) -> Option<Self> {
        text.text()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Marker, T: FromGroup<'s, Marker>> FromGroup<'s, Optional<Marker>> for Option<T> {
    #[inline(always)]
    fn from_group<S: MaybeText + ?Sized>(text: &'s S, span: Span) -> Option<Self> {
        T::from_group(text, span).map(Some)
    }

    #[inline(always)]
    fn absent() -> Option<Self> {
        Some(None)
    }
}
