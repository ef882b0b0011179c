//! Turning the edits of a trial into the steps of a plan, with their descriptions.

use alloc::vec::Vec;

use super::description::Repair;
use super::plan::Step;
use super::reader::{Reader, Symbol};
use super::simulator::Simulator;
use super::trial::{Edit, Entry, Trial};
use crate::lexer::Adjustment;
use crate::lr::Tables;

/// The steps so far.
#[derive(Default)]
pub(super) struct Script {
    steps: Vec<Step>,
    /// The place that they lead to.
    place: usize,
    /// The position of the latest [`Step::Error`].
    error: Option<usize>,
    /// The first of that error's edits that nobody can see in the text.
    unseen: Option<Repair>,
}

impl Script {
    #[inline]
    pub(super) fn has_error(&self) -> bool {
        self.error.is_some()
    }

    /// Adds the steps for `edits`, and makes them in `trial`.
    pub(super) fn follow<T: Tables, R: Reader>(
        &mut self,
        simulator: &mut Simulator<'_, T>,
        trial: &mut Trial<R>,
        edits: &[Entry],
    ) {
        for entry in edits {
            simulator.advance_to(trial, entry.place);
            match entry.edit {
                Edit::Begin { is_early } => self.begin_error(entry.place, is_early),
                edit => {
                    self.keep_to(entry.place);
                    self.make(simulator, trial, edit);
                    self.place = trial.place;
                }
            }
        }
    }

    /// Begins another error at `place`, unless the edits of the last one end there.
    #[inline]
    pub(super) fn begin_error(&mut self, place: usize, is_early: bool) {
        if self.has_error() && place == self.place {
            return;
        }
        self.end_error();
        self.keep_to(place);
        self.error = Some(self.steps.len());
        let repairs = Vec::new();
        self.steps.push(Step::Error { is_early, repairs });
    }

    fn make<T: Tables, R: Reader>(
        &mut self,
        simulator: &mut Simulator<'_, T>,
        trial: &mut Trial<R>,
        edit: Edit,
    ) {
        let terminals = simulator.terminals;
        match edit {
            Edit::Begin { .. } => {}
            Edit::Insert(terminal) => {
                let name = terminals.name(Symbol::Token(terminal));
                // The reader does not move past a deleted space.
                let last_end = self.repairs().last().map_or(0, |it| it.span().end);
                let repair = Repair::insertion(name, trial.reader.position().max(last_end));
                self.describe(repair, !terminals.is_silent(terminal));
                simulator.insert(trial, terminal);
                self.steps.push(Step::Insert(terminal));
            }
            Edit::Delete => {
                let item = simulator.delete(trial).0.item;
                let is_seen = !item.span.is_empty() || trial.reader.text().is_empty();
                self.describe(
                    Repair::deletion(terminals.name(item.symbol), item.span),
                    is_seen,
                );
                self.steps.push(Step::Delete);
            }
            Edit::Adjust(adjustment) => {
                if adjustment == Adjustment::Outdent {
                    let end = simulator.peek(trial).item.span.end;
                    self.describe(Repair::deletion("a space", end - 1..end), true);
                }
                simulator.adjust(trial, adjustment);
                self.steps.push(Step::Adjust(adjustment));
            }
        }
    }

    #[inline]
    fn describe(&mut self, repair: Repair, is_seen: bool) {
        if !is_seen {
            self.unseen.get_or_insert(repair);
            return;
        }
        let repairs = self.repairs();
        if !repairs.last_mut().is_some_and(|last| last.absorb(&repair)) {
            repairs.push(repair);
        }
    }

    #[inline]
    fn repairs(&mut self) -> &mut Vec<Repair> {
        match self.error.map(|position| &mut self.steps[position]) {
            Some(Step::Error { repairs, .. }) => repairs,
            _ => unreachable!("the edits of a trial come after a `Begin`"),
        }
    }

    /// Sees to it that the latest error says what was done.
    #[inline]
    fn end_error(&mut self) {
        if let Some(unseen) = self.unseen.take()
            && self.repairs().is_empty()
        {
            self.repairs().push(unseen);
        }
    }

    #[inline]
    fn keep_to(&mut self, place: usize) {
        if place > self.place {
            self.steps.push(Step::Keep(place - self.place));
            self.place = place;
        }
    }

    /// All steps, which end at `place`.
    #[inline]
    pub(super) fn finish(mut self, place: usize, gives_up: bool) -> Vec<Step> {
        self.end_error();
        self.keep_to(place);
        if gives_up {
            self.steps.push(Step::GiveUp);
        }
        self.steps
    }
}
