//! The reductions that make Post's problem and ambiguity undecidable.

use super::Pcp;
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::turing::{Direction, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Pcp {
    /// A modified instance that has a solution exactly if `machine` accepts `word`.
    ///
    /// A solution spells the computation, each configuration between `⊢` and `#`, with the bottom one ahead.
    ///
    /// # Errors
    /// If the machine has no form with one tape, or the instance outgrows the limit of size.
    pub fn from_machine(
        machine: &TuringMachine,
        word: &[Symbol],
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let is_foreign = machine
            .input
            .as_ref()
            .is_some_and(|input| !word.iter().all(|&symbol| input.contains(symbol)));
        let mut known = machine.clone();
        let word: Word = word
            .iter()
            .map(|&symbol| known.symbols.add(&machine.alphabet().name(symbol)))
            .collect();
        let is_one_way = known.heads == 1 && known.shape == Shape::OneWay && known.print.is_none();
        let machine = if is_one_way {
            known.without_wildcards(limits)?
        } else {
            known.standard(limits)?
        };
        steps.heading("Machine to PCP: the first pair starts, others copy cells, make moves, or let an accepting state eat the tape");

        let (mut alphabet, blank) = (machine.symbols.clone(), machine.blank);
        // A first pair that could be used again would start a second computation at every step.
        let [begin, open, close] = ["▷", "⊢", "#"].map(|name| alphabet.fresh(name));
        let states: Word = machine
            .states
            .iter()
            .map(|name| alphabet.fresh(name))
            .collect();
        let mut pairs = vec![[
            vec![begin],
            [&[begin, open, states[0]], &*word, &[close]].concat(),
        ]];
        pairs.extend(
            machine
                .symbols
                .symbols()
                .chain([open, close])
                .map(|symbol| [vec![symbol], vec![symbol]]),
        );
        for rule in machine
            .rules
            .iter()
            .filter(|rule| !machine.accepting.contains(&rule.from))
        {
            let ((read, write, direction), from, to) = (
                rule.plain(0),
                states[rule.from as usize],
                states[rule.to as usize],
            );
            let mut moves = match direction {
                Direction::Right => vec![(vec![from], vec![write, to])],
                Direction::Left => machine
                    .symbols
                    .symbols()
                    .map(|left| (vec![left, from], vec![to, left, write]))
                    .collect(),
                _ => vec![(vec![from], vec![to, write])],
            };
            moves.extend(
                (direction == Direction::Left && !is_one_way)
                    .then(|| (vec![open, from], vec![open, to, blank, write])),
            );
            for (top, bottom) in moves {
                pairs.extend(
                    (read == blank)
                        .then(|| [&top, &bottom].map(|side| [side, &[close][..]].concat())),
                );
                pairs.push([[top, vec![read]].concat(), bottom]);
            }
            limits.check_size("the instance", 6 * pairs.len())?;
        }
        for state in machine
            .accepting
            .iter()
            .filter(|_| !is_foreign)
            .map(|&state| states[state as usize])
        {
            pairs.extend(machine.symbols.symbols().flat_map(|cell| {
                [
                    [vec![state, cell], vec![state]],
                    [vec![cell, state, close], vec![state, close]],
                ]
            }));
            pairs.push([vec![open, state, close, close], vec![close]]);
        }
        Ok(Self {
            alphabet,
            pairs,
            is_modified: true,
        })
    }

    /// A plain instance that has a solution exactly if this one does.
    ///
    /// Tops get `*` before each symbol and bottoms after, so the two sides fall into step only
    /// after a copy of the first pair, which opens with `¢`.
    pub fn to_plain(&self, steps: &mut Steps) -> Self {
        let Some(first) = self.pairs.first().filter(|_| self.is_modified) else {
            return Self {
                is_modified: false,
                ..self.clone()
            };
        };
        steps.heading("Modified to plain: * goes before each symbol of a top and after each of a bottom, and a last pair closes");
        let mut alphabet = self.alphabet.clone();
        let [star, end] = ["*", "$"].map(|name| alphabet.fresh(name));
        let starred = |[top, bottom]: &[Word; 2]| {
            [
                top.iter()
                    .flat_map(|&symbol| [star, symbol])
                    .collect::<Word>(),
                bottom.iter().flat_map(|&symbol| [symbol, star]).collect(),
            ]
        };
        let [top, bottom] = starred(first);
        let opening = alphabet.fresh("¢");
        let mut pairs = vec![[
            [vec![opening], top].concat(),
            [vec![opening, star], bottom].concat(),
        ]];
        pairs.extend(
            self.pairs
                .iter()
                .filter(|pair| pair.iter().any(|side| !side.is_empty()))
                .map(starred),
        );
        pairs.push([vec![star, end], vec![end]]);
        Self {
            alphabet,
            pairs,
            is_modified: false,
        }
    }

    /// A grammar that is ambiguous exactly if this has a solution.
    ///
    /// `A` derives tops and `B` bottoms, each followed by the numbers of the pairs backwards.
    pub fn to_grammar(&self, steps: &mut Steps) -> ContextFree {
        let plain = self.to_plain(steps);
        steps.heading("PCP to grammar: A derives tops and B bottoms, each followed by the numbers of their pairs backwards");
        let mut alphabet = plain.alphabet;
        let numbers: Word = (1..=plain.pairs.len())
            .map(|number| alphabet.fresh(&format!("p{number}")))
            .collect();
        let mut grammar = ContextFree::new(alphabet, "S");
        for (side, name) in ["A", "B"].into_iter().enumerate() {
            let head = grammar.fresh(name);
            grammar.add(0, vec![Item::Nonterminal(head)]);
            for (pair, number) in plain.pairs.iter().zip(&numbers) {
                for middle in [Some(Item::Nonterminal(head)), None] {
                    grammar.add(
                        head,
                        pair[side]
                            .iter()
                            .map(|symbol| Item::Terminal(symbol.0))
                            .chain(middle)
                            .chain([Item::Terminal(number.0)])
                            .collect(),
                    );
                }
            }
        }
        grammar
    }
}
