//! Which nonterminals of a grammar derive a given form, by a chart like that of CYK.
//!
//! The form may belong to another grammar. Each of its nonterminals then stands for any of the
//! nonterminals that *cover* it, which are those known or assumed to derive all of its words.
//! Cost: for a form of n symbols, n² spans, and for each a pass over the rules.

use std::collections::BTreeMap;

use crate::workbench::grammar::Item;
use crate::workbench::work::{Fuel, Refusal};

/// A set of nonterminals, with a bit for each.
pub(super) type Nonterminals = u128;

pub(super) const MAX_NONTERMINALS: usize = Nonterminals::BITS as usize;

/// A set of positions in a form, with a bit for each.
type Positions = u32;

const MAX_FORM_LENGTH: usize = Positions::BITS as usize - 1;

/// Bodies, each with the heads that have it. None is empty, or a single nonterminal.
pub(super) type Rules = BTreeMap<Vec<Item>, Nonterminals>;

pub(super) struct Chart<'a> {
    pub(super) rules: &'a Rules,
    /// Further rules, which add no word to any nonterminal.
    pub(super) lemmas: &'a Rules,
    /// Whether the lemmas are yet to be proved. They then serve only for parts of a form.
    pub(super) lemmas_are_assumed: bool,
    /// For each nonterminal that a form may have, those that cover it.
    pub(super) covers: &'a [Nonterminals],
}

impl Chart<'_> {
    /// The nonterminals that derive `form`, which is not empty. There are none if it is too long.
    pub(super) fn heads(&self, form: &[Item], fuel: &mut Fuel) -> Result<Nonterminals, Refusal> {
        let length = form.len();
        if length > MAX_FORM_LENGTH {
            return Ok(0);
        }
        let mut spans = Spans {
            form,
            heads: vec![vec![0; length + 1]; length + 1],
        };
        for (start, &item) in form.iter().enumerate() {
            spans.heads[start][start + 1] = match item {
                Item::Nonterminal(number) => self.covers[number as usize],
                Item::Terminal(_) => self.rules.get([item].as_slice()).copied().unwrap_or(0),
            };
        }
        for width in 2..=length {
            let may_use_lemmas = width < length || !self.lemmas_are_assumed;
            let lemmas = self.lemmas.iter().filter(|_| may_use_lemmas);
            for (body, &heads) in self.rules.iter().chain(lemmas) {
                fuel.spend(length)?;
                for start in 0..=length - width {
                    if body.len() > 1 && spans.matches(body, start, start + width) {
                        spans.heads[start][start + width] |= heads;
                    }
                }
            }
        }
        Ok(spans.heads[0][length])
    }
}

struct Spans<'a> {
    form: &'a [Item],
    /// For each start and end, the nonterminals that derive that part of the form.
    heads: Vec<Vec<Nonterminals>>,
}

impl Spans<'_> {
    /// Whether `body` derives the part from `start` to `end`, as far as its shorter parts are
    /// known.
    fn matches(&self, body: &[Item], start: usize, end: usize) -> bool {
        let mut positions: Positions = 1 << start;
        for &item in body {
            let mut next: Positions = 0;
            for from in (start..end).filter(|from| positions >> from & 1 == 1) {
                next |= self.ends_of(item, from, end);
            }
            if next == 0 {
                return false;
            }
            positions = next;
        }
        positions >> end & 1 == 1
    }

    /// The positions up to `last` at which `item` can end, if it begins at `from`.
    fn ends_of(&self, item: Item, from: usize, last: usize) -> Positions {
        let Item::Nonterminal(number) = item else {
            return Positions::from(self.form[from] == item) << (from + 1);
        };
        let ends = (from + 1..=last).filter(|&to| self.heads[from][to] >> number & 1 == 1);
        ends.fold(0, |positions, to| positions | 1 << to)
    }
}
