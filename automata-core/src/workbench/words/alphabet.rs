//! Finite sets of named symbols.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::notation::{class, is_epsilon};
use super::{Names, Range, Symbol, Word, joined};

/// The first symbol with a long name. The gap keeps a range from holding both kinds.
const LONG: u32 = char::MAX as u32 + 2;
/// Stands for any long name that an alphabet does not know.
const FOREIGN: Symbol = Symbol(LONG - 1);
/// A table over a larger alphabet has a column for each range.
const FEW: usize = 12;

/// A set of symbols, and their names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// From the first character of each range to its last.
    characters: BTreeMap<u32, u32>,
    long: Names,
    long_lengths: BTreeSet<usize>,
}

fn single(name: &str) -> Option<Symbol> {
    let mut letters = name.chars();
    letters
        .next()
        .filter(|_| letters.next().is_none())
        .map(Symbol::from)
}

impl Alphabet {
    /// The symbol called `name`, which is added if it is new.
    pub fn add(&mut self, name: &str) -> Symbol {
        let Some(symbol) = single(name) else {
            self.long_lengths.insert(name.len());
            return Symbol(LONG + self.long.add(name));
        };
        self.add_range((symbol, symbol));
        symbol
    }

    /// Adds the characters in a range.
    pub fn add_range(&mut self, (first, last): Range) {
        for (low, high) in [(0, 0xD7FF), (0xE000, char::MAX as u32)] {
            let (mut first, mut last) = (first.0.max(low), last.0.min(high));
            if first > last || self.covers((Symbol(first), Symbol(last))) {
                continue;
            }
            while let Some((&from, &to)) = self.characters.range(..=last + 1).next_back()
                && to + 1 >= first
            {
                self.characters.remove(&from);
                (first, last) = (first.min(from), last.max(to));
            }
            self.characters.insert(first, last);
        }
    }

    /// Adds a symbol that is not there yet, with a name like `hint`.
    pub fn fresh(&mut self, hint: &str) -> Symbol {
        let mut name = hint.to_owned();
        while self.symbol(&name).is_some() {
            name.push('\'');
        }
        self.add(&name)
    }

    /// Adds all the symbols of `other`. Those that were here keep their numbers.
    pub fn add_all(&mut self, other: &Self) {
        other.ranges().for_each(|range| self.add_range(range));
        other.long.iter().for_each(|name| _ = self.add(name));
    }

