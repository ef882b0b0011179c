//! Membership in a context-free language: Earley's chart with its shortcuts, and no trees.

use super::chart::{Cause, Chart, Purpose};
use super::dotted_rules::{Dot, DottedRules};
use super::item_set::Insertion;
use crate::kernel::context_free::First;
use crate::workbench::grammar::context_free::Nullable;
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// The steps that each item of the chart costs.
const ITEM_PRICE: usize = 2;

impl ContextFree {
    /// Decides whether the grammar derives `word`, by Earley's algorithm.
    ///
    /// The answer is [`Verdict::Undecided`] only if the work outgrows a hundred times the limit of
    /// steps, which takes a long word and an ambiguous or very large grammar.
    pub fn accepts(&self, word: &[Symbol], limits: Limits) -> Verdict {
        let recognizer = Recognizer::new(self);
        recognizer.accepts(word, &mut limits.ample_fuel()).into()
    }
}

/// A grammar that is prepared for deciding many words.
pub(crate) struct Recognizer {
    rules: DottedRules,
    nullable: Nullable,
    /// The FIRST sets, which save useless predictions. A huge grammar does without them.
    first: Option<First>,
}

impl Recognizer {
    pub(crate) fn new(grammar: &ContextFree) -> Self {
        let useful = grammar.without_useless(&mut Steps::off());
        let (mut numbered, symbols) = useful.numbered();
        let first = useful
            .has_small_lookahead_sets()
            .then(|| First::of(&numbered));
        if let Some(first) = &first {
            // If `E` derives only ε, then `S -> a S E` is right-recursive, but the chart would not
            // see the chain of completions behind the `E`. So such symbols are left out.
            let derives_only_epsilon: Vec<bool> = (0..numbered.nonterminals)
                .map(|nonterminal| first.set(nonterminal).is_empty())
                .collect();
            for rule in &mut numbered.productions {
                rule.body.retain(|&item| match item {
                    Item::Terminal(_) => true,
                    Item::Nonterminal(number) => !derives_only_epsilon[number as usize],
                });
            }
        }
        Self {
            rules: DottedRules::new(&numbered, symbols),
            nullable: useful.nullable(),
            first,
        }
    }

    pub(crate) fn accepts(&self, word: &[Symbol], fuel: &mut Fuel) -> Result<bool, Refusal> {
        let last_set = Chart::fill(&self.rules, &mut Recognition(self), word, fuel)?;
        Ok(last_set.is_some())
    }
}

/// The purpose of finding out only whether a word is derived.
struct Recognition<'a>(&'a Recognizer);

impl Purpose for Recognition<'_> {
    type Node = ();

    const TAKES_SHORTCUTS: bool = true;

    fn may_predict(&self, nonterminal: u32, lookahead: usize) -> bool {
        match &self.0.first {
            Some(first) => first.set(nonterminal as usize).contains(lookahead),
            None => true,
        }
    }

    fn skips(&self, nonterminal: u32) -> bool {
        self.0.nullable.contains(Item::Nonterminal(nonterminal))
    }

    fn node(&self, _number: u32) {}

    #[inline]
    fn record(
        &mut self,
        _dot: Dot,
        insertion: Insertion,
        _cause: Cause<()>,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal> {
        match insertion {
            Insertion::New(_) => fuel.spend(ITEM_PRICE),
            // The completion that made it again has paid for that.
            Insertion::Repeated(_) => Ok(()),
        }
    }
}
