//! Combines a recognizer's patterns and machines into one language.

use automata_codegen_common::budget::report_exceeded;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core::pattern::{Ending, Options, Pattern, Position};
use automata_core::regular::{Dfa, minimize, product};
use automata_core::{Budget, Exceeded};
use proc_macro2::Span;

use super::patterns::{Anchors, Patterns};
use crate::spec;

/// A recognizer as automata. Their labels are [`Ending`]s.
pub struct Recognizer {
    /// The matches that begin at the start of a text.
    pub at_start: Dfa,
    /// The matches that begin later, if a pattern has `^` so that they may differ.
    pub inside: Option<Dfa>,
    /// Whether the input is a `str`.
    pub utf8: bool,
}

/// The regular language of one `textbook`, `grammar` or `file` option.
pub struct MachineLanguage {
    /// The place of the option's value.
    pub span: Span,
    /// Its DFA, over bytes.
    pub dfa: Dfa,
}

/// One pattern or machine, and how it joins the language of those before it.
struct Term {
    span: Span,
    operand: Operand,
    operator: Operator,
}

enum Operand {
    Pattern(Pattern),
    Language(Dfa),
}

#[derive(Clone, Copy)]
enum Operator {
    Or,
    And,
    Except,
}

impl Recognizer {
    /// Lowers `spec`, whose `machines` are already loaded. If there are errors, it matches nothing.
    pub fn of(
        spec: &spec::Recognizer,
        machines: Vec<MachineLanguage>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let terms = terms(spec, machines, diagnostics);
        let mut recognizer = Self {
            at_start: combine(spec, &terms, Position::Start, diagnostics),
            inside: None,
            utf8: !spec.common.bytes,
        };
        if diagnostics.errors() == 0 && terms.iter().any(Term::looks_behind) {
            recognizer.inside = Some(combine(spec, &terms, Position::Inside, diagnostics));
        }
        if diagnostics.errors() > 0 {
            recognizer.at_start = Dfa::empty();
            recognizer.inside = None;
        } else if recognizer.matches_nothing() {
            let name = &spec.input.ident;
            let message = format!("`{name}` accepts nothing: no text meets all of its conditions");
            diagnostics.warning(name.span(), message);
        }
        recognizer
    }

    fn matches_nothing(&self) -> bool {
        let nothing = Dfa::empty();
        self.at_start == nothing && self.inside.as_ref().is_none_or(|dfa| *dfa == nothing)
    }
}

/// The terms in the order in which they apply: the union first, then `and`, then `except`.
fn terms(
    spec: &spec::Recognizer,
    machines: Vec<MachineLanguage>,
    diagnostics: &mut Diagnostics,
) -> Vec<Term> {
    let mut terms = Vec::new();
    // A machine has no `$`, so its matches may end anywhere.
    let anywhere = Ending {
        inside: true,
        at_end: true,
    };
    for machine in machines {
        terms.push(Term {
            span: machine.span,
            operand: Operand::Language(machine.dfa.relabel(|_| anywhere.label())),
            operator: Operator::Or,
        });
    }
    let patterns = Patterns::new(&spec.common, diagnostics);
    for (texts, operator) in [
        (&spec.regexes, Operator::Or),
        (&spec.ands, Operator::And),
        (&spec.excepts, Operator::Except),
    ] {
        for text in texts {
            if let Some(pattern) = patterns.parse(text, spec.case, Anchors::Allowed, diagnostics) {
                terms.push(Term {
                    span: text.span,
                    operand: Operand::Pattern(pattern),
                    operator,
                });
            }
        }
    }
    terms
}

/// The automaton of all `terms`, for matches that begin at `position`.
fn combine(
    spec: &spec::Recognizer,
    terms: &[Term],
    position: Position,
    diagnostics: &mut Diagnostics,
) -> Dfa {
    let has_only_conditions = spec.regexes.is_empty() && spec.machines.is_empty();
    let mut language = has_only_conditions.then(|| all_texts(spec.common.bytes));
    for term in terms {
        match term.join(language.as_ref(), position, spec.common.budget) {
            Ok(joined) => language = Some(joined),
            Err(exceeded) => {
                let name = format!("`{}`", spec.input.ident);
                report_exceeded(exceeded, term.span, &name, diagnostics);
            }
        }
    }
    language.unwrap_or_else(Dfa::empty)
}

impl Term {
    fn looks_behind(&self) -> bool {
        matches!(&self.operand, Operand::Pattern(pattern) if pattern.looks_behind())
    }

    /// Joins the term to the language of the terms `before` it, if there are any.
    fn join(
        &self,
        before: Option<&Dfa>,
        position: Position,
        budget: Budget,
    ) -> Result<Dfa, Exceeded> {
        let own = match &self.operand {
            Operand::Pattern(pattern) => pattern.in_context(position, budget)?,
            Operand::Language(dfa) => dfa.clone(),
        };
        let Some(before) = before else {
            return Ok(own);
        };
        let joined = product(before, &own, budget, |left, right| {
            let left = Ending::of(left);
            let right = Ending::of(right);
            let ending = Ending {
                inside: self.operator.apply(left.inside, right.inside),
                at_end: self.operator.apply(left.at_end, right.at_end),
            };
            ending.label()
        })?;
        Ok(minimize(&joined))
    }
}

impl Operator {
    fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::Or => left || right,
            Self::And => left && right,
            Self::Except => left && !right,
        }
    }
}

/// The automaton of all strings of bytes, or of all that are UTF-8.
fn all_texts(bytes: bool) -> Dfa {
    let mut options = Options::default();
    options.bytes = bytes;
    options.unicode = !bytes;
    let pattern = Pattern::parse("(?s).*", options).expect("the pattern is valid");
    let dfa = pattern.in_context(Position::Start, Budget::default());
    dfa.expect("the pattern is small")
}
