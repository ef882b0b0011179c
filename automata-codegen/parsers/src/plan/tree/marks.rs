//! Gives bits to the labels that the kinds of the children do not reveal.
//!
//! In `left:Expr "+" right:Expr`, both children can have the same kind. So each label gets a bit,
//! which the reduction sets on the child. Most labels need none, and cost nothing at run time.
//!
//! A transparent production may serve several nodes, so a name has one bit in the whole grammar.
//! Names share a bit unless they meet in a node. This is graph colouring, done greedily.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::children::Children;
use super::kinds::Kinds;
use super::places::{LabelId, Places};
use crate::grammar::{Grammar, Symbol};

/// The bit of a child that takes no further bits. The runtime has the same constant.
const SEALED: u16 = 0x8000;

/// The bits of the labels, and where they are set.
pub(super) struct Marks {
    /// For each name of a label, its bit, or 0 if it needs none anywhere.
    pub(super) bits: Vec<u16>,
    /// For each production, the positions whose children get bits, with those bits.
    pub(super) by_production: Vec<Vec<(u32, u16)>>,
}

impl Marks {
    pub(super) fn of(
        grammar: &Grammar,
        kinds: &Kinds,
        places: &Places,
        nodes: &[Children],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let bits = assign_bits(kinds, places, nodes, diagnostics);
        let mut rows = label_bits(places, nodes, &bits);
        add_seals(grammar, kinds, places, &mut rows);
        let without_zeros =
            |row: Vec<u16>| (0..).zip(row).filter(|(_, bits)| *bits != 0).collect_vec();
        Self {
            bits,
            by_production: rows.into_iter().map(without_zeros).collect_vec(),
        }
    }
}

fn assign_bits(
    kinds: &Kinds,
    places: &Places,
    nodes: &[Children],
    diagnostics: &mut Diagnostics,
) -> Vec<u16> {
    let mut rivals = vec![Vec::new(); places.names.len()];
    for node in nodes {
        for labelled in node.labels.iter().filter(|it| it.needs_mark()) {
            for other in &node.labels {
                rivals[labelled.label.id.0].push(other.label.id);
                rivals[other.label.id.0].push(labelled.label.id);
            }
        }
    }
    let mut bits = vec![0; places.names.len()];
    for node in nodes {
        for labelled in node.labels.iter().filter(|it| it.needs_mark()) {
            let LabelId(label) = labelled.label.id;
            if bits[label] != 0 {
                continue;
            }
            let taken = rivals[label]
                .iter()
                .fold(SEALED, |all, it| all | bits[it.0]);
            let Some(bit) = 1_u16.checked_shl(taken.trailing_ones()) else {
                let name = &kinds.list[node.node.0].name;
                let message =
                    format!("`{name}` has more than 15 labels on children of the same kinds");
                diagnostics
                    .error(labelled.label.span, message)
                    .help("move some of them into a nonterminal that makes a node of its own");
                break;
            };
            bits[label] = bit;
        }
    }
    bits
}

/// For each place of each production, the bits of those labels on it that some node needs.
fn label_bits(places: &Places, nodes: &[Children], bits: &[u16]) -> Vec<Vec<u16>> {
    let rows = places.by_production.iter();
    let mut rows = rows.map(|places| vec![0; places.len()]).collect_vec();
    for node in nodes {
        let needed = node.labels.iter().filter(|it| it.needs_mark());
        let needed: Set<LabelId> = needed.map(|it| it.label.id).collect();
        for &production in &node.productions {
            for (position, place) in places.by_production[production].iter().enumerate() {
                for label in place.labels.iter().filter(|it| needed.contains(&it.id)) {
                    rows[production][position] |= bits[label.id.0];
                }
            }
        }
    }
    rows
}

/// Seals the punctuation that a bit from further out could reach.
fn add_seals(grammar: &Grammar, kinds: &Kinds, places: &Places, rows: &mut [Vec<u16>]) {
    let mut pending = Vec::new();
    for (row, places) in rows.iter().zip(&places.by_production) {
        let marked = places.iter().zip(row).filter(|(_, bits)| **bits != 0);
        pending.push_all(marked.map(|(place, _)| place.symbol));
    }
    let mut is_reached = vec![false; grammar.nonterminals.len()];
    while let Some(symbol) = pending.pop() {
        let Symbol::Nonterminal(nonterminal) = symbol else {
            continue;
        };
        if std::mem::replace(&mut is_reached[nonterminal.index()], true) {
            continue;
        }
        for &production in &places.productions[nonterminal.index()] {
            let alternative = grammar.productions[production].alternative;
            if kinds.node_of(alternative).is_some() {
                continue;
            }
            for (position, place) in places.by_production[production].iter().enumerate() {
                if place.is_sealed {
                    rows[production][position] |= SEALED;
                } else {
                    pending.push(place.symbol);
                }
            }
        }
    }
}
