//! How a state of the direct code picks its arm.
//!
//! Tokens are short, so a lexer's time goes to mispredicted branches and to loads that wait for
//! each other. A conditional branch is predicted better than a jump through a table, and it is
//! resolved one load sooner. So each of the likeliest arms gets a branch of its own.

use std::cmp::Reverse;

use automata_core_regular::ordered::sort_by_key;
use automata_core_regular::regular::ByteSet;

use super::graph::{Arm, Dispatch, Target};

/// A state with more ranges than this looks its arm up, since rustc would test them one by one.
const MOST_COMPARISONS: usize = 4;
const MOST_BRANCHES: usize = 3;
/// An arm gets a branch if it takes at least one in this many of the bytes that get that far.
const WORTH_A_BRANCH: u32 = 4;

/// Chooses the dispatch, and puts `arms` in the order that it needs.
///
/// The bytes of `rare` seldom reach the arms, because a shortcut takes them first.
pub(super) fn choose(arms: &mut [Arm], rare: ByteSet) -> Dispatch {
    // The arm with the most ranges goes last, where it is the wildcard and needs no comparison.
    sort_by_key(arms, range_count);
    let comparisons: usize = arms.iter().rev().skip(1).map(range_count).sum();
    if comparisons <= MOST_COMPARISONS {
        return Dispatch::Compare;
    }
    sort_by_key(arms, |arm| Reverse(weight(arm, rare)));
    Dispatch::LookUp {
        branches: branch_count(arms, rare),
    }
}

fn range_count(arm: &Arm) -> usize {
    arm.bytes.ranges().count()
}

/// How many of `arms`, which are sorted from the likeliest on, get a branch.
fn branch_count(arms: &[Arm], rare: ByteSet) -> usize {
    // A code is one byte. Each branch takes one of its top bits, and the numbers of the other arms
    // must fit below those. The last arm needs no test.
    let spare_bits = u8::BITS - arms.len().next_power_of_two().ilog2();
    let most = MOST_BRANCHES.min(spare_bits as usize).min(arms.len() - 1);

    let mut weight_left: u32 = arms.iter().map(|arm| weight(arm, rare)).sum();
    for (count, arm) in arms[..most].iter().enumerate() {
        let weight = weight(arm, rare);
        if weight * WORTH_A_BRANCH < weight_left {
            return count;
        }
        weight_left -= weight;
    }
    most
}

/// A guess at how often `arm` is taken. Giving up is slow anyway, so it never deserves a branch.
fn weight(arm: &Arm, rare: ByteSet) -> u32 {
    if arm.target == Target::GIVE_UP {
        return 0;
    }
    (arm.bytes & !rare).iter().map(likelihood).sum()
}

/// A rough guess at how often a byte begins a token, in program text and data of any kind.
fn likelihood(byte: u8) -> u32 {
    match byte {
        b'\n' | b' ' => 40,
        b'"' | b'(' | b')' | b',' | b';' | b'.' | b'=' => 20,
        b'a'..=b'z' | b'0'..=b'9' => 5,
        b'!'..=b'~' => 2,
        _ => 0,
    }
}
