//! What the runtime needs in order to ask a parser about the rules with `when_expected`.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, quote};
use automata_core_regular::lexer::Choice;
use automata_core_regular::regular::Label;

use super::outcomes::Outcomes;
use crate::lower::{self, Action};
use crate::plan::{self, ModeGates, ModeStarts, Outcome};

/// The items of the trait `Machine` for a lexer that has such rules.
pub(super) fn items(
    lexer: &lower::Lexer,
    plan: &plan::Lexer,
    outcomes: &Outcomes,
) -> Option<TokenStream> {
    let choices = lexer.choices.as_ref()?;
    let action_count = number(lexer.actions.len());
    let kinds = lexer.actions.iter().map(kind);
    let choices = choices.iter().map(|it| choice(it, outcomes));
    let gates = plan.gates.iter().map(gates);
    Some(quote! {
        const ACTIONS: u32 = #action_count;
        const KINDS: &'static [u32] = &[#(#kinds),*];
        const CHOICES: &'static [Choice] = &[#(#choices),*];
        const GATES: &'static [Gates] = &[#(#gates),*];
    })
}

fn kind(action: &Action) -> TokenStream {
    match action.variant_for_parser() {
        Some(variant) => {
            let kind = number(variant.index());
            quote!(#kind)
        }
        None => quote!(Found::NO_KIND),
    }
}

fn choice(choice: &Choice, outcomes: &Outcomes) -> TokenStream {
    let outcome = |label: Option<Label>| match label {
        Some(Label(outcome)) => outcomes.number(Outcome(outcome)),
        None => quote!(Found::NO_MATCH),
    };
    let kind = number(choice.kind);
    let expected = outcome(choice.expected);
    let otherwise = outcome(choice.otherwise);
    quote!(Choice { kind: #kind, expected: #expected, otherwise: #otherwise })
}

fn gates(mode: &ModeGates) -> TokenStream {
    let gates = mode.gates.iter().map(|gate| {
        let kind = number(gate.kind);
        let starts = starts(&gate.starts);
        quote!(Gate { kind: #kind, starts: #starts })
    });
    let other_rules = starts(&mode.other_rules);
    let all_rules = starts(&mode.all_rules);
    quote!(Gates { gates: &[#(#gates),*], other_rules: #other_rules, all_rules: #all_rules })
}

/// The start state inside a line, and the one at the start of a line.
pub(super) fn starts(starts: &ModeStarts) -> TokenStream {
    let inside_line = number(starts.inside_line.0);
    let at_line_start = number(starts.at_line_start.0);
    quote!([#inside_line, #at_line_start])
}
