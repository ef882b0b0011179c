//! Guesses from chosen cuts. No threads run here, so each guess is certain to be followed.

use std::cell::Cell;

use automata::__private::v2::tokenize_with_cuts;
use automata::{Lexer, automaton};
use fastrand::Rng;

use super::script::with_layout::Token;
use super::script::{free_form, random_text, with_layout};

#[test]
fn any_cuts_give_the_same_items_and_callbacks() {
    let more: usize = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    let mut random = Rng::with_seed(1);
    for _ in 0..60 * more {
        let text = random_text(&mut random, 25);
        for cut in 0..=text.len() {
            let second_cut = random.usize(cut..=text.len());
            for cuts in [&[cut][..], &[cut / 2, cut, second_cut]] {
                with_layout::check(&text, |lexer| tokenize_with_cuts(lexer, cuts).0);
                free_form::check(&text, |lexer| tokenize_with_cuts(lexer, cuts).0);
            }
        }
    }
}

#[test]
fn no_callback_runs_on_text_that_only_looks_like_a_token() {
    let text = "a = \"999 999\" /* 999 */ `999 {7} 999` [[999]] 8 # 999\n";
    for cut in 0..text.len() {
        let mut lexer = Token::lexer(text);
        tokenize_with_cuts(&mut lexer, &[cut]);
        let calls = lexer.extras.calls.into_iter();
        let numbers: Vec<_> = calls.map(|(span, _)| &text[span]).collect();
        assert_eq!(numbers, ["7", "8"]);
    }
}

/// Checks that nearly all of `unit` is taken from a guess, wherever in it the cut lies.
#[track_caller]
fn assert_guesses_hold(opening: &str, unit: &str) {
    let text = opening.to_owned() + &unit.repeat(30);
    let (_, most) = tokenize_with_cuts(&mut Token::lexer(&text), &[opening.len()]);
    assert!(most >= 90, "only {most} guessed matches held");
    for cut in opening.len()..opening.len() + unit.len() {
        let (_, used) = tokenize_with_cuts(&mut Token::lexer(&text), &[cut]);
        assert!(used >= most * 8 / 10, "{used} of {most}, cut at {cut}");
    }
}

#[test]
fn guesses_hold_in_blocks_brackets_and_modes_that_were_opened_before_the_cut() {
    assert_guesses_hold("a\n b\n  c\n", "  d = (e\n f)\n    g 1 # h\n");
    assert_guesses_hold("(((", "a = b\n c = d\n");
    assert_guesses_hold(&"{".repeat(50), "a = { b /* c */ } d }\n");
    assert_guesses_hold("", "a = b !c d = e = f = g = h = i = j = k\n");
}

#[test]
fn a_guess_that_begins_inside_a_string_finds_its_way_out() {
    #[automaton]
    enum Json {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex("[:,]")]
        Mark,
    }

    let text = r#""key":"value","#.repeat(100);
    // From a closing quote, the guess has the wrong parity at once.
    for cut in 0..14 {
        let (buffer, used) = tokenize_with_cuts(&mut Json::lexer(&text), &[cut]);
        assert_eq!(buffer.len(), 400);
        assert!(used > 380, "{used}, cut at {cut}");
    }
}

#[test]
fn a_token_that_needs_a_drop_is_never_guessed() {
    thread_local!(static DROPS: Cell<usize> = const { Cell::new(0) });

    #[automaton(skip = " ")]
    enum Counted<'s> {
        #[regex("[a-z]+|'[^']*'")]
        Text(#[expect(dead_code)] &'s str),
    }

    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            DROPS.set(DROPS.get() + 1);
        }
    }

    tokenize_with_cuts(&mut Counted::lexer("a 'b c d e' f g h"), &[3]);
    assert_eq!(DROPS.get(), 5);
}

#[test]
fn a_guess_is_dropped_when_a_callback_replaces_the_source() {
    #[automaton]
    #[derive(Debug, PartialEq)]
    enum Letter {
        #[token("a")]
        A,
        #[token("b")]
        B,
        #[token("@", include)]
        Include,
    }

    fn include(lexer: &mut Lexer<Letter>) {
        *lexer = Letter::lexer("bbbbbb");
        lexer.bump(3);
    }

    let (buffer, _) = tokenize_with_cuts(&mut Letter::lexer("aa@aaa"), &[0]);
    assert!(buffer.into_spanned().eq(Letter::lexer("aa@aaa").spanned()));
}
