//! Two scans that make a search for whole lines, such as `(?m)^#.*$`, fast.

use core::str;

use super::byte_class::ByteClass;
use super::byte_test::ByteTest;
use super::vector;

/// How far [`skip_characters`] looks at once. Bytes that are not UTF-8 waste no more than this.
const MOST_CHECKED: usize = 256;

/// The first position from `from` on that holds `FIRST` and follows `\n`, or the end of `bytes`.
///
/// `from` must be at least 1.
#[inline(always)]
pub fn line_beginning_with<const FIRST: u8>(bytes: &[u8], from: usize) -> usize {
    let others = const { ByteClass::none_of([ByteTest::range(FIRST, FIRST)]) };
    let mut at = vector::skip_to_pair([b'\n', FIRST], bytes, from);
    loop {
        at = others.skip(bytes, at);
        if at == bytes.len() || bytes[at - 1] == b'\n' {
            return at;
        }
        at += 1;
    }
}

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
