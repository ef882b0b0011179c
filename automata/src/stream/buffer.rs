//! Where pending input is kept.

/// Storage for a [`Chunked`](super::Chunked) lexer: `[u8; N]`, `&mut [u8]` or [`DefaultBuffer`].
pub trait Buffer: AsRef<[u8]> + AsMut<[u8]> + sealed::Sealed {
    /// Makes it at least `len` bytes long, if it can grow.
    #[doc(hidden)]
    fn grow(&mut self, _len: usize) {}
}

impl<const N: usize> Buffer for [u8; N] {}

impl Buffer for &mut [u8] {}

/// The buffer of `Token::chunked`. With the feature `alloc` it grows as needed; without, it holds 1,024 bytes.
#[derive(Clone, Debug)]
pub struct DefaultBuffer {
    #[cfg(feature = "alloc")]
    bytes: alloc::vec::Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    bytes: [u8; FIRST_SIZE],
}

const FIRST_SIZE: usize = 1024;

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
        self.bytes.resize(len.max(self.bytes.len()), 0);
    }
}

mod sealed {
    pub trait Sealed {}
    impl<const N: usize> Sealed for [u8; N] {}
    impl Sealed for &mut [u8] {}
    impl Sealed for super::DefaultBuffer {}
}
