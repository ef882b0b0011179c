//! The numbers of a DFA's states.

/// The state from which nothing is accepted. Every byte leads from it to itself.
pub const DEAD: u32 = 0;
