//! Carrying out the plans of the search.
//!
//! Two parsers take the repaired tokens. The *actor* runs the actions. The *guide* has only states,
//! and answers all questions. So the actor never sees a wrong token, and if it fails, the guide can
//! still find the remaining errors.

use alloc::vec::Vec;

use super::tape::Tape;
use crate::Span;
use crate::lr::{Tables, Terminal};
use crate::parser::error::{ErrorKind, ParseError};
use crate::parser::gap::Gap;
use crate::parser::grammar::{Builder, Context, Error, Grammar, Values};
use crate::parser::machine::Parser;
use crate::parser::silent::Silent;
use crate::parser::stack::Stop;
use crate::repair::{self, Item, Outcome, Repair, Start, Step, Symbol, Terminals};

/// While more input may come, an error is repaired only after this many tokens have arrived.
pub(super) const LOOKAHEAD: usize = 64;

/// Parsing cannot go on. The error that is to blame has been reported.
pub(super) struct GaveUp;

/// The values, if the input could be repaired and no action has failed, and all the errors.
pub(super) type Repaired<'s, G, L> = (Option<Values<'s, G>>, Vec<Error<'s, G, L>>);

pub(super) struct Follower<'s, G: Grammar<'s>, L> {
    pub(super) guide: Parser<'s, Silent<'s, G>>,
    /// It is dropped when an action fails or a limit is passed.
    pub(super) actor: Option<Parser<'s, G>>,
    pub(super) errors: Vec<Error<'s, G, L>>,
    /// Whether the input has been accepted.
    is_whole: bool,
    terminals: Terminals,
}

