//! Chooses among the rules that match the same text.

use std::cmp::Reverse;

use super::choices::Pick;
use super::decisions::constant;
use super::rule::{Rule, RuleId};
use crate::intern::Interner;
use crate::regular::{Dfa, Label, counterexample_to_inclusion, product};
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

/// The most sets of answers from a parser that may be judged for one set of contenders.
const MOST_ANSWERS: usize = 4096;

/// The judgement on one set of contenders.
///
/// A contender with look-ahead takes part only if the input after the match suits it. Each
/// combination of conditions that can hold is a *case*, and is judged by itself.
#[derive(Debug)]
pub(super) struct Ruling {
    pub(super) contenders: Vec<RuleId>,
    /// Labels the input after the match with the number of its case. This is `None` if no
    /// contender has look-ahead, and then there is one case.
    pub(super) cases: Option<Dfa>,
    /// For each case, who wins.
    pub(super) picks: Vec<Pick>,
    /// For each case and each set of answers from a parser, the rules that nothing beats, in order.
    pub(super) finalists: Vec<Vec<RuleId>>,
}

/// The cases of some contenders, before they are judged.
struct Cases {
    automaton: Option<Dfa>,
    /// For each case, the rules that take part, in order.
    participants: Vec<Vec<RuleId>>,
}

impl Cases {
    /// Splits each case in two, by whether the look-ahead `condition` of `rule` holds.
    fn split(self, rule: RuleId, condition: &Dfa, budget: Budget) -> Result<Self, Exceeded> {
        let before = self.automaton.unwrap_or_else(|| constant(Some(Label(0))));
        let mut numbers = Interner::new();
        let mut participants = Vec::new();
        let automaton = product(&before, condition, budget, |case, condition| {
            let case = case?;
            let holds = condition.is_some();
            let (number, is_new) = numbers.intern(&[case.0, holds.into()]);
            if is_new {
                let mut rules = self.participants[case.0 as usize].clone();
                if holds {
                    rules.insert(rules.partition_point(|&other| other < rule), rule);
                }
                participants.push(rules);
            }
            Some(Label(number))
        })?;
        Ok(Self {
            automaton: Some(automaton),
            participants,
        })
    }
}

pub(super) struct Judge<'a> {
    rules: &'a [&'a Rule],
    /// For each rule, the rules that match every text that it matches, in order.
    supersets: Vec<Vec<RuleId>>,
    budget: Budget,
}

