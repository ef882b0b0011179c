//! Reads the options `glr`, `glr(Pattern, Expr)` and `glr_limit = 1000`.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::Argument;
use automata_codegen_syntax::{Ident, Span};
use automata_core_grammars::vectors::PushAll;

/// What a module says about forks. By default it allows none.
#[derive(Default)]
pub(crate) struct Glr {
    /// Whether `glr` stands alone, so that every conflict may fork.
    pub(crate) covers_all: bool,
    /// The nonterminals whose conflicts may fork.
    pub(crate) names: Vec<Ident>,
    /// The most steps that a parse may take in forks, and where that is said.
    pub(crate) limit: Option<(u64, Span)>,
}

impl Glr {
    /// Whether the module has `glr` in either form.
    pub(crate) fn is_on(&self) -> bool {
        self.covers_all || !self.names.is_empty()
    }

    /// Reads `glr` or `glr(…)`. The names of several such options add up.
    pub(super) fn read(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        if argument.list().is_none() {
            self.covers_all = argument.flag(diagnostics);
            return;
        }
        for value in argument.values("Expr", diagnostics) {
            self.names.push_all(value.name(diagnostics));
        }
    }

    pub(super) fn read_limit(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let steps = argument.number("a number of steps", diagnostics);
        let limit = steps.map(|steps| (steps, argument.span()));
        argument.once(&mut self.limit, limit, diagnostics);
    }
}
