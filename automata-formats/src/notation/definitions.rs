//! Reads the lines that define the parts of a machine, such as `Q = {q0, q1}` or `Start state: A`.

use super::kinds::Title;
use super::subscripts::raised;
use crate::syntax::pieces::{is_among, outer_letters, trimmed};

/// A part of a machine or a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    States,
    Alphabet,
    /// The nonterminals, the stack symbols or the tape symbols.
    InnerSymbols,
    Start,
    Accept,
    Blank,
    /// What the stack starts with.
    Stack,
    Rules,
    /// A part that follows from the rules, such as a rejecting state or the output alphabet.
    Redundant,
}

/// The names in words of each part, with `_` between the words of a name.
const PHRASES: [(&str, Role); 9] = [
    ("states zustände zustaende zustandsmenge", Role::States),
    (
        "alphabet sigma input inputs input_alphabet input_symbols input_alphabets terminals \
         terminal_symbols eingabealphabet terminale",
        Role::Alphabet,
    ),
    (
        "variables nonterminals non_terminals nonterminal_symbols stack_alphabet stack_symbols \
         tape_alphabet tape_symbols gamma variablen nichtterminale kelleralphabet bandalphabet",
        Role::InnerSymbols,
    ),
    (
        "start initial start_state start_states initial_state initial_states starting_state \
         start_symbol start_variable axiom startzustand anfangszustand startsymbol startvariable",
        Role::Start,
    ),
    (
        "accept accepting final finals accept_state accept_states accepting_state \
         accepting_states final_state final_states halt halt_state halting_state endzustand \
         endzustände endzustaende finalzustände",
        Role::Accept,
    ),
    ("blank blank_symbol leerzeichen", Role::Blank),
    (
        "stack stack_start start_stack initial_stack stack_start_symbol start_stack_symbol \
         initial_stack_symbol stack_bottom bottom bottom_marker kellerstartsymbol",
        Role::Stack,
    ),
    (
        "transitions transition_function transition_table delta moves rules productions \
         production_rules regeln produktionen übergänge übergangsfunktion überführungsfunktion",
        Role::Rules,
    ),
    (
        "reject rejecting reject_state rejecting_state output_alphabet ausgabealphabet",
        Role::Redundant,
    ),
];

/// The words of a sentence around a definition, which say nothing themselves.
const FILLERS: &str = "let the where and with given consider of set be is are as by follows \
    defined below following has consists sei mit und wobei die der das gegeben";

/// The letters that stand for one state or symbol, or for a list without braces.
const NAMES_OF_BARE_VALUES: &str = "q0 z0 s0 p0 qs s S Z0 Z z B b F Q Σ Γ";

/// The name of a definition is at most this many bytes long, with the words before it.
const MAX_HEAD_LENGTH: usize = 80;

/// A name with its value.
pub(super) struct Definition {
    /// The numbers of its lines.
    pub(super) lines: Vec<usize>,
    /// A letter such as `Q` or `q0`, or a phrase.
    pub(super) name: String,
    /// The role that a name in words has. The role of a letter depends on the machine.
    pub(super) role: Option<Role>,
    /// It has a `\n` wherever it goes on in the next line.
    pub(super) value: String,
}

impl Definition {
    pub(super) fn line(&self) -> usize {
        self.lines[0]
    }
}

/// The beginning of a definition, up to its `=` or `:`.
pub(super) struct Head<'a> {
    pub(super) name: String,
    pub(super) role: Option<Role>,
    /// The kind, in `DFA M = …`.
    pub(super) title: Option<Title>,
    /// The text after the sign.
    pub(super) rest: &'a str,
}

