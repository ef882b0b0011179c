//! From the core's LR tables to the rows that the runtime reads.
//!
//! Two things make the rows smaller and the parser quicker. A state that can do nothing but reduce
//! by one production is left out, and a move to it names the production. And in each row the most
//! common reduction or goto becomes the default, which also takes the place of the empty cells.

use automata_codegen_common::plan::Row;
use automata_core_grammars::context_free::{Grammar, Symbol};
use automata_core_grammars::lr::{self, Tables};
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::contextual::refuse_at_once;
use super::encoding::{Action, Encoding, FIRST_STATE, Target};
use super::twins::Twins;

/// The fields are those of [`super::Parser`].
pub(super) struct Rows {
    pub(super) encoding: Encoding,
    pub(super) actions: Vec<Row>,
    pub(super) gotos: Vec<Row>,
    pub(super) symbols: Vec<Option<Symbol>>,
    pub(super) origins: Vec<Option<usize>>,
    pub(super) forks: Vec<Vec<u32>>,
}

impl Rows {
    pub(super) fn of(grammar: &Grammar, tables: &Tables, twins: &Twins, asked: &[u32]) -> Self {
        let mut actions = Vec::new();
        let mut targets = Vec::new();
        let mut entered = 0;
        let has_forks = tables.has_forks();
        for state in 0..tables.state_count() {
            let mut cells = tables.rival_actions(state);
            twins.add_cells(tables, state, &mut cells);
            if !has_forks {
                cells.dedup_by_key(|&mut (column, _)| column);
            }
            actions.push(cells);
            let has_gotos = tables.gotos(state).next().is_some();
            match only_reduction(&actions[state]) {
                Some(production) if !has_gotos => targets.push(Target::Reduce(production)),
                _ => {
                    targets.push(Target::Enter(FIRST_STATE + entered as u32));
                    entered += 1;
                }
            }
        }

        let mut builder = RowBuilder {
            encoding: Encoding::new(entered, grammar.productions.len()),
            error: grammar.end() - 1,
            targets: &targets,
            symbols: vec![None; FIRST_STATE as usize + entered],
            grammar,
            twins,
            has_forks,
            forks: Vec::new(),
            fork_numbers: Map::new(),
        };
        let mut action_rows = vec![Row::default(); FIRST_STATE as usize];
        let mut origins = vec![None; FIRST_STATE as usize];
        let mut goto_cells = vec![Vec::new(); grammar.nonterminals];
        for (state, &target) in targets.iter().enumerate() {
            let Target::Enter(number) = target else {
                continue;
            };
            origins.push(Some(state));
            refuse_at_once(asked, &mut actions[state]);
            action_rows.push(builder.action_row(&actions[state]));
            for (nonterminal, to) in tables.gotos(state) {
                let target = builder.move_to(to, Symbol::Nonterminal(nonterminal));
                let cell = (number, builder.encoding.encode_target(target));
                goto_cells[nonterminal as usize].push(cell);
            }
        }
        let goto_row = |cells| with_default(cells, |_| true);
        Self {
            encoding: builder.encoding,
            actions: action_rows,
            gotos: goto_cells.into_iter().map(goto_row).collect_vec(),
            symbols: builder.symbols,
            origins,
            forks: builder.forks,
        }
    }
}

/// The production, if every one of a state's `actions` reduces by it.
fn only_reduction(actions: &[(u32, lr::Action)]) -> Option<u32> {
    let &(_, first @ lr::Action::Reduce(production)) = actions.first()? else {
        return None;
    };
    let is_only = actions.iter().all(|&(_, action)| action == first);
    is_only.then_some(production as u32)
}

struct RowBuilder<'a> {
    encoding: Encoding,
    /// The terminal `error`.
    error: u32,
    /// What a move to each of the core's states becomes.
    targets: &'a [Target],
    symbols: Vec<Option<Symbol>>,
    grammar: &'a Grammar,
    twins: &'a Twins,
    has_forks: bool,
    forks: Vec<Vec<u32>>,
    fork_numbers: Map<Vec<u32>, u32>,
}

impl RowBuilder<'_> {
    /// The target of a move to the core's `state`. Notes that `symbol` leads there.
    fn move_to(&mut self, state: usize, symbol: Symbol) -> Target {
        let target = self.targets[state];
        if let Target::Enter(number) = target {
            self.symbols[number as usize] = Some(symbol);
        }
        target
    }

    fn action_row(&mut self, actions: &[(u32, lr::Action)]) -> Row {
        let mut cells = Vec::with_capacity(actions.len());
        let mut can_recover = false;
        let mut next = 0;
        while let Some(&(terminal, first)) = actions.get(next) {
            let start = next;
            while next < actions.len() && actions[next].0 == terminal {
                next += 1;
            }
            // A shift is the first of its rivals. `nonassoc` overrules them all, as without `glr`.
            if terminal == self.error && !matches!(first, lr::Action::Reduce(_)) {
                can_recover = true;
            }
            let number = if next - start == 1 || first == lr::Action::Forbid {
                self.action(terminal, first)
            } else {
                self.fork(&actions[start..next])
            };
            cells.push((terminal, number));
        }
        // A default reduction would carry an error past the very state that can recover from it.
        with_default(cells, |action| !can_recover && self.may_be_default(action))
    }

    fn action(&mut self, column: u32, action: lr::Action) -> u32 {
        let terminal = self.twins.terminal(column);
        let action = match action {
            lr::Action::Shift(to) => Action::Shift(self.move_to(to, Symbol::Terminal(terminal))),
            lr::Action::Reduce(production) => Action::Reduce(production as u32),
            lr::Action::Accept => Action::Accept,
            lr::Action::Forbid => Action::Reject,
        };
        self.encoding.encode_action(action)
    }

    /// The number of the action that tries all of `rivals`. Cells with the same rivals share it.
    fn fork(&mut self, rivals: &[(u32, lr::Action)]) -> u32 {
        let mut branches = Vec::with_capacity(rivals.len());
        for &(terminal, action) in rivals {
            branches.push(self.action(terminal, action));
        }
        let next = self.forks.len() as u32;
        let fork = *self.fork_numbers.get_or(branches.clone(), next);
        if fork == next {
            self.forks.push(branches);
        }
        self.encoding.encode_action(Action::Fork(fork))
    }

    fn may_be_default(&self, action: u32) -> bool {
        let Action::Reduce(production) = self.encoding.decode_action(action) else {
            return false;
        };
        // Under hidden left recursion, a state comes back after an empty symbol. It would make that
        // symbol for ever on a wrong terminal.
        !self.has_forks
            || !self.grammar.productions[production as usize]
                .body
                .is_empty()
    }
}

/// A row whose default is the most common of the values that `may_be_default`, or else a rejection.
fn with_default(mut cells: Vec<(u32, u32)>, may_be_default: impl Fn(u32) -> bool) -> Row {
    let mut counts = Map::new();
    for &(_, value) in &cells {
        if may_be_default(value) {
            *counts.get_or(value, 0) += 1;
        }
    }
    let most_common = counts.entries().iter().max_by_key(|&&(_, count)| count);
    let default = most_common.map_or(Row::default().default, |&(value, _)| value);
    cells.retain(|&(_, value)| value != default);
    Row { default, cells }
}
