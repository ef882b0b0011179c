//! The trait that `#[automaton(tree)]` implements for a parser module.

use super::chain_cache::ChainCache;
use crate::lexer::{Lex, Lexicon};
use crate::lr::Production;
use crate::parser::Grammar;
use crate::tree::kind::Kind;

/// What a grammar makes of its productions and skips in a tree. Its builder is never called.
///
/// Kinds are numbers below 16384. A token's is that of its terminal. The number of `error` is the
/// kind of error nodes, that of the end of the input is the kind of text that no rule matches, and
/// the next is that of white space.
pub trait TreeGrammar<'s>: Grammar<'s, Token: Lex<'s>> {
    /// The enum of those kinds.
    type Kind: Kind;

    /// The kind of the node that `production` makes. Without one, its children go to the node
    /// around it.
    fn node(production: Production) -> Option<u16>;

    /// The positions of the symbols of `production` whose children get marks, each with its bits.
    /// A child that has the bit `0x8000` gets no more.
    fn marks(production: Production) -> &'static [(u32, u16)];

    /// The kind of a match with this outcome of the lexer, if its action skips it.
    fn skip_kind(outcome: u32) -> u16;

    /// Whether two values of the lexer's extras are known to be equal. If their type lacks
    /// `PartialEq`, none are, and so an edit parses on to the end of the text.
    fn are_equal(first: &ExtrasOf<'s, Self>, second: &ExtrasOf<'s, Self>) -> bool;

    /// The cache that all its parsers share, if it has one.
    #[inline(always)]
    fn chain_cache() -> Option<ChainCache> {
        None
    }
}

/// The extras of the lexer of the grammar `G`.
pub type ExtrasOf<'s, G> = <<G as Grammar<'s>>::Token as Lexicon<'s>>::Extras;
