//! The single edits that can be made at one place.

use alloc::vec::Vec;

use super::reader::{Reader, Symbol};
use super::simulator::{Fate, Insertion, Read, Simulator};
use super::terminals::cost;
use super::trial::Trial;
use crate::Span;
use crate::lexer::Adjustment;
use crate::lr::{Tables, Terminal};
use crate::parser::Gap;

/// Which edits are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choice {
    /// Inserting a closer.
    Closers,
    /// Any edit that may be enough by itself.
    Sufficient,
    /// Any edit, even if another must follow at once.
    Any,
}

/// Makes a trial for each edit.
pub(super) struct Editor<'e, 'a, T: Tables, R> {
    pub(super) simulator: &'e mut Simulator<'a, T>,
    pub(super) choice: Choice,
    /// No insertion is made that would give a higher score than this.
    pub(super) highest_score: u32,
    pub(super) trials: &'e mut Vec<Trial<R>>,
}

impl<T: Tables, R: Reader> Editor<'_, '_, T, R> {
    /// Adds the edits at the place of `trial`. `previous` is the token before that, if it is known.
    pub(super) fn add_edits(&mut self, trial: &Trial<R>, previous: Option<Span>) {
        let next = self.simulator.peek(trial);
        if next.item.symbol == Symbol::Unknown {
            return;
        }
        self.add_insertions(trial, &next, next.item.gap, None);
        if self.choice != Choice::Closers && !next.is_at_end && !next.is_too_long {
            self.add_deletions(trial, previous);
            self.add_outdents(trial, &next);
        }
    }

    /// Adds the insertions before `next`, of tokens that would come after `gap`. If they replace a
    /// token, its span is `replaced`.
    fn add_insertions(&mut self, trial: &Trial<R>, next: &Read, gap: Gap, replaced: Option<Span>) {
        let terminals = self.simulator.terminals;
        let replaced = replaced.map(|span| trial.reader.text().get(span).unwrap_or_default());
        let after_implied = self.after_implied(trial);
        for &terminal in &terminals.insertable {
            let cost = match replaced {
                Some(word) if terminals.is_misspelt(terminal, word) => cost::RESPELL,
                Some(_) => cost::REPLACE + terminals.insertion_cost(terminal),
                None => terminals.insertion_cost(terminal),
            };
            let is_affordable = trial.score.saturating_add(cost) <= self.highest_score;
            if !is_affordable || !self.is_wanted(trial, terminal) {
                continue;
            }
            // The token gets the implied one before it where a written token would.
            let origin = match (&after_implied, terminals.implied) {
                (Some(after), Some(implied))
                    if (gap == Gap::LineBreak || implied.before.contains(&terminal))
                        && !self.simulator.stacks.allows(trial.tips, terminal) =>
                {
                    after
                }
                _ => trial,
            };
            self.add_insertion(origin, terminal, cost, next, replaced.is_none());
        }
    }

    /// `trial` after the implied token, if that fits and cannot be written.
    fn after_implied(&mut self, trial: &Trial<R>) -> Option<Trial<R>> {
        let terminals = self.simulator.terminals;
        let implied = terminals
            .implied
            .filter(|it| terminals.is_silent(it.terminal))?;
        let mut after = trial.clone();
        self.simulator
            .insert(&mut after, implied.terminal)
            .then_some(after)
    }

    /// Adds the ways to insert `terminal`. Before the first token of a line, it may end the line
    /// above, and if it `may_lead`, it may also begin that line.
    fn add_insertion(
        &mut self,
        trial: &Trial<R>,
        terminal: Terminal,
        cost: u32,
        next: &Read,
        may_lead: bool,
    ) {
        let terminals = self.simulator.terminals;

        let size = self.simulator.stacks.size();
        let insertion = self.simulator.try_insertion(trial, terminal, None);
        let Some(insertion) = insertion.filter(|it| self.may_suffice(trial, terminal, it, next))
        else {
            self.simulator.stacks.shrink_to(size);
            return;
        };
        self.add_with_effects(trial, terminal, insertion, cost);
        if may_lead
            && next.line.is_some()
            && !terminals.trails(terminal)
            && let Some(leading) = self.simulator.try_insertion(trial, terminal, next.line)
        {
            self.add_with_effects(trial, terminal, leading, cost);
        }
    }

    fn is_wanted(&self, trial: &Trial<R>, terminal: Terminal) -> bool {
        let terminals = self.simulator.terminals;
        if self.choice == Choice::Closers && !terminals.is_closer(terminal) {
            return false;
        }
        if !terminals.is_unwritten(terminal) {
            return true;
        }
        // Layout's line break has no pattern either. An indent or a dedent would not be balanced.
        let blocks = trial.reader.block_terminals();
        blocks.is_some_and(|it| !it.contains(&terminal)) && !terminals.is_silent(terminal)
    }

    /// Adds `edited`, which is `trial` after one more edit.
    fn add(&mut self, trial: &Trial<R>, mut edited: Trial<R>) {
        let pushes = trial.reader.nesting().pushes();
        if edited.reader.nesting().pushes() > pushes {
            edited.score += cost::ENTER_MODE;
            edited.outer_pushes.get_or_insert(pushes);
        }
        self.trials.push(edited);
    }

