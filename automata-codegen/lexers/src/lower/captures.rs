//! Matches fields with the groups of their patterns, and builds the automata that find those.

use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::{Diagnostics, listed};
use automata_codegen_syntax::{Member, Span, Spanned};
use automata_core_regular::pattern::Pattern;
use automata_core_regular::pattern::tagged::outline::Outline;
use automata_core_regular::pattern::tagged::{Group, TaggedDfa};
use automata_core_regular::vectors::CollectVec;
use automata_core_regular::{Budget, Exceeded};

use crate::spec::GroupField;

/// The automaton that finds some groups of one pattern.
#[derive(Clone)]
pub struct Finder {
    /// Its groups are those that are used, in the order of their numbers.
    pub dfa: TaggedDfa,
    /// The pattern as a tree with the same groups, if it is small.
    pub outline: Option<Outline>,
    /// For each field, the index of its group. It is `None` if only other patterns have that.
    pub fields: Vec<Option<usize>>,
    /// If it finds all groups, their names. A group without one has the empty name.
    pub names: Option<Vec<String>>,
    /// Whether the groups can depend on the character after the match.
    pub looks_ahead: bool,
}

/// The groups that a [`Finder`] looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    OfFields,
    All,
}

impl Finder {
    pub(super) fn of(
        pattern: &Pattern,
        fields: &[GroupField],
        wanted: Wanted,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let groups = pattern.groups();
        let number_of = |field| group_of(field, &groups).map(|group| group.number);
        let of_fields = fields.iter().map(number_of).collect_vec();

        let names = group_names(pattern);
        let is_wanted = |number: &u32| wanted == Wanted::All || of_fields.contains(&Some(*number));
        let numbers = (1..=names.len() as u32).filter(is_wanted).collect_vec();
        let index_of = |own: &Option<u32>| numbers.iter().position(|&number| Some(number) == *own);
        Ok(Self {
            looks_ahead: pattern.looks_ahead(),
            dfa: pattern.tagged(&numbers, budget)?,
            outline: pattern.outline(&numbers),
            fields: of_fields.iter().map(index_of).collect_vec(),
            names: (numbers.len() == names.len()).then_some(names),
        })
    }

    /// Returns a finder, or reports that the one for `owner` outgrew its budget.
    pub(super) fn checked(
        result: Result<Self, Exceeded>,
        span: Span,
        owner: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let what = || format!("the automaton for the groups of {owner}");
        within_budget(result, span, what, diagnostics)
    }
}

/// The name of each group from 1 on. A group without one has the empty name.
pub(super) fn group_names(pattern: &Pattern) -> Vec<String> {
    let mut names = Vec::new();
    for group in pattern.groups() {
        // A group under `{0}` is gone from the pattern, but the later ones keep their numbers.
        names.resize(group.number as usize - 1, String::new());
        names.push(group.name.unwrap_or_default());
    }
    names
}

fn group_of<'g>(field: &GroupField, groups: &'g [Group]) -> Option<&'g Group> {
    let mut groups = groups.iter();
    match &field.member {
        Member::Named(_) => {
            let name = Some(field.name());
            groups.find(|group| group.name == name)
        }
        Member::Unnamed(index) => groups.find(|group| group.number == index + 1),
    }
}

/// Checks that a match of any of `patterns` can fill all of `fields`.
pub(super) fn check_fields(
    fields: &[GroupField],
    patterns: &[Pattern],
    diagnostics: &mut Diagnostics,
) {
    let groups = patterns.iter().map(Pattern::groups).collect_vec();
    for field in fields {
        let own = groups.iter().map(|all| group_of(field, all)).collect_vec();
        if own.iter().all(Option::is_none) {
            report_missing(field, &groups.concat(), diagnostics);
        } else if field.is_optional() {
            continue;
        } else if own.iter().any(Option::is_none) {
            report_absent(field, "not all of the patterns have it", diagnostics);
        } else if own.iter().flatten().any(|group| group.is_optional) {
            let reason = "it lies in an alternation, or in a part that is optional";
            report_absent(field, reason, diagnostics);
        }
    }
}

fn report_missing(field: &GroupField, groups: &[Group], diagnostics: &mut Diagnostics) {
    let name = field.name();
    let message = format!("the field `{name}` has no group in the pattern");
    match &field.member {
        Member::Named(ident) => {
            let names = groups
                .iter()
                .filter_map(|it| it.name.as_deref())
                .collect_vec();
            let error = diagnostics.error(ident.span(), message);
            if !names.is_empty() {
                let quoted = names.iter().map(|name| format!("`{name}`"));
                error.note(format!("it has {}", listed(quoted)));
            }
            error.suggest(&name, &names, format!("mark its text as `(?<{name}>…)`"));
        }
        Member::Unnamed(index) => {
            let number = index + 1;
            diagnostics
                .error(field.field.ty.span(), message)
                .note(format!(
                    "unnamed fields take the groups in order, so this needs group {number}"
                ))
                .help("put its text in parentheses");
        }
    }
}

fn report_absent(field: &GroupField, reason: &str, diagnostics: &mut Diagnostics) {
    let name = field.name();
    let message = format!("a match may lack the group of the field `{name}`");
    diagnostics
        .error(field.field.ty.span(), message)
        .note(reason)
        .help("put the field's type in an `Option<…>`");
}
