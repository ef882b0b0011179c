//! A Turing machine as a pushdown automaton with two stacks.
//!
//! Idea: the first stack holds the tape to the left of the head, and the second the rest. The machine reads its
//! whole input onto the first, pours it into the second, and then needs only ε-moves.

use super::{Direction, TuringMachine};
use crate::workbench::pushdown::{Move, Pda};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// An equivalent machine with two stacks.
    ///
    /// It must guess where its input ends, so it may be undecided on a rejected word if this loops on a prefix.
    ///
    /// # Errors
    /// As [`TuringMachine::with_one_tape`].
    pub fn to_two_stacks(&self, limits: Limits, steps: &mut Steps) -> Result<Pda, Refusal> {
        let old = self.standard(limits)?;
        steps.heading(
            "Two stacks: the tape left of the head is on the first, and the rest on the second",
        );
        let mut pda = Pda::new("load", 2);
        (pda.alphabet, pda.stack_symbols) = (old.input_where(|_| true), old.symbols.clone());
        let (bottom, pour) = (pda.stack_symbols.fresh("⊥"), pda.states.fresh("pour"));
        let copies: Vec<_> = old
            .states
            .iter()
            .map(|name| pda.states.fresh(name))
            .collect();
        (pda.stacks, pda.accepting) = (
            vec![vec![bottom]; 2],
            Some(
                old.accepting
                    .iter()
                    .map(|&state| copies[state as usize])
                    .collect(),
            ),
        );
        let epsilon =
            |from, left: (&[Symbol], &[Symbol]), right: (&[Symbol], &[Symbol]), to| Move {
                from,
                read: None,
                to,
                stacks: [left, right]
                    .map(|(pop, push)| (pop.to_vec(), push.to_vec()))
                    .into(),
            };
        for symbol in Word::from_iter(pda.alphabet.symbols()) {
            let cell = [old.symbols.import(&pda.alphabet, symbol)];
            pda.add(0, Some(symbol), 0, &[], &cell, 0);
            pda.moves
                .push(epsilon(pour, (&cell, &[]), (&[], &cell), pour));
        }
        pda.add(0, None, 0, &[], &[], pour);
        pda.add(pour, None, 0, &[bottom], &[bottom], copies[0]);

        let mut turning = vec![None; copies.len()];
        for rule in old
            .rules
            .iter()
            .filter(|rule| !old.accepting.contains(&rule.from))
        {
            let ((read, write, direction), mut to) = (rule.plain(0), copies[rule.to as usize]);
            if direction == Direction::Left {
                to = *turning[rule.to as usize].get_or_insert_with(|| {
                    let turn = pda
                        .states
                        .fresh(&format!("{}.left", old.states[rule.to as usize]));
                    pda.moves.extend(
                        old.symbols
                            .symbols()
                            .map(|cell| epsilon(turn, (&[cell], &[]), (&[], &[cell]), to)),
                    );
                    pda.moves.push(epsilon(
                        turn,
                        (&[bottom], &[bottom]),
                        (&[], &[old.blank]),
                        to,
                    ));
                    turn
                });
            }
            for (top, under) in [(read, None)]
                .into_iter()
                .chain((read == old.blank).then_some((bottom, Some(bottom))))
            {
                let (left, right) = if direction == Direction::Right {
                    (Some(write), None)
                } else {
                    (None, Some(write))
                };
                pda.moves.push(epsilon(
                    copies[rule.from as usize],
                    (&[], left.as_slice()),
                    (&[top], &Word::from_iter(right.into_iter().chain(under))),
                    to,
                ));
            }
            limits.check_size("the PDA", 5 * pda.moves.len())?;
        }
        Ok(pda)
    }
}
