//! The partition refinement of [`crate::kernel::regular`], with names and its rounds.

use super::fingerprint::minimize_quickly;
use super::{Automaton, images, inherited_names, letters};
use crate::kernel::regular::{Dfa, StateId, minimize_watched};
use crate::workbench::words::{joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// Each round is written out whole, so larger automata show only their result.
const MOST_SHOWN: usize = 200;

impl Automaton {
    /// The minimal DFA, with no dead state. Merged states take the name of the first.
    ///
    /// # Errors
    /// If the subset construction outgrows the limit of states.
    pub fn minimized(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if !steps.is_on() && !self.is_deterministic() {
            let minimal = self.language(limits)?.dfa;
            return Ok(Self::from_dfa(
                self.alphabet.clone(),
                letters(minimal.state_count()),
                &minimal,
            ));
        }
        let (dfa, names) = self
            .determinized(limits, steps)?
            .as_dfa()
            .expect("it was made deterministic");
        let minimal = refine(&dfa, &names, "accepting and other states", steps);
        Ok(Self::from_dfa(
            self.alphabet.clone(),
            inherited_names(&dfa, &names, &minimal),
            &minimal,
        ))
    }
}

/// Minimizes `dfa`, whose labels part its states `by` something.
pub(super) fn refine(dfa: &Dfa, names: &[String], by: &str, steps: &mut Steps) -> Dfa {
    if !steps.is_on() {
        return minimize_quickly(dfa);
    }
    let block = |states: &[u32]| {
        let mut states = states.to_vec();
        states.sort_unstable();
        (
            states.first().copied(),
            set(states.iter().map(|&state| &names[state as usize])),
        )
    };
    let mut rounds = Vec::new();
    let minimal = minimize_watched(dfa, &[], &mut |splitter, blocks| {
        if dfa.state_count() <= MOST_SHOWN {
            let mut blocks: Vec<_> = blocks.map(block).collect();
            blocks.sort();
            let cause = splitter.map_or(by.into(), |states| {
                format!("moves into {}", block(states).1)
            });
            rounds.push(vec![
                cause,
                joined(blocks.iter().map(|block| &block.1), " "),
            ]);
        }
    });
    steps.heading("Partition refinement");
    if !rounds.is_empty() {
        steps.table(["split by", "blocks"], rounds.into_iter());
    }
    let mut members = vec![Vec::new(); minimal.state_count() + 1];
    for (state, image) in (0..).zip(images(dfa, &minimal)) {
        members[image.map_or(minimal.state_count(), StateId::index)].push(state);
    }
    let left_out = members.pop().unwrap_or_default();
    if !left_out.is_empty() {
        steps.line(|| format!("Unreachable or dead, and left out: {}", block(&left_out).1));
    }
    let merges = members.iter().filter(|states| states.len() > 1);
    steps.lines(merges.map(|states| {
        format!(
            "{} merge into {}",
            block(states).1,
            names[states[0] as usize]
        )
    }));
    minimal
}
