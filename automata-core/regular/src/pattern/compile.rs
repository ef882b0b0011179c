//! A parsed pattern, and the DFAs that can be made of it.

use regex_syntax::hir::{Hir, Look};

use super::anchors::{self, Ending, Position};
use super::assertions::{Side, determinize_after, outermost};
use super::error::PatternError;
use super::laziness::has_lazy_repetition;
use super::neighbour::{Neighbour, holds};
use super::options::{Case, Options};
use super::{literal, parse, thompson};
use crate::regular::{Dfa, Label, Preference, determinize, minimize, subsets};
use crate::{Budget, Exceeded};

/// A parsed pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) hir: Hir,
    /// Whether it was written with a lazy repetition, which `hir` may no longer show.
    is_lazy: bool,
}

impl Pattern {
    /// Reads a pattern in the syntax of the regex crate.
    ///
    /// # Errors
    /// If it is malformed, or uses something that `options` does not allow.
    pub fn parse(text: &str, options: Options) -> Result<Self, PatternError> {
        let ast = parse::syntax_tree(text)?;
        let is_lazy = has_lazy_repetition(&ast);
        let hir = parse::translate(ast, text, options)?;
        Ok(Self { hir, is_lazy })
    }

    /// The pattern that matches `text`. Bytes that are not UTF-8 match only themselves.
    pub fn literal(text: &[u8], case: Case) -> Self {
        Self::greedy(literal::literal(text, case))
    }

    pub(super) fn greedy(hir: Hir) -> Self {
        Self {
            hir,
            is_lazy: false,
        }
    }

    /// The minimal DFA of the texts that the pattern matches from start to end.
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn language(&self, budget: Budget) -> Result<Dfa, Exceeded> {
        let matches = self.in_context(Position::Start, budget)?;
        let whole_texts =
            matches.relabel(|label| Ending::of(Some(label)).at_end.then_some(Label::ACCEPT));
        Ok(minimize(&whole_texts))
    }

    /// The minimal DFA of the matches that begin at `position` in a longer text.
    ///
    /// Its labels are [`Ending`]s, which tell whether a match must be at the end of that text. A
    /// word boundary or a line anchor sees a space wherever the text goes on. To tell it more, use
    /// [`Pattern::after`].
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn in_context(&self, position: Position, budget: Budget) -> Result<Dfa, Exceeded> {
        if self.has_assertions() {
            let before = match position {
                Position::Start => Neighbour::Edge,
                Position::Inside => Neighbour::Other,
            };
            let matches = self.after(before, budget)?;
            let endings = matches.relabel(|label| Ending::of(Some(label)).label());
            return Ok(minimize(&endings));
        }
        let mut nfa = thompson::construct(&self.hir, Ending::ANYWHERE, budget)?;
        if self.has_anchors() {
            nfa = anchors::resolve(&nfa, position);
        }
        let dfa = subsets(&nfa, Preference::None, budget, &mut Ending::merge)?;
        Ok(minimize(&dfa))
    }

    /// A DFA of the texts that the pattern can take as a token. It has no dead states.
    ///
    /// This is the pattern's language, unless the pattern has a lazy repetition and no assertion.
    /// Then the longest prefix of a text that the DFA accepts is what the regex crate would match
    /// at the start of that text.
    ///
    /// ```
    /// use automata_core::Budget;
    /// use automata_core::pattern::{Options, Pattern};
    ///
    /// let tag = Pattern::parse("<.*?>", Options::default())?.lexeme(Budget::default())?;
    /// assert!(tag.run("<a>".bytes()).is_some());
    /// assert!(tag.run("<a><b>".bytes()).is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn lexeme(&self, budget: Budget) -> Result<Dfa, Exceeded> {
        if self.has_anchors() {
            return self.language(budget);
        }
        let nfa = thompson::construct(&self.hir, Label::ACCEPT, budget)?;
        let dfa = if self.is_lazy {
            let mut accept = |_: &[Label]| Some(Label::ACCEPT);
            subsets(&nfa, Preference::FirstMatch, budget, &mut accept)?
        } else {
            determinize(&nfa, budget)?
        };
        // Most of a lexer's rules are fixed texts, whose DFA is a chain and so already minimal.
        if self.hir.properties().is_literal() {
            return Ok(dfa);
        }
        Ok(minimize(&dfa))
    }

    /// The minimal DFA of the matches that begin after `before` in a longer text.
    ///
    /// Its labels are [`Neighbours`](super::Neighbours), which tell what may follow a match.
    ///
    /// ```
    /// use automata_core::Budget;
    /// use automata_core::pattern::{Neighbour, Neighbours, Options, Pattern};
    ///
    /// let word = Pattern::parse(r"\bcat\b", Options::default())?;
    /// let matches = word.after(Neighbour::Other, Budget::default())?;
    /// let may_follow = Neighbours::of(matches.run("cat".bytes()));
    /// assert!(may_follow.contains(Neighbour::LineFeed));
    /// assert!(!may_follow.contains(Neighbour::AsciiWord));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn after(&self, before: Neighbour, budget: Budget) -> Result<Dfa, Exceeded> {
        self.matches_after(before, Preference::None, budget)
    }

    /// As [`Pattern::after`], but a lazy repetition ends a match as in [`Pattern::lexeme`].
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn lexeme_after(&self, before: Neighbour, budget: Budget) -> Result<Dfa, Exceeded> {
        let preference = if self.is_lazy {
            Preference::FirstMatch
        } else {
            Preference::None
        };
        self.matches_after(before, preference, budget)
    }

    fn matches_after(
        &self,
        before: Neighbour,
        preference: Preference,
        budget: Budget,
    ) -> Result<Dfa, Exceeded> {
        let nfa = thompson::construct(&self.hir, Label::ACCEPT, budget)?;
        let looks = self.hir.properties().look_set();
        let dfa = determinize_after(&nfa, looks, before, preference, budget)?;
        Ok(minimize(&dfa))
    }

    /// Whether the pattern has a word boundary or a line anchor.
    pub fn has_assertions(&self) -> bool {
        let looks = self.hir.properties().look_set();
        !looks.remove(Look::Start).remove(Look::End).is_empty()
    }

    /// Whether the matches after one of these neighbours are sure to be those after the other.
    pub fn treats_alike(&self, one: Neighbour, other: Neighbour) -> bool {
        outermost(&self.hir, Side::Start).iter().all(|look| {
            let agrees = |after| holds(look, one, after) == holds(look, other, after);
            Neighbour::ALL.into_iter().all(agrees)
        })
    }

    /// Whether the pattern has a `^`, or another assertion about what comes before a match.
    pub fn looks_behind(&self) -> bool {
        let matters = |before| !self.treats_alike(before, Neighbour::Other);
        self.hir.properties().look_set().contains(Look::Start)
            || (self.has_assertions() && Neighbour::ALL.into_iter().any(matters))
    }

    /// Whether an assertion can stand at the end of a match, where it sees the next character.
    pub fn looks_ahead(&self) -> bool {
        !outermost(&self.hir, Side::End).is_empty()
    }

    fn has_anchors(&self) -> bool {
        !self.hir.properties().look_set().is_empty()
    }
}
