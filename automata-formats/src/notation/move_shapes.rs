//! The shapes in which books write one move of a machine.

use automata_core::words::notation::quote;

use crate::syntax::pieces::{
    depth_change, flat_parts, inside, is_among, outer_letters, outer_parts, outer_words,
    split_at_arrow, split_at_sign, trimmed,
};
use crate::syntax::{after_arrow, letters_outside_quotes, plain_targets};

/// The names of the transition function, without a subscript or a prime.
const TRANSITION_FUNCTIONS: &str = "δ 𝛿 Δ ∂ ð σ delta Delta d f t T move next";

/// The names of the output function of a Moore or Mealy machine.
const OUTPUT_FUNCTIONS: &str = "λ lambda ω γ g G out output";

/// The signs between the two sides of a move, other than the plain arrows.
const OTHER_SIGNS: [&str; 9] = ["==>", "=>", ":=", "=", "⇒", "↦", "⊢", "∋", "⊇"];

const DASHES: [char; 4] = ['-', '–', '—', '−'];

pub(super) enum Shape {
    /// `q0, a -> q1`, which is passed on with few changes.
    Plain { left: String, right: String },
    /// `δ(q0, a) = q1` or `((q0, a), q1)`. The right side is in the plain form.
    Function { left: Vec<String>, right: String },
    /// `(q0, a, q1)`. Where the left side ends depends on the kind.
    Tuple(Vec<String>),
    /// `q0 -a-> q1` or `q0 -> q1: a`.
    Edge {
        from: String,
        to: String,
        label: String,
    },
    /// `λ(q0) = 1` or `λ(q0, a) = 1`.
    Output { left: Vec<String>, word: String },
}

/// The moves of a line, or `None` unless all of it has a known shape.
pub(super) fn shapes_of(line: &str) -> Option<Vec<Shape>> {
    let line = trimmed(line);
    if let Some(shapes) = chained_calls(line).or_else(|| moves_of_state(line)) {
        return Some(shapes);
    }
    let calls = split_before_calls(line);
    if let Some(functions) = calls.iter().map(|it| function(it)).collect() {
        return Some(functions);
    }
    let mut items = outer_parts(line.trim_end_matches('.'), ",;");
    items.retain(|item| !item.is_empty());
    if let Some(tuples) = items.iter().map(|it| tuple(it)).collect::<Option<Vec<_>>>() {
        return (!tuples.is_empty()).then_some(tuples);
    }
    // A semicolon separates rules only if each part has an arrow. It may also be a symbol.
    let parts = flat_parts(line.trim_end_matches(';'), ";");
    if parts.len() > 1
        && let Some(rules) = parts.iter().map(|it| with_arrow(it)).collect()
    {
        return Some(rules);
    }
    Some(vec![with_arrow(line)?])
}

/// Reads `δ(p, a) = δ(p, b) = q`.
fn chained_calls(line: &str) -> Option<Vec<Shape>> {
    let parts = outer_parts(without_final_punctuation(line), "=");
    let (right, calls) = parts.split_last().filter(|(_, calls)| calls.len() > 1)?;
    let is_call = |text: &&str| {
        split_call(text).is_some() && text.matches(')').count() == 1 && text.ends_with(')')
    };
    if !calls.iter().all(is_call) {
        return None;
    }
    calls
        .iter()
        .map(|call| function(&format!("{call}={right}")))
        .collect()
}

/// Reads `p: a -> q, b -> p`.
fn moves_of_state(line: &str) -> Option<Vec<Shape>> {
    let (state, moves) = line
        .split_once(": ")
        .filter(|(state, _)| is_one_name(state))?;
    let shape = |text: &str| {
        let (label, to) = split_at_arrow(text).filter(|(label, _)| !trimmed(label).is_empty())?;
        Some(Shape::Plain {
            left: format!("{state},{}", trimmed(label)),
            right: trimmed(to).to_owned(),
        })
    };
    let parts = outer_parts(moves, ",;");
    let several: Option<Vec<Shape>> = parts.into_iter().map(shape).collect();
    several.or_else(|| Some(vec![shape(moves)?]))
}

/// The name before the parenthesis, and the text after it.
fn split_call(text: &str) -> Option<(&str, &str)> {
    let is_in_name = |it: char| it.is_alphanumeric() || "_'∂".contains(it);
    let after_name = text.trim_start_matches(is_in_name);
    let arguments = trimmed(after_name).strip_prefix('(')?;
    Some((&text[..text.len() - after_name.len()], arguments))
}

fn is_function_among(name: &str, names: &str) -> bool {
    let stem = name.split('_').next().unwrap_or_default();
    let stem = stem.trim_end_matches(|it: char| it == '\'' || it.is_numeric());
    is_among(stem, names) || is_among(stem.trim_end_matches(char::is_uppercase), names)
}

/// Splits `δ(p, a) = q, δ(q, a) = p` before each call, and drops the punctuation between them.
fn split_before_calls(line: &str) -> Vec<&str> {
    let mut calls = Vec::new();
    let mut start = 0;
    let mut previous = '(';
    for (offset, letter) in letters_outside_quotes(line) {
        let is_after_gap = previous.is_whitespace() || ",;".contains(previous);
        previous = letter;
        let is_call = is_after_gap
            && letter.is_alphabetic()
            && split_call(&line[offset..]).is_some_and(|(name, _)| {
                is_function_among(name, TRANSITION_FUNCTIONS)
                    || is_function_among(name, OUTPUT_FUNCTIONS)
            });
        if is_call && line[start..offset].contains(['=', '→', '>', '∋']) {
            calls.push(&line[start..offset]);
            start = offset;
        }
    }
    calls.push(&line[start..]);
    calls.into_iter().map(without_final_punctuation).collect()
}

