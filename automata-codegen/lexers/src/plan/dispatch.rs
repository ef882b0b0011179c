//! How a state of the direct code picks its arm.
//!
//! Tokens are short, so a lexer's time goes to mispredicted branches and to loads that wait for each other.
//! A conditional branch is predicted better than a jump through a table and is resolved a load sooner, so the
//! likeliest arms get one each.

use automata_core::ordered::sort_by_key;
use automata_core::regular::ByteSet;

use super::direct::{Arm, Exit, Target};

/// A state with more ranges than this looks its arm up, since rustc would test them one by one.
const MOST_COMPARISONS: usize = 4;
const MOST_BRANCHES: usize = 3;
/// An arm gets a branch if it takes at least this share of the bytes that are left.
const WORTH_A_BRANCH: (u32, u32) = (1, 4);

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Dispatch {
    /// A `match` on the byte, whose last arm is the wildcard.
    Compare,
    /// A table gives each byte a code. That of the `n`th arm is bit `7 - n` if `n < branches`, and else `n`.
    Look { branches: usize },
}

impl Dispatch {
    /// Chooses, and puts `arms` in the order that the choice needs. `taken` holds bytes that rarely get here.
    pub(super) fn of(arms: &mut [Arm], taken: ByteSet) -> Self {
        sort_by_key(arms, |arm| arm.bytes.ranges().count());
        if arms
            .iter()
            .rev()
            .skip(1)
            .map(|arm| arm.bytes.ranges().count())
            .sum::<usize>()
            <= MOST_COMPARISONS
        {
            return Self::Compare;
        }
        let weight = |arm: &Arm| match arm.target {
            Target::Exit(Exit::Table) => 0,
            _ => (arm.bytes & !taken).iter().map(likelihood).sum::<u32>(),
        };
        sort_by_key(arms, |arm| std::cmp::Reverse(weight(arm)));
        let mut left: u32 = arms.iter().map(weight).sum();
        let is_worth_it = |arm: &&Arm| {
            let worth = weight(arm) * WORTH_A_BRANCH.1 >= left * WORTH_A_BRANCH.0;
            left -= weight(arm);
            worth
        };
        // The codes of the other arms must stay below the bits of the branches.
        let most = (arms.len() - 1)
            .min(MOST_BRANCHES)
            .min(8 - arms.len().next_power_of_two().ilog2() as usize);
        Self::Look {
            branches: arms[..most].iter().take_while(is_worth_it).count(),
        }
    }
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

/// One test, on two bytes, for all tokens that are one byte long and plain. Which of them comes next is hard
/// to predict, and this way no branch needs to.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Singles {
    /// The token ends after `first` if `blockers[first] & kinds[second] == 0`.
    pub(crate) blockers: Vec<u8>,
    pub(crate) kinds: Vec<u8>,
    pub(crate) outcomes: Vec<u32>,
}

impl Singles {
    /// For each first byte, its outcome and the second bytes that could make it something else.
    pub(super) fn of(tokens: &[(u8, (u32, ByteSet))]) -> Self {
        // Every byte is of kind 1, which blocks the first bytes that are no such token. Other kinds are sets
        // of second bytes. Where they must share a bit, the test fails more often, and the arms decide.
        let mut singles = Self {
            blockers: vec![1; 256],
            kinds: vec![1; 256],
            outcomes: vec![0; 256],
        };
        let mut sets = Vec::new();
        for &(first, (outcome, seconds)) in tokens {
            if !seconds.is_empty() && !sets.contains(&seconds) {
                sets.push(seconds);
            }
            let bit = sets
                .iter()
                .position(|&set| set == seconds)
                .map_or(0, |index| 2 << (index % 7));
            seconds
                .iter()
                .for_each(|second| singles.kinds[usize::from(second)] |= bit);
            (
                singles.blockers[usize::from(first)],
                singles.outcomes[usize::from(first)],
            ) = (bit, outcome);
        }
        singles
    }
}
