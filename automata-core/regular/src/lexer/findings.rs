//! What a contest shows to be wrong with a set of rules, and example texts for the reports.

use super::contest::Contest;
use super::judge::Ruling;
use super::rule::RuleId;
use crate::ordered::{Map, Set};
use crate::regular::{Dfa, ShortestWords, StateId, Symbol};
use crate::vectors::CollectVec;

/// Two rules that match one text, with nothing to choose between them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tie {
    /// The rules, the earlier one first.
    pub rules: [RuleId; 2],
    /// A shortest text on which they tie.
    pub witness: Vec<u8>,
}

/// A rule that wins no text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hidden {
    /// The rule.
    pub rule: RuleId,
    /// The rules that win its texts.
    pub by: Vec<RuleId>,
}

impl Contest<'_> {
    /// The ties, in the order of their rules.
    ///
    /// Where more than two rules tie, each of the later ones is paired with the earliest.
    pub fn ties(&self) -> Vec<Tie> {
        let rulings = self.rulings.iter();
        let mut pairs_by_ruling = rulings.map(|ruling| self.tied_pairs(ruling)).collect_vec();
        if pairs_by_ruling.iter().all(Vec::is_empty) {
            return Vec::new();
        }
        // States come in the order of their shortest words, so a pair's first witness is shortest.
        let words = ShortestWords::of(&self.dfa);
        let mut witnesses = Map::new();
        for &state in &words.order {
            let Some(ruling) = self.dfa.label(state) else {
                continue;
            };
            for pair in std::mem::take(&mut pairs_by_ruling[ruling.0 as usize]) {
                if witnesses.get(&pair).is_none() {
                    witnesses.get_or(pair, readable_word(&self.dfa, &words, state));
                }
            }
        }
        let ties = witnesses.into_entries().into_iter();
        ties.map(|(rules, witness)| Tie { rules, witness })
            .collect_vec()
    }

    fn tied_pairs(&self, ruling: &Ruling) -> Vec<[RuleId; 2]> {
        let outcome = |id: RuleId| self.rules[id.index()].outcome;
        let mut pairs = Vec::new();
        for finalists in &ruling.finalists {
            let Some((&first, others)) = finalists.split_first() else {
                continue;
            };
            for &other in others {
                if outcome(other) != outcome(first) {
                    pairs.push([first, other]);
                }
            }
        }
        pairs
    }

    /// The rules that match some text but never win, in order.
    pub fn hidden(&self) -> Vec<Hidden> {
        let mut wins = vec![false; self.rules.len()];
        for ruling in &self.rulings {
            for rule in ruling.finalists.iter().flatten() {
                wins[rule.index()] = true;
            }
        }
        let mut beaten_by: Map<RuleId, Set<RuleId>> = Map::new();
        for ruling in &self.rulings {
            for &rule in &ruling.contenders {
                if !wins[rule.index()] {
                    let winners = ruling.finalists.iter().flatten().copied();
                    beaten_by.slot(rule).extend(winners);
                }
            }
        }
        let hidden = |(rule, by): &(RuleId, Set<RuleId>)| Hidden {
            rule: *rule,
            by: by.to_vec(),
        };
        beaten_by.entries().iter().map(hidden).collect_vec()
    }

    /// A shortest text that all the rules in `matched` match, and the rule `unmatched` does not.
    ///
    /// The empty text does not count, and neither do the rules' conditions.
    pub fn example(&self, matched: &[RuleId], unmatched: RuleId) -> Option<Vec<u8>> {
        let words = ShortestWords::of(&self.dfa);
        let &state = words.order.iter().find(|&&state| {
            let contenders = self.contenders(state);
            !contenders.is_empty()
                && !contenders.contains(&unmatched)
                && matched.iter().all(|rule| contenders.contains(rule))
        })?;
        Some(readable_word(&self.dfa, &words, state))
    }
}

/// A shortest word that leads to `state`, made of visible characters where there is a choice.
fn readable_word(dfa: &Dfa, words: &ShortestWords, state: StateId) -> Vec<u8> {
    let moves = words.path(state).into_iter();
    let bytes = moves.map(|(from, symbol)| readable_byte(dfa, from, symbol));
    bytes.collect_vec()
}

/// The most readable of the bytes that lead from `from` to where `symbol` does.
fn readable_byte(dfa: &Dfa, from: StateId, symbol: Symbol) -> u8 {
    let to = dfa.step(from, symbol);
    let best_first = [
        b'a'..=b'z',
        b'0'..=b'9',
        b'A'..=b'Z',
        b'!'..=b'~',
        b' '..=b' ',
    ];
    let mut candidates = best_first.into_iter().flatten();
    let readable = candidates.find(|&byte| dfa.step(from, byte.into()) == to);
    readable.unwrap_or(symbol.0 as u8)
}
