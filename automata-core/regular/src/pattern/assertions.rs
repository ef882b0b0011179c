//! The subset construction for patterns with word boundaries and line anchors.
//!
//! Idea: an assertion depends on the [`Neighbour`]s of a position. A state remembers the one before
//! it, and its ε-closure is taken once for each kind that may come next. A character then moves
//! the closure of its own kind. The kind of a character of several bytes is known only at its last
//! byte, so a classifier runs beside the two closures that are still possible.
//! Invariant: a state's label is the set of the kinds whose closure accepts.
//! Cost: that of the subset construction. A character beside a Unicode word boundary takes about
//! as many states as `\w` does, and any other takes no more than usual.

use regex_syntax::hir::{Hir, HirKind, Look, LookSet};

use super::anchors::{START, search};
use super::classifier::{BY_BYTE, BY_CHARACTER, neighbour_at};
use super::neighbour::{Neighbour, Neighbours, holds};
use crate::intern::Interner;
use crate::regular::{Dfa, Edge, Nfa, Preference, StateId};
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

/// The bytes that continue a character of UTF-8.
const CONTINUATION: std::ops::Range<u32> = 0x80..0xC0;

/// The symbol that stands for `look` in an NFA. The first two are those of `^` and `$`.
pub(super) fn symbol_of(look: Look) -> u32 {
    START + look.as_repr().trailing_zeros()
}

/// The assertion that `state` moves on, and the target. Such a state has no other move.
fn assertion_move(nfa: &Nfa, state: StateId) -> Option<(Look, StateId)> {
    let edge = nfa.edges(state).first()?;
    let look = Look::from_repr(1 << edge.first.0.checked_sub(START)?)?;
    Some((look, edge.to))
}

/// One end of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Start,
    End,
}

/// The assertions that can stand at one end of a match of `hir`, and so see the text beyond it.
pub(super) fn outermost(hir: &Hir, side: Side) -> LookSet {
    if let HirKind::Look(look) = hir.kind() {
        return LookSet::singleton(*look);
    }
    let is_sequence = matches!(hir.kind(), HirKind::Concat(_));
    let mut parts = hir.kind().subs().iter().collect_vec();
    if side == Side::End {
        parts.reverse();
    }
    let mut looks = LookSet::empty();
    for part in parts {
        looks.set_union(outermost(part, side));
        let shortest = part.properties().minimum_len();
        if is_sequence && shortest.is_some_and(|length| length > 0) {
            break;
        }
    }
    looks
}

/// A DFA of the matches of `nfa` that begin after `before`. Its labels are [`Neighbours`].
///
/// `looks` are the assertions in `nfa`. If one is a Unicode word boundary, `nfa` must read UTF-8.
pub(super) fn determinize_after(
    nfa: &Nfa,
    looks: LookSet,
    before: Neighbour,
    preference: Preference,
    budget: Budget,
) -> Result<Dfa, Exceeded> {
    let mut builder = Builder {
        nfa,
        has_unicode_boundary: looks.contains_word_unicode(),
        stops_at_first_match: preference == Preference::FirstMatch,
        is_near_assertion: states_near_assertions(nfa),
        places: Interner::new(),
        seen_in: vec![0; nfa.state_count()],
        search: 0,
        steps: 0,
    };
    let seeds = nfa.starts().iter().map(|state| state.0).collect_vec();
    builder.state_for(Place::Between { before, seeds });

    let mut states = Vec::new();
    // Places are numbered as they are found, so those that have no state yet are the work to do.
    while states.len() < builder.places.len() {
        let place = Place::from_key(builder.places.get(states.len() as u32));
        let (endings, edges) = builder.expand(place);
        states.push((endings.label(), edges));
        budget.check(builder.places.len(), builder.steps)?;
    }
    Ok(Dfa::from_states(states))
}

