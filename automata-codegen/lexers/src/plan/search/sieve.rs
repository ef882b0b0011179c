//! Choosing the probes of a sieve, which the runtime's `Sieve` makes.
//!
//! The choice is greedy: the next probe is the one that rules out the most for its cost. Later
//! probes are made only where the earlier ones pass, so they cost little if the guess at the text
//! is right, and they save the search if it is wrong.

use std::ops::Range;

use automata_core_regular::regular::ByteSet;
use automata_core_regular::vectors::CollectVec;

use super::buckets::{Bucket, sort_into_buckets};
use super::frequency::Frequencies;
use super::outline::{Cut, Outline};
use super::probe::{Halves, Probe, ProbeTest};
use super::windows::Windows;

// Times are for one group of positions, and the unit is the quickest kind of probe.

/// The time to try one position as the start of a match.
const TIME_OF_A_TRY: f64 = 12.0;
/// The same with a walk back from a cut.
const TIME_OF_A_WALK: f64 = 40.0;
/// Once the probes together take this long, more are added only while many positions pass.
const USUAL_COST: usize = 24;
/// No probe is added once they take this long.
const MOST_COST: usize = 60;
/// A probe that lets more than this share of the remaining positions through is not worth making.
const MOST_KEPT: f64 = 0.9;
/// Probes are made eagerly until no more than this share of the positions is left.
const PASSED_BY_EAGER: f64 = 0.0005;
/// A sieve for words that passes less than this share of the positions needs no fallback.
const TRUSTED_SHARE: f64 = 1e-5;
/// How many positions the runtime probes at a time.
const GROUP: f64 = 128.0;
/// Bytes near each other tend to occur together. Of the positions that a probe should rule out, it
/// keeps this share if the next byte has been probed, and less with the square of the distance.
const KEPT_BY_A_NEIGHBOUR: f64 = 0.1;
/// The share of the groups in a text that are taken to be all ASCII, for a pattern that can match
/// such a text.
const ASCII_SHARE: f64 = 0.75;
/// Probes for ASCII alone must save at least this much time, to be worth their code and their test.
const LEAST_SAVED_BY_ASCII: f64 = 5.0;

#[derive(Debug)]
pub(crate) struct Sieve {
    pub(crate) behind: usize,
    pub(crate) inside: Range<usize>,
    pub(crate) eager: usize,
    pub(crate) probes: Vec<Probe>,
    pub(crate) ascii_probes: Vec<Probe>,
    /// A guess at the time for one group of positions, with the tries of those that pass.
    pub(super) time: f64,
    /// How many windows it looks for.
    pub(super) alternatives: usize,
    /// A guess at the share of the positions in ordinary text that pass.
    passed: f64,
    /// For each offset in the windows, the bytes that the probes for all buckets let through.
    passing: Vec<ByteSet>,
}

/// A probe that could be made.
struct Choice {
    probe: Probe,
    /// The bytes that pass it in some bucket, or all bytes if that is not known.
    passing: ByteSet,
    /// For each bucket, the share of a text's bytes that pass.
    shares: Vec<f64>,
}

impl Sieve {
    /// The sieve for `cut`, or else for the start. It has no probes if none would rule out enough.
    pub(super) fn of(outline: &Outline, cut: Option<&Cut>, frequencies: &Frequencies) -> Self {
        let time_of_a_try = match cut {
            Some(_) => TIME_OF_A_WALK,
            None => TIME_OF_A_TRY,
        };
        let windows = Windows::of(outline, cut, !ByteSet::EMPTY);
        let mut sieve = Self::for_windows(&windows, time_of_a_try, frequencies);
        if sieve.time <= LEAST_SAVED_BY_ASCII || sieve.probes.is_empty() {
            return sieve;
        }
        let windows = Windows::of(outline, cut, !ByteSet::NON_ASCII);
        if (1..sieve.alternatives).contains(&windows.alternatives.len()) {
            let ascii = Self::for_windows(&windows, time_of_a_try, frequencies);
            if ascii.time + LEAST_SAVED_BY_ASCII < sieve.time {
                sieve.time = ASCII_SHARE * ascii.time + (1.0 - ASCII_SHARE) * sieve.time;
                sieve.eager = ascii.eager;
                sieve.ascii_probes = ascii.probes;
            }
        }
        sieve
    }

    fn for_windows(windows: &Windows, time_of_a_try: f64, frequencies: &Frequencies) -> Self {
        let buckets = sort_into_buckets(&windows.alternatives, frequencies);
        let mut choices = choices(windows, &buckets, frequencies);
        let length = windows.alternatives[0].len();
        let mut estimate = Estimate::new(buckets.len(), length);
        let mut sieve = Self {
            behind: windows.behind,
            inside: windows.inside.clone(),
            eager: 0,
            probes: Vec::new(),
            ascii_probes: Vec::new(),
            time: 0.0,
            alternatives: windows.alternatives.len(),
            passed: 1.0,
            passing: vec![!ByteSet::EMPTY; length],
        };
        let mut cost = 0;
        while cost < sieve.affordable_cost()
            && let Some(index) = estimate.best(&choices, &sieve.probes)
        {
            let choice = choices.remove(index);
            estimate.add(&choice);
            cost += choice.probe.test.cost();
            sieve.add(choice, estimate.passed());
        }
        sieve.time += sieve.passed * GROUP * time_of_a_try;
        sieve
    }

