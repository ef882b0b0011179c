//! The rules that could go on at the end of the input so far, for wording a syntax error.
//!
//! Idea: the symbol on top may complete a rule, whose nonterminal may complete another, and so on.
//! Each of those symbols ends at the same place, and leads to a state whose kernel items say what
//! may follow. We call that a *junction*. Finding all of them is the completer of Earley's
//! algorithm, on the stack in place of a chart. It looks at no terminal, so one search serves all.
//!
//! Cost: after a right-recursive list, completions reach the bottom of the stack. So a long search
//! leaves its results in each block that it came down into, and the next one stops there. A block
//! loses them only when the parser pops into it, so all searches together take linear time.

use super::glr::{NodeId, Stacks, Top};
use super::list::List;
use super::tables::{Production, Shape, State, Tables, Target};

/// The nodes in a block.
const BLOCK: u32 = 16;

/// The most ways down a graph of readings that are followed at once. Any more are left out.
const MOST_WAYS: usize = 256;

/// A symbol that ends where the input so far does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Junction {
    /// The number of the node below the symbol, plus one. On a plain stack, that is its slot.
    depth: u32,
    target: Target,
}

/// Says which rules are complete in a state, if what is left of them is empty. The length of each
/// shape is the number of the rule's symbols that have been read.
pub(crate) type Completions<'a> = &'a dyn Fn(State, &mut dyn FnMut(Shape));

/// A junction that is known to follow from another.
#[derive(Clone, Copy)]
struct Consequence {
    cause: Junction,
    effect: Junction,
}

type Junctions<T> = List<<T as Tables>::Vec<Junction>>;
type Nodes<T> = List<<T as Tables>::Vec<NodeId>>;
type Block<T> = List<<T as Tables>::Vec<Consequence>>;

/// Finds junctions, and remembers them for as long as the stack below them stays the same.
pub(crate) struct Completer<T: Tables> {
    blocks: List<T::Vec<Block<T>>>,
}

impl<T: Tables> Default for Completer<T> {
    fn default() -> Self {
        Self {
            blocks: List::default(),
        }
    }
}

/// One search, from the top of the stack down.
struct Search<T: Tables> {
    pending: Junctions<T>,
    /// The junctions of the current depth that have been visited.
    visited: Junctions<T>,
    /// One junction for each target: the first to be found, which is the highest.
    found: Junctions<T>,
    /// The junctions by which it came down into another block, and that are not remembered.
    crossings: Junctions<T>,
}

impl Junction {
    #[inline]
    fn above(below: NodeId, target: Target) -> Self {
        // Below the start state there is the node `u32::MAX`.
        let depth = below.0.wrapping_add(1);
        Self { depth, target }
    }

    /// The state that the symbol leads to, unless a reduction is forced there.
    #[inline]
    pub(crate) fn state(self) -> Option<State> {
        match self.target {
            Target::Enter(state) => Some(state),
            Target::Reduce(_) => None,
        }
    }

    /// The production that must be reduced after the symbol, if it leads to no state.
    #[inline]
    pub(crate) fn forced_reduction(self) -> Option<Production> {
        match self.target {
            Target::Enter(_) => None,
            Target::Reduce(production) => Some(production),
        }
    }

    /// The node that the symbol before this one leads to.
    #[inline]
    pub(crate) fn below(self) -> Option<NodeId> {
        self.depth.checked_sub(1).map(NodeId)
    }

    #[inline]
    fn block(self) -> usize {
        (self.depth / BLOCK) as usize
    }

    /// Calls `visit` on the junction of each symbol that is on top of a stack.
    pub(crate) fn on_top(stacks: Stacks<'_>, tops: &[Top], mut visit: impl FnMut(Self)) {
        for &top in tops {
            match top {
                Top::Symbol(symbol) => visit(Self::above(symbol.below, symbol.target)),
                Top::Node(node) => {
                    for below in stacks.below(node) {
                        visit(Self::above(below, Target::Enter(stacks.state(node))));
                    }
                }
            }
        }
    }
}

impl<T: Tables> Completer<T> {
    pub(super) fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Forgets all that depends on the node `slot`, or on later ones.
    pub(super) fn forget_from(&mut self, slot: usize) {
        self.blocks.truncate(slot / BLOCK as usize);
    }

