//! The LR tables of a grammar with names. The kernel builds them, and this file writes them out.

use std::iter;

use super::ContextFree;
use crate::kernel::Budget;
use crate::kernel::context_free::{First, cyclic};
use crate::kernel::lr::{Action, Method, Precedences, Tables};
use crate::workbench::words::joined;
use crate::workbench::work::{Limits, Refusal, Steps};

/// The test for LR(1) gives up on tables with this many more states than the grammar has symbols.
/// It is a side question wherever it is asked, and must not take long.
const MAX_EXTRA_STATES: usize = 100_000;

impl ContextFree {
    /// Returns its useful rules and their LR(1) tables, if those have no conflict.
    ///
    /// The result is also `None` if the tables are too large to build. [`ContextFree::is_lr1`]
    /// tells the two cases apart.
    pub fn deterministic(&self) -> Option<(Self, Tables)> {
        self.conflict_free_tables().ok().flatten()
    }

    /// Decides whether its useful rules are LR(1). It returns `None` if the tables are too large to
    /// tell, which means 100,000 more states than the rules have symbols.
    pub fn is_lr1(&self) -> Option<bool> {
        let tables = self.conflict_free_tables().ok()?;
        Some(tables.is_some())
    }

    fn conflict_free_tables(&self) -> Result<Option<(Self, Tables)>, Refusal> {
        let useful = self.without_useless(&mut Steps::off());
        useful.check_lookahead_sets(Limits::default())?;
        let (grammar, _) = useful.numbered();
        if grammar.productions.is_empty() || cyclic(&grammar, &First::of(&grammar)).is_some() {
            return Ok(None);
        }
        let budget = Budget::states(MAX_EXTRA_STATES + useful.size());
        let tables = Tables::new(&grammar, &Precedences::none(&grammar), Method::Ielr, budget)?;
        let has_conflicts = tables.conflict_counts() != (0, 0);
        Ok((!has_conflicts).then_some((useful, tables)))
    }

    /// Builds the LR tables of its useful rules. `steps` gets the numbered rules, the kernel of
    /// each state, and the table of actions and gotos.
    ///
    /// # Errors
    /// If the language is empty, the tables outgrow the limit of states, or the sets of lookaheads
    /// outgrow the limit of steps.
    pub fn lr_table(
        &self,
        method: Method,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Tables, Refusal> {
        let useful = self.without_useless(&mut Steps::off());
        if useful.rules.is_empty() {
            return Err(Refusal::because(
                "the start symbol derives no word, so there are no LR tables",
            ));
        }
        useful.check_lookahead_sets(limits)?;
        let (grammar, symbols) = useful.numbered();
        let precedences = Precedences::none(&grammar);
        let tables = Tables::new(&grammar, &precedences, method, limits.budget())?;

        let writer = TableWriter {
            grammar: &useful,
            tables: &tables,
            terminal_names: useful.lookahead_names(&symbols),
        };
        writer.write_rules(steps);
        writer.write_kernels(steps);
        writer.write_actions(steps);
        Ok(tables)
    }
}

/// Writes LR tables as a textbook does. Rows are made one at a time, and only while the record has
/// room, since the whole table has a cell for each state and each symbol.
struct TableWriter<'a> {
    grammar: &'a ContextFree,
    tables: &'a Tables,
    /// The last name is that of the end of the input.
    terminal_names: Vec<String>,
}

impl TableWriter<'_> {
    fn write_rules(&self, steps: &mut Steps) {
        let rows = (1_usize..)
            .zip(&self.grammar.rules)
            .map(|(number, rule)| vec![number.to_string(), self.grammar.show_rule(rule)]);
        steps.table(["rule", ""], rows);
    }

    fn write_kernels(&self, steps: &mut Steps) {
        let rows = (0..self.tables.state_count()).map(|state| {
            let kernel = self.tables.kernel(state);
            let items = kernel.map(|(rule, dot)| self.show_item(rule, dot));
            vec![state.to_string(), joined(items, ";  ")]
        });
        steps.table(["state", "kernel"], rows);
    }

    fn show_item(&self, rule: usize, dot: usize) -> String {
        let names = &self.grammar.names;
        let mut head = "(start)";
        let mut body = Vec::new();
        if let Some(rule) = self.grammar.rules.get(rule) {
            head = &names[rule.head as usize];
            body.extend(rule.body.iter().map(|&item| self.grammar.show(&[item])));
        } else {
            // The rule `S' -> S $` is numbered after the grammar's own.
            body.push(names[0].clone());
            body.extend(self.terminal_names.last().cloned());
        }
        body.insert(dot, "•".into());
        format!("{head} -> {}", body.join(" "))
    }

    fn write_actions(&self, steps: &mut Steps) {
        let symbols = self.terminal_names.iter().chain(self.grammar.names.iter());
        let header = iter::once("state").chain(symbols.map(String::as_str));
        let rows = (0..self.tables.state_count()).map(|state| self.action_row(state));
        steps.table(header, rows);
    }

    /// Returns the state's number, its actions on each terminal, and its goto on each nonterminal.
    fn action_row(&self, state: usize) -> Vec<String> {
        let mut actions = vec![String::new(); self.terminal_names.len()];
        for (terminal, action) in self.tables.rival_actions(state) {
            let text = match action {
                Action::Shift(target) => format!("s{target}"),
                Action::Reduce(rule) => format!("r{}", rule + 1),
                Action::Accept => "acc".into(),
                Action::Forbid => continue,
            };
            let cell = &mut actions[terminal as usize];
            if !cell.is_empty() {
                cell.push('/');
            }
            cell.push_str(&text);
        }
        let mut gotos = vec![String::new(); self.grammar.names.len()];
        for (nonterminal, target) in self.tables.gotos(state) {
            gotos[nonterminal as usize] = target.to_string();
        }
        iter::once(state.to_string())
            .chain(actions)
            .chain(gotos)
            .collect()
    }
}
