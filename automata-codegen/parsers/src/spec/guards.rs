//! The terms `no_space` and `no_line_break`.
//!
//! Each is a nonterminal with one empty rule, which is added here if some rule uses it. The tables
//! then allow that reduction only where the next token is close enough.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::Argument;
use automata_codegen_common::tokens::{TokenEnum, TokenSet};
use automata_codegen_syntax::Ident;
use automata_core_grammars::lr::{self, Gap};

use super::rule::WrittenRule;
use crate::grammar::{GrammarRule, Name, RuleId, TermKind};

/// Each guard's name, and the narrowest gap after which it fails.
const GUARDS: [(&str, Gap); 2] = [("no_space", Gap::Space), ("no_line_break", Gap::LineBreak)];

/// The names of all guards.
pub(crate) fn guard_names() -> [&'static str; 2] {
    GUARDS.map(|(name, _)| name)
}

/// A guard that the grammar uses.
pub(crate) struct Guard {
    /// Its empty rule.
    pub(crate) rule: RuleId,
    pub(crate) guard: lr::Guard,
}

/// Reads the module's option `prefer(no_space, …)`.
pub(super) fn read_preferred(option: &Argument, diagnostics: &mut Diagnostics) -> Vec<Ident> {
    let mut preferred = Vec::new();
    for value in option.values("no_space", diagnostics) {
        match value.name(&mut Diagnostics::default()) {
            Some(name) if GUARDS.iter().any(|(guard, _)| name == guard) => preferred.push(name),
            _ => {
                let message = "on a module, `prefer` takes `no_space` or `no_line_break`";
                diagnostics
                    .error(value.span(), message)
                    .help("to choose between two readings, put `prefer = 1` on a rule");
            }
        }
    }
    preferred
}

/// Adds the rule of each guard that `rules` use, unless the user has a symbol of its name.
pub(super) fn add_rules(
    rules: &mut Vec<GrammarRule>,
    written: &mut Vec<WrittenRule>,
    tokens: &TokenEnum,
    preferred: &[Ident],
    diagnostics: &mut Diagnostics,
) -> Vec<Guard> {
    let mut guards = Vec::new();
    for (name, gap) in GUARDS {
        let preference = preferred.iter().find(|it| *it == name);
        let first_use = first_use(rules, name).filter(|_| !is_taken(name, written, tokens));
        let Some(head) = first_use else {
            if let Some(unused) = preference {
                diagnostics.warning(unused.span(), format!("no rule has the guard `{name}`"));
            }
            continue;
        };
        let mut rule = GrammarRule::new(head, Vec::new());
        rule.branches = vec![Vec::new()];
        rule.origin = written.len();
        rule.may_be_unused = true;
        let mut guard = lr::Guard::failing_after(gap);
        guard.is_preferred = preference.is_some();
        guards.push(Guard {
            rule: RuleId::new(rules.len()),
            guard,
        });
        written.push(WrittenRule::new(rule.clone()));
        rules.push(rule);
    }
    guards
}

fn first_use(rules: &[GrammarRule], name: &str) -> Option<Ident> {
    let mut found = None;
    for term in rules.iter().flat_map(|rule| rule.branches.iter().flatten()) {
        term.walk(&mut |term| {
            if let TermKind::Name(Name::Word(word)) = &term.kind
                && found.is_none()
                && word == name
            {
                found = Some(word.clone());
            }
        });
    }
    found
}

fn is_taken(name: &str, written: &[WrittenRule], tokens: &TokenEnum) -> bool {
    let mut kinds = TokenSet::declared(tokens).kinds.into_iter();
    written.iter().any(|it| it.rule.head == name) || kinds.any(|kind| kind.variant == name)
}
