//! Who wins where several rules match the same text.

use super::{Rule, RuleId};
use crate::intern::Interner;
use crate::regular::{Dfa, Label, Nfa, Preference, StateId, minimize, subsets};
use crate::{Budget, Exceeded};

/// All rules in one automaton, with the winners of each text.
///
/// Among the contenders, those of the highest priority stay; then those whose language has no other's
/// strictly inside it; then the literals, if there are any.
#[derive(Debug)]
pub struct Contest<'a> {
    pub(super) rules: Vec<&'a Rule>,
    /// Its labels number the sets of contenders.
    pub(super) dfa: Dfa,
    pub(super) contenders: Vec<Vec<RuleId>>,
    /// For each set of contenders, those that nothing beats. More than one outcome is a tie.
    pub(super) finalists: Vec<Vec<RuleId>>,
}

impl<'a> Contest<'a> {
    /// Runs `rules` against each other.
    ///
    /// # Errors
    /// If their joint automaton outgrows `budget`.
    pub fn new(rules: impl IntoIterator<Item = &'a Rule>, budget: Budget) -> Result<Self, Exceeded> {
        let rules: Vec<_> = rules.into_iter().collect();
        let mut nfa = Nfa::new();
        for (id, rule) in rules.iter().enumerate() {
            // A start of its own, which does not accept, leaves the empty text out.
            let start = nfa.add_dfa(&rule.language, Label(id as u32));
            let edges = nfa.edges(start).to_vec();
            let start = nfa.add_state(None, &edges, &[]);
            nfa.add_start(start);
        }
        let mut sets = Interner::new();
        let dfa = subsets(&nfa, Preference::None, budget, &mut |labels| {
            Some(Label(sets.intern(&labels.iter().map(|label| label.0).collect::<Vec<_>>()).0))
        })?;
        let contenders: Vec<Vec<_>> =
            (0..sets.len() as u32).map(|set| sets.get(set).iter().copied().map(RuleId).collect()).collect();
        let supersets = supersets(rules.len(), &contenders);
        let finalists = contenders.iter().map(|set| finalists(set, &rules, &supersets)).collect();
        Ok(Self { rules, dfa, contenders, finalists })
    }

    /// The minimal DFA that labels each text with its winner's outcome. A tie goes to the earlier rule.
    pub fn winners(&self) -> Dfa {
        minimize(&self.dfa.relabel(|set| Some(self.rules[self.finalists[set.0 as usize][0].index()].outcome)))
    }

    /// The automaton that runs all rules at once, for use with [`Contest::contenders`] and [`Contest::winner`].
    pub fn automaton(&self) -> &Dfa {
        &self.dfa
    }

    /// The rules that match the texts that lead to `state`, in order.
    pub fn contenders(&self, state: StateId) -> &[RuleId] {
        self.dfa.label(state).map_or(&[], |set| &self.contenders[set.0 as usize])
    }

    /// The rule that wins the texts that lead to `state`.
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        self.dfa.label(state).map(|set| self.finalists[set.0 as usize][0])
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

fn finalists(contenders: &[RuleId], rules: &[&Rule], supersets: &[Vec<RuleId>]) -> Vec<RuleId> {
    let rule = |id: RuleId| rules[id.index()];
    let inside = |a: RuleId, b: RuleId| supersets[a.index()].binary_search(&b).is_ok();
    let takes_empty = |id| rule(id).language.label(Dfa::START).is_some();
    // The empty text counts only between languages that are otherwise equal.
    let strictly_inside = |a, b| inside(a, b) && (!inside(b, a) || (takes_empty(b) && !takes_empty(a)));

    let highest = contenders.iter().map(|&id| rule(id).priority).max();
    let equals: Vec<_> =
        contenders.iter().copied().filter(|&id| Some(rule(id).priority) == highest).collect();
    let mut left = equals.clone();
    left.retain(|&id| !equals.iter().any(|&other| strictly_inside(other, id)));
    if left.iter().any(|&id| rule(id).is_literal) {
        left.retain(|&id| rule(id).is_literal);
    }
    left
}
