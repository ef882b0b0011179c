//! What a lexer remembers about failed scans of its source.
//!
//! A program may morph back and forth after every token. If each morph lost the memo, the same long
//! scan would fail again each time. A memo's type depends on its DFA, so its entries are *parked*
//! in a plain list until a lexer with that DFA takes them back.
//!
//! A stream makes new memos each time that it lexes, since their entries are true of one source
//! only. That is still linear. It lexes again only when the run that it waits for has ended, and
//! the runs that it can wait for at one place are all in different states.

use core::any::TypeId;

use super::machine::Machine;
use super::stack::Stack;
use super::window::Window;
use crate::engine::{Dfa, Entry, LEVELS, Memo, RunKind};

/// How many entries can be parked without the feature `alloc`.
const ROOM_WITHOUT_HEAP: usize = 8;

pub(super) struct Memos<M: Machine> {
    /// The memo of the lexer's own DFA.
    pub(super) own: M::Memo,
    parked: Parked,
}

impl<M: Machine> Memos<M> {
    /// Empty memos for the source `bytes`.
    #[inline(always)]
    pub(super) fn new(bytes: &[u8], window: &Window) -> Self {
        let mut memos = Self {
            own: M::Memo::default(),
            parked: Parked::default(),
        };
        // Direct code takes only `\n` for the start of a line, so it must not be used until after
        // a byte-order mark. The horizon sees to that, at no further cost for each token.
        if M::HAS_LINE_START_RULES
            && let Some(mark_end) = window.mark_end(bytes)
        {
            memos.own.extend_horizon(RunKind::Scan, mark_end + 1);
        }
        memos
    }

    /// Whether the direct code may look for the token at `start`.
    ///
    /// It knows nothing of the memo, so it would read again all that a failed scan has read.
    #[inline(always)]
    pub(super) fn allow_direct_code(&self, start: usize) -> bool {
        let has_horizon = M::Memo::has_room(RunKind::Scan) || M::HAS_LINE_START_RULES;
        !has_horizon || start >= self.own.horizon(RunKind::Scan)
    }

    /// Takes note that the lexer goes from the position `from` to `to`.
    ///
    /// A horizon keeps the direct code from all the text before it. So a lexer that goes far back
    /// forgets its memo, if reading up to `from` again costs more than repeating the failed scans.
    #[cfg(feature = "alloc")]
    pub(super) fn note_jump(&mut self, bytes: &[u8], window: &Window, from: usize, to: usize) {
        let horizon = self.own.horizon(RunKind::Scan);
        if to < horizon && from.saturating_sub(to) > horizon.saturating_sub(from) {
            let reach = self.own.take_reach();
            *self = Self::new(bytes, window);
            self.own.note_reach(reach);
        }
    }

    /// The memos of another machine that goes on at `bytes[at]`.
    #[inline]
    pub(super) fn morph<New: Machine>(
        mut self,
        bytes: &[u8],
        at: usize,
        window: &Window,
    ) -> Memos<New> {
        let mut new = Memos::<New>::new(bytes, window);
        if RunKind::ALL
            .iter()
            .all(|&kind| at >= self.own.horizon(kind))
        {
            return new;
        }
        for kind in RunKind::ALL {
            // A horizon says only when checkpoints are worth consulting, so all DFAs can share it.
            new.own.extend_horizon(kind, self.own.horizon(kind));
        }
        new.parked = self.parked;
        new.parked.park::<M>(&mut self.own);
        new.parked.take_back::<New>(&mut new.own);
        new
    }
}

impl<M: Machine> Clone for Memos<M> {
    fn clone(&self) -> Self {
        Self {
            own: self.own.clone(),
            parked: self.parked.clone(),
        }
    }
}

/// The entries of the memos of other DFAs. There are none unless a scan has wasted many bytes.
#[derive(Clone, Default)]
struct Parked(Stack<ParkedEntry, ROOM_WITHOUT_HEAP>);

#[derive(Clone, Copy, Default)]
struct ParkedEntry {
    /// The DFA whose state the entry holds. Only unused room has `None`.
    dfa: Option<TypeId>,
    kind: RunKind,
    level: u8,
    position: usize,
    entry: Entry,
}

impl Parked {
    /// Keeps the entries of `memo`, which belongs to `D`.
    #[cold]
    fn park<D: Dfa>(&mut self, memo: &mut D::Memo) {
        // The nearest checkpoints go first, since they matter most if the room runs out.
        for level in 0..LEVELS {
            for kind in RunKind::ALL {
                let checkpoint = memo.checkpoint(kind, level);
                for &entry in checkpoint.entries() {
                    let parked = ParkedEntry {
                        dfa: Some(TypeId::of::<D>()),
                        kind,
                        level: level as u8,
                        position: checkpoint.position(),
                        entry,
                    };
                    if self.0.push(parked).is_err() {
                        return;
                    }
                }
            }
        }
    }

    /// Moves the entries of `D` into `memo`, which is new.
    #[cold]
    fn take_back<D: Dfa>(&mut self, memo: &mut D::Memo) {
        let all = self.0.items_mut();
        let mut others = 0;
        for index in 0..all.len() {
            let parked = all[index];
            if parked.dfa == Some(TypeId::of::<D>()) {
                let checkpoint = memo.checkpoint(parked.kind, usize::from(parked.level));
                if checkpoint.position() != parked.position {
                    checkpoint.reset(parked.position);
                }
                checkpoint.insert(parked.entry);
            } else {
                all[others] = parked;
                others += 1;
            }
        }
        self.0.truncate(others);
    }
}
