//! Generalized automata, whose moves read whole expressions.
//!
//! State elimination and Arden's method are the same work on such an automaton, told in two ways.
//! Both remove one state after another. The order decides the size of the result, so the next state
//! is always one whose removal copies the fewest symbols (Delgado and Morais, 2004).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::automaton::Automaton;
use crate::kernel::regular::StateId;
use crate::workbench::expression::{Expression, Form, NEST_LIMIT, Simplifier};
use crate::workbench::words::{Grouping, Range};
use crate::workbench::work::{Fuel, Limits, Refusal};

/// Adding a move updates this many maps and sets.
const ENTRIES_PER_MOVE: usize = 5;

/// The simplifier remembers shared parts, so a very large label costs no more than this many steps.
const MOST_STEPS_PER_LABEL: usize = 10_000;

/// The states are those of an automaton, then a new start state, and then a new accepting state.
pub(super) struct Generalized {
    pub(super) start: StateId,
    pub(super) end: StateId,
    /// For each state, the label of its one move to each target.
    moves: Vec<BTreeMap<StateId, Expression>>,
    /// For each state, the states that have a move to it.
    sources: Vec<BTreeSet<StateId>>,
    queue: RemovalQueue,
    /// The size of all labels together.
    size: usize,
    simplifier: Simplifier,
    limits: Limits,
    fuel: Fuel,
}

impl Generalized {
    /// States that lie on no path from a start state to an accepting one get no moves.
    pub(super) fn of(automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        let count = automaton.states.len();
        let mut this = Self {
            start: StateId(count as u32),
            end: StateId(count as u32 + 1),
            moves: vec![BTreeMap::new(); count + 2],
            sources: vec![BTreeSet::new(); count + 2],
            queue: RemovalQueue::new(count + 2),
            size: 0,
            simplifier: Simplifier::default(),
            limits,
            fuel: limits.fuel(),
        };

        let useful = useful_states(automaton);
        let is_useful = |state: &StateId| useful[state.index()];
        let epsilon = Expression::new(Form::Epsilon);
        for state in automaton.nfa.states().filter(is_useful) {
            for (target, ranges) in automaton.arrows(state) {
                if is_useful(&target) {
                    this.add(state, any_of(&ranges), target)?;
                }
            }
            for &target in automaton.nfa.epsilons(state) {
                if is_useful(&target) {
                    this.add(state, epsilon.clone(), target)?;
                }
            }
            if automaton.is_accepting(state) {
                this.add(state, epsilon.clone(), this.end)?;
            }
        }
        for start in automaton.nfa.starts().iter().copied().filter(is_useful) {
            this.add(this.start, epsilon.clone(), start)?;
        }
        for state in automaton.nfa.states().filter(is_useful) {
            this.weigh(state)?;
        }
        Ok(this)
    }

    pub(super) fn moves(&self, state: StateId) -> &BTreeMap<StateId, Expression> {
        &self.moves[state.index()]
    }

    pub(super) fn sources(&self, state: StateId) -> &BTreeSet<StateId> {
        &self.sources[state.index()]
    }

    /// Adds a move. If there is one between the two states already, the labels are united.
    fn add(&mut self, from: StateId, label: Expression, to: StateId) -> Result<(), Refusal> {
        let label = match self.remove(from, to) {
            Some(old) => Expression::union([old, label]),
            None => label,
        };
        if label.depth() > NEST_LIMIT {
            return Err(Refusal::because(format!(
                "the expression nests deeper than the limit of {NEST_LIMIT} levels"
            )));
        }
        let simplifying = label.size().min(MOST_STEPS_PER_LABEL);
        let price = Fuel::ENTRY * ENTRIES_PER_MOVE + simplifying;
        self.fuel.spend(price)?;

        let label = self.simplifier.simplify(&label);
        self.size += label.size();
        self.moves[from.index()].insert(to, label);
        self.sources[to.index()].insert(from);
        self.limits.check_size("the expression", self.size)
    }

    /// Removes a move, and returns its label.
    fn remove(&mut self, from: StateId, to: StateId) -> Option<Expression> {
        let label = self.moves[from.index()].remove(&to)?;
        self.sources[to.index()].remove(&from);
        self.size -= label.size();
        Some(label)
    }

    /// Works out how many symbols the removal of `state` would write, and queues it by that.
    fn weigh(&mut self, state: StateId) -> Result<(), Refusal> {
        let label_size = |from, to| self.moves(from).get(&to).map_or(0, Expression::size);
        let sources = self.sources(state).iter().filter(|&&from| from != state);
        let targets = self.moves(state).keys().filter(|&&to| to != state);
        let entering: Vec<usize> = sources.map(|&from| label_size(from, state)).collect();
        let leaving: Vec<usize> = targets.map(|&to| label_size(state, to)).collect();

        // Each way in is copied for each way out and the reverse, and the loop for each pair.
        let weight = entering.iter().sum::<usize>() * leaving.len()
            + leaving.iter().sum::<usize>() * entering.len()
            + label_size(state, state) * entering.len() * leaving.len();
        self.queue.set(state, weight);
        self.fuel.spend(entering.len() + leaving.len())
    }

