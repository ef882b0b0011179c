//! The feature `machines`: compiled recognizers against the toolkit's own runs, and typed transducers.

#[path = "../../automata-formats/tests/machines/languages.rs"]
mod languages;

use automata::automaton;

use languages::{accepted, kept, read, words};

#[automaton(textbook = "(a+b)*abb")]
struct Ending;

#[automaton(
    file = "../examples/machines/ends-in-01.aut",
    textbook = "é^2",
    except = "0+1"
)]
struct Mixed;

#[automaton(file = "../examples/machines/turnstile.aut")]
struct Turnstile;

#[automaton(file = "../examples/machines/parity.aut")]
struct Parity;

#[automaton(file = "../examples/machines/more-a-than-b.aut")]
struct Surplus;

#[automaton(grammar = "S -> a S | A\nA -> a A b | ε")]
struct NotLr;

#[test]
fn regular_languages_get_every_method() {
    assert_eq!(
        (
            Ending::find("ab babb abb"),
            const { Ending::accepts_const(b"abb") }
        ),
        (Some(3..7), true)
    );
    assert_eq!(
        ["101", "001", "éé", "é"].map(Mixed::accepts),
        [true, false, true, false]
    );
}

#[test]
fn names_are_split_as_the_program_splits_them() {
    macro_rules! alike {
        ($($rules:literal),*) => {$({
            #[automaton(grammar = $rules)]
            struct Language;
            let all = kept(&words("ab ", 7), |word| word.trim() == word);
            assert_eq!(kept(&all, |word| Language::accepts(word)), accepted(&read(concat!("grammar\n", $rules)), &all), $rules);
        })*};
    }
    alike!(
        "S -> a b S | ab a | bab | b",
        "S -> a S b | ab | bab S aab",
        "S -> a S a | ab S ab | b\nUnused -> bb"
    );
}

#[test]
fn random_grammars_are_recognized_by_whichever_engine_they_get() {
    let all = words("ab", 6);
    for &(rules, accepts, longest_prefix) in automata_tests::compiled::CONTEXT_FREE {
        let own = accepted(&read(&format!("grammar\n{rules}")), &all);
        assert_eq!(kept(&all, accepts), own, "{rules}");
        for word in &all {
            assert_eq!(
                longest_prefix(word),
                own.iter()
                    .filter(|prefix| word.starts_with(*prefix))
                    .map(String::len)
                    .max(),
                "{word} in {rules}"
            );
        }
    }
}

#[test]
fn long_words_need_no_deep_stack_and_may_come_in_pieces() {
    assert!(Surplus::accepts("aba") && !Surplus::accepts("abab"));
    let mut run = NotLr::start();
    (0..200).for_each(|_| run.feed("a"));
    run.feed("b".repeat(200));
    assert!(run.is_accepting() && !run.is_dead());
    run.feed("b");
    assert!(!run.is_accepting() && run.is_dead());

    #[automaton(grammar = "S -> ( S ) S | ε")]
    struct Nested;
    #[automaton(grammar = "S -> A x x | B x y\nA -> L\nB -> L\nL -> a L | a")]
    struct RightRecursive;
    assert!(
        Nested::accepts("(".repeat(500_000) + &")".repeat(500_000))
            && RightRecursive::accepts("a".repeat(100_000) + "xy")
    );
}

#[test]
fn transducers_are_typed() {
    let mut gate = Turnstile::start();
    assert_eq!(
        [TurnstileInput::Push, TurnstileInput::Coin].map(|input| gate.step(input)),
        [TurnstileOutput::Alarm, TurnstileOutput::Unlock]
    );
    assert_eq!(
        (gate, gate.to_string(), TurnstileState::ALL.len()),
        (TurnstileState::Open, "open".into(), 2)
    );
    let mut parity = Parity::start();
    assert_eq!(
        (
            parity.output().name(),
            parity.step(ParityInput::from_name("1").unwrap())
        ),
        ("e", ParityOutput::O)
    );
}
