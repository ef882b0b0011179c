//! Decides where the symbols of a grammar end, when spaces may not say it.
//!
//! Literally, only spaces separate symbols. That reading is given up if it has a name such as `aSb`
//! or `AB`, which has no rules and is made of names that have. Then each character is a symbol,
//! apart from the left sides and from words such as `id`.

use std::collections::HashSet;

use automata_core::words::notation::unquote;

use super::cutter::Cutter;
use super::lines::{RuleLine, Scan, is_nonterminal, read_lines, rules};
use super::words::{
    is_common_word, is_operator, is_string_of_letters, is_wordlike, lower_case_runs,
};
use crate::error::{Error, cited};
use crate::syntax::{Choices, InputSymbols, Line, Name, NameSet, is_likely_empty_word};

/// What the keys of a file say about its symbols.
pub(super) struct Declared<'a> {
    /// The value of `compact:`.
    pub(super) is_compact: Option<bool>,
    pub(super) has_start: bool,
    pub(super) terminals: &'a InputSymbols,
    pub(super) nonterminals: &'a [String],
}

/// Reads the lines, with one name for each symbol.
pub(super) fn read_symbols(
    body: &[Line],
    declared: &Declared,
    choices: &mut Choices,
) -> Result<Vec<RuleLine>, Error> {
    match declared.is_compact {
        Some(true) if choices.is_literal() => read_lines(body, Scan::AfterEachCharacter),
        Some(true) => read_compact(body, declared, choices),
        None if !choices.is_literal() => read_by_evidence(body, declared, choices),
        _ => read_lines(body, Scan::AtSpaces),
    }
}

fn read_compact(
    body: &[Line],
    declared: &Declared,
    choices: &mut Choices,
) -> Result<Vec<RuleLine>, Error> {
    let pieces = read_lines(body, Scan::AtSpacesAndQuotes)?;
    let lines = cut_all(&pieces, &Cutter::new(nonterminals(&pieces, declared)));
    let is_long = |name: &&Name| name.text.trim_end_matches('\'').chars().count() > 1;
    for line in &lines {
        if let Some(name) = line
            .left
            .iter()
            .filter(|it| is_nonterminal(it))
            .find(is_long)
        {
            let message = format!(
                "{} is read as one nonterminal; a space between its characters makes it several",
                cited(&name.text)
            );
            choices.note(line.number, message);
            break;
        }
    }
    Ok(lines)
}

fn read_by_evidence(
    body: &[Line],
    declared: &Declared,
    choices: &mut Choices,
) -> Result<Vec<RuleLine>, Error> {
    let literal = read_lines(body, Scan::AtSpaces);
    let judged = match &literal {
        Ok(lines) => lines,
        // A quote in the middle of a name, as in `E'|'T`, can break the literal reading.
        Err(error) => &read_lines(body, Scan::AtSpacesAndQuotes).map_err(|_| error.clone())?,
    };
    let Some((piece, line)) = Evidence::new(judged, declared).find(choices) else {
        return literal;
    };

    let pieces = read_lines(body, Scan::AtSpacesAndQuotes)?;
    let mut cutter = Cutter::new(nonterminals(&pieces, declared));
    cutter.words = words(&pieces, &cutter, declared.terminals);
    cutter.keeps_operators = true;
    let text = format!("S -> {piece}");
    let example = read_lines(
        &[Line {
            number: line,
            text: &text,
        }],
        Scan::AtSpacesAndQuotes,
    )?;
    let symbols = cutter.cut_side(&example[0].alternatives[0]);
    let symbols: Vec<&str> = symbols.iter().map(|name| name.text.as_str()).collect();
    let message = format!(
        "{} is read as {}, and so on; with `compact: no`, only spaces separate symbols",
        cited(&piece),
        cited(&symbols.join(" "))
    );
    choices.note(line, message);
    Ok(cut_all(&pieces, &cutter))
}

fn cut_all(pieces: &[RuleLine], cutter: &Cutter) -> Vec<RuleLine> {
    let cut_line = |line: &RuleLine| RuleLine {
        number: line.number,
        left: cutter.cut_side(&line.left),
        alternatives: line
            .alternatives
            .iter()
            .map(|it| cutter.cut_side(it))
            .collect(),
    };
    pieces.iter().map(cut_line).collect()
}

/// The names of both sides of every rule, with their lines.
fn all_names(lines: &[RuleLine]) -> impl Iterator<Item = (&Name, usize)> {
    lines.iter().flat_map(|line| {
        let names = line.left.iter().chain(line.alternatives.iter().flatten());
        names.map(|name| (name, line.number))
    })
}

fn left_names(lines: &[RuleLine]) -> impl Iterator<Item = &str> {
    let names = lines.iter().flat_map(|line| &line.left);
    names
        .filter(|it| is_nonterminal(it))
        .map(|it| it.text.as_str())
}

