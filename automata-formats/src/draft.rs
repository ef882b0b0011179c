//! A finite machine as rules, tables and JFLAP files give it, before it is checked.

use std::collections::HashMap;

use automata_core::finite::{Builder, Mealy, Moore};
use automata_core::machine::Machine;
use automata_core::regular::{Edge, StateId};
use automata_core::words::{Alphabet, Names, Range, Word};

use crate::scanner::Name;
use crate::{Error, cited};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finite {
    Dfa,
    Nfa,
    Moore,
    Mealy,
}

pub(crate) struct Move {
    pub(crate) line: usize,
    pub(crate) from: u32,
    pub(crate) read: Option<Range>,
    pub(crate) to: u32,
    pub(crate) output: Word,
}

/// An alphabet that rules add to, unless it was declared.
#[derive(Default)]
pub(crate) struct Symbols {
    pub(crate) alphabet: Alphabet,
    pub(crate) is_declared: bool,
}

impl Symbols {
    pub(crate) fn one(&mut self, name: &str) -> Result<automata_core::words::Symbol, String> {
        match self.alphabet.symbol(name) {
            None if self.is_declared => Err(format!("{} is not in the alphabet", cited(name))),
            known => Ok(known.unwrap_or_else(|| self.alphabet.add(name))),
        }
    }

    /// What a symbol, a class or ε reads. `[^…]` keeps to a declared alphabet.
    pub(crate) fn read_by(&mut self, name: &Name) -> Result<Vec<Option<Range>>, String> {
        let Some(ranges) = name.class()? else {
            return Ok(vec![if name.is_epsilon() {
                None
            } else {
                self.one(&name.text).map(|symbol| Some((symbol, symbol)))?
            }]);
        };
        if !self.is_declared {
            ranges
                .iter()
                .for_each(|&range| self.alphabet.add_range(range));
        } else if name.text.starts_with("[^") {
            let overlaps = ranges
                .iter()
                .flat_map(|a| self.alphabet.ranges().map(|b| (a.0.max(b.0), a.1.min(b.1))));
            return Ok(overlaps
                .filter(|(first, last)| first <= last)
                .map(Some)
                .collect());
        } else if !ranges.iter().all(|&range| self.alphabet.covers(range)) {
            return Err(format!(
                "{} has members that are not in the alphabet",
                cited(&name.text)
            ));
        }
        Ok(ranges.into_iter().map(Some).collect())
    }
}

#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) symbols: Symbols,
    pub(crate) states: Names,
    /// Each with its line.
    pub(crate) starts: Vec<(u32, usize)>,
    pub(crate) accepting: Vec<u32>,
    pub(crate) moves: Vec<Move>,
    pub(crate) outputs: Alphabet,
    pub(crate) writes: HashMap<u32, Word>,
}

impl Draft {
    /// There must be a start.
    pub(crate) fn finish(mut self, kind: Finite) -> Result<Machine, Error> {
        self.starts.sort_unstable();
        self.starts.dedup_by_key(|start| start.0);
        if kind != Finite::Nfa {
            self.check_determinism(kind)?;
        }
        if matches!(kind, Finite::Moore | Finite::Mealy) {
            return self.transducer(kind);
        }
        let mut builder = Builder::default();
        (builder.alphabet, builder.states) = (self.symbols.alphabet, self.states);
        for by in self.moves {
            match by.read {
                Some(range) => builder.edge(StateId(by.from), range, StateId(by.to)),
                None => builder.path(StateId(by.from), &[], StateId(by.to)),
            }
        }
        self.starts
            .into_iter()
            .for_each(|(state, _)| builder.start(StateId(state)));
        self.accepting
            .into_iter()
            .for_each(|state| builder.accept(StateId(state)));
        Ok(if kind == Finite::Dfa {
            Machine::Dfa(builder.build())
        } else {
            Machine::Nfa(builder.build())
        })
    }

    /// Leaves the moves sorted and disjoint.
    fn check_determinism(&mut self, kind: Finite) -> Result<(), Error> {
        let advice = if kind == Finite::Dfa {
            "; for that, the kind is `nfa`"
        } else {
            ", which a Moore or Mealy machine cannot have"
        };
        if let [_, (second, line), ..] = self.starts[..] {
            return Err(Error::new(
                line,
                format!(
                    "{} is a second start state{advice}",
                    cited(&self.states[second as usize])
                ),
            ));
        }
        if let Some(by) = self.moves.iter().find(|by| by.read.is_none()) {
            return Err(Error::new(by.line, format!("this is an ε-move{advice}")));
        }
        self.moves.sort_by_key(|by| (by.from, by.read));
        let mut clash = None;
        self.moves.dedup_by(|next, kept| {
            let (Some(new), Some(old)) = (next.read, &mut kept.read) else {
                return false;
            };
            let overlaps = next.from == kept.from && new.0 <= old.1;
            if overlaps && (next.to, &next.output) != (kept.to, &kept.output) {
                clash.get_or_insert((
                    next.from,
                    new.0,
                    next.line.min(kept.line),
                    next.line.max(kept.line),
                ));
            }
            old.1 = if overlaps { old.1.max(new.1) } else { old.1 };
            overlaps
        });
        let Some((state, symbol, first, second)) = clash else {
            return Ok(());
        };
        let (state, symbol) = (
            cited(&self.states[state as usize]),
            cited(&self.symbols.alphabet.name(symbol)),
        );
        let other = if first == second {
            String::new()
        } else {
            format!(", after the one on line {first}")
        };
        Err(Error::new(
            second,
            format!("{state} has a second move on {symbol}{other}{advice}"),
        ))
    }

    fn transducer(mut self, kind: Finite) -> Result<Machine, Error> {
        let (start, line) = self.starts[0];
        let order: Vec<_> = [start]
            .into_iter()
            .chain((0..self.states.len() as u32).filter(|&state| state != start))
            .collect();
        let number = |state: u32| {
            if state == start {
                0
            } else {
                state + u32::from(state < start)
            }
        };
        let writes = order.iter().filter(|_| kind == Finite::Moore).map(|state| {
            let first_use = || {
                self.moves
                    .iter()
                    .filter(|by| by.from == *state || by.to == *state)
                    .map(|by| by.line)
                    .min()
                    .unwrap_or(line)
            };
            let name = &self.states[*state as usize];
            self.writes.remove(state).ok_or_else(|| {
                Error::new(
                    first_use(),
                    format!("{} has no output; add `{name}=…` to `output:`", cited(name)),
                )
            })
        });
        let (writes, mut moves) = (
            writes.collect::<Result<Vec<_>, _>>()?,
            vec![Vec::new(); order.len()],
        );
        for by in self.moves {
            moves[number(by.from) as usize].extend(by.read.map(|(first, last)| {
                (
                    Edge {
                        first,
                        last,
                        to: StateId(number(by.to)),
                    },
                    by.output,
                )
            }));
        }
        let states = order
            .iter()
            .map(|&state| &self.states[state as usize])
            .collect();
        Ok(if kind == Finite::Mealy {
            Machine::Mealy(Mealy::new(
                self.symbols.alphabet,
                self.outputs,
                states,
                moves,
            ))
        } else {
            let edges = moves
                .into_iter()
                .map(|moves| moves.into_iter().map(|(edge, _)| edge).collect());
            Machine::Moore(Moore::new(
                self.symbols.alphabet,
                self.outputs,
                states,
                writes,
                edges.collect(),
            ))
        })
    }
}
