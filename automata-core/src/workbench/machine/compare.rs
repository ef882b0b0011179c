//! Equivalence and inclusion of two machines.
//!
//! Both are decided for regular languages, and equivalence is for Moore and Mealy machines. Beyond
//! those they are undecidable, so a cheap proof is sought, and failing that words are tried in
//! order of length, up to the limits. Two context-free languages or sets list their own words for
//! that, which are far fewer than all words. Any other machines are run on every word.

use std::collections::BTreeSet;

use super::comparison::Comparison;
use super::texts::{TextComparison, characters, with_characters_as_outputs};
use super::{Machine, proof};
use crate::workbench::finite::{Language, Mealy};
use crate::workbench::grammar::WordLists;
use crate::workbench::sets::Set;
use crate::workbench::words::{Alphabet, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// What is asked of two languages.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    /// The first is a subset of the second.
    Subset,
}

impl Machine {
    /// Checks whether the two machines accept the same words, or write the same outputs.
    ///
    /// Words are compared as they are typed, so the symbol `id` of one machine equals the symbols
    /// `i` and `d` of the other.
    ///
    /// When a Moore machine is compared with a Mealy machine, what it writes in its start state
    /// does not count.
    ///
    /// # Errors
    /// If the machines are of kinds that cannot be compared, or a construction outgrows its limit.
    pub fn compare(&self, other: &Self, limits: Limits) -> Result<Comparison, Refusal> {
        let (Some(mut first), Some(mut second)) = (self.as_mealy(), other.as_mealy()) else {
            return self.compare_texts(other, Relation::Equal, limits);
        };
        if !first.outputs.cuts_like(&second.outputs) {
            first = with_characters_as_outputs(first);
            second = with_characters_as_outputs(second);
        }
        let mut alphabet = first.alphabet.clone();
        alphabet.add_all(&second.alphabet);
        if self.first_output_differs(other) {
            return Ok(Comparison::different(&alphabet, &[], None));
        }
        Ok(match first.difference(&second, &alphabet, limits)? {
            Some(word) => Comparison::different(&alphabet, &word, None),
            None => Comparison::Holds,
        })
    }

    /// Checks whether `other` accepts every word that this machine does.
    ///
    /// # Errors
    /// The same as those of [`Machine::compare`].
    pub fn is_subset(&self, other: &Self, limits: Limits) -> Result<Comparison, Refusal> {
        self.compare_texts(other, Relation::Subset, limits)
    }

    fn compare_texts(
        &self,
        other: &Self,
        relation: Relation,
        limits: Limits,
    ) -> Result<Comparison, Refusal> {
        let by_texts = TextComparison {
            first: self,
            second: other,
            is_one_way: relation == Relation::Subset,
            limits,
        };
        by_texts.review(self.compare_languages(other, relation, limits)?)
    }

    fn as_mealy(&self) -> Option<Mealy> {
        match self {
            Self::Moore(moore) => Some(moore.to_mealy(&mut Steps::off())),
            Self::Mealy(mealy) => Some(mealy.clone()),
            _ => None,
        }
    }

    /// Whether both are Moore machines, and write different words before they read anything.
    fn first_output_differs(&self, other: &Self) -> bool {
        let (Self::Moore(first), Self::Moore(second)) = (self, other) else {
            return false;
        };
        characters(&first.outputs, &first.writes[0])
            != characters(&second.outputs, &second.writes[0])
    }

    fn compare_languages(
        &self,
        other: &Self,
        relation: Relation,
        limits: Limits,
    ) -> Result<Comparison, Refusal> {
        for machine in [self, other] {
            if matches!(machine, Self::Moore(_) | Self::Mealy(_)) {
                return Err(
                    machine.is_not("two machines that accept words, or two that write them")
                );
            }
        }
        let first = self.beside(other);
        let second = other.beside(self);
        if first.is_regular() && second.is_regular() {
            return first.compare_regular(&second, relation, limits);
        }
        let is_proved = match relation {
            Relation::Equal => proof::shows_equality(&first, &second, limits),
            Relation::Subset => proof::shows_inclusion(&first, &second, limits),
        };
        if is_proved {
            return Ok(Comparison::Holds);
        }
        let mut alphabet = first.search_alphabet();
        alphabet.add_all(&second.search_alphabet());
        let search = BoundedSearch {
            relation,
            alphabet,
            limits,
        };
        if let Some(first) = Listed::new(&first, limits)
            && let Some(second) = Listed::new(&second, limits)
        {
            return Ok(search.by_listing(first, second));
        }
        search.by_running(&first, &second)
    }

    fn compare_regular(
        &self,
        other: &Self,
        relation: Relation,
        limits: Limits,
    ) -> Result<Comparison, Refusal> {
        let first = self.compact_automaton(limits)?;
        let second = other.compact_automaton(limits)?;
        let [first, second] = Language::pair(&first, &second, limits)?;
        let witness = match relation {
            Relation::Equal => first.difference(&second, limits)?,
            Relation::Subset => first.excess(&second, limits)?,
        };
        let Some(word) = witness else {
            return Ok(Comparison::Holds);
        };
        let in_first = first.dfa().run(word.iter().copied()).is_some();
        Ok(Comparison::different(
            second.alphabet(),
            &word,
            Some(in_first),
        ))
    }
}

