//! Pushdown automata and counter machines.

use automata_core::machine::{Machine, Target::*};
use automata_core::work::{Limits, Steps, Verdict};

use super::{accepted, convert, kept, limits, random, read, seeds, words};

#[test]
fn a_pda_its_grammar_and_both_ways_to_accept_agree() {
    let all = words("ab", 4);
    for pda in seeds(400).map(|mut random| random::Pda::new(&mut random)) {
        let (text, machine) = (pda.text(), read(&pda.text()));
        let own = accepted(&machine, &all);
        assert!(
            all.iter().all(|word| pda
                .accepts(word)
                .is_none_or(|accepts| accepts == own.contains(word))),
            "{text}"
        );
        let jflap = automata_formats::jflap::read(
            &automata_formats::jflap::write(&machine, Limits::default()).unwrap(),
        )
        .unwrap()
        .machine;
        for (index, other) in [
            convert(&machine, Grammar),
            convert(&machine, FinalState),
            convert(&machine, EmptyStack),
            jflap,
        ]
        .iter()
        .enumerate()
        {
            assert_eq!(accepted(other, &all), own, "form {index} of {text}");
        }
        let Machine::Pda(direct) = &machine else {
            panic!()
        };
        let turing = automata_core::turing::TuringMachine::from_pda(
            direct,
            Limits::default(),
            &mut Steps::off(),
        )
        .unwrap();
        for word in &all[..7] {
            let verdict = turing
                .run(
                    &turing.alphabet().split(word),
                    limits(10_000),
                    &mut Steps::off(),
                )
                .verdict;
            assert!(
                [Verdict::Undecided, own.contains(word).into()].contains(&verdict),
                "{word} in {text}"
            );
        }
    }
}

#[test]
fn pushing_for_ever_does_not_keep_it_from_answering() {
    let machine = read(
        "pda\nstart: p\nstack: Z\naccept: f\np, ε, ε -> p, X | p, Y\np, a, X X Y -> q, ε\nq, b, Z -> f, Z",
    );
    assert_eq!(accepted(&machine, &words("ab", 3)), ["ab"]);
}

#[test]
fn a_deterministic_machine_takes_a_constant_number_of_steps_for_each_symbol() {
    let Machine::Pda(pda) = read(include_str!("../../../examples/machines/more-a-than-b.aut"))
    else {
        panic!()
    };
    assert_eq!(
        pda.run(
            &pda.alphabet
                .split(&("b".repeat(20_000) + &"a".repeat(20_001))),
            limits(40 * 40_000 / 100),
            &mut Steps::off()
        ),
        Verdict::Accept
    );
}

#[test]
fn clashing_moves_are_named() {
    let clashes = |rules: &str| {
        let Machine::Pda(pda) = read(&format!("pda\nstart: p\nstack: Z\naccept: p\n{rules}"))
        else {
            panic!()
        };
        pda.clashes(Limits::default())
            .unwrap()
            .iter()
            .map(|pair| pair.map(|by| pda.label(by)).join(" & "))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        clashes("p, a, Z -> p, A Z\np, b, Z -> p, Z\np, ε, A -> p, ε\nq, a, Z -> p, ε"),
        [""; 0]
    );
    assert_eq!(
        clashes("p, a, Z -> p, A\np, ε, Z A -> p, ε\np, b, ε -> p, ε"),
        ["a, Z → A & ε, ZA → ε", "ε, ZA → ε & b, ε → ε"]
    );
}

#[test]
fn counters_never_go_below_zero_and_convert_to_stacks_and_tapes() {
    let (all, machine) = (
        words("ab", 7),
        read(
            "counter\nstart: s\naccept: f\ns, a, any -> s, +2\ns, b, any -> s, -1\ns, ε, zero -> f, 0\ns, b, zero -> f, -1",
        ),
    );
    let is_paid = |word: &str| {
        word.chars().try_fold(0_u32, |count, letter| {
            if letter == 'a' {
                Some(count + 2)
            } else {
                count.checked_sub(1)
            }
        }) == Some(0)
    };
    for other in [
        &machine,
        &convert(&machine, Pda),
        &convert(&machine, Grammar),
        &convert(&machine, Tm),
    ] {
        assert_eq!(accepted(other, &all), kept(&all, is_paid));
    }
    let two = read(include_str!("../../../examples/machines/three-counts.aut"));
    for target in [Pda, EmptyStack, Tm] {
        assert_eq!(
            accepted(&convert(&two, target), &words("abc", 6)),
            ["", "abc", "aabbcc"]
        );
    }
}
