//! The types that can be split, or have their matches replaced.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

use crate::lexer::Source;

/// Text or bytes, owned or borrowed. The pieces of text are `str`s, and those of bytes are `[u8]`s.
///
/// It is implemented for `str`, `String`, `[u8]`, `[u8; N]` and `Vec<u8>`, and for references to
/// them, `Box`es and `Cow`s. No other type can implement it.
pub trait Haystack: sealed::Sealed {
    /// `str` or `[u8]`.
    type Source: Source + ?Sized;

    /// Whether the source is `str`.
    #[doc(hidden)]
    const IS_TEXT: bool;

    #[doc(hidden)]
    fn as_source(&self) -> &Self::Source;
}

macro_rules! haystack {
    ([$($generics:tt)*] $type:ty => $source:ty, $is_text:expr) => {
        impl<$($generics)*> sealed::Sealed for $type {}

        impl<$($generics)*> Haystack for $type {
            type Source = $source;
            const IS_TEXT: bool = $is_text;

            #[inline]
            fn as_source(&self) -> &$source {
                self
            }
        }
    };
}

haystack!([] str => str, true);
haystack!([] [u8] => [u8], false);
haystack!([const N: usize] [u8; N] => [u8], false);
#[cfg(feature = "alloc")]
haystack!([] String => str, true);
#[cfg(feature = "alloc")]
haystack!([] Box<str> => str, true);
#[cfg(feature = "alloc")]
haystack!([] Cow<'_, str> => str, true);
#[cfg(feature = "alloc")]
haystack!([] Vec<u8> => [u8], false);
#[cfg(feature = "alloc")]
haystack!([] Box<[u8]> => [u8], false);
#[cfg(feature = "alloc")]
haystack!([] Cow<'_, [u8]> => [u8], false);

impl<H: Haystack + ?Sized> sealed::Sealed for &H {}

impl<H: Haystack + ?Sized> Haystack for &H {
    type Source = H::Source;
    const IS_TEXT: bool = H::IS_TEXT;

    #[inline]
    fn as_source(&self) -> &H::Source {
        H::as_source(self)
    }
}

mod sealed {
    pub trait Sealed {}
}
