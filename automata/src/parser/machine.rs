//! Shifting and reducing: all that a parser does until something goes wrong.

use super::{ACCEPT, ERROR, ErrorKind, Grammar, IntoToken, ParseError};
use crate::Span;

pub(super) type Error<'s, G, L> = ParseError<
    <G as Grammar<'s>>::Token,
    L,
    <G as Grammar<'s>>::Failure,
    <G as Grammar<'s>>::Vec<&'static str>,
>;

/// The stacks. Popping leaves entries in place, and there is always a free slot above the top.
pub struct Parser<'s, G: Grammar<'s>> {
    pub(super) states: G::Vec<u32>,
    pub(super) spans: G::Vec<(usize, usize)>,
    pub(super) top: usize,
    pub(super) values: G::Values,
    /// The slots that reductions on the present terminal overwrote, and their old states. A default
    /// reduction may be made on a wrong terminal; with these, the error is judged as if it had not been.
    pub(super) overwritten: G::Vec<(usize, u32)>,
    /// Where the last token ended.
    pub(super) end: usize,
}

/// The stack as a reduction sees it.
#[derive(Debug)]
pub struct Stack<'a> {
    states: &'a [u32],
    spans: &'a mut [(usize, usize)],
    top: usize,
    end: usize,
}

impl Stack<'_> {
    /// Replaces `length` symbols by one, and returns the state below it.
    #[inline(always)]
    pub fn pop(&mut self, length: usize) -> u32 {
        self.top = self.top + 1 - length;
        self.states[self.top - 1]
    }

    /// After [`Stack::pop`], joins the spans of those symbols. Empty ones do not stretch it.
    #[inline(always)]
    pub fn span(&mut self, length: usize) -> Span {
        let mut solid = self.spans[self.top..self.top + length]
            .iter()
            .filter(|(start, end)| start < end);
        let first = solid.next().copied().unwrap_or((self.end, self.end));
        let end = solid.next_back().map_or(first.1, |last| last.1);
        self.spans[self.top] = (first.0, end);
        first.0..end
    }
}

