//! Passing over runs of bytes in text that may not be ASCII, such as the rest of a line for `.*`.

use super::byte_class::ByteClass;
use super::utf8::valid_length;
use super::vector::block;

/// How far [`skip_characters`] looks at once. Bytes that are not UTF-8 waste no more than this.
const MOST_CHECKED: usize = 256;

/// Passes over whole characters whose bytes are all in `class`. It may stop early.
#[inline]
pub fn skip_characters<const N: usize>(class: &ByteClass<N>, bytes: &[u8], at: usize) -> usize {
    let near = &bytes[..bytes.len().min(at + MOST_CHECKED)];
    let end = class.skip(near, at);
    at + valid_length(&bytes[at..end])
}

/// Whether the next few bytes from `at` on are ASCII, so that a run of such bytes is likely.
#[inline(always)]
pub fn is_before_ascii(bytes: &[u8], at: usize) -> bool {
    match block(bytes, at) {
        Some(&[a, b, c, d, ..]) => u32::from_ne_bytes([a, b, c, d]) & 0x8080_8080 == 0,
        None => false,
    }
}

/// Passes over no more than `most` whole characters whose bytes are all in `class`. Returns how
/// many there were, and the position after them. It may stop early.
#[inline]
pub fn count_characters<const N: usize>(
    class: &ByteClass<N>,
    bytes: &[u8],
    at: usize,
    most: usize,
) -> (usize, usize) {
    let run = &bytes[at..at + class.count(bytes, at, most)];
    let text = &run[..valid_length(run)];
    let first_bytes = text.iter().filter(|&byte| byte & 0xC0 != 0x80);
    (first_bytes.count(), at + text.len())
}
