//! Whole inputs that are long enough to be run in several lanes, or passed over with vectors.

use automata::{Recognizer, automaton};
use fastrand::Rng;
use regex::bytes::Regex;

/// The first block that is cut into lanes ends before this many bytes.
const LENGTH: usize = 12_000;

/// Items from `make`, one after the other, until there are `length` bytes.
fn joined(length: usize, random: &mut Rng, make: impl Fn(&mut Rng) -> String) -> Vec<u8> {
    let mut text = String::new();
    while text.len() < length {
        text += &make(random);
    }
    text.into_bytes()
}

/// Checks texts of items from `make`, as they are and with one byte changed, added or removed.
fn check<R: Recognizer>(pattern: &str, make: impl Fn(&mut Rng) -> String) {
    let oracle = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let random = &mut Rng::with_seed(0);
    let mut accepted = 0;
    for round in 0..24 {
        let mut text = joined(random.usize(LENGTH / 2..LENGTH), random, &make);
        let at = random.usize(..text.len());
        match round % 4 {
            0 => {}
            1 => text[at] = random.choice(*b"!\"a7\n\xFF").unwrap(),
            2 => text.insert(at, text[at]),
            _ => drop(text.remove(at)),
        }
        let expected = oracle.is_match(&text);
        assert_eq!(R::accepts(&text), expected, "{pattern} in round {round}");
        accepted += usize::from(expected);

        let mut run = R::start();
        let (head, tail) = text.split_at(random.usize(..200));
        run.feed(head);
        run.feed(tail);
        assert_eq!(run.is_accepting(), expected, "{pattern} in round {round}");
    }
    assert!((6..24).contains(&accepted), "{pattern} accepted {accepted}");
}

macro_rules! check {
    ($pattern:literal, $make:expr) => {{
        #[automaton(regex = $pattern)]
        struct Language;
        check::<Language>($pattern, $make);
    }};
}

fn some(random: &mut Rng, most: usize, characters: &str) -> String {
    let characters: Vec<_> = characters.chars().collect();
    let length = random.usize(1..=most);
    (0..length)
        .map(|_| random.choice(&characters).unwrap())
        .collect()
}

#[test]
fn lanes_whose_guesses_are_right() {
    check!("(?:[0-9]{1,20}\n)*", |random| some(random, 20, "0123")
        + "\n");
}

#[test]
fn lanes_whose_guesses_are_often_wrong() {
    check!(r#"(?:[a-z]{1,20},|"[^"]*")*"#, |random| {
        let words = "ab,".repeat(random.usize(..200));
        if random.bool() {
            format!("\"{words}\"")
        } else {
            words
        }
    });
}

#[test]
fn lanes_that_begin_inside_characters() {
    check!("(?:[a-zа-я€😀]+ )*", |random| some(
        random,
        9,
        "aдя€😀"
    ) + " ");
}

#[test]
fn long_runs_of_one_state() {
    check!("(?:<[a-z]*>[0-9 ]*)*", |random| {
        format!("<{}>{}", some(random, 900, "abc"), some(random, 900, "12 "))
    });
}

#[test]
fn an_automaton_that_counts_is_never_guessed() {
    #[automaton(regex = "(?:a{37})*")]
    struct Multiple;
    // The longest is past the point at which lanes are given up.
    for rounds in [200, 300, 10_000] {
        let text = "a".repeat(37 * rounds + 1);
        assert!(!Multiple::accepts(&text));
        assert!(Multiple::accepts(&text[1..]));
        assert!(!Multiple::accepts(&text[2..]));
    }
}
