//! Runs tables that may have conflicts, by taking every action that precedence has left.
//!
//! Idea: the graph-structured stack of Tomita (1985). A node is a state with edges to the nodes
//! that can lie below it, so all stacks together take polynomial room. Nodes that are made for one
//! terminal and have the same state are one node.
//!
//! Invariant: a node does not change once [`Recognizer::advance`] has returned. So the same tops
//! can be advanced by different terminals, and a search can branch without copying.
//!
//! Cost: polynomial in the input. The work is counted, and the caller sets a limit.

use crate::context_free::terminal_set::{Terminal, TerminalSet};
use crate::lr::automaton::StateId;
use crate::lr::conflict::paths::Paths;
use crate::lr::items::ProductionId;
use crate::lr::tables::Tables;
use crate::vectors::CollectVec;

/// The recognizer has passed its limit of steps.
pub(super) struct OutOfSteps;

/// A node, by its position in [`Recognizer::nodes`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(usize);

/// The top nodes of all stacks. Without any, the input has been rejected.
pub(super) type Tops = Vec<NodeId>;

struct Node {
    state: StateId,
    below: Vec<NodeId>,
    /// The last search for ancestors that reached this node, by its number.
    mark: usize,
}

/// The nodes that are being made for one terminal.
struct Level {
    tops: Tops,
    /// Nodes before this position belong to earlier levels.
    first_node: usize,
    /// Whether a node that was already there has got another edge.
    has_new_edge: bool,
}

pub(super) struct Recognizer<'a> {
    tables: &'a Tables,
    nodes: Vec<Node>,
    /// For each state, the position of the last node that was made for it.
    latest: Vec<usize>,
    searches: usize,
    pub(super) steps: usize,
    pub(super) limit: usize,
    /// Set when a stack ends because `nonassoc` forbids a terminal. The caller clears it.
    pub(super) has_met_nonassoc: bool,
}

impl<'a> Recognizer<'a> {
    pub(super) fn new(tables: &'a Tables) -> Self {
        Self {
            tables,
            nodes: Vec::new(),
            latest: vec![usize::MAX; tables.states.len()],
            searches: 0,
            steps: 0,
            limit: 0,
            has_met_nonassoc: false,
        }
    }

    /// A recognizer that begins with every stack there is. Its graph is the automaton, backwards.
    pub(super) fn with_all_stacks(paths: &Paths<'a>) -> Self {
        let mut recognizer = Self::new(paths.tables);
        for (state, sources) in StateId::first(paths.sources.len()).zip(&paths.sources) {
            let below = sources.iter().map(|&source| Self::any_stack(source));
            recognizer.add_node(state, below.collect_vec());
        }
        recognizer
    }

    /// After [`Recognizer::with_all_stacks`], the top of all the stacks that end in `state`.
    pub(super) fn any_stack(state: StateId) -> NodeId {
        NodeId(state.index())
    }

    /// The stack that holds just the start state `start`.
    pub(super) fn start(&mut self, start: StateId) -> Tops {
        vec![self.add_node(start, Vec::new())]
    }

    /// Whether some choice of actions shifts all of `input`, whose last terminal is the end.
    pub(super) fn accepts(
        &mut self,
        start: StateId,
        input: &[Terminal],
    ) -> Result<bool, OutOfSteps> {
        let mut tops = self.start(start);
        for &terminal in input {
            tops = self.advance(&tops, terminal)?;
        }
        Ok(!tops.is_empty())
    }

    /// The terminals on which one of `tops` has an action.
    pub(super) fn expected(&self, tops: &[NodeId]) -> TerminalSet {
        let mut terminals = TerminalSet::default();
        for top in tops {
            let row = &self.tables.rows[self.nodes[top.0].state.index()];
            terminals.add_all(&row.shifted);
            for lookaheads in &row.lookaheads {
                terminals.add_all(lookaheads);
            }
        }
        terminals
    }

