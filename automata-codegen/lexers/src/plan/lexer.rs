//! The plan of a lexer.

use automata_core_regular::regular::{Dfa, StateId};
use automata_core_regular::vectors::CollectVec;

use super::direct::Direct;
use super::machine::{Machine, Parts};
use super::state::DEAD;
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
    /// The start states of each mode, and then of their other versions.
    pub(crate) starts: Vec<ModeStarts>,
    /// The start states of the gates of each of those.
    pub(crate) gates: Vec<ModeGates>,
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

/// The start states of [`lower::Gates`]. They are dead if a mode has none.
#[derive(Debug)]
pub(crate) struct ModeGates {
    pub(crate) gates: Vec<GateStarts>,
    pub(crate) other_rules: ModeStarts,
    pub(crate) all_rules: ModeStarts,
}

#[derive(Debug)]
pub(crate) struct GateStarts {
    pub(crate) kind: u32,
    pub(crate) starts: ModeStarts,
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
        for mode in lexer.mode_versions() {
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
        let modes = lexer.mode_versions();
        let gates = modes
            .map(|mode| ModeGates::of(mode, &mut next_start))
            .collect_vec();
        let mut fences = Vec::new();
        for action in &lexer.actions {
            let parts = fence_parts(action).into_iter();
            fences.push(parts.map(|_| next_start().0).collect_vec());
        }

        let fast_paths = match backend {
            Backend::Auto => fast_paths(lexer),
            Backend::Table | Backend::Match => Vec::new(),
        };
        Self {
            machine,
            starts,
            gates,
            fences,
            fast_paths,
        }
    }
}

impl ModeGates {
    /// `next_start` gives the start states in the order of [`gate_scanners`].
    fn of(mode: &lower::Mode, next_start: &mut dyn FnMut() -> StateId) -> Self {
        let mut two_starts = |gates: Option<&lower::Gates>| match gates {
            Some(_) => [next_start(), next_start()],
            None => [DEAD, DEAD],
        };
        let inside_line = two_starts(mode.gates.as_ref());
        let at_line_start = match &mode.line_start {
            Some(line_start) => two_starts(line_start.gates.as_ref()),
            None => inside_line,
        };
        let [other_rules, all_rules] = [0, 1].map(|index| ModeStarts {
            inside_line: inside_line[index],
            at_line_start: at_line_start[index],
        });
        let mut gates = Vec::new();
        for gate in every_gate(mode) {
            let start = next_start();
            let starts = ModeStarts {
                inside_line: if gate.at_line_start { DEAD } else { start },
                at_line_start: start,
            };
            gates.push(GateStarts {
                kind: gate.kind,
                starts,
            });
        }
        Self {
            gates,
            other_rules,
            all_rules,
        }
    }
}

/// All the gates of a mode. Those at the start of a line include the others.
fn every_gate(mode: &lower::Mode) -> &[lower::Gate] {
    let gates = match &mode.line_start {
        Some(line_start) => &line_start.gates,
        None => &mode.gates,
    };
    gates.as_ref().map_or(&[], |gates| &gates.gates)
}

fn gate_scanners(mode: &lower::Mode) -> Vec<&Dfa> {
    let at_line_start = mode.line_start.iter().flat_map(|it| &it.gates);
    let mut scanners = Vec::new();
    for gates in mode.gates.iter().chain(at_line_start) {
        scanners.extend([&gates.other_rules, &gates.all_rules]);
    }
    scanners.extend(every_gate(mode).iter().map(|gate| &gate.dfa));
    scanners
}

/// The automata of the modes, then those of their gates, and then those of the fences.
fn scanners(lexer: &lower::Lexer) -> Vec<&Dfa> {
    let mut scanners = Vec::new();
    for mode in lexer.mode_versions() {
        scanners.push(&mode.dfa);
        if let Some(line_start) = &mode.line_start {
            scanners.push(&line_start.dfa);
        }
    }
    scanners.extend(lexer.mode_versions().flat_map(gate_scanners));
    for action in &lexer.actions {
        scanners.extend(fence_parts(action));
    }
    scanners
}

/// The parts of a fence's opener, and then the patterns before and after its closer if it has any.
fn fence_parts(action: &lower::Action) -> Vec<&Dfa> {
    let Some(Body::Fenced {
        parts,
        surroundings,
        ..
    }) = &action.body
    else {
        return Vec::new();
    };
    let patterns = surroundings.iter().flat_map(|it| [&it.before, &it.after]);
    parts.iter().chain(patterns).collect_vec()
}

/// Plans the direct code of each mode, and inlines the modes in order as long as they fit.
///
/// The first mode is always inlined, since most text is lexed in it.
fn fast_paths(lexer: &lower::Lexer) -> Vec<FastPath> {
    let modes = lexer.modes.iter();
    let all = modes.map(|mode| Direct::of(lexer, mode)).collect_vec();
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
