//! The pass *check*: finds what would make the productions unfit for any parser.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::context_free::{self as plain, First, Shortest};
use automata_core_grammars::vectors::CollectVec;

use super::labels::check_labels;
use crate::grammar::{Choice, Grammar, NonterminalId};

/// Reports the first of these: a nonterminal that derives no input, a list of items that can be
/// empty, or a nonterminal that derives itself. Each of them can be the cause of the next.
///
/// After an earlier mistake it reports nothing, since productions may be missing.
pub(crate) fn check(grammar: &Grammar, plain: &plain::Grammar, diagnostics: &mut Diagnostics) {
    check_labels(grammar, diagnostics);
    if diagnostics.errors() > 0 {
        return;
    }
    let first = First::of(plain);
    if let Some(barren) = barren_nonterminal(grammar, plain) {
        let name = &grammar[barren].name;
        if grammar.productions.iter().any(|it| it.head == barren) {
            let message = format!("`{name}` derives no input: each of its rules needs it again");
            diagnostics
                .error(grammar[barren].span, message)
                .help("add a rule that ends the recursion");
        } else {
            let message = format!("`{name}` derives no input: conditions leave it no alternative");
            diagnostics.error(grammar[barren].span, message);
        }
    } else if let Some(list) = list_of_empty_items(grammar, plain, &first) {
        let message = "what is repeated here can be empty, so it could repeat for ever";
        diagnostics
            .error(grammar[list].span, message)
            .help("make the item match at least one token");
    } else if let Some(cycle) = plain::cyclic(plain, &first) {
        report_cycle(grammar, &cycle, diagnostics);
    }
}

/// A nonterminal that derives no input, and does so by its own fault.
fn barren_nonterminal(grammar: &Grammar, plain: &plain::Grammar) -> Option<NonterminalId> {
    let shortest = Shortest::of(plain);
    let is_barren = |&index: &usize| {
        shortest.length(index).is_none() && grammar.has_productions(NonterminalId::new(index))
    };
    let mut culprit = (0..plain.nonterminals).find(is_barren)?;
    // Each barren nonterminal needs another. So a walk with as many steps as there are
    // nonterminals ends in a cycle of them, which is the cause.
    let by_head = plain.by_head();
    let needed = |head: usize| {
        let productions = by_head[head].iter().map(|&it| &plain.productions[it]);
        productions.flat_map(|it| it.nonterminals()).find(is_barren)
    };
    for _ in 0..plain.nonterminals {
        culprit = needed(culprit).unwrap_or(culprit);
    }
    Some(NonterminalId::new(culprit))
}

/// The helper of a list that can take one more item without reading a token.
fn list_of_empty_items(
    grammar: &Grammar,
    plain: &plain::Grammar,
    first: &First,
) -> Option<NonterminalId> {
    for (production, plain) in grammar.productions.iter().zip(&plain.productions) {
        let takes_next_item = production.choices.first() == Some(&Choice::NextItem);
        if takes_next_item && first.is_nullable(&plain.body[1..]) {
            return Some(production.head);
        }
    }
    None
}

/// `cycle` holds the positions of productions, each of which derives the head of the next.
fn report_cycle(grammar: &Grammar, cycle: &[usize], diagnostics: &mut Diagnostics) {
    let head = |&index: &usize| grammar[grammar.productions[index].head].name.as_str();
    let heads = cycle.iter().chain(&cycle[..1]).map(head).collect_vec();
    let rule = &grammar[grammar.rule_of(&grammar.productions[cycle[0]])];
    let name = heads[0];
    let message = format!("`{name}` derives itself, so an input would have endless readings");
    diagnostics
        .error(rule.first, message)
        .and(rule.last)
        .note(format!("the cycle is {}", heads.join(" -> ")));
}

/// Warns of each of the user's nonterminals that no start symbol leads to.
pub(crate) fn warn_of_unused(
    grammar: &Grammar,
    plain: &plain::Grammar,
    diagnostics: &mut Diagnostics,
) {
    if diagnostics.errors() > 0 {
        return;
    }
    let reached = plain::reachable(plain);
    let mut is_used = reached.clone();
    for production in &grammar.productions {
        if reached[production.head.index()] {
            for &alternative in &production.inlined {
                is_used[grammar[alternative].head.index()] = true;
            }
        }
    }
    // An instance is used by some rule, and it is that rule's nonterminal which is to blame.
    for (rule, head) in grammar.rules.iter().zip(&grammar.heads) {
        if rule.may_be_unused || rule.has_parameters() || rule.branches.is_empty() {
            is_used[head.index()] = true;
        }
    }
    for (nonterminal, is_used) in grammar.nonterminals.iter().zip(is_used) {
        if !is_used && !nonterminal.is_helper() {
            let name = &nonterminal.name;
            let message = format!("`{name}` is never used: no start symbol leads to it");
            diagnostics
                .warning(nonterminal.span, message)
                .help(format!("use it, remove it, or add `start = {name}`"));
        }
    }
}
