//! Automata whose moves read whole expressions. State elimination and Arden's method both work on these.

use std::collections::{BTreeMap, BTreeSet};

use super::Automaton;
use crate::workbench::expression::{Expression, Form, NEST_LIMIT, Simplifier};
use crate::workbench::words::{Range, Symbol};
use crate::workbench::work::{Fuel, Limits, Refusal};

/// An automaton's own states, then a new start and a new end.
pub(super) struct Generalized {
    pub(super) moves: Vec<BTreeMap<usize, Expression>>,
    pub(super) sources: Vec<BTreeSet<usize>>,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The states that are left, by how much their removal would add. Later states go first among equals.
    queue: BTreeSet<(usize, std::cmp::Reverse<usize>)>,
    weights: Vec<Option<usize>>,
    /// The size of all labels together.
    size: usize,
    simplifier: Simplifier,
    limits: Limits,
    fuel: Fuel,
}

fn symbols(ranges: Vec<Range>) -> Expression {
    let (characters, long) =
        ranges.split_at(ranges.partition_point(|range| char::from_u32(range.0.0).is_some()));
    let is_wide = characters.iter().any(|(first, last)| last.0 - first.0 >= 4);
    let each = if is_wide { long } else { &ranges }
        .iter()
        .flat_map(|(first, last)| first.0..=last.0);
    let each = each.map(|symbol| vec![(Symbol(symbol), Symbol(symbol))]);
    Expression::union(
        is_wide
            .then(|| characters.to_vec())
            .into_iter()
            .chain(each)
            .map(Form::Symbols)
            .map(Expression::new),
    )
}

impl Generalized {
    /// States that lie on no way from a start to acceptance get no moves.
    pub(super) fn of(automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        let (count, epsilon, useful) = (
            automaton.states.len(),
            Expression::new(Form::Epsilon),
            automaton.useful(),
        );
        let mut this = Self {
            moves: vec![BTreeMap::new(); count + 2],
            sources: vec![BTreeSet::new(); count + 2],
            start: count,
            end: count + 1,
            queue: BTreeSet::new(),
            weights: vec![None; count + 2],
            size: 0,
            simplifier: Simplifier::default(),
            limits,
            fuel: limits.fuel(),
        };
        for state in automaton.nfa.states().filter(|state| useful[state.index()]) {
            let arrows = automaton
                .arrows(state)
                .into_iter()
                .map(|(to, ranges)| (to, symbols(ranges)));
            let empty = automaton
                .nfa
                .epsilons(state)
                .iter()
                .map(|&to| (to, epsilon.clone()));
            for (to, label) in arrows.chain(empty).filter(|(to, _)| useful[to.index()]) {
                this.add(state.index(), label, to.index())?;
            }
            if automaton.is_accepting(state) {
                this.add(state.index(), epsilon.clone(), this.end)?;
            }
        }
        for start in automaton
            .nfa
            .starts()
            .iter()
            .filter(|start| useful[start.index()])
        {
            this.add(this.start, epsilon.clone(), start.index())?;
        }
        (0..count)
            .filter(|&state| useful[state])
            .try_for_each(|state| this.enqueue(state))?;
        Ok(this)
    }

    fn add(&mut self, from: usize, label: Expression, to: usize) -> Result<(), Refusal> {
        let old = self.take(from, to);
        let label = Expression::union(old.into_iter().chain([label]));
        if label.depth() > NEST_LIMIT {
            return Err(Refusal::because(format!(
                "the expression nests deeper than the limit of {NEST_LIMIT} levels"
            )));
        }
        self.fuel
            .spend(Fuel::ENTRY * 5 + label.size().min(10_000))?;
        let label = self.simplifier.simplify(&label);
        self.size += label.size();
        self.moves[from].insert(to, label);
        self.sources[to].insert(from);
        self.limits.check_size("the expression", self.size)
    }

    fn take(&mut self, from: usize, to: usize) -> Option<Expression> {
        self.sources[to].remove(&from);
        self.moves[from]
            .remove(&to)
            .inspect(|label| self.size -= label.size())
    }

