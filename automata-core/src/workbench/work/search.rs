//! Breadth-first search over configurations, each of which is written as a list of numbers.
//!
//! Configurations are numbered in the order in which they are found. So the queue of a
//! breadth-first search is simply every number from `next` on, and needs no storage of its own.

use super::answers::Refusal;
use super::fuel::Fuel;
use crate::kernel::intern::Interner;

/// The number of the configuration in which the search starts.
const START: u32 = 0;

/// A search that visits each configuration once, and remembers how it first reached it.
pub(crate) struct Search {
    seen: Interner,
    /// For each configuration, how it was first reached. The start's entry means nothing.
    origins: Vec<Origin>,
    /// One more than the number of the configuration that is being visited.
    next: u32,
}

#[derive(Clone, Copy)]
struct Origin {
    parent: u32,
    /// The caller's number for the move that led from the parent.
    by: u32,
}

impl Search {
    pub(crate) fn new(start: &[u32]) -> Self {
        let mut seen = Interner::new();
        seen.intern(start);
        let unused = Origin {
            parent: START,
            by: 0,
        };
        Self {
            seen,
            origins: vec![unused],
            next: START,
        }
    }

    /// Copies the next configuration of the queue to `into`, and returns its number.
    pub(crate) fn pop(&mut self, into: &mut Vec<u32>) -> Option<u32> {
        if self.next as usize >= self.seen.len() {
            return None;
        }
        Some(self.visit(self.next, into))
    }

    /// Copies configuration `id` to `into`. This replaces `pop` in a search with its own order.
    pub(crate) fn visit(&mut self, id: u32, into: &mut Vec<u32>) -> u32 {
        into.clear();
        into.extend_from_slice(self.seen.get(id));
        self.next = id + 1;
        id
    }

    /// The number of configurations that have been found.
    pub(crate) fn len(&self) -> usize {
        self.seen.len()
    }

    /// Adds what move `by` makes of the configuration that is being visited. Returns its number.
    pub(crate) fn push(
        &mut self,
        by: usize,
        configuration: &[u32],
        fuel: &mut Fuel,
    ) -> Result<u32, Refusal> {
        // Each number of the configuration is hashed once and copied once.
        fuel.spend(Fuel::ENTRY + 2 * configuration.len())?;
        let (id, is_new) = self.seen.intern(configuration);
        if is_new {
            self.origins.push(Origin {
                parent: self.next - 1,
                by: by as u32,
            });
        }
        Ok(id)
    }

    /// The moves from the start to `id`, each with the configuration that it leads to.
    pub(crate) fn path(&self, mut id: u32) -> Vec<(usize, &[u32])> {
        let mut path = Vec::new();
        while id != START {
            let origin = self.origins[id as usize];
            path.push((origin.by as usize, self.seen.get(id)));
            id = origin.parent;
        }
        path.reverse();
        path
    }
}
