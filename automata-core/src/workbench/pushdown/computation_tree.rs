//! The tree of all computations of a pushdown automaton on one word.
//!
//! Idea: grow the tree breadth first, so that a branch that never ends cannot hide the others, and
//! then write it depth first. A configuration that is in the tree already is not followed again.
//! Cost: ε-moves that push can make the tree infinite, so such a branch is cut, and so is the whole
//! tree at a fixed number of configurations. Each cut is marked.

use std::collections::HashSet;

use super::search::ShowStack;
use super::{CounterMachine, Move, Pda, START};
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// The most configurations that are followed.
const MOST_NODES: usize = 10_000;

impl Pda {
    /// Writes every computation on `word` to `steps`, as a tree of instantaneous descriptions.
    pub fn computation_tree(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) {
        let show_stack = |stack: &[Symbol]| self.stack_symbols.show(stack);
        Tree::grow(self, word, limits).write(&show_stack, steps);
    }
}

impl CounterMachine {
    /// Writes every computation as [`Pda::computation_tree`] does, with the counters as numbers.
    pub fn computation_tree(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) {
        let show_value = |stack: &[Symbol]| (stack.len() - 1).to_string();
        Tree::grow(&self.to_pda(), word, limits).write(&show_value, steps);
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    state: u32,
    /// How many symbols of the word have been read.
    position: usize,
    stacks: Vec<Word>,
}

impl Configuration {
    fn height(&self) -> usize {
        self.stacks.iter().map(Vec::len).sum()
    }

    fn after(&self, by: &Move, word: &[Symbol]) -> Option<Self> {
        if !word[self.position..].starts_with(by.read.as_slice()) {
            return None;
        }
        let mut stacks = Vec::new();
        for (stack, (pop, push)) in self.stacks.iter().zip(&by.stacks) {
            stacks.push([push.as_slice(), stack.strip_prefix(pop.as_slice())?].concat());
        }
        Some(Self {
            state: by.to,
            position: self.position + by.read.as_slice().len(),
            stacks,
        })
    }

    /// Whether it is `earlier` again, but for more symbols under the tops of the stacks.
    fn repeats_higher(&self, earlier: &Self) -> bool {
        let mut both = self.stacks.iter().zip(&earlier.stacks);
        let have_same_tops = both.all(|(own, other)| own.first() == other.first());
        self.state == earlier.state && have_same_tops && self.height() > earlier.height()
    }
}

/// Why a configuration has the children that it has.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    Followed,
    Repeated,
    KeepsPushing,
    BeyondLimit,
}

struct Node {
    configuration: Configuration,
    parent: Option<usize>,
    children: Vec<usize>,
    status: Status,
}

struct Tree<'a> {
    pda: &'a Pda,
    word: &'a [Symbol],
    nodes: Vec<Node>,
    seen: HashSet<Configuration>,
}

impl<'a> Tree<'a> {
    fn grow(pda: &'a Pda, word: &'a [Symbol], limits: Limits) -> Self {
        let mut tree = Self {
            pda,
            word,
            nodes: Vec::new(),
            seen: HashSet::new(),
        };
        let start = Configuration {
            state: START,
            position: 0,
            stacks: pda.stacks.clone(),
        };
        tree.add(start, None);

        let moves_by_state = pda.moves_by_state();
        let mut fuel = limits.fuel();
        let mut next = 0;
        while next < tree.nodes.len() && tree.nodes.len() < MOST_NODES {
            let moves = &moves_by_state[tree.nodes[next].configuration.state as usize];
            if tree.follow(next, moves, &mut fuel).is_err() {
                break;
            }
            next += 1;
        }
        tree
    }

    fn add(&mut self, configuration: Configuration, parent: Option<usize>) {
        let is_new = self.seen.insert(configuration.clone());
        let number = self.nodes.len();
        if let Some(parent) = parent {
            self.nodes[parent].children.push(number);
        }
        self.nodes.push(Node {
            configuration,
            parent,
            children: Vec::new(),
            // A new node stays so if the limit is reached before its turn comes.
            status: if is_new {
                Status::BeyondLimit
            } else {
                Status::Repeated
            },
        });
    }

