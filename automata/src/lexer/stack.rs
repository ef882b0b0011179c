//! A stack on the heap if there is one, and else of a fixed depth.

use super::LexError;

#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub(super) struct Stack<T>(alloc::vec::Vec<T>);

#[cfg(feature = "alloc")]
impl<T> Stack<T> {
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
}

#[cfg(not(feature = "alloc"))]
#[derive(Clone, Debug)]
pub(super) struct Stack<T> {
    items: [T; 128],
    len: usize,
}

#[cfg(not(feature = "alloc"))]
impl<T: Default> Default for Stack<T> {
    fn default() -> Self {
        Self {
            items: core::array::from_fn(|_| T::default()),
            len: 0,
        }
    }
}

#[cfg(not(feature = "alloc"))]
impl<T> Stack<T> {
    pub(super) fn push(&mut self, item: T) -> Result<(), LexError> {
        *self.items.get_mut(self.len).ok_or(LexError::TooDeep)? = item;
        self.len += 1;
        Ok(())
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub(super) fn items(&self) -> &[T] {
        &self.items[..self.len]
    }
}
