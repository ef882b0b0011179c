//! A DFA of up to ten states that takes a step with one shift.
//!
//! Each byte has a *row* of 64 bits, with six bits for each state. A state is represented by the
//! offset of its six bits, and they hold the offset of its target. So shifting the row by the state
//! leaves the next state in the lowest bits. The load of the row does not wait for the state.

const BITS_FOR_A_STATE: u32 = 6;

/// A little-endian row for each byte.
pub(super) type Rows = [u8; 256 * size_of::<u64>()];

/// A state as its offset in a row. Only the lowest six bits count, and a shift ignores the others.
#[derive(Clone, Copy)]
pub(super) struct ShiftState(u64);

impl ShiftState {
    #[inline(always)]
    pub(super) fn new(state: u32) -> Self {
        Self(u64::from(state * BITS_FOR_A_STATE))
    }

    /// The state after `bytes`.
    #[inline(always)]
    pub(super) fn after(mut self, rows: &Rows, bytes: &[u8]) -> Self {
        let (rows, _) = rows.as_chunks();
        for &byte in bytes {
            let row = u64::from_le_bytes(rows[usize::from(byte)]);
            self.0 = row.wrapping_shr(self.0 as u32);
        }
        self
    }

    /// The state's number in the DFA.
    #[inline(always)]
    pub(super) fn number(self) -> u32 {
        let offset = self.0 & ((1 << BITS_FOR_A_STATE) - 1);
        offset as u32 / BITS_FOR_A_STATE
    }
}
