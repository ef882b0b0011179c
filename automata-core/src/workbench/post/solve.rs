//! A shortest solution by breadth-first search, and simple proofs that there is none.
//!
//! Idea: of a partial solution, only the overhang of its longer side matters. If the overhangs run out, from the
//! front or from the back, there is no solution.

use std::collections::BTreeSet;

use super::Pcp;
use crate::workbench::words::{Symbol, Word, reversal};
use crate::workbench::work::{Fuel, Limits, Refusal, Search, Steps};

/// What is known of an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solution {
    /// A solution with the fewest pairs, which are numbered from 0.
    Found(Vec<usize>),
    /// There is none, for this reason.
    Impossible(String),
    /// There is none of fewer pairs than this.
    NoneBelow(usize),
}

impl Pcp {
    /// Looks for a solution, up to the limit of steps. `steps` gets the solution's partial matches.
    pub fn solve(&self, limits: Limits, steps: &mut Steps) -> Solution {
        let (mut fuel, all) = (limits.fuel(), Vec::from_iter(0..self.pairs.len()));
        let (usable, reasons) = self.usable(all, &mut fuel);
        if usable.is_empty() || (self.is_modified && usable[0] != 0) {
            return Solution::Impossible(if reasons.is_empty() {
                "there are no pairs".into()
            } else {
                reasons.join("; ")
            });
        }
        let openers = if self.is_modified {
            &usable[..1]
        } else {
            &usable
        };
        let fits = |[top, bottom]: &[Word; 2], test: fn(&[Symbol], &[Symbol]) -> bool| {
            test(top, bottom) || test(bottom, top)
        };
        for (pairs, test, what) in [
            (openers, <[_]>::starts_with as fn(&_, &_) -> _, "begin"),
            (&usable, <[_]>::ends_with, "end"),
        ] {
            if !pairs.iter().any(|&index| fits(&self.pairs[index], test)) {
                let reason = format!(
                    "no pair that may {what} a solution has a top and a bottom that {what} alike"
                );
                return Solution::Impossible([reasons, vec![reason]].concat().join("; "));
            }
        }
        let exhausted = |from| {
            Solution::Impossible(format!(
                "every partial match from the {from} gets stuck or repeats its overhang"
            ))
        };
        let mirrored: Vec<_> = self
            .pairs
            .iter()
            .map(|pair| pair.each_ref().map(|side| reversal(side)))
            .collect();
        if fuel.lend(limits.steps / 16, |fuel| {
            search(&mirrored, &usable, &usable, fuel)
        }) == Ok(None)
        {
            return exhausted("back");
        }
        match search(&self.pairs, openers, &usable, &mut fuel) {
            Ok(Some(solution)) => {
                let mut sides = [Word::new(), Word::new()];
                let row = |&index: &usize| {
                    sides
                        .iter_mut()
                        .zip(&self.pairs[index])
                        .for_each(|(side, more)| side.extend(more));
                    vec![
                        (index + 1).to_string(),
                        self.alphabet.show(&sides[0]),
                        self.alphabet.show(&sides[1]),
                    ]
                };
                steps.table(["pair", "top", "bottom"], solution.iter().map(row));
                Solution::Found(solution)
            }
            Ok(None) => exhausted("front"),
            Err(length) => Solution::NoneBelow(length),
        }
    }

    /// Drops pairs that would leave a surplus, of length or of one symbol, which no other pair can make up.
    fn usable(&self, mut usable: Vec<usize>, fuel: &mut Fuel) -> (Vec<usize>, Vec<String>) {
        let symbols: BTreeSet<_> = self
            .pairs
            .iter()
            .flatten()
            .flatten()
            .copied()
            .map(Some)
            .chain([None])
            .collect();
        let (size, mut reasons) = (
            self.pairs
                .iter()
                .flatten()
                .map(|side| 1 + side.len())
                .sum::<usize>(),
            Vec::new(),
        );
        loop {
            let before = usable.len();
            for &counted in symbols
                .iter()
                .take_while(|_| fuel.lend(fuel.left / 64, |fuel| fuel.spend(size)).is_ok())
            {
                let balance = |&index: &usize| {
                    let [top, bottom] = self.pairs[index].each_ref().map(|side| {
                        side.iter()
                            .filter(|&&symbol| counted.is_none_or(|counted| symbol == counted))
                            .count()
                    });
                    top.cmp(&bottom)
                };
                let signs: BTreeSet<_> = usable
                    .iter()
                    .map(balance)
                    .filter(|sign| sign.is_ne())
                    .collect();
                if let (1, Some(sign)) = (signs.len(), signs.first()) {
                    let (more, less) = if sign.is_gt() {
                        ("top", "bottom")
                    } else {
                        ("bottom", "top")
                    };
                    let what = counted.map_or("symbols".into(), |symbol| {
                        format!("of `{}`", self.alphabet.name(symbol))
                    });
                    reasons.push(format!("a pair with more {what} in its {more} cannot be used, since none has more in its {less}"));
                    usable.retain(|index| balance(index).is_eq());
                }
            }
            if usable.len() == before {
                return (usable, reasons);
            }
        }
    }
}

/// The error is the number of pairs below which there is no solution.
fn search(
    pairs: &[[Word; 2]],
    openers: &[usize],
    usable: &[usize],
    fuel: &mut Fuel,
) -> Result<Option<Vec<usize>>, usize> {
    // A configuration is the longer side and its overhang. The start is empty, and so unlike a solution.
    let (mut search, mut now, mut sides) = (Search::new(&[]), Vec::new(), [Vec::new(), Vec::new()]);
    while let Some(id) = search.pop(&mut now) {
        let mut extend = || {
            for &index in if id == 0 { openers } else { usable } {
                fuel.spend(2 + now.len() / 8)?;
                for (number, side) in (0..).zip(&mut sides) {
                    side.clear();
                    side.extend(if now.first() == Some(&number) {
                        &now[1..]
                    } else {
                        &[]
                    });
                    side.extend(pairs[index][number as usize].iter().map(|symbol| symbol.0));
                }
                let longer = usize::from(sides[0].len() < sides[1].len());
                if let Some(overhang) = sides[longer].strip_prefix(&*sides[1 - longer]) {
                    let reached =
                        search.push(index, &[&[longer as u32], overhang].concat(), fuel)?;
                    if overhang.is_empty() {
                        return Ok(Some(reached));
                    }
                }
            }
            Ok::<_, Refusal>(None)
        };
        match extend() {
            Ok(None) => {}
            Ok(Some(solved)) => {
                return Ok(Some(
                    search
                        .path(solved)
                        .into_iter()
                        .map(|(index, _)| index)
                        .collect(),
                ));
            }
            Err(_) => return Err(search.path(id).len() + 1),
        }
    }
    Ok(None)
}
