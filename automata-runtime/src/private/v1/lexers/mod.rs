//! For lexers and recognizers of regular languages.

mod automaton;
mod sieve;

pub use automaton::{Automaton, Ghosts};
pub use sieve::Sieve;

pub use crate::engine::{ByteClass, ByteTest as Test, Keyword, Keywords, Table, entry};
pub use crate::lexer::{
    ActionResult as Acted, ByDefault, ByFrom, Discard, Fence, Found, Layout, LayoutTokens, Machine,
    Modes, NoLayout as Flat, OneMode, Piece, Role, ViaInto, call, close_fenced, close_nested, pop,
    push, switch, text, unit, value,
};
pub use crate::recognizer::{Field, Kernel, Language};
#[cfg(not(feature = "std"))]
pub use crate::stream::{Read, Stream};
#[cfg(feature = "std")]
pub use {crate::Stream, std::io::Read};
