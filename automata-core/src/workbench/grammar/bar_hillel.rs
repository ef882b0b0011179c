//! The intersection of a context-free and a regular language (Bar-Hillel, Perles and Shamir, 1961).
//!
//! Idea: let the DFA keep on a stack the symbols that are still to be derived. It may replace a
//! nonterminal on top by one of its bodies, and it pops a terminal by moving on it. The triple
//! construction turns that machine back into a grammar.
//! Cost: the size of the grammar times the cube of the DFA's states at worst, hence the limit.

use super::bodies::Bodies;
use super::{ContextFree, Item, START, StackMachine, StackMove};
use crate::kernel::regular::{Dfa, StateId};
use crate::workbench::finite::Automaton;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal};

impl ContextFree {
    /// Returns a grammar for those of its words that `automaton` accepts.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, the grammar outgrows the limit of size, or the work
    /// outgrows the limit of steps.
    pub fn intersection(&self, automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        let language = automaton.over(&self.alphabet).language(limits)?;
        let product = Product {
            grammar: self,
            bodies: self.bodies(),
            dfa: language.dfa(),
        };
        let stack = [product.encode(Item::Nonterminal(START))];
        Self::of_triples(&product, Dfa::START.0, &stack, language.alphabet(), limits)
    }
}

/// A DFA with a stack of a grammar's symbols, in which terminals are numbered after nonterminals.
struct Product<'a> {
    grammar: &'a ContextFree,
    bodies: Bodies,
    dfa: &'a Dfa,
}

impl Product<'_> {
    fn encode(&self, item: Item) -> u32 {
        match item {
            Item::Nonterminal(number) => number,
            Item::Terminal(symbol) => self.bodies.len() as u32 + symbol,
        }
    }

    fn decode(&self, stack_symbol: u32) -> Item {
        match stack_symbol.checked_sub(self.bodies.len() as u32) {
            Some(symbol) => Item::Terminal(symbol),
            None => Item::Nonterminal(stack_symbol),
        }
    }

    /// Returns the move that pushes `form`. A terminal at its front is read at once, so there is no
    /// move if the DFA has none on that.
    fn move_pushing(&self, state: u32, form: &[Item]) -> Option<StackMove> {
        let encode_all = |form: &[Item]| form.iter().map(|&item| self.encode(item)).collect();
        Some(match *form {
            [Item::Terminal(symbol), ref rest @ ..] => StackMove {
                read: Some(Symbol(symbol)),
                to: self.dfa.step(StateId(state), Symbol(symbol))?.0,
                push: encode_all(rest),
            },
            _ => StackMove {
                read: None,
                to: state,
                push: encode_all(form),
            },
        })
    }
}

impl StackMachine for Product<'_> {
    fn moves(&self, state: u32, top: u32, fuel: &mut Fuel) -> Result<Vec<StackMove>, Refusal> {
        let Some(bodies) = self.bodies.get(top as usize) else {
            let terminal = self.decode(top);
            return Ok(Vec::from_iter(self.move_pushing(state, &[terminal])));
        };
        fuel.spend(bodies.len())?;
        let moves = bodies
            .iter()
            .filter_map(|body| self.move_pushing(state, body));
        Ok(moves.collect())
    }

    fn may_end_in(&self, state: u32) -> bool {
        self.dfa.label(StateId(state)).is_some()
    }

    fn state_name(&self, state: u32) -> String {
        state.to_string()
    }

    fn symbol_name(&self, stack_symbol: u32) -> String {
        self.grammar.show(&[self.decode(stack_symbol)])
    }
}
