//! Tells whether a file is to be read literally, or is laid out as the program prints files.
//!
//! The program can print any name at all, such as a state `q₀` beside a state `q0`. So a file that
//! it may have printed is not translated, unless it makes no sense as it is.

use super::latex::is_latex;
use super::{bullets, remarks};
use crate::syntax::{Document, Kind, Scanner, Style, is_space, without_comment};

/// The signs that an expression may have, and that the program never prints in one.
const NEVER_IN_EXPRESSIONS: &str = "|∪∗·∘⁺⁰¹²³⁴⁵⁶⁷⁸⁹λΛϵ";

pub(crate) fn style_of(text: &str) -> Style {
    if text.lines().any(says_literal) {
        Style::Literal
    } else if is_printed(text) {
        Style::Printed
    } else {
        Style::Handwritten
    }
}

/// Whether a machine's rules have nothing that a translation would change, unless they are wrong.
/// This spares a large file that some script has written the cost of being translated.
pub(crate) fn has_only_plain_moves(text: &str) -> bool {
    let mut lines = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let kind = lines.next().and_then(Kind::named_by);
    let is_simple = |text: &str| {
        let mut bytes = text.bytes();
        bytes.all(|it| it.is_ascii_alphanumeric() || b" ,|".contains(&it)) && !text.ends_with(',')
    };
    let is_plain = |line: &str| match line.split_once(" -> ") {
        Some((left, right)) => left.contains(',') && is_simple(left) && is_simple(right),
        None => Document::key_and_value(line).is_some_and(|(_, value)| is_simple(value)),
    };
    !matches!(kind, None | Some(Kind::Regex | Kind::Grammar | Kind::Pcp)) && lines.all(is_plain)
}

fn says_literal(line: &str) -> bool {
    let Some(("literal", value)) = Document::key_and_value(line) else {
        return false;
    };
    let value = without_comment(value).trim();
    value.eq_ignore_ascii_case("yes") || value.eq_ignore_ascii_case("true")
}

/// Comments on lines of their own, empty lines and spaces at the ends of lines make no difference.
fn is_printed(text: &str) -> bool {
    let lines = text.lines().map(|line| line.trim_matches(is_space));
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(first) = lines.next() else {
        return false;
    };
    let Some(kind) = Kind::named_by(first).filter(|kind| kind.name() == first) else {
        return false;
    };

    let lines: Vec<&str> = lines.collect();
    if remarks::are_in(&lines) {
        return false;
    }

    let mut keys = Vec::new();
    let mut rules = Vec::new();
    for line in lines {
        match Document::key_and_value(line) {
            _ if has_comment(line) => return false,
            Some((key, _)) if line.starts_with(key) => keys.push(key),
            Some(_) => return false,
            None => rules.push(line),
        }
    }
    let has_keys = keys_always_printed(kind)
        .iter()
        .all(|key| keys.contains(key));
    is_printed_table(&rules)
        || (has_keys
            && rules.iter().all(|line| is_printed_rule(line, kind))
            && !rules.first().is_some_and(|it| bullets::has_bullet(it))
            && !is_punctuated(&rules)
            && !has_other_bars(&rules, kind))
}

fn is_printed_table(rows: &[&str]) -> bool {
    let has_corner = rows.first().is_some_and(|header| {
        header
            .split_once(" | ")
            .is_some_and(|(corner, _)| corner.trim_end() == "state")
    });
    has_corner
        && rows
            .iter()
            .all(|row| row.contains(" | ") && !row.starts_with("->"))
}

/// Whether a full stop, a comma or a semicolon clings to the end of every rule, or to an `ε`.
fn is_punctuated(rules: &[&str]) -> bool {
    let ends_after = |rule: &str, is_last_letter: fn(char) -> bool| {
        let rest = rule.strip_suffix([';', ',', '.']);
        rest.is_some_and(|rest| rest.ends_with(is_last_letter))
    };
    let count = rules
        .iter()
        .filter(|it| ends_after(it, char::is_alphanumeric))
        .count();
    let follows_epsilon = |rule: &&str| rule.contains(" ε") && ends_after(rule, |it| it == 'ε');
    (count > 1 && count + 1 >= rules.len()) || rules.iter().any(follows_epsilon)
}

/// Whether a grammar has a sign that only looks like `|` between symbols, and never `|` itself.
fn has_other_bars(rules: &[&str], kind: Kind) -> bool {
    let has_other = |rule: &&str| {
        let signs = [" ∣ ", r" \mid "];
        signs
            .iter()
            .any(|sign| rule.contains(sign) && !rule.contains(&format!("->{sign}")))
    };
    kind == Kind::Grammar && rules.iter().any(has_other) && !rules.iter().any(|it| it.contains('|'))
}

fn has_comment(line: &str) -> bool {
    line.contains('#') && without_comment(line) != line
}

fn keys_always_printed(kind: Kind) -> &'static [&'static str] {
    match kind {
        Kind::Finite(_) => &["alphabet", "start"],
        Kind::Pda => &["start", "stack", "accept"],
        Kind::Counter | Kind::Turing => &["start", "accept"],
        Kind::Regex | Kind::Grammar | Kind::Pcp => &[],
    }
}

fn is_printed_rule(line: &str, kind: Kind) -> bool {
    match kind {
        Kind::Regex => is_printed_expression(line),
        Kind::Pcp => is_printed_pair(line),
        Kind::Grammar => line.contains(" -> ") && is_printed_production(line),
        _ => line.contains(" -> ") && line.contains(", "),
    }
}

/// The symbols of a side are run together, unless it has quotes or the letters of `eps`.
fn is_printed_pair(line: &str) -> bool {
    let is_side = |side: &str| !side.contains(' ') || side.contains('\'') || side.contains("e p s");
    line.split_once(" / ")
        .is_some_and(|(top, bottom)| is_side(top) && is_side(bottom))
}

/// A printed expression has spaces only in quotes and after an exponent.
pub(crate) fn is_printed_expression(text: &str) -> bool {
    let has_odd_space = text.contains(' ') && !text.contains(['^', '\'']);
    let has_odd_sign =
        text.contains(|it| NEVER_IN_EXPRESSIONS.contains(it)) && !text.contains('\'');
    !has_odd_space
        && !has_odd_sign
        && !text.contains("^*")
        && (text.contains('\'') || !is_latex(text))
}

/// In a printed grammar, a terminal that has a capital is in quotes.
fn is_printed_production(line: &str) -> bool {
    let Ok(names) = Scanner::new(line).names("|→") else {
        return false;
    };
    let has_inner_capital =
        |text: &str| !text.starts_with(char::is_uppercase) && text.contains(char::is_uppercase);
    names
        .iter()
        .all(|name| name.is_quoted || !has_inner_capital(&name.text))
}
