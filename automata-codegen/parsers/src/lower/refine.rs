//! Looks up the tokens of each `#[refine]`, and checks its function against them.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;

use super::implied::find_tokens;
use crate::grammar::{Name, TerminalId, Terminals};
use crate::spec::{self, Function};

/// A token of the terminal `from` becomes one of `to` if a function says so.
pub(crate) struct Refinement {
    pub(crate) from: TerminalId,
    pub(crate) to: TerminalId,
    /// The position of that function among those of the module.
    pub(crate) function: usize,
}

/// The refinements of a module, in the order in which their functions are asked.
pub(crate) fn refinements(
    spec: &spec::Parser,
    terminals: &Terminals,
    tokens: &TokenSet,
    diagnostics: &mut Diagnostics,
) -> Vec<Refinement> {
    let mut refinements: Vec<Refinement> = Vec::new();
    for written in &spec.refinements {
        let from = find_tokens(&written.from, terminals, diagnostics);
        let to = find_tokens(&Name::Word(written.to.clone()), terminals, diagnostics);
        let (Some(&from), Some(&to)) = (from.first(), to.first()) else {
            continue;
        };
        let is_chained = |other: &Refinement| other.to == from || other.from == to;
        let parts = |terminal: TerminalId| tokens.kinds[terminal.index()].fields.len();
        let shown = written.from.shown();
        let name = &written.to;
        if from == to || refinements.iter().any(is_chained) {
            diagnostics
                .error(
                    name.span(),
                    "a token is refined only once, and into another kind",
                )
                .help("begin each `#[refine]` with the kind that the lexer yields");
        } else if parts(from) != parts(to) {
            let message = format!("`{name}` must hold the same value as `{shown}`");
            diagnostics.error(name.span(), message);
        } else {
            let function = &spec.functions[written.function];
            check_function(function, parts(from) > 0, &shown, diagnostics);
            refinements.push(Refinement {
                from,
                to,
                function: written.function,
            });
        }
    }
    refinements
}

fn check_function(
    function: &Function,
    has_value: bool,
    token: &str,
    diagnostics: &mut Diagnostics,
) {
    let name = &function.name;
    if function.value_parameters().len() > usize::from(has_value) {
        let values = if has_value { "one value" } else { "no value" };
        let message = format!("`{name}` has too many arguments, since `{token}` has {values}");
        diagnostics
            .error(function.parameters_span, message)
            .help("mark the caller's state with `#[context]`");
    }
    if function.output.is_none() {
        let message = format!("`{name}` must return whether the token is of the other kind");
        diagnostics
            .error(name.span(), message)
            .help("give it the type `-> bool`");
    }
}
