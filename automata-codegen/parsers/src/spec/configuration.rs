//! The conditions of `#[cfg]` on rules.
//!
//! Tables are built for one grammar, so every condition must be decided before they are. A macro
//! cannot decide one, and a build script only some. So a module is read once to learn which
//! conditions it has, and whoever drives the generator has it read again with their values.

use automata_codegen_syntax::TokenStream;

/// Decides the conditions on a module's rules, and notes which there are.
pub struct Configuration {
    decide: Box<dyn Fn(&TokenStream) -> bool>,
    asked: Vec<TokenStream>,
    has_all_held: bool,
}

impl Configuration {
    /// A configuration in which `decide` gives the value of what stands in each `cfg(…)`.
    pub fn new(decide: impl Fn(&TokenStream) -> bool + 'static) -> Self {
        Self {
            decide: Box::new(decide),
            asked: Vec::new(),
            has_all_held: true,
        }
    }

    /// The configuration in which every condition holds. A module that is read with it shows all
    /// its conditions, even those within others.
    pub fn everything() -> Self {
        Self::new(|_| true)
    }

    /// The conditions that have been decided, in the order of the source.
    pub(crate) fn into_conditions(self) -> Vec<TokenStream> {
        self.asked
    }

    /// Whether every condition so far has held, so that no rule is left out.
    pub(super) fn has_all_held(&self) -> bool {
        self.has_all_held
    }

    pub(super) fn holds(&mut self, condition: TokenStream) -> bool {
        let holds = (self.decide)(&condition);
        self.asked.push(condition);
        self.has_all_held &= holds;
        holds
    }
}
