//! Thompson's construction, with tags and assertions.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};

use super::alphabet::{Alphabet, Partition, Unit, ranges_of};
use super::tags::{Side, Tags, groups_of};
use crate::intern::Interner;
use crate::pattern::operators::Operators;
use crate::pattern::utf8::Utf8Trie;
use crate::regular::Nfa;
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

/// An NFA may have this many nodes for each state that the budget allows a DFA: most only branch.
const NODES_PER_STATE: usize = 4;

/// An index of the nodes of an NFA.
pub(super) type NodeId = u32;

/// A state of an NFA with tags.
#[derive(Clone, Debug)]
pub enum Node {
    /// The text matches if it ends here.
    Accept,
    /// Reads a symbol.
    Read {
        /// The number of the set that must hold the symbol.
        set: u32,
        /// The node that follows.
        next: NodeId,
    },
    /// Goes on at any of these nodes. An earlier one is preferred.
    Branch(Vec<NodeId>),
    /// Notes the position.
    Tag {
        /// The tag whose value it becomes.
        tag: u32,
        /// The node that follows.
        next: NodeId,
    },
    /// Tests an assertion.
    Assert {
        /// What must hold at the position.
        look: Look,
        /// The node that follows.
        next: NodeId,
    },
}

impl Node {
    fn successors(&self) -> &[NodeId] {
        match self {
            Self::Accept => &[],
            Self::Branch(choices) => choices,
            Self::Read { next, .. } | Self::Tag { next, .. } | Self::Assert { next, .. } => {
                std::slice::from_ref(next)
            }
        }
    }
}

/// An NFA that is meant to be run as it is. Group 1 begins at tag 0 and ends at tag 1, group 2
/// has the tags 2 and 3, and so on.
#[derive(Clone, Debug)]
pub struct GroupNfa {
    /// Its states.
    pub nodes: Vec<Node>,
    /// The node at which it begins.
    pub start: NodeId,
    /// What a symbol is.
    pub unit: Unit,
    /// Each set lists the first and the last symbol of each of its ranges, in order.
    pub sets: Vec<Vec<u32>>,
}

impl GroupNfa {
    pub(super) fn of(hir: &Hir, budget: Budget) -> Result<Self, Exceeded> {
        let count = groups_of(hir).last().map_or(0, |group| group.number);
        let numbers = (1..=count).collect_vec();
        let tags = Tags::at_every_side(&numbers);
        let mut builder = Builder::new(hir, &tags, budget);
        let accept = builder.add(Node::Accept);
        let start = builder.fragment(hir, accept)?;
        let sets = (0..builder.sets.len() as u32).map(|set| builder.sets.get(set).to_vec());
        Ok(Self {
            sets: sets.collect_vec(),
            nodes: builder.nodes,
            start,
            unit: builder.unit,
        })
    }
}

/// An NFA with all that determinization needs to know about it.
pub(super) struct TaggedNfa {
    pub(super) nodes: Vec<Node>,
    pub(super) start: NodeId,
    pub(super) alphabet: Alphabet,
    pub(super) classes_of_sets: Vec<Vec<u32>>,
    /// For each tag and node, whether a match can go on from there and keep the tag's value.
    pub(super) keeps_tag: Vec<Vec<bool>>,
    /// For each node, whether a symbol can be read from there on.
    pub(super) can_read: Vec<bool>,
    /// For each node, whether a match can end from there with nothing more read.
    pub(super) can_end: Vec<bool>,
}

impl TaggedNfa {
    pub(super) fn of(hir: &Hir, tags: &Tags, budget: Budget) -> Result<Self, Exceeded> {
        let mut builder = Builder::new(hir, tags, budget);
        let accept = builder.add(Node::Accept);
        let start = builder.fragment(hir, accept)?;
        let nodes = builder.nodes;
        budget.check(0, nodes.len().saturating_mul(tags.count))?;

        let paths = Paths::of(&nodes);
        let accepts = |node: &Node| matches!(node, Node::Accept);
        let reads = |node: &Node| matches!(node, Node::Read { .. });
        let mut keeps_tag = Vec::new();
        for own in 0..tags.count as u32 {
            let overwrites = |node: &Node| matches!(node, Node::Tag { tag, .. } if *tag == own);
            keeps_tag.push(paths.leading_to(&accepts, &overwrites));
        }
        let can_read = paths.leading_to(&reads, &|_| false);
        let can_end = paths.leading_to(&accepts, &reads);
        let partition = Partition::of(builder.unit, &builder.sets);
        Ok(Self {
            nodes,
            start,
            alphabet: partition.alphabet,
            classes_of_sets: partition.classes_of_sets,
            keeps_tag,
            can_read,
            can_end,
        })
    }
}

