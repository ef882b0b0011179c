//! Moore and Mealy machines, which write a word for each word that they read.
//!
//! Each is a [`Dfa`] with outputs beside it. With the outputs as the labels of its states, the
//! minimizer of DFAs serves them too.

use std::collections::{BTreeSet, HashMap};

use super::minimization::refine;
use super::{images, inherited_names};
use crate::kernel::intern::Interner;
use crate::kernel::regular::{Dfa, Edge, Label, StateId};
use crate::workbench::words::{Alphabet, Names, Range, Symbol, Word, set};
use crate::workbench::work::{Limits, Refusal, Search, Steps};

/// A machine that writes a word in each state that it enters. State 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moore {
    /// The symbols that it reads.
    pub alphabet: Alphabet,
    /// The symbols that it writes.
    pub outputs: Alphabet,
    /// The names of the states.
    pub states: Names,
    /// The word that each state writes.
    pub writes: Vec<Word>,
    /// The moves of each state, sorted by symbol and disjoint.
    pub moves: Vec<Vec<Edge>>,
    /// The states in which the input may not end. See [`Mealy::unfinished`].
    pub unfinished: BTreeSet<StateId>,
}

/// A machine that writes a word on each move. State 0 is the start.
///
/// ```
/// use automata_core::finite::Mealy;
/// use automata_core::regular::{Edge, StateId, Symbol};
///
/// // One state, which writes `b` for each `a`.
/// let start = StateId(0);
/// let [a, b] = ['a', 'b'].map(Symbol::from);
/// let edge = Edge { first: a, last: a, to: start };
/// let mealy = Mealy::new(
///     ["a"].into_iter().collect(),
///     ["b"].into_iter().collect(),
///     ["start"].into_iter().collect(),
///     vec![vec![(edge, vec![b])]],
/// );
/// assert_eq!(mealy.step(start, a), Some((start, &vec![b])));
/// assert_eq!(mealy.step(start, b), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mealy {
    /// The symbols that it reads.
    pub alphabet: Alphabet,
    /// The symbols that it writes.
    pub outputs: Alphabet,
    /// The names of the states.
    pub states: Names,
    /// The moves of each state, sorted by symbol and disjoint, each with the word that it writes.
    pub moves: Vec<Vec<(Edge, Word)>>,
    /// The states in which the input may not end. Most machines have none.
    ///
    /// They lie in the middle of a label of several symbols, such as JFLAP allows. The start must
    /// not be one of them, and nothing may be written on entering one.
    pub unfinished: BTreeSet<StateId>,
}

/// Numbers lists of numbers, so that equal lists get the same label.
struct Labels(Interner);

impl Labels {
    fn new() -> Self {
        Self(Interner::new())
    }

    fn of_word(&mut self, word: &[Symbol]) -> Label {
        let numbers: Vec<u32> = word.iter().map(|symbol| symbol.0).collect();
        self.of_numbers(&numbers)
    }

    /// The label of a state, given the label of what it writes.
    fn of_state(&mut self, output: Label, is_unfinished: bool) -> Label {
        self.of_numbers(&[output.0, u32::from(is_unfinished)])
    }

    fn of_numbers(&mut self, numbers: &[u32]) -> Label {
        let (number, _) = self.0.intern(numbers);
        Label(number)
    }
}

/// The states of a minimized machine. Each takes after the first old state that it stands for.
struct Representatives {
    names: Names,
    old_states: Vec<StateId>,
}

impl Representatives {
    fn new(dfa: &Dfa, old_names: &Names, minimal: &Dfa) -> Self {
        let names: Names = inherited_names(dfa, old_names, minimal).iter().collect();
        let old_state = |name: &String| old_names.number(name).expect("the name is inherited");
        let old_states = names.iter().map(old_state).map(StateId).collect();
        Self { names, old_states }
    }

