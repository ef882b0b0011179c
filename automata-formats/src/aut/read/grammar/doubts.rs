//! Warns of the signs that are read as terminals, though some books mean more by them.

use automata_core::words::notation::is_empty_set;

use super::lines::{RuleLine, is_nonterminal, rules};
use crate::error::cited;
use crate::syntax::{Choices, Name};

pub(super) fn doubt_signs(lines: &[RuleLine], choices: &mut Choices) {
    for line in lines {
        for alternative in &line.alternatives {
            doubt_empty_word(alternative, line.number, choices);
        }
    }
    if choices.is_handwritten() {
        doubt_dots(lines, choices);
        for line in lines {
            doubt_groups(line, choices);
            doubt_concatenated_epsilon(line, choices);
            doubt_union(line, choices);
            doubt_class(line, choices);
        }
    }
}

fn doubt_empty_word(right: &[Name], line: usize, choices: &mut Choices) {
    for name in right.iter().filter(|name| !name.is_quoted) {
        if name.text == "λ" && right.len() > 1 {
            let message = "`λ` is read as the empty word; the terminal is written `'λ'`";
            choices.doubt(line, message.into());
        } else if is_empty_set(&name.text) && right.len() == 1 {
            let name = cited(&name.text);
            choices.doubt(
                line,
                format!("{name} is read as a symbol; the empty word is `ε`"),
            );
        }
    }
}

/// In `S -> aSb or ε`, something that is read as a terminal was meant to separate alternatives.
fn doubt_concatenated_epsilon(line: &RuleLine, choices: &mut Choices) {
    let is_concatenated =
        |right: &Vec<Name>| right.len() > 1 && right.iter().any(|name| name.is("ε"));
    if line.alternatives.iter().any(is_concatenated) {
        let message = "`ε` stands among other symbols, where it adds nothing; \
                       write `|` between alternatives";
        choices.doubt(line.number, message.into());
    }
}

/// In `S -> aSb or ab`, the word stands beside a letter. In `B -> B or C`, it is surely a terminal.
fn doubt_union(line: &RuleLine, choices: &mut Choices) {
    let [right] = line.alternatives.as_slice() else {
        return;
    };
    let is_letter = |name: &Name| is_letter_or_digit(name) && !is_nonterminal(name);
    for names in right.windows(3) {
        let is_union = names[1].is("or") || names[1].is("∪");
        if is_union && (is_letter(&names[0]) || is_letter(&names[2])) {
            let message = format!(
                "{} is read as a terminal; write `|` between alternatives, or put it in quotes",
                cited(&names[1].text)
            );
            choices.doubt(line.number, message);
        }
    }
}

/// In `S -> [a-z]S`, the five characters are five terminals.
fn doubt_class(line: &RuleLine, choices: &mut Choices) {
    let is_class = |names: &[Name]| match names {
        [open, first, dash, last, _] => {
            open.is("[")
                && is_letter_or_digit(first)
                && dash.is("-")
                && is_letter_or_digit(last)
                && is_nonterminal(first) == is_nonterminal(last)
                && first.text < last.text
        }
        _ => false,
    };
    if line
        .alternatives
        .iter()
        .any(|it| it.windows(5).any(is_class))
    {
        let message = "a class such as `[a-z]` is read as several terminals; \
                       write a rule such as `L -> a | b | ... | z`";
        choices.doubt(line.number, message.into());
    }
}

fn is_letter_or_digit(name: &Name) -> bool {
    name.text.chars().count() == 1 && name.text.starts_with(char::is_alphanumeric)
}

/// In `S -> a.S.b`, the dots may be meant as concatenation.
fn doubt_dots(lines: &[RuleLine], choices: &mut Choices) {
    let is_dot = |name: &Name| name.is(".") || name.is("·");
    let is_dotted =
        |right: &[Name]| right.len() % 2 == 1 && right.iter().skip(1).step_by(2).all(is_dot);
    let long_rules = || rules(lines).filter(|(_, right, _)| right.len() > 1);
    if let Some((_, _, line)) = long_rules().next()
        && long_rules().all(|(_, right, _)| is_dotted(right))
    {
        let message = "the dots are read as terminals; concatenation needs no sign, \
                       and `'.'` says that the terminal is meant";
        choices.doubt(line, message.into());
    }
}

/// In `S -> (a | b) S`, the parentheses are terminals of two alternatives, and not a group.
fn doubt_groups(line: &RuleLine, choices: &mut Choices) {
    for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
        let balance = |alternative: &Vec<Name>| {
            let count = |bracket: &str| alternative.iter().filter(|it| it.is(bracket)).count();
            (alternative.len() > 1).then(|| count(open).cmp(&count(close)))
        };
        let mut balances = line.alternatives.iter().filter_map(balance);
        if balances.any(|it| it.is_gt()) && balances.any(|it| it.is_lt()) {
            let message = format!(
                "`{open}` and `{close}` are read as terminals; if they group alternatives, \
                 name the kind `ebnf` on the first line"
            );
            choices.doubt(line.number, message);
        }
    }
}
