//! A parser that is given one token at a time.

use core::borrow::BorrowMut;
use core::fmt;
use core::marker::PhantomData;

use super::boundary::{Boundary, Lexed, takes};
use super::gap::Gap;
use super::grammar::{Context, Error, Grammar, Names, Values};
use super::machine::Parser;
use super::terminal_kind::{self, TerminalKind};
use crate::Span;
use crate::lexer::{Lex, Lexer, Unwatched};
use crate::lr::{State, Tables, Terminal};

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
    pub(super) parser: Parser<'s, G>,
    pub(super) boundary: Boundary,
    /// Takes the start symbol's value out of the stacks.
    pub(super) result: fn(Values<'s, G>) -> O,
    pub(super) context: C,
    lex_error: PhantomData<fn() -> L>,
}

impl<'s, G: Grammar<'s>, O, L, C: BorrowMut<Context<'s, G>>> PushParser<'s, G, O, L, C> {
    // Every version of generated code calls this, so its signature cannot change.
    #[doc(hidden)]
    pub fn new(start: u32, result: fn(Values<'s, G>) -> O, context: C) -> Self {
        Self {
            parser: Parser::new(State(start)),
            boundary: Boundary::default(),
            result,
            context,
            lex_error: PhantomData,
        }
    }

    /// Takes the next token.
    ///
    /// A grammar with guards or `implied` must know what lies between its tokens, so for such a
    /// grammar this does not compile. Use [`push_after`](Self::push_after) or
    /// [`push_next`](Self::push_next).
    ///
    /// # Errors
    /// If the token cannot come here, the parser is unchanged and you may try another. If an action
    /// fails or the input nests too deep, the parser starts afresh. It also does if the token would
    /// fit as one kind, but a `#[refine]` function makes it another.
    pub fn push(&mut self, token: G::Token, span: Span) -> Result<(), Error<'s, G, L>> {
        const {
            assert!(
                !G::NEEDS_GAPS,
                "this grammar depends on line breaks or spaces: call `push_after` or `push_next`"
            );
        }
        self.take(Gap::None, token, span)
    }

