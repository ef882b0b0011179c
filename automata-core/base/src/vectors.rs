//! Filling vectors from iterators, in ways that compile to little code.
//!
//! Every user compiles the macro. For each type of iterator, the standard `collect` and `extend`
//! bring about a dozen functions with them, and a chain with a closure is a type of its own. They
//! pay for that with speed only in optimized code, which a macro never is.
//!
//! ```
//! use automata_core_base::vectors::{CollectVec, PushAll};
//!
//! let mut squares = (1..3).map(|number| number * number).collect_vec();
//! squares.push_all([9, 16]);
//! assert_eq!(squares, [1, 4, 9, 16]);
//! ```

/// `collect`, for a vector.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        #[expect(clippy::while_let_on_iterator, reason = "`for` adds a function")]
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// `extend`, for a vector.
pub trait PushAll<T> {
    /// Pushes the items, in order.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
