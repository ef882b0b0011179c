//! What a lexer reads: text or bytes.

use crate::Span;

/// `str` or `[u8]`. No other type can implement it.
pub trait Source: sealed::Sealed + core::fmt::Debug + AsRef<[u8]> + 'static {
    #[doc(hidden)]
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_ref()
    }

    #[doc(hidden)]
    fn slice(&self, span: Span) -> &Self;

    #[doc(hidden)]
    fn is_boundary(&self, at: usize) -> bool;

    /// The longest prefix of `bytes` that is a source, and whether more bytes could never extend it.
    #[doc(hidden)]
    fn prefix_of(bytes: &[u8]) -> (&Self, bool);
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

    fn prefix_of(bytes: &[u8]) -> (&Self, bool) {
        match core::str::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => (
                Self::prefix_of(&bytes[..error.valid_up_to()]).0,
                error.error_len().is_some(),
            ),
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

    fn prefix_of(bytes: &[u8]) -> (&Self, bool) {
        (bytes, false)
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}
