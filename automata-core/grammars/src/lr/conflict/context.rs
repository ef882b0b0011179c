//! Searches for stacks on which the actions of a clash are right.
//!
//! Idea: the shortest way to a state may be one on which the terminal cannot follow the reduction.
//! So search backwards from the complete item. While the dot is not at the start, step back to a
//! state before. When it is, step out to an item that encloses this one. The search is done when
//! the rest of such an item can begin with the terminal. This is the lookahead-sensitive path of
//! Isradisaikul and Myers (2015), searched backwards.
//!
//! For two reductions, both items are traced at once, so that they get the same stack.
//!
//! Invariant: nodes are visited in the order of the shortest stack that they can lead to.
//!
//! Cost: one visit for each state and item, or for each state and pair of items.

use super::clash::Clash;
use super::derivation::Derivation;
use super::paths::{Paths, Queue};
use crate::context_free::terminal_set::Terminal;
use crate::intern::Interner;
use crate::lr::automaton::{StateId, items_past};
use crate::lr::items::Item;

/// A search with two items can visit quadratically many nodes, so it gives up after this many.
const MOST_PAIR_NODES: usize = 100_000;

/// Derivations of both actions of `clash` on one stack, each of which goes on with its terminal.
pub(super) fn real_readings(paths: &Paths, clash: Clash) -> Option<[Derivation; 2]> {
    let items = &paths.tables.items;
    let own = items.complete_item(clash.production);
    let wanted = Wanted::Lookahead(clash.terminal);
    if clash.rival_reduction(items).is_some() {
        let mut search = Search::new(paths, clash.state, [Some(own), Some(clash.rival)], wanted);
        let found = search.next(MOST_PAIR_NODES)?;
        return Some([search.derivation(found, 0), search.derivation(found, 1)]);
    }
    one_sided_readings(paths, clash, own, clash.rival)
}

/// Derivations of both actions of `clash` on one stack, where [`real_readings`] finds none.
///
/// One of them goes on with the clash's terminal, if either can.
pub(super) fn nearest_readings(paths: &Paths, clash: Clash) -> [Derivation; 2] {
    let items = &paths.tables.items;
    let own = items.complete_item(clash.production);
    if clash.rival_reduction(items).is_some() {
        if let Some([rival, own]) = one_sided_readings(paths, clash, clash.rival, own) {
            return [own, rival];
        }
        if let Some(readings) = one_sided_readings(paths, clash, own, clash.rival) {
            return readings;
        }
    }
    let states = paths.way_to(clash.state);
    [own, clash.rival].map(|item| Derivation::new(paths, &states, item, Vec::new(), None))
}

/// A derivation in which the clash's terminal follows `complete`, and one of `other` on its stack.
fn one_sided_readings(
    paths: &Paths,
    clash: Clash,
    complete: Item,
    other: Item,
) -> Option<[Derivation; 2]> {
    let wanted = Wanted::Lookahead(clash.terminal);
    let mut search = Search::new(paths, clash.state, [Some(complete), None], wanted);
    let found = search.next(usize::MAX)?;
    let rival = Derivation::new(paths, &search.stack(found), other, Vec::new(), None);
    Some([search.derivation(found, 0), rival])
}

/// Which enclosing items a search stops at.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    /// Those that put this terminal right after the traced item.
    Lookahead(Terminal),
    /// All that enclose something within this many symbols of the top of the stack.
    Within(usize),
}

/// How a node was reached from the one before it.
#[derive(Clone, Copy)]
enum Step {
    /// It is the first node.
    Begin,
    /// Back over one symbol of the stack.
    Back,
    /// Out to an item that encloses one of the two traced items.
    Out { side: usize, enclosing: Item },
}

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    /// The items of `state` that are being traced. One that has found what is wanted is `None`.
    traced: [Option<Item>; 2],
    /// How many symbols of the stack have been stepped over, and how long they are when spelled.
    depth: usize,
    length: u64,
    step: Step,
    previous: usize,
}

/// A node at which the search has stopped.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    node: usize,
    /// The enclosing item that was wanted.
    pub(crate) item: Item,
}

