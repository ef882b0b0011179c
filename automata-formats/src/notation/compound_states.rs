//! Quotes the states that a subset or a product construction makes, such as `[q0, q1]`.

use automata_core::words::notation::quote;

use crate::syntax::pieces::{
    depth_change, inside, outer_parts, rewrite_unquoted, split_at_arrow, trimmed, without_spaces,
};
use crate::syntax::{OwnedLine, after_delta};

/// If a rule leaves a state in brackets, each innermost group in such brackets becomes one name.
pub(super) fn quote_all(lines: &mut [OwnedLine]) {
    let Some(opener) = lines.iter().find_map(|line| opener_of_state(&line.text)) else {
        return;
    };
    for line in lines {
        line.text = rewrite_unquoted(&line.text, |text| quote_groups(text, opener));
    }
}

fn opener_of_state(line: &str) -> Option<char> {
    let left = after_delta(line).or_else(|| Some(split_at_arrow(line)?.0))?;
    let left = trimmed(left);
    if !left.starts_with(['[', '{', '(']) {
        return None;
    }
    let fields = outer_parts(left, ",");
    let is_state = fields.len() > 1 && inside(fields[0], "[{(").is_some();
    left.chars().next().filter(|_| is_state)
}

fn quote_groups(text: &str, opener: char) -> String {
    let mut quoted = String::new();
    let mut copied = 0;
    let mut opened_at = None;
    for (offset, letter) in text.char_indices() {
        if depth_change(letter) > 0 {
            // The parentheses after the name of a function hold its arguments.
            let is_call = text[..offset].ends_with(char::is_alphanumeric);
            opened_at = (letter == opener && !is_call).then_some(offset);
        } else if depth_change(letter) < 0
            && let Some(start) = opened_at.take()
        {
            let end = offset + letter.len_utf8();
            let is_class = text[start..end].contains('-');
            if !is_class {
                quoted += &text[copied..start];
                quoted += &quote(&without_spaces(&text[start..end]));
                copied = end;
            }
        }
    }
    quoted + &text[copied..]
}
