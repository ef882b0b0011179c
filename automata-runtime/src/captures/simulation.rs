//! Finds the groups of a match by running an NFA (Pike, 1987).
//!
//! Idea: a *thread* is one way of matching the text so far, with a position for each tag. All
//! threads read each symbol together, in order of preference.
//! Invariant: no two threads are at one node. They would have the same future, so the first stays.
//! Cost: the length of the match, times the number of nodes, times the number of tags.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::groups::Groups;
use super::nfa::NfaTable;
use super::subject::Subject;
use super::table::UNSET;
use crate::Span;
use crate::engine::{LONGEST_CHARACTER, entry};
use crate::lexer::Source;

const NUMBERS_IN_A_NODE: usize = 3;

/// A node of an [`NfaTable`]. A list is given as the places of its items.
enum Node {
    Accept,
    Read { ranges: Range<usize>, next: usize },
    Branch { choices: Range<usize> },
    Tag { tag: usize, next: usize },
    Assert { test: usize, next: usize },
}

impl NfaTable {
    #[inline]
    fn number(&self, place: usize) -> usize {
        entry(self.numbers, self.width, place) as usize
    }

    #[inline]
    fn node(&self, id: usize) -> Node {
        let place = NUMBERS_IN_A_NODE * id;
        let argument = self.number(place + 1);
        let next = self.number(place + 2);
        let list = || argument + 1..argument + 1 + self.number(argument);
        match self.number(place) {
            0 => Node::Accept,
            1 => Node::Read {
                ranges: list(),
                next,
            },
            2 => Node::Branch { choices: list() },
            3 => Node::Tag {
                tag: argument,
                next,
            },
            _ => Node::Assert {
                test: argument,
                next,
            },
        }
    }

    /// Whether `symbol` lies in one of the `ranges`, by binary search.
    #[inline]
    fn contains(&self, ranges: Range<usize>, symbol: usize) -> bool {
        let mut low = 0;
        let mut high = ranges.len() / 2;
        while low < high {
            let middle = low.midpoint(high);
            let place = ranges.start + 2 * middle;
            if symbol < self.number(place) {
                high = middle;
            } else if symbol > self.number(place + 1) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }

    /// The symbol that `bytes` begin with and its length, unless it is malformed.
    #[inline]
    fn first_symbol(&self, bytes: &[u8]) -> Option<(usize, usize)> {
        if !self.reads_characters || bytes[0].is_ascii() {
            return Some((bytes[0].into(), 1));
        }
        let head = &bytes[..bytes.len().min(LONGEST_CHARACTER)];
        let character = head.utf8_chunks().next()?.valid().chars().next()?;
        Some((character as usize, character.len_utf8()))
    }
}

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
            visited_in: vec![0; nfa.node_count],
            round: 0,
            places: Vec::new(),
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
        let mut at = subject.start;
        self.threads.clear();
        self.tags.fill(UNSET);
        self.round += 1;
        self.follow(self.nfa.start, subject, at);
        while at < subject.end && !self.threads.is_empty() {
            let (symbol, length) = self.nfa.first_symbol(&subject.bytes()[at..])?;
            at += length;
            self.read(symbol, subject, at);
        }

        let mut threads = self.threads.chunks(1 + self.tags.len());
        let winner = threads.find(|thread| matches!(self.nfa.node(thread[0]), Node::Accept))?;
        let place = |ends: &[usize]| (ends[1] != UNSET).then_some(ends[0]..ends[1]);
        self.places.clear();
        self.places.extend(winner[1..].chunks(2).map(place));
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
