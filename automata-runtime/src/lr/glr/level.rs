//! All the reductions that one terminal calls for, on all stacks at once.
//!
//! Idea: a reduction pops one symbol at a time, and each [`Pop`] is made only once, however many
//! readings come to it (Lang, 1974). Two readings that do come to the same one have derived the
//! same text in two ways. That is the only place where an ambiguity shows.
//!
//! The nodes that are made for this terminal form a *level*. Only they can still get edges. An
//! empty symbol leads from one of them to another, so a pop may pass a node before it has all its
//! edges. The pop therefore stays on a list of that node, and follows each edge that comes later.
//! This does the job of the right-nulled reductions of RNGLR (Scott and Johnstone, 2006), but with
//! the ordinary tables, which the plain LR loop can share.
//!
//! Cost: for n tokens there are O(n) nodes with O(n) edges each. A level follows each edge at most
//! once for each position in the grammar, so a parse takes O(n³) steps at worst.

use super::forest::{Label, Tree, TreeId};
use super::graph::{Edge, EdgeId, Graph, NodeId, Stacks, Symbol, Top};
use super::seen::{Key, Seen};
use crate::lr::list::List;
use crate::lr::tables::{Action, Production, State, Tables, Target, Terminal};

/// The end of a node's list of waiting pops.
const NO_MORE: u32 = u32::MAX;

/// Is told of each tree that a level derives.
pub(super) trait Recorder {
    /// Whether it only asks if the terminal can be taken. Its tree ids are then not the forest's,
    /// and the level stops at the first reading that takes the terminal.
    const IS_PROBE: bool;

    /// The id that the next tree gets.
    fn next_id(&self) -> TreeId;

    /// Takes the first derivation of a part, and returns what stands for it.
    fn add_part(&mut self, tree: Tree) -> TreeId;

    /// Takes the first derivation of a nonterminal that leads from `below` to `target`. Returns
    /// what stands for it, or `None` if the level need not go on from there.
    fn add_symbol(&mut self, tree: Tree, below: NodeId, target: Target) -> Option<TreeId>;

    /// Takes one more derivation of what `id` stands for.
    fn add_rival(&mut self, id: TreeId, tree: Tree);

    /// Whether a probe has its answer.
    fn is_satisfied(&self) -> bool {
        false
    }
}

/// A reduction that has popped its symbols down to `node`.
#[derive(Clone, Copy)]
struct Pop {
    node: NodeId,
    production: Production,
    /// How many symbols are still to be popped.
    remaining: u32,
    /// The symbol that was popped last. It is nothing while only the top symbol has been popped.
    first: TreeId,
    /// The symbols after that one.
    rest: TreeId,
}

impl Pop {
    /// The reduction by `production` after it has popped `symbol`, which is its last.
    #[inline(always)]
    fn of_last(symbol: Symbol, production: Production, length: u32) -> Self {
        Self {
            node: symbol.below,
            production,
            remaining: length - 1,
            first: TreeId::NOTHING,
            rest: symbol.tree,
        }
    }

    /// The same reduction, one symbol further down. Its symbols so far must all be in `rest`.
    #[inline(always)]
    fn through(self, edge: Edge) -> Self {
        Self {
            node: edge.below,
            remaining: self.remaining - 1,
            first: edge.tree,
            ..self
        }
    }

    #[inline(always)]
    fn tree(self, label: Label) -> Tree {
        Tree {
            label,
            first: self.first,
            rest: self.rest,
        }
    }
}

/// A node of the level.
#[derive(Clone, Copy)]
struct OpenNode {
    state: State,
    edge: Edge,
    /// The first of the pops that have passed it.
    waiting: u32,
}

#[derive(Clone, Copy)]
struct Waiting {
    pop: Pop,
    next: u32,
}

/// The nodes and edges that are being made. They are numbered after those of the graph.
pub(super) struct Level<T: Tables> {
    nodes: List<T::Vec<OpenNode>>,
    edges: List<T::Vec<Edge>>,
    /// The pops to be made, in order. It also keeps those that have been made.
    queue: List<T::Vec<Pop>>,
    waiting: List<T::Vec<Waiting>>,
    seen: Seen<T>,
    /// The readings that have taken the terminal. After the end of the input, there is at most one.
    pub(super) tops: List<T::Vec<Top>>,
    /// How many pops have ever been made, plus what its owner counts as steps.
    pub(super) steps: u64,
}

impl<T: Tables> Default for Level<T> {
    fn default() -> Self {
        Self {
            nodes: List::default(),
            edges: List::default(),
            queue: List::default(),
            waiting: List::default(),
            seen: Seen::default(),
            tops: List::default(),
            steps: 0,
        }
    }
}

