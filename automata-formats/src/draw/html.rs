//! One page with the picture, the machine as JSON, and a script that steps any word through it.

use automata_core::finite::Mealy;
use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::regular::Edge;
use automata_core::turing::{Read, Shape, TuringMachine};
use automata_core::words::{Alphabet, Symbol};
use automata_core::work::{Limits, Steps};

use super::Diagram;
use super::diagram::with_states;
use crate::WriteError;
use crate::xml::escaped;

/// A JSON string in which nothing can end a script.
fn string(text: &str) -> String {
    let escape = |unit: u16| match char::from_u32(unit.into()) {
        Some(letter @ ' '..='~') if !"\"\\<>&".contains(letter) => letter.to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    format!(
        "\"{}\"",
        text.encode_utf16().map(escape).collect::<String>()
    )
}

fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!(
        "[{}]",
        items
            .into_iter()
            .map(|item| item.to_string())
            .collect::<Vec<_>>()
            .join(",")
    )
}

fn word(alphabet: &Alphabet, word: &[Symbol]) -> String {
    list(word.iter().map(|&symbol| string(&alphabet.name(symbol))))
}

/// The moves of an edge: one for a range of characters, and one for each long name.
fn edge(alphabet: &Alphabet, from: u32, edge: &Edge, more: &str) -> Vec<String> {
    let reads: Vec<_> = match char::from_u32(edge.first.0) {
        Some(_) => vec![list([edge.first.0, edge.last.0])],
        None => (edge.first.0..=edge.last.0)
            .map(|symbol| string(&alphabet.name(Symbol(symbol))))
            .collect(),
    };
    reads
        .iter()
        .map(|read| {
            format!(
                r#"{{"from":{from},"to":{},"read":{read}{more}}}"#,
                edge.to.0
            )
        })
        .collect()
}

fn transducer(mealy: &Mealy, first: &[Symbol]) -> String {
    let moves = (0..).zip(&mealy.moves).flat_map(|(from, moves)| {
        moves.iter().flat_map(move |(by, output)| {
            edge(
                &mealy.alphabet,
                from,
                by,
                &format!(r#","output":{}"#, word(&mealy.outputs, output)),
            )
        })
    });
    format!(
        r#""kind":"finite","states":{},"starts":[0],"accepting":null,"output":{},"moves":{}"#,
        names(&mealy.states),
        word(&mealy.outputs, first),
        list(moves)
    )
}

fn names(states: &[String]) -> String {
    list(states.iter().map(|name| string(name)))
}

fn pushdown(pda: &Pda, counts: bool) -> String {
    let moves = pda.moves.iter().map(|by| {
        let stacks = list(
            by.stacks
                .iter()
                .map(|(pop, push)| list([pop, push].map(|side| word(&pda.stack_symbols, side)))),
        );
        format!(
            r#"{{"from":{},"to":{},"read":{},"stacks":{stacks}}}"#,
            by.from,
            by.to,
            by.read
                .map_or("null".into(), |symbol| string(&pda.alphabet.name(symbol)))
        )
    });
    let (stacks, accepting) = (
        list(
            pda.stacks
                .iter()
                .map(|stack| word(&pda.stack_symbols, stack)),
        ),
        pda.accepting.as_ref().map_or("null".into(), list),
    );
    format!(
        r#""kind":"stacks","counts":{counts},"states":{},"accepting":{accepting},"stacks":{stacks},"moves":{}"#,
        names(&pda.states),
        list(moves)
    )
}

fn turing(machine: &TuringMachine) -> String {
    let name = |symbol| string(&machine.symbols.name(symbol));
    let moves = machine.rules.iter().map(|rule| {
        let actions = rule.actions.iter().map(|action| {
            let (vagueness, read) = match action.read {
                Read::Is(symbol) => (0, name(symbol)),
                Read::Not(symbol) => (1, name(symbol)),
                Read::Any => (2, "null".into()),
            };
            format!(
                r#"[{vagueness},{read},{},"{}"]"#,
                action.write.map_or("null".into(), name),
                action.direction.letter()
            )
        });
        format!(
            r#"{{"from":{},"to":{},"actions":{}}}"#,
            rule.from,
            rule.to,
            list(actions)
        )
    });
    format!(
        r#""kind":"tapes","states":{},"accepting":{},"print":{},"blank":{},"heads":{},"shared":{},"leftEnd":{},"bounded":{},"declared":{},"moves":{}"#,
        names(&machine.states),
        list(&machine.accepting),
        machine.print.map_or(-1, i64::from),
        name(machine.blank),
        machine.heads,
        machine.shares_tape,
        matches!(machine.shape, Shape::OneWay | Shape::Bounded),
        machine.shape == Shape::Bounded,
        machine.input.is_some(),
        list(moves),
    )
}

/// A page that needs no other file. It opens with `word`, and takes any other.
///
/// # Errors
/// If the machine reads no words, or is too large to lay out.
pub fn page(
    machine: &Machine,
    title: &str,
    word: &str,
    limits: Limits,
) -> Result<String, WriteError> {
    let machine = &with_states(machine, limits)?;
    let picture = Diagram::of(machine, limits)?.svg()?;
    let fields = match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => {
            let nfa = automaton.nfa();
            let moves = nfa.states().flat_map(|from| {
                let empty = nfa
                    .epsilons(from)
                    .iter()
                    .map(move |to| format!(r#"{{"from":{},"to":{},"read":null}}"#, from.0, to.0));
                nfa.edges(from)
                    .iter()
                    .flat_map(move |by| edge(automaton.alphabet(), from.0, by, ""))
                    .chain(empty)
            });
            let (starts, accepting) = (
                nfa.starts().iter().map(|state| state.0),
                nfa.states()
                    .filter(|&state| automaton.is_accepting(state))
                    .map(|state| state.0),
            );
            format!(
                r#""kind":"finite","states":{},"starts":{},"accepting":{},"moves":{}"#,
                names(automaton.states()),
                list(starts),
                list(accepting),
                list(moves)
            )
        }
        Machine::Moore(moore) => transducer(&moore.to_mealy(&mut Steps::off()), &moore.writes[0]),
        Machine::Mealy(mealy) => transducer(mealy, &[]),
        Machine::Pda(pda) => pushdown(pda, false),
        Machine::Counter(counter) => pushdown(&counter.to_pda(), true),
        Machine::Turing(machine) => turing(machine),
        _ => {
            return Err(WriteError(
                "this reads no words, so there is nothing to step through; draw it as SVG".into(),
            ));
        }
    };
    let alphabet = machine.alphabet();
    let ranges = list(
        alphabet
            .ranges()
            .map(|(first, last)| list([first.0, last.0])),
    );
    let data = format!(
        r#"{{{fields},"names":{},"ranges":{ranges}}}"#,
        names(alphabet.long_names())
    );
    Ok(format!(
        include_str!("page.html"),
        title = escaped(title),
        word = escaped(word),
        picture = picture,
        data = data,
        style = include_str!("page.css"),
        script = include_str!("page.js")
    ))
}
