//! Finds the keywords: the fixed texts that can leave the DFA for a hash table.
//!
//! A fixed text can leave if it wins its own text and a pattern matches that text too, as `if` does
//! beside `[a-z]+`. Then the DFA finds a match of the same length without it, and looking the match
//! up tells whether it was the keyword.

use automata_core_regular::lexer::{Contest, RuleId};
use automata_core_regular::ordered::Set;
use automata_core_regular::pattern::Case;
use automata_core_regular::regular::{Dfa, Label, StateId};
use automata_core_regular::vectors::CollectVec;

use super::gates::{Gated, Labels};
use super::rule::Contender;
use crate::spec;

/// The most bytes in a keyword. The runtime compares a word as two 64-bit integers.
const LONGEST: usize = 16;
/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// A fixed text that is looked up in a hash table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    /// The text, as it was written.
    pub text: Vec<u8>,
    /// Whether its ASCII letters match in either case.
    pub any_case: bool,
    /// The outcome of its rule, or the choice that leads to that.
    pub outcome: u32,
}

impl Keyword {
    /// The number that is hashed: the text's bytes, with the first in the lowest place.
    ///
    /// `folds` says that some keyword of the table ignores case. Then every byte of every key has
    /// the bit set that makes a letter lower case.
    pub fn key(&self, folds: bool) -> u128 {
        let mut bytes = [0; LONGEST];
        bytes[..self.text.len()].copy_from_slice(&self.text);
        let case_bits = if folds {
            [CASE_BIT; LONGEST]
        } else {
            [0; LONGEST]
        };
        u128::from_le_bytes(bytes) | u128::from_le_bytes(case_bits)
    }

    /// For each length from 0 to its own, the states that its prefixes of that length lead to.
    ///
    /// There can be several, since a keyword in any case has many spellings.
    fn states_by_length(&self, dfa: &Dfa) -> Vec<Set<StateId>> {
        let mut states = Set::from_iter([Dfa::START]);
        let mut by_length = Vec::new();
        for &byte in &self.text {
            let spellings: &[u8] = if self.any_case && byte.is_ascii_alphabetic() {
                &[byte, byte ^ CASE_BIT]
            } else {
                &[byte]
            };
            let mut next = Set::new();
            for &state in states.iter() {
                for &spelling in spellings {
                    if let Some(to) = dfa.step(state, spelling.into()) {
                        next.insert(to);
                    }
                }
            }
            by_length.push(states);
            states = next;
        }
        by_length.push(states);
        by_length
    }
}

/// A mode's rules, split into keywords and the rest.
pub struct Words {
    /// The keywords. Their keys differ.
    pub keywords: Vec<Keyword>,
    /// The winners among the other rules.
    pub dfa: Dfa,
    /// The states of `dfa` in which a keyword can end.
    pub ends: Set<StateId>,
    /// The moves at which a scan must give up on `dfa`, and use the mode's whole automaton.
    pub folding_moves: Vec<FoldingMove>,
}

/// A move that may begin a letter beyond ASCII which folds to the next letter of a keyword.
///
/// Under `ignore_case`, `select` also matches `ſelect`, which the hash table would not find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FoldingMove {
    /// The state before the letter.
    pub state: StateId,
    /// The letter's first byte.
    pub byte: u8,
}

/// A keyword with the rule that it comes from.
struct Candidate {
    rule: RuleId,
    keyword: Keyword,
    case: Case,
}

impl Words {
    /// Splits the `contenders` of `contest`. Returns `None` if none of them is a keyword.
    ///
    /// `whole` is the automaton that a scan begins with if no keyword is hashed.
    pub(super) fn of(
        spec: &spec::Lexer,
        contenders: &[&Contender],
        contest: &Contest,
        whole: &Dfa,
        labels: &mut Labels,
    ) -> Option<Self> {
        let candidates = find_keywords(spec, contenders, contest, whole, labels);
        if candidates.is_empty() {
            return None;
        }
        let keyword_rules: Set<usize> = candidates.iter().map(|found| found.rule.index()).collect();
        let other_rules = (0..contenders.len())
            .filter(|position| !keyword_rules.contains(position))
            .map(|position| contenders[position]);
        let other_rules = other_rules.collect_vec();
        let budget = spec.common.budget;
        let others = Contest::new(other_rules.iter().map(|it| &it.rule), budget).ok()?;
        let gated = Gated::among(&other_rules, budget).ok()?;
        let dfa = gated.scanner(&others, labels).ok()?;

        let mut keywords = Vec::new();
        let mut ends = Set::new();
        let mut folding_moves = Set::new();
        for Candidate { keyword, case, .. } in candidates {
            let states = keyword.states_by_length(&dfa);
            ends.extend(states[keyword.text.len()].iter().copied());
            if case == Case::Ignore {
                add_folding_moves(&keyword, &states, &mut folding_moves);
            }
            keywords.push(keyword);
        }
        Some(Self {
            keywords,
            dfa,
            ends,
            folding_moves: folding_moves.to_vec(),
        })
    }
}

