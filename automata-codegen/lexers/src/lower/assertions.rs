//! A lexer's rules with word boundaries and line anchors.
//!
//! The core compiles those into the rule's automaton, except where they look past the ends of a
//! match. What they ask of the next character becomes look-ahead: the rule is cut into *pieces*,
//! one for each set of characters that may follow. What they ask of the previous character makes
//! *versions* of the rule's mode, between which the runtime chooses before each token.

use automata_core_regular::lexer::Rule;
use automata_core_regular::ordered::sort;
use automata_core_regular::pattern::{Neighbour, Neighbours, Pattern, beginning_with};
use automata_core_regular::regular::{ByteSet, Dfa, Label, intersection, minimize, union};
use automata_core_regular::vectors::CollectVec;
use automata_core_regular::{Budget, Exceeded};

use super::neighbours::ByNeighbour;

/// The matches of a rule after each kind of character. Their labels are [`Neighbours`].
pub(super) struct Lexemes(ByNeighbour<Dfa>);

/// The pieces of a rule after each kind of character.
pub(super) type Pieces = ByNeighbour<Vec<Rule>>;

impl Lexemes {
    /// `utf8` says that the input is a `str`.
    pub(super) fn of(pattern: &Pattern, utf8: bool, budget: Budget) -> Result<Self, Exceeded> {
        let alike = |one, other| {
            let never_occurs = utf8 && other == Neighbour::Invalid;
            never_occurs || pattern.treats_alike(one, other)
        };
        ByNeighbour::build(alike, |before| pattern.lexeme_after(before, budget)).map(Self)
    }

    /// The texts that the rule matches in some place.
    pub(super) fn language(&self, budget: Budget) -> Result<Dfa, Exceeded> {
        let mut language = Dfa::empty();
        for dfa in &self.0.values {
            language = union(&language, dfa, budget)?;
        }
        Ok(minimize(&language.relabel(|_| Some(Label::ACCEPT))))
    }

    /// Cuts `whole`, which has the rule's options, into pieces.
    pub(super) fn pieces(&self, whole: &Rule, budget: Budget) -> Result<Pieces, Exceeded> {
        let mut whole = whole.clone();
        whole.preceded_by =
            Neighbours::matching(|before| !self.0.get(before).edges(Dfa::START).is_empty());
        let mut values = Vec::new();
        for dfa in &self.0.values {
            values.push(cut(dfa, &whole, budget)?);
        }
        Ok(ByNeighbour {
            values,
            positions: self.0.positions,
        })
    }
}

/// A copy of `whole` for each label of `dfa`, with the texts that have that label.
fn cut(dfa: &Dfa, whole: &Rule, budget: Budget) -> Result<Vec<Rule>, Exceeded> {
    let mut labels = dfa
        .states()
        .filter_map(|state| dfa.label(state))
        .collect_vec();
    sort(&mut labels);
    labels.dedup();

    let mut pieces = Vec::new();
    for label in labels {
        let mut piece = whole.clone();
        piece.language = minimize(&dfa.relabel(|own| (own == label).then_some(Label::ACCEPT)));
        let may_follow = Neighbours::of(Some(label));
        if may_follow != Neighbours::ALL {
            let allowed = beginning_with(may_follow);
            piece.rest = Some(match &whole.rest {
                None => allowed.clone(),
                Some(rest) => minimize(&intersection(rest, allowed, budget)?),
            });
        }
        if !piece.language.edges(Dfa::START).is_empty() {
            pieces.push(piece);
        }
    }
    Ok(pieces)
}

/// The bytes that a match of the rule can begin with, if what comes before it matters.
pub(super) fn dependent_first_bytes(pieces: &Pieces) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    if pieces.values.len() > 1 {
        for piece in pieces.values.iter().flatten() {
            for edge in piece.language.edges(Dfa::START) {
                bytes |= ByteSet::range(edge.first.0 as u8, edge.last.0 as u8);
            }
        }
    }
    bytes
}
