//! Applies the `#[cfg]`s on a parser's rules, where rustc is not there to do it.
//!
//! As with the variants of an enum (see `settings.rs`), each setting of the open conditions gets a
//! copy of the parser under a `#[cfg]` of its own. A setting may be one that never occurs, such as
//! `all(unix, windows)`. So a mistake that only some settings have is a warning here, and an error
//! in the copies for those settings.

use automata_codegen_common::diagnostic::{Diagnostic, Diagnostics, Level};
use automata_codegen_parsers::Configuration;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Item;

use super::conditions::{Atom, Condition, KnownConditions};
use super::settings::{MOST_OPEN_CONDITIONS, selector};

/// A value for each condition on the rules of a parser.
pub(super) struct RuleSetting {
    /// The `#[cfg]` that selects the setting. It is empty if no condition is open.
    pub(super) selector: TokenStream,
    /// The open conditions for a message, as in `unix, not(test)`.
    description: String,
    holding: Vec<Atom>,
}

/// What a parser is compiled for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Code,
    /// To check or to draw it. Conflicts then count in every setting.
    Inspection,
}

/// A parser that has been compiled, in one setting or in all.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) items: Vec<Item>,
    pub(super) diagnostics: Diagnostics,
    /// How many of the errors report conflicts.
    pub(super) conflict_errors: usize,
}

impl RuleSetting {
    /// The settings for the parser at `place`, whose rules have these `conditions`.
    pub(super) fn all(
        conditions: Vec<TokenStream>,
        known: &KnownConditions,
        purpose: Purpose,
        place: Span,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Self> {
        let mut atoms = Vec::new();
        for condition in conditions {
            Condition::parse(condition).collect_atoms(&mut atoms);
        }
        let mut open = Vec::new();
        let mut holding = Vec::new();
        for atom in atoms {
            match known.value(&atom) {
                Some(true) => holding.push(atom),
                None if !open.contains(&atom) => open.push(atom),
                _ => {}
            }
        }
        let setting = |is_set: &dyn Fn(usize) -> bool| Self::new(&open, is_set, &holding);
        if open.len() <= MOST_OPEN_CONDITIONS {
            // Each bit of the counter is the value of one open condition.
            let counter = 0..1_u32 << open.len();
            return counter
                .map(|bits| setting(&|at| (bits >> at) & 1 == 1))
                .collect();
        }
        let message = format!(
            "its rules depend on more than {MOST_OPEN_CONDITIONS} conditions that are unknown here"
        );
        if purpose == Purpose::Code {
            diagnostics
                .error(place, message)
                .help("use the attribute, or a build script with features");
            return Vec::new();
        }
        diagnostics
            .warning(place, message)
            .note("it is only looked at with none of them, and with all");
        vec![setting(&|_| false), setting(&|_| true)]
    }

    /// `is_set` gives the value of each of the `open` conditions, by its position.
    fn new(open: &[Atom], is_set: &dyn Fn(usize) -> bool, known_to_hold: &[Atom]) -> Self {
        let mut holding = known_to_hold.to_vec();
        let mut parts = Vec::new();
        for (position, atom) in open.iter().enumerate() {
            if is_set(position) {
                holding.push(atom.clone());
                parts.push(atom.to_string());
            } else {
                parts.push(format!("not({atom})"));
            }
        }
        Self {
            selector: selector(open, &|atom| holding.contains(atom)),
            description: parts.join(", "),
            holding,
        }
    }

    pub(super) fn configuration(&self) -> Configuration {
        let holding = self.holding.clone();
        Configuration::new(move |condition| {
            Condition::parse(condition.clone()).holds(&|atom| holding.contains(atom))
        })
    }

    /// What to call the parser `module` in this setting.
    pub(super) fn name(&self, module: &str) -> String {
        if self.description.is_empty() {
            module.to_owned()
        } else {
            format!("{module} with {}", self.description)
        }
    }
}

/// Joins the outcomes of all settings. A report that several of them have is kept once.
pub(super) fn merge(mut all: Vec<(RuleSetting, Outcome)>, purpose: Purpose) -> Outcome {
    if all.len() == 1 {
        return all.remove(0).1;
    }
    let is_inspected = |outcome: &Outcome| {
        let errors = outcome.diagnostics.errors();
        purpose == Purpose::Inspection && errors == outcome.conflict_errors
    };
    let is_usable = |outcome: &Outcome| outcome.diagnostics.errors() == 0 || is_inspected(outcome);
    let has_usable = all.iter().any(|(_, outcome)| is_usable(outcome));
    let mut merged = Outcome::default();
    for (setting, outcome) in &all {
        for report in &outcome.diagnostics.0 {
            if contains(&merged.diagnostics, report) {
                continue;
            }
            let mut copy = report.clone();
            if !all.iter().all(|(_, it)| contains(&it.diagnostics, report)) {
                copy.note(format!("this is so with {}", setting.description));
            }
            if has_usable && !is_usable(outcome) {
                copy.level = Level::Warning;
            }
            if copy.level == Level::Error && is_inspected(outcome) {
                merged.conflict_errors += 1;
            }
            merged.diagnostics.0.push(copy);
        }
    }
    for (setting, outcome) in all {
        merged.items.extend(items(&setting, outcome));
    }
    merged
}

/// The code for one setting: the parser, or else its first error.
fn items(setting: &RuleSetting, outcome: Outcome) -> Vec<Item> {
    let Some(error) = outcome.diagnostics.of_level(Level::Error).next() else {
        return outcome.items;
    };
    let selector = &setting.selector;
    let message = &error.message;
    let error = quote!(#selector ::core::compile_error!(#message););
    vec![syn::parse_quote!(#error)]
}

fn contains(diagnostics: &Diagnostics, report: &Diagnostic) -> bool {
    let is_same = |other: &Diagnostic| {
        other.message == report.message && other.spans[0].start() == report.spans[0].start()
    };
    diagnostics.0.iter().any(is_same)
}
