//! Verdicts of earlier simulations, kept for as long as the states that they depend on.
//!
//! The stack is divided into blocks of [`BLOCK`] slots. Each block has a few rows here. A row holds
//! the answers to one [`Question`], with two bits for each terminal. They depend only on the states
//! in that block and below it.

use core::marker::PhantomData;

use super::list::List;
use super::tables::{Tables, Target, Terminal};
use super::verdict::{Position, Verdict};

/// The slots in a block. A larger block would save memory and make each query walk further.
pub(super) const BLOCK: usize = 8;

/// A row begins with its question, in this many numbers.
const KEY_LENGTH: usize = 2;
/// The key of a row that is not in use.
const FREE: [u32; KEY_LENGTH] = [0, 0];
/// How many answers fit in a number.
const ANSWERS_PER_NUMBER: usize = 16;

/// Something that can be asked about each terminal.
#[derive(Clone, Copy, Debug)]
pub(super) enum Question {
    /// How does a simulation end that has come to this position, with the terminal as its last?
    Simulation(Position),
    /// The same, if the terminal `first` has yet to be shifted before that one.
    Pair { position: Position, first: Terminal },
    /// Does any state in this block, or below it, take `error` and then the terminal?
    Recovery { block: usize },
}

impl Question {
    #[inline]
    fn block(self) -> usize {
        match self {
            Self::Simulation(position) | Self::Pair { position, .. } => position.depth / BLOCK,
            Self::Recovery { block } => block,
        }
    }

    /// Numbers that tell this question from the others of its block, and from [`FREE`].
    #[inline]
    fn key(self) -> [u32; KEY_LENGTH] {
        let (position, first) = match self {
            Self::Simulation(position) => (position, 0),
            Self::Pair { position, first } => (position, first.0 as usize + 1),
            Self::Recovery { .. } => return [0, 1],
        };
        // At least one terminal is left, so this is not 0.
        let place = (position.terminals_left + first) * BLOCK + position.depth % BLOCK;
        let target = match position.target {
            Target::Enter(state) => 2 * state.0,
            Target::Reduce(production) => 2 * production.0 + 1,
        };
        [place as u32, target]
    }
}

/// The rows of all blocks, in one flat list.
pub(crate) struct Memo<T: Tables> {
    numbers: List<T::Numbers>,
    /// Every block has this many rows. How many it can need depends only on the grammar.
    rows_per_block: usize,
    tables: PhantomData<fn() -> T>,
}

impl<T: Tables> Default for Memo<T> {
    fn default() -> Self {
        Self {
            numbers: List::default(),
            rows_per_block: 2,
            tables: PhantomData,
        }
    }
}

