//! Which modes there are, and which rules are in force in each.

use proc_macro2::Ident;

use crate::spec::{self, Transition};
use automata_codegen_common::diagnostic::Diagnostics;

const FIRST: &str = "Main";

pub(super) struct Modes {
    pub(super) names: Vec<String>,
    parents: Vec<Option<usize>>,
}

impl Modes {
    pub(super) fn of(spec: &spec::Lexer, diagnostics: &mut Diagnostics) -> Self {
        let mut modes = Self {
            names: vec![FIRST.to_owned()],
            parents: Vec::new(),
        };
        let mut declared: Vec<&Ident> = Vec::new();
        for name in spec
            .extensions
            .iter()
            .map(|(name, _)| name)
            .chain(spec.rules.iter().flat_map(|rule| &rule.modes))
        {
            if modes.find(name).is_none() {
                modes.names.push(name.to_string());
                declared.push(name);
            }
        }
        modes.parents = vec![None; modes.names.len()];

        let entered: Vec<_> = spec
            .rules
            .iter()
            .filter_map(|rule| target(rule.transition.as_ref()?))
            .collect();
        let used = || {
            entered
                .iter()
                .copied()
                .chain(spec.extensions.iter().map(|(_, parent)| parent))
        };
        let unknown: Vec<_> = used()
            .chain(spec.rules.iter().flat_map(|rule| &rule.not_in))
            .filter(|name| modes.find(name).is_none())
            .collect();
        for name in unknown.iter().filter(|_| !spec.incomplete) {
            let add = format!("give it one with `mode = {name}`");
            diagnostics
                .error(name.span(), format!("the mode `{name}` has no rules"))
                .suggest(&name.to_string(), &modes.names, add);
        }
        for name in declared
            .iter()
            .filter(|name| !used().any(|used| used == **name))
        {
            if unknown.is_empty() && !spec.incomplete {
                let message = format!("no rule enters the mode `{name}`, so its rules never win");
                diagnostics
                    .warning(name.span(), message)
                    .help(format!("enter it with `push = {name}`"));
            }
        }
        for (name, parent) in &spec.extensions {
            let (Some(mode), Some(parent)) = (modes.find(name), modes.find(parent)) else {
                continue;
            };
            if modes.parents[mode].is_some() {
                diagnostics.error(
                    name.span(),
                    format!("the mode `{name}` already extends another"),
                );
            } else if modes.lineage(parent).any(|ancestor| ancestor == mode) {
                diagnostics.error(name.span(), format!("the mode `{name}` extends itself"));
            } else {
                modes.parents[mode] = Some(parent);
            }
        }
        modes
    }

    fn find(&self, name: &Ident) -> Option<usize> {
        self.names.iter().position(|known| name == known)
    }

    /// The mode and those that it extends, nearest first.
    fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| self.parents[mode])
    }

    /// How many modes away from `mode` the rule is declared, if it is in force there.
    pub(super) fn distance(&self, rule: &spec::Rule, mode: usize) -> Option<u32> {
        let declares = |mode: usize| {
            if rule.modes.is_empty() {
                mode == 0
            } else {
                rule.modes.iter().any(|name| *name == self.names[mode])
            }
        };
        let inherits = |&mode: &usize| !rule.not_in.iter().any(|name| *name == self.names[mode]);
        self.lineage(mode)
            .take_while(inherits)
            .position(declares)
            .map(|distance| distance as u32)
    }

    pub(super) fn transition(&self, rule: &spec::Rule) -> Option<Transition<usize>> {
        Some(match rule.transition.as_ref()? {
            Transition::Push(name) => Transition::Push(self.find(name)?),
            Transition::Pop => Transition::Pop,
            Transition::Switch(name) => Transition::Switch(self.find(name)?),
        })
    }
}

fn target(transition: &Transition<Ident>) -> Option<&Ident> {
    match transition {
        Transition::Push(mode) | Transition::Switch(mode) => Some(mode),
        Transition::Pop => None,
    }
}
