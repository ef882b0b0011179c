//! Left factoring: `A -> x y | x z` becomes `A -> x A'` and `A' -> y | z`.
//!
//! Idea: group the bodies of a nonterminal by their first symbol. A group of several becomes one
//! body: their longest common prefix, and a new nonterminal for what is left of each.
//! Invariant: new nonterminals are numbered last, so their own turn is still to come.
//! Cost: each body is copied once for each new nonterminal that it passes through, which is
//! quadratic at worst, hence the limit.

use std::collections::HashMap;

use super::bodies::{Body, SizeMeter};
use super::{ContextFree, Item};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// Returns an equivalent grammar in which no two bodies of a nonterminal begin with the same
    /// symbol.
    ///
    /// # Errors
    /// If the rules that are made on the way outgrow the limit of size.
    pub fn left_factored(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        steps.heading("Left factoring");
        let mut meter = SizeMeter::new("left factoring", limits);
        let mut grammar = self.without_rules();
        let mut bodies = self.bodies();
        // For each nonterminal, the original one that it comes from and is named after.
        let mut originals = Vec::from_iter(0..bodies.len());

        let mut head = 0;
        while head < bodies.len() {
            for mut group in group_by_first_symbol(std::mem::take(&mut bodies[head])) {
                if group.len() == 1 {
                    bodies[head].append(&mut group);
                    continue;
                }
                let prefix = common_prefix(&group);
                let rest = grammar.fresh_variant_of(originals[head]);
                let suffixes = group
                    .iter()
                    .map(|body| meter.body(&body[prefix.len()..], &[]))
                    .collect::<Result<Vec<_>, _>>()?;
                let factored = [meter.body(prefix, &[Item::Nonterminal(rest)])?];
                steps.line(|| {
                    format!(
                        "{}, where {}",
                        grammar.show_bodies(head, &factored),
                        grammar.show_bodies(rest as usize, &suffixes)
                    )
                });
                bodies[head].extend(factored);
                bodies.push(suffixes);
                originals.push(originals[head]);
            }
            head += 1;
        }
        if bodies.len() == self.names.len() {
            steps.line(|| "No two rules of a nonterminal begin alike.".into());
        }
        Ok(grammar.with_bodies(bodies))
    }
}

/// Groups `bodies` by their first symbol, in the order in which those first occur.
fn group_by_first_symbol(bodies: Vec<Body>) -> Vec<Vec<Body>> {
    let mut groups: Vec<Vec<Body>> = Vec::new();
    let mut group_of_symbol = HashMap::new();
    for body in bodies {
        let first_symbol = body.first().copied();
        let group = *group_of_symbol.entry(first_symbol).or_insert(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(body);
    }
    groups
}

fn common_prefix(group: &[Body]) -> &[Item] {
    let first = &group[0];
    let all_agree_at =
        |&index: &usize| group.iter().all(|body| body.get(index) == first.get(index));
    let length = (0..first.len()).take_while(all_agree_at).count();
    &first[..length]
}
