//! What repairs need to know about a grammar, beyond its actions and gotos.

/// The tables that guide repairs. They are never needed for a repair to be right.
#[derive(Debug)]
pub struct RepairTables {
    /// For each terminal, the number of its class: a separator, a closer, a name, a sign, a
    /// keyword, a literal, or a token that has no pattern.
    pub classes: &'static [u8],
    /// For each production, which of its symbols may begin lines that are aligned with the first:
    /// 0 for none, 1 for all since it extends a list, and 2 for the second. That is 4 more if
    /// its head is a *clause*, which begins with one of a few keywords.
    pub alignments: &'static [u8],
    /// For each state, where its exits begin, in four bytes with the lowest first.
    pub offsets: &'static [u8],
    /// Lists of the kernel items that are quickest to complete. Each list is its length, and then
    /// four numbers for each item, all in LEB128:
    ///
    /// 1. The item's head plus 1, or 0 if the input may end after the item.
    /// 2. The position of its dot.
    /// 3. The least weight of the terminals that complete it, plus 1, or 0 if none do.
    /// 4. The same, of only those terminals that have no value or a placeholder.
    pub exits: &'static [u8],
}

impl RepairTables {
    /// No tables at all.
    pub const EMPTY: Self = Self {
        classes: &[],
        alignments: &[],
        offsets: &[],
        exits: &[],
    };
}
