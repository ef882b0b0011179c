//! A two-way tape on a one-way one.
//!
//! Idea: the first cell holds a mark. A head that reaches it shifts the whole tape one cell to the right, and
//! goes on from the gap. Blanks that it writes are a symbol of their own, so the first true blank is the end.
//! Before it accepts, it erases the mark and those symbols, so it leaves the same tape.

use super::Direction::{Left, Right, Stay};
use super::{Shape, TuringMachine};
use crate::workbench::words::{Names, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// An equivalent machine with one head on a one-way tape. Where it accepts, it leaves the same first tape.
    ///
    /// # Errors
    /// As [`TuringMachine::with_one_tape`].
    pub fn with_one_way_tape(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if self.heads == 1 && self.shape == Shape::OneWay {
            return Ok(self.clone());
        }
        let old = self
            .with_one_tape(limits, steps)?
            .without_wildcards(limits)?;
        steps.heading("One-way tape: ⊢ marks the left end, and reaching it shifts the tape right; ∘ is a blank that was written");
        let mut new = Self {
            states: Names::default(),
            rules: Vec::new(),
            shape: Shape::OneWay,
            input: Some(old.input_where(|_| true)),
            ..old.clone()
        };
        let [mark, gap] = ["⊢", "∘"].map(|name| new.symbols.fresh(name));
        let cells: Word = old
            .symbols
            .symbols()
            .filter(|&symbol| symbol != old.blank)
            .chain([gap])
            .collect();
        let [begin, strip, erase, accept] =
            ["begin", "strip", "erase", "accept"].map(|name| new.states.fresh(name));
        let copies: Vec<_> = old
            .states
            .iter()
            .map(|name| new.states.fresh(name))
            .collect();
        new.accepting = vec![accept];

        let mut falls_off = vec![false; copies.len()];
        for rule in old
            .rules
            .iter()
            .filter(|rule| !old.accepting.contains(&rule.from))
        {
            let (read, write, direction) = rule.plain(0);
            falls_off[rule.to as usize] |= direction == Left;
            for read in [read].into_iter().chain((read == old.blank).then_some(gap)) {
                new.add(
                    copies[rule.from as usize],
                    read,
                    copies[rule.to as usize],
                    if write == old.blank { gap } else { write },
                    direction,
                );
            }
        }
        for (state, &copy) in copies.iter().enumerate() {
            let accepts = old.accepting.contains(&(state as u32));
            if accepts {
                cells
                    .iter()
                    .chain([&old.blank, &mark])
                    .for_each(|&cell| new.add(copy, cell, strip, cell, Stay));
            }
            if state > 0 && (accepts || !falls_off[state]) {
                continue;
            }
            let name = &old.states[state];
            let back = new.states.fresh(&format!("{name}.back"));
            let carrying: Vec<_> = cells
                .iter()
                .map(|&cell| {
                    new.states
                        .fresh(&format!("{name}.carry.{}", new.symbols.name(cell)))
                })
                .collect();
            for (&carried, &from) in cells.iter().zip(&carrying) {
                cells
                    .iter()
                    .zip(&carrying)
                    .for_each(|(&cell, &to)| new.add(from, cell, to, carried, Right));
                new.add(from, old.blank, back, carried, Left);
                new.add(back, carried, back, carried, Left);
                new.check_size(limits)?;
            }
            new.add(back, mark, copy, mark, Right);
            if !accepts {
                new.add(copy, mark, carrying[cells.len() - 1], mark, Right);
            }
            if state == 0 {
                cells
                    .iter()
                    .zip(&carrying)
                    .for_each(|(&cell, &to)| new.add(begin, cell, to, mark, Right));
                new.add(begin, old.blank, copy, mark, Right);
            }
        }
        cells
            .iter()
            .chain([&old.blank])
            .for_each(|&cell| new.add(strip, cell, strip, cell, Left));
        new.add(strip, mark, erase, old.blank, Right);
        cells.iter().for_each(|&cell| {
            new.add(
                erase,
                cell,
                erase,
                if cell == gap { old.blank } else { cell },
                Right,
            )
        });
        new.add(erase, old.blank, accept, old.blank, Stay);
        Ok(new)
    }
}