/// Why a terminal was not shifted.
pub(super) enum Stop<F> {
    Accepted,
    /// The stack had this top before the terminal, and this many slots have been overwritten since.
    Rejected(usize, usize),
    /// An action failed, after the terminal was shifted or before.
    Failed(F, Span),
    TooDeep,
}

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    pub(super) const ERROR_TERMINAL: u32 = G::NAMES.len() as u32 - 2;
    pub(super) const END: u32 = G::NAMES.len() as u32 - 1;

    /// A parser in the state `start`.
    #[inline]
    pub fn new(start: u32) -> Self {
        let (states, spans, values, overwritten) = Default::default();
        let mut parser = Self {
            states,
            spans,
            top: 0,
            values,
            overwritten,
            end: 0,
        };
        parser.grow();
        parser.states[0] = start;
        parser
    }

    /// Parses all of `tokens`, and returns the values, of which one is left. `end` is the length of the source.
    ///
    /// # Errors
    /// The first error.
    #[inline]
    pub fn parse<I: IntoToken<G::Token>>(
        mut self,
        tokens: impl Iterator<Item = I>,
        end: usize,
        context: &mut G::Context,
    ) -> Result<G::Values, Error<'s, G, I::Error>> {
        for item in tokens {
            let (token, span) = match item.into_token(self.end) {
                (Ok(token), span) => (token, span),
                (Err(error), span) => return Err(self.unexpected(ErrorKind::Lex(error), span)),
            };
            if let Err((stop, token)) =
                self.feed(G::terminal(&token), Some(token), span.clone(), context)
            {
                return Err(self.explain(stop, token, span));
            }
        }
        self.finish(end, context)
    }

    pub(super) fn finish<L>(
        mut self,
        end: usize,
        context: &mut G::Context,
    ) -> Result<G::Values, Error<'s, G, L>> {
        let end = end.max(self.end);
        match self.feed_rarely(Self::END, None, end..end, context) {
            Ok(()) | Err((Stop::Accepted, _)) => Ok(self.values),
            Err((stop, _)) => Err(self.explain(stop, None, end..end)),
        }
    }

    /// [`Parser::feed`] for every caller but the loop above, so that there is one more copy and not five.
    #[inline(never)]
    pub(super) fn feed_rarely(
        &mut self,
        terminal: u32,
        token: Option<G::Token>,
        span: Span,
        context: &mut G::Context,
    ) -> Fed<'s, G> {
        self.feed(terminal, token, span, context)
    }

    /// Reduces as `terminal` demands, shifts it, and makes the reductions that must follow.
    #[inline(always)]
    fn feed(
        &mut self,
        terminal: u32,
        mut token: Option<G::Token>,
        span: Span,
        context: &mut G::Context,
    ) -> Fed<'s, G> {
        let (first_top, mut overwritten) = (self.top, 0);
        let (mut top, mut target) = (self.top, self.states[self.top]);
        loop {
            target = G::action(target, terminal);
            let shifts = target < G::REDUCE;
            if !shifts {
                target -= G::REDUCE - G::STATES;
            } else if target <= ACCEPT {
                self.top = top;
                return Err((
                    if target == ERROR {
                        Stop::Rejected(first_top, overwritten)
                    } else {
                        Stop::Accepted
                    },
                    token,
                ));
            } else {
                top += 1;
                self.end = span.end;
                if G::SPANS {
                    self.spans[top] = (span.start, span.end);
                }
                if let Some(token) = token.take() {
                    G::shift(&mut self.values, token);
                }
            }
            while target >= G::STATES {
                if top + 1 >= self.states.len() {
                    self.grow();
                }
                let mut stack = Stack {
                    states: &self.states,
                    spans: &mut self.spans,
                    top,
                    end: self.end,
                };
                let reduced = G::reduce(target - G::STATES, &mut stack, &mut self.values, context);
                top = stack.top;
                target = match reduced {
                    Ok(target) => target,
                    Err(failure) => {
                        self.top = top - 1;
                        return Err((
                            Stop::Failed(failure, self.spans[top].0..self.spans[top].1),
                            token,
                        ));
                    }
                };
            }
            if top > G::MAX_DEPTH {
                return Err((Stop::TooDeep, token));
            }
            if top + 1 >= self.states.len() {
                self.grow();
            }
            let old = core::mem::replace(&mut self.states[top], target);
            if shifts {
                self.top = top;
                return Ok(());
            }
            match self.overwritten.get_mut(overwritten) {
                Some(slot) => *slot = (top, old),
                None => self.note_overwritten(top, old),
            }
            overwritten += 1;
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        let more = self.states.len().max(32);
        self.states.extend(core::iter::repeat_n(0, more));
        self.spans.extend(core::iter::repeat_n(
            (0, 0),
            if G::SPANS { more } else { 0 },
        ));
    }

    #[cold]
    #[inline(never)]
    fn note_overwritten(&mut self, slot: usize, old: u32) {
        self.overwritten
            .extend(core::iter::repeat_n((slot, old), 8));
    }

    /// The error for a terminal that was not shifted: `token`, or else the end of the input.
    #[cold]
    pub(super) fn explain<L>(
        &mut self,
        stop: Stop<G::Failure>,
        token: Option<G::Token>,
        span: Span,
    ) -> Error<'s, G, L> {
        let bare = |kind, span| ParseError {
            kind,
            span,
            found: None,
            found_name: "",
            expected: Default::default(),
        };
        let (first_top, count) = match stop {
            Stop::Rejected(first_top, count) => (first_top, count),
            Stop::Accepted => (self.top, 0),
            Stop::Failed(failure, span) => return bare(ErrorKind::Action(failure), span),
            Stop::TooDeep => return bare(ErrorKind::TooDeep(G::MAX_DEPTH), span),
        };
        let swap = |parser: &mut Self, index: usize| {
            let (slot, other) = &mut parser.overwritten[index];
            core::mem::swap(&mut parser.states[*slot], other);
        };
        (0..count).rev().for_each(|index| swap(self, index));
        let top = core::mem::replace(&mut self.top, first_top);
        let kind = if token.is_some() {
            ErrorKind::UnexpectedToken
        } else {
            ErrorKind::UnexpectedEnd
        };
        let found_name = G::NAMES[token.as_ref().map_or(Self::END, G::terminal) as usize];
        let error = ParseError {
            found: token,
            found_name,
            ..self.unexpected(kind, span)
        };
        self.top = top;
        (0..count).for_each(|index| swap(self, index));
        error
    }

    /// The error for something that cannot follow the stack as it is.
    #[cold]
    pub(super) fn unexpected<L>(
        &self,
        kind: ErrorKind<L, G::Failure>,
        span: Span,
    ) -> Error<'s, G, L> {
        ParseError {
            kind,
            span,
            found: None,
            found_name: "",
            expected: self.expected(),
        }
    }
}

/// Nothing, or why the terminal was not shifted, with the token unless that happened afterwards.
pub(super) type Fed<'s, G> = Result<
    (),
    (
        Stop<<G as Grammar<'s>>::Failure>,
        Option<<G as Grammar<'s>>::Token>,
    ),
>;

impl<'s, G: Grammar<'s>> core::fmt::Debug for Parser<'s, G> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Parser")
            .field("states", &&self.states[..=self.top])
            .finish_non_exhaustive()
    }
}
