//! Going on after an error, through the grammar's `error` rules.
//!
//! After a syntax error or a lexer's error, the parser *resynchronizes*: it drops symbols from its
//! stack and tokens from its input until it can shift `error` and then the next token. Since that
//! token is known to fit, every recovery makes progress.
//!
//! After a failed action, it first looks for an `error` rule that can stand for the failed rule
//! with no token dropped. See [`super::substitution`].
//!
//! In a fork, an action fails only when its reading is played back, after later tokens have been
//! read. Recovery then goes on from that action, and those tokens are read again.

use super::error::ErrorKind;
use super::forked::Rewind;
use super::gap::Gap;
use super::grammar::{Builder, Context, Error, Failure, Grammar, Values, error_terminal};
use super::machine::Parser;
use super::refine::refine;
use super::repeatable::{Repeatable, actions_can_fail, repeatable};
use super::source::{TokenSource, as_lex_error};
use super::stack::{FailedReduction, Stop};
use super::substitution::{Ending, Search, Substitute, fits_without_failure};
use crate::Span;
use crate::lr::{Place, State, Tables, Terminal};

/// Unless its rule names the token to go on from, a recovery is a guess. A syntax error within
/// this many tokens of it is taken for the same mistake, as in yacc.
const QUIET_TOKENS: usize = 3;

type Errors<'s, G, L> = <G as Grammar<'s>>::Vec<Error<'s, G, L>>;

/// Parses all of `source` from the state `start`, and goes on after errors where it can.
///
/// Returns the values, unless there was an error that it could not recover from, and all errors.
pub fn parse_recovering<'s, G: Grammar<'s>, S: TokenSource<G::Token>>(
    start: State,
    source: S,
    context: &mut Context<'s, G>,
) -> (Option<Values<'s, G>>, Errors<'s, G, S::Error>) {
    let mut recovery = Recovery::<G, S> {
        parser: Parser::new(start),
        source,
        context,
        errors: Default::default(),
        pending: None,
        read_to: 0,
        last_shifted: None,
        quiet_tokens: 0,
        has_resynchronized: false,
        ceiling: usize::MAX,
        rewound_to: None,
    };
    let is_whole = recovery.run().is_ok();
    let values = is_whole.then_some(recovery.parser.stack.values);
    (values, recovery.errors)
}

/// One item of the input.
struct Item<T, L> {
    kind: ItemKind<T, L>,
    span: Span,
}

enum ItemKind<T, L> {
    Token(T),
    LexError {
        error: L,
        is_unclosed: bool,
    },
    End,
    /// Text that an `error` stood for, in a fork that is being read again.
    Dropped,
}

/// An error that has not been recovered from yet.
struct Mistake<E> {
    error: E,
    /// The reduction, if the error is that its action failed.
    reduction: Option<FailedReduction>,
}

/// Why the parser cannot simply take the next item.
enum Interruption<E> {
    Mistake(Mistake<E>),
    /// It is an [`ItemKind::Dropped`], whose error has been reported.
    Dropped(Span),
}

impl<E> From<Mistake<E>> for Interruption<E> {
    fn from(mistake: Mistake<E>) -> Self {
        Self::Mistake(mistake)
    }
}

/// Parsing cannot go on. The error that is to blame has been reported.
struct GaveUp;

struct Recovery<'a, 's, G: Grammar<'s>, S: TokenSource<G::Token>> {
    parser: Parser<'s, G>,
    source: S,
    context: &'a mut Context<'s, G>,
    errors: Errors<'s, G, S::Error>,
    /// The next item, if it has been read already.
    pending: Option<Item<G::Token, S::Error>>,
    /// How far the input has been read.
    read_to: usize,
    /// The last token that was shifted, if it can be repeated.
    last_shifted: Option<Repeatable<G::Token>>,
    /// How many more tokens must be shifted before a syntax error is reported again.
    quiet_tokens: usize,
    /// Whether the parser has resynchronized since it last shifted a token.
    has_resynchronized: bool,
    /// The top slot of the latest recovery since a token was shifted. A substitute must lie below
    /// it, or else an action that keeps failing would be run for ever.
    ceiling: usize,
    /// Where the input was last read again from.
    rewound_to: Option<usize>,
}

