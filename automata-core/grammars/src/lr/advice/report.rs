//! What is said about a conflict, and the part of its wording that every dialect shares.

use crate::context_free::Symbol;
use crate::lr::conflict::{Cause, Conflict};
use crate::lr::precedence::Associativity;

/// A conflict, whose fault it is, and what to do about it.
#[derive(Clone, Debug)]
pub struct Report {
    /// The conflict.
    pub conflict: Conflict,
    /// A production of the written rule that has the conflict. It is that of the first reading, or
    /// if that is a helper's, the nearest one around it.
    pub culprit: usize,
    /// The same for the second reading, if that is a reduction too.
    pub rival: Option<usize>,
    /// How many tokens of look-ahead would decide, if a few would.
    pub lookahead: Option<usize>,
    /// What has come of the search for a fix.
    pub verdict: Verdict,
}

/// The outcome of the search for a fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// This fix has passed all checks.
    Apply(Fix),
    /// No candidate has passed, so the rules have to change.
    Rewrite,
    /// A candidate could not be checked within the allowance.
    Unchecked,
}

/// A change that removes a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// Build the tables by IELR, in place of a weaker method.
    UseIelr,
    /// Add a declaration.
    Declare(Declaration),
    /// Write nonterminals out wherever they are used.
    Inline {
        /// The nonterminals to write out.
        nonterminals: Vec<u32>,
        /// Terminals that then need a precedence. One left-associative level will do.
        operators: Vec<u32>,
    },
    /// Give productions the precedence of their operators, where other terminals follow those.
    NameOperators {
        /// The productions. Those with different operators have to be in different rules.
        named: Vec<NamedOperator>,
        /// Nonterminals for operators, which have to be written out too.
        inline: Vec<u32>,
        /// Terminals that then need a precedence. One left-associative level will do.
        undeclared: Vec<u32>,
    },
}

impl Fix {
    /// Whether it only adds declarations, and leaves the productions and the method as they are.
    pub(super) fn only_declares(&self) -> bool {
        match self {
            Self::Declare(_) => true,
            Self::NameOperators { inline, .. } => inline.is_empty(),
            Self::UseIelr | Self::Inline { .. } => false,
        }
    }
}

/// A production, and the terminal whose precedence it is to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedOperator {
    /// The position of the production.
    pub production: usize,
    /// The terminal.
    pub operator: u32,
}

/// A declaration. Its terminals have no precedence yet, and "the rule" is the report's culprit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declaration {
    /// Put operators on a new level, after all others.
    Operators {
        /// The operators.
        terminals: Vec<u32>,
        /// The level's associativity. If there are several, each of them is safe.
        associativities: Vec<Associativity>,
    },
    /// Give the rule `prefer_shift`.
    PreferShift,
    /// Give the rule a level before all others, and these terminals the next: it then shifts.
    LoosestRule(Vec<u32>),
    /// Put the rule and these terminals on a left-associative level after all others: it then
    /// reduces.
    TightestRule(Vec<u32>),
}

impl Report {
    /// The advice, in one line.
    ///
    /// `name` gives the name of a symbol, and `word_fix` says a fix in the grammar's dialect.
    pub fn help(
        &self,
        name: &dyn Fn(Symbol) -> String,
        word_fix: &dyn Fn(&Fix) -> String,
    ) -> String {
        match (&self.verdict, self.lookahead) {
            (Verdict::Apply(fix @ Fix::Declare(Declaration::Operators { .. })), None)
                if !self.conflict.operand_starts.is_empty() =>
            {
                format!(
                    "where no operator stands between two operands, \
                     the first token of the second one needs the level, so {}",
                    word_fix(fix)
                )
            }
            (Verdict::Apply(fix), None) => word_fix(fix),
            (Verdict::Apply(fix), Some(tokens)) => {
                format!("{}; to decide later, {}", needs(tokens), word_fix(fix))
            }
            _ if self.conflict.readings_coincide => {
                "keep one of the two; for example, write `x? x?` as `(x x?)?`".to_owned()
            }
            (Verdict::Rewrite | Verdict::Unchecked, Some(tokens)) => format!(
                "{}, so no declaration is safe; {}",
                needs(tokens),
                self.ways_to_look_further(name)
            ),
            (Verdict::Rewrite, None) => match &self.conflict.cause {
                Cause::Operators(operators) if operators.len() > 1 => format!(
                    "no declaration is safe that puts all these on one level; \
                     declare the plain operators first, or {}",
                    self.ways_to_rewrite()
                ),
                _ => format!("no declaration is safe here; {}", self.ways_to_rewrite()),
            },
            (Verdict::Unchecked, None) => format!(
                "no fix could be checked quickly, so settle any other conflicts first; or else {}",
                self.ways_to_rewrite()
            ),
        }
    }

    fn ways_to_look_further(&self, name: &dyn Fn(Symbol) -> String) -> String {
        let next = name(self.conflict.example.after[0]);
        format!(
            "put a token before {next} in one of the readings, such as a separator or a keyword, \
             or let the lexer join {next} and what follows it into one token, \
             or parse both readings by one rule and tell them apart in its action"
        )
    }

    fn ways_to_rewrite(&self) -> &'static str {
        match self.conflict.cause {
            Cause::ReduceReduce(..) => {
                "use one rule for both readings and tell them apart in an action, \
                 or add a token that tells them apart"
            }
            Cause::Operators(_) | Cause::NoOperator(_) => {
                "give each operator a rule of its own in which it comes right after the left \
                 operand, or give each level of operators a nonterminal of its own, \
                 or add a token that tells the readings apart"
            }
            _ => {
                "add a token that tells the readings apart, such as a separator or a closing \
                 bracket, or parse both by one rule and tell them apart in its action"
            }
        }
    }
}

fn needs(tokens: usize) -> String {
    let count = match tokens {
        2 => "two",
        3 => "three",
        4 => "four",
        _ => "more",
    };
    format!("this needs {count} tokens of look-ahead")
}
