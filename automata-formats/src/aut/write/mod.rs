//! Writes machines as `.aut` text. Each family of machines has a file here.

mod finite;
mod grammar;
mod post;
mod pushdown;
mod transducer;
mod turing;
mod writer;

use automata_core::machine::Machine;

use writer::Writer;

/// Writes a machine as the text of a `.aut` file.
///
/// The text reads back to the same machine, whatever its states and symbols are called. Only a
/// grammar with a rule such as `aa → b`, which the format lacks, becomes an equivalent one.
pub fn write(machine: &Machine) -> String {
    let mut out = Writer::default();
    out.line(&[machine.kind()]);
    match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => finite::automaton(&mut out, automaton),
        Machine::Regex(regex) => finite::regex(&mut out, regex),
        Machine::Moore(moore) => transducer::moore(&mut out, moore),
        Machine::Mealy(mealy) => transducer::mealy(&mut out, mealy),
        Machine::Grammar(grammar) => grammar::grammar(&mut out, grammar),
        Machine::Pda(pda) => pushdown::pda(&mut out, pda),
        Machine::Counter(machine) => pushdown::counter(&mut out, machine),
        Machine::Turing(machine) => turing::machine(&mut out, machine),
        Machine::Pcp(pcp) => post::pairs(&mut out, pcp),
        Machine::Set(set) => {
            if let Some(alphabet) = set.given_alphabet() {
                out.alphabet(alphabet);
            }
            out.line(&[&set.to_string()]);
        }
        _ => unreachable!("the crates are of one version"),
    }
    out.into_text()
}
