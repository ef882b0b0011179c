//! Following an unfinished token as its input arrives.
//!
//! To lex a long token again after each small chunk would be quadratic. So the search that ran out
//! of input is taken up where it stopped, and the lexer runs again only when that search has ended.

use crate::engine::{DEAD, Dfa, Label, Text};
use crate::lexer::{FenceSearch, NestedSearch, Unfinished};

/// A search that has run out of input. Its positions count from the start of the token.
pub(super) enum Wait {
    /// The DFA is in `state` after `read` bytes.
    Scan {
        state: u32,
        read: usize,
    },
    Nested(NestedSearch),
    Fenced(FenceSearch),
}

impl Wait {
    /// Waits for the token that `bytes` begins with.
    pub(super) fn new<D: Dfa>(unfinished: Unfinished, bytes: &[u8]) -> Self {
        match unfinished {
            Unfinished::Scan { state, read } => Self::Scan { state, read },
            Unfinished::Nested(search) => Self::Nested(search),
            // This search is made anew, since it is too large for every lexer to have room for it.
            Unfinished::Fenced {
                fence,
                opener_length,
            } => Self::Fenced(FenceSearch::new::<D>(fence, &bytes[..opener_length])),
        }
    }

    /// Reads what is new in `bytes`, which begin with the token. Returns whether the search ended.
    pub(super) fn is_over<D: Dfa>(&mut self, bytes: &[u8]) -> bool {
        match self {
            Self::Scan { state, read } => {
                for &byte in &bytes[*read..] {
                    *state = D::step(*state, byte);
                    if *state == DEAD || Label(D::label(*state)).is_final() {
                        return true;
                    }
                }
                *read = bytes.len();
                false
            }
            Self::Nested(search) => {
                let is_open = true;
                search.token_length(Text { bytes, is_open }).is_some()
            }
            Self::Fenced(search) => search.token_length(bytes).is_some(),
        }
    }
}
