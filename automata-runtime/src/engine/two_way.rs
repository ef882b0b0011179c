//! Two-way string search (Crochemore and Perrin, 1991).
//!
//! Idea: the needle is cut at a *critical* point. Its right half is compared first, and then its
//! left half. A mismatch on either side tells how far the window can move.
//!
//! Cost: linear time and constant space. Unlike the search in `core`, this one takes a needle that
//! is not one slice, and can go on where it stopped when the haystack has grown.

use super::byte_class::ByteClass;
use super::byte_test::ByteTest;

/// The text to search for.
pub(crate) trait Needle {
    fn len(&self) -> usize;
    fn byte(&self, index: usize) -> u8;
}

/// A search for one needle that is under way.
#[derive(Clone)]
pub(crate) struct TwoWay {
    /// Where the needle's right half begins.
    cut: usize,
    /// The period of the whole needle, if that is also the period of its right half.
    period: Option<usize>,
    /// Where the window begins. The needle does not occur before it.
    at: usize,
    /// How many bytes at the start of the window are known to match.
    known: usize,
}

impl TwoWay {
    /// Prepares to search for `needle` from the position `from` on. This reads the whole needle.
    pub(crate) fn new(needle: &impl Needle, from: usize) -> Self {
        let ascending = greatest_suffix(needle, Order::Ascending);
        let descending = greatest_suffix(needle, Order::Descending);
        let Suffix { start, period } = ascending.max(descending);
        let is_periodic = (0..start).all(|index| needle.byte(index) == needle.byte(index + period));
        Self {
            cut: start,
            period: is_periodic.then_some(period),
            at: from,
            known: 0,
        }
    }

    /// Where `needle` first occurs. After `None`, it may be called again with a longer haystack.
    pub(crate) fn find(&mut self, needle: &impl Needle, haystack: &[u8]) -> Option<usize> {
        let length = needle.len();
        if length == 0 {
            return (self.at <= haystack.len()).then_some(self.at);
        }
        let other_bytes = ByteClass::none_of([ByteTest::only(needle.byte(0))]);
        loop {
            // No move is longer than the needle, so the window never begins past the haystack.
            if self.known == 0 {
                self.at = other_bytes.skip(haystack, self.at);
            }
            let window = haystack[self.at..].get(..length)?;
            let differs = |index: usize| window[index] != needle.byte(index);
            let mut right_half = self.cut.max(self.known)..length;
            if let Some(mismatch) = right_half.find(|&index| differs(index)) {
                self.at += mismatch - self.cut + 1;
                self.known = 0;
            } else if (self.known..self.cut).any(differs) {
                self.pass(length);
            } else {
                return Some(self.at);
            }
        }
    }

    /// Moves on from a window whose right half has matched, such as the occurrence just found.
    /// `length` is that of the needle.
    pub(crate) fn pass(&mut self, length: usize) {
        if length == 0 {
            self.at += 1;
        } else if let Some(period) = self.period {
            self.at += period;
            self.known = length - period;
        } else {
            self.at += self.cut.max(length - self.cut) + 1;
            self.known = 0;
        }
    }
}

/// An order of the bytes, by which suffixes are compared.
#[derive(Clone, Copy)]
enum Order {
    Ascending,
    Descending,
}

/// A suffix of the needle. Of two, the one that starts later is the greater.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Suffix {
    start: usize,
    period: usize,
}

/// The suffix that comes last in a dictionary with this order of bytes.
fn greatest_suffix(needle: &impl Needle, order: Order) -> Suffix {
    let mut best = Suffix {
        start: 0,
        period: 1,
    };
    // The suffix at `rival` agrees with the best one in its first `matched` bytes.
    let mut rival = 1;
    let mut matched = 0;
    let length = needle.len();
    while rival + matched < length {
        let rival_byte = needle.byte(rival + matched);
        let best_byte = needle.byte(best.start + matched);
        let rival_loses = match order {
            Order::Ascending => rival_byte < best_byte,
            Order::Descending => rival_byte > best_byte,
        };
        if rival_byte == best_byte {
            matched += 1;
            if matched == best.period {
                rival += best.period;
                matched = 0;
            }
        } else if rival_loses {
            rival += matched + 1;
            matched = 0;
            best.period = rival - best.start;
        } else {
            best = Suffix {
                start: rival,
                period: 1,
            };
            rival += 1;
            matched = 0;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;
    use std::vec::Vec;

    use super::*;

    /// A needle that counts how often it is read.
    struct Counting {
        bytes: Vec<u8>,
        reads: Cell<usize>,
    }

    impl Counting {
        fn new(bytes: &[u8]) -> Self {
            Self {
                bytes: bytes.into(),
                reads: Cell::new(0),
            }
        }

        /// Searches a haystack that grows by one byte at a time.
        fn find_as_it_grows(&self, haystack: &[u8]) -> Option<usize> {
            let mut search = TwoWay::new(self, 0);
            (0..=haystack.len()).find_map(|length| search.find(self, &haystack[..length]))
        }
    }

    impl Needle for Counting {
        fn len(&self) -> usize {
            self.bytes.len()
        }

        fn byte(&self, index: usize) -> u8 {
            self.reads.set(self.reads.get() + 1);
            self.bytes[index]
        }
    }

    fn random_text(random: &mut fastrand::Rng, last_letter: u8, longest: usize) -> Vec<u8> {
        let length = random.usize(1..=longest);
        (0..length).map(|_| random.u8(b'a'..=last_letter)).collect()
    }

    #[test]
    fn finds_what_a_naive_search_finds() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..20_000 {
            let last_letter = random.u8(b'b'..=b'c');
            let needle = Counting::new(&random_text(&mut random, last_letter, 7));
            let haystack = random_text(&mut random, last_letter, 60);
            let expected = haystack
                .windows(needle.len())
                .position(|window| window == needle.bytes);
            assert_eq!(TwoWay::new(&needle, 0).find(&needle, &haystack), expected);
            assert_eq!(needle.find_as_it_grows(&haystack), expected);
        }
    }

    #[test]
    fn near_misses_cost_linear_time() {
        let needle = Counting::new(&[b'#'; 1000]);
        let haystack = [&[b'#'; 999][..], b" "].concat().repeat(100);
        assert_eq!(needle.find_as_it_grows(&haystack), None);
        assert!(needle.reads.get() < 3 * haystack.len());
    }
}
