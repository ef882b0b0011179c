//! How large blocks get. That affects speed and memory, but never the tree that users see.

/// The sizes are kept with each tree, so that tests can shrink them and make rare paths common.
#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    /// A block mostly has between one and two times this many bytes of text.
    ///
    /// An edit parses at least one block again and visits all the others, so both should be cheap.
    pub(crate) block: usize,
    /// The longest text that is parsed.
    pub(crate) longest_text: usize,
}

impl Sizes {
    pub(crate) const USUAL: Self = Self {
        block: 2048,
        // A gibibyte, or whatever a slice can hold if that is less.
        longest_text: if usize::BITS < 32 {
            usize::MAX / 2
        } else {
            1 << (30 % usize::BITS)
        },
    };

    /// A block with this many bytes or entries is ended even where no checkpoint can be set.
    ///
    /// A block can get twice as many entries as this, and their indexes must fit into a `u16`.
    #[inline]
    pub(crate) fn full_block(self) -> usize {
        4 * self.block
    }

    /// The same sizes, with blocks of another size.
    #[inline]
    pub(crate) fn with_block(self, bytes: usize) -> Self {
        Self {
            block: bytes.clamp(1, Self::USUAL.block),
            ..self
        }
    }
}
