//! The groups of a lexer's rules: those that fill a variant's fields, and those for a callback.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_regular::pattern::Pattern;

use super::captures::{Finder, Wanted, check_fields};
use crate::spec::{self, GroupField, LexerRule, reads_groups, takes_groups};

/// Whether the rule's variant or its callback needs the groups of a match.
pub(super) fn uses_groups(spec: &spec::Lexer, rule: &LexerRule) -> bool {
    fields_of(spec, rule).is_some() || rule.callback.as_ref().is_some_and(reads_groups)
}

/// The finder of a rule that [uses groups](uses_groups). Returns `None` after a mistake.
pub(super) fn token_finder(
    spec: &spec::Lexer,
    rule: &LexerRule,
    pattern: &Pattern,
    diagnostics: &mut Diagnostics,
) -> Option<Finder> {
    let fields = fields_of(spec, rule).unwrap_or_default();
    let wanted = if rule.callback.as_ref().is_some_and(reads_groups) {
        Wanted::All
    } else {
        Wanted::OfFields
    };
    let finder = Finder::of(pattern, &fields, wanted, spec.common.budget);
    Finder::checked(finder, rule.text.span, &spec.describe(rule), diagnostics)
}

/// Checks the fields of each variant against all of its rules, whose patterns `read` gives.
pub(super) fn check_variants(
    spec: &spec::Lexer,
    read: &dyn Fn(&LexerRule) -> Option<Pattern>,
    diagnostics: &mut Diagnostics,
) {
    for rules in spec.rules.chunk_by(|a, b| a.variant == b.variant) {
        let Some(fields) = fields_of(spec, &rules[0]) else {
            continue;
        };
        // A pattern with a mistake might have had the group that seems to be missing.
        let patterns: Option<Vec<_>> = rules.iter().map(read).collect();
        if let Some(patterns) = patterns {
            check_fields(&fields, &patterns, diagnostics);
        }
    }
}

fn fields_of<'a>(spec: &spec::Lexer<'a>, rule: &LexerRule) -> Option<Vec<GroupField<'a>>> {
    let fields = &spec.variant(rule.variant?).fields;
    takes_groups(fields).then(|| GroupField::all(fields))
}
