//! The random rule sets and languages, as the build script compiled them.

#![cfg_attr(
    clippy,
    allow(
        dead_code,
        reason = "clippy gets too few rule sets to use every callback"
    )
)]

use automata::__private::v2::tokenize_with_cuts;
use automata::{
    Chunked, Filter, InputError, Lex, LexError, Lexer, Lexicon, Recognizer, Span, Streamable,
};

use crate::naive::Tokens;
use crate::parsing::{Parsing, parsing};

/// Lexes chunks, with a limit on the buffer, and adds their tokens to a list.
pub type LexChunks = fn(&[&[u8]], usize, &mut Tokens) -> Result<(), InputError>;

/// Fills a buffer with a guess from each cut, and also says how many guessed matches were of use.
pub type LexWithCuts = fn(&str, &[usize]) -> (Tokens, usize);

/// A lexer, without its type.
#[derive(Clone, Copy)]
pub struct Lexing {
    /// Lexes a whole text.
    pub whole: fn(&str) -> Tokens,
    /// Lexes the beginning of a text.
    pub partial: fn(&str) -> Tokens,
    /// Lexes a whole text, and morphs after each token.
    pub morphing: fn(&str) -> Tokens,
    /// Lexes a text in pieces.
    pub chunked: LexChunks,
    /// Lexes a text as threads do. To save compile time, only one back end of each rule set has it.
    pub with_cuts: Option<LexWithCuts>,
}

/// A token of a random rule set.
trait Numbered {
    fn number(self) -> usize;
}

/// The [`Lexing`] of a type of tokens.
macro_rules! lexing {
    ($token:ident, $with_cuts:expr) => {{
        impl Numbered for $token {
            fn number(self) -> usize {
                self as usize
            }
        }
        Lexing {
            whole: |text| collect(Lexer::new(text), $token::number),
            partial: |text| collect(Lexer::new_partial(text), $token::number),
            morphing: |text| collect_morphing(Lexer::new(text), $token::number),
            chunked: lex_chunks::<$token>,
            with_cuts: $with_cuts,
        }
    }};
}

fn collect<'s, T>(mut lexer: Lexer<'s, T>, number: fn(T) -> usize) -> Tokens
where
    T: Lex<'s, Error = LexError>,
{
    let mut tokens = Tokens::new();
    while let Some(token) = lexer.next() {
        tokens.push((token.map(number), lexer.span()));
    }
    tokens
}

fn collect_morphing<'s, T>(mut lexer: Lexer<'s, T>, number: fn(T) -> usize) -> Tokens
where
    T: Lex<'s, Error = LexError>,
{
    let mut tokens = Tokens::new();
    while let Some(token) = lexer.next() {
        lexer = lexer.morph();
        tokens.push((token.map(number), lexer.span()));
    }
    tokens
}

fn lex_chunks<T>(chunks: &[&[u8]], limit: usize, tokens: &mut Tokens) -> Result<(), InputError>
where
    T: Numbered + for<'a> Streamable<Token<'a> = T, Source = str, Extras = (), Error = LexError>,
{
    let mut lexer = Chunked::<T, _>::new(()).limit(limit);
    let mut keep = |token: Result<T, _>, span| tokens.push((token.map(T::number), span));
    for chunk in chunks {
        lexer.feed(chunk, &mut keep)?;
    }
    lexer.finish(&mut keep)
}

fn lex_with_cuts<T>(text: &str, cuts: &[usize]) -> (Tokens, usize)
where
    T: Numbered + for<'s> Lex<'s, Source = str, Extras = (), Error = LexError>,
{
    let (buffer, used) = tokenize_with_cuts(&mut Lexer::<T>::new(text), cuts);
    let mut tokens = Tokens::new();
    for (token, span) in buffer.into_spanned() {
        tokens.push((token.map(T::number), span));
    }
    (tokens, used)
}

// The callbacks of the random rules, which `random::Callback` describes.

fn bump_character<'s, T: Lexicon<'s, Source = str>>(lexer: &mut Lexer<'s, T>) {
    lexer.bump(lexer.remainder().chars().next().unwrap().len_utf8());
}

fn bump_to_hash<'s, T: Lexicon<'s, Source = str>>(lexer: &mut Lexer<'s, T>) {
    lexer.bump(lexer.remainder().find('#').unwrap());
}

fn reject_even<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    !lexer.span().len().is_multiple_of(2)
}

fn skip_even<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> Filter<()> {
    if lexer.span().len().is_multiple_of(2) {
        Filter::Skip
    } else {
        Filter::Emit(())
    }
}

/// A recognizer, without its type.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the fields are the methods of the same names")]
pub struct Recognizing {
    pub accepts: fn(&[u8]) -> bool,
    pub accepts_const: fn(&[u8]) -> bool,
    /// Whether a run accepts after these pieces.
    pub fed: fn(&[&[u8]]) -> bool,
    pub longest_prefix: fn(&[u8]) -> Option<usize>,
    pub find_iter: fn(&[u8]) -> Vec<Span>,
}

impl Recognizing {
    const fn of<R: Recognizer>(accepts_const: fn(&[u8]) -> bool) -> Self {
        Self {
            accepts: |input| R::accepts(input),
            accepts_const,
            fed: |chunks| {
                let mut run = R::start();
                for chunk in chunks {
                    run.feed(chunk);
                }
                run.is_accepting()
            },
            longest_prefix: |input| R::longest_prefix(input),
            find_iter: |haystack| R::find_iter(haystack).collect(),
        }
    }
}

include!(concat!(env!("OUT_DIR"), "/compiled.rs"));
