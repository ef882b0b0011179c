//! The pass *forks*: finds the productions whose conflicts `glr` allows.
//!
//! A name in `glr(…)` covers every production that one of its rules is written out in, for all
//! instances, and the guards and the helpers of lists that those productions use.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::context_free as plain;
use automata_core_grammars::lr::Guard;
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::{Grammar, Production};
use crate::spec::Glr;

/// For each production, whether its conflicts may fork. `guards` has an entry for each too.
pub(crate) fn may_fork(
    grammar: &Grammar,
    plain: &plain::Grammar,
    guards: &[Option<Guard>],
    glr: &Glr,
    diagnostics: &mut Diagnostics,
) -> Vec<bool> {
    let mut may_fork = vec![glr.covers_all; grammar.productions.len()];
    if !glr.is_on() {
        warn_of_idle_options(grammar, glr, diagnostics);
        return may_fork;
    }
    let is_named = named_rules(grammar, glr, diagnostics);
    let mut pending = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        if has_named_rule(grammar, production, &is_named) {
            pending.push(index);
        }
    }
    let mut unvisited = plain.by_head();
    while let Some(production) = pending.pop() {
        may_fork[production] = true;
        for used in plain.productions[production].nonterminals() {
            let is_guard = unvisited[used]
                .first()
                .is_some_and(|&it| guards[it].is_some());
            if is_guard || grammar.nonterminals[used].is_helper() {
                pending.append(&mut unvisited[used]);
            }
        }
    }
    may_fork
}

/// For each rule, whether `glr(…)` names its head. Reports the names that no rule has.
fn named_rules(grammar: &Grammar, glr: &Glr, diagnostics: &mut Diagnostics) -> Vec<bool> {
    let heads = grammar
        .rules
        .iter()
        .map(|it| it.head.to_string())
        .collect_vec();
    // After another mistake, the rules of a name may be missing for that reason.
    let is_whole = diagnostics.errors() == 0;
    let mut names = Set::new();
    for name in &glr.names {
        let text = name.to_string();
        if is_whole && !heads.contains(&text) {
            let message = format!("`glr` names `{text}`, which is no nonterminal of this parser");
            let otherwise = "name the nonterminals whose conflicts may fork, or write just `glr`";
            diagnostics
                .error(name.span(), message)
                .suggest(&text, &heads, otherwise.to_owned());
        }
        names.insert(text);
    }
    heads.iter().map(|head| names.contains(head)).collect_vec()
}

fn has_named_rule(grammar: &Grammar, production: &Production, is_named: &[bool]) -> bool {
    let is_helper = grammar[production.head].is_helper();
    let mut inlined = production.inlined.iter();
    (!is_helper && is_named[grammar.rule_of(production).index()])
        || inlined.any(|&alternative| is_named[grammar[alternative].rule.index()])
}

fn warn_of_idle_options(grammar: &Grammar, glr: &Glr, diagnostics: &mut Diagnostics) {
    if diagnostics.errors() > 0 {
        return;
    }
    let help = "add `glr` to the module's options";
    if let Some((_, span)) = glr.limit {
        let message = "`glr_limit` has no effect, since this parser never forks";
        diagnostics.warning(span, message).help(help);
    }
    if let Some(preference) = grammar.rules.iter().find_map(|rule| rule.preference) {
        let message = "`prefer` has no effect, since this parser never has two readings";
        diagnostics.warning(preference.span, message).help(help);
    }
}
