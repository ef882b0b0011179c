//! Seeded random rule sets, languages and inputs.
//!
//! They share an alphabet that is small enough for rules to collide. The build script compiles the
//! rule sets and languages, and the tests make them again from the same seeds.

mod language;
mod pattern;
mod rule_set;
mod rules;
mod source;

use fastrand::Rng;
pub use language::Language;
pub use rules::{Callback, Case, Layout, LexerRule, Matcher, Mode, RuleSet, Transition};

/// How many rule sets are compiled. The seed picks the features, so keep this a multiple of 18.
pub const RULE_SETS: u64 = 36;
/// How many languages are compiled.
pub const LANGUAGES: u64 = 60;

/// What inputs are made of. The common pieces are listed twice.
#[rustfmt::skip]
pub const PIECES: [&str; 40] = [
    "a", "a", "a", "b", "k", "s", "-", "ask", "abab", "A", "K",
    // The Kelvin sign and the long s are the same letters as `k` and `s` if case is ignored.
    "\u{212A}", "\u{17F}", "é", "€", "𝄞", "\0", "\u{FEFF}",
    "(", ")", "#", "#", "<", ">", "<-", "->", ":",
    " ", " ", " ", "\t", "\n", "\n", "\r\n", "\r", "\n ", "\n  ", "\n\t", "\n a", "\\\n",
];

/// A text with long runs in it, so that scans go far before they fail.
pub fn input(random: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..14) {
        let mut unit = String::new();
        for _ in 0..random.usize(1..4) {
            unit += pattern::pick(random, &PIECES);
        }
        let is_run = random.u8(..10) == 0;
        let times = if is_run { random.usize(10..50) } else { 1 };
        text += &unit.repeat(times);
    }
    text
}
