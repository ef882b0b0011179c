//! Several tapes or heads, or a tape with ends, on one two-way tape with tracks.
//!
//! Idea: a cell holds one symbol of each tape, and says which heads are on it. The machine sweeps right to see
//! what they read, and then visits each head to write and move. Before it accepts, it strips the other tracks.
//! Invariant: no cell that a head has been on is the plain blank, so blanks mark both ends of the work.
//! Cost: a step takes time proportional to the tape; the symbols are exponential in the number of heads.

use std::collections::{BTreeSet, HashMap};

use super::Direction::{Left, Right, Stay};
use super::{Direction, Rule, Runner, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Limits, Refusal, Steps};

/// The symbols of a cell's tracks, and a bit for each head on it.
type Cell = (Word, u32);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Phase {
    Begin,
    /// Going right to write the `]` of a bounded tape, and then left to write the `[`.
    Close,
    Open,
    Rewind(u32),
    /// Sweeping right, with what the heads met so far read.
    Collect(u32, Vec<Option<Symbol>>),
    /// For a rule and a head: going left to it, marking its new cell, and going on to the right end.
    Seek(usize, usize),
    Mark(usize, usize),
    Return(usize, usize),
    Strip,
    Accept,
}

struct Tracks<'a> {
    old: &'a TuringMachine,
    runner: Runner<'a>,
    /// For each rule, the first that has the same effect. They share their states.
    twins: Vec<usize>,
    new: TuringMachine,
    symbols: HashMap<Cell, Symbol>,
    phases: Vec<Phase>,
    numbers: HashMap<Phase, u32>,
}

impl TuringMachine {
    /// An equivalent machine with one head on one two-way tape. Where it accepts, it leaves the same first tape.
    ///
    /// # Errors
    /// If it is on a grid or is an enumerator, or the result outgrows the limit of size.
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
            "One tape with tracks: a symbol such as a^:b has a on tape 1, under its head, and b on tape 2",
        );
        let old = self.without_wildcards(limits)?;
        let new = Self {
            states: Default::default(),
            accepting: Vec::new(),
            rules: Vec::new(),
            shape: Shape::TwoWay,
            heads: 1,
            shares_tape: false,
            input: Some(old.input_where(|_| true)),
            ..old.clone()
        };
        let mut firsts = HashMap::new();
        let twin = |(index, rule): (usize, &Rule)| {
            *firsts
                .entry((
                    rule.to,
                    Vec::from_iter((0..old.heads).map(|head| effect(&old, rule, head))),
                ))
                .or_insert(index)
        };
        let mut tracks = Tracks {
            twins: old.rules.iter().enumerate().map(twin).collect(),
            old: &old,
            runner: Runner::new(&old),
            new,
            symbols: HashMap::new(),
            phases: Vec::new(),
            numbers: HashMap::new(),
        };
        let cells = tracks.cells(limits)?;
        let mut from = tracks.state(Phase::Begin);
        while let Some(phase) = tracks.phases.get(from as usize).cloned() {
            for cell in cells.iter().map(Some).chain([None]) {
                for (next, written, direction) in tracks.moves(&phase, cell) {
                    let (read, write, to) = (
                        tracks.symbol(cell),
                        tracks.symbol(written.as_ref()),
                        tracks.state(next),
                    );
                    tracks.new.add(from, read, to, write, direction);
                }
            }
            tracks.new.check_size(limits)?;
            from += 1;
        }
        tracks
            .new
            .accepting
            .extend(tracks.numbers.get(&Phase::Accept));
        Ok(tracks.new)
    }
}

/// What a head writes, unless that can make no difference, and where it goes.
fn effect(machine: &TuringMachine, rule: &Rule, head: usize) -> (Option<Symbol>, Direction) {
    let (read, write, direction) = rule.plain(head);
    (
        (write != read || machine.shares_tape).then_some(write),
        direction,
    )
}

