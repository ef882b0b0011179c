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
            let last = if random.bool() { first } else { random.u8(first..) };
            Test::folded(if random.bool() { 0x20 } else { 0 }, first, last)
        });
        let class = ByteClass { tests, inverted: random.bool() };
        let members: Vec<u8> = (0..=255).filter(|&byte| class.contains(byte)).collect();
        for byte in 0..=255 {
            assert_eq!(first_outside(&class, &[byte; 16]), portable::first_outside(&class, &[byte; 16]));
        }
        for length in 0..70 {
            let mut pick = || random.choice(&members).copied().filter(|_| random.u8(..40) > 0).unwrap_or(0);
            // An allocation of just this size lets a memory checker see any read past the end.
            let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| pick()).collect();
            for at in 0..=length {
                let expected = (at..length).find(|&index| !members.contains(&bytes[index])).unwrap_or(length);
                assert_eq!(class.skip(&bytes, at), expected);
            }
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
            assert_eq!(shuffle(&table, state, &bytes[at..]), portable::shuffle(&table, state, &bytes[at..]));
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
                [(); 2].map(|()| [(); 16].map(|()| random.u8(..) & !(random.u8(..) & random.u8(..))))
            }),
        };
        let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| random.u8(..)).collect();
        for from in 0..=length {
            let expected = (from..length).find(|&at| at + offsets[2] < length && sieve.passes(&bytes[at..]));
            assert_eq!(sieve.find(&bytes, from), expected.unwrap_or(length));
        }
    }
}
