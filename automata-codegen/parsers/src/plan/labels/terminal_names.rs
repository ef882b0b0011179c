//! What errors call the terminals of a grammar with labels.

use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::{Grammar, Name, Symbol, TermKind, TerminalId};

/// What messages call each terminal.
pub(crate) struct TerminalNames {
    pub(crate) expected: Vec<String>,
    pub(crate) found: Vec<String>,
}

impl TerminalNames {
    pub(crate) fn of(grammar: &Grammar, tokens: &TokenSet) -> Self {
        let mut names = Self {
            expected: Vec::new(),
            found: Vec::new(),
        };
        for (index, name) in plain_names(grammar).into_iter().enumerate() {
            let kind = tokens.kinds.get(index);
            let label = kind.and_then(|kind| kind.label.clone());
            let label = label.unwrap_or_else(|| name.clone());
            // `found "+"` says more than `found an operator`.
            let is_fixed = kind.is_some_and(|kind| kind.fields.is_empty())
                && grammar.terminals.list[index].is_literal;
            names
                .found
                .push(if is_fixed { name } else { label.clone() });
            names.expected.push(label);
        }
        names
    }
}

/// The name of each terminal without its label.
///
/// A token with several spellings has its variant's name in `expected()`. If the rules call it by
/// one of those spellings and by nothing else, that means more to a reader.
fn plain_names(grammar: &Grammar) -> Vec<String> {
    let mut uses = Vec::new();
    uses.resize_with(grammar.terminals.count() + 1, Set::new);
    for term in grammar.alternatives.iter().flat_map(|it| it.body.terms()) {
        term.walk(&mut |term| {
            if let TermKind::Symbol(Symbol::Terminal(terminal), name) = &term.kind {
                let text = matches!(name, Name::Quoted(_)).then(|| name.shown());
                uses[terminal.index()].insert(text);
            }
        });
    }
    let name = |(index, uses): (usize, &Set<Option<String>>)| match &uses[..] {
        [Some(text)] => text.clone(),
        _ => grammar.terminals.name(TerminalId::new(index)).to_owned(),
    };
    uses.iter().enumerate().map(name).collect_vec()
}
