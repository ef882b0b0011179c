//! Several tapes or heads, or a tape with ends, simulated on one two-way tape with tracks.
//!
//! Idea: a cell holds one symbol of each old tape, and says which heads are on it (`tracks.rs`).
//! For each old step, the machine sweeps right to collect what the heads see, and chooses a rule.
//! It then visits each head in turn, to write there and move the head's mark. Before it accepts, it
//! strips off all but the first track.
//! Invariant: a cell that a head has been on is never the plain blank, so plain blanks mark both
//! ends of the part that is in use.
//! Cost: an old step takes time in proportion to the tape. The number of symbols is exponential in
//! the number of heads, hence the limit.

use std::collections::HashMap;

use super::Direction::{Left, Right, Stay};
use super::rule_index::RuleIndex;
use super::tracks::{Cell, CellSymbols, HeadSet};
use super::{Direction, LEFT_END, RIGHT_END, Rule, START, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Limits, Refusal, Steps};

/// One step of the limit pays for comparing a cell with this many rules.
const RULES_PER_STEP: usize = 8;

impl TuringMachine {
    /// Returns an equivalent machine with one head on one two-way tape. Where it accepts, it leaves
    /// what this machine leaves on its first tape.
    ///
    /// # Errors
    /// If the machine is on a grid or is an enumerator, or the construction outgrows a limit.
    pub fn with_one_tape(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if self.shape == Shape::Grid || self.print.is_some() {
            return Err(Refusal::because(
                "an enumerator or a machine on a grid is not converted to one tape",
            ));
        }
        if self.heads == 1 && self.shape == Shape::TwoWay {
            return Ok(self.clone());
        }
        steps.heading(
            "One tape with tracks: a symbol such as a^:b has a on tape 1, under its head, \
             and b on tape 2",
        );
        let old = self.without_wildcards(limits)?;
        build(&Simulation::new(&old), limits)
    }

    /// Returns an equivalent machine with one head, one two-way tape and no wildcards, which is
    /// what most constructions start from.
    pub(crate) fn standard_form(&self, limits: Limits) -> Result<Self, Refusal> {
        let one_tape = self.with_one_tape(limits, &mut Steps::off())?;
        one_tape.without_wildcards(limits)
    }
}

/// Makes the new machine. Its states are the phases that can be reached, in the order in which
/// they are found.
fn build(simulation: &Simulation, limits: Limits) -> Result<TuringMachine, Refusal> {
    let old = simulation.old;
    let cells = Cell::all(old, limits)?;
    let mut new =
        TuringMachine::one_head_skeleton(old.symbols.clone(), old.blank, old.possible_input());
    let mut symbols = CellSymbols::default();
    let mut fuel = limits.construction_fuel();

    let mut from = new.states.add(&Phase::Begin.name(old));
    let mut phases = vec![Phase::Begin];
    let mut states = HashMap::from([(Phase::Begin, from)]);
    while let Some(phase) = phases.get(from as usize).cloned() {
        fuel.spend(cells.len().saturating_mul(simulation.price_of_cell(&phase)))?;
        for cell in cells.iter().map(Some).chain([None]) {
            for step in simulation.steps(&phase, cell) {
                let read = symbols.get(cell, old, &mut new.symbols);
                let write = symbols.get(step.write.as_ref(), old, &mut new.symbols);
                let to = *states.entry(step.next).or_insert_with_key(|next| {
                    phases.push(next.clone());
                    new.states.fresh(&next.name(old))
                });
                new.add_rule(from, read, to, write, step.direction);
                new.check_size(limits)?;
            }
        }
        from += 1;
    }
    if let Some(&accept) = states.get(&Phase::Accept) {
        new.accepting.push(accept);
    }
    Ok(new)
}

/// One head's part in one rule of the old machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Task {
    rule: usize,
    head: usize,
}

/// A state of the new machine.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Phase {
    /// On the first cell of the input, with nothing marked yet.
    Begin,
    /// Going right, to write the `]` of a bounded tape.
    Close,
    /// Going left, to write the `[` of a bounded tape.
    Open,
    /// Going to the left end, to begin a step from this old state.
    Rewind(u32),
    /// Sweeping right in an old state, with what each head that has been passed sees.
    Collect(u32, Vec<Option<Symbol>>),
    /// Going left, to find a head and write there.
    Seek(Task),
    /// On the cell that the head moves to, which is to get its mark.
    Mark(Task),
    /// Going to the right end, from where the next head is sought.
    Return(Task),
    /// Sweeping right to remove all but the first track, since the old machine has accepted.
    Strip,
    Accept,
}

