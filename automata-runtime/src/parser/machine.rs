//! A parser up to its first error, and how that error is described.

use core::fmt;

use super::error::{ErrorKind, ParseError};
use super::forked::Forked;
use super::gap::Gap;
use super::grammar::{Context, Error, Failure, Grammar, Names, Values};
use super::opener::Opener;
use super::outlook::{Outlook, Scene, Terminals, allowed, gap_to_blame, names_of};
use super::refine::refine;
use super::source::{TokenSource, as_lex_error};
use super::stack::{ParseStack, Stop};
use crate::Span;
use crate::captures::CaptureError;
use crate::lexer::LexError;
use crate::lr::{Cache, Lazy, Production, Queries, Stacks, State, Tables, Terminal, Top, Verdict};

/// A parser part of the way through its input.
pub struct Parser<'s, G: Grammar<'s>> {
    pub(super) stack: ParseStack<'s, G>,
    /// What has been found out about the stack. [`Parser::feed`] keeps it true.
    pub(super) queries: Cache<Queries<G::Tables>>,
    /// The gap before the token that an error is about. What is expected there depends on it.
    pub(super) gap: Gap,
    pub(super) forked: Lazy<G::Vec<Forked<'s, G>>>,
    /// Whether a fork is open. This copy is quicker to reach than the one in `forked`.
    pub(super) has_open_fork: bool,
}

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// A parser in the state `start`.
    #[inline]
    pub fn new(start: State) -> Self {
        Self::on(ParseStack::new(start))
    }

    /// A parser that goes on from `stack`.
    #[inline]
    pub(super) fn on(stack: ParseStack<'s, G>) -> Self {
        Self {
            stack,
            queries: Cache::default(),
            gap: Gap::None,
            forked: Lazy::default(),
            has_open_fork: false,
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
                    let field = source.field_error();
                    return Err(self.lex_error(error, is_unclosed, field, span));
                }
            };
            let terminal = source.gap().column::<G::Tables>(G::terminal(&token));
            let mut token = Some(token);
            let is_asked = S::HAS_QUESTIONS || G::implied().is_some();
            if let Err(stop) = self.feed(terminal, &mut token, &span, context, is_asked) {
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
        match self.feed_cold(G::Tables::end(), &mut None, &(end..end), context) {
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
        let states = self.stack.states();
        let queries = self.queries.get_mut();
        if G::Tables::HAS_FORKS && self.has_open_fork {
            let readings = &self.forked.get_or_make().readings;
            return queries.try_readings(states, readings, &[terminal]) != Verdict::Rejected;
        }
        queries.allows(states, terminal)
    }

    /// The same as [`Parser::allows`], for a caller that has borrowed the cache.
    pub(super) fn allows_with(&self, queries: &mut Queries<G::Tables>, terminal: Terminal) -> bool {
        let states = self.stack.states();
        if G::Tables::HAS_FORKS
            && let Some(forked) = self.open_fork()
        {
            let verdict = queries.try_readings(states, &forked.readings, &[terminal]);
            return verdict != Verdict::Rejected;
        }
        queries.allows(states, terminal)
    }

    /// Whether several readings are being followed, so that actions are deferred.
    #[inline(always)]
    pub(super) fn is_forked(&self) -> bool {
        G::Tables::HAS_FORKS && self.has_open_fork
    }

    fn open_fork(&self) -> Option<&Forked<'s, G>> {
        self.forked.get().filter(|_| self.is_forked())
    }

    /// Whether two `terminals` could come next, one after the other.
    pub(super) fn allows_both(&self, terminals: [Terminal; 2]) -> bool {
        let states = self.stack.states();
        let verdict = self.queries.with(|queries| match self.open_fork() {
            Some(forked) if G::Tables::HAS_FORKS => {
                queries.try_readings(states, &forked.readings, &terminals)
            }
            _ => queries.simulate(states, &terminals),
        });
        verdict != Verdict::Rejected
    }

    /// Feeds one terminal. If it is shifted, the parser takes what is in `token`.
    ///
    /// Each call has a copy of the grammar's actions, so this is for a parser's main loop only.
    /// If no question `is_asked` before that loop ends, `queries` need not be kept true.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        terminal: Terminal,
        token: &mut Option<G::Token>,
        span: &Span,
        context: &mut Context<'s, G>,
        is_asked: bool,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        let mut terminal = terminal;
        if !self.is_forked() {
            let result = self.stack.feed(terminal, token, span, context);
            if is_asked {
                self.forget_changed_slots();
            }
            match result {
                Err(Stop::Forked(refined)) => terminal = refined,
                result => return result,
            }
        }
        if !G::Tables::HAS_FORKS {
            unreachable!("only tables with forks lead to one");
        }
        // If the call could see `token` and `span`, the loop above would keep them in memory.
        let mut moved = token.take();
        let result = self.feed_forked(terminal, &mut moved, span.clone(), context);
        *token = moved;
        result
    }

    /// Feeds a terminal to the open fork, or to the one that the top state has for it.
    #[inline(never)]
    fn feed_forked(
        &mut self,
        mut terminal: Terminal,
        token: &mut Option<G::Token>,
        span: Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        if self.has_open_fork && !self.stack.keeps_kinds {
            terminal = refine::<G>(terminal, token, &span, context);
        }
        let forked = self.forked.get_or_make();
        let result = forked.feed(&mut self.stack, terminal, token, &span, context);
        self.has_open_fork = forked.is_open;
        let queries = self.queries.get_mut();
        if !forked.is_open && queries.remembers_anything() {
            queries.forget_from(forked.untouched.min(self.stack.top()));
        }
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
        self.feed(terminal, token, span, context, true)
    }

    #[inline]
    fn forget_changed_slots(&mut self) {
        let queries = self.queries.get_mut();
        if queries.remembers_anything() {
            queries.forget_from(self.stack.lowest_change());
        }
    }

    /// The terminals that could come next.
    fn expected_terminals(&self, queries: &mut Queries<G::Tables>) -> Terminals<'s, G> {
        allowed::<G>(self.gap, |column| self.allows_with(queries, column))
    }

    /// Their names.
    pub(super) fn expected(&self) -> Names<'s, G> {
        let terminals = self.queries.with(|it| self.expected_terminals(it));
        names_of::<G>(&terminals)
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
            Stop::TooDeep => ParseError::new(ErrorKind::TooDeep(G::max_depth()), span),
            Stop::TooManySteps(limit) => ParseError::new(ErrorKind::TooManySteps(limit), span),
            Stop::Ambiguous { productions, span } => {
                let mut error: Error<'s, G, L> = ParseError::new(ErrorKind::Ambiguous, span);
                error.names.extend(productions.map(rule_name::<G::Tables>));
                error
            }
            // A fork undoes all that a wrong terminal has done.
            Stop::Rejected if self.is_forked() => self.refuse(token, span),
            Stop::Rejected => {
                let terminal = token.as_ref().map(G::terminal);
                let queries = self.queries.get_mut();
                let (outlook, top) = self.stack.before_rejection(|states| {
                    let expected = allowed::<G>(self.gap, |it| queries.allows(states, it));
                    let scene = Scene {
                        stacks: Stacks::of_trunk(states),
                        tops: &[Top::of_trunk(states)],
                        is_at_end: token.is_none(),
                    };
                    let mut outlook = Outlook::<G>::new(expected, scene, queries);
                    let allows = |terminal| queries.allows(states, terminal);
                    outlook.blamed_gap = gap_to_blame::<G>(self.gap, terminal, allows);
                    (outlook, states.len() - 1)
                });
                self.forget_changed_slots();
                let opener = outlook.opener.map(|it| self.span_on_stack(it, top));
                ParseError {
                    found: token,
                    ..outlook.into_error(terminal, span, opener)
                }
            }
            Stop::Accepted => unreachable!("whoever feeds the end of the input handles acceptance"),
            Stop::Forked(_) => unreachable!("feeding goes on after a fork"),
        }
    }

    /// The error for a `token` that cannot come next, or else for the end of the input. The parser
    /// must be as it was before that.
    #[cold]
    pub(super) fn refuse<L>(&self, token: Option<G::Token>, span: Span) -> Error<'s, G, L> {
        let terminal = token.as_ref().map(G::terminal);
        ParseError {
            found: token,
            ..self.refuse_terminal(terminal, span)
        }
    }

    /// The same for a token that the error does not get.
    #[cold]
    pub(super) fn refuse_terminal<L>(
        &self,
        terminal: Option<Terminal>,
        span: Span,
    ) -> Error<'s, G, L> {
        let trunk = self.stack.states();
        let mut scene = Scene {
            stacks: Stacks::of_trunk(trunk),
            tops: &[Top::of_trunk(trunk)],
            is_at_end: terminal.is_none(),
        };
        if let Some(forked) = self.open_fork() {
            scene.stacks = forked.readings.stacks(trunk);
            scene.tops = forked.readings.tops();
        }
        let outlook = self.queries.with(|queries| {
            let mut outlook = Outlook::<G>::new(self.expected_terminals(queries), scene, queries);
            let allows = |terminal| self.allows_with(queries, terminal);
            outlook.blamed_gap = gap_to_blame::<G>(self.gap, terminal, allows);
            outlook
        });
        let opener = outlook.opener.map(|opener| {
            let deferred = self
                .open_fork()
                .and_then(|it| it.span_of_opener(opener, trunk));
            deferred.unwrap_or_else(|| self.span_on_stack(opener, trunk.len() - 1))
        });
        outlook.into_error(terminal, span, opener)
    }

    /// The span of an opener that lies on the stack, whose top slot is `top`.
    fn span_on_stack(&self, opener: Opener, top: usize) -> Span {
        self.stack.token_span(match opener {
            Opener::Before(node) => top.min(node.0 as usize),
            Opener::Last => top,
        })
    }

    #[cold]
    pub(super) fn lex_error<L>(
        &self,
        error: L,
        is_unclosed: bool,
        field: Option<CaptureError>,
        span: Span,
    ) -> Error<'s, G, L> {
        let is_invalid_field = as_lex_error(&error) == Some(LexError::InvalidField);
        let mut error = ParseError::new(ErrorKind::Lex(error), span).expecting(self.expected());
        error.is_cut_short = is_unclosed;
        // An error of the user's own type keeps its own message.
        if is_invalid_field && let Some(field) = field {
            error.names.extend(field.field());
            error.opener = field.span();
        }
        error
    }
}

