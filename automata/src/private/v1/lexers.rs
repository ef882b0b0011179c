//! For lexers and recognizers of regular languages.

pub use crate::engine::{
    Automaton, ByteClass, Ghosts, Keyword, Keywords, Sieve, Table, Test, entry,
};
pub use crate::lexer::{
    Acted, ByDefault, ByFrom, Discard, Fence, Flat, Found, Layout, LayoutTokens, Machine, Modes,
    OneMode, Piece, Role, ViaInto, call, close_fenced, close_nested, pop, push, switch, text, unit,
    value,
};
pub use crate::recognizer::{Field, Kernel, Language};
#[cfg(not(feature = "std"))]
pub use crate::stream::{Read, Stream};
#[cfg(feature = "std")]
pub use {crate::Stream, std::io::Read};
