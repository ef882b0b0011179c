//! The vector code against the portable code.

use std::vec::Vec;

use super::*;
use crate::engine::{ByteClass, Sieve, Test};

#[test]
fn skipping_agrees_with_the_portable_path_at_every_length_and_alignment() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..60 {
        let tests = [(); 3].map(|()| {
            let first = random.u8(1..);
            let last = if random.bool() {
                first
            } else {
                random.u8(first..)
            };
            Test::folded(if random.bool() { 0x20 } else { 0 }, first, last)
        });
        let class = ByteClass {
            tests,
            inverted: random.bool(),
        };
        let members: Vec<u8> = (0..=255).filter(|&byte| class.contains(byte)).collect();
        for byte in 0..=255 {
            assert_eq!(
                first_outside(&class, &[byte; 16]),
                portable::first_outside(&class, &[byte; 16])
            );
        }
        for length in 0..70 {
            let mut pick = || {
                random
                    .choice(&members)
                    .copied()
                    .filter(|_| random.u8(..40) > 0)
                    .unwrap_or(0)
            };
            // An allocation of just this size lets a memory checker see any read past the end.
            let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| pick()).collect();
            for at in 0..=length {
                let expected = (at..length)
                    .find(|&index| !members.contains(&bytes[index]))
                    .unwrap_or(length);
                assert_eq!(class.skip(&bytes, at), expected);
            }
        }
    }
}

/// A read past either end of these inputs would be a fault.
#[cfg(unix)]
#[test]
fn inputs_may_lie_against_a_page_that_cannot_be_read() {
    use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ};
    // SAFETY: three new pages are mapped, and the slice is the middle one, which is made readable and never unmapped.
    let zeros: &[u8] = unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let pages = libc::mmap(
            core::ptr::null_mut(),
            3 * size,
            PROT_NONE,
            MAP_PRIVATE | MAP_ANONYMOUS,
            -1,
            0,
        );
        assert!(pages != MAP_FAILED && libc::mprotect(pages.byte_add(size), size, PROT_READ) == 0);
        core::slice::from_raw_parts(pages.byte_add(size).cast(), size)
    };
    let (class, sieve) = (
        ByteClass::none_of([Test::range(1, 9)]),
        Sieve {
            offsets: [0, 2, 7],
            halves: [[[0; 16]; 2]; 3],
        },
    );
    for length in 0..200 {
        for bytes in [&zeros[..length], &zeros[zeros.len() - length..]] {
            assert_eq!(
                (
                    class.skip(bytes, 0),
                    sieve.find(bytes, 0),
                    shuffle(&[[3; 16]; 256], 3, bytes)
                ),
                (length, length, 3)
            );
            assert!(
                (0..length + 20)
                    .all(|at| block(bytes, at).is_none_or(|block| *block == [0; BLOCK]))
            );
        }
    }
}

#[test]
fn shuffling_agrees_with_the_portable_path_at_every_length_and_alignment() {
    let mut random = fastrand::Rng::with_seed(4);
    // Permutations never forget a state, so a wrong step anywhere shows at the end.
    let table = [(); 256].map(|()| {
        let mut row = core::array::from_fn(|state| state as u8);
        random.shuffle(&mut row);
        row
    });
    for length in 0..70 {
        let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| random.u8(..)).collect();
        for at in 0..=length {
            let state = random.u8(..16);
            assert_eq!(
                shuffle(&table, state, &bytes[at..]),
                portable::shuffle(&table, state, &bytes[at..])
            );
        }
    }
}

#[test]
fn sifting_agrees_with_testing_each_position_at_every_length_and_alignment() {
    let mut random = fastrand::Rng::with_seed(14);
    for length in 0..140 {
        let mut offsets = [(); 3].map(|()| random.usize(..8));
        offsets.sort_unstable();
        let sieve = Sieve {
            offsets,
            halves: [(); 3].map(|()| {
                [(); 2]
                    .map(|()| [(); 16].map(|()| random.u8(..) & !(random.u8(..) & random.u8(..))))
            }),
        };
        let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| random.u8(..)).collect();
        for from in 0..=length {
            let expected =
                (from..length).find(|&at| at + offsets[2] < length && sieve.passes(&bytes[at..]));
            assert_eq!(sieve.find(&bytes, from), expected.unwrap_or(length));
        }
    }
}
