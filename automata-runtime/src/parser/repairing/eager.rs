//! Repair in a grammar with `#[refine]`.
//!
//! There the kind of a token depends on the actions before it, so only the parser itself can tell
//! whether the input is right. It takes each token at once, and calls the search at a token that
//! does not fit. Of the plan it takes only the edits at that place, since the rest relies on guesses
//! about the kinds of later tokens.

use super::follower::{Follower, GaveUp, LOOKAHEAD};
use super::queue::Kind;
use super::tape::{Cursor, Tape};
use crate::Span;
use crate::lr::{Tables, Terminal};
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
            let own = match item.symbol {
                Symbol::Token(end) if end == G::Tables::end() => Some(end),
                Symbol::Token(terminal) => Some(item.gap.column::<G::Tables>(terminal)),
                Symbol::Invalid => None,
                Symbol::Unknown => return Ok(()),
            };
            let refined = match own {
                Some(own) => self.settle(own, &item.span, &ahead, context)?,
                None => None,
            };
            match refined.or(own).filter(|&column| self.guide.allows(column)) {
                Some(end) if end == G::Tables::end() => {
                    return self.feed(end, None, item.span, context);
                }
                Some(column) => {
                    *cursor = ahead;
                    self.feed(column, cursor.take_token(), item.span, context)?;
                }
                None if !read_ahead(cursor) => return Ok(()),
                None => {
                    let error = self.describe_refined(item.clone(), &mut ahead);
                    if let Some(own) = own.filter(|_| refined.is_some()) {
                        // The actor has made these reductions already. Those of a guide cannot fail.
                        let _ = self.guide.reduce_for_all_kinds(own, &item.span, &mut ());
                    }
                    self.repair_here(error, refined, cursor, context)?;
                }
            }
        }
        Err(GaveUp)
    }

    /// The column that `#[refine]` functions give the token in `column` that `cursor` has just read.
    ///
    /// They are not asked if it has only one kind, or if none of its kinds fits.
    fn settle(
        &mut self,
        column: Terminal,
        span: &Span,
        cursor: &Cursor<'_, '_, 's, G, L>,
        context: &mut Context<'s, G>,
    ) -> Result<Option<Terminal>, GaveUp> {
        let kinds = G::refinements(column);
        if kinds.is_empty() {
            return Ok(None);
        }
        match cursor.with_entry(|entry| entry.kind) {
            Some(Kind::NotAsked) => {}
            Some(Kind::Refined(position)) => return Ok(Some(kinds[position as usize])),
            Some(Kind::Own) | None => return Ok(Some(column)),
        }
        if !self.guide.allows(column) && !kinds.iter().any(|&kind| self.guide.allows(kind)) {
            return Ok(None);
        }
        if let Some(actor) = &mut self.actor
            && let Err(stop) = actor.reduce_for_all_kinds(column, span, context)
        {
            self.errors.push(actor.explain(stop, None, span.clone()));
            return Err(GaveUp);
        }
        Ok(cursor.with_entry(|entry| {
            let refined = refine::<G>(column, &mut entry.token, span, context);
            let position = kinds.iter().position(|&kind| kind == refined);
            entry.kind = position.map_or(Kind::Own, |it| Kind::Refined(it as u32));
            refined
        }))
    }

    /// The error for the `item` that `cursor` has just read. It names the kind that a token has now.
    fn describe_refined(
        &mut self,
        mut item: Item,
        cursor: &mut Cursor<'_, '_, 's, G, L>,
    ) -> Error<'s, G, L> {
        let terminal = cursor.with_entry(|entry| entry.token.as_ref().map(G::terminal));
        if item.symbol != Symbol::Token(G::Tables::end())
            && let Some(Some(terminal)) = terminal
        {
            item.symbol = Symbol::Token(terminal);
        }
        self.describe_item(item, cursor)
    }

    /// Reports `error`, and makes the edits that the search plans before the next token is kept.
    fn repair_here(
        &mut self,
        error: Error<'s, G, L>,
        refined: Option<Terminal>,
        cursor: &mut Cursor<'_, '_, 's, G, L>,
        context: &mut Context<'s, G>,
    ) -> Result<(), GaveUp> {
        let position = self.errors.len();
        self.report(error);
        let steps = self.plan(cursor, refined).unwrap_or_default();
        let mut steps = steps.into_iter().filter(|it| !matches!(it, Step::Keep(0)));
        let Some(Step::Error { mut repairs, .. }) = steps.next() else {
            return Err(GaveUp);
        };
        let is_edit = |step: &Step| !matches!(step, Step::Keep(_) | Step::Error { .. });
        // Without any edit, the same error would come again and again.
        let mut result = Err(GaveUp);
        for edit in steps.take_while(is_edit) {
            result = self.edit(edit, cursor, context);
            if result.is_err() {
                break;
            }
        }
        repairs.retain(|repair| repair.span().end <= cursor.position());
        self.errors[position].set_repairs(repairs);
        result
    }
}

/// Returns whether enough of the input has arrived to repair an error at `cursor`.
fn read_ahead<'s, G: Grammar<'s>, L>(cursor: &Cursor<'_, '_, 's, G, L>) -> bool {
    let mut ahead = cursor.clone();
    while cursor.awaits(LOOKAHEAD) {
        if ahead.read(&mut |_| true).symbol == Symbol::Unknown {
            return false;
        }
    }
    true
}
