//! The Myhill-Nerode classes of a regular language.
//!
//! Each state of the minimal DFA is one class. The words that fall off the DFA, which no suffix can
//! take into the language, are one more.

use std::collections::VecDeque;

use super::language::Language;
use crate::kernel::regular::{Dfa, Label, ShortestWords, StateId};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal};

/// A symbol that is kept in a result is paid for with its size in bytes.
const STEPS_PER_SYMBOL: usize = size_of::<Symbol>();

/// A Myhill-Nerode class: a largest set of words that no suffix tells apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// The first word of the class.
    pub representative: Word,
    /// A shortest suffix that takes the class's words into the language, or `None` if none does.
    pub completion: Option<Word>,
}

/// The first move on a shortest path to an accepting state.
#[derive(Clone, Copy)]
struct TowardsAcceptance {
    symbol: Symbol,
    next: StateId,
}

impl Language {
    /// Its Myhill-Nerode classes, in the order of their first words. The dead class is among them.
    ///
    /// # Errors
    /// If all their words together outgrow the limit of steps.
    pub fn classes(&self, limits: Limits) -> Result<Vec<Class>, Refusal> {
        let mut classes = self.live_classes(limits)?;
        if let Some(representative) = self.prefixes().shortest_missing(limits)? {
            classes.push(Class {
                representative,
                completion: None,
            });
        }
        classes.sort_by(|first, second| order_key(first).cmp(&order_key(second)));
        Ok(classes)
    }

    fn live_classes(&self, limits: Limits) -> Result<Vec<Class>, Refusal> {
        let mut classes = Vec::new();
        if self.states() == 0 {
            return Ok(classes);
        }
        let shortest_words = ShortestWords::of(&self.dfa);
        let directions = self.directions_to_acceptance();
        let mut fuel = limits.fuel();
        for &state in &shortest_words.order {
            let representative = shortest_words.word(state);
            let completion = follow(&directions, state);
            fuel.spend(STEPS_PER_SYMBOL * (representative.len() + completion.len()))?;
            classes.push(Class {
                representative,
                completion: Some(completion),
            });
        }
        Ok(classes)
    }

    /// Searches breadth first and backwards from the accepting states, which get no direction.
    fn directions_to_acceptance(&self) -> Vec<Option<TowardsAcceptance>> {
        let incoming = self.incoming_moves();
        let accepts = |state: &StateId| self.dfa.label(*state).is_some();
        let mut directions = vec![None; self.dfa.state_count()];
        let mut queue: VecDeque<StateId> = self.dfa.states().filter(accepts).collect();
        while let Some(next) = queue.pop_front() {
            for incoming in &incoming[next.index()] {
                let direction = &mut directions[incoming.from.index()];
                if direction.is_none() && !accepts(&incoming.from) {
                    let symbol = incoming.symbol;
                    *direction = Some(TowardsAcceptance { symbol, next });
                    queue.push_back(incoming.from);
                }
            }
        }
        directions
    }

    /// The language of all the prefixes of its words. Its DFA need not be minimal.
    fn prefixes(&self) -> Self {
        if self.states() == 0 {
            return self.clone();
        }
        let accepting_row = |state| (Some(Label::ACCEPT), self.dfa.edges(state).to_vec());
        Self {
            alphabet: self.alphabet.clone(),
            dfa: Dfa::from_states(self.dfa.states().map(accepting_row)),
        }
    }
}

fn follow(directions: &[Option<TowardsAcceptance>], mut state: StateId) -> Word {
    let mut word = Word::new();
    while let Some(direction) = directions[state.index()] {
        word.push(direction.symbol);
        state = direction.next;
    }
    word
}

fn order_key(class: &Class) -> (usize, &[Symbol]) {
    (class.representative.len(), &class.representative)
}
