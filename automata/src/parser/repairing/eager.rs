//! Repair in a grammar with `#[refine]`.
//!
//! There the kind of a token depends on the actions before it, so only the parser itself can tell
//! whether the input is right. It takes each token at once, and calls the search at a token that
//! does not fit. Of the plan it takes only the edits at that place, since the rest relies on guesses
//! about the kinds of later tokens.

use alloc::vec::Vec;

use super::follower::{Follower, GaveUp, LOOKAHEAD};
use super::queue::Kind;
use super::tape::{Cursor, Tape};
use crate::lr::{Tables, Terminal};
use crate::parser::boundary::takes;
use crate::parser::grammar::{Context, Error, Grammar};
use crate::parser::refine::refine;
use crate::repair::{Item, Reader, Step, Symbol};

pub(super) fn has_refinements<'s, G: Grammar<'s>>() -> bool {
    let mut terminals = (0..G::Tables::end().0).map(Terminal);
    terminals.any(|terminal| !G::refinements(terminal).is_empty())
}

impl<'s, G: Grammar<'s>, L> Follower<'s, G, L> {
    /// Parses to the end of the input, or as far as what has arrived allows.
    pub(super) fn run_eagerly(
        &mut self,
        cursor: &mut Cursor<'_, '_, 's, G, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        // After a failed action the context is out of date, and would cause false errors.
        while self.actor.is_some() {
            let mut ahead = cursor.clone();
            let item = self.read(&mut ahead);
            let refined = match item.symbol {
                Symbol::Unknown => return Ok(()),
                Symbol::Invalid => None,
                Symbol::Token(end) if end == G::Tables::end() => {
                    if self.guide.allows(end) {
                        return self.keep_item(item, &mut ahead, context);
                    }
                    None
                }
                Symbol::Token(terminal) => self.settle(terminal, &item, &ahead, context)?,
            };
            if let Some(column) = refined.filter(|&column| self.guide.allows(column)) {
                *cursor = ahead;
                self.feed(column, cursor.take_token(), item.span, context)?;
            } else if self.read_ahead(cursor) {
                let error = self.describe_wrong(&item, refined, &mut ahead);
                self.repair_here(error, refined, cursor, context)?;
            } else {
                return Ok(());
            }
        }
        Err(GaveUp)
    }

    /// The column of the token that `cursor` has just read, unless none of its kinds fits.
    fn settle(
        &mut self,
        terminal: Terminal,
        item: &Item,
        cursor: &Cursor<'_, '_, 's, G, L>,
        context: &mut Context<'s, G>,
    ) -> Result<Option<Terminal>, GaveUp> {
        let column = item.gap.column::<G::Tables>(terminal);
        let kinds = G::refinements(column);
        match cursor.with_entry(|entry| entry.kind) {
            Some(Kind::Refined(position)) => return Ok(Some(kinds[position as usize])),
            Some(Kind::NotAsked) if !kinds.is_empty() => {}
            _ => return Ok(Some(column)),
        }
        if !takes::<G>(terminal, item.gap, &mut |it| self.guide.allows(it)) {
            return Ok(None);
        }
        if let Some(actor) = &mut self.actor
            && let Err(stop) = actor.reduce_for_all_kinds(column, &item.span, context)
        {
            self.errors
                .push(actor.explain(stop, None, item.span.clone()));
            return Err(GaveUp);
        }
        Ok(cursor.with_entry(|entry| {
            let refined = refine::<G>(column, &mut entry.token, &item.span, context);
            let position = kinds.iter().position(|&kind| kind == refined);
            entry.kind = position.map_or(Kind::Own, |it| Kind::Refined(it as u32));
            refined
        }))
    }

    /// Returns whether enough of the input has arrived to repair an error at `cursor`.
    fn read_ahead(&mut self, cursor: &Cursor<'_, '_, 's, G, L>) -> bool {
        let mut ahead = cursor.clone();
        while cursor.awaits(LOOKAHEAD) {
            if ahead.read(&mut |_| true).symbol == Symbol::Unknown {
                return false;
            }
        }
        true
    }

    /// The error for the `item` that was just read from `cursor`. The guide then makes the
    /// reductions that the actor has made in order to ask about that token.
    fn describe_wrong(
        &mut self,
        item: &Item,
        refined: Option<Terminal>,
        cursor: &mut Cursor<'_, '_, 's, G, L>,
    ) -> Error<'s, G, L> {
        let mut found = item.clone();
        let was_asked = refined.is_some()
            && cursor.with_entry(|it| !matches!(it.kind, Kind::NotAsked)) == Some(true);
        let Symbol::Token(terminal) = item.symbol else {
            return self.describe_item(found, cursor);
        };
        if !was_asked {
            return self.describe_item(found, cursor);
        }
        let own = cursor.with_entry(|entry| entry.token.as_ref().map(G::terminal));
        found.symbol = Symbol::Token(own.flatten().unwrap_or(terminal));
        let error = self.describe_item(found, cursor);
        let column = item.gap.column::<G::Tables>(terminal);
        // A guide has no actions that could fail.
        let _ = self.guide.reduce_for_all_kinds(column, &item.span, &mut ());
        error
    }

    /// Reports `error`, and makes the edits that the search plans before the next token is kept.
    fn repair_here(
        &mut self,
        error: Error<'s, G, L>,
        refined: Option<Terminal>,
        cursor: &mut Cursor<'_, '_, 's, G, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        let steps = self.plan(cursor, refined).unwrap_or_default();
        let mut steps = steps.into_iter().filter(|it| !matches!(it, Step::Keep(0)));
        let Some(Step::Error { mut repairs, .. }) = steps.next() else {
            self.report(error);
            return Err(GaveUp);
        };
        let is_edit = |step: &Step| !matches!(step, Step::Keep(_) | Step::Error { .. });
        let edits: Vec<_> = steps.take_while(is_edit).collect();

        let position = self.errors.len();
        self.report(error);
        let mut edits = edits.into_iter();
        let result = edits.try_for_each(|edit| self.edit(edit, cursor, context));
        repairs.retain(|repair| repair.span().end <= cursor.position());
        self.errors[position].set_repairs(repairs);
        result
    }
}
