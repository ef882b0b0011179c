//! Gives plain names to nonterminals such as `<unsigned integer>`, `[q0,Z,q1]` and `expr`.
//!
//! In a plain grammar, a nonterminal begins with a capital and has no spaces. So `<if statement>`
//! becomes `If_statement`, and a terminal that has a capital gets quotes.

use std::collections::{HashMap, HashSet};

use automata_core::words::Names;
use automata_core::words::notation::{quote, unquote};

use super::ebnf::{self, Rule, Token};
use super::productions::{Productions, sides};
use crate::error::{Error, cited};
use crate::syntax::pieces::{is_among, trimmed, without_spaces};
use crate::syntax::{Choices, Document, OwnedLine, is_space};

/// The brackets that may enclose the name of a nonterminal.
const BRACKETS: [(char, char); 4] = [('<', '>'), ('⟨', '⟩'), ('[', ']'), ('(', ')')];

/// A name in brackets, or with hyphens, is at most this many characters long.
const MAX_NAME_LENGTH: usize = 100;

/// These characters are terminals by themselves, or operators of EBNF.
const SINGLE_MARKS: &str = "|()[]{},;*+?";

/// Rewrites the rules and the `start:` key if they need it, and returns the new nonterminals.
pub(super) fn rename(
    productions: &mut Productions,
    keys: &mut [OwnedLine],
    is_ebnf: bool,
    choices: &mut Choices,
) -> Result<Vec<String>, Error> {
    let lefts: Vec<String> = productions.left_sides().map(String::from).collect();
    let mut namer = Namer::new(&lefts);
    let needs_names = !namer.brackets.is_empty() || has_lower_case_names(&lefts);
    let has_bnf_arrows = productions.has_bnf_arrows;
    if !needs_names && !has_bnf_arrows && !is_ebnf {
        return Ok(Vec::new());
    }
    let Some(mut rules) = namer.rules(&productions.lines) else {
        return Ok(Vec::new());
    };
    let is_ebnf = is_ebnf || ebnf::is_meant(&rules, has_bnf_arrows, choices);
    if !needs_names && !is_ebnf {
        return Ok(Vec::new());
    }

    if needs_names && let Some(left) = lefts.iter().find(|it| !it.starts_with(char::is_uppercase)) {
        let message = format!(
            "{} is read as the nonterminal {}, and so on; a terminal is written in quotes",
            cited(left),
            cited(&ebnf::spelled(&namer.tokens(left)))
        );
        choices.note(rules[0].line, message);
    }
    for key in keys {
        if let Some(("start", value)) = Document::key_and_value(&key.text) {
            key.text = format!("start: {}", ebnf::spelled(&namer.tokens(value)));
        }
    }
    if is_ebnf {
        rules = ebnf::expand(rules, &mut namer.names)?;
    }
    productions.lines = rules.iter().map(Rule::to_line).collect();
    Ok(namer.names.into())
}

/// Whether each left side is a name, and some are words in lower case. `bB` and `aa` are not
/// words, but the left sides of an unrestricted grammar.
fn has_lower_case_names(lefts: &[String]) -> bool {
    let is_name = |left: &String| left.chars().all(is_in_long_name);
    let is_word = |left: &String| left.len() > 2 && !left.contains(char::is_uppercase);
    let begins_with_word = lefts
        .first()
        .is_some_and(|left| left.len() > 1 && left.starts_with(char::is_lowercase));
    lefts.iter().all(is_name) && (begins_with_word || lefts.iter().any(is_word))
}

fn is_in_long_name(letter: char) -> bool {
    letter.is_alphanumeric() || "_-'".contains(letter)
}

struct Namer {
    /// The brackets that some left side has.
    brackets: Vec<(char, char)>,
    /// The left sides, without spaces.
    defined: HashSet<String>,
    /// Whether some left side is a plain nonterminal, so that `aSb` may hold one.
    has_plain_names: bool,
    new_names: HashMap<String, u32>,
    names: Names,
}

impl Namer {
    fn new(lefts: &[String]) -> Self {
        let encloses_a_left_side = |&(open, close): &(char, char)| {
            let mut lefts = lefts.iter();
            lefts.any(|left| {
                let inner = left
                    .strip_prefix(open)
                    .and_then(|it| it.strip_suffix(close));
                // `( A )` may be the left side of an unrestricted grammar's rule.
                inner.is_some_and(|it| "<⟨".contains(open) || (it.len() > 1 && trimmed(it) == it))
            })
        };
        let mut namer = Self {
            brackets: BRACKETS.into_iter().filter(encloses_a_left_side).collect(),
            defined: lefts.iter().map(|left| without_spaces(left)).collect(),
            has_plain_names: lefts.iter().any(|it| it.starts_with(char::is_uppercase)),
            new_names: HashMap::new(),
            names: Names::default(),
        };
        // The names that are plain already must stay as they are.
        for left in lefts.iter().filter(|it| it.starts_with(char::is_uppercase)) {
            namer.nonterminal(left, left);
        }
        namer
    }

