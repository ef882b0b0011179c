//! What a lexer with `layout` knows about lines: the state of the off-side rule.
//!
//! Line breaks are looked for in *gaps*, which are the skips and comments between other tokens. So
//! it does not matter which rule skips them. Every other match is *content*. A line's indentation
//! counts only once the line proves to have content.
//!
//! Nothing here knows of a lexer. The loop that uses this state is in `drive_layout`.

#![allow(
    unreachable_pub,
    reason = "public traits name these, which older compilers overlook"
)]

use core::mem;

use super::adjustment::{Adjustment, Nesting};
use super::indentation::{Blocks, Indentation, Level};
use super::window::Window;
use crate::Span;

/// The plain outcomes that layout yields.
#[derive(Debug)]
pub struct LayoutTokens {
    /// Opens a block.
    pub indent: u32,
    /// Closes a block.
    pub dedent: u32,
    /// Ends a line that has content.
    pub newline: Option<u32>,
    /// Stands for any other line break.
    pub blank: Option<u32>,
    /// The text that joins a line to the next.
    pub continuation: &'static [u8],
}

impl LayoutTokens {
    /// For a lexer without layout, which never reads it.
    pub const UNUSED: Self = Self {
        indent: 0,
        dedent: 0,
        newline: None,
        blank: None,
        continuation: &[],
    };

    /// Whether a gap is only blanks, and line breaks that each follow a continuation mark.
    #[inline(always)]
    pub(super) fn is_continuation(&self, gap: &[u8]) -> bool {
        match gap {
            // Most gaps are a comment or the end of a line, which their ends show.
            [.., last] if !last.is_ascii_whitespace() => false,
            [b'\n', ..] => false,
            _ => self.has_only_continued_lines(gap),
        }
    }

    fn has_only_continued_lines(&self, gap: &[u8]) -> bool {
        let mut lines = gap.rsplit(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        let ends_blank = lines.next().is_some_and(<[u8]>::is_empty);
        ends_blank && lines.all(|line| line == self.continuation)
    }
}

/// What a match means to layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It makes its line count.
    Content,
    /// It is content, and opens a bracket.
    Open,
    /// It is content, and closes a bracket.
    Close,
    /// It is a skip or a comment.
    Gap,
}

/// [`NoLayout`] or [`Layout`]. A lexer without layout pays nothing for it.
pub trait LayoutState: Clone + Default + Send + Sync {
    /// Whether this is [`Layout`].
    const IS_ON: bool;

    /// This as a [`Layout`]. It may be called only under `IS_ON`.
    fn get(&mut self) -> &mut Layout;

    /// The open brackets and blocks.
    fn nesting(&self) -> Nesting {
        Nesting::default()
    }
}

/// For a lexer without layout.
#[derive(Clone, Debug, Default)]
pub struct NoLayout;

impl LayoutState for NoLayout {
    const IS_ON: bool = false;

    fn get(&mut self) -> &mut Layout {
        unreachable!("this lexer has no layout")
    }
}

/// The open blocks and brackets, and the line at hand. Positions are in the lexer's source.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    blocks: Blocks,
    /// How many brackets are open.
    brackets: usize,
    /// Whether the line has had content. Inside brackets, that is the line on which they opened.
    has_content: bool,
    /// Until it has, where the part of the line begins that has not been measured.
    line_start: usize,
    /// The indentation before `line_start`, if the line began before the source does.
    measured: Option<Indentation>,
    /// The part of the latest gap that has not been searched for line breaks.
    gap: Span,
    /// How many dedent tokens must come before the next match.
    dedents_owed: usize,
    /// Whether a repair has deleted a blank of the next indentation.
    will_outdent: bool,
}

impl LayoutState for Layout {
    const IS_ON: bool = true;

    #[inline(always)]
    fn get(&mut self) -> &mut Layout {
        self
    }

    fn nesting(&self) -> Nesting {
        Nesting {
            brackets: self.brackets,
            blocks: self.blocks.len() + self.dedents_owed,
            widths: self.blocks.inner_widths(),
            will_outdent: self.will_outdent,
            ..Nesting::default()
        }
    }
}

/// A token that no rule has matched.
pub(super) struct LineBreak {
    pub(super) outcome: u32,
    pub(super) span: Span,
}

/// The indentation of a line that has proved to have content.
pub(super) struct LineStart {
    /// Where the indentation is in the input.
    pub(super) span: Span,
    pub(super) level: Level,
}

impl Layout {
    #[inline]
    pub(super) fn has_content(&self) -> bool {
        self.has_content
    }

    #[inline]
    pub(super) fn open_bracket(&mut self) {
        self.brackets = self.brackets.saturating_add(1);
    }

    #[inline]
    pub(super) fn close_bracket(&mut self) {
        self.brackets = self.brackets.saturating_sub(1);
    }

