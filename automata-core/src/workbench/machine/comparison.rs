//! The answer to whether two machines agree.

use crate::workbench::words::{Alphabet, Symbol};

/// The result of comparing two machines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// What was asked holds for every word.
    Holds,
    /// It does not hold, as this word shows.
    Different(Witness),
    /// It holds for every word that is shorter than this. A limit ended the search before a longer
    /// word was found on which it fails.
    HoldsBelow(usize),
}

/// The first word on which two machines are known to differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The word, as it would be typed. The empty word is the empty string.
    pub word: String,
    /// Whether it is the first machine that accepts the word, and not the second. This is `None`
    /// for machines that write different outputs.
    pub in_first: Option<bool>,
}

impl Comparison {
    pub(super) fn different(alphabet: &Alphabet, word: &[Symbol], in_first: Option<bool>) -> Self {
        let word = alphabet.spell(word);
        Self::Different(Witness { word, in_first })
    }
}
