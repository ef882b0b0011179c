//! Tokens as text, so that those of two lexers can be compared.

use std::fmt::Debug;
use std::ops::Range;

/// The tokens and their spans, one on each line.
///
/// Errors are left out, since logos lets one error cover several characters and we do not.
pub(super) fn describe<T: Debug, E>(
    tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
) -> String {
    let mut lines = String::new();
    for (token, span) in tokens {
        if let Ok(token) = token {
            lines.push_str(&format!("{token:?} {span:?}\n"));
        }
    }
    lines
}
