//! All the rules of a lexer in one automaton.

use super::choices::{Choices, Pick};
use super::decisions::Decisions;
use super::judge::{Judge, Ruling};
use super::rule::{Rule, RuleId};
use crate::intern::Interner;
use crate::regular::{Dfa, Label, Nfa, Preference, StateId, minimize, subsets};
use crate::vectors::{CollectVec, PushAll};
use crate::{Budget, Exceeded};

/// All rules in one automaton, with the winners of each text.
///
/// Where several rules match a text, these steps narrow them down:
///
/// 1. Those of the highest priority stay.
/// 2. A rule goes if another one is strictly narrower.
/// 3. Those of the lowest [distance](Rule::distance) stay.
/// 4. The literals stay, if there are any.
/// 5. The first with [`when_expected`](Rule::when_expected) stays, if there is one.
///
/// If rules with different outcomes are left, that is a [tie](Contest::ties).
#[derive(Debug)]
pub struct Contest<'a> {
    pub(super) rules: Vec<&'a Rule>,
    /// Its labels index `rulings`.
    pub(super) dfa: Dfa,
    /// One for each set of contenders.
    pub(super) rulings: Vec<Ruling>,
}

impl<'a> Contest<'a> {
    /// Runs `rules` against each other.
    ///
    /// # Errors
    /// If their joint automaton outgrows `budget`.
    pub fn new(
        rules: impl IntoIterator<Item = &'a Rule>,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        Self::of(rules.into_iter().collect_vec(), budget)
    }

    /// The body of [`Contest::new`], apart so that it is compiled once for all kinds of iterator.
    fn of(rules: Vec<&'a Rule>, budget: Budget) -> Result<Self, Exceeded> {
        let mut sets = Interner::new();
        let mut key = Vec::new();
        let mut number_set = |labels: &[Label]| {
            key.clear();
            key.push_all(labels.iter().map(|label| label.0));
            let (set, _) = sets.intern(&key);
            Some(Label(set))
        };
        let nfa = side_by_side(&rules);
        let dfa = subsets(&nfa, Preference::None, budget, &mut number_set)?;

        let contender_sets: Vec<Vec<RuleId>> = (0..sets.len() as u32)
            .map(|set| sets.get(set).iter().copied().map(RuleId).collect_vec())
            .collect_vec();
        let judge = Judge::new(&rules, &contender_sets, budget);
        let mut rulings = Vec::with_capacity(contender_sets.len());
        for contenders in contender_sets {
            rulings.push(judge.rule_on(contenders)?);
        }
        Ok(Self {
            rules,
            dfa,
            rulings,
        })
    }

    /// The minimal DFA that labels each text with the outcome of its winner.
    ///
    /// Where the winner depends on what follows, the label is that of an automaton which is added
    /// to `decisions`. A tie goes to the earlier rule. Rules with `when_expected` all take part.
    pub fn winners(&self, decisions: &mut Decisions) -> Dfa {
        let mut outcome = |pick: &Pick| Some(self.rules[pick.without_parser()?.index()].outcome);
        self.labelled(&mut outcome, decisions)
    }

    /// As [`Contest::winners`], but where the winner depends on what a parser expects, the label is
    /// that of a question which is added to `choices`.
    ///
    /// The rules that are `left_out` must have `when_expected`, and count as never expected.
    pub fn choices(
        &self,
        left_out: &[RuleId],
        choices: &mut Choices,
        decisions: &mut Decisions,
    ) -> Dfa {
        let mut label = |pick: &Pick| choices.add(pick, &self.rules, left_out);
        self.labelled(&mut label, decisions)
    }

    fn labelled(
        &self,
        label: &mut dyn FnMut(&Pick) -> Option<Label>,
        decisions: &mut Decisions,
    ) -> Dfa {
        let mut labels = Vec::with_capacity(self.rulings.len());
        for ruling in &self.rulings {
            let outcomes = ruling.picks.iter().map(&mut *label).collect_vec();
            let outcome_in = |case: usize| outcomes[case];
            labels.push(match &ruling.cases {
                None => outcome_in(0),
                Some(cases) => {
                    let decision = cases.relabel(|case| outcome_in(case.0 as usize));
                    decisions.add(minimize(&decision))
                }
            });
        }
        minimize(&self.dfa.relabel(|set| labels[set.0 as usize]))
    }

    /// The automaton that runs all rules at once.
    ///
    /// Its states are those that [`Contest::contenders`] and [`Contest::winner`] take.
    pub fn automaton(&self) -> &Dfa {
        &self.dfa
    }

    /// The rules that match the texts that lead to `state`, in order.
    pub fn contenders(&self, state: StateId) -> &[RuleId] {
        match self.ruling(state) {
            Some(ruling) => &ruling.contenders,
            None => &[],
        }
    }

    /// The rule that wins the texts that lead to `state`, if one does whatever follows them.
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        let cases = &self.ruling(state)?.picks;
        let winner = cases[0].without_parser()?;
        let always_wins = cases.iter().all(|it| it.without_parser() == Some(winner));
        always_wins.then_some(winner)
    }

    fn ruling(&self, state: StateId) -> Option<&Ruling> {
        let set = self.dfa.label(state)?;
        Some(&self.rulings[set.0 as usize])
    }
}

/// An NFA for the texts, other than the empty one, that any rule matches. Its labels are `RuleId`s.
fn side_by_side(rules: &[&Rule]) -> Nfa {
    let mut nfa = Nfa::new();
    for (id, rule) in rules.iter().enumerate() {
        let own_start = nfa.add_dfa(&rule.language, Label(id as u32));
        // A copy of the start state that does not accept leaves the empty text out.
        let edges = nfa.edges(own_start).to_vec();
        let start = nfa.add_state(None, &edges, &[]);
        nfa.add_start(start);
    }
    nfa
}
