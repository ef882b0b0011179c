//! Proofs that two languages are equal: they are found where promised, and are never wrong.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::aut;
use fastrand::Rng;

use crate::random::{Grammar, Pda, Turing};
use crate::{convert, read, seeds, words};

/// Limits under which the search tries only the empty word, so that only a proof can say `Holds`.
fn no_search() -> Limits {
    let mut limits = Limits::default();
    limits.length = 0;
    limits.steps = 10_000;
    limits
}

fn is_proved(first: &Machine, second: &Machine) -> bool {
    first.compare(second, no_search()).unwrap() == Comparison::Holds
}

/// A grammar with `;` between its lines.
fn grammar(rules: &str) -> Machine {
    read(&format!("grammar\n{}", rules.replace("; ", "\n")))
}

const ANBN: &str = "S -> a S b | ε";
const SUMS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | n";

#[test]
fn the_usual_answers_to_an_exercise_are_proved_equal() {
    let cases = [
        (ANBN, "X -> ε | a b | a X b"),
        (ANBN, "S -> a T | ε; T -> S b; U -> a U"),
        (ANBN, "S -> a a S b b | a b | ε"),
        ("S -> a S b | a b", "S -> a A b; A -> a A b | ε"),
        ("S -> ( S ) S | ε", "S -> S S | ( S ) | ε"),
        ("S -> a S b S | b S a S | ε", "S -> S S | a S b | b S a | ε"),
        ("S -> a S | S b | ε", "S -> a S | S b | a | ε"),
        (
            "S -> a S | B; B -> b B | ε",
            "S -> A B; A -> A a | ε; B -> b B | ε",
        ),
        (
            "S -> a S B c | a b c; c B -> B c; b B -> b b",
            "Z -> a b c | a Z Y c; b Y -> b b; c Y -> Y c",
        ),
    ];
    for (first, second) in cases {
        assert!(is_proved(&grammar(first), &grammar(second)), "{second}");
    }
}

#[test]
fn a_grammar_is_proved_equal_to_its_conversions() {
    use Target::{Cnf, Gnf, LeftFactored, NoLeftRecursion, Simplified};
    for rules in [ANBN, SUMS] {
        let original = grammar(rules);
        for target in [
            Cnf,
            Gnf,
            LeftFactored,
            NoLeftRecursion,
            Simplified,
            Target::Pda,
        ] {
            let converted = convert(&original, target);
            assert!(is_proved(&original, &converted), "{target:?} of {rules}");
        }
    }
}

/// The text with one of its rules dropped, or with one letter changed.
fn damaged(text: &str, random: &mut Rng) -> String {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let rules = (0..lines.len()).filter(|&index| lines[index].contains("->"));
    if let Some(index) = random.choice(Vec::from_iter(rules)) {
        let changes = [(" a", " b"), (" b", " a"), ("A", "B"), (", R", ", L")];
        lines[index] = match changes.get(random.usize(..=changes.len())) {
            Some((old, new)) => lines[index].replacen(old, new, 1),
            None => String::new(),
        };
    }
    lines.join("\n")
}

/// The verdict and the tape for each short word, as `run` gives them.
fn behaviour(machine: &Machine) -> Vec<(Verdict, Option<String>)> {
    let acceptor = machine.acceptor(crate::limits(200)).unwrap();
    let run = |word: &String| acceptor.run(&machine.alphabet().split(word), &mut Steps::off());
    let runs = words("ab", 5).iter().map(run).collect::<Vec<_>>();
    runs.into_iter().map(|it| (it.verdict, it.tape)).collect()
}

