//! From the terminals that could come next to the few phrases that a message shows.

use super::labels::{Fact, Labels};
use crate::lr::{List, Tables, Terminal};

/// A list of no more phrases than this is shown whole.
const SHORT_LIST: usize = 8;

/// It takes this many terminals to be worth summing up as "more of the expression".
const FEWEST_SUMMED_UP: usize = 3;

type Phrases<T> = List<<T as Tables>::Vec<&'static str>>;

/// What is known at the place of an error.
pub(super) struct Phrasing<'a> {
    pub(super) labels: &'a Labels,
    /// The name of each terminal.
    pub(super) names: &'a [&'static str],
    /// Exactly the terminals that could come next, in order.
    pub(super) expected: &'a [Terminal],
    /// The facts of all junctions.
    pub(super) facts: &'a [Fact],
}

impl Phrasing<'_> {
    /// The labels of nonterminals, then the terminals that begin none of those, and at last what
    /// sums terminals up. The end of the input stays at the end.
    pub(super) fn phrases<T: Tables>(&self) -> Phrases<T> {
        let mut others = List::<T::Vec<Terminal>>::default();
        for &terminal in self.expected {
            if terminal != T::END && !self.facts.iter().any(|fact| begins(fact, terminal)) {
                others.push(terminal);
            }
        }
        let whole = self.list::<T>(&others, &[]);
        if whole.len() <= SHORT_LIST {
            return whole;
        }
        let mut summaries = List::<T::Vec<Option<u32>>>::default();
        for &terminal in others.iter() {
            summaries.push(self.summary_of(terminal));
        }
        self.list::<T>(&others, &summaries)
    }

    /// The phrases, if each of `others` may be summed up by its entry in `summaries`.
    fn list<T: Tables>(&self, others: &[Terminal], summaries: &[Option<u32>]) -> Phrases<T> {
        let mut phrases = Phrases::<T>::default();
        let mut add = |text| {
            if !phrases.contains(&text) {
                phrases.push(text);
            }
        };
        for &number in self.beginnings::<T>().iter() {
            add(self.labels.phrases[number as usize]);
        }
        let is_worthwhile = |summary: &Option<u32>| {
            let alike = summaries.iter().filter(|other| *other == summary);
            summary.is_some() && alike.take(FEWEST_SUMMED_UP).count() == FEWEST_SUMMED_UP
        };
        for (index, &terminal) in others.iter().enumerate() {
            if !summaries.get(index).is_some_and(is_worthwhile) {
                add(self.label_or_name(terminal));
            }
        }
        for &number in summaries.iter().filter(|it| is_worthwhile(it)).flatten() {
            add(self.labels.phrases[number as usize]);
        }
        if self.expected.last() == Some(&T::END) {
            add(self.names[T::END.0 as usize]);
        }
        phrases
    }

    /// The numbers of the labels that an expected terminal could begin, in the grammar's order.
    fn beginnings<T: Tables>(&self) -> List<T::Numbers> {
        let mut numbers = List::<T::Numbers>::default();
        for fact in self.facts {
            if let Fact::Begins(phrase) = fact
                && self.expected.iter().any(|&terminal| begins(fact, terminal))
            {
                numbers.push(phrase.number);
            }
        }
        numbers.sort_unstable();
        numbers
    }

    fn label_or_name(&self, terminal: Terminal) -> &'static str {
        match self.labels.of_terminals[terminal.0 as usize] {
            "" => self.names[terminal.0 as usize],
            label => label,
        }
    }

    /// The number of the phrase that may stand for `terminal`, if all that it could do here is to
    /// extend something that is complete.
    fn summary_of(&self, terminal: Terminal) -> Option<u32> {
        if !self.labels.of_terminals[terminal.0 as usize].is_empty() {
            return None;
        }
        let mut summary = None;
        for fact in self.facts {
            match fact {
                Fact::Needs(terminals) if terminals.contains(terminal) => return None,
                Fact::Extends(phrase) if phrase.terminals.contains(terminal) => {
                    summary = summary.or(Some(phrase.number));
                }
                _ => {}
            }
        }
        summary
    }
}

fn begins(fact: &Fact, terminal: Terminal) -> bool {
    matches!(fact, Fact::Begins(phrase) if phrase.terminals.contains(terminal))
}
