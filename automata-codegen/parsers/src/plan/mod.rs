//! The plan of a parser: which states are entered, their default reductions, and how much of the
//! parser is written as code. Nothing here knows Rust syntax.

mod budget;
mod closers;
mod contextual;
mod encoding;
mod forks;
mod labels;
mod layout;
mod repair;
mod rows;
pub(crate) mod tree;
mod twins;

use automata_codegen_common::plan::Row;
use automata_core_grammars::context_free::{Grammar, Symbol};
use automata_core_grammars::lr::Tables;

pub(crate) use budget::{Inlining, reduction_inlining};
pub(crate) use closers::error_closers;
pub(crate) use contextual::ContextualTerminals;
pub(crate) use encoding::{Action, Encoding, FIRST_STATE, Target};
pub(crate) use forks::{Preference, rule_lines};
pub(crate) use labels::{Labels, TerminalNames};
pub(crate) use layout::{Form, Layout, LayoutOptions};
pub(crate) use repair::RepairTables;
use rows::Rows;
pub(crate) use tree::Tree;
pub(crate) use twins::Twins;

/// The runtime's cache of chains holds states, productions and columns that are below this.
const CHAIN_NUMBERS: usize = 1 << 15;
const CHAIN_LINES_PER_STATE: usize = 64;
/// A line has eight bytes.
const FEWEST_CHAIN_LINES: usize = 1 << 12;
const MOST_CHAIN_LINES: usize = 1 << 16;

/// A parser's tables, in the numbers that the runtime uses.
#[derive(Debug)]
pub(crate) struct Parser {
    pub(crate) encoding: Encoding,
    /// For each state, its action by terminal.
    pub(crate) actions: Vec<Row>,
    /// For each nonterminal, its target by state.
    pub(crate) gotos: Vec<Row>,
    /// For each state, the symbol that leads to it, if any does.
    pub(crate) symbols: Vec<Option<Symbol>>,
    /// For each state, its number in the core's tables. The first two numbers are no states.
    pub(crate) origins: Vec<Option<usize>>,
    /// For each fork, its actions.
    pub(crate) forks: Vec<Vec<u32>>,
    pub(crate) twins: Twins,
    pub(crate) layout: Layout,
}

impl Parser {
    /// Plans the parser of `grammar`, whose last terminal is `error`.
    ///
    /// A grammar with a mistake has no `tables`. Its parser rejects everything.
    pub(crate) fn of(
        grammar: &Grammar,
        tables: Option<&Tables>,
        contextual: &ContextualTerminals,
        options: LayoutOptions,
    ) -> Self {
        let Some(tables) = tables else {
            return Self::rejecting(grammar);
        };
        let twins = Twins::of(tables, grammar.end(), &contextual.refinements);
        let rows = Rows::of(grammar, tables, &twins, &contextual.asked_columns(&twins));
        let columns = grammar.terminals + 1 + twins.list.len();
        let layout = Layout::of(&rows, columns, options);
        Self {
            encoding: rows.encoding,
            actions: rows.actions,
            gotos: rows.gotos,
            symbols: rows.symbols,
            origins: rows.origins,
            forks: rows.forks,
            twins,
            layout,
        }
    }

    /// How many lines the cache has in which its trees look up chains of reductions, if it has one.
    pub(crate) fn chain_cache_lines(&self) -> Option<usize> {
        // Where the gotos are code, a chain is as quick to follow as to look up.
        let Layout {
            actions: Form::Data(actions),
            gotos: Form::Data(_),
        } = &self.layout
        else {
            return None;
        };
        // The numbers below the first reduction are the states and the productions.
        let columns = actions.row_length;
        let highest = columns.max(self.encoding.first_reduction as usize);
        let lines = (self.actions.len() * CHAIN_LINES_PER_STATE).max(columns + 1);
        let lines = lines.clamp(FEWEST_CHAIN_LINES, MOST_CHAIN_LINES);
        (highest < CHAIN_NUMBERS).then_some(lines.next_power_of_two())
    }

    fn rejecting(grammar: &Grammar) -> Self {
        Self {
            encoding: Encoding::new(grammar.starts.len(), 0),
            actions: Vec::new(),
            gotos: Vec::new(),
            symbols: Vec::new(),
            origins: Vec::new(),
            forks: Vec::new(),
            twins: Twins::default(),
            layout: Layout::code(Inlining::Inline),
        }
    }
}
