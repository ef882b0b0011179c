//! Warns of a remark that no sign sets off from its rule, as in `S -> ab base case`.
//!
//! Its words are terminals there. That is what a grammar for a programming language means by `case`
//! or `where`, so most words count only in a grammar whose other terminals are no words.

use super::lines::{RuleLine, is_nonterminal};
use super::words::is_wordlike;
use crate::error::cited;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, Name};

/// The words that say something about a rule, in any grammar.
const WORDS_ABOUT_RULES: &str = "recursive recursion recursively terminating termination generates";

/// The words that are a remark by themselves, in a grammar that has no other words.
const PROSE_WORDS: &str = "base basis case where when with for such that even odd stop";

/// The letters that count something in a condition such as `n >= 1`.
const VARIABLES: [char; 5] = ['n', 'm', 'i', 'j', 'k'];

const COMPARISONS: [char; 6] = ['<', '>', '=', '≤', '≥', '≠'];

pub(super) fn doubt_prose(lines: &[RuleLine], choices: &mut Choices) {
    let has_other_words = lines.iter().any(has_word_before_ending);
    for line in lines {
        let ending = ending_of(line);
        let words: Vec<&str> = ending.iter().filter_map(word_in).collect();
        let has_any = |list: &str| words.iter().any(|word| is_among(word, list));
        let is_about_rule = has_any(WORDS_ABOUT_RULES) || words.starts_with(&["base", "case"]);
        let is_prose = words.len() > 1 || has_any(PROSE_WORDS);
        let found = if is_about_rule || (is_prose && !has_other_words) {
            format!("{} is read as a terminal", cited(words[0]))
        } else if has_condition(ending) && !has_other_words {
            "the condition after the rule is read as terminals".to_owned()
        } else {
            continue;
        };
        let message =
            format!("{found}; a comment begins with `#`, and quotes say that a terminal is meant");
        return choices.doubt(line.number, message);
    }
}

/// The bare terminals that end a line. The first symbol of an alternative is never among them.
fn ending_of(line: &RuleLine) -> &[Name] {
    let Some([_, rest @ ..]) = line.alternatives.last().map(Vec::as_slice) else {
        return &[];
    };
    let is_bare_terminal = |name: &&Name| !name.is_quoted && !is_nonterminal(name);
    let length = rest.iter().rev().take_while(is_bare_terminal).count();
    &rest[rest.len() - length..]
}

fn has_word_before_ending(line: &RuleLine) -> bool {
    let names: Vec<&Name> = line.alternatives.iter().flatten().collect();
    let before = &names[..names.len() - ending_of(line).len()];
    before.iter().any(|name| word_in(name).is_some())
}

/// The word that a terminal is, without any punctuation that clings to it.
fn word_in(name: &Name) -> Option<&str> {
    let text = name.text.trim_matches([',', '.', ':']);
    let is_word = text.chars().all(|it| it.is_ascii_lowercase()) && is_wordlike(text);
    (is_word && !name.is_epsilon()).then_some(text)
}

/// Whether the names compare a variable with a number.
fn has_condition(names: &[Name]) -> bool {
    let text: String = names.iter().map(|name| name.text.as_str()).collect();
    text.split(VARIABLES).skip(1).any(|after| {
        let operand = after.trim_start_matches(COMPARISONS);
        operand.len() < after.len() && operand.starts_with(|it: char| it.is_ascii_digit())
    })
}
