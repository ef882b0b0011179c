//! Minimization by the kernel's partition refinement, with names and a record of its rounds.

use super::automaton::Automaton;
use super::fingerprint::minimize_quickly;
use super::naming::{images, inherited_names};
use crate::kernel::regular::{Dfa, minimize_watched};
use crate::workbench::words::{joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// Each round lists every state, so for a larger automaton only the result is shown.
const MOST_STATES_IN_ROUNDS: usize = 200;

impl Automaton {
    /// The minimal DFA, with no dead state. States that are merged take the name of the first.
    ///
    /// # Errors
    /// If the subset construction outgrows the limit of states.
    pub fn minimized(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        // With no working to show and no names to keep, the DFA in between needs no names.
        if !steps.is_on() && !self.is_deterministic() {
            return self.minimal_lettered(limits);
        }
        let deterministic = self.determinized(limits, steps)?;
        let (dfa, names) = deterministic.as_dfa().expect("it was made deterministic");
        let minimal = refine(&dfa, &names, "accepting and other states", steps);
        let minimal_names = inherited_names(&dfa, &names, &minimal);
        let alphabet = self.alphabet.clone();
        Ok(Self::from_dfa(alphabet, minimal_names, &minimal))
    }

    /// The minimal DFA, with its states called `A`, `B`, `C` and so on.
    pub(crate) fn minimal_lettered(&self, limits: Limits) -> Result<Self, Refusal> {
        Ok(Self::lettered(&self.alphabet, &self.language(limits)?.dfa))
    }
}

/// Minimizes `dfa`, and records the rounds. `first_split` says what its labels tell apart.
pub(super) fn refine(dfa: &Dfa, names: &[String], first_split: &str, steps: &mut Steps) -> Dfa {
    if !steps.is_on() {
        return minimize_quickly(dfa);
    }
    let mut rounds = Vec::new();
    let minimal = minimize_watched(dfa, &[], &mut |splitter, blocks| {
        if dfa.state_count() > MOST_STATES_IN_ROUNDS {
            return;
        }
        let cause = match splitter {
            Some(states) => format!("moves into {}", block_text(states, names)),
            None => first_split.to_owned(),
        };
        rounds.push(vec![cause, partition_text(blocks.collect(), names)]);
    });

    steps.heading("Partition refinement");
    if rounds.is_empty() {
        steps.line(|| "There is no block to split.".into());
    } else {
        steps.table(["split by", "blocks"], rounds.into_iter());
    }
    report_merges(dfa, names, &minimal, steps);
    minimal
}

/// Says which states were left out, and which were merged.
fn report_merges(dfa: &Dfa, names: &[String], minimal: &Dfa, steps: &mut Steps) {
    let mut blocks = vec![Vec::new(); minimal.state_count()];
    let mut left_out = Vec::new();
    for (state, image) in dfa.states().zip(images(dfa, minimal)) {
        match image {
            Some(image) => blocks[image.index()].push(state.0),
            None => left_out.push(state.0),
        }
    }
    if !left_out.is_empty() {
        let states = block_text(&left_out, names);
        steps.line(|| format!("Unreachable or dead, and left out: {states}"));
    }
    for block in blocks.iter().filter(|block| block.len() > 1) {
        let kept_name = &names[block[0] as usize];
        steps.line(|| format!("{} merge into {kept_name}", block_text(block, names)));
    }
}

/// The blocks in the order of their first states, as in `{A, C} {B}`.
fn partition_text(mut blocks: Vec<&[u32]>, names: &[String]) -> String {
    blocks.sort_by_key(|block| block.iter().min());
    joined(blocks.iter().map(|block| block_text(block, names)), " ")
}

fn block_text(block: &[u32], names: &[String]) -> String {
    let mut states = block.to_vec();
    states.sort_unstable();
    set(states.iter().map(|&state| &names[state as usize]))
}
