//! The kind `pcp`.

use automata_core::post::Pcp;
use automata_core::words::notation::quote;
use automata_core::words::{Alphabet, Symbol};

use super::writer::Writer;
use crate::syntax::spelling;

pub(super) fn pairs(out: &mut Writer, pcp: &Pcp) {
    if pcp.is_modified {
        out.key("modified", "yes");
    }
    for [top, bottom] in &pcp.pairs {
        let top = spell_side(&pcp.alphabet, top);
        let bottom = spell_side(&pcp.alphabet, bottom);
        out.line(&[&top, " / ", &bottom]);
    }
}

/// The symbols are run together, unless a quote could then be read as a prime, or `eps` as `ε`.
fn spell_side(alphabet: &Alphabet, side: &[Symbol]) -> String {
    let spaced = spelling::word(alphabet, side, spell_symbol);
    if spaced.contains('\'') || spaced.contains("e p s") {
        spaced
    } else {
        spaced.replace(' ', "")
    }
}

/// Outside quotes, each character of a pair is a symbol.
fn spell_symbol(name: &str) -> String {
    if name.chars().count() > 1 {
        quote(name)
    } else {
        spelling::name(name, |letter| letter == '/')
    }
}
