//! Says how the code that calls a lalrpop parser has to change.

use super::analysis::Analysis;
use super::heading;
use super::places::Locations;
use super::syntax::Nonterminal;
use crate::import::names::snake_case;

/// The lines of advice for the module called `module`, which is saved as `file`.
pub(super) fn advice(
    analysis: Analysis<'_>,
    starts: &[&Nonterminal],
    module: &str,
    file: &str,
) -> Vec<String> {
    let mut lines = vec!["callers change like this:".to_owned()];
    let mut change = |old: String, new: String| {
        lines.push(format!("  {old}"));
        lines.push(format!("    becomes {new}"));
    };
    change(
        format!("lalrpop_mod!({module});"),
        format!("include!({file:?});"),
    );
    for start in starts {
        let name = analysis.spelling.name(&start.name);
        let infix = (starts.len() > 1).then(|| format!("_{}", snake_case(name)));
        let call = new_call(analysis, module, &infix.unwrap_or_default());
        change(old_call(analysis, module, &start.name), call);
    }
    change(
        "lalrpop_util::".to_owned(),
        "automata::lalrpop::".to_owned(),
    );

    if let Locations::Recorded(table) = analysis.locations {
        lines.push(format!(
            "  before each call, add: let {table} = automata::lalrpop::Locations::new();"
        ));
    }
    if !analysis.grammar.has_own_lexer() {
        lines.push("  if the tokens are no `Result`s, pass: tokens.map(Ok)".to_owned());
    }
    let conversion = if analysis.grammar.has_own_lexer() {
        "ParseError::from_parse".to_owned()
    } else {
        let locate = analysis.locations.closure();
        format!("|error| ParseError::from_parse_tokens(error, {locate})")
    };
    lines.push(format!(
        "  for lalrpop's kind of error, add: .map_err({conversion})"
    ));
    lines
}

fn old_call(analysis: Analysis<'_>, module: &str, start: &str) -> String {
    let grammar = analysis.grammar;
    let mut arguments: Vec<_> = grammar
        .parameters
        .iter()
        .map(|it| it.name.as_str())
        .collect();
    arguments.push(if grammar.has_own_lexer() {
        "input"
    } else {
        "tokens"
    });
    format!(
        "{module}::{start}Parser::new().parse({})",
        arguments.join(", ")
    )
}

/// `infix` is the start symbol as the entry points' names have it.
fn new_call(analysis: Analysis<'_>, module: &str, infix: &str) -> String {
    let mut function = format!("{module}::parse{infix}");
    let mut arguments = Vec::new();
    let mut context: Vec<_> = heading::context(analysis)
        .into_iter()
        .map(|it| it.0)
        .collect();
    if analysis.grammar.has_own_lexer() {
        arguments.push("input".to_owned());
    } else if let Locations::Recorded(table) = analysis.locations {
        function += "_tokens";
        arguments.push(format!("{table}.record(tokens)"));
        context.pop();
        context.push(format!("&{table}"));
    } else {
        function += "_tokens";
        arguments.push("tokens".to_owned());
    }
    arguments.extend(context);
    let arguments = arguments.join(", ");

    if analysis.first_recovery().is_some() {
        format!("automata::lalrpop::recovered({function}_recovering({arguments}))")
    } else {
        format!("{function}({arguments})")
    }
}
