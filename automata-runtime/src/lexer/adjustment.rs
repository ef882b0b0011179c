//! What a repair can do to a lexer, so that an inserted token has its effect and a deleted one
//! none.

#![allow(
    unreachable_pub,
    reason = "public traits name these, which older compilers overlook"
)]

/// A change to a lexer's state that no text has caused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adjustment {
    /// Enter this mode.
    Push(u32),
    /// Return to the mode below.
    Pop,
    /// Replace the mode on top by this one.
    Switch(u32),
    /// Open a bracket of the layout.
    OpenBracket,
    /// Close one.
    CloseBracket,
    /// Let the innermost block end without a dedent, since its indent was deleted.
    MuteBlock,
    /// Take the next line to be indented by one blank less.
    Outdent,
    /// Forget the gap before the token that was just deleted, since another takes its place.
    CloseGap,
}

/// What lexing some token in some mode does to the lexer.
#[derive(Debug)]
pub struct Effect {
    /// The position of the token's variant in its enum.
    pub kind: u32,
    /// The number of the mode.
    pub mode: u32,
    /// What it does.
    pub adjustment: Adjustment,
}

/// How many modes, brackets and blocks a lexer has open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nesting {
    pub(super) mode: u32,
    pub(super) pushes: usize,
    pub(super) brackets: usize,
    /// The open blocks, and those whose dedents are owed.
    pub(super) blocks: usize,
    /// The sum of the widths of the few innermost blocks.
    pub(super) widths: usize,
    pub(super) will_outdent: bool,
}

#[cfg(feature = "alloc")]
impl Nesting {
    pub(crate) fn pushes(self) -> usize {
        self.pushes
    }

    pub(crate) fn will_outdent(self) -> bool {
        self.will_outdent
    }

    /// What takes a lexer back to `before`, if one token has led from there to this.
    pub(crate) fn undoing(self, before: Self) -> Option<Adjustment> {
        if self.pushes > before.pushes {
            Some(Adjustment::Pop)
        } else if self.pushes < before.pushes {
            Some(Adjustment::Push(before.mode))
        } else if self.mode != before.mode {
            Some(Adjustment::Switch(before.mode))
        } else if self.brackets > before.brackets {
            Some(Adjustment::CloseBracket)
        } else if self.brackets < before.brackets {
            Some(Adjustment::OpenBracket)
        } else if self.blocks > before.blocks {
            Some(Adjustment::MuteBlock)
        } else {
            None
        }
    }
}
