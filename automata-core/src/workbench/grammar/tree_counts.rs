//! Counting the parse trees of each length, and finding the tree of a given rank.
//!
//! Idea: in Chomsky normal form, the rule `A -> B C` gives as many trees of n symbols as `B` has of
//! k symbols times `C` has of n - k, summed over k. An unambiguous grammar has as many words as
//! trees. Subtracting the same products from a rank finds the rule and the k of that tree.
//! Cost: for length n, n products of long numbers for each rule.

use num_bigint::BigUint;

use super::chomsky::{ChomskyRules, Part};
use super::finiteness::longest_word;
use super::{ContextFree, START};
use crate::workbench::words::Word;
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// The number of trees of each length. The counts are made when they are first asked for.
pub(crate) struct TreeCounts {
    rules: Vec<ChomskyRules>,
    /// For each length and each nonterminal, the number of its trees.
    counts: Vec<Vec<BigUint>>,
    /// The length of a longest word, if the language is finite.
    longest: Option<usize>,
}

/// Returns the steps that it costs to multiply two numbers and add up the product.
fn product_price(left: &BigUint, right: &BigUint) -> usize {
    2 + (left.bits() * right.bits() / 8192) as usize
}

impl TreeCounts {
    pub(crate) fn new(grammar: &ContextFree, limits: Limits) -> Result<Self, Refusal> {
        let rules = grammar.chomsky(limits, &mut Steps::off())?.chomsky_rules();
        Ok(Self {
            counts: Vec::new(),
            longest: longest_word(&rules),
            rules,
        })
    }

    /// Counts the trees whose words have `length` symbols.
    pub(crate) fn count(&mut self, length: usize, fuel: &mut Fuel) -> Result<BigUint, Refusal> {
        if self.longest.is_some_and(|longest| longest < length) {
            return Ok(BigUint::ZERO);
        }
        for next_length in self.counts.len()..=length {
            let layer = self
                .rules
                .iter()
                .map(|rules| self.count_trees(rules, next_length, fuel))
                .collect::<Result<_, _>>()?;
            self.counts.push(layer);
        }
        Ok(self.counts[length][START as usize].clone())
    }

    /// Counts the trees of the nonterminal that has `rules`, given the counts of shorter lengths.
    fn count_trees(
        &self,
        rules: &ChomskyRules,
        length: usize,
        fuel: &mut Fuel,
    ) -> Result<BigUint, Refusal> {
        fuel.spend(Fuel::ENTRY)?;
        let mut count = BigUint::from(match length {
            0 => usize::from(rules.has_empty),
            1 => rules.terminals.len(),
            _ => 0,
        });
        for split in rules.splits(length) {
            let [left, right] = split.map(|part| self.trees_of(part));
            fuel.spend(product_price(left, right))?;
            count += left * right;
        }
        Ok(count)
    }

    fn trees_of(&self, part: Part) -> &BigUint {
        &self.counts[part.length][part.nonterminal]
    }

    /// Returns the word of the tree with this rank, which must be below the count for `length`.
    pub(crate) fn word(
        &self,
        length: usize,
        rank: BigUint,
        fuel: &mut Fuel,
    ) -> Result<Word, Refusal> {
        let mut word = Word::new();
        let mut pending = vec![(Part::new(START as usize, length), rank)];
        while let Some((part, mut rank)) = pending.pop() {
            let rules = &self.rules[part.nonterminal];
            if part.length == 1 {
                let index = usize::try_from(&rank).expect("the rank is below the count");
                word.push(rules.terminals[index]);
                continue;
            }
            let mut price = 0;
            for [left, right] in rules.splits(part.length) {
                let right_trees = self.trees_of(right);
                let trees = self.trees_of(left) * right_trees;
                price += product_price(self.trees_of(left), right_trees);
                if rank < trees {
                    pending.push((right, &rank % right_trees));
                    pending.push((left, rank / right_trees));
                    break;
                }
                rank -= trees;
            }
            // The caller pays for each symbol of the word, which covers the first few products.
            fuel.spend(price.saturating_sub(Fuel::ENTRY))?;
        }
        Ok(word)
    }
}
