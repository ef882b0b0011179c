//! The kind `tm`.

use automata_core::turing::{Action, Direction, Read, Rule, Shape, TuringMachine};
use automata_core::words::Symbol;

use super::rule::Form;
use crate::document::Document;
use crate::scanner::Name;
use crate::{Error, cited, warn};

pub(super) const SHAPES: [(&str, Shape); 4] = [
    ("two-way", Shape::TwoWay),
    ("one-way", Shape::OneWay),
    ("bounded", Shape::Bounded),
    ("grid", Shape::Grid),
];

pub(super) fn read(document: &mut Document) -> Result<TuringMachine, Error> {
    let mut machine = with_keys(document)?;
    let example = if machine.heads == 1 {
        "q0, a -> q1, x, R"
    } else {
        "q0, a b -> q1, x y, R L"
    };
    let form = Form {
        example,
        has_bare_targets: false,
        has_classes: false,
        has_negation: document.flag("wildcards")?,
    };
    form.each(document, |_, rule| {
        let (from, names) = (
            machine.states.add(&form.only(&rule.left[0])?.text),
            rule.left[1..].concat(),
        );
        let (mut names, mut reads) = (names.iter(), Vec::new());
        while let Some(name) = names.next() {
            reads.push(match name {
                _ if form.has_negation && name.is("~") => Read::Any,
                _ if form.has_negation && name.is("!") => Read::Not(symbol(
                    names.next().ok_or_else(|| form.mismatch())?,
                    &mut machine,
                )?),
                _ => Read::Is(symbol(name, &mut machine)?),
            });
        }
        for alternative in &rule.alternatives {
            let names = alternative[1..].concat();
            if reads.len() != machine.heads || names.len() != 2 * machine.heads {
                return Err(if machine.heads > 2 {
                    format!("{}, for each of {} heads", form.mismatch(), machine.heads)
                } else {
                    form.mismatch()
                });
            }
            let action = |(&read, (write, way)): (&Read, (&Name, &Name))| {
                let write = if form.has_negation && write.is("~") {
                    None
                } else {
                    Some(symbol(write, &mut machine)?)
                };
                Ok(Action {
                    read,
                    write,
                    direction: direction(way, machine.shape)?,
                })
            };
            let actions = reads
                .iter()
                .zip(names.iter().zip(&names[reads.len()..]))
                .map(action)
                .collect::<Result<_, String>>()?;
            machine.rules.push(Rule {
                from,
                to: machine.states.add(&form.only(&alternative[0])?.text),
                actions,
            });
        }
        Ok(())
    })?;

    machine.print = document
        .name("print")?
        .map(|(_, name)| machine.states.add(&name.text));
    let accept = document.list("accept")?;
    if accept.is_some() || machine.print.is_none() {
        machine.accepting = document.accepting(accept, &mut machine.states);
    }
    let reads = |wanted: Option<Symbol>| {
        machine
            .rules
            .iter()
            .flat_map(|rule| &rule.actions)
            .any(|action| Some(action.read) == wanted.map(Read::Is))
    };
    let other_blank = ["B", "□", "⊔", "␣", "Δ", "☐"]
        .into_iter()
        .find(|name| reads(machine.symbols.symbol(name)));
    if let Some(name) = other_blank.filter(|_| {
        machine.blank == '_'.into()
            && !reads(Some(machine.blank))
            && machine.input.is_none()
            && machine.shape != Shape::Bounded
    }) {
        warn(&mut document.warnings, document.line, || {
            format!("no rule reads the blank `_`; if `{name}` is the blank, add `blank: {name}`")
        });
    }
    Ok(machine)
}

fn with_keys(document: &mut Document) -> Result<TuringMachine, Error> {
    let (blank, input) = (document.name("blank")?, document.symbols()?);
    let mut machine = TuringMachine::new("", blank.as_ref().map_or("_", |(_, name)| &name.text));
    machine.states = document.states()?;
    machine.symbols.add_all(&input.alphabet);
    machine.input = input.is_declared.then_some(input.alphabet);
    machine.shape = document.choice("tape", &SHAPES)?.unwrap_or(Shape::TwoWay);
    (machine.heads, machine.shares_tape) = match (
        document.count("tapes")?.unwrap_or(1),
        document.count("heads")?,
    ) {
        (1, Some(heads)) => (heads, heads > 1),
        (tapes, heads) if heads.is_none_or(|heads| heads == tapes) => (tapes, false),
        _ => {
            return Err(Error::new(
                document.line,
                "a machine has several heads on one tape, or a head on each of several tapes",
            ));
        }
    };
    if machine.shape == Shape::Bounded {
        if machine.heads > 1 && !machine.shares_tape {
            return Err(Error::new(
                document.line,
                "a bounded machine has one tape, which may have several `heads:`",
            ));
        }
        ["[", "]"]
            .into_iter()
            .for_each(|end| _ = machine.symbols.add(end));
    }
    Ok(machine)
}

fn symbol(name: &Name, machine: &mut TuringMachine) -> Result<Symbol, String> {
    let blank = machine.symbols.name(machine.blank);
    if name.is_epsilon() && name.text != blank {
        return Err(format!(
            "a head always reads and writes a symbol; the blank is {}",
            cited(&blank)
        ));
    }
    Ok(machine.symbols.add(&name.text))
}

fn direction(name: &Name, shape: Shape) -> Result<Direction, String> {
    Ok(match &*name.text.to_uppercase() {
        "L" | "LEFT" => Direction::Left,
        "R" | "RIGHT" => Direction::Right,
        "S" | "H" | "N" | "STAY" => Direction::Stay,
        "U" | "UP" if shape == Shape::Grid => Direction::Up,
        "D" | "DOWN" if shape == Shape::Grid => Direction::Down,
        _ => {
            return Err(format!(
                "a head moves `L`, `R` or `S`, and with `tape: grid` also `U` or `D`, not {}",
                cited(&name.text)
            ));
        }
    })
}
