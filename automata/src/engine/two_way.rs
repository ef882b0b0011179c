//! Two-way string search (Crochemore and Perrin, 1991): linear time and constant space.
//!
//! The needle is cut at a critical point. Its right half is compared first, then its left; a mismatch on
//! either side tells how far the window can move. Ours takes a needle that is not one slice.

use super::{ByteClass, Test};

/// The text to search for.
pub(crate) trait Needle {
    fn len(&self) -> usize;
    fn byte(&self, index: usize) -> u8;
}

/// The first position from `at` on where `needle` occurs.
pub(crate) fn search(needle: &impl Needle, haystack: &[u8], mut at: usize) -> Option<usize> {
    let length = needle.len();
    if length == 0 {
        return Some(at);
    }
    let (cut, period) = maximal_suffix(needle, false).max(maximal_suffix(needle, true));
    let periodic = (0..cut).all(|index| needle.byte(index) == needle.byte(index + period));
    let others = ByteClass::none_of([Test::range(needle.byte(0), needle.byte(0))]);
    // How much of the window's start is known to match.
    let mut known = 0;
    loop {
        if known == 0 {
            at = others.skip(haystack, at.min(haystack.len()));
        }
        let window = haystack.get(at..at + length)?;
        let differs = |&index: &usize| window[index] != needle.byte(index);
        (at, known) = match (cut.max(known)..length).find(differs) {
            Some(index) => (at + index - cut + 1, 0),
            None if !(known..cut).any(|index| differs(&index)) => return Some(at),
            None if periodic => (at + period, length - period),
            None => (at + cut.max(length - cut) + 1, 0),
        };
    }
}

/// Where the greatest suffix begins, in byte order or its reverse, and that suffix's period.
fn maximal_suffix(needle: &impl Needle, reversed: bool) -> (usize, usize) {
    let (mut best, mut rival, mut matched, mut period) = (0, 1, 0, 1);
    while rival + matched < needle.len() {
        let (theirs, ours) = (needle.byte(rival + matched), needle.byte(best + matched));
        if theirs == ours {
            matched += 1;
            if matched == period {
                (rival, matched) = (rival + period, 0);
            }
        } else if (theirs < ours) != reversed {
            (rival, matched) = (rival + matched + 1, 0);
            period = rival - best;
        } else {
            (best, rival, matched, period) = (rival, rival + 1, 0, 1);
        }
    }
    (best, period)
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;
    use std::vec::Vec;

    use super::*;

    struct Counting(Vec<u8>, Cell<usize>);

    impl Needle for Counting {
        fn len(&self) -> usize {
            self.0.len()
        }

        fn byte(&self, index: usize) -> u8 {
            self.1.set(self.1.get() + 1);
            self.0[index]
        }
    }

    #[test]
    fn finds_what_a_naive_search_finds() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..20_000 {
            let last = random.u8(b'b'..=b'c');
            let mut text = |most| {
                (0..random.usize(1..most))
                    .map(|_| random.u8(b'a'..=last))
                    .collect::<Vec<_>>()
            };
            let (needle, haystack) = (text(8), text(60));
            let expected = haystack
                .windows(needle.len())
                .position(|window| window == needle);
            assert_eq!(
                search(&Counting(needle, Cell::new(0)), &haystack, 0),
                expected
            );
        }
    }

    #[test]
    fn near_misses_cost_linear_time() {
        let needle = Counting([b'#'; 1000].into(), Cell::new(0));
        let haystack = [&[b'#'; 999][..], b" "].concat().repeat(100);
        assert_eq!(search(&needle, &haystack, 0), None);
        assert!(needle.1.get() < 3 * haystack.len());
    }
}
