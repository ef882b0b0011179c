//! Writes machines as `.aut` text. Each family of machines has a file here.

mod finite;
mod grammar;
mod post;
mod pushdown;
mod transducer;
mod turing;
mod writer;

use automata_core::machine::Machine;

use super::read::is_unambiguous;
use crate::notation::style_of;
use crate::syntax::Style;
use writer::Writer;

/// Writes a machine as the text of a `.aut` file.
///
/// The text reads back to the same machine, whatever its states and symbols are called. Only a
/// grammar with a rule such as `aa → b`, which the format lacks, becomes an equivalent one. If
/// a name could be taken for a textbook's notation, the text has the line `literal: yes`.
pub fn write(machine: &Machine) -> String {
    let text = print(machine);
    if reads_back_plainly(machine, &text) {
        return text;
    }
    text.replacen('\n', "\nliteral: yes\n", 1)
}

/// The text without `literal: yes`.
pub(crate) fn print(machine: &Machine) -> String {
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

/// Whether no name in `text` could be taken for the notation of some textbook.
fn reads_back_plainly(machine: &Machine, text: &str) -> bool {
    match machine {
        Machine::Set(_) => true,
        // These declare their symbols, which settles every doubt, and may have millions of moves.
        Machine::Dfa(_) | Machine::Nfa(_) | Machine::Moore(_) | Machine::Mealy(_) => {
            style_of(text) == Style::Printed
        }
        _ => is_unambiguous(text),
    }
}
