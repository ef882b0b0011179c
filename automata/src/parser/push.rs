//! A parser that is given one token at a time.

use core::borrow::BorrowMut;
use core::fmt;

use super::machine::{Error, Stop};
use super::{Grammar, Parser};
use crate::Span;

/// A parser that takes one token at a time, made by a parser module's `parser()`.
///
/// `O` is its result, `L` the lexer's error in the module's `Error`, and `C` holds the `#[context]`.
pub struct PushParser<'s, G: Grammar<'s>, O, L, C> {
    parser: Parser<'s, G>,
    result: fn(G::Values) -> O,
    context: C,
    lex_error: core::marker::PhantomData<fn() -> L>,
}

impl<'s, G: Grammar<'s>, O, L, C: BorrowMut<G::Context>> PushParser<'s, G, O, L, C> {
    #[doc(hidden)]
    pub fn new(start: u32, result: fn(G::Values) -> O, context: C) -> Self {
        Self {
            parser: Parser::new(start),
            result,
            context,
            lex_error: core::marker::PhantomData,
        }
    }

    /// Takes the next token.
    ///
    /// # Errors
    /// If the token cannot come here; the parser is then unchanged, and another may be tried. If an action
    /// fails or the input nests too deep; the parser then starts afresh.
    pub fn push(&mut self, token: G::Token, span: Span) -> Result<(), Error<'s, G, L>> {
        let terminal = G::terminal(&token);
        if !self.parser.allows(terminal) {
            return Err(self
                .parser
                .explain(Stop::Rejected(self.parser.top, 0), Some(token), span));
        }
        self.parser
            .feed_rarely(
                terminal,
                Some(token),
                span.clone(),
                self.context.borrow_mut(),
            )
            .map_err(|(stop, _)| {
                let error = self.parser.explain(stop, None, span);
                self.parser = Parser::new(self.parser.states[0]);
                error
            })
    }

    /// Whether the input could end here.
    pub fn is_complete(&self) -> bool {
        self.parser.allows(Parser::<G>::END)
    }

    /// The terminals that could come next, named as in [`ParseError::expected`](super::ParseError::expected).
    pub fn expected(&self) -> G::Vec<&'static str> {
        self.parser.expected()
    }

    /// Ends the input.
    ///
    /// # Errors
    /// If it is incomplete, or an action fails.
    pub fn finish(mut self) -> Result<O, Error<'s, G, L>> {
        self.parser
            .finish(0, self.context.borrow_mut())
            .map(self.result)
    }
}

impl<'s, G: Grammar<'s>, O, L, C> fmt::Debug for PushParser<'s, G, O, L, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PushParser").field(&self.parser).finish()
    }
}
