//! Random patterns.

use fastrand::Rng;

const ATOMS: [&str; 14] = [
    "a", "a", "b", "k", "s", "-", "é", " ", r"\n", "[ab]", "[a-s]", "[^a]", r"[^-\n]", "[aé€]",
];
const REPETITIONS: [&str; 7] = ["*", "*", "+", "+", "?", "{2}", "{1,3}"];

pub(super) fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// A pattern whose operators nest up to `depth` deep.
pub(super) fn pattern(random: &mut Rng, depth: u32) -> String {
    let kind = if depth == 0 { 0 } else { random.u8(..8) };
    if kind == 0 {
        return pick(random, &ATOMS).into();
    }
    let first = pattern(random, depth - 1);
    match kind {
        1..=3 => first + &pattern(random, depth - 1),
        4 | 5 => format!("(?:{first}|{})", pattern(random, depth - 1)),
        _ => format!("(?:{first}){}", pick(random, &REPETITIONS)),
    }
}

/// A pattern that does not match the empty text.
pub(super) fn solid_pattern(random: &mut Rng) -> String {
    pick(random, &ATOMS).to_owned() + &pattern(random, 3)
}
