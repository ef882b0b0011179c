//! Choosing where in a part to begin a guess.

use crate::Span;

/// Only this many bytes at the start of a part are searched.
const SEARCH_LENGTH: usize = 1 << 12;

/// A position near the start of `part` that is likely to lie between two tokens, in the usual mode.
///
/// That is the start of the least indented line, since strings and comments of several lines tend
/// to be indented further than the code around them. Without a line break it is the start of
/// `part`.
#[inline]
pub(super) fn likely_cut(bytes: &[u8], part: Span) -> usize {
    let searched = &bytes[part.start..][..part.len().min(SEARCH_LENGTH)];
    let mut best = part.start;
    let mut least_indentation = usize::MAX;
    let mut line_start = part.start;
    for line in searched.split_inclusive(|&byte| byte == b'\n') {
        let content = line.trim_ascii_start();
        let indentation = line.len() - content.len();
        // What comes before the first line break is only the end of a line.
        if line_start > part.start && !content.is_empty() && indentation < least_indentation {
            best = line_start;
            least_indentation = indentation;
            if indentation == 0 {
                break;
            }
        }
        line_start += line.len();
    }
    best
}
