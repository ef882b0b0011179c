//! Filling a buffer on the calling thread alone.

use super::fill::Filler;
use super::guess::{Guess, Part};
use super::token_buffer::TokenBuffer;
use crate::lexer::cursor::Lexer;
use crate::lexer::lex::Lex;
use crate::lexer::mode_stack::ModeStack;

impl<'s, T: Lex<'s>> TokenBuffer<'s, T> {
    /// All the items that `lexer` has yet to yield.
    ///
    /// This serves generic code, and a lexer with given extras or another first mode. Afterwards
    /// the lexer is at its end, and still has the extras.
    ///
    /// ```
    /// use automata::{TokenBuffer, automaton};
    ///
    /// #[automaton(extras = usize, skip(r"\n", |lex| lex.extras += 1))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Token::lexer_with_extras("one\ntwo\n", 10);
    /// let tokens = TokenBuffer::from_lexer(&mut lexer);
    /// assert_eq!(tokens.len(), 2);
    /// assert_eq!(lexer.extras, 12);
    /// ```
    ///
    /// # Panics
    /// If the source has 4 GiB or more. That is checked before anything is lexed.
    #[track_caller]
    pub fn from_lexer(lexer: &mut Lexer<'s, T>) -> Self {
        Filler::new(lexer).finish(lexer)
    }
}

/// Fills a buffer as threads do, but with a guess from each of `cuts` to the next, and with no
/// threads. Returns also how many guessed matches were of use.
///
/// Only tests call this. The cuts must be sorted, and none may lie past the source.
pub fn tokenize_with_cuts<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    cuts: &[usize],
) -> (TokenBuffer<'s, T>, usize) {
    let length = lexer.bytes().len();
    let mut filler = Filler::new(lexer);
    let mut guess = Guess::default();
    let mut used = 0;
    for (index, &cut) in cuts.iter().enumerate() {
        guess.make(&Part {
            source: filler.buffer.source,
            window: lexer.state.window,
            span: cut..cuts.get(index + 1).copied().unwrap_or(length),
            mode: lexer.state.modes.current(),
        });
        used += filler.follow(lexer, &mut guess, 1);
    }
    (filler.finish(lexer), used)
}
