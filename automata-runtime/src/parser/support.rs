//! Small helpers for the code that is generated for actions.

use core::fmt::Display;

/// The value that the tables say is on top of a stack of values.
#[inline(always)]
pub fn popped<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => lost_value(),
    }
}

/// The room that a new list gets for items like `_first`, which is what `Vec` itself would give it.
///
/// Asking for it outright is one call of the allocator. Growing an empty `Vec` takes a longer way.
#[inline(always)]
pub const fn first_capacity<T>(_first: &T) -> usize {
    if size_of::<T>() <= 1024 { 4 } else { 1 }
}

/// A list that begins with `first`, for version 1 of generated code.
///
/// Extending an empty `Vec` gives it room for a few more items, which `vec![first]` would not.
#[inline(always)]
pub fn list<V: Default + Extend<T>, T>(first: T) -> V {
    let mut list = V::default();
    list.extend([first]);
    list
}

/// Panics. Only a fault in the generator or the runtime can lead here.
#[cold]
#[inline(never)]
pub fn lost_value() -> ! {
    unreachable!("a parser's values are out of step with its states")
}

/// `Clone`, as the bound on a parser's stack of values with the number `STACK`.
///
/// A plain `Clone` would not do. rustc refuses a bound that is false and has no generic parameter,
/// hence `'s`. It cannot choose between two bounds that differ only in lifetimes, hence `STACK`.
#[diagnostic::on_unimplemented(message = "a push parser is `Clone` only if its values are")]
pub trait CloneStack<'s, const STACK: usize> {
    /// Returns a clone.
    fn clone_stack(&self) -> Self;
}

impl<V: Clone, const STACK: usize> CloneStack<'_, STACK> for V {
    fn clone_stack(&self) -> Self {
        self.clone()
    }
}

/// A token that is to be cloned, or an error that is to be displayed, if its type allows that.
///
/// Generated code calls `(&Original(token)).__copy()`. Method lookup finds [`IfClone`] first if the
/// token is `Clone`. If not, it adds a reference and finds [`Otherwise`].
#[derive(Debug)]
pub struct Original<'a, T>(pub &'a T);

/// Copies a token that is `Clone`.
pub trait IfClone<T> {
    /// Returns a clone.
    fn __copy(&self) -> Option<T>;
}

impl<T: Clone> IfClone<T> for Original<'_, T> {
    fn __copy(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

/// Declines to copy any other token.
pub trait Otherwise<T> {
    /// Returns `None`.
    fn __copy(&self) -> Option<T> {
        None
    }
}

impl<T> Otherwise<T> for &Original<'_, T> {}

/// Shows an error that is `Display`. It is found as [`IfClone`] is.
pub trait IfDisplay<'a> {
    /// Returns the error.
    fn __show(&self) -> Option<&'a dyn Display>;
}

impl<'a, T: Display> IfDisplay<'a> for Original<'a, T> {
    fn __show(&self) -> Option<&'a dyn Display> {
        Some(self.0)
    }
}

/// Declines to show any other error.
pub trait OtherwiseHidden<'a> {
    /// Returns `None`.
    fn __show(&self) -> Option<&'a dyn Display> {
        None
    }
}

impl<'a, T> OtherwiseHidden<'a> for &Original<'a, T> {}
