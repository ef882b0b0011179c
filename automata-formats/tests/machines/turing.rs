//! Turing machines, the universal one, and Post's problem.

use automata_core::grammar::Ambiguity;
use automata_core::machine::{Machine, Target};
use automata_core::post::{Pcp, Solution};
use automata_core::turing::TuringMachine;
use automata_core::work::{Limits, Steps, Verdict};

use super::{convert, limits, random, read, seeds, words};

fn turing(text: &str) -> TuringMachine {
    let Machine::Turing(machine) = read(text) else {
        panic!()
    };
    machine
}

#[test]
fn runs_and_conversions_agree_with_a_naive_simulator() {
    let mut verdicts = [0; 2];
    for (index, mut random) in seeds(150).enumerate() {
        let naive = random::Turing::new(&mut random, index % 3 > 0);
        let (text, machine) = (naive.text(), read(&naive.text()));
        let mut forms = vec![machine.clone()];
        if naive.shape != "grid" {
            forms.push(convert(&machine, Target::OneTape));
            // Two stacks also run on each prefix, where a branch beside the accepting one may never end.
            forms.extend((index % 3 > 0).then(|| convert(&machine, Target::Pda)));
            forms.extend(
                (index % 4 == 0 || !text.contains(": 2"))
                    .then(|| convert(&machine, Target::OneWay)),
            );
        }
        let halts =
            |word: &str| (0..=word.len()).all(|length| naive.run(&word[..length], 30).is_some());
        for form in &forms {
            let acceptor = form.acceptor(Limits::default()).unwrap();
            for word in words("ab", 3).iter().filter(|word| halts(word)) {
                let (run, tape) = (
                    acceptor.run(&form.alphabet().split(word), &mut Steps::off()),
                    naive.run(word, 30).unwrap(),
                );
                assert_eq!(
                    run.verdict,
                    tape.is_some().into(),
                    "{word} on the {} of {text}",
                    form.kind()
                );
                assert!(
                    index % 3 == 0
                        || naive.shape == "grid"
                        || tape.is_none()
                        || run.tape.is_none()
                        || run.tape == tape,
                    "{word} leaves {run:?}, not {tape:?}: {text}"
                );
                verdicts[usize::from(tape.is_some())] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn the_fast_path_ends_where_single_steps_do() {
    let mut long_runs = 0;
    for naive in seeds(600).map(|mut random| random::Turing::new(&mut random, true)) {
        let machine = turing(&naive.text());
        let word = machine.alphabet().split(&"ab".repeat(30));
        if machine.heads == 1 && naive.shape.ends_with("way") {
            let outcome = machine.run(&word, limits(400), &mut Steps::off());
            assert_eq!(
                outcome,
                machine.run(&word, limits(400), &mut Steps::on()),
                "{}",
                naive.text()
            );
            long_runs += usize::from(outcome.steps > 100);
        }
    }
    assert!(long_runs > 20);
}

#[test]
fn the_busy_beaver_of_five_states_halts() {
    let (outcome, ones) = turing(include_str!(
        "../../../examples/machines/busy-beaver-five.aut"
    ))
    .compute(&[], "1", "0", Limits::default(), &mut Steps::off())
    .unwrap();
    assert_eq!(
        (outcome.verdict, outcome.steps, ones),
        (Verdict::Accept, 47_176_870, 4098)
    );
}

#[test]
fn a_loop_is_undecided_unless_the_tape_is_bounded() {
    let verdict = |keys: &str| {
        let machine = turing(&format!(
            "tm\n{keys}\nstart: p\naccept: f\np, [ -> p, [, R\np, a -> q, b, R\nq, a -> p, a, L\np, b -> q, a, R"
        ));
        machine
            .run(
                &machine.alphabet().split("aa"),
                limits(10_000),
                &mut Steps::off(),
            )
            .verdict
    };
    assert_eq!(
        [verdict(""), verdict("tape: bounded")],
        [Verdict::Undecided, Verdict::Reject]
    );
}

#[test]
fn the_universal_machine_and_the_reduction_to_post_agree_with_direct_runs() {
    let (universal, mut accepted) = (turing(automata_formats::UNIVERSAL_MACHINE), 0);
    for naive in seeds(250).map(|mut random| random::Turing::new(&mut random, true)) {
        let machine = turing(&naive.text());
        for text in words("ab", 2)
            .iter()
            .filter(|_| machine.heads == 1 && naive.shape.ends_with("way"))
        {
            let (Some(tape), word) = (naive.run(text, 12), machine.alphabet().split(text)) else {
                continue;
            };
            if naive.shape == "two-way" {
                let code = machine
                    .encode(&word, Limits::default(), &mut Steps::off())
                    .unwrap();
                assert_eq!(
                    universal
                        .run(
                            &universal.alphabet().split(&code),
                            Limits::default(),
                            &mut Steps::off()
                        )
                        .verdict,
                    tape.is_some().into(),
                    "{text} on {}",
                    naive.text()
                );
            }
            let modified = Machine::Pcp(
                Pcp::from_machine(&machine, &word, Limits::default(), &mut Steps::off()).unwrap(),
            );
            for problem in [
                convert(&modified, Target::Pcp),
                read(&automata_formats::aut::write(&modified)),
            ] {
                let Machine::Pcp(problem) = problem else {
                    panic!()
                };
                let solution = problem.solve(
                    limits(if tape.is_some() { 2_000_000 } else { 50_000 }),
                    &mut Steps::off(),
                );
                assert_eq!(
                    matches!(solution, Solution::Found(_)),
                    tape.is_some(),
                    "{text} on {}",
                    naive.text()
                );
            }
            accepted += usize::from(tape.is_some());
        }
    }
    assert!(accepted > 50);
}

#[test]
fn posts_problem_has_the_solutions_that_brute_force_finds() {
    let mut proofs = 0;
    for (index, pairs) in seeds(500)
        .map(|mut random| random::pairs(&mut random))
        .enumerate()
    {
        let lines: String = pairs
            .iter()
            .map(|[top, bottom]| format!("ε{top} / ε{bottom}\n"))
            .collect();
        let Machine::Pcp(problem) = read(&format!("pcp\nmodified: {}\n{lines}", index % 2 == 0))
        else {
            panic!()
        };
        let side = |picks: &str, side: usize| {
            picks
                .bytes()
                .map(|pick| &*pairs[usize::from(pick - b'0')][side])
                .collect::<String>()
        };
        let solves = |picks: &str| {
            !picks.is_empty()
                && (index % 2 == 1 || picks.starts_with('0'))
                && side(picks, 0) == side(picks, 1)
        };
        let first = words(&"012"[..pairs.len()], 6)
            .into_iter()
            .find(|picks| solves(picks));
        match problem.solve(limits(200_000), &mut Steps::off()) {
            Solution::Found(picks) => {
                let picks: String = picks.iter().map(ToString::to_string).collect();
                assert!(
                    solves(&picks)
                        && first
                            .as_ref()
                            .map_or(picks.len() > 6, |first| first.len() == picks.len()),
                    "{lines}"
                );
            }
            other => {
                assert_eq!(first, None, "{other:?} for {lines}");
                proofs += usize::from(matches!(other, Solution::Impossible(_)));
            }
        }
        let is_plainly_solved = matches!(
            problem
                .to_plain(&mut Steps::off())
                .solve(limits(200_000), &mut Steps::off()),
            Solution::Found(_)
        );
        assert!(first.is_none() || is_plainly_solved, "{lines}");
        if matches!(
            problem.solve(limits(200_000), &mut Steps::off()),
            Solution::Impossible(_)
        ) || first.as_ref().is_some_and(|first| first.len() <= 2)
        {
            let ambiguity = problem
                .to_grammar(&mut Steps::off())
                .ambiguity(limits(if first.is_some() {
                    100_000_000
                } else {
                    100_000
                }))
                .unwrap();
            assert_eq!(
                [
                    matches!(ambiguity, Ambiguity::Ambiguous(_)),
                    is_plainly_solved
                ],
                [first.is_some(); 2],
                "{lines}"
            );
        }
    }
    assert!(proofs > 200);
}
