//! Left factoring: `A -> x y | x z` becomes `A -> x A'` and `A' -> y | z`.

use std::collections::HashMap;

use super::context_free::Meter;
use super::{ContextFree, Item};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// An equivalent grammar in which no two rules of a nonterminal begin with the same symbol.
    ///
    /// # Errors
    /// If the rules that it goes through outgrow the limit of size.
    pub fn left_factored(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        steps.heading("Left factoring");
        let (mut grammar, mut bodies, mut head) = (self.clone(), self.bodies(), 0);
        let (mut roots, mut meter) = (
            Vec::from_iter(0..bodies.len()),
            Meter::new("left factoring", limits),
        );
        while head < bodies.len() {
            let (mut groups, mut places) = (Vec::<Vec<Vec<Item>>>::new(), HashMap::new());
            for body in std::mem::take(&mut bodies[head]) {
                let place = *places.entry(body.first().copied()).or_insert(groups.len());
                groups.resize(groups.len().max(place + 1), Vec::new());
                groups[place].push(body);
            }
            for mut group in groups {
                if group.len() > 1 {
                    let shared = (0..group[0].len())
                        .take_while(|&at| group.iter().all(|body| body.get(at) == group[0].get(at)))
                        .count();
                    let rest = grammar.fresh_like(roots[head], "");
                    roots.push(roots[head]);
                    bodies.push(
                        group
                            .iter()
                            .map(|body| meter.body(&body[shared..], &[]))
                            .collect::<Result<_, _>>()?,
                    );
                    group = vec![meter.body(&group[0][..shared], &[Item::Nonterminal(rest)])?];
                    steps.line(|| {
                        format!(
                            "{}, where {}",
                            grammar.show_bodies(head, &group),
                            grammar.show_bodies(rest as usize, &bodies[rest as usize])
                        )
                    });
                }
                bodies[head].append(&mut group);
            }
            head += 1;
        }
        Ok(grammar.with_bodies(bodies))
    }
}