    /// The weight is that of Delgado and Morais (2004): how many symbols a removal copies.
    fn enqueue(&mut self, state: usize) -> Result<(), Refusal> {
        let size = |from: usize, to| self.moves[from].get(&to).map_or(0, Expression::size);
        let ins: Vec<_> = self.sources[state]
            .iter()
            .filter(|&&from| from != state)
            .map(|&from| size(from, state))
            .collect();
        let outs: Vec<_> = self.moves[state]
            .keys()
            .filter(|&&to| to != state)
            .map(|&to| size(state, to))
            .collect();
        let (entering, leaving) = (ins.iter().sum::<usize>(), outs.iter().sum::<usize>());
        let weight = entering * outs.len()
            + leaving * ins.len()
            + size(state, state) * ins.len() * outs.len();
        if let Some(old) = self.weights[state].replace(weight) {
            self.queue.remove(&(old, std::cmp::Reverse(state)));
        }
        self.queue.insert((weight, std::cmp::Reverse(state)));
        self.fuel.spend(ins.len() + outs.len())
    }

    /// The state that is best removed next. `last` waits until no other is left.
    pub(super) fn cheapest(&mut self, last: Option<usize>) -> Option<usize> {
        let entry = *self
            .queue
            .iter()
            .find(|entry| Some(entry.1.0) != last)
            .or(self.queue.first())?;
        self.queue.remove(&entry);
        self.weights[entry.1.0] = None;
        Some(entry.1.0)
    }

    /// Puts the star of a state's loop before each of its other moves. Says whether it had a loop.
    pub(super) fn unloop(&mut self, state: usize) -> Result<bool, Refusal> {
        let Some(star) = self.take(state, state).map(Expression::star) else {
            return Ok(false);
        };
        for (to, label) in self.moves[state].clone() {
            self.take(state, to);
            self.add(state, Expression::concatenation([star.clone(), label]), to)?;
        }
        Ok(true)
    }

    /// Replaces each way through a state that has no loop by a move. Returns the moves that changed.
    pub(super) fn bypass(&mut self, state: usize) -> Result<Vec<(usize, usize)>, Refusal> {
        let (sources, targets) = (self.sources[state].clone(), self.moves[state].clone());
        targets.keys().for_each(|&to| _ = self.take(state, to));
        let mut changed = Vec::new();
        for &from in &sources {
            let first = self.take(from, state).expect("a source has a move");
            for (&to, second) in &targets {
                self.add(
                    from,
                    Expression::concatenation([first.clone(), second.clone()]),
                    to,
                )?;
                changed.push((from, to));
            }
        }
        for &neighbour in sources.iter().chain(targets.keys()) {
            if self.weights[neighbour].is_some() {
                self.enqueue(neighbour)?;
            }
        }
        Ok(changed)
    }

    /// The label from the start to the end.
    pub(super) fn result(&self) -> Expression {
        self.moves[self.start]
            .get(&self.end)
            .cloned()
            .unwrap_or_else(|| Expression::new(Form::Empty))
    }
}

impl Automaton {
    /// For each state, whether it lies on a way from a start to acceptance.
    fn useful(&self) -> Vec<bool> {
        let (mut forward, mut backward) = (
            vec![Vec::new(); self.states.len()],
            vec![Vec::new(); self.states.len()],
        );
        for from in self.nfa.states() {
            for to in self
                .nfa
                .edges(from)
                .iter()
                .map(|edge| edge.to)
                .chain(self.nfa.epsilons(from).iter().copied())
            {
                forward[from.index()].push(to);
                backward[to.index()].push(from);
            }
        }
        let accepting = self
            .nfa
            .states()
            .filter(|&state| self.is_accepting(state))
            .collect();
        let [reached, live] = [(forward, self.nfa.starts().to_vec()), (backward, accepting)].map(
            |(moves, mut pending)| {
                let mut seen = vec![false; moves.len()];
                while let Some(state) = pending.pop() {
                    if !std::mem::replace(&mut seen[state.index()], true) {
                        pending.extend(&moves[state.index()]);
                    }
                }
                seen
            },
        );
        reached
            .into_iter()
            .zip(live)
            .map(|(reached, live)| reached && live)
            .collect()
    }
}
