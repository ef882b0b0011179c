//! The off-side rule: newline, indent and dedent tokens from the text between tokens.
//!
//! Line breaks are looked for in skipped text, so it does not matter which rule skips them. A line's
//! indentation counts only once it proves to have content; if tokens are owed then, the lexer steps back
//! and finds that content again afterwards, before any callback has run.

use core::cmp::Ordering;

use super::drive::{END, Item, NO_MATCH, STARVED};
use super::modes::ModeStack;
use super::stack::Stack;
use super::{Acted, Lex, LexError, Lexer, Machine, Source};
use crate::Span;

const TAB_STOP: usize = 8;
const FORM_FEED: u8 = 0x0C;

/// The plain outcomes that layout yields.
#[derive(Debug)]
pub struct LayoutTokens {
    /// Opens a block.
    pub indent: u32,
    /// Closes a block.
    pub dedent: u32,
    /// Ends a line that has content.
    pub newline: Option<u32>,
    /// Any other line break.
    pub blank: Option<u32>,
    /// What joins a line to the next.
    pub continuation: &'static [u8],
}

impl LayoutTokens {
    pub(super) const NONE: Self = Self {
        indent: 0,
        dedent: 0,
        newline: None,
        blank: None,
        continuation: &[],
    };
}

/// What a match means to layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It makes its line count.
    Content,
    /// Content that opens a bracket.
    Open,
    /// Content that closes a bracket.
    Close,
    /// A skip or a comment.
    Gap,
}

/// How a lexer treats lines.
#[allow(
    unreachable_pub,
    reason = "public traits name it, which older compilers overlook"
)]
pub trait Lines: Clone + Default + Send + Sync + Sized {
    /// Whether it makes tokens of them.
    const INDENTED: bool;

    /// The lexer's next token.
    fn next<'s, T: Lex<'s, Machine: Machine<Layout = Self>>>(
        lexer: &mut Lexer<'s, T>,
    ) -> Option<Item<'s, T>>;

    /// Gets ready for up to `at` bytes of the buffer to go, and returns how many may.
    fn release(&mut self, at: usize) -> usize;
}

/// For a lexer without layout.
#[derive(Clone, Debug, Default)]
pub struct Flat;

impl Lines for Flat {
    const INDENTED: bool = false;

    #[inline(always)]
    fn next<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
        lexer.next_flat()
    }

    fn release(&mut self, at: usize) -> usize {
        at
    }
}

/// The open blocks and the line at hand.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    blocks: Stack<Width>,
    brackets: usize,
    /// Where the line begins, until it has content.
    line_start: usize,
    has_content: bool,
    /// Skipped text that may hold line breaks not yet dealt with.
    gap: Span,
    dedents_owed: usize,
}

/// Indentation measured two ways. Lines must compare alike in both, or the width of a tab would matter.
#[derive(Clone, Copy, Debug, Default)]
struct Width {
    columns: usize,
    characters: usize,
}

impl Width {
    /// The indentation that `line` begins with, and its length in bytes.
    fn of(line: &[u8]) -> (Self, usize) {
        let mut width = Self::default();
        let mut length = 0;
        for &byte in line {
            width = match byte {
                b' ' => Self {
                    columns: width.columns + 1,
                    characters: width.characters + 1,
                },
                b'\t' => Self {
                    columns: (width.columns / TAB_STOP + 1) * TAB_STOP,
                    characters: width.characters + 1,
                },
                FORM_FEED => Self::default(),
                _ => break,
            };
            length += 1;
        }
        (width, length)
    }
}

impl Layout {
    /// Makes `width` the innermost block's. Says whether that opens one; closed ones are owed dedents.
    fn settle(&mut self, width: Width) -> Result<bool, LexError> {
        let blocks = self.blocks.items();
        let kept = blocks.partition_point(|block| block.columns <= width.columns);
        let (closed, outer) = (
            blocks.len() - kept,
            blocks[..kept].last().copied().unwrap_or_default(),
        );
        let order = width.columns.cmp(&outer.columns);
        self.blocks.truncate(kept);
        self.dedents_owed = closed;
        if order == Ordering::Greater && closed > 0 {
            // The line joins the outermost block that it would close, so that one mistake is one error.
            self.dedents_owed -= 1;
            self.blocks.push(width)?;
            return Err(LexError::InconsistentDedent);
        }
        if order != width.characters.cmp(&outer.characters) {
            return Err(LexError::InconsistentTabs);
        }
        if order == Ordering::Greater {
            self.blocks.push(width)?;
        }
        Ok(order == Ordering::Greater)
    }

    /// The next line break in the gap that gives a token.
    fn next_break(
        &mut self,
        bytes: &[u8],
        in_mode: bool,
        tokens: &LayoutTokens,
    ) -> Option<(u32, Span)> {
        while let Some(offset) = bytes[self.gap.clone()]
            .iter()
            .position(|&byte| byte == b'\n')
        {
            let end = self.gap.start + offset + 1;
            let start = if bytes[self.gap.start..end].ends_with(b"\r\n") {
                end - 2
            } else {
                end - 1
            };
            self.gap.start = end;
            let mut token = tokens.blank;
            if self.brackets == 0 && !in_mode {
                self.line_start = end;
                if core::mem::take(&mut self.has_content) {
                    token = tokens.newline;
                }
            }
            if let Some(token) = token {
                return Some((token, start..end));
            }
        }
        self.gap = 0..0;
        None
    }
}

