//! How the typed view finds the children that have a label.
//!
//! Their kinds often tell them from the other children. Where they do not, the parser has set the
//! label's bit on them.

use core::fmt;
use core::iter::FusedIterator;

use super::kind::Kind;
use super::node::{Children, Node};

/// An iterator over the children that have one label, as values of the type `T`.
///
/// The typed view returns this for a label that can stand for several children.
///
/// ```
/// #[automata::automaton(tree, skip = " ")]
/// mod bits {
///     rules! {
///         Row -> digits:list("0" | "1", ",");
///     }
/// }
///
/// let tree = bits::tree("1, 0, 1");
/// let row = bits::ast::Row::cast(tree.root()).unwrap();
/// let digits: Vec<&str> = row.digits().map(|digit| digit.text()).collect();
/// assert_eq!(digits, ["1", "0", "1"]);
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Labelled<'t, K: Kind, T> {
    children: Children<'t, K>,
    /// The label's bit, or 0 if it needs none.
    mark: u16,
    /// The kinds that have the label. If there are none, `cast` alone decides.
    kinds: &'static [K],
    cast: fn(Node<'t, K>) -> Option<T>,
}

impl<'t, K: Kind, T> Labelled<'t, K, T> {
    /// `child` with its type, if it has the label.
    fn select(&self, child: Node<'t, K>) -> Option<T> {
        let has_label = !child.is_trivia()
            && !child.is_error()
            && child.__marks() & self.mark == self.mark
            && (self.kinds.is_empty() || self.kinds.contains(&child.kind()));
        if has_label { (self.cast)(child) } else { None }
    }
}

impl<K: Kind, T> Iterator for Labelled<'_, K, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        loop {
            let child = self.children.next()?;
            if let Some(typed) = self.select(child) {
                return Some(typed);
            }
        }
    }
}

impl<K: Kind, T> DoubleEndedIterator for Labelled<'_, K, T> {
    fn next_back(&mut self) -> Option<T> {
        loop {
            let child = self.children.next_back()?;
            if let Some(typed) = self.select(child) {
                return Some(typed);
            }
        }
    }
}

impl<K: Kind, T> FusedIterator for Labelled<'_, K, T> {}

impl<K: Kind, T: Clone + fmt::Debug> fmt::Debug for Labelled<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The children of `node` that have the bit `mark` and one of `kinds`, and that `cast` takes.
pub fn labelled<'t, K: Kind, T>(
    node: Node<'t, K>,
    mark: u16,
    kinds: &'static [K],
    cast: fn(Node<'t, K>) -> Option<T>,
) -> Labelled<'t, K, T> {
    Labelled {
        children: node.children(),
        mark,
        kinds,
        cast,
    }
}

/// The first of the children that [`labelled`] yields.
pub fn first_labelled<'t, K: Kind, T>(
    node: Node<'t, K>,
    mark: u16,
    kinds: &'static [K],
    cast: fn(Node<'t, K>) -> Option<T>,
) -> Option<T> {
    labelled(node, mark, kinds, cast).next()
}
