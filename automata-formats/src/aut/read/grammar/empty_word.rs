//! Finds the alternatives of a grammar that mean the empty word, such as `lambda` and `^`.

use std::collections::HashSet;

use super::lines::{RuleLine, is_nonterminal, rules};

use crate::error::cited;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, EmptyWordSurvey, InputSymbols, Meaning, Name, is_stand_in_sign};

/// Phrases for the empty word, without their spaces. Literally, each is several terminals.
const PHRASES: &str = "%empty <empty> (empty) emptystring emptyword nullstring <epsilon>";

pub(super) fn replace_empty_words(
    lines: &mut [RuleLine],
    terminals: &InputSymbols,
    choices: &mut Choices,
) {
    if choices.is_handwritten() {
        replace_phrases(lines, choices);
    }
    let uses = Uses::of(lines);
    let mut survey = EmptyWordSurvey::default();
    for (left, right, line) in rules(lines) {
        let is_defined = matches!(right, [only] if uses.defined.contains(&*only.text));
        if !choices.is_handwritten() && is_stand_in(left, right) {
            survey.see(&[Name::quoted(&right[0].text)], line);
        } else if !is_defined {
            survey.see(right, line);
        }
    }
    let empty_words = survey.decide(terminals, choices, |name, general| match general {
        Meaning::Symbol if terminals.is_declared && name != "E" => Meaning::EmptyWord,
        Meaning::Symbol => uses.meaning(name),
        _ => general,
    });
    for alternative in lines.iter_mut().flat_map(|line| &mut line.alternatives) {
        empty_words.replace_in(alternative);
    }
}

fn replace_phrases(lines: &mut [RuleLine], choices: &mut Choices) {
    for line in lines {
        for right in &mut line.alternatives {
            let phrase: String = right.iter().map(|name| name.text.as_str()).collect();
            if is_among(&phrase, PHRASES) && right.iter().all(|name| !name.is_quoted) {
                let phrase = cited(&phrase);
                let message = format!("{phrase} is read as `ε`; put terminals in quotes");
                choices.note(line.number, message);
                *right = vec![Name::bare("ε")];
            }
        }
    }
}

/// Chomsky normal form has a rule such as `T_lambda -> lambda` or `T1 -> ∈` for each terminal.
fn is_stand_in(left: &[Name], right: &[Name]) -> bool {
    let ([left], [right]) = (left, right) else {
        return false;
    };
    let suffix = left.text.strip_prefix('T').unwrap_or_default();
    !right.is_epsilon() && suffix.starts_with(|it: char| it == '_' || it.is_ascii_digit())
}

struct Uses<'a> {
    defined: HashSet<&'a str>,
    names: HashSet<&'a str>,
    /// The names that are a whole alternative of a nonterminal which also leads to nonterminals.
    base_cases: HashSet<&'a str>,
    /// The names that are one of several alternatives in a line.
    among_alternatives: HashSet<&'a str>,
}

impl<'a> Uses<'a> {
    fn of(lines: &'a [RuleLine]) -> Self {
        let texts = |side: &'a [Name]| side.iter().map(|name| name.text.as_str());
        let recursive: HashSet<&str> = rules(lines)
            .filter(|(_, right, _)| right.len() > 1 && right.iter().any(is_nonterminal))
            .flat_map(|(left, _, _)| texts(left))
            .collect();
        let is_recursive = |left| texts(left).any(|name| recursive.contains(name));
        Self {
            defined: rules(lines).flat_map(|(left, _, _)| texts(left)).collect(),
            names: rules(lines)
                .flat_map(|(_, right, _)| texts(right))
                .collect(),
            base_cases: rules(lines)
                .filter(|&(left, right, _)| right.len() == 1 && is_recursive(left))
                .flat_map(|(_, right, _)| texts(right))
                .collect(),
            among_alternatives: lines
                .iter()
                .filter(|line| line.alternatives.len() > 1)
                .flat_map(|line| line.alternatives.iter().flat_map(|right| texts(right)))
                .collect(),
        }
    }

    /// The meaning of a name that only some books use for the empty word.
    fn meaning(&self, name: &str) -> Meaning {
        let has = |name: &str| self.names.contains(name);
        match name {
            "#" | "$" if self.among_alternatives.contains(name) && !has("+") => Meaning::Unclear,
            _ if !self.base_cases.contains(name) => Meaning::Symbol,
            "^" | "∧" | "Ʌ" => Meaning::EmptyWord,
            // It would be a nonterminal without rules.
            "E" | "NULL" if !has("D") => Meaning::EmptyWord,
            "e" if !has("d") && !has("f") => Meaning::Unclear,
            // Beside `true`, it is a value, as in JSON.
            "empty" | "null" | "nil" if !has("true") => Meaning::Unclear,
            _ if is_stand_in_sign(name) => Meaning::Unclear,
            _ => Meaning::Symbol,
        }
    }
}
