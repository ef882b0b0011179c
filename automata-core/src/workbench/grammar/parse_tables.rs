//! FIRST and FOLLOW, and the LL(1) and LR tables, written out.

use std::collections::BTreeMap;

use super::{ContextFree, Item};
use crate::kernel::BitSet;
use crate::kernel::context_free::{First, follow};
use crate::kernel::lr::{Action, Method, Precedences, Tables};
use crate::workbench::words::{Symbol, joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// The names of numbered terminals, and then of the end of the input.
    fn column_names(&self, symbols: &[Symbol]) -> Vec<String> {
        let mut alphabet = self.alphabet.clone();
        let end = alphabet.fresh("$");
        symbols
            .iter()
            .chain([&end])
            .map(|&symbol| alphabet.name(symbol).into_owned())
            .collect()
    }

    fn show_rule(&self, rule: usize) -> String {
        self.show_bodies(
            self.rules[rule].head as usize,
            std::slice::from_ref(&self.rules[rule].body),
        )
    }

    /// Writes FIRST and FOLLOW of each nonterminal. `$` is the end of the input.
    pub fn first_and_follow(&self, steps: &mut Steps) {
        let (grammar, symbols) = self.numbered();
        let (first, names) = (First::of(&grammar), self.column_names(&symbols));
        let show = |members: &BitSet, has_epsilon: bool| {
            set(members
                .iter()
                .map(|member| &*names[member])
                .chain(has_epsilon.then_some("ε")))
        };
        let rows = follow(&grammar, &first)
            .into_iter()
            .enumerate()
            .map(|(head, follow)| {
                vec![
                    self.names[head].clone(),
                    show(
                        first.set(head),
                        first.is_nullable(&[Item::Nonterminal(head as u32)]),
                    ),
                    show(&follow, false),
                ]
            });
        steps.table(["", "FIRST", "FOLLOW"], rows);
    }

    /// Writes the LL(1) table, and returns how many of its cells hold more than one rule.
    pub fn ll1_table(&self, steps: &mut Steps) -> usize {
        let (grammar, symbols) = self.numbered();
        let (first, names) = (First::of(&grammar), self.column_names(&symbols));
        let (follow, mut cells) = (follow(&grammar, &first), BTreeMap::<_, Vec<_>>::new());
        for (index, rule) in grammar.productions.iter().enumerate() {
            let mut chosen_by = BitSet::new(names.len());
            if first.add_to(&mut chosen_by, &rule.body) {
                chosen_by.add_all(&follow[rule.head as usize]);
            }
            chosen_by.iter().for_each(|terminal| {
                cells
                    .entry((rule.head as usize, terminal))
                    .or_default()
                    .push(index)
            });
        }
        let cell = |head, terminal| {
            joined(
                cells
                    .get(&(head, terminal))
                    .into_iter()
                    .flatten()
                    .map(|&rule| self.show_rule(rule)),
                " / ",
            )
        };
        let rows = (0..self.names.len()).map(|head| {
            [self.names[head].clone()]
                .into_iter()
                .chain((0..names.len()).map(|terminal| cell(head, terminal)))
                .collect()
        });
        steps.table(
            [String::new()].into_iter().chain(names.iter().cloned()),
            rows,
        );
        cells.values().filter(|rules| rules.len() > 1).count()
    }

    /// Writes the numbered rules, each state's kernel, and the action and goto table of its useful rules.
    ///
    /// # Errors
    /// If the language is empty, or the tables outgrow the limit of states.
    pub fn lr_table(
        &self,
        method: Method,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Tables, Refusal> {
        let useful = self.without_useless(&mut Steps::off());
        let (grammar, symbols) = useful.numbered();
        if grammar.productions.is_empty() {
            return Err(Refusal::because(
                "the start symbol derives no word, so there are no LR tables",
            ));
        }
        let (tables, names) = (
            Tables::new(
                &grammar,
                &Precedences::none(&grammar),
                method,
                limits.budget(),
            )?,
            useful.column_names(&symbols),
        );
        steps.table(
            ["rule", ""],
            (0..useful.rules.len())
                .map(|rule| vec![(rule + 1).to_string(), useful.show_rule(rule)]),
        );

        let item = |(rule, dot): (usize, usize)| {
            let (head, mut body) = match useful.rules.get(rule) {
                Some(rule) => (
                    &*useful.names[rule.head as usize],
                    rule.body.iter().map(|&item| useful.show(&[item])).collect(),
                ),
                None => (
                    "(start)",
                    vec![useful.names[0].clone(), names[symbols.len()].clone()],
                ),
            };
            body.insert(dot, "•".into());
            format!("{head} -> {}", body.join(" "))
        };
        let states = 0..tables.state_count();
        steps.table(
            ["state", "kernel"],
            states.clone().map(|state| {
                vec![
                    state.to_string(),
                    joined(tables.kernel(state).map(item), ";  "),
                ]
            }),
        );

        let rows = states.map(|state| {
            let mut cells = vec![Vec::new(); names.len() + useful.names.len()];
            for (terminal, action) in tables.rival_actions(state) {
                cells[terminal as usize].push(match action {
                    Action::Shift(to) => format!("s{to}"),
                    Action::Reduce(rule) => format!("r{}", rule + 1),
                    Action::Accept => "acc".into(),
                    Action::Forbid => continue,
                });
            }
            tables
                .gotos(state)
                .for_each(|(head, to)| cells[names.len() + head as usize].push(to.to_string()));
            [state.to_string()]
                .into_iter()
                .chain(cells.iter().map(|cell| cell.join("/")))
                .collect()
        });
        steps.table(
            ["state"]
                .into_iter()
                .chain(names.iter().chain(useful.names.iter()).map(String::as_str)),
            rows,
        );
        Ok(tables)
    }
}
