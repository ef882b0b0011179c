//! A recognizer's patterns, combined into one language.

use automata_core::pattern::{Case, Ending, Options, Pattern, Position};
use automata_core::regular::{Dfa, minimize, product};
use automata_core::{Budget, Exceeded};
use proc_macro2::Span;

use super::patterns::{Patterns, within_budget};
use crate::spec::{self, Text};
use automata_codegen_common::diagnostic::Diagnostics;

/// The labels of both automata are [`Ending`]s.
pub struct Recognizer {
    /// For matches at the start of a text.
    pub at_start: Dfa,
    /// For matches that begin later, if those differ.
    pub inside: Option<Dfa>,
    pub utf8: bool,
}

enum Term {
    Pattern(Pattern),
    Language(Dfa),
}

type Connective = fn(bool, bool) -> bool;

impl Recognizer {
    /// `languages` are those of its machines.
    pub fn of(
        spec: &spec::Recognizer,
        languages: Vec<(Span, Dfa)>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let patterns = Patterns::new(&spec.common, diagnostics);
        let lists: [(&[Text], Connective); 3] = [
            (&spec.regexes, |a, b| a || b),
            (&spec.ands, |a, b| a && b),
            (&spec.excepts, |a, b| a && !b),
        ];
        let anywhere = |dfa: Dfa| {
            dfa.relabel(|_| {
                Ending {
                    inside: true,
                    at_end: true,
                }
                .label()
            })
        };
        let mut terms: Vec<_> = languages
            .into_iter()
            .map(|(span, dfa)| (span, Term::Language(anywhere(dfa)), lists[0].1))
            .collect();
        for (texts, connective) in lists {
            for text in texts {
                terms.extend(
                    patterns
                        .parse(text, spec.case, true, diagnostics)
                        .map(|pattern| (text.span, Term::Pattern(pattern), connective)),
                );
            }
        }
        let at_start = combine(spec, &terms, Position::Start, diagnostics);
        let looks_behind = diagnostics.errors() == 0
            && terms.iter().any(
                |(_, term, _)| matches!(term, Term::Pattern(pattern) if pattern.looks_behind()),
            );
        let inside = looks_behind.then(|| combine(spec, &terms, Position::Inside, diagnostics));
        let utf8 = !spec.common.bytes;
        if diagnostics.errors() > 0 {
            return Self {
                at_start: Dfa::empty(),
                inside: None,
                utf8,
            };
        }
        if at_start == Dfa::empty() && inside.as_ref().is_none_or(|inside| *inside == at_start) {
            let name = &spec.input.ident;
            diagnostics.warning(
                name.span(),
                format!("`{name}` accepts nothing: no text meets all of its conditions"),
            );
        }
        Self {
            at_start,
            inside,
            utf8,
        }
    }
}

fn combine(
    spec: &spec::Recognizer,
    terms: &[(Span, Term, Connective)],
    position: Position,
    diagnostics: &mut Diagnostics,
) -> Dfa {
    let budget = spec.common.budget;
    let mut language = (spec.regexes.is_empty() && spec.machines.is_empty())
        .then(|| everything(spec.common.bytes));
    for (span, term, connective) in terms {
        let term = match term {
            Term::Pattern(pattern) => pattern.in_context(position, budget),
            Term::Language(dfa) => Ok(dfa.clone()),
        };
        let next = term.and_then(|term| match &language {
            Some(so_far) => connect(so_far, &term, *connective, budget),
            None => Ok(term),
        });
        language = within_budget(
            next,
            *span,
            || format!("`{}`", spec.input.ident),
            diagnostics,
        )
        .or(language);
    }
    language.unwrap_or_else(Dfa::empty)
}

fn connect(
    left: &Dfa,
    right: &Dfa,
    connective: Connective,
    budget: Budget,
) -> Result<Dfa, Exceeded> {
    let both = product(left, right, budget, |left, right| {
        let (left, right) = (Ending::of(left), Ending::of(right));
        Ending {
            inside: connective(left.inside, right.inside),
            at_end: connective(left.at_end, right.at_end),
        }
        .label()
    });
    both.map(|dfa| minimize(&dfa))
}

fn everything(bytes: bool) -> Dfa {
    let mut options = Options::default();
    (options.case, options.bytes, options.unicode) = (Case::Exact, bytes, !bytes);
    let pattern = Pattern::parse("(?s).*", options).expect("the pattern is valid");
    pattern
        .in_context(Position::Start, Budget::default())
        .expect("the pattern is small")
}
