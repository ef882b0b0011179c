//! Linear time, shown by counting the automaton's steps on an input and on ten times that input.

use std::cell::Cell;
use std::marker::PhantomData;

use automata::__private::{Acted, Automaton, Flat, Found, Language, Machine, OneMode};
use automata::{Chunked, Lex, LexError, Lexer, Lexicon, Recognizer, Streamable};
use automata_tests::on_each_backend;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// The generated machine `M`, with its steps counted and its actions left out.
struct Counted<M>(PhantomData<M>);

impl<M: Automaton> Automaton for Counted<M> {
    type Ghosts = M::Ghosts;
    const OUTCOMES: u32 = M::OUTCOMES;
    const DECISIONS: &'static [u32] = M::DECISIONS;

    fn step(state: u32, byte: u8) -> u32 {
        STEPS.set(STEPS.get() + 1);
        M::step(state, byte)
    }

    fn label(state: u32) -> u32 {
        M::label(state)
    }
}

impl<M: Machine> Machine for Counted<M> {
    type Modes = OneMode;
    type Layout = Flat;
    const PLAIN: u32 = M::PLAIN;
    const STARTS: &'static [[u32; 2]] = M::STARTS;
    const DIRECT: bool = M::DIRECT;

    /// Direct code has no steps, so it is charged for all that it can have read: until the automaton dies.
    fn scan(bytes: &[u8], start: usize, mode: usize) -> Found {
        let found = M::scan(bytes, start, mode);
        if M::DIRECT {
            STEPS.set(STEPS.get() + found.start - start);
            let alive = |state, &byte| Some(Self::step(state, byte)).filter(|&next| next != 0);
            bytes[found.start..].iter().try_fold(M::STARTS[0][0], alive);
        }
        found
    }
}

impl<M: Machine> Lexicon<'_> for Counted<M> {
    type Source = str;
    type Extras = ();
    type Error = LexError;
    type Machine = Self;
}

impl<'s, M: Machine> Lex<'s> for Counted<M> {
    fn error(_: &mut Lexer<'s, Self>, error: LexError) -> LexError {
        error
    }

    fn plain(_: u32) -> Self {
        Self(PhantomData)
    }

    fn act(_: &mut Lexer<'s, Self>, _: u32) -> Acted<Self, LexError> {
        Acted::Skip
    }
}

impl<M: Machine> Streamable for Counted<M> {
    type Token<'a> = Self;

    fn shorten<'a>(self) -> Self::Token<'a> {
        self
    }
}

impl<M: Language> Language for Counted<M> {
    const START: u32 = M::START;
    const START_INSIDE: u32 = M::START_INSIDE;
    const UTF8: bool = M::UTF8;

    fn candidates(haystack: &[u8], from: usize) -> (usize, usize) {
        let (first, last) = M::candidates(haystack, from);
        STEPS.set(STEPS.get() + last.min(haystack.len()) - from);
        (first, last)
    }
}

impl<M: Language> Recognizer for Counted<M> {
    type Machine = Self;
}

#[track_caller]
fn assert_linear(unit: &str, work: impl Fn(&str)) {
    let [small, large] = [1000, 10_000].map(|count| {
        STEPS.set(0);
        work(&unit.repeat(count));
        STEPS.get()
    });
    assert!(
        large >= 10_000 && large <= small * 11,
        "{unit:?}: {small} steps, then {large}"
    );
}

#[track_caller]
fn lexes_linearly<T: Lexicon<'static>>(unit: &str) {
    assert_linear(unit, |text| {
        _ = Lexer::<Counted<T::Machine>>::new(text).count()
    });
    assert_linear(unit, |text| {
        let mut lexer = Chunked::<Counted<T::Machine>, _>::new(());
        text.as_bytes()
            .chunks(1)
            .for_each(|chunk| lexer.feed(chunk, |_, _| ()).unwrap());
        lexer.finish(|_, _| ()).unwrap();
    });
}

on_each_backend! {
    #[test]
    fn falling_back_from_far_ahead() {
        automaton! { () enum Run { #[token("a")] One, #[regex("a*b")] Many } }
        automaton! { () enum Phases { #[token("a")] One, #[regex("(aaaaaaa)*b")] Sevens, #[regex("(aaa)*c")] Threes } }
        automaton! { () enum Never { #[regex("[aé]*b")] Many } }
        lexes_linearly::<Run>("a");
        lexes_linearly::<Phases>("a");
        lexes_linearly::<Never>("aé");
    }

    #[test]
    fn unclosed_comments_and_strings() {
        automaton! {
            (skip = " ", skip = r"/\*(?s:.)*?\*/")
            enum Token { #[token("/")] Slash, #[token("*")] Star, #[regex(r#""([^"\\]|\\.)*""#)] Text }
        }
        for unit in ["/* ", "\\\"", "/* \\\" é"] {
            lexes_linearly::<Token>(unit);
        }
    }

    #[test]
    fn looking_far_ahead() {
        automaton! { () enum Fails { #[token("a")] One, #[token("aa", followed_by = "a*b")] Two } }
        automaton! { () enum Holds { #[token("a", followed_by = "a*$")] One } }
        automaton! { () enum Inside { #[regex("a+", not_followed_by = "(aa)*$|a(aa)*$")] Many, #[token("a", priority = -1)] One } }
        lexes_linearly::<Fails>("a");
        lexes_linearly::<Holds>("a");
        lexes_linearly::<Inside>("a");
    }

    #[test]
    fn searching() {
        automaton! { (regex = "a*b") struct Never; }
        automaton! { (regex = "a|a*b") struct Short; }
        automaton! { (regex = "[ab]*bb[ab]*c") struct Inner; }
        assert_linear("a", |text| assert_eq!(Counted::<<Never as Recognizer>::Machine>::find(format!("{text}cb")).unwrap().len(), 1));
        assert_linear("a", |text| assert_eq!(Counted::<<Short as Recognizer>::Machine>::find_iter(text).count(), text.len()));
        assert_linear("abb", |text| assert_eq!(Counted::<<Inner as Recognizer>::Machine>::find(text), None));
    }
}
