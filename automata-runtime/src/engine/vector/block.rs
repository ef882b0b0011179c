//! The shapes of the data that vector instructions load.

/// The bytes in a vector.
pub(crate) const BLOCK: usize = 16;

/// The bytes of a short text that one mask has bits for.
pub(crate) const PIECE: usize = 32;

/// For each byte, the next state of each of 16 states.
pub(super) type Shuffles = [[u8; BLOCK]; 256];

/// The 16 bytes from `at` on, if there are that many.
///
/// The safe ways to write this compile to two comparisons, and this to one.
#[inline(always)]
pub(crate) fn block(bytes: &[u8], at: usize) -> Option<&[u8; BLOCK]> {
    if at < bytes.len().saturating_sub(BLOCK - 1) {
        // SAFETY: `at + BLOCK <= bytes.len()`, and arrays of bytes need no alignment.
        Some(unsafe { &*bytes.as_ptr().add(at).cast() })
    } else {
        None
    }
}
