//! The vector code against the portable code.
//!
//! Inputs are boxed slices that fill their allocations, so that a memory checker sees any read
//! past their ends.

use core::array;
use std::boxed::Box;
use std::vec::Vec;

use fastrand::Rng;

use super::{BLOCK, block, first_outside, portable, shuffle};
use super::{ShortText, short_portable, with_short_text};
use crate::engine::{ByteClass, ByteTest, Sieve, last_block};

fn random_test(random: &mut Rng) -> ByteTest {
    let first = random.u8(1..);
    let last = if random.bool() {
        first
    } else {
        random.u8(first..)
    };
    let fold = if random.bool() { 0x20 } else { 0 };
    ByteTest::folded(fold, first, last)
}

fn random_bytes(random: &mut Rng, length: usize) -> Box<[u8]> {
    (0..length).map(|_| random.u8(..)).collect()
}

/// Bytes that are nearly all `members`, so that runs of them cross blocks.
fn long_runs(random: &mut Rng, members: &[u8], length: usize) -> Box<[u8]> {
    let pick = |_| match random.choice(members) {
        Some(&member) if random.u8(..40) > 0 => member,
        _ => random.u8(..),
    };
    (0..length).map(pick).collect()
}

#[test]
fn skipping_agrees_with_the_portable_path_at_every_length_and_alignment() {
    let mut random = Rng::with_seed(3);
    for _ in 0..60 {
        let tests: [ByteTest; 3] = array::from_fn(|_| random_test(&mut random));
        let inverted = random.bool();
        let mut members = Vec::new();
        for byte in 0..=u8::MAX {
            let expected = portable::first_outside_from(&tests, inverted, &[byte; BLOCK], 0);
            assert_eq!(first_outside(&tests, inverted, &[byte; BLOCK]), expected);
            if expected.is_none() {
                members.push(byte);
            }
        }

        let class = if inverted {
            ByteClass::none_of(tests)
        } else {
            ByteClass::any_of(tests)
        };
        for length in 0..70 {
            let bytes = long_runs(&mut random, &members, length);
            for at in 0..=length {
                let expected = (at..length).find(|&index| !members.contains(&bytes[index]));
                assert_eq!(class.skip(&bytes, at), expected.unwrap_or(length));
                let end = class.skip_short(&bytes, &last_block(&bytes), at);
                assert_eq!(end, expected.unwrap_or(length));
            }
        }
    }
}

/// A page of zeros between two pages that cannot be read.
#[cfg(unix)]
fn guarded_page() -> &'static [u8] {
    use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ};
    // SAFETY: three new pages are mapped. The slice is the middle one, which is made readable and
    // is never unmapped.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = MAP_PRIVATE | MAP_ANONYMOUS;
        let pages = libc::mmap(core::ptr::null_mut(), 3 * size, PROT_NONE, flags, -1, 0);
        assert_ne!(pages, MAP_FAILED);
        let middle = pages.byte_add(size);
        assert_eq!(libc::mprotect(middle, size, PROT_READ), 0);
        core::slice::from_raw_parts(middle.cast(), size)
    }
}

#[cfg(unix)]
#[test]
fn inputs_may_lie_against_a_page_that_cannot_be_read() {
    let zeros = guarded_page();
    let class = ByteClass::none_of([ByteTest::range(1, 9)]);
    let sieve = Sieve {
        offsets: [0, 2, 7],
        halves: [[[0; BLOCK]; 2]; 3],
    };
    for length in 0..200 {
        for bytes in [&zeros[..length], &zeros[zeros.len() - length..]] {
            assert_eq!(class.skip(bytes, 0), length);
            assert_eq!(sieve.find(bytes, 0), length);
            assert_eq!(shuffle(&[[3; BLOCK]; 256], 3, bytes), 3);
            for at in 0..length + 20 {
                let expected = (at + BLOCK <= length).then_some(&[0; BLOCK]);
                assert_eq!(block(bytes, at), expected);
            }
        }
    }
}

