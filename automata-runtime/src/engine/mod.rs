//! What lexers and recognizers share: running a DFA, and fast ways through its common states.
//!
//! - `dfa` is the trait that generated code implements, and `table` is one way to implement it.
//! - `munch` finds the longest match at a position. It stays linear with the help of `trail`,
//!   which consults the `memo` of earlier runs, which is made of `checkpoint`s.
//! - `neighbour` tells what kind of character stands beside a position, for assertions.
//! - `byte_class`, `sieve`, `keywords`, `lines` and `two_way` are searches that stand alone. They
//!   are built on `vector`, which holds all of the engine's `unsafe`.
//! - A `sieve` makes `probe`s, at a `pace` that suits the text. It tests one `group` at a time, as
//!   does `grams`, which looks for many words.

mod byte_class;
mod byte_test;
mod checkpoint;
mod dfa;
mod grams;
mod group;
mod keywords;
mod label;
mod lines;
mod memo;
mod munch;
mod neighbour;
mod pace;
mod probe;
mod sieve;
mod state;
mod table;
mod thresholds;
mod trail;
mod two_way;
mod utf8;
mod vector;

pub use byte_class::{ByteClass, last_block};
pub use byte_test::ByteTest;
pub(crate) use checkpoint::Entry;
pub use dfa::Dfa;
pub use grams::Grams;
pub(crate) use group::Group;
pub use keywords::{Keyword, Keywords};
pub(crate) use label::Label;
pub use lines::{count_characters, is_before_ascii, skip_characters};
pub use memo::ScanMemo;
pub(crate) use memo::{Memo, RunKind};
pub(crate) use munch::{NeedsInput, Text, each_match, longest_match, longest_prefix};
pub(crate) use neighbour::LONGEST_CHARACTER;
pub use neighbour::Neighbour;
pub(crate) use pace::Pace;
pub use probe::{Probe, ProbeTest};
pub use sieve::Sieve;
pub(crate) use sieve::SieveSource;
pub use state::DEAD;
pub use table::{Table, entry};
pub(crate) use thresholds::LEVELS;
pub use thresholds::Thresholds;
pub(crate) use two_way::{Needle, TwoWay};
pub(crate) use vector::{PIECE, ShortText, shuffle, sift, with_short_text};
