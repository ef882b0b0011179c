//! Repairs by one edit, which may lie before the error (Burke and Fisher, 1987).
//!
//! The parse of the window is made once more. At each suspect place, all edits branch off from it
//! and join a [`Race`].

use core::ops::ControlFlow;

use super::edits::{Choice, Editor};
use super::race::{Finish, Race, WIDTH};
use super::reader::Reader;
use super::simulator::Simulator;
use super::terminals::cost;
use super::trial::{History, Trial};
use super::window::{Places, Window};
use crate::Span;
use crate::lr::Tables;

/// Closers are right if all is closed after them, and the text goes on well for this many tokens.
/// Running the race to the end of a long file would take several times as long as parsing it.
const PROVING_TOKENS: usize = 4096;
/// If the whole text is one construct, all is never closed. They must then save this much instead.
const PROVING_LEAD: u32 = 32 * cost::MISFIT;

/// A search for single edits in a window.
pub(super) struct Sweep<'s, 'a, T: Tables, R> {
    pub(super) simulator: &'s mut Simulator<'a, T>,
    pub(super) window: &'s Window<R>,
    pub(super) places: Places,
    /// No insertion is tried that would give a higher score than this.
    pub(super) highest_score: u32,
}

impl<T: Tables, R: Reader> Sweep<'_, '_, T, R> {
    /// The edit that wins `race`.
    pub(super) fn best_edit(mut self, mut race: Race<R>) -> Option<Finish> {
        _ = self.run(&mut race, false);
        race.finish(self.simulator)
    }

    /// For an error at the end of the input, the closers to insert before that, if any.
    ///
    /// An earlier closer wins only if the text then fits its indentation better.
    pub(super) fn closers_before_end(mut self) -> Option<History> {
        if self.places.is_empty() {
            return None;
        }
        let mut race = Race::for_end();
        let unedited = match self.run(&mut race, true) {
            ControlFlow::Break(proven) => {
                // The plan need not go on to the end of the input, since the parser is quicker.
                self.simulator.error_start = 0;
                return Some(proven);
            }
            ControlFlow::Continue(unedited) => unedited,
        };
        race.runners.insert(0, unedited);
        let best = race.finish(self.simulator)?;
        (!best.history.is_empty()).then_some(best.history)
    }

    /// For an error that has nothing to do with them, the closers to insert before it, if any.
    ///
    /// They count only if the text fits its indentation better with them, and could end before one
    /// of its later lines.
    pub(super) fn unrelated_closers(mut self) -> Option<History> {
        let mut race = Race::new(WIDTH);
        let unedited = self.run(&mut race, true).continue_value()?;
        let is_better = |it: &&Trial<R>| it.has_rested && it.score < unedited.score;
        let best = race
            .runners
            .iter()
            .filter(is_better)
            .min_by_key(|it| it.score)?;
        Some(best.history)
    }

    /// Runs `race` up to the error, and returns the parse without edits at that place.
    ///
    /// If the sweep `seeks_closers`, the best trial so far gets more of them, and it breaks off
    /// with its edits as soon as those are proven.
    fn run(&mut self, race: &mut Race<R>, seeks_closers: bool) -> ControlFlow<History, Trial<R>> {
        let end = self.window.end.place;
        let mut unedited = self.window.start.clone();
        let mut previous = None;
        loop {
            let next_place = self.places.first_key_value().map(|(&place, _)| place);
            if race.runners.is_empty() {
                // The token before that place is read again, to see whether the next repeats it.
                let copy = self
                    .window
                    .copy_before(next_place.unwrap_or(end).saturating_sub(1));
                if copy.place > unedited.place {
                    unedited = copy.clone();
                }
            }
            if next_place == Some(unedited.place)
                && let Some((_, choice)) = self.places.pop_first()
            {
                let leader = race.leader_beside(&unedited).filter(|_| seeks_closers);
                let leader = leader.cloned();
                for origin in [Some(&unedited), leader.as_ref()].into_iter().flatten() {
                    let is_early = unedited.place < end;
                    if !is_early || !race.has_left_behind(origin) {
                        self.branch(origin, is_early, previous.clone(), choice, race);
                    }
                }
            }
            let is_due = seeks_closers && (end - unedited.place).is_multiple_of(PROVING_TOKENS);
            if is_due && let Some(proven) = self.proven_closers(race, &unedited) {
                return ControlFlow::Break(proven);
            }
            if unedited.place == end {
                return ControlFlow::Continue(unedited);
            }
            let span = self.simulator.advance(&mut unedited).1.item.span;
            if !span.is_empty() && !race.runners.is_empty() {
                race.run_past(self.simulator, span.end - 1);
                race.thin_out(self.simulator, Some(&unedited));
            }
            previous = Some(span);
        }
    }

    /// The edits of the best trial of `race`, if it has long fitted the indentation better than the
    /// `unedited` parse, and has closed as much as that has open at the end of the input.
    fn proven_closers(&mut self, race: &Race<R>, unedited: &Trial<R>) -> Option<History> {
        let best = race.leader_beside(unedited)?;
        let lead = unedited.score.saturating_sub(best.score);
        let fits_better = (best.has_rested && lead > 0) || lead >= PROVING_LEAD;
        let is_old = u64::from(best.age) >= PROVING_TOKENS as u64;
        if !(self.window.error.is_at_end && fits_better && is_old) {
            return None;
        }
        let open_here = self.simulator.distance(unedited.tips);
        let closed = open_here.saturating_sub(self.simulator.distance(best.tips));
        (closed >= self.simulator.distance(self.window.end.tips)).then_some(best.history)
    }

    fn branch(
        &mut self,
        origin: &Trial<R>,
        is_early: bool,
        previous: Option<Span>,
        choice: Choice,
        race: &mut Race<R>,
    ) {
        let begun = self.simulator.begin(origin, is_early);
        let mut editor = Editor {
            simulator: self.simulator,
            choice,
            highest_score: self.highest_score,
            trials: &mut race.runners,
        };
        editor.add_edits(&begun, previous);
    }
}
