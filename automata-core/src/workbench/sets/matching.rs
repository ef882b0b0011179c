//! Whether a word is in the language of a term whose variables are all chosen.
//!
//! Idea: from a set of places in the word, find the set of places at which a match can end.
//! Cost: polynomial in the length of the word, however ambiguous the term is.

use std::collections::HashSet;

use super::evaluation::Evaluator;
use super::tree::{Number, Term};
use crate::workbench::words::{Symbol, reversal};
use crate::workbench::work::{Fuel, Refusal};

/// Places in a word, in rising order.
type Places = Vec<usize>;

impl Evaluator<'_> {
    pub(super) fn contains(&mut self, term: &Term, word: &[Symbol]) -> Result<bool, Refusal> {
        self.fuel.spend(1)?;
        Ok(match term {
            Term::Word(symbols) => {
                self.fuel.spend(symbols.len().min(word.len()))?;
                symbols == word
            }
            Term::Union(terms) => {
                for term in terms {
                    if self.contains(term, word)? {
                        return Ok(true);
                    }
                }
                false
            }
            Term::Intersection(both) => {
                self.contains(&both[0], word)? && self.contains(&both[1], word)?
            }
            Term::Difference(both) => {
                self.contains(&both[0], word)? && !self.contains(&both[1], word)?
            }
            Term::Reversal(inner) => {
                self.fuel.spend(Fuel::ENTRY + word.len())?;
                self.contains(inner, &reversal(word))?
            }
            Term::Comprehension(set) => set.contains(word, self.symbols, self.fuel)?,
            _ => self.ends(term, word, &[0])?.last() == Some(&word.len()),
        })
    }

    /// The places at which a word of `term` ends, if it begins at one of `starts`.
    fn ends(&mut self, term: &Term, word: &[Symbol], starts: &[usize]) -> Result<Places, Refusal> {
        self.fuel.spend(Fuel::ENTRY / 2 + starts.len())?;
        match term {
            Term::Word(_) | Term::Variable(_) => {
                let part = self.spell(term)?.unwrap_or_default();
                self.fuel.spend(part.len().saturating_mul(starts.len()))?;
                let matching = starts.iter().filter(|&&at| word[at..].starts_with(&part));
                Ok(matching.map(|at| at + part.len()).collect())
            }
            Term::OneOf(_) | Term::AnyExcept(_) => {
                let matching = starts.iter().filter(|&&at| has_symbol_at(term, word, at));
                Ok(matching.map(|at| at + 1).collect())
            }
            Term::Concatenation(factors) => {
                let mut places = starts.to_vec();
                for factor in factors {
                    places = self.ends(factor, word, &places)?;
                }
                Ok(places)
            }
            Term::Union(terms) => {
                let mut places = Places::new();
                for term in terms {
                    places.extend(self.ends(term, word, starts)?);
                }
                Ok(sorted(places))
            }
            Term::Star(inner) => self.ends_of_star(inner, word, starts),
            Term::Plus(inner) => {
                let after_one = self.ends(inner, word, starts)?;
                self.ends_of_star(inner, word, &after_one)
            }
            Term::Power(inner, exponent) => self.ends_of_power(inner, exponent, word, starts),
            _ => self.ends_by_trying(term, word, starts),
        }
    }

    fn ends_of_star(
        &mut self,
        inner: &Term,
        word: &[Symbol],
        starts: &[usize],
    ) -> Result<Places, Refusal> {
        let is_class = inner.has_symbol(Symbol(0)).is_some();
        if is_class {
            let places = ends_of_runs(inner, word, starts);
            self.fuel.spend(places.len())?;
            return Ok(places);
        }
        let mut seen: HashSet<usize> = starts.iter().copied().collect();
        let mut frontier = starts.to_vec();
        while !frontier.is_empty() {
            self.fuel.spend(Fuel::ENTRY * frontier.len())?;
            frontier = self.ends(inner, word, &frontier)?;
            frontier.retain(|&place| seen.insert(place));
        }
        Ok(sorted(seen.into_iter().collect()))
    }

    fn ends_of_power(
        &mut self,
        inner: &Term,
        exponent: &Number,
        word: &[Symbol],
        starts: &[usize],
    ) -> Result<Places, Refusal> {
        let times = self.number(exponent)?;
        if times.high < 0 {
            return Ok(Places::new());
        }
        if times.value().is_none() && times.low <= word.len() as i128 {
            return self.give_up();
        }
        let mut places = starts.to_vec();
        for _ in 0..times.low {
            let next = self.ends(inner, word, &places)?;
            // The places run out, or else only grow, so a huge exponent ends here.
            if next == places {
                break;
            }
            places = next;
        }
        Ok(places)
    }

    /// Tries every stretch of the word, for a term that can only be asked about whole words.
    fn ends_by_trying(
        &mut self,
        term: &Term,
        word: &[Symbol],
        starts: &[usize],
    ) -> Result<Places, Refusal> {
        let lengths = self.length(term)?;
        let mut places = Places::new();
        for &start in starts {
            self.fuel.spend(word.len() - start)?;
            for end in start..=word.len() {
                if lengths.has_length(end - start) && self.contains(term, &word[start..end])? {
                    places.push(end);
                }
            }
        }
        Ok(sorted(places))
    }
}

fn has_symbol_at(class: &Term, word: &[Symbol], place: usize) -> bool {
    let symbol = word.get(place);
    symbol.is_some_and(|&symbol| class.has_symbol(symbol) == Some(true))
}

/// The places that are reached from `starts` over any number of symbols of `class`.
fn ends_of_runs(class: &Term, word: &[Symbol], starts: &[usize]) -> Places {
    let mut places = Places::new();
    for &start in starts {
        if places.last().is_some_and(|&last| start <= last) {
            continue;
        }
        let mut place = start;
        places.push(place);
        while has_symbol_at(class, word, place) {
            place += 1;
            places.push(place);
        }
    }
    places
}

fn sorted(mut places: Places) -> Places {
    places.sort_unstable();
    places.dedup();
    places
}
