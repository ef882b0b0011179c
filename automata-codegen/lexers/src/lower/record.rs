//! The groups of a recognizer: those that fill its fields, and those that a replacement can name.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core::Budget;
use automata_core::pattern::Pattern;

use super::captures::{Finder, Wanted, check_fields};
use super::patterns::{Anchors, Patterns};
use crate::spec::{self, GroupField, Text};

/// A finder that may never be called gets only one in this many of the states that are allowed.
const SHARE_OF_BUDGET: usize = 50;

/// The finders of a recognizer. A list is empty, or has one for each option `regex`.
#[derive(Default)]
pub struct Record {
    /// Those that fill the fields.
    pub for_fields: Vec<Finder>,
    /// Those that find all groups, unless the ones for the fields do that too.
    pub for_all: Vec<Finder>,
}

impl Record {
    /// Call it after the patterns have been compiled, which reports their own mistakes.
    pub fn of(spec: &spec::Recognizer, diagnostics: &mut Diagnostics) -> Self {
        let mut record = Self::default();
        if diagnostics.errors() > 0 || (spec.fields.is_none() && !may_name_groups(spec)) {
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
        if !record.fields_find_all() {
            // Nothing says that these will be used, so outgrowing the budget is not an error.
            let budget = Budget::states(spec.common.budget.limit() / SHARE_OF_BUDGET);
            let find_all = |pattern| Finder::of(pattern, &[], Wanted::All, budget);
            let finders: Result<_, _> = patterns.iter().map(find_all).collect();
            record.for_all = finders.unwrap_or_default();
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
fn may_name_groups(spec: &spec::Recognizer) -> bool {
    let names_group = |text: &Text| {
        let pattern = text.pattern();
        pattern.contains("(?<") || pattern.contains("(?P<")
    };
    let mut subpatterns = spec.common.subpatterns.iter().flat_map(|it| &it.text);
    spec.machines.is_empty()
        && (spec.regexes.iter().any(names_group) || subpatterns.any(names_group))
}

fn patterns(spec: &spec::Recognizer, diagnostics: &mut Diagnostics) -> Vec<Pattern> {
    let reader = Patterns::new(&spec.common, diagnostics);
    let parse = |text| reader.parse(text, spec.case, Anchors::Allowed, diagnostics);
    spec.regexes.iter().filter_map(parse).collect()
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
        finders.extend(Finder::checked(finder, text.span, &owner, diagnostics));
    }
    finders
}