impl<T: Tables> Memo<T> {
    #[inline(always)]
    fn row_length() -> usize {
        KEY_LENGTH + (T::columns() as usize).div_ceil(ANSWERS_PER_NUMBER)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    /// Forgets all that depends on the state in `slot`, or on those above it.
    pub(super) fn forget_from(&mut self, slot: usize) {
        self.numbers.truncate(slot / BLOCK * self.block_length());
    }

    pub(super) fn get(&self, question: Question, terminal: Terminal) -> Option<Verdict> {
        let row = self.find_row(question.block(), question.key())?;
        let (index, shift) = Self::locate(row, terminal);
        match (self.numbers[index] >> shift) & 0b11 {
            0 => None,
            1 => Some(Verdict::Rejected),
            2 => Some(Verdict::TakenAtOnce),
            _ => Some(Verdict::TakenAfterReducing),
        }
    }

    pub(super) fn insert(&mut self, question: Question, terminal: Terminal, verdict: Verdict) {
        let bits = match verdict {
            Verdict::Rejected => 1,
            Verdict::TakenAtOnce => 2,
            Verdict::TakenAfterReducing => 3,
        };
        let row = match self.find_row(question.block(), question.key()) {
            Some(row) => row,
            None => self.add_row(question),
        };
        let (index, shift) = Self::locate(row, terminal);
        self.numbers[index] |= bits << shift;
    }

    fn block_length(&self) -> usize {
        self.rows_per_block * Self::row_length()
    }

    /// The index of the number that holds a row's answer for `terminal`, and the bit within it.
    fn locate(row: usize, terminal: Terminal) -> (usize, usize) {
        let column = terminal.0 as usize;
        let index = row + KEY_LENGTH + column / ANSWERS_PER_NUMBER;
        (index, 2 * (column % ANSWERS_PER_NUMBER))
    }

    /// Where the first row of `block` with this key begins.
    fn find_row(&self, block: usize, key: [u32; KEY_LENGTH]) -> Option<usize> {
        let start = block * self.block_length();
        let rows = self.numbers.get(start..start + self.block_length())?;
        let found = rows
            .chunks_exact(Self::row_length())
            .position(|row| row[..KEY_LENGTH] == key)?;
        Some(start + found * Self::row_length())
    }

    fn add_row(&mut self, question: Question) -> usize {
        let block = question.block();
        loop {
            self.numbers.pad((block + 1) * self.block_length(), 0);
            if let Some(row) = self.find_row(block, FREE) {
                self.numbers[row..row + KEY_LENGTH].copy_from_slice(&question.key());
                return row;
            }
            // The answers are worked out again as they are needed. This happens only a few times
            // in a whole parse, since the room doubles each time.
            self.rows_per_block *= 2;
            self.numbers.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::lr::tables::{Action, Nonterminal, Production, Shape, State};

    /// A memo reads only the number of terminals. With this many, a row has several numbers.
    struct FortyTerminals;

    impl Tables for FortyTerminals {
        type Numbers = Vec<u32>;
        type Vec<T> = Vec<T>;

        const START: State = State(0);
        const END: Terminal = Terminal(39);

        fn action(_: State, _: Terminal) -> Action {
            unreachable!("a memo does not parse")
        }

        fn goto(_: State, _: Nonterminal) -> Target {
            unreachable!("a memo does not parse")
        }

        fn shape(_: Production) -> Shape {
            unreachable!("a memo does not parse")
        }
    }

    const BLOCKS: usize = 3;

    /// Two questions for each block, which is as many as a new memo has rows for.
    fn questions() -> Vec<Question> {
        let mut questions = Vec::new();
        for block in 0..BLOCKS {
            questions.push(Question::Recovery { block });
            questions.push(Question::Simulation(Position {
                depth: block * BLOCK + 1,
                target: Target::Enter(State(5)),
                terminals_left: 1,
            }));
        }
        questions
    }

    /// An answer for each question and terminal, with gaps where none is known.
    fn answers() -> Vec<(Question, Terminal, Option<Verdict>)> {
        let mut random = fastrand::Rng::with_seed(0);
        let choices = [
            None,
            Some(Verdict::Rejected),
            Some(Verdict::TakenAtOnce),
            Some(Verdict::TakenAfterReducing),
        ];
        let mut answers = Vec::new();
        for question in questions() {
            for terminal in (0..=FortyTerminals::END.0).map(Terminal) {
                answers.push((question, terminal, random.choice(choices).unwrap()));
            }
        }
        answers
    }

    #[test]
    fn each_answer_is_kept_until_its_block_is_forgotten() {
        let mut memo = Memo::<FortyTerminals>::default();
        for (question, terminal, answer) in answers() {
            if let Some(verdict) = answer {
                memo.insert(question, terminal, verdict);
            }
        }
        for kept_blocks in (0..=BLOCKS).rev() {
            memo.forget_from(kept_blocks * BLOCK + 1);
            for (question, terminal, answer) in answers() {
                let expected = answer.filter(|_| question.block() < kept_blocks);
                assert_eq!(memo.get(question, terminal), expected, "{question:?}");
            }
        }
    }
}
