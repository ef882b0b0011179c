//! Pushdown automata with one stack or several, and counter machines.

mod acceptance;
mod counter;
mod determinism;
mod grammars;
mod membership;
mod search;

pub use counter::{CounterMachine, CounterMove, Test};
pub(crate) use membership::Membership;

use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined};

/// A pushdown automaton. State 0 is the start. Stacks are written top first.
///
/// The algorithms panic on one that uses a state without a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pda {
    /// What it reads.
    pub alphabet: Alphabet,
    /// What its stacks hold.
    pub stack_symbols: Alphabet,
    /// The states.
    pub states: Names,
    /// What each stack starts with. There is at least one.
    pub stacks: Vec<Word>,
    /// The accepting states, or `None` if it accepts when its stacks are empty.
    pub accepting: Option<Vec<u32>>,
    /// The moves.
    pub moves: Vec<Move>,
}

/// A move of a [`Pda`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The state before.
    pub from: u32,
    /// The symbol that it reads, if any.
    pub read: Option<Symbol>,
    /// The state after.
    pub to: u32,
    /// For each stack, what is popped and then what is pushed.
    pub stacks: Vec<(Word, Word)>,
}

impl Pda {
    /// A machine with no moves and `stacks` empty stacks, whose start is called `start`. No state accepts.
    pub fn new(start: &str, stacks: usize) -> Self {
        Self {
            alphabet: Alphabet::default(),
            stack_symbols: Alphabet::default(),
            states: [start].into_iter().collect(),
            stacks: vec![Word::new(); stacks.max(1)],
            accepting: Some(Vec::new()),
            moves: Vec::new(),
        }
    }

    /// What a move reads, pops and pushes, as on an arrow: `a, Z → A Z`.
    pub fn label(&self, by: &Move) -> String {
        let show = |word| self.stack_symbols.show(word);
        let stacks = by
            .stacks
            .iter()
            .map(|(pop, push)| format!("{} → {}", show(pop), show(push)));
        format!(
            "{}, {}",
            self.alphabet.show(by.read.as_slice()),
            joined(stacks, "; ")
        )
    }

    /// A move with its states.
    pub fn show_move(&self, by: &Move) -> String {
        format!(
            "{} to {} on {}",
            self.states[by.from as usize],
            self.states[by.to as usize],
            self.label(by)
        )
    }

    /// Adds a move that changes only the stack numbered `stack`.
    pub(crate) fn add(
        &mut self,
        from: u32,
        read: Option<Symbol>,
        stack: usize,
        pop: &[Symbol],
        push: &[Symbol],
        to: u32,
    ) {
        let mut stacks = vec![(Word::new(), Word::new()); self.stacks.len()];
        stacks[stack] = (pop.into(), push.into());
        self.moves.push(Move {
            from,
            read,
            to,
            stacks,
        });
    }

    fn by_state(&self) -> Vec<Vec<usize>> {
        let mut moves = vec![Vec::new(); self.states.len()];
        self.moves
            .iter()
            .enumerate()
            .for_each(|(index, by)| moves[by.from as usize].push(index));
        moves
    }

    /// For each state, whether a run may end in it.
    fn ends(&self) -> Vec<bool> {
        let mut ends = vec![self.accepting.is_none(); self.states.len()];
        self.accepting
            .iter()
            .flatten()
            .for_each(|&state| ends[state as usize] = true);
        ends
    }
}
