//! The reduction of the modified problem of Post to the plain one.
//!
//! Idea: put `*` before each symbol of a top, and after each symbol of a bottom. Then no pair can
//! begin a solution, except an extra copy of the first pair that has a `*` before its bottom too.
//! The bottom always has one `*` too many, so a last pair gives the top one more.
//! Cost: linear.

use super::Pcp;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::Steps;

impl Pcp {
    /// Returns a plain instance that has a solution exactly if this instance has one.
    pub fn to_plain(&self, steps: &mut Steps) -> Self {
        if !self.is_modified || self.pairs.is_empty() {
            return Self {
                is_modified: false,
                ..self.clone()
            };
        }
        steps.heading(
            "Modified to plain: * goes before each symbol of a top and after each of a bottom, \
             and a last pair closes",
        );
        let mut alphabet = self.alphabet.clone();
        let star = alphabet.fresh("*");
        let end = alphabet.fresh("$");
        // Only the opening pair has this symbol, which pins it to the start of a solution.
        let opening = alphabet.fresh("¢");

        let [mut top, mut bottom] = with_stars(&self.pairs[0], star);
        top.insert(0, opening);
        bottom.splice(..0, [opening, star]);
        let mut pairs = vec![[top, bottom]];
        for pair in &self.pairs {
            // A pair of two empty words would be a solution by itself.
            if pair.iter().any(|side| !side.is_empty()) {
                pairs.push(with_stars(pair, star));
            }
        }
        pairs.push([vec![star, end], vec![end]]);
        Self {
            alphabet,
            pairs,
            is_modified: false,
        }
    }
}

fn with_stars([top, bottom]: &[Word; 2], star: Symbol) -> [Word; 2] {
    [
        top.iter().flat_map(|&symbol| [star, symbol]).collect(),
        bottom.iter().flat_map(|&symbol| [symbol, star]).collect(),
    ]
}
