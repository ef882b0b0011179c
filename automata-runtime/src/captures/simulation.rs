//! Finds the groups of a match by running an NFA (Pike, 1987).
//!
//! Idea: a *thread* is one way of matching the text so far, with a position for each tag. All
//! threads read each symbol together, in order of preference.
//! Invariant: no two threads are at one node. They would have the same future, so the first stays.
//! Cost: the length of the match, times the number of nodes, times the number of tags.
//!
//! A match that is short enough is left to the pattern's shortcut or to backtracking, which are
//! quicker.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::backtracking::Backtracker;
use super::groups::Groups;
use super::nfa::NfaTable;
use super::nodes::Node;
use super::subject::Subject;
use super::table::UNSET;
use crate::Span;
use crate::lexer::Source;

enum Task {
    Visit(usize),
    /// Takes back a tag, once all that lies behind it has been visited.
    Restore {
        tag: usize,
        value: usize,
    },
}

/// The memory for running one NFA, which serves for match after match.
pub(crate) struct Simulation {
    nfa: &'static NfaTable,
    /// The threads that wait for the next symbol. Each is its node, and then its tags.
    threads: Vec<usize>,
    /// Those that waited for the symbol before.
    earlier_threads: Vec<usize>,
    /// The tags of the thread that is being followed.
    tags: Vec<usize>,
    tasks: Vec<Task>,
    /// For each node, the latest round that has visited it. There is a round for each position.
    visited_in: Vec<u64>,
    round: u64,
    backtracker: Backtracker,
    places: Vec<Option<Span>>,
}

impl Simulation {
    #[inline]
    pub(crate) fn new(nfa: &'static NfaTable) -> Self {
        Self {
            nfa,
            threads: Vec::new(),
            earlier_threads: Vec::new(),
            tags: vec![UNSET; 2 * nfa.names.len()],
            tasks: Vec::new(),
            visited_in: Vec::new(),
            round: 0,
            backtracker: Backtracker::default(),
            places: vec![None; nfa.names.len()],
        }
    }

    /// The groups of the part `whole` of `source`, if the NFA matches that.
    pub(crate) fn groups<'s, S: Source + ?Sized>(
        &mut self,
        source: &'s S,
        whole: Span,
    ) -> Option<Groups<'s, '_, S>> {
        self.run(Subject {
            preceding: &[],
            haystack: source.bytes(),
            start: whole.start,
            end: whole.end,
        })?;
        Some(Groups {
            source,
            offset: 0,
            whole,
            places: &self.places,
            names: self.nfa.names,
        })
    }

    /// Fills `places`, or returns `None` if the subject does not match.
    #[inline]
    fn run(&mut self, subject: Subject) -> Option<()> {
        if let Some(shortcut) = self.nfa.shortcut
            && shortcut(subject, &mut self.places).is_some()
        {
            return Some(());
        }
        self.tags.fill(UNSET);
        if Backtracker::suits(self.nfa, subject) {
            self.backtracker.run(self.nfa, subject, &mut self.tags)?;
        } else {
            self.run_threads(subject)?;
        }
        for (place, ends) in self.places.iter_mut().zip(self.tags.chunks(2)) {
            *place = (ends[1] != UNSET).then_some(ends[0]..ends[1]);
        }
        Some(())
    }

    /// Sets `tags`, which must all be unset, or returns `None` if the subject does not match.
    #[inline]
    fn run_threads(&mut self, subject: Subject) -> Option<()> {
        let mut at = subject.start;
        self.threads.clear();
        self.visited_in.resize(self.nfa.node_count, 0);
        self.round += 1;
        self.follow(self.nfa.start, subject, at);
        while at < subject.end && !self.threads.is_empty() {
            let (symbol, length) = self.nfa.first_symbol(&subject.bytes()[at..])?;
            at += length;
            self.read(symbol, subject, at);
        }

        let mut threads = self.threads.chunks(1 + self.tags.len());
        let winner = threads.find(|thread| matches!(self.nfa.node(thread[0]), Node::Accept))?;
        self.tags.copy_from_slice(&winner[1..]);
        Some(())
    }

    /// Moves all threads over `symbol`, which ends at `at`.
    #[inline]
    fn read(&mut self, symbol: usize, subject: Subject, at: usize) {
        mem::swap(&mut self.threads, &mut self.earlier_threads);
        self.threads.clear();
        self.round += 1;
        let tag_count = self.tags.len();
        for thread in (0..self.earlier_threads.len()).step_by(1 + tag_count) {
            if let Node::Read { ranges, next } = self.nfa.node(self.earlier_threads[thread])
                && self.nfa.contains(ranges, symbol)
            {
                let tags = &self.earlier_threads[thread + 1..][..tag_count];
                self.tags.copy_from_slice(tags);
                self.follow(next, subject, at);
            }
        }
    }

    /// Adds a thread for each node that reads or accepts, and that `first` leads to at `at`.
    #[inline]
    fn follow(&mut self, first: usize, subject: Subject, at: usize) {
        self.tasks.push(Task::Visit(first));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Visit(id) if self.visited_in[id] == self.round => {}
                Task::Visit(id) => self.visit(id, subject, at),
                Task::Restore { tag, value } => self.tags[tag] = value,
            }
        }
    }

    #[inline]
    fn visit(&mut self, id: usize, subject: Subject, at: usize) {
        self.visited_in[id] = self.round;
        match self.nfa.node(id) {
            Node::Accept | Node::Read { .. } => {
                self.threads.push(id);
                self.threads.extend_from_slice(&self.tags);
            }
            Node::Branch { choices } => {
                for place in choices.rev() {
                    self.tasks.push(Task::Visit(self.nfa.number(place)));
                }
            }
            Node::Tag { tag, next } => {
                let value = mem::replace(&mut self.tags[tag], at);
                self.tasks.push(Task::Restore { tag, value });
                self.tasks.push(Task::Visit(next));
            }
            Node::Assert { test, next } => {
                if self.nfa.tests[test].holds(subject, at) {
                    self.tasks.push(Task::Visit(next));
                }
            }
        }
    }
}
