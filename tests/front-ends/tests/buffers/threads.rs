//! Real threads, on texts that are long enough to get them.

use std::panic::catch_unwind;

use automata::TokenBuffer;
use fastrand::Rng;

use super::script::with_layout::{Token, check};
use super::script::{free_form, random_text};

/// The least length for which a second thread is started.
const LONG: usize = 256 << 10;

const FUNCTION: &str = "f = (a\n  b) # 999\n  c = `999 {d 7}` \"999\"\n    e !x ; [[\n999]]\n\n";

#[test]
fn any_number_of_threads_gives_the_same_items_and_callbacks() {
    let valid = FUNCTION.repeat(LONG / FUNCTION.len() + 1);
    check(&valid, |it| TokenBuffer::from_lexer_parallel(it, 2));
    for threads in [0, 1, usize::MAX] {
        free_form::check(&valid, |it| TokenBuffer::from_lexer_parallel(it, threads));
    }
    let damaged = random_text(&mut Rng::with_seed(1), LONG / 2).replace(['@', '<'], "a");
    assert!(damaged.len() >= LONG);
    check(&damaged, |it| TokenBuffer::from_lexer_parallel(it, 2));
    free_form::check(&damaged, |it| TokenBuffer::from_lexer_parallel(it, 2));
}

#[test]
fn a_callback_s_panic_reaches_the_caller() {
    // The workers have not been through all parts by then, and wait for more.
    let text = FUNCTION.repeat(1000) + "999\n" + &FUNCTION.repeat(20_000);
    let panic = catch_unwind(|| Token::tokenize_parallel(&text, 2).len()).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(message.starts_with("a number is small"), "{message}");
}
