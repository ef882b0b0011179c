//! A push parser that repairs its input.

use alloc::vec::Vec;
use core::borrow::BorrowMut;
use core::fmt;

use super::eager::has_refinements;
use super::follower::{Follower, GaveUp, LOOKAHEAD};
use super::queue::{Invalid, LexerSupply, Queue, Supply};
use super::tape::{Bookmark, Cursor, Reel};
use crate::Span;
use crate::lexer::{Lex, Lexer};
use crate::parser::gap::Gap;
use crate::parser::grammar::{Context, Error, Grammar, Values};
use crate::parser::push::PushParser;
use crate::repair::Step;

/// This many tokens stay before an error that has yet to show, so that a repair can go back.
const LOOKBEHIND: usize = 32;

/// The parser moves on when it holds this many tokens. The search then reads each about twice.
const MOST_HELD: usize = 2 * LOOKBEHIND + LOOKAHEAD;

/// A [`PushParser`] that repairs errors, made by [`PushParser::repairing`].
///
/// A repair depends on the tokens on both sides of an error. So this parser holds up to 128 tokens
/// back, and their actions and errors come that much later. It is `Clone` if its tokens, values,
/// errors and context are.
///
/// ```
/// #[automata::automaton]
/// mod nest {
///     rules! {
///         Nest: u32 -> "(" depth:Nest ")" { depth + 1 } | "x" { 0 };
///     }
/// }
///
/// let mut parser = nest::parser().repairing();
/// parser.push(nest::Token::OpenParen, 0..1);
/// parser.push(nest::Token::X, 1..2);
///
/// let (depth, errors) = parser.finish();
/// assert_eq!(depth, Some(1));
/// assert_eq!(errors[0].repairs()[0].to_string(), r#"insert ")""#);
/// ```
pub struct RepairingParser<'s, G: Grammar<'s>, O, L, C> {
    follower: Follower<'s, G, L>,
    queue: Queue<G::Token, L>,
    /// How far the follower has come.
    bookmark: Bookmark,
    has_refinements: bool,
    /// Whether an error has ended the parse, so that further tokens are dropped.
    has_given_up: bool,
    /// Takes the start symbol's value out of the stacks.
    result: fn(Values<'s, G>) -> O,
    context: C,
}

impl<'s, G: Grammar<'s>, O, L, C: BorrowMut<Context<'s, G>>> PushParser<'s, G, O, L, C> {
    /// Turns this into a parser that repairs errors. The tokens that it has taken stay as they are.
    ///
    /// See [`RepairingParser`] for an example.
    pub fn repairing(self) -> RepairingParser<'s, G, O, L, C> {
        let bookmark = Bookmark::new(self.parser.end(), self.boundary);
        RepairingParser {
            follower: Follower::new(self.parser),
            queue: Queue::new(true),
            bookmark,
            has_refinements: has_refinements::<G>(),
            has_given_up: false,
            result: self.result,
            context: self.context,
        }
    }
}

impl<'s, G: Grammar<'s>, O, L, C: BorrowMut<Context<'s, G>>> RepairingParser<'s, G, O, L, C> {
    /// Takes the next token.
    ///
    /// For a grammar with guards or `implied` this does not compile. Use
    /// [`push_after`](Self::push_after) or [`push_all`](Self::push_all).
    pub fn push(&mut self, token: G::Token, span: Span) {
        const {
            assert!(
                !G::NEEDS_GAPS,
                "this grammar depends on line breaks or spaces: call `push_after` or `push_all`"
            );
        }
        self.push_after(Gap::None, token, span);
    }

    /// Takes the next token, and the `gap` between it and the token before.
    pub fn push_after(&mut self, gap: Gap, token: G::Token, span: Span) {
        self.queue.gap = gap;
        self.take(Ok(token), span);
    }

    /// Takes a lexer's error, whose text a repair will delete or replace.
    pub fn push_error(&mut self, error: L, span: Span) {
        self.take(Err(Invalid::of_item(error)), span);
    }

