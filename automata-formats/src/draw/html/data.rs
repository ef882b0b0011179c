//! Describes a machine in JSON for the page's script. `page.js` documents each field.

use std::collections::{BTreeSet, HashMap};

use automata_core::finite::{Automaton, Mealy};
use automata_core::machine::Machine;
use automata_core::pushdown::{CounterMachine, Pda, Test};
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
        Machine::Pda(pda) => {
            let lines = line_numbers(pda.moves.iter().map(|by| (by.from, by.to)));
            pushdown(pda, &lines, StackView::Symbols)
        }
        Machine::Counter(machine) => counter(machine),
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

/// `line` is the line of its arrow's label that shows the move.
fn move_between(from: u32, to: u32, line: usize) -> Object {
    let object = Object::default().with("from", from).with("to", to);
    object.with("line", line)
}

/// The line of each move, if every move between these pairs of states has a line of its own.
fn line_numbers(ends: impl Iterator<Item = (u32, u32)>) -> Vec<usize> {
    let mut counts = HashMap::new();
    let mut lines = Vec::new();
    for pair in ends {
        let count = counts.entry(pair).or_insert(0);
        lines.push(*count);
        *count += 1;
    }
    lines
}

/// One move for a range of characters, or one for each long name.
fn moves_of_edge(alphabet: &Alphabet, from: u32, edge: &Edge, line: usize) -> Vec<Object> {
    let reading = |read: String| move_between(from, edge.to.0, line).with("read", read);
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
        let epsilon_targets: BTreeSet<_> = nfa.epsilons(from).iter().collect();
        for edge in nfa.edges(from) {
            // The symbols share a line, which comes after that of an ε-move.
            let line = usize::from(epsilon_targets.contains(&edge.to));
            moves.extend(moves_of_edge(automaton.alphabet(), from.0, edge, line));
        }
        for to in nfa.epsilons(from) {
            moves.push(move_between(from.0, to.0, 0).with("read", "null"));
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
        // An arrow has a line for each output, in their order.
        let mut effects: Vec<_> = moves_of_state
            .iter()
            .map(|(by, out)| (by.to, out))
            .collect();
        effects.sort();
        effects.dedup();
        for (edge, output) in moves_of_state {
            let first_of_arrow = effects.partition_point(|&(to, _)| to < edge.to);
            let line = effects.partition_point(|&it| it < (edge.to, output)) - first_of_arrow;
            for object in moves_of_edge(&mealy.alphabet, from, edge, line) {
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

fn counter(machine: &CounterMachine) -> Object {
    let all_lines = line_numbers(machine.moves.iter().map(|by| (by.from, by.to)));
    let mut lines = Vec::new();
    for (by, line) in machine.moves.iter().zip(all_lines) {
        // A move that takes from a counter that is zero is drawn, but the automaton lacks it.
        let mut counters = by.counters.iter();
        if !counters.any(|&(test, change)| test == Test::Zero && change < 0) {
            lines.push(line);
        }
    }
    pushdown(&machine.to_pda(), &lines, StackView::Count)
}

fn pushdown(pda: &Pda, lines: &[usize], view: StackView) -> Object {
    let stack_word = |symbols: &[Symbol]| word(&pda.stack_symbols, symbols);
    let moves = pda.moves.iter().zip(lines).map(|(by, &line)| {
        let changes = by
            .stacks
            .iter()
            .map(|(pop, push)| array([stack_word(pop), stack_word(push)]));
        move_between(by.from, by.to, line)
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
    let lines = line_numbers(machine.rules.iter().map(|rule| (rule.from, rule.to)));
    let moves = machine.rules.iter().zip(lines).map(|(rule, line)| {
        let actions = rule.actions.iter().map(|it| action(&machine.symbols, it));
        move_between(rule.from, rule.to, line).with("actions", array(actions))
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
