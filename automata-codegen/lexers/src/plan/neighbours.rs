//! The tables by which the runtime judges the character before a match.

use automata_codegen_common::plan::pack;
use automata_core_regular::pattern::{Neighbour, word_characters};

use crate::lower;

/// The bytes of one entry in the runtime's table of word characters.
const ENTRY_WIDTH: usize = 4;

/// The table of the code points at which a range of `\w` begins or has just ended.
pub(crate) fn word_table() -> Vec<u8> {
    let mut bounds = Vec::new();
    for range in word_characters() {
        bounds.push(u32::from(*range.start()));
        bounds.push(u32::from(*range.end()) + 1);
    }
    pack(&bounds, ENTRY_WIDTH)
}

/// Whether a lexer needs that table to tell apart the characters before its tokens.
pub(crate) fn lexer_needs_words(lexer: &lower::Lexer) -> bool {
    let mut versions = lexer.modes.iter().flat_map(|mode| &mode.versions);
    versions.any(|it| it.modes.needs_unicode())
}

/// For each mode and each neighbour, the version of the mode to use. This is empty if no mode has
/// versions.
pub(crate) fn mode_versions(lexer: &lower::Lexer) -> Vec<[usize; Neighbour::ALL.len()]> {
    let mut rows = Vec::new();
    if lexer.modes.iter().all(|mode| mode.versions.is_none()) {
        return rows;
    }
    // The other versions are numbered after all modes, as `Lexer::mode_versions` lists them.
    let mut last_number = lexer.modes.len() - 1;
    for (own, mode) in lexer.modes.iter().enumerate() {
        let mut row = [own; Neighbour::ALL.len()];
        if let Some(versions) = &mode.versions {
            row = versions.modes.positions.map(|position| match position {
                0 => own,
                _ => last_number + position,
            });
            last_number += versions.modes.values.len() - 1;
        }
        rows.push(row);
    }
    rows
}
