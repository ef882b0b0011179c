//! Ambiguity: whether some word has two parse trees.
//!
//! Idea: the question is undecidable, so there are only partial answers. LR(1) tables without a
//! conflict prove that a grammar is unambiguous. Otherwise, each word of the language is parsed,
//! shortest first, until one has two trees.
//! Cost: exponential in the length of the words, hence the limits of length and of steps.

use super::earley::ForestParser;
use super::{ContextFree, Tree, WordLists};
use crate::workbench::work::{Limits, Refusal};

/// What is known of a grammar's ambiguity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambiguity {
    /// The grammar is ambiguous. These are two trees of the first word that has several.
    Ambiguous(Vec<Tree>),
    /// No word has two trees, for this reason.
    Unambiguous(&'static str),
    /// A limit ended the search. No word of fewer symbols than this has two trees.
    NoneBelow(usize),
}

impl ContextFree {
    /// Looks for a shortest word with two parse trees, up to the limits of length and of steps.
    ///
    /// # Errors
    /// If its Chomsky normal form or a tree outgrows the limit of size.
    pub fn ambiguity(&self, limits: Limits) -> Result<Ambiguity, Refusal> {
        if self.is_lr1() == Some(true) {
            return Ok(Ambiguity::Unambiguous("the grammar is LR(1)"));
        }
        let mut lists = WordLists::new(self, usize::MAX, limits)?;
        let parser = ForestParser::new(self);
        let mut fuel = limits.fuel();
        for length in 0..=limits.length {
            let Ok(words) = lists.of_length(length, &mut fuel) else {
                return Ok(Ambiguity::NoneBelow(length));
            };
            for word in words {
                match parser.parse(word, &mut fuel) {
                    Ok(Some(forest)) if forest.is_ambiguous() => {
                        return forest.trees(limits).map(Ambiguity::Ambiguous);
                    }
                    Ok(_) => {}
                    Err(_) => return Ok(Ambiguity::NoneBelow(length)),
                }
            }
            if lists.has_none_longer_than(length) {
                return Ok(Ambiguity::Unambiguous(
                    "the language is finite, and each word has one tree",
                ));
            }
        }
        Ok(Ambiguity::NoneBelow(limits.length + 1))
    }
}