    /// Takes all the reductions that `terminal` allows, and then shifts it.
    pub(super) fn advance(
        &mut self,
        tops: &[NodeId],
        terminal: Terminal,
    ) -> Result<Tops, OutOfSteps> {
        let tables = self.tables;
        let mut level = self.level(tops.to_vec());
        let mut done = 0;
        while let Some(&top) = level.tops.get(done) {
            self.steps += 1;
            if self.steps > self.limit {
                return Err(OutOfSteps);
            }
            let state = self.nodes[top.0].state;
            if tables.rows[state.index()].forbidden.contains(terminal) {
                self.has_met_nonassoc = true;
            } else {
                for (production, lookaheads) in tables.reductions(state) {
                    if lookaheads.contains(terminal) {
                        self.reduce_into(&mut level, top, production);
                    }
                }
            }
            done += 1;
            // A new edge opens new paths for the reductions that were taken before it.
            if done == level.tops.len() && level.has_new_edge {
                level.has_new_edge = false;
                done = 0;
            }
        }
        Ok(self.shift(&level.tops, terminal))
    }

    /// Shifts `terminal` on those of `tops` that can, without reducing first.
    pub(super) fn shift(&mut self, tops: &[NodeId], terminal: Terminal) -> Tops {
        let mut level = self.level(Vec::new());
        for &top in tops {
            let state = self.nodes[top.0].state.index();
            if self.tables.rows[state].shifted.contains(terminal) {
                let target = self.tables.states[state].target(terminal.into());
                self.push(&mut level, target, top);
            }
        }
        level.tops
    }

    /// Takes just the reduction by `production`.
    pub(super) fn reduce(&mut self, top: NodeId, production: ProductionId) -> Tops {
        let mut level = self.level(Vec::new());
        self.reduce_into(&mut level, top, production);
        level.tops
    }

    fn level(&self, tops: Tops) -> Level {
        Level {
            tops,
            first_node: self.nodes.len(),
            has_new_edge: false,
        }
    }

    fn reduce_into(&mut self, level: &mut Level, top: NodeId, production: ProductionId) {
        let items = &self.tables.items;
        let mut exposed = vec![top];
        for _ in items.body(production) {
            exposed = self.one_below(&exposed);
        }
        for node in exposed {
            let state = &self.tables.states[self.nodes[node.0].state.index()];
            self.push(level, state.target(items.head(production)), node);
        }
    }

    /// The nodes right below `nodes`, each once.
    fn one_below(&mut self, nodes: &[NodeId]) -> Vec<NodeId> {
        self.searches += 1;
        let mut found = Vec::new();
        for node in nodes {
            for edge in 0..self.nodes[node.0].below.len() {
                self.steps += 1;
                let below = self.nodes[node.0].below[edge];
                if self.nodes[below.0].mark != self.searches {
                    self.nodes[below.0].mark = self.searches;
                    found.push(below);
                }
            }
        }
        found
    }

    /// Puts `state` on top of `below`, in the node that `level` has for it or in a new one.
    fn push(&mut self, level: &mut Level, state: StateId, below: NodeId) {
        self.steps += 1;
        let latest = self.latest[state.index()];
        if !(level.first_node..self.nodes.len()).contains(&latest) {
            level.tops.push(self.add_node(state, vec![below]));
            return;
        }
        let edges = &mut self.nodes[latest].below;
        // Scanning the edges is cheap beside the other steps, but it is not free.
        self.steps += edges.len() / 8;
        if !edges.contains(&below) {
            edges.push(below);
            level.has_new_edge = true;
        }
    }

    fn add_node(&mut self, state: StateId, below: Vec<NodeId>) -> NodeId {
        self.latest[state.index()] = self.nodes.len();
        self.nodes.push(Node {
            state,
            below,
            mark: 0,
        });
        NodeId(self.nodes.len() - 1)
    }
}
