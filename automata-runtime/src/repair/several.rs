//! Repairs by a few edits close together, from the error on (CPCT+: Diekmann and Tratt, 2020).
//!
//! Each round gives the trials of the round before one more edit, at the place where they fail.
//! CPCT+ goes on until its time is up. We keep only the cheapest trials of each round, so that the
//! work is bounded and the result does not depend on the machine.

use alloc::vec::Vec;

use super::edits::{Choice, Editor};
use super::race::{CONVINCING_PROGRESS, LEAST_PROGRESS};
use super::reader::Reader;
use super::simulator::{Fate, Simulator};
use super::terminals::cost;
use super::trial::Trial;
use crate::lr::Tables;

/// A round tries about this many insertions.
const INSERTIONS_PER_ROUND: usize = 2000;

/// The trials that have up to `count` edits more than `origin`.
pub(super) fn trials<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    origin: &Trial<R>,
    count: usize,
) -> Vec<Trial<R>> {
    let most_seeds = INSERTIONS_PER_ROUND / (simulator.terminals.insertable.len() + 1) + 1;
    let mut all = Vec::new();
    let mut seeds = alloc::vec![origin.clone()];
    for _ in 0..count {
        let mut edited = Vec::new();
        let mut editor = Editor {
            simulator,
            choice: Choice::Any,
            highest_score: u32::MAX,
            trials: &mut edited,
        };
        for seed in &seeds {
            editor.add_edits(seed, None);
        }
        seeds.clear();
        for trial in edited {
            match run_briefly(simulator, &trial, CONVINCING_PROGRESS) {
                Some(failed) if failed.progress < LEAST_PROGRESS => seeds.push(failed),
                // It has repaired this error, and has come to the next.
                Some(failed) => {
                    seeds.push(simulator.begin(&failed, false));
                    all.push(trial);
                }
                None => all.push(trial),
            }
        }
        // A trial that has got further is on its way, so it goes before one that has not.
        seeds.sort_by_key(|seed| {
            let taken = (seed.place - origin.place) as u32;
            seed.score
                .saturating_sub(taken.saturating_mul(cost::INSERT / 2))
        });
        seeds.truncate(most_seeds);
    }
    all
}

/// If `trial` fails before it has made that much `progress`, returns it as it was just before that.
pub(super) fn run_briefly<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    trial: &Trial<R>,
    progress: u32,
) -> Option<Trial<R>> {
    let mut ahead = trial.clone();
    while ahead.progress < progress {
        let before = ahead.clone();
        match simulator.advance(&mut ahead) {
            (Fate::Taken | Fate::TakenAtRest | Fate::TakenInStep, _) => {}
            (Fate::Rejected, read) if !read.is_at_end => return Some(before),
            (Fate::Rejected | Fate::Finished, _) => break,
        }
    }
    None
}