/// The nonterminals of a grammar whose symbols are run together.
///
/// A left side such as `Expr` or `AB` is one name in some grammars, and several symbols in others.
fn nonterminals(pieces: &[RuleLine], declared: &Declared) -> NameSet {
    let given = || declared.nonterminals.iter().map(String::as_str);
    let whole: NameSet = left_names(pieces).chain(given()).collect();
    let cutter = Cutter::new(whole.clone());
    let lines = cut_all(pieces, &cutter);

    let is_letter = |name: &&Name| name.text.chars().count() == 1;
    let on_right = rules(&lines).flat_map(|(_, right, _)| right);
    let letters: HashSet<&str> = on_right.filter(is_letter).map(|it| &*it.text).collect();
    // The first left side is the start symbol, whatever it looks like.
    let first_left = pieces.first().map_or(&[][..], |line| &line.left);
    let start = first_left
        .iter()
        .filter(|_| first_left.len() == 1 && !declared.has_start);
    let given: HashSet<&str> = given().chain(start.map(|it| it.text.as_str())).collect();
    let is_compound = |name: &str| {
        let is_symbol = |part: &&str| cutter.is_defined(part) || letters.contains(part);
        !is_numbered(name) && !given.contains(name) && cutter.cut_name(name).iter().all(is_symbol)
    };
    let has_context = pieces.iter().any(|line| {
        line.left.len() > 1
            || line
                .left
                .iter()
                .any(|it| !is_nonterminal(it) || is_compound(&it.text))
    });

    // With context, a name in a left side is at most a capital with a number or primes.
    let is_in_context =
        |name: &str| has_context && !is_numbered(name) && !is_long_word(name, &letters);
    let undefined: HashSet<&str> = all_names(&lines)
        .filter(|(name, _)| is_nonterminal(name) && !cutter.is_defined(&name.text))
        .map(|(name, _)| name.text.as_str())
        .collect();
    let moves_over_digit: HashSet<&str> = rules(pieces)
        .filter_map(|(left, right, _)| match (left, right) {
            ([left], [right]) if right.text.chars().rev().eq(left.text.chars()) => {
                Some(&*left.text)
            }
            _ => None,
        })
        .collect();
    // `A1 -> 1A` is a rule about the nonterminal `A`, if that is also used by itself.
    let is_letter_and_digit = |name: &str| {
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
        let is_used_alone = stem != name && letters.contains(stem);
        is_used_alone
            && (has_context || undefined.contains(stem) || moves_over_digit.contains(name))
    };
    let is_one_name =
        |name: &&str| given.contains(name) || !(is_in_context(name) || is_letter_and_digit(name));
    whole.iter().filter(is_one_name).collect()
}

/// Whether it is one capital, perhaps with a number or primes.
fn is_numbered(name: &str) -> bool {
    let mut suffix = name.chars().skip(1);
    suffix.all(|it| it.is_numeric() || it == '_' || it == '\'')
}

/// Whether it is a name such as `Start`, with letters that are no symbols by themselves.
fn is_long_word(name: &str, letters: &HashSet<&str>) -> bool {
    let is_foreign = |letter: char| !letters.contains(letter.to_string().as_str());
    lower_case_runs(name).any(|run| is_wordlike(run) && run.contains(is_foreign))
}

/// The terminals of several letters that stay whole.
fn words(pieces: &[RuleLine], cutter: &Cutter, terminals: &InputSymbols) -> NameSet {
    if terminals.is_declared {
        return terminals.alphabet.long_names().iter().collect();
    }
    let mut words = HashSet::new();
    let mut letters = HashSet::new();
    for (_, right, _) in rules(pieces) {
        for piece in right.iter().filter(|it| !it.is_quoted && !it.is_epsilon()) {
            let symbols = cutter.cut(&piece.text).into_iter();
            let gap = |symbol| {
                if cutter.is_defined(symbol) {
                    " "
                } else {
                    symbol
                }
            };
            let terminals: String = symbols.map(gap).collect();
            for run in lower_case_runs(&terminals) {
                // Three letters between nonterminals, as in `ibtS`, are as likely three symbols.
                let is_set_off = run == piece.text || run.len() > 3;
                if is_common_word(run) || (is_set_off && is_wordlike(run)) {
                    words.insert(run.to_owned());
                } else {
                    letters.extend(run.chars());
                }
            }
        }
    }
    // If all its letters are terminals too, an input could not tell the word from them.
    words.retain(|word| !word.chars().all(|letter| letters.contains(&letter)));
    words.into_iter().collect()
}

/// Looks for a name that shows the literal reading to be wrong.
struct Evidence<'a> {
    lines: &'a [RuleLine],
    declared: &'a Declared<'a>,
    cutter: Cutter,
    /// Cuts a terminal into the other terminals.
    terminals: NameSet,
    /// Whether some side has several names with spaces between them.
    has_spaces: bool,
    /// Whether some alternative has two terminals. None has in what a conversion prints.
    has_two_terminals: bool,
}

