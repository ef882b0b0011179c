//! What a parser must know to word its syntax errors with labels.
//!
//! At run time, an error finds all the states that the input so far can lead to with no further
//! token. Here we work out what the kernel items of each state say about that: which labels can
//! begin, which terminals only extend something, and which brackets are open.
//!
//! | file | job |
//! |---|---|
//! | `labelled.rs` | where the labels are, once inline rules have been written out |
//! | `beginnings.rs` | the highest labelled nonterminals that the rest of an item can begin with |
//! | `extensions.rs` | the items that make a complete labelled nonterminal longer |
//! | `brackets.rs` | the pairs of an opener and a closer |
//! | `facts.rs` | all that together, for each state |
//! | `packing.rs` | the facts as bytes |
//! | `terminal_names.rs` | what errors call each terminal |

mod beginnings;
mod brackets;
mod extensions;
mod facts;
mod labelled;
mod packing;
mod terminal_names;

use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::context_free::First;
use automata_core_grammars::vectors::PushAll;

use crate::lower;
use beginnings::Beginnings;
pub(super) use brackets::closers;
use facts::FactFinder;
use labelled::Labelled;
pub(crate) use packing::PackedFacts;
pub(super) use packing::write_number;
pub(crate) use terminal_names::TerminalNames;

/// The plan of the runtime's `Labels`.
pub(crate) struct Labels {
    /// The labels of nonterminals, and then "more of the …" for each.
    pub(crate) phrases: Vec<String>,
    /// Each labelled nonterminal in order, with the phrase for more of it.
    pub(crate) summaries: Vec<(u32, u32)>,
    /// For each label, those that it can begin with, and that cannot begin with it.
    pub(crate) lower: Vec<Vec<usize>>,
    /// The terminals that are openers in some production.
    pub(crate) openers: Vec<u32>,
    pub(crate) packed: PackedFacts,
}

impl Labels {
    /// Returns `None` for a grammar without labels or without tables. `origins` has the core's
    /// number for each of the runtime's states.
    pub(crate) fn of(
        parser: &lower::Parser,
        tokens: &TokenSet,
        origins: &[Option<usize>],
    ) -> Option<Self> {
        let tables = parser.tables.as_ref()?;
        let has_labels = tokens.kinds.iter().any(|kind| kind.label.is_some())
            || parser.written.rules.iter().any(|rule| rule.label.is_some());
        if !has_labels {
            return None;
        }
        let labelled = Labelled::of(parser);
        let first = First::of(&parser.grammar);
        let beginnings = Beginnings::new(&parser.grammar, &first, &labelled);
        let lower = beginnings.lower_labels();
        let finder = FactFinder::new(&parser.grammar, &first, &labelled, beginnings, tokens);
        let mut packed = PackedFacts::new(parser.grammar.terminals + 1);
        for &origin in origins {
            let kernel = origin.into_iter().flat_map(|state| tables.kernel(state));
            packed.add_state(&finder.facts(kernel));
        }
        let mut summaries = Vec::new();
        for (nonterminal, label) in (0..).zip(&labelled.of_nonterminals) {
            if let Some(label) = label {
                summaries.push((nonterminal, (labelled.texts.len() + label) as u32));
            }
        }
        let mut phrases = labelled.texts.clone();
        phrases.push_all(labelled.texts.iter().map(|label| more_of(label)));
        Some(Self {
            phrases,
            summaries,
            lower,
            openers: finder.openers(),
            packed,
        })
    }
}

/// "more of the expression" for the label "an expression".
fn more_of(label: &str) -> String {
    let mut articles = ["a ", "an ", "the "].into_iter();
    let noun = articles.find_map(|article| label.strip_prefix(article));
    format!("more of the {}", noun.unwrap_or(label))
}
