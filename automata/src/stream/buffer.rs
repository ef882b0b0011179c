//! Where pending input is kept.

/// Storage for a [`Chunked`](super::Chunked) lexer: `[u8; N]`, `&mut [u8]`, or a `Vec<u8>`, which grows.
pub trait Buffer: AsRef<[u8]> + AsMut<[u8]> + sealed::Sealed {
    /// Makes it at least `len` bytes long, if it can grow.
    #[doc(hidden)]
    fn grow(&mut self, _len: usize) {}
}

impl<const N: usize> Buffer for [u8; N] {}

impl Buffer for &mut [u8] {}

#[cfg(feature = "alloc")]
impl Buffer for alloc::vec::Vec<u8> {
    fn grow(&mut self, len: usize) {
        if self.len() < len {
            self.resize(len, 0);
        }
    }
}

mod sealed {
    pub trait Sealed {}
    impl<const N: usize> Sealed for [u8; N] {}
    impl Sealed for &mut [u8] {}
    #[cfg(feature = "alloc")]
    impl Sealed for alloc::vec::Vec<u8> {}
}
