//! A pushdown automaton as a Turing machine, with a tape for the input and one for each stack.
//!
//! Idea: a stack lies on its tape with its top at the left. A pop blanks the cell and moves right.
//! A push moves left and then writes. Each move of the automaton becomes a chain of such steps, in
//! which one head acts at a time.
//! Invariant: between chains, a stack's head is on its top symbol, or on a blank if it is empty.
//! Cost: linear in the symbols that the moves read, pop and push, times the number of stacks.

use super::Direction::{Left, Right, Stay};
use super::{Action, Direction, Read, Rule, START, TuringMachine};
use crate::workbench::pushdown::Pda;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

const INPUT_HEAD: usize = 0;

/// What a head does in a step in which another one acts.
const IDLE: Action = Action {
    read: Read::Any,
    write: None,
    direction: Stay,
};

impl TuringMachine {
    /// Returns a machine for the language of `pda`. Its rules have wildcards, and it has a choice
    /// wherever a state of `pda` has several moves.
    ///
    /// # Errors
    /// If the machine outgrows the limit of size.
    pub fn from_pda(pda: &Pda, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        steps.heading(
            "PDA to Turing machine: the first tape holds the input, and each further tape a stack",
        );
        let mut construction = Construction::new(pda, limits);
        construction.add_initial_stacks()?;
        construction.add_moves()?;
        construction.add_acceptance()?;
        Ok(construction.machine)
    }
}

/// Steps that are made one after the other, each by one head.
#[derive(Default)]
struct Chain(Vec<(usize, Action)>);

impl Chain {
    fn add(&mut self, head: usize, read: Read, write: Option<Symbol>, direction: Direction) {
        let action = Action {
            read,
            write,
            direction,
        };
        self.0.push((head, action));
    }
}

struct Construction<'a> {
    pda: &'a Pda,
    machine: TuringMachine,
    /// The machine's state for each state of the automaton.
    copies: Vec<u32>,
    accept: u32,
    limits: Limits,
}

impl<'a> Construction<'a> {
    fn new(pda: &'a Pda, limits: Limits) -> Self {
        let mut symbols = pda.alphabet.clone();
        symbols.add_all(&pda.stack_symbols);
        let blank = symbols.fresh("_");
        let mut machine = TuringMachine::one_head_skeleton(symbols, blank, pda.alphabet.clone());
        machine.heads += pda.stacks.len();

        machine.states.add("begin");
        let copies = Vec::from_iter(pda.states.iter().map(|name| machine.states.fresh(name)));
        let accept = machine.states.fresh("accept");
        machine.accepting.push(accept);
        Self {
            pda,
            machine,
            copies,
            accept,
            limits,
        }
    }

    fn add_initial_stacks(&mut self) -> Result<(), Refusal> {
        let mut chain = Chain::default();
        for (head, contents) in (INPUT_HEAD + 1..).zip(&self.pda.stacks) {
            self.push(&mut chain, head, contents);
        }
        self.add_chain(START, chain, self.copies[0])
    }

    fn add_moves(&mut self) -> Result<(), Refusal> {
        for by in &self.pda.moves {
            let mut chain = Chain::default();
            if let Some(symbol) = by.read {
                chain.add(INPUT_HEAD, Read::Is(symbol), None, Right);
            }
            for (head, (pop, push)) in (INPUT_HEAD + 1..).zip(&by.stacks) {
                self.pop(&mut chain, head, pop);
                self.push(&mut chain, head, push);
            }
            let from = self.copies[by.from as usize];
            let to = self.copies[by.to as usize];
            self.add_chain(from, chain, to)?;
        }
        Ok(())
    }

    /// Lets the machine accept once it has read all its input, in an accepting state or with every
    /// stack empty.
    fn add_acceptance(&mut self) -> Result<(), Refusal> {
        let (final_states, heads_on_blanks) = match &self.pda.accepting {
            Some(accepting) => (accepting.clone(), 1),
            None => (
                Vec::from_iter(0..self.copies.len() as u32),
                self.machine.heads,
            ),
        };
        for state in final_states {
            let mut chain = Chain::default();
            for head in 0..heads_on_blanks {
                chain.add(head, Read::Is(self.machine.blank), None, Stay);
            }
            self.add_chain(self.copies[state as usize], chain, self.accept)?;
        }
        Ok(())
    }

    fn pop(&self, chain: &mut Chain, head: usize, word: &[Symbol]) {
        for &symbol in word {
            let expected = Read::Is(self.tape_symbol(symbol));
            chain.add(head, expected, Some(self.machine.blank), Right);
        }
    }

    fn push(&self, chain: &mut Chain, head: usize, word: &[Symbol]) {
        for &symbol in word.iter().rev() {
            chain.add(head, Read::Any, None, Left);
            chain.add(head, Read::Any, Some(self.tape_symbol(symbol)), Stay);
        }
    }

    fn tape_symbol(&self, stack_symbol: Symbol) -> Symbol {
        let symbols = &self.machine.symbols;
        symbols.import(&self.pda.stack_symbols, stack_symbol)
    }

    /// Adds rules that lead from `from` to `to` by the steps of `chain`, through new states.
    fn add_chain(&mut self, mut from: u32, chain: Chain, to: u32) -> Result<(), Refusal> {
        // Each chain opens with an idle step. So all rules of one of the automaton's states are
        // equally vague, and none of them hides another.
        let mut actions = vec![IDLE; self.machine.heads];
        for (head, action) in chain.0 {
            let name = format!("m{}", self.machine.states.len());
            let next = self.machine.states.fresh(&name);
            self.add_step(from, actions, next)?;
            from = next;
            actions = vec![IDLE; self.machine.heads];
            actions[head] = action;
        }
        self.add_step(from, actions, to)
    }

    fn add_step(&mut self, from: u32, actions: Vec<Action>, to: u32) -> Result<(), Refusal> {
        self.machine.rules.push(Rule { from, to, actions });
        self.machine.check_size(self.limits)
    }
}