    /// The member called `name`.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        match single(name) {
            Some(symbol) => self.contains(symbol).then_some(symbol),
            None => self.long.number(name).map(|number| Symbol(LONG + number)),
        }
    }

    /// The number here of a symbol of `other`. If it is not a member, the result is not either.
    pub fn import(&self, other: &Self, symbol: Symbol) -> Symbol {
        if symbol.0 < LONG {
            symbol
        } else {
            self.symbol(&other.name(symbol)).unwrap_or(FOREIGN)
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

    /// Whether all of a range are members.
    pub fn covers(&self, (first, last): Range) -> bool {
        match first.0.checked_sub(LONG) {
            Some(_) => ((last.0 - LONG) as usize) < self.long.len(),
            None => self
                .characters
                .range(..=first.0)
                .next_back()
                .is_some_and(|(_, &end)| last.0 <= end),
        }
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.ranges()
            .map(|(first, last)| (last.0 - first.0) as usize + 1)
            .sum()
    }

    /// Whether it has no symbol.
    pub fn is_empty(&self) -> bool {
        self.characters.is_empty() && self.long.is_empty()
    }

    /// The names of more than one character.
    pub fn long_names(&self) -> &[String] {
        &self.long
    }

    /// The members in order, as ranges of characters and then each long name by itself.
    pub fn ranges(&self) -> impl Iterator<Item = Range> {
        let long = (LONG..LONG + self.long.len() as u32).map(|number| (number, number));
        let characters = self.characters.iter().map(|(&first, &last)| (first, last));
        characters
            .chain(long)
            .map(|(first, last)| (Symbol(first), Symbol(last)))
    }

    /// The members in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.ranges()
            .flat_map(|(first, last)| (first.0..=last.0).map(Symbol))
    }

    /// The members in order, in ranges that lie wholly inside or outside each of `used`.
    ///
    /// In a small alphabet, each symbol has a range of its own.
    pub fn columns(&self, used: impl IntoIterator<Item = Range>) -> Vec<Range> {
        if self.len() <= FEW {
            return self.symbols().map(|symbol| (symbol, symbol)).collect();
        }
        let cuts: BTreeSet<_> = used
            .into_iter()
            .flat_map(|(first, last)| [first.0, last.0 + 1])
            .collect();
        let mut columns = Vec::new();
        for (mut first, last) in self.ranges() {
            for &cut in cuts.range(first.0 + 1..last.0 + 1) {
                columns.push((std::mem::replace(&mut first, Symbol(cut)), Symbol(cut - 1)));
            }
            columns.push((first, last));
        }
        columns
    }

    /// A symbol's name. Characters have theirs even if they are not members.
    pub fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        match symbol
            .0
            .checked_sub(LONG)
            .and_then(|number| self.long.get(number as usize))
        {
            Some(name) => name.into(),
            None => char::from_u32(symbol.0)
                .unwrap_or(char::REPLACEMENT_CHARACTER)
                .to_string()
                .into(),
        }
    }

    /// Names for all the symbols in sorted `ranges`: `spell` gives that of one, and many form a class.
    pub fn labels(&self, ranges: &[Range], spell: impl Fn(&str) -> String) -> Vec<String> {
        let (characters, long) = ranges.split_at(ranges.partition_point(|range| range.0.0 < LONG));
        let is_wide = characters.iter().any(|(first, last)| last.0 - first.0 >= 4);
        let each = if is_wide { long } else { ranges }
            .iter()
            .flat_map(|(first, last)| first.0..=last.0);
        let each = each.map(|number| spell(&self.name(Symbol(number))));
        is_wide
            .then(|| class(characters))
            .into_iter()
            .chain(each)
            .collect()
    }

    pub(crate) fn label(&self, range: Range) -> String {
        joined(self.labels(&[range], str::to_owned), ",")
    }

    /// Reads a word: split at spaces, unless a space is a symbol, and else by longest match.
    ///
    /// A character that begins no symbol stands for itself. `ε` alone is the empty word, unless it is a symbol.
    pub fn split(&self, text: &str) -> Word {
        if is_epsilon(text)
            && text.chars().all(|letter| !self.contains(letter.into()))
            && self.symbol(text).is_none()
        {
            return Word::new();
        }
        let (mut word, mut rest) = (Word::new(), text);
        while let Some(letter) = rest.chars().next() {
            let mut names = self
                .long_lengths
                .iter()
                .rev()
                .filter_map(|&length| rest.get(..length));
            let long =
                names.find_map(|name| Some((Symbol(LONG + self.long.number(name)?), name.len())));
            let (symbol, length) = long
                .filter(|&(_, length)| length > 0)
                .unwrap_or((letter.into(), letter.len_utf8()));
            if symbol != Symbol::from(' ') || self.contains(symbol) {
                word.push(symbol);
            }
            rest = &rest[length..];
        }
        word
    }

    /// A word as [`Alphabet::split`] reads it: with spaces if some name is long. The empty word is empty.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let is_spaced = !self.long.is_empty() && !self.contains(' '.into());
        joined(
            word.iter().map(|&symbol| self.name(symbol)),
            if is_spaced { " " } else { "" },
        )
    }

    /// As [`Alphabet::spell`], but the empty word is `ε`.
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
        let first = (length == 0 || !symbols.is_empty()).then(|| vec![0; length]);
        let count = symbols.len();
        let digits = std::iter::successors(first, move |digits| {
            let last = digits.iter().rposition(|&digit| digit + 1 < count)?;
            Some(
                [
                    &digits[..last],
                    &[digits[last] + 1],
                    &vec![0; length - last - 1],
                ]
                .concat(),
            )
        });
        digits.map(move |digits| digits.iter().map(|&digit| symbols[digit]).collect())
    }
}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut alphabet = Self::default();
        names
            .into_iter()
            .for_each(|name| _ = alphabet.add(name.as_ref()));
        alphabet
    }
}
