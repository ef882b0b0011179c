//! The trait [`RecognizerExt`].
//!
//! Its methods are not the struct's own, as `find` is, because a program may give its struct a
//! `split` of its own. Two inherent methods of one name would be an error, but an inherent method
//! just hides that of a trait.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

use super::haystack::Haystack;
use super::interface::Recognizer;
use super::language::Language;
#[cfg(feature = "alloc")]
use super::replace::{Editable, Replacer, replace};
use super::split::Split;

/// Splitting text at the matches of a recognizer, and replacing them.
///
/// Every [`Recognizer`] has these methods. The attribute brings them into scope in the module of
/// the struct. Any other module needs `use automata::RecognizerExt;`.
///
/// A haystack may be text or bytes, but a recognizer with the option `bytes` takes only bytes,
/// since its matches may end inside a character. The matches are those of `find_iter`.
pub trait RecognizerExt: Recognizer {
    /// The pieces of `haystack` between the matches. There is one more than there are matches, and
    /// they may be empty.
    ///
    /// ```
    /// #[automata::automaton(regex = ", *")]
    /// struct Comma;
    ///
    /// assert!(Comma::split("a, b,").eq(["a", "b", ""]));
    /// ```
    #[inline]
    fn split<H: Haystack + ?Sized>(haystack: &H) -> Split<'_, Self, H::Source> {
        Split::new(source_for::<Self, H>(haystack), usize::MAX)
    }

    /// At most `limit` of the pieces of [`split`](Self::split). The last is all that is left.
    ///
    /// ```
    /// #[automata::automaton(regex = " *= *")]
    /// struct Equals;
    ///
    /// assert!(Equals::splitn("a = b = c", 2).eq(["a", "b = c"]));
    /// ```
    #[inline]
    fn splitn<H: Haystack + ?Sized>(haystack: &H, limit: usize) -> Split<'_, Self, H::Source> {
        Split::new(source_for::<Self, H>(haystack), limit)
    }

    /// `haystack` with all its matches replaced. If there is none, nothing is copied.
    ///
    /// In a text, `$name` or `${name}` stands for a group, by its name or its number, and `$$` for
    /// a dollar sign. A group that took no part in the match, or that the pattern lacks, is empty.
    /// A name takes all the letters and digits that follow, so write `${1}a` and not `$1a`.
    ///
    /// ```
    /// use automata::Groups;
    ///
    /// #[automata::automaton(regex = "(?<key>[a-z]+)=(?<value>[0-9]+)")]
    /// struct Pair;
    ///
    /// assert_eq!(Pair::replace_all("a=1 b=2", "$value:$key"), "1:a 2:b");
    /// let upper_case = |groups: &Groups| groups["key"].to_uppercase();
    /// assert_eq!(Pair::replace_all("a=1 b=2", upper_case), "A B");
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn replace_all<H>(haystack: &H, replacement: impl Replacer<H::Source>) -> Cow<'_, H::Source>
    where
        H: Haystack<Source: Editable> + ?Sized,
    {
        replace::<Self, _>(source_for::<Self, H>(haystack), usize::MAX, replacement)
    }

    /// As [`replace_all`](Self::replace_all), for the first match alone.
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn replace<H>(haystack: &H, replacement: impl Replacer<H::Source>) -> Cow<'_, H::Source>
    where
        H: Haystack<Source: Editable> + ?Sized,
    {
        replace::<Self, _>(source_for::<Self, H>(haystack), 1, replacement)
    }

    /// As [`replace_all`](Self::replace_all), for the first `limit` matches. As in the regex crate,
    /// a limit of 0 means all of them.
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    fn replacen<H>(
        haystack: &H,
        limit: usize,
        replacement: impl Replacer<H::Source>,
    ) -> Cow<'_, H::Source>
    where
        H: Haystack<Source: Editable> + ?Sized,
    {
        let limit = if limit == 0 { usize::MAX } else { limit };
        replace::<Self, _>(source_for::<Self, H>(haystack), limit, replacement)
    }
}

impl<R: Recognizer> RecognizerExt for R {}

/// The source of `haystack`. It is a compile error if a match of `R` could not be cut out of it.
#[inline(always)]
fn source_for<R: Recognizer, H: Haystack + ?Sized>(haystack: &H) -> &H::Source {
    const {
        assert!(
            R::Machine::UTF8 || !H::IS_TEXT,
            "a recognizer with the option `bytes` may match inside a character: pass `as_bytes()`"
        );
    }
    haystack.as_source()
}
