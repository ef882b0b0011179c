//! The pass *instantiate*: makes one nonterminal for each distinct list.
//!
//! The lists are `X*`, `X+` and `list(X, separator)`. A list is known by its spelling, so
//! all lists with the same item and separator share one helper. With two helpers, a parser would
//! have to choose between them at the first item.
//!
//! The helper matches one item or more. Whether the list may be empty or end in a separator stays
//! with each use, where `expand` writes it out.

use automata_core_grammars::ordered::Map;

use crate::grammar::{
    Alternative, Body, Grammar, List, Nonterminal, NonterminalId, NonterminalKind, Repeated,
    RuleId, Term, TermKind,
};

/// Replaces each [`TermKind::List`] by a [`TermKind::Repeated`].
pub(crate) fn instantiate(grammar: &mut Grammar) {
    let written = std::mem::take(&mut grammar.alternatives);
    let mut instances = Map::new();
    for mut alternative in written {
        let mut instantiator = Instantiator {
            grammar,
            instances: &mut instances,
            rule: alternative.rule,
        };
        for term in alternative.body.terms_mut() {
            instantiator.term(term);
        }
        grammar.alternatives.push(alternative);
    }
}

/// Instantiates the lists of one alternative.
struct Instantiator<'a> {
    grammar: &'a mut Grammar,
    /// The helpers, by their names.
    instances: &'a mut Map<String, NonterminalId>,
    rule: RuleId,
}

impl Instantiator<'_> {
    fn term(&mut self, term: &mut Term) {
        // Inner lists go first, so that each helper comes after those that it uses.
        for child in term.children_mut() {
            self.term(child);
        }
        let TermKind::List(list) = &mut term.kind else {
            return;
        };
        let helper = self.helper(list);
        term.kind = TermKind::Repeated(Box::new(Repeated {
            helper,
            may_be_empty: list.may_be_empty,
            spelling: list.spelling(),
            trailing: list.separator.take().filter(|_| list.allows_trailing),
        }));
    }

    /// The helper for a list's item and separator, which is added if this is its first use.
    fn helper(&mut self, list: &List) -> NonterminalId {
        let nonempty = List {
            may_be_empty: false,
            allows_trailing: false,
            ..list.clone()
        };
        let name = nonempty.spelling();
        let next = NonterminalId::new(self.grammar.nonterminals.len());
        let helper = *self.instances.get_or(name.clone(), next);
        if helper == next {
            let nonterminal = Nonterminal::new(name, list.item.span, NonterminalKind::Repetition);
            self.grammar.nonterminals.push(nonterminal);
            self.grammar.alternatives.push(Alternative {
                head: helper,
                body: Body::Repetition {
                    item: nonempty.item,
                    separator: nonempty.separator,
                },
                rule: self.rule,
            });
        }
        helper
    }
}
