//! Reads the machines of books in which the head starts to the left of the input.
//!
//! Martin's machines start on a blank before the input, and Kozen's on the end marker `⊢`. Here the
//! head starts on the first symbol, so such a machine gets a new start state that steps back.

use automata_core::turing::{Action, Direction, Read, Rule, Shape, TuringMachine};
use automata_core::words::{Names, Symbol};

use crate::error::cited;
use crate::syntax::{Document, OR_LITERAL};

const START: u32 = 0;

const END_MARKERS: [char; 4] = ['⊢', '▷', '⊳', '►'];

/// The new start state has a rule for each symbol, so larger alphabets are left alone.
const MAX_SYMBOLS: usize = 1000;

pub(super) fn start_on_left_end(machine: &mut TuringMachine, document: &mut Document) {
    let is_plain = machine.heads == 1 && machine.shape == Shape::TwoWay && machine.print.is_none();
    if !is_plain || !document.choices.is_handwritten() || machine.symbols.len() > MAX_SYMBOLS {
        return;
    }
    let Some(end) = end_marker(machine).or_else(|| leading_blank(machine)) else {
        return;
    };
    let message = format!(
        "the start state expects {}, so the head starts on one before the input; {OR_LITERAL}",
        cited(&machine.symbols.name(end))
    );
    document.choices.note(document.first_line, message);

    if end != machine.blank {
        let blank = machine.blank;
        add_start(machine, "mark", &[(blank, end)], Direction::Stay);
    }
    let others = machine.symbols.symbols();
    let others = others.filter(|&symbol| symbol != end || end == machine.blank);
    let kept: Vec<(Symbol, Symbol)> = others.map(|symbol| (symbol, symbol)).collect();
    add_start(machine, "back", &kept, Direction::Left);
}

fn rules_of(machine: &TuringMachine, state: u32) -> impl Iterator<Item = &Rule> {
    machine.rules.iter().filter(move |rule| rule.from == state)
}

/// An end marker that the start state reads, and that is neither input nor ever written anew.
fn end_marker(machine: &TuringMachine) -> Option<Symbol> {
    END_MARKERS.map(Symbol::from).into_iter().find(|&marker| {
        let mut actions = machine.rules.iter().map(|rule| rule.actions[0]);
        let is_made = actions.any(|it| it.write == Some(marker) && it.read != Read::Is(marker));
        let is_input = machine.input.as_ref().is_some_and(|it| it.contains(marker));
        let is_expected = rules_of(machine, START).any(|it| it.actions[0].read == Read::Is(marker));
        is_expected && !is_made && !is_input
    })
}

/// The blank, if the start state only steps over one, to a state that then looks for input.
///
/// Read literally, such a machine would reject every word but the empty one at once.
fn leading_blank(machine: &TuringMachine) -> Option<Symbol> {
    let blank = machine.blank;
    let [only] = rules_of(machine, START).collect::<Vec<_>>()[..] else {
        return None;
    };
    let action = only.actions[0];
    let steps_over_blank = action.read == Read::Is(blank)
        && action.write == Some(blank)
        && action.direction == Direction::Right;
    let expects_input = rules_of(machine, only.to).any(|it| it.actions[0].read != Read::Is(blank));
    (steps_over_blank && expects_input).then_some(blank)
}

/// Adds a start state that replaces each first symbol by the second, and moves to the old start.
fn add_start(
    machine: &mut TuringMachine,
    name: &str,
    changes: &[(Symbol, Symbol)],
    direction: Direction,
) {
    let mut names = machine.states.clone();
    let new_start = names.fresh(name) as usize;
    let in_order = std::iter::once(&names[new_start]).chain(machine.states.iter());
    machine.states = Names::from_iter(in_order);
    for state in &mut machine.accepting {
        *state += 1;
    }
    for rule in &mut machine.rules {
        rule.from += 1;
        rule.to += 1;
    }
    let rules = changes.iter().map(|&(read, write)| Rule {
        from: START,
        to: START + 1,
        actions: vec![Action {
            read: Read::Is(read),
            write: Some(write),
            direction,
        }],
    });
    machine.rules.splice(..0, rules);
}
