//! For parsers whose rules or tokens lie outside their modules.

/// The type of one field of a shared enum of tokens, for parsers that have no name for that type.
///
/// `KEY` is made from the variant's name and the field's position.
pub trait TokenField<const KEY: u64> {
    /// The field's type.
    type Type;
}

/// The placeholder of one variant of a shared enum of tokens. `KEY` is made from its name.
pub trait TokenPlaceholder<const KEY: u64> {
    /// The token that a repair inserts.
    fn placeholder() -> Self;
}
