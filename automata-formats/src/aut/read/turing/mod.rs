//! The kind `tm`.

mod blank;
mod field_order;
mod left_end;

use automata_core::turing::{Action, Direction, Read, Rule, Shape, TuringMachine};
use automata_core::words::Symbol;

use super::accepting::usual_accepting_states;
use crate::aut::tape_shapes::TAPE_SHAPES;
use crate::error::{Error, cited};
use crate::syntax::{
    Document, Form, Line, Name, OwnedLine, Transition, direction_named, is_direction,
};
use crate::table;
use field_order::FieldOrder;

/// The layout of the rules is told from this many of them.
const SAMPLE_SIZE: usize = 500;

pub(super) fn read(document: &mut Document) -> Result<TuringMachine, Error> {
    let table = table::turing_rules(document)?;
    let body: Vec<Line> = match &table {
        Some(rules) => rules.iter().map(OwnedLine::as_line).collect(),
        None => std::mem::take(&mut document.body),
    };
    let mut form = Form {
        has_wildcards: document.take_flag("wildcards")?,
        ..Form::like("q0, a -> q1, x, R")
    };
    let sample: Vec<Transition> = form.preview(&body).take(SAMPLE_SIZE).collect();
    let has_blank_key = document.has_key("blank");
    let mut machine = machine_without_rules(document, &sample)?;
    if machine.heads > 1 {
        form.example = "q0, a b -> q1, x y, R L";
    }

    let order = FieldOrder::of(&sample, &machine, &mut document.choices);
    let mut reader = RuleReader {
        form,
        machine: &mut machine,
    };
    form.read_all(&body, |transition| {
        order.restore(transition);
        reader.add(transition)
    })?;

    if let Some(print) = document.take_name("print")? {
        machine.print = Some(machine.states.add(&print.name.text));
    }
    read_accepting_states(&mut machine, document)?;
    if !has_blank_key {
        blank::find_among_symbols(&mut machine, document);
    }
    left_end::start_on_left_end(&mut machine, document);
    Ok(machine)
}

fn read_accepting_states(
    machine: &mut TuringMachine,
    document: &mut Document,
) -> Result<(), Error> {
    let accept = document.take_list("accept")?;
    if accept.is_none() {
        // An enumerator needs no accepting state, so it gets no warning about that.
        if machine.print.is_some() {
            return Ok(());
        }
        let sources = machine.rules.iter().map(|rule| rule.from);
        if let Some(states) = usual_accepting_states(&machine.states, sources, document) {
            machine.accepting = states;
            return Ok(());
        }
    }
    machine.accepting = document.accepting_states(accept, &mut machine.states);
    Ok(())
}

/// Takes the keys that are needed before the rules can be read.
fn machine_without_rules(
    document: &mut Document,
    sample: &[Transition],
) -> Result<TuringMachine, Error> {
    let blank = match document.take_name("blank")? {
        Some(blank) => blank.name.text,
        None => blank::written_as_empty_word(sample, &mut document.choices),
    };
    let input = document.take_alphabet()?;

    let mut machine = TuringMachine::new("", &blank);
    machine.states = document.take_states()?;
    if input.is_declared {
        machine.symbols.add_all(&input.alphabet);
        machine.input = Some(input.alphabet);
    }
    let shape = document.take_choice("tape", &TAPE_SHAPES)?;
    machine.shape = shape.unwrap_or(Shape::TwoWay);

    let tapes = match document.take_count("tapes")? {
        Some(tapes) => tapes,
        None if document.has_key("heads") => 1,
        None => field_order::head_count(sample),
    };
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
        // With one head, `q0, a, b -> q1, R` is a rule for each of the symbols.
        let is_choice = self.machine.heads == 1 && transition.left.len() > 2;
        let per_rule = if is_choice { 1 } else { reads.len().max(1) };
        if reads.is_empty() {
            return Err(self.form.mismatch());
        }
        for reads in reads.chunks(per_rule) {
            for alternative in &transition.alternatives {
                let actions = self.actions(reads, &alternative[1..].concat())?;
                let to = self.form.only_name(&alternative[0])?;
                let to = self.machine.states.add(&to.text);
                self.machine.rules.push(Rule { from, to, actions });
            }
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
        // A rule that names only a direction writes what it has read.
        if let (&[read @ Read::Is(symbol)], [name]) = (reads, names)
            && heads == 1
            && is_direction(&name.text)
        {
            return Ok(vec![Action {
                read,
                write: Some(symbol),
                direction: direction(name, self.machine.shape)?,
            }]);
        }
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
    let is_possible =
        |it: &Direction| shape == Shape::Grid || !matches!(it, Direction::Up | Direction::Down);
    match direction_named(&name.text).filter(is_possible) {
        Some(direction) => Ok(direction),
        None => Err(format!(
            "a head moves `L`, `R` or `S`, and with `tape: grid` also `U` or `D`, not {}",
            cited(&name.text)
        )),
    }
}
