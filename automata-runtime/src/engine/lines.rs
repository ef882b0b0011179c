//! Passing over runs of bytes in text that may not be ASCII, such as the rest of a line for `.*`.

use core::str;

use super::byte_class::ByteClass;

/// How far [`skip_characters`] looks at once. Bytes that are not UTF-8 waste no more than this.
const MOST_CHECKED: usize = 256;

/// Passes over whole characters whose bytes are all in `class`. It may stop early.
#[inline]
pub fn skip_characters<const N: usize>(class: &ByteClass<N>, bytes: &[u8], at: usize) -> usize {
    let near = &bytes[..bytes.len().min(at + MOST_CHECKED)];
    let end = class.skip(near, at);
    match str::from_utf8(&bytes[at..end]) {
        Ok(_) => end,
        Err(error) => at + error.valid_up_to(),
    }
}

/// Whether the next few bytes from `at` on are ASCII, so that a run of such bytes is likely.
#[inline(always)]
pub fn is_before_ascii(bytes: &[u8], at: usize) -> bool {
    let next = bytes.get(at..).and_then(<[u8]>::first_chunk);
    next.is_some_and(|&next| u32::from_ne_bytes(next) & 0x8080_8080 == 0)
}
