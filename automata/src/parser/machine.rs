//! A parser up to its first error, and how that error is described.

use core::fmt;
use core::ops::ControlFlow;

use super::error::{ErrorKind, ParseError};
use super::gap::Gap;
use super::grammar::{Context, Error, Failure, Grammar, Names, Values, error_terminal};
use super::source::TokenSource;
use super::stack::{ParseStack, Stop};
use crate::Span;
use crate::lr::{Cache, Queries, Simulation, State, Tables, Terminal, Verdict};

/// A parser part of the way through its input.
pub struct Parser<'s, G: Grammar<'s>> {
    pub(super) stack: ParseStack<'s, G>,
    /// What has been found out about the stack. [`Parser::feed`] keeps it true.
    pub(super) queries: Cache<Queries<G::Tables>>,
    /// The gap before the token that an error is about. What is expected there depends on it.
    pub(super) gap: Gap,
}

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// A parser in the state `start`.
    #[inline]
    pub fn new(start: State) -> Self {
        Self {
            stack: ParseStack::new(start),
            queries: Cache::default(),
            gap: Gap::None,
        }
    }

    /// Parses all of `source`. The start symbol's value is the only one left in the result.
    ///
    /// # Errors
    /// Returns the first error.
    #[inline]
    pub fn parse<S: TokenSource<G::Token>>(
        mut self,
        mut source: S,
        context: &mut Context<'s, G>,
    ) -> Result<Values<'s, G>, Error<'s, G, S::Error>> {
        while let Some((item, span)) = source.next::<G>(self.end(), |it| self.allows(it)) {
            let token = match item {
                Ok(token) => token,
                Err(error) => {
                    self.gap = source.gap();
                    let is_unclosed = source.is_unclosed(&error);
                    return Err(self.lex_error(error, is_unclosed, span));
                }
            };
            let terminal = source.gap().column::<G::Tables>(G::terminal(&token));
            let mut token = Some(token);
            let result = self.stack.feed(terminal, &mut token, &span, context);
            // If no question is asked before this loop ends, it need not keep `queries` true.
            if S::HAS_QUESTIONS || G::IMPLIED.is_some() {
                self.forget_changed_slots();
            }
            if let Err(stop) = result {
                self.gap = source.gap();
                let error = self.explain(stop, token, span);
                return Err(error.in_source_of(source.length()));
            }
        }
        self.gap = source.gap();
        self.finish(source.length(), context)
    }

    /// Feeds the end of an input that has `length` bytes, or more if its tokens say so.
    pub(super) fn finish<L>(
        mut self,
        length: usize,
        context: &mut Context<'s, G>,
    ) -> Result<Values<'s, G>, Error<'s, G, L>> {
        let end = length.max(self.end());
        match self.feed_cold(G::Tables::END, &mut None, &(end..end), context) {
            Ok(()) | Err(Stop::Accepted) => Ok(self.stack.values),
            Err(stop) => Err(self.explain(stop, None, end..end)),
        }
    }

    /// Where the last token ended.
    #[inline(always)]
    pub(super) fn end(&self) -> usize {
        self.stack.end
    }

    /// Whether `terminal` would be shifted or accepted next.
    #[inline]
    pub(super) fn allows(&mut self, terminal: Terminal) -> bool {
        self.queries.get_mut().allows(self.stack.states(), terminal)
    }

    /// Whether `terminals` could come next, one after another. The answer is not remembered.
    pub(super) fn allows_all(&self, terminals: &[Terminal]) -> bool {
        let watch = |_| ControlFlow::Continue(());
        let simulation = Simulation::<G::Tables, _>::new(self.stack.states(), watch);
        simulation.run(terminals) != Verdict::Rejected
    }

    /// Feeds one terminal. If it is shifted, the parser takes what is in `token`.
    ///
    /// Each call has a copy of the grammar's actions, so this is for a parser's main loop only.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        terminal: Terminal,
        token: &mut Option<G::Token>,
        span: &Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        let result = self.stack.feed(terminal, token, span, context);
        self.forget_changed_slots();
        result
    }

    /// The same as [`Parser::feed`], but all callers share one copy of the actions.
    #[inline(never)]
    pub(super) fn feed_cold(
        &mut self,
        terminal: Terminal,
        token: &mut Option<G::Token>,
        span: &Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        self.feed(terminal, token, span, context)
    }

    #[inline]
    fn forget_changed_slots(&mut self) {
        let queries = self.queries.get_mut();
        if queries.remembers_anything() {
            queries.forget_from(self.stack.lowest_change());
        }
    }

    /// The names of the terminals that could come next.
    pub(super) fn expected(&self) -> Names<'s, G> {
        let states = self.stack.states();
        self.queries
            .with(|queries| Self::expected_after(states, self.gap, queries))
    }

    fn expected_after(states: &[u32], gap: Gap, queries: &mut Queries<G::Tables>) -> Names<'s, G> {
        let mut names = Names::<G>::default();
        for (number, &name) in (0..).zip(G::NAMES) {
            let terminal = Terminal(number);
            let column = gap.column::<G::Tables>(terminal);
            if terminal != error_terminal::<G::Tables>() && queries.allows(states, column) {
                names.extend([name]);
            }
        }
        names
    }

    /// The error for the terminal that was just fed, which is `token` or the end of the input.
    #[cold]
    pub(super) fn explain<L>(
        &mut self,
        stop: Stop<Failure<'s, G>>,
        token: Option<G::Token>,
        span: Span,
    ) -> Error<'s, G, L> {
        match stop {
            Stop::Failed { failure, span, .. } => ParseError::new(ErrorKind::Action(failure), span),
            Stop::TooDeep => ParseError::new(ErrorKind::TooDeep(G::MAX_DEPTH), span),
            Stop::Rejected => {
                let queries = self.queries.get_mut();
                let expected = self
                    .stack
                    .before_rejection(|states| Self::expected_after(states, self.gap, queries));
                self.forget_changed_slots();
                Self::syntax_error(token, span, expected)
            }
            Stop::Accepted => unreachable!("whoever feeds the end of the input handles acceptance"),
        }
    }

    /// The error for a `token` that cannot come next, or else for the end of the input.
    pub(super) fn syntax_error<L>(
        token: Option<G::Token>,
        span: Span,
        expected: Names<'s, G>,
    ) -> Error<'s, G, L> {
        let (kind, terminal) = match &token {
            Some(token) => (ErrorKind::UnexpectedToken, G::terminal(token)),
            None => (ErrorKind::UnexpectedEnd, G::Tables::END),
        };
        ParseError {
            found: token,
            found_name: G::NAMES[terminal.0 as usize],
            expected,
            ..ParseError::new(kind, span)
        }
    }

    #[cold]
    pub(super) fn lex_error<L>(&self, error: L, is_unclosed: bool, span: Span) -> Error<'s, G, L> {
        ParseError {
            expected: self.expected(),
            is_cut_short: is_unclosed,
            ..ParseError::new(ErrorKind::Lex(error), span)
        }
    }
}

impl<'s, G: Grammar<'s>> fmt::Debug for Parser<'s, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("states", &self.stack.states())
            .finish_non_exhaustive()
    }
}
