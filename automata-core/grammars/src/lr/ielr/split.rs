//! The LR(1) construction, restricted to the lookaheads that decide a contest.
//!
//! Idea: a reduction *needs* its contested lookaheads. An item inherits lookaheads from kernel
//! items of its state, and those inherit theirs from items of the states before, so the need is
//! passed backwards until nothing changes. Going forwards again, a state is copied for each
//! combination of needed lookaheads that reaches it.

use std::collections::HashMap;

use crate::context_free::terminal_set::{Room, TerminalSet};
use crate::intern::Interner;
use crate::lr::automaton::{Automaton, State, StateId, items_past, predecessors};
use crate::lr::items::{Item, Items, SymbolId};
use crate::ordered::{Map, Set};
use crate::{Budget, Exceeded};

/// An automaton whose states are copies of LR(0) states.
pub(super) struct Copies {
    pub(super) states: Vec<State>,
    /// For each state, the LR(0) state that it is a copy of.
    pub(super) cores: Vec<StateId>,
}

/// Splits the states of `lalr`. Returns `None` if no state needs a second copy.
///
/// `contested` has the contested terminals of each state.
pub(super) fn copies(
    items: &Items,
    lalr: &Automaton,
    contested: &[TerminalSet],
    budget: Budget,
) -> Result<Option<Copies>, Exceeded> {
    let mut tracer = Tracer {
        items,
        cores: &lalr.states,
        origins: HashMap::new(),
        room: Room::within(budget),
    };
    let needs = tracer.needs(contested_reductions(items, lalr, contested))?;
    if needs.iter().all(|sets| sets.entries().is_empty()) {
        return Ok(None);
    }
    let copies = tracer.split(&needs, budget)?;
    Ok((copies.states.len() > lalr.states.len()).then_some(copies))
}

/// Some lookaheads for some of the kernel items of a state.
type KernelSets = Map<Item, TerminalSet>;

/// It matters which of `terminals` are lookaheads of `item` in `state`.
struct Need {
    state: StateId,
    item: Item,
    terminals: TerminalSet,
}

fn contested_reductions(items: &Items, lalr: &Automaton, contested: &[TerminalSet]) -> Vec<Need> {
    let mut needs = Vec::new();
    for (state, contested) in StateId::first(contested.len()).zip(contested) {
        if contested.is_empty() {
            continue;
        }
        let reductions = &lalr.states[state.index()].reductions;
        for (&production, set) in reductions.iter().zip(&lalr.lookaheads[state.index()]) {
            needs.push(Need {
                state,
                item: items.complete_item(production),
                terminals: set.intersection(contested),
            });
        }
    }
    needs
}

/// Where the lookaheads of an item in a state come from.
#[derive(Clone, Default)]
struct Origin {
    /// The lookaheads that it has however the state was reached.
    always: TerminalSet,
    /// The kernel items whose lookaheads it inherits.
    kernel: Vec<Item>,
}

struct Tracer<'a> {
    items: &'a Items,
    cores: &'a [State],
    /// The origins of closure items, which depend only on the state and on the item's head.
    origins: HashMap<(StateId, u32), Origin>,
    room: Room,
}

impl Tracer<'_> {
    fn origin(&mut self, state: StateId, item: Item) -> Origin {
        let items = self.items;
        let production = items.production(item);
        if items.dot(item) > 0 || items.is_start(production) {
            return Origin {
                always: TerminalSet::default(),
                kernel: vec![item],
            };
        }
        let head = items.head(production);
        self.origins
            .entry((state, head.0))
            .or_insert_with(|| closure_origin(items, self.cores, state, head))
            .clone()
    }

    /// For each state, the lookaheads of its kernel that decide a contest there or further on.
    fn needs(&mut self, mut pending: Vec<Need>) -> Result<Vec<KernelSets>, Exceeded> {
        let mut needs = vec![KernelSets::new(); self.cores.len()];
        if pending.is_empty() {
            return Ok(needs);
        }
        let sources = predecessors(self.cores);
        while let Some(need) = pending.pop() {
            let origin = self.origin(need.state, need.item);
            let inherited = need.terminals.difference(&origin.always);
            if inherited.is_empty() {
                continue;
            }
            for &item in &origin.kernel {
                let needed = needs[need.state.index()].slot(item);
                if !self.room.unite(needed, &inherited)? {
                    continue;
                }
                for &source in &sources[need.state.index()] {
                    pending.push(Need {
                        state: source,
                        item: item.retreated(),
                        terminals: inherited.clone(),
                    });
                }
            }
        }
        Ok(needs)
    }

    /// Copies each core once for each combination of its needed lookaheads that can occur.
    fn split(&mut self, needs: &[KernelSets], budget: Budget) -> Result<Copies, Exceeded> {
        // A copy is known by its core and its needed lookaheads.
        let mut numbers = Interner::new();
        let mut cores = Vec::new();
        let mut lookaheads = Vec::new();
        for start in StateId::first(self.items.start_items().len()) {
            numbers.intern(&[start.0]);
            cores.push(start);
            lookaheads.push(KernelSets::new());
        }
        let mut states = Vec::new();
        let mut key = Vec::new();
        let mut steps = 0;
        while let Some(&core) = cores.get(states.len()) {
            let own = std::mem::take(&mut lookaheads[states.len()]);
            let mut state = self.cores[core.index()].clone();
            for transition in &mut state.transitions {
                let next_core = transition.target;
                let sets = self.pass_on(core, &own, &needs[next_core.index()]);
                steps += 1 + sets.entries().len();
                key.clear();
                key.push(next_core.0);
                for (_, set) in sets.entries() {
                    set.write_key(&mut key);
                }
                let (number, is_new) = numbers.intern(&key);
                if is_new {
                    steps += key.len() / 3;
                    self.room.take_bytes(size_of_val(&key[..]))?;
                    cores.push(next_core);
                    lookaheads.push(sets);
                }
                transition.target = StateId(number);
            }
            self.room.take_bytes(state.bytes())?;
            states.push(state);
            budget.check(cores.len(), steps)?;
        }
        Ok(Copies { states, cores })
    }

    /// Which of the lookaheads in `needed` a successor gets from a copy of `core` that has `own`.
    fn pass_on(&mut self, core: StateId, own: &KernelSets, needed: &KernelSets) -> KernelSets {
        let mut sets = KernelSets::new();
        for (item, terminals) in needed.entries() {
            let origin = self.origin(core, item.retreated());
            let mut set = origin.always;
            for source in &origin.kernel {
                if let Some(inherited) = own.get(source) {
                    set.add_all(inherited);
                }
            }
            sets.get_or(*item, set.intersection(terminals));
        }
        sets
    }
}

/// The origin of the items of `state` that begin a production of `head`.
fn closure_origin(items: &Items, cores: &[State], state: StateId, head: SymbolId) -> Origin {
    let mut origin = Origin::default();
    let mut seen = Set::new();
    seen.insert(head.0);
    let mut pending = vec![head];
    while let Some(head) = pending.pop() {
        for &user in items_past(cores, state, head) {
            let rest = items.rest(user);
            let can_end_user = items.first.add_to_sparse(&mut origin.always, rest);
            if !can_end_user {
                continue;
            }
            let user_head = items.head(items.production(user));
            if items.dot(user) > 1 {
                origin.kernel.push(user.retreated());
            } else if seen.insert(user_head.0) {
                pending.push(user_head);
            }
        }
    }
    origin
}