impl<'a> Judge<'a> {
    /// `contender_sets` are all the sets of `rules` that match some text together, each in order.
    pub(super) fn new(
        rules: &'a [&'a Rule],
        contender_sets: &[Vec<RuleId>],
        budget: Budget,
    ) -> Self {
        // A rule's supersets are the intersection of all the sets that it is in.
        let mut supersets = vec![Vec::new(); rules.len()];
        for set in contender_sets {
            for rule in set {
                let so_far = &mut supersets[rule.index()];
                // A rule is its own superset, so an empty list means that this is its first set.
                if so_far.is_empty() {
                    so_far.clone_from(set);
                } else {
                    so_far.retain(|other| set.binary_search(other).is_ok());
                }
            }
        }
        Self {
            rules,
            supersets,
            budget,
        }
    }

    pub(super) fn rule_on(&self, contenders: Vec<RuleId>) -> Result<Ruling, Exceeded> {
        let mut unconditional = contenders.clone();
        unconditional.retain(|&id| self.rule(id).rest.is_none());
        let mut cases = Cases {
            automaton: None,
            participants: vec![unconditional],
        };
        for &id in &contenders {
            if let Some(condition) = &self.rule(id).rest {
                cases = cases.split(id, condition, self.budget)?;
            }
        }
        let mut finalists = Vec::new();
        let mut picks = Vec::new();
        for participants in cases.participants {
            let mut unasked = participants.clone();
            unasked.retain(|&id| self.rule(id).when_expected.is_some());
            picks.push(self.pick(&participants, &unasked, &mut finalists)?);
        }
        Ok(Ruling {
            contenders,
            cases: cases.automaton,
            picks,
            finalists,
        })
    }

    /// Who wins among `participants`, of which those that are `unasked` may yet drop out.
    ///
    /// It asks only about rules that can change the result, and adds the finalists of each set of
    /// answers to `all_finalists`.
    fn pick(
        &self,
        participants: &[RuleId],
        unasked: &[RuleId],
        all_finalists: &mut Vec<Vec<RuleId>>,
    ) -> Result<Pick, Exceeded> {
        let finalists = self.finalists(participants.to_vec());
        let winner = finalists.first().copied();
        let Some(rule) = winner.and_then(|it| self.doubt(it, participants, unasked)) else {
            all_finalists.push(finalists);
            return Ok(Pick::Winner(winner));
        };
        Budget::states(MOST_ANSWERS).check(all_finalists.len(), 0)?;
        let without_rule = |rules: &[RuleId]| -> Vec<RuleId> {
            rules.iter().copied().filter(|&id| id != rule).collect_vec()
        };
        let unasked = without_rule(unasked);
        let expected = self.pick(participants, &unasked, all_finalists)?;
        let otherwise = self.pick(&without_rule(participants), &unasked, all_finalists)?;
        Ok(Pick::Ask {
            rule,
            expected: Box::new(expected),
            otherwise: Box::new(otherwise),
        })
    }

    /// An unasked rule without which `winner` might not win.
    ///
    /// That is the winner itself, or else a rule that loses to it but keeps out a wider one, which
    /// would beat it or tie with it.
    fn doubt(&self, winner: RuleId, participants: &[RuleId], unasked: &[RuleId]) -> Option<RuleId> {
        if unasked.is_empty() {
            return None;
        }
        if unasked.contains(&winner) {
            return Some(winner);
        }
        let priority = self.rule(winner).priority;
        let rivals = participants.iter().copied().filter(|&rival| {
            rival != winner
                && self.rule(rival).priority == priority
                && self.rank(rival) >= self.rank(winner)
                && !self.is_narrower(winner, rival)
        });
        let rivals = rivals.collect_vec();
        unasked.iter().copied().find(|&id| {
            let keeps_out = |&rival: &RuleId| rival != id && self.is_narrower(id, rival);
            self.rule(id).priority == priority && rivals.iter().any(keeps_out)
        })
    }

    /// What decides between rules of which neither is narrower. The greatest wins.
    fn rank(&self, id: RuleId) -> impl Ord + use<> {
        let rule = self.rule(id);
        let earliest_when_expected = rule.when_expected.map(|_| Reverse(id));
        (
            Reverse(rule.distance),
            rule.is_literal,
            earliest_when_expected,
        )
    }

    fn rule(&self, id: RuleId) -> &Rule {
        self.rules[id.index()]
    }

    fn finalists(&self, mut left: Vec<RuleId>) -> Vec<RuleId> {
        Self::keep_greatest(&mut left, |id| self.rule(id).priority);
        self.keep_narrowest(&mut left);
        Self::keep_greatest(&mut left, |id| self.rank(id));
        left
    }

    fn keep_greatest<K: Ord>(left: &mut Vec<RuleId>, key: impl Fn(RuleId) -> K) {
        let greatest = left.iter().map(|&id| key(id)).max();
        left.retain(|&id| Some(key(id)) == greatest);
    }

    fn keep_narrowest(&self, left: &mut Vec<RuleId>) {
        let rivals = left.clone();
        left.retain(|&id| {
            let beats = |&rival: &RuleId| rival != id && self.is_narrower(rival, id);
            !rivals.iter().any(beats)
        });
    }

    /// Whether `narrow` matches in strictly fewer places than `wide`.
    fn is_narrower(&self, narrow: RuleId, wide: RuleId) -> bool {
        if !self.implies(narrow, wide) {
            return false;
        }
        // The empty text is never a token, so it counts only between rules that are otherwise
        // equal: `x+` is narrower than `x*`.
        let matches_empty = |id| self.rule(id).language.label(Dfa::START).is_some();
        !self.implies(wide, narrow) || (matches_empty(wide) && !matches_empty(narrow))
    }

    /// Whether `wide` matches wherever `narrow` does, with the conditions of both.
    fn implies(&self, narrow: RuleId, wide: RuleId) -> bool {
        if self.supersets[narrow.index()].binary_search(&wide).is_err() {
            return false;
        }
        let narrow = self.rule(narrow);
        let wide = self.rule(wide);
        if wide.at_line_start && !narrow.at_line_start {
            return false;
        }
        if !narrow.preceded_by.is_subset(wide.preceded_by) {
            return false;
        }
        let Some(allowed) = &wide.rest else {
            return true;
        };
        let anything = constant(Some(Label::ACCEPT));
        let following = narrow.rest.as_ref().unwrap_or(&anything);
        counterexample_to_inclusion(following, allowed, self.budget) == Ok(None)
    }
}
