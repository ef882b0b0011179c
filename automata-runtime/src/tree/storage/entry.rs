//! A token or a node as a block stores it, in eight bytes.

/// The number of a kind, and in the two highest bits what sort of element has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Tag(u16);

impl Tag {
    const TRIVIA: u16 = 1 << 14;
    const MISSING: u16 = 2 << 14;
    const NODE: u16 = 3 << 14;
    const SORT: u16 = 3 << 14;

    #[inline(always)]
    pub(crate) fn token(kind: u16) -> Self {
        Self(kind)
    }

    #[inline(always)]
    pub(crate) fn trivia(kind: u16) -> Self {
        Self(kind | Self::TRIVIA)
    }

    #[inline]
    pub(crate) fn missing(kind: u16) -> Self {
        Self(kind | Self::MISSING)
    }

    #[inline(always)]
    pub(crate) fn node(kind: u16) -> Self {
        Self(kind | Self::NODE)
    }

    #[inline]
    pub(crate) fn kind(self) -> u16 {
        self.0 & !Self::SORT
    }

    #[inline]
    pub(crate) fn is_trivia(self) -> bool {
        self.0 & Self::SORT == Self::TRIVIA
    }

    #[inline]
    pub(crate) fn is_missing(self) -> bool {
        self.0 & Self::SORT == Self::MISSING
    }

    #[inline(always)]
    pub(crate) fn is_node(self) -> bool {
        self.0 >= Self::NODE
    }
}

/// Bits by which the typed view tells children apart where their kinds cannot.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Marks(pub(crate) u16);

impl Marks {
    /// A child with this bit takes no more marks from the rules around it.
    const SEALED: u16 = 1 << 15;

    #[inline(always)]
    pub(crate) fn add(&mut self, outer: Self) {
        let is_sealed = self.0 & Self::SEALED != 0;
        self.0 |= core::hint::select_unpredictable(is_sealed, 0, outer.0);
    }
}

/// A token or a node. The entries of a block are in postorder, so a node follows its last child.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) tag: Tag,
    pub(crate) marks: Marks,
    /// The index of the parent, if that is in the same block. It is then greater than the entry's
    /// own index. Otherwise this is the index of the entry's first token, which is not greater.
    pub(crate) link: u16,
    /// For a token, where it ends in the block's text. For a node, the index of its first token.
    pub(crate) value: u16,
}

impl Entry {
    /// The `value` of a token that ends too far off to say where. It is the last in its block.
    pub(crate) const TO_END_OF_BLOCK: u16 = u16::MAX;
}