    /// The new states that take after one of `old`.
    fn among(&self, old: &BTreeSet<StateId>) -> BTreeSet<StateId> {
        states_with_ids(&self.old_states)
            .filter(|(_, old_state)| old.contains(old_state))
            .map(|(state, _)| state)
            .collect()
    }
}

/// Pairs each item of a list that is indexed by state with its state.
fn states_with_ids<T>(items: &[T]) -> impl Iterator<Item = (StateId, &T)> {
    (0..).map(StateId).zip(items)
}

impl Moore {
    /// A machine of these parts, with no unfinished states.
    pub fn new(
        alphabet: Alphabet,
        outputs: Alphabet,
        states: Names,
        writes: Vec<Word>,
        moves: Vec<Vec<Edge>>,
    ) -> Self {
        Self {
            alphabet,
            outputs,
            states,
            writes,
            moves,
            unfinished: BTreeSet::new(),
        }
    }

    /// The Mealy machine that writes on each move what the target of that move writes here.
    ///
    /// What the start state writes before any input is lost.
    pub fn to_mealy(&self, steps: &mut Steps) -> Mealy {
        let rows = self.states.iter().zip(&self.writes);
        let rows = rows.map(|(name, word)| vec![name.clone(), self.outputs.show(word)]);
        steps.heading("Moore to Mealy: a move writes what its target wrote");
        steps.table(["moves into", "write"], rows);

        let with_output = |&edge: &Edge| (edge, self.writes[edge.to.index()].clone());
        let moves = self.moves.iter();
        Mealy {
            alphabet: self.alphabet.clone(),
            outputs: self.outputs.clone(),
            states: self.states.clone(),
            moves: moves
                .map(|edges| edges.iter().map(with_output).collect())
                .collect(),
            unfinished: self.unfinished.clone(),
        }
    }

    /// The smallest Moore machine that writes the same for every input.
    pub fn minimized(&self, steps: &mut Steps) -> Self {
        let mut words = Labels::new();
        let mut labels = Labels::new();
        let dfa = Dfa::from_states(states_with_ids(&self.moves).map(|(state, edges)| {
            let output = words.of_word(&self.writes[state.index()]);
            let label = labels.of_state(output, self.unfinished.contains(&state));
            (Some(label), edges.iter().copied())
        }));
        let minimal = refine(&dfa, &self.states, "output", steps);

        let kept = Representatives::new(&dfa, &self.states, &minimal);
        let writes = kept
            .old_states
            .iter()
            .map(|old| self.writes[old.index()].clone());
        let moves = minimal.states().map(|state| minimal.edges(state).to_vec());
        Self {
            alphabet: self.alphabet.clone(),
            outputs: self.outputs.clone(),
            writes: writes.collect(),
            moves: moves.collect(),
            unfinished: kept.among(&self.unfinished),
            states: kept.names,
        }
    }
}

/// A state of the Moore machine for a Mealy machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StateCopy<'a> {
    original: StateId,
    /// What the moves into this copy write.
    output: &'a [Symbol],
}

/// Stands in a pair of states for a machine that has met a missing move.
const STUCK: StateId = StateId(u32::MAX);

impl Mealy {
    /// A machine of these parts, with no unfinished states.
    pub fn new(
        alphabet: Alphabet,
        outputs: Alphabet,
        states: Names,
        moves: Vec<Vec<(Edge, Word)>>,
    ) -> Self {
        Self {
            alphabet,
            outputs,
            states,
            moves,
            unfinished: BTreeSet::new(),
        }
    }

