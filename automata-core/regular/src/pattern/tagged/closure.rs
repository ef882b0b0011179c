//! The ε-closure of a list of threads, in order of preference.
//!
//! A *thread* is one way of matching the text so far: a node of the NFA, and a value for each tag.
//! Where two threads reach the same node they have the same future, so only the first goes on.

use regex_syntax::hir::Look;

use super::nfa::{Node, NodeId, TaggedNfa};

/// The value of a tag that was passed at the current position. Any other value says which of the
/// tag's registers holds its position.
pub(super) const HERE: u32 = u32::MAX;

/// What is known about the current position.
#[derive(Clone, Copy)]
pub(super) struct Knowledge {
    /// Whether the match ends here. Otherwise another symbol follows.
    pub(super) is_ending: bool,
    /// The bits of the assertions that hold.
    pub(super) holding: u32,
    /// The bits of those that fail.
    pub(super) failing: u32,
}

impl Knowledge {
    /// The same, with the answer to one more test.
    pub(super) fn with(mut self, look: Look, holds: bool) -> Self {
        if holds {
            self.holding |= look.as_repr();
        } else {
            self.failing |= look.as_repr();
        }
        self
    }

    fn answer(self, look: Look) -> Option<bool> {
        if self.holding & look.as_repr() != 0 {
            return Some(true);
        }
        let is_ruled_out = look == Look::End && !self.is_ending;
        (is_ruled_out || self.failing & look.as_repr() != 0).then_some(false)
    }
}

/// The closure depends on this assertion, which has not been tested yet.
pub(super) struct Untested(pub(super) Look);

enum Task {
    Visit(NodeId),
    /// Takes back a tag, once all that lies behind it has been visited.
    Restore {
        tag: usize,
        value: u32,
    },
}

pub(super) struct Closure<'a> {
    nfa: &'a TaggedNfa,
    /// For each node, the latest search that has visited it.
    visited_in: Box<[u32]>,
    search: u32,
    pub(super) steps: usize,
}

impl<'a> Closure<'a> {
    pub(super) fn new(nfa: &'a TaggedNfa) -> Self {
        Self {
            nfa,
            visited_in: vec![0; nfa.nodes.len()].into(),
            search: 0,
            steps: 0,
        }
    }

    /// The threads that `threads` lead to and that read a symbol, or the one that accepts if the
    /// match is ending. Threads lie end to end, each as its node and then its values.
    pub(super) fn of(&mut self, threads: &[u32], known: Knowledge) -> Result<Vec<u32>, Untested> {
        let nfa = self.nfa;
        // Leaving out the other nodes saves testing the `\b` of `\w+\b` at every letter.
        let is_useful: &[bool] = if known.is_ending {
            &nfa.can_end
        } else {
            &nfa.can_read
        };
        self.search += 1;
        let mut reached = Vec::new();
        let mut values = Vec::new();
        let mut tasks = Vec::new();
        for thread in threads.chunks(nfa.keeps_tag.len() + 1) {
            values.clear();
            values.extend_from_slice(&thread[1..]);
            tasks.push(Task::Visit(thread[0]));
            while let Some(task) = tasks.pop() {
                self.steps += 1;
                let id = match task {
                    Task::Visit(id) => id as usize,
                    Task::Restore { tag, value } => {
                        values[tag] = value;
                        continue;
                    }
                };
                if !is_useful[id] || self.visited_in[id] == self.search {
                    continue;
                }
                self.visited_in[id] = self.search;
                if let Node::Read { .. } | Node::Accept = nfa.nodes[id] {
                    reached.push(id as NodeId);
                    reached.extend_from_slice(&values);
                } else {
                    follow(&nfa.nodes[id], known, &mut values, &mut tasks)?;
                }
            }
        }
        self.steps += reached.len();
        Ok(reached)
    }
}

/// Adds the tasks for the ε-moves of `node`, with the preferred one on top.
fn follow(
    node: &Node,
    known: Knowledge,
    values: &mut [u32],
    tasks: &mut Vec<Task>,
) -> Result<(), Untested> {
    match *node {
        Node::Accept | Node::Read { .. } => {}
        Node::Branch(ref choices) => {
            for &choice in choices.iter().rev() {
                tasks.push(Task::Visit(choice));
            }
        }
        Node::Tag { tag, next } => {
            let tag = tag as usize;
            let value = std::mem::replace(&mut values[tag], HERE);
            tasks.push(Task::Restore { tag, value });
            tasks.push(Task::Visit(next));
        }
        Node::Assert { look, next } => {
            if known.answer(look).ok_or(Untested(look))? {
                tasks.push(Task::Visit(next));
            }
        }
    }
    Ok(())
}
