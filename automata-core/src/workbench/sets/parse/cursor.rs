//! The parser's state, and the ways in which it takes text and tries alternatives.

use super::letters::Letters;
use super::outline::{starts_with_keyword, starts_with_word};
use crate::workbench::expression::SyntaxError;
use crate::workbench::sets::tree::{Variable, Variables};
use crate::workbench::words::{Alphabet, Symbol};

/// How deep brackets may nest. The parser recurses this far.
const NEST_LIMIT: usize = 32;

/// The most operators in a set. Walks over its tree recurse this far at most.
const OPERATOR_LIMIT: usize = 300;

/// The most alternatives that are tried, which nested sets would make exponentially many.
const ATTEMPT_LIMIT: usize = 5_000;

/// The most variables that are written in one set. The others serve for exponents and languages.
const VARIABLE_LIMIT: usize = Variables::LIMIT / 2;

/// A message quotes this many characters of what cannot be read.
const QUOTED_CHARACTERS: usize = 16;

pub(super) type Parsed<T> = Result<T, SyntaxError>;

/// A variable as it is written.
#[derive(Clone)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) is_word: bool,
    /// Where it first occurs.
    pub(super) offset: usize,
}

/// What belongs to one pair of braces.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) letters: Letters,
    pub(super) names: Vec<Name>,
    pub(super) is_in_condition: bool,
    /// The symbols that its pattern is written with.
    pub(super) pattern_symbols: Vec<Symbol>,
}

