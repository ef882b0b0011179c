//! For lexers and recognizers of regular languages.

pub use crate::bit_parallel::{BitPattern, BitText, Bits, match_short};
pub use crate::engine::{
    ByteClass, ByteTest, DEAD, Dfa, Grams, Keyword, Keywords, Neighbour, Probe, ProbeTest,
    ScanMemo, Sieve, Table, Thresholds, count_characters, entry, is_before_ascii, skip_characters,
};
#[cfg(feature = "alloc")]
pub use crate::lexer::tokenize_with_cuts;
pub use crate::lexer::{
    ActionResult, Adjustment, ByDefault, ByFrom, Choice, Discard, Effect, Fence, Found, Gate,
    Gates, Guessed, Layout, LayoutState, LayoutTokens, Machine, Modes, NoLayout, OneMode,
    PatternFence, Piece, Rehearsal, Role, SkipKind, TokenBuffer, ViaInto, WithAlloc, WithStd, call,
    close_fenced, close_nested, close_pattern_fenced, pop, push, switch, text, unit, value,
};
pub use crate::recognizer::{
    Fallback, Field, Kernel, Lanes, Language, Prefilter, RecognizerExt, WayBack,
};
#[cfg(not(feature = "std"))]
pub use crate::stream::{Read, Stream};
#[cfg(feature = "std")]
pub use {crate::Stream, std::io::Read};
