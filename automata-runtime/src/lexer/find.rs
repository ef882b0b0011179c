//! Finding the next match: by the direct code if it can, and otherwise by the transition function.

use super::cursor::Lexer;
use super::feedback::Feedback;
use super::lexicon::Lexicon;
use super::machine::{Found, Machine};
use super::mode_stack::ModeStack;
use super::settle::{Settlement, choose};
use super::source::Source;
use super::state::{LexerState, Unfinished};
use super::watcher::Watcher;
use crate::engine::{Dfa, Memo, NeedsInput, Text, longest_match};

/// Moves the lexer's span to the next match, and returns its outcome. That may also be
/// [`Found::NO_MATCH`], [`Found::END`] or [`Found::NEEDS_INPUT`].
#[inline(always)]
pub(super) fn find_match<'s, T: Lexicon<'s>, W: Watcher>(
    lexer: &mut Lexer<'s, T>,
    feedback: &mut impl Feedback,
) -> u32 {
    let start = lexer.next_start();
    lexer.state.set_displaced(None);
    let mut found = Found::unknown(start);
    if lexer.memos.allow_direct_code(start) {
        found = T::Machine::scan(lexer.source.bytes(), start, lexer.state.modes.current());
    }
    complete_match::<T, W>(lexer, found, feedback)
}

/// The same for a lexer that goes on at `start`, and has no parser.
///
/// It first passes over all the results of the direct code that `take` accepts. Those must be
/// matches that leave the lexer's state as it is. That loop keeps its position in a register.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn find_match_after<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    mut take: impl FnMut(Found) -> bool,
) -> u32 {
    use super::feedback::NoParser;
    use super::watcher::Unwatched;

    lexer.state.set_displaced(None);
    let mut found = Found::unknown(start);
    if lexer.memos.allow_direct_code(start) {
        let bytes = lexer.source.bytes();
        let mode = lexer.state.modes.current();
        loop {
            found = T::Machine::scan(bytes, found.end, mode);
            if !take(found) {
                break;
            }
        }
    }
    complete_match::<T, Unwatched>(lexer, found, &mut NoParser)
}

/// Moves the lexer's span to what the direct code has `found`, or to the match that it gave up on.
#[inline(always)]
fn complete_match<'s, T: Lexicon<'s>, W: Watcher>(
    lexer: &mut Lexer<'s, T>,
    mut found: Found,
    feedback: &mut impl Feedback,
) -> u32 {
    if found.outcome == Found::UNKNOWN {
        let memo = &mut lexer.memos.own;
        let state = &mut lexer.state;
        found = if T::Machine::DIRECT {
            find_by_steps_cold(lexer.source, found.start, state, memo)
        } else if W::NEEDS_REACH {
            find_by_steps::<_, _, true>(lexer.source, found.start, state, memo)
        } else {
            find_by_steps::<_, _, false>(lexer.source, found.start, state, memo)
        };
    }
    // With the constant in the condition itself, rustc leaves this branch out even of a debug build.
    if T::Machine::HAS_QUESTIONS
        && (T::Machine::actions()..T::Machine::outcomes()).contains(&found.outcome)
    {
        let memo = &mut lexer.memos.own;
        let expects = feedback.expectations(found.start);
        found = settle(lexer.source, found, &mut lexer.state, memo, expects);
        if W::NEEDS_REACH {
            // The parser may yet interrupt, and then expect a shorter token here.
            lexer.memos.own.note_reach(found.end);
        }
    }
    lexer.start = found.start;
    lexer.end = found.end;
    found.outcome
}

/// Asks the parser about a match whose outcome is a choice or the gate.
#[inline(never)]
fn settle<S: Source + ?Sized, M: Machine, F: FnMut(u32) -> bool>(
    source: &S,
    found: Found,
    state: &mut LexerState<M>,
    memo: &mut M::Memo,
    mut expects: Option<F>,
) -> Found {
    let start = found.start;
    let outcome = choose::<M>(found.outcome, &mut expects);
    if outcome < M::actions() {
        return Found { outcome, ..found };
    }
    let bytes = source.bytes();
    let is_open = state.window.is_open;
    let mut settlement = Settlement::<M, F> {
        text: Text { bytes, is_open },
        start,
        mode: mode_version(bytes, start, state),
        begins_line: state.window.begins_line(bytes, start),
        memo,
        expects,
    };
    match settlement.winner(found) {
        Ok(winner) if winner.outcome == Found::NO_MATCH => no_match(source, start),
        Ok(winner) => winner,
        Err(waiting) => wait_for_input(waiting, bytes, start, state),
    }
}

/// Beside direct code, steps are seldom needed, and would only take up its registers.
#[cold]
#[inline(never)]
fn find_by_steps_cold<S: Source + ?Sized, M: Machine>(
    source: &S,
    start: usize,
    state: &mut LexerState<M>,
    memo: &mut M::Memo,
) -> Found {
    find_by_steps::<S, M, true>(source, start, state, memo)
}

#[inline(always)]
fn find_by_steps<S: Source + ?Sized, M: Machine, const NOTES_REACH: bool>(
    source: &S,
    start: usize,
    state: &mut LexerState<M>,
    memo: &mut M::Memo,
) -> Found {
    let text = Text {
        bytes: source.bytes(),
        is_open: state.window.is_open,
    };
    if start == text.bytes.len() {
        let outcome = if text.is_open {
            Found::NEEDS_INPUT
        } else {
            Found::END
        };
        return Found::empty(outcome, start);
    }
    let start_state = start_state(text.bytes, start, state);
    match longest_match::<M, NOTES_REACH>(text, start_state, start, memo) {
        Ok(Some(longest)) => Found {
            outcome: longest.outcome,
            start,
            end: longest.end,
        },
        Ok(None) => no_match(source, start),
        Err(waiting) => wait_for_input(waiting, text.bytes, start, state),
    }
}

#[inline(always)]
fn no_match<S: Source + ?Sized>(source: &S, start: usize) -> Found {
    Found {
        outcome: Found::NO_MATCH,
        start,
        end: character_end(source, start),
    }
}

/// Notes how far the scan of the token at `bytes[start]` has got.
#[inline(always)]
fn wait_for_input<M: Machine>(
    waiting: NeedsInput,
    bytes: &[u8],
    start: usize,
    state: &mut LexerState<M>,
) -> Found {
    state.unfinished = Some(Unfinished::Scan {
        state: waiting.state,
        read: bytes.len() - start,
    });
    Found::empty(Found::NEEDS_INPUT, start)
}

/// The state in which the DFA begins to read the token at `bytes[start]`.
#[inline(always)]
fn start_state<M: Machine>(bytes: &[u8], start: usize, state: &LexerState<M>) -> u32 {
    let [inside_line, at_line_start] = M::starts()[mode_version(bytes, start, state)];
    if inside_line != at_line_start && state.window.begins_line(bytes, start) {
        at_line_start
    } else {
        inside_line
    }
}

/// The current mode, or the version of it that suits the character before `bytes[start]`.
#[inline(always)]
fn mode_version<M: Machine>(bytes: &[u8], start: usize, state: &LexerState<M>) -> usize {
    let mode = state.modes.current();
    if M::versions().is_empty() {
        return mode;
    }
    M::versions()[mode][state.window.neighbour_before(bytes, start, M::words()) as usize]
}

/// Where the character at `start` ends. In a source of bytes, each byte is one.
#[inline]
fn character_end<S: Source + ?Sized>(source: &S, start: usize) -> usize {
    let mut end = start + 1;
    while !source.is_boundary(end) {
        end += 1;
    }
    end
}
