//! The plan of a grammar's syntax trees: their kinds, which production makes which node, and how
//! the typed view finds a labelled child.
//!
//! | file | step |
//! |---|---|
//! | `kinds.rs` | names and numbers the kinds, and says which alternatives make nodes |
//! | `places.rs` | gives each symbol of each production the labels that stand around it |
//! | `choices.rs` | makes an enum of each plain choice |
//! | `children.rs` | finds out which children of a node can have a label, and how many |
//! | `marks.rs` | gives bits to the labels that the kinds of the children do not reveal |
//! | `view.rs` | gives each label a method with a type |
//!
//! A production that makes no node is *transparent*: what its symbols contribute become children of
//! the nearest node around it.

mod children;
mod choices;
mod kinds;
mod marks;
mod places;
mod view;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::Grammar;
pub(crate) use choices::{ChoiceType, Type};
use kinds::Kinds;
pub(crate) use kinds::{Kind, KindId, Origin};
use marks::Marks;
use places::Places;
pub(crate) use view::{Accessor, NodeType, View};

/// What the trees of a grammar look like, in the numbers that the runtime uses.
pub(crate) struct Tree {
    /// The kinds: one for each variant, then errors, unknown text, the skips and the nodes.
    pub(crate) kinds: Vec<Kind>,
    /// The default kind of skip. The other kinds of skip follow it.
    pub(crate) first_skip: KindId,
    /// For each production, the kind of the node that it makes.
    pub(crate) nodes: Vec<Option<KindId>>,
    /// For each production, the positions whose children get bits, with those bits.
    pub(crate) marks: Vec<Vec<(u32, u16)>>,
    /// For each start symbol, the kind of its root.
    pub(crate) roots: Vec<KindId>,
    pub(crate) view: View,
}

impl Tree {
    /// Plans the trees of `grammar`, which must have been expanded.
    pub(crate) fn of(grammar: &Grammar, tokens: &TokenSet, diagnostics: &mut Diagnostics) -> Self {
        let kinds = Kinds::of(grammar, tokens, diagnostics);
        let places = Places::of(grammar, &kinds, diagnostics);
        let choices = choices::all(grammar, &kinds, &places);
        let labelled = children::all(grammar, &kinds, &places, &choices);
        let marks = Marks::of(grammar, &kinds, &places, &labelled, diagnostics);
        let view = View::of(grammar, &kinds, &places, choices, &labelled, &marks);
        let productions = grammar.productions.iter();
        Self {
            nodes: productions
                .map(|it| kinds.node_of(it.alternative))
                .collect_vec(),
            kinds: kinds.list,
            first_skip: kinds.first_skip,
            marks: marks.by_production,
            roots: kinds.roots,
            view,
        }
    }

    /// Whether the production at this position makes a node or sets a mark.
    pub(crate) fn is_shaped_by(&self, production: usize) -> bool {
        self.nodes[production].is_some() || !self.marks[production].is_empty()
    }
}
