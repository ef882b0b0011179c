//! Parse trees from Earley's chart.
//!
//! Idea: each item keeps the first two causes for which it was made. Following first causes down
//! from the start symbol gives one tree. The word has a second tree exactly if some item on the way
//! has a second cause.
//! Invariant: a first cause refers only to older items, so the tree is finite even if a nonterminal
//! derives itself.
//! Cost: that of the chart without its shortcuts. A rule is completed only where FOLLOW allows the
//! next symbol, which keeps the usual right-recursive lists linear.

use super::chart::{Cause, Chart, Purpose};
use super::dotted_rules::{Dot, DottedRules};
use super::item_set::{EarleyItem, Insertion};
use crate::kernel::BitSet;
use crate::kernel::context_free::{First, follow};
use crate::workbench::grammar::{ContextFree, START, Tree};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal};

/// The steps that it costs each time that an item is made. Storing a new one costs more.
const CAUSE_PRICE: usize = 3;

impl ContextFree {
    /// Parses `word`. The result has no tree if the grammar does not derive the word, one tree if
    /// that is the only one, and two different trees if the word is ambiguous.
    ///
    /// # Errors
    /// If the work outgrows the limit of steps, or a tree outgrows the limit of size.
    pub fn parse(&self, word: &[Symbol], limits: Limits) -> Result<Vec<Tree>, Refusal> {
        let parser = ForestParser::new(self);
        match parser.parse(word, &mut limits.fuel())? {
            Some(forest) => forest.trees(limits),
            None => Ok(Vec::new()),
        }
    }
}

/// A grammar that is prepared for parsing many words.
pub(crate) struct ForestParser<'a> {
    grammar: &'a ContextFree,
    rules: DottedRules,
    /// The FOLLOW sets, which save useless completions. A huge grammar does without them.
    follow: Option<Vec<BitSet>>,
}

/// The items of the chart of a word that the grammar derives.
pub(crate) struct Forest<'a> {
    parser: &'a ForestParser<'a>,
    nodes: Vec<Node>,
    /// The item which says that the start symbol derives the whole word.
    root: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct NodeId(usize);

/// An item of the chart.
struct Node {
    dot: Dot,
    first_cause: Cause<NodeId>,
    second_cause: Option<Cause<NodeId>>,
}

/// The purpose of keeping every item with its causes.
struct Recording<'a> {
    follow: Option<&'a [BitSet]>,
    nodes: Vec<Node>,
    /// The index in `nodes` of the first item of the present set.
    set_start: usize,
}

impl Purpose for Recording<'_> {
    type Node = NodeId;

    const TAKES_SHORTCUTS: bool = false;

    fn may_complete(&self, nonterminal: u32, lookahead: usize) -> bool {
        self.follow
            .is_none_or(|follow| follow[nonterminal as usize].contains(lookahead))
    }

    fn begin_set(&mut self) {
        self.set_start = self.nodes.len();
    }

    fn node(&self, number: u32) -> NodeId {
        NodeId(self.set_start + number as usize)
    }

    fn record(
        &mut self,
        dot: Dot,
        insertion: Insertion,
        cause: Cause<NodeId>,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal> {
        match insertion {
            Insertion::New(_) => {
                self.nodes.push(Node {
                    dot,
                    first_cause: cause,
                    second_cause: None,
                });
                // Only the grammar's own rules are paid for, and not the chart's `S' -> S`.
                if dot > Dot::ACCEPTING {
                    fuel.spend(CAUSE_PRICE + Fuel::ENTRY)?;
                }
                Ok(())
            }
            Insertion::Repeated(number) => {
                let NodeId(index) = self.node(number);
                self.nodes[index].second_cause.get_or_insert(cause);
                fuel.spend(CAUSE_PRICE)
            }
        }
    }
}

impl<'a> ForestParser<'a> {
    pub(crate) fn new(grammar: &'a ContextFree) -> Self {
        let (numbered, symbols) = grammar.numbered();
        let follow = grammar
            .has_small_lookahead_sets()
            .then(|| follow(&numbered, &First::of(&numbered)));
        Self {
            grammar,
            rules: DottedRules::new(&numbered, symbols),
            follow,
        }
    }

    /// Returns the forest of `word`, or `None` if the grammar does not derive it.
    pub(crate) fn parse(
        &self,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Result<Option<Forest<'_>>, Refusal> {
        let mut recording = Recording {
            follow: self.follow.as_deref(),
            nodes: Vec::new(),
            set_start: 0,
        };
        let Some(last_set) = Chart::fill(&self.rules, &mut recording, word, fuel)? else {
            return Ok(None);
        };
        let whole_word = EarleyItem {
            dot: self.rules.derived(START),
            origin: 0,
        };
        let number = last_set
            .find(whole_word)
            .expect("the chart accepts only once the start symbol is derived");
        Ok(Some(Forest {
            parser: self,
            root: recording.node(number),
            nodes: recording.nodes,
        }))
    }
}

impl Forest<'_> {
    pub(crate) fn is_ambiguous(&self) -> bool {
        self.find_fork().is_some()
    }

    /// Returns the first tree, and a second one if the word has more.
    pub(crate) fn trees(&self, limits: Limits) -> Result<Vec<Tree>, Refusal> {
        let mut trees = vec![self.tree(None, limits)?];
        if let Some(fork) = self.find_fork() {
            trees.push(self.tree(Some(fork), limits)?);
        }
        Ok(trees)
    }

    /// Finds an item of the first tree that has a second cause.
    fn find_fork(&self) -> Option<NodeId> {
        let mut is_seen = vec![false; self.nodes.len()];
        let mut pending = vec![self.root];
        while let Some(id) = pending.pop() {
            let node = &self.nodes[id.0];
            if node.second_cause.is_some() {
                return Some(id);
            }
            if is_seen[id.0] {
                continue;
            }
            is_seen[id.0] = true;
            match node.first_cause {
                Cause::Predicted => {}
                Cause::Scanned { before } => pending.push(before),
                Cause::Completed { before, child } => pending.extend([child, before]),
                Cause::Derived { rule } => pending.push(rule),
            }
        }
        None
    }

    /// Builds the tree of first causes, except that it takes the second cause of `fork`. It does so
    /// only on its first visit there, since a second cause can lead back to its own item.
    fn tree(&self, mut fork: Option<NodeId>, limits: Limits) -> Result<Tree, Refusal> {
        let mut cause_of = |id: NodeId| {
            let node = &self.nodes[id.0];
            match node.second_cause {
                Some(second_cause) if fork == Some(id) => {
                    fork = None;
                    second_cause
                }
                _ => node.first_cause,
            }
        };
        let grammar = self.parser.grammar;
        let mut tree = Tree::new(grammar);
        let mut pending = vec![(self.root, Tree::ROOT)];
        while let Some((derived, tree_node)) = pending.pop() {
            let Cause::Derived { rule: mut item } = cause_of(derived) else {
                unreachable!("a nonterminal is derived only by a complete rule");
            };
            let rule = self.parser.rules.rule_of(self.nodes[item.0].dot);
            let children = tree.expand(tree_node, &grammar.rules[rule].body);
            limits.check_size("the parse tree", children.end)?;

            // Move the dot back from the end of the rule, one child at a time.
            for tree_child in children.rev() {
                item = match cause_of(item) {
                    Cause::Scanned { before } => before,
                    Cause::Completed { before, child } => {
                        pending.push((child, tree_child));
                        before
                    }
                    _ => unreachable!("the dot has moved over each symbol before it"),
                };
            }
        }
        Ok(tree)
    }
}
