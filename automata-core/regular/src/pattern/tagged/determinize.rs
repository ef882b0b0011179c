//! The subset construction for tagged automata, with one symbol of look-ahead.
//!
//! Idea: a state is a list of threads in order of preference. The tags in a state's closure are
//! assigned by its moves, and so only for the threads that the next symbol lets go on. We depart
//! from the papers by not searching for a mapping between the registers of two states. Instead each
//! tag has a row of registers, which are handed out in the order of the threads. A state whose
//! closure depends on an assertion becomes a test of it, and each answer leads to a state that
//! knows more.
//! Invariant: states that differ only in the names of their registers have the same key.
//! Cost: exponential at worst, hence the budget.

use regex_syntax::hir::Look;

use super::automaton::{Move, Operation, State, Target};
use super::closure::{Closure, HERE, Knowledge, Untested};
use super::nfa::{Node, TaggedNfa};
use crate::intern::Interner;
use crate::regular::StateId;
use crate::{Budget, Exceeded};

/// The value of a tag that the thread is sure to pass again.
const IRRELEVANT: u32 = u32::MAX - 1;
/// A key begins with this many numbers for its [`Knowledge`], and then has the threads.
const KNOWLEDGE_LENGTH: usize = 3;
/// Moves and operations end up in generated code, so each counts as this many steps.
const STEPS_PER_ENTRY: usize = 10;

/// A tagged DFA whose programs are not yet in order: all operations of one take effect at once.
///
/// The `n`th register of a tag has the number `n * tags + tag`, and the result is in the first.
pub(super) struct Draft {
    pub(super) states: Vec<State>,
    pub(super) programs: Vec<Vec<Operation>>,
}

pub(super) fn determinize(nfa: &TaggedNfa, budget: Budget) -> Result<Draft, Exceeded> {
    let mut builder = Builder {
        nfa,
        tags: nfa.keeps_tag.len(),
        closure: Closure::new(nfa),
        keys: Interner::new(),
        programs: vec![Vec::new()],
        steps: 0,
        budget,
    };
    builder.add_start();
    let mut states = Vec::new();
    while states.len() < builder.keys.len() {
        states.push(builder.expand(states.len() as u32)?);
    }
    Ok(Draft {
        states,
        programs: builder.programs,
    })
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    tags: usize,
    closure: Closure<'a>,
    keys: Interner,
    programs: Vec<Vec<Operation>>,
    steps: usize,
    budget: Budget,
}

