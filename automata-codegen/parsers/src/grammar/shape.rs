//! What a rule says about syntax trees.

use automata_codegen_syntax::Ident;

/// The options that say what becomes of a rule in a tree.
#[derive(Clone)]
pub(crate) enum Shape {
    /// `hidden`: it makes no node.
    Hidden,
    /// `node = Name`: it makes a node of this kind.
    Node(Ident),
}

/// What trees need to know of a rule beyond its terms.
#[derive(Clone, Default)]
pub(crate) struct TreeFacts {
    /// The shape that stands on the alternative itself, or in its `#[rule]`.
    pub(crate) own_shape: Option<Shape>,
    /// The shape that stands before the nonterminal's name.
    pub(crate) head_shape: Option<Shape>,
    /// Whether it was declared beside other alternatives, which `#[cfg]` may have left out.
    pub(crate) has_siblings: bool,
    /// Whether its nonterminal is a plain choice: one whose alternatives are single symbols.
    pub(crate) is_in_choice: bool,
    /// Whether it has an action, which may use its labels.
    pub(crate) has_action: bool,
    /// The doc comments on the alternative.
    pub(crate) own_docs: Vec<String>,
    /// The doc comments on the nonterminal.
    pub(crate) head_docs: Vec<String>,
    /// Each branch as documentation shows it. There are none without the option `tree`.
    pub(crate) spelling: Vec<String>,
}

impl TreeFacts {
    /// The shape that counts, if any is given.
    pub(crate) fn shape(&self) -> Option<&Shape> {
        self.own_shape.as_ref().or(self.head_shape.as_ref())
    }
}
