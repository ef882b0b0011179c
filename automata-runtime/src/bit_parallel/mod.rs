//! Matching all positions of a short text at once, with a bit for each (Cameron and others, 2014).
//!
//! Idea: an automaton takes a branch or waits for a load at every byte. Here vector instructions
//! make a mask of the bytes in each set of the pattern. A few operations on integers then give, for
//! each place in the pattern from right to left, its *markers*: the positions from which the rest
//! of the pattern matches the rest of the text. The text matches if the first place has a marker
//! at its start.
//!
//! To find groups, a second pass goes from left to right. At each choice it takes the first way
//! that leads to a marker. That is the way on which a backtracking matcher would succeed.
//!
//! `bits` has the integers, `text` has the steps that generated code calls, and `pattern` chooses
//! the size of integer for a text.

mod bits;
mod pattern;
mod text;

pub use bits::Bits;
pub use pattern::{BitPattern, match_short};
pub use text::BitText;
