//! The textbook methods that are not the default ones, and languages that are written as sets.

mod closure;
mod finite;
mod post;
mod pushdown;
mod random_sets;
mod sets;
mod turing;

use automata_core::machine::{Machine, Operation};
use automata_core::work::{Limits, Step, Steps, Table};
use automata_formats::aut;

use crate::read;

/// Applies `operation`, writes the result as a file, and reads that back.
fn apply(machine: &Machine, operation: Operation, steps: &mut Steps) -> Machine {
    match machine.apply(operation, Limits::default(), steps) {
        Ok(result) => read(&aut::write(&result)),
        Err(refusal) => panic!("{operation:?}: {refusal}\n{}", aut::write(machine)),
    }
}

/// The last table of the working whose first column has this name.
fn table<'a>(steps: &'a Steps, first_column: &str) -> Option<&'a Table> {
    steps.steps().iter().rev().find_map(|step| match step {
        Step::Table(table) if table.header[0] == first_column => Some(table),
        _ => None,
    })
}

fn lines(steps: &Steps) -> Vec<&str> {
    let texts = steps.steps().iter().filter_map(|step| match step {
        Step::Line(line) => Some(line.as_str()),
        _ => None,
    });
    texts.collect()
}
