//! Pushdown automata and counter machines.

use automata_core::machine::{Machine, Target};
use automata_core::pushdown::Pda;
use automata_core::turing::TuringMachine;
use automata_core::work::{Limits, Step, Steps, Verdict};
use automata_formats::jflap;

use super::tally::Tally;
use super::{accepted, convert, kept, limits, random, read, seeds, words};

fn pda(text: &str) -> Pda {
    match read(text) {
        Machine::Pda(pda) => pda,
        other => panic!("expected a PDA, found a {}", other.kind()),
    }
}

fn random_pdas() -> impl Iterator<Item = random::Pda> {
    seeds(400).map(|mut random| random::Pda::new(&mut random))
}

#[test]
fn a_pda_accepts_what_a_naive_search_finds() {
    let all = words("ab", 4);
    // Here it is the oracle that may be undecided, since it leaves out high stacks.
    let mut tally = Tally::default();
    for naive in random_pdas() {
        let text = naive.text();
        let language = accepted(&read(&text), &all);
        for word in &all {
            let expected = naive
                .accepts(word)
                .map_or(Verdict::Undecided, Verdict::from);
            let context = format!("{word:?} on {text}");
            tally.check(expected, language.contains(word), &context);
        }
    }
    tally.demand(95, 80);
}

#[test]
fn a_pda_its_grammar_and_both_ways_to_accept_agree() {
    let all = words("ab", 4);
    for naive in random_pdas().step_by(3) {
        let text = naive.text();
        let machine = read(&text);
        let language = accepted(&machine, &all);
        for target in [Target::Grammar, Target::FinalState, Target::EmptyStack] {
            let converted = convert(&machine, target);
            assert_eq!(accepted(&converted, &all), language, "{target:?} of {text}");
            if let Machine::Pda(pda) = converted {
                assert_eq!(pda.accepting.is_some(), target == Target::FinalState);
            }
        }
        let file = jflap::write(&machine, Limits::default()).unwrap();
        let read_back = jflap::read(&file).unwrap().machine;
        assert_eq!(
            accepted(&read_back, &all),
            language,
            "JFLAP's form of {text}"
        );
    }
}

#[test]
fn the_turing_machine_of_a_pda_agrees_with_it() {
    let all = words("ab", 2);
    // A PDA that can push for ever gives a machine that never finishes rejecting.
    let mut tally = Tally::default();
    for naive in random_pdas() {
        let text = naive.text();
        let language = accepted(&read(&text), &all);
        let turing = TuringMachine::from_pda(&pda(&text), Limits::default(), &mut Steps::off());
        let turing = turing.unwrap();
        for word in &all {
            let symbols = turing.alphabet().split(word);
            let outcome = turing.run(&symbols, limits(10_000), &mut Steps::off());
            let context = format!("{word:?} on {text}");
            tally.check(outcome.verdict, language.contains(word), &context);
        }
    }
    tally.demand(93, 80);
}

#[test]
fn the_search_for_several_stacks_agrees_with_the_graph_of_stacks() {
    let all = words("ab", 3);
    let mut tally = Tally::default();
    for naive in random_pdas() {
        let text = naive.text();
        let language = accepted(&read(&text), &all);
        // A second stack that is never used changes only the algorithm.
        let mut widened = pda(&text);
        widened.stacks.push(Vec::new());
        for by in &mut widened.moves {
            by.stacks.push(Default::default());
        }
        for word in &all {
            let symbols = widened.alphabet.split(word);
            let verdict = widened.run(&symbols, limits(5000), &mut Steps::off());
            tally.check(
                verdict,
                language.contains(word),
                &format!("{word:?} on {text}"),
            );
        }
    }
    tally.demand(93, 80);
}

#[test]
fn pushing_for_ever_does_not_keep_it_from_answering() {
    let machine = read(
        "pda
         start: p
         stack: Z
         accept: f
         p, ε, ε -> p, X | p, Y
         p, a, X X Y -> q, ε
         q, b, Z -> f, Z",
    );
    assert_eq!(accepted(&machine, &words("ab", 3)), ["ab"]);
}