fn without_final_punctuation(text: &str) -> &str {
    let text = trimmed(text);
    let text = text.strip_suffix(" and").unwrap_or(text);
    match text.strip_suffix([',', ';', '.']).map(trimmed) {
        // In `q1, .` the full stop is a symbol.
        Some(rest) if !rest.ends_with(',') => rest,
        _ => text,
    }
}

/// Reads `δ(q0, a) = q1`. The function need not have a name.
fn function(text: &str) -> Option<Shape> {
    let (name, rest) = split_call(text)?;
    // The arguments end at the first `)` that a sign follows, since `)` may also be a symbol.
    let (arguments, right) = letters_outside_quotes(rest)
        .filter(|&(_, letter)| letter == ')')
        .find_map(|(offset, _)| Some((&rest[..offset], after_sign(&rest[offset + 1..])?)))?;
    let left = fields(arguments);
    if is_function_among(name, OUTPUT_FUNCTIONS) {
        let word = trimmed(right).to_owned();
        return Some(Shape::Output { left, word });
    }
    let is_known = name.is_empty() || is_function_among(name, TRANSITION_FUNCTIONS);
    let right = plain_targets(right);
    (is_known && left.len() > 1).then_some(Shape::Function { left, right })
}

fn after_sign(text: &str) -> Option<&str> {
    let text = trimmed(text);
    let after_long_arrow = text.trim_start_matches(DASHES).strip_prefix('>');
    let after_other = OTHER_SIGNS.iter().find_map(|sign| text.strip_prefix(sign));
    after_arrow(text).or(after_other).or(after_long_arrow)
}

/// The parts between commas. A bracket that is a part by itself is a symbol, and gets quotes.
pub(super) fn fields(text: &str) -> Vec<String> {
    let spell = |part: &str| {
        let is_bracket = part.parse().is_ok_and(|it| depth_change(it) != 0);
        if is_bracket || part == "#" {
            quote(part)
        } else {
            part.to_owned()
        }
    };
    flat_parts(text, ",").into_iter().map(spell).collect()
}

/// Reads `(q0, a, q1)`, `((q0, a), q1)` or `((q0, a, Z), (q1, AZ))`.
fn tuple(text: &str) -> Option<Shape> {
    let in_angles = text.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    let content = inside(text, "(⟨[").or(in_angles)?;
    if let [left, right] = outer_parts(content, ",")[..] {
        return Some(Shape::Function {
            left: fields(inside(left, "(⟨")?),
            right: plain_targets(right),
        });
    }
    let fields = fields(content);
    (fields.len() > 2).then_some(Shape::Tuple(fields))
}

fn with_arrow(text: &str) -> Option<Shape> {
    let (left, right) = split_at_arrow(text)
        .or_else(|| split_at_sign(text, &OTHER_SIGNS).filter(|(left, _)| left.contains(',')))?;
    let left = trimmed(left);
    let right = trimmed(right);
    // An arrow at the beginning of a cell marks the start state.
    if left.is_empty() || left.ends_with('|') {
        return None;
    }
    let edge = |from: &str, to: &str, label: &str| Shape::Edge {
        from: trimmed(from).to_owned(),
        to: trimmed(to).to_owned(),
        label: trimmed(inside(label, "(").unwrap_or(label)).to_owned(),
    };
    let state = left.trim_end_matches(DASHES).trim_end();
    if is_one_name(state) {
        // The label follows the target, or stands between two arrows.
        let (to, label) = split_at_sign(right, &[":", " on ", " ON "])
            .or_else(|| split_at_arrow(right).map(|(label, to)| (to, label)))?;
        return Some(edge(state, to, label));
    }
    if let Some((from, label)) = label_on_arrow(left) {
        return Some(edge(from, right, label));
    }
    // In `q0, a --> q1` the extra dash is a part of the arrow, and in `q0, - -> q1` a symbol.
    let left = if state.ends_with([',', '|']) {
        left
    } else {
        state
    };
    Some(Shape::Plain {
        left: left.replace(" or ", " | "),
        right: right.to_owned(),
    })
}

fn is_one_name(text: &str) -> bool {
    let mut letters = outer_letters(text);
    !letters.any(|(_, it)| it == ',' || it.is_whitespace() || DASHES.contains(&it))
}

/// Splits `q0 --a-`, which is what stands before the head of the arrow in `q0 --a--> q1`.
fn label_on_arrow(left: &str) -> Option<(&str, &str)> {
    let (dash, _) = outer_letters(left).find(|(_, it)| DASHES.contains(it))?;
    let (from, label) = left.split_at(dash);
    let label = label.trim_matches(DASHES);
    // In `go-left, a` and `go-left a`, the dash is a part of the state's name.
    let is_set_off =
        from.ends_with(' ') || left[dash..].starts_with("--") || !label.contains([',', ' ']);
    let is_edge = is_set_off && outer_words(from).len() == 1 && !from.contains(',');
    (is_edge && !label.is_empty()).then_some((from, label))
}

/// Splits the label of an edge, such as `a, Z / AZ`, into what is read and what is written.
pub(super) fn split_label(label: &str) -> Option<(&str, &str)> {
    split_at_arrow(label).or_else(|| split_at_sign(label, &["/", ";"]))
}
