//! The kinds of node and token of the current grammar.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use automata::tree::{self, Text};

use crate::current;

/// A kind of node or token, in a tree of the text `S`. `Debug` shows its name.
pub struct Kind<S: ?Sized> {
    number: u16,
    source: PhantomData<fn(&S)>,
}

impl<S: Text + ?Sized> tree::Kind for Kind<S> {
    type Source = S;

    fn __from_number(number: u16) -> Self {
        Self {
            number,
            source: PhantomData,
        }
    }

    fn __number(self) -> u16 {
        self.number
    }

    fn __has_pattern(self) -> bool {
        current::parser().kinds[usize::from(self.number)].has_pattern
    }
}

impl<S: ?Sized> fmt::Debug for Kind<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&current::parser().kinds[usize::from(self.number)].name)
    }
}

// A derive would ask each of these of `S` too.

impl<S: ?Sized> Clone for Kind<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Kind<S> {}

impl<S: ?Sized> PartialEq for Kind<S> {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl<S: ?Sized> Eq for Kind<S> {}

impl<S: ?Sized> Hash for Kind<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.number.hash(state);
    }
}