/// What a state of the DFA stands for. The lists hold states of the NFA.
enum Place {
    /// Between two characters. The closure of `seeds` has not been taken yet.
    Between { before: Neighbour, seeds: Vec<u32> },
    /// Inside a character, with the classifier in the state `node`.
    Inside {
        node: StateId,
        if_word: Vec<u32>,
        if_other: Vec<u32>,
    },
}

impl Place {
    /// The first number is the classifier's state, which is its start between characters.
    fn key(&self) -> Vec<u32> {
        match self {
            Self::Between { before, seeds } => {
                [&[Dfa::START.0, *before as u32], seeds.as_slice()].concat()
            }
            Self::Inside {
                node,
                if_word,
                if_other,
            } => [&[node.0, if_word.len() as u32], &if_word[..], &if_other[..]].concat(),
        }
    }

    fn from_key(key: &[u32]) -> Self {
        let node = StateId(key[0]);
        if node == Dfa::START {
            return Self::Between {
                before: Neighbour::ALL[key[1] as usize],
                seeds: key[2..].to_vec(),
            };
        }
        let (if_word, if_other) = key[2..].split_at(key[1] as usize);
        Self::Inside {
            node,
            if_word: if_word.to_vec(),
            if_other: if_other.to_vec(),
        }
    }
}

/// For each kind of neighbour, the states that move if the next character is of that kind.
type Movers = [Vec<u32>; Neighbour::ALL.len()];

struct Builder<'a> {
    nfa: &'a Nfa,
    has_unicode_boundary: bool,
    stops_at_first_match: bool,
    /// For each state, whether it can meet an assertion before another character begins.
    is_near_assertion: Vec<bool>,
    places: Interner,
    /// For each state, the last search that has seen it. Numbering searches saves clearing this.
    seen_in: Vec<usize>,
    search: usize,
    /// The work so far, for the budget.
    steps: usize,
}

