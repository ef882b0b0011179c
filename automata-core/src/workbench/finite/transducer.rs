//! Moore and Mealy machines. Each is a [`Dfa`] with outputs beside it, so the one minimizer serves them too.

use std::collections::HashMap;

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
    /// What it reads.
    pub alphabet: Alphabet,
    /// What it writes.
    pub outputs: Alphabet,
    /// The states.
    pub states: Names,
    /// The word that each state writes.
    pub writes: Vec<Word>,
    /// Each state's moves, sorted and disjoint.
    pub moves: Vec<Vec<Edge>>,
}

/// A machine that writes a word on each move. State 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mealy {
    /// What it reads.
    pub alphabet: Alphabet,
    /// What it writes.
    pub outputs: Alphabet,
    /// The states.
    pub states: Names,
    /// Each state's moves, sorted and disjoint, with what they write.
    pub moves: Vec<Vec<(Edge, Word)>>,
}

impl Moore {
    /// A machine of these parts.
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
        }
    }

    /// The same machine, writing on each move what its target wrote. The start's own output is lost.
    pub fn to_mealy(&self, steps: &mut Steps) -> Mealy {
        let moves = self.moves.iter().map(|edges| {
            edges
                .iter()
                .map(|&edge| (edge, self.writes[edge.to.index()].clone()))
                .collect()
        });
        steps.heading("Moore to Mealy: a move writes what its target wrote");
        steps.table(
            ["moves into", "write"],
            self.states
                .iter()
                .zip(&self.writes)
                .map(|(name, word)| vec![name.clone(), self.outputs.show(word)]),
        );
        Mealy::new(
            self.alphabet.clone(),
            self.outputs.clone(),
            self.states.clone(),
            moves.collect(),
        )
    }

    /// The smallest Moore machine that writes the same.
    pub fn minimized(&self, steps: &mut Steps) -> Self {
        let mut words = Interner::new();
        let labels: Vec<_> = self
            .writes
            .iter()
            .map(|word| Some(Label(number(&mut words, word))))
            .collect();
        let dfa = Dfa::from_states(labels.into_iter().zip(self.moves.iter().cloned()));
        let minimal = refine(&dfa, &self.states, "output", steps);
        let write = |state| {
            words
                .get(minimal.label(state).expect("every state writes").0)
                .iter()
                .copied()
                .map(Symbol)
                .collect()
        };
        let (writes, moves) = minimal
            .states()
            .map(|state| (write(state), minimal.edges(state).to_vec()))
            .unzip();
        Self {
            states: inherited_names(&dfa, &self.states, &minimal)
                .iter()
                .collect(),
            writes,
            moves,
            ..self.clone()
        }
    }
}

fn number(words: &mut Interner, word: &[Symbol]) -> u32 {
    words
        .intern(&word.iter().map(|symbol| symbol.0).collect::<Vec<_>>())
        .0
}

