//! Finds out which symbols need a value.
//!
//! In lalrpop every symbol has one, even `"("`, and a rule picks those that it wants. In `rules!`
//! a token has a value only if it is declared with one, and a rule without an action takes all
//! that there are. So a token is given its value only if some rule uses it, and labels are written
//! only where the two languages would pick different values.

use std::collections::HashSet;

use super::instances::{Instances, NodeId, NodeKind};
use super::syntax::{
    Alternative, Binding, Grammar, Item, Nonterminal, Symbol, SymbolKind, Terminal, TypePart,
    selected,
};
use super::types::{Types, UNIT};
use crate::import::rust::{self, Kind};
use crate::import::variables::{uses_of_variable, uses_variable};

pub(super) struct Values<'a> {
    instances: &'a Instances<'a>,
    types: &'a Types<'a>,
    /// Whether some rule uses the node's value.
    is_used: Vec<bool>,
    /// The terminals that have a value in the output.
    valued_terminals: HashSet<&'a Terminal>,
}

/// The variables that a pattern such as `(mut a, b)` binds.
pub(super) fn variables(pattern: &str) -> Vec<&str> {
    let tokens = rust::tokens(pattern).into_iter();
    let words = tokens.filter(|token| token.kind == Kind::Word && token.text != "mut");
    words.map(|token| token.text).collect()
}

/// The positions of the items whose values go into the value of `alternative`.
pub(super) fn used_positions(nonterminal: &Nonterminal, alternative: &Alternative) -> Vec<usize> {
    let mut positions = selected(&alternative.items);
    match alternative.code() {
        Some(code) if code.contains("<>") => {}
        Some(code) => positions.retain(|&at| match &alternative.items[at].binding {
            Binding::Pattern(pattern) => {
                let mut variables = variables(pattern).into_iter();
                variables.any(|name| uses_variable(code, name))
            }
            _ => false,
        }),
        None if alternative.action.is_some() || is_declared_unit(nonterminal) => positions.clear(),
        None => {}
    }
    positions
}

fn is_declared_unit(nonterminal: &Nonterminal) -> bool {
    matches!(nonterminal.ty.as_deref(), Some([TypePart::Text(ty)]) if ty == UNIT)
}

/// Whether `item` is `<name:X?>`, and `code` only asks whether it is there.
fn is_only_tested(item: &Item, code: &str) -> bool {
    let (Binding::Pattern(name), SymbolKind::Repeat(_, '?')) = (&item.binding, &item.symbol.kind)
    else {
        return false;
    };
    let tokens = rust::tokens(code);
    let is_test = |index: usize| {
        let method = tokens.get(index + 2).map(|token| token.text);
        !tokens[index].is_string() && matches!(method, Some("is_some" | "is_none"))
    };
    let mut uses = uses_of_variable(&tokens, name).into_iter();
    !code.is_empty() && !code.contains("<>") && uses.all(is_test)
}

impl<'a> Values<'a> {
    pub(super) fn of(
        grammar: &'a Grammar,
        instances: &'a Instances<'a>,
        types: &'a Types<'a>,
    ) -> Self {
        let mut values = Self {
            instances,
            types,
            is_used: vec![false; instances.nodes.len()],
            valued_terminals: HashSet::new(),
        };
        values.mark_uses_of_rules();
        while values.share_between_groups() {}

        for (node, &is_used) in instances.nodes.iter().zip(&values.is_used) {
            if let (NodeKind::Terminal(terminal), true) = (&node.kind, is_used) {
                values.valued_terminals.insert(terminal);
            }
        }
        for conversion in &grammar.external.conversions {
            if !conversion.value_types.is_empty() {
                values.valued_terminals.insert(&conversion.terminal);
            }
        }
        values
    }

    fn mark_uses_of_rules(&mut self) {
        for node in self.instances.real() {
            let NodeKind::Rule {
                arguments,
                definitions,
            } = &node.kind
            else {
                continue;
            };
            for definition in definitions {
                let nonterminal = definition.nonterminal;
                for (name, &argument) in nonterminal.parameters.iter().zip(arguments) {
                    let mut parts = nonterminal.ty.iter().flatten();
                    if parts.any(|it| matches!(it, TypePart::Text(ty) if rust::mentions(ty, name)))
                    {
                        self.mark(argument);
                    }
                }
                for (alternative, sequence) in &definition.alternatives {
                    let code = alternative.code().unwrap_or_default();
                    for position in used_positions(nonterminal, alternative) {
                        if !is_only_tested(&alternative.items[position], code) {
                            self.mark(sequence.nodes[position]);
                        }
                    }
                }
            }
        }
    }

    /// Notes that the value of `id` is used, and so are those that it is made of.
    fn mark(&mut self, id: NodeId) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.is_used[id.0], true) {
                continue;
            }
            match &self.instances[id].kind {
                NodeKind::Repeat(inner, _) => pending.push(*inner),
                NodeKind::Group(sequence) => {
                    let positions = selected(sequence.items).into_iter();
                    pending.extend(positions.map(|at| sequence.nodes[at]));
                }
                _ => {}
            }
        }
    }

    /// A group in a macro is written once for all instances, so if one needs its value, all get
    /// theirs. Returns whether that changed anything.
    fn share_between_groups(&mut self) -> bool {
        let instances = self.instances;
        let mut has_changed = false;
        for site in &instances.sites {
            let groups = site.iter().copied();
            let groups = groups.filter(|&id| matches!(instances[id].kind, NodeKind::Group(_)));
            let (used, unused): (Vec<_>, Vec<_>) = groups.partition(|id| self.is_used[id.0]);
            if !used.is_empty() {
                for id in unused {
                    self.mark(id);
                    has_changed = true;
                }
            }
        }
        has_changed
    }

    pub(super) fn terminal_has_value(&self, terminal: &Terminal) -> bool {
        self.valued_terminals.contains(terminal)
    }

    /// Whether some rule uses the value of `symbol`, here or where it is written the same.
    pub(super) fn is_used(&self, symbol: &Symbol) -> bool {
        let nodes = self.instances.at(symbol);
        nodes.is_empty() || nodes.iter().any(|id| self.is_used[id.0])
    }

    /// Whether the items need labels, so that exactly those at `positions` make their value.
    pub(super) fn needs_labels(&self, items: &[Item], positions: &[usize]) -> bool {
        items.iter().enumerate().any(|(position, item)| {
            let wanted = Some(positions.contains(&position));
            let nodes = self.instances.at(&item.symbol);
            nodes.is_empty() || nodes.iter().any(|&id| self.has_value(id) != wanted)
        })
    }

    /// Whether a node has a value in the output, if that does not depend on its having a label.
    fn has_value(&self, id: NodeId) -> Option<bool> {
        match &self.instances[id].kind {
            NodeKind::Terminal(terminal) => Some(self.terminal_has_value(terminal)),
            NodeKind::Position => Some(true),
            NodeKind::Error | NodeKind::Parameter(_) => None,
            NodeKind::Rule { .. } => Some(self.types.of(id)? != UNIT),
            NodeKind::Repeat(inner, _) => self.has_value(*inner).filter(|&has_value| has_value),
            NodeKind::Group(sequence) => {
                let mut nodes = sequence.nodes.iter();
                if !self.is_used[id.0] {
                    let is_bare = nodes.all(|&it| self.has_value(it) == Some(false));
                    return is_bare.then_some(false);
                }
                match selected(sequence.items)[..] {
                    [] => Some(false),
                    [only] => self.has_value(sequence.nodes[only]).filter(|&it| it),
                    _ => Some(true),
                }
            }
        }
    }
}
