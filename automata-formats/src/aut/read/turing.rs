//! The kind `tm`.

use automata_core::turing::{Action, Direction, Read, Rule, Shape, TuringMachine};
use automata_core::words::Symbol;

use super::transition::{Form, Transition};
use crate::aut::tape_shapes::TAPE_SHAPES;
use crate::error::{Error, cited, warn};
use crate::syntax::{Document, Name};

/// The symbols that textbooks use for the blank, other than our default `_`.
const COMMON_BLANKS: [&str; 6] = ["B", "□", "⊔", "␣", "Δ", "☐"];

pub(super) fn read(document: &mut Document) -> Result<TuringMachine, Error> {
    let mut machine = machine_without_rules(document)?;
    let example = if machine.heads == 1 {
        "q0, a -> q1, x, R"
    } else {
        "q0, a b -> q1, x y, R L"
    };
    let form = Form {
        has_wildcards: document.take_flag("wildcards")?,
        ..Form::like(example)
    };
    let mut reader = RuleReader {
        form,
        machine: &mut machine,
    };
    form.read_all(&document.body, |transition| reader.add(transition))?;

    if let Some(print) = document.take_name("print")? {
        machine.print = Some(machine.states.add(&print.name.text));
    }
    // An enumerator needs no accepting state, so it gets no warning about that.
    let accept = document.take_list("accept")?;
    if accept.is_some() || machine.print.is_none() {
        machine.accepting = document.accepting_states(accept, &mut machine.states);
    }
    if let Some(name) = undeclared_blank(&machine) {
        warn(&mut document.warnings, document.first_line, || {
            format!("no rule reads the blank `_`; if `{name}` is the blank, add `blank: {name}`")
        });
    }
    Ok(machine)
}

/// Takes the keys that are needed before the rules can be read.
fn machine_without_rules(document: &mut Document) -> Result<TuringMachine, Error> {
    let blank = document.take_name("blank")?;
    let blank = blank.as_ref().map_or("_", |blank| &blank.name.text);
    let input = document.take_alphabet()?;

    let mut machine = TuringMachine::new("", blank);
    machine.states = document.take_states()?;
    if input.is_declared {
        machine.symbols.add_all(&input.alphabet);
        machine.input = Some(input.alphabet);
    }
    let shape = document.take_choice("tape", &TAPE_SHAPES)?;
    machine.shape = shape.unwrap_or(Shape::TwoWay);

    let tapes = document.take_count("tapes")?.unwrap_or(1);
    machine.heads = document.take_count("heads")?.unwrap_or(tapes);
    machine.shares_tape = tapes == 1 && machine.heads > 1;
    if tapes > 1 && machine.heads != tapes {
        return Err(document
            .error("a machine has several heads on one tape, or a head on each of several tapes"));
    }
    if machine.shape == Shape::Bounded {
        if tapes > 1 {
            let message = "a bounded machine has one tape, which may have several `heads:`";
            return Err(document.error(message));
        }
        machine.symbols.add("[");
        machine.symbols.add("]");
    }
    Ok(machine)
}

/// The symbol that the rules seem to use as the blank, though no `blank:` says so.
fn undeclared_blank(machine: &TuringMachine) -> Option<&'static str> {
    let is_read = |symbol: Symbol| {
        let mut actions = machine.rules.iter().flat_map(|rule| &rule.actions);
        actions.any(|action| action.read == Read::Is(symbol))
    };
    let has_unused_default_blank = machine.blank == '_'.into() && !is_read(machine.blank);
    if !has_unused_default_blank || machine.input.is_some() || machine.shape == Shape::Bounded {
        return None;
    }
    COMMON_BLANKS
        .into_iter()
        .find(|name| machine.symbols.symbol(name).is_some_and(is_read))
}

struct RuleReader<'a> {
    form: Form,
    machine: &'a mut TuringMachine,
}

impl RuleReader<'_> {
    /// After a state, spaces and commas serve equally, so the other fields are joined.
    fn add(&mut self, transition: &Transition) -> Result<(), String> {
        let from = self.form.only_name(&transition.left[0])?;
        let from = self.machine.states.add(&from.text);
        let reads = self.reads(&transition.left[1..].concat())?;
        for alternative in &transition.alternatives {
            let actions = self.actions(&reads, &alternative[1..].concat())?;
            let to = self.form.only_name(&alternative[0])?;
            let to = self.machine.states.add(&to.text);
            self.machine.rules.push(Rule { from, to, actions });
        }
        Ok(())
    }

    fn reads(&mut self, names: &[Name]) -> Result<Vec<Read>, String> {
        let mut reads = Vec::new();
        let mut names = names.iter();
        while let Some(name) = names.next() {
            reads.push(if self.is_wildcard(name, "~") {
                Read::Any
            } else if self.is_wildcard(name, "!") {
                let negated = names.next().ok_or_else(|| self.form.mismatch())?;
                Read::Not(self.symbol(negated)?)
            } else {
                Read::Is(self.symbol(name)?)
            });
        }
        Ok(reads)
    }

    /// `names` has a symbol to write for each head, and then a direction for each.
    fn actions(&mut self, reads: &[Read], names: &[Name]) -> Result<Vec<Action>, String> {
        let heads = self.machine.heads;
        if reads.len() != heads || names.len() != 2 * heads {
            let mut message = self.form.mismatch();
            // The example shows two heads at most.
            if heads > 2 {
                message += &format!(", for each of {heads} heads");
            }
            return Err(message);
        }
        let (writes, directions) = names.split_at(heads);
        let mut actions = Vec::with_capacity(heads);
        for head in 0..heads {
            let write = if self.is_wildcard(&writes[head], "~") {
                None
            } else {
                Some(self.symbol(&writes[head])?)
            };
            actions.push(Action {
                read: reads[head],
                write,
                direction: direction(&directions[head], self.machine.shape)?,
            });
        }
        Ok(actions)
    }

    fn is_wildcard(&self, name: &Name, wildcard: &str) -> bool {
        self.form.has_wildcards && name.is(wildcard)
    }

    fn symbol(&mut self, name: &Name) -> Result<Symbol, String> {
        let blank = self.machine.symbols.name(self.machine.blank);
        if name.is_epsilon() && name.text != blank {
            return Err(format!(
                "a head always reads and writes a symbol; the blank is {}",
                cited(&blank)
            ));
        }
        Ok(self.machine.symbols.add(&name.text))
    }
}

fn direction(name: &Name, shape: Shape) -> Result<Direction, String> {
    match name.text.to_uppercase().as_str() {
        "L" | "LEFT" => Ok(Direction::Left),
        "R" | "RIGHT" => Ok(Direction::Right),
        "S" | "H" | "N" | "STAY" => Ok(Direction::Stay),
        "U" | "UP" if shape == Shape::Grid => Ok(Direction::Up),
        "D" | "DOWN" if shape == Shape::Grid => Ok(Direction::Down),
        _ => Err(format!(
            "a head moves `L`, `R` or `S`, and with `tape: grid` also `U` or `D`, not {}",
            cited(&name.text)
        )),
    }
}