    /// It is `None` if the first line is no rule. Any other such line goes on with the one before.
    fn rules(&mut self, lines: &[OwnedLine]) -> Option<Vec<Rule>> {
        let mut rules: Vec<Rule> = Vec::new();
        for line in lines {
            if let Some((left, right)) = sides(&line.text) {
                rules.push(Rule {
                    line: line.number,
                    left: self.tokens(left),
                    right: self.tokens(right),
                });
                continue;
            }
            let right = &mut rules.last_mut()?.right;
            // If a line ends with `|` and the next begins with one, no ε is meant between them.
            if line.text.starts_with('|') {
                right.pop_if(|last| last.is_mark("|"));
            }
            right.extend(self.tokens(&line.text));
        }
        (!rules.is_empty()).then_some(rules)
    }

    fn tokens(&mut self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut rest = text;
        loop {
            let next = rest.trim_start_matches(is_space);
            if next.is_empty() {
                return tokens;
            }
            let clings = next.len() == rest.len();
            let (token, length) = self.token(next, clings);
            tokens.push(token);
            rest = &next[length..];
        }
    }

    /// The token that `text` begins with, and its length.
    fn token(&mut self, text: &str, clings: bool) -> (Token, usize) {
        if let Some((name, rest)) = unquote(text) {
            return (Token::Quoted(quote(&name)), text.len() - rest.len());
        }
        if let Some((written, inner)) = self.bracketed_name(text) {
            let is_empty_word = is_among(&inner.to_lowercase(), "empty epsilon lambda null ε λ")
                && !self.defined.contains(&without_spaces(written));
            let token = if is_empty_word {
                Token::Word("ε".into())
            } else {
                Token::Word(self.nonterminal(written, inner))
            };
            return (token, written.len());
        }
        let word = prefix(text, |it| it.is_alphanumeric() || it == '_');
        if word.is_empty() {
            let mark = self.mark(text);
            let text = if mark.starts_with(['#', '\'']) {
                quote(mark)
            } else {
                mark.into()
            };
            return (Token::Mark { text, clings }, mark.len());
        }
        let ends = text.char_indices().nth(MAX_NAME_LENGTH);
        let near = ends.map_or(text, |(end, _)| &text[..end]);
        let long_name = prefix(near, is_in_long_name);
        for name in [long_name, word] {
            if self.defined.contains(name) {
                return (Token::Word(self.nonterminal(name, name)), name.len());
            }
        }
        let needs_quotes =
            word.contains(char::is_uppercase) && !self.has_plain_names && word != "Λ";
        let spelled = if needs_quotes {
            quote(word)
        } else {
            word.into()
        };
        (Token::Word(spelled), word.len())
    }

    /// A terminal of punctuation, such as `:=`. It ends where any other token begins.
    fn mark<'a>(&self, text: &'a str) -> &'a str {
        let ends_mark = |offset: usize, letter: char| {
            let is_other = letter.is_alphanumeric() || is_space(letter) || "\"'_".contains(letter);
            is_other
                || SINGLE_MARKS.contains(letter)
                || text.starts_with(|it| SINGLE_MARKS.contains(it))
                || self.bracketed_name(&text[offset..]).is_some()
        };
        let mut letters = text.char_indices().skip(1);
        let end = letters.find(|&(offset, letter)| ends_mark(offset, letter));
        &text[..end.map_or(text.len(), |(offset, _)| offset)]
    }

    /// The name in brackets that `text` begins with: as it is written, and without its brackets.
    fn bracketed_name<'a>(&self, text: &'a str) -> Option<(&'a str, &'a str)> {
        let &(open, close) = self.brackets.iter().find(|(it, _)| text.starts_with(*it))?;
        let mut letters = text.char_indices().skip(1).take(MAX_NAME_LENGTH);
        let (end, last) = letters.find(|&(_, it)| it == close || it == open || it == '|')?;
        let written = &text[..end + last.len_utf8()];
        let inner = &text[open.len_utf8()..end];
        // In `a < b > c`, the signs are terminals.
        let looks_like_name = inner.starts_with(char::is_alphabetic) && trimmed(inner) == inner;
        let is_name = looks_like_name || self.defined.contains(&without_spaces(written));
        (last == close && is_name).then_some((written, trimmed(inner)))
    }

    fn nonterminal(&mut self, written: &str, name: &str) -> String {
        let number = self.new_names.entry(without_spaces(written));
        let number = *number.or_insert_with(|| self.names.fresh(&plain_name(name)));
        self.names[number as usize].clone()
    }
}

fn prefix(text: &str, is_wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.len() - text.trim_start_matches(is_wanted).len()]
}

fn plain_name(name: &str) -> String {
    let words = name.split(|it: char| !it.is_alphanumeric() && !"'#$".contains(it));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let name = words.join("_");
    let mut letters = name.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    let capitalized: String = capital.chain(letters).collect();
    if capitalized.starts_with(char::is_uppercase) && capitalized != "Λ" {
        capitalized
    } else {
        format!("N_{name}")
    }
}
