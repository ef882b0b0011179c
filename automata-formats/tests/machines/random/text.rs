//! Random strings and sets of states, and how files write them.

use fastrand::Rng;

/// Returns a string of `letters` with one of `lengths`. To make a choice likelier, repeat it.
pub(super) fn string(random: &mut Rng, letters: &str, lengths: &[usize]) -> String {
    let length = *random.choice(lengths).unwrap();
    let letter = |_| char::from(*random.choice(letters.as_bytes()).unwrap());
    (0..length).map(letter).collect()
}

/// Returns about two in five of the states below `count`.
pub(super) fn some_states(random: &mut Rng, count: usize) -> Vec<usize> {
    (0..count).filter(|_| random.u8(..5) < 2).collect()
}

/// Returns the names of `states`, each after a space.
pub(super) fn listed(states: &[usize]) -> String {
    states.iter().map(|state| format!(" q{state}")).collect()
}

/// Returns `word` with a space after each letter, or `ε` if it is empty.
pub(super) fn spaced(word: &str) -> String {
    if word.is_empty() {
        return "ε".into();
    }
    word.chars().map(|letter| format!("{letter} ")).collect()
}