/// A search for the contexts of one or two items of a state, shortest stack first.
pub(crate) struct Search<'a> {
    paths: &'a Paths<'a>,
    wanted: Wanted,
    nodes: Vec<Node>,
    pending: Queue,
    seen: Interner,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        paths: &'a Paths<'a>,
        state: StateId,
        traced: [Option<Item>; 2],
        wanted: Wanted,
    ) -> Self {
        let mut search = Self {
            paths,
            wanted,
            nodes: Vec::new(),
            pending: Queue::new(),
            seen: Interner::new(),
        };
        search.add(Node {
            state,
            traced,
            depth: 0,
            length: 0,
            step: Step::Begin,
            previous: 0,
        });
        search
    }

    /// How many nodes the search has made, as a measure of its work.
    pub(crate) fn size(&self) -> usize {
        self.nodes.len()
    }

    /// The next context, unless there is none or the search outgrows `most_nodes`.
    pub(crate) fn next(&mut self, most_nodes: usize) -> Option<Found> {
        while self.nodes.len() <= most_nodes {
            let (_, index) = self.pending.pop()?;
            let node = self.nodes[index];
            if let ([None, None], Step::Out { enclosing, .. }) = (node.traced, node.step) {
                return Some(Found {
                    node: index,
                    item: enclosing,
                });
            }
            let [first, second] = node.traced.map(|item| item.map_or(u32::MAX, |item| item.0));
            let (_, is_new) = self.seen.intern(&[node.state.0, first, second]);
            if !is_new {
                continue;
            }
            let items = &self.paths.tables.items;
            match node.traced {
                [Some(item), _] if items.dot(item) == 0 => self.step_out(index, 0, item),
                [_, Some(item)] if items.dot(item) == 0 => self.step_out(index, 1, item),
                _ => self.step_back(index),
            }
        }
        None
    }

    fn add(&mut self, node: Node) {
        let stack_length = node.length + self.paths.distance(node.state);
        // Among stacks of one length, a node that is done comes before those that are not.
        let is_open = node.traced != [None, None];
        let cost = 2 * stack_length + u64::from(is_open);
        self.pending.push(cost, self.nodes.len());
        self.nodes.push(node);
    }

    fn step_back(&mut self, index: usize) {
        let paths = self.paths;
        let node = self.nodes[index];
        let length = node.length + paths.length(&[paths.entering_symbol(node.state)]);
        let traced = node.traced.map(|item| item.map(Item::retreated));
        for &source in &paths.sources[node.state.index()] {
            self.add(Node {
                state: source,
                traced,
                depth: node.depth + 1,
                length,
                step: Step::Back,
                previous: index,
            });
        }
    }

    /// Goes from `item`, whose dot is at the start, to each item that encloses it.
    fn step_out(&mut self, index: usize, side: usize, item: Item) {
        let tables = self.paths.tables;
        let items = &tables.items;
        let production = items.production(item);
        if items.is_start(production) {
            return;
        }
        let mut node = self.nodes[index];
        node.previous = index;
        for &enclosing in items_past(&tables.states, node.state, items.head(production)) {
            node.step = Step::Out { side, enclosing };
            let rest = items.rest(enclosing);
            let is_wanted = match self.wanted {
                Wanted::Lookahead(terminal) => items.first.can_begin(rest, terminal),
                Wanted::Within(_) => true,
            };
            if is_wanted {
                node.traced[side] = None;
                self.add(node);
            }
            let leads_further = match self.wanted {
                Wanted::Lookahead(_) => items.first.is_nullable(rest),
                Wanted::Within(depth) => node.depth + items.dot(enclosing) - 1 <= depth,
            };
            if leads_further {
                node.traced[side] = Some(enclosing.retreated());
                self.add(node);
            }
        }
    }

    /// The states of the stack that was found, from a start state on.
    fn stack(&self, found: Found) -> Vec<StateId> {
        let mut node = &self.nodes[found.node];
        let mut states = self.paths.way_to(node.state);
        loop {
            let previous = &self.nodes[node.previous];
            match node.step {
                Step::Begin => return states,
                Step::Back => states.push(previous.state),
                Step::Out { .. } => {}
            }
            node = previous;
        }
    }

    /// The derivation that was found for the traced item on `side`, which is 0 or 1.
    pub(crate) fn derivation(&self, found: Found, side: usize) -> Derivation {
        let mut chain = Vec::new();
        let mut node = &self.nodes[found.node];
        loop {
            match node.step {
                Step::Begin => break,
                Step::Out {
                    side: own,
                    enclosing,
                } if own == side => chain.push(enclosing),
                _ => {}
            }
            node = &self.nodes[node.previous];
        }
        chain.reverse();
        let item = node.traced[side].expect("an item is traced on this side");
        let lookahead = match self.wanted {
            Wanted::Lookahead(terminal) => Some(terminal),
            Wanted::Within(_) => None,
        };
        Derivation::new(self.paths, &self.stack(found), item, chain, lookahead)
    }
}
