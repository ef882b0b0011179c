//! The feature `machines`: compiled recognizers against the toolkit's runs, and typed transducers.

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
    const { assert!(Ending::accepts_const(b"abb")) };
    assert_eq!(Ending::find("ab babb abb"), Some(3..7));
    assert_eq!(
        ["101", "001", "éé", "é"].map(Mixed::accepts),
        [true, false, true, false]
    );
}

#[test]
fn names_are_split_as_the_program_splits_them() {
    macro_rules! assert_alike {
        ($rules:literal) => {{
            #[automaton(grammar = $rules)]
            struct Language;

            let all = kept(&words("ab ", 7), |word| word.trim() == word);
            let by_toolkit = accepted(&read(concat!("grammar\n", $rules)), &all);
            assert!(by_toolkit.len() > 3, $rules);
            assert_eq!(
                kept(&all, |word| Language::accepts(word)),
                by_toolkit,
                $rules
            );
        }};
    }
    assert_alike!("compact: no\nS -> a b S | ab a | bab | b");
    assert_alike!("compact: no\nS -> a S b | ab | bab S aab");
    assert_alike!("compact: no\nS -> a S a | ab S ab | b\nUnused -> bb");
}

#[test]
fn random_grammars_are_recognized_by_whichever_engine_they_get() {
    let all = words("ab", 6);
    let mut accepted_words = 0;
    for &(rules, accepts, longest_prefix) in automata_tests::compiled::CONTEXT_FREE {
        let by_toolkit = accepted(&read(&format!("grammar\n{rules}")), &all);
        assert_eq!(kept(&all, accepts), by_toolkit, "{rules}");
        for word in &all {
            let prefixes = by_toolkit.iter().filter(|prefix| word.starts_with(*prefix));
            let longest = prefixes.map(String::len).max();
            assert_eq!(longest_prefix(word), longest, "{word} in {rules}");
        }
        accepted_words += by_toolkit.len();
    }
    assert!(accepted_words > 500, "only {accepted_words} words");
}

#[test]
fn a_context_free_word_may_come_in_pieces() {
    assert!(Surplus::accepts("aba"));
    assert!(!Surplus::accepts("abab"));

    let mut run = NotLr::start();
    for _ in 0..200 {
        run.feed("a");
    }
    run.feed("b".repeat(200));
    assert!(run.is_accepting() && !run.is_dead());
    run.feed("b");
    assert!(!run.is_accepting() && run.is_dead());
}

#[test]
fn long_words_need_no_deep_stack() {
    #[automaton(grammar = "S -> ( S ) S | ε")]
    struct Nested;
    assert!(Nested::accepts("(".repeat(500_000) + &")".repeat(500_000)));

    // This needs two symbols of look-ahead, so it gets Earley's algorithm.
    #[automaton(grammar = "S -> A x x | B x y\nA -> L\nB -> L\nL -> a L | a")]
    struct RightRecursive;
    assert!(RightRecursive::accepts("a".repeat(100_000) + "xy"));
}

#[test]
fn a_mealy_machine_is_typed() {
    let mut gate = Turnstile::start();
    assert_eq!(gate.step(TurnstileInput::Push), TurnstileOutput::Alarm);
    assert_eq!(gate.step(TurnstileInput::Coin), TurnstileOutput::Unlock);
    assert_eq!(gate, TurnstileState::Open);
    assert_eq!(gate.to_string(), "open");
    assert_eq!(TurnstileState::ALL.len(), 2);
}

#[test]
fn a_moore_machine_is_typed() {
    let mut parity = Parity::start();
    assert_eq!(parity.output().name(), "e");
    let one = ParityInput::from_name("1").unwrap();
    assert_eq!(parity.step(one), ParityOutput::O);
}
