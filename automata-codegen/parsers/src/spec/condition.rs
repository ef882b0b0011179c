//! Reads and decides the option `when(…)`, which keeps a rule for some instances only.
//!
//! ```text
//! any        = all ("||" all)*
//! all        = comparison ("&&" comparison)*
//! comparison = "!" comparison | "(" any ")" | parameter ("==" | "!=") term
//! ```

use automata_codegen_syntax::{self as syntax, Delimiter, Ident, Span, TokenTree};
use automata_core_grammars::vectors::CollectVec;

use super::syntax::{flatten, is_punct};
use super::term::{self, NEST_LIMIT};
use crate::grammar::Term;

/// A condition on the arguments of an instance.
#[derive(Clone)]
pub(super) enum Condition {
    Any(Vec<Condition>),
    All(Vec<Condition>),
    Not(Box<Condition>),
    /// Whether the argument at this position is spelled as this term is.
    Is(usize, Term),
}

impl Condition {
    /// Reads `tokens` for a rule with these `parameters`. Errors about no token point at `around`.
    pub(super) fn read(
        tokens: &[TokenTree],
        parameters: &[Ident],
        around: Span,
    ) -> syntax::Result<Self> {
        let reader = Reader {
            parameters,
            around,
            depth: 0,
        };
        reader.any(tokens)
    }

    /// Whether it holds for these `arguments`. `spell` gives the spelling of a term of the rule,
    /// with the arguments in the place of any parameters.
    pub(super) fn holds(&self, arguments: &[Term], spell: &dyn Fn(&Term) -> String) -> bool {
        match self {
            Self::Any(parts) => parts.iter().any(|part| part.holds(arguments, spell)),
            Self::All(parts) => parts.iter().all(|part| part.holds(arguments, spell)),
            Self::Not(part) => !part.holds(arguments, spell),
            Self::Is(position, term) => arguments[*position].spelling() == spell(term),
        }
    }

    /// The terms that it compares parameters with.
    pub(super) fn compared(&self) -> Vec<&Term> {
        match self {
            Self::Any(parts) | Self::All(parts) => {
                parts.iter().flat_map(Self::compared).collect_vec()
            }
            Self::Not(part) => part.compared(),
            Self::Is(_, term) => vec![term],
        }
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    parameters: &'a [Ident],
    around: Span,
    depth: usize,
}

impl Reader<'_> {
    fn any(self, tokens: &[TokenTree]) -> syntax::Result<Condition> {
        let mut parts = Vec::new();
        for part in split_at_doubled(tokens, '|') {
            parts.push(self.all(part)?);
        }
        Ok(Condition::Any(parts))
    }

    fn all(self, tokens: &[TokenTree]) -> syntax::Result<Condition> {
        let mut parts = Vec::new();
        for part in split_at_doubled(tokens, '&') {
            parts.push(self.comparison(part)?);
        }
        Ok(Condition::All(parts))
    }

    fn comparison(self, tokens: &[TokenTree]) -> syntax::Result<Condition> {
        match tokens {
            [bang, rest @ ..] if is_punct(bang, '!') => {
                let operand = self.within(bang.span())?.comparison(rest)?;
                Ok(Condition::Not(Box::new(operand)))
            }
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                self.within(group.span())?.any(&flatten(group.stream()))
            }
            [left, sign, equals, right @ ..] if is_punct(equals, '=') && !right.is_empty() => {
                let is = self.equality(left, right)?;
                if is_punct(sign, '=') {
                    Ok(is)
                } else if is_punct(sign, '!') {
                    Ok(Condition::Not(Box::new(is)))
                } else {
                    Err(expected_comparison(sign.span()))
                }
            }
            [first, ..] => Err(expected_comparison(first.span())),
            [] => Err(expected_comparison(self.around)),
        }
    }

    /// Reads the two sides of a comparison, either of which may be the parameter.
    fn equality(self, left: &TokenTree, right: &[TokenTree]) -> syntax::Result<Condition> {
        if let Some(position) = self.position(left) {
            return Ok(Condition::Is(position, term::argument(right, self.depth)?));
        }
        if let [right] = right
            && let Some(position) = self.position(right)
        {
            let left = term::argument(std::slice::from_ref(left), self.depth)?;
            return Ok(Condition::Is(position, left));
        }
        let message = format!("`{left}` is not a parameter of this rule");
        Err(syntax::Error::new(left.span(), message))
    }

    fn position(self, token: &TokenTree) -> Option<usize> {
        let TokenTree::Ident(word) = token else {
            return None;
        };
        self.parameters.iter().position(|it| it == word)
    }

    /// The reader for what stands after a `!` or in parentheses at `place`.
    fn within(self, place: Span) -> syntax::Result<Self> {
        if self.depth == NEST_LIMIT {
            let message = format!("this nests deeper than the limit of {NEST_LIMIT} levels");
            return Err(syntax::Error::new(place, message));
        }
        Ok(Self {
            around: place,
            depth: self.depth + 1,
            ..self
        })
    }
}

fn expected_comparison(place: Span) -> syntax::Error {
    let message = r#"expected a comparison with `==` or `!=`, such as `Goal != "lambda"`"#;
    syntax::Error::new(place, message)
}

/// The parts between the operators `||` or `&&`.
fn split_at_doubled(mut tokens: &[TokenTree], mark: char) -> Vec<&[TokenTree]> {
    let is_operator = |pair: &[TokenTree]| pair.iter().all(|token| is_punct(token, mark));
    let mut parts = Vec::new();
    while let Some(position) = tokens.windows(2).position(is_operator) {
        parts.push(&tokens[..position]);
        tokens = &tokens[position + 2..];
    }
    parts.push(tokens);
    parts
}
