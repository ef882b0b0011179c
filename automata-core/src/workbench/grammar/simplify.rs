//! Removing useless symbols, ε-rules and unit rules. Each keeps the language, the empty word included.

use super::context_free::Meter;
use super::{ContextFree, Item, START};
use crate::kernel::context_free::reachable;
use crate::workbench::work::{Limits, Refusal, Steps};

/// A rule with more nullable symbols is split first, since each one doubles its variants.
const MOST_NULLABLE: usize = 6;

impl ContextFree {
    /// Without the nonterminals that derive no word, and then those that the start does not reach.
    pub fn without_useless(&self, steps: &mut Steps) -> Self {
        let shortest = self.shortest();
        let (generating, barren): (Vec<_>, Vec<_>) =
            (0..self.names.len()).partition(|&number| shortest.length(number).is_some());
        let mut grammar = self.keeping([START as usize].into_iter().chain(generating));
        if barren.first() == Some(&0) {
            grammar.rules.clear();
        }
        let is_reached = reachable(&grammar.numbered().0);
        let (reached, unreached): (Vec<_>, Vec<_>) =
            (0..is_reached.len()).partition(|&number| is_reached[number]);
        steps.heading("Remove useless symbols");
        steps.line(|| format!("derive no word: {}", self.show_set(barren)));
        steps.line(|| format!("then unreachable: {}", grammar.show_set(unreached)));
        grammar.keeping(reached).shown(steps)
    }

    /// Without ε-rules, except one for a start symbol that is on no right side.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn without_epsilon_rules(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let grammar = self.with_few_nullable();
        let (nullable, mut meter) = (
            grammar.nullable(),
            Meter::new("the grammar without ε-rules", limits),
        );
        steps.heading("Remove ε-rules: add each rule without any of its nullable symbols");
        steps.line(|| {
            format!(
                "nullable: {}",
                grammar.show_set((0..nullable.len()).filter(|&number| nullable[number]))
            )
        });
        let mut bodies = vec![Vec::new(); nullable.len()];
        for rule in &grammar.rules {
            let mut variants = vec![Vec::new()];
            for &item in &rule.body {
                let shorter =
                    matches!(item, Item::Nonterminal(number) if nullable[number as usize])
                        .then(|| variants.clone());
                variants.iter_mut().for_each(|variant| variant.push(item));
                variants.extend(shorter.into_iter().flatten());
            }
            for variant in variants.iter().filter(|variant| {
                !variant.is_empty() && **variant != [Item::Nonterminal(rule.head)]
            }) {
                bodies[rule.head as usize].push(meter.body(variant, &[])?);
            }
        }
        let mut grammar = grammar.with_bodies(bodies);
        if nullable[START as usize] {
            if grammar
                .rules
                .iter()
                .any(|rule| rule.body.contains(&Item::Nonterminal(START)))
            {
                let start = grammar.fresh_like(START as usize, "0");
                grammar.add(start, vec![Item::Nonterminal(START)]);
                grammar = grammar.starting_at(start);
            }
            grammar.add(START, Vec::new());
        }
        Ok(grammar.shown(steps))
    }

    fn with_few_nullable(&self) -> Self {
        let (nullable, mut grammar) = (
            self.nullable(),
            Self {
                rules: Vec::new(),
                ..self.clone()
            },
        );
        for rule in &self.rules {
            let is_nullable =
                |item: Item| matches!(item, Item::Nonterminal(number) if nullable[number as usize]);
            let is_long =
                rule.body.iter().filter(|&&item| is_nullable(item)).count() > MOST_NULLABLE;
            let (mut head, mut body) = (rule.head, Vec::new());
            for &item in &rule.body {
                if is_long && body.last().is_some_and(|&last| is_nullable(last)) {
                    let rest = grammar.fresh_like(rule.head as usize, "");
                    body.push(Item::Nonterminal(rest));
                    grammar.add(
                        std::mem::replace(&mut head, rest),
                        std::mem::take(&mut body),
                    );
                }
                body.push(item);
            }
            grammar.add(head, body);
        }
        grammar
    }

    /// Without rules such as `A -> B`: each nonterminal gets the other rules of those that it leads to.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn without_unit_rules(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        steps.heading("Remove unit rules");
        let (old, mut meter, mut fuel) = (
            self.bodies(),
            Meter::new("the grammar without unit rules", limits),
            limits.fuel(),
        );
        let (mut bodies, mut seen_for) = (vec![Vec::new(); old.len()], vec![usize::MAX; old.len()]);
        for head in 0..old.len() {
            let (mut reached, mut done) = (vec![head], 0);
            seen_for[head] = head;
            while let Some(&other) = reached.get(done) {
                fuel.spend(1 + old[other].len())?;
                for body in &old[other] {
                    match body[..] {
                        [Item::Nonterminal(next)] => reached.extend(
                            (std::mem::replace(&mut seen_for[next as usize], head) != head)
                                .then_some(next as usize),
                        ),
                        _ => bodies[head].push(meter.body(body, &[])?),
                    }
                }
                done += 1;
            }
            if reached.len() > 1 {
                steps.line(|| {
                    format!(
                        "{} leads by unit rules to {}",
                        self.names[head],
                        self.show_set(reached.split_off(1))
                    )
                });
            }
        }
        Ok(self.clone().with_bodies(bodies).shown(steps))
    }

    /// Without ε-rules, unit rules and useless symbols, removed in that order.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn simplified(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        Ok(self
            .without_epsilon_rules(limits, steps)?
            .without_unit_rules(limits, steps)?
            .without_useless(steps))
    }
}
