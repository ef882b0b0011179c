//! A parser that is given one token at a time.

use core::borrow::BorrowMut;
use core::fmt;
use core::marker::PhantomData;

use super::grammar::{Context, Error, Grammar, Names, Values};
use super::machine::Parser;
use crate::Span;
use crate::lr::{State, Tables};

/// A parser that takes one token at a time, made by a parser module's `parser()`.
///
/// It suits a REPL or a network protocol, where the input arrives in pieces. You can ask what may
/// come next after every token, and the whole parse still takes linear time.
///
/// `O` is the parser's result, `L` is the lexer's error in the module's `Error`, and `C` holds the
/// `#[context]`.
///
/// ```
/// #[automata::automaton]
/// mod nest {
///     #[rule(Nest -> "(" Nest ")")]
///     fn deeper(depth: u32) -> u32 { depth + 1 }
///
///     #[rule(Nest -> "x")]
///     fn leaf() -> u32 { 0 }
/// }
///
/// let mut parser = nest::parser();
/// parser.push(nest::Token::OpenParen, 0..1).unwrap();
/// parser.push(nest::Token::X, 1..2).unwrap();
/// assert!(!parser.is_complete());
/// assert_eq!(parser.expected(), [r#"")""#]);
///
/// parser.push(nest::Token::CloseParen, 2..3).unwrap();
/// assert_eq!(parser.finish(), Ok(1));
/// ```
pub struct PushParser<'s, G: Grammar<'s>, O, L, C> {
    parser: Parser<'s, G>,
    /// Takes the start symbol's value out of the stacks.
    result: fn(Values<'s, G>) -> O,
    context: C,
    lex_error: PhantomData<fn() -> L>,
}

impl<'s, G: Grammar<'s>, O, L, C: BorrowMut<Context<'s, G>>> PushParser<'s, G, O, L, C> {
    // Every version of generated code calls this, so its signature cannot change.
    #[doc(hidden)]
    pub fn new(start: u32, result: fn(Values<'s, G>) -> O, context: C) -> Self {
        Self {
            parser: Parser::new(State(start)),
            result,
            context,
            lex_error: PhantomData,
        }
    }

    /// Takes the next token.
    ///
    /// # Errors
    /// If the token cannot come here, the parser is unchanged and you may try another. If an action
    /// fails or the input nests too deep, the parser starts afresh.
    pub fn push(&mut self, token: G::Token, span: Span) -> Result<(), Error<'s, G, L>> {
        let parser = &mut self.parser;
        let terminal = G::terminal(&token);
        // Feeding a wrong token could run actions, which cannot be undone.
        if !parser.allows(terminal) {
            let expected = parser.expected();
            return Err(Parser::<G>::syntax_error(Some(token), span, expected));
        }
        let context = self.context.borrow_mut();
        let Err(stop) = parser.feed_cold(terminal, &mut Some(token), &span, context) else {
            return Ok(());
        };
        let error = parser.explain(stop, None, span);
        *parser = Parser::new(State(parser.stack.slots()[0]));
        Err(error)
    }

    /// Returns whether the input could end here.
    pub fn is_complete(&self) -> bool {
        let states = self.parser.stack.states();
        self.parser
            .queries
            .with(|queries| queries.allows(states, G::Tables::END))
    }

    /// Returns exactly the terminals that could come next, as a `Vec<&'static str>`.
    ///
    /// They are named as in [`ParseError::expected`](crate::ParseError::expected).
    pub fn expected(&self) -> Names<'s, G> {
        self.parser.expected()
    }

    /// Ends the input, and returns the value of the start symbol.
    ///
    /// # Errors
    /// Returns an error if the input is incomplete or an action fails.
    pub fn finish(mut self) -> Result<O, Error<'s, G, L>> {
        let values = self.parser.finish(0, self.context.borrow_mut())?;
        Ok((self.result)(values))
    }
}

impl<'s, G: Grammar<'s>, O, L, C> fmt::Debug for PushParser<'s, G, O, L, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PushParser").field(&self.parser).finish()
    }
}