/// The nodes with their moves reversed.
struct Paths<'a> {
    nodes: &'a [Node],
    predecessors: Vec<Vec<usize>>,
}

impl<'a> Paths<'a> {
    fn of(nodes: &'a [Node]) -> Self {
        let mut predecessors = vec![Vec::new(); nodes.len()];
        for (from, node) in nodes.iter().enumerate() {
            for &to in node.successors() {
                predecessors[to as usize].push(from);
            }
        }
        Self {
            nodes,
            predecessors,
        }
    }

    /// For each node, whether a path with no barrier on it leads from there to a goal.
    fn leading_to(
        &self,
        is_goal: &dyn Fn(&Node) -> bool,
        is_barrier: &dyn Fn(&Node) -> bool,
    ) -> Vec<bool> {
        let mut leads = vec![false; self.nodes.len()];
        let all = 0..self.nodes.len();
        let mut pending = all.filter(|&node| is_goal(&self.nodes[node])).collect_vec();
        while let Some(node) = pending.pop() {
            if !leads[node] && !is_barrier(&self.nodes[node]) {
                leads[node] = true;
                pending.extend_from_slice(&self.predecessors[node]);
            }
        }
        leads
    }
}

/// Each method adds nodes that match something and go on to `next`, and returns the first.
struct Builder<'a> {
    nodes: Vec<Node>,
    sets: Interner,
    unit: Unit,
    tags: &'a Tags<'a>,
    budget: Budget,
    steps: usize,
}

impl<'a> Builder<'a> {
    fn new(hir: &Hir, tags: &'a Tags<'a>, budget: Budget) -> Self {
        Self {
            nodes: Vec::new(),
            sets: Interner::new(),
            unit: Unit::of(hir),
            tags,
            budget,
            steps: 0,
        }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    fn tag(&mut self, group: u32, side: Side, next: NodeId) -> NodeId {
        match self.tags.at(group, side) {
            Some(tag) => self.add(Node::Tag { tag, next }),
            None => next,
        }
    }

    /// `ranges` has the first and the last symbol of each range.
    fn read(&mut self, ranges: &[u32], next: NodeId) -> NodeId {
        self.steps += ranges.len();
        let (set, _) = self.sets.intern(ranges);
        self.add(Node::Read { set, next })
    }

    fn text(&mut self, text: &[u8], mut next: NodeId) -> NodeId {
        for symbol in self.unit.symbols_of(text).into_iter().rev() {
            next = self.read(&[symbol, symbol], next);
        }
        next
    }

    fn class(&mut self, class: &Class, next: NodeId) -> NodeId {
        match class {
            Class::Unicode(class) if self.unit == Unit::Byte => self.encoded(class, next),
            _ => self.read(&ranges_of(class), next),
        }
    }

    /// Reads a character of `class` byte by byte.
    fn encoded(&mut self, class: &ClassUnicode, next: NodeId) -> NodeId {
        let mut trie = Nfa::new();
        let exit = trie.add_state(None, &[], &[]);
        let root = Utf8Trie::of(class).copy_into(&mut trie, exit);
        // Each state of the trie comes after all those that it leads to.
        let mut node_of = vec![next];
        for state in trie.states().skip(1) {
            let mut choices = Vec::new();
            for edge in trie.edges(state) {
                let to = node_of[edge.to.index()];
                choices.push(self.read(&[edge.first.0, edge.last.0], to));
            }
            node_of.push(self.add(Node::Branch(choices)));
        }
        node_of[root.index()]
    }
}

impl Operators<'_> for Builder<'_> {
    type State = NodeId;

    fn fragment(&mut self, hir: &Hir, mut next: NodeId) -> Result<NodeId, Exceeded> {
        self.steps += 1;
        let states = self.nodes.len() / NODES_PER_STATE;
        self.budget.check(states, self.steps)?;
        Ok(match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => self.text(&literal.0, next),
            HirKind::Class(class) => self.class(class, next),
            &HirKind::Look(look) => self.add(Node::Assert { look, next }),
            HirKind::Capture(capture) => {
                next = self.tag(capture.index, Side::End, next);
                next = self.fragment(&capture.sub, next)?;
                self.tag(capture.index, Side::Start, next)
            }
            HirKind::Concat(parts) => self.sequence(parts, next)?,
            HirKind::Alternation(choices) => self.alternation(choices, next)?,
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    fn branch(&mut self, choices: &[NodeId]) -> NodeId {
        self.add(Node::Branch(choices.to_vec()))
    }

    fn redirect(&mut self, branch: NodeId, choices: &[NodeId]) {
        self.nodes[branch as usize] = Node::Branch(choices.to_vec());
    }
}
