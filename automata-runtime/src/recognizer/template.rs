//! Reading a replacement such as `$year-${month}`, as the regex crate does.

use core::str;

use crate::Span;

/// A part of a replacement.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Part<'t> {
    /// These bytes of the replacement, as they are.
    Text(Span),
    /// The group with this name or number.
    Group(&'t str),
}

/// The part of `template` that begins at `start`, and where it ends.
#[inline]
pub(super) fn part_at(template: &[u8], start: usize) -> Option<(Part<'_>, usize)> {
    let rest = &template[start..];
    match rest {
        [] => return None,
        [b'$', b'$', ..] => return Some((Part::Text(start..start + 1), start + 2)),
        [b'$', after @ ..] => {
            if let Some((name, length)) = reference(after) {
                return Some((Part::Group(name), start + 1 + length));
            }
        }
        _ => {}
    }
    // A `$` that begins no reference is plain text.
    let more = rest[1..].iter().take_while(|&&byte| byte != b'$').count();
    let end = start + 1 + more;
    Some((Part::Text(start..end), end))
}

/// The name that follows a `$`, and how many bytes it takes with its braces.
#[inline]
fn reference(after: &[u8]) -> Option<(&str, usize)> {
    if let [b'{', inside @ ..] = after {
        let length = inside.iter().position(|&byte| byte == b'}')?;
        return Some((str::from_utf8(&inside[..length]).ok()?, length + 2));
    }
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let length = after.iter().take_while(is_in_name).count();
    let name = str::from_utf8(&after[..length]).ok()?;
    (length > 0).then_some((name, length))
}