    /// Takes the next token, and the `gap` between it and the token before.
    ///
    /// # Errors
    /// As for [`push`](Self::push). If an implied token was inserted before a token that cannot
    /// come here, it stays.
    pub fn push_after(
        &mut self,
        gap: Gap,
        token: G::Token,
        span: Span,
    ) -> Result<(), Error<'s, G, L>> {
        self.boundary.gap = gap;
        self.imply_before(G::terminal(&token))?;
        self.take(gap, token, span)
    }

    /// Reads one token from `lexer` and takes it. Returns `None` at the end of the lexer's source.
    ///
    /// The lexer gets the same help as in `parse`: its rules with `when_expected` take part only if
    /// this parser could take their tokens. You may go on with another lexer, as for the next line
    /// of a REPL.
    ///
    /// ```
    /// #[automata::automaton(when_expected(">>"))]
    /// mod types {
    ///     #[rule(Type -> "T" | "T" "<" Type ">" | "1" ">>" "1")]
    ///     fn ty() {}
    /// }
    ///
    /// let mut parser = types::parser();
    /// let mut lexer = types::Token::lexer("T<T<T>>");
    /// while let Some(result) = parser.push_next(&mut lexer) {
    ///     result.unwrap();
    /// }
    /// assert!(parser.is_complete());
    /// ```
    ///
    /// # Errors
    /// As for [`push_after`](Self::push_after). After a lexer's error you may go on.
    pub fn push_next<'t>(
        &mut self,
        lexer: &mut Lexer<'t, G::Token>,
    ) -> Option<Result<(), Error<'s, G, L>>>
    where
        G::Token: Lex<'t, Error = L>,
    {
        self.boundary.measured = lexer.span().end;
        loop {
            let mut allows = |terminal| self.parser.allows(terminal);
            let (is_implied, item) =
                match self.boundary.lex::<G>(lexer, &mut allows, &mut Unwatched) {
                    Lexed::Item(item) => (false, Some(item)),
                    Lexed::ItemAfterImplied(item) => (true, Some(item)),
                    Lexed::Implied => (true, None),
                    Lexed::End => return None,
                };
            if is_implied && let Err(error) = self.take_implied() {
                return Some(Err(error));
            }
            match item {
                Some(Ok(token)) => return Some(self.take(self.boundary.gap, token, lexer.span())),
                Some(Err(error)) => {
                    let is_unclosed = lexer.ended_unclosed();
                    let field = lexer.field_error();
                    let error = self
                        .parser
                        .lex_error(error, is_unclosed, field, lexer.span());
                    return Some(Err(error));
                }
                None => {}
            }
        }
    }

    /// Takes the implied token, if it comes before `next`.
    fn imply_before(&mut self, next: Terminal) -> Result<(), Error<'s, G, L>> {
        let mut allows = |terminal| self.parser.allows(terminal);
        if self.boundary.implies::<G>(Some(next), &mut allows) {
            self.take_implied()?;
        }
        Ok(())
    }

    fn take_implied(&mut self) -> Result<(), Error<'s, G, L>> {
        let end = self.parser.end();
        match G::implied_token() {
            Some(token) => self.feed(Gap::None, token, end..end),
            None => Ok(()),
        }
    }

    /// Takes a token of the input.
    fn take(&mut self, gap: Gap, token: G::Token, span: Span) -> Result<(), Error<'s, G, L>> {
        let terminal = G::terminal(&token);
        let end = span.end;
        self.feed(gap, token, span)?;
        self.boundary.pass::<G>(Some(terminal), end);
        Ok(())
    }

    fn feed(&mut self, gap: Gap, token: G::Token, span: Span) -> Result<(), Error<'s, G, L>> {
        let parser = &mut self.parser;
        let terminal = G::terminal(&token);
        // Feeding a wrong token could run actions, which cannot be undone.
        if !takes::<G>(terminal, gap, &mut |column| parser.allows(column)) {
            parser.gap = gap;
            let error = parser.refuse(Some(token), span);
            parser.gap = Gap::None;
            return Err(error);
        }
        let column = gap.column::<G::Tables>(terminal);
        let mut token = Some(token);
        let context = self.context.borrow_mut();
        let Err(stop) = parser.feed_cold(column, &mut token, &span, context) else {
            return Ok(());
        };
        parser.gap = gap;
        let error = parser.explain(stop, token, span);
        *parser = Parser::new(State(parser.stack.slots()[0]));
        self.boundary = Boundary::default();
        Err(error)
    }

    /// Returns whether the input could end here.
    pub fn is_complete(&self) -> bool {
        let end = G::Tables::end();
        let queries = &self.parser.queries;
        let mut allows =
            |terminal| queries.with(|queries| self.parser.allows_with(queries, terminal));
        let mut boundary = self.boundary;
        match G::implied() {
            Some(implied) if boundary.implies::<G>(Some(end), &mut allows) => {
                self.parser.allows_both([implied.terminal, end])
            }
            _ => allows(end),
        }
    }

    /// Returns exactly the terminals that could come next, as a `Vec<&'static str>`.
    ///
    /// They are named as in [`ParseError::expected`](crate::ParseError::expected).
    pub fn expected(&self) -> Names<'s, G> {
        self.parser.expected()
    }

    /// Returns the same terminals as values of the module's enum `Terminal`.
    ///
    /// ```
    /// #[automata::automaton]
    /// mod sign {
    ///     #[rule(Sign -> "+" | "-")]
    ///     fn sign() {}
    /// }
    ///
    /// let next: Vec<sign::Terminal> = sign::parser().expected_terminals().collect();
    /// assert_eq!(next, [sign::Terminal::Plus, sign::Terminal::Minus]);
    /// ```
    pub fn expected_terminals<K: TerminalKind<G::Token>>(&self) -> impl Iterator<Item = K> {
        let names = self.expected();
        terminal_kind::named((0..names.len()).map(move |index| names[index]))
    }

    /// Ends the input, and returns the value of the start symbol.
    ///
    /// # Errors
    /// Returns an error if the input is incomplete or an action fails.
    pub fn finish(mut self) -> Result<O, Error<'s, G, L>> {
        self.imply_before(G::Tables::end())?;
        let values = self.parser.finish(0, self.context.borrow_mut())?;
        Ok((self.result)(values))
    }
}

/// A push parser is `Clone` if its tokens, the values of all its symbols and its context are.
///
/// ```
/// #[automata::automaton]
/// mod count {
///     rules! {
///         Count: usize -> items:Item* { items.len() };
///         Item: char -> "a" { 'a' };
///     }
/// }
///
/// let mut parser = count::parser();
/// parser.push(count::Token::A, 0..1).unwrap();
/// assert_eq!(parser.clone().finish(), Ok(1));
///
/// parser.push(count::Token::A, 1..2).unwrap();
/// assert_eq!(parser.finish(), Ok(2));
/// ```
impl<'s, G: Grammar<'s, Token: Clone>, O, L, C: Clone> Clone for PushParser<'s, G, O, L, C>
where
    Values<'s, G>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            parser: self.parser.clone(),
            context: self.context.clone(),
            ..*self
        }
    }
}

impl<'s, G: Grammar<'s>, O, L, C> fmt::Debug for PushParser<'s, G, O, L, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PushParser").field(&self.parser).finish()
    }
}
