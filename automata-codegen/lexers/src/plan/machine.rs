//! All of an item's automata as one transition function.
//!
//! An item can have many automata. A *scanner* reads a match: a lexer has one or two for each mode,
//! and one for each part of a fence. A *decision* reads the text after a match, to settle which of
//! several rules with look-ahead wins. They are joined and minimized together, so that they share
//! their common states and one table.

use automata_core_regular::lexer::Runaways;
use automata_core_regular::regular::{Dfa, Edge, Label, StateId, Symbol, minimize};
use automata_core_regular::vectors::CollectVec;

use super::bytes::{AsciiFirst, BYTES_END, loops_on_every_byte};
use super::example::Example;
use super::state::{DEAD, State};
use super::table::Table;
use crate::spec::Backend;

/// rustc slows down sharply on a longer `match`, so the back end `match` leaves the states that do
/// not fit to a table.
const MOST_CODED_EDGES: usize = 3000;
/// The memory of failed scans lies inside the lexer, and so on the user's stack.
const MOST_FAILED_SCANS: usize = 1024;
/// This bit marks the labels of decisions, so that their states do not merge with a scanner's.
const DECIDES: u32 = 1 << 31;
/// Beside [`DECIDES`], this bit marks an answer that no further byte can change.
const SETTLED: u32 = 1 << 30;

/// The automata that a [`Machine`] is made from.
pub(super) struct Parts<'a> {
    /// There must be at least one.
    pub(super) scanners: &'a [&'a Dfa],
    pub(super) decisions: &'a [Dfa],
    /// Whether a scanner's label ends a match whatever follows it.
    pub(super) is_match: &'a dyn Fn(Label) -> bool,
    /// Whether the input is valid UTF-8.
    pub(super) utf8: bool,
}

#[derive(Debug)]
pub(crate) struct Machine {
    /// The dead state, then the states that ASCII text reaches, then the rest.
    pub(crate) states: Vec<State>,
    /// How many states ASCII text reaches, the dead state included.
    pub(crate) ascii_states: usize,
    /// The start state of each scanner.
    pub(crate) scanner_starts: Vec<StateId>,
    /// The start state of each decision.
    pub(crate) decision_starts: Vec<StateId>,
    /// The states below this number move by `match`.
    pub(crate) coded_states: usize,
    /// The moves of the other states, if there are any.
    pub(crate) table: Option<Table>,
    /// How many failed scans the runtime must be able to remember, to stay linear on any input.
    pub(crate) failed_scans: usize,
}

impl Machine {
    pub(super) fn of(parts: &Parts, backend: Backend) -> Self {
        let decisions = parts.decisions.iter().map(mark_decision).collect_vec();
        let all = parts
            .scanners
            .iter()
            .copied()
            .chain(&decisions)
            .collect_vec();
        // A single automaton is minimal already, and minimizing a large one again is slow.
        if let [only] = *all {
            let start = (*only != Dfa::empty()).then_some(Dfa::START);
            return Self::from_dfa(only, &[start], parts, backend);
        }
        let joined = join(&all);
        let starts = (0..all.len())
            .map(|part| joined.step(Dfa::START, selector(part)))
            .collect_vec();
        Self::from_dfa(&joined, &starts, parts, backend)
    }

    /// `starts` has the start of each part in `dfa`, or `None` if that part accepts nothing.
    fn from_dfa(dfa: &Dfa, starts: &[Option<StateId>], parts: &Parts, backend: Backend) -> Self {
        let order = AsciiFirst::of(dfa, starts.iter().flatten().copied());
        let mut numbers = vec![DEAD; dfa.state_count()].into_boxed_slice();
        for (index, state) in order.states.iter().enumerate() {
            numbers[state.index()] = StateId(index as u32 + 1);
        }
        let mut states = vec![State::default()];
        for &state in &order.states {
            states.push(renumbered(dfa, state, &numbers));
        }

        let mut scanner_starts = starts
            .iter()
            .map(|start| start.map_or(DEAD, |state| numbers[state.index()]))
            .collect_vec();
        let decision_starts = scanner_starts.split_off(parts.scanners.len());
        let coded_states = match backend {
            Backend::Match => states_that_fit_a_match(&states),
            Backend::Auto | Backend::Table => 0,
        };
        let needs_table = coded_states < states.len();
        Self {
            table: needs_table.then(|| Table::of(dfa, &states, coded_states)),
            states,
            ascii_states: order.ascii_count + 1,
            scanner_starts,
            decision_starts,
            coded_states,
            failed_scans: failed_scans(dfa, parts),
        }
    }

