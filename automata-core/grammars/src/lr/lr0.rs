//! The LR(0) automaton (Knuth, 1965).
//!
//! Idea: the subset construction, on items. A state is known by its kernel. Its *closure* adds the
//! first item of each production whose nonterminal stands after a dot, and moving the dot past a
//! symbol in all the items of the closure gives the kernel of the successor on that symbol.
//!
//! Invariant: kernels are sorted, so equal ones get one number.
//!
//! Cost: linear in the closures of all states. There can be exponentially many, hence the budget.

use super::automaton::{State, StateId, Transition};
use super::items::{Item, Items, ProductionId, SymbolId};
use crate::context_free::terminal_set::Room;
use crate::intern::Interner;
use crate::ordered::sort_by_key;
use crate::{Budget, Exceeded};

pub(super) fn states(items: &Items, budget: Budget) -> Result<Vec<State>, Exceeded> {
    let mut builder = Builder {
        items,
        kernels: Interner::new(),
        successors: vec![Vec::new(); items.symbol_count()].into(),
        symbols: Vec::new(),
        pending: Vec::new(),
        steps: 0,
    };
    for item in items.start_items() {
        builder.kernels.intern(&[item.0]);
    }
    let mut room = Room::within(budget);
    let mut states = Vec::new();
    while states.len() < builder.kernels.len() {
        let numbers = builder.kernels.get(states.len() as u32);
        let kernel: Box<[Item]> = numbers.iter().map(|&number| Item(number)).collect();
        let reductions = builder.close(&kernel);
        let state = State {
            kernel,
            transitions: builder.take_transitions(),
            reductions,
        };
        room.take_bytes(state.bytes())?;
        states.push(state);
        budget.check(builder.kernels.len(), builder.steps)?;
    }
    Ok(states)
}

/// The kernels that have been found, and buffers that are reused from state to state.
///
/// The interner takes plain numbers, so items and symbols are kept as such on their way to it.
struct Builder<'a> {
    items: &'a Items,
    kernels: Interner,
    /// For each symbol, the kernel of the current state's successor on it.
    successors: Box<[Vec<u32>]>,
    /// The symbols whose entry in `successors` is not empty.
    symbols: Vec<u32>,
    pending: Vec<Item>,
    steps: usize,
}

impl Builder<'_> {
    /// Goes through the closure of `kernel`, fills `successors`, and returns the reductions.
    fn close(&mut self, kernel: &[Item]) -> Box<[ProductionId]> {
        let mut reductions = Vec::new();
        self.pending.extend_from_slice(kernel);
        while let Some(item) = self.pending.pop() {
            self.steps += 1;
            let Some(symbol) = self.items.after_dot(item) else {
                reductions.push(self.items.production(item));
                continue;
            };
            let successor = &mut self.successors[symbol.0 as usize];
            if successor.is_empty() {
                self.symbols.push(symbol.0);
                // The last production is pushed first, so the successors come out nearly sorted.
                let mut productions = self.items.productions_of(symbol);
                while let [earlier @ .., last] = productions {
                    self.pending.push(self.items.first_item(*last));
                    productions = earlier;
                }
            }
            successor.push(item.advanced().0);
        }
        sort_by_key(&mut reductions, |production| production.index());
        reductions.into()
    }

    /// Numbers the successors, and empties the buffers for the next state.
    fn take_transitions(&mut self) -> Box<[Transition]> {
        self.symbols.sort_unstable();
        let mut transitions = Vec::with_capacity(self.symbols.len());
        for &symbol in &self.symbols {
            let kernel = &mut self.successors[symbol as usize];
            kernel.sort_unstable();
            let (target, _) = self.kernels.intern(kernel);
            kernel.clear();
            transitions.push(Transition {
                symbol: SymbolId(symbol),
                target: StateId(target),
            });
        }
        self.symbols.clear();
        transitions.into()
    }
}
