//! Finite sets of named symbols.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::lists::joined;
use super::names::Names;
use super::notation::{class, is_epsilon};
use super::parts::Word;
use super::ranges::{Grouping, Range, characters_in, symbols_in};
use crate::kernel::regular::Symbol;

/// The number of the first symbol with a long name, which is a name of several characters.
///
/// One number is left free after the characters, so no range can hold symbols of both kinds.
const FIRST_LONG: u32 = char::MAX as u32 + 2;

/// The free number. It stands for any long name that an alphabet does not know.
const FOREIGN: Symbol = Symbol(FIRST_LONG - 1);

/// Up to this many symbols, a transition table has a column for each one.
const MOST_SINGLE_COLUMNS: usize = 12;

/// A set of symbols, and their names.
///
/// ```
/// use automata_core::words::Alphabet;
///
/// let alphabet: Alphabet = ["coin", "push"].into_iter().collect();
/// let word = alphabet.split("coinpush");
/// assert_eq!(word.len(), 2);
/// assert_eq!(alphabet.spell(&word), "coin push");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// Maps the first character of each range to its last. The ranges neither overlap nor touch.
    characters: BTreeMap<u32, u32>,
    long: Names,
    /// The lengths of the long names in bytes, which are all that `split` has to try.
    long_lengths: BTreeSet<usize>,
}

/// The symbol for `name`, if that is a single character.
fn character_symbol(name: &str) -> Option<Symbol> {
    let mut letters = name.chars();
    match (letters.next(), letters.next()) {
        (Some(letter), None) => Some(letter.into()),
        _ => None,
    }
}

/// The position of `symbol` among the long names, unless it is a character.
fn long_index(symbol: Symbol) -> Option<usize> {
    let index = symbol.0.checked_sub(FIRST_LONG)?;
    Some(index as usize)
}

impl Alphabet {
    /// Returns the symbol called `name`, and adds it if it is new.
    pub fn add(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = character_symbol(name) {
            self.add_range((symbol, symbol));
            return symbol;
        }
        self.long_lengths.insert(name.len());
        Symbol(FIRST_LONG + self.long.add(name))
    }

    /// Adds the characters in a range.
    pub fn add_range(&mut self, range: Range) {
        for (first, last) in characters_in(range) {
            if !self.covers((first, last)) {
                self.insert_characters(first.0, last.0);
            }
        }
    }

    /// Inserts a range, and merges into it every range that it overlaps or touches.
    fn insert_characters(&mut self, mut first: u32, mut last: u32) {
        while let Some((&other_first, &other_last)) = self.characters.range(..=last + 1).next_back()
            && other_last + 1 >= first
        {
            self.characters.remove(&other_first);
            first = first.min(other_first);
            last = last.max(other_last);
        }
        self.characters.insert(first, last);
    }

    /// Adds a symbol that is not there yet. Its name is `hint`, with primes if that is taken.
    pub fn fresh(&mut self, hint: &str) -> Symbol {
        let mut name = hint.to_owned();
        while self.symbol(&name).is_some() {
            name.push('\'');
        }
        self.add(&name)
    }

    /// Adds all the symbols of `other`. Those that were here keep their numbers.
    pub fn add_all(&mut self, other: &Self) {
        for range in other.ranges() {
            self.add_range(range);
        }
        for name in other.long.iter() {
            self.add(name);
        }
    }

