//! The vector code against the portable code.
//!
//! Inputs are boxed slices that fill their allocations, so that a memory checker sees any read
//! past their ends.

use core::array;
use std::boxed::Box;
use std::vec::Vec;

use fastrand::Rng;

use super::{BLOCK, block, first_outside, portable, shuffle, sift};
use super::{ShortText, short_portable, with_short_text};
use crate::engine::{
    ByteClass, ByteTest, Group, Pace, Probe, ProbeTest, Sieve, SieveSource, last_block,
};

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
    for length in 0..200 {
        for bytes in [&zeros[..length], &zeros[zeros.len() - length..]] {
            assert_eq!(class.skip(bytes, 0), length);
            assert_eq!(check_sifting(bytes), length.saturating_sub(6));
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

/// Probes of every kind, at the nearest and the furthest offset, and more than are unrolled.
const SIEVE: &Sieve = &{
    const fn byte(offset: u8, fold: u8, value: u8) -> Probe {
        let test = ProbeTest::Byte { fold, value };
        Probe { offset, test }
    }
    const SET: ProbeTest =
        ProbeTest::Set(&[[3, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], [3; 16]]);
    const BUCKETS: ProbeTest = ProbeTest::Buckets(&[
        [0x81, 1, 0x80, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0x83, 0, 0, 0, 0, 0, 0, 0, 0x82, 0, 0, 0, 0, 0, 0, 0],
    ]);
    Sieve {
        behind: 3,
        inside: 2..9,
        eager: 2,
        ascii_probes: &[],
        probes: &[
            byte(5, 0x81, 0x81),
            Probe {
                offset: 2,
                test: BUCKETS,
            },
            Probe {
                offset: 31,
                test: SET,
            },
            Probe {
                offset: 8,
                test: BUCKETS,
            },
            byte(0, 0x82, 0x82),
            Probe {
                offset: 3,
                test: SET,
            },
            byte(4, 0x03, 0x03),
            Probe {
                offset: 17,
                test: SET,
            },
            Probe {
                offset: 6,
                test: SET,
            },
        ],
    }
};

/// [`SIEVE`], as generated code has it.
#[derive(Clone, Copy)]
struct Constant;

impl SieveSource for Constant {
    const IS_CONSTANT: bool = true;

    fn sieve(&self) -> &Sieve<'_> {
        SIEVE
    }
}

/// Bytes of which about one position in fifty passes [`SIEVE`].
fn text_to_sift(random: &mut Rng, length: usize) -> Box<[u8]> {
    let bytes = [0, 0, 1, 2, 3, 0x80, 0x81, 0x82];
    (0..length)
        .map(|_| bytes[random.usize(..bytes.len())])
        .collect()
}

/// All the positions that one way to sift gives.
fn sifted(sift: impl Fn(usize, &mut Pace) -> Option<Group>) -> Vec<usize> {
    let mut found = Vec::new();
    let mut pace = Pace::new(SIEVE.eager);
    let mut from = 0;
    while let Some(group) = sift(from, &mut pace) {
        from = group.first();
        while let Some(at) = group.first_from(from) {
            found.push(at);
            from = at + 1;
        }
        from = group.end;
    }
    found
}

/// Compares each way to sift with the portable one, and returns how many positions pass.
fn check_sifting(bytes: &[u8]) -> usize {
    let expected = sifted(|from, pace| portable::sift(SIEVE, bytes, from, pace));
    // Near the ends, the probes that might lie outside the text need not be made.
    let mut inner_probes = SIEVE.probes.to_vec();
    inner_probes.retain(|probe| SIEVE.inside.contains(&probe.offset.into()));
    let lenient = Sieve {
        probes: &inner_probes,
        inside: SIEVE.inside.clone(),
        ..*SIEVE
    };
    let mut allowed = sifted(|from, pace| portable::sift(&lenient, bytes, from, pace));
    allowed.retain(|&at| at <= 32 || at + 160 > bytes.len());

    let ways = [
        sifted(|from, pace| sift(Constant, bytes, from, pace)),
        sifted(|from, pace| sift(SIEVE, bytes, from, pace)),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        sifted(|from, pace| super::x86_lanes::sift_without_avx2(SIEVE, bytes, from, pace)),
    ];
    for mut found in ways {
        found.retain(|at| expected.binary_search(at).is_ok() || !allowed.contains(at));
        assert_eq!(found, expected, "{bytes:?}");
    }
    expected.len()
}

#[test]
fn sifting_agrees_with_the_portable_path_at_every_length_and_alignment() {
    let mut random = Rng::with_seed(14);
    let mut passed = 0;
    for length in 0..450 {
        passed += check_sifting(&text_to_sift(&mut random, length));
    }
    for skipped in 0..32 {
        passed += check_sifting(&text_to_sift(&mut random, 500)[skipped..]);
    }
    assert!(passed > 1000, "only {passed} positions passed");
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn the_pace_follows_the_text() {
    // These pass the first two probes and fail the third.
    let mut alarming = std::vec![0; 10_000];
    for byte in alarming.iter_mut().skip(1).step_by(2) {
        *byte = 0x83;
    }
    let mut pace = Pace::new(1);
    let probes = [(0, 0), (2, 0), (1, 0)].map(|(offset, value)| Probe {
        offset,
        test: ProbeTest::Byte { fold: 0, value },
    });
    let sieve = Sieve {
        behind: 0,
        inside: 0..3,
        eager: 1,
        probes: &probes,
        ascii_probes: &[],
    };
    assert_eq!(sift(&sieve, &alarming, 0, &mut pace), None);
    assert_eq!(pace.eager, 0b101);
    assert_eq!(sift(&sieve, &std::vec![1; 200_000], 0, &mut pace), None);
    assert_eq!(pace.eager.count_ones(), 1);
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
