//! The intersection of a context-free and a regular language (Bar-Hillel, Perles and Shamir, 1961).
//!
//! Idea: let the DFA keep on a stack the symbols that are still to be derived. It may replace a
//! nonterminal on top by one of its bodies, and it pops a terminal by moving on it. The triple
//! construction turns that machine back into a grammar.
//! Cost: the size of the grammar times the cube of the DFA's states at worst, hence the limit.

use super::{ContextFree, Item, START, StackMachine, StackMove};
use crate::kernel::regular::{Dfa, StateId};
use crate::workbench::finite::Automaton;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

impl ContextFree {
    /// Returns a grammar for those of its words that `automaton` accepts.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, the grammar outgrows the limit of size, or the work
    /// outgrows the limit of steps.
    pub fn intersection(&self, automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        self.worked_intersection(automaton, limits, &mut Steps::off())
    }

    /// The same as [`ContextFree::intersection`]. `steps` gets the DFA and each rule's origin.
    pub(crate) fn worked_intersection(
        &self,
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let language = automaton.over(&self.alphabet).language(limits)?;
        if steps.is_on() {
            let names = language.dfa().states().map(|state| state.0.to_string());
            let alphabet = language.alphabet().clone();
            let numbered = Automaton::from_dfa(alphabet, names.collect(), language.dfa());
            numbered.report("The minimal DFA, with its states numbered", steps);
        }
        steps.heading(
            "Intersection: X_p_q derives the words of X that take the DFA from p to q; \
             only useful rules are made",
        );
        let mut rules_by_head = vec![Vec::new(); self.names.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            rules_by_head[rule.head as usize].push(index);
        }
        let product = Product {
            grammar: self,
            rules_by_head,
            dfa: language.dfa(),
        };
        let stack = [product.encode(Item::Nonterminal(START))];
        let alphabet = language.alphabet();
        Self::of_triples(&product, Dfa::START.0, &stack, alphabet, limits, steps)
    }
}

/// A DFA with a stack of a grammar's symbols, in which terminals are numbered after nonterminals.
struct Product<'a> {
    grammar: &'a ContextFree,
    /// The positions of each nonterminal's rules. A move's origin is such a position.
    rules_by_head: Vec<Vec<usize>>,
    dfa: &'a Dfa,
}

impl Product<'_> {
    fn encode(&self, item: Item) -> u32 {
        match item {
            Item::Nonterminal(number) => number,
            Item::Terminal(symbol) => self.rules_by_head.len() as u32 + symbol,
        }
    }

    fn decode(&self, stack_symbol: u32) -> Item {
        match stack_symbol.checked_sub(self.rules_by_head.len() as u32) {
            Some(symbol) => Item::Terminal(symbol),
            None => Item::Nonterminal(stack_symbol),
        }
    }

    /// Returns the move that pushes `form`. A terminal at its front is read at once, so there is no
    /// move if the DFA has none on that.
    fn move_pushing(&self, state: u32, form: &[Item], origin: usize) -> Option<StackMove> {
        let encode_all = |form: &[Item]| form.iter().map(|&item| self.encode(item)).collect();
        Some(match *form {
            [Item::Terminal(symbol), ref rest @ ..] => StackMove {
                read: Some(Symbol(symbol)),
                to: self.dfa.step(StateId(state), Symbol(symbol))?.0,
                push: encode_all(rest),
                origin,
            },
            _ => StackMove {
                read: None,
                to: state,
                push: encode_all(form),
                origin,
            },
        })
    }
}

impl StackMachine for Product<'_> {
    fn moves(&self, state: u32, top: u32, fuel: &mut Fuel) -> Result<Vec<StackMove>, Refusal> {
        let Some(rules) = self.rules_by_head.get(top as usize) else {
            let terminal = self.decode(top);
            let no_rule = self.grammar.rules.len();
            return Ok(Vec::from_iter(self.move_pushing(
                state,
                &[terminal],
                no_rule,
            )));
        };
        fuel.spend(rules.len())?;
        let move_for =
            |&rule: &usize| self.move_pushing(state, &self.grammar.rules[rule].body, rule);
        let moves = rules.iter().filter_map(move_for);
        Ok(moves.collect())
    }

    fn may_end_in(&self, state: u32) -> bool {
        self.dfa.label(StateId(state)).is_some()
    }

    fn show_origin(&self, origin: usize) -> String {
        let rule = self.grammar.rules.get(origin);
        rule.map_or("a move of the DFA".into(), |it| self.grammar.show_rule(it))
    }

    fn state_name(&self, state: u32) -> String {
        state.to_string()
    }

    fn symbol_name(&self, stack_symbol: u32) -> String {
        self.grammar.show(&[self.decode(stack_symbol)])
    }
}
