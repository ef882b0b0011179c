//! A machine's rule, written `q, a -> p | r` or `δ(q, a) = {p, r}`.

use crate::Error;
use crate::document::Document;
use crate::scanner::{ARROW, Name, Scanner, Token, is_space};

/// The names between two commas.
pub(super) type Field = Vec<Name>;

pub(super) struct Rule {
    pub(super) left: Vec<Field>,
    pub(super) alternatives: Vec<Vec<Field>>,
    /// Whether a `|` stood on the left.
    pub(super) has_left_bar: bool,
}

/// How a kind's rules are read.
#[derive(Clone, Copy)]
pub(super) struct Form {
    /// A rule of the right form, for messages.
    pub(super) example: &'static str,
    /// Whether a right side is one state, so that commas part the members of a set.
    pub(super) has_bare_targets: bool,
    pub(super) has_classes: bool,
    /// Whether `!` is a name by itself.
    pub(super) has_negation: bool,
}

pub(super) fn after_delta(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(is_space);
    ["δ", "𝛿", "Δ", "∂", "delta"]
        .iter()
        .find_map(|name| text.strip_prefix(name)?.trim_start().strip_prefix('('))
}

impl Form {
    pub(super) fn mismatch(self) -> String {
        format!("a rule here has the form `{}`", self.example)
    }

    /// The name that is all of a field.
    pub(super) fn only(self, field: &Field) -> Result<&Name, String> {
        if let [name] = &field[..] {
            Ok(name)
        } else {
            Err(self.mismatch())
        }
    }

    /// Hands each rule of the file to `take`, with its line.
    pub(super) fn each(
        self,
        document: &Document,
        mut take: impl FnMut(usize, Rule) -> Result<(), String>,
    ) -> Result<(), Error> {
        document.body.iter().try_for_each(|&(line, text)| {
            let mut scanner = Scanner::new(after_delta(text).unwrap_or(text));
            scanner.has_classes = self.has_classes;
            self.read(&mut scanner, after_delta(text).is_some()).and_then(|rule| take(line, rule)).map_err(
                |message| {
                    let is_cut = scanner.met_comment && message == self.mismatch();
                    Error::new(
                        line,
                        message
                            + if is_cut {
                                "; `#` after a space begins a comment, so the symbol is written `'#'`"
                            } else {
                                ""
                            },
                    )
                },
            )
        })
    }

    fn read(self, scanner: &mut Scanner, is_function: bool) -> Result<Rule, String> {
        let negation = |mark: char| Name {
            text: mark.into(),
            is_quoted: false,
        };
        let mut rule = Rule {
            left: vec![Field::new()],
            alternatives: Vec::new(),
            has_left_bar: false,
        };
        let marks = &(if is_function { "!,|)" } else { "!,|→" })[usize::from(!self.has_negation)..];
        loop {
            let last = rule.left.len() - 1;
            match scanner.next(marks)?.ok_or_else(|| self.mismatch())? {
                Token::Name(name) => rule.left[last].push(name),
                Token::Mark('!') => rule.left[last].push(negation('!')),
                Token::Mark(',') => rule.left.push(Field::new()),
                Token::Mark('|') => rule.has_left_bar = true,
                Token::Mark(_) => break,
            }
        }
        if (is_function && !matches!(scanner.next("=→")?, Some(Token::Mark(_))))
            || (rule.has_left_bar && !self.has_classes)
        {
            return Err(self.mismatch());
        }

        let is_bracketed = scanner.rest.trim_start().starts_with(['{', '(']);
        let (mut fields, mut in_set, mut in_tuple) = (vec![Field::new()], false, false);
        loop {
            let (token, last) = (
                scanner.next(if is_bracketed { ",|→{}()" } else { ",|→" })?,
                fields.len() - 1,
            );
            let ends_alternative = match token {
                Some(Token::Name(ref name)) => {
                    fields[last].push(name.clone());
                    false
                }
                Some(Token::Mark(',')) if in_tuple || !(in_set || self.has_bare_targets) => {
                    fields.push(Field::new());
                    false
                }
                Some(Token::Mark(ARROW)) => {
                    return Err(format!("{}, with one arrow", self.mismatch()));
                }
                Some(Token::Mark(mark @ ('{' | '}' | '(' | ')'))) => {
                    (in_set, in_tuple) = (in_set || mark == '{', mark == '(');
                    false
                }
                _ => true,
            };
            if ends_alternative {
                let done = std::mem::replace(&mut fields, vec![Field::new()]);
                let is_nothing = done.len() == 1
                    && (matches!(&done[0][..], [name] if name.is_nothing())
                        || (in_set && done[0].is_empty()));
                rule.alternatives.extend((!is_nothing).then_some(done));
            }
            if token.is_none() {
                return Ok(rule);
            }
        }
    }
}
