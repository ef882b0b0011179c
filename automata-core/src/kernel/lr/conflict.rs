//! Conflicts, gathered by cause. One operator without a precedence clashes in many states, and is one mistake.

use super::example::Explainer;
use super::items::Item;
use super::{Example, Tables};
use crate::kernel::context_free::Symbol;
use crate::kernel::ordered::{Map, Set, sort_by_key};

/// All the clashes that one change would settle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// What is wrong.
    pub cause: Cause,
    /// One of the clashes, with an input that leads to it.
    pub example: Example,
}

/// Why a grammar has a conflict.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// These operators, which are terminals, lack a precedence or an associativity.
    Operators(Vec<u32>),
    /// This production ends in an operand, but has no terminal to take a precedence from.
    NoOperator(usize),
    /// This production is the beginning of a longer one, as `if` without `else` is.
    Dangling(usize),
    /// This production may be complete, or another may go on.
    ShiftReduce(usize),
    /// Both of these productions may be complete.
    ReduceReduce(usize, usize),
}

impl Conflict {
    /// What is wrong, in one line. `head` names the nonterminal of a production.
    pub fn headline(
        &self,
        name: impl Fn(Symbol) -> String,
        head: impl Fn(usize) -> String,
    ) -> String {
        let next = name(self.example.after[0]);
        let [own, rival] = self
            .example
            .readings
            .each_ref()
            .map(|reading| reading.production.map_or_else(String::new, &head));
        match &self.cause {
            Cause::Operators(operators) => {
                let names: Vec<_> = operators
                    .iter()
                    .map(|&terminal| name(Symbol::Terminal(terminal)))
                    .collect();
                format!(
                    "conflict: it is not said how {} {}",
                    names.join(", "),
                    if names.len() > 1 { "group" } else { "groups" }
                )
            }
            Cause::NoOperator(_) => format!(
                "conflict: this `{own}` has no operator to take a precedence from, so it may end before {next} or not"
            ),
            Cause::Dangling(_) => {
                format!("conflict: {next} may continue an inner `{rival}` or an outer one")
            }
            Cause::ShiftReduce(_) => format!(
                "conflict: before {next}, one token of look-ahead cannot tell whether `{own}` is complete"
            ),
            Cause::ReduceReduce(..) if own == rival => {
                format!("conflict: before {next}, the same input may be `{own}` in two ways")
            }
            Cause::ReduceReduce(..) => {
                format!("conflict: before {next}, the same input may be `{own}` or `{rival}`")
            }
        }
    }
}

/// In `state`, on `terminal`, `production` could be reduced, or the item `rival` be pursued.
#[derive(Clone, Copy)]
pub(super) struct Clash {
    pub(super) state: usize,
    pub(super) terminal: u32,
    pub(super) production: usize,
    pub(super) rival: Item,
}

impl Tables {
    /// The conflicts that precedence leaves: one for each cause.
    pub fn conflicts(&self) -> Vec<Conflict> {
        let (mut causes, mut operators) = (Map::new(), Vec::new());
        for clash in self.clashes() {
            match self.cause(clash) {
                Cause::Operators(lacking) => operators.push((lacking, clash)),
                cause => _ = causes.get_or(cause, clash),
            }
        }
        // Operators that clash with each other belong in one set of declarations.
        let mut groups: Vec<(Set<u32>, Clash)> = Vec::new();
        sort_by_key(&mut operators, |(_, clash)| {
            self.items.grammar.productions[clash.production].last_terminal() != Some(clash.terminal)
        });
        for (lacking, clash) in operators {
            let mut touched = groups.extract_if(.., |(group, _)| {
                lacking.iter().any(|operator| group.contains(operator))
            });
            let mut joined = touched.next().unwrap_or((Set::new(), clash));
            joined.0.extend(
                touched
                    .flat_map(|(group, _)| group.to_vec())
                    .chain(lacking.iter().copied()),
            );
            groups.push(joined);
        }
        for (group, clash) in groups {
            causes.get_or(Cause::Operators(group.to_vec()), clash);
        }
        if causes.entries().is_empty() {
            return Vec::new();
        }
        let explainer = Explainer::new(self);
        causes
            .into_entries()
            .into_iter()
            .map(|(cause, clash)| Conflict {
                cause,
                example: explainer.example(clash),
            })
            .collect()
    }

    /// Nearest states first, so that the first clash of a cause has a short example.
    fn clashes(&self) -> Vec<Clash> {
        let (items, mut clashes) = (&self.items, Vec::new());
        for &number in &self.live {
            let (state, row) = (&self.states[number], &self.rows[number]);
            for (index, (&production, set)) in
                state.reductions.iter().zip(&row.lookaheads).enumerate()
            {
                let clash = |terminal: usize, rival| Clash {
                    state: number,
                    terminal: terminal as u32,
                    production,
                    rival,
                };
                let mut both = set.clone();
                both.keep_all(&row.shifted);
                for terminal in both.iter() {
                    let shifting = self.states[state.after(terminal as u32)]
                        .kernel
                        .iter()
                        .map(|item| item - 1);
                    clashes.extend(
                        shifting
                            .max_by_key(|&item| items.dot(item))
                            .map(|rival| clash(terminal, rival)),
                    );
                }
                for (&other, others) in state.reductions.iter().zip(&row.lookaheads).skip(index + 1)
                {
                    let complete = items.first_item[other]
                        + items.grammar.productions[other].body.len() as Item;
                    clashes.extend(
                        set.iter()
                            .find(|&terminal| others.contains(terminal))
                            .map(|terminal| clash(terminal, complete)),
                    );
                }
            }
        }
        clashes
    }

    fn cause(
        &self,
        Clash {
            terminal,
            production,
            rival,
            ..
        }: Clash,
    ) -> Cause {
        let (items, rule) = (&self.items, &self.items.grammar.productions[production]);
        if items.rest(rival).is_empty() {
            return Cause::ReduceReduce(production, items.production[rival as usize] as usize);
        }
        let read = &items.rule(rival).body[..items.dot(rival)];
        let ends_in_operand =
            rule.body.len() > 1 && matches!(rule.body.last(), Some(Symbol::Nonterminal(_)));
        if ends_in_operand && read == rule.body {
            return Cause::Dangling(production);
        }
        if !ends_in_operand
            || read.len() > 1
            || items.is_start(items.production[rival as usize] as usize)
        {
            return Cause::ShiftReduce(production);
        }
        let (own, next) = (
            self.precedences.productions[production],
            self.precedences.terminals[terminal as usize],
        );
        match (own, rule.last_terminal()) {
            (None, None) => Cause::NoOperator(production),
            (None, Some(operator)) if next.is_some() => Cause::Operators(vec![operator]),
            (None, Some(operator)) => Cause::Operators(vec![operator, terminal]),
            (Some(_), _) => Cause::Operators(vec![terminal]),
        }
    }
}
