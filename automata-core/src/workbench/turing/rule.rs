//! The rules of a Turing machine.

use crate::workbench::words::Symbol;

/// A rule of a [`TuringMachine`](super::TuringMachine).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The state before the step.
    pub from: u32,
    /// The state after the step.
    pub to: u32,
    /// What each head does.
    pub actions: Vec<Action>,
}

/// What one head does in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// What the head must see.
    pub read: Read,
    /// What it writes. `None` leaves the cell as it is.
    pub write: Option<Symbol>,
    /// Where it goes then.
    pub direction: Direction,
}

/// What a head must see for a rule to fit.
///
/// The three kinds have a *vagueness* of 0, 1 and 2, in this order, and a rule's vagueness is the
/// sum over its heads. Of the rules that fit, only the least vague ones apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Read {
    /// This symbol.
    Is(Symbol),
    /// Any symbol but this one.
    Not(Symbol),
    /// Any symbol.
    Any,
}

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
    /// One row up, on a grid.
    Up,
    /// One row down, on a grid.
    Down,
}

/// An action without wildcards.
#[derive(Clone, Copy)]
pub(crate) struct PlainAction {
    pub(crate) read: Symbol,
    pub(crate) write: Symbol,
    pub(crate) direction: Direction,
}

impl Direction {
    /// Returns the direction as files write it: `L`, `R`, `S`, `U` or `D`.
    pub fn letter(self) -> &'static str {
        match self {
            Self::Left => "L",
            Self::Right => "R",
            Self::Stay => "S",
            Self::Up => "U",
            Self::Down => "D",
        }
    }
}

impl Read {
    pub(super) fn fits(self, symbol: Symbol) -> bool {
        match self {
            Self::Is(wanted) => symbol == wanted,
            Self::Not(unwanted) => symbol != unwanted,
            Self::Any => true,
        }
    }

    fn vagueness(self) -> usize {
        match self {
            Self::Is(_) => 0,
            Self::Not(_) => 1,
            Self::Any => 2,
        }
    }
}

impl Rule {
    /// Whether some head reads or writes anything other than one given symbol.
    pub fn has_wildcard(&self) -> bool {
        self.vagueness() > 0 || self.actions.iter().any(|action| action.write.is_none())
    }

    pub(super) fn vagueness(&self) -> usize {
        let reads = self.actions.iter().map(|action| action.read);
        reads.map(Read::vagueness).sum()
    }

    /// Whether the rule fits when the heads see these symbols.
    pub(super) fn fits(&self, seen: &[Symbol]) -> bool {
        std::iter::zip(&self.actions, seen).all(|(action, &symbol)| action.read.fits(symbol))
    }

    /// Returns what `head` does. The rule must have no wildcard.
    pub(crate) fn plain_action(&self, head: usize) -> PlainAction {
        match self.actions[head] {
            Action {
                read: Read::Is(read),
                write: Some(write),
                direction,
            } => PlainAction {
                read,
                write,
                direction,
            },
            _ => unreachable!("wildcards were written out"),
        }
    }
}
