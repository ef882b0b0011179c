//! JFLAP's type `turing`, which has up to five two-way tapes with a head on each.
//!
//! The file is shaped for JFLAP's two simulators, which [`crate::jflap::tape`] describes.

use std::collections::BTreeSet;

use automata_core::turing::{Action, Direction, Read, Rule, Shape, TuringMachine};
use automata_core::words::Symbol;
use automata_core::work::{Limits, Steps};

use super::graph::{Graph, element_with};
use super::letters::{SymbolLetters, as_java_char, non_ascii_letters};
use crate::error::{WriteError, cited};
use crate::jflap::tape::{
    ANY, BLANK, NOT, has_overlap, is_special, uses_wildcards, wildcards_work,
};
use crate::placement::Placement;
use crate::xml::escaped;

const MAX_JFLAP_TAPES: usize = 5;

pub(super) fn write(
    machine: &TuringMachine,
    placement: &Placement,
    limits: Limits,
) -> Result<String, WriteError> {
    if machine.shape == Shape::Grid || machine.print.is_some() {
        let message = "JFLAP has no enumerators, and no machines on a grid";
        return Err(WriteError(message.into()));
    }
    if machine.shape != Shape::TwoWay || machine.shares_tape || machine.heads > MAX_JFLAP_TAPES {
        return write(
            &machine.with_one_tape(limits, &mut Steps::off())?,
            placement,
            limits,
        );
    }
    check_input_symbols(machine)?;

    let mut machine = machine.clone();
    drop_rules_of_accepting_states(&mut machine);
    let has_several_tapes = machine.heads > 1;
    // With several tapes, only the simulator without wildcards is right.
    if uses_wildcards(&machine) && (has_several_tapes || !wildcards_work(&machine)) {
        machine = without_wildcards(&machine, limits)?;
    }
    if has_several_tapes && !has_overlap(&machine) {
        select_nondeterministic_simulator(&mut machine);
    }
    MachineWriter::new(&machine)?.write(placement)
}

/// Other tape symbols can be renamed, but renaming an input symbol would change the language.
fn check_input_symbols(machine: &TuringMachine) -> Result<(), WriteError> {
    let input = machine.likely_input();
    for symbol in input.symbols() {
        let name = input.name(symbol);
        if as_java_char(&name).is_none_or(is_special) {
            let name = cited(&name);
            let message = format!("JFLAP's Turing machines cannot have the input symbol {name}");
            return Err(WriteError(message));
        }
    }
    Ok(())
}

/// Such rules never apply, and by default JFLAP refuses to run a machine that has one.
fn drop_rules_of_accepting_states(machine: &mut TuringMachine) {
    let mut is_accepting = vec![false; machine.states.len()];
    for &state in &machine.accepting {
        is_accepting[state as usize] = true;
    }
    machine
        .rules
        .retain(|rule| !is_accepting[rule.from as usize]);
}

/// Writes out each wildcard, but only for the symbols that can get onto its tape.
fn without_wildcards(machine: &TuringMachine, limits: Limits) -> Result<TuringMachine, WriteError> {
    let mut possible = vec![BTreeSet::from([machine.blank]); machine.heads];
    let input = machine.alphabet();
    possible[0].extend(input.symbols().map(|it| machine.symbols.import(input, it)));
    for rule in &machine.rules {
        for (action, symbols) in rule.actions.iter().zip(&mut possible) {
            // The user's own exact rules are all kept, even those that can never apply.
            if let Read::Is(read) = action.read {
                symbols.insert(read);
            }
            if let Some(written) = action.write {
                symbols.insert(written);
            }
        }
    }
    let mut exact = machine.without_wildcards(limits)?;
    exact.rules.retain(|rule| {
        let mut tapes = rule.actions.iter().zip(&possible);
        tapes.all(|(action, symbols)| matches!(action.read, Read::Is(it) if symbols.contains(&it)))
    });
    Ok(exact)
}

/// Adds a state that is never entered, with two transitions that overlap.
///
/// After each step, the deterministic simulator of JFLAP 7.1 makes a configuration for each tape.
/// They all share the same tapes, so the next step is made several times and the run goes wrong.
/// Any overlap makes JFLAP use its other simulator, which is right. One of the two transitions has
/// wildcards, so the machine is still deterministic when we read it back.
fn select_nondeterministic_simulator(machine: &mut TuringMachine) {
    let state = machine.states.fresh("unused");
    for read in [Read::Is(machine.blank), Read::Any] {
        let action = Action {
            read,
            write: Some(machine.blank),
            direction: Direction::Stay,
        };
        machine.rules.push(Rule {
            from: state,
            to: state,
            actions: vec![action; machine.heads],
        });
    }
}

struct MachineWriter<'a> {
    machine: &'a TuringMachine,
    letters: SymbolLetters,
}

impl<'a> MachineWriter<'a> {
    fn new(machine: &'a TuringMachine) -> Result<Self, WriteError> {
        // A machine without a declared alphabet may get any input, so a renamed symbol takes a
        // letter that nobody is likely to type.
        let is_usable = |letter| !is_special(letter);
        let letters = SymbolLetters::assign(&machine.symbols, is_usable, non_ascii_letters())?;
        Ok(Self { machine, letters })
    }

    fn write(&self, placement: &Placement) -> Result<String, WriteError> {
        let machine = self.machine;
        let mut graph = Graph::new(machine.states.iter(), 0);
        for &state in &machine.accepting {
            graph.mark_final(state);
        }
        for rule in &machine.rules {
            let mut xml = String::new();
            for (tape, action) in (1..).zip(&rule.actions) {
                xml += &self.action(tape, action)?;
            }
            graph.add_transition(rule.from, rule.to, xml);
        }

        let mut out = String::new();
        if machine.heads > 1 {
            out += &format!("\t<tapes>{}</tapes>\n", machine.heads);
        }
        // JFLAP ignores this element. It lets our reader give the blank its name back.
        if machine.blank != '_'.into() {
            let name = self.letters.get(machine.blank).to_string();
            out += &format!("\t<blank>{}</blank>\n", escaped(&name));
        }
        Ok(out + &graph.into_xml(placement))
    }

    /// The elements for what a rule does on one tape, counted from 1.
    fn action(&self, tape: usize, action: &Action) -> Result<String, WriteError> {
        let read = match action.read {
            Read::Is(symbol) => self.symbol(symbol),
            Read::Not(symbol) if symbol == self.machine.blank => format!("{NOT}{BLANK}"),
            Read::Not(symbol) => format!("{NOT}{}", self.symbol(symbol)),
            Read::Any => ANY.to_owned(),
        };
        let write = match action.write {
            Some(symbol) => self.symbol(symbol),
            None => ANY.to_owned(),
        };
        let attribute = match self.machine.heads {
            1 => String::new(),
            _ => format!(" tape=\"{tape}\""),
        };
        let read = element_with("read", &attribute, &read)?;
        let write = element_with("write", &attribute, &write)?;
        let direction = element_with("move", &attribute, action.direction.letter())?;
        Ok(read + &write + &direction)
    }

    /// JFLAP writes the blank as nothing.
    fn symbol(&self, symbol: Symbol) -> String {
        if symbol == self.machine.blank {
            String::new()
        } else {
            self.letters.get(symbol).to_string()
        }
    }
}
