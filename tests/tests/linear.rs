//! Linear time, shown by counting the automaton's steps on an input and on ten times that input.

use std::cell::Cell;
use std::marker::PhantomData;

use automata::__private::v2::{
    ActionResult, DEAD, Dfa, Fallback, Fence, Found, Language, Machine, NoLayout, OneMode, Piece,
    Prefilter, close_fenced,
};
use automata::{Chunked, Lex, LexError, Lexer, Lexicon, Recognizer, Streamable, automaton};
use automata_tests::on_each_backend;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

fn count_steps(steps: usize) {
    STEPS.set(STEPS.get() + steps);
}

/// The generated machine `M`, with its steps counted. It is its own token and its own recognizer.
///
/// Its one action is that of a fenced token whose closer is the same as its opener.
struct Counted<M>(PhantomData<M>);

type CountedLexer<T> = Counted<<T as Lexicon<'static>>::Machine>;
type CountedRecognizer<R> = Counted<<R as Recognizer>::Machine>;

impl<M: Dfa> Dfa for Counted<M> {
    type Memo = M::Memo;

    const OUTCOMES: u32 = M::OUTCOMES;
    const DECISIONS: &'static [u32] = M::DECISIONS;

    fn step(state: u32, byte: u8) -> u32 {
        count_steps(1);
        M::step(state, byte)
    }

    fn label(state: u32) -> u32 {
        M::label(state)
    }
}

impl<M: Machine> Counted<M> {
    const FENCE: &'static Fence = &Fence {
        parts: &[M::STARTS[0][0]],
        close: &[Piece::Part(0)],
    };
}

impl<M: Machine> Machine for Counted<M> {
    type Modes = OneMode;
    type Layout = NoLayout;

    const PLAIN: u32 = M::PLAIN;
    const STARTS: &'static [[u32; 2]] = M::STARTS;
    const DIRECT: bool = M::DIRECT;

