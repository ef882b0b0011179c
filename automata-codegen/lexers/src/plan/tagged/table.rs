//! A tagged automaton as the runtime's `TaggedTable`, which describes the layout.

use automata_codegen_common::plan::{pack, width_for};
use automata_core_regular::pattern::tagged::{Look, Operation, TaggedDfa, Target};

const REJECT: u32 = 0;
const ACCEPT: u32 = 1;
const FIRST_ROW: u32 = 2;

pub(crate) struct TaggedTable {
    pub(crate) width: usize,
    pub(crate) tests: Vec<Look>,
    pub(crate) rows: Vec<u8>,
    pub(crate) programs: Vec<u8>,
}

impl TaggedTable {
    pub(super) fn of(dfa: &TaggedDfa) -> Self {
        let mut programs = Vec::new();
        let mut program_places = Vec::new();
        for program in &dfa.programs {
            program_places.push(programs.len() as u32);
            push_program(program, &mut programs);
        }
        let mut row_places = Vec::new();
        let mut length = 0;
        for state in &dfa.states {
            row_places.push(length);
            length += 1 + 2 * state.moves.len() as u32;
        }

        let mut tests = Vec::new();
        let mut rows = Vec::new();
        for state in &dfa.states {
            rows.push(state.test.map_or(0, |look| 1 + index_of(look, &mut tests)));
            for own in &state.moves {
                rows.push(match own.map(|own| own.to) {
                    None => REJECT,
                    Some(Target::Accept) => ACCEPT,
                    Some(Target::State(to)) => FIRST_ROW + row_places[to.index()],
                });
                rows.push(own.map_or(0, |own| program_places[own.program]));
            }
        }
        let width = width_for(rows.iter().chain(&programs).copied().max().unwrap_or(0));
        Self {
            width,
            tests,
            rows: pack(&rows, width),
            programs: pack(&programs, width),
        }
    }
}

fn push_program(program: &[Operation], numbers: &mut Vec<u32>) {
    numbers.push(program.len() as u32);
    for operation in program {
        numbers.push(operation.to);
        numbers.push(operation.from.map_or(0, |from| from + 1));
    }
}

/// The index of `look` in `tests`, to which it is added if it is new.
pub(super) fn index_of(look: Look, tests: &mut Vec<Look>) -> u32 {
    let known = tests.iter().position(|&test| test == look);
    let index = known.unwrap_or(tests.len());
    if known.is_none() {
        tests.push(look);
    }
    index as u32
}