impl Phase {
    fn name(&self, old: &TuringMachine) -> String {
        let task_name =
            |verb: &str, task: &Task| format!("rule{}.{verb}{}", task.rule + 1, task.head + 1);
        match self {
            Self::Begin => "begin".into(),
            Self::Close => "close".into(),
            Self::Open => "open".into(),
            Self::Rewind(state) => old.states[*state as usize].clone(),
            Self::Collect(state, seen) => {
                let seen = seen.iter().map(|symbol| match *symbol {
                    Some(symbol) => old.symbols.name(symbol),
                    None => "?".into(),
                });
                format!("{}.{}", old.states[*state as usize], joined(seen, "."))
            }
            Self::Seek(task) => task_name("seek", task),
            Self::Mark(task) => task_name("mark", task),
            Self::Return(task) => task_name("return", task),
            Self::Strip => "strip".into(),
            Self::Accept => "accept".into(),
        }
    }
}

/// What the new machine does in one phase on one cell.
struct Step {
    next: Phase,
    /// What the cell holds afterwards. `None` is the plain blank.
    write: Option<Cell>,
    direction: Direction,
}

impl Step {
    fn writing(cell: Cell, direction: Direction, next: Phase) -> Self {
        Self {
            next,
            write: Some(cell),
            direction,
        }
    }

    fn keeping(cell: Option<&Cell>, direction: Direction, next: Phase) -> Self {
        Self {
            next,
            write: cell.cloned(),
            direction,
        }
    }
}

/// What a head does once a rule has been chosen.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Effect {
    /// The symbol to write, unless that can make no difference.
    write: Option<Symbol>,
    direction: Direction,
}

impl Effect {
    fn of(old: &TuringMachine, rule: &Rule, head: usize) -> Self {
        let action = rule.plain_action(head);
        // On a shared tape, an earlier head may have changed the cell since it was read.
        let matters = action.write != action.read || old.shares_tape;
        Self {
            write: matters.then_some(action.write),
            direction: action.direction,
        }
    }
}

/// The transition function of the new machine.
struct Simulation<'a> {
    /// The old machine, which has no wildcards.
    old: &'a TuringMachine,
    index: RuleIndex<'a>,
    /// For each rule, the first one with the same next state and effects. They share their phases.
    representatives: Vec<usize>,
}

impl<'a> Simulation<'a> {
    fn new(old: &'a TuringMachine) -> Self {
        let mut first_rules = HashMap::new();
        let mut representatives = Vec::new();
        for (position, rule) in old.rules.iter().enumerate() {
            let effects = Vec::from_iter((0..old.heads).map(|head| Effect::of(old, rule, head)));
            representatives.push(*first_rules.entry((rule.to, effects)).or_insert(position));
        }
        Self {
            old,
            index: RuleIndex::new(old),
            representatives,
        }
    }

    /// Returns the steps of the limit that it costs to work out what `phase` does on one cell.
    fn price_of_cell(&self, phase: &Phase) -> usize {
        match *phase {
            Phase::Collect(state, _) => 4 + self.index.rules_of(state).len() / RULES_PER_STEP,
            _ => 1,
        }
    }

    /// Returns what the new machine may do in `phase` on `cell`, which is `None` for the plain
    /// blank. There are several steps only where the old machine has a choice.
    fn steps(&self, phase: &Phase, cell: Option<&Cell>) -> Vec<Step> {
        let pass = |direction, next| Some(Step::keeping(cell, direction, next));
        let step = match (phase, cell) {
            (Phase::Begin | Phase::Close | Phase::Open, _) => self.set_up(phase, cell),

            (Phase::Rewind(_), Some(_)) => pass(Left, phase.clone()),
            (&Phase::Rewind(state), None) if self.index.is_accepting(state) => {
                pass(Right, Phase::Strip)
            }
            (&Phase::Rewind(state), None) => {
                pass(Right, Phase::Collect(state, vec![None; self.old.heads]))
            }

            (Phase::Collect(state, seen), Some(cell)) => self.collect(*state, seen, cell),
            (Phase::Collect(state, seen), None) => return self.choose_rule(*state, seen),

            (&Phase::Seek(task), Some(cell)) if cell.heads.contains(task.head) => {
                Some(self.write_and_lift_mark(task, cell))
            }
            (Phase::Seek(_), Some(_)) => pass(Left, phase.clone()),
            (&Phase::Mark(task), _) => self.put_mark(task, cell),
            (Phase::Return(_), Some(_)) => pass(Right, phase.clone()),
            (&Phase::Return(Task { rule, head }), None) => {
                let head = head + 1;
                pass(Left, Phase::Seek(Task { rule, head }))
            }

            (Phase::Strip, Some(cell)) => Some(self.strip(cell)),
            (Phase::Strip, None) => pass(Stay, Phase::Accept),
            (Phase::Seek(_), None) | (Phase::Accept, _) => None,
        };
        Vec::from_iter(step)
    }

