//! A pushdown automaton as a Turing machine, with a tape for its input and one for each stack.
//!
//! Invariant: between moves, a stack's head is on its top symbol, or on a blank if it is empty.

use super::Direction::{Left, Right, Stay};
use super::{Action, Direction, Read, Rule, TuringMachine};
use crate::workbench::pushdown::Pda;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// An equivalent machine. Its rules have wildcards, and it is nondeterministic where `pda` is.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn from_pda(pda: &Pda, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        steps.heading(
            "PDA to Turing machine: the first tape holds the input, and each further tape a stack",
        );
        let mut symbols = pda.alphabet.clone();
        symbols.add_all(&pda.stack_symbols);
        let (blank, heads) = (symbols.fresh("_"), 1 + pda.stacks.len());
        let mut machine = Self {
            symbols,
            blank,
            heads,
            input: Some(pda.alphabet.clone()),
            ..Self::new("begin", "_")
        };
        let copies: Vec<_> = pda
            .states
            .iter()
            .map(|name| machine.states.fresh(name))
            .collect();
        let accept = machine.states.fresh("accept");
        machine.accepting = vec![accept];

        let act = |head: usize, read, write, direction: Direction| {
            (
                head,
                Action {
                    read,
                    write,
                    direction,
                },
            )
        };
        let start = pda
            .stacks
            .iter()
            .map(|stack| (Word::new(), stack.clone()))
            .collect();
        let moves = pda.moves.iter().map(|by| {
            (
                copies[by.from as usize],
                by.read,
                &by.stacks,
                copies[by.to as usize],
            )
        });
        let mut chains = Vec::new();
        for (from, read, stacks, to) in [(0, None, &start, copies[0])].into_iter().chain(moves) {
            let cell = |symbol: &Symbol| machine.symbols.import(&pda.stack_symbols, *symbol);
            let mut chain =
                Vec::from_iter(read.map(|symbol| act(0, Read::Is(symbol), None, Right)));
            for (head, (pop, push)) in (1..).zip(stacks) {
                chain.extend(
                    pop.iter()
                        .map(|top| act(head, Read::Is(cell(top)), Some(blank), Right)),
                );
                chain.extend(push.iter().rev().flat_map(|top| {
                    [
                        act(head, Read::Any, None, Left),
                        act(head, Read::Any, Some(cell(top)), Stay),
                    ]
                }));
            }
            chains.push((from, chain, to));
        }
        let (ends, empty_tapes) =
            pda.accepting
                .as_ref()
                .map_or((copies.clone(), heads), |states| {
                    (
                        states.iter().map(|&state| copies[state as usize]).collect(),
                        1,
                    )
                });
        chains.extend(ends.into_iter().map(|from| {
            (
                from,
                (0..empty_tapes)
                    .map(|head| act(head, Read::Is(blank), None, Stay))
                    .collect(),
                accept,
            )
        }));

        let idle = Action {
            read: Read::Any,
            write: None,
            direction: Stay,
        };
        for (mut from, chain, last) in chains {
            // Each chain opens with the same idle step, so that no move is hidden by a less vague one.
            let count = chain.len();
            for (index, (head, action)) in [(0, idle)].into_iter().chain(chain).enumerate() {
                let to = if index == count {
                    last
                } else {
                    machine.states.fresh(&format!("m{}", machine.states.len()))
                };
                let actions = (0..heads)
                    .map(|other| if other == head { action } else { idle })
                    .collect();
                machine.rules.push(Rule {
                    from: std::mem::replace(&mut from, to),
                    to,
                    actions,
                });
            }
            machine.check_size(limits)?;
        }
        Ok(machine)
    }
}
