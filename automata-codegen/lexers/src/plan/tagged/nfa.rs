//! An NFA as the runtime's `NfaTable`, which describes the layout.

use automata_codegen_common::plan::{pack, width_for};
use automata_core_regular::pattern::tagged::{GroupNfa, Look, Node};

use super::table::index_of;

const ACCEPT: u32 = 0;
const READ: u32 = 1;
const BRANCH: u32 = 2;
const TAG: u32 = 3;
const ASSERT: u32 = 4;
const NUMBERS_IN_A_NODE: usize = 3;

pub(crate) struct NfaTable {
    pub(crate) width: usize,
    pub(crate) tests: Vec<Look>,
    pub(crate) numbers: Vec<u8>,
}

impl NfaTable {
    pub(crate) fn of(nfa: &GroupNfa) -> Self {
        let mut numbers = vec![0; NUMBERS_IN_A_NODE * nfa.nodes.len()];
        let mut set_places = Vec::new();
        for set in &nfa.sets {
            set_places.push(push_list(set, &mut numbers));
        }
        let mut tests = Vec::new();
        for (index, node) in nfa.nodes.iter().enumerate() {
            let own = match *node {
                Node::Accept => [ACCEPT, 0, 0],
                Node::Read { set, next } => [READ, set_places[set as usize], next],
                Node::Branch(ref choices) => [BRANCH, push_list(choices, &mut numbers), 0],
                Node::Tag { tag, next } => [TAG, tag, next],
                Node::Assert { look, next } => [ASSERT, index_of(look, &mut tests), next],
            };
            numbers[NUMBERS_IN_A_NODE * index..][..NUMBERS_IN_A_NODE].copy_from_slice(&own);
        }
        let width = width_for(numbers.iter().copied().max().unwrap_or(0));
        Self {
            width,
            tests,
            numbers: pack(&numbers, width),
        }
    }
}

/// Appends the length of `list` and its items, and returns the place of the length.
fn push_list(list: &[u32], numbers: &mut Vec<u32>) -> u32 {
    let place = numbers.len() as u32;
    numbers.push(list.len() as u32);
    numbers.extend_from_slice(list);
    place
}
