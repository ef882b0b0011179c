//! What a lexer reads: text or bytes.

use core::{fmt, str};

use crate::Span;

/// What a lexer reads: `str`, or `[u8]` under the option `bytes`. No other type can implement it.
pub trait Source: sealed::Sealed + fmt::Debug + AsRef<[u8]> + Sync + 'static {
    #[doc(hidden)]
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_ref()
    }

    #[doc(hidden)]
    fn slice(&self, span: Span) -> &Self;

    /// Whether a token may begin or end at this offset.
    #[doc(hidden)]
    fn is_boundary(&self, at: usize) -> bool;

    /// The longest prefix of `bytes` that is a source.
    #[doc(hidden)]
    fn valid_prefix(bytes: &[u8]) -> sealed::ValidPrefix<'_, Self>;
}

impl Source for str {
    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span]
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    fn valid_prefix(bytes: &[u8]) -> sealed::ValidPrefix<'_, Self> {
        match str::from_utf8(bytes) {
            Ok(source) => sealed::ValidPrefix {
                source,
                rest_is_malformed: false,
            },
            Err(error) => sealed::ValidPrefix {
                source: str::from_utf8(&bytes[..error.valid_up_to()]).expect("this much is valid"),
                rest_is_malformed: error.error_len().is_some(),
            },
        }
    }
}

impl Source for [u8] {
    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span]
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    fn valid_prefix(bytes: &[u8]) -> sealed::ValidPrefix<'_, Self> {
        sealed::ValidPrefix {
            source: bytes,
            rest_is_malformed: false,
        }
    }
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for str {}
    impl Sealed for [u8] {}

    /// The part of some bytes that can be lexed.
    pub struct ValidPrefix<'a, S: ?Sized> {
        pub(crate) source: &'a S,
        /// Whether the other bytes are wrong whatever follows, and not just a character cut short.
        pub(crate) rest_is_malformed: bool,
    }
}
