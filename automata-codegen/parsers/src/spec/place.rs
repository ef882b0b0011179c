//! The parts of a rule whose span or text an action asks for.
//!
//! A block asks with `span!(…)` and `text!(…)`, and a function with `#[span(…)]` and `#[text(…)]`.
//! All four take the same arguments: nothing, a label, or a range of labels.

use std::ops::Range;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::{Ident, TokenStream, TokenTree};
use automata_core_grammars::vectors::CollectVec;

use super::syntax::{flatten, is_punct};
use crate::grammar::Term;

/// A run of a rule's terms, from one label to another.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Part {
    /// The label of its first term. Without one, it begins where the rule does.
    from: Option<Ident>,
    /// The label of its last term. Without one, it ends where the rule does.
    to: Option<Ident>,
}

/// What an action is given of a [`Part`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aspect {
    Span,
    Text,
}

/// The span or the text of a part of a rule.
#[derive(Clone, PartialEq)]
pub(crate) struct Excerpt {
    pub(crate) aspect: Aspect,
    pub(crate) part: Part,
}

impl Aspect {
    pub(super) const ALL: [Self; 2] = [Self::Span, Self::Text];

    /// The name of its macro and of its attribute.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Span => "span",
            Self::Text => "text",
        }
    }
}

impl Part {
    /// Reads nothing, `a`, `a..b`, `a..=b`, `a..` or `..b`.
    pub(super) fn read(tokens: TokenStream) -> Option<Self> {
        let tokens = flatten(tokens);
        let (from, rest) = match tokens.as_slice() {
            [TokenTree::Ident(from), rest @ ..] => (Some(from.clone()), rest),
            rest => (None, rest),
        };
        let to = match rest {
            [] => from.clone(),
            [first, second, rest @ ..] if is_punct(first, '.') && is_punct(second, '.') => {
                match rest {
                    [] => None,
                    [TokenTree::Ident(to)] => Some(to.clone()),
                    [equals, TokenTree::Ident(to)] if is_punct(equals, '=') => Some(to.clone()),
                    _ => return None,
                }
            }
            _ => return None,
        };
        Some(Self { from, to })
    }

    /// Whether it is the whole rule.
    pub(crate) fn is_whole(&self) -> bool {
        self.from.is_none() && self.to.is_none()
    }

    /// Whether it begins or ends at this label.
    pub(crate) fn mentions(&self, label: &Ident) -> bool {
        self.labels().any(|own| own == label)
    }

    fn labels(&self) -> impl Iterator<Item = &Ident> {
        self.from.iter().chain(&self.to)
    }

    /// Its positions among `terms`, or `None` if [`Part::check`] has reported it.
    pub(crate) fn positions(&self, terms: &[Term]) -> Option<Range<usize>> {
        let start = match &self.from {
            Some(label) => position(label, terms)?,
            None => 0,
        };
        let end = match &self.to {
            Some(label) => position(label, terms)? + 1,
            None => terms.len(),
        };
        (start < end || terms.is_empty()).then_some(start..end)
    }

    /// Reports a label that `terms` lack, or labels in the wrong order. Says whether all is well.
    pub(super) fn check(&self, terms: &[Term], diagnostics: &mut Diagnostics) -> bool {
        if let Some(unknown) = self.labels().find(|it| position(it, terms).is_none()) {
            let known = terms.iter().filter_map(Term::label_name);
            let known = known.map(Ident::to_string).collect_vec();
            let message = format!("no term of this alternative has the label `{unknown}`");
            let otherwise = format!("label a term outside all groups, as in `{unknown}:\"+\"`");
            diagnostics.error(unknown.span(), message).suggest(
                &unknown.to_string(),
                &known,
                otherwise,
            );
            return false;
        }
        if let (Some(from), Some(to), None) = (&self.from, &self.to, self.positions(terms)) {
            diagnostics
                .error(from.span(), format!("`{from}` comes after `{to}`"))
                .help(format!("write `{to}..{from}`"));
            return false;
        }
        true
    }
}

fn position(label: &Ident, terms: &[Term]) -> Option<usize> {
    terms.iter().position(|it| it.label_name() == Some(label))
}
