//! Who wins where several rules match the same text.

use super::{Rule, RuleId};
use crate::kernel::intern::Interner;
use crate::kernel::regular::{
    Dfa, Edge, Label, Nfa, Preference, StateId, counterexample_to_inclusion, minimize, product,
    subsets,
};
use crate::kernel::{Budget, Exceeded};

/// All rules in one automaton, with the winners of each text.
///
/// Among the contenders, those of the highest priority stay; then those that no other is strictly narrower
/// than; then the nearest; then the literals, if there are any.
#[derive(Debug)]
pub struct Contest<'a> {
    pub(super) rules: Vec<&'a Rule>,
    /// Its labels index `rulings`.
    pub(super) dfa: Dfa,
    pub(super) rulings: Vec<Ruling>,
}

/// The judgement on one set of contenders.
#[derive(Debug)]
pub(super) struct Ruling {
    pub(super) contenders: Vec<RuleId>,
    /// Labels the rest of the input with a case, if any contender cares. Otherwise there is one case.
    rest: Option<Dfa>,
    /// In each case, the rules that nothing beats. More than one outcome is a tie.
    pub(super) cases: Vec<Vec<RuleId>>,
}

/// Automata that label the rest of the input with an outcome, for matches whose winner depends on it.
#[derive(Clone, Debug)]
pub struct Decisions {
    first_label: u32,
    automata: Vec<Dfa>,
}

impl Decisions {
    /// None yet. They will be labelled from `first_label` up, which must lie past every outcome.
    pub fn from_label(first_label: u32) -> Self {
        Self {
            first_label,
            automata: Vec::new(),
        }
    }

    /// The minimal automata, in order of their labels.
    pub fn automata(&self) -> &[Dfa] {
        &self.automata
    }

    /// The automaton that `label` stands for, unless it is an outcome.
    pub fn get(&self, label: Label) -> Option<&Dfa> {
        self.automata
            .get(label.0.checked_sub(self.first_label)? as usize)
    }

    fn label(&mut self, decision: Dfa) -> Option<Label> {
        let always = decision.label(Dfa::START);
        if decision == Dfa::empty() || decision == constant(always) {
            return always;
        }
        let index = self
            .automata
            .iter()
            .position(|known| *known == decision)
            .unwrap_or_else(|| {
                self.automata.push(decision);
                self.automata.len() - 1
            });
        Some(Label(self.first_label + index as u32))
    }
}

/// Gives every text the same label.
fn constant(label: Option<Label>) -> Dfa {
    Dfa::from_states([(label, [Edge::new(0, 255, Dfa::START)])])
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
        let rules: Vec<_> = rules.into_iter().collect();
        let mut nfa = Nfa::new();
        for (id, rule) in rules.iter().enumerate() {
            // A start of its own, which does not accept, leaves the empty text out.
            let start = nfa.add_dfa(&rule.language, Label(id as u32));
            let edges = nfa.edges(start).to_vec();
            let start = nfa.add_state(None, &edges, &[]);
            nfa.add_start(start);
        }
        let (mut sets, mut key) = (Interner::new(), Vec::new());
        let dfa = subsets(&nfa, Preference::None, budget, &mut |labels| {
            key.clear();
            key.extend(labels.iter().map(|label| label.0));
            Some(Label(sets.intern(&key).0))
        })?;
        let sets: Vec<Vec<_>> = (0..sets.len() as u32)
            .map(|set| sets.get(set).iter().copied().map(RuleId).collect())
            .collect();
        let judge = Judge {
            rules: &rules,
            supersets: supersets(rules.len(), &sets),
            budget,
        };
        let rulings = sets
            .into_iter()
            .map(|set| judge.rule_on(set))
            .collect::<Result<_, _>>()?;
        Ok(Self {
            rules,
            dfa,
            rulings,
        })
    }

    /// The minimal DFA that labels each text with its winner's outcome, or with one of `decisions`.
    ///
    /// A tie goes to the earlier rule.
    pub fn winners(&self, decisions: &mut Decisions) -> Dfa {
        let outcome =
            |finalists: &[RuleId]| finalists.first().map(|id| self.rules[id.index()].outcome);
        let label = |ruling: &Ruling| match &ruling.rest {
            None => outcome(&ruling.cases[0]),
            Some(rest) => decisions.label(minimize(
                &rest.relabel(|case| outcome(&ruling.cases[case.0 as usize])),
            )),
        };
        let labels: Vec<_> = self.rulings.iter().map(label).collect();
        minimize(&self.dfa.relabel(|set| labels[set.0 as usize]))
    }

    /// The automaton that runs all rules at once, for use with [`Contest::contenders`] and [`Contest::winner`].
    pub fn automaton(&self) -> &Dfa {
        &self.dfa
    }

    /// The rules that match the texts that lead to `state`, in order.
    pub fn contenders(&self, state: StateId) -> &[RuleId] {
        self.dfa
            .label(state)
            .map_or(&[], |set| &self.rulings[set.0 as usize].contenders)
    }

    /// The rule that wins the texts that lead to `state`, whatever follows them.
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        let cases = &self.rulings[self.dfa.label(state)?.0 as usize].cases;
        cases[0]
            .first()
            .copied()
            .filter(|first| cases.iter().all(|case| case.first() == Some(first)))
    }
}

