//! Greibach normal form (1965): every rule is a terminal and then nonterminals, or `S -> ε` as in Chomsky's.
//!
//! Idea: without left recursion, "begins with" orders the nonterminals. In that order, write out the
//! nonterminal at the front of each rule, whose own rules already begin with terminals.
//! Cost: exponential at worst, hence the limit.

use super::context_free::Meter;
use super::left_recursion::write_out;
use super::{ContextFree, Item};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// An equivalent grammar in Greibach normal form, with no useless symbol.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn greibach(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        let grammar = self
            .simplified(limits, steps)?
            .paull(false, limits, steps)?;
        let (corners, mut bodies) = (grammar.left_corners(limits)?, grammar.bodies());
        let (mut order, mut meter) = (
            Vec::from_iter(0..bodies.len()),
            Meter::new("Greibach normal form", limits),
        );
        order.sort_by_cached_key(|&head| corners[head].len());
        steps.heading("Write out the nonterminals that rules begin with");
        for head in order {
            if write_out(&mut bodies, head, |_| true, &mut meter)? {
                steps.line(|| grammar.show_bodies(head, &bodies[head]));
            }
        }
        steps.heading("Give each terminal after the first a nonterminal");
        Ok(grammar
            .with_bodies(bodies)
            .without_useless(&mut Steps::off())
            .with_proxies(|at, _| at > 0))
    }

    /// Whether it is in Greibach normal form.
    pub fn is_greibach(&self) -> bool {
        self.is_normal(|body| matches!(body, [Item::Terminal(_), rest @ ..] if rest.iter().all(|item| matches!(item, Item::Nonterminal(_)))))
    }
}
