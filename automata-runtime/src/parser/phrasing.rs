//! From the terminals that could come next to the few phrases that a message shows.

use super::labels::{Fact, Labels};
use crate::lr::{List, Shape, Tables, Terminal};

/// A list of no more phrases than this is shown whole.
const SHORT_LIST: usize = 8;

/// It takes this many terminals to be worth summing up as "more of the expression".
const FEWEST_SUMMED_UP: usize = 3;

type Phrases<T> = List<<T as Tables>::Vec<&'static str>>;

/// What is known at the place of an error.
pub(super) struct Phrasing<'a> {
    pub(super) labels: &'a Labels,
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
            if terminal != T::end() && !self.facts.iter().any(|fact| begins(fact, terminal)) {
                others.push(terminal);
            }
        }
        let whole = self.list::<T>(&others, &[]);
        if whole.len() <= SHORT_LIST {
            return whole;
        }
        let apt = self.apt_summaries::<T>();
        let mut summaries = List::<T::Vec<Option<u32>>>::default();
        for &terminal in others.iter() {
            summaries.push(self.summary_of(terminal, &apt));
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
                add(self.labels.expected[terminal.0 as usize]);
            }
        }
        for &number in summaries.iter().filter(|it| is_worthwhile(it)).flatten() {
            add(self.labels.phrases[number as usize]);
        }
        if self.expected.last() == Some(&T::end()) {
            add(self.labels.expected[T::end().0 as usize]);
        }
        phrases
    }

    /// The numbers of the highest labels that an expected terminal could begin, in order.
    fn beginnings<T: Tables>(&self) -> List<T::Numbers> {
        let mut all = List::<T::Numbers>::default();
        for fact in self.facts {
            if let Fact::Begins(phrase) = fact
                && !all.contains(&phrase.number)
                && self.expected.iter().any(|&terminal| begins(fact, terminal))
            {
                all.push(phrase.number);
            }
        }
        all.sort_unstable();
        let mut highest = List::<T::Numbers>::default();
        for &lower in all.iter() {
            if !all.iter().any(|&higher| self.covers(higher, lower)) {
                highest.push(lower);
            }
        }
        highest
    }

    /// Whether one label says all that another does, as "an expression" does beside "a name".
    #[inline]
    fn covers(&self, higher: u32, lower: u32) -> bool {
        let can_begin = |label: u32, terminal: Terminal| {
            self.facts.iter().any(|fact| {
                matches!(fact, Fact::Begins(phrase) if phrase.number == label)
                    && begins(fact, terminal)
            })
        };
        let mut terminals = self.expected.iter();
        self.labels.lower[higher as usize].contains(&lower)
            && terminals.all(|&it| can_begin(higher, it) || !can_begin(lower, it))
    }

    /// The numbers of the phrases for more of each labelled nonterminal that may end here.
    ///
    /// The rules of an expression may serve elsewhere too, and there "more of the expression" would
    /// be wrong.
    fn apt_summaries<T: Tables>(&self) -> List<T::Numbers> {
        let mut numbers = List::<T::Numbers>::default();
        let summaries = self.labels.summaries;
        for fact in self.facts {
            if let Fact::Completes(Shape { head: ended, .. }) | Fact::Follows(ended) = fact
                && let Ok(index) = summaries.binary_search_by_key(&ended.0, |it| it.0)
            {
                numbers.push(summaries[index].1);
            }
        }
        numbers
    }

    /// The number of the phrase that may stand for `terminal`, if all that it could do here is to
    /// extend something that is complete.
    #[inline]
    fn summary_of(&self, terminal: Terminal, apt: &[u32]) -> Option<u32> {
        let mut summary = None;
        for fact in self.facts {
            match fact {
                Fact::Needs(terminals) if terminals.contains(terminal) => return None,
                Fact::Extends(phrase) if phrase.terminals.contains(terminal) => {
                    if !apt.contains(&phrase.number) {
                        return None;
                    }
                    summary = summary.or(Some(phrase.number));
                }
                _ => {}
            }
        }
        summary
    }
}

#[inline]
fn begins(fact: &Fact, terminal: Terminal) -> bool {
    matches!(fact, Fact::Begins(phrase) if phrase.terminals.contains(terminal))
}