/// What only repair needs.
#[cfg(feature = "alloc")]
impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// The terminals that the open fork has read, if there is one.
    pub(super) fn deferred(&self) -> &[super::forked::Deferred<G::Token>] {
        self.open_fork().map_or(&[], Forked::deferred)
    }

    /// From now on, the first of two equal readings wins.
    pub(super) fn ignore_ties(&mut self) {
        if G::Tables::HAS_FORKS {
            self.forked.get_or_make().ignore_ties();
        }
    }

    /// Makes the reductions that come before `#[refine]` is asked about a token in `column`.
    pub(super) fn reduce_for_all_kinds(
        &mut self,
        column: Terminal,
        span: &Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        if self.is_forked() {
            return Ok(());
        }
        let result = self.stack.reduce_for_all_kinds(column, span, context);
        self.forget_changed_slots();
        result
    }
}

/// A production as errors show it.
pub(super) fn rule_name<T: Tables>(production: Production) -> &'static str {
    let mut lines = T::rules().lines();
    lines.nth(production.0 as usize).unwrap_or_default()
}

impl<'s, G: Grammar<'s, Token: Clone>> Clone for Parser<'s, G>
where
    Values<'s, G>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            stack: self.stack.clone(),
            queries: Cache::default(),
            forked: self.forked.clone(),
            ..*self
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