impl Tracks<'_> {
    fn tapes(&self) -> usize {
        if self.old.shares_tape {
            1
        } else {
            self.old.heads
        }
    }

    /// A cell with `symbol` on the first track.
    fn holding(&self, symbol: Symbol, heads: u32) -> Cell {
        (
            [symbol]
                .into_iter()
                .chain(vec![self.old.blank; self.tapes() - 1])
                .collect(),
            heads,
        )
    }

    fn cells(&self, limits: Limits) -> Result<Vec<Cell>, Refusal> {
        let mut count = 1_usize
            .checked_shl(self.old.heads as u32)
            .unwrap_or(usize::MAX);
        let mut stacks = vec![Word::new()];
        for tape in 0..self.tapes() {
            let written = self
                .old
                .rules
                .iter()
                .map(|rule| rule.plain(tape).1)
                .chain([self.old.blank]);
            let held: BTreeSet<_> = if tape == 0 {
                self.old.symbols.symbols().collect()
            } else {
                written.collect()
            };
            count = count.saturating_mul(held.len());
            limits.check_size("the Turing machine", count)?;
            stacks = stacks
                .iter()
                .flat_map(|front| {
                    held.iter()
                        .map(move |&symbol| [front, &[symbol][..]].concat())
                })
                .collect();
        }
        Ok(stacks
            .iter()
            .flat_map(|stack| (0..1 << self.old.heads).map(|heads| (stack.clone(), heads)))
            .collect())
    }

    /// `None` is the plain blank.
    fn symbol(&mut self, cell: Option<&Cell>) -> Symbol {
        let Some(cell @ (tracks, heads)) = cell else {
            return self.old.blank;
        };
        if tracks[0] != self.old.blank && *cell == self.holding(tracks[0], 0) {
            return tracks[0];
        }
        *self.symbols.entry(cell.clone()).or_insert_with(|| {
            let marks = |tape: usize| match self.old.shares_tape {
                true => (0..self.old.heads)
                    .filter(|head| heads >> head & 1 == 1)
                    .map(|head| format!("^{}", head + 1))
                    .collect(),
                false => "^".repeat((heads >> tape & 1) as usize),
            };
            self.new.symbols.fresh(&joined(
                tracks.iter().enumerate().map(|(tape, &symbol)| {
                    self.old.symbols.name(symbol).into_owned() + &marks(tape)
                }),
                ":",
            ))
        })
    }

    fn state(&mut self, phase: Phase) -> u32 {
        *self.numbers.entry(phase).or_insert_with_key(|phase| {
            let name = |state: &u32| &self.old.states[*state as usize];
            self.phases.push(phase.clone());
            self.new.states.fresh(&match phase {
                Phase::Begin => "begin".into(),
                Phase::Close => "close".into(),
                Phase::Open => "open".into(),
                Phase::Rewind(state) => name(state).clone(),
                Phase::Collect(state, seen) => {
                    format!(
                        "{}.{}",
                        name(state),
                        joined(
                            seen.iter()
                                .map(|seen| seen
                                    .map_or("?".into(), |seen| self.old.symbols.name(seen))),
                            "."
                        )
                    )
                }
                Phase::Seek(rule, head) => format!("rule{}.seek{}", rule + 1, head + 1),
                Phase::Mark(rule, head) => format!("rule{}.mark{}", rule + 1, head + 1),
                Phase::Return(rule, head) => format!("rule{}.return{}", rule + 1, head + 1),
                Phase::Strip => "strip".into(),
                Phase::Accept => "accept".into(),
            })
        })
    }

    fn moves(&self, phase: &Phase, cell: Option<&Cell>) -> Vec<(Phase, Option<Cell>, Direction)> {
        let (old, all_heads) = (self.old, (1 << self.old.heads) - 1);
        let pass = |next: Phase, direction| vec![(next, cell.cloned(), direction)];
        let marked = |heads: u32| {
            Some(cell.map_or_else(
                || self.holding(old.blank, heads),
                |cell| (cell.0.clone(), cell.1 | heads),
            ))
        };
        let is_input =
            cell.is_none_or(|cell| cell.0[0] != old.blank && *cell == self.holding(cell.0[0], 0));
        match (phase.clone(), cell) {
            (Phase::Begin | Phase::Close | Phase::Open, _) if !is_input => Vec::new(),
            (Phase::Begin, _) if old.shape == Shape::Bounded => pass(Phase::Close, Stay),
            (Phase::Begin, _) => vec![(Phase::Rewind(0), marked(all_heads), Left)],
            (Phase::Close, None) => vec![(Phase::Open, Some(self.holding(']'.into(), 0)), Left)],
            (Phase::Open, None) => vec![(
                Phase::Rewind(0),
                Some(self.holding('['.into(), all_heads)),
                Left,
            )],
            (Phase::Rewind(state), None) if self.runner.accepts[state as usize] => {
                pass(Phase::Strip, Right)
            }
            (Phase::Rewind(state), None) => {
                pass(Phase::Collect(state, vec![None; old.heads]), Right)
            }
            (Phase::Collect(state, mut seen), Some((tracks, heads))) => {
                let mut here = (0..old.heads).filter(|head| heads >> head & 1 == 1);
                let is_possible = here.all(|head| {
                    seen[head]
                        .replace(tracks[head.min(tracks.len() - 1)])
                        .is_none()
                });
                let mut rules = self.runner.rules[state as usize]
                    .iter()
                    .map(|&(_, rule)| &old.rules[rule]);
                let may_fit = is_possible
                    && rules.any(|rule| {
                        (0..old.heads)
                            .all(|head| seen[head].is_none_or(|seen| seen == rule.plain(head).0))
                    });
                if may_fit {
                    pass(Phase::Collect(state, seen), Right)
                } else {
                    Vec::new()
                }
            }
            (Phase::Collect(state, seen), None) => {
                let mut rules = Vec::new();
                seen.into_iter()
                    .collect::<Option<Word>>()
                    .inspect(|seen| self.runner.fitting(state, seen, &mut rules));
                rules
                    .into_iter()
                    .map(|rule| (Phase::Seek(self.twins[rule], 0), None, Left))
                    .collect()
            }
            (Phase::Seek(rule, head), Some((tracks, heads))) if heads >> head & 1 == 1 => {
                let ((write, direction), mut tracks) =
                    (effect(old, &old.rules[rule], head), tracks.clone());
                write
                    .into_iter()
                    .for_each(|write| tracks[head.min(self.tapes() - 1)] = write);
                vec![(
                    Phase::Mark(rule, head),
                    Some((tracks, heads ^ 1 << head)),
                    direction,
                )]
            }
            (Phase::Mark(rule, head), _) => {
                let has_end = matches!(
                    (old.shape, old.rules[rule].plain(head).2),
                    (Shape::Bounded, _) | (Shape::OneWay, Left)
                );
                let is_last = head + 1 == old.heads;
                let (next, direction) = if is_last {
                    (Phase::Rewind(old.rules[rule].to), Left)
                } else {
                    (Phase::Return(rule, head), Right)
                };
                if cell.is_none() && has_end {
                    Vec::new()
                } else {
                    vec![(next, marked(1 << head), direction)]
                }
            }
            (Phase::Return(rule, head), None) => pass(Phase::Seek(rule, head + 1), Left),
            (Phase::Strip, Some((tracks, _))) => {
                vec![(
                    Phase::Strip,
                    (tracks[0] != old.blank).then(|| self.holding(tracks[0], 0)),
                    Right,
                )]
            }
            (Phase::Strip, None) => pass(Phase::Accept, Stay),
            (same @ (Phase::Open | Phase::Rewind(_) | Phase::Seek(..)), Some(_)) => {
                pass(same, Left)
            }
            (same @ (Phase::Close | Phase::Return(..)), Some(_)) => pass(same, Right),
            (Phase::Seek(..) | Phase::Accept, _) => Vec::new(),
        }
    }
}
