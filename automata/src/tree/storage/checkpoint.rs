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
    note = "derive `Clone`, `Default` and `PartialEq` for it; \
            it must be `Send`, `Sync` and `'static`"
)]
pub trait TreeExtras: Clone + Default + PartialEq + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<E: Clone + Default + PartialEq + Send + Sync + 'static> TreeExtras for E {}

/// A lexer's extras, whatever their type. They are only ever cloned and compared.
pub(crate) struct SavedExtras(AssertUnwindSafe<Box<dyn AnyExtras>>);

trait AnyExtras: Any + Send + Sync {
    fn boxed(&self) -> Box<dyn AnyExtras>;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<E: TreeExtras> AnyExtras for E {
    fn boxed(&self) -> Box<dyn AnyExtras> {
        Box::new(self.clone())
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl SavedExtras {
    pub(crate) fn of(extras: &impl TreeExtras) -> Self {
        Self(AssertUnwindSafe(extras.boxed()))
    }

    pub(crate) fn get<E: TreeExtras>(&self) -> E {
        let extras = self.as_any().downcast_ref::<E>();
        extras.expect("a tree has one lexer").clone()
    }

    fn as_any(&self) -> &dyn Any {
        &**self.0
    }
}

impl Clone for SavedExtras {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.boxed()))
    }
}

impl PartialEq for SavedExtras {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(other.as_any())
    }
}
