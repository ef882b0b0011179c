//! Lists the short sentences of a grammar with their values, straight from what was written.
//!
//! It neither instantiates nor inlines anything. A parameter is looked up when it is reached, in
//! the scope of the rule that gave the argument.

use super::grammar::{Alternative, Grammar, Term};

/// A text and the value that it must give, as the compiled actions show it.
#[derive(Clone)]
pub(super) struct Sentence {
    pub(super) text: String,
    pub(super) value: String,
}

/// The arguments of the template whose terms are being followed.
struct Scope<'a> {
    argument: &'a Term,
    /// The scope in which that argument was written.
    outer: Option<&'a Scope<'a>>,
    mode: bool,
}

impl Grammar {
    /// The sentences that have at most `room` letters.
    pub(super) fn sentences(&self, room: usize) -> Vec<Sentence> {
        self.nonterminal(0, None, room)
    }

    fn nonterminal(&self, head: usize, scope: Option<&Scope>, room: usize) -> Vec<Sentence> {
        let nonterminal = &self.0[head];
        let mut sentences = Vec::new();
        for (index, alternative) in nonterminal.alternatives.iter().enumerate() {
            if alternative
                .mode
                .is_some_and(|mode| mode != scope.unwrap().mode)
            {
                continue;
            }
            for (text, values) in self.alternative(alternative, scope, room) {
                let mut value = values.join(",");
                if !nonterminal.passes_on {
                    value = format!("{head}.{index}'{text}'({value})");
                }
                sentences.push(Sentence { text, value });
            }
        }
        sentences
    }

    /// Each text of an alternative, with the values of its terms that have labels.
    fn alternative(
        &self,
        alternative: &Alternative,
        scope: Option<&Scope>,
        room: usize,
    ) -> Vec<(String, Vec<String>)> {
        let mut prefixes = vec![(String::new(), Vec::new())];
        for (position, (term, has_label)) in alternative.terms.iter().enumerate() {
            // To keep room for the letters to come makes left recursion end.
            let later = alternative.terms[position + 1..].iter();
            let kept = later
                .filter(|(it, _)| matches!(it, Term::Letter(_)))
                .count();
            for (text, values) in std::mem::take(&mut prefixes) {
                let Some(room) = room.checked_sub(text.len() + kept) else {
                    continue;
                };
                for next in self.term(term, scope, room) {
                    let mut values = values.clone();
                    if *has_label {
                        values.push(next.value);
                    }
                    prefixes.push((text.clone() + &next.text, values));
                }
            }
        }
        prefixes
    }

    fn term(&self, term: &Term, scope: Option<&Scope>, room: usize) -> Vec<Sentence> {
        match term {
            Term::Letter(_) if room == 0 => Vec::new(),
            Term::Letter(letter) => vec![sentence(letter.to_string(), "_".to_owned())],
            Term::Parameter => self.term(scope.unwrap().argument, scope.unwrap().outer, room),
            Term::Plain(head) => self.nonterminal(*head, None, room),
            Term::Instance(head, argument, mode) => {
                let inner = Scope {
                    argument,
                    outer: scope,
                    mode: mode.unwrap_or_else(|| scope.unwrap().mode),
                };
                self.nonterminal(*head, Some(&inner), room)
            }
            Term::Optional(item) => {
                let mut all = wrapped(self.term(item, scope, room), "some(", ")");
                all.push(sentence(String::new(), "none".to_owned()));
                all
            }
            Term::List(item, letter) => wrapped(self.items(item, *letter, scope, room), "[", "]"),
            Term::Pair(first, second) => {
                let mut all = Vec::new();
                for first in self.term(first, scope, room) {
                    let seconds = self.term(second, scope, room - first.text.len());
                    all.extend(seconds.iter().map(|second| joined(&first, "", second)));
                }
                wrapped(all, "<", ">")
            }
        }
    }

    fn items(
        &self,
        item: &Term,
        letter: char,
        scope: Option<&Scope>,
        room: usize,
    ) -> Vec<Sentence> {
        let mut all = Vec::new();
        for first in self.term(item, scope, room) {
            if let Some(room) = room.checked_sub(first.text.len() + 1) {
                for rest in self.items(item, letter, scope, room) {
                    all.push(joined(&first, &letter.to_string(), &rest));
                }
            }
            all.push(first);
        }
        all
    }
}

fn sentence(text: String, value: String) -> Sentence {
    Sentence { text, value }
}

fn joined(first: &Sentence, between: &str, second: &Sentence) -> Sentence {
    let text = format!("{}{between}{}", first.text, second.text);
    sentence(text, format!("{},{}", first.value, second.value))
}

fn wrapped(mut sentences: Vec<Sentence>, open: &str, close: &str) -> Vec<Sentence> {
    for sentence in &mut sentences {
        sentence.value = format!("{open}{}{close}", sentence.value);
    }
    sentences
}
