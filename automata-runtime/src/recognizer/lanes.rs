//! Running a DFA over several parts of a long input at once.
//!
//! Idea: each step waits for the load of the step before, and the processor idles meanwhile. So a
//! block is cut into *lanes*, which take their steps in turn. The state at the start of a lane is
//! guessed from the text just before it, since most automata soon forget where they began.
//! Invariant: the result of a lane is used only if the lane before it ends in the guessed state.
//! Cost: a lane with a wrong guess is run again, so no byte is read more than a few times.

use core::array;

use super::language::Language;
use crate::engine::{DEAD, LONGEST_CHARACTER};

/// A step takes about this many times as long to finish as to start.
const LANES: usize = 6;
/// A lane takes this many bytes in its turn.
pub(super) const STRIDE: usize = 4;
/// A guess comes from this many bytes before its lane.
const LOOK_BACK: usize = 128;
/// In a shorter block, guessing costs more than it saves.
pub(super) const SHORTEST_BLOCK: usize = 4096;

/// What came of running a block in lanes.
pub(super) struct Outcome {
    pub(super) state: u32,
    /// Whether any guess was right. If none was, the automaton may be one that counts.
    pub(super) has_gained: bool,
}

/// Runs `block` from `state`. It must have at least [`SHORTEST_BLOCK`] bytes.
///
/// `stride` takes the steps of a lane, for which all states that it meets are below `state_count`.
/// `run_alone` reads each lane whose guess was wrong, and the bytes after the last lane.
#[inline(always)]
pub(super) fn run<L: Language>(
    mut state: u32,
    block: &[u8],
    state_count: u32,
    stride: impl Fn(u32, [u8; STRIDE]) -> u32,
    run_alone: impl Fn(u32, &[u8]) -> u32,
) -> Outcome {
    let (strides, _) = block.as_chunks::<STRIDE>();
    let stride_count = strides.len() / LANES;
    let length = stride_count * STRIDE;
    let lanes: [_; LANES] = array::from_fn(|lane| &strides[lane * stride_count..][..stride_count]);
    let mut guesses = [state; LANES];
    for (lane, own) in guesses.iter_mut().enumerate().skip(1) {
        *own = guess::<L>(&block[(lane - 1) * length..][..length], state, state_count);
    }

    let mut ends = guesses;
    for index in 0..stride_count {
        for (end, lane) in ends.iter_mut().zip(lanes) {
            *end = stride(*end, lane[index]);
        }
    }

    state = ends[0];
    let mut has_gained = false;
    for lane in 1..LANES {
        if state == guesses[lane] {
            state = ends[lane];
            has_gained = true;
        } else {
            state = run_alone(state, lanes[lane].as_flattened());
        }
    }
    Outcome {
        state: run_alone(state, &block[LANES * length..]),
        has_gained,
    }
}

/// A likely state after `bytes`: where the first state that survives their last few ends up.
#[inline(never)]
fn guess<L: Language>(bytes: &[u8], first_choice: u32, state_count: u32) -> u32 {
    let recent = &bytes[bytes.len() - LOOK_BACK..];
    // The states inside characters come last, so beginning inside one would make the search long.
    let is_continuation_byte = |byte: &&u8| **byte & 0xC0 == 0x80;
    let head = recent[..LONGEST_CHARACTER - 1].iter();
    let recent = &recent[head.take_while(is_continuation_byte).count()..];

    let mut steps = 0;
    for mut state in [first_choice].into_iter().chain(DEAD + 1..state_count) {
        for &byte in recent {
            steps += 1;
            state = L::step(state, byte);
            if state == DEAD {
                break;
            }
        }
        // Past this many steps, the search costs more than a right guess would save.
        if state != DEAD || steps > bytes.len() / 2 {
            return state;
        }
    }
    DEAD
}
