//! Random sets, against trying every value of their variables.

use std::collections::BTreeSet;
use std::ops::Range;

use automata_core::machine::{Machine, Target};
use automata_core::work::Limits;
use fastrand::Rng;

use crate::{accepted, convert, kept, seeds, words};

const LONGEST: usize = 5;

/// Larger values make only longer words, or else repeat what these do.
const LARGEST: i64 = 12;

/// How many of the first factors and numbers are linear, and have no word.
const LINEAR_FACTORS: usize = 10;
const LINEAR_NUMBERS: usize = 8;

struct Values<'a> {
    n: i64,
    m: i64,
    w: &'a str,
}

/// A piece of text, with what it means.
type Piece<T> = (&'static str, fn(&Values) -> T);

fn times(word: &str, count: i64) -> Option<String> {
    let count = usize::try_from(count).ok()?;
    Some(word.repeat(count.min(LONGEST + 1)))
}

const FACTORS: [Piece<Option<String>>; 14] = [
    ("a", |_| Some("a".into())),
    ("a^n", |it| times("a", it.n)),
    ("a^n", |it| times("a", it.n)),
    ("b^m", |it| times("b", it.m)),
    ("b^m", |it| times("b", it.m)),
    ("b^n", |it| times("b", it.n)),
    ("(ab)^m", |it| times("ab", it.m)),
    ("a^2n+1", |it| times("a", 2 * it.n + 1)),
    ("b^{n+m}", |it| times("b", it.n + it.m)),
    ("a^{m-1}", |it| times("a", it.m - 1)),
    ("b^n^2", |it| times("b", it.n * it.n)),
    ("w", |it| Some(it.w.into())),
    ("w", |it| Some(it.w.into())),
    ("w^R", |it| Some(it.w.chars().rev().collect())),
];

const NUMBERS: [Piece<i64>; 14] = [
    ("0", |_| 0),
    ("1", |_| 1),
    ("2", |_| 2),
    ("3", |_| 3),
    ("n", |it| it.n),
    ("m", |it| it.m),
    ("n + m", |it| it.n + it.m),
    ("n - m", |it| it.n - it.m),
    ("(2m - n)^2", |it| (2 * it.m - it.n).pow(2)),
    ("(n mod 3)", |it| it.n % 3),
    ("(n - m mod 2)", |it| (it.n - it.m).rem_euclid(2)),
    ("|w|", |it| it.w.len() as i64),
    ("#a(w)", |it| it.w.matches('a').count() as i64),
    ("(n_{ab}(w) mod 2)", |it| {
        it.w.matches("ab").count() as i64 % 2
    }),
];

type Relation = fn(&i64, &i64) -> bool;

const RELATIONS: [(&str, Relation); 4] = [
    ("=", i64::eq),
    ("≠", i64::ne),
    ("<", i64::lt),
    (">=", i64::ge),
];

type Condition = (String, Box<dyn Fn(&Values) -> bool>);

/// The variables in a piece of text.
fn variables(text: &str) -> Vec<char> {
    let text = text.replace("mod", "").replace("n_", "");
    text.chars().filter(|&it| "nmw".contains(it)).collect()
}

fn condition(random: &mut Rng, numbers: &[Piece<i64>], pattern: &str, depth: u32) -> Condition {
    if depth > 0 && random.bool() {
        let (left_text, left) = condition(random, numbers, pattern, depth - 1);
        let (right_text, right) = condition(random, numbers, pattern, depth - 1);
        return if random.bool() {
            let text = format!("({left_text} or {right_text})");
            (text, Box::new(move |it| left(it) || right(it)))
        } else {
            let text = format!("({left_text} and not {right_text})");
            (text, Box::new(move |it| left(it) && !right(it)))
        };
    }
    let is_usable =
        |(text, _): &&Piece<i64>| variables(text).iter().all(|&it| pattern.contains(it));
    let usable: Vec<_> = numbers.iter().filter(is_usable).collect();
    let (left_text, left) = **random.choice(&usable).unwrap();
    let (right_text, right) = **random.choice(&usable).unwrap();
    let (sign, holds) = random.choice(RELATIONS).unwrap();
    let text = format!("{left_text} {sign} {right_text}");
    (text, Box::new(move |it| holds(&left(it), &right(it))))
}

#[test]
fn sets_of_every_form_agree_with_trying_all_values() {
    let [regular, _] = check(200, 1..4, &FACTORS, &NUMBERS);
    assert!(regular > 50, "{regular}");
}

#[test]
fn linear_sets_agree_with_trying_all_values() {
    let [_, context_free] = check(
        350,
        2..5,
        &FACTORS[..LINEAR_FACTORS],
        &NUMBERS[..LINEAR_NUMBERS],
    );
    assert!(context_free > 15, "{context_free}");
}

/// Checks membership, the list of words, and the automaton or grammar of `count` random sets.
/// Returns how many had an automaton, and how many others a grammar.
fn check(
    count: u64,
    sizes: Range<usize>,
    pieces: &[Piece<Option<String>>],
    numbers: &[Piece<i64>],
) -> [usize; 2] {
    let all = words("ab", LONGEST);
    let mut regular = 0;
    let mut context_free = 0;
    for mut random in seeds(count) {
        let factors = (0..random.usize(sizes.clone())).map(|_| random.choice(pieces).unwrap());
        let factors: Vec<_> = factors.collect();
        let pattern = Vec::from_iter(factors.iter().map(|(text, _)| *text)).join(" ");
        let (condition_text, holds) = condition(&mut random, numbers, &pattern, 2);
        let text = format!("{{{pattern} | {condition_text}}} over {{a, b}}");

        let range = |name| 0..=if pattern.contains(name) { LARGEST } else { 0 };
        let word_values = if pattern.contains('w') {
            &all[..]
        } else {
            &all[..1]
        };
        let mut members = BTreeSet::new();
        for (n, m) in range('n').flat_map(|n| range('m').map(move |m| (n, m))) {
            for w in word_values {
                let values = Values { n, m, w };
                if holds(&values) {
                    let parts = factors.iter().map(|(_, spell)| spell(&values));
                    members.extend(parts.collect::<Option<String>>());
                }
            }
        }
        let expected = kept(&all, |word| members.contains(word));

        let set = Machine::Set(text.parse().unwrap_or_else(|it| panic!("{text}: {it}")));
        assert_eq!(accepted(&set, &all), expected, "{text}");
        let listing = set.words(usize::MAX, 0..=LONGEST, Limits::default());
        assert_eq!(listing.unwrap().words, expected, "{text}");
        if set.is_regular() {
            // The automaton must also be right where its cycles have gone round.
            let runs = (6..14).flat_map(|a| (0..8).map(move |b| "a".repeat(a) + &"b".repeat(b)));
            let longer: Vec<String> = runs.collect();
            let dfa = convert(&set, Target::MinDfa);
            assert_eq!(accepted(&dfa, &longer), accepted(&set, &longer), "{text}");
            regular += 1;
        } else if set.is_context_free() {
            let grammar = convert(&set, Target::Grammar);
            let longer = words("ab", 8);
            assert_eq!(
                accepted(&grammar, &longer),
                accepted(&set, &longer),
                "{text}"
            );
            context_free += 1;
        }
    }
    [regular, context_free]
}
