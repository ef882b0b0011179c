//! Reads the rules, which come after the first `%%`.

use super::declarations::{self, name_of};
use super::scanner::{Kind, Token};
use super::syntax::{Alternative, Name, Syntax};
use crate::error::{Error, warn};

/// Reads all the rules, and the declarations between them.
pub(super) fn read_section(syntax: &mut Syntax, tokens: &[Token]) -> Result<(), Error> {
    let mut reader = Reader {
        syntax,
        tokens,
        mid_rule_actions: 0,
    };
    while let [token, after @ ..] = reader.tokens {
        if let Kind::Directive(name) = &token.kind {
            reader.tokens = declarations::read_one(reader.syntax, name, token.line, after);
        } else if token.kind == Kind::Sign(';') {
            reader.tokens = after;
        } else if let Some(head) = reader.head().filter(|head| !head.is_quoted()) {
            reader.tokens = &after[1..];
            reader.alternatives(head)?;
        } else {
            let message = "expected a rule: a name, `:` and its alternatives";
            return Err(Error::new(token.line, message));
        }
    }
    Ok(())
}

/// An alternative that is being read.
struct Draft {
    alternative: Alternative,
    /// Whether the last thing was an action. If more follows, that is a mid-rule action.
    ends_with_action: bool,
    /// The line of its `%empty`.
    empty: Option<usize>,
}

impl Draft {
    fn new(head: &str, line: usize) -> Self {
        let alternative = Alternative {
            head: Name {
                text: head.to_owned(),
                line,
            },
            body: Vec::new(),
            precedence: None,
            preference: None,
            is_mid_rule_action: false,
        };
        Self {
            alternative,
            ends_with_action: false,
            empty: None,
        }
    }
}

struct Reader<'s, 't> {
    syntax: &'s mut Syntax,
    tokens: &'t [Token<'t>],
    mid_rule_actions: usize,
}

impl<'t> Reader<'_, 't> {
    fn peek(&self, distance: usize) -> Option<&'t Kind<'t>> {
        self.tokens.get(distance).map(|token| &token.kind)
    }

    /// The name that comes next, if a `:` follows it.
    fn head(&self) -> Option<Name> {
        if self.peek(1) != Some(&Kind::Sign(':')) {
            return None;
        }
        name_of(&self.tokens[0])
    }

    /// Whether the current rule ends here. The `;` after a rule is optional.
    fn is_at_end_of_rule(&self) -> bool {
        match self.peek(0) {
            None => true,
            // A `|` goes on with the rule even after a `;`.
            Some(Kind::Sign(';')) => !matches!(self.peek(1), Some(Kind::Sign('|' | ';'))),
            Some(Kind::Directive(name)) => {
                let of_a_rule = ["prec", "empty", "dprec", "merge", "expect", "expect-rr"];
                !of_a_rule.contains(&name.as_str())
            }
            Some(_) => self.head().is_some(),
        }
    }

    /// Reads what follows `head` and its `:`.
    fn alternatives(&mut self, head: Name) -> Result<(), Error> {
        let mut draft = Draft::new(&head.text, head.line);
        while !self.is_at_end_of_rule() {
            let token = &self.tokens[0];
            self.tokens = &self.tokens[1..];
            match &token.kind {
                Kind::Symbol(_) | Kind::Code(_) => self.symbol_or_action(&mut draft, token),
                Kind::Directive(name) => self.directive(&mut draft, name, token.line)?,
                Kind::Sign('|') => {
                    self.finish(draft);
                    draft = Draft::new(&head.text, token.line);
                }
                Kind::Sign(';') => {}
                // Early versions of yacc wrote `= { action }`.
                Kind::Sign('=') if matches!(self.peek(0), Some(Kind::Code(_))) => {}
                Kind::Sign(sign) => {
                    let message =
                        format!("{sign:?} has no meaning in a rule; a token is written in quotes");
                    return Err(Error::new(token.line, message));
                }
                Kind::Number(_) | Kind::Section => {
                    return Err(Error::new(token.line, "a number has no meaning in a rule"));
                }
            }
        }
        self.finish(draft);
        Ok(())
    }

    fn symbol_or_action(&mut self, draft: &mut Draft, token: &Token) {
        if draft.ends_with_action {
            // The action runs when an empty nonterminal in its place is reduced.
            self.mid_rule_actions += 1;
            let name = format!("$@{}", self.mid_rule_actions);
            let mut action = Draft::new(&name, token.line).alternative;
            action.is_mid_rule_action = true;
            draft.alternative.body.push(action.head.clone());
            self.syntax.rules.push(action);
        }
        draft.ends_with_action = matches!(token.kind, Kind::Code(_));
        if let Some(name) = name_of(token) {
            draft.alternative.body.push(name);
        }
    }

    fn directive(&mut self, draft: &mut Draft, name: &str, line: usize) -> Result<(), Error> {
        let is_repeated = match name {
            "prec" => {
                let Some(token) = self.tokens.first().and_then(name_of) else {
                    return Err(Error::new(line, "`%prec` needs a token after it"));
                };
                self.tokens = &self.tokens[1..];
                draft.alternative.precedence.replace(token).is_some()
            }
            "empty" => draft.empty.replace(line).is_some(),
            // The others do not bear on the tables.
            _ => {
                if let Some(&Kind::Number(number)) = self.peek(0) {
                    self.tokens = &self.tokens[1..];
                    if name == "dprec" {
                        draft.alternative.preference = Some(number);
                    }
                }
                false
            }
        };
        if is_repeated {
            warn(&mut self.syntax.warnings, line, || {
                format!("this rule has `%{name}` twice, so Bison refuses it")
            });
        }
        Ok(())
    }

    fn finish(&mut self, draft: Draft) {
        if let Some(line) = draft.empty
            && !draft.alternative.body.is_empty()
        {
            warn(&mut self.syntax.warnings, line, || {
                "this rule has `%empty` but is not empty, so Bison refuses it".to_owned()
            });
        }
        self.syntax.rules.push(draft.alternative);
    }
}