    /// Rules most insertions out without lexing: the item after them would be `next` again, and
    /// would not fit.
    fn may_suffice(
        &mut self,
        trial: &Trial<R>,
        terminal: Terminal,
        insertion: &Insertion,
        next: &Read,
    ) -> bool {
        let may_change = next.is_contextual
            || next.is_at_end
            || (next.item.gap == Gap::LineBreak && self.simulator.terminals.implied.is_some())
            || trial.reader.effects(terminal).next().is_some();
        if may_change || self.choice == Choice::Any || next.item.symbol == Symbol::Unknown {
            return true;
        }
        let size = self.simulator.stacks.size();
        let fed = self.simulator.feed_kinds(insertion.tips, next, trial.place);
        self.simulator.stacks.shrink_to(size);
        fed.is_some()
    }

    /// Adds a trial for each effect that the token can have on the lexer, or one if it has none.
    fn add_with_effects(
        &mut self,
        trial: &Trial<R>,
        terminal: Terminal,
        insertion: Insertion,
        cost: u32,
    ) {
        let mut inserted = trial.clone();
        inserted.score += cost;
        self.simulator.make_insertion(&mut inserted, insertion);
        let count = self.trials.len();
        for adjustment in trial.reader.effects(terminal) {
            let mut adjusted = inserted.clone();
            self.simulator.adjust(&mut adjusted, adjustment);
            self.add(trial, adjusted);
        }
        if self.trials.len() == count {
            self.trials.push(inserted);
        }
    }

    /// Adds the deletion of the next item, and its replacements.
    fn add_deletions(&mut self, trial: &Trial<R>, previous: Option<Span>) {
        let mut deleted = trial.clone();
        let (read, undoing) = self.simulator.delete(&mut deleted);
        let [indent, dedent] = match trial.reader.block_terminals() {
            Some(blocks) => blocks.map(Symbol::Token),
            None => [Symbol::Unknown; 2],
        };
        if read.is_at_end || read.item.symbol == dedent {
            return;
        }
        let mut span = read.item.span;
        let text = trial.reader.text();
        let previous = previous.filter(|_| read.line.is_none());
        let is_repeated =
            previous.is_some_and(|it| !text.is_empty() && text.get(it) == text.get(span.clone()));
        let mut cost = if is_repeated {
            cost::DELETE_SLIP
        } else {
            cost::DELETE
        };
        if read.item.symbol == Symbol::Invalid {
            cost = cost::DELETE_SLIP;
            span.end = self.delete_invalid_run(&mut deleted).unwrap_or(span.end);
        }

        if let Some(undoing) = undoing {
            if read.item.symbol != indent {
                let mut lasting = deleted.clone();
                lasting.score += cost + cost::LASTING_EFFECT;
                self.add(trial, lasting);
            }
            self.simulator.adjust(&mut deleted, undoing);
        }
        if self.choice == Choice::Sufficient {
            let mut replaced = deleted.clone();
            if read.item.gap != Gap::None {
                self.simulator.adjust(&mut replaced, Adjustment::CloseGap);
            }
            let next = self.simulator.peek(&replaced);
            self.add_insertions(&replaced, &next, read.item.gap, Some(span));
        }
        deleted.score += cost;
        self.trials.push(deleted);
    }

    /// Deletes the lexer's errors that come next, and returns where the last of them ends.
    fn delete_invalid_run(&mut self, trial: &mut Trial<R>) -> Option<usize> {
        let mut end = None;
        loop {
            let next = self.simulator.peek(trial);
            if next.item.symbol != Symbol::Invalid || next.is_at_end || next.is_too_long {
                return end;
            }
            end = Some(self.simulator.delete(trial).0.item.span.end);
        }
    }

    /// Under layout, deleting the first word of a line leaves a blank that changes its indentation.
    /// This adds the deletion of that blank, alone and with each edit at the line's first token.
    fn add_outdents(&mut self, trial: &Trial<R>, next: &Read) {
        let Some(blocks @ [indent, _]) = trial.reader.block_terminals() else {
            return;
        };
        let text = trial.reader.text().get(next.item.span.clone());
        let is_indentation =
            text.is_some_and(|it| it.ends_with(b" ") && it.trim_ascii().is_empty());
        let is_suspect = [Symbol::Token(indent), Symbol::Invalid].contains(&next.item.symbol);
        if !is_indentation || !is_suspect || trial.reader.nesting().will_outdent() {
            return;
        }
        let mut outdented = trial.clone();
        outdented.score += cost::OUTDENT;
        self.simulator.adjust(&mut outdented, Adjustment::Outdent);
        loop {
            let next = self.simulator.peek(&outdented);
            if !next.terminal().is_some_and(|it| blocks.contains(&it)) {
                break;
            }
            if self.simulator.advance(&mut outdented).0 == Fate::Rejected {
                return;
            }
        }
        self.add_edits(&outdented, None);
        outdented.score += cost::DELETE_SLIP - cost::OUTDENT;
        self.trials.push(outdented);
    }
}
