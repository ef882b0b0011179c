//! Writes a `.jff` file. Each of JFLAP's types has a file here.

mod finite;
mod grammar;
mod graph;
mod letters;
mod pushdown;
mod regex;
mod transducer;
mod turing;

use automata_core::finite::Automaton;
use automata_core::machine::Machine;
use automata_core::work::Limits;

use crate::error::WriteError;

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

/// Writes the text of a `.jff` file, for which JFLAP gives the same answers as `machine`.
///
/// What JFLAP lacks is converted. For example, a counter becomes a stack, and several heads become
/// one. Nonterminals, stack symbols and tape symbols with long names become single letters. Input
/// and output symbols with long names are spelled out.
///
/// # Errors
/// If JFLAP has nothing like the machine or cannot hold one of its symbols, or if the file would
/// outgrow `limits`.
pub fn write(machine: &Machine, limits: Limits) -> Result<String, WriteError> {
    let (jflap_type, body) = match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => {
            ("fa", finite::write(automaton, limits)?)
        }
        Machine::Regex(regex) => match regex::write(regex, limits)? {
            Some(body) => ("re", body),
            None => {
                let automaton = Automaton::thompson(regex, limits)?;
                ("fa", finite::write(&automaton, limits)?)
            }
        },
        Machine::Moore(moore) => ("moore", transducer::write_moore(moore, limits)?),
        Machine::Mealy(mealy) => ("mealy", transducer::write_mealy(mealy, limits)?),
        Machine::Grammar(grammar) => ("grammar", grammar::write(grammar)?),
        Machine::Pda(pda) if pda.stacks.len() == 1 => ("pda", pushdown::write(pda)?),
        Machine::Counter(machine) if machine.counters == 1 => {
            ("pda", pushdown::write(&machine.to_pda())?)
        }
        Machine::Turing(machine) => ("turing", turing::write(machine, limits)?),
        Machine::Pcp(_) => return Err(WriteError("JFLAP has no kind for Post's problem".into())),
        _ => {
            return Err(WriteError(
                "JFLAP has no machine with several stacks or counters; convert it to `tm` first"
                    .into(),
            ));
        }
    };
    Ok(format!(
        "{XML_DECLARATION}\n<structure>\n\t<type>{jflap_type}</type>\n{body}</structure>\n"
    ))
}