/// For each rule, the rules that match every text that it matches, sorted.
fn supersets(rules: usize, contenders: &[Vec<RuleId>]) -> Vec<Vec<RuleId>> {
    let mut supersets = vec![Vec::new(); rules];
    for set in contenders {
        for rule in set {
            let known = &mut supersets[rule.index()];
            if known.is_empty() {
                known.clone_from(set);
            } else {
                known.retain(|other| set.binary_search(other).is_ok());
            }
        }
    }
    supersets
}

struct Judge<'a> {
    rules: &'a [&'a Rule],
    supersets: Vec<Vec<RuleId>>,
    budget: Budget,
}

impl Judge<'_> {
    fn rule(&self, id: RuleId) -> &Rule {
        self.rules[id.index()]
    }

    fn rule_on(&self, contenders: Vec<RuleId>) -> Result<Ruling, Exceeded> {
        let (guarded, free): (Vec<_>, Vec<_>) = contenders
            .iter()
            .partition(|&&id| self.rule(id).rest.is_some());
        let (mut cases, mut rest) = (vec![free], None);
        for (id, condition) in guarded
            .into_iter()
            .filter_map(|id| Some((id, self.rule(id).rest.as_ref()?)))
        {
            // Each case splits in two, by whether this rule's condition holds.
            let (mut halves, mut split) = (Interner::new(), Vec::new());
            let before = rest.unwrap_or_else(|| constant(Some(Label(0))));
            rest = Some(product(&before, condition, self.budget, |case, holds| {
                let (half, new) = halves.intern(&[case?.0, holds.is_some().into()]);
                if new {
                    let mut rules: Vec<RuleId> = cases[case?.0 as usize].clone();
                    if holds.is_some() {
                        rules.insert(rules.partition_point(|&other| other < id), id);
                    }
                    split.push(rules);
                }
                Some(Label(half))
            })?);
            cases = split;
        }
        Ok(Ruling {
            contenders,
            rest,
            cases: cases.into_iter().map(|case| self.finalists(case)).collect(),
        })
    }

    fn finalists(&self, mut left: Vec<RuleId>) -> Vec<RuleId> {
        self.keep_greatest(&mut left, |rule| rule.priority);
        let equals = left.clone();
        left.retain(|&id| {
            !equals
                .iter()
                .any(|&other| other != id && self.is_narrower(other, id))
        });
        self.keep_greatest(&mut left, |rule| {
            (std::cmp::Reverse(rule.distance), rule.is_literal)
        });
        left
    }

    fn keep_greatest<K: Ord>(&self, left: &mut Vec<RuleId>, key: impl Fn(&Rule) -> K) {
        let greatest = left.iter().map(|&id| key(self.rule(id))).max();
        left.retain(|&id| Some(key(self.rule(id))) == greatest);
    }

    fn is_narrower(&self, a: RuleId, b: RuleId) -> bool {
        let takes_empty = |id| self.rule(id).language.label(Dfa::START).is_some();
        // The empty text counts only between rules that are otherwise equal.
        self.implies(a, b) && (!self.implies(b, a) || (takes_empty(b) && !takes_empty(a)))
    }

    /// Whether `b` matches wherever `a` does.
    fn implies(&self, a: RuleId, b: RuleId) -> bool {
        let (narrow, wide) = (self.rule(a), self.rule(b));
        let allows_rest = |allowed: &Dfa| {
            let rest = narrow
                .rest
                .clone()
                .unwrap_or_else(|| constant(Some(Label::ACCEPT)));
            counterexample_to_inclusion(&rest, allowed, self.budget) == Ok(None)
        };
        self.supersets[a.index()].binary_search(&b).is_ok()
            && (narrow.at_line_start || !wide.at_line_start)
            && wide.rest.as_ref().is_none_or(allows_rest)
    }
}
