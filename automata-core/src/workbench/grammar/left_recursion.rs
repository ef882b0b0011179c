//! Removing direct and indirect left recursion, by Paull's algorithm (1968).
//!
//! Idea: take the nonterminals in order. Where a body begins with an earlier nonterminal, put that
//! one's bodies in its place. What is left of the recursion is then direct, and `A -> A x | y`
//! becomes `A -> y A'` and `A' -> x A' | ε`. Textbooks substitute every earlier nonterminal; here
//! only those on a cycle with the present one are, which leaves the other rules as they were.
//! Invariant: once a nonterminal has had its turn, none of its bodies begins with itself or with an
//! earlier nonterminal of its cycle.
//! Cost: exponential at worst, hence the limit.

use super::bodies::{Bodies, Body, SizeMeter, distinct};
use super::form::leading_nonterminal;
use super::{ContextFree, Item};
use crate::kernel::BitSet;
use crate::kernel::bit_set::propagate;
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// Whether the new nonterminals may have ε-rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EpsilonRules {
    /// `A -> y A'` and `A' -> x A' | ε`
    Allowed,
    /// `A -> y | y A'` and `A' -> x | x A'`
    Forbidden,
}

impl ContextFree {
    /// Returns an equivalent grammar in which no nonterminal derives a form that begins with
    /// itself.
    ///
    /// # Errors
    /// If the result outgrows the limit of size, or the work outgrows the limit of steps.
    pub fn without_left_recursion(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        // Paull's algorithm misses recursion behind ε-rules and cycles of unit rules. Removing
        // those changes a grammar's shape, so it is done only if a first attempt fails.
        let attempt = self.paull(EpsilonRules::Allowed, limits, &mut Steps::off())?;
        if attempt.is_left_recursive(limits)? {
            let simplified = self.simplified(limits, steps)?;
            simplified.paull(EpsilonRules::Allowed, limits, steps)
        } else if steps.is_on() {
            self.paull(EpsilonRules::Allowed, limits, steps)
        } else {
            Ok(attempt)
        }
    }

    fn is_left_recursive(&self, limits: Limits) -> Result<bool, Refusal> {
        let corners = self.left_corners(limits)?;
        Ok((0..corners.len()).any(|head| corners[head].contains(head)))
    }

    /// Returns the *left corners* of each nonterminal: the nonterminals that a form which it
    /// derives in one step or more can begin with.
    pub(super) fn left_corners(&self, limits: Limits) -> Result<Vec<BitSet>, Refusal> {
        let count = self.names.len();
        let nullable = self.nullable();
        let mut direct_corners = vec![Vec::new(); count];
        for rule in &self.rules {
            for &item in &rule.body {
                if let Item::Nonterminal(corner) = item {
                    direct_corners[rule.head as usize].push(corner);
                }
                if !nullable.contains(item) {
                    break;
                }
            }
        }

        // There is a set for each nonterminal, and a union for each direct corner.
        let edges: usize = direct_corners.iter().map(Vec::len).sum();
        let operations = count + edges.max(self.rules.len());
        limits.fuel().spend(count.saturating_mul(operations) / 64)?;

        let mut corners = vec![BitSet::new(count); count];
        for (set, direct) in corners.iter_mut().zip(&direct_corners) {
            for &corner in direct {
                set.insert(corner as usize);
            }
        }
        propagate(&mut corners, &direct_corners);
        Ok(corners)
    }

    /// Runs Paull's algorithm, which removes all left recursion from a simplified grammar.
    pub(super) fn paull(
        &self,
        epsilon_rules: EpsilonRules,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        steps.heading("Remove left recursion");
        let mut paull = Paull {
            grammar: self.without_rules(),
            bodies: self.bodies(),
            corners: self.left_corners(limits)?,
            epsilon_rules,
            meter: SizeMeter::new("the grammar without left recursion", limits),
            fuel: limits.construction_fuel(),
        };
        let mut is_recursive = false;
        for head in 0..self.names.len() {
            if paull.corners[head].contains(head) {
                is_recursive = true;
                paull.make_recursion_direct(head, steps)?;
                paull.remove_direct_recursion(head, steps)?;
            }
        }
        if !is_recursive {
            steps.line(|| "No nonterminal is left-recursive.".into());
        }
        Ok(paull.grammar.with_bodies(paull.bodies))
    }
}

struct Paull {
    /// The names of the symbols. The rules are in `bodies`.
    grammar: ContextFree,
    bodies: Bodies,
    /// The left corners in the original grammar.
    corners: Vec<BitSet>,
    epsilon_rules: EpsilonRules,
    meter: SizeMeter,
    fuel: Fuel,
}