    /// For each state that moves by `match`, a text that leads to it from one of the starts.
    pub(crate) fn examples(&self) -> Vec<Example> {
        let mut examples: Vec<Option<Example>> = vec![None; self.coded_states];
        // States are numbered as they are discovered, so one pass reaches each before its moves.
        for (number, state) in self.states[..self.coded_states].iter().enumerate() {
            let own = examples[number].get_or_insert_default().clone();
            for (to, bytes) in state.moves_by_target() {
                let is_start =
                    self.scanner_starts.contains(&to) || self.decision_starts.contains(&to);
                if !is_start && examples.get(to.index()) == Some(&None) {
                    examples[to.index()] = Some(own.then(bytes));
                }
            }
        }
        examples.into_iter().flatten().collect_vec()
    }
}

/// Marks the labels of a decision, and cuts off its moves where the answer is certain.
fn mark_decision(decision: &Dfa) -> Dfa {
    Dfa::from_states(decision.states().map(|state| {
        let mut marks = DECIDES;
        let mut edges = decision.edges(state);
        if loops_on_every_byte(state, edges) {
            marks |= SETTLED;
            edges = &[];
        }
        let label = decision.label(state).map(|label| Label(label.0 | marks));
        (label, edges.iter().copied())
    }))
}

/// The symbol that leads from the joint start state to a part. It is not a byte.
fn selector(part: usize) -> Symbol {
    Symbol(BYTES_END + part as u32)
}

/// One minimal automaton for all `parts`. Its start state picks a part by its [`selector`].
fn join(parts: &[&Dfa]) -> Dfa {
    let mut selections = Vec::new();
    let mut states = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let offset = 1 + states.len() as u32;
        let Symbol(symbol) = selector(index);
        selections.push(Edge::new(symbol, symbol, StateId(offset)));
        for state in part.states() {
            let mut edges = part.edges(state).to_vec();
            for edge in &mut edges {
                edge.to.0 += offset;
            }
            states.push((part.label(state), edges));
        }
    }
    states.insert(0, (None, selections));
    minimize(&Dfa::from_states(states))
}

/// A copy of `state` with the new `numbers` of its targets, and with no marks in its label.
fn renumbered(dfa: &Dfa, state: StateId, numbers: &[StateId]) -> State {
    let mut edges = dfa.edges(state).to_vec();
    for edge in &mut edges {
        edge.to = numbers[edge.to.index()];
    }
    let marked = dfa.label(state);
    let is_final = match marked {
        None => false,
        Some(Label(bits)) if bits & DECIDES != 0 => bits & SETTLED != 0,
        Some(_) => edges.is_empty(),
    };
    State {
        label: marked.map(|Label(bits)| Label(bits & !(DECIDES | SETTLED))),
        is_final,
        edges,
    }
}

/// How many failed scans can overlap at one position of the input.
fn failed_scans(dfa: &Dfa, parts: &Parts) -> usize {
    let ends_a_match = |label: Label| label.0 & DECIDES == 0 && (parts.is_match)(label);
    let runaways = Runaways::of(dfa, parts.utf8, ends_a_match).most_at_once();
    if runaways == 0 {
        return 0;
    }
    // Two more scans may have just begun.
    (runaways + 2).min(MOST_FAILED_SCANS)
}

fn states_that_fit_a_match(states: &[State]) -> usize {
    let mut arms = 0;
    for (count, state) in states.iter().enumerate() {
        // Each state also has a wildcard arm.
        arms += state.edges.len() + 1;
        if arms > MOST_CODED_EDGES {
            return count;
        }
    }
    states.len()
}