#[test]
fn shuffling_agrees_with_the_portable_path_at_every_length_and_alignment() {
    let mut random = Rng::with_seed(4);
    // Permutations never forget a state, so a wrong step anywhere shows at the end.
    let table = array::from_fn(|_| {
        let mut row = array::from_fn(|state| state as u8);
        random.shuffle(&mut row);
        row
    });
    for length in 0..70 {
        let bytes = random_bytes(&mut random, length);
        for at in 0..=length {
            let state = random.u8(..16);
            let expected = portable::shuffle(&table, state, &bytes[at..]);
            assert_eq!(shuffle(&table, state, &bytes[at..]), expected);
        }
    }
}

fn random_sieve(random: &mut Rng) -> Sieve {
    let mut offsets = array::from_fn(|_| random.usize(..8));
    offsets.sort_unstable();
    let mut halves = [[[0; BLOCK]; 2]; 3];
    for mask in halves.as_flattened_mut().as_flattened_mut() {
        // With three bits in eight set, about one position in fifty passes.
        *mask = random.u8(..) & !(random.u8(..) & random.u8(..));
    }
    Sieve { offsets, halves }
}

#[test]
fn sifting_agrees_with_testing_each_position_at_every_length_and_alignment() {
    let mut random = Rng::with_seed(14);
    for length in 0..140 {
        let sieve = random_sieve(&mut random);
        let bytes = random_bytes(&mut random, length);
        let passes = |&at: &usize| at + sieve.offsets[2] < length && sieve.passes(&bytes[at..]);
        for from in 0..=length {
            let expected = (from..length).find(passes).unwrap_or(length);
            assert_eq!(sieve.find(&bytes, from), expected);
        }
    }
}

/// Checks the masks of `bytes`, and returns whether they could be made.
fn check_masks<const N: usize>(bytes: &[u8], random: &mut Rng) -> bool {
    let check = |text: ShortText<N>, length| {
        assert_eq!(length, bytes.len());
        let expected = short_portable::ShortText::<N>::new(bytes);
        let inside = short_portable::ShortText::<N>::new(&[0xFF; 128][..length]).beyond_ascii();
        let within_text = |masks: [u32; N]| array::from_fn(|piece| masks[piece] & inside[piece]);
        let agree = |one, other| assert_eq!(within_text(one) as [u32; N], within_text(other));

        let ByteTest { first, last, .. } = random_test(random);
        agree(text.in_range(first, last), expected.in_range(first, last));
        let rows = array::from_fn(|_| random.u8(..));
        agree(text.in_set(&rows), expected.in_set(&rows));
        agree(text.beyond_ascii(), expected.beyond_ascii());
        assert_eq!(text.beyond_ascii() == [0; N], bytes.is_ascii());
        Some(())
    };
    with_short_text(bytes, check).is_some()
}

fn check_masks_of_each_size(bytes: &[u8], random: &mut Rng) {
    let fits = [
        check_masks::<1>(bytes, random),
        check_masks::<2>(bytes, random),
        check_masks::<4>(bytes, random),
    ];
    let has_vectors = check_masks::<1>(b"a", random);
    let expected = [1..=32, 32..=64, 64..=128].map(|own| has_vectors && own.contains(&bytes.len()));
    assert_eq!(fits, expected);
}

#[test]
fn masks_of_short_texts_agree_with_the_portable_path_at_every_length_and_alignment() {
    let mut random = Rng::with_seed(15);
    for length in 0..=130 {
        for at in 0..16 {
            let mut bytes = random_bytes(&mut random, at + length);
            check_masks_of_each_size(&bytes[at..], &mut random);
            for byte in &mut bytes[at..] {
                *byte &= 0x7F;
            }
            check_masks_of_each_size(&bytes[at..], &mut random);
        }
    }
}

#[cfg(unix)]
#[test]
fn short_texts_may_lie_against_a_page_that_cannot_be_read() {
    let zeros = guarded_page();
    let mut random = Rng::with_seed(16);
    for length in 0..=130 {
        check_masks_of_each_size(&zeros[..length], &mut random);
        check_masks_of_each_size(&zeros[zeros.len() - length..], &mut random);
    }
}
