//! The settings under which a pattern is read.

/// How deep groups, classes and repetitions may nest.
///
/// The walks over a pattern are recursive, and this limit is what keeps them on the stack.
pub const NEST_LIMIT: u32 = 250;

/// How a pattern is read. Start from the default, and set the fields that should differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Which letters match each other.
    pub case: Case,
    /// Whether the flag `u` starts out set. The default is `true`.
    pub unicode: bool,
    /// Whether the pattern may match bytes that are not UTF-8. The default is `false`.
    pub bytes: bool,
    /// Whether `^` and `$` are allowed without the flag `m`. The default is `true`.
    pub anchors: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            case: Case::Exact,
            unicode: true,
            bytes: false,
            anchors: true,
        }
    }
}

/// Which letters match each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Case {
    /// A letter matches only itself.
    #[default]
    Exact,
    /// Unicode's simple case folding, as under `(?i)`. So `s` matches `S`, and also `ſ`.
    Ignore,
    /// The letters `a` to `z` match `A` to `Z`. Any other letter matches only itself.
    IgnoreAscii,
}
