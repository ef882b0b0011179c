//! The option `--code`, which `encode`, `decode` and `universal` share.

use automata_core::turing::Code;

/// The values of `--code`.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum CodeName {
    /// Each number is zeros and a one, and the symbols of the word are numbers too
    #[default]
    Terminators,
    /// Hopcroft and Ullman's: 111 around the rules and 11 between them, then the word. Also `111`
    #[value(aliases = ["111", "hopcroft-ullman", "hopcroft"])]
    Separators,
}

impl From<CodeName> for Code {
    fn from(name: CodeName) -> Self {
        match name {
            CodeName::Terminators => Self::Terminators,
            CodeName::Separators => Self::Separators,
        }
    }
}
