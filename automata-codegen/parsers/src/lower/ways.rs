//! The ways to write a term out as plain symbols, and the limits on how many there may be.

use automata_codegen_syntax::Span;

use crate::grammar::{AlternativeId, Choice, NonterminalId, Symbol};

/// The most productions that inlining may make of one alternative.
const WAYS_LIMIT: usize = 4096;
/// The most symbols that one of those productions may have, and the most inlined rules.
const LENGTH_LIMIT: usize = 1024;

/// One way to write terms out. Its fields are those of the production that it will be part of.
#[derive(Clone, Default)]
pub(super) struct Way {
    pub(super) symbols: Vec<Symbol>,
    pub(super) choices: Vec<Choice>,
    pub(super) inlined: Vec<AlternativeId>,
}

/// All the ways to write some terms out.
///
/// The limits hold only where something is inlined. Other terms cannot multiply without bound,
/// since `expand` encloses them in helpers.
#[derive(Clone, Default)]
pub(super) struct Ways {
    pub(super) list: Vec<Way>,
    /// The last use of an inline nonterminal among the terms, if there is one.
    pub(super) inline_use: Option<InlineUse>,
}

/// A place where an inline nonterminal is used.
#[derive(Clone, Copy)]
pub(super) struct InlineUse {
    pub(super) nonterminal: NonterminalId,
    pub(super) span: Span,
}

/// Inlining has outgrown a limit.
pub(super) struct Explosion {
    /// The use at which that happened.
    pub(super) culprit: InlineUse,
    pub(super) limit: usize,
    /// What the limit counts.
    pub(super) unit: &'static str,
}

impl Way {
    fn append(&mut self, other: &Self) {
        self.symbols.extend_from_slice(&other.symbols);
        self.choices.extend_from_slice(&other.choices);
        self.inlined.extend_from_slice(&other.inlined);
    }
}

impl Ways {
    /// The one way to write no terms.
    pub(super) fn empty() -> Self {
        Self::single(Vec::new())
    }

    /// The one way to write these symbols.
    pub(super) fn single(symbols: Vec<Symbol>) -> Self {
        let way = Way {
            symbols,
            ..Way::default()
        };
        Self {
            list: vec![way],
            inline_use: None,
        }
    }

    /// The same ways, as those that follow from `choice`.
    pub(super) fn after(mut self, choice: Choice) -> Self {
        for way in &mut self.list {
            way.choices.insert(0, choice);
            if let Choice::Inlined(alternative) = choice {
                way.inlined.push(alternative);
            }
        }
        self
    }

    /// These ways, and then those of `other`.
    pub(super) fn or(mut self, mut other: Self) -> Result<Self, Explosion> {
        self.inline_use = other.inline_use.or(self.inline_use);
        self.check(
            self.list.len() + other.list.len(),
            WAYS_LIMIT,
            "productions",
        )?;
        self.list.append(&mut other.list);
        Ok(self)
    }

    /// Each of these ways, followed by each way of `next`.
    pub(super) fn then(mut self, next: &Self) -> Result<Self, Explosion> {
        self.inline_use = next.inline_use.or(self.inline_use);
        if self.inline_use.is_some() {
            self.check_product(next)?;
        }
        // Most terms have one way, and then nothing needs to be copied.
        if let [only] = next.list.as_slice() {
            for way in &mut self.list {
                way.append(only);
            }
            return Ok(self);
        }
        for first in std::mem::take(&mut self.list) {
            for second in &next.list {
                let mut way = first.clone();
                way.append(second);
                self.list.push(way);
            }
        }
        Ok(self)
    }

    /// Fails before the work is done, if the product with `next` would be too large.
    fn check_product(&self, next: &Self) -> Result<(), Explosion> {
        let count = self.list.len().saturating_mul(next.list.len());
        self.check(count, WAYS_LIMIT, "productions")?;
        let longest = |size: fn(&Way) -> usize| self.largest(size) + next.largest(size);
        let symbols = longest(|way| way.symbols.len());
        self.check(symbols, LENGTH_LIMIT, "symbols in one production")?;
        let rules = longest(|way| way.inlined.len());
        self.check(rules, LENGTH_LIMIT, "inlined rules in one production")
    }

    fn largest(&self, size: fn(&Way) -> usize) -> usize {
        self.list.iter().map(size).max().unwrap_or(0)
    }

    /// Fails if something is inlined here and `count` is over `limit`.
    pub(super) fn check(
        &self,
        count: usize,
        limit: usize,
        unit: &'static str,
    ) -> Result<(), Explosion> {
        match self.inline_use {
            Some(culprit) if count > limit => Err(Explosion {
                culprit,
                limit,
                unit,
            }),
            _ => Ok(()),
        }
    }
}
