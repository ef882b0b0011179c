//! The plan of a lexer.

use automata_core::regular::{Dfa, StateId};

use super::direct::Direct;
use super::machine::{Machine, Parts};
use crate::lower::{self, Body};
use crate::spec::Backend;

/// If the direct code of all modes is no larger than this, by [`Direct::size`], all is inlined.
///
/// LLVM's time on one function grows far faster than the function's size. A mode with all the
/// tokens of a C-like language has a size of about 200. In one function, four such modes take two
/// seconds to optimize, six take six seconds, and eleven take over half a minute.
pub(super) const MOST_SIZE_ALL_INLINED: usize = 1600;
/// Past that size, some modes cost a call anyway, so only this much is inlined.
pub(super) const MOST_SIZE_PARTLY_INLINED: usize = 600;

#[derive(Debug)]
pub(crate) struct Lexer {
    pub(crate) machine: Machine,
    /// The start states of each mode.
    pub(crate) starts: Vec<ModeStarts>,
    /// For each action, the start states of its fence's parts.
    pub(crate) fences: Vec<Vec<u32>>,
    /// The fast path of each mode. Only the back end `auto` has any.
    pub(crate) fast_paths: Vec<FastPath>,
}

/// The two are equal unless the mode has a rule with `at_line_start`.
#[derive(Debug)]
pub(crate) struct ModeStarts {
    pub(crate) inside_line: StateId,
    pub(crate) at_line_start: StateId,
}

#[derive(Debug)]
pub(crate) struct FastPath {
    pub(crate) direct: Direct,
    pub(crate) placement: Placement,
}

/// Where the direct code of a mode goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    /// Into the loop that asks for tokens, which is the fastest.
    Inline,
    /// Into a function of its own. That costs a call for each token, but it is compiled only once,
    /// and apart from the other modes.
    Function,
}

impl Lexer {
    pub(crate) fn of(lexer: &lower::Lexer, backend: Backend) -> Self {
        let parts = Parts {
            scanners: &scanners(lexer),
            decisions: lexer.decisions.automata(),
            is_match: &|label| lexer.decisions.get(label).is_none(),
            utf8: lexer.utf8,
        };
        let machine = Machine::of(&parts, backend);

        // The start states come in the order in which `scanners` lists the automata.
        let mut scanner_starts = machine.scanner_starts.iter().copied();
        let mut next_start = || scanner_starts.next().expect("each scanner has a start");
        let mut starts = Vec::new();
        for mode in &lexer.modes {
            let inside_line = next_start();
            let at_line_start = match mode.line_start {
                Some(_) => next_start(),
                None => inside_line,
            };
            starts.push(ModeStarts {
                inside_line,
                at_line_start,
            });
        }
        let mut fences = Vec::new();
        for action in &lexer.actions {
            let parts = fence_parts(action).iter();
            fences.push(parts.map(|_| next_start().0).collect());
        }

        let fast_paths = match backend {
            Backend::Auto => fast_paths(lexer),
            Backend::Table | Backend::Match => Vec::new(),
        };
        Self {
            machine,
            starts,
            fences,
            fast_paths,
        }
    }
}

/// The automata of the modes, and then those of the fences.
fn scanners(lexer: &lower::Lexer) -> Vec<&Dfa> {
    let mut scanners = Vec::new();
    for mode in &lexer.modes {
        scanners.push(&mode.dfa);
        if let Some(line_start) = &mode.line_start {
            scanners.push(&line_start.dfa);
        }
    }
    for action in &lexer.actions {
        scanners.extend(fence_parts(action));
    }
    scanners
}

fn fence_parts(action: &lower::Action) -> &[Dfa] {
    match &action.body {
        Some(Body::Fenced { parts, .. }) => parts,
        _ => &[],
    }
}

/// Plans the direct code of each mode, and inlines the modes in order as long as they fit.
///
/// The first mode is always inlined, since most text is lexed in it.
fn fast_paths(lexer: &lower::Lexer) -> Vec<FastPath> {
    let modes = lexer.modes.iter();
    let all: Vec<_> = modes.map(|mode| Direct::of(lexer, mode)).collect();
    let total_size: usize = all.iter().map(Direct::size).sum();
    let budget = if total_size <= MOST_SIZE_ALL_INLINED {
        MOST_SIZE_ALL_INLINED
    } else {
        MOST_SIZE_PARTLY_INLINED
    };

    let mut fast_paths = Vec::new();
    let mut inlined_size = 0;
    for direct in all {
        let size = direct.size();
        let placement = if fast_paths.is_empty() || inlined_size + size <= budget {
            inlined_size += size;
            Placement::Inline
        } else {
            Placement::Function
        };
        fast_paths.push(FastPath { direct, placement });
    }
    fast_paths
}
