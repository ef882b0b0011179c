//! Full LR(1) power at about LALR's size, after IELR (Denny and Malloy, 2010).
//!
//! Merging LR(1) states changes a parser only where several actions compete and lookaheads pick the winner.
//! From each such place we trace back which lookaheads of which kernel items it *needs*, and build LR(1)
//! states that differ in those alone. We depart from the paper in not deciding compatibility on the way:
//! states that turn out to act alike are merged again afterwards, as a DFA is minimized.

use std::collections::HashMap;

use super::items::{Item, Items, Lookaheads, State, predecessors};
use super::lalr;
use super::precedence::{Precedences, Winner};
use crate::kernel::intern::Interner;
use crate::kernel::ordered::Map;
use crate::kernel::{BitSet, Budget, Exceeded};

/// The split automaton and its lookaheads, from the LR(0) automaton.
///
/// A conflict that is left shifts in every context, so it splits states only if `by_conflicts`.
pub(super) fn automaton(
    items: &Items,
    cores: Vec<State>,
    precedences: &Precedences,
    by_conflicts: bool,
    budget: Budget,
) -> Result<(Vec<State>, Lookaheads), Exceeded> {
    let lookaheads = lalr::lookaheads(items, &cores);
    let contested: Vec<_> = cores
        .iter()
        .zip(&lookaheads)
        .map(|(state, sets)| contested(items, state, sets, precedences, by_conflicts))
        .collect();
    let mut tracer = Tracer {
        items,
        cores: &cores,
        origins: HashMap::new(),
    };
    let needs = tracer.needs(&contested, &lookaheads);
    if needs.iter().all(|sets| sets.entries().is_empty()) {
        return Ok((cores, lookaheads));
    }
    let (states, core_of) = tracer.split(&needs, budget)?;
    if states.len() == cores.len() {
        return Ok((cores, lookaheads));
    }
    let split_lookaheads = lalr::lookaheads(items, &states);
    let behaviour = |state: usize| {
        let mut sets = split_lookaheads[state].clone();
        sets.iter_mut()
            .for_each(|set| set.keep_all(&contested[core_of[state]]));
        let mut shifted = states[state].shifted(items);
        let errors = precedences.resolve(&states[state].reductions, &mut sets, &mut shifted);
        (core_of[state], sets, shifted, errors)
    };
    let states = merge(&states, (0..states.len()).map(behaviour));
    let lookaheads = lalr::lookaheads(items, &states);
    Ok((states, lookaheads))
}

/// The terminals on which a state's action depends on which lookaheads it has.
fn contested(
    items: &Items,
    state: &State,
    lookaheads: &[BitSet],
    precedences: &Precedences,
    by_conflicts: bool,
) -> BitSet {
    let (mut contested, mut seen) = (items.no_terminals(), items.no_terminals());
    let shifted = state.shifted(items);
    for (&production, set) in state.reductions.iter().zip(lookaheads) {
        let (mut twice, mut both) = (set.clone(), set.clone());
        twice.keep_all(&seen);
        contested.add_all(&twice);
        seen.add_all(set);
        both.keep_all(&shifted);
        for terminal in both.iter() {
            if precedences
                .winner(production, terminal)
                .map_or(by_conflicts, |winner| winner != Winner::Shift)
            {
                contested.insert(terminal);
            }
        }
    }
    contested
}

/// Where an item's lookaheads in a state come from.
#[derive(Clone)]
struct Origin {
    /// Those that it has whatever the state's context.
    always: BitSet,
    /// The kernel items whose lookaheads it has too.
    kernel: Vec<Item>,
}

/// Some lookaheads for some of a state's kernel items.
type Sets = Map<Item, BitSet>;

struct Tracer<'a> {
    items: &'a Items,
    cores: &'a [State],
    origins: HashMap<(usize, u32), Origin>,
}

