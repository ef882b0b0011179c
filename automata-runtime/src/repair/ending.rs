//! Repairs for an input that ends too soon.

use super::completion::complete;
use super::distance::UNREACHABLE;
use super::reader::{Reader, Symbol};
use super::simulator::{Fate, Simulator};
use super::trial::{History, Trial};
use super::window::Window;
use crate::lr::{Tables, Terminal};

/// The search for a completion may fail this often, where the distance has promised one.
const MOST_FAILURES: usize = 8;

/// The edits that close all that is open at the end of `window`.
///
/// Only if nothing that may be inserted does that, the last tokens are deleted first.
pub(super) fn close_all<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    window: &Window<R>,
) -> Option<History> {
    let mut failures = 0;
    for (offset, &tips) in window.tips.iter().enumerate().rev() {
        if simulator.distance(tips) == UNREACHABLE {
            continue;
        }
        let Some(completion) = complete(simulator, tips, usize::MAX) else {
            failures += 1;
            if failures == MOST_FAILURES {
                break;
            }
            continue;
        };
        let is_early = offset < window.len();
        let place = window.start.place + offset;
        let mut trial = window.copy_before(place).clone();
        simulator.advance_to(&mut trial, place);
        let mut trial = simulator.begin(&trial, is_early);
        while !simulator.peek(&trial).is_at_end {
            simulator.delete(&mut trial);
        }
        append(simulator, &mut trial, &completion);
        return Some(trial.history);
    }
    None
}

/// Inserts `completion` at the end of the input.
///
/// The reader may still have empty tokens, such as dedents. Each is kept if the completion has it,
/// and is deleted otherwise.
fn append<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    trial: &mut Trial<R>,
    completion: &[Terminal],
) {
    while simulator.peek(trial).item.symbol == Symbol::Invalid {
        simulator.delete(trial);
    }
    for &terminal in completion {
        let mut kept = trial.clone();
        let (fate, read) = simulator.advance(&mut kept);
        if fate != Fate::Rejected && read.terminal() == Some(terminal) {
            *trial = kept;
        } else {
            simulator.insert(trial, terminal);
        }
    }
    while simulator.peek(trial).terminal() != Some(T::end()) {
        simulator.delete(trial);
    }
}
