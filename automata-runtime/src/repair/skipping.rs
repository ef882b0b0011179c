//! The last resort: deleting tokens, and closing constructs, until the parse can resume.
//!
//! Idea (Röhrich, 1980): each prefix of the shortest completion leads to a place from which the
//! parse might go on. Tokens are deleted until the next few fit at one of those places.
//!
//! Cost: each deleted token is tried at a bounded number of places.

use alloc::vec::Vec;

use super::race::LEAST_PROGRESS;
use super::reader::{Reader, Symbol};
use super::several::run_briefly;
use super::simulator::{Read, Simulator};
use super::stacks::Tips;
use super::terminals::cost;
use super::trial::Trial;
use super::window::Window;
use crate::lr::{Tables, Terminal};
use crate::parser::Gap;

/// After the first way to resume, this many more tokens are deleted in search of a better one.
const FURTHER_DELETIONS: usize = 4;

/// At most this many tokens before an error are deleted.
const MOST_EARLIER_DELETIONS: usize = 8;

/// A place to resume at: the parse after some of the closing terminals.
struct Resumption {
    count: usize,
    tips: Tips,
    /// Whether those terminals may change what the lexer makes of the text.
    affects_lexer: bool,
}

/// The trials that delete at most `most_deletions` items after `origin`, and then insert some of
/// `closing`. If there is no such limit, there is at least one trial that gets on.
pub(super) fn trials<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    origin: &Trial<R>,
    closing: &[Terminal],
    mut most_deletions: usize,
) -> Vec<Trial<R>> {
    let resumptions = resumptions(simulator, origin, closing);
    let mut trials = Vec::new();
    let mut skipping = origin.clone();
    for deletions in 0.. {
        let next = simulator.peek(&skipping);
        if next.is_at_end || next.item.symbol == Symbol::Unknown {
            trials.push(skipping);
            break;
        }
        let is_dedent = origin
            .reader
            .block_terminals()
            .is_some_and(|[_, it]| next.terminal() == Some(it));
        for resumption in &resumptions {
            let closers = &closing[..resumption.count];
            let size = simulator.stacks.size();
            match resume(simulator, &skipping, &next, resumption, closers, is_dedent) {
                Some(trial) => trials.push(trial),
                None => simulator.stacks.shrink_to(size),
            }
        }
        if !trials.is_empty() {
            most_deletions = most_deletions.min(deletions + FURTHER_DELETIONS);
        }
        // Without its dedent, a block would take in the rest of the text.
        if deletions >= most_deletions || (is_dedent && !trials.is_empty()) {
            break;
        }
        skip(simulator, &mut skipping);
    }
    trials
}

/// The trials that delete the last few symbols before the error, and perhaps the item at it.
///
/// They drop a construct that cannot be completed, since it lacks a token with a value.
pub(super) fn backwards<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    window: &Window<R>,
) -> Vec<Trial<R>> {
    let is_near = |&place: &usize| place + MOST_EARLIER_DELETIONS >= window.end.place;
    let mut places: Vec<_> = window
        .stack_symbols(simulator)
        .take_while(is_near)
        .collect();
    places.retain(|place| (window.start.place..window.end.place).contains(place));
    let mut all = Vec::new();
    for place in places {
        let mut unedited = window.copy_before(place).clone();
        simulator.advance_to(&mut unedited, place);
        let mut trial = simulator.begin(&unedited, true);
        while simulator.peek(&trial).item.span.end <= window.end.reader.position()
            && trial.place < window.end.place
        {
            skip(simulator, &mut trial);
        }
        all.extend(trials(simulator, &trial, &[], 1));
    }
    all
}

fn skip<T: Tables, R: Reader>(simulator: &mut Simulator<'_, T>, trial: &mut Trial<R>) {
    trial.score = trial.score.saturating_add(cost::DELETE);
    if let (_, Some(undoing)) = simulator.delete(trial) {
        simulator.adjust(trial, undoing);
    }
}

/// The places after each prefix of `closing` that leaves the blocks of the layout balanced.
fn resumptions<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    origin: &Trial<R>,
    closing: &[Terminal],
) -> Vec<Resumption> {
    let blocks = origin.reader.block_terminals();
    let mut closed = origin.clone();
    let mut open_blocks = 0;
    let mut resumptions = Vec::new();
    for count in 0..=closing.len() {
        if open_blocks == 0 {
            resumptions.push(Resumption {
                count,
                tips: closed.tips,
                affects_lexer: closed.reader.nesting() != origin.reader.nesting(),
            });
        }
        let Some(&terminal) = closing.get(count) else {
            break;
        };
        match blocks {
            Some([indent, _]) if terminal == indent => open_blocks += 1,
            Some([_, dedent]) if terminal == dedent && open_blocks == 0 => break,
            Some([_, dedent]) if terminal == dedent => open_blocks -= 1,
            _ => {}
        }
        close(simulator, &mut closed, terminal);
    }
    resumptions
}

/// The trial that inserts `closers` before `next`, if it gets on.
fn resume<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    skipping: &Trial<R>,
    next: &Read,
    resumption: &Resumption,
    closers: &[Terminal],
    is_dedent: bool,
) -> Option<Trial<R>> {
    let may_change =
        resumption.affects_lexer || next.is_contextual || next.item.gap == Gap::LineBreak;
    if !may_change {
        simulator.feed_kinds(resumption.tips, next, skipping.place)?;
    }
    let mut trial = skipping.clone();
    for &terminal in closers {
        close(simulator, &mut trial, terminal);
    }
    match run_briefly(simulator, &trial, LEAST_PROGRESS) {
        None => Some(trial),
        // Taking a dedent is progress enough.
        Some(mut failed) if is_dedent && failed.place > trial.place => {
            failed.progress = u32::MAX;
            Some(failed)
        }
        Some(_) => None,
    }
}

fn close<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    trial: &mut Trial<R>,
    terminal: Terminal,
) {
    let effect = trial.reader.effects(terminal).next();
    simulator.insert(trial, terminal);
    if let Some(adjustment) = effect {
        simulator.adjust(trial, adjustment);
    }
    if !simulator.terminals.is_silent(terminal) {
        trial.score = trial
            .score
            .saturating_add(simulator.terminals.insertion_cost(terminal));
    }
}
