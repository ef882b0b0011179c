//! The declarations and rules of a `.y` file, still by name.

use automata_core::lr::Associativity;

use super::scanner::Token;
use crate::Error;

type Tokens<'a> = &'a [(Token, usize)];

#[derive(Default)]
pub(super) struct Syntax {
    /// Each declared token, its alias, and whether its number is 0, which makes it the end of the input.
    pub(super) tokens: Vec<(String, Option<String>, bool)>,
    pub(super) levels: Vec<(Associativity, Vec<String>)>,
    pub(super) declared_nonterminals: Vec<String>,
    pub(super) starts: Vec<(String, usize)>,
    pub(super) expected: Option<(usize, usize)>,
    pub(super) no_default_precedence: bool,
    pub(super) rules: Vec<Rule>,
    mid_rule_actions: usize,
}

pub(super) struct Rule {
    pub(super) head: String,
    /// Each symbol with its line.
    pub(super) body: Vec<(String, usize)>,
    pub(super) precedence: Option<String>,
    pub(super) line: usize,
}

pub(super) fn read(tokens: Tokens) -> Result<Syntax, Error> {
    let Some(section) = tokens
        .iter()
        .position(|(token, _)| *token == Token::Section)
    else {
        return Err(Error::new(
            tokens.last().map_or(1, |&(_, line)| line),
            "there is no `%%` before the rules, so this is no yacc grammar",
        ));
    };
    let (mut syntax, mut rest) = (Syntax::default(), &tokens[..section]);
    while let [(token, _), after @ ..] = rest {
        rest = if let Token::Directive(name) = token {
            syntax.declaration(name, after)
        } else {
            after
        };
    }
    rest = &tokens[section + 1..];
    while let [(token, line), after @ ..] = rest {
        rest = match (token, after) {
            (Token::Directive(name), _) => syntax.declaration(name, after),
            (Token::Sign(';'), _) => after,
            (Token::Symbol(head), [(Token::Sign(':'), _), after @ ..])
                if !head.starts_with(['\'', '"']) =>
            {
                syntax.alternatives(head, *line, after)?
            }
            _ => {
                return Err(Error::new(
                    *line,
                    "expected a rule: a name, `:` and its alternatives",
                ));
            }
        };
    }
    if syntax.rules.is_empty() {
        return Err(Error::new(
            tokens[section].1,
            "there are no rules after `%%`",
        ));
    }
    Ok(syntax)
}

impl Syntax {
    /// Reads the arguments of a directive, and returns what follows them.
    fn declaration<'a>(&mut self, name: &str, tokens: Tokens<'a>) -> Tokens<'a> {
        let end = tokens
            .iter()
            .position(|(token, _)| matches!(token, Token::Directive(_) | Token::Sign(';')));
        let (arguments, rest) = tokens.split_at(end.unwrap_or(tokens.len()));
        let symbols = || {
            arguments.iter().filter_map(|(token, line)| {
                if let Token::Symbol(symbol) = token {
                    Some((symbol.clone(), *line))
                } else {
                    None
                }
            })
        };
        let mut level = |associativity| {
            self.levels
                .push((associativity, symbols().map(|(symbol, _)| symbol).collect()))
        };
        match (name, arguments) {
            ("left", _) => level(Associativity::Left),
            ("right", _) => level(Associativity::Right),
            ("nonassoc" | "binary", _) => level(Associativity::Nonassoc),
            ("precedence", _) => level(Associativity::Unspecified),
            ("token" | "term", _) => {
                let first = self.tokens.len();
                for (token, _) in arguments {
                    match (token, self.tokens[first..].last_mut()) {
                        (Token::Symbol(text), Some((_, alias @ None, _)))
                            if text.starts_with('"') =>
                        {
                            *alias = Some(text.clone())
                        }
                        (Token::Symbol(name), _) => self.tokens.push((name.clone(), None, false)),
                        (Token::Number(0), Some((_, _, is_end))) => *is_end = true,
                        _ => {}
                    }
                }
            }
            ("nterm", _) => self
                .declared_nonterminals
                .extend(symbols().map(|(symbol, _)| symbol)),
            ("start", _) => self.starts.extend(symbols()),
            ("expect", [(Token::Number(count), _), ..]) => {
                self.expected.get_or_insert_default().0 = *count
            }
            ("expect-rr", [(Token::Number(count), _), ..]) => {
                self.expected.get_or_insert_default().1 = *count
            }
            ("no-default-prec" | "default-prec", _) => {
                self.no_default_precedence = name != "default-prec"
            }
            _ => {}
        }
        rest
    }

    fn alternatives<'a>(
        &mut self,
        head: &str,
        line: usize,
        mut tokens: Tokens<'a>,
    ) -> Result<Tokens<'a>, Error> {
        let begin = |line| Rule {
            head: head.into(),
            body: Vec::new(),
            precedence: None,
            line,
        };
        let (mut rule, mut has_action) = (begin(line), false);
        loop {
            tokens = match tokens {
                [] | [(Token::Symbol(_), _), (Token::Sign(':'), _), ..] => break,
                [(Token::Sign(';'), _), rest @ ..]
                    if matches!(rest, [(Token::Sign('|' | ';'), _), ..]) =>
                {
                    rest
                }
                [(Token::Sign(';'), _), ..] => break,
                [(Token::Sign('|'), line), rest @ ..] => {
                    self.rules.push(std::mem::replace(&mut rule, begin(*line)));
                    has_action = false;
                    rest
                }
                [(token @ (Token::Symbol(_) | Token::Code), line), rest @ ..] => {
                    if std::mem::replace(&mut has_action, *token == Token::Code) {
                        self.mid_rule_actions += 1;
                        let name = format!("$@{}", self.mid_rule_actions);
                        self.rules.push(Rule {
                            head: name.clone(),
                            ..begin(*line)
                        });
                        rule.body.push((name, *line));
                    }
                    rule.body.extend(if let Token::Symbol(symbol) = token {
                        Some((symbol.clone(), *line))
                    } else {
                        None
                    });
                    rest
                }
                [
                    (Token::Directive(name), _),
                    (Token::Symbol(symbol), _),
                    rest @ ..,
                ] if name == "prec" => {
                    rule.precedence = Some(symbol.clone());
                    rest
                }
                [(Token::Directive(name), _), rest @ ..]
                    if ["empty", "dprec", "merge", "expect", "expect-rr"]
                        .contains(&name.as_str()) =>
                {
                    if let [(Token::Number(_), _), rest @ ..] = rest {
                        rest
                    } else {
                        rest
                    }
                }
                [(Token::Directive(name), line), ..] if name == "prec" => {
                    return Err(Error::new(*line, "`%prec` needs a token after it"));
                }
                [(Token::Directive(_), _), ..] => break,
                [(Token::Sign('='), _), rest @ ..] if matches!(rest, [(Token::Code, _), ..]) => {
                    rest
                }
                [(Token::Sign(sign), line), ..] => {
                    return Err(Error::new(
                        *line,
                        format!("{sign:?} has no meaning in a rule; a token is written in quotes"),
                    ));
                }
                [(_, line), ..] => {
                    return Err(Error::new(*line, "a number has no meaning in a rule"));
                }
            };
        }
        self.rules.push(rule);
        Ok(tokens)
    }
}
