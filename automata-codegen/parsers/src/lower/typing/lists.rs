//! Finds the lists whose values nobody takes, so that the parser need not collect their items.

use automata_core_grammars::vectors::CollectVec;

use super::arguments::Argument;
use crate::grammar::{Body, Grammar, NonterminalKind, Term, TermKind};

/// For each nonterminal, whether it is the helper of such a list. `arguments` has those of each
/// alternative.
pub(super) fn untaken_lists(grammar: &Grammar, arguments: &[Vec<Argument>]) -> Vec<bool> {
    let nonterminals = grammar.nonterminals.iter();
    let is_list = nonterminals.map(|it| it.kind == NonterminalKind::Repetition);
    let mut is_untaken = is_list.collect_vec();
    // A list's alternative comes before all that use it, so one sweep backwards is enough.
    for (alternative, arguments) in grammar.alternatives.iter().zip(arguments).rev() {
        match &alternative.body {
            Body::Sequence(terms) => {
                for argument in arguments {
                    take(&terms[argument.term], &mut is_untaken);
                }
            }
            Body::Repetition { .. } if is_untaken[alternative.head.index()] => {}
            Body::Repetition { item, .. } | Body::Enclosure(item) => take(item, &mut is_untaken),
        }
    }
    is_untaken
}

fn take(term: &Term, is_untaken: &mut [bool]) {
    term.walk(&mut |term| {
        if let TermKind::Repeated(repeated) = &term.kind {
            is_untaken[repeated.helper.index()] = false;
        }
    });
}
