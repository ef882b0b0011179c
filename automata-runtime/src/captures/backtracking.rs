//! Finds the groups of a match by trying the ways through an NFA one after the other.
//!
//! Idea: the preferred way is followed until it fails, and then the latest choice is taken back.
//! Invariant: no node is visited twice at one position, since it would fail again.
//! Cost: a bit and at most one step for each node and position, so it is only for short matches.

use alloc::vec::Vec;
use core::mem;

use super::nfa::NfaTable;
use super::nodes::Node;
use super::subject::Subject;

/// The most pairs of a node and a position.
const MOST_VISITS: u32 = 1 << 21;

/// What is left to do if the current way fails.
enum Task {
    Try { node: usize, at: usize },
    Restore { tag: usize, value: usize },
}

/// The memory for backtracking, which serves for match after match.
#[derive(Default)]
pub(super) struct Backtracker {
    tasks: Vec<Task>,
    /// For each position of the match, a bit for each node.
    visited: Vec<u8>,
}

impl Backtracker {
    /// Whether the memory for this match would be small.
    #[inline]
    pub(super) fn suits(nfa: &NfaTable, subject: Subject) -> bool {
        let visits = (subject.text().len() + 1).checked_mul(nfa.node_count);
        visits.is_some_and(|visits| visits as u64 <= u64::from(MOST_VISITS))
    }

    /// Sets `tags`, which must all be unset, or returns `None` if the subject does not match.
    #[inline]
    pub(super) fn run(
        &mut self,
        nfa: &NfaTable,
        subject: Subject,
        tags: &mut [usize],
    ) -> Option<()> {
        let visits = (subject.text().len() + 1) * nfa.node_count;
        self.visited.clear();
        self.visited.resize(visits.div_ceil(8), 0);
        self.tasks.clear();
        self.tasks.push(Task::Try {
            node: nfa.start,
            at: subject.start,
        });
        loop {
            match self.tasks.pop()? {
                Task::Restore { tag, value } => tags[tag] = value,
                Task::Try { node, at } => {
                    if self.follow(nfa, subject, tags, node, at).is_some() {
                        return Some(());
                    }
                }
            }
        }
    }

    /// Follows the preferred way from a node, and notes the others. Returns `None` if it fails.
    #[inline]
    fn follow(
        &mut self,
        nfa: &NfaTable,
        subject: Subject,
        tags: &mut [usize],
        mut id: usize,
        mut at: usize,
    ) -> Option<()> {
        let bytes = subject.bytes();
        loop {
            self.visit((at - subject.start) * nfa.node_count + id)?;
            id = match nfa.node(id) {
                Node::Accept => return (at == bytes.len()).then_some(()),
                Node::Read { ranges, next } => {
                    let (symbol, length) = nfa.first_symbol(&bytes[at..])?;
                    at += length;
                    nfa.contains(ranges, symbol).then_some(next)?
                }
                Node::Branch { mut choices } => {
                    let preferred = choices.next()?;
                    for place in choices.rev() {
                        let node = nfa.number(place);
                        self.tasks.push(Task::Try { node, at });
                    }
                    nfa.number(preferred)
                }
                Node::Tag { tag, next } => {
                    let value = mem::replace(&mut tags[tag], at);
                    self.tasks.push(Task::Restore { tag, value });
                    next
                }
                Node::Assert { test, next } => {
                    nfa.tests[test].holds(subject, at).then_some(next)?
                }
            };
        }
    }

    /// Notes a visit. Returns `None` if it is not the first.
    #[inline]
    fn visit(&mut self, index: usize) -> Option<()> {
        let bits = &mut self.visited[index / 8];
        let bit = 1 << (index % 8);
        let is_first = *bits & bit == 0;
        *bits |= bit;
        is_first.then_some(())
    }
}
