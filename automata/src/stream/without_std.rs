//! What `Token::stream` names without the feature `std`. Generated code cannot ask which features are on.

use core::marker::PhantomData;

use super::Streamable;

/// Stands in for `std::io::Read`. Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "`stream` needs the feature `std` of the crate `automata`",
    note = "turn it on, or feed the input to `chunked()`"
)]
pub trait Read: sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

/// Stands in for the real stream.
#[derive(Debug)]
pub struct Stream<T, R>(PhantomData<(T, R)>);

impl<T: Streamable, R: Read> Stream<T, R> {
    /// Cannot be called.
    pub fn new(_reader: R, _extras: T::Extras) -> Self {
        Self(PhantomData)
    }
}
