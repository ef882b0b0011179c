//! The options `textbook`, `grammar` and `file`: loads a machine, and converts it to one of the
//! kinds that can be compiled.

use automata_codegen_common::budget::report_exceeded;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::Span;
use automata_core::expression::SyntaxError;
use automata_core::finite::Mealy;
use automata_core::grammar::ContextFree;
use automata_core::machine::Machine;
use automata_core::words::Word;
use automata_core::work::{Limits, Refusal, Steps};
use automata_core_regular::pattern::Case;
use automata_formats::{Error, Loaded};

use super::recognizer::MachineLanguage;
use crate::files::Files;
use crate::spec::{self, MachineSource, Notation, Text};

/// The most input symbols of a Moore or Mealy machine. Each becomes a variant of an enum.
const MOST_SYMBOLS: usize = 4096;

/// The machines of one recognizer, in a form that can be compiled.
pub enum Machines {
    /// Any number of regular languages. A machine with a mistake is left out.
    Regular(Vec<MachineLanguage>),
    /// One context-free language.
    ContextFree {
        /// The grammar as it was written, or as a pushdown automaton was converted.
        written: ContextFree,
        /// The same grammar in Chomsky normal form.
        normal: ContextFree,
    },
    /// One Moore or Mealy machine.
    Transducer {
        /// The machine, with its output on its moves.
        mealy: Mealy,
        /// What each state writes, if it was given as a Moore machine.
        state_outputs: Option<Vec<Word>>,
    },
}

impl Machines {
    /// Loads and converts the machines of `spec`.
    pub fn of(spec: &spec::Recognizer, files: &Files, diagnostics: &mut Diagnostics) -> Self {
        let mut limits = Limits::default();
        limits.states = spec.common.budget.limit();
        let mut languages = Vec::new();
        for source in &spec.machines {
            let span = source.text.span;
            if spec.case != Case::Exact {
                diagnostics
                    .error(span, "case can be ignored only in patterns")
                    .help("give the machine moves for both cases");
            }
            let Some(machine) = load(source, files, diagnostics) else {
                continue;
            };
            match Self::convert(machine, span, limits) {
                Ok(Self::Regular(language)) => languages.extend(language),
                Ok(other) if spec.term_count() == 1 => return other,
                Ok(_) => {
                    let message =
                        "this is not a regular language, so it cannot be combined with others";
                    diagnostics
                        .error(span, message)
                        .help("give it an item of its own");
                }
                Err(Refusal::States(exceeded)) => {
                    let name = format!("`{}`", spec.input.ident);
                    report_exceeded(exceeded, span, &name, diagnostics);
                }
                Err(refusal) => {
                    diagnostics.error(span, format!("this cannot be compiled: {refusal}"));
                }
            }
        }
        Self::Regular(languages)
    }

    fn convert(machine: Machine, span: Span, limits: Limits) -> Result<Self, Refusal> {
        let no_steps = &mut Steps::off();
        match machine {
            Machine::Moore(_) | Machine::Mealy(_) if machine.alphabet().len() > MOST_SYMBOLS => {
                let cause = format!("its symbols outnumber the limit of {MOST_SYMBOLS} variants");
                Err(Refusal::Inapplicable(cause))
            }
            Machine::Moore(moore) => Ok(Self::Transducer {
                mealy: moore.to_mealy(no_steps),
                state_outputs: Some(moore.writes),
            }),
            Machine::Mealy(mealy) => Ok(Self::Transducer {
                mealy,
                state_outputs: None,
            }),
            _ if machine.is_regular() => {
                let dfa = machine.language(limits)?.spelled(limits)?;
                Ok(Self::Regular(vec![MachineLanguage { span, dfa }]))
            }
            _ => {
                let written = machine.context_free(limits, no_steps)?;
                let normal = written.chomsky(limits, no_steps)?;
                Ok(Self::ContextFree { written, normal })
            }
        }
    }
}

fn load(source: &MachineSource, files: &Files, diagnostics: &mut Diagnostics) -> Option<Machine> {
    if let Some(given) = &files.given {
        return Some(given.clone());
    }
    match source.notation {
        Notation::Textbook => load_expression(&source.text, diagnostics),
        Notation::Grammar => load_grammar(&source.text, diagnostics),
        Notation::File => load_file(&source.text, files, diagnostics),
    }
}

fn load_expression(text: &Text, diagnostics: &mut Diagnostics) -> Option<Machine> {
    let written = text.pattern();
    let error: SyntaxError = match automata_formats::read_expression(&written) {
        Ok(loaded) => {
            let describe = |remark: &Error| remark.message.clone();
            return report_loading(Ok(loaded), text.span, &describe, diagnostics);
        }
        Err(error) => error,
    };
    let indent = " ".repeat(written[..error.offset].chars().count());
    diagnostics
        .error(text.span, error.to_string())
        .note(written.replace(['\n', '\t'], " "))
        .note(format!("{indent}^"));
    None
}

fn load_grammar(text: &Text, diagnostics: &mut Diagnostics) -> Option<Machine> {
    // A first line that names its kind makes it a `.aut` file. The user does not count that line.
    let loaded = automata_formats::aut::read(&format!("grammar\n{}", text.pattern()));
    let describe = |error: &Error| {
        let line = error.line.saturating_sub(1).max(1);
        format!("line {line} of the grammar: {}", error.message)
    };
    report_loading(loaded, text.span, &describe, diagnostics)
}

fn load_file(text: &Text, files: &Files, diagnostics: &mut Diagnostics) -> Option<Machine> {
    let path = text.pattern();
    let bytes = match files.bytes(path.as_ref(), automata_formats::SIZE_LIMIT) {
        Ok(bytes) => bytes,
        Err(error) => {
            diagnostics
                .error(text.span, format!("cannot read {path}: {error}"))
                .help("the path starts at the crate's root, where Cargo.toml is");
            return None;
        }
    };
    let loaded = automata_formats::read(&bytes, &path);
    let describe = |error: &Error| format!("{path}:{error}");
    report_loading(loaded, text.span, &describe, diagnostics)
}

/// Reports a reader's error, or its notes and warnings, at `span`. Returns the machine, if any.
fn report_loading(
    loaded: Result<Loaded, Error>,
    span: Span,
    describe: &dyn Fn(&Error) -> String,
    diagnostics: &mut Diagnostics,
) -> Option<Machine> {
    match loaded {
        Ok(loaded) => {
            // A macro has no way to print a note but as a warning.
            for remark in loaded.notes.iter().chain(&loaded.warnings) {
                diagnostics.warning(span, describe(remark));
            }
            Some(loaded.machine)
        }
        Err(error) => {
            diagnostics.error(span, describe(&error));
            None
        }
    }
}
