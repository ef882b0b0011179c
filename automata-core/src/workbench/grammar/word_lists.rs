//! The words of a context-free language, listed by length.
//!
//! Idea: in Chomsky normal form, the words of n symbols that `A -> B C` gives are a word of `B`
//! with k symbols and then a word of `C` with n - k. So the lists are built from short to long.
//! Invariant: each list is sorted and has no repeats. The first m words of a product need only the
//! first m words of each factor, so lists may be cut to the number that is wanted.
//! Cost: for length n, n products for each rule. A list can be exponential, hence the limit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chomsky::{ChomskyRules, Part};
use super::finiteness::longest_word;
use super::{ContextFree, START};
use crate::kernel::context_free::Shortest;
use crate::workbench::words::Word;
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// The first words of each length, in order. The lists are made when they are first asked for.
pub(crate) struct WordLists {
    rules: Vec<ChomskyRules>,
    /// How many words are kept in each list.
    most: usize,
    /// The nonterminals, sorted by their margins.
    margins: Vec<Margin>,
    /// For each nonterminal and each length, its first words.
    lists: Vec<Vec<Vec<Word>>>,
    /// The length of a longest word, if the language is finite.
    longest: Option<usize>,
}

/// The fewest terminals that stand around a nonterminal in a word of the language.
///
/// For words of n symbols, the nonterminal's lists are needed only up to n minus that many. This
/// saves the longest lists, which are by far the largest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Margin {
    terminals: usize,
    nonterminal: usize,
}

impl WordLists {
    /// Prepares to list the first `most` words of each length.
    pub(crate) fn new(grammar: &ContextFree, most: usize, limits: Limits) -> Result<Self, Refusal> {
        let normal_form = grammar.chomsky(limits, &mut Steps::off())?;
        let rules = normal_form.chomsky_rules();
        Ok(Self {
            most,
            margins: margins(&rules, &normal_form.shortest()),
            lists: vec![Vec::new(); rules.len()],
            longest: longest_word(&rules),
            rules,
        })
    }

    /// Whether no word of the language has more than `length` symbols.
    pub(crate) fn has_none_longer_than(&self, length: usize) -> bool {
        self.longest.is_some_and(|longest| longest <= length)
    }

    /// Returns the first words that have `length` symbols.
    pub(crate) fn of_length(&mut self, length: usize, fuel: &mut Fuel) -> Result<&[Word], Refusal> {
        if self.longest.is_some_and(|longest| longest < length) {
            return Ok(&[]);
        }
        for next_length in self.lists[START as usize].len()..=length {
            self.extend_lists(next_length, fuel)?;
        }
        Ok(&self.lists[START as usize][length])
    }

    /// Makes the lists that the language's words of `whole_length` symbols need.
    fn extend_lists(&mut self, whole_length: usize, fuel: &mut Fuel) -> Result<(), Refusal> {
        let needed = self
            .margins
            .partition_point(|margin| margin.terminals <= whole_length);
        // A nonterminal's newest list is used only by those with a smaller margin.
        for margin in self.margins[..needed].iter().rev() {
            let part = Part::new(margin.nonterminal, whole_length - margin.terminals);
            let words = self.make_list(part, Fuel::ENTRY + whole_length, fuel)?;
            self.lists[margin.nonterminal].push(words);
        }
        Ok(())
    }

    fn make_list(
        &self,
        part: Part,
        word_price: usize,
        fuel: &mut Fuel,
    ) -> Result<Vec<Word>, Refusal> {
        let rules = &self.rules[part.nonterminal];
        let mut words = match part.length {
            0 if rules.has_empty => vec![Word::new()],
            1 => rules.terminals.iter().map(|&symbol| vec![symbol]).collect(),
            _ => Vec::new(),
        };
        for [left, right] in rules.splits(part.length) {
            let fronts = self.list(left);
            let backs = self.list(right);
            let count = fronts.len().saturating_mul(backs.len()).min(self.most);
            fuel.spend(count.saturating_mul(word_price).saturating_add(1))?;
            for index in 0..count {
                let front = fronts[index / backs.len()].as_slice();
                let back = backs[index % backs.len()].as_slice();
                words.push([front, back].concat());
            }
        }
        words.sort();
        words.dedup();
        words.truncate(self.most);
        fuel.spend(Fuel::ENTRY)?;
        Ok(words)
    }

    /// Returns the list for `part`. If that has not been made, the other part of the rule is too
    /// short to have any word, so the empty list does as well.
    fn list(&self, part: Part) -> &[Word] {
        let lists = &self.lists[part.nonterminal];
        lists.get(part.length).map_or(&[], Vec::as_slice)
    }
}

/// Finds the margins by Dijkstra's algorithm, and so in sorted order. In `A -> B C`, the margin of
/// `B` is at most that of `A` and a shortest word of `C`.
fn margins(rules: &[ChomskyRules], shortest: &Shortest) -> Vec<Margin> {
    let shortest_length = |nonterminal| {
        let length = shortest.length(nonterminal).unwrap_or(u64::MAX);
        usize::try_from(length).unwrap_or(usize::MAX)
    };
    let mut margins = Vec::new();
    let mut is_settled = vec![false; rules.len()];
    let mut queue = BinaryHeap::from([Reverse(Margin {
        terminals: 0,
        nonterminal: START as usize,
    })]);
    while let Some(Reverse(margin)) = queue.pop() {
        if is_settled[margin.nonterminal] {
            continue;
        }
        is_settled[margin.nonterminal] = true;
        margins.push(margin);
        for &[left, right] in &rules[margin.nonterminal].pairs {
            for [nonterminal, sibling] in [[left, right], [right, left]] {
                queue.push(Reverse(Margin {
                    terminals: margin.terminals.saturating_add(shortest_length(sibling)),
                    nonterminal,
                }));
            }
        }
    }
    margins
}
