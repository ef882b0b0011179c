//! `textbook =`, `grammar =` and `file =`: any machine, as one of the things that can be compiled.

use automata_core::finite::Mealy;
use automata_core::grammar::ContextFree;
use automata_core::machine::Machine;
use automata_core::pattern::Case;
use automata_core::regular::Dfa;
use automata_core::words::Word;
use automata_core::work::{Limits, Refusal, Steps};
use proc_macro2::Span;

use super::patterns::within_budget;
use crate::files::Files;
use crate::spec::{self, Notation, Text};
use automata_codegen_common::diagnostic::Diagnostics;

/// Each symbol of a Moore or Mealy machine becomes a variant.
const MOST_SYMBOLS: usize = 4096;

pub enum Machines {
    /// The DFA of each, over bytes. After a mistake there are none.
    Regular(Vec<(Span, Dfa)>),
    /// With the same grammar in Chomsky normal form.
    ContextFree(ContextFree, ContextFree),
    /// With what each state writes, if it is a Moore machine.
    Transducer(Mealy, Option<Vec<Word>>),
}

fn load(
    notation: Notation,
    text: &Text,
    files: &Files,
    diagnostics: &mut Diagnostics,
) -> Option<Machine> {
    let written = text.pattern();
    let (loaded, place) = match (notation, &files.given) {
        (_, Some(given)) => return Some(given.clone()),
        (Notation::Textbook, _) => {
            let fail = |error: automata_core::expression::SyntaxError| {
                let line = written.replace(['\n', '\t'], " ");
                diagnostics
                    .error(text.span, error.to_string())
                    .note(line)
                    .note(format!(
                        "{}^",
                        " ".repeat(written[..error.offset].chars().count())
                    ));
            };
            return written.parse().map_err(fail).ok().map(Machine::Regex);
        }
        (Notation::Grammar, _) => (
            automata_formats::aut::read(&format!("grammar\n{written}")),
            None,
        ),
        (Notation::File, _) => match files.bytes(written.as_ref(), automata_formats::SIZE_LIMIT) {
            Ok(bytes) => (automata_formats::read(&bytes, &written), Some(&written)),
            Err(error) => {
                diagnostics
                    .error(text.span, format!("cannot read {written}: {error}"))
                    .help("the path starts at the crate's root, where Cargo.toml is");
                return None;
            }
        },
    };
    let placed = |error: &automata_formats::Error| {
        place.map_or_else(
            || {
                format!(
                    "line {} of the grammar: {}",
                    error.line.max(2) - 1,
                    error.message
                )
            },
            |name| format!("{name}:{error}"),
        )
    };
    let loaded = loaded
        .map_err(|error| _ = diagnostics.error(text.span, placed(&error)))
        .ok()?;
    loaded
        .warnings
        .iter()
        .for_each(|warning| _ = diagnostics.warning(text.span, placed(warning)));
    Some(loaded.machine)
}

fn lower(machine: Machine, span: Span, limits: Limits) -> Result<Machines, Refusal> {
    let off = &mut Steps::off();
    Ok(match machine {
        Machine::Moore(_) | Machine::Mealy(_) if machine.alphabet().len() > MOST_SYMBOLS => {
            return Err(Refusal::Inapplicable(format!(
                "its symbols outnumber the limit of {MOST_SYMBOLS} variants"
            )));
        }
        Machine::Moore(moore) => Machines::Transducer(moore.to_mealy(off), Some(moore.writes)),
        Machine::Mealy(mealy) => Machines::Transducer(mealy, None),
        _ if machine.is_regular() => {
            Machines::Regular(vec![(span, machine.language(limits)?.spelled(limits)?)])
        }
        _ => {
            let grammar = machine.context_free(limits, off)?;
            let normal = grammar.chomsky(limits, off)?;
            Machines::ContextFree(grammar, normal)
        }
    })
}

impl Machines {
    pub fn of(spec: &spec::Recognizer, files: &Files, diagnostics: &mut Diagnostics) -> Self {
        let (mut limits, mut languages) = (Limits::default(), Vec::new());
        limits.states = spec.common.budget.limit();
        for (notation, text) in &spec.machines {
            if spec.case != Case::Exact {
                diagnostics
                    .error(text.span, "case can be ignored only in patterns")
                    .help("give the machine moves for both cases");
            }
            let is_alone = spec.machines.len() == 1
                && spec.regexes.is_empty()
                && spec.ands.is_empty()
                && spec.excepts.is_empty();
            match load(*notation, text, files, diagnostics)
                .map(|machine| lower(machine, text.span, limits))
            {
                Some(Ok(Self::Regular(language))) => languages.extend(language),
                Some(Ok(other)) if is_alone => return other,
                Some(Ok(_)) => {
                    _ = diagnostics
                        .error(
                            text.span,
                            "this is not a regular language, so it cannot be combined with others",
                        )
                        .help("give it an item of its own")
                }
                Some(Err(Refusal::States(exceeded))) => {
                    _ = within_budget::<()>(
                        Err(exceeded),
                        text.span,
                        || format!("`{}`", spec.input.ident),
                        diagnostics,
                    )
                }
                Some(Err(refusal)) => {
                    _ = diagnostics.error(text.span, format!("this cannot be compiled: {refusal}"))
                }
                None => {}
            }
        }
        Self::Regular(languages)
    }
}
