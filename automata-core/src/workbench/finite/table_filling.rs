//! Minimization by table filling (Huffman, 1954; Moore, 1956).
//!
//! Idea: a pair of states is marked if ε tells them apart, or if some symbol takes them to a marked
//! pair. States whose pair is never marked are equivalent.
//! Invariant: round k marks the pairs whose shortest separating word has k symbols.
//! Cost: up to n rounds over n² pairs. This is the method that courses teach, and the tests use it
//! as an oracle for partition refinement.

use super::automaton::Automaton;
use super::builder::Builder;
use crate::kernel::regular::{Dfa, ShortestWords, StateId};
use crate::workbench::words::{Alphabet, Range, Word, joined, set};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// What becomes of the states that no word leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unreachable {
    LeftOut,
    /// They are in the table, and their classes are in the result.
    Kept,
}

impl Automaton {
    /// The minimal DFA, found by table filling.
    ///
    /// `steps` gets a shortest word that separates each pair of states.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, or the table that of steps.
    pub fn minimized_by_table_filling(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        self.merged_by_table_filling(Unreachable::LeftOut, limits, steps)
    }

    /// A DFA with one state for each class of equivalent states.
    pub(crate) fn merged_by_table_filling(
        &self,
        unreachable: Unreachable,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let complete = self.determinized(limits, steps)?.completed(limits)?;
        let dfa = CompleteDfa::new(&complete, unreachable);
        let table = PairTable::fill(&dfa, &mut limits.fuel())?;
        table.report(&self.alphabet, steps);
        Ok(table.merged_automaton(&self.alphabet))
    }
}

/// A DFA in which every state has a move for every column. State 0 is the start.
struct CompleteDfa {
    columns: Vec<Range>,
    states: Vec<State>,
    unreachable: Unreachable,
    unreachable_names: Vec<String>,
}

struct State {
    name: String,
    accepts: bool,
    /// The target for each column.
    targets: Vec<usize>,
}

impl CompleteDfa {
    fn new(complete: &Automaton, unreachable: Unreachable) -> Self {
        let (dfa, names) = complete.as_dfa().expect("it was made deterministic");
        let columns = complete.columns();
        let mut reachable = ShortestWords::of(&dfa).order;
        reachable.sort_unstable();
        let new_number = |state: StateId| match unreachable {
            Unreachable::LeftOut => reachable.binary_search(&state).ok(),
            Unreachable::Kept => Some(state.index()),
        };

        let mut states = Vec::new();
        let mut unreachable_names = Vec::new();
        for (state, name) in dfa.states().zip(names) {
            if reachable.binary_search(&state).is_err() {
                unreachable_names.push(name.clone());
            }
            if new_number(state).is_none() {
                continue;
            }
            let target = |&(symbol, _): &Range| {
                let target = dfa.step(state, symbol).and_then(new_number);
                target.expect("the DFA is complete")
            };
            states.push(State {
                name,
                accepts: dfa.label(state).is_some(),
                targets: columns.iter().map(target).collect(),
            });
        }
        Self {
            columns,
            states,
            unreachable,
            unreachable_names,
        }
    }
}

/// Why two states are not equivalent.
#[derive(Clone, Copy)]
struct Mark {
    /// The length of a shortest word that separates them.
    round: u32,
    /// The column of that word's first symbol. It means nothing in round 0.
    column: u32,
}

struct PairTable<'a> {
    dfa: &'a CompleteDfa,
    /// The lower triangle of the table: `marks[a][b]` exists for `b < a`.
    marks: Vec<Vec<Option<Mark>>>,
    /// The last round that marked a pair.
    last_round: u32,
}

impl<'a> PairTable<'a> {
    fn fill(dfa: &'a CompleteDfa, fuel: &mut Fuel) -> Result<Self, Refusal> {
        // The table's memory is paid for before it is allocated.
        let count = dfa.states.len();
        fuel.spend(count.saturating_mul(count).saturating_mul(2))?;
        let mut table = Self::separated_by_acceptance(dfa);
        while table.mark_round(table.last_round + 1, fuel)? {
            table.last_round += 1;
        }
        Ok(table)
    }

    fn separated_by_acceptance(dfa: &'a CompleteDfa) -> Self {
        let by_epsilon = Mark {
            round: 0,
            column: 0,
        };
        let mut marks = Vec::new();
        for (number, state) in dfa.states.iter().enumerate() {
            let mark = |other: &State| (other.accepts != state.accepts).then_some(by_epsilon);
            marks.push(dfa.states[..number].iter().map(mark).collect());
        }
        Self {
            dfa,
            marks,
            last_round: 0,
        }
    }