    /// Makes `adjustment` for a repair, if it concerns layout.
    #[cfg_attr(
        not(feature = "alloc"),
        expect(dead_code, reason = "repairs need a heap")
    )]
    pub(super) fn adjust(&mut self, adjustment: Adjustment) {
        match adjustment {
            Adjustment::OpenBracket => self.open_bracket(),
            Adjustment::CloseBracket => self.close_bracket(),
            Adjustment::MuteBlock => self.blocks.mute_innermost(),
            Adjustment::Outdent => self.will_outdent = true,
            _ => {}
        }
    }

    #[inline]
    pub(super) fn has_gap(&self) -> bool {
        !self.gap.is_empty()
    }

    #[inline]
    pub(super) fn set_gap(&mut self, gap: Span) {
        self.gap = gap;
    }

    #[inline]
    pub(super) fn owes_dedent(&self) -> bool {
        self.dedents_owed > 0
    }

    /// Counts one of the owed dedents as given, if there is any.
    #[inline]
    pub(super) fn take_dedent(&mut self) -> bool {
        let is_owed = self.owes_dedent();
        if is_owed {
            self.dedents_owed -= 1;
        }
        is_owed
    }

    /// Deals with the line breaks of the gap, up to the first that gives a token.
    pub(super) fn next_break(
        &mut self,
        bytes: &[u8],
        in_pushed_mode: bool,
        tokens: &LayoutTokens,
    ) -> Option<LineBreak> {
        while let Some(span) = first_break(bytes, self.gap.clone()) {
            self.gap.start = span.end;
            let mut outcome = tokens.blank;
            if self.brackets == 0 && !in_pushed_mode && self.end_line(span.end) {
                outcome = tokens.newline;
            }
            if let Some(outcome) = outcome {
                return Some(LineBreak { outcome, span });
            }
        }
        self.gap = 0..0;
        None
    }

    /// Ends the line, so that the next begins at `at`. Returns whether it had content.
    #[inline]
    pub(super) fn end_line(&mut self, at: usize) -> bool {
        self.line_start = at;
        self.measured = None;
        mem::take(&mut self.has_content)
    }

    /// Opens and closes blocks for the line whose first content follows `before`.
    #[inline]
    pub(super) fn begin_content(&mut self, before: &[u8], window: &Window) -> LineStart {
        self.has_content = true;
        let mut indentation = self.take_indentation(before, window);
        if mem::take(&mut self.will_outdent) {
            indentation.width = indentation.width.less_one();
        }
        let change = self.blocks.enter_line(indentation.width);
        self.dedents_owed = change.dedents;
        LineStart {
            span: indentation.span,
            level: change.level,
        }
    }

    /// Owes a dedent for each open block, as the end of the input does.
    pub(super) fn close_blocks(&mut self) {
        self.dedents_owed = self.blocks.close_all();
    }

    /// Whether the line has had content and no token is owed, so that no position here matters.
    #[cfg(feature = "alloc")]
    pub(super) fn is_at_rest(&self) -> bool {
        self.has_content && !self.has_gap() && !self.owes_dedent()
    }

    /// A copy of a layout that is at rest, which is the same wherever its line lies.
    #[cfg(feature = "alloc")]
    pub(super) fn without_positions(&self) -> Self {
        Self {
            line_start: 0,
            gap: 0..0,
            ..self.clone()
        }
    }

    /// How many indents and dedents would come before content that followed `gap`.
    #[cfg(feature = "alloc")]
    pub(super) fn block_tokens_after(
        &self,
        bytes: &[u8],
        gap: Span,
        tokens: &LayoutTokens,
    ) -> (usize, usize) {
        // If there is a token for the end of a line, that comes first and clears `has_content`.
        let is_in_line = self.brackets > 0 || (self.has_content && tokens.newline.is_some());
        // That token may be the line break just before the gap.
        let text = &bytes[gap.start.saturating_sub(1)..gap.end];
        let line_feed = text.iter().rposition(|&byte| byte == b'\n');
        let Some(line_feed) = line_feed.filter(|_| !is_in_line) else {
            return (0, 0);
        };
        let mut indentation = Indentation::starting_at(0);
        indentation.read(&text[line_feed + 1..]);
        let change = self.blocks.clone().enter_line(indentation.width);
        (usize::from(change.level == Level::Deeper), change.dedents)
    }

    /// Starts at `bytes[at]`, where another lexer has stopped.
    pub(super) fn take_over(&mut self, bytes: &[u8], at: usize, window: &Window) {
        self.line_start = at;
        if !window.begins_line(bytes, at) {
            self.measured = Some(Indentation::none_at(window.input_offset(at)));
        }
    }

    /// Gets ready for a stream to drop `lexed`, the beginning of the source. Returns how much of it
    /// may go.
    ///
    /// The start of a line that has no content yet is kept if it has at most `kept_margin` bytes,
    /// so that an indent token can show its text. Otherwise it is measured now, and goes too.
    pub(super) fn release(&mut self, lexed: &[u8], window: &Window, kept_margin: usize) -> usize {
        let mut released = lexed.len();
        if !self.has_content {
            if self.measured.is_none() && lexed.len() - self.line_start <= kept_margin {
                released = self.line_start;
            } else {
                self.measured = Some(self.take_indentation(lexed, window));
            }
        }
        self.line_start = 0;
        released
    }

    /// The indentation of the line at hand, which goes on to the end of `bytes`.
    #[inline]
    fn take_indentation(&mut self, bytes: &[u8], window: &Window) -> Indentation {
        let mut start = self.line_start;
        if start == 0 {
            start = window.mark_end(bytes).unwrap_or(0);
        }
        let mut indentation = match self.measured.take() {
            Some(measured) => measured,
            None => Indentation::starting_at(window.input_offset(start)),
        };
        indentation.read(&bytes[start..]);
        indentation
    }
}

/// The first `\n` or `\r\n` within `gap`.
#[inline]
fn first_break(bytes: &[u8], gap: Span) -> Option<Span> {
    let text = &bytes[gap.clone()];
    let line_feed = text.iter().position(|&byte| byte == b'\n')?;
    let length = if text[..line_feed].ends_with(b"\r") {
        2
    } else {
        1
    };
    let end = gap.start + line_feed + 1;
    Some(end - length..end)
}
