//! What `Token::tokenize` and `Token::tokenize_parallel` call, whichever features are on.
//!
//! Generated code cannot ask for the features of this crate, so it always has both methods. Each
//! has a bound that holds only with its feature, so that a call gets a message which names that.

#[cfg(feature = "alloc")]
use super::token_buffer::TokenBuffer;
use crate::lexer::cursor::Lexer;
use crate::lexer::lex::Lex;

/// Stands in for the real buffer.
#[cfg(not(feature = "alloc"))]
#[derive(Debug)]
pub struct TokenBuffer<'s, T>(core::marker::PhantomData<(&'s (), T)>);

/// With the feature `alloc`, `()` implements this.
#[diagnostic::on_unimplemented(
    message = "`tokenize` needs the feature `alloc` or `std` of the crate `automata`",
    label = "needs a heap",
    note = "turn one of them on, or iterate over `lexer(source)`"
)]
pub trait WithAlloc<'any> {
    /// Fills a buffer on one thread.
    fn tokenize<'s, T: Lex<'s>>(lexer: Lexer<'s, T>) -> TokenBuffer<'s, T>;
}

#[cfg(feature = "alloc")]
impl WithAlloc<'_> for () {
    #[track_caller]
    fn tokenize<'s, T: Lex<'s>>(mut lexer: Lexer<'s, T>) -> TokenBuffer<'s, T> {
        TokenBuffer::from_lexer(&mut lexer)
    }
}

/// With the feature `std`, `()` implements this.
#[diagnostic::on_unimplemented(
    message = "`tokenize_parallel` needs the feature `std` of the crate `automata`",
    label = "needs threads",
    note = "turn it on, or call `tokenize`, which needs only `alloc`"
)]
pub trait WithStd<'any> {
    /// Fills a buffer on several threads.
    fn tokenize<'s, T: Lex<'s, Error: Send> + Send>(
        lexer: Lexer<'s, T>,
        threads: usize,
    ) -> TokenBuffer<'s, T>;
}

#[cfg(feature = "std")]
impl WithStd<'_> for () {
    #[track_caller]
    fn tokenize<'s, T: Lex<'s, Error: Send> + Send>(
        mut lexer: Lexer<'s, T>,
        threads: usize,
    ) -> TokenBuffer<'s, T> {
        TokenBuffer::from_lexer_parallel(&mut lexer, threads)
    }
}
