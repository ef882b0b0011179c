//! Cuts a piece such as `aS1b` or `(E)+id` into symbols.

use super::words::is_operator;
use crate::syntax::{Name, NameSet, is_likely_empty_word};

/// Each character is a symbol, apart from the names that the cutter is given.
pub(super) struct Cutter {
    nonterminals: NameSet,
    /// The terminals of several characters.
    pub(super) words: NameSet,
    /// Whether `==` between spaces is one terminal.
    pub(super) keeps_operators: bool,
    /// Whether some nonterminal has a number, so that an unknown `A3` is one too.
    has_numbered_names: bool,
}

impl Cutter {
    pub(super) fn new(nonterminals: NameSet) -> Self {
        let has_numbered_names = nonterminals.iter().any(|it| it.ends_with(char::is_numeric));
        Self {
            nonterminals,
            words: NameSet::default(),
            keeps_operators: false,
            has_numbered_names,
        }
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.nonterminals.contains(name)
    }

    pub(super) fn cut_side(&self, side: &[Name]) -> Vec<Name> {
        let mut symbols = Vec::new();
        for piece in side {
            let is_empty_word = piece.is_epsilon()
                || (side.len() == 1 && (is_likely_empty_word(&piece.text) || piece.text == "NULL"));
            let is_operator = self.keeps_operators && side.len() > 1 && is_operator(&piece.text);
            if piece.is_quoted || is_empty_word || is_operator {
                symbols.push(piece.clone());
            } else {
                symbols.extend(self.cut(&piece.text).into_iter().map(Name::bare));
            }
        }
        symbols
    }

    pub(super) fn cut<'a>(&self, piece: &'a str) -> Vec<&'a str> {
        self.cut_below(piece, piece.len() + 1)
    }

    /// Cuts a name as if it were not among the nonterminals itself.
    pub(super) fn cut_name<'a>(&self, name: &'a str) -> Vec<&'a str> {
        self.cut_below(name, name.len())
    }

    fn cut_below<'a>(&self, piece: &'a str, limit: usize) -> Vec<&'a str> {
        let mut symbols = Vec::new();
        let mut rest = piece;
        while let Some(letter) = rest.chars().next() {
            let (symbol, after) = rest.split_at(self.symbol_length(rest, letter, limit));
            symbols.push(symbol);
            rest = after;
        }
        symbols
    }

    fn symbol_length(&self, text: &str, letter: char, limit: usize) -> usize {
        let known = self.nonterminals.longest_in(text, limit);
        if !letter.is_uppercase() || Name::bare(letter).is_epsilon() {
            let word = self.words.longest_in(text, limit);
            return word.unwrap_or(letter.len_utf8());
        }
        // Primes and lowered digits can only be a part of the name before them.
        let mut rest = &text[known.unwrap_or(letter.len_utf8())..];
        if known.is_none() && self.has_numbered_names {
            let number = rest.strip_prefix('_').unwrap_or(rest);
            rest = number.strip_prefix(char::is_numeric).unwrap_or(rest);
        }
        let rest = rest.trim_start_matches(|it| it == '\'' || ('₀'..='₉').contains(&it));
        text.len() - rest.len()
    }
}
