//! A growing list, made of what `core` can say about `Vec`.

use core::ops::{Deref, DerefMut};

/// A `Vec` that generated code names for us, so that this crate needs no feature for it.
pub trait Heap<T>: Clone + Default + Extend<T> + DerefMut<Target = [T]> {}

impl<T, V: Clone + Default + Extend<T> + DerefMut<Target = [T]>> Heap<T> for V {}

#[derive(Clone, Debug, Default)]
pub(super) struct List<V> {
    cells: V,
    pub(super) length: usize,
}

impl<T, V: Extend<T> + DerefMut<Target = [T]>> List<V> {
    #[inline]
    pub(super) fn push(&mut self, item: T) {
        match self.cells.get_mut(self.length) {
            Some(cell) => *cell = item,
            None => self.cells.extend([item]),
        }
        self.length += 1;
    }
}

impl<T, V: Deref<Target = [T]>> Deref for List<V> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.cells[..self.length]
    }
}

impl<T, V: DerefMut<Target = [T]>> DerefMut for List<V> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.cells[..self.length]
    }
}