    /// Direct code takes no steps, so it is charged for all that it can have read: the skips, and
    /// then the text until the automaton dies.
    fn scan(bytes: &[u8], start: usize, mode: usize) -> Found {
        let found = M::scan(bytes, start, mode);
        if M::DIRECT {
            count_steps(found.start - start);
            let mut state = M::STARTS[mode][0];
            for &byte in &bytes[found.start..] {
                state = Self::step(state, byte);
                if state == DEAD {
                    break;
                }
            }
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

    fn act(lexer: &mut Lexer<'s, Self>, _: u32) -> ActionResult<Self, LexError> {
        close_fenced(lexer, Self::FENCE).unwrap_or(ActionResult::Token(Self(PhantomData)))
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
    const PREFILTER: &'static Prefilter = M::PREFILTER;
    const FALLBACK: Option<&'static Fallback> = M::FALLBACK;
}

impl<M: Language> Recognizer for Counted<M> {
    type Machine = Self;
}

const SMALL: usize = 1000;
const LARGE: usize = 10 * SMALL;

fn steps_of(work: impl FnOnce()) -> usize {
    STEPS.set(0);
    work();
    STEPS.get()
}

/// Checks that `work` takes at most twelve times the steps for ten times the size, and returns its
/// steps for each unit of that size.
#[track_caller]
fn assert_linear(work: impl Fn(usize)) -> usize {
    let small = steps_of(|| work(SMALL));
    let large = steps_of(|| work(LARGE));
    assert!(large >= LARGE, "only {large} steps were counted");
    assert!(large <= small * 12, "{small} steps, and then {large}");
    large / LARGE
}

/// The number of tokens and errors in `text`, when it is fed in chunks of `size` bytes.
fn count_in_chunks<T: Lexicon<'static>>(text: &str, size: usize) -> usize {
    let mut count = 0;
    let mut lexer = Chunked::<CountedLexer<T>, _>::new(());
    for chunk in text.as_bytes().chunks(size) {
        lexer.feed(chunk, |_, _| count += 1).unwrap();
    }
    lexer.finish(|_, _| count += 1).unwrap();
    count
}

/// Checks a lexer on the text of each size: whole, byte by byte, and in chunks that grow with it.
#[track_caller]
fn assert_lexes_linearly<T: Lexicon<'static>>(text: impl Fn(usize) -> String) {
    let count = |size| Lexer::<CountedLexer<T>>::new(&text(size)).count();
    assert_linear(|size| assert!(count(size) > 0));
    assert_linear(|size| assert!(count_in_chunks::<T>(&text(size), 1) > 0));
    assert_linear(|size| assert!(count_in_chunks::<T>(&text(size), size + 10) > 0));
}

/// Lexes `a`s one at a time, with the tokens `A`, `B` and `C` in turn.
fn morph_in_turn<A, B, C>(size: usize)
where
    A: Lexicon<'static>,
    B: Lexicon<'static>,
    C: Lexicon<'static>,
{
    let text = "a".repeat(size / 3 * 3);
    let mut first = Lexer::<CountedLexer<A>>::new(&text);
    for end in (3..=text.len()).step_by(3) {
        first.next();
        let mut second = first.morph::<CountedLexer<B>>();
        second.next();
        let mut third = second.morph::<CountedLexer<C>>();
        third.next();
        first = third.morph();
        assert_eq!(first.span(), end - 1..end);
    }
}

fn count_matches<R: Recognizer>(text: String) -> usize {
    // A prefilter takes no steps, so it is charged for reading the text.
    count_steps(text.len());
    CountedRecognizer::<R>::find_iter(text).count()
}

on_each_backend! {
    automaton! {
        () enum Plain { #[token("a")] One }
    }
    automaton! {
        () enum Run { #[token("a")] One, #[regex("a*b")] Many }
    }
    automaton! {
        ()
        enum Phases {
            #[token("a")]
            One,
            #[regex("(aaaaaaa)*b")]
            Sevens,
            #[regex("(aaa)*c")]
            Threes,
        }
    }

    #[test]
    fn falling_back_from_far_ahead() {
        automaton! { () enum Never { #[regex("[aé]*b")] Many } }
        automaton! { () enum Late { #[token("a")] One, #[regex("a{20}a*b")] Many } }
        assert_lexes_linearly::<Run>(|size| "a".repeat(size));
        assert_lexes_linearly::<Phases>(|size| "a".repeat(size));
        assert_lexes_linearly::<Late>(|size| "a".repeat(size));
        assert_lexes_linearly::<Never>(|size| "aé".repeat(size));
    }

    #[test]
    fn unclosed_comments_and_strings() {
        automaton! {
            ()
            enum Token {
                #[token(" ")]
                Space,
                #[token("/")]
                Slash,
                #[token("*")]
                Star,
                #[regex(r"/\*(?s:.)*?\*/")]
                Comment,
                #[regex(r#""([^"\\]|\\.)*""#)]
                Text,
            }
        }
        for unit in ["/* ", "\\\"", "/* \\\" é"] {
            assert_lexes_linearly::<Token>(|size| unit.repeat(size));
        }
    }

    #[test]
    fn looking_far_ahead() {
        automaton! {
            () enum Fails { #[token("a")] One, #[regex("a{2,5}", followed_by = "a*b")] Some }
        }
        automaton! {
            () enum Holds { #[token("a", followed_by = "a*$")] One }
        }
        automaton! {
            ()
            enum Inside {
                #[regex("(aa)+", followed_by = "[a ]*b")]
                Many,
                #[token("a")]
                One,
            }
        }
        assert_lexes_linearly::<Fails>(|size| "a".repeat(size));
        assert_lexes_linearly::<Holds>(|size| "a".repeat(size));
        assert_lexes_linearly::<Inside>(|size| "a".repeat(size));
        // In a stream, every look-ahead of the first scan is still undecided when that scan ends.
        assert_lexes_linearly::<Inside>(|size| "a".repeat(size) + &" ".repeat(size));
    }

    #[test]
    fn a_long_opener_of_a_fence() {
        automaton! { () enum Token { #[fenced("(#+!)", close = "$1")] Raw } }
        let fence = |size| "#".repeat(size) + "!";
        let text = |size| fence(size) + &fence(size - 1) + &"x".repeat(size) + &fence(size);
        assert_lexes_linearly::<Token>(text);
        assert_eq!(count_in_chunks::<Token>(&text(100), 1), 1);
    }

    #[test]
    fn morphing_after_each_token() {
        assert_linear(morph_in_turn::<Run, Run, Run>);
        assert_linear(morph_in_turn::<Run, Plain, Plain>);
        assert_linear(morph_in_turn::<Run, Phases, Plain>);
    }

    #[test]
    fn searching() {
        automaton! { (regex = "a*b") struct Never; }
        automaton! { (regex = "a|a*b") struct Short; }
        automaton! { (regex = "[ab]*bb[ab]*c") struct Inner; }
        assert_linear(|size| assert_eq!(count_matches::<Never>("a".repeat(size) + "cb"), 1));
        assert_linear(|size| assert_eq!(count_matches::<Short>("a".repeat(size)), size));
        assert_linear(|size| assert_eq!(count_matches::<Inner>("abb".repeat(size)), 0));
    }

    #[test]
    fn searching_for_a_long_cycle_costs_its_length_and_not_the_square_of_that() {
        automaton! { (regex = "([0-9a-f]{64})+;") struct Digests; }
        let work = |size| assert_eq!(count_matches::<Digests>("a".repeat(size) + "-;"), 0);
        let steps_for_a_byte = assert_linear(work);
        assert!(steps_for_a_byte <= 3 * 64, "{steps_for_a_byte}");
    }
}

#[test]
fn searching_in_a_thousand_phases_costs_steps_for_each_and_not_for_each_pair() {
    #[automaton(backend = "table", regex = "(a{7})*b|(a{11})*c|(a{13})*d")]
    struct Phases;
    for size in [SMALL, LARGE] {
        let steps = steps_of(|| assert_eq!(count_matches::<Phases>("a".repeat(size)), 0));
        let steps_for_a_byte = steps / size;
        assert!(steps_for_a_byte <= 3 * 7 * 11 * 13, "{steps_for_a_byte}");
    }
}
