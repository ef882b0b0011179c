//! A list that grows and shrinks, made of what `core` can say about `Vec`.

use core::ops::{Deref, DerefMut};

/// A list fills at most this many cells ahead, so that it touches little memory that it never uses.
const MOST_NEW_CELLS: usize = 256;
/// It fills at least this many, so that a short list allocates only once.
const FEWEST_NEW_CELLS: usize = 8;

/// A `Vec<T>`. Generated code names the type, so that this crate needs no feature for it.
pub trait Growable<T>: Default + Extend<T> + DerefMut<Target = [T]> {}

impl<T, V: Default + Extend<T> + DerefMut<Target = [T]>> Growable<T> for V {}

/// A [`Growable`] with clones of `items`.
pub(crate) fn collected<T: Clone, V: Growable<T>>(items: &[T]) -> V {
    let mut list = V::default();
    list.extend(items.iter().cloned());
    list
}

/// A value on the heap that is made when it is first needed. `V` is a [`Growable`] of that value.
#[derive(Default)]
pub(crate) struct Lazy<V>(V);

impl<T: Default, V: Extend<T> + DerefMut<Target = [T]>> Lazy<V> {
    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.first()
    }

    #[inline(always)]
    pub(crate) fn get_or_make(&mut self) -> &mut T {
        if self.0.is_empty() {
            self.make();
        }
        &mut self.0[0]
    }

    #[cold]
    #[inline(never)]
    fn make(&mut self) {
        self.0.extend([T::default()]);
    }
}

impl<T: Clone, V: Default + Extend<T> + DerefMut<Target = [T]>> Clone for Lazy<V> {
    fn clone(&self) -> Self {
        Self(collected(&self.0))
    }
}

/// A [`Growable`] that can also shrink. It derefs to a slice of its items.
///
/// Removed items stay in their cells until others overwrite them, so this suits plain data only.
#[derive(Clone, Debug, Default)]
pub(crate) struct List<V> {
    cells: V,
    length: usize,
}

impl<T, V: Extend<T> + DerefMut<Target = [T]>> List<V> {
    #[inline(always)]
    pub(crate) fn push(&mut self, item: T)
    where
        T: Copy,
    {
        match self.cells.get_mut(self.length) {
            Some(cell) => *cell = item,
            None => self.add_cells(item),
        }
        self.length += 1;
    }

    #[cold]
    #[inline(never)]
    fn add_cells(&mut self, item: T)
    where
        T: Copy,
    {
        let count = self.length.clamp(FEWEST_NEW_CELLS, MOST_NEW_CELLS);
        self.cells.extend(core::iter::repeat_n(item, count));
    }

    /// Pushes an item that cannot be copied. It is dropped only when it is overwritten.
    #[inline(always)]
    pub(crate) fn push_owned(&mut self, item: T) {
        match self.cells.get_mut(self.length) {
            Some(cell) => *cell = item,
            None => self.cells.extend([item]),
        }
        self.length += 1;
    }

    /// A copy of the item at `index`. This checks one bound, where indexing the slice checks two.
    #[inline(always)]
    pub(crate) fn at(&self, index: usize) -> T
    where
        T: Copy,
    {
        debug_assert!(index < self.length);
        self.cells[index]
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T>
    where
        T: Copy,
    {
        let item = *self.cells.get(self.length.wrapping_sub(1))?;
        self.length -= 1;
        Some(item)
    }

    /// A clone, for code that does not know that `V` is `Clone`.
    pub(crate) fn duplicate(&self) -> Self
    where
        T: Clone,
        V: Default,
    {
        Self {
            cells: collected(self),
            length: self.length,
        }
    }

    /// Replaces the items by copies of `items`.
    #[inline]
    pub(crate) fn set(&mut self, items: &[T])
    where
        T: Copy,
    {
        self.clear();
        for &item in items {
            self.push(item);
        }
    }

    /// Appends copies of `item` until there are at least `length` items.
    pub(crate) fn pad(&mut self, length: usize, item: T)
    where
        T: Copy,
    {
        while self.length < length {
            self.push(item);
        }
    }

    /// Keeps at most the first `length` items.
    #[inline(always)]
    pub(crate) fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.length = 0;
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.length == 0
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
