//! For patterns whose groups are used.

pub use crate::Span;
pub use crate::bit_parallel::{BitPattern, BitText, Bits, match_short};
pub use crate::captures::{
    Captured, Classes, Look, NfaTable, Places, Subject, TaggedTable, UNSET, fields, in_text,
    mismatch,
};
pub use crate::engine::{ByteClass, ByteTest, last_block};
pub use crate::lexer::{
    ByFromCapture, ByLexError, call_with_groups, in_token, waits_for_neighbour,
};
