//! The kinds of character that assertions tell apart.
//!
//! Every assertion of the regex crate, such as `\b` or `(?m)^`, depends only on the kind of the
//! character before a position and the kind of the one after it.

use regex_syntax::hir::Look;

use crate::regular::Label;

/// What stands on one side of a position in a text.
///
/// The runtime has an enum with the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Neighbour {
    /// A character of none of the other kinds, such as a space.
    Other,
    /// Nothing, since the text begins or ends here.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter, a digit or `_`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Bytes that are not a whole character of UTF-8.
    Invalid,
}

impl Neighbour {
    /// All kinds, in the order of their numbers.
    pub const ALL: [Self; 7] = [
        Self::Other,
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Invalid,
    ];

    /// The kind of a character of one byte. A byte beyond ASCII counts as [`Neighbour::Other`].
    pub fn of_byte(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Self::AsciiWord,
            _ => Self::Other,
        }
    }

    fn is_word(self) -> bool {
        matches!(self, Self::AsciiWord | Self::UnicodeWord)
    }
}

/// A set of [`Neighbour`]s. As the label of a state, it says before what a match may end there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neighbours(u32);

impl Neighbours {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// The set of all kinds.
    pub const ALL: Self = Self((1 << Neighbour::ALL.len()) - 1);

    /// Reads a state's label, which has the bit of each member's number.
    ///
    /// The two lowest bits mean what they do in an [`Ending`](super::Ending).
    pub fn of(label: Option<Label>) -> Self {
        Self(label.map_or(0, |label| label.0) & Self::ALL.0)
    }

    /// The set of the kinds that pass `test`.
    pub fn matching(mut test: impl FnMut(Neighbour) -> bool) -> Self {
        let mut bits = 0;
        for neighbour in Neighbour::ALL {
            bits |= u32::from(test(neighbour)) << neighbour as u32;
        }
        Self(bits)
    }

    /// The label of a state that lets a match end before these neighbours.
    pub fn label(self) -> Option<Label> {
        (self != Self::NONE).then_some(Label(self.0))
    }

    /// Whether `neighbour` is a member.
    pub fn contains(self, neighbour: Neighbour) -> bool {
        self.0 >> neighbour as u32 & 1 != 0
    }

    /// Whether each member is also one of `other`.
    pub fn is_subset(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// Whether a character beyond ASCII must be decoded to know if it is of one of these kinds.
    pub fn needs_unicode(self) -> bool {
        let has_other = self.contains(Neighbour::Other);
        self.contains(Neighbour::UnicodeWord) != has_other
            || self.contains(Neighbour::Invalid) != has_other
    }
}

/// Whether `look` holds between two neighbours, as the regex crate defines it.
pub(super) fn holds(look: Look, before: Neighbour, after: Neighbour) -> bool {
    use Neighbour::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed};
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        // No line begins or ends in the middle of `\r\n`.
        Look::StartCRLF => {
            matches!(before, Edge | LineFeed) || (before == CarriageReturn && after != LineFeed)
        }
        Look::EndCRLF => {
            matches!(after, Edge | CarriageReturn)
                || (after == LineFeed && before != CarriageReturn)
        }
        Look::WordAscii => (before == AsciiWord) != (after == AsciiWord),
        Look::WordAsciiNegate => (before == AsciiWord) == (after == AsciiWord),
        Look::WordStartAscii => before != AsciiWord && after == AsciiWord,
        Look::WordEndAscii => before == AsciiWord && after != AsciiWord,
        Look::WordStartHalfAscii => before != AsciiWord,
        Look::WordEndHalfAscii => after != AsciiWord,
        Look::WordUnicode => before.is_word() != after.is_word(),
        Look::WordStartUnicode => !before.is_word() && after.is_word(),
        Look::WordEndUnicode => before.is_word() && !after.is_word(),
        // These three would otherwise hold in the middle of a character.
        Look::WordUnicodeNegate => {
            before != Invalid && after != Invalid && before.is_word() == after.is_word()
        }
        Look::WordStartHalfUnicode => before != Invalid && !before.is_word(),
        Look::WordEndHalfUnicode => after != Invalid && !after.is_word(),
    }
}
