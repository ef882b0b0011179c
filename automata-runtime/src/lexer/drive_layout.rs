//! The loop of a lexer with `layout`, which adds newline, indent and dedent tokens.
//!
//! Indents and dedents come before a line's first content, but are known only once that content
//! has been matched. The lexer then steps back, before the match's action has run, and finds the
//! match again afterwards. So each callback runs once, and in the order of the tokens.

use super::action::ActionResult;
use super::cursor::Lexer;
use super::error::LexError;
use super::feedback::Feedback;
use super::find::find_match;
use super::indentation::Level;
use super::layout::{LayoutState, Role};
use super::lex::{Item, Lex, unclosed_mode_error};
use super::machine::{Found, Machine};
use super::mode_stack::ModeStack;
use super::source::Source;
use super::watcher::Watcher;

#[inline(always)]
pub(super) fn next_with_layout<'s, T: Lex<'s>, W: Watcher>(
    lexer: &mut Lexer<'s, T>,
    feedback: &mut impl Feedback,
    watcher: &mut W,
) -> Option<Item<'s, T>> {
    if W::INLINES_LAYOUT {
        next_item(lexer, feedback, watcher)
    } else {
        next_item_perhaps_inlined(lexer, feedback, watcher)
    }
}

#[inline]
fn next_item_perhaps_inlined<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    feedback: &mut impl Feedback,
    watcher: &mut impl Watcher,
) -> Option<Item<'s, T>> {
    next_item(lexer, feedback, watcher)
}

#[inline(always)]
fn next_item<'s, T: Lex<'s>, W: Watcher>(
    lexer: &mut Lexer<'s, T>,
    feedback: &mut impl Feedback,
    watcher: &mut W,
) -> Option<Item<'s, T>> {
    loop {
        if let Some(outcome) = owed_outcome(lexer) {
            return Some(Ok(T::plain(outcome)));
        }
        let outcome = find_match::<T, W>(lexer, feedback);
        let role = match outcome {
            Found::END => return item_at_end(lexer),
            Found::NEEDS_INPUT => return None,
            _ => role_of::<T::Machine>(outcome),
        };
        if is_first_content(lexer, role)
            && let Some(outcome) = outcome_before_content(lexer)
        {
            return Some(match outcome {
                Ok(outcome) => Ok(T::plain(outcome)),
                Err(error) => Err(T::error(lexer, error)),
            });
        }
        if feedback.interrupts(outcome) {
            lexer.unread_match();
            return None;
        }

        let was_in_pushed_mode = lexer.state.modes.has_pushed();
        let result = match outcome {
            Found::NO_MATCH => ActionResult::Failed(LexError::Unrecognized),
            _ if outcome < T::Machine::plain_outcomes() => ActionResult::Token(T::plain(outcome)),
            _ => T::act(lexer, outcome),
        };
        note_role(lexer, role, &result, was_in_pushed_mode);
        match result {
            ActionResult::Token(token) => return Some(Ok(token)),
            ActionResult::Skip => watcher.skipped(outcome, lexer.start..lexer.end),
            ActionResult::Error(error) => return Some(Err(error)),
            ActionResult::Failed(error) => return Some(Err(T::error(lexer, error))),
            ActionResult::NeedsInput => return None,
        }
    }
}

/// The role of a match, or of a character that no rule matches.
#[inline(always)]
pub(super) fn role_of<M: Machine>(outcome: u32) -> Role {
    match outcome {
        Found::NO_MATCH => Role::Content,
        _ => M::roles()[outcome as usize],
    }
}

#[inline(always)]
pub(super) fn is_first_content<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, role: Role) -> bool {
    role != Role::Gap && !lexer.state.layout.get().has_content()
}

/// Tells the layout of the latest match, whose action has given `result`.
#[inline(always)]
pub(super) fn note_role<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    role: Role,
    result: &ActionResult<T, T::Error>,
    was_in_pushed_mode: bool,
) {
    match (role, result) {
        (Role::Content, _) | (_, ActionResult::NeedsInput) => {}
        // The line breaks inside an error, such as an unclosed comment, do not count.
        (Role::Gap, ActionResult::Failed(_)) => {}
        (Role::Gap, _) => note_gap(lexer),
        // A bracket that pushes or pops a mode is balanced by the mode's own stack.
        _ if was_in_pushed_mode || lexer.state.modes.has_pushed() => {}
        (Role::Open, _) => lexer.state.layout.get().open_bracket(),
        (Role::Close, _) => lexer.state.layout.get().close_bracket(),
    }
}

/// Marks the latest match as a gap in which to look for line breaks. A continuation is not marked,
/// since its line breaks do not count.
#[inline(always)]
fn note_gap<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    let gap = lexer.start..lexer.end;
    let text = &lexer.source.bytes()[gap.clone()];
    // Most gaps are one space, which need not be searched.
    if text != b" " && !T::Machine::layout().is_continuation(text) {
        lexer.state.layout.get().set_gap(gap);
    }
}

/// A dedent or a line break that must come before the next match.
#[inline]
pub(super) fn owed_outcome<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<u32> {
    let layout = lexer.state.layout.get();
    if layout.take_dedent() {
        let here = lexer.next_start();
        lexer.show_source_span(here..here);
        return Some(T::Machine::layout().dedent);
    }
    if !layout.has_gap() {
        return None;
    }
    let in_pushed_mode = lexer.state.modes.has_pushed();
    let line_break =
        layout.next_break(lexer.source.bytes(), in_pushed_mode, T::Machine::layout())?;
    lexer.show_source_span(line_break.span);
    Some(line_break.outcome)
}

/// Measures the line whose first content is the latest match. If an indent, a dedent or an error
/// must come before that content, this steps back and returns it.
pub(super) fn outcome_before_content<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
) -> Option<Result<u32, LexError>> {
    let before = &lexer.source.bytes()[..lexer.start];
    let layout = lexer.state.layout.get();
    let line = layout.begin_content(before, &lexer.state.window);
    if line.level == Level::Same && !layout.owes_dedent() {
        return None;
    }
    lexer.unread_match();
    match line.level {
        Level::Same => owed_outcome(lexer).map(Ok),
        Level::Deeper => {
            lexer.show_input_span(line.span);
            Some(Ok(T::Machine::layout().indent))
        }
        Level::Invalid(error) => {
            lexer.show_input_span(line.span);
            Some(Err(error))
        }
    }
}

/// The next of what the end of the input gives: the error for an open mode, then the end of the
/// last line, and then a dedent for each open block.
///
/// These tokens have the empty span at the end of the input. A parser knows them by that.
#[cold]
fn item_at_end<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
    if let Some(error) = unclosed_mode_error(lexer) {
        return Some(Err(error));
    }
    outcome_at_end(lexer).map(|outcome| Ok(T::plain(outcome)))
}

/// The same once no mode is open.
pub(super) fn outcome_at_end<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<u32> {
    let layout = lexer.state.layout.get();
    let had_content = layout.end_line(lexer.end);
    if had_content && let Some(newline) = T::Machine::layout().newline {
        return Some(newline);
    }
    layout.close_blocks();
    owed_outcome(lexer)
}
