//! Reports a conflict between a rule that has a guard and a reading without that guard.
//!
//! To the tables it is a conflict with an empty production. The user wrote no such rule, and the
//! usual fixes for one do not apply.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::lr::{Example, Reading};

use super::parser::Parser;

/// Reports the conflict of `example` if one of its readings is a guard. Says whether it is.
pub(super) fn report(parser: &Parser, example: &Example, diagnostics: &mut Diagnostics) -> bool {
    let is_guard = |reading: &Reading| {
        let production = reading.production;
        production.is_some_and(|it| parser.precedences.guards[it].is_some())
    };
    let Some(position) = example.readings.iter().position(is_guard) else {
        return false;
    };
    let guarded = &example.readings[position];
    let other = &example.readings[1 - position];
    let name = |symbol| parser.name(symbol);
    let head = |production: usize| Symbol::Nonterminal(parser.grammar.productions[production].head);
    let marker = guarded.production.expect("a guard is a production");
    let guard = name(head(marker));
    let next = name(example.after[0]);

    let mut help = format!(
        "put `prefer({guard})` on the module, to take the guarded rule wherever its guard holds, \
         or `glr`, to try both"
    );
    if let Some(ended) = other
        .production
        .filter(|_| other.rest.is_empty() && !is_guard(other))
    {
        let option = parser.rule(ended).spell_option("prefer_shift");
        let ended = name(head(ended));
        help += &format!(
            "; a guard counts as a shift, so precedence or {option} on the rule of \
                          `{ended}` settles it too"
        );
    }
    let host = host(parser, head(marker), &example.stack, &guarded.following);
    let rule = parser.rule(host.unwrap_or(marker));
    let message =
        format!("conflict: before {next}, the input fits both with `{guard}` and without");
    diagnostics
        .error(rule.first, message)
        .and(rule.last)
        .note(example.describe(name, |it| name(head(it))).join("\n"))
        .help(help);
    true
}

/// Reports that the parser would reduce by `production` for ever, if that is a guard. Says whether
/// it is.
pub(super) fn report_endless(
    parser: &Parser,
    production: usize,
    diagnostics: &mut Diagnostics,
) -> bool {
    let Some(guard) = parser.precedences.guards[production] else {
        return false;
    };
    let rule = parser.rule(production);
    let name = &rule.name;
    let cause = if guard.is_preferred {
        format!("with `prefer({name})`")
    } else {
        "with these precedences".to_owned()
    };
    diagnostics
        .error(
            rule.first,
            format!("{cause}, the parser would take `{name}` for ever"),
        )
        .help("a left-recursive rule cannot begin with a guard, so move it before the rule's uses");
    true
}

/// The production in which `guard` stands after the end of `stack`, and before `following`.
fn host(parser: &Parser, guard: Symbol, stack: &[Symbol], following: &[Symbol]) -> Option<usize> {
    parser.grammar.productions.iter().position(|production| {
        let body = &production.body;
        let mut places = (0..body.len()).filter(|&place| body[place] == guard);
        places.any(|it| stack.ends_with(&body[..it]) && following.starts_with(&body[it + 1..]))
    })
}
