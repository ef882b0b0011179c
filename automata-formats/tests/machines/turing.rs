//! Turing machines: the simulator, the conversions, and the universal machine.

use automata_core::machine::{Machine, Target};
use automata_core::turing::TuringMachine;
use automata_core::work::{Limits, Steps, Verdict};

use super::random::Halt;
use super::tally::Tally;
use super::{accepted, convert, limits, random, read, seeds, words};

pub(super) fn turing(text: &str) -> TuringMachine {
    match read(text) {
        Machine::Turing(machine) => machine,
        other => panic!("expected a Turing machine, found a {}", other.kind()),
    }
}

#[test]
fn runs_and_conversions_agree_with_a_naive_simulator() {
    let mut tally = Tally::default();
    let mut tapes_compared = 0;
    for (index, mut random) in seeds(100).enumerate() {
        let is_deterministic = index % 3 > 0;
        let naive = random::Turing::new(&mut random, is_deterministic);
        let text = naive.text();
        let machine = read(&text);
        // Writing a large form and reading it back costs far more than running it.
        let convert = |machine: &Machine, target| {
            if index % 8 == 0 {
                return convert(machine, target);
            }
            let converted = machine.convert(target, Limits::default(), &mut Steps::off());
            converted.unwrap()
        };
        let mut forms = vec![machine.clone()];
        if naive.shape != "grid" {
            forms.push(convert(&machine, Target::OneTape));
            // With two heads, the other forms are large, so only some machines get them.
            let gets_every_form = naive.heads == 1 || index % 8 == 1;
            // Two stacks also run on each prefix, where a branch that does not accept may not end.
            if gets_every_form && is_deterministic {
                forms.push(convert(&machine, Target::Pda));
            }
            if gets_every_form {
                forms.push(convert(&machine, Target::OneWay));
            }
        }
        // Of several accepting computations, the two simulators may find different ones.
        let has_one_tape_to_compare = is_deterministic && naive.shape != "grid";
        let cases = halting_words(&naive);
        for form in &forms {
            let acceptor = form.acceptor(Limits::default()).unwrap();
            for (word, halt) in &cases {
                let run = acceptor.run(&form.alphabet().split(word), &mut Steps::off());
                let context = format!("{word:?} on the {} of {text}", form.kind());
                tally.check(run.verdict, *halt != Halt::Rejected, &context);
                if has_one_tape_to_compare
                    && let Halt::Accepted(expected) = halt
                    && let Some(tape) = &run.tape
                {
                    assert_eq!(tape, expected, "{context}");
                    tapes_compared += 1;
                }
            }
        }
    }
    tally.demand(100, 100);
    assert!(tapes_compared > 100, "only {tapes_compared} tapes");
}

/// Returns the short words on which the machine soon halts, as it does on all their prefixes.
fn halting_words(naive: &random::Turing) -> Vec<(String, Halt)> {
    let mut cases = Vec::new();
    for word in words("ab", 3) {
        let halts_on_prefixes = (0..word.len()).all(|end| naive.run(&word[..end], 30).is_some());
        if halts_on_prefixes && let Some(halt) = naive.run(&word, 30) {
            cases.push((word, halt));
        }
    }
    cases
}

#[test]
fn of_two_heads_that_write_to_one_cell_the_later_wins_on_one_tape_too() {
    // The second head puts back what it has read, over what the first head writes.
    let machine = read(
        "tm
         alphabet: a b
         heads: 2
         start: p
         accept: f
         p, a a -> q, b a, S S
         q, a a -> f, a a, S S",
    );
    for form in [convert(&machine, Target::OneTape), machine] {
        assert_eq!(accepted(&form, &words("ab", 1)), ["a"]);
    }
}

