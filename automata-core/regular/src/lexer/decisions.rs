//! Matches whose winner depends on what follows them.

use crate::regular::{Dfa, Edge, Label};

/// The automata that decide a match by look-ahead.
///
/// A *decision* reads the input after a match, and its label is the outcome of that match. A
/// lexer's DFA refers to a decision by a label that lies past all outcomes.
#[derive(Clone, Debug)]
pub struct Decisions {
    first_label: u32,
    automata: Vec<Dfa>,
}

impl Decisions {
    /// An empty list. Its labels will count up from `first_label`, which must be past all outcomes.
    pub fn from_label(first_label: u32) -> Self {
        Self {
            first_label,
            automata: Vec::new(),
        }
    }

    /// The minimal automata, in the order of their labels.
    pub fn automata(&self) -> &[Dfa] {
        &self.automata
    }

    /// The automaton that `label` stands for, or `None` if the label is an outcome.
    pub fn get(&self, label: Label) -> Option<&Dfa> {
        let index = label.0.checked_sub(self.first_label)?;
        self.automata.get(index as usize)
    }

    /// The label for a match that the minimal DFA `decision` decides.
    ///
    /// If the decision is the same whatever follows, the label is its outcome and nothing is added.
    pub(super) fn add(&mut self, decision: Dfa) -> Option<Label> {
        let at_once = decision.label(Dfa::START);
        if decision == Dfa::empty() || decision == constant(at_once) {
            return at_once;
        }
        let known = self.automata.iter().position(|known| *known == decision);
        let index = known.unwrap_or(self.automata.len());
        if known.is_none() {
            self.automata.push(decision);
        }
        Some(Label(self.first_label + index as u32))
    }
}

/// The DFA that gives every text the same label.
pub(super) fn constant(label: Option<Label>) -> Dfa {
    Dfa::from_states([(label, [Edge::new(0, 255, Dfa::START)])])
}
