//! Measures how deeply XML elements nest, before the text goes to a parser that recurses on them.

/// The most elements that may be open at once.
pub(super) const MAX_DEPTH: usize = 100;

/// The opening and closing text of markup that opens no element. `<!` must follow its extensions.
const OTHER_MARKUP: [(&str, &str); 5] = [
    ("<!--", "-->"),
    ("<![CDATA[", "]]>"),
    ("<?", "?>"),
    ("<!", ">"),
    ("</", ">"),
];

/// The offset of the first element that nests deeper than [`MAX_DEPTH`].
///
/// The search stops at markup that never ends, which the parser then reports.
pub(super) fn first_too_deep(text: &str) -> Option<usize> {
    let mut depth: usize = 0;
    let mut rest = text;
    loop {
        let markup = &rest[rest.find('<')?..];
        let other = OTHER_MARKUP
            .iter()
            .find(|(open, _)| markup.starts_with(open));
        let end = match other {
            Some((open, close)) => open.len() + markup[open.len()..].find(close)?,
            None => end_of_start_tag(markup)?,
        };
        if markup.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if other.is_none() && !markup[..end].ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Some(text.len() - markup.len());
        }
        rest = &markup[end..];
    }
}

/// The offset of the first `>` that is not in the value of an attribute.
fn end_of_start_tag(tag: &str) -> Option<usize> {
    let mut open_quote = None;
    for (offset, letter) in tag.char_indices() {
        match (open_quote, letter) {
            (None, '>') => return Some(offset),
            (None, '\'' | '"') => open_quote = Some(letter),
            (Some(quote), _) if quote == letter => open_quote = None,
            _ => {}
        }
    }
    None
}
