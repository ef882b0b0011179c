//! Finding what a group matched, with DFAs alone.
//!
//! Idea: cut the pattern at its groups, and let each part take the longest prefix that it can. That is
//! right if no part can take text that the parts after it cannot do without, which we check on the automata.

use crate::kernel::intern::Interner;
use crate::kernel::ordered::Set;
use regex_syntax::hir::{Hir, HirKind};

use super::{Pattern, is_lazy};
use crate::kernel::regular::{Dfa, StateId, counterexample_to_inclusion};
use crate::kernel::{Budget, Exceeded};

/// A stretch of a pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// The number of the group that it is, if it is one.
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
    /// A part can take text that a later one needs, or is lazy.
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
    /// The parts from the start up to the last of `groups`. In a match, each takes the longest prefix it can.
    ///
    /// # Errors
    /// If that would not find the groups.
    pub fn split(&self, groups: &[u32], budget: Budget) -> Result<Vec<Part>, SplitError> {
        let items = match self.hir.kind() {
            HirKind::Concat(items) => items.as_slice(),
            _ => std::slice::from_ref(&self.hir),
        };
        let wanted = |item: &Hir| group_of(item).filter(|group| groups.contains(group));
        for &group in groups {
            if group == 0 || group as usize > self.hir.properties().explicit_captures_len() {
                return Err(SplitError::Missing(group));
            } else if !items.iter().any(|item| wanted(item) == Some(group)) {
                return Err(SplitError::Buried(group));
            }
        }
        let language = |items: &[Hir]| {
            Pattern {
                hir: Hir::concat(items.to_vec()),
            }
            .language(budget)
        };
        let (mut parts, mut rest) = (Vec::new(), items);
        while let Some(next_group) = rest.iter().position(|item| wanted(item).is_some()) {
            let (head, tail) = rest.split_at(next_group.max(1));
            let part = Part {
                group: wanted(&head[0]),
                language: language(head)?,
            };
            if head.iter().any(is_lazy) || can_overreach(&part.language, &language(tail)?, budget)?
            {
                return Err(SplitError::Ambiguous);
            }
            parts.push(part);
            rest = tail;
        }
        Ok(parts)
    }
}

/// The group that `hir` is, alone or made optional.
fn group_of(hir: &Hir) -> Option<u32> {
    match hir.kind() {
        HirKind::Capture(capture) => Some(capture.index),
        HirKind::Repetition(repetition) if repetition.max == Some(1) => group_of(&repetition.sub),
        _ => None,
    }
}

/// Whether `part` can go on into a text of `rest` and leave something that `rest` rejects.
fn can_overreach(part: &Dfa, rest: &Dfa, budget: Budget) -> Result<bool, Exceeded> {
    let accepting = part.states().filter(|&state| part.label(state).is_some());
    let mut pending: Vec<(StateId, StateId)> = accepting.map(|state| (state, Dfa::START)).collect();
    let (mut seen, mut cuts) = (Interner::new(), Set::new());
    while let Some((in_part, in_rest)) = pending.pop() {
        for ours in part.edges(in_part) {
            for theirs in rest
                .edges(in_rest)
                .iter()
                .filter(|e| e.first <= ours.last && ours.first <= e.last)
            {
                if seen.intern(&[ours.to.0, theirs.to.0]).1 {
                    pending.push((ours.to, theirs.to));
                    cuts.extend(part.label(ours.to).map(|_| theirs.to));
                }
            }
        }
        budget.check(seen.len(), cuts.len() * rest.state_count())?;
    }
    for &cut in cuts.iter() {
        if counterexample_to_inclusion(&rest.starting_at(cut), rest, budget)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}
