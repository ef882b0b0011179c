//! What a syntax tree learns of a lexer's work, besides its tokens.

#[cfg(target_has_atomic = "8")]
use core::sync::atomic::{AtomicBool, Ordering};

use crate::Span;

/// Is told of what a lexer does between two tokens.
pub(crate) trait Watcher {
    /// Whether the lexer must note in its memo how far its scans have read.
    const NEEDS_REACH: bool;

    /// Whether the loop of a lexer with layout is always inlined into its caller. That loop is
    /// large, so only a caller that does little else gains by it.
    const INLINES_LAYOUT: bool = false;

    /// The action of `outcome` has skipped the match at `span`. The direct code passes over plain
    /// skips without a word.
    fn skipped(&mut self, outcome: u32, span: Span);
}

/// For a lexer that nobody watches.
pub(crate) struct Unwatched;

impl Watcher for Unwatched {
    const NEEDS_REACH: bool = false;

    #[inline(always)]
    fn skipped(&mut self, _: u32, _: Span) {}
}

/// Whether a callback has had the means to read more of the source than its match.
///
/// Those methods take `&self`, and a lexer is `Sync`, so this cannot be a `Cell`.
#[derive(Default)]
pub(super) struct Exposure {
    #[cfg(target_has_atomic = "8")]
    is_exposed: AtomicBool,
}

impl Exposure {
    #[inline(always)]
    pub(super) fn note(&self) {
        #[cfg(target_has_atomic = "8")]
        self.is_exposed.store(true, Ordering::Relaxed);
    }

    /// Whether that has been noted since the last call. Without atomics, it may always have been.
    #[cfg(feature = "alloc")]
    pub(super) fn take(&mut self) -> bool {
        #[cfg(target_has_atomic = "8")]
        return core::mem::take(self.is_exposed.get_mut());
        #[cfg(not(target_has_atomic = "8"))]
        true
    }
}
