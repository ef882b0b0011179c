//! Describes a machine in JSON for the page's script. `page.js` documents each field.

use automata_core::finite::{Automaton, Mealy};
use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::regular::Edge;
use automata_core::turing::{Action, Read, Shape, TuringMachine};
use automata_core::words::{Alphabet, Symbol};
use automata_core::work::Steps;

use super::json::{Object, array, or_null, string};
use crate::error::WriteError;

/// How the page shows the stacks of a pushdown automaton.
#[derive(Clone, Copy, PartialEq, Eq)]
enum StackView {
    Symbols,
    /// The automaton stands for a counter machine, so each stack is shown as a number.
    Count,
}

pub(super) fn describe(machine: &Machine) -> Result<Object, WriteError> {
    let object = match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => finite(automaton),
        Machine::Moore(moore) => transducer(&moore.to_mealy(&mut Steps::off()), &moore.writes[0]),
        Machine::Mealy(mealy) => transducer(mealy, &[]),
        Machine::Pda(pda) => pushdown(pda, StackView::Symbols),
        Machine::Counter(machine) => pushdown(&machine.to_pda(), StackView::Count),
        Machine::Turing(machine) => turing(machine),
        _ => {
            let message =
                "this reads no words, so there is nothing to step through; draw it as SVG";
            return Err(WriteError(message.into()));
        }
    };
    let alphabet = machine.alphabet();
    let ranges = alphabet
        .ranges()
        .map(|(first, last)| array([first.0, last.0]));
    Ok(object
        .with("names", strings(alphabet.long_names()))
        .with("ranges", array(ranges)))
}

fn strings(names: &[String]) -> String {
    array(names.iter().map(|name| string(name)))
}

fn symbol(alphabet: &Alphabet, symbol: Symbol) -> String {
    string(&alphabet.name(symbol))
}

fn word(alphabet: &Alphabet, word: &[Symbol]) -> String {
    array(word.iter().map(|&it| symbol(alphabet, it)))
}

fn of_kind(kind: &str) -> Object {
    Object::default().with("kind", string(kind))
}

fn move_between(from: u32, to: u32) -> Object {
    Object::default().with("from", from).with("to", to)
}

/// One move for a range of characters, or one for each long name.
fn moves_of_edge(alphabet: &Alphabet, from: u32, edge: &Edge) -> Vec<Object> {
    let reading = |read: String| move_between(from, edge.to.0).with("read", read);
    let has_characters = char::from_u32(edge.first.0).is_some();
    if has_characters {
        vec![reading(array([edge.first.0, edge.last.0]))]
    } else {
        (edge.first.0..=edge.last.0)
            .map(|number| reading(symbol(alphabet, Symbol(number))))
            .collect()
    }
}

fn finite(automaton: &Automaton) -> Object {
    let nfa = automaton.nfa();
    let mut moves = Vec::new();
    for from in nfa.states() {
        for edge in nfa.edges(from) {
            moves.extend(moves_of_edge(automaton.alphabet(), from.0, edge));
        }
        for to in nfa.epsilons(from) {
            moves.push(move_between(from.0, to.0).with("read", "null"));
        }
    }
    let accepting = nfa.states().filter(|&state| automaton.is_accepting(state));
    of_kind("finite")
        .with("states", strings(automaton.states()))
        .with("starts", array(nfa.starts().iter().map(|state| state.0)))
        .with("accepting", array(accepting.map(|state| state.0)))
        .with("moves", array(moves))
}

/// `first_output` is what a Moore machine writes in its start state.
fn transducer(mealy: &Mealy, first_output: &[Symbol]) -> Object {
    let mut moves = Vec::new();
    for (from, moves_of_state) in (0..).zip(&mealy.moves) {
        for (edge, output) in moves_of_state {
            for object in moves_of_edge(&mealy.alphabet, from, edge) {
                moves.push(object.with("output", word(&mealy.outputs, output)));
            }
        }
    }
    let mut object = of_kind("finite")
        .with("states", strings(&mealy.states))
        .with("starts", array([0]))
        .with("accepting", "null");
    if !mealy.unfinished.is_empty() {
        object = object.with(
            "unfinished",
            array(mealy.unfinished.iter().map(|state| state.0)),
        );
    }
    object
        .with("output", word(&mealy.outputs, first_output))
        .with("moves", array(moves))
}

fn pushdown(pda: &Pda, view: StackView) -> Object {
    let stack_word = |symbols: &[Symbol]| word(&pda.stack_symbols, symbols);
    let moves = pda.moves.iter().map(|by| {
        let changes = by
            .stacks
            .iter()
            .map(|(pop, push)| array([stack_word(pop), stack_word(push)]));
        move_between(by.from, by.to)
            .with("read", or_null(by.read.map(|it| symbol(&pda.alphabet, it))))
            .with("stacks", array(changes))
    });
    of_kind("stacks")
        .with("counts", view == StackView::Count)
        .with("states", strings(&pda.states))
        .with("accepting", or_null(pda.accepting.as_ref().map(array)))
        .with(
            "stacks",
            array(pda.stacks.iter().map(|stack| stack_word(stack))),
        )
        .with("moves", array(moves))
}

fn turing(machine: &TuringMachine) -> Object {
    let moves = machine.rules.iter().map(|rule| {
        let actions = rule.actions.iter().map(|it| action(&machine.symbols, it));
        move_between(rule.from, rule.to).with("actions", array(actions))
    });
    of_kind("tapes")
        .with("states", strings(&machine.states))
        .with("accepting", array(&machine.accepting))
        .with("print", machine.print.map_or(-1, i64::from))
        .with("blank", symbol(&machine.symbols, machine.blank))
        .with("heads", machine.heads)
        .with("shared", machine.shares_tape)
        .with(
            "leftEnd",
            matches!(machine.shape, Shape::OneWay | Shape::Bounded),
        )
        .with("bounded", machine.shape == Shape::Bounded)
        .with("declared", machine.input.is_some())
        .with("moves", array(moves))
}

fn action(symbols: &Alphabet, action: &Action) -> String {
    let (vagueness, read) = match action.read {
        Read::Is(read) => (0, Some(read)),
        Read::Not(read) => (1, Some(read)),
        Read::Any => (2, None),
    };
    array([
        vagueness.to_string(),
        or_null(read.map(|it| symbol(symbols, it))),
        or_null(action.write.map(|it| symbol(symbols, it))),
        string(action.direction.letter()),
    ])
}