impl Lines for Layout {
    const INDENTED: bool = true;

    #[inline]
    fn next<'s, T: Lex<'s, Machine: Machine<Layout = Self>>>(
        lexer: &mut Lexer<'s, T>,
    ) -> Option<Item<'s, T>> {
        loop {
            if let Some(token) = owed(lexer) {
                return Some(Ok(token));
            }
            let outcome = lexer.find();
            let role = match outcome {
                END => return finish(lexer),
                STARVED => return None,
                NO_MATCH => Role::Content,
                _ => T::Machine::ROLES[outcome as usize],
            };
            if role != Role::Gap
                && !lexer.memory.layout.has_content
                && let Some(item) = begin_line(lexer)
            {
                return Some(item);
            }
            let was_in_mode = lexer.memory.modes.is_nested();
            let acted = match outcome {
                NO_MATCH => Acted::Fault(LexError::Unrecognized),
                _ if outcome < T::Machine::PLAIN => Acted::Token(T::plain(outcome)),
                _ => T::act(lexer, outcome),
            };
            let counts_brackets = !was_in_mode && !lexer.memory.modes.is_nested();
            let (text, layout) = (
                &lexer.source.bytes()[lexer.start..lexer.end],
                &mut lexer.memory.layout,
            );
            match role {
                Role::Open if counts_brackets => layout.brackets += 1,
                Role::Close if counts_brackets => {
                    layout.brackets = layout.brackets.saturating_sub(1)
                }
                Role::Gap
                    if !matches!(acted, Acted::Fault(_))
                        && !continues(text, &T::Machine::LAYOUT) =>
                {
                    layout.gap = lexer.start..lexer.end;
                }
                _ => {}
            }
            match acted {
                Acted::Token(token) => return Some(Ok(token)),
                Acted::Skip => {}
                Acted::Error(error) => return Some(Err(error)),
                Acted::Fault(fault) => return Some(Err(T::error(lexer, fault))),
                Acted::Wait => return None,
            }
        }
    }

    fn release(&mut self, at: usize) -> usize {
        let dropped = if self.has_content {
            at
        } else {
            self.line_start
        };
        self.line_start = 0;
        dropped
    }
}

/// Whether skipped text is nothing but blanks and line breaks that are each marked as continued.
fn continues(text: &[u8], tokens: &LayoutTokens) -> bool {
    let mut lines = text.rsplit(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines.next().is_some_and(<[u8]>::is_empty) && lines.all(|line| line == tokens.continuation)
}

/// A token that comes from layout alone, at `span` of the source.
fn made<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, outcome: u32, span: Span) -> T {
    show(lexer, span);
    T::plain(outcome)
}

fn show<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, span: Span) {
    let base = lexer.memory.base;
    lexer.detour(base.wrapping_add(span.start)..base.wrapping_add(span.end));
}

#[inline]
fn owed<'s, T: Lex<'s, Machine: Machine<Layout = Layout>>>(lexer: &mut Lexer<'s, T>) -> Option<T> {
    let (here, in_mode) = (lexer.next_start(), lexer.memory.modes.is_nested());
    let layout = &mut lexer.memory.layout;
    if layout.dedents_owed > 0 {
        layout.dedents_owed -= 1;
        return Some(made(lexer, T::Machine::LAYOUT.dedent, here..here));
    }
    if layout.gap.is_empty() {
        return None;
    }
    let (outcome, span) = layout.next_break(lexer.source.bytes(), in_mode, &T::Machine::LAYOUT)?;
    Some(made(lexer, outcome, span))
}

/// Measures the line whose first content is the lexer's match. Returns what must come before that.
fn begin_line<'s, T: Lex<'s, Machine: Machine<Layout = Layout>>>(
    lexer: &mut Lexer<'s, T>,
) -> Option<Item<'s, T>> {
    let layout = &mut lexer.memory.layout;
    layout.has_content = true;
    let (width, length) = Width::of(&lexer.source.bytes()[layout.line_start..lexer.start]);
    let indentation = layout.line_start..layout.line_start + length;
    let settled = layout.settle(width);
    if settled == Ok(false) && layout.dedents_owed == 0 {
        return None;
    }
    lexer.end = lexer.start;
    match settled {
        Ok(false) => owed(lexer).map(Ok),
        Ok(true) => Some(Ok(made(lexer, T::Machine::LAYOUT.indent, indentation))),
        Err(fault) => {
            show(lexer, indentation);
            Some(Err(T::error(lexer, fault)))
        }
    }
}

/// What is owed at the end of the input.
#[cold]
fn finish<'s, T: Lex<'s, Machine: Machine<Layout = Layout>>>(
    lexer: &mut Lexer<'s, T>,
) -> Option<Item<'s, T>> {
    if let Some(error) = lexer.unclosed_mode() {
        return Some(Err(error));
    }
    let layout = &mut lexer.memory.layout;
    layout.line_start = lexer.end;
    if core::mem::take(&mut layout.has_content)
        && let Some(newline) = T::Machine::LAYOUT.newline
    {
        return Some(Ok(T::plain(newline)));
    }
    layout.dedents_owed = layout.blocks.items().len();
    layout.blocks.truncate(0);
    owed(lexer).map(Ok)
}