impl<'a> Evidence<'a> {
    fn new(lines: &'a [RuleLine], declared: &'a Declared<'a>) -> Self {
        let given = declared.nonterminals.iter().map(String::as_str);
        let is_terminal = |name: &&Name| !is_nonterminal(name) && !name.is_epsilon();
        let names = all_names(lines).map(|(name, _)| name);
        let terminal_count = |side: &[Name]| side.iter().filter(is_terminal).count();
        Self {
            lines,
            declared,
            cutter: Cutter::new(left_names(lines).chain(given).collect()),
            terminals: names.filter(is_terminal).map(|it| &*it.text).collect(),
            has_spaces: rules(lines).any(|(_, right, _)| right.len() > 1),
            has_two_terminals: rules(lines).any(|(_, right, _)| terminal_count(right) > 1),
        }
    }

    /// The first such name, and its line. If there is none, a name that may be several symbols
    /// gets a warning.
    fn find(&self, choices: &mut Choices) -> Option<(String, usize)> {
        let mut doubtful = None;
        let mut seen = HashSet::new();
        for (name, line) in all_names(self.lines) {
            let text = name.text.as_str();
            let is_settled = name.is_quoted
                || text.chars().nth(1).is_none()
                || name.is_epsilon()
                || is_likely_empty_word(text)
                || self.cutter.is_defined(text)
                || self.declared.terminals.alphabet.symbol(text).is_some();
            if is_settled || !seen.insert(text) {
                continue;
            }
            if text.contains(char::is_uppercase) {
                if self.holds_nonterminal(text) {
                    return Some((text.to_owned(), line));
                }
            } else if self.declared.terminals.is_declared {
                if self.is_spelled_by_alphabet(text) {
                    return Some((text.to_owned(), line));
                }
            } else if self.is_made_of_terminals(text) {
                if self.has_two_terminals && (choices.is_handwritten() || self.is_exercise(text)) {
                    return Some((text.to_owned(), line));
                }
                doubtful = doubtful.or(Some((text, line)));
            }
        }
        if let Some((text, line)) = doubtful {
            let message = format!(
                "{} is read as one terminal; put spaces between symbols, or quotes around it",
                cited(text)
            );
            choices.doubt(line, message);
        }
        None
    }

    fn holds_nonterminal(&self, text: &str) -> bool {
        // In `E'+'T`, a terminal in quotes clings to a nonterminal.
        if let Some(quote) = text.find('\'')
            && self.cutter.is_defined(&text[..quote])
            && unquote(&text[quote..]).is_some_and(|(name, _)| name.chars().count() == 1)
        {
            return true;
        }
        let symbols = self.cutter.cut(text);
        let is_capital = |symbol: &&&str| symbol.starts_with(char::is_uppercase);
        let capitals: Vec<&&str> = symbols.iter().filter(is_capital).collect();
        let defined_count = capitals
            .iter()
            .filter(|it| self.cutter.is_defined(it))
            .count();
        // `Subject` is a misspelled name or a terminal, even if `S` has rules.
        let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
        let leftovers = symbols
            .iter()
            .map(|&it| if self.cutter.is_defined(it) { " " } else { it });
        let leftovers: String = leftovers.collect();
        let is_long_name = self.has_spaces
            && text.chars().all(is_in_name)
            && lower_case_runs(&leftovers).any(|run| is_wordlike(run) && !is_common_word(run));
        if symbols.len() == 1 || is_long_name {
            return false;
        }
        defined_count == capitals.len()
            || !text.starts_with(char::is_uppercase)
            || (defined_count > 0 && (!self.has_spaces || symbols.len() == 2))
    }

    /// Whether `text` is made of other terminals, or all terminals are letters such as `a` and `b`.
    fn is_exercise(&self, text: &str) -> bool {
        self.is_run_together(text) || self.terminals.iter().all(is_string_of_letters)
    }

    fn is_spelled_by_alphabet(&self, text: &str) -> bool {
        let alphabet = &self.declared.terminals.alphabet;
        let mut symbols = alphabet.split(text).into_iter();
        symbols.all(|symbol| alphabet.contains(symbol))
    }

    /// Whether a terminal is a string such as `ab`, or other terminals run together, such as `()`.
    fn is_made_of_terminals(&self, text: &str) -> bool {
        if is_string_of_letters(text) {
            return true;
        }
        let is_word = text.chars().all(char::is_alphabetic) && is_wordlike(text);
        !is_operator(text) && !is_word && self.is_run_together(text)
    }

    fn is_run_together(&self, text: &str) -> bool {
        let mut rest = text;
        while let Some(length) = self.terminals.longest_in(rest, text.len()) {
            rest = &rest[length..];
        }
        rest.is_empty()
    }
}