impl<T: Tables> Level<T> {
    /// Drops the nodes. Until then, each run can go on from the tops of the one before.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        self.waiting.clear();
    }

    /// Feeds `terminal` to the readings at `tops`.
    ///
    /// With no terminal, it makes only the forced reductions, and each reading ends in a node.
    #[inline(always)]
    pub(super) fn run<R: Recorder>(
        &mut self,
        stacks: Stacks<'_>,
        tops: &[Top],
        terminal: Option<Terminal>,
        recorder: &mut R,
    ) {
        self.queue.clear();
        self.tops.clear();
        self.seen.begin_round();
        let mut run = Run {
            level: self,
            stacks,
            first_node: stacks.node_count(),
            terminal,
            recorder,
        };
        run.all(tops);
    }

    /// Moves the nodes into `graph`.
    #[inline]
    pub(super) fn close(&mut self, graph: &mut Graph<T>, trunk: &[u32]) {
        for &edge in self.edges.iter() {
            graph.add_edge(edge);
        }
        for node in self.nodes.iter() {
            graph.add_with_edges(trunk, node.state, node.edge);
        }
        self.clear();
    }

    /// The topmost tree below `node` that this level has derived and that is no leaf, if any.
    pub(super) fn tree_below(&self, stacks: Stacks<'_>, mut node: NodeId) -> Option<TreeId> {
        loop {
            let index = node.0.checked_sub(stacks.node_count())?;
            let edge = self.nodes[index as usize].edge;
            if !edge.tree.is_leaf() {
                return Some(edge.tree);
            }
            node = edge.below;
        }
    }
}

/// The work on one level.
struct Run<'a, T: Tables, R> {
    level: &'a mut Level<T>,
    stacks: Stacks<'a>,
    /// The number of the level's first node.
    first_node: u32,
    terminal: Option<Terminal>,
    recorder: &'a mut R,
}

