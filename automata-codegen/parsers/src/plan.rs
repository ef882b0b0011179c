//! The plan of a parser: which states are entered, their default reductions, and the layout of the tables.

use automata_core::context_free::{Grammar, Symbol};
use automata_core::lr::{Action, Tables};
use automata_core::ordered::Map;

use crate::spec::Backend;
pub use automata_codegen_common::plan::{Matrix, Row};

/// The runtime's actions `ERROR` and `ACCEPT`. States are numbered after them.
const ERROR: u32 = 0;
const ACCEPT: u32 = 1;
pub const FIRST_STATE: u32 = 2;
/// Up to this many arms, `auto` writes the actions as code.
const MOST_CODED_ARMS: usize = 400;

/// Numbers here are the runtime's targets and actions.
#[derive(Debug)]
pub struct Parser {
    pub states: u32,
    pub reduce: u32,
    /// For each state, by terminal.
    pub actions: Vec<Row>,
    /// For each nonterminal, by state.
    pub gotos: Vec<Row>,
    /// The symbol that leads to each state, if any does.
    pub symbols: Vec<Option<Symbol>>,
    /// The same actions and gotos as data, unless they are to be code.
    pub matrices: Option<[Matrix; 2]>,
}

impl Parser {
    /// Without `tables`, a parser that rejects everything. The last terminal of `grammar` is `error`.
    pub fn of(grammar: &Grammar, tables: Option<&Tables>, backend: Backend) -> Self {
        let Some(tables) = tables else {
            let (states, gotos) = (
                FIRST_STATE + grammar.starts.len() as u32,
                vec![Row::default(); grammar.nonterminals],
            );
            return Self {
                states,
                reduce: states,
                actions: Vec::new(),
                gotos,
                symbols: Vec::new(),
                matrices: None,
            };
        };
        let all: Vec<_> = (0..tables.state_count())
            .map(|state| tables.actions(state))
            .collect();
        let forced = |state: usize| match *all[state] {
            [(_, first @ Action::Reduce(production)), ..]
                if tables.gotos(state).next().is_none() =>
            {
                all[state]
                    .iter()
                    .all(|&(_, action)| action == first)
                    .then_some(production as u32)
            }
            _ => None,
        };
        let entered: Vec<_> = (0..all.len())
            .filter(|&state| forced(state).is_none())
            .collect();
        let states = FIRST_STATE + entered.len() as u32;
        let reduce = states + grammar.productions.len() as u32;
        let number = |state| {
            forced(state).map_or_else(
                || FIRST_STATE + entered.partition_point(|&s| s < state) as u32,
                |p| states + p,
            )
        };
        let targets: Vec<_> = (0..all.len()).map(number).collect();

        let (mut actions, mut gotos) = (
            vec![Row::default(); FIRST_STATE as usize],
            vec![Vec::new(); grammar.nonterminals],
        );
        let mut symbols = vec![None; reduce as usize];
        for &state in &entered {
            let code = |&(terminal, action): &(u32, Action)| match action {
                Action::Shift(to) => {
                    symbols[targets[to] as usize] = Some(Symbol::Terminal(terminal));
                    (terminal, targets[to])
                }
                Action::Reduce(production) => (terminal, reduce + production as u32),
                Action::Accept => (terminal, ACCEPT),
                Action::Forbid => (terminal, ERROR),
            };
            let cells: Vec<_> = all[state].iter().map(code).collect();
            // A default reduction would carry an error past the very state that can recover from it.
            let recovers = cells
                .iter()
                .any(|&(terminal, action)| terminal == grammar.end() - 1 && action < reduce);
            actions.push(row(cells, |action| action >= reduce && !recovers));
            for (nonterminal, to) in tables.gotos(state) {
                symbols[targets[to] as usize] = Some(Symbol::Nonterminal(nonterminal));
                gotos[nonterminal as usize].push((targets[state], targets[to]));
            }
        }
        symbols.truncate(states as usize);
        let gotos: Vec<_> = gotos
            .into_iter()
            .map(|cells| row(cells, |_| true))
            .collect();
        let arms: usize = actions.iter().map(|row| row.cells.len() + 1).sum();
        let is_coded =
            backend == Backend::Match || (backend == Backend::Auto && arms <= MOST_CODED_ARMS);
        let matrices = (!is_coded).then(|| {
            [
                Matrix::of(&actions, grammar.terminals + 1),
                Matrix::of(&gotos, states as usize),
            ]
        });
        Self {
            states,
            reduce,
            actions,
            gotos,
            symbols,
            matrices,
        }
    }
}

/// The commonest value among those that `may_default` takes the place of the missing ones.
fn row(mut cells: Vec<(u32, u32)>, may_default: impl Fn(u32) -> bool) -> Row {
    let mut counts = Map::new();
    cells
        .iter()
        .filter(|&&(_, value)| may_default(value))
        .for_each(|&(_, value)| *counts.get_or(value, 0) += 1);
    let default = counts
        .entries()
        .iter()
        .copied()
        .max_by_key(|&(_, count)| count)
        .map_or(ERROR, |(value, _)| value);
    cells.retain(|&(_, value)| value != default);
    Row { default, cells }
}