#[test]
fn the_fast_path_ends_where_single_steps_do() {
    let mut long_runs = 0;
    for mut random in seeds(600) {
        let naive = random::Turing::new(&mut random, true);
        if !naive.has_one_head_on_a_line() {
            continue;
        }
        let text = naive.text();
        let machine = turing(&text);
        let word = machine.alphabet().split(&"ab".repeat(30));
        // A run whose working is shown never takes the fast path.
        let fast = machine.run(&word, limits(400), &mut Steps::off());
        let slow = machine.run(&word, limits(400), &mut Steps::on());
        assert_eq!(fast, slow, "{text}");
        if fast.steps > 100 {
            long_runs += 1;
        }
    }
    assert!(long_runs > 20, "only {long_runs} runs took the fast path");
}

#[test]
fn the_fast_path_stops_at_the_end_of_a_one_way_tape() {
    let machine = turing(
        "tm
         tape: one-way
         start: right
         accept: done
         right, a -> right, a, R
         right, _ -> left, _, L
         left, a -> left, a, L
         left, _ -> done, _, S",
    );
    let word = machine.alphabet().split(&"a".repeat(200));
    let outcome = machine.run(&word, Limits::default(), &mut Steps::off());
    assert_eq!(outcome.verdict, Verdict::Reject);
    assert_eq!(outcome.steps, 400);
}

#[test]
fn the_busy_beaver_of_five_states_halts() {
    let machine = turing(include_str!(
        "../../../examples/machines/busy-beaver-five.aut"
    ));
    let result = machine.compute(&[], "1", "0", Limits::default(), &mut Steps::off());
    let (outcome, ones) = result.unwrap();
    assert_eq!(outcome.verdict, Verdict::Accept);
    assert_eq!(outcome.steps, 47_176_870);
    assert_eq!(ones, 4098);
}

#[test]
fn a_loop_is_undecided_unless_the_tape_is_bounded() {
    let verdict = |shape: &str| {
        let machine = turing(&format!(
            "tm
             tape: {shape}
             start: p
             accept: f
             p, [ -> p, [, R
             p, a -> q, b, R
             q, a -> p, a, L
             p, b -> q, a, R"
        ));
        let word = machine.alphabet().split("aa");
        machine
            .run(&word, limits(10_000), &mut Steps::off())
            .verdict
    };
    assert_eq!(verdict("two-way"), Verdict::Undecided);
    assert_eq!(verdict("bounded"), Verdict::Reject);
}

#[test]
fn a_less_vague_rule_hides_a_vaguer_one_also_when_wildcards_are_written_out() {
    let machine = turing(
        "tm
         wildcards: yes
         alphabet: a b c
         start: p
         accept: yes
         p, a -> no, a, S
         p, !b -> yes, ~, S
         p, ~ -> no, ~, S",
    );
    assert_eq!(machine.is_deterministic(Limits::default()), Ok(true));
    let plain = machine.without_wildcards(Limits::default()).unwrap();
    assert!(plain.rules.iter().all(|rule| !rule.has_wildcard()));
    for form in [machine, plain] {
        assert_eq!(
            accepted(&Machine::Turing(form), &words("abc", 1)),
            ["", "c"]
        );
    }
}

#[test]
fn the_universal_machine_agrees_with_direct_runs() {
    let universal = turing(automata_formats::UNIVERSAL_MACHINE);
    let mut tally = Tally::default();
    for mut random in seeds(350) {
        let naive = random::Turing::new(&mut random, true);
        if naive.heads > 1 || naive.shape != "two-way" {
            continue;
        }
        let text = naive.text();
        let machine = turing(&text);
        for word in words("ab", 2) {
            let Some(halt) = naive.run(&word, 12) else {
                continue;
            };
            let symbols = machine.alphabet().split(&word);
            let code = machine.encode(&symbols, Limits::default(), &mut Steps::off());
            let input = universal.alphabet().split(&code.unwrap());
            let outcome = universal.run(&input, Limits::default(), &mut Steps::off());
            let context = format!("{word:?} on {text}");
            tally.check(outcome.verdict, halt != Halt::Rejected, &context);
        }
    }
    tally.demand(100, 100);
}
