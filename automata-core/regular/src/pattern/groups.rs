//! Finds what a group matched, with DFAs alone.
//!
//! Idea: cut the pattern into parts at its groups, and let each part take the longest prefix that
//! it can. That finds the groups unless a part can take text that the later parts need, which is
//! checked on the automata. For example, `r(#*)"` is cut into `r` and `#*`.

use regex_syntax::hir::{Hir, HirKind};

use super::compile::Pattern;
use crate::intern::Interner;
use crate::ordered::Set;
use crate::regular::{Dfa, StateId, counterexample_to_inclusion};
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

/// A group of a pattern, or what lies between two groups.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// The number of the group, if this part is one.
    pub group: Option<u32>,
    /// The texts that it matches.
    pub language: Dfa,
}

/// Why a pattern cannot be cut at its groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SplitError {
    /// There is no such group.
    Missing(u32),
    /// This group lies inside an alternation, a repetition or another group.
    Buried(u32),
    /// A part can take text that a later one needs, or has a lazy repetition or an assertion.
    Ambiguous,
    /// An automaton outgrew its budget.
    Exceeded(Exceeded),
}

impl From<Exceeded> for SplitError {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl Pattern {
    /// Cuts the pattern into parts, from its start up to the last of `groups`.
    ///
    /// In a match of the pattern, each part takes the longest prefix that it can of what is left.
    ///
    /// # Errors
    /// If that would not find the groups.
    pub fn split(&self, groups: &[u32], budget: Budget) -> Result<Vec<Part>, SplitError> {
        let items = match self.hir.kind() {
            HirKind::Concat(items) => items.as_slice(),
            _ => std::slice::from_ref(&self.hir),
        };
        // An assertion at the edge of a part would not see the part beside it.
        if self.has_assertions() {
            return Err(SplitError::Ambiguous);
        }
        let group_count = self.hir.properties().explicit_captures_len();
        for &group in groups {
            if group == 0 || group as usize > group_count {
                return Err(SplitError::Missing(group));
            }
            if !items.iter().any(|item| group_of(item) == Some(group)) {
                return Err(SplitError::Buried(group));
            }
        }

        let wanted_group = |item: &Hir| group_of(item).filter(|group| groups.contains(group));
        let mut parts = Vec::new();
        let mut rest = items;
        while let Some(next_group) = rest.iter().position(|item| wanted_group(item).is_some()) {
            // The next part is all that comes before the group, or else the group itself.
            let (head, tail) = rest.split_at(next_group.max(1));
            let language = language_of(head, budget)?;
            if head.iter().any(can_stop_early)
                || can_take_too_much(&language, &language_of(tail, budget)?, budget)?
            {
                return Err(SplitError::Ambiguous);
            }
            let group = wanted_group(&head[0]);
            parts.push(Part { group, language });
            rest = tail;
        }
        Ok(parts)
    }
}

/// The number of the group that `hir` is, alone or made optional.
fn group_of(hir: &Hir) -> Option<u32> {
    match hir.kind() {
        HirKind::Capture(capture) => Some(capture.index),
        HirKind::Repetition(repetition) if repetition.max == Some(1) => group_of(&repetition.sub),
        _ => None,
    }
}

fn language_of(items: &[Hir], budget: Budget) -> Result<Dfa, Exceeded> {
    Pattern::greedy(Hir::concat(items.to_vec())).language(budget)
}

/// Whether `hir` has a lazy repetition with a choice of how often to repeat.
fn can_stop_early(hir: &Hir) -> bool {
    let mut pending = vec![hir];
    while let Some(hir) = pending.pop() {
        if let HirKind::Repetition(repetition) = hir.kind()
            && !repetition.greedy
            && repetition.max != Some(repetition.min)
        {
            return true;
        }
        pending.extend(hir.kind().subs());
    }
    false
}

/// Whether `part` can go on into a text of `rest`, and leave a remainder that `rest` rejects.
fn can_take_too_much(part: &Dfa, rest: &Dfa, budget: Budget) -> Result<bool, Exceeded> {
    for &cut in later_cuts(part, rest, budget)?.iter() {
        let remainders = rest.starting_at(cut);
        if counterexample_to_inclusion(&remainders, rest, budget)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The states that `rest` can be in when `part`, which has accepted once, accepts again.
///
/// Both automata read the same text: `part` from an accepting state, and `rest` from its start.
fn later_cuts(part: &Dfa, rest: &Dfa, budget: Budget) -> Result<Set<StateId>, Exceeded> {
    let accepting = part.states().filter(|&state| part.label(state).is_some());
    let mut pending = accepting.map(|state| (state, Dfa::START)).collect_vec();
    let mut seen = Interner::new();
    let mut cuts = Set::new();
    while let Some((in_part, in_rest)) = pending.pop() {
        for ours in part.edges(in_part) {
            for theirs in rest.edges(in_rest) {
                let share_a_byte = theirs.first <= ours.last && ours.first <= theirs.last;
                if !share_a_byte {
                    continue;
                }
                let (_, is_new) = seen.intern(&[ours.to.0, theirs.to.0]);
                if is_new {
                    pending.push((ours.to, theirs.to));
                }
                if is_new && part.label(ours.to).is_some() {
                    cuts.insert(theirs.to);
                }
            }
        }
        // Each cut will cost a check of inclusion over all of `rest`.
        budget.check(seen.len(), cuts.len() * rest.state_count())?;
    }
    Ok(cuts)
}
