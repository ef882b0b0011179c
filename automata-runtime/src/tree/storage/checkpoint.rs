//! The state of a parser between two tokens, apart from its stack.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::AssertUnwindSafe;

use super::splice::Splice;
use crate::lexer::Bookmark;
use crate::parser::Boundary;

/// Two parsers with equal checkpoints and equal stacks make the same of the same text.
#[derive(Clone, PartialEq)]
pub(crate) struct Checkpoint {
    /// Where the latest token ends.
    pub(crate) position: usize,
    /// Whether a repair has just ended, so that no other may reach back past this place.
    pub(crate) is_floor: bool,
    /// It counts from `position`.
    pub(crate) boundary: Boundary,
    /// The lexer's modes and layout, if it has any.
    pub(crate) bookmark: Option<Box<Bookmark>>,
    pub(crate) extras: SavedExtras,
}

impl Checkpoint {
    /// Moves it along with the text. Returns `false` if the edit has changed text that it names.
    #[inline]
    pub(crate) fn follow(&mut self, splice: Splice) -> bool {
        if self.position <= splice.start {
            return true;
        }
        if self.position <= splice.old_end {
            return false;
        }
        self.position = splice.shift(self.position);
        match &mut self.bookmark {
            Some(bookmark) => bookmark.move_spans(&|span| splice.follow(span)),
            None => true,
        }
    }
}

/// What a tree needs of a lexer's extras, since it keeps a copy of them with each block.
#[diagnostic::on_unimplemented(
    message = "a tree keeps copies of the lexer's extras, and `{Self}` does not allow that",
    note = "derive `Clone` and `Default` for it; it must be `Send`, `Sync` and `'static`"
)]
pub trait TreeExtras: Clone + Default + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<E: Clone + Default + Send + Sync + 'static> TreeExtras for E {}

/// A lexer's extras, whatever their type. They are only ever cloned and compared.
pub(crate) struct SavedExtras {
    value: AssertUnwindSafe<Box<dyn AnyExtras>>,
    /// It comes from generated code, since only that can tell whether the type has `PartialEq`.
    are_equal: fn(&Self, &Self) -> bool,
}

trait AnyExtras: Any + Send + Sync {
    fn boxed(&self) -> Box<dyn AnyExtras>;
}

impl<E: TreeExtras> AnyExtras for E {
    fn boxed(&self) -> Box<dyn AnyExtras> {
        Box::new(self.clone())
    }
}

impl SavedExtras {
    pub(crate) fn new(extras: &impl TreeExtras, are_equal: fn(&Self, &Self) -> bool) -> Self {
        Self {
            value: AssertUnwindSafe(extras.boxed()),
            are_equal,
        }
    }

    pub(crate) fn get<E: TreeExtras>(&self) -> &E {
        let extras: &dyn Any = &**self.value;
        extras.downcast_ref().expect("a tree has one lexer")
    }
}

impl Clone for SavedExtras {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            value: AssertUnwindSafe(AnyExtras::boxed(&**self.value)),
            are_equal: self.are_equal,
        }
    }
}

impl PartialEq for SavedExtras {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.are_equal)(self, other)
    }
}