    fn affordable_cost(&self) -> usize {
        if self.passed > PASSED_BY_EAGER {
            MOST_COST
        } else {
            USUAL_COST
        }
    }

    fn add(&mut self, choice: Choice, passed: f64) {
        if self.passed > PASSED_BY_EAGER {
            self.eager += 1;
            self.time += choice.probe.test.cost() as f64;
        }
        self.passed = passed.min(1.0);
        let passing = &mut self.passing[choice.probe.offset];
        *passing = *passing & choice.passing;
        self.probes.push(choice.probe);
    }

    /// Whether few positions pass in any likely text. That is so for words, but the members of a
    /// class come in runs: eight spaces in a row are far commoner than their frequency suggests.
    pub(super) fn is_trusted(&self) -> bool {
        let is_class = |probe: &&Probe| matches!(probe.test, ProbeTest::Set(_));
        self.passed < TRUSTED_SHARE && self.probes.iter().filter(is_class).count() <= 2
    }

    /// Whether a position passes only if one byte of each of `sets` follows.
    pub(super) fn is_exact_for(&self, sets: &[ByteSet]) -> bool {
        !self.probes.is_empty() && self.passing[self.behind..] == *sets
    }
}

/// At each offset, a probe for all windows together, and one for each bucket if they differ there.
fn choices(windows: &Windows, buckets: &[Bucket], frequencies: &Frequencies) -> Vec<Choice> {
    let mut choices = Vec::new();
    for offset in 0..windows.alternatives[0].len() {
        let mut bytes = ByteSet::EMPTY;
        for window in &windows.alternatives {
            bytes |= window[offset];
        }
        if bytes != !ByteSet::EMPTY {
            let (test, passing) = ProbeTest::for_set(bytes);
            choices.push(Choice {
                probe: Probe { offset, test },
                passing,
                shares: vec![frequencies.share(passing); buckets.len()],
            });
        }
        let rectangles: Vec<_> = buckets.iter().map(|bucket| bucket[offset]).collect_vec();
        if rectangles.iter().any(|&other| other != rectangles[0]) {
            let test = ProbeTest::Buckets(Halves::of(&rectangles));
            let shares = rectangles.iter().map(|own| frequencies.share(own.bytes()));
            choices.push(Choice {
                probe: Probe { offset, test },
                passing: !ByteSet::EMPTY,
                shares: shares.collect_vec(),
            });
        }
    }
    choices
}

/// A guess at what the probes so far let through.
struct Estimate {
    /// For each offset and bucket, the share of bytes that pass.
    shares: Vec<Vec<f64>>,
    /// For each bucket, the product of those.
    products: Vec<f64>,
}

impl Estimate {
    fn new(buckets: usize, length: usize) -> Self {
        Self {
            shares: vec![vec![1.0; buckets]; length],
            products: vec![1.0; buckets],
        }
    }

    fn passed(&self) -> f64 {
        self.products.iter().sum()
    }

    /// The share of what passes in `bucket` that would still pass with `choice`.
    fn kept(&self, choice: &Choice, bucket: usize) -> f64 {
        // A second probe of the same byte rules out only what the first has let through.
        let before = self.shares[choice.probe.offset][bucket];
        (choice.shares[bucket] / before).min(1.0)
    }

    fn add(&mut self, choice: &Choice) {
        for bucket in 0..self.products.len() {
            let kept = self.kept(choice, bucket);
            self.products[bucket] *= kept;
            self.shares[choice.probe.offset][bucket] *= kept;
        }
    }

    /// The index of the choice that rules out the most for its cost, if any rules out enough.
    fn best(&self, choices: &[Choice], made: &[Probe]) -> Option<usize> {
        let mut best = None;
        let mut most_gain = 0.0;
        for (index, choice) in choices.iter().enumerate() {
            let mut passed = 0.0;
            for (bucket, product) in self.products.iter().enumerate() {
                passed += product * self.kept(choice, bucket);
            }
            let kept = passed / self.passed();
            let gain = gain(&choice.probe, kept, made);
            if kept < MOST_KEPT && gain > most_gain {
                best = Some(index);
                most_gain = gain;
            }
        }
        best
    }
}

/// How good `probe` is for its cost, if by itself it keeps the share `kept` of the positions.
fn gain(probe: &Probe, mut kept: f64, made: &[Probe]) -> f64 {
    let distances = made.iter().map(|other| other.offset.abs_diff(probe.offset));
    if let Some(distance) = distances.filter(|&distance| distance > 0).min() {
        kept += (1.0 - kept) * KEPT_BY_A_NEIGHBOUR / (distance * distance) as f64;
    }
    // Three quick probes take as long as one slow one. A logarithm would say so too, but it differs
    // between platforms, and generated code must not.
    match probe.test {
        ProbeTest::Byte { .. } => 1.0 / (kept * kept * kept),
        _ => 1.0 / kept,
    }
}
