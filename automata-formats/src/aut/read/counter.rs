//! The kind `counter`.

use automata_core::pushdown::{CounterMachine, CounterMove, Test};

use crate::error::{Error, cited};
use crate::syntax::{Document, Form, InputSymbols, Name, Transition};

pub(super) fn read(document: &mut Document) -> Result<CounterMachine, Error> {
    let counters = document.take_count("counters")?.unwrap_or(1);
    let mut symbols = document.take_alphabet()?;
    let mut machine = CounterMachine::new("", counters);
    machine.states = document.take_states()?;

    let form = Form::like(if counters == 1 {
        "q0, a, zero -> q1, +1"
    } else {
        "q0, a, zero any -> q1, +1 0"
    });
    let survey = form.survey_empty_words(&document.body);
    let empty_words = survey.decide(&symbols, &mut document.choices, |_, general| general);
    form.read_all(&document.body, |transition| {
        transition.replace_empty_words(&empty_words);
        add_moves(transition, form, &mut symbols, &mut machine)
    })?;
    machine.alphabet = symbols.alphabet;

    let accept = document.take_list("accept")?;
    machine.accepting = document.accepting_states(accept, &mut machine.states);
    Ok(machine)
}

fn add_moves(
    transition: &Transition,
    form: Form,
    symbols: &mut InputSymbols,
    machine: &mut CounterMachine,
) -> Result<(), String> {
    let [from, read, tests @ ..] = transition.left.as_slice() else {
        return Err(form.mismatch());
    };
    let from = machine.states.add(&form.only_name(from)?.text);
    let read = form.symbol_or_epsilon(read, symbols)?;
    // Spaces and commas serve equally between the tests, and between the changes.
    let tests = tests.concat();
    let count = machine.counters;
    for alternative in &transition.alternatives {
        let changes = alternative[1..].concat();
        if tests.len() != count || changes.len() != count {
            return Err(format!(
                "{}, with a test and a change for each of `counters: {count}`",
                form.mismatch()
            ));
        }
        let mut counters = Vec::with_capacity(count);
        for (test, change) in tests.iter().zip(&changes) {
            counters.push((read_test(test)?, read_change(change)?));
        }
        let to = machine.states.add(&form.only_name(&alternative[0])?.text);
        machine.moves.push(CounterMove {
            from,
            read,
            to,
            counters,
        });
    }
    Ok(())
}

fn read_test(name: &Name) -> Result<Test, String> {
    let tests = [Test::Zero, Test::Positive, Test::Any];
    let test = tests.into_iter().find(|test| name.is(test.name()));
    test.ok_or_else(|| {
        let found = cited(&name.text);
        format!("a counter's test is `zero`, `pos` or `any`, not {found}")
    })
}

fn read_change(name: &Name) -> Result<i8, String> {
    // Word processors turn a hyphen into a minus sign or a dash.
    name.text.replace(['−', '–'], "-").parse().map_err(|_| {
        let found = cited(&name.text);
        format!("a counter changes by a number from -128 to +127, not {found}")
    })
}
