//! Where the labels are in the productions.

use std::ops::Range;

use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use crate::lower;

/// A label, by its position in [`Labelled::texts`].
pub(super) type LabelId = usize;

/// The labels of a grammar's nonterminals.
pub(super) struct Labelled {
    /// Each label once, in the order of the rules.
    pub(super) texts: Vec<String>,
    pub(super) of_nonterminals: Vec<Option<LabelId>>,
    /// For each production, the labelled inline rules that cover any of its symbols. The outer come
    /// after the inner.
    pub(super) inlined: Vec<Vec<(Range<usize>, LabelId)>>,
}

impl Labelled {
    pub(super) fn of(parser: &lower::Parser) -> Self {
        let mut texts = Vec::new();
        let mut numbers = Map::new();
        let mut of_nonterminals = vec![None; parser.grammar.nonterminals];
        for (rule, head) in parser.written.rules.iter().zip(&parser.written.heads) {
            let Some(label) = &rule.label else {
                continue;
            };
            let number = *numbers.get_or(&label.bytes, texts.len());
            if number == texts.len() {
                texts.push(String::from_utf8_lossy(&label.bytes).into_owned());
            }
            of_nonterminals[head.index()] = Some(number);
        }
        let mut inlined = Vec::new();
        for reduction in &parser.reductions {
            let calls = reduction.inlined.iter().filter(|it| !it.symbols.is_empty());
            let labelled = calls.filter_map(|call| {
                let label = of_nonterminals[call.head.index()]?;
                Some((call.symbols.clone(), label))
            });
            inlined.push(labelled.collect_vec());
        }
        Self {
            texts,
            of_nonterminals,
            inlined,
        }
    }
}
