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
use crate::placement::Placement;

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
    write_placed(machine, &Placement::default(), limits)
}

/// Does what [`write()`] does, and puts the states where `placement` has them.
///
/// ```
/// use automata_core::work::Limits;
///
/// let text = "dfa\nstart: p\np, a -> q\n# layout: p=60,40 q=60,200";
/// let machine = automata_formats::aut::read(text)?.machine;
/// let placement = automata_formats::read_placement(text.as_bytes());
/// let limits = Limits::default();
/// let xml = automata_formats::jflap::write_placed(&machine, &placement, limits)?;
/// assert!(xml.contains("<x>60.0</x><y>200.0</y>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The same as those of [`write()`].
pub fn write_placed(
    machine: &Machine,
    placement: &Placement,
    limits: Limits,
) -> Result<String, WriteError> {
    let (jflap_type, body) = match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => {
            ("fa", finite::write(automaton, limits)?.into_xml(placement))
        }
        Machine::Regex(regex) => match regex::write(regex, limits)? {
            Some(body) => ("re", body),
            None => {
                let automaton = Automaton::thompson(regex, limits)?;
                ("fa", finite::write(&automaton, limits)?.into_xml(placement))
            }
        },
        Machine::Moore(moore) => (
            "moore",
            transducer::write_moore(moore, limits)?.into_xml(placement),
        ),
        Machine::Mealy(mealy) => (
            "mealy",
            transducer::write_mealy(mealy, limits)?.into_xml(placement),
        ),
        Machine::Grammar(grammar) => ("grammar", grammar::write(grammar)?),
        Machine::Pda(pda) if pda.stacks.len() == 1 => {
            ("pda", pushdown::write(pda)?.into_xml(placement))
        }
        Machine::Counter(machine) if machine.counters == 1 => (
            "pda",
            pushdown::write(&machine.to_pda())?.into_xml(placement),
        ),
        Machine::Turing(machine) => ("turing", turing::write(machine, placement, limits)?),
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