fn find_keywords(
    spec: &spec::Lexer,
    contenders: &[&Contender],
    contest: &Contest,
    whole: &Dfa,
    labels: &Labels,
) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (position, contender) in contenders.iter().enumerate() {
        if let Some(mut candidate) = Candidate::of(spec, contender, RuleId(position as u32))
            && candidate.is_covered_by_a_pattern(contenders, contest)
            && let Some(Label(outcome)) = candidate.only_label(whole, labels)
        {
            // This is a choice if the keyword has `when_expected`, and otherwise its own outcome.
            candidate.keyword.outcome = outcome;
            candidates.push(candidate);
        }
    }
    // Folding can give two keywords one key, as with `self` and `Self`. The later stays in the DFA.
    let folds = candidates.iter().any(|found| found.keyword.any_case);
    let mut keys = Set::new();
    candidates.retain(|found| keys.insert(found.keyword.key(folds)));
    candidates
}

impl Candidate {
    /// The rule as a keyword, if a hash table can hold it.
    fn of(spec: &spec::Lexer, contender: &Contender, rule: RuleId) -> Option<Self> {
        let written = spec.rule(contender.index);
        let text = &written.text.bytes;
        let case = written.literal_case();
        let folds_beyond_ascii = case == Case::Ignore && !text.is_ascii();
        let has_look_ahead = contender.rule.rest.is_some();
        if !written.is_literal() || has_look_ahead || text.len() > LONGEST || folds_beyond_ascii {
            return None;
        }
        let keyword = Keyword {
            text: text.clone(),
            any_case: case != Case::Exact,
            outcome: contender.rule.outcome.0,
        };
        Some(Self {
            rule,
            keyword,
            case,
        })
    }

    /// Whether it wins each of its spellings, and a pattern without look-ahead matches each too.
    fn is_covered_by_a_pattern(&self, contenders: &[&Contender], contest: &Contest) -> bool {
        let is_plain_pattern = |id: &RuleId| {
            let rule = &contenders[id.index()].rule;
            !rule.is_literal && rule.rest.is_none()
        };
        let states = self.keyword.states_by_length(contest.automaton());
        states[self.keyword.text.len()].iter().all(|&end| {
            contest.winner(end) == Some(self.rule)
                && contest.contenders(end).iter().any(is_plain_pattern)
        })
    }

    /// The label that `whole` gives all of its spellings, unless any of them needs another scan.
    fn only_label(&self, whole: &Dfa, labels: &Labels) -> Option<Label> {
        let states = self.keyword.states_by_length(whole);
        let mut on_the_way = states.iter().flat_map(|states| states.iter());
        if on_the_way.any(|&state| whole.label(state) == Some(labels.gate)) {
            return None;
        }
        let mut ends = states[self.keyword.text.len()].iter();
        let label = whole.label(*ends.next()?)?;
        let is_only = ends.all(|&end| whole.label(end) == Some(label));
        (is_only && labels.decisions.get(label).is_none()).then_some(label)
    }
}

fn add_folding_moves(keyword: &Keyword, states: &[Set<StateId>], moves: &mut Set<FoldingMove>) {
    for (&letter, states_before) in keyword.text.iter().zip(states) {
        // Only two characters beyond ASCII fold to a letter of it: the Kelvin sign, and long s.
        let twin = match letter.to_ascii_lowercase() {
            b'k' => "\u{212A}",
            b's' => "\u{17F}",
            _ => continue,
        };
        let byte = twin.as_bytes()[0];
        for &state in states_before.iter() {
            moves.insert(FoldingMove { state, byte });
        }
    }
}