impl<'s, G: Grammar<'s>, S: TokenSource<G::Token>> Recovery<'_, 's, G, S> {
    /// Whether tokens may have to be read again.
    const CAN_REWIND: bool = G::Tables::HAS_FORKS && actions_can_fail::<G>();

    /// Parses until the input is accepted.
    fn run(&mut self) -> Result<(), GaveUp> {
        while let Err(mistake) = self.parse_to_next_mistake() {
            match mistake {
                Interruption::Mistake(mistake) => self.recover(mistake)?,
                Interruption::Dropped(covered) => self.recover_again(covered)?,
            }
        }
        Ok(())
    }

    fn parse_to_next_mistake(&mut self) -> Result<(), Interruption<Error<'s, G, S::Error>>> {
        loop {
            let Item { kind, span } = self.take_item(Parser::allows);
            match kind {
                ItemKind::Token(token) => self.feed_token(token, span)?,
                ItemKind::End => return Ok(self.feed_end(span)?),
                ItemKind::Dropped => return Err(Interruption::Dropped(span)),
                ItemKind::LexError { error, is_unclosed } => {
                    // The source has not been read past this item.
                    let field = self.source.field_error();
                    return Err(Interruption::Mistake(Mistake {
                        error: self.parser.lex_error(error, is_unclosed, field, span),
                        reduction: None,
                    }));
                }
            }
        }
    }

    /// The next item. If it has yet to be read, `allows` tells the source what could come next.
    #[inline(always)]
    fn take_item(
        &mut self,
        mut allows: impl FnMut(&mut Parser<'s, G>, Terminal) -> bool,
    ) -> Item<G::Token, S::Error> {
        // Testing first saves a store for each token.
        if self.pending.is_some()
            && let Some(item) = self.pending.take()
        {
            return item;
        }
        if Self::CAN_REWIND
            && let Some(item) = self.take_unread()
        {
            return item;
        }
        let allows = |terminal| allows(&mut self.parser, terminal);
        let next = self.source.next::<G>(self.read_to, allows);
        self.parser.gap = self.source.gap();
        let Some((result, span)) = next else {
            let end = self.source.length().max(self.read_to);
            return Item {
                kind: ItemKind::End,
                span: end..end,
            };
        };
        let kind = match result {
            Ok(token) => {
                self.read_to = span.end;
                ItemKind::Token(token)
            }
            Err(error) => {
                // An error may point back, as that of an unclosed mode does to its opener.
                self.read_to = self.read_to.max(span.end);
                let is_unclosed = self.source.is_unclosed(&error);
                ItemKind::LexError { error, is_unclosed }
            }
        };
        Item { kind, span }
    }

    /// The next item that a failed action has left of its fork.
    fn take_unread(&mut self) -> Option<Item<G::Token, S::Error>> {
        loop {
            let unread = self.parser.forked.get_or_make().take_unread()?;
            let kind = match unread.token {
                Some(token) => ItemKind::Token(token),
                None if unread.column == G::Tables::end() => ItemKind::End,
                None if unread.column == error_terminal::<G::Tables>() => ItemKind::Dropped,
                // It was made up, to end an `error` rule.
                None => continue,
            };
            self.parser.gap = Gap::of_column::<G::Tables>(unread.column);
            let span = unread.extent.span();
            return Some(Item { kind, span });
        }
    }

    /// Where the first item that must be read again begins, if there is one.
    fn start_of_unread(&self) -> Option<usize> {
        let unread = self.parser.forked.get()?.peek_unread()?;
        Some(unread.extent.start)
    }

    /// The terminal of the next item, which stays pending. A lexer's error has no terminal.
    fn peek(
        &mut self,
        allows: impl FnMut(&mut Parser<'s, G>, Terminal) -> bool,
    ) -> Option<Terminal> {
        let item = self.take_item(allows);
        let terminal = match &item.kind {
            ItemKind::Token(token) => Some(self.parser.gap.column::<G::Tables>(G::terminal(token))),
            ItemKind::LexError { .. } | ItemKind::Dropped => None,
            ItemKind::End => Some(G::Tables::end()),
        };
        self.pending = Some(item);
        terminal
    }

    /// Feeds a token. If it is not shifted, it is pending again.
    #[inline]
    fn feed_token(
        &mut self,
        token: G::Token,
        span: Span,
    ) -> Result<(), Mistake<Error<'s, G, S::Error>>> {
        let repeatable = repeatable::<G>(&token);
        let terminal = self.parser.gap.column::<G::Tables>(G::terminal(&token));
        let mut token = Some(token);
        let result = self
            .parser
            .feed_cold(terminal, &mut token, &span, self.context);
        if token.is_none() {
            if !self.parser.is_forked() && !self.has_rewound() {
                self.last_shifted = repeatable;
            }
            self.quiet_tokens = self.quiet_tokens.saturating_sub(1);
            self.has_resynchronized = false;
            self.ceiling = usize::MAX;
        }
        result.map_err(|stop| self.put_back(stop, token, span))
    }

    /// Whether an action has just failed while a fork was played back.
    #[inline]
    fn has_rewound(&self) -> bool {
        Self::CAN_REWIND
            && self
                .parser
                .forked
                .get()
                .is_some_and(|it| it.rewind.is_some())
    }

    /// If an action has failed while a fork was played back, goes back to that moment. Returns
    /// whether it was on the way to shifting `error`, from which there is no recovery.
    fn follow_rewind(&mut self) -> bool {
        if !self.has_rewound() {
            return false;
        }
        match self.parser.forked.get_or_make().rewind.take() {
            Some(Rewind::After(last)) => self.last_shifted = last,
            Some(Rewind::ToStart(first)) if first == error_terminal::<G::Tables>() => return true,
            _ => {}
        }
        // Deferring a token has counted as progress. If it was none, a token must be dropped.
        let start = self.start_of_unread();
        if start.is_some() && start <= self.rewound_to {
            self.has_resynchronized = true;
            self.ceiling = 0;
        }
        self.rewound_to = self.rewound_to.max(start);
        false
    }

    /// Describes why `token` was not simply shifted, and makes it pending if it is still there.
    #[cold]
    fn put_back(
        &mut self,
        stop: Stop<Failure<'s, G>>,
        mut token: Option<G::Token>,
        span: Span,
    ) -> Mistake<Error<'s, G, S::Error>> {
        let mistake = if matches!(stop, Stop::Rejected) {
            // Parsing may go on with the token, so the error can keep only a copy.
            let mut mistake = self.mistake(stop, token, span.clone());
            token = mistake.error.found.take();
            mistake.error.found = token.as_ref().and_then(G::copy);
            mistake
        } else {
            self.mistake(stop, None, span.clone())
        };
        self.pending = token.map(|token| Item {
            kind: ItemKind::Token(token),
            span,
        });
        mistake
    }

    fn feed_end(&mut self, span: Span) -> Result<(), Mistake<Error<'s, G, S::Error>>> {
        let end = G::Tables::end();
        match self.parser.feed_cold(end, &mut None, &span, self.context) {
            Ok(()) | Err(Stop::Accepted) => Ok(()),
            Err(stop) => {
                // A fork that has to be read again has the end among its terminals.
                if !self.has_rewound() {
                    self.pending = Some(Item {
                        kind: ItemKind::End,
                        span: span.clone(),
                    });
                }
                Err(self.mistake(stop, None, span))
            }
        }
    }

    fn mistake(
        &mut self,
        stop: Stop<Failure<'s, G>>,
        token: Option<G::Token>,
        span: Span,
    ) -> Mistake<Error<'s, G, S::Error>> {
        let reduction = match stop {
            Stop::Failed { reduction, .. } => Some(reduction),
            _ => None,
        };
        let error = self.parser.explain(stop, token, span);
        let error = error.in_source_of(self.source.length());
        Mistake { error, reduction }
    }

    /// Reports `mistake`, and brings the parser to a state from which it can go on.
    #[cold]
    fn recover(&mut self, mut mistake: Mistake<Error<'s, G, S::Error>>) -> Result<(), GaveUp> {
        while let Some(reduction) = mistake.reduction {
            if self.follow_rewind() {
                return Err(self.give_up(mistake.error));
            }
            let mut covered = reduction.extent.span();
            let Some(substitute) = self.find_substitute(reduction) else {
                return self.resynchronize(mistake.error, covered);
            };
            self.announce(&mistake.error);
            self.report(mistake.error);
            self.shift_error(substitute.top, &mut covered)?;
            // Ending the `error` rule runs more actions, and one of those may fail in turn.
            match self.shift_ending(&substitute.ending, covered.end) {
                Ok(()) => return Ok(()),
                Err(next) => mistake = next,
            }
        }
        if matches!(
            mistake.error.kind,
            ErrorKind::TooDeep(_) | ErrorKind::TooManySteps(_) | ErrorKind::Ambiguous
        ) {
            return Err(self.give_up(mistake.error));
        }
        let covered = self.covered_at_first(&mistake.error);
        self.resynchronize(mistake.error, covered)
    }

    /// Shifts `error` once more for text that was dropped before its fork was read again.
    #[cold]
    fn recover_again(&mut self, mut covered: Span) -> Result<(), GaveUp> {
        let place = self.skip_to_place(&mut covered).ok_or(GaveUp)?;
        self.go_on_from(place, &mut covered)
    }

    /// The text that `error` stands for after a syntax error or a lexer's error, before anything is
    /// dropped. It lies after the symbols on the stack, even if the error points back into them.
    fn covered_at_first(&self, error: &Error<'s, G, S::Error>) -> Span {
        let start = error.span.start.max(self.parser.stack.end);
        match error.kind {
            ErrorKind::Lex(_) => start..error.span.end.max(start),
            // The wrong token is still pending, and parsing may go on with it.
            _ => start..start,
        }
    }

    fn find_substitute(&mut self, reduction: FailedReduction) -> Option<Substitute> {
        let production = reduction.production;
        let next = self.peek(|parser, it| fits_without_failure(&parser.stack, production, it));
        let search = Search {
            stack: &self.parser.stack,
            production,
            // Recovery from a lexer's error begins by shifting `error`.
            next: next.unwrap_or(error_terminal::<G::Tables>()),
            last: self.last_shifted.as_ref().map(|last| last.terminal),
            ceiling: self.ceiling,
        };
        search.run()
    }

    /// Shifts the terminals that end a substitute. They cover no text, and stand at `place`.
    fn shift_ending(
        &mut self,
        ending: &Ending,
        place: usize,
    ) -> Result<(), Mistake<Error<'s, G, S::Error>>> {
        let mut token = match (ending, &self.last_shifted) {
            (Ending::LastToken(_), Some(last)) => last.copy.as_ref().and_then(G::copy),
            _ => None,
        };
        let span = place..place;
        for &terminal in ending.terminals() {
            let parser = &mut self.parser;
            if let Err(stop) = parser.feed_cold(terminal, &mut token, &span, self.context) {
                return Err(self.mistake(stop, None, span));
            }
        }
        Ok(())
    }

    /// Drops symbols and tokens until `error` fits, and shifts it. `covered` is the text that it
    /// stands for so far.
    fn resynchronize(
        &mut self,
        error: Error<'s, G, S::Error>,
        mut covered: Span,
    ) -> Result<(), GaveUp> {
        let is_syntax_error = matches!(
            error.kind,
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd
        );
        // An action that fails on the token that was chosen to go on with would fail on it again.
        if self.has_resynchronized {
            if self.peek(Parser::allows) == Some(G::Tables::end()) {
                return Err(self.give_up(error));
            }
            self.drop_item(&mut covered);
        }
        let Some(place) = self.skip_to_place(&mut covered) else {
            return Err(self.give_up(error));
        };
        self.announce(&error);
        if !is_syntax_error || self.quiet_tokens == 0 {
            self.report(error);
        }
        self.go_on_from(place, &mut covered)
    }

    fn go_on_from(&mut self, place: Place, covered: &mut Span) -> Result<(), GaveUp> {
        self.quiet_tokens = if place.is_in_rule { 1 } else { QUIET_TOKENS };
        self.has_resynchronized = true;
        self.shift_error(place.top, covered)
    }

    /// Drops items until one fits after `error`, and leaves that one pending.
    fn skip_to_place(&mut self, covered: &mut Span) -> Option<Place> {
        let innermost = self.parser.innermost_taking_error()?;
        loop {
            // While tokens are dropped, those are expected that parsing could go on with.
            let next = self.peek(|parser, next| parser.find_place(innermost, next).is_some());
            let kind = next.map(|next| self.refine_pending(next));
            let place = kind.and_then(|kind| self.parser.find_place(innermost, kind));
            if place.is_some() || next == Some(G::Tables::end()) {
                return place;
            }
            self.drop_item(covered);
        }
    }

    /// Settles the kind of the pending token, whose column is `terminal`, and returns its column.
    fn refine_pending(&mut self, terminal: Terminal) -> Terminal {
        let is_open = |_: &mut _| !G::refinements(terminal).is_empty();
        let Some(Item {
            kind: ItemKind::Token(token),
            span,
        }) = self.pending.take_if(is_open)
        else {
            return terminal;
        };
        let mut token = Some(token);
        let terminal = refine::<G>(terminal, &mut token, &span, self.context);
        self.pending = token.map(|token| Item {
            kind: ItemKind::Token(token),
            span,
        });
        terminal
    }

    /// Drops the pending item, and stretches `covered` forward over it.
    fn drop_item(&mut self, covered: &mut Span) {
        if let Some(item) = self.pending.take() {
            covered.end = covered.end.max(item.span.end);
        }
    }

    /// Drops the symbols above the slot `top`, and shifts `error` for them and for `covered`.
    fn shift_error(&mut self, top: usize, covered: &mut Span) -> Result<(), GaveUp> {
        self.ceiling = top;
        self.parser.unwind_to(top, covered);
        let error = error_terminal::<G::Tables>();
        let parser = &mut self.parser;
        G::Builder::place_error(&mut parser.stack.values, covered.clone());
        match parser.feed_cold(error, &mut None, covered, self.context) {
            Ok(()) => Ok(()),
            Err(stop) => {
                let error = parser.explain(stop, None, covered.clone());
                Err(self.give_up(error))
            }
        }
    }

    /// Lets the builder copy the error that the next `error` will stand for.
    fn announce(&mut self, error: &Error<'s, G, S::Error>) {
        if !G::Builder::ERROR_HAS_VALUE {
            return;
        }
        let values = &mut self.parser.stack.values;
        let ErrorKind::Lex(lex_error) = &error.kind else {
            return G::announce_error(values, error, &"");
        };
        let standard = as_lex_error(lex_error);
        let text = S::show(lex_error).unwrap_or(match &standard {
            Some(standard) => standard,
            None => &"invalid token",
        });
        G::announce_error(values, error, text);
    }

    fn give_up(&mut self, error: Error<'s, G, S::Error>) -> GaveUp {
        self.report(error);
        GaveUp
    }

    fn report(&mut self, error: Error<'s, G, S::Error>) {
        let mut position = self.errors.len();
        // The errors in the rest of a fork have been reported before its actions could fail.
        if Self::CAN_REWIND && self.rewound_to.is_some() {
            let is_later = |other: &&Error<'s, G, S::Error>| other.span.start >= error.span.end;
            position -= self.errors.iter().rev().take_while(is_later).count();
        }
        self.errors.extend([error]);
        self.errors[position..].rotate_right(1);
    }
}