impl<T: Tables, R: Recorder> Run<'_, T, R> {
    #[inline(always)]
    fn all(&mut self, tops: &[Top]) {
        for &top in tops {
            match top {
                Top::Node(node) => self.start_in(node),
                Top::Symbol(symbol) => {
                    if let Some(pop) = self.push(symbol) {
                        self.level.queue.push(pop);
                    }
                }
            }
        }
        let mut done = 0;
        let mut steps = 0;
        while done < self.level.queue.len() {
            if R::IS_PROBE && (!self.level.tops.is_empty() || self.recorder.is_satisfied()) {
                break;
            }
            let mut pop = self.level.queue.at(done);
            done += 1;
            loop {
                steps += 1;
                let next = if pop.remaining == 0 {
                    self.complete(pop)
                } else {
                    self.descend(pop)
                };
                match next {
                    Some(next) => pop = next,
                    None => break,
                }
            }
        }
        self.level.steps += steps;
    }

    /// Takes the actions of a node that is in the graph already.
    fn start_in(&mut self, node: NodeId) {
        let Some(terminal) = self.terminal else {
            self.level.tops.push(Top::Node(node));
            return;
        };
        let action = T::action(self.state(node), terminal);
        for &branch in action.branches::<T>() {
            match branch {
                Action::Reduce(production) => self.reduce_in(node, production),
                _ => self.act_in(node, branch),
            }
        }
    }

    /// Goes on after `symbol`. Returns the pop that comes next, if that is all there is to do.
    #[inline(always)]
    fn push(&mut self, symbol: Symbol) -> Option<Pop> {
        let production = match symbol.target {
            Target::Reduce(production) => production,
            Target::Enter(state) => {
                let Some(terminal) = self.terminal else {
                    if let Some(node) = self.attach(symbol, state) {
                        self.level.tops.push(Top::Node(node));
                    }
                    return None;
                };
                match T::action(state, terminal) {
                    Action::Reject => return None,
                    Action::Reduce(production) if T::shape(production).length > 0 => production,
                    action => {
                        self.enter(symbol, state, action);
                        return None;
                    }
                }
            }
        };
        let length = T::shape(production).length;
        Some(Pop::of_last(symbol, production, length))
    }

    /// Takes each branch of `action` in `state`, which `symbol` leads to.
    #[inline(never)]
    fn enter(&mut self, symbol: Symbol, state: State, action: Action) {
        let branches = action.branches::<T>();
        let mut needs_node = false;
        for &branch in branches {
            match popping::<T>(branch) {
                Some((production, length)) => {
                    let pop = Pop::of_last(symbol, production, length);
                    self.level.queue.push(pop);
                }
                None => needs_node = true,
            }
        }
        // The other branches do not depend on what lies below, so they are taken once for a node.
        if needs_node && let Some(node) = self.attach(symbol, state) {
            for &branch in branches {
                if popping::<T>(branch).is_none() {
                    self.act_in(node, branch);
                }
            }
        }
    }

    #[inline(always)]
    fn act_in(&mut self, node: NodeId, action: Action) {
        let top = match action {
            Action::Shift(state) => Top::after(node, Target::Enter(state)),
            Action::ShiftAndReduce(production) => Top::after(node, Target::Reduce(production)),
            Action::Accept => Top::Node(node),
            Action::Reduce(production) => return self.reduce_in(node, production),
            Action::Reject | Action::Fork(_) => return,
        };
        self.level.tops.push(top);
    }

    #[inline]
    fn reduce_in(&mut self, node: NodeId, production: Production) {
        self.level.queue.push(Pop {
            node,
            production,
            remaining: T::shape(production).length,
            first: TreeId::NOTHING,
            rest: TreeId::NOTHING,
        });
    }

    /// Makes `symbol` an edge of the level's node in `state`. Returns that node if it is new.
    #[inline(always)]
    fn attach(&mut self, symbol: Symbol, state: State) -> Option<NodeId> {
        let level = &mut *self.level;
        let mut edge = Edge {
            below: symbol.below,
            tree: symbol.tree,
            next: EdgeId::NONE,
        };
        let new_index = level.nodes.len() as u32;
        let key = Key::new(u32::MAX, state.0, 0);
        let Some(index) = level.seen.get_or_insert(key, new_index) else {
            level.nodes.push(OpenNode {
                state,
                edge,
                waiting: NO_MORE,
            });
            return Some(NodeId(self.first_node + new_index));
        };

        let node = &mut level.nodes[index as usize];
        edge.next = node.edge.next;
        node.edge.next = EdgeId((self.stacks.edges.len() + level.edges.len()) as u32);
        level.edges.push(edge);
        let mut next = node.waiting;
        while next != NO_MORE {
            let waiting = level.waiting.at(next as usize);
            level.queue.push(waiting.pop.through(edge));
            next = waiting.next;
        }
        None
    }

    /// Pushes the head of a production whose symbols have all been popped.
    #[inline(always)]
    fn complete(&mut self, pop: Pop) -> Option<Pop> {
        let head = T::shape(pop.production).head;
        let tree = pop.tree(Label::whole(pop.production));
        if self.is_rival(Key::new(pop.node.0, head.0, 0), tree) {
            return None;
        }
        let target = T::goto(self.state(pop.node), head);
        let tree = self.recorder.add_symbol(tree, pop.node, target)?;
        self.push(Symbol {
            below: pop.node,
            target,
            tree,
        })
    }

    /// Pops one more symbol, along each edge of the pop's node.
    #[inline(always)]
    fn descend(&mut self, mut pop: Pop) -> Option<Pop> {
        if !pop.first.is_nothing() {
            let tree = pop.tree(Label::part(pop.production));
            if self.is_rival(Key::new(pop.node.0, pop.production.0, pop.remaining), tree) {
                return None;
            }
            pop.rest = self.recorder.add_part(tree);
        }
        let first = if pop.node.0 >= self.first_node {
            self.wait_at_node(pop)
        } else {
            Self::as_recorded(self.stacks.node(pop.node).edge)
        };
        let mut next = first.next;
        while next.is_some() {
            let edge = self.edge(next);
            self.level.queue.push(pop.through(edge));
            next = edge.next;
        }
        if R::IS_PROBE {
            // Readings take turns, so one that fails far down cannot delay a quick answer.
            self.level.queue.push(pop.through(first));
            return None;
        }
        Some(pop.through(first))
    }

    /// Leaves `pop` at its node, which is in the level. Returns that node's first edge.
    fn wait_at_node(&mut self, pop: Pop) -> Edge {
        let level = &mut *self.level;
        let node = &mut level.nodes[(pop.node.0 - self.first_node) as usize];
        let next = node.waiting;
        node.waiting = level.waiting.len() as u32;
        level.waiting.push(Waiting { pop, next });
        node.edge
    }

    /// Whether the work called `key` has been done already, with another derivation than `tree`.
    #[inline(always)]
    fn is_rival(&mut self, key: Key, tree: Tree) -> bool {
        let new = self.recorder.next_id();
        match self.level.seen.get_or_insert(key, new.0) {
            Some(earlier) => {
                self.recorder.add_rival(TreeId(earlier), tree);
                true
            }
            None => false,
        }
    }

    #[inline(always)]
    fn state(&self, node: NodeId) -> State {
        if node.0 >= self.first_node {
            let index = node.0 - self.first_node;
            self.level.nodes.at(index as usize).state
        } else {
            self.stacks.node(node).state
        }
    }

    #[inline(always)]
    fn edge(&self, id: EdgeId) -> Edge {
        let closed = self.stacks.edges;
        if (id.0 as usize) < closed.len() {
            Self::as_recorded(closed[id.0 as usize])
        } else {
            self.level.edges.at(id.0 as usize - closed.len())
        }
    }

    /// An edge of the graph as the recorder may see it. A probe must not see the forest's ids.
    #[inline(always)]
    fn as_recorded(mut edge: Edge) -> Edge {
        if R::IS_PROBE {
            edge.tree = TreeId::STACKED;
        }
        edge
    }
}

/// The production and its length, if `action` is a reduction that pops something.
#[inline(always)]
fn popping<T: Tables>(action: Action) -> Option<(Production, u32)> {
    let Action::Reduce(production) = action else {
        return None;
    };
    let length = T::shape(production).length;
    (length > 0).then_some((production, length))
}
