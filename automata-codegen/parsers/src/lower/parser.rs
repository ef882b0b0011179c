//! What the passes leave for `plan` and `emit`.

use automata_core_grammars::context_free as plain;
use automata_core_grammars::lr::{Precedences, Tables};

use super::implied::Implied;
use super::refine::Refinement;
use super::typing::{Reduction, Types};
use crate::grammar::{Grammar, GrammarRule, RuleId};

/// A grammar with its tables, and what each reduction does.
pub(crate) struct Parser {
    /// The grammar in the user's terms.
    pub(crate) written: Grammar,
    /// Its productions as the tables know them, with the same numbers.
    pub(crate) grammar: plain::Grammar,
    pub(crate) precedences: Precedences,
    /// There are none after a mistake other than a conflict, and then no productions either.
    pub(crate) tables: Option<Tables>,
    pub(crate) implied: Option<Implied>,
    pub(crate) refinements: Vec<Refinement>,
    pub(crate) types: Types,
    /// One for each production.
    pub(crate) reductions: Vec<Reduction>,
}

impl Parser {
    /// What errors call a symbol.
    pub(crate) fn name(&self, symbol: plain::Symbol) -> String {
        self.written.name(symbol.into()).to_owned()
    }

    /// The rule that a production comes from. For a helper's, that is the first rule to use it.
    pub(crate) fn rule_of(&self, production: usize) -> RuleId {
        self.written.rule_of(&self.written.productions[production])
    }

    /// The same rule, as it was written.
    pub(crate) fn rule(&self, production: usize) -> &GrammarRule {
        &self.written[self.rule_of(production)]
    }

    /// Leaves a parser that rejects everything. Calls that were put together from mistakes would
    /// draw errors of their own from rustc.
    pub(crate) fn drop_productions(&mut self) {
        self.written.productions.clear();
        self.grammar.productions.clear();
        self.reductions.clear();
    }
}
