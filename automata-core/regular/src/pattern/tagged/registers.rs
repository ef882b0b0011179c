//! Removes the assignments that nothing reads, and orders the rest.
//!
//! Idea: a register is *live* in a state if its value there can reach the result. Liveness flows
//! backwards from acceptance until nothing changes, and then an assignment to a register that is
//! not live is dropped. That frees most loops of all operations, so that they can be vector scans.

use super::automaton::{Move, Operation, Target};
use super::determinize::Draft;
use crate::BitSet;
use crate::intern::Interner;

pub(super) struct Allocation {
    /// They are distinct, and their operations run one after another.
    pub(super) programs: Vec<Vec<Operation>>,
    pub(super) register_count: usize,
}

/// Makes the final programs, and points the moves of `draft` at them.
///
/// The first `results` registers are read after acceptance, and keep their numbers.
pub(super) fn allocate(draft: &mut Draft, results: usize) -> Allocation {
    let liveness = Liveness::of(draft, results);
    let mut numbers = Interner::new();
    for register in 0..results as u32 {
        numbers.intern(&[register]);
    }
    let mut programs = vec![Vec::new()];
    let mut distinct = Interner::new();
    distinct.intern(&[]);
    // A program of the draft belongs to one target, so it is worked out once.
    let mut finished = vec![None; draft.programs.len()];
    for state in &mut draft.states {
        for own in state.moves.iter_mut().flatten() {
            own.program = *finished[own.program].get_or_insert_with(|| {
                let mut needed = draft.programs[own.program].clone();
                let live = liveness.at(own.to);
                needed.retain(|operation| live.contains(operation.to as usize));
                let program = renumbered(in_sequence(needed), &mut numbers);
                let (index, is_new) = distinct.intern(&key(&program));
                if is_new {
                    programs.push(program);
                }
                index as usize
            });
        }
    }
    Allocation {
        programs,
        register_count: numbers.len(),
    }
}

struct Liveness {
    in_states: Vec<BitSet>,
    at_acceptance: BitSet,
}

impl Liveness {
    fn of(draft: &Draft, results: usize) -> Self {
        let mut bound = results;
        for operation in draft.programs.iter().flatten() {
            bound = bound.max(operation.to as usize + 1);
        }
        let mut liveness = Self {
            in_states: vec![BitSet::new(bound); draft.states.len()],
            at_acceptance: BitSet::new(bound),
        };
        for register in 0..results {
            liveness.at_acceptance.insert(register);
        }

        let mut incoming: Vec<Vec<(usize, Move)>> = vec![Vec::new(); draft.states.len()];
        let mut pending = Vec::new();
        for (from, state) in draft.states.iter().enumerate() {
            for &own in state.moves.iter().flatten() {
                match own.to {
                    Target::Accept => pending.push((from, own)),
                    Target::State(to) if incoming[to.index()].last() == Some(&(from, own)) => {}
                    Target::State(to) => incoming[to.index()].push((from, own)),
                }
            }
        }
        while let Some((from, own)) = pending.pop() {
            let needed = live_before(&draft.programs[own.program], liveness.at(own.to));
            if liveness.in_states[from].add_all(&needed) {
                pending.extend_from_slice(&incoming[from]);
            }
        }
        liveness
    }

    fn at(&self, target: Target) -> &BitSet {
        match target {
            Target::State(state) => &self.in_states[state.index()],
            Target::Accept => &self.at_acceptance,
        }
    }
}

/// The registers that are live before operations that take effect at once.
fn live_before(program: &[Operation], live_after: &BitSet) -> BitSet {
    let mut live = live_after.clone();
    for operation in program {
        live.remove(operation.to as usize);
    }
    for operation in program {
        if let Some(from) = operation.from
            && live_after.contains(operation.to as usize)
        {
            live.insert(from as usize);
        }
    }
    live
}

/// Orders operations that take effect at once, so that none overwrites what a later one reads.
fn in_sequence(mut waiting: Vec<Operation>) -> Vec<Operation> {
    const SPARE: u32 = u32::MAX;
    let mut sequence = Vec::new();
    // No register is copied twice, so the operations form chains and cycles.
    while let Some(first) = waiting.pop() {
        // Each operation of the chain reads what the one before it overwrites.
        let mut chain = vec![first];
        let mut overwritten = first.to;
        while let Some(reader) = waiting.iter().position(|it| it.from == Some(overwritten)) {
            let reader = waiting.swap_remove(reader);
            overwritten = reader.to;
            chain.push(reader);
        }
        let is_cycle = first.from == Some(overwritten);
        if is_cycle {
            sequence.push(Operation {
                to: SPARE,
                from: first.from,
            });
            chain[0].from = Some(SPARE);
        }
        sequence.extend(chain.iter().rev());
    }
    sequence
}

fn renumbered(mut program: Vec<Operation>, numbers: &mut Interner) -> Vec<Operation> {
    for operation in &mut program {
        operation.to = numbers.intern(&[operation.to]).0;
        operation.from = operation.from.map(|from| numbers.intern(&[from]).0);
    }
    program
}

fn key(program: &[Operation]) -> Vec<u32> {
    let mut key = Vec::new();
    for operation in program {
        key.push(operation.to);
        key.push(operation.from.unwrap_or(u32::MAX));
    }
    key
}
