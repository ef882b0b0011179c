//! What a contest shows to be wrong with a set of rules.

use super::contest::Ruling;
use super::{Contest, RuleId};
use crate::kernel::ordered::{Map, Set};
use crate::kernel::regular::{Dfa, ShortestWords, StateId};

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
    /// The ties, in order of their rules. Where several rules tie, each is paired with the earliest.
    pub fn ties(&self) -> Vec<Tie> {
        let outcome = |id: RuleId| self.rules[id.index()].outcome;
        let rivals = |set: &[RuleId]| -> Vec<[RuleId; 2]> {
            set.iter()
                .filter(|&&id| outcome(id) != outcome(set[0]))
                .map(|&id| [set[0], id])
                .collect()
        };
        let mut pairs: Vec<_> = self
            .rulings
            .iter()
            .map(|ruling| {
                ruling
                    .cases
                    .iter()
                    .flat_map(|set| rivals(set))
                    .collect::<Vec<_>>()
            })
            .collect();
        if pairs.iter().all(Vec::is_empty) {
            return Vec::new();
        }
        let words = ShortestWords::of(&self.dfa);
        let mut ties = Map::new();
        for &state in &words.order {
            let Some(set) = self.dfa.label(state) else {
                continue;
            };
            for pair in std::mem::take(&mut pairs[set.0 as usize]) {
                if ties.get(&pair).is_none() {
                    ties.get_or(pair, readable_word(&self.dfa, &words, state));
                }
            }
        }
        ties.into_entries()
            .into_iter()
            .map(|(rules, witness)| Tie { rules, witness })
            .collect()
    }

    /// The rules that match some text and never win, in order.
    pub fn hidden(&self) -> Vec<Hidden> {
        let mut wins = vec![false; self.rules.len()];
        for rule in self
            .rulings
            .iter()
            .flat_map(|ruling| &ruling.cases)
            .flatten()
        {
            wins[rule.index()] = true;
        }
        let mut hidden: Map<_, Set<_>> = Map::new();
        for Ruling {
            contenders, cases, ..
        } in &self.rulings
        {
            for &rule in contenders.iter().filter(|rule| !wins[rule.index()]) {
                hidden.slot(rule).extend(cases.iter().flatten().copied());
            }
        }
        hidden
            .into_entries()
            .into_iter()
            .map(|(rule, by)| Hidden {
                rule,
                by: by.to_vec(),
            })
            .collect()
    }
}

/// A shortest word for `state`, spelt with letters, digits or other visible bytes where there is a choice.
fn readable_word(dfa: &Dfa, words: &ShortestWords, state: StateId) -> Vec<u8> {
    let spell = |(from, symbol)| {
        let to = dfa.step(from, symbol);
        let mut visible = (b'a'..=b'z')
            .chain(b'0'..=b'9')
            .chain(b'A'..=b'Z')
            .chain(b'!'..=b'~')
            .chain([b' ']);
        visible
            .find(|&byte| dfa.step(from, byte.into()) == to)
            .unwrap_or(symbol.0 as u8)
    };
    words.path(state).into_iter().map(spell).collect()
}