impl<'a> Head<'a> {
    pub(super) fn read(text: &'a str) -> Option<Self> {
        let (before, rest) = split_at_first_sign(text)?;
        let words: Vec<&str> = before
            .split([' ', '\t', '\u{A0}'])
            .filter(|word| !word.is_empty() && !is_filler(word))
            .collect();
        let (&last, others) = words.split_last()?;
        let head = |name: String, role, title| {
            let rest = trimmed(rest);
            Some(Self {
                name,
                role,
                title,
                rest,
            })
        };
        if let Some(role) = role_of_phrase(&words) {
            return head(words.join(" "), Some(role), None);
        }

        // `Final states (F)` and `DFA M` have words before the letter.
        let letter = plain_letter(last.trim_matches(['(', ')']))?;
        if others.is_empty() {
            let role = is_among(&letter, "δ 𝛿 ∂").then_some(Role::Rules);
            head(letter, role, None)
        } else if let Some(role) = role_of_phrase(others) {
            head(letter, Some(role), None)
        } else {
            head(letter, None, Some(Title::named_by(&others.join(" "))?))
        }
    }

    /// Whether the value may stand without brackets, as in `q0 = A`.
    pub(super) fn takes_bare_value(&self) -> bool {
        self.role.is_some() || is_among(&self.name, NAMES_OF_BARE_VALUES)
    }
}

/// Splits at the first `=`, `:` or `:=`, or else at an `is`. The arrows `::=` and `=>` are neither.
fn split_at_first_sign(text: &str) -> Option<(&str, &str)> {
    let mut letters = text.char_indices();
    let sign = letters.find(|&(offset, letter)| "=:".contains(letter) || offset > MAX_HEAD_LENGTH);
    let Some((offset, '=' | ':')) = sign else {
        let near = &text[..sign.map_or(text.len(), |(offset, _)| offset)];
        let (before, after) = near.split_once(" is ").or(near.split_once(" are "))?;
        let rest = &text[near.len() - after.len()..];
        return (!is_heading(after)).then_some((before, rest));
    };
    let (before, rest) = text.split_at(offset);
    if rest.starts_with("::=") || rest.starts_with("=>") {
        return None;
    }
    Some((before, rest.strip_prefix(":=").unwrap_or(&rest[1..])))
}

fn is_filler(word: &str) -> bool {
    word.len() > 1 && is_among(&word.to_lowercase(), FILLERS)
}

fn role_of_phrase(words: &[&str]) -> Option<Role> {
    let phrase = words.join("_").to_lowercase();
    let phrase = phrase.replace("(s)", "").replace('-', "_");
    let (_, role) = PHRASES.iter().find(|(names, _)| is_among(&phrase, names))?;
    Some(*role)
}

/// A name such as `Q`, `q₀` or `V_N`, in one spelling. It is `None` for anything longer.
pub(super) fn plain_letter(word: &str) -> Option<String> {
    let letters = word.chars().filter(|&letter| letter != '_');
    let plain: String = letters.map(raised).collect();
    let is_name = plain.starts_with(char::is_alphabetic)
        && plain.chars().all(|it| it.is_alphanumeric() || it == '\'')
        && plain.chars().count() <= "V_N".len();
    is_name.then_some(plain)
}

/// Whether a text only announces the rules, as `where δ is given by:` does.
pub(super) fn is_heading(text: &str) -> bool {
    let words = text.split(|it: char| it.is_whitespace() || ",.:;".contains(it));
    let words: Vec<&str> = words
        .filter(|it| !it.is_empty() && !is_filler(it))
        .collect();
    let is_letter_of_rules = |word: &str| is_among(word, "δ P R");
    match words.split_last() {
        None => true,
        Some((last, [])) if is_letter_of_rules(last) => true,
        Some((last, others)) if is_letter_of_rules(last) => {
            role_of_phrase(others) == Some(Role::Rules)
        }
        Some(_) => role_of_phrase(&words) == Some(Role::Rules),
    }
}

/// Splits a value that has no brackets from the definitions that follow it on the line.
pub(super) fn split_bare_value(text: &str) -> (&str, &str) {
    for (offset, letter) in outer_letters(text) {
        let rest = &text[offset..];
        let after = match letter {
            ',' | ';' => &rest[1..],
            ' ' if rest.starts_with(" and ") => rest,
            _ => continue,
        };
        if Head::read(after).is_some() || trimmed(after).starts_with("δ(") {
            return (trimmed(&text[..offset]), after);
        }
    }
    (text.trim_end_matches([',', ';', '.', ' ']), "")
}
