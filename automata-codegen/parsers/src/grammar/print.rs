//! A grammar as text, so that tests can show what a pass has done.

use super::model::{Alternative, Body, Grammar};
use super::term::{Term, TermKind};

impl Grammar {
    /// One line for each alternative.
    ///
    /// An unknown name is shown as `!Name`, a helper as `<Name+>`, and an inlined nonterminal as
    /// `{Name}`. Terminals have the names that errors give them.
    pub(crate) fn print_alternatives(&self) -> Vec<String> {
        let alternatives = self.alternatives.iter();
        alternatives.map(|it| self.print_alternative(it)).collect()
    }

    /// One line for each production.
    pub(crate) fn print_productions(&self) -> Vec<String> {
        let lines = self.productions.iter().map(|it| self.describe(it));
        lines.map(|line| line.trim_end().to_owned()).collect()
    }

    fn print_alternative(&self, alternative: &Alternative) -> String {
        let head = &self[alternative.head].name;
        let body = match &alternative.body {
            Body::Sequence(terms) => self.print_sequence(terms),
            Body::Enclosure(term) => self.print_term(term),
            Body::Repetition { item, separator } => {
                let item = self.print_term(item);
                match separator {
                    Some(separator) => format!("repeat {item} by {}", self.print_term(separator)),
                    None => format!("repeat {item}"),
                }
            }
        };
        format!("{head} -> {body}").trim_end().to_owned()
    }

    fn print_sequence(&self, terms: &[Term]) -> String {
        let terms: Vec<_> = terms.iter().map(|term| self.print_term(term)).collect();
        terms.join(" ")
    }

    fn print_term(&self, term: &Term) -> String {
        match &term.kind {
            TermKind::Name(name) => format!("!{}", name.shown()),
            TermKind::Symbol(symbol, _) => self.name(*symbol).to_owned(),
            TermKind::Inlined(nonterminal, _) => format!("{{{}}}", self[*nonterminal].name),
            TermKind::Optional(item) => self.print_term(item) + "?",
            TermKind::List(_) | TermKind::Application(_) => term.spelling(),
            TermKind::Group(branches) => {
                let branches: Vec<_> = branches.iter().map(|it| self.print_sequence(it)).collect();
                format!("({})", branches.join(" | "))
            }
            TermKind::Repeated(repeated) => {
                let mut text = format!("<{}>", self[repeated.helper].name);
                if let Some(separator) = &repeated.trailing {
                    text = format!("({text} {}?)", self.print_term(separator));
                }
                if repeated.may_be_empty {
                    text.push('?');
                }
                text
            }
        }
    }
}
