//! The table of state pairs, which shows whether two DFAs are equivalent (the comparison method).
//!
//! Idea: begin with the pair of start states, and give each new pair that a symbol leads to a row
//! of its own. The DFAs differ exactly if some pair has one accepting and one rejecting state.
//! Cost: up to the product of their numbers of states.

use super::automaton::Automaton;
use super::pairs::{Pairs, Partners};
use super::product::Accepting;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// Writes the table of pairs up to the first pair that `refuting` holds for, and what follows.
    pub(crate) fn write_pair_table(
        &self,
        other: &Self,
        refuting: Accepting,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<(), Refusal> {
        let partners = Partners::new(self, other, limits, steps)?;
        let mut pairs = Pairs::new(&partners, partners.starts(), limits);
        let mut fuel = limits.construction_fuel();
        let alphabet = &partners.dfas[0].alphabet;

        let mut record = steps.rows();
        let mut counterexample = None;
        let mut number = 0;
        while number < pairs.len() && counterexample.is_none() {
            let pair = pairs.get(number);
            let accepts = partners.accepts(pair);
            let mut targets = Vec::new();
            if refuting.holds(accepts) {
                counterexample = Some(number);
            } else {
                targets = pairs.expand(number, &mut fuel)?;
            }
            record.push(|| {
                let word = alphabet.show(&pairs.word(number));
                let mut row = vec![partners.name(pair), word, who_accepts(accepts).into()];
                row.extend(targets.iter().map(|&it| partners.name(pairs.get(it))));
                row
            });
            number += 1;
        }

        steps.heading("Table of state pairs: run both DFAs from their start states");
        let header =
            partners.dfas[0].header(&["pair", "reached by", "accepting"], &partners.columns);
        record.write(header, steps);
        steps.line(|| match counterexample {
            Some(number) => format!(
                "In {} only one state accepts, so the DFAs differ on the word {}.",
                partners.name(pairs.get(number)),
                alphabet.show(&pairs.word(number)),
            ),
            None if refuting == Accepting::OnlyFirst => {
                "No new pair is left, and in none does only the first state accept.".into()
            }
            None => "No new pair is left, and in each both states accept or neither does.".into(),
        });
        Ok(())
    }
}

fn who_accepts(accepts: [bool; 2]) -> &'static str {
    match accepts {
        [true, true] => "both",
        [true, false] => "first only",
        [false, true] => "second only",
        [false, false] => "neither",
    }
}
