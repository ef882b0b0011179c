//! The groups of random patterns, compared with those of the regex crate.

mod back_ends;
mod interpreted;
mod random;
mod short_texts;
