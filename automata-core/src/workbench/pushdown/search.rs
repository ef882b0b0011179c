//! Computations, found breadth first. With several stacks this is also the only way to an answer.
//!
//! A stack is the number of its top symbol and the stack under that, so a configuration has a constant size.

use super::{Membership, Pda};
use crate::kernel::intern::Interner;
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Fuel, Limits, Refusal, Search, Steps, Verdict};

const EMPTY: u32 = u32::MAX;
/// The work that goes into finding how far a word gets that is known to be rejected.
const FOR_A_REJECTION: u64 = 1_000_000;

struct Stacks(Interner);

impl Stacks {
    fn change(&mut self, mut stack: u32, pop: &[Symbol], push: &[Symbol]) -> Option<u32> {
        for symbol in pop {
            stack = (stack != EMPTY)
                .then(|| self.0.get(stack))
                .filter(|cell| cell[0] == symbol.0)?[1];
        }
        Some(
            push.iter()
                .rev()
                .fold(stack, |under, symbol| self.0.intern(&[symbol.0, under]).0),
        )
    }

    fn word(&self, stack: u32) -> Word {
        let cell = |stack| (stack != EMPTY).then(|| self.0.get(stack));
        std::iter::successors(cell(stack), |top| cell(top[1]))
            .map(|top| Symbol(top[0]))
            .collect()
    }
}

impl Pda {
    /// Whether it accepts `word`. With one stack, ε-moves that push for ever do not keep it from answering.
    ///
    /// `steps` gets the instantaneous descriptions of a shortest accepting computation, or else of one that reads most.
    pub fn run(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Verdict {
        self.decide(word, limits, &|stack| self.stack_symbols.show(stack), steps)
            .into()
    }

    pub(super) fn decide(
        &self,
        word: &[Symbol],
        limits: Limits,
        show: &dyn Fn(&[Symbol]) -> String,
        steps: &mut Steps,
    ) -> Result<bool, Refusal> {
        let fuel = &mut limits.fuel();
        if self.stacks.len() > 1 {
            return self.search(word, fuel, show, steps);
        }
        let accepts = Membership::new(self).accepts(word, &mut limits.ample_fuel())?;
        if steps.is_on() {
            let found = fuel.lend(if accepts { u64::MAX } else { FOR_A_REJECTION }, |fuel| {
                self.search(word, fuel, show, steps)
            });
            if accepts && found.is_err() {
                steps.line(|| "… the accepting computation lies beyond the limit of steps".into());
            }
        }
        Ok(accepts)
    }

    pub(crate) fn search(
        &self,
        word: &[Symbol],
        fuel: &mut Fuel,
        show: &dyn Fn(&[Symbol]) -> String,
        steps: &mut Steps,
    ) -> Result<bool, Refusal> {
        let (moves, ends, mut stacks) = (self.by_state(), self.ends(), Stacks(Interner::new()));
        // A configuration is a state, a position, and each stack.
        let start: Vec<_> = [0, 0]
            .into_iter()
            .chain(
                self.stacks
                    .iter()
                    .filter_map(|stack| stacks.change(EMPTY, &[], stack)),
            )
            .collect();
        let (mut search, mut now, mut next, mut furthest) =
            (Search::new(&start), Vec::new(), Vec::new(), (0, 0));
        let answer =
            (|| {
                while let Some(id) = search.pop(&mut now) {
                    let (state, at) = (now[0] as usize, now[1]);
                    furthest = if at > furthest.1 { (id, at) } else { furthest };
                    if at as usize == word.len()
                        && ends[state]
                        && (self.accepting.is_some()
                            || now[2..].iter().all(|&stack| stack == EMPTY))
                    {
                        furthest.0 = id;
                        return Ok(true);
                    }
                    fuel.spend(moves[state].len())?;
                    for (index, by) in moves[state]
                        .iter()
                        .map(|&index| (index, &self.moves[index]))
                    {
                        if by
                            .read
                            .is_none_or(|symbol| word.get(at as usize) == Some(&symbol))
                        {
                            next.clear();
                            next.extend([by.to, at + u32::from(by.read.is_some())]);
                            let cells = stacks.0.len();
                            next.extend(by.stacks.iter().zip(&now[2..]).map_while(
                                |((pop, push), &stack)| stacks.change(stack, pop, push),
                            ));
                            fuel.spend(Fuel::ENTRY * (stacks.0.len() - cells))?;
                            if next.len() == now.len() {
                                search.push(index, &next, fuel)?;
                            }
                        }
                    }
                }
                Ok(false)
            })();
        let describe = |(sign, configuration): (&str, &[u32])| {
            let (state, rest) = (
                &self.states[configuration[0] as usize],
                self.alphabet.show(&word[configuration[1] as usize..]),
            );
            format!(
                "{sign} ({state}, {rest}, {})",
                joined(
                    configuration[2..]
                        .iter()
                        .map(|&stack| show(&stacks.word(stack))),
                    ", "
                )
            )
        };
        if steps.is_on() {
            steps.lines(
                [(" ", &*start)]
                    .into_iter()
                    .chain(
                        search
                            .path(furthest.0)
                            .into_iter()
                            .map(|(_, after)| ("⊢", after)),
                    )
                    .map(describe),
            );
        }
        answer
    }
}
