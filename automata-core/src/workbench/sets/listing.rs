//! The words of one length in the language of a term.
//!
//! Words are built from the term's parts, so a sparse language such as `{a^n b^n c^n}` is listed
//! far beyond the lengths at which all words could be tried.

use std::collections::BTreeSet;

use super::evaluation::Evaluator;
use super::tree::Term;
use crate::workbench::words::{Word, reversal};
use crate::workbench::work::{Fuel, Refusal};

pub(super) type Words = BTreeSet<Word>;

/// The steps that it costs to keep a word, apart from its symbols.
pub(super) const WORD_PRICE: usize = 2 * Fuel::ENTRY;

impl Evaluator<'_> {
    /// Lists the words of `term` that have `length` symbols. If some of its variables are not
    /// chosen, the list has at least the words of every choice.
    pub(super) fn words(&mut self, term: &Term, length: usize) -> Result<Words, Refusal> {
        if !self.length(term)?.has_length(length) {
            return Ok(Words::new());
        }
        self.fuel.spend(WORD_PRICE.saturating_add(length))?;
        Ok(match term {
            Term::Word(word) => Words::from([word.clone()]),
            Term::Variable(variable) => match &self.bindings[variable.0].word {
                Some(word) => Words::from([word.to_vec()]),
                None => self.words(&Term::everything(), length)?,
            },
            Term::OneOf(symbols) => symbols.iter().map(|&symbol| vec![symbol]).collect(),
            Term::AnyExcept(excepted) => {
                self.fuel.spend(WORD_PRICE * self.symbols.len())?;
                let others = self.symbols.iter().filter(|it| !excepted.contains(it));
                others.map(|&symbol| vec![symbol]).collect()
            }
            Term::Concatenation(factors) => self.words_of_sequence(factors, length)?,
            Term::Union(terms) => {
                let mut words = Words::new();
                for term in terms {
                    words.extend(self.words(term, length)?);
                }
                words
            }
            Term::Star(inner) | Term::Plus(inner) | Term::Power(inner, _) => {
                let candidates = self.words_of_star(inner, length)?;
                self.members_among(candidates, term)?
            }
            Term::Intersection(both) | Term::Difference(both) => {
                let candidates = self.words(&both[0], length)?;
                self.members_among(candidates, term)?
            }
            Term::Reversal(inner) => {
                let forwards = self.words(inner, length)?;
                forwards.iter().map(|word| reversal(word)).collect()
            }
            Term::Comprehension(set) => set.words(length, self.symbols, self.fuel)?,
        })
    }

    fn members_among(&mut self, candidates: Words, term: &Term) -> Result<Words, Refusal> {
        if matches!(term, Term::Star(_)) || !self.are_chosen(term.variables()) {
            return Ok(candidates);
        }
        let mut members = Words::new();
        for word in candidates {
            if self.contains(term, &word)? {
                members.insert(word);
            }
        }
        Ok(members)
    }

    fn words_of_sequence(&mut self, factors: &[Term], length: usize) -> Result<Words, Refusal> {
        let Some((first, rest)) = factors.split_first() else {
            return Ok(Words::from([Word::new()]));
        };
        let lengths_of_rest = self.total_length(rest)?;
        let mut words = Words::new();
        for first_length in 0..=length {
            if !lengths_of_rest.has_length(length - first_length) {
                continue;
            }
            let beginnings = self.words(first, first_length)?;
            if !beginnings.is_empty() {
                let endings = self.words_of_sequence(rest, length - first_length)?;
                self.add_products(&beginnings, &endings, &mut words)?;
            }
        }
        Ok(words)
    }

    /// Builds the words of `inner*` from the shorter ones.
    fn words_of_star(&mut self, inner: &Term, length: usize) -> Result<Words, Refusal> {
        let mut pieces: Vec<(usize, Words)> = Vec::new();
        let mut by_length = vec![Words::from([Word::new()])];
        for total in 1..=length {
            let new_pieces = self.words(inner, total)?;
            if !new_pieces.is_empty() {
                pieces.push((total, new_pieces));
            }
            let mut words = Words::new();
            for (piece_length, beginnings) in &pieces {
                self.add_products(beginnings, &by_length[total - piece_length], &mut words)?;
            }
            by_length.push(words);
        }
        Ok(by_length.swap_remove(length))
    }

    fn add_products(
        &mut self,
        beginnings: &Words,
        endings: &Words,
        words: &mut Words,
    ) -> Result<(), Refusal> {
        self.fuel.spend(1 + beginnings.len())?;
        for beginning in beginnings {
            for ending in endings {
                self.fuel
                    .spend(WORD_PRICE + beginning.len() + ending.len())?;
                words.insert([beginning.as_slice(), ending].concat());
            }
        }
        Ok(())
    }
}
