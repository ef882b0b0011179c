//! Pushdown automata (PDAs) with one stack or several, and counter machines.
//!
//! A move may read one symbol of the input. On each stack it pops a word and pushes another. A
//! machine accepts once it has read all its input, either in an accepting state or, if it has no
//! such notion, with every stack empty.
//!
//! ```
//! use automata_core::pushdown::{Move, Pda};
//! use automata_core::work::{Limits, Steps, Verdict};
//!
//! // Balanced brackets, accepted by empty stack.
//! let mut pda = Pda::new("q", 1);
//! pda.accepting = None;
//! let mark = pda.stack_symbols.add("X");
//! for (name, pop, push) in [("(", vec![], vec![mark]), (")", vec![mark], vec![])] {
//!     let read = Some(pda.alphabet.add(name));
//!     pda.moves.push(Move { from: 0, read, to: 0, stacks: vec![(pop, push)] });
//! }
//!
//! let run = |text| pda.run(&pda.alphabet.split(text), Limits::default(), &mut Steps::off());
//! assert_eq!(run("(()())"), Verdict::Accept);
//! assert_eq!(run("(()"), Verdict::Reject);
//! ```

mod acceptance;
mod all_triples;
mod computation_tree;
mod counter;
mod determinism;
mod from_finite;
mod from_grammar;
mod from_greibach;
mod run;
mod search;
mod stack_graph;
mod to_grammar;

pub use counter::{CounterMachine, CounterMove, Test};
pub(crate) use search::ComputationSearch;
pub(crate) use stack_graph::GraphRecognizer;

use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined};
use crate::workbench::work::{Limits, Refusal};

/// The number of the start state in every machine.
const START: u32 = 0;

/// A move counts as this many symbols against the limit of size: two states, the symbol that it
/// reads, and what it pops and pushes.
const MOVE_SIZE: usize = 5;

/// A pushdown automaton. State 0 is the start, and stacks are written top first.
///
/// The algorithms panic if a move uses a state that has no name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pda {
    /// The symbols that it reads.
    pub alphabet: Alphabet,
    /// The symbols that its stacks hold.
    pub stack_symbols: Alphabet,
    /// The names of the states.
    pub states: Names,
    /// What each stack holds at the start. There is at least one stack.
    pub stacks: Vec<Word>,
    /// The accepting states, or `None` if the machine accepts when its stacks are empty.
    pub accepting: Option<Vec<u32>>,
    /// The moves.
    pub moves: Vec<Move>,
}

/// A move of a [`Pda`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The state before the move.
    pub from: u32,
    /// The symbol that it reads, or `None` for an ε-move.
    pub read: Option<Symbol>,
    /// The state after the move.
    pub to: u32,
    /// For each stack, the word that is popped and the word that is then pushed.
    pub stacks: Vec<(Word, Word)>,
}

impl Move {
    /// Returns how many symbols it pops and pushes on all stacks together.
    fn stack_work(&self) -> usize {
        let changes = self.stacks.iter();
        changes.map(|(pop, push)| pop.len() + push.len()).sum()
    }
}

impl Pda {
    /// Creates a machine with no moves and no accepting state, whose start is called `start`. It
    /// has `stacks` empty stacks, but at least one.
    pub fn new(start: &str, stacks: usize) -> Self {
        Self {
            alphabet: Alphabet::default(),
            stack_symbols: Alphabet::default(),
            states: Names::from_iter([start]),
            stacks: vec![Word::new(); stacks.max(1)],
            accepting: Some(Vec::new()),
            moves: Vec::new(),
        }
    }

    /// Returns what a move reads, pops and pushes, as it is written on an arrow: `a, Z → AZ`.
    pub fn label(&self, by: &Move) -> String {
        let changes = by.stacks.iter().map(|(pop, push)| {
            let pop = self.stack_symbols.show(pop);
            let push = self.stack_symbols.show(push);
            format!("{pop} → {push}")
        });
        let read = self.alphabet.show(by.read.as_slice());
        format!("{read}, {}", joined(changes, "; "))
    }

    /// Returns a move with its states as text: `p to q on a, Z → AZ`.
    pub fn show_move(&self, by: &Move) -> String {
        let from = &self.states[by.from as usize];
        let to = &self.states[by.to as usize];
        format!("{from} to {to} on {}", self.label(by))
    }

    /// Returns a move of a machine with one stack as textbooks write it: `δ(p, a, Z) ∋ (q, AZ)`.
    fn show_delta(&self, by: &Move) -> String {
        let from = &self.states[by.from as usize];
        let to = &self.states[by.to as usize];
        let read = self.alphabet.show(by.read.as_slice());
        let (pop, push) = &by.stacks[0];
        let pop = self.stack_symbols.show(pop);
        let push = self.stack_symbols.show(push);
        format!("δ({from}, {read}, {pop}) ∋ ({to}, {push})")
    }

    /// Adds a move that leaves all stacks alone. Returns what it pops and pushes on each, for the
    /// caller to fill in.
    pub(crate) fn add_move(
        &mut self,
        from: u32,
        read: Option<Symbol>,
        to: u32,
    ) -> &mut [(Word, Word)] {
        let index = self.moves.len();
        self.moves.push(Move {
            from,
            read,
            to,
            stacks: vec![(Word::new(), Word::new()); self.stacks.len()],
        });
        &mut self.moves[index].stacks
    }

    /// Refuses a machine under construction that has outgrown the limit of size.
    pub(crate) fn check_size(&self, limits: Limits) -> Result<(), Refusal> {
        limits.check_size("the PDA", MOVE_SIZE * self.moves.len())
    }

    /// Returns the positions in `moves` of the moves from each state.
    fn moves_by_state(&self) -> Vec<Vec<usize>> {
        let mut moves = vec![Vec::new(); self.states.len()];
        for (index, by) in self.moves.iter().enumerate() {
            moves[by.from as usize].push(index);
        }
        moves
    }

    fn accepts_by_empty_stack(&self) -> bool {
        self.accepting.is_none()
    }

    /// Returns, for each state, whether an accepting computation may end in it.
    fn final_states(&self) -> Vec<bool> {
        let mut is_final = vec![self.accepts_by_empty_stack(); self.states.len()];
        for &state in self.accepting.iter().flatten() {
            is_final[state as usize] = true;
        }
        is_final
    }
}
