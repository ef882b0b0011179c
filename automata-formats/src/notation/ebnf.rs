//! Writes the options, repetitions and groups of extended BNF out as plain rules.
//!
//! Each becomes a new nonterminal. So `List ::= Item { "," Item }` gives `List -> Item List_1` and
//! `List_1 -> ',' Item List_1 | ε`.

use std::collections::HashMap;

use automata_core::words::Names;

use crate::error::Error;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, OwnedLine};

const OPERATORS: &str = "| ( ) [ ] { } * + ? ,";

/// The warning for brackets that may be meant as operators.
pub(crate) const BRACKETS_AS_TERMINALS: &str = "brackets are read as terminals; \
    if they are options and repetitions, name the kind `ebnf` on the first line";

/// A part of a rule, spelled as a plain rule has it.
#[derive(Clone)]
pub(super) enum Token {
    /// A nonterminal, or a terminal of letters and digits.
    Word(String),
    Quoted(String),
    /// Punctuation without quotes, which is a terminal or an operator.
    Mark {
        text: String,
        /// Whether no space stands before it.
        clings: bool,
    },
}

impl Token {
    fn text(&self) -> &str {
        match self {
            Self::Word(text) | Self::Quoted(text) | Self::Mark { text, .. } => text,
        }
    }

    /// Whether it is one of `marks`, which have spaces between them.
    pub(super) fn is_mark(&self, marks: &str) -> bool {
        matches!(self, Self::Mark { text, .. } if is_among(text, marks))
    }

    fn is_postfix(&self) -> bool {
        self.is_mark("* + ?") && matches!(self, Self::Mark { clings: true, .. })
    }
}

pub(super) struct Rule {
    pub(super) line: usize,
    pub(super) left: Vec<Token>,
    pub(super) right: Vec<Token>,
}

impl Rule {
    pub(super) fn to_line(&self) -> OwnedLine {
        let text = format!("{} -> {}", spelled(&self.left), spelled(&self.right));
        OwnedLine::new(self.line, text)
    }
}

pub(super) fn spelled(tokens: &[Token]) -> String {
    let texts: Vec<&str> = tokens.iter().map(Token::text).collect();
    texts.join(" ")
}

/// Whether the brackets are operators. They are if the grammar puts its punctuation in quotes, and
/// leaves nothing else bare.
pub(super) fn is_meant(rules: &[Rule], has_bnf_arrows: bool, choices: &mut Choices) -> bool {
    let has_operator = |rule: &&Rule| {
        let mut tokens = rule.right.iter();
        tokens.any(|it| it.is_mark("[ {") || it.is_postfix()) || has_choice_in_group(&rule.right)
    };
    let Some(rule) = rules.iter().find(has_operator) else {
        return false;
    };
    let tokens = || rules.iter().flat_map(|rule| &rule.right);
    let is_bare_terminal = |token: &Token| {
        let is_operator = token.is_postfix() || token.is_mark("| ( ) [ ] { } ,");
        matches!(token, Token::Mark { .. }) && !is_operator
    };
    let has_quotes = tokens().any(|token| matches!(token, Token::Quoted(_)));
    if has_quotes && !tokens().any(is_bare_terminal) {
        let message = "brackets and `*`, `+` and `?` are read as EBNF; \
                       as terminals, they are written in quotes";
        choices.note(rule.line, message.into());
        return true;
    }
    if has_bnf_arrows && tokens().any(|token| token.is_mark("[ {")) {
        choices.doubt(rule.line, BRACKETS_AS_TERMINALS.into());
    }
    false
}

fn has_choice_in_group(tokens: &[Token]) -> bool {
    let mut depth = 0;
    tokens.iter().any(|token| {
        depth += i32::from(token.is_mark("(")) - i32::from(token.is_mark(")"));
        depth > 0 && token.is_mark("|")
    })
}

/// The plain rules for `rules`. The new nonterminals are added to `names`.
pub(super) fn expand(rules: Vec<Rule>, names: &mut Names) -> Result<Vec<Rule>, Error> {
    let mut expander = Expander {
        names,
        counts: HashMap::new(),
        helpers: Vec::new(),
    };
    let mut expanded = Vec::new();
    for mut rule in rules {
        rule.right = expander.right_side(&rule)?;
        expanded.push(rule);
        expanded.append(&mut expander.helpers);
    }
    Ok(expanded)
}

struct Expander<'a> {
    names: &'a mut Names,
    /// How many new nonterminals each left side has.
    counts: HashMap<String, usize>,
    /// The rules of the new nonterminals.
    helpers: Vec<Rule>,
}

impl Expander<'_> {
    fn right_side(&mut self, rule: &Rule) -> Result<Vec<Token>, Error> {
        let unbalanced = || {
            let message = "the brackets of this rule do not match; in EBNF, a terminal such as \
                           `(` or `+` is written in quotes";
            Error::new(rule.line, message)
        };
        let mut tokens: Vec<Token> = Vec::new();
        let mut enclosing: Vec<(&str, Vec<Token>)> = Vec::new();
        for token in &rule.right {
            if !token.is_mark(OPERATORS) || token.is_mark("|") {
                tokens.push(token.clone());
                continue;
            }
            match token.text() {
                "," => {}
                open @ ("(" | "[" | "{") => enclosing.push((open, std::mem::take(&mut tokens))),
                close @ (")" | "]" | "}") => {
                    let (open, outer) = enclosing.pop().ok_or_else(unbalanced)?;
                    let operator = match (open, close) {
                        ("(", ")") => "",
                        ("[", "]") => "?",
                        ("{", "}") => "*",
                        _ => return Err(unbalanced()),
                    };
                    let inner = std::mem::replace(&mut tokens, outer);
                    tokens.push(self.helper(rule, &inner, operator));
                }
                postfix => {
                    let operand = tokens.pop().filter(|it| !it.is_mark("|"));
                    let operand = operand.ok_or_else(unbalanced)?;
                    tokens.push(self.helper(rule, &[operand], postfix));
                }
            }
        }
        if !enclosing.is_empty() {
            return Err(unbalanced());
        }
        Ok(tokens)
    }

    /// Adds a nonterminal for `inner` with its operator, which is `?`, `*`, `+` or nothing.
    fn helper(&mut self, rule: &Rule, inner: &[Token], operator: &str) -> Token {
        let owner = rule.left.first().map_or("N", Token::text);
        let count = self.counts.entry(owner.to_owned()).or_default();
        *count += 1;
        let number = self.names.fresh(&format!("{owner}_{count}"));
        let name = self.names[number as usize].clone();

        let mut alternatives = Vec::new();
        for alternative in inner.split(|token| token.is_mark("|")) {
            let once = spelled(alternative);
            if matches!(operator, "*" | "+") {
                alternatives.push(format!("{once} {name}"));
            }
            if operator != "*" {
                alternatives.push(once);
            }
        }
        if matches!(operator, "*" | "?") {
            alternatives.push("ε".to_owned());
        }
        self.helpers.push(Rule {
            line: rule.line,
            left: vec![Token::Word(name.clone())],
            right: vec![Token::Word(alternatives.join(" | "))],
        });
        Token::Word(name)
    }
}