    /// The highest junction for each target that has one, after any of `tops`.
    pub(crate) fn junctions(
        &mut self,
        stacks: Stacks<'_>,
        tops: &[Top],
        completions: Completions<'_>,
    ) -> Junctions<T> {
        let mut search = Search::<T>::new();
        Junction::on_top(stacks, tops, |junction| search.add(junction));
        self.run(&mut search, stacks, completions);
        // A search that is short is cheaper to repeat than to remember.
        if search.crossings.len() > 2 {
            // From the bottom up, each of these searches ends in the next block.
            for &cause in search.crossings.iter().rev() {
                let mut partial = Search::<T>::new();
                partial.add(cause);
                self.run(&mut partial, stacks, completions);
                self.remember(cause, &partial.found);
            }
        }
        search.found
    }

    fn run(&self, search: &mut Search<T>, stacks: Stacks<'_>, completions: Completions<'_>) {
        while let Some(junction) = search.next() {
            let mut is_known = false;
            for effect in self.effects(junction) {
                search.record(effect);
                is_known = true;
            }
            if is_known {
                continue;
            }
            search.record(junction);
            let mut complete = |shape| {
                for &below in Self::pop(stacks, junction, shape).iter() {
                    let next = Junction::above(below, T::goto(stacks.state(below), shape.head));
                    let is_crossing = next.block() < junction.block();
                    if is_crossing && self.effects(next).next().is_none() && !search.has(next) {
                        search.crossings.push(next);
                    }
                    search.add(next);
                }
            };
            match junction.target {
                Target::Enter(state) => completions(state, &mut complete),
                Target::Reduce(production) => complete(T::shape(production)),
            }
        }
    }

    /// The nodes below the symbols of `shape`, of which the last is that of `junction`.
    fn pop(stacks: Stacks<'_>, junction: Junction, shape: Shape) -> Nodes<T> {
        let mut nodes = Nodes::<T>::default();
        if let Some(below) = junction.below() {
            nodes.push(below);
        }
        for _ in 1..shape.length {
            let mut lower = Nodes::<T>::default();
            for below in nodes.iter().flat_map(|&node| stacks.below(node)) {
                if lower.len() < MOST_WAYS && !lower.contains(&below) {
                    lower.push(below);
                }
            }
            nodes = lower;
        }
        nodes
    }

    /// What is remembered of a search from `cause`.
    fn effects(&self, cause: Junction) -> impl Iterator<Item = Junction> {
        let block = self.blocks.get(cause.block());
        let all = block.into_iter().flat_map(|block| block.iter());
        all.filter(move |it| it.cause == cause).map(|it| it.effect)
    }

    fn remember(&mut self, cause: Junction, effects: &[Junction]) {
        while self.blocks.len() <= cause.block() {
            self.blocks.push_owned(List::default());
        }
        if self.effects(cause).next().is_none() {
            for &effect in effects {
                self.blocks[cause.block()].push(Consequence { cause, effect });
            }
        }
    }
}

impl<T: Tables> Search<T> {
    fn new() -> Self {
        Self {
            pending: List::default(),
            visited: List::default(),
            found: List::default(),
            crossings: List::default(),
        }
    }

    fn has(&self, junction: Junction) -> bool {
        self.pending.contains(&junction) || self.visited.contains(&junction)
    }

    fn add(&mut self, junction: Junction) {
        if self.pending.len() < MOST_WAYS && !self.has(junction) {
            self.pending.push(junction);
        }
    }

    /// Takes out the highest pending junction. So none is reached again once its depth is left.
    fn next(&mut self) -> Option<Junction> {
        let last = self.pending.len().checked_sub(1)?;
        let highest = (0..=last).max_by_key(|&index| self.pending[index].depth)?;
        self.pending.swap(highest, last);
        let junction = self.pending[last];
        self.pending.truncate(last);
        if self.visited.iter().all(|it| it.depth > junction.depth) {
            self.visited.clear();
        }
        self.visited.push(junction);
        Some(junction)
    }

    fn record(&mut self, junction: Junction) {
        match self
            .found
            .iter_mut()
            .find(|it| it.target == junction.target)
        {
            Some(known) => known.depth = known.depth.max(junction.depth),
            None => self.found.push(junction),
        }
    }
}
