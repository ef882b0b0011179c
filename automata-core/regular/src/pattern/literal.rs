//! The pattern for a fixed text, which may ignore case.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

use super::options::Case;
use crate::vectors::{CollectVec, PushAll};

pub(super) fn literal(text: &[u8], case: Case) -> Hir {
    match case {
        Case::Exact => Hir::literal(text),
        Case::IgnoreAscii => Hir::concat(text.iter().copied().map(byte_in_any_case).collect_vec()),
        Case::Ignore => {
            let mut parts = Vec::new();
            for chunk in text.utf8_chunks() {
                parts.push_all(chunk.valid().chars().map(letter_in_any_case));
                parts.push(Hir::literal(chunk.invalid()));
            }
            Hir::concat(parts)
        }
    }
}

/// A class of bytes folds the letters of ASCII and nothing else.
fn byte_in_any_case(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

fn letter_in_any_case(letter: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}