#[test]
fn a_symbol_that_was_popped_is_popped_again_when_it_is_pushed_on_another_stack() {
    // Before anything is read, the same move pushes A on Z and later on Y.
    let machine = read(
        "pda
         start: p
         stack: Z
         accept: f
         p, ε, ε -> q, A
         q, ε, A -> r, ε
         r, ε, Z -> p, Y
         r, a, Y -> f, ε",
    );
    assert_eq!(accepted(&machine, &words("a", 2)), ["a"]);
}

#[test]
fn the_working_is_a_shortest_accepting_computation() {
    let machine = pda("pda
         start: p
         stack: Z
         accept: f
         p, ε, ε -> p, X
         p, a, X -> f, ε");
    let mut steps = Steps::on();
    machine.run(&machine.alphabet.split("a"), Limits::default(), &mut steps);
    let expected = ["  (p, a, Z)", "⊢ (p, a, XZ)", "⊢ (f, ε, Z)"];
    assert_eq!(steps.steps(), expected.map(|line| Step::Line(line.into())));
}

#[test]
fn a_deterministic_machine_takes_a_constant_number_of_steps_for_each_symbol() {
    let machine = pda(include_str!("../../../examples/machines/more-a-than-b.aut"));
    let text = "b".repeat(20_000) + &"a".repeat(20_001);
    let word = machine.alphabet.split(&text);
    // Membership may take a hundred times the limit, so this allows 40 steps for each symbol.
    let allowed = limits(40 * word.len() as u64 / 100);
    let verdict = machine.run(&word, allowed, &mut Steps::off());
    assert_eq!(verdict, Verdict::Accept);
}

#[test]
fn clashing_moves_are_named() {
    let clashes = |rules: &str| -> Vec<String> {
        let machine = pda(&format!("pda\nstart: p\nstack: Z\naccept: p\n{rules}"));
        let pairs = machine.clashes(Limits::default()).unwrap();
        let labels = pairs.iter().map(|pair| pair.map(|by| machine.label(by)));
        labels.map(|pair| pair.join(" & ")).collect()
    };
    let deterministic = "p, a, Z -> p, A Z\np, b, Z -> p, Z\np, ε, A -> p, ε\nq, a, Z -> p, ε";
    assert_eq!(clashes(deterministic), Vec::<String>::new());
    assert_eq!(
        clashes("p, a, Z -> p, A\np, ε, Z A -> p, ε\np, b, ε -> p, ε"),
        ["a, Z → A & ε, ZA → ε", "ε, ZA → ε & b, ε → ε"]
    );
}

#[test]
fn a_counter_never_goes_below_zero_in_any_form() {
    let machine = read(
        "counter
         start: s
         accept: f
         s, a, any -> s, +2
         s, b, any -> s, -1
         s, ε, zero -> f, 0
         s, b, zero -> f, -1",
    );
    let ends_at_zero = |word: &str| {
        let count = word.chars().try_fold(0_u32, |count, letter| match letter {
            'a' => Some(count + 2),
            _ => count.checked_sub(1),
        });
        count == Some(0)
    };
    let all = words("ab", 7);
    let language = kept(&all, ends_at_zero);
    assert_eq!(accepted(&machine, &all), language);
    for target in [Target::Pda, Target::Grammar, Target::Tm] {
        let converted = convert(&machine, target);
        assert_eq!(accepted(&converted, &all), language, "{target:?}");
    }
}

#[test]
fn two_counters_convert_to_stacks_and_tapes() {
    let machine = read(include_str!("../../../examples/machines/three-counts.aut"));
    for target in [Target::Pda, Target::EmptyStack, Target::Tm] {
        let language = accepted(&convert(&machine, target), &words("abc", 6));
        assert_eq!(language, ["", "abc", "aabbcc"], "{target:?}");
    }
}