impl Builder<'_> {
    fn add_start(&mut self) {
        let mut thread = vec![0; self.tags + 1];
        thread[0] = self.nfa.start;
        let nothing = Knowledge {
            is_ending: false,
            holding: 0,
            failing: 0,
        };
        self.move_to(nothing, &thread, Vec::new());
    }

    /// A move to the state with this knowledge and these threads, which is added if it is new.
    fn move_to(&mut self, known: Knowledge, threads: &[u32], program: Vec<Operation>) -> Move {
        let mut key = vec![known.is_ending.into(), known.holding, known.failing];
        key.extend_from_slice(threads);
        self.steps += key.len();
        let (id, _) = self.keys.intern(&key);
        Move {
            to: Target::State(StateId(id)),
            program: self.add_program(program),
        }
    }

    fn add_program(&mut self, program: Vec<Operation>) -> usize {
        if program.is_empty() {
            return 0;
        }
        self.steps += program.len() * STEPS_PER_ENTRY;
        self.programs.push(program);
        self.programs.len() - 1
    }

    fn check_budget(&self) -> Result<(), Exceeded> {
        let steps = self.steps + self.closure.steps;
        self.budget.check(self.keys.len(), steps)
    }

    fn expand(&mut self, id: u32) -> Result<State, Exceeded> {
        self.steps += self.nfa.alphabet.class_count * STEPS_PER_ENTRY;
        self.check_budget()?;
        let key = self.keys.get(id).to_vec();
        let known = Knowledge {
            is_ending: key[0] != 0,
            holding: key[1],
            failing: key[2],
        };
        let threads = &key[KNOWLEDGE_LENGTH..];
        // At the end of a match, `ending` adds a state only if it needs a test.
        let readers = match self.closure.of(threads, known) {
            Ok(readers) => readers,
            Err(Untested(look)) => return Ok(self.test(look, threads, known)),
        };
        let mut moves = self.reading_moves(&readers)?;
        moves.push(self.ending(threads, known));
        Ok(State { test: None, moves })
    }

    fn test(&mut self, look: Look, threads: &[u32], known: Knowledge) -> State {
        let mut moves = Vec::new();
        for holds in [false, true] {
            let known = known.with(look, holds);
            moves.push(if known.is_ending {
                self.ending(threads, known)
            } else {
                Some(self.move_to(known, threads, Vec::new()))
            });
        }
        State {
            test: Some(look),
            moves,
        }
    }

    /// The move at the end of the match, which leaves each tag's value in its first register.
    fn ending(&mut self, threads: &[u32], mut known: Knowledge) -> Option<Move> {
        known.is_ending = true;
        let Ok(winner) = self.closure.of(threads, known) else {
            return Some(self.move_to(known, threads, Vec::new()));
        };
        let (_, values) = winner.split_first()?;
        let mut program = Vec::new();
        for (tag, &value) in values.iter().enumerate() {
            self.assign(tag, 0, value, &mut program);
        }
        Some(Move {
            to: Target::Accept,
            program: self.add_program(program),
        })
    }

    /// The move on each class.
    fn reading_moves(&mut self, readers: &[u32]) -> Result<Vec<Option<Move>>, Exceeded> {
        let nfa = self.nfa;
        // For each class, where the threads that read it begin in `readers`.
        let mut survivors = vec![Vec::new(); nfa.alphabet.class_count];
        for at in (0..readers.len()).step_by(self.tags + 1) {
            if let Node::Read { set, .. } = nfa.nodes[readers[at] as usize] {
                let classes = &nfa.classes_of_sets[set as usize];
                self.steps += classes.len();
                for &class in classes {
                    survivors[class as usize].push(at as u32);
                }
            }
        }
        // Most classes let the same threads go on as some other class does.
        let mut seen = Interner::new();
        let mut distinct = Vec::new();
        let mut moves = Vec::new();
        for chosen in &survivors {
            if chosen.is_empty() {
                moves.push(None);
                continue;
            }
            let (index, is_new) = seen.intern(chosen);
            if is_new {
                distinct.push(self.advance(readers, chosen));
                self.check_budget()?;
            }
            moves.push(Some(distinct[index as usize]));
        }
        Ok(moves)
    }

    /// The move on which the `chosen` threads of `readers` go on.
    fn advance(&mut self, readers: &[u32], chosen: &[u32]) -> Move {
        let nfa = self.nfa;
        let mut threads = Vec::new();
        let mut program = Vec::new();
        // For each tag, its distinct values in the order of the registers that they move to.
        let mut values_of_tags = vec![Vec::new(); self.tags];
        let mut targets = Interner::new();
        for &at in chosen {
            let thread = &readers[at as usize..][..=self.tags];
            let Node::Read { next, .. } = nfa.nodes[thread[0] as usize] else {
                unreachable!("only a thread that reads is chosen");
            };
            let (_, is_first) = targets.intern(&[next]);
            if !is_first {
                continue;
            }
            threads.push(next);
            for (tag, values) in values_of_tags.iter_mut().enumerate() {
                if nfa.keeps_tag[tag][next as usize] {
                    threads.push(self.place(tag, thread[1 + tag], values, &mut program));
                } else {
                    threads.push(IRRELEVANT);
                }
            }
        }
        let after_a_symbol = Knowledge {
            is_ending: false,
            holding: 0,
            failing: Look::Start.as_repr(),
        };
        self.move_to(after_a_symbol, &threads, program)
    }

    /// Which of the tag's registers holds `value` after a move. `placed` has the values so far.
    fn place(
        &mut self,
        tag: usize,
        value: u32,
        placed: &mut Vec<u32>,
        program: &mut Vec<Operation>,
    ) -> u32 {
        self.steps += placed.len();
        if let Some(index) = placed.iter().position(|&known| known == value) {
            return index as u32;
        }
        let index = placed.len() as u32;
        placed.push(value);
        self.assign(tag, index, value, program);
        index
    }

    /// Adds the operation that puts `value` into the tag's register at `index`, unless it is there.
    fn assign(&self, tag: usize, index: u32, value: u32, program: &mut Vec<Operation>) {
        let register = |index: u32| index * self.tags as u32 + tag as u32;
        if value != index {
            program.push(Operation {
                to: register(index),
                from: (value != HERE).then(|| register(value)),
            });
        }
    }
}
