//! A stack that is on the heap if there is one, and otherwise has a fixed depth.

use super::error::LexError;

/// How deep modes and blocks can nest without the feature `alloc`. [`LexError::TooDeep`] names it.
pub(super) const NESTING_DEPTH: usize = 128;

/// A stack on the heap, which ignores `DEPTH`.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub(super) struct Stack<T, const DEPTH: usize>(alloc::vec::Vec<T>);

#[cfg(feature = "alloc")]
impl<T, const DEPTH: usize> Stack<T, DEPTH> {
    pub(super) fn push(&mut self, item: T) -> Result<(), LexError> {
        self.0.push(item);
        Ok(())
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub(super) fn items(&self) -> &[T] {
        &self.0
    }

    pub(super) fn items_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T: PartialEq, const DEPTH: usize> PartialEq for Stack<T, DEPTH> {
    fn eq(&self, other: &Self) -> bool {
        self.items() == other.items()
    }
}

/// A stack with room for `DEPTH` items.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Debug)]
pub(super) struct Stack<T, const DEPTH: usize> {
    room: [T; DEPTH],
    len: usize,
}

#[cfg(not(feature = "alloc"))]
impl<T: Default, const DEPTH: usize> Default for Stack<T, DEPTH> {
    fn default() -> Self {
        Self {
            room: core::array::from_fn(|_| T::default()),
            len: 0,
        }
    }
}

#[cfg(not(feature = "alloc"))]
impl<T, const DEPTH: usize> Stack<T, DEPTH> {
    pub(super) fn push(&mut self, item: T) -> Result<(), LexError> {
        let slot = self.room.get_mut(self.len).ok_or(LexError::TooDeep)?;
        *slot = item;
        self.len += 1;
        Ok(())
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub(super) fn items(&self) -> &[T] {
        &self.room[..self.len]
    }

    pub(super) fn items_mut(&mut self) -> &mut [T] {
        &mut self.room[..self.len]
    }
}
