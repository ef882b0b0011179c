//! The pass *precedence*: gives terminals and productions their levels.
//!
//! A production's precedence is that of the rule as it is written out. The first of these counts:
//!
//! 1. the `prec` of its rule;
//! 2. the `prec` of a rule that is inlined in it: the last one, and the outer before the inner;
//! 3. the precedence of its last terminal, as in yacc.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::context_free as plain;
use automata_core_grammars::lr::{Precedence, Precedences};
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use crate::grammar::{Grammar, Level, Name, Production, RuleId, TerminalId};

/// What can have a precedence. A terminal is the same whether it is named or quoted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Terminal(TerminalId),
    /// A name that only `prec = …` refers to.
    Other(String),
}

impl Key {
    fn of(name: &Name, grammar: &Grammar) -> Self {
        match grammar.terminals.find(name) {
            Some(terminal) => Self::Terminal(terminal),
            None => Self::Other(name.shown()),
        }
    }
}

/// The precedences that `levels` and the options of the rules declare.
pub(crate) fn precedences(
    grammar: &Grammar,
    plain: &plain::Grammar,
    levels: &[Level],
    diagnostics: &mut Diagnostics,
) -> Precedences {
    let declared = declared(grammar, levels, diagnostics);
    let of_rules = of_rules(grammar, levels, &declared, diagnostics);
    warn_of_unused(grammar, levels, diagnostics);

    let mut precedences = Precedences::none(plain);
    for (key, precedence) in declared.entries() {
        if let Key::Terminal(terminal) = key {
            precedences.terminals[terminal.index()] = Some(*precedence);
        }
    }
    let helpers_prefer_shift = helpers_prefer_shift(grammar, plain);
    for (index, production) in grammar.productions.iter().enumerate() {
        let rules = rules_in(grammar, production);
        let named = rules.iter().find_map(|rule| of_rules[rule.index()]);
        let last_terminal = plain.productions[index].last_terminal();
        let implied = last_terminal.and_then(|it| precedences.terminals[it as usize]);
        precedences.productions[index] = named.or(implied);
        precedences.prefers_shift[index] =
            helpers_prefer_shift[production.head.index()] || any_prefers_shift(grammar, &rules);
    }
    precedences
}

fn declared(
    grammar: &Grammar,
    levels: &[Level],
    diagnostics: &mut Diagnostics,
) -> Map<Key, Precedence> {
    let mut declared = Map::new();
    for (index, level) in levels.iter().enumerate() {
        let precedence = Precedence {
            level: index,
            associativity: level.associativity,
        };
        for name in &level.names {
            let key = Key::of(name, grammar);
            if declared.get(&key).is_some() {
                let message = format!("`{}` is given a precedence twice", name.shown());
                diagnostics.error(name.span(), message);
            }
            declared.get_or(key, precedence);
        }
    }
    declared
}

/// For each rule, the precedence that its `prec` names.
fn of_rules(
    grammar: &Grammar,
    levels: &[Level],
    declared: &Map<Key, Precedence>,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<Precedence>> {
    let mut precedences = Vec::new();
    // The instances of one rule would all report the same name.
    let mut reported = Set::new();
    for rule in &grammar.rules {
        let name = rule.precedence.as_ref();
        let precedence = name.and_then(|name| declared.get(&Key::of(name, grammar)));
        if let (Some(name), None) = (name, precedence)
            && reported.insert(rule.origin)
        {
            report_undeclared(name, levels, diagnostics);
        }
        precedences.push(precedence.copied());
    }
    precedences
}

fn report_undeclared(name: &Name, levels: &[Level], diagnostics: &mut Diagnostics) {
    let known = levels.iter().flat_map(|level| &level.names);
    let known = known.map(Name::shown).collect_vec();
    let shown = name.shown();
    let otherwise = format!("declare it on the module, such as `right({shown})`");
    diagnostics
        .error(name.span(), format!("`{shown}` has no precedence"))
        .suggest(&shown, &known, otherwise);
}

fn warn_of_unused(grammar: &Grammar, levels: &[Level], diagnostics: &mut Diagnostics) {
    if diagnostics.errors() > 0 {
        return;
    }
    let names = grammar.rules.iter().filter_map(|it| it.precedence.as_ref());
    let used: Set<_> = names.map(|name| Key::of(name, grammar)).collect();
    for name in levels.iter().flat_map(|level| &level.names) {
        let key = Key::of(name, grammar);
        if matches!(key, Key::Other(_)) && !used.contains(&key) {
            let shown = name.shown();
            let message = format!("`{shown}` is no token, and no rule names it as its `prec`");
            diagnostics.warning(name.span(), message);
        }
    }
}

/// For each nonterminal, whether it is a helper that a rule with `prefer_shift` uses, be it
/// directly, through an inlined rule or through other helpers.
fn helpers_prefer_shift(grammar: &Grammar, plain: &plain::Grammar) -> Vec<bool> {
    let mut pending = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        if any_prefers_shift(grammar, &rules_in(grammar, production)) {
            pending.push(index);
        }
    }
    let by_head = plain.by_head();
    let mut prefer_shift = vec![false; grammar.nonterminals.len()];
    while let Some(production) = pending.pop() {
        for used in plain.productions[production].nonterminals() {
            if grammar.nonterminals[used].is_helper() && !prefer_shift[used] {
                prefer_shift[used] = true;
                pending.extend(&by_head[used]);
            }
        }
    }
    prefer_shift
}

fn any_prefers_shift(grammar: &Grammar, rules: &[RuleId]) -> bool {
    rules.iter().any(|&rule| grammar[rule].prefers_shift)
}

/// The rules whose options apply to a production, the one with the most say first.
fn rules_in(grammar: &Grammar, production: &Production) -> Vec<RuleId> {
    let mut rules = Vec::new();
    if !grammar[production.head].is_helper() {
        rules.push(grammar.rule_of(production));
    }
    let inlined = production.inlined.iter().rev();
    rules.push_all(inlined.map(|&alternative| grammar[alternative].rule));
    rules
}
