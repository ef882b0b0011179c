//! Running a nondeterministic Turing machine, by a breadth-first search through its computations.
//!
//! Idea: store a configuration where the machine has a choice, and follow each choice from there.
//! A branch without further choices is stored again after about as many steps as storing it costs.
//! So a branch that never ends cannot starve the others, and long branches take little memory.
//! Invariant: each stored configuration is expanded once, so branches that meet or loop are merged.
//! Cost: exponential in the number of choices, hence the limit.

use super::computation::{Computation, Horizon, Stepper, Stop};
use super::configuration::Configuration;
use super::tape::Tape;
use crate::workbench::work::{Fuel, Limits, Refusal, Search, Steps};

/// Even the smallest configuration costs as much to store as this many steps.
const STORING_OVERHEAD: u64 = 16;

/// One step pays for filling this many cells with blanks.
const CELLS_PER_STEP: usize = 64;

/// Searches the computations that go on from `root`, and returns one that accepts.
///
/// `steps` gets its configurations after the root.
pub(super) fn find_accepting(
    stepper: &mut Stepper,
    root: &Computation,
    fuel: &mut Fuel,
    steps: &mut Steps,
) -> Result<Option<Computation>, Refusal> {
    let machine = stepper.index.machine;
    let root_key = root.configuration.encode(machine.blank);
    let mut stored = Search::new(&root_key);
    // For each stored configuration, the number of steps that led to it.
    let mut lengths = vec![root.length];
    let mut key = Vec::new();
    while let Some(number) = stored.pop(&mut key) {
        let extra_price = stepper.find_choices(&Configuration::decode(machine, &key));
        fuel.spend(extra_price)?;
        for rule in stepper.choices.clone() {
            fuel.spend(2 * Fuel::ENTRY + key.len())?;
            let (stop, mut branch) = follow_branch(stepper, &key, rule, fuel, &mut Steps::off())?;
            branch.length += lengths[number as usize];
            match stop {
                Stop::Accepted => {
                    // Going over an enumerator's steps again would emit its words again.
                    if steps.is_on() && machine.print.is_none() {
                        write_branches(stepper, &root_key, &stored.path(number), rule, steps);
                    }
                    return Ok(Some(branch));
                }
                Stop::Rejected => {}
                Stop::Paused => {
                    stored.push(rule, &branch.configuration.encode(machine.blank), fuel)?;
                    if stored.len() > lengths.len() {
                        lengths.push(branch.length);
                    }
                }
            }
        }
    }
    Ok(None)
}

/// Applies `rule` to the stored configuration `key`, and goes on while there is no choice. The
/// length of the result counts only the steps of this branch.
fn follow_branch(
    stepper: &mut Stepper,
    key: &[u32],
    rule: usize,
    fuel: &mut Fuel,
    steps: &mut Steps,
) -> Result<(Stop, Computation), Refusal> {
    let mut branch = Computation {
        configuration: Configuration::decode(stepper.index.machine, key),
        length: 0,
    };
    if stepper.step(&mut branch, rule, steps) {
        return Ok((Stop::Accepted, branch));
    }
    let horizon = Horizon::After(STORING_OVERHEAD + key.len() as u64);
    let stop = stepper.advance(&mut branch, horizon, fuel, steps)?;

    // A head that writes far from all other symbols fills the gap with blanks, in a single step.
    let tapes = branch.configuration.tapes.iter();
    let cells: usize = tapes.map(Tape::stored_cells).sum();
    fuel.spend(cells.saturating_sub(4 * key.len()) / CELLS_PER_STEP)?;
    Ok((stop, branch))
}

/// Writes the accepting computation, by following its branches once more. `path` has the rule that
/// begins each branch but the last, and the configuration in which that branch ends.
fn write_branches(
    stepper: &mut Stepper,
    root: &[u32],
    path: &[(usize, &[u32])],
    last_rule: usize,
    steps: &mut Steps,
) {
    // The search has paid for these steps already.
    let unlimited = Limits {
        steps: u64::MAX,
        ..Limits::default()
    };
    let starts = [root].into_iter().chain(path.iter().map(|&(_, end)| end));
    let rules = path.iter().map(|&(rule, _)| rule).chain([last_rule]);
    for (key, rule) in starts.zip(rules) {
        if follow_branch(stepper, key, rule, &mut unlimited.fuel(), steps).is_err() {
            return;
        }
    }
}
