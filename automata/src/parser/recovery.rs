//! Going on after an error, through the grammar's `error` rules.
//!
//! The parser drops symbols from its stack and tokens from its input until `error` can be shifted *and* the
//! next token after it. Since that token is known to fit, every recovery makes progress.

use super::machine::{Error, Stop};
use super::simulation::Simulation;
use super::{ERROR, ErrorKind, Grammar, IntoToken, Parser};
use crate::Span;

/// How far below the innermost state that takes `error` others are tried, which keeps recovery linear.
const REACH: usize = 256;
/// Unless its rule names the token to go on from, a recovery is a guess, and this many tokens must bear it out.
const QUIET_TOKENS: usize = 3;

/// A token or a lexer's error, or neither at the end of the input.
type Next<T, L> = (Option<Result<T, L>>, Span);

type Errors<'s, G, L> = <G as Grammar<'s>>::Vec<Error<'s, G, L>>;

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// As [`Parser::parse`], with all errors. There are no values if an error could not be recovered from.
    pub fn parse_recovering<I: IntoToken<G::Token>>(
        mut self,
        mut tokens: impl Iterator<Item = I>,
        end: usize,
        context: &mut G::Context,
    ) -> (Option<G::Values>, Errors<'s, G, I::Error>) {
        let mut after = 0;
        let mut read = || -> Next<G::Token, I::Error> {
            let Some(item) = tokens.next() else {
                return (None, end.max(after)..end.max(after));
            };
            let (token, span) = item.into_token(after);
            after = span.end;
            (Some(token), span)
        };
        let (mut errors, mut pending) = (Errors::<G, I::Error>::default(), None);
        // How many tokens have been shifted since the last recovery, and how many must be before a report.
        let (mut shifted, mut quiet) = (usize::MAX, 0);
        loop {
            let (item, span) = pending.take().unwrap_or_else(&mut read);
            let at_end = item.is_none();
            let (mut error, token) = match item.transpose() {
                Err(error) => (self.unexpected(ErrorKind::Lex(error), span.clone()), None),
                Ok(token) => match self.feed_rarely(
                    token.as_ref().map_or(Self::END, G::terminal),
                    token,
                    span.clone(),
                    context,
                ) {
                    Ok(()) => {
                        shifted = shifted.saturating_add(1);
                        continue;
                    }
                    Err((Stop::Accepted, _)) => return (Some(self.values), errors),
                    Err((stop @ Stop::Failed(..), token)) => {
                        (self.explain(stop, None, span.clone()), token)
                    }
                    Err((stop, token)) => (self.explain(stop, token, span.clone()), None),
                },
            };
            let is_syntax = matches!(
                error.kind,
                ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd
            );
            let token = token.or(error.found.take());
            error.found = token.as_ref().filter(|_| is_syntax).and_then(G::copy);
            // An action that fails straight after a recovery would fail again, so its token must go.
            let is_stuck = shifted == 0 && !is_syntax;
            pending = if at_end {
                Some((None, span))
            } else {
                token
                    .filter(|_| !is_stuck)
                    .map(|token| (Some(Ok(token)), span))
            };

            let mut covered = error.span.clone();
            let is_fatal = matches!(error.kind, ErrorKind::TooDeep(_)) || (at_end && is_stuck);
            let place = if is_fatal {
                None
            } else {
                self.find_place(&mut pending, &mut covered, &mut read)
            };
            errors.extend((!is_syntax || shifted >= quiet || place.is_none()).then_some(error));
            let Some((top, is_direct)) = place else {
                return (None, errors);
            };
            (shifted, quiet) = (0, if is_direct { 1 } else { QUIET_TOKENS });

            while self.top > top {
                if G::SPANS && self.spans[self.top].0 < self.spans[self.top].1 {
                    covered.start = covered.start.min(self.spans[self.top].0);
                }
                G::discard(&mut self.values, self.states[self.top]);
                self.top -= 1;
            }
            if let Err((stop, _)) =
                self.feed_rarely(Self::ERROR_TERMINAL, None, covered.clone(), context)
            {
                errors.extend([self.explain(stop, None, covered)]);
                return (None, errors);
            }
        }
    }

    /// Drops tokens until one fits after `error`, and leaves that one `pending`. Returns the top that the
    /// stack must have for it, and whether the `error` rule itself takes that token.
    fn find_place<L>(
        &self,
        pending: &mut Option<Next<G::Token, L>>,
        covered: &mut Span,
        read: &mut impl FnMut() -> Next<G::Token, L>,
    ) -> Option<(usize, bool)> {
        let shifts_error = |top: usize| {
            (ERROR + 1..G::REDUCE).contains(&G::action(self.states[top], Self::ERROR_TERMINAL))
        };
        let takes_error = |&top: &usize| {
            if top == self.top {
                self.allows(Self::ERROR_TERMINAL)
            } else {
                shifts_error(top)
            }
        };
        let innermost = (0..=self.top).rev().find(takes_error)?;
        let fits = |top: usize, terminal: u32| {
            let mut simulation = Simulation::<G>::new(&self.states[..=top]);
            (simulation.feed(Self::ERROR_TERMINAL) && simulation.feed(terminal))
                .then_some((top, simulation.was_direct))
        };
        loop {
            let (item, span) = pending.get_or_insert_with(&mut *read);
            let place = match item {
                None => (0..=innermost)
                    .rev()
                    .filter(takes_error)
                    .find_map(|top| fits(top, Self::END)),
                Some(Err(_)) => None,
                Some(Ok(token)) => {
                    let tops = (innermost.saturating_sub(REACH)..=innermost).rev();
                    tops.filter(takes_error)
                        .find_map(|top| fits(top, G::terminal(token)))
                }
            };
            if place.is_some() || item.is_none() {
                // What stands for the mistake does not cover the token that parsing goes on with.
                covered.end = covered.end.min(span.start).max(covered.start);
                return place;
            }
            covered.end = span.end;
            *pending = None;
        }
    }
}