/// A language that can list its words.
struct Listed<'a> {
    alphabet: &'a Alphabet,
    lists: Lists<'a>,
}

enum Lists<'a> {
    ContextFree(WordLists),
    Set(&'a Set),
}

impl Lists<'_> {
    fn has_none_longer_than(&self, length: usize) -> bool {
        match self {
            Self::ContextFree(lists) => lists.has_none_longer_than(length),
            Self::Set(set) => set.has_none_longer_than(length),
        }
    }
}

impl<'a> Listed<'a> {
    /// Returns `None` if `machine` is neither a set nor context-free, or if its normal form
    /// outgrows a limit.
    fn new(machine: &'a Machine, limits: Limits) -> Option<Self> {
        let lists = if let Machine::Set(set) = machine {
            Lists::Set(set)
        } else {
            let grammar = machine.grammar(limits).ok()?;
            Lists::ContextFree(WordLists::new(&grammar, usize::MAX, limits).ok()?)
        };
        Some(Self {
            alphabet: machine.alphabet(),
            lists,
        })
    }

    /// Returns its words of one length, numbered by the alphabet `common`.
    fn words(
        &mut self,
        length: usize,
        common: &Alphabet,
        fuel: &mut Fuel,
    ) -> Result<BTreeSet<Word>, Refusal> {
        let import = |word: &Word| common.import_word(self.alphabet, word);
        Ok(match &mut self.lists {
            Lists::ContextFree(lists) => {
                lists.of_length(length, fuel)?.iter().map(import).collect()
            }
            Lists::Set(set) => set.words(length, fuel)?.iter().map(import).collect(),
        })
    }
}

/// A search for a word that refutes `relation`, up to the limits of length and of steps.
struct BoundedSearch {
    relation: Relation,
    /// The symbols of both machines.
    alphabet: Alphabet,
    limits: Limits,
}

impl BoundedSearch {
    fn by_listing(&self, mut first: Listed, mut second: Listed) -> Comparison {
        let mut fuel = self.limits.fuel();
        for length in 0..=self.limits.length {
            let first_words = first.words(length, &self.alphabet, &mut fuel);
            let second_words = second.words(length, &self.alphabet, &mut fuel);
            let (Ok(first_words), Ok(second_words)) = (first_words, second_words) else {
                return Comparison::HoldsBelow(length);
            };
            let witness = match self.relation {
                Relation::Equal => first_words.symmetric_difference(&second_words).next(),
                Relation::Subset => first_words.difference(&second_words).next(),
            };
            if let Some(word) = witness {
                let in_first = first_words.contains(word);
                return Comparison::different(&self.alphabet, word, Some(in_first));
            }
            // A finite language has been compared in full once its longest word has been.
            let is_second_done =
                self.relation == Relation::Subset || second.lists.has_none_longer_than(length);
            if first.lists.has_none_longer_than(length) && is_second_done {
                return Comparison::Holds;
            }
        }
        Comparison::HoldsBelow(self.limits.length + 1)
    }

    fn by_running(&self, first: &Machine, second: &Machine) -> Result<Comparison, Refusal> {
        let first = first.acceptor(self.limits)?;
        let second = second.acceptor(self.limits)?;
        let mut fuel = self.limits.fuel();
        // An empty alphabet has only the empty word, and going through other lengths costs no
        // steps.
        let longest = if self.alphabet.is_empty() {
            0
        } else {
            self.limits.length
        };
        let mut first_undecided_length = None;
        for word in (0..=longest).flat_map(|length| self.alphabet.words(length)) {
            let in_first = first.decide_briefly(&self.alphabet, &word, &mut fuel);
            let in_second = second.decide_briefly(&self.alphabet, &word, &mut fuel);
            match self.relation.holds_for(in_first, in_second) {
                Some(true) => {}
                Some(false) => {
                    let in_first = in_first == Verdict::Accept;
                    return Ok(Comparison::different(&self.alphabet, &word, Some(in_first)));
                }
                None => {
                    first_undecided_length.get_or_insert(word.len());
                }
            }
            if fuel.left == 0 {
                let bound = first_undecided_length.unwrap_or(word.len());
                return Ok(Comparison::HoldsBelow(bound));
            }
        }
        let beyond_limit = self.limits.length.saturating_add(1);
        let bound = first_undecided_length.unwrap_or(beyond_limit);
        Ok(Comparison::HoldsBelow(bound))
    }
}

impl Relation {
    /// Whether the verdicts on one word agree with the relation, unless that is unknown.
    fn holds_for(self, in_first: Verdict, in_second: Verdict) -> Option<bool> {
        match (in_first, in_second) {
            (Verdict::Reject, _) | (_, Verdict::Accept) if self == Self::Subset => Some(true),
            (Verdict::Undecided, _) | (_, Verdict::Undecided) => None,
            _ => Some(in_first == in_second),
        }
    }
}
