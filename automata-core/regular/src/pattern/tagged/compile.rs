//! From a pattern to its tagged DFA: the steps in order.

use super::automaton::TaggedDfa;
use super::determinize::determinize;
use super::minimize::minimize;
use super::nfa::{GroupNfa, TaggedNfa};
use super::outline::Outline;
use super::registers;
use super::tags::{Group, Tags, groups_of};
use crate::pattern::compile::Pattern;
use crate::{Budget, Exceeded};

impl Pattern {
    /// The pattern's capture groups, in the order of their numbers.
    #[doc(hidden)]
    pub fn groups(&self) -> Vec<Group> {
        groups_of(&self.hir)
    }

    /// The NFA that matches a whole text, and finds all groups. Unlike a DFA, it grows only with
    /// the length of the pattern, with its repetitions written out.
    ///
    /// # Errors
    /// If it outgrows `budget`.
    #[doc(hidden)]
    pub fn group_nfa(&self, budget: Budget) -> Result<GroupNfa, Exceeded> {
        GroupNfa::of(&self.hir, budget)
    }

    /// The pattern as a tree that has the groups with these numbers, unless it is too complex.
    #[doc(hidden)]
    pub fn outline(&self, groups: &[u32]) -> Option<Outline> {
        Outline::of(&self.hir, groups)
    }

    /// The tagged DFA that matches a whole text, and finds the groups with these numbers.
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    #[doc(hidden)]
    pub fn tagged(&self, groups: &[u32], budget: Budget) -> Result<TaggedDfa, Exceeded> {
        let tags = Tags::of(&self.hir, groups);
        let nfa = TaggedNfa::of(&self.hir, &tags, budget)?;
        let mut draft = determinize(&nfa, budget)?;
        let allocation = registers::allocate(&mut draft, tags.count);
        Ok(TaggedDfa {
            states: minimize(&draft.states),
            programs: allocation.programs,
            register_count: allocation.register_count,
            alphabet: nfa.alphabet,
            groups: tags.bounds,
        })
    }
}
