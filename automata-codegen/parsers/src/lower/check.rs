//! What can be wrong with a grammar before its tables are built.

use automata_core::context_free::{First, Shortest, Symbol, cyclic, reachable};

use super::{Effect, Parser};
use crate::spec;
use automata_codegen_common::diagnostic::Diagnostics;

pub(super) fn grammar(spec: &spec::Parser, parser: &Parser, diagnostics: &mut Diagnostics) {
    let (grammar, nonterminals) = (&parser.grammar, &parser.nonterminals);
    let (shortest, first) = (Shortest::of(grammar), First::of(grammar));
    let is_barren = |&index: &usize| shortest.length(index).is_none();
    if let Some(mut culprit) = (0..nonterminals.len()).find(is_barren) {
        // Each barren nonterminal needs another, so this walk ends in a cycle of them: the cause.
        let by_head = grammar.by_head();
        for _ in 0..nonterminals.len() {
            culprit = by_head[culprit]
                .iter()
                .flat_map(|&index| grammar.productions[index].nonterminals())
                .find(is_barren)
                .unwrap_or(culprit);
        }
        let name = &nonterminals[culprit].name;
        diagnostics
            .error(
                nonterminals[culprit].span,
                format!("`{name}` derives no input: each of its rules needs it again"),
            )
            .help("add a rule that ends the recursion");
        return;
    }
    for (production, reduction) in grammar.productions.iter().zip(&parser.reductions) {
        let list = &nonterminals[production.head as usize];
        if matches!(reduction.effect, Effect::Append(_)) && first.is_nullable(&production.body[1..])
        {
            let message = "what is repeated here can be empty, so it could repeat for ever";
            diagnostics
                .error(list.span, message)
                .help("make the item match at least one token");
            return;
        }
    }
    if let Some(cycle) = cyclic(grammar, &first) {
        let heads = cycle
            .iter()
            .chain(&cycle[..1])
            .map(|&index| parser.name(Symbol::Nonterminal(grammar.productions[index].head)));
        let (rule, heads) = (parser.rule(spec, cycle[0]), heads.collect::<Vec<_>>());
        let message = format!(
            "`{}` derives itself, so an input would have endless readings",
            heads[0]
        );
        diagnostics
            .error(rule.head.span(), message)
            .and(rule.last)
            .note(format!("the cycle is {}", heads.join(" -> ")));
    }
    for (nonterminal, _) in nonterminals
        .iter()
        .zip(reachable(grammar))
        .filter(|(_, reached)| !reached)
    {
        if spec
            .functions
            .iter()
            .flat_map(|function| &function.rules)
            .any(|rule| rule.head == nonterminal.name)
        {
            let message = format!(
                "`{}` is never used: no start symbol leads to it",
                nonterminal.name
            );
            diagnostics.warning(nonterminal.span, message).help(format!(
                "use it, remove it, or add `start = {}`",
                nonterminal.name
            ));
        }
    }
}
