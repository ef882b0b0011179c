//! Conflicts, in the words of the user's rules.

use automata_core::context_free::Symbol;
use automata_core::lr::{Cause, Conflict};

use super::Parser;
use automata_codegen_common::diagnostic::Diagnostics;

pub(crate) fn report(parser: &Parser, diagnostics: &mut Diagnostics) {
    let Some(tables) = &parser.tables else { return };
    let head = |production: usize| {
        parser.name(Symbol::Nonterminal(
            parser.grammar.productions[production].head,
        ))
    };
    let mut reported = Vec::new();
    for conflict in tables.conflicts() {
        let productions = conflict
            .example
            .readings
            .each_ref()
            .map(|reading| reading.production);
        let [Some(first), second] = productions else {
            continue;
        };
        // One rule with `?` in it is several productions, and still one cause.
        let blamed = [
            Some(first),
            second.filter(|_| matches!(conflict.cause, Cause::ReduceReduce(..))),
        ];
        let cause = (
            std::mem::discriminant(&conflict.cause),
            blamed.map(|index| index.map(|index| parser.rule_of(index))),
        );
        if reported.contains(&cause) && !matches!(conflict.cause, Cause::Operators(_)) {
            continue;
        }
        reported.push(cause);
        let (message, help) = (
            conflict.headline(|symbol| parser.name(symbol), head),
            fix(parser, &conflict, &head(first)),
        );
        let rule = parser.rule(first);
        let error = diagnostics
            .error(rule.head.span(), message)
            .and(blamed[1].map_or(rule.last, |other| parser.rule(other).last));
        error
            .note(
                conflict
                    .example
                    .describe(|symbol| parser.name(symbol), head)
                    .join("\n"),
            )
            .help(help);
    }
    if let (0, Some(production)) = (diagnostics.errors(), tables.endless_reduction()) {
        let rule = parser.rule(production);
        let message = format!(
            "precedence makes the parser reduce an empty `{}` for ever",
            head(production)
        );
        diagnostics
            .error(rule.head.span(), message)
            .and(rule.last)
            .help("remove its `prec`, and settle the conflict another way");
    }
}

fn fix(parser: &Parser, conflict: &Conflict, head: &str) -> String {
    let next = parser.name(conflict.example.after[0]);
    match &conflict.cause {
        Cause::Operators(operators) => {
            let names: Vec<_> = operators.iter().map(|&terminal| parser.name(Symbol::Terminal(terminal))).collect();
            format!("declare `left({})` on the module, or `right` or `nonassoc`; tighter operators come later", names.join(", "))
        }
        Cause::NoOperator(_) => format!("add `prec = Name` to the rule, and declare the precedences of `Name` and {next} on the module"),
        Cause::Dangling(_) => "add `prefer_shift` to this rule, to give it to the inner one".into(),
        Cause::ReduceReduce(..) => "use one nonterminal for both, or write both out where they are used, so that the choice comes later".into(),
        _ => format!("add `prefer_shift` to this rule to take the second reading, or write `{head}` out where it is used"),
    }
}
