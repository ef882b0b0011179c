//! The plan of a lexer.

use super::{Direct, Machine};
use crate::lower::{self, Body};
use crate::spec::Backend;

#[derive(Debug)]
pub(crate) struct Lexer {
    pub(crate) machine: Machine,
    /// For each mode, its start state inside a line and at the start of one.
    pub(crate) starts: Vec<[u32; 2]>,
    /// For each action, the start states of its fence's parts.
    pub(crate) fences: Vec<Vec<u32>>,
    pub(crate) decisions: Vec<u32>,
    /// The fast path of each mode, under the back end `auto`.
    pub(crate) direct: Vec<Direct>,
}

impl Lexer {
    pub(crate) fn of(lexer: &lower::Lexer, backend: Backend) -> Self {
        let mut scanners = Vec::new();
        let mut add = |dfa| {
            scanners.push(dfa);
            scanners.len() - 1
        };
        let mut starts = Vec::new();
        for mode in &lexer.modes {
            let inside = add(&mode.dfa);
            starts.push([
                inside,
                mode.line_start
                    .as_ref()
                    .map_or(inside, |start| add(&start.dfa)),
            ]);
        }
        let mut fences = Vec::new();
        for action in &lexer.actions {
            let parts = if let Some(Body::Fenced { parts, .. }) = &action.body {
                parts.as_slice()
            } else {
                &[]
            };
            fences.push(parts.iter().map(&mut add).collect::<Vec<_>>());
        }

        let is_match = |label| lexer.decisions.get(label).is_none();
        let machine = Machine::of(
            &scanners,
            lexer.decisions.automata(),
            is_match,
            lexer.utf8,
            backend,
        );
        let start = |scanner: usize| machine.starts[scanner];
        let coded_modes = if backend == Backend::Auto {
            lexer.modes.as_slice()
        } else {
            &[]
        };
        Self {
            starts: starts.into_iter().map(|pair| pair.map(start)).collect(),
            fences: fences
                .into_iter()
                .map(|parts| parts.into_iter().map(start).collect())
                .collect(),
            decisions: machine.starts[scanners.len()..].to_vec(),
            direct: coded_modes
                .iter()
                .map(|mode| Direct::of(lexer, mode))
                .collect(),
            machine,
        }
    }
}
