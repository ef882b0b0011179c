//! Which tokens can leave the DFA for a hash table.
//!
//! A token can if it wins its own text and a pattern matches that text too. Then the DFA finds the same
//! length without it, and a look-up of the match says whether it was the keyword.

use automata_core::Budget;
use automata_core::lexer::{Contest, Decisions, Rule, RuleId};
use automata_core::ordered::Set;
use automata_core::pattern::Case;
use automata_core::regular::{ByteSet, Dfa, StateId};

use crate::spec;

/// The runtime compares a word as two integers.
const LONGEST: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub any_case: bool,
    pub outcome: u32,
}

impl Keyword {
    /// The two integers that are hashed. In a table where any keyword ignores case, all are folded.
    pub fn key(&self, folds: bool) -> u128 {
        let word = self
            .text
            .iter()
            .rev()
            .fold(0, |word, &byte| word << 8 | u128::from(byte));
        if folds {
            word | u128::from_le_bytes([0x20; 16])
        } else {
            word
        }
    }

    /// The sets of states that its spellings lead to, after each of their prefixes.
    fn walk(&self, dfa: &Dfa) -> Vec<Set<StateId>> {
        let mut sets = vec![Set::from_iter([Dfa::START])];
        for &byte in &self.text {
            let other = if self.any_case && byte.is_ascii_alphabetic() {
                byte ^ 0x20
            } else {
                byte
            };
            let moves = |&state| {
                [byte, other]
                    .into_iter()
                    .filter_map(move |byte| dfa.step(state, byte.into()))
            };
            sets.push(sets[sets.len() - 1].iter().flat_map(moves).collect());
        }
        sets
    }
}

/// A mode's rules, split into keywords and the rest.
pub struct Words {
    pub keywords: Vec<Keyword>,
    /// The winners among the other rules.
    pub dfa: Dfa,
    /// The states of `dfa` in which a keyword can end.
    pub ends: Set<StateId>,
    /// Moves that `dfa` must not be trusted with, since they begin a letter that folds to a keyword's.
    pub detours: Vec<(StateId, ByteSet)>,
}

impl Words {
    /// `None` if no rule is a keyword.
    pub(super) fn of(
        contest: &Contest,
        rules: &[(&spec::Rule, &Rule)],
        decisions: &mut Decisions,
        budget: Budget,
    ) -> Option<Self> {
        let is_host =
            |id: &RuleId| !rules[id.index()].1.is_literal && rules[id.index()].1.rest.is_none();
        let mut found = Vec::new();
        for (id, &(written, rule)) in rules.iter().enumerate() {
            let text = written.text.bytes.clone();
            let folds_beyond_ascii = written.case == Case::Ignore && !text.is_ascii();
            if !rule.is_literal || rule.rest.is_some() || text.len() > LONGEST || folds_beyond_ascii
            {
                continue;
            }
            let keyword = Keyword {
                text,
                any_case: written.case != Case::Exact,
                outcome: rule.outcome.0,
            };
            let hosted = |&end: &StateId| {
                contest.winner(end) == Some(RuleId(id as u32))
                    && contest.contenders(end).iter().any(is_host)
            };
            if keyword.walk(contest.automaton())[keyword.text.len()]
                .iter()
                .all(hosted)
            {
                found.push((id, keyword));
            }
        }
        let (folds, mut keys) = (
            found.iter().any(|(_, keyword)| keyword.any_case),
            Set::new(),
        );
        found.retain(|(_, keyword)| keys.insert(keyword.key(folds)));
        if found.is_empty() {
            return None;
        }

        let others =
            (0..rules.len()).filter(|id| found.binary_search_by_key(id, |&(id, _)| id).is_err());
        let dfa = Contest::new(others.map(|id| rules[id].1), budget)
            .ok()?
            .winners(decisions);
        let (mut ends, mut detours) = (Set::new(), Set::new());
        for (id, keyword) in &found {
            let sets = keyword.walk(&dfa);
            for (&byte, before) in keyword
                .text
                .iter()
                .zip(&sets)
                .filter(|_| rules[*id].0.case == Case::Ignore)
            {
                detours.extend(
                    before
                        .iter()
                        .filter_map(|&state| Some((state, foreign_twin(byte)?))),
                );
            }
            ends.extend(sets[keyword.text.len()].iter().copied());
        }
        let detours = detours
            .iter()
            .map(|&(state, byte)| (state, ByteSet::range(byte, byte)))
            .collect();
        Some(Self {
            keywords: found.into_iter().map(|(_, keyword)| keyword).collect(),
            dfa,
            ends,
            detours,
        })
    }
}

/// The first byte of the one character beyond ASCII that folds to this letter: the Kelvin sign, or long s.
fn foreign_twin(letter: u8) -> Option<u8> {
    match letter.to_ascii_lowercase() {
        b'k' => Some("\u{212A}".as_bytes()[0]),
        b's' => Some("\u{17F}".as_bytes()[0]),
        _ => None,
    }
}