/// All that an attempt takes back when it fails.
#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) offset: usize,
    /// The offset at which the part that is being read ends.
    pub(super) end: usize,
    pub(super) open_parentheses: usize,
    depth: usize,
    operators: usize,
    pub(super) scope: Scope,
    pub(super) alphabet: Alphabet,
    /// Whether `Σ`, or a word with no domain, has been met.
    pub(super) uses_any_symbol: bool,
    /// The symbols that only stand between words, as the `c` of `{w c w^R}` does.
    pub(super) markers: Vec<Symbol>,
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    pub(super) is_alphabet_declared: bool,
    pub(super) state: State,
    attempts: usize,
    /// The error for a limit that was reached. No other reading is tried after that.
    pub(super) limit_reached: Option<SyntaxError>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, declared: Option<&Alphabet>) -> Self {
        Self {
            text,
            is_alphabet_declared: declared.is_some(),
            state: State {
                end: text.len(),
                alphabet: declared.cloned().unwrap_or_default(),
                ..State::default()
            },
            attempts: 0,
            limit_reached: None,
        }
    }

    /// The text that is left, with any spaces at its beginning.
    pub(super) fn touching(&self) -> &'a str {
        &self.text[self.state.offset..self.state.end]
    }

    /// The text that is left, from its first character that is no space.
    pub(super) fn rest(&self) -> &'a str {
        self.touching().trim_start()
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The offset of the next character that is no space.
    pub(super) fn next_offset(&self) -> usize {
        self.state.end - self.rest().len()
    }

    /// Skips spaces, and then `length` bytes.
    pub(super) fn advance(&mut self, length: usize) {
        self.state.offset = self.next_offset() + length;
    }

    /// Takes the characters that are wanted, and no space before them.
    pub(super) fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let text = self.touching();
        let length = text.len() - text.trim_start_matches(is_wanted).len();
        self.state.offset += length;
        &text[..length]
    }

    /// Takes `sign` if it comes next.
    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        if is_next {
            self.advance(sign.len());
        }
        is_next
    }

    /// Takes the first of `phrases` that comes next as whole words, in any letter case.
    pub(super) fn eat_words(&mut self, phrases: &[&str]) -> bool {
        let start = self.state.offset;
        for phrase in phrases {
            if phrase.split(' ').all(|word| self.eat_word(word)) {
                return true;
            }
            self.state.offset = start;
        }
        false
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let is_next = self.is_at_word_start() && starts_with_word(self.rest(), word);
        if is_next {
            self.advance(word.len());
        }
        is_next
    }

    pub(super) fn is_at_word_start(&self) -> bool {
        let before = &self.text[..self.next_offset()];
        !before.ends_with(|letter: char| letter.is_ascii_alphabetic())
    }

    pub(super) fn is_at_keyword(&self) -> bool {
        self.is_at_word_start() && starts_with_keyword(self.rest())
    }

    pub(super) fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.eat(sign) {
            return Ok(());
        }
        Err(self.expected(&format!("`{sign}`")))
    }

    /// Runs `read`, and takes back all that it did if it fails.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if let Some(error) = &self.limit_reached {
            return Err(error.clone());
        }
        self.attempts += 1;
        if self.attempts > ATTEMPT_LIMIT {
            return Err(self.reach_limit("the set has too many conditions inside each other"));
        }
        let before = self.state.clone();
        let result = read(self);
        if result.is_err() {
            self.state = before;
        }
        result
    }

    /// Runs `read` one level deeper.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.state.depth == NEST_LIMIT {
            let message = format!("the set nests deeper than the limit of {NEST_LIMIT} levels");
            return Err(self.reach_limit(message));
        }
        self.state.depth += 1;
        let result = read(self)?;
        self.state.depth -= 1;
        Ok(result)
    }

    /// Runs `read`, which must take all the text up to `end` and sees none beyond it.
    pub(super) fn up_to<T>(
        &mut self,
        end: usize,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer_end = std::mem::replace(&mut self.state.end, end);
        let result = read(self)?;
        if !self.rest().is_empty() {
            return Err(self.error(format!("{} cannot be read here", self.quoted_rest())));
        }
        self.state.offset = end;
        self.state.end = outer_end;
        Ok(result)
    }

    pub(super) fn count_operator(&mut self) -> Parsed<()> {
        self.state.operators += 1;
        if self.state.operators > OPERATOR_LIMIT {
            let message = format!("the set has more than the limit of {OPERATOR_LIMIT} operators");
            return Err(self.reach_limit(message));
        }
        Ok(())
    }

    /// The variable with this name, which is added if it is new.
    pub(super) fn variable(&mut self, name: Name) -> Parsed<Variable> {
        let names = &mut self.state.scope.names;
        if let Some(index) = names.iter().position(|known| known.text == name.text) {
            return Ok(Variable(index));
        }
        if names.len() == VARIABLE_LIMIT {
            let message = format!("the set has more than the limit of {VARIABLE_LIMIT} variables");
            return Err(self.reach_limit(message));
        }
        names.push(name);
        Ok(Variable(names.len() - 1))
    }

    /// Takes a subscript such as `_1` or `_{ab}`, and returns what is in it.
    pub(super) fn subscript(&mut self) -> Option<&'a str> {
        let after = self.touching().strip_prefix('_')?;
        let (inside, length) = match after.strip_prefix('{') {
            Some(braced) => {
                let close = braced.find('}')?;
                (&braced[..close], close + "{}".len())
            }
            None => {
                let length = after.chars().next()?.len_utf8();
                (&after[..length], length)
            }
        };
        self.state.offset += "_".len() + length;
        Some(inside)
    }

    pub(super) fn error(&self, message: impl Into<String>) -> SyntaxError {
        error_at(self.next_offset(), message)
    }

    fn reach_limit(&mut self, message: impl Into<String>) -> SyntaxError {
        let error = self.error(message);
        self.limit_reached.get_or_insert(error).clone()
    }

    pub(super) fn expected(&self, wanted: &str) -> SyntaxError {
        if self.rest().is_empty() {
            return self.error(format!("{wanted} is missing"));
        }
        self.error(format!("expected {wanted}, not {}", self.quoted_rest()))
    }

    fn quoted_rest(&self) -> String {
        let first_word = self.rest().split(' ').next().unwrap_or_default();
        let beginning: String = first_word.chars().take(QUOTED_CHARACTERS).collect();
        format!("`{}`", beginning.replace(char::is_control, "?"))
    }
}

pub(super) fn error_at(offset: usize, message: impl Into<String>) -> SyntaxError {
    SyntaxError {
        offset,
        message: message.into(),
    }
}

/// Of the errors of two readings, the one that got further is the likelier to name the mistake.
pub(super) fn furthest(first: SyntaxError, second: SyntaxError) -> SyntaxError {
    if second.offset > first.offset {
        second
    } else {
        first
    }
}