    /// Takes all the tokens and errors that `lexer` has left. You may go on with another lexer.
    ///
    /// As in `parse`, the lexer's rules with `when_expected` take part only where the parser could
    /// take their tokens.
    pub fn push_all<'t>(&mut self, lexer: &mut Lexer<'t, G::Token>)
    where
        G::Token: Lex<'t, Error = L>,
    {
        self.advance(Some(&mut LexerSupply::<G>::new(lexer)));
    }

    /// Returns the errors so far. Those among the tokens that are held back are not there yet.
    pub fn errors(&self) -> &[Error<'s, G, L>] {
        &self.follower.errors
    }

    /// Ends the input, and closes what is open. Returns a value if it could make one, and all the
    /// errors.
    pub fn finish(mut self) -> (Option<O>, Vec<Error<'s, G, L>>) {
        self.queue.is_open = false;
        self.advance(None);
        let (values, errors) = self.follower.finish();
        (values.map(self.result), errors)
    }

    fn take(&mut self, item: Result<G::Token, Invalid<L>>, span: Span) {
        if self.has_given_up {
            return;
        }
        self.queue.push::<G>(item, span);
        let held = self.queue.count_from(self.bookmark.next);
        if self.has_refinements || held >= most_held(&self.follower) {
            self.advance(None);
        }
    }

    /// Parses as far as what has arrived allows.
    fn advance(&mut self, supply: Option<&mut dyn Supply<G::Token, L>>) {
        if self.has_given_up {
            return;
        }
        let is_open = self.queue.is_open;
        let reel = Reel::new(&mut self.queue, supply.map(|it| it as _));
        let mut cursor = Cursor::<G, _>::new(&reel, &[], self.bookmark);
        let context = self.context.borrow_mut();
        let result = if self.has_refinements {
            self.follower.run_eagerly(&mut cursor, context)
        } else if is_open {
            run_behind(&mut self.follower, &mut cursor, context)
        } else {
            self.follower.run(&mut cursor, context)
        };
        self.has_given_up = result.is_err();
        self.bookmark = cursor.bookmark;
        self.queue.drop_before(self.bookmark.next);
    }
}

/// Each search begins by reading an open fork again. With a limit that grows with the fork, that
/// takes linear time in all. The fork holds as many tokens back anyway.
fn most_held<'s, G: Grammar<'s>, L>(follower: &Follower<'s, G, L>) -> usize {
    MOST_HELD + follower.guide.deferred().len()
}

/// Parses until the supply is dry and fewer than [`most_held`] tokens are left.
fn run_behind<'s, G: Grammar<'s>, L>(
    follower: &mut Follower<'s, G, L>,
    cursor: &mut Cursor<'_, '_, 's, G, L>,
    context: &mut Context<'s, G>,
) -> Result<(), GaveUp> {
    loop {
        let most = most_held(follower).max(cursor.held());
        cursor
            .reel
            .borrow_mut()
            .begin_window(cursor.bookmark.next, most);
        let steps = follower.plan(cursor, None);
        let has_run_out = cursor.reel.borrow().has_run_out;
        let held = cursor.held();
        if has_run_out && held < most {
            return Ok(());
        }
        let right_tokens = match steps.as_deref() {
            None => held,
            Some([Step::Keep(count), ..]) => *count,
            Some(_) => 0,
        };
        match steps {
            Some(steps) if !has_run_out || right_tokens + LOOKAHEAD <= held => {
                follower.follow(steps, cursor, context)?;
            }
            _ => {
                let count = right_tokens.saturating_sub(LOOKBEHIND).max(1);
                follower.keep(count, cursor, context)?;
            }
        }
    }
}

impl<'s, G: Grammar<'s, Token: Clone>, O, L: Clone, C: Clone> Clone
    for RepairingParser<'s, G, O, L, C>
where
    Values<'s, G>: Clone,
    Error<'s, G, L>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            follower: self.follower.clone(),
            queue: self.queue.clone(),
            context: self.context.clone(),
            ..*self
        }
    }
}

impl<'s, G: Grammar<'s>, O, L, C> fmt::Debug for RepairingParser<'s, G, O, L, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RepairingParser")
            .field("states", &self.follower.guide.stack.states())
            .field("held", &self.queue.count_from(self.bookmark.next))
            .field("errors", &self.follower.errors.len())
            .finish_non_exhaustive()
    }
}
