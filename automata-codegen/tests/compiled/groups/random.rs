//! Random patterns with groups, and short texts of which many match them.

use fastrand::Rng;

const ATOMS: [&str; 16] = [
    "a", "a", "b", "b", "ab", "é", "", ".", ".", "[ab]", "[^a]", r"\w", r"\d", r"\s", "[a-bé]",
    "(?s:.)",
];
const BYTE_ATOMS: [&str; 3] = [r"(?-u:\xFF)", "(?-u:[^a])", "(?s-u:.)"];
const ASSERTIONS: [&str; 14] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
];
const REPETITIONS: [&str; 14] = [
    "*", "*", "+", "+", "?", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}", "{0}",
];
const PIECES: [&str; 14] = [
    "a", "a", "a", "a", "b", "b", "b", "é", "1", " ", "\n", "\r", "٣", "😀",
];

/// A pattern with at least one group. Under `bytes` it may match bytes that are not UTF-8.
pub(super) fn pattern(random: &mut Rng, bytes: bool) -> String {
    let before = part(random, bytes, 2);
    let inside = part(random, bytes, 3);
    let after = part(random, bytes, 2);
    format!("{before}({inside}){after}")
}

fn part(random: &mut Rng, bytes: bool, depth: u32) -> String {
    let choice = random.u8(..10);
    if depth == 0 || choice == 0 {
        return atom(random, bytes);
    }
    let first = part(random, bytes, depth - 1);
    match choice {
        1 => format!("({first})"),
        2..=3 => format!("({first}){}", pick(random, &REPETITIONS)),
        4..=5 => format!("(?:{first}){}", pick(random, &REPETITIONS)),
        6..=7 => format!("(?:{first}|{})", part(random, bytes, depth - 1)),
        _ => first + &part(random, bytes, depth - 1),
    }
}

fn atom(random: &mut Rng, bytes: bool) -> String {
    match random.u8(..12) {
        // A Unicode word boundary is refused beside bytes that are not UTF-8.
        0 if bytes => format!("(?-u:{})", pick(random, &ASSERTIONS)),
        0 => pick(random, &ASSERTIONS).to_owned(),
        1..=2 if bytes => pick(random, &BYTE_ATOMS).to_owned(),
        _ => pick(random, &ATOMS).to_owned(),
    }
}

fn pick(random: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[random.usize(..choices.len())]
}

/// Texts to try. Some have runs that are longer than a vector.
pub(super) fn texts(random: &mut Rng, bytes: bool) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    for _ in 0..100 {
        let mut text = Vec::new();
        for _ in 0..random.usize(..6) {
            let count = if random.u8(..10) == 0 {
                random.usize(2..40)
            } else {
                1
            };
            text.extend(pick(random, &PIECES).repeat(count).bytes());
            if bytes && random.u8(..10) == 0 {
                text.push(0xFF);
            }
        }
        texts.push(text);
    }
    texts
}