    /// Writes the ends of a bounded tape, and puts all heads on the first cell.
    fn set_up(&self, phase: &Phase, cell: Option<&Cell>) -> Option<Step> {
        let old = self.old;
        if cell.is_some_and(|cell| !cell.is_input(old.blank)) {
            return None;
        }
        let start_on = |symbol| {
            let marked = Cell::holding(old, symbol, HeadSet::all(old.heads));
            Step::writing(marked, Left, Phase::Rewind(START))
        };
        Some(match (phase, cell) {
            (Phase::Begin, _) if old.shape == Shape::Bounded => {
                Step::keeping(cell, Stay, Phase::Close)
            }
            (Phase::Begin, _) => start_on(cell.map_or(old.blank, |cell| cell.tracks[0])),
            (Phase::Close, Some(_)) => Step::keeping(cell, Right, Phase::Close),
            (Phase::Close, None) => {
                let end = Cell::holding(old, RIGHT_END, HeadSet::NONE);
                Step::writing(end, Left, Phase::Open)
            }
            (_, Some(_)) => Step::keeping(cell, Left, Phase::Open),
            (_, None) => start_on(LEFT_END),
        })
    }

    /// Notes what the heads on `cell` see. There is no step if no rule can fit any more, which
    /// keeps the number of phases down.
    fn collect(&self, state: u32, seen: &[Option<Symbol>], cell: &Cell) -> Option<Step> {
        let old = self.old;
        let mut seen = seen.to_vec();
        for head in (0..old.heads).filter(|&head| cell.heads.contains(head)) {
            // No real tape has the same head on two cells.
            if seen[head].is_some() {
                return None;
            }
            seen[head] = Some(cell.tracks[old.tape_of(head)]);
        }
        let may_fit = |rule: usize| {
            let mut heads = old.rules[rule].actions.iter().zip(&seen);
            heads.all(|(action, seen)| seen.is_none_or(|symbol| action.read.fits(symbol)))
        };
        if !self.index.rules_of(state).any(may_fit) {
            return None;
        }
        Some(Step::keeping(
            Some(cell),
            Right,
            Phase::Collect(state, seen),
        ))
    }

    /// At the right end, begins on each rule that fits what the heads have seen.
    fn choose_rule(&self, state: u32, seen: &[Option<Symbol>]) -> Vec<Step> {
        let Some(seen) = seen.iter().copied().collect::<Option<Word>>() else {
            return Vec::new();
        };
        let mut rules = Vec::new();
        self.index.find(state, &seen, &mut rules);
        let begin = |rule: usize| {
            let rule = self.representatives[rule];
            Step::keeping(None, Left, Phase::Seek(Task { rule, head: 0 }))
        };
        rules.into_iter().map(begin).collect()
    }

    /// Writes under the head that is on `cell`, takes its mark off, and moves as it does.
    fn write_and_lift_mark(&self, task: Task, cell: &Cell) -> Step {
        let effect = Effect::of(self.old, &self.old.rules[task.rule], task.head);
        let mut cell = cell.clone();
        if let Some(symbol) = effect.write {
            cell.tracks[self.old.tape_of(task.head)] = symbol;
        }
        cell.heads = cell.heads.without(task.head);
        Step::writing(cell, effect.direction, Phase::Mark(task))
    }

    /// Puts a head's mark on `cell`. There is no step if the head has fallen off the old tape.
    fn put_mark(&self, task: Task, cell: Option<&Cell>) -> Option<Step> {
        let old = self.old;
        let rule = &old.rules[task.rule];
        let went_left = rule.actions[task.head].direction == Left;
        let tape_ends = old.shape == Shape::Bounded || (old.shape == Shape::OneWay && went_left);
        let mut cell = match cell {
            Some(cell) => cell.clone(),
            None if tape_ends => return None,
            None => Cell::holding(old, old.blank, HeadSet::NONE),
        };
        cell.heads = cell.heads.with(task.head);
        Some(if task.head + 1 == old.heads {
            Step::writing(cell, Left, Phase::Rewind(rule.to))
        } else {
            Step::writing(cell, Right, Phase::Return(task))
        })
    }

    /// Leaves only the symbol of the first track.
    fn strip(&self, cell: &Cell) -> Step {
        let symbol = cell.tracks[0];
        let is_written = symbol != self.old.blank;
        Step {
            next: Phase::Strip,
            write: is_written.then(|| Cell::holding(self.old, symbol, HeadSet::NONE)),
            direction: Right,
        }
    }
}