    /// Marks each pair that a symbol takes to a pair of an earlier round. Says if it marked any.
    fn mark_round(&mut self, round: u32, fuel: &mut Fuel) -> Result<bool, Refusal> {
        let mut has_marked = false;
        for a in 0..self.dfa.states.len() {
            for b in 0..a {
                fuel.spend(1)?;
                if self.marks[a][b].is_some() {
                    continue;
                }
                fuel.spend(self.dfa.columns.len())?;
                if let Some(column) = self.separating_column(a, b, round) {
                    self.marks[a][b] = Some(Mark { round, column });
                    has_marked = true;
                }
            }
        }
        Ok(has_marked)
    }

    fn separating_column(&self, a: usize, b: usize, round: u32) -> Option<u32> {
        let states = &self.dfa.states;
        let mut targets = states[a].targets.iter().zip(&states[b].targets);
        let column = targets.position(|(&a, &b)| self.are_separated_within(a, b, round - 1))?;
        Some(column as u32)
    }

    fn mark(&self, a: usize, b: usize) -> Option<Mark> {
        if a == b {
            return None;
        }
        self.marks[a.max(b)][a.min(b)]
    }

    /// Whether a word of at most `length` symbols tells `a` from `b`.
    fn are_separated_within(&self, a: usize, b: usize, length: u32) -> bool {
        self.mark(a, b).is_some_and(|mark| mark.round <= length)
    }

    fn separating_word(&self, mut a: usize, mut b: usize) -> Option<Word> {
        let mut word = Word::new();
        loop {
            let mark = self.mark(a, b)?;
            if mark.round == 0 {
                return Some(word);
            }
            let column = mark.column as usize;
            let (symbol, _) = self.dfa.columns[column];
            word.push(symbol);
            a = self.dfa.states[a].targets[column];
            b = self.dfa.states[b].targets[column];
        }
    }

    /// For each state, the first state that no word of at most `length` symbols tells from it.
    fn representatives(&self, length: u32) -> Vec<usize> {
        let representative = |state| {
            let mut earlier = 0..state;
            let alike = earlier.find(|&other| !self.are_separated_within(state, other, length));
            alike.unwrap_or(state)
        };
        (0..self.dfa.states.len()).map(representative).collect()
    }

    /// The automaton with one state for each class of equivalent states, except the dead class.
    fn merged_automaton(&self, alphabet: &Alphabet) -> Automaton {
        let states = &self.dfa.states;
        let representatives = self.representatives(self.last_round);
        let is_dead = |class: usize| {
            let stays = |&target: &usize| representatives[target] == class;
            !states[class].accepts && states[class].targets.iter().all(stays)
        };
        let is_kept: Vec<bool> = (0..states.len())
            .map(|state| representatives[state] == state && !is_dead(state))
            .collect();

        let mut builder = Builder::over(alphabet);
        let start = builder.state(&states[Dfa::START.index()].name);
        builder.start(start);
        for (number, state) in states.iter().enumerate() {
            if !is_kept[number] {
                continue;
            }
            let from = builder.state(&state.name);
            if state.accepts {
                builder.accept(from);
            }
            for (&column, &target) in self.dfa.columns.iter().zip(&state.targets) {
                let target = representatives[target];
                if is_kept[target] {
                    let to = builder.state(&states[target].name);
                    builder.edge(from, column, to);
                }
            }
        }
        builder.build()
    }

    fn report(&self, alphabet: &Alphabet, steps: &mut Steps) {
        steps.heading("Table filling: a shortest word that separates each pair, or = if none does");
        let unreachable = &self.dfa.unreachable_names;
        if !unreachable.is_empty() {
            let fate = match self.dfa.unreachable {
                Unreachable::LeftOut => "and left out",
                Unreachable::Kept => "but kept",
            };
            steps.line(|| format!("Unreachable, {fate}: {}", set(unreachable)));
        }

        // The triangle has no column for the last state, and no row for the first.
        let states = &self.dfa.states;
        let mut header = vec![""];
        header.extend(states[..states.len() - 1].iter().map(|state| &*state.name));
        let rows = (1..states.len()).map(|state| self.row(state, alphabet));
        steps.table(header, rows);

        for length in 0..=self.last_round {
            steps.line(|| format!("{length}-equivalence: {}", self.classes_text(length)));
        }
    }

    fn row(&self, state: usize, alphabet: &Alphabet) -> Vec<String> {
        let mut row = vec![self.dfa.states[state].name.clone()];
        for other in 0..state {
            row.push(match self.separating_word(state, other) {
                Some(word) => alphabet.show(&word),
                None => "=".to_owned(),
            });
        }
        row
    }

    /// The classes of states that no word of at most `length` symbols tells apart.
    fn classes_text(&self, length: u32) -> String {
        let mut classes = vec![Vec::new(); self.dfa.states.len()];
        for (state, representative) in self.dfa.states.iter().zip(self.representatives(length)) {
            classes[representative].push(&state.name);
        }
        classes.retain(|class| !class.is_empty());
        joined(classes.iter().map(set), " ")
    }
}
