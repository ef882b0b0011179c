//! A token or a node as a block stores it, in eight bytes.

/// The number of a kind, and in the two highest bits what sort of element has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tag(u16);

impl Tag {
    const TRIVIA: u16 = 1 << 14;
    const MISSING: u16 = 2 << 14;
    const NODE: u16 = 3 << 14;
    const SORT: u16 = 3 << 14;

    #[inline(always)]
    pub(super) fn token(kind: u16) -> Self {
        Self(kind)
    }

    #[inline(always)]
    pub(super) fn trivia(kind: u16) -> Self {
        Self(kind | Self::TRIVIA)
    }

    pub(super) fn missing(kind: u16) -> Self {
        Self(kind | Self::MISSING)
    }

    #[inline(always)]
    pub(super) fn node(kind: u16) -> Self {
        Self(kind | Self::NODE)
    }

    #[inline]
    pub(super) fn kind(self) -> u16 {
        self.0 & !Self::SORT
    }

    #[inline]
    pub(super) fn is_trivia(self) -> bool {
        self.0 & Self::SORT == Self::TRIVIA
    }

    #[inline]
    pub(super) fn is_missing(self) -> bool {
        self.0 & Self::SORT == Self::MISSING
    }

    #[inline(always)]
    pub(super) fn is_node(self) -> bool {
        self.0 >= Self::NODE
    }
}

/// Bits by which the typed view tells children apart where their kinds cannot.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks(pub(super) u16);

impl Marks {
    /// A child with this bit takes no more marks from the rules around it.
    const SEALED: u16 = 1 << 15;

    #[inline(always)]
    pub(super) fn add(&mut self, outer: Self) {
        if self.0 & Self::SEALED == 0 {
            self.0 |= outer.0;
        }
    }
}

/// A token or a node. The entries of a block are in postorder, so a node follows its last child.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) tag: Tag,
    pub(super) marks: Marks,
    /// The index of the parent, if that is in the same block. It is then greater than the entry's
    /// own index. Otherwise this is the index of the entry's first token, which is not greater.
    pub(super) link: u16,
    /// For a token, where it ends in the block's text. For a node, the index of its first token.
    pub(super) value: u16,
}

impl Entry {
    /// The `value` of a token that ends too far off to say where. It is the last in its block.
    pub(super) const TO_END_OF_BLOCK: u16 = u16::MAX;
}