impl Mealy {
    /// A machine of these parts.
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
        }
    }

    /// Where `symbol` leads from `state`, and what is written on the way.
    pub fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, &Word)> {
        let moves = &self.moves[state.index()];
        let (edge, word) = moves.get(moves.partition_point(|(edge, _)| edge.last < symbol))?;
        (edge.first <= symbol).then_some((edge.to, word))
    }

    /// The columns of its transition table.
    pub fn columns(&self) -> Vec<Range> {
        self.alphabet.columns(
            self.moves
                .iter()
                .flatten()
                .map(|(edge, _)| (edge.first, edge.last)),
        )
    }

    /// `output` and then what it writes for `word`, or `None` if a move is missing.
    pub(crate) fn translate(
        &self,
        mut output: Word,
        word: &[Symbol],
        steps: &mut Steps,
    ) -> Option<Word> {
        let mut state = Dfa::START;
        for read in 0..=word.len() {
            steps.line(|| {
                format!(
                    "({}, {}, {})",
                    self.states[state.index()],
                    self.alphabet.show(&word[read..]),
                    self.outputs.show(&output)
                )
            });
            let Some(&symbol) = word.get(read) else { break };
            let (next, written) = self.step(state, symbol)?;
            output.extend(written);
            state = next;
        }
        Some(output)
    }

    /// A Moore machine with a state for each state and each word that is written on entering it.
    ///
    /// Its start writes nothing, so it writes exactly what this does.
    pub fn to_moore(&self, steps: &mut Steps) -> Moore {
        let nothing = Word::new();
        let (mut pairs, mut moves) = (vec![(Dfa::START, &nothing)], Vec::new());
        let mut numbers = HashMap::from([(pairs[0], Dfa::START)]);
        while let Some(&(state, _)) = pairs.get(moves.len()) {
            let edges = self.moves[state.index()].iter().map(|(edge, word)| {
                let to = *numbers
                    .entry((edge.to, word))
                    .or_insert(StateId(pairs.len() as u32));
                pairs.extend((to.index() == pairs.len()).then_some((edge.to, word)));
                Edge { to, ..*edge }
            });
            moves.push(edges.collect());
        }
        let (mut states, mut copies) = (Names::default(), vec![Vec::new(); self.states.len()]);
        for &(state, word) in &pairs {
            let (name, word) = (
                &self.states[state.index()],
                self.outputs.spell(word).replace(' ', "_"),
            );
            copies[state.index()].push(states.fresh(&if word.is_empty() {
                name.clone()
            } else {
                format!("{name}_{word}")
            }));
        }
        steps.heading("Mealy to Moore: a copy of each state for each output that enters it");
        let row = |(name, copies): (&String, &Vec<u32>)| {
            vec![
                name.clone(),
                set(copies.iter().map(|&copy| &states[copy as usize])),
            ]
        };
        steps.table(
            ["state", "copies"],
            self.states.iter().zip(&copies).map(row),
        );
        Moore::new(
            self.alphabet.clone(),
            self.outputs.clone(),
            states,
            pairs.iter().map(|pair| pair.1.clone()).collect(),
            moves,
        )
    }

    /// The smallest Mealy machine that writes the same.
    pub fn minimized(&self, steps: &mut Steps) -> Self {
        // A state's label is its row of outputs.
        let (mut words, mut rows) = (Interner::new(), Interner::new());
        let dfa = Dfa::from_states(self.moves.iter().map(|moves| {
            let mut row = Vec::new();
            for (edge, word) in moves {
                let word = number(&mut words, word);
                match &mut row[..] {
                    [.., last, same] if (*last + 1, *same) == (edge.first.0, word) => {
                        *last = edge.last.0
                    }
                    _ => row.extend([edge.first.0, edge.last.0, word]),
                }
            }
            (
                Some(Label(rows.intern(&row).0)),
                moves.iter().map(|(edge, _)| *edge),
            )
        }));
        let minimal = refine(&dfa, &self.states, "outputs", steps);
        let (images, states) = (
            images(&dfa, &minimal),
            inherited_names(&dfa, &self.states, &minimal),
        );
        let moves = states
            .iter()
            .filter_map(|name| self.states.number(name))
            .map(|old| {
                let renumbered = |(edge, word): &(Edge, Word)| {
                    Some((
                        Edge {
                            to: images[edge.to.index()]?,
                            ..*edge
                        },
                        word.clone(),
                    ))
                };
                self.moves[old as usize]
                    .iter()
                    .filter_map(renumbered)
                    .collect()
            });
        Self::new(
            self.alphabet.clone(),
            self.outputs.clone(),
            states.iter().collect(),
            moves.collect(),
        )
    }

    /// The first word over `alphabet`, which has the symbols of both, on which they write different words.
    pub(crate) fn difference(
        &self,
        other: &Self,
        alphabet: &Alphabet,
        limits: Limits,
    ) -> Result<Option<Word>, Refusal> {
        let columns = alphabet.columns(self.columns().into_iter().chain(other.columns()));
        let (mut search, mut pair, mut fuel) = (Search::new(&[0, 0]), Vec::new(), limits.fuel());
        while let Some(id) = search.pop(&mut pair) {
            for (index, &(symbol, _)) in columns.iter().enumerate() {
                let [left, right] = [(self, pair[0]), (other, pair[1])].map(|(machine, state)| {
                    machine.step(StateId(state), machine.alphabet.import(alphabet, symbol))
                });
                fuel.spend(1)?;
                match (left, right) {
                    (None, None) => {}
                    (Some((p, x)), Some((q, y)))
                        if *x == self.outputs.import_word(&other.outputs, y) =>
                    {
                        _ = search.push(index, &[p.0, q.0], &mut fuel)?
                    }
                    _ => {
                        return Ok(Some(
                            search
                                .path(id)
                                .iter()
                                .map(|&(by, _)| columns[by].0)
                                .chain([symbol])
                                .collect(),
                        ));
                    }
                }
            }
        }
        Ok(None)
    }
}