    fn follow(&mut self, number: usize, moves: &[usize], fuel: &mut Fuel) -> Result<(), Refusal> {
        if self.nodes[number].status == Status::Repeated {
            return Ok(());
        }
        if self.keeps_pushing(number, fuel)? {
            self.nodes[number].status = Status::KeepsPushing;
            return Ok(());
        }
        let present = self.nodes[number].configuration.clone();
        for &index in moves {
            let by = &self.pda.moves[index];
            fuel.spend(1 + by.stack_work())?;
            if let Some(next) = present.after(by, self.word) {
                // The configuration is kept twice, and each symbol takes four bytes.
                fuel.spend(4 * (Fuel::ENTRY + next.height()))?;
                self.add(next, Some(number));
            }
        }
        self.nodes[number].status = Status::Followed;
        Ok(())
    }

    /// Whether a branch has gone round a pushing cycle of ε-moves more often than there are symbols
    /// left to read. Fewer rounds may be needed, as they are for a left-recursive grammar.
    fn keeps_pushing(&self, number: usize, fuel: &mut Fuel) -> Result<bool, Refusal> {
        let node = &self.nodes[number];
        let present = &node.configuration;
        let mut rounds = 0;
        let mut ancestor = node.parent;
        while let Some(earlier) = ancestor.map(|number| &self.nodes[number])
            && earlier.configuration.position == present.position
        {
            fuel.spend(present.stacks.len())?;
            rounds += usize::from(present.repeats_higher(&earlier.configuration));
            ancestor = earlier.parent;
        }
        Ok(rounds > 1 + self.word.len() - present.position)
    }

    /// Lines are indented only where the machine has a choice, so a long computation stays narrow.
    fn write(&self, show_stack: ShowStack, steps: &mut Steps) {
        let is_final = self.pda.final_states();
        // Each entry is a node, what its line begins with, and what those of its children do.
        let mut pending = vec![(0, "  ".to_owned(), String::new())];
        while steps.is_on()
            && let Some((number, prefix, indent)) = pending.pop()
        {
            let node = &self.nodes[number];
            let description = self.describe(&node.configuration, show_stack);
            steps.line(|| format!("{prefix}{description}{}", self.outcome(node, &is_final)));
            // This is a stack, so the child that is to be written first is pushed last.
            for (index, &child) in node.children.iter().rev().enumerate() {
                let (fork, rail) = match (node.children.len(), index) {
                    (1, _) => ("", ""),
                    (_, 0) => ("└─", "  "),
                    _ => ("├─", "│ "),
                };
                let margin = if fork.is_empty() { "" } else { "  " };
                let prefix = format!("{indent}{margin}{fork}⊢ ");
                pending.push((child, prefix, format!("{indent}{margin}{rail}")));
            }
        }
    }

    fn outcome(&self, node: &Node, is_final: &[bool]) -> &'static str {
        let configuration = &node.configuration;
        let is_at_end = configuration.position == self.word.len();
        let has_right_stacks = !self.pda.accepts_by_empty_stack() || configuration.height() == 0;
        let accepts = is_at_end && is_final[configuration.state as usize] && has_right_stacks;
        match node.status {
            _ if accepts => "  accept",
            Status::Repeated => "  (as elsewhere)",
            Status::KeepsPushing => "  … (cut: ε-moves keep pushing)",
            Status::BeyondLimit => "  … (cut: the tree is too large)",
            Status::Followed if !node.children.is_empty() => "",
            Status::Followed if is_at_end => "  reject",
            Status::Followed => "  stuck",
        }
    }

    fn describe(&self, configuration: &Configuration, show_stack: ShowStack) -> String {
        let state = &self.pda.states[configuration.state as usize];
        let unread = self.pda.alphabet.show(&self.word[configuration.position..]);
        let stacks = configuration.stacks.iter().map(|stack| show_stack(stack));
        format!("({state}, {unread}, {})", joined(stacks, ", "))
    }
}
