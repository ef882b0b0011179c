//! Combines a recognizer's patterns and machines into one language.

use automata_codegen_common::budget::report_exceeded;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::Span;
use automata_core_regular::pattern::tagged::outline::Outline;
use automata_core_regular::pattern::{Ending, Neighbour, Neighbours, Options, Pattern, Position};
use automata_core_regular::regular::{Dfa, Label, minimize, product};
use automata_core_regular::{Budget, Exceeded};

use super::neighbours::ByNeighbour;
use super::patterns::{Anchors, Patterns};
use crate::spec;

/// A recognizer as automata. Their labels are [`Ending`]s.
pub struct Recognizer {
    /// The matches that begin at the start of a text.
    pub at_start: Dfa,
    /// The matches that begin later, if a pattern has `^` so that they may differ.
    pub inside: Option<Dfa>,
    /// If a pattern has a word boundary or a line anchor, the matches after each kind of character.
    /// They replace `inside`, and their labels are [`Neighbours`], as are those of `at_start`.
    pub after: Option<ByNeighbour<Dfa>>,
    /// The pattern as a tree, if it is small and there is nothing but that one pattern.
    pub outline: Option<Outline>,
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

/// What an automaton knows of the text before its matches.
#[derive(Clone, Copy)]
enum Context {
    /// Only whether there is any. The labels are [`Ending`]s.
    At(Position),
    /// The kind of its last character. The labels are [`Neighbours`].
    After(Neighbour),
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
            at_start: Dfa::empty(),
            inside: None,
            after: None,
            outline: None,
            utf8: !spec.common.bytes,
        };
        if terms
            .iter()
            .flat_map(Term::pattern)
            .any(Pattern::has_assertions)
        {
            recognizer.after = combine_after_each(spec, &terms, diagnostics);
            if let Some(after) = &recognizer.after {
                recognizer.at_start = after.get(Neighbour::Edge).clone();
            }
        } else {
            recognizer.at_start = combine(spec, &terms, Context::At(Position::Start), diagnostics);
            let mut patterns = terms.iter().flat_map(Term::pattern);
            if diagnostics.errors() == 0 && patterns.any(Pattern::looks_behind) {
                let inside = Context::At(Position::Inside);
                recognizer.inside = Some(combine(spec, &terms, inside, diagnostics));
            }
        }
        if diagnostics.errors() > 0 {
            recognizer.at_start = Dfa::empty();
            recognizer.inside = None;
            recognizer.after = None;
        } else if recognizer.matches_nothing() {
            let name = &spec.input.ident;
            let message = format!("`{name}` accepts nothing: no text meets all of its conditions");
            diagnostics.warning(name.span(), message);
        } else if let [only] = terms.as_slice()
            && matches!(only.operator, Operator::Or)
        {
            recognizer.outline = only.pattern().and_then(|pattern| pattern.outline(&[]));
        }
        recognizer
    }

    fn matches_nothing(&self) -> bool {
        let nothing = Dfa::empty();
        let after = self.after.iter().flat_map(|after| &after.values);
        self.at_start == nothing && self.inside.iter().chain(after).all(|dfa| *dfa == nothing)
    }
}

/// The terms in the order in which they apply: the union first, then `and`, then `except`.
fn terms(
    spec: &spec::Recognizer,
    machines: Vec<MachineLanguage>,
    diagnostics: &mut Diagnostics,
) -> Vec<Term> {
    let mut terms = Vec::new();
    for machine in machines {
        terms.push(Term {
            span: machine.span,
            operand: Operand::Language(machine.dfa),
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

/// The automaton of all `terms` after each kind of character, or `None` after a mistake.
fn combine_after_each(
    spec: &spec::Recognizer,
    terms: &[Term],
    diagnostics: &mut Diagnostics,
) -> Option<ByNeighbour<Dfa>> {
    let alike = |one, other| {
        let mut patterns = terms.iter().flat_map(Term::pattern);
        patterns.all(|pattern| pattern.treats_alike(one, other))
    };
    let built = ByNeighbour::build(alike, |before| {
        let dfa = combine(spec, terms, Context::After(before), diagnostics);
        (diagnostics.errors() == 0).then_some(dfa).ok_or(())
    });
    built.ok()
}

/// The automaton of all `terms`, for matches that begin in `context`.
fn combine(
    spec: &spec::Recognizer,
    terms: &[Term],
    context: Context,
    diagnostics: &mut Diagnostics,
) -> Dfa {
    let has_only_conditions = spec.regexes.is_empty() && spec.machines.is_empty();
    let mut language =
        has_only_conditions.then(|| context.ending_anywhere(&all_texts(spec.common.bytes)));
    for term in terms {
        match term.join(language.as_ref(), context, spec.common.budget) {
            Ok(joined) => language = Some(joined),
            Err(exceeded) => {
                let name = format!("`{}`", spec.input.ident);
                report_exceeded(exceeded, term.span, &name, diagnostics);
            }
        }
    }
    language.unwrap_or_else(Dfa::empty)
}

impl Context {
    /// Lets the matches of `language`, which has no assertions, end before anything.
    fn ending_anywhere(self, language: &Dfa) -> Dfa {
        let anywhere = Ending {
            inside: true,
            at_end: true,
        };
        language.relabel(|_| match self {
            Self::At(_) => anywhere.label(),
            Self::After(_) => Neighbours::ALL.label(),
        })
    }
}

impl Term {
    fn pattern(&self) -> Option<&Pattern> {
        match &self.operand {
            Operand::Pattern(pattern) => Some(pattern),
            Operand::Language(_) => None,
        }
    }

    /// Joins the term to the language of the terms `before` it, if there are any.
    fn join(
        &self,
        before: Option<&Dfa>,
        context: Context,
        budget: Budget,
    ) -> Result<Dfa, Exceeded> {
        let own = match (&self.operand, context) {
            (Operand::Pattern(pattern), Context::At(place)) => pattern.in_context(place, budget)?,
            (Operand::Pattern(pattern), Context::After(kind)) => pattern.after(kind, budget)?,
            (Operand::Language(dfa), _) => context.ending_anywhere(dfa),
        };
        let Some(before) = before else {
            return Ok(own);
        };
        let joined = product(before, &own, budget, |left, right| {
            self.operator.apply(left, right)
        })?;
        Ok(minimize(&joined))
    }
}

impl Operator {
    /// Both kinds of label have a bit for each place in which a match may end.
    fn apply(self, left: Option<Label>, right: Option<Label>) -> Option<Label> {
        let left = left.map_or(0, |label| label.0);
        let right = right.map_or(0, |label| label.0);
        let bits = match self {
            Self::Or => left | right,
            Self::And => left & right,
            Self::Except => left & !right,
        };
        (bits != 0).then_some(Label(bits))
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