impl Paull {
    /// Substitutes the earlier nonterminals on a cycle with `head`, in the order of their numbers.
    fn make_recursion_direct(&mut self, head: usize, steps: &mut Steps) -> Result<(), Refusal> {
        let mut lowest = 0;
        while let Some(earlier) = self.next_to_substitute(head, lowest) {
            // Each substitution hashes all bodies of the head, even those that it leaves alone.
            let price = self.bodies[head].iter().map(|body| 4 + body.len()).sum();
            self.fuel.spend(price)?;

            let is_chosen = |nonterminal| nonterminal == earlier;
            substitute_at_front(&mut self.bodies, head, is_chosen, &mut self.meter)?;
            steps.line(|| {
                let name = &self.grammar.names[earlier];
                format!("write out {name}: {}", self.show_rules_of(head))
            });
            lowest = earlier + 1;
        }
        Ok(())
    }

    /// Finds the first nonterminal from `lowest` on that is earlier than `head`, lies on a cycle
    /// with it, and begins one of its bodies.
    fn next_to_substitute(&self, head: usize, lowest: usize) -> Option<usize> {
        let shares_cycle =
            |other: usize| self.corners[head].contains(other) && self.corners[other].contains(head);
        self.bodies[head]
            .iter()
            .filter_map(|body| leading_nonterminal(body))
            .filter(|&other| (lowest..head).contains(&other) && shares_cycle(other))
            .min()
    }

    /// Turns `A -> A x | y` into a `y` that any number of `x` may follow.
    fn remove_direct_recursion(&mut self, head: usize, steps: &mut Steps) -> Result<(), Refusal> {
        let mut repeated: Vec<Body> = Vec::new();
        let mut bases: Vec<Body> = Vec::new();
        for body in std::mem::take(&mut self.bodies[head]) {
            // The rule `A -> A` derives nothing new, and is dropped.
            if leading_nonterminal(&body) != Some(head) {
                bases.push(body);
            } else if body.len() > 1 {
                repeated.push(body[1..].to_vec());
            }
        }
        // Without a base, the recursion never ends, and the nonterminal derives no word.
        if repeated.is_empty() || bases.is_empty() {
            self.bodies[head] = bases;
            steps.line(|| match self.bodies[head].len() {
                0 => format!("{} derives no word", self.grammar.names[head]),
                _ => self.show_rules_of(head),
            });
            return Ok(());
        }

        let tail = self.grammar.fresh_variant_of(head);
        self.bodies[head] = self.followed_by(&bases, tail)?;
        let mut tail_bodies = self.followed_by(&repeated, tail)?;
        if self.epsilon_rules == EpsilonRules::Allowed {
            tail_bodies.push(Body::new());
        }
        self.bodies.push(tail_bodies);
        steps.line(|| self.show_rules_of(head));
        steps.line(|| self.show_rules_of(tail as usize));
        Ok(())
    }

    /// Returns each of `fronts` with `tail` at its end. If the tail cannot be empty, each also
    /// comes without it.
    fn followed_by(&mut self, fronts: &[Body], tail: u32) -> Result<Vec<Body>, Refusal> {
        let mut bodies = Vec::new();
        if self.epsilon_rules == EpsilonRules::Forbidden {
            for front in fronts {
                bodies.push(self.meter.body(front, &[])?);
            }
        }
        for front in fronts {
            bodies.push(self.meter.body(front, &[Item::Nonterminal(tail)])?);
        }
        Ok(bodies)
    }

    fn show_rules_of(&self, head: usize) -> String {
        self.grammar.show_bodies(head, &self.bodies[head])
    }
}

/// Where a body of `head` begins with a chosen nonterminal, puts each of that one's bodies in its
/// place. Returns whether there was such a body.
pub(super) fn substitute_at_front(
    bodies: &mut Bodies,
    head: usize,
    is_chosen: impl Fn(usize) -> bool,
    meter: &mut SizeMeter,
) -> Result<bool, Refusal> {
    let chosen_front = |body: &Body| leading_nonterminal(body).filter(|&front| is_chosen(front));
    if bodies[head].iter().all(|body| chosen_front(body).is_none()) {
        return Ok(false);
    }
    let mut new_bodies = Vec::new();
    for body in std::mem::take(&mut bodies[head]) {
        let Some(front) = chosen_front(&body) else {
            new_bodies.push(body);
            continue;
        };
        for replacement in &bodies[front] {
            new_bodies.push(meter.body(replacement, &body[1..])?);
        }
    }
    bodies[head] = distinct(new_bodies);
    Ok(true)
}
