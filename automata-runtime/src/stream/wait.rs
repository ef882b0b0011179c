//! Following an unfinished token as its input arrives.
//!
//! To lex a long token again after each small chunk would be quadratic. So the search that ran out
//! of input is taken up where it stopped, and the lexer runs again only when that search has ended.

use crate::engine::{DEAD, Dfa, Label, Text};
use crate::lexer::{FenceSearch, NestedSearch, PatternFenceSearch, Unfinished};

/// A search that has run out of input. Its positions count from the start of the token.
pub(super) enum Wait<D: Dfa> {
    Scan(Run),
    Nested(NestedSearch),
    Fenced(FenceSearch),
    PatternFenced {
        search: PatternFenceSearch,
        memo: D::Memo,
        /// The run that must end before the search is worth taking up again.
        run: Option<Run>,
    },
}

/// The DFA is in `state` after `read` bytes.
pub(super) struct Run {
    state: u32,
    read: usize,
}

impl Run {
    fn is_over<D: Dfa>(&mut self, bytes: &[u8]) -> bool {
        for &byte in &bytes[self.read..] {
            self.state = D::step(self.state, byte);
            if self.state == DEAD || Label(D::label(self.state)).is_final() {
                return true;
            }
        }
        self.read = bytes.len();
        false
    }
}

impl<D: Dfa> Wait<D> {
    /// Waits for the token that `bytes` begins with.
    pub(super) fn new(unfinished: Unfinished, bytes: &[u8]) -> Self {
        match unfinished {
            Unfinished::Scan { state, read } => Self::Scan(Run { state, read }),
            Unfinished::Nested(search) => Self::Nested(search),
            // These searches are made anew, since they are too large for every lexer to have room.
            Unfinished::Fenced {
                fence,
                opener_length,
            } => Self::Fenced(FenceSearch::new::<D>(fence, &bytes[..opener_length])),
            Unfinished::PatternFenced {
                fence,
                opener_length,
            } => Self::PatternFenced {
                search: PatternFenceSearch::new::<D>(fence, &bytes[..opener_length]),
                memo: D::Memo::default(),
                run: None,
            },
        }
    }

    /// Reads what is new in `bytes`, which begin with the token. Returns whether the search ended.
    pub(super) fn is_over(&mut self, bytes: &[u8]) -> bool {
        let is_open = true;
        let text = Text { bytes, is_open };
        match self {
            Self::Scan(run) => run.is_over::<D>(bytes),
            Self::Nested(search) => search.token_length(text).is_some(),
            Self::Fenced(search) => search.token_length(bytes).is_some(),
            Self::PatternFenced { search, memo, run } => {
                if run.as_mut().is_some_and(|run| !run.is_over::<D>(bytes)) {
                    return false;
                }
                let Err(not_closed) = search.token_end::<D>(text, 0, memo) else {
                    return true;
                };
                *run = not_closed.run.map(|waiting| Run {
                    state: waiting.state,
                    read: bytes.len(),
                });
                false
            }
        }
    }
}
