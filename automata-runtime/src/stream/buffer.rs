//! Where the input is kept that has not been lexed yet.

/// The size of a [`DefaultBuffer`] before it has grown.
const FIRST_SIZE: usize = 1024;

/// Where a [`Chunked`](super::Chunked) lexer keeps its input: `[u8; N]`, `&mut [u8]` or
/// [`DefaultBuffer`]. No other type can implement it.
pub trait Buffer: AsRef<[u8]> + AsMut<[u8]> + sealed::Sealed {
    /// Makes it at least `len` bytes long, if it can grow.
    #[doc(hidden)]
    fn grow(&mut self, _len: usize) {}
}

impl<const N: usize> Buffer for [u8; N] {}

impl Buffer for &mut [u8] {}

/// The buffer of `Token::chunked`.
///
/// With the feature `alloc` it grows as needed. Without that feature it holds 1,024 bytes.
#[derive(Clone, Debug)]
pub struct DefaultBuffer {
    #[cfg(feature = "alloc")]
    bytes: alloc::vec::Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    bytes: [u8; FIRST_SIZE],
}

impl Default for DefaultBuffer {
    #[allow(
        clippy::useless_conversion,
        reason = "it converts under the feature `alloc`"
    )]
    fn default() -> Self {
        Self {
            bytes: [0; FIRST_SIZE].into(),
        }
    }
}

impl AsRef<[u8]> for DefaultBuffer {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

impl AsMut<[u8]> for DefaultBuffer {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }
}

impl Buffer for DefaultBuffer {
    #[cfg(feature = "alloc")]
    fn grow(&mut self, len: usize) {
        if len > self.bytes.len() {
            self.bytes.resize(len, 0);
        }
    }
}

mod sealed {
    pub trait Sealed {}

    impl<const N: usize> Sealed for [u8; N] {}
    impl Sealed for &mut [u8] {}
    impl Sealed for super::DefaultBuffer {}
}
