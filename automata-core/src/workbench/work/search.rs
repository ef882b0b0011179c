//! Breadth-first search over configurations that are written as numbers.

use super::{Fuel, Refusal};
use crate::kernel::intern::Interner;

/// Each configuration is visited once, and remembers how it was first reached.
pub(crate) struct Search {
    seen: Interner,
    /// The configuration before, and the move from it.
    parents: Vec<(u32, u32)>,
    next: u32,
}

impl Search {
    pub(crate) fn new(start: &[u32]) -> Self {
        let mut seen = Interner::new();
        seen.intern(start);
        Self {
            seen,
            parents: vec![(0, 0)],
            next: 0,
        }
    }

    /// Copies the next configuration to `into`, and returns its number.
    pub(crate) fn pop(&mut self, into: &mut Vec<u32>) -> Option<u32> {
        ((self.next as usize) < self.seen.len()).then(|| self.visit(self.next, into))
    }

    /// As `pop`, for a search that keeps an order of its own.
    pub(crate) fn visit(&mut self, id: u32, into: &mut Vec<u32>) -> u32 {
        into.clear();
        into.extend_from_slice(self.seen.get(id));
        self.next = id + 1;
        id
    }

    pub(crate) fn len(&self) -> usize {
        self.seen.len()
    }

    /// Adds a successor of the configuration that was popped last, and returns its number.
    pub(crate) fn push(
        &mut self,
        by: usize,
        configuration: &[u32],
        fuel: &mut Fuel,
    ) -> Result<u32, Refusal> {
        fuel.spend(Fuel::ENTRY + 2 * configuration.len())?;
        let (id, is_new) = self.seen.intern(configuration);
        self.parents
            .extend(is_new.then_some((self.next - 1, by as u32)));
        Ok(id)
    }

    /// The moves from the start to `id`, each with the configuration that it leads to.
    pub(crate) fn path(&self, mut id: u32) -> Vec<(usize, &[u32])> {
        let mut path = Vec::new();
        while id != 0 {
            let (parent, by) = self.parents[id as usize];
            path.push((by as usize, self.seen.get(id)));
            id = parent;
        }
        path.reverse();
        path
    }
}