impl Tracer<'_> {
    fn origin(&mut self, state: usize, item: Item) -> Origin {
        let (items, cores) = (self.items, self.cores);
        if items.dot(item) > 0 || items.is_start(items.production[item as usize] as usize) {
            return Origin {
                always: items.no_terminals(),
                kernel: vec![item],
            };
        }
        let trace = || {
            let mut origin = Origin {
                always: items.no_terminals(),
                kernel: Vec::new(),
            };
            let (mut heads, mut done) = (vec![items.head(item)], 0);
            while let Some(&head) = heads.get(done) {
                // The items that have `head` after the dot are those that the goto on it advances.
                for &user in &cores[cores[state].after(head)].kernel {
                    if !items.first.add_to(&mut origin.always, items.rest(user)) {
                        continue;
                    }
                    if items.dot(user) > 1 {
                        origin.kernel.push(user - 1);
                    } else if !heads.contains(&items.head(user)) {
                        heads.push(items.head(user));
                    }
                }
                done += 1;
            }
            origin
        };
        self.origins
            .entry((state, items.head(item)))
            .or_insert_with(trace)
            .clone()
    }

    /// For each state, the lookaheads that decide a contest there or further on.
    fn needs(&mut self, contested: &[BitSet], lookaheads: &Lookaheads) -> Vec<Sets> {
        let mut pending = Vec::new();
        for (state, core) in self
            .cores
            .iter()
            .enumerate()
            .filter(|&(state, _)| !contested[state].is_empty())
        {
            for (&production, set) in core.reductions.iter().zip(&lookaheads[state]) {
                let mut needed = set.clone();
                needed.keep_all(&contested[state]);
                let length = self.items.grammar.productions[production].body.len();
                pending.push((
                    state,
                    self.items.first_item[production] + length as Item,
                    needed,
                ));
            }
        }
        let (sources, mut needs) = (
            predecessors(self.cores),
            vec![Sets::new(); self.cores.len()],
        );
        while let Some((state, item, mut needed)) = pending.pop() {
            let origin = self.origin(state, item);
            needed.remove_all(&origin.always);
            for &item in origin.kernel.iter().filter(|_| !needed.is_empty()) {
                if needs[state]
                    .get_or(item, self.items.no_terminals())
                    .add_all(&needed)
                {
                    pending.extend(
                        sources[state]
                            .iter()
                            .map(|&source| (source as usize, item - 1, needed.clone())),
                    );
                }
            }
        }
        needs
    }

    /// The LR(1) construction on needed lookaheads alone. Returns each state's core as well.
    fn split(
        &mut self,
        needs: &[Sets],
        budget: Budget,
    ) -> Result<(Vec<State>, Vec<usize>), Exceeded> {
        let mut found: Vec<(usize, Sets)> = (0..self.items.starts().count())
            .map(|core| (core, Sets::new()))
            .collect();
        let mut numbers = HashMap::new();
        let (mut states, mut steps) = (Vec::new(), 0);
        while let Some((core, own)) = found.get(states.len()).cloned() {
            let mut state = self.cores[core].clone();
            for (_, target) in &mut state.moves {
                let next_core = *target as usize;
                let mut sets = Sets::new();
                for &(item, ref needed) in needs[next_core].entries() {
                    let Origin {
                        always: mut set,
                        kernel,
                    } = self.origin(core, item - 1);
                    kernel
                        .iter()
                        .filter_map(|item| own.get(item))
                        .for_each(|inherited| _ = set.add_all(inherited));
                    set.keep_all(needed);
                    sets.get_or(item, set);
                }
                steps += 1 + sets.entries().len();
                *target = *numbers
                    .entry((next_core, sets))
                    .or_insert_with_key(|state| {
                        found.push(state.clone());
                        found.len() as u32 - 1
                    });
            }
            states.push(state);
            budget.check(found.len(), steps)?;
        }
        Ok((states, found.into_iter().map(|(core, _)| core).collect()))
    }
}

/// Merges the states that have one behaviour and whose successors are merged (Moore, 1956).
fn merge<B: Ord>(states: &[State], behaviours: impl Iterator<Item = B>) -> Vec<State> {
    let mut known = Map::new();
    let number = |behaviour| {
        let next = known.entries().len() as u32;
        *known.get_or(behaviour, next)
    };
    let mut blocks: Vec<u32> = behaviours.map(number).collect();
    loop {
        let (mut signatures, mut signature) = (Interner::new(), Vec::new());
        let refine = |(state, &block): (&State, &u32)| {
            signature.clear();
            signature.push(block);
            signature.extend(state.moves.iter().map(|&(_, to)| blocks[to as usize]));
            signatures.intern(&signature).0
        };
        let refined: Vec<_> = states.iter().zip(&blocks).map(refine).collect();
        if refined == blocks {
            break;
        }
        blocks = refined;
    }
    // Blocks are numbered in order of their first states, so the start states keep their numbers.
    let mut merged = Vec::new();
    for (state, &block) in states.iter().zip(&blocks) {
        if block as usize == merged.len() {
            let moves = state
                .moves
                .iter()
                .map(|&(symbol, to)| (symbol, blocks[to as usize]))
                .collect();
            merged.push(State {
                moves,
                ..state.clone()
            });
        }
    }
    merged
}
