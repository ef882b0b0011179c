//! Simplifying a grammar: removing useless symbols, ε-rules and unit rules.
//!
//! Idea: a symbol is useless if it is in no derivation of a word. An ε-rule `A -> ε` is not needed
//! once each rule that uses `A` also comes without it. A unit rule `A -> B` is not needed once `A`
//! has the other rules of `B`.
//! Invariant: each of the three keeps the language, the empty word included.
//! Cost: linear for useless symbols and for ε-rules, and quadratic for unit rules.

use std::iter;

use super::bodies::{Bodies, Body, SizeMeter};
use super::context_free::Nullable;
use super::{ContextFree, Item, START};
use crate::kernel::context_free::{Production, reachable};
use crate::workbench::work::{Limits, Refusal, Steps};

/// A rule with more nullable symbols than this is split before ε-rules are removed, since each such
/// symbol doubles the number of its variants.
const MAX_NULLABLE_SYMBOLS: usize = 6;

impl ContextFree {
    /// Removes ε-rules, unit rules and useless symbols, in that order.
    ///
    /// # Errors
    /// If the result outgrows the limit of size, or the work outgrows the limit of steps.
    pub fn simplified(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        let grammar = self.without_epsilon_rules(limits, steps)?;
        let grammar = grammar.without_unit_rules(limits, steps)?;
        Ok(grammar.without_useless(steps))
    }

    /// Removes the nonterminals that derive no word, and then those that the start symbol does not
    /// reach. The start symbol itself always stays.
    pub fn without_useless(&self, steps: &mut Steps) -> Self {
        let shortest = self.shortest();
        let derives_a_word = |&nonterminal: &usize| shortest.length(nonterminal).is_some();
        let (generating, not_generating): (Vec<_>, Vec<_>) =
            (0..self.names.len()).partition(derives_a_word);
        let mut grammar = self.restricted_to(iter::once(START as usize).chain(generating));
        if !derives_a_word(&(START as usize)) {
            grammar.rules.clear();
        }

        let is_reached = reachable(&grammar.numbered().0);
        let (reached, not_reached): (Vec<_>, Vec<_>) =
            (0..is_reached.len()).partition(|&nonterminal| is_reached[nonterminal]);
        let useful = grammar.restricted_to(reached);

        steps.heading("Remove useless symbols");
        steps.line(|| format!("derive no word: {}", self.show_set(not_generating)));
        steps.line(|| format!("then unreachable: {}", grammar.show_set(not_reached)));
        useful.write_rules(steps);
        useful
    }

    /// Removes the ε-rules. If the language has the empty word, the result has `S -> ε` for a start
    /// symbol that occurs in no body.
    ///
    /// # Errors
    /// If the result outgrows the limit of size.
    pub fn without_epsilon_rules(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let grammar = self.with_few_nullable_symbols();
        let nullable = grammar.nullable();
        steps.heading("Remove ε-rules: add each rule without any of its nullable symbols");
        steps.line(|| format!("nullable: {}", grammar.show_set(nullable.members())));

        let mut meter = SizeMeter::new("the grammar without ε-rules", limits);
        let mut bodies = vec![Vec::new(); grammar.names.len()];
        for rule in &grammar.rules {
            for variant in variants(&rule.body, &nullable) {
                if !variant.is_empty() && variant != [Item::Nonterminal(rule.head)] {
                    meter.count(1 + variant.len())?;
                    bodies[rule.head as usize].push(variant);
                }
            }
        }
        let mut grammar = grammar.with_bodies(bodies);
        if nullable.contains(Item::Nonterminal(START)) {
            grammar = grammar.with_empty_word();
        }
        grammar.write_rules(steps);
        Ok(grammar)
    }