    /// The state that `symbol` leads to from `state`, and the word that is written on the way.
    ///
    /// It is `None` if the state has no move on that symbol.
    pub fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, &Word)> {
        let moves = &self.moves[state.index()];
        let index = moves.partition_point(|(edge, _)| edge.last < symbol);
        let (edge, word) = moves.get(index)?;
        (edge.first <= symbol).then_some((edge.to, word))
    }

    /// The columns of its transition table: ranges of symbols that every state treats alike.
    pub fn columns(&self) -> Vec<Range> {
        let moves = self.moves.iter().flatten();
        self.alphabet
            .columns(moves.map(|(edge, _)| (edge.first, edge.last)))
    }

    /// Appends to `output` what the machine writes for `word`.
    ///
    /// It gives `None` if a move is missing, or if the word ends in an unfinished state.
    pub(crate) fn translate(
        &self,
        mut output: Word,
        word: &[Symbol],
        steps: &mut Steps,
    ) -> Option<Word> {
        let mut state = Dfa::START;
        steps.line(|| self.configuration(state, word, &output));
        for (position, &symbol) in word.iter().enumerate() {
            let (next, written) = self.step(state, symbol)?;
            output.extend(written);
            state = next;
            steps.line(|| self.configuration(state, &word[position + 1..], &output));
        }
        self.may_end_in(state).then_some(output)
    }

    fn configuration(&self, state: StateId, unread: &[Symbol], output: &[Symbol]) -> String {
        let name = &self.states[state.index()];
        format!(
            "({name}, {}, {})",
            self.alphabet.show(unread),
            self.outputs.show(output)
        )
    }

    fn may_end_in(&self, state: StateId) -> bool {
        state != STUCK && !self.unfinished.contains(&state)
    }

    /// A Moore machine with a copy of each state for each word that is written on entering it.
    ///
    /// Its start writes nothing, so it writes exactly what this machine does.
    pub fn to_moore(&self, steps: &mut Steps) -> Moore {
        let (copies, moves) = self.reachable_copies();
        let mut states = Names::default();
        let mut copies_of_state = vec![Vec::new(); self.states.len()];
        for copy in &copies {
            let number = states.fresh(&self.name_for(copy));
            copies_of_state[copy.original.index()].push(number);
        }

        let rows = self
            .states
            .iter()
            .zip(&copies_of_state)
            .map(|(name, numbers)| {
                let names = numbers.iter().map(|&number| &states[number as usize]);
                vec![name.clone(), set(names)]
            });
        steps.heading("Mealy to Moore: a copy of each state for each output that enters it");
        steps.table(["state", "copies"], rows);

        let unfinished = states_with_ids(&copies)
            .filter(|(_, copy)| self.unfinished.contains(&copy.original))
            .map(|(state, _)| state);
        Moore {
            alphabet: self.alphabet.clone(),
            outputs: self.outputs.clone(),
            states,
            writes: copies.iter().map(|copy| copy.output.to_vec()).collect(),
            moves,
            unfinished: unfinished.collect(),
        }
    }

    /// The copies that some input reaches, in breadth-first order, and the moves of each.
    fn reachable_copies(&self) -> (Vec<StateCopy<'_>>, Vec<Vec<Edge>>) {
        let start = StateCopy {
            original: Dfa::START,
            output: &[],
        };
        let mut copies = vec![start];
        let mut numbers = HashMap::from([(start, Dfa::START)]);
        let mut moves = Vec::new();
        while let Some(&copy) = copies.get(moves.len()) {
            let mut edges = Vec::new();
            for (edge, output) in &self.moves[copy.original.index()] {
                let original = edge.to;
                let target = StateCopy { original, output };
                let to = *numbers.entry(target).or_insert_with(|| {
                    copies.push(target);
                    StateId(copies.len() as u32 - 1)
                });
                edges.push(Edge { to, ..*edge });
            }
            moves.push(edges);
        }
        (copies, moves)
    }

    fn name_for(&self, copy: &StateCopy) -> String {
        let name = &self.states[copy.original.index()];
        let output = self.outputs.spell(copy.output).replace(' ', "_");
        if output.is_empty() {
            name.clone()
        } else {
            format!("{name}_{output}")
        }
    }

    /// The smallest Mealy machine that writes the same for every input.
    pub fn minimized(&self, steps: &mut Steps) -> Self {
        let mut words = Labels::new();
        let mut rows = Labels::new();
        let mut labels = Labels::new();
        let dfa = Dfa::from_states(states_with_ids(&self.moves).map(|(state, moves)| {
            let row = rows.of_numbers(&output_row(moves, &mut words));
            let label = labels.of_state(row, self.unfinished.contains(&state));
            (Some(label), moves.iter().map(|&(edge, _)| edge))
        }));
        let minimal = refine(&dfa, &self.states, "outputs", steps);

        let new_states = images(&dfa, &minimal);
        let renumbered = |(edge, word): &(Edge, Word)| {
            let to = new_states[edge.to.index()]?;
            Some((Edge { to, ..*edge }, word.clone()))
        };
        let kept = Representatives::new(&dfa, &self.states, &minimal);
        let moves = kept.old_states.iter().map(|old| {
            let old_moves = self.moves[old.index()].iter();
            old_moves.filter_map(renumbered).collect()
        });
        Self {
            alphabet: self.alphabet.clone(),
            outputs: self.outputs.clone(),
            moves: moves.collect(),
            unfinished: kept.among(&self.unfinished),
            states: kept.names,
        }
    }

    /// A shortest word for which the two machines write different words, or only one writes.
    ///
    /// The word is numbered by `alphabet`, which must have the symbols of both machines.
    pub(crate) fn difference(
        &self,
        other: &Self,
        alphabet: &Alphabet,
        limits: Limits,
    ) -> Result<Option<Word>, Refusal> {
        let columns = alphabet.columns(self.columns().into_iter().chain(other.columns()));
        let mut fuel = limits.fuel();
        let mut search = Search::new(&[Dfa::START.0, Dfa::START.0]);
        let mut pair = Vec::new();
        while let Some(id) = search.pop(&mut pair) {
            for (column, &(symbol, _)) in columns.iter().enumerate() {
                fuel.spend(1)?;
                let (left, left_output) = self.step_or_stick(StateId(pair[0]), alphabet, symbol);
                let (right, right_output) = other.step_or_stick(StateId(pair[1]), alphabet, symbol);
                let agree = self.may_end_in(left) == other.may_end_in(right)
                    && left_output == self.outputs.import_word(&other.outputs, right_output);
                if !agree {
                    let path = search.path(id);
                    let symbols = path.iter().map(|&(column, _)| columns[column].0);
                    return Ok(Some(symbols.chain([symbol]).collect()));
                }
                // If only one is stuck, the other is in an unfinished state, and may yet finish.
                if left != STUCK || right != STUCK {
                    search.push(column, &[left.0, right.0], &mut fuel)?;
                }
            }
        }
        Ok(None)
    }

    /// As [`Mealy::step`] for a symbol of `alphabet`, but a missing move leads to [`STUCK`].
    fn step_or_stick(
        &self,
        state: StateId,
        alphabet: &Alphabet,
        symbol: Symbol,
    ) -> (StateId, &[Symbol]) {
        if state != STUCK
            && let Some((to, output)) = self.step(state, self.alphabet.import(alphabet, symbol))
        {
            (to, output)
        } else {
            (STUCK, &[])
        }
    }
}

/// What a state writes for each symbol, as the two ends of a range and the label of a word.
///
/// Adjacent ranges with the same word are joined, so that equal rows are written alike.
fn output_row(moves: &[(Edge, Word)], words: &mut Labels) -> Vec<u32> {
    let mut row = Vec::new();
    for (edge, word) in moves {
        let Label(output) = words.of_word(word);
        if let [.., previous_last, previous_output] = row.as_mut_slice()
            && *previous_last + 1 == edge.first.0
            && *previous_output == output
        {
            *previous_last = edge.last.0;
        } else {
            row.extend([edge.first.0, edge.last.0, output]);
        }
    }
    row
}
