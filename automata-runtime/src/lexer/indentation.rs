//! Measuring a line's indentation, and comparing it with the open blocks, as Python does.

use core::cmp::Ordering;

use super::error::LexError;
use super::stack::{NESTING_DEPTH, Stack};
use crate::Span;

const TAB_STOP: usize = 8;
const FORM_FEED: u8 = 0x0C;

/// Indentation measured in two ways. Lines must compare alike in both, or the width of a tab would
/// matter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Width {
    /// A tab goes to the next multiple of `TAB_STOP`.
    columns: usize,
    /// A tab counts as one.
    characters: usize,
}

impl Width {
    /// The width without a space at its end.
    pub(super) fn less_one(self) -> Self {
        Self {
            columns: self.columns.saturating_sub(1),
            characters: self.characters.saturating_sub(1),
        }
    }

    /// The width with one more byte, if that is a blank. A form feed starts again from nothing.
    #[inline]
    fn after(self, byte: u8) -> Option<Self> {
        let step = match byte {
            b' ' => 1,
            b'\t' => TAB_STOP - self.columns % TAB_STOP,
            FORM_FEED => return Some(Self::default()),
            _ => return None,
        };
        // Only a small `usize` can overflow. It wraps, as the spans of a stream do.
        Some(Self {
            columns: self.columns.wrapping_add(step),
            characters: self.characters.wrapping_add(1),
        })
    }
}

/// The blanks at the start of a line, as far as they have been read.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Indentation {
    /// Where they are in the input.
    pub(super) span: Span,
    pub(super) width: Width,
    /// Whether something other than a blank has been seen.
    is_complete: bool,
}

impl Indentation {
    /// The indentation of a line that begins at `offset`, of which nothing has been read.
    #[inline]
    pub(super) fn starting_at(offset: usize) -> Self {
        Self {
            span: offset..offset,
            width: Width::default(),
            is_complete: false,
        }
    }

    /// No indentation, whatever follows `offset`.
    pub(super) fn none_at(offset: usize) -> Self {
        Self {
            is_complete: true,
            ..Self::starting_at(offset)
        }
    }

    /// Reads the next part of the line.
    #[inline]
    pub(super) fn read(&mut self, text: &[u8]) {
        if self.is_complete {
            return;
        }
        let mut rest = text;
        while let Some(shorter) = rest.strip_prefix(b"    ") {
            rest = shorter;
        }
        let mut blanks = text.len() - rest.len();
        self.width.columns = self.width.columns.wrapping_add(blanks);
        self.width.characters = self.width.characters.wrapping_add(blanks);
        for &byte in rest {
            let Some(width) = self.width.after(byte) else {
                self.is_complete = true;
                break;
            };
            self.width = width;
            blanks += 1;
        }
        self.span.end = self.span.end.wrapping_add(blanks);
    }
}

/// What a line's indentation does to the open blocks.
pub(super) struct Change {
    /// How many blocks it closes.
    pub(super) dedents: usize,
    pub(super) level: Level,
}

/// Where a line stands, once the blocks that it closes are gone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    /// It belongs to the innermost block, or to the top level.
    Same,
    /// It opens a block.
    Deeper,
    /// Its indentation is an error.
    Invalid(LexError),
}

/// Two lexers at one place seldom differ in a block that lies further out than this many.
const INNER_BLOCKS: usize = 8;

/// An open block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Block {
    width: Width,
    /// Whether it ends without a dedent, since a repair has deleted its indent.
    is_muted: bool,
}

/// The open blocks, whose widths grow from the outermost to the innermost. The top level, whose
/// width is 0, is not among them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Blocks(Stack<Block, NESTING_DEPTH>);

impl Blocks {
    /// Opens and closes blocks for a line of this `width`.
    #[inline]
    pub(super) fn enter_line(&mut self, width: Width) -> Change {
        let innermost = self.0.items().last().copied().unwrap_or_default();
        if innermost.width == width {
            let level = Level::Same;
            return Change { dedents: 0, level };
        }
        self.change_blocks(width)
    }

    /// The same for a line that is not aligned with the innermost block.
    fn change_blocks(&mut self, width: Width) -> Change {
        let open = self.0.items();
        let kept = open.partition_point(|block| block.width.columns <= width.columns);
        let mut dedents = dedents_for(&open[kept..]);
        let outermost_closed = open.get(kept).copied();
        let enclosing = open[..kept].last().copied().unwrap_or_default().width;
        self.0.truncate(kept);

        let order = width.columns.cmp(&enclosing.columns);
        let level = if order == Ordering::Greater
            && let Some(closed) = outermost_closed
        {
            // The line takes the place of the outermost block that it would close. So the lines
            // after it at the same width are no errors, and indents and dedents stay balanced.
            dedents -= dedents_for(&[closed]);
            let block = Block { width, ..closed };
            self.open(block, Level::Invalid(LexError::InconsistentDedent))
        } else if order != width.characters.cmp(&enclosing.characters) {
            Level::Invalid(LexError::InconsistentTabs)
        } else if order == Ordering::Greater {
            let is_muted = false;
            self.open(Block { width, is_muted }, Level::Deeper)
        } else {
            Level::Same
        };
        Change { dedents, level }
    }

    /// Opens `block` and returns `level`, unless there is no room for another block.
    fn open(&mut self, block: Block, level: Level) -> Level {
        match self.0.push(block) {
            Ok(()) => level,
            Err(error) => Level::Invalid(error),
        }
    }

    /// Closes all blocks, and returns how many dedents that takes.
    pub(super) fn close_all(&mut self) -> usize {
        let dedents = dedents_for(self.0.items());
        self.0.truncate(0);
        dedents
    }

    pub(super) fn len(&self) -> usize {
        self.0.items().len()
    }

    /// The sum of the widths of the few innermost blocks.
    pub(super) fn inner_widths(&self) -> usize {
        let inner = self.0.items().iter().rev().take(INNER_BLOCKS);
        inner.fold(0, |sum, block| sum.wrapping_add(block.width.columns))
    }

    pub(super) fn mute_innermost(&mut self) {
        if let Some(block) = self.0.items_mut().last_mut() {
            block.is_muted = true;
        }
    }
}

#[inline]
fn dedents_for(blocks: &[Block]) -> usize {
    blocks.iter().filter(|block| !block.is_muted).count()
}