impl<'s, G: Grammar<'s>, L> Follower<'s, G, L> {
    /// Goes on from where `actor` stands.
    pub(super) fn new(mut actor: Parser<'s, G>) -> Self {
        actor.stack.keeps_kinds = true;
        let mut guide = Parser::<Silent<'s, G>>::on(actor.stack.without_values());
        guide.ignore_ties();
        for deferred in actor.deferred() {
            // The actor has taken these.
            let _ = guide.feed_cold(deferred.column, &mut None, &deferred.extent.span(), &mut ());
        }
        Self {
            guide,
            actor: Some(actor),
            errors: Vec::new(),
            is_whole: false,
            terminals: Terminals::of::<G>(can_insert::<G>),
        }
    }

    pub(super) fn finish(self) -> Repaired<'s, G, L> {
        let actor = self.actor.filter(|_| self.is_whole);
        (actor.map(|it| it.stack.values), self.errors)
    }

    /// Parses to the end of the input, all of which has arrived.
    pub(super) fn run(
        &mut self,
        tape: &mut impl Tape<G::Token, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        while let Some(steps) = self.plan(tape, None) {
            self.follow(steps, tape, context)?;
        }
        self.keep_the_rest(tape, context)
    }

    /// The steps past the next error, if there is one. `refined` is the column that a `#[refine]`
    /// function has given the next token.
    pub(super) fn plan(
        &self,
        tape: &impl Tape<G::Token, L>,
        refined: Option<Terminal>,
    ) -> Option<Vec<Step>> {
        let pending: Vec<_> = self.guide.deferred().iter().map(|it| it.column).collect();
        let start = Start {
            states: self.guide.stack.states(),
            pending: &pending,
            refined,
            reader: tape.clone(),
            is_floor: true,
            searched_windows: 0,
        };
        match repair::plan::<G::Tables, _>(start, &self.terminals) {
            Outcome::NoError => None,
            Outcome::Plan(plan) => Some(plan.steps),
            Outcome::StartEarlier(_) => unreachable!("no search asks for more than the floor"),
        }
    }

    /// Takes the steps, but stops at a further error after which too little has arrived.
    pub(super) fn follow(
        &mut self,
        steps: Vec<Step>,
        tape: &mut impl Tape<G::Token, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        let mut has_reported = false;
        for step in steps {
            match step {
                Step::Keep(count) => self.keep(count, tape, context)?,
                Step::Error { .. } if has_reported && tape.awaits(LOOKAHEAD) => break,
                Step::Error { is_early, repairs } => {
                    let mut error = self.describe(tape, is_early, &repairs);
                    error.set_repairs(repairs);
                    self.report(error);
                    has_reported = true;
                }
                edit => self.edit(edit, tape, context)?,
            }
        }
        Ok(())
    }

    /// Takes a step that changes the input, or that gives up.
    pub(super) fn edit(
        &mut self,
        step: Step,
        tape: &mut impl Tape<G::Token, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        match step {
            Step::Insert(terminal) => {
                tape.insert(terminal);
                let position = tape.position();
                let token = placeholder::<G>(terminal);
                self.feed(terminal, token, position..position, context)?;
            }
            Step::Delete => _ = tape.delete(&mut |column| self.guide.allows(column)),
            Step::Adjust(adjustment) => tape.adjust(adjustment),
            Step::GiveUp => return Err(GaveUp),
            Step::Keep(_) | Step::Error { .. } => unreachable!("these change nothing"),
        }
        Ok(())
    }

    /// Reads and feeds `count` tokens.
    pub(super) fn keep(
        &mut self,
        count: usize,
        tape: &mut impl Tape<G::Token, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        for _ in 0..count {
            let item = self.read(tape);
            self.keep_item(item, tape, context)?;
        }
        Ok(())
    }

    /// Reads and feeds the rest of the input, in which the search has found no error.
    pub(super) fn keep_the_rest(
        &mut self,
        tape: &mut impl Tape<G::Token, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        while !self.is_whole {
            self.keep(1, tape, context)?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn read(&mut self, tape: &mut impl Tape<G::Token, L>) -> Item {
        tape.read(&mut |column| self.guide.allows(column))
    }

    /// Feeds the `item` that was just read.
    fn keep_item(
        &mut self,
        item: Item,
        tape: &mut impl Tape<G::Token, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        self.guide.gap = item.gap;
        match item.symbol {
            Symbol::Token(end) if end == G::Tables::end() => {
                self.feed(end, None, item.span, context)
            }
            Symbol::Token(terminal) => {
                let column = item.gap.column::<G::Tables>(terminal);
                self.feed(column, tape.take_token(), item.span, context)
            }
            // A lexer's callback has given the search another answer.
            Symbol::Invalid | Symbol::Unknown => {
                let error = self.describe_item(item, tape);
                self.errors.push(error);
                Err(GaveUp)
            }
        }
    }

    /// Feeds both parsers.
    pub(super) fn feed(
        &mut self,
        column: Terminal,
        mut token: Option<G::Token>,
        span: Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        match self.guide.feed_cold(column, &mut None, &span, &mut ()) {
            Ok(()) => {}
            Err(Stop::Accepted) => self.is_whole = true,
            Err(stop) => {
                self.errors.push(self.guide.explain(stop, token, span));
                return Err(GaveUp);
            }
        }
        if let Some(actor) = &mut self.actor
            && let Err(stop) = actor.feed_cold(column, &mut token, &span, context)
            && !matches!(stop, Stop::Accepted)
        {
            self.errors.push(actor.explain(stop, token, span));
            self.actor = None;
        }
        Ok(())
    }

    /// The error at the next item of `tape`, which stays where it is.
    fn describe(
        &mut self,
        tape: &impl Tape<G::Token, L>,
        is_early: bool,
        repairs: &[Repair],
    ) -> Error<'s, G, L> {
        if is_early && let Some(first) = repairs.first() {
            self.guide.gap = Gap::None;
            return self.shows_later(first.span());
        }
        let mut ahead = tape.clone();
        let item = self.read(&mut ahead);
        self.describe_item(item, &mut ahead)
    }

    /// The error for the `item` that has just been read from `tape`.
    pub(super) fn describe_item(
        &mut self,
        item: Item,
        tape: &mut impl Tape<G::Token, L>,
    ) -> Error<'s, G, L> {
        let Item { symbol, gap, span } = item;
        self.guide.gap = gap;
        match symbol {
            Symbol::Token(terminal) if terminal != G::Tables::end() => {
                let mut error = self.guide.refuse_terminal(Some(terminal), span);
                error.found = tape.spare_token();
                error.in_source_of(tape.text().len())
            }
            Symbol::Invalid => match tape.take_error() {
                Some(it) => self
                    .guide
                    .lex_error(it.error, it.is_unclosed, it.field, span),
                // It has been reported, and its first repair has left it there.
                None => self.shows_later(span),
            },
            _ => self.guide.refuse_terminal(None, span),
        }
    }

    fn shows_later(&self, span: Span) -> Error<'s, G, L> {
        ParseError::new(ErrorKind::ShowsLater, span).expecting(self.guide.expected())
    }

    /// Reports an error that is about to be repaired.
    pub(super) fn report(&mut self, error: Error<'s, G, L>) {
        self.errors.push(error);
        // The repair may make a tie that the author never wrote.
        if let Some(actor) = &mut self.actor {
            actor.ignore_ties();
        }
    }
}

impl<'s, G: Grammar<'s, Token: Clone>, L> Clone for Follower<'s, G, L>
where
    Values<'s, G>: Clone,
    Error<'s, G, L>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            guide: self.guide.clone(),
            actor: self.actor.clone(),
            errors: self.errors.clone(),
            is_whole: self.is_whole,
            terminals: self.terminals.clone(),
        }
    }
}

fn can_insert<'s, G: Grammar<'s>>(terminal: Terminal) -> bool {
    G::has_placeholder(terminal) || !G::Builder::terminal_has_value(terminal)
}

/// The token to insert for `terminal`. One that has no value is inserted without a token.
fn placeholder<'s, G: Grammar<'s>>(terminal: Terminal) -> Option<G::Token> {
    let token = G::placeholder(terminal)?;
    let own = G::terminal(&token);
    assert!(
        own == terminal || G::refinements(own).contains(&terminal),
        "the placeholder of {} matches the entry of {} in `tokens!`",
        G::names()[terminal.0 as usize],
        G::names()[own.0 as usize],
    );
    Some(token)
}