#[test]
fn no_proof_is_false() {
    // For each kind: how many pairs were proved equal though they differ as text, and how many
    // differ.
    let mut counts = [[0; 2]; 3];
    for mut random in seeds(120) {
        let texts = [
            Grammar::new(&mut random).text(),
            Pda::new(&mut random).text(),
            Turing::new(&mut random, true).text(),
        ];
        for (text, [proved, different]) in texts.iter().zip(&mut counts) {
            let other_text = damaged(text, &mut random);
            let Ok(other) = aut::read(&other_text) else {
                continue;
            };
            let [first, second] = [read(text), other.machine];
            if first == second {
                continue;
            }
            let pairs: Vec<_> = behaviour(&first)
                .into_iter()
                .zip(behaviour(&second))
                .collect();
            let excess = |one, other| one == Verdict::Accept && other == Verdict::Reject;
            let first_has_more = pairs.iter().any(|(one, other)| excess(one.0, other.0));
            let second_has_more = pairs.iter().any(|(one, other)| excess(other.0, one.0));
            *different += usize::from(first_has_more || second_has_more);

            let both = format!("{text}\n\n{other_text}");
            if is_proved(&first, &second) {
                assert!(!first_has_more && !second_has_more, "{both}");
                *proved += 1;
            }
            if first_has_more {
                let inclusion = first.is_subset(&second, no_search());
                assert_ne!(inclusion, Ok(Comparison::Holds), "{both}");
            }
            if first.compare_tapes(&second, no_search()) == Ok(Comparison::Holds) {
                let mut accepted = pairs.iter().filter(|(one, _)| one.0 == Verdict::Accept);
                assert!(accepted.all(|(one, other)| one == other), "{both}");
            }
        }
    }
    assert!(
        counts.as_flattened().iter().all(|&it| it >= 3),
        "{counts:?}"
    );
}

const MARKING: &str = "tm\nstart: p\naccept: f
    p, a -> q, X, R\n q, a -> q, a, R\n q, Y -> q, Y, R\n q, b -> r, Y, L
    r, a -> r, a, L\n r, Y -> r, Y, L\n r, X -> p, X, R
    p, Y -> s, Y, R\n s, Y -> s, Y, R\n s, _ -> f, _, R";

#[test]
fn a_turing_machine_may_rename_its_marks_but_not_its_input_or_output() {
    let original = read(MARKING);
    let renamed = MARKING
        .replace('X', "x")
        .replace('Y', "X")
        .replace('_', "B");
    let renamed = renamed.replace("f, B, R", "f, B, L\ns, b -> dead, b, R\nblank: B");
    let mut lines: Vec<&str> = renamed.lines().collect();
    lines[1..].reverse();
    lines[1..].sort_by_key(|line| line.contains("->"));
    let renamed = read(&lines.join("\n"));
    assert!(is_proved(&original, &renamed));
    assert_ne!(
        renamed.compare_tapes(&original, no_search()),
        Ok(Comparison::Holds)
    );

    let swapped = MARKING
        .replace(" a", " t")
        .replace(" b", " a")
        .replace(" t", " b");
    assert!(!is_proved(&original, &read(&swapped)));
    let one_way = MARKING.replace("start:", "tape: one-way\nstart:");
    assert!(!is_proved(&original, &read(&one_way)));
}

#[test]
fn a_rule_that_only_hides_a_wildcard_counts() {
    let any = "tm\nwildcards: yes\nalphabet: a b\nstart: p\naccept: f\np, ~ -> f, ~, R";
    let not_a = format!("{any}\np, a -> dead, a, R");
    assert!(!is_proved(&read(any), &read(&not_a)));
}

#[test]
fn partial_credit_is_fair_where_nearly_all_words_are_rejected() {
    let reference = grammar(ANBN);
    let share = |rules: &str| {
        let agreement = grammar(rules).agreement(&reference, Limits::default());
        agreement.unwrap().share
    };
    assert_eq!(share("S -> a S b"), 0.0);
    assert_eq!(share("S -> a S | b S | ε"), 0.0);
    assert_eq!(share("S -> ε | a b | a S b"), 1.0);
    // It lacks one of the seven words of up to 12 symbols.
    assert_eq!(share("S -> a S b | a b"), 6.0 / 7.0);
    assert!((0.1..0.5).contains(&share("S -> a S | S b | ε")));
}
