//! Membership for any grammar, by searching for a derivation from both ends.
//!
//! Idea: one search rewrites the start symbol, and the other undoes rules in the word, shortest form first. Either
//! may find a derivation, or run out of forms and so show that there is none. Symbols that no rule can get rid of bound
//! the first search, which makes it finite for a context-sensitive grammar.
//! Cost: exponential, and for an unrestricted grammar perhaps endless, hence the limit.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::{Grammar, Item, START};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal, Search, Steps, Verdict};

const NONTERMINAL: u32 = 1 << 31;

fn encode(items: &[Item]) -> Vec<u32> {
    items
        .iter()
        .map(|&item| match item {
            Item::Terminal(symbol) => symbol,
            Item::Nonterminal(number) => NONTERMINAL | number,
        })
        .collect()
}

fn decode(form: &[u32]) -> Vec<Item> {
    form.iter()
        .map(|&code| {
            if code < NONTERMINAL {
                Item::Terminal(code)
            } else {
                Item::Nonterminal(code - NONTERMINAL)
            }
        })
        .collect()
}

/// The symbols that may vanish, such that no rule lowers the number of the others. `None` if a terminal may.
fn perishable(rules: &[[Vec<u32>; 2]], fuel: &mut Fuel) -> Result<Option<HashSet<u32>>, Refusal> {
    let mut perishable = HashSet::new();
    loop {
        let known = perishable.len();
        for [left, right] in rules {
            fuel.spend(left.len() + right.len())?;
            let weight = |side: &[u32], perishable: &HashSet<u32>| {
                side.iter()
                    .filter(|code| !perishable.contains(*code))
                    .count()
            };
            while weight(left, &perishable) > weight(right, &perishable) {
                let lasting = left
                    .iter()
                    .filter(|code| **code >= NONTERMINAL && !perishable.contains(*code));
                let Some(&code) = lasting.min_by_key(|code| right.contains(code)) else {
                    return Ok(None);
                };
                perishable.insert(code);
            }
        }
        if perishable.len() == known {
            return Ok(Some(perishable));
        }
    }
}

impl Grammar {
    /// Whether it derives `word`. `steps` gets a derivation.
    pub fn derives(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Verdict {
        self.search(word, &mut limits.fuel(), steps).into()
    }

    pub(crate) fn search(
        &self,
        word: &[Symbol],
        fuel: &mut Fuel,
        steps: &mut Steps,
    ) -> Result<bool, Refusal> {
        let rules: Vec<_> = self
            .rules
            .iter()
            .map(|rule| [encode(&rule.left), encode(&rule.right)])
            .collect();
        let ends = [
            vec![NONTERMINAL | START],
            word.iter().map(|symbol| symbol.0).collect(),
        ];
        let perishable = perishable(&rules, fuel)?;
        let is_hopeful = |form: &[u32]| match &perishable {
            Some(set) if form.len() > word.len() => {
                form.iter().filter(|code| !set.contains(code)).count() <= word.len()
            }
            _ => true,
        };
        let (mut searches, mut spent) = (ends.each_ref().map(|end| Search::new(end)), [0, 0]);
        let (mut form, mut next, mut shortest) =
            (Vec::new(), Vec::new(), BinaryHeap::from([Reverse((0, 0))]));
        loop {
            let (side, before) = (usize::from(spent[1] < spent[0]), fuel.left);
            let visited = if side == 0 {
                searches[0].pop(&mut form)
            } else {
                shortest
                    .pop()
                    .map(|Reverse((_, id))| searches[1].visit(id, &mut form))
            };
            if visited.is_none() {
                return Ok(false);
            }
            for (index, rule) in rules.iter().enumerate() {
                let (old, new) = (&rule[side], &rule[1 - side]);
                fuel.spend(1 + form.len() / 4)?;
                for at in (0..=form.len()).filter(|&at| form[at..].starts_with(old)) {
                    next.clear();
                    next.extend(form[..at].iter().chain(new).chain(&form[at + old.len()..]));
                    if !is_hopeful(&next) {
                        fuel.spend(next.len())?;
                        continue;
                    }
                    let (known, id) = (
                        searches[side].len(),
                        searches[side].push(index, &next, fuel)?,
                    );
                    shortest.extend(
                        (side == 1 && id as usize == known).then_some(Reverse((next.len(), id))),
                    );
                    if next == ends[1 - side] {
                        self.report(&ends[side], searches[side].path(id), side == 1, steps);
                        return Ok(true);
                    }
                }
            }
            spent[side] += 1 + before - fuel.left;
        }
    }

    fn report(
        &self,
        first: &[u32],
        path: Vec<(usize, &[u32])>,
        is_backward: bool,
        steps: &mut Steps,
    ) {
        let (mut rules, mut forms): (Vec<_>, Vec<_>) = path.into_iter().unzip();
        forms.insert(0, first);
        if is_backward {
            rules.reverse();
            forms.reverse();
        }
        let by = [String::new()].into_iter().chain(
            rules
                .into_iter()
                .map(|rule| self.show_rule(&self.rules[rule])),
        );
        let row = |(form, by): (&[u32], String)| {
            vec![
                format!(
                    "{} {}",
                    if by.is_empty() { " " } else { "⇒" },
                    self.show(&decode(form))
                ),
                by,
            ]
        };
        steps.table(["derivation", "by"], forms.into_iter().zip(by).map(row));
    }
}
