//! The groups of a recognizer: those that fill its fields, and those that a replacement can name.
//!
//! A replacement is known only at run time, so any group may be asked for. But most parentheses are
//! there only to group. So a recognizer gets a DFA for all its groups only if that is small, and
//! smaller still unless it has a field or a named group. Otherwise it gets an NFA, which is slower
//! to run but takes next to no time to build.

use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_regular::Budget;
use automata_core_regular::pattern::Pattern;
use automata_core_regular::pattern::tagged::GroupNfa;
use automata_core_regular::pattern::tagged::outline::Outline;
use automata_core_regular::vectors::{CollectVec, PushAll};

use super::captures::{Finder, Wanted, check_fields, group_names};
use super::patterns::{Anchors, Patterns};
use crate::spec::{self, Backend, GroupField, Text};

/// A finder that may never be called gets only one in this many of the states that are allowed.
const SHARE_OF_BUDGET: usize = 50;
/// The same where nothing suggests that the groups are wanted.
const SHARE_FOR_UNNAMED_GROUPS: usize = 400;

/// The finders of a recognizer. A list is empty, or has one for each option `regex`.
#[derive(Default)]
pub struct Record {
    /// Those that fill the fields.
    pub for_fields: Vec<Finder>,
    /// Those that find all groups, unless the ones for the fields do that too.
    pub for_all: Vec<Finder>,
    /// What finds all groups if no finders do.
    pub nfas: Vec<NamedNfa>,
}

/// The NFA of one pattern, with the name of each group from 1 on.
pub struct NamedNfa {
    /// It finds all groups.
    pub nfa: GroupNfa,
    /// A group without a name has the empty one.
    pub names: Vec<String>,
    /// The pattern as a tree with all groups, if it is small and the back end has fast paths.
    pub outline: Option<Outline>,
}

impl Record {
    /// Call it after the patterns have been compiled, which reports their own mistakes.
    pub fn of(spec: &spec::Recognizer, diagnostics: &mut Diagnostics) -> Self {
        let mut record = Self::default();
        if diagnostics.errors() > 0 || (spec.fields.is_none() && !may_have_groups(spec)) {
            return record;
        }
        let patterns = patterns(spec, diagnostics);
        if let Some(fields) = &spec.fields {
            check_fields(fields, &patterns, diagnostics);
            record.for_fields = field_finders(spec, fields, &patterns, diagnostics);
        }
        if diagnostics.errors() > 0 {
            return Self::default();
        }
        let groups = patterns.iter().flat_map(Pattern::groups).collect_vec();
        if groups.is_empty() || record.fields_find_all() {
            return record;
        }
        let has_names = groups.iter().any(|group| group.name.is_some());
        let share = if has_names || spec.fields.is_some() {
            SHARE_OF_BUDGET
        } else {
            SHARE_FOR_UNNAMED_GROUPS
        };
        let budget = Budget::states(spec.common.budget.limit() / share);
        record.for_all = small_finders(&patterns, budget).unwrap_or_default();
        if record.for_all.is_empty() {
            record.nfas = nfas(spec, &patterns, diagnostics);
        }
        record
    }

    /// Whether there are finders for the fields, and these find all groups.
    pub fn fields_find_all(&self) -> bool {
        let finds_all = |finder: &Finder| finder.names.is_some();
        !self.for_fields.is_empty() && self.for_fields.iter().all(finds_all)
    }
}

/// A quick test, which spares most recognizers a second reading of their patterns.
fn may_have_groups(spec: &spec::Recognizer) -> bool {
    let has_group = |text: &Text| text.pattern().split('(').skip(1).any(may_be_inside_group);
    let mut subpatterns = spec.common.subpatterns.iter().flat_map(|it| &it.text);
    spec.regexes.iter().any(has_group) || subpatterns.any(has_group)
}

/// Whether the text after a `(` is that of a capture group, and not of `(?:…)` or of flags.
fn may_be_inside_group(text: &str) -> bool {
    !text.starts_with('?') || text.starts_with("?<") || text.starts_with("?P<")
}

fn patterns(spec: &spec::Recognizer, diagnostics: &mut Diagnostics) -> Vec<Pattern> {
    let reader = Patterns::new(&spec.common, diagnostics);
    let parse = |text| reader.parse(text, spec.case, Anchors::Allowed, diagnostics);
    spec.regexes.iter().filter_map(parse).collect_vec()
}

fn field_finders(
    spec: &spec::Recognizer,
    fields: &[GroupField],
    patterns: &[Pattern],
    diagnostics: &mut Diagnostics,
) -> Vec<Finder> {
    let owner = format!("`{}`", spec.input.ident);
    let mut finders = Vec::new();
    for (pattern, text) in patterns.iter().zip(&spec.regexes) {
        let finder = Finder::of(pattern, fields, Wanted::OfFields, spec.common.budget);
        finders.push_all(Finder::checked(finder, text.span, &owner, diagnostics));
    }
    finders
}

/// Finders for all groups, unless one of them is too large for something that may never be called.
fn small_finders(patterns: &[Pattern], budget: Budget) -> Option<Vec<Finder>> {
    let find_all = |pattern| Finder::of(pattern, &[], Wanted::All, budget).ok();
    patterns.iter().map(find_all).collect()
}

fn nfas(
    spec: &spec::Recognizer,
    patterns: &[Pattern],
    diagnostics: &mut Diagnostics,
) -> Vec<NamedNfa> {
    // The patterns have kept to `state_limit` already, and their tags must not count against it.
    let budget = Budget::states(Budget::MAX_STATES);
    let what = || format!("the automaton for the groups of `{}`", spec.input.ident);
    let mut nfas = Vec::new();
    for (pattern, text) in patterns.iter().zip(&spec.regexes) {
        if let Some(nfa) = within_budget(pattern.group_nfa(budget), text.span, what, diagnostics) {
            let names = group_names(pattern);
            let mut outline = None;
            if spec.common.backend == Backend::Auto {
                outline = pattern.outline(&(1..=names.len() as u32).collect_vec());
            }
            nfas.push(NamedNfa {
                nfa,
                names,
                outline,
            });
        }
    }
    nfas
}
