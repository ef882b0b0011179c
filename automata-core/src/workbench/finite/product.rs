//! The product construction (Rabin and Scott, 1959), with each state named by its pair.
//!
//! Idea: run two DFAs at once, so that δ((p, q), a) = (δ₁(p, a), δ₂(q, a)). Which pairs accept
//! decides whether the result is for the union, the intersection or a difference.
//! Cost: up to the product of their numbers of states. Only pairs that can be reached are made.

use super::automaton::Automaton;
use super::builder::Builder;
use super::pairs::{Pairs, Partners};
use crate::kernel::regular::StateId;
use crate::workbench::work::{Limits, Refusal, Steps};

/// Which of its two states must accept for a pair to accept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Accepting {
    Either,
    Both,
    OnlyFirst,
    ExactlyOne,
}

impl Accepting {
    pub(super) fn holds(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Self::Either => first || second,
            Self::Both => first && second,
            Self::OnlyFirst => first && !second,
            Self::ExactlyOne => first != second,
        }
    }

    fn rule(self) -> &'static str {
        match self {
            Self::Either => "For the union, (p,q) accepts if p or q does.",
            Self::Both => "For the intersection, (p,q) accepts if both p and q do.",
            Self::OnlyFirst => "For the difference, (p,q) accepts if p does and q does not.",
            Self::ExactlyOne => {
                "For the symmetric difference, (p,q) accepts if exactly one of p and q does."
            }
        }
    }
}

impl Automaton {
    /// The DFA whose states are the pairs of a state of this automaton and one of `other`.
    pub(crate) fn product(
        &self,
        other: &Self,
        accepting: Accepting,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let partners = Partners::new(self, other, limits, steps)?;
        let mut pairs = Pairs::new(&partners, partners.starts(), limits);
        let mut builder = Builder::over(&partners.dfas[0].alphabet);
        let mut fuel = limits.construction_fuel();
        let mut number = 0;
        while number < pairs.len() {
            let pair = pairs.get(number);
            let state = builder.fresh(&partners.name(pair));
            if accepting.holds(partners.accepts(pair)) {
                builder.accept(state);
            }
            for (&column, target) in partners
                .columns
                .iter()
                .zip(pairs.expand(number, &mut fuel)?)
            {
                builder.edge(state, column, StateId(target as u32));
            }
            number += 1;
        }
        builder.start(StateId(0));

        let product = builder.build();
        steps.heading("Product construction: δ((p,q), a) = (δ(p, a), δ(q, a))");
        steps.line(|| accepting.rule().into());
        let all = partners.dfas[0].states.len() as u64 * partners.dfas[1].states.len() as u64;
        if (number as u64) < all {
            steps.line(|| format!("Only {number} of the {all} pairs can be reached."));
        }
        product.write_table(steps);
        Ok(product)
    }
}
