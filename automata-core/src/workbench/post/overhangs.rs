//! A breadth-first search for a shortest solution of Post's problem.
//!
//! Idea: in a partial solution, one side is a prefix of the other. Only the *overhang* of the
//! longer side matters for what can follow, so sequences with the same overhang are searched once.
//! An empty overhang is a solution. If the overhangs run out, there is none.
//! Cost: there may be infinitely many overhangs, hence the limit.

use crate::workbench::words::Word;
use crate::workbench::work::{Fuel, Refusal, Search};

/// An overhang is stored as the side that has it, which is one of these, and then its symbols.
const TOP: u32 = 0;
const BOTTOM: u32 = 1;

/// The number of the empty sequence of pairs. It is stored without a side, which tells it from a
/// solution.
const NO_PAIRS: u32 = 0;

/// How a search ended.
#[derive(PartialEq, Eq)]
pub(super) enum SearchResult {
    /// The positions of the pairs of a shortest solution.
    Solved(Vec<usize>),
    Exhausted,
    /// The steps ran out. No solution has fewer pairs than this.
    NoneBelow(usize),
}

/// Searches for a sequence that begins with one of `openers`, and goes on with any of `followers`.
/// Both are positions in `pairs`.
pub(super) fn search(
    pairs: &[[Word; 2]],
    openers: &[usize],
    followers: &[usize],
    fuel: &mut Fuel,
) -> SearchResult {
    let mut search = OverhangSearch {
        pairs,
        overhangs: Search::new(&[]),
        present: Vec::new(),
        top: Vec::new(),
        bottom: Vec::new(),
    };
    while let Some(number) = search.overhangs.pop(&mut search.present) {
        let choices = if number == NO_PAIRS {
            openers
        } else {
            followers
        };
        match search.extend_by_each(choices, fuel) {
            Ok(None) => {}
            Ok(Some(solved)) => {
                let path = search.overhangs.path(solved);
                return SearchResult::Solved(path.into_iter().map(|(pair, _)| pair).collect());
            }
            Err(_) => return SearchResult::NoneBelow(search.overhangs.path(number).len() + 1),
        }
    }
    SearchResult::Exhausted
}

struct OverhangSearch<'a> {
    pairs: &'a [[Word; 2]],
    overhangs: Search,
    /// The overhang that is being extended.
    present: Vec<u32>,
    /// Buffers for what is not matched yet on each side, once a pair has been added.
    top: Vec<u32>,
    bottom: Vec<u32>,
}

impl OverhangSearch<'_> {
    /// Adds each of `choices` to the present overhang. Returns the number of a solution, if that
    /// gives one.
    fn extend_by_each(
        &mut self,
        choices: &[usize],
        fuel: &mut Fuel,
    ) -> Result<Option<u32>, Refusal> {
        for &pair in choices {
            let [top, bottom] = &self.pairs[pair];
            fuel.spend(2 + self.present.len() / 8 + (top.len() + bottom.len()) / 32)?;
            self.load_sides(pair);
            let (side, longer, shorter) = if self.top.len() < self.bottom.len() {
                (BOTTOM, &self.bottom, &self.top)
            } else {
                (TOP, &self.top, &self.bottom)
            };
            let Some(overhang) = longer.strip_prefix(shorter.as_slice()) else {
                continue;
            };
            let number = self
                .overhangs
                .push(pair, &[&[side], overhang].concat(), fuel)?;
            if overhang.is_empty() {
                return Ok(Some(number));
            }
        }
        Ok(None)
    }

    /// Fills the buffers with the present overhang, and the sides of `pair` after it.
    fn load_sides(&mut self, pair: usize) {
        self.top.clear();
        self.bottom.clear();
        match self.present.split_first() {
            Some((&TOP, overhang)) => self.top.extend_from_slice(overhang),
            Some((_, overhang)) => self.bottom.extend_from_slice(overhang),
            None => {}
        }
        let [top, bottom] = &self.pairs[pair];
        self.top.extend(top.iter().map(|symbol| symbol.0));
        self.bottom.extend(bottom.iter().map(|symbol| symbol.0));
    }
}