impl Builder<'_> {
    /// The state of the DFA for `place`, which is added if it is new.
    fn state_for(&mut self, mut place: Place) -> StateId {
        if let Place::Between { before, seeds } = &mut place
            && !self.any_is_near_assertion(seeds)
        {
            *before = Neighbour::Other;
        }
        let (id, _) = self.places.intern(&place.key());
        StateId(id)
    }

    fn any_is_near_assertion(&self, states: &[u32]) -> bool {
        let mut states = states.iter();
        states.any(|&state| self.is_near_assertion[state as usize])
    }

    /// What a match may end before at `place`, and the moves from there.
    fn expand(&mut self, place: Place) -> (Neighbours, Vec<Edge>) {
        let mut movers = Movers::default();
        match place {
            Place::Between { before, seeds } => {
                let endings = Neighbours::matching(|after| {
                    self.close(&seeds, before, after, &mut movers[after as usize])
                });
                let classifier = self.classifier_for(&seeds, &movers);
                (endings, self.edges(classifier, Dfa::START, &movers))
            }
            Place::Inside {
                node,
                if_word,
                if_other,
            } => {
                movers[Neighbour::UnicodeWord as usize] = if_word;
                movers[Neighbour::Other as usize] = if_other;
                (Neighbours::NONE, self.edges(&BY_CHARACTER, node, &movers))
            }
        }
    }

    /// The next character is decoded only if an assertion stands right before it or after it.
    fn classifier_for(&self, seeds: &[u32], movers: &Movers) -> &'static Dfa {
        let nears_assertion =
            |edge: &Edge| edge.last.0 >= 0x80 && self.is_near_assertion[edge.to.index()];
        // Without an assertion before the character, all the lists are the same.
        let mut moving = movers[Neighbour::Other as usize].iter();
        let needs_kind = self.any_is_near_assertion(seeds)
            || moving.any(|&state| self.nfa.edges(StateId(state)).iter().any(nears_assertion));
        if self.has_unicode_boundary && needs_kind {
            &BY_CHARACTER
        } else {
            &BY_BYTE
        }
    }

    /// Collects the states that read a byte in the closure of `seeds`, in order of preference.
    /// Returns whether that closure accepts.
    fn close(
        &mut self,
        seeds: &[u32],
        before: Neighbour,
        after: Neighbour,
        movers: &mut Vec<u32>,
    ) -> bool {
        self.search += 1;
        let mut accepts = false;
        let mut stack = seeds.iter().rev().copied().map(StateId).collect_vec();
        while let Some(state) = stack.pop() {
            self.steps += 1;
            if self.seen_in[state.index()] == self.search {
                continue;
            }
            self.seen_in[state.index()] = self.search;
            if self.nfa.label(state).is_some() {
                accepts = true;
                if self.stops_at_first_match {
                    break;
                }
            } else if let Some((look, to)) = assertion_move(self.nfa, state) {
                if holds(look, before, after) {
                    stack.push(to);
                }
            } else if self.nfa.edges(state).is_empty() {
                stack.extend(self.nfa.epsilons(state).iter().rev());
            } else {
                movers.push(state.0);
            }
        }
        accepts
    }

    /// The moves of a place at which `classifier` is in the state `node`.
    fn edges(&mut self, classifier: &Dfa, node: StateId, movers: &Movers) -> Vec<Edge> {
        let mut edges = Vec::new();
        for own in classifier.edges(node) {
            let mut first = own.first.0;
            while first <= own.last.0 {
                let mut range = Edge::new(first, own.last.0, own.to);
                if let Some(place) = self.place_after(&mut range, classifier, movers) {
                    range.to = self.state_for(place);
                    edges.push(range);
                }
                first = range.last.0 + 1;
            }
        }
        edges
    }

    /// Where the first byte of `range`, a move of `classifier`, leads. It shortens the range to
    /// bytes that all lead there.
    fn place_after(
        &mut self,
        range: &mut Edge,
        classifier: &Dfa,
        movers: &Movers,
    ) -> Option<Place> {
        if let Some(before) = neighbour_at(classifier, range.to) {
            let seeds = self.targets(&movers[before as usize], range);
            return (!seeds.is_empty()).then_some(Place::Between { before, seeds });
        }
        let if_word = self.targets(&movers[Neighbour::UnicodeWord as usize], range);
        let if_other = self.targets(&movers[Neighbour::Other as usize], range);
        let is_alive = !if_word.is_empty() || !if_other.is_empty();
        is_alive.then_some(Place::Inside {
            node: range.to,
            if_word,
            if_other,
        })
    }

    /// Where `states` move on the first byte of `range`, which is shortened in the same way.
    fn targets(&mut self, states: &[u32], range: &mut Edge) -> Vec<u32> {
        self.search += 1;
        self.steps += states.len();
        let byte = range.first.0;
        let mut targets = Vec::new();
        for &state in states {
            let edges = self.nfa.edges(StateId(state));
            let Some(edge) = edges.get(edges.partition_point(|edge| edge.last.0 < byte)) else {
                continue;
            };
            if byte < edge.first.0 {
                range.last.0 = range.last.0.min(edge.first.0 - 1);
                continue;
            }
            range.last.0 = range.last.0.min(edge.last.0);
            if self.seen_in[edge.to.index()] != self.search {
                self.seen_in[edge.to.index()] = self.search;
                targets.push(edge.to.0);
            }
        }
        if !self.stops_at_first_match {
            targets.sort_unstable();
        }
        targets
    }
}

/// For each state, whether it leads to an assertion by ε-moves and the rest of one character.
fn states_near_assertions(nfa: &Nfa) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); nfa.state_count()];
    let mut pending = Vec::new();
    for state in nfa.states() {
        if assertion_move(nfa, state).is_some() {
            pending.push(state);
        }
        for to in nfa.epsilons(state) {
            predecessors[to.index()].push(state);
        }
        for edge in nfa.edges(state) {
            if CONTINUATION.contains(&edge.first.0) {
                predecessors[edge.to.index()].push(state);
            }
        }
    }
    search(nfa, pending, |state, pending| {
        pending.extend(&predecessors[state.index()]);
    })
}