    /// Takes the state that is best removed next. `keep_for_last` waits until no other is left.
    pub(super) fn next_to_remove(&mut self, keep_for_last: Option<StateId>) -> Option<StateId> {
        self.queue.pop(keep_for_last)
    }

    /// Replaces a state's loop by a star before each of its other moves. Says whether it had one.
    pub(super) fn remove_loop(&mut self, state: StateId) -> Result<bool, Refusal> {
        let Some(looping) = self.remove(state, state) else {
            return Ok(false);
        };
        let star = looping.star();
        for (to, label) in self.moves(state).clone() {
            self.remove(state, to);
            self.add(state, Expression::concatenation([star.clone(), label]), to)?;
        }
        Ok(true)
    }

    /// Replaces a state's loop by a star after each other move into it. Says whether it had one.
    pub(super) fn remove_loop_backwards(&mut self, state: StateId) -> Result<bool, Refusal> {
        let Some(looping) = self.remove(state, state) else {
            return Ok(false);
        };
        let star = looping.star();
        for from in self.sources(state).clone() {
            let label = self.remove(from, state).expect("a source has a move");
            self.add(
                from,
                Expression::concatenation([label, star.clone()]),
                state,
            )?;
        }
        Ok(true)
    }

    /// Replaces each path through a state that has no loop by one move.
    ///
    /// Returns the source and the target of each move that has changed.
    pub(super) fn bypass(&mut self, state: StateId) -> Result<Vec<(StateId, StateId)>, Refusal> {
        let sources = self.sources(state).clone();
        let leaving = self.moves(state).clone();
        for &to in leaving.keys() {
            self.remove(state, to);
        }

        let mut changed = Vec::new();
        for &from in &sources {
            let way_in = self.remove(from, state).expect("a source has a move");
            for (&to, way_out) in &leaving {
                let label = Expression::concatenation([way_in.clone(), way_out.clone()]);
                self.add(from, label, to)?;
                changed.push((from, to));
            }
        }

        for &neighbour in sources.iter().chain(leaving.keys()) {
            if self.queue.contains(neighbour) {
                self.weigh(neighbour)?;
            }
        }
        Ok(changed)
    }

    /// The label of the move from the start to the end, which is all that is left in the end.
    pub(super) fn result(&self) -> Expression {
        match self.moves(self.start).get(&self.end) {
            Some(label) => label.clone(),
            None => Expression::new(Form::Empty),
        }
    }
}

/// The states that are still to be removed, lightest first. Among equals, later states go first.
struct RemovalQueue {
    order: BTreeSet<(usize, Reverse<StateId>)>,
    weights: Vec<Option<usize>>,
}

impl RemovalQueue {
    fn new(state_count: usize) -> Self {
        Self {
            order: BTreeSet::new(),
            weights: vec![None; state_count],
        }
    }

    fn contains(&self, state: StateId) -> bool {
        self.weights[state.index()].is_some()
    }

    fn set(&mut self, state: StateId, weight: usize) {
        self.remove(state);
        self.weights[state.index()] = Some(weight);
        self.order.insert((weight, Reverse(state)));
    }

    fn remove(&mut self, state: StateId) {
        if let Some(weight) = self.weights[state.index()].take() {
            self.order.remove(&(weight, Reverse(state)));
        }
    }

    fn pop(&mut self, keep_for_last: Option<StateId>) -> Option<StateId> {
        let mut states = self.order.iter().map(|&(_, Reverse(state))| state);
        let mut state = states.next()?;
        if Some(state) == keep_for_last {
            state = states.next().unwrap_or(state);
        }
        self.remove(state);
        Some(state)
    }
}

/// An expression for any one symbol of sorted `ranges`.
fn any_of(ranges: &[Range]) -> Expression {
    let grouping = Grouping::of(ranges);
    let mut terms = Vec::new();
    if let Some(class) = grouping.class {
        terms.push(Expression::new(Form::Symbols(class.to_vec())));
    }
    for symbol in grouping.singles {
        terms.push(Expression::new(Form::Symbols(vec![(symbol, symbol)])));
    }
    Expression::union(terms)
}

/// For each state, whether it lies on a path from a start state to an accepting one.
fn useful_states(automaton: &Automaton) -> Vec<bool> {
    let nfa = &automaton.nfa;
    let mut successors = vec![Vec::new(); nfa.state_count()];
    let mut predecessors = vec![Vec::new(); nfa.state_count()];
    for from in nfa.states() {
        let on_symbols = nfa.edges(from).iter().map(|edge| &edge.to);
        for &to in on_symbols.chain(nfa.epsilons(from)) {
            successors[from.index()].push(to);
            predecessors[to.index()].push(from);
        }
    }
    let reachable = reached(&successors, nfa.starts().to_vec());
    let live = reached(&predecessors, automaton.accepting_states().collect());
    let both = reachable.into_iter().zip(live);
    both.map(|(reachable, live)| reachable && live).collect()
}

/// For each state, whether `neighbours` lead to it from one of `pending`.
fn reached(neighbours: &[Vec<StateId>], mut pending: Vec<StateId>) -> Vec<bool> {
    let mut is_reached = vec![false; neighbours.len()];
    while let Some(state) = pending.pop() {
        if !is_reached[state.index()] {
            is_reached[state.index()] = true;
            pending.extend(&neighbours[state.index()]);
        }
    }
    is_reached
}
