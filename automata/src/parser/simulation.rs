//! Trying terminals on the states alone, with no action run and nothing changed.

use super::{ACCEPT, ERROR, Grammar, Parser};

/// A stack of states: the bottom of the parser's, and what has been pushed on that.
pub(super) struct Simulation<'a, 's, G: Grammar<'s>> {
    shared: &'a [u32],
    own: G::Vec<u32>,
    own_length: usize,
    /// How many reductions have been made since the last shift.
    reductions: usize,
    /// Whether the last terminal was shifted right after the one before.
    pub(super) was_direct: bool,
}

impl<'a, 's, G: Grammar<'s>> Simulation<'a, 's, G> {
    pub(super) fn new(states: &'a [u32]) -> Self {
        Self {
            shared: states,
            own: Default::default(),
            own_length: 0,
            reductions: 0,
            was_direct: false,
        }
    }

    fn top(&self) -> u32 {
        *self.own[..self.own_length]
            .last()
            .unwrap_or(&self.shared[self.shared.len() - 1])
    }

    fn pop(&mut self, count: usize) {
        let own = count.min(self.own_length);
        self.own_length -= own;
        self.shared = &self.shared[..self.shared.len() - (count - own)];
    }

    fn push(&mut self, state: u32) {
        match self.own.get_mut(self.own_length) {
            Some(slot) => *slot = state,
            None => self.own.extend([state]),
        }
        self.own_length += 1;
    }

    /// Whether `terminal` would be shifted, or accepted.
    pub(super) fn feed(&mut self, terminal: u32) -> bool {
        loop {
            let action = G::action(self.top(), terminal);
            if action == ERROR || action == ACCEPT {
                return action == ACCEPT;
            }
            let shifts = action < G::REDUCE;
            let mut target = if shifts {
                action
            } else {
                action - (G::REDUCE - G::STATES)
            };
            if shifts {
                self.push(target);
                self.was_direct = core::mem::take(&mut self.reductions) == 0;
            }
            while target >= G::STATES {
                let [nonterminal, length] = G::PRODUCTIONS[(target - G::STATES) as usize];
                self.reductions += 1;
                self.pop(length as usize);
                target = G::goto(self.top(), nonterminal);
                self.push(target);
            }
            if shifts {
                return true;
            }
        }
    }
}

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    pub(super) fn allows(&self, terminal: u32) -> bool {
        Simulation::<G>::new(&self.states[..=self.top]).feed(terminal)
    }

    /// The names of the terminals that could come next.
    pub(super) fn expected(&self) -> G::Vec<&'static str> {
        let terminals = (0..=Self::END)
            .filter(|&terminal| terminal != Self::ERROR_TERMINAL && self.allows(terminal));
        let mut names = G::Vec::default();
        names.extend(terminals.map(|terminal| G::NAMES[terminal as usize]));
        names
    }
}
