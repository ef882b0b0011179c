//! Minimization by table filling (Huffman, 1954; Moore, 1956).
//!
//! Idea: a pair of states is marked if ε tells them apart, or if some symbol takes them to a marked pair.
//! Invariant: round k marks the pairs whose shortest separating word has k symbols.
//! Cost: up to n rounds over n² pairs. It is the lesson, and the oracle for partition refinement.

use super::{Automaton, Builder};
use crate::kernel::regular::{Dfa, ShortestWords, StateId};
use crate::workbench::words::{Symbol, Word, joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// The reachable states in order, and a dead one if a move is missing.
struct Pairs {
    names: Vec<String>,
    accepts: Vec<bool>,
    symbols: Word,
    next: Vec<Vec<usize>>,
    /// For a marked pair, its round and the column of its word's first symbol.
    marks: Vec<Vec<Option<(u32, u32)>>>,
}

impl Pairs {
    fn mark(&self, a: usize, b: usize) -> Option<(u32, u32)> {
        if a == b {
            None
        } else {
            self.marks[a.max(b)][a.min(b)]
        }
    }

    /// Returns the number of the last round that marked a pair.
    fn fill(&mut self, limits: Limits) -> Result<u32, Refusal> {
        let (count, mut fuel) = (self.next.len(), limits.fuel());
        fuel.spend(count.saturating_mul(count).saturating_mul(2))?;
        self.marks = (0..count)
            .map(|a| {
                (0..a)
                    .map(|b| (self.accepts[a] != self.accepts[b]).then_some((0, 0)))
                    .collect()
            })
            .collect();
        for round in 1.. {
            let mut marked = false;
            for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
                fuel.spend(1)?;
                if self.marks[a][b].is_none() {
                    fuel.spend(self.symbols.len())?;
                    let parts = |(&a, &b)| self.mark(a, b).is_some_and(|mark| mark.0 < round);
                    let column = self.next[a].iter().zip(&self.next[b]).position(parts);
                    self.marks[a][b] = column.map(|column| (round, column as u32));
                    marked |= column.is_some();
                }
            }
            if !marked {
                return Ok(round - 1);
            }
        }
        unreachable!("each round marks a pair")
    }

    fn separating_word(&self, mut a: usize, mut b: usize) -> Option<Word> {
        let mut word = Word::new();
        while let (1.., column) = self.mark(a, b)? {
            word.push(self.symbols[column as usize]);
            (a, b) = (self.next[a][column as usize], self.next[b][column as usize]);
        }
        Some(word)
    }

    /// For each state, the first one that no word of up to `length` symbols tells from it.
    fn leaders(&self, length: u32) -> Vec<usize> {
        let leader = |a| {
            (0..a)
                .find(|&b| self.mark(a, b).is_none_or(|mark| mark.0 > length))
                .unwrap_or(a)
        };
        (0..self.next.len()).map(leader).collect()
    }

    fn classes(&self, length: u32) -> String {
        let mut classes = vec![Vec::new(); self.names.len()];
        self.leaders(length)
            .into_iter()
            .zip(&self.names)
            .for_each(|(leader, name)| classes[leader].push(name));
        joined(
            classes.iter().filter(|class| !class.is_empty()).map(set),
            " ",
        )
    }
}

impl Automaton {
    /// The minimal DFA by table filling. `steps` gets a shortest word that separates each pair of states.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, or the table that of steps.
    pub fn minimized_by_table_filling(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let complete = self.determinized(limits, steps)?.completed(limits)?;
        let ((dfa, names), columns) = (
            complete.as_dfa().expect("it was made deterministic"),
            complete.columns(),
        );
        let mut states = ShortestWords::of(&dfa).order;
        states.sort_unstable();
        let place = |state: StateId, symbol: Symbol| {
            dfa.step(state, symbol)
                .and_then(|to| states.binary_search(&to).ok())
        };
        let mut pairs = Pairs {
            names: states
                .iter()
                .map(|state| names[state.index()].clone())
                .collect(),
            accepts: states
                .iter()
                .map(|&state| dfa.label(state).is_some())
                .collect(),
            symbols: columns.iter().map(|column| column.0).collect(),
            next: states
                .iter()
                .map(|&state| {
                    columns
                        .iter()
                        .filter_map(|column| place(state, column.0))
                        .collect()
                })
                .collect(),
            marks: Vec::new(),
        };
        let rounds = pairs.fill(limits)?;

        steps.heading("Table filling: a shortest word that separates each pair, or = if none does");
        if states.len() < dfa.state_count() {
            let unreachable = dfa
                .states()
                .filter(|state| states.binary_search(state).is_err());
            steps.line(|| {
                format!(
                    "Unreachable, and left out: {}",
                    set(unreachable.map(|state| &names[state.index()]))
                )
            });
        }
        let cell = |a, b| {
            pairs
                .separating_word(a, b)
                .map_or("=".into(), |word| self.alphabet.show(&word))
        };
        let rows = (1..states.len()).map(|a| {
            [pairs.names[a].clone()]
                .into_iter()
                .chain((0..a).map(|b| cell(a, b)))
                .collect()
        });
        steps.table(
            [""].into_iter()
                .chain(pairs.names[..states.len() - 1].iter().map(String::as_str)),
            rows,
        );
        steps.lines(
            (0..=rounds).map(|length| format!("{length}-equivalence: {}", pairs.classes(length))),
        );

        let leaders = pairs.leaders(rounds);
        let is_dead = |state: usize| {
            !pairs.accepts[state] && pairs.next[state].iter().all(|&to| leaders[to] == state)
        };
        let mut builder = Builder::default();
        builder.alphabet = self.alphabet.clone();
        let start = builder.state(&pairs.names[Dfa::START.index()]);
        builder.start(start);
        for state in (0..states.len()).filter(|&state| leaders[state] == state && !is_dead(state)) {
            let from = builder.state(&pairs.names[state]);
            builder
                .accepting
                .extend(pairs.accepts[state].then_some(from));
            for (&column, to) in columns
                .iter()
                .zip(&pairs.next[state])
                .filter(|&(_, &to)| !is_dead(leaders[to]))
            {
                let to = builder.state(&pairs.names[leaders[*to]]);
                builder.edge(from, column, to);
            }
        }
        Ok(builder.build())
    }
}
