//! The triple construction: a grammar for a machine with a stack.
//!
//! Idea: the nonterminal `[p X q]` derives what is read while the machine goes from `p` to `q` and takes `X` off
//! its stack. We make only triples that are asked for and derive a word, and give the rest of a long push a
//! triple of its own, so the grammar is cubic in the states at worst.

use std::collections::HashMap;

use super::context_free::Meter;
use super::{ContextFree, Item, START};
use crate::kernel::intern::Interner;
use crate::workbench::words::{Alphabet, Symbol, joined};
use crate::workbench::work::{Limits, Refusal, Steps};

/// What is read, the next state, and what replaces the top of the stack.
pub(crate) type StackMove = (Option<Symbol>, u32, Vec<u32>);

/// A machine whose moves each pop one symbol, and that accepts in some states once its stack is empty.
pub(crate) trait StackMachine {
    fn moves(&self, state: u32, top: u32) -> Vec<StackMove>;
    fn may_end(&self, state: u32) -> bool;
    fn state_name(&self, state: u32) -> String;
    fn symbol_name(&self, symbol: u32) -> String;
}

/// A rule whose right side is known so far. `rest` is still to be popped after the goal that it waits for.
#[derive(Clone)]
struct Waiter {
    /// `None` for the start symbol.
    goal: Option<usize>,
    body: Vec<Item>,
    rest: Vec<u32>,
}

/// To pop some symbols from some state.
#[derive(Default)]
struct Goal {
    /// Where that can end, and the triple for it.
    ends: Vec<(u32, u32)>,
    waiters: Vec<Waiter>,
}

struct Construction<'a, M> {
    machine: &'a M,
    grammar: ContextFree,
    /// A goal's state, then its symbols.
    keys: Interner,
    goals: Vec<Goal>,
    triples: HashMap<(usize, u32), u32>,
    /// Rules that have reached a state, and have their `rest` left.
    pending: Vec<(Waiter, u32)>,
    meter: Meter,
}

impl<M: StackMachine> Construction<'_, M> {
    fn resume(&mut self, waiter: &Waiter, (end, triple): (u32, u32)) -> Result<(), Refusal> {
        let body = self
            .meter
            .body(&waiter.body, &[Item::Nonterminal(triple)])?;
        self.pending.push((
            Waiter {
                body,
                goal: waiter.goal,
                rest: waiter.rest.clone(),
            },
            end,
        ));
        Ok(())
    }

    fn wait(&mut self, mut waiter: Waiter, state: u32) -> Result<(), Refusal> {
        // A rule has at most two triples: the second takes all that is left.
        let has_triple = matches!(waiter.body.last(), Some(Item::Nonterminal(_)));
        let popped: Vec<_> = waiter
            .rest
            .drain(..if has_triple { waiter.rest.len() } else { 1 })
            .collect();
        self.meter
            .body(&vec![Item::Terminal(0); popped.len()], &[])?;
        let (goal, is_new) = self.keys.intern(&[&[state], &*popped].concat());
        let goal = goal as usize;
        if is_new {
            self.goals.push(Goal::default());
            let moves = if let [top] = popped[..] {
                self.machine.moves(state, top)
            } else {
                vec![(None, state, popped)]
            };
            for (read, to, rest) in moves {
                let body = self
                    .meter
                    .body(read.map(|symbol| Item::Terminal(symbol.0)).as_slice(), &[])?;
                self.pending.push((
                    Waiter {
                        goal: Some(goal),
                        body,
                        rest,
                    },
                    to,
                ));
            }
        }
        self.goals[goal]
            .ends
            .clone()
            .into_iter()
            .try_for_each(|end| self.resume(&waiter, end))?;
        self.goals[goal].waiters.push(waiter);
        Ok(())
    }

    fn finish(&mut self, waiter: Waiter, state: u32) -> Result<(), Refusal> {
        let Some(goal) = waiter.goal else {
            if self.machine.may_end(state) {
                self.grammar.add(START, waiter.body);
            }
            return Ok(());
        };
        if !self.triples.contains_key(&(goal, state)) {
            let (machine, key) = (self.machine, self.keys.get(goal as u32));
            let popped = joined(
                key[1..]
                    .iter()
                    .take(8)
                    .map(|&symbol| machine.symbol_name(symbol)),
                "",
            );
            let triple = self.grammar.fresh(&format!(
                "{popped}_{}_{}",
                machine.state_name(key[0]),
                machine.state_name(state)
            ));
            self.triples.insert((goal, state), triple);
            self.goals[goal].ends.push((state, triple));
            self.goals[goal]
                .waiters
                .clone()
                .iter()
                .try_for_each(|waiter| self.resume(waiter, (state, triple)))?;
        }
        self.grammar.add(self.triples[&(goal, state)], waiter.body);
        Ok(())
    }
}

impl ContextFree {
    /// The words that `machine` accepts from `state` with `stack`. The triple `[p X q]` is called `X_p_q`.
    pub(crate) fn of_triples(
        machine: &impl StackMachine,
        state: u32,
        stack: Vec<u32>,
        alphabet: &Alphabet,
        limits: Limits,
    ) -> Result<Self, Refusal> {
        let mut construction = Construction {
            machine,
            grammar: Self::new(alphabet.clone(), "S"),
            keys: Interner::new(),
            goals: Vec::new(),
            triples: HashMap::new(),
            pending: vec![(
                Waiter {
                    goal: None,
                    body: Vec::new(),
                    rest: stack,
                },
                state,
            )],
            meter: Meter::new("the grammar of triples", limits),
        };
        while let Some((waiter, state)) = construction.pending.pop() {
            if waiter.rest.is_empty() {
                construction.finish(waiter, state)?
            } else {
                construction.wait(waiter, state)?
            }
        }
        let grammar = construction.grammar.without_useless(&mut Steps::off());
        let bodies = grammar.bodies();
        Ok(grammar.with_bodies(bodies))
    }
}
