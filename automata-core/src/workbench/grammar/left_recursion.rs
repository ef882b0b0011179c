//! Removing direct and indirect left recursion (Paull, 1968).
//!
//! Idea: take the nonterminals in order. Write out each earlier one that a rule begins with, and what is left
//! of the recursion is direct: `A -> A x | y` becomes `A -> y A'` and `A' -> x A' | ε`. We write out only
//! nonterminals that lie on a cycle with the present one.
//! Cost: exponential at worst, hence the limit.

use super::context_free::{Bodies, Meter, distinct};
use super::{ContextFree, Item};
use crate::kernel::BitSet;
use crate::kernel::bit_set::propagate;
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// An equivalent grammar in which no nonterminal derives a form that begins with itself.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn without_left_recursion(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        // Recursion behind ε-rules or unit cycles needs those removed first. Most grammars can keep their shape.
        let direct = self.paull(true, limits, &mut Steps::off())?;
        if direct
            .left_corners(limits)?
            .iter()
            .enumerate()
            .any(|(head, corners)| corners.contains(head))
        {
            return self.simplified(limits, steps)?.paull(true, limits, steps);
        }
        if steps.is_on() {
            self.paull(true, limits, steps)
        } else {
            Ok(direct)
        }
    }

    /// For each nonterminal, those that a form of it can begin with.
    pub(super) fn left_corners(&self, limits: Limits) -> Result<Vec<BitSet>, Refusal> {
        let (count, nullable) = (self.names.len(), self.nullable());
        limits
            .fuel()
            .spend(count.saturating_mul(count + self.rules.len()) / 64)?;
        let (mut sets, mut edges) = (vec![BitSet::new(count); count], vec![Vec::new(); count]);
        for rule in &self.rules {
            for &item in &rule.body {
                let Item::Nonterminal(corner) = item else {
                    break;
                };
                sets[rule.head as usize].insert(corner as usize);
                edges[rule.head as usize].push(corner);
                if !nullable[corner as usize] {
                    break;
                }
            }
        }
        propagate(&mut sets, &edges);
        Ok(sets)
    }

    /// Without `epsilon`, a new rule comes in two forms, with and without the new nonterminal at its end.
    pub(super) fn paull(
        &self,
        epsilon: bool,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        steps.heading("Remove left recursion");
        let (corners, mut meter) = (
            self.left_corners(limits)?,
            Meter::new("the grammar without left recursion", limits),
        );
        let (mut grammar, mut bodies) = (self.clone(), self.bodies());
        for head in (0..corners.len()).filter(|&head| corners[head].contains(head)) {
            for earlier in corners[head]
                .iter()
                .filter(|&other| other < head && corners[other].contains(head))
            {
                if write_out(&mut bodies, head, |first| first == earlier, &mut meter)? {
                    steps.line(|| {
                        format!(
                            "write out {}: {}",
                            self.names[earlier],
                            grammar.show_bodies(head, &bodies[head])
                        )
                    });
                }
            }
            let own = Item::Nonterminal(head as u32);
            let all = std::mem::take(&mut bodies[head])
                .into_iter()
                .filter(|body| *body != [own]);
            let (recursive, others): (Vec<_>, Vec<_>) =
                all.partition(|body| body.first() == Some(&own));
            if recursive.is_empty() || others.is_empty() {
                bodies[head] = others;
                continue;
            }
            let tail = grammar.fresh_like(head, "");
            bodies.push(Vec::new());
            for ending in &[&[][..], &[Item::Nonterminal(tail)]][usize::from(epsilon)..] {
                for (owner, front) in others
                    .iter()
                    .map(|body| (head, &body[..]))
                    .chain(recursive.iter().map(|body| (tail as usize, &body[1..])))
                {
                    bodies[owner].push(meter.body(front, ending)?);
                }
            }
            bodies[tail as usize].extend(epsilon.then(Vec::new));
            steps.lines(
                [head, tail as usize]
                    .into_iter()
                    .map(|owner| grammar.show_bodies(owner, &bodies[owner])),
            );
        }
        Ok(grammar.with_bodies(bodies))
    }
}

/// Replaces a chosen nonterminal at the front of a rule of `head` by each of its right sides. Says whether it did.
pub(super) fn write_out(
    bodies: &mut Bodies,
    head: usize,
    is_chosen: impl Fn(usize) -> bool,
    meter: &mut Meter,
) -> Result<bool, Refusal> {
    let chosen = |body: &[Item]| match body.first() {
        Some(&Item::Nonterminal(first)) if is_chosen(first as usize) => Some(first as usize),
        _ => None,
    };
    if bodies[head].iter().all(|body| chosen(body).is_none()) {
        return Ok(false);
    }
    let mut written = Vec::new();
    for body in std::mem::take(&mut bodies[head]) {
        match chosen(&body) {
            Some(first) => bodies[first].iter().try_for_each(|front| {
                meter.body(front, &body[1..]).map(|body| written.push(body))
            })?,
            None => written.push(body),
        }
    }
    bodies[head] = distinct(written);
    Ok(true)
}
