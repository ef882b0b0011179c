//! Following one computation of a Turing machine, for as long as it has no choice.
//!
//! A machine on a bounded tape has finitely many configurations, so it either halts or repeats one.
//! Brent's method (1980) notices that with a single saved configuration, which is renewed whenever
//! the number of steps is a power of two.

use super::configuration::Configuration;
use super::rule_index::RuleIndex;
use super::tape::MAX_CELLS;
use super::{Direction, Rule, Shape, fast_path};
use crate::workbench::words::Word;
use crate::workbench::work::{Fuel, Refusal, Steps};

/// A step of the machine costs one step of the limit, which pays for trying this many rules. Every
/// eight more rules cost another step.
const FREE_RULES: usize = 64;

/// One step of the limit pays for comparing this many cells.
const CELLS_PER_STEP: usize = 64;

/// One step of the limit pays for this many heads. Every two more heads cost another step.
const FREE_HEADS: usize = 8;

/// Is given each word that an enumerator emits, and returns whether the run may end there.
pub(super) type Listener<'a> = dyn FnMut(Word) -> bool + 'a;

/// One computation, as far as it has come.
pub(super) struct Computation {
    pub(super) configuration: Configuration,
    /// How many steps it has made.
    pub(super) length: u64,
}

/// Why a computation was not followed further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// It is in an accepting state, or the listener has had enough.
    Accepted,
    /// It has no rule, or has repeated a configuration.
    Rejected,
    /// It has a choice of rules, or has reached the horizon.
    Paused,
}

/// How many steps to make at most.
#[derive(Clone, Copy)]
pub(super) enum Horizon {
    /// Any number. At the step with the given number, the fast path takes over.
    Unlimited {
        fast_path_at: Option<u64>,
    },
    After(u64),
}

/// Makes the steps of all computations on one input.
pub(super) struct Stepper<'a> {
    pub(super) index: &'a RuleIndex<'a>,
    /// The number of cells, if the tape is bounded.
    bounded_length: usize,
    listener: &'a mut Listener<'a>,
    /// A buffer for the symbols under the heads.
    seen: Word,
    /// The rules that [`Stepper::find_choices`] found last.
    pub(super) choices: Vec<usize>,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        index: &'a RuleIndex<'a>,
        bounded_length: usize,
        listener: &'a mut Listener<'a>,
    ) -> Self {
        Self {
            index,
            bounded_length,
            listener,
            seen: Word::new(),
            choices: Vec::new(),
        }
    }

    /// Finds the rules that apply in `configuration`. Returns the steps that this costs beyond the
    /// usual one, which is 0 unless there are very many rules or heads.
    #[inline]
    pub(super) fn find_choices(&mut self, configuration: &Configuration) -> usize {
        let machine = self.index.machine;
        self.seen.clear();
        for head in 0..machine.heads {
            self.seen.push(configuration.read(machine, head));
        }
        let tried = self
            .index
            .find(configuration.state, &self.seen, &mut self.choices);
        if matches!(machine.shape, Shape::OneWay | Shape::Bounded) {
            let length = self.bounded_length;
            let is_allowed =
                |rule: &Rule| stays_on_tape(rule, configuration, machine.shape, length);
            self.choices
                .retain(|&rule| is_allowed(&machine.rules[rule]));
        }
        tried.saturating_sub(FREE_RULES) / 8 + machine.heads.saturating_sub(FREE_HEADS) / 2
    }

    /// Makes one step by `rule`. Returns whether that emits a word with which the run may end.
    #[inline]
    pub(super) fn step(
        &mut self,
        computation: &mut Computation,
        rule: usize,
        steps: &mut Steps,
    ) -> bool {
        let machine = self.index.machine;
        let configuration = &mut computation.configuration;
        configuration.apply(machine, &machine.rules[rule]);
        computation.length += 1;
        steps.line(|| configuration.describe(machine));
        if machine.print != Some(configuration.state) {
            return false;
        }
        (self.listener)(configuration.take_output(machine.blank))
    }

    /// Follows `computation` until it halts, has a choice or reaches the horizon.
    pub(super) fn advance(
        &mut self,
        computation: &mut Computation,
        horizon: Horizon,
        fuel: &mut Fuel,
        steps: &mut Steps,
    ) -> Result<Stop, Refusal> {
        let (last_step, fast_path_at) = match horizon {
            Horizon::Unlimited { fast_path_at } => (u64::MAX, fast_path_at),
            Horizon::After(last_step) => (last_step, None),
        };
        let is_bounded = self.index.machine.shape == Shape::Bounded;
        let mut saved: Option<Configuration> = None;
        let mut step_number = 0;
        loop {
            step_number += 1;
            let present = &mut computation.configuration;
            if self.index.is_accepting(present.state) {
                return Ok(Stop::Accepted);
            }
            if fast_path_at == Some(step_number) && !steps.is_on() {
                let made = fast_path::run(self.index, present, fuel.left);
                computation.length += made;
                fuel.left -= made;
                continue;
            }

            let mut price = 1 + self.find_choices(present);
            if let Some(saved) = &saved
                && saved.state == present.state
                && saved.heads == present.heads
            {
                if saved == present {
                    return Ok(Stop::Rejected);
                }
                price += self.bounded_length / CELLS_PER_STEP;
            }
            let rule = match self.choices[..] {
                [] => return Ok(Stop::Rejected),
                [rule] if step_number <= last_step => rule,
                _ => return Ok(Stop::Paused),
            };
            if present.size > MAX_CELLS {
                price = usize::MAX;
            }
            fuel.spend(price)?;

            // Saving copies the tape, so it waits until as many steps as cells have been made.
            let may_save = is_bounded && step_number >= self.bounded_length as u64;
            if may_save && step_number.is_power_of_two() {
                saved = Some(present.clone());
            }
            if self.step(computation, rule, steps) {
                return Ok(Stop::Accepted);
            }
        }
    }
}

/// Whether `rule` keeps every head on a tape that has a left end. A bounded one has `length` cells.
fn stays_on_tape(rule: &Rule, configuration: &Configuration, shape: Shape, length: usize) -> bool {
    let mut moves = rule.actions.iter().zip(&configuration.heads);
    moves.all(|(action, head)| match action.direction {
        Direction::Left => head.column > 0,
        Direction::Right if shape == Shape::Bounded => head.column as usize + 1 < length,
        _ => true,
    })
}
