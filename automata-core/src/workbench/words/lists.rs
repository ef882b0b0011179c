//! Lists and sets of names, as text.

/// Writes a set as `{a, b}`, or as `∅` if it is empty.
pub(crate) fn set<S: AsRef<str>>(members: impl IntoIterator<Item = S>) -> String {
    let members = joined(members, ", ");
    if members.is_empty() {
        "∅".into()
    } else {
        format!("{{{members}}}")
    }
}

/// Writes `parts` one after another, with `separator` between them.
pub(crate) fn joined<S: AsRef<str>>(parts: impl IntoIterator<Item = S>, separator: &str) -> String {
    let mut text = String::new();
    for (index, part) in parts.into_iter().enumerate() {
        if index > 0 {
            text.push_str(separator);
        }
        text.push_str(part.as_ref());
    }
    text
}
