//! What `Token::stream` names without the feature `std`.
//!
//! Generated code cannot ask which features of this crate are on, so it always has that method.
//! With these types it compiles, and a call of it gets a message that names the feature.

use core::marker::PhantomData;

use super::streamable::Streamable;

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
    /// This cannot be called, since there is no reader to pass.
    pub fn new(_reader: R, _extras: T::Extras) -> Self {
        Self(PhantomData)
    }
}