    /// The member called `name`.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        match character_symbol(name) {
            Some(symbol) => self.contains(symbol).then_some(symbol),
            None => self.long_symbol(name),
        }
    }

    fn long_symbol(&self, name: &str) -> Option<Symbol> {
        let number = self.long.number(name)?;
        Some(Symbol(FIRST_LONG + number))
    }

    /// Translates a symbol of `other` into the symbol that has the same name here.
    ///
    /// If this alphabet has no such symbol, the result is not a member of it.
    pub fn import(&self, other: &Self, symbol: Symbol) -> Symbol {
        match long_index(symbol) {
            Some(_) => self.symbol(&other.name(symbol)).unwrap_or(FOREIGN),
            None => symbol,
        }
    }

    pub(crate) fn import_word(&self, other: &Self, word: &[Symbol]) -> Word {
        word.iter()
            .map(|&symbol| self.import(other, symbol))
            .collect()
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        self.covers((symbol, symbol))
    }

    /// Whether all the symbols of a range are members.
    pub fn covers(&self, (first, last): Range) -> bool {
        if first.0 >= FIRST_LONG {
            return long_index(last).is_some_and(|index| index < self.long.len());
        }
        let enclosing = self.characters.range(..=first.0).next_back();
        enclosing.is_some_and(|(_, &end)| last.0 <= end)
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        let ranges = self.characters.iter();
        let characters: u32 = ranges.map(|(first, last)| last - first + 1).sum();
        characters as usize + self.long.len()
    }

    /// Whether it has no symbol.
    pub fn is_empty(&self) -> bool {
        self.characters.is_empty() && self.long.is_empty()
    }

    /// The names of more than one character.
    pub fn long_names(&self) -> &[String] {
        &self.long
    }

    /// The members in order: ranges of characters, and then each long name as a range of its own.
    pub fn ranges(&self) -> impl Iterator<Item = Range> {
        let characters = self.characters.iter();
        let characters = characters.map(|(&first, &last)| (Symbol(first), Symbol(last)));
        let long = (0..self.long.len() as u32).map(|index| Symbol(FIRST_LONG + index));
        characters.chain(long.map(|symbol| (symbol, symbol)))
    }

    /// The members in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        symbols_in(self.ranges())
    }

    /// The columns of a transition table whose moves read the ranges `used`.
    ///
    /// Each column lies wholly inside or wholly outside each of those ranges. In a small alphabet,
    /// each symbol has a column of its own.
    pub fn columns(&self, used: impl IntoIterator<Item = Range>) -> Vec<Range> {
        if self.len() <= MOST_SINGLE_COLUMNS {
            return self.symbols().map(|symbol| (symbol, symbol)).collect();
        }
        // A new column begins wherever a used range begins, and after wherever one ends.
        let mut column_starts = BTreeSet::new();
        for (first, last) in used {
            column_starts.insert(first.0);
            column_starts.insert(last.0 + 1);
        }
        let mut columns = Vec::new();
        for (mut first, last) in self.ranges() {
            for &next_start in column_starts.range(first.0 + 1..last.0 + 1) {
                columns.push((first, Symbol(next_start - 1)));
                first = Symbol(next_start);
            }
            columns.push((first, last));
        }
        columns
    }

    /// A symbol's name. A character has its name even if it is not a member.
    pub fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        if let Some(name) = long_index(symbol).and_then(|index| self.long.get(index)) {
            return Cow::Borrowed(name);
        }
        let letter = char::from_u32(symbol.0).unwrap_or(char::REPLACEMENT_CHARACTER);
        Cow::Owned(letter.to_string())
    }

    /// Labels that together name all the symbols in sorted `ranges`.
    ///
    /// Many characters become one class, such as `[a-z]`. `spell` writes each other symbol's name.
    pub fn labels(&self, ranges: &[Range], spell: impl Fn(&str) -> String) -> Vec<String> {
        let grouping = Grouping::of(ranges);
        let mut labels = Vec::new();
        if let Some(characters) = grouping.class {
            labels.push(class(characters));
        }
        for symbol in grouping.singles {
            labels.push(spell(&self.name(symbol)));
        }
        labels
    }

    /// The heading of a table's column.
    pub(crate) fn label(&self, range: Range) -> String {
        joined(self.labels(&[range], str::to_owned), ",")
    }

    /// Splits text into symbols, by taking the longest name at each place.
    ///
    /// Spaces only separate symbols, unless the space is itself a member. A character that begins
    /// no name stands for itself. `ε` alone is the empty word, unless it is a member.
    pub fn split(&self, text: &str) -> Word {
        let mut word = Word::new();
        if self.spells_empty_word(text) {
            return word;
        }
        let mut rest = text;
        while let Some(letter) = rest.chars().next() {
            let character = (letter.into(), letter.len_utf8());
            let (symbol, length) = self.longest_long_name(rest).unwrap_or(character);
            let is_separator = symbol == Symbol::from(' ') && !self.contains(symbol);
            if !is_separator {
                word.push(symbol);
            }
            rest = &rest[length..];
        }
        word
    }

    fn spells_empty_word(&self, text: &str) -> bool {
        let has_member = || text.chars().any(|letter| self.contains(letter.into()));
        is_epsilon(text) && !has_member() && self.symbol(text).is_none()
    }

    /// The symbol with the longest long name that `text` begins with, and that name's length.
    fn longest_long_name(&self, text: &str) -> Option<(Symbol, usize)> {
        // An empty name would match everywhere and never advance.
        let mut lengths = self.long_lengths.range(1..).rev();
        lengths.find_map(|&length| Some((self.long_symbol(text.get(..length)?)?, length)))
    }

    /// Writes a word so that [`Alphabet::split`] reads it back. The empty word is the empty string.
    ///
    /// If the alphabet has long names, spaces stand between the symbols.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let is_spaced = !self.long.is_empty() && !self.contains(' '.into());
        let separator = if is_spaced { " " } else { "" };
        joined(word.iter().map(|&symbol| self.name(symbol)), separator)
    }

    /// Writes a word as a person would type it: without spaces, unless it needs them to read back.
    ///
    /// This is the form in which to give a word to a machine with another alphabet.
    ///
    /// ```
    /// use automata_core::words::Alphabet;
    ///
    /// let alphabet: Alphabet = ["id", "=", "=="].into_iter().collect();
    /// assert_eq!(alphabet.typed(&alphabet.split("id == id")), "id==id");
    /// assert_eq!(alphabet.typed(&alphabet.split("id = = id")), "id = = id");
    /// ```
    pub fn typed(&self, word: &[Symbol]) -> String {
        let text = joined(word.iter().map(|&symbol| self.name(symbol)), "");
        if self.long.is_empty() || self.split(&text) == word {
            text
        } else {
            self.spell(word)
        }
    }

    /// Whether it is sure that no text is a word over both alphabets with different symbols.
    ///
    /// That holds unless one has a long name that the other lacks, but has all the characters for.
    ///
    /// ```
    /// use automata_core::words::Alphabet;
    ///
    /// let tokens: Alphabet = ["id", "+"].into_iter().collect();
    /// assert!(tokens.cuts_like(&["id", "num"].into_iter().collect()));
    /// assert!(!tokens.cuts_like(&["i", "d", "+"].into_iter().collect()));
    /// ```
    pub fn cuts_like(&self, other: &Self) -> bool {
        !self.may_spell_a_name_of(other) && !other.may_spell_a_name_of(self)
    }

    fn may_spell_a_name_of(&self, other: &Self) -> bool {
        let in_long_names: BTreeSet<char> = self.long.iter().flat_map(|it| it.chars()).collect();
        let has = |letter: char| self.contains(letter.into()) || in_long_names.contains(&letter);
        let mut names = other.long.iter();
        names.any(|name| self.long_symbol(name).is_none() && name.chars().all(has))
    }

    /// Writes a word as [`Alphabet::spell`] does, except that the empty word is `ε`.
    pub fn show(&self, word: &[Symbol]) -> String {
        if word.is_empty() {
            "ε".into()
        } else {
            self.spell(word)
        }
    }

    /// Every word of this length, in order.
    pub fn words(&self, length: usize) -> impl Iterator<Item = Word> + use<> {
        let symbols: Word = self.symbols().collect();
        let base = symbols.len();
        // A word is a number whose digits are positions in the alphabet.
        let zero = (length == 0 || base > 0).then(|| vec![0; length]);
        std::iter::successors(zero, move |digits| incremented(digits, base))
            .map(move |digits| digits.iter().map(|&digit| symbols[digit]).collect())
    }
}

/// The next number with as many digits, or `None` after the highest.
fn incremented(digits: &[usize], base: usize) -> Option<Vec<usize>> {
    let position = digits.iter().rposition(|&digit| digit + 1 < base)?;
    let mut next = digits.to_vec();
    next[position] += 1;
    next[position + 1..].fill(0);
    Some(next)
}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut alphabet = Self::default();
        for name in names {
            alphabet.add(name.as_ref());
        }
        alphabet
    }
}
