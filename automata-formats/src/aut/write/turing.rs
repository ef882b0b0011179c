//! The kind `tm`.

use automata_core::turing::{Read, Rule, Shape, TuringMachine};
use automata_core::words::Symbol;

use super::writer::{StateNames, Writer};
use crate::aut::tape_shapes::TAPE_SHAPES;
use crate::syntax::spelling;

pub(super) fn machine(out: &mut Writer, machine: &TuringMachine) {
    write_tape_keys(out, machine);
    let ends_of_moves = machine.rules.iter().map(|rule| [rule.from, rule.to]);
    let names = out.states_if_needed(&machine.states, ends_of_moves);
    out.key("start", names.get(0));
    out.state_list("accept", &names, machine.accepting.iter().copied());
    if let Some(state) = machine.print {
        out.key("print", names.get(state));
    }
    for rule in &machine.rules {
        write_rule(out, machine, &names, rule);
    }
}

/// Writes the keys about the tapes and their symbols, but none that has its default value.
fn write_tape_keys(out: &mut Writer, machine: &TuringMachine) {
    if let Some(input) = &machine.input {
        out.alphabet(input);
    }
    if machine.blank != '_'.into() {
        out.key("blank", &spell_symbol(machine, machine.blank));
    }
    if machine.shape != Shape::TwoWay
        && let Some((name, _)) = TAPE_SHAPES
            .iter()
            .find(|(_, shape)| *shape == machine.shape)
    {
        out.key("tape", name);
    }
    if machine.heads > 1 {
        let key = if machine.shares_tape {
            "heads"
        } else {
            "tapes"
        };
        out.key(key, &machine.heads.to_string());
    }
    if machine.rules.iter().any(Rule::has_wildcard) {
        out.key("wildcards", "yes");
    }
}

fn write_rule(out: &mut Writer, machine: &TuringMachine, names: &StateNames, rule: &Rule) {
    out.push(&[names.get(rule.from), ","]);
    for action in &rule.actions {
        match action.read {
            Read::Is(symbol) => out.push(&[" ", &spell_symbol(machine, symbol)]),
            Read::Not(symbol) => out.push(&[" !", &spell_symbol(machine, symbol)]),
            Read::Any => out.push(&[" ~"]),
        }
    }
    out.push(&[" -> ", names.get(rule.to), ","]);
    for action in &rule.actions {
        match action.write {
            Some(symbol) => out.push(&[" ", &spell_symbol(machine, symbol)]),
            None => out.push(&[" ~"]),
        }
    }
    out.push(&[","]);
    for action in &rule.actions {
        out.push(&[" ", action.direction.letter()]);
    }
    out.line(&[]);
}

fn spell_symbol(machine: &TuringMachine, symbol: Symbol) -> String {
    let is_mark = |letter| ",{}!~[]".contains(letter);
    spelling::name(&machine.symbols.name(symbol), is_mark)
}