    /// Adds `S -> ε`, for a new start symbol if the old one occurs in a body.
    fn with_empty_word(mut self) -> Self {
        if self.start_occurs_in_a_body() {
            let hint = format!("{}0", self.names[START as usize]);
            let new_start = self.fresh_nonterminal(&hint);
            self.add_rule(new_start, vec![Item::Nonterminal(START)]);
            self = self.starting_at(new_start);
        }
        self.add_rule(START, Body::new());
        self
    }

    /// Splits each rule that has too many nullable symbols.
    fn with_few_nullable_symbols(&self) -> Self {
        let nullable = self.nullable();
        let mut grammar = self.without_rules();
        for rule in &self.rules {
            if count_nullable(&rule.body, &nullable) > MAX_NULLABLE_SYMBOLS {
                grammar.add_as_chain(rule, &nullable);
            } else {
                grammar.rules.push(rule.clone());
            }
        }
        grammar
    }

    /// Adds `rule` cut after each nullable symbol: `A -> B C D` gives `A -> B A'`, `A' -> C A''`
    /// and `A'' -> D`.
    fn add_as_chain(&mut self, rule: &Production, nullable: &Nullable) {
        let mut head = rule.head;
        let mut pieces = rule
            .body
            .split_inclusive(|&item| nullable.contains(item))
            .peekable();
        while let Some(piece) = pieces.next() {
            let piece_head = head;
            let mut body = piece.to_vec();
            if pieces.peek().is_some() {
                head = self.fresh_variant_of(rule.head as usize);
                body.push(Item::Nonterminal(head));
            }
            self.add_rule(piece_head, body);
        }
    }

    /// Removes the unit rules, such as `A -> B`. Each nonterminal gets the other rules of all those
    /// that it leads to by unit rules.
    ///
    /// # Errors
    /// If the result outgrows the limit of size, or the work outgrows the limit of steps.
    pub fn without_unit_rules(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        steps.heading("Remove unit rules");
        let mut meter = SizeMeter::new("the grammar without unit rules", limits);
        let mut fuel = limits.fuel();
        let old_bodies = self.bodies();
        let mut new_bodies: Bodies = vec![Vec::new(); old_bodies.len()];
        // For each nonterminal, the latest head whose search has reached it.
        let mut reached_from = vec![None; old_bodies.len()];

        for (head, own_bodies) in new_bodies.iter_mut().enumerate() {
            reached_from[head] = Some(head);
            let mut reached = vec![head];
            let mut visited = 0;
            while let Some(&nonterminal) = reached.get(visited) {
                visited += 1;
                fuel.spend(1 + old_bodies[nonterminal].len())?;
                for body in &old_bodies[nonterminal] {
                    let [Item::Nonterminal(next)] = body[..] else {
                        own_bodies.push(meter.body(body, &[])?);
                        continue;
                    };
                    if reached_from[next as usize] != Some(head) {
                        reached_from[next as usize] = Some(head);
                        reached.push(next as usize);
                    }
                }
            }
            if reached.len() > 1 {
                steps.line(|| {
                    let others = self.show_set(reached[1..].iter().copied());
                    format!("{} leads by unit rules to {others}", self.names[head])
                });
            }
        }
        let grammar = self.without_rules().with_bodies(new_bodies);
        grammar.write_rules(steps);
        Ok(grammar)
    }
}

fn count_nullable(body: &[Item], nullable: &Nullable) -> usize {
    body.iter().filter(|&&item| nullable.contains(item)).count()
}

/// Returns `body` with each choice of its nullable symbols left out, beginning with the whole body.
fn variants(body: &[Item], nullable: &Nullable) -> impl Iterator<Item = Body> {
    // Bit i of a choice says whether the i-th nullable symbol is left out.
    let choices = 0..1_u32 << count_nullable(body, nullable);
    choices.map(move |mut choice| {
        let mut variant = Body::new();
        for &item in body {
            if nullable.contains(item) {
                let is_left_out = choice & 1 == 1;
                choice >>= 1;
                if is_left_out {
                    continue;
                }
            }
            variant.push(item);
        }
        variant
    })
}
