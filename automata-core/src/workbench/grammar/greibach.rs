//! Greibach normal form (1965): every body is a terminal and then any number of nonterminals. A
//! start symbol that occurs in no body may also have the rule `S -> ε`.
//!
//! Idea: simplify the grammar and remove its left recursion. Then replace the nonterminal at the
//! front of each body by its own bodies. Last, let nonterminals stand for the later terminals.
//! Invariant: a nonterminal has more left corners than any that its bodies begin with. So in the
//! order of that number, each body that is put in already begins with a terminal.
//! Cost: exponential at worst, hence the limit.

use super::bodies::SizeMeter;
use super::chomsky::Proxies;
use super::form::is_nonterminal;
use super::left_recursion::{EpsilonRules, substitute_at_front};
use super::{ContextFree, Item};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// Returns an equivalent grammar in Greibach normal form, with no useless symbol.
    ///
    /// # Errors
    /// If the result outgrows the limit of size, or the work outgrows the limit of steps.
    pub fn greibach(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        let simplified = self.simplified(limits, steps)?;
        let grammar = simplified.paull(EpsilonRules::Forbidden, limits, steps)?;

        let corners = grammar.left_corners(limits)?;
        let mut heads = Vec::from_iter(0..grammar.names.len());
        heads.sort_by_cached_key(|&head| corners[head].len());

        steps.heading("Write out the nonterminals that rules begin with");
        let mut meter = SizeMeter::new("Greibach normal form", limits);
        let mut bodies = grammar.bodies();
        let mut has_written_out = false;
        for head in heads {
            let has_changed = substitute_at_front(&mut bodies, head, |_| true, &mut meter)?;
            if has_changed {
                has_written_out = true;
                steps.line(|| grammar.show_bodies(head, &bodies[head]));
            }
        }
        if !has_written_out {
            steps.line(|| "No rule begins with a nonterminal.".into());
        }

        steps.heading("Give each terminal after the first a nonterminal");
        let mut grammar = grammar
            .with_bodies(bodies)
            .without_useless(&mut Steps::off());
        grammar.replace_terminals(Proxies::AfterFirstSymbol);
        grammar.write_rules(steps);
        Ok(grammar)
    }

    /// Whether it is in Greibach normal form.
    pub fn is_greibach(&self) -> bool {
        self.is_in_normal_form(|body| match body {
            [Item::Terminal(_), rest @ ..] => rest.iter().copied().all(is_nonterminal),
            _ => false,
        })
    }
}
