//! What hostile texts cost, counted in steps of the automaton.

use std::cell::Cell;

use automata::__private::v2::{
    ActionResult, Dfa, Guessed, Machine, Modes, NoLayout, Rehearsal, pop, push, tokenize_with_cuts,
};
use automata::{Lex, LexError, Lexer, Lexicon, automaton};

/// The rules of [`Counted`]. The last three are not plain, so they have the last outcomes.
#[automaton(backend = "table")]
enum Rules {
    #[regex("[a /*]")]
    Single,
    #[regex("a*b")]
    Run,
    #[regex(r#""[^"]*""#)]
    #[regex(r"/\*(?s:.)*?\*/")]
    Long,
    #[token("(", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("!", |_| ())]
    Bump,
}

type Inner = <Rules as Lexicon<'static>>::Machine;

const OPEN: u32 = Inner::PLAIN;
const CLOSE: u32 = OPEN + 1;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// The lexer of [`Rules`], with its steps counted. It is its own token.
struct Counted;

impl Dfa for Counted {
    type Memo = <Inner as Dfa>::Memo;

    const OUTCOMES: u32 = Inner::OUTCOMES;

    fn step(state: u32, byte: u8) -> u32 {
        STEPS.set(STEPS.get() + 1);
        Inner::step(state, byte)
    }

    fn label(state: u32) -> u32 {
        Inner::label(state)
    }
}

impl Machine for Counted {
    type Modes = Modes;
    type Layout = NoLayout;

    const PLAIN: u32 = Inner::PLAIN;
    const STARTS: &'static [[u32; 2]] = Inner::STARTS;
}

impl Lexicon<'_> for Counted {
    type Source = str;
    type Extras = ();
    type Error = LexError;
    type Machine = Self;
}

impl<'s> Lex<'s> for Counted {
    fn error(_: &mut Lexer<'s, Self>, error: LexError) -> LexError {
        error
    }

    fn plain(_: u32) -> Self {
        Self
    }

    fn act(lexer: &mut Lexer<'s, Self>, outcome: u32) -> ActionResult<Self, LexError> {
        let failure = match outcome {
            OPEN => push(lexer, 0),
            CLOSE => pop(lexer),
            _ => {
                // A real callback reads what it bumps over. A token of one byte takes two steps.
                STEPS.set(STEPS.get() + 2);
                lexer.bump(1);
                None
            }
        };
        failure.unwrap_or(ActionResult::Token(Self))
    }

    fn __rehearse(lexer: &mut Lexer<'s, Guessed<Self>>, outcome: u32) -> Option<Rehearsal<Self>> {
        match outcome {
            OPEN => Some(push(lexer, 0)),
            CLOSE => Some(pop(lexer)),
            _ => None,
        }
    }
}

const LENGTH: usize = 30_000;
const PART: usize = 3001;

/// The steps for `text` with a guess for every part, as a multiple of those without any.
fn relative_work(text: &str) -> f64 {
    let work = |cuts: &[usize]| {
        STEPS.set(0);
        let (buffer, _) = tokenize_with_cuts(&mut Lexer::<Counted>::new(text), cuts);
        (STEPS.get() as f64, buffer.len())
    };
    let (alone, expected_tokens) = work(&[]);
    let (with_guesses, tokens) = work(&Vec::from_iter((PART..text.len()).step_by(PART)));
    assert_eq!(tokens, expected_tokens);
    with_guesses / alone
}

fn repeated(unit: &str) -> String {
    unit.repeat(LENGTH / unit.len())
}

#[test]
fn hostile_texts_cost_about_twice_the_steps_at_most() {
    let texts = [
        ("a huge string", format!("\"{}\"", repeated("aaaaaaab"))),
        ("a huge comment", format!("/*{}*/", repeated("/* "))),
        ("unclosed comments", repeated("/* ")),
        ("quotes that never agree", repeated("\"")),
        ("strings that look like code", repeated("\"aaab\"aaab")),
        ("a run without its end", repeated("a")),
        ("a bump at each token", repeated("!")),
        ("bumps over quotes", repeated("!\"")),
    ];
    for (name, text) in texts {
        let work = relative_work(&text);
        assert!(work < 2.2, "{name}: {work}");
    }
}

#[test]
fn other_texts_are_scanned_only_once() {
    for text in [repeated("ab a "), repeated("(") + &repeated(")")] {
        let work = relative_work(&text);
        assert!(work < 1.01, "{work}");
    }
}
