//! Regular expressions as textbooks write them: `(a+b)*abb`.
//!
//! ```
//! use automata_core::expression::Regex;
//! use automata_core::work::Steps;
//!
//! let regex: Regex = "(a*b*)* + ∅c".parse()?;
//! assert_eq!(regex.simplified(&mut Steps::off()).to_string(), "(a+b)*");
//! # Ok::<(), automata_core::expression::SyntaxError>(())
//! ```

mod laws;
mod parse;
mod print;
mod simplify;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use parse::SyntaxError;
pub(crate) use simplify::Simplifier;

use crate::workbench::words::{Alphabet, Range};

/// How deep operators may nest. Walks over an expression recurse this far at most.
pub const NEST_LIMIT: usize = 500;

/// An expression with its alphabet. It parses from text and displays as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Regex {
    /// The symbols of the expression, and perhaps more.
    pub alphabet: Alphabet,
    /// The expression.
    pub expression: Expression,
}

/// A tree of operators. Clones share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression(Arc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    /// First, so that unequal trees differ at once.
    hash: u64,
    size: usize,
    depth: usize,
    nullable: bool,
    form: Form,
}

/// The outermost operator of an expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `∅`
    Empty,
    /// `ε`
    Epsilon,
    /// One symbol, or any of a class of characters.
    Symbols(Vec<Range>),
    /// `r + s`, of two or more.
    Union(Vec<Expression>),
    /// `r s`, of two or more.
    Concatenation(Vec<Expression>),
    /// `r*`
    Star(Expression),
    /// `r⁺`
    Plus(Expression),
    /// `r^3`
    Power(Expression, u32),
}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Form {
    fn operands(&self) -> &[Expression] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbols(_) => &[],
            Self::Union(all) | Self::Concatenation(all) => all,
            Self::Star(one) | Self::Plus(one) | Self::Power(one, _) => std::slice::from_ref(one),
        }
    }

    /// How tightly it binds.
    fn level(&self) -> u8 {
        match self {
            Self::Union(_) => 0,
            Self::Concatenation(_) => 1,
            _ => 2,
        }
    }
}

impl Expression {
    pub(crate) fn new(form: Form) -> Self {
        let operands = form.operands();
        let own = match &form {
            Form::Union(terms) => terms.len() - 1,
            Form::Concatenation(_) => 0,
            Form::Symbols(ranges) => ranges.len(),
            _ => 1,
        };
        let written = |operand: &Self| {
            operand
                .size()
                .saturating_add(if operand.form().level() < form.level() {
                    2
                } else {
                    0
                })
        };
        let nullable = match &form {
            Form::Epsilon | Form::Star(_) | Form::Power(_, 0) => true,
            Form::Concatenation(factors) => factors.iter().all(Self::is_nullable),
            _ => operands.iter().any(Self::is_nullable),
        };
        let mut hasher = std::hash::DefaultHasher::new();
        form.hash(&mut hasher);
        let size = operands
            .iter()
            .map(written)
            .fold(own, usize::saturating_add);
        let depth = operands
            .iter()
            .map(|operand| operand.depth() + 1)
            .max()
            .unwrap_or(0);
        Self(Arc::new(Node {
            hash: hasher.finish(),
            size,
            depth,
            nullable,
            form,
        }))
    }

    pub(crate) fn union(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::gather(terms, Self::terms, Form::Empty, Form::Union)
    }

    pub(crate) fn concatenation(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::gather(factors, Self::factors, Form::Epsilon, Form::Concatenation)
    }

    fn gather(
        operands: impl IntoIterator<Item = Self>,
        parts: fn(&Self) -> &[Self],
        none: Form,
        many: fn(Vec<Self>) -> Form,
    ) -> Self {
        let mut all = Vec::new();
        operands
            .into_iter()
            .for_each(|operand| all.extend_from_slice(parts(&operand)));
        match all.len() {
            0 => Self::new(none),
            1 => all.remove(0),
            _ => Self::new(many(all)),
        }
    }

    pub(crate) fn star(self) -> Self {
        Self::new(Form::Star(self))
    }

    /// The outermost operator.
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// Whether it matches the empty word.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// About how many characters it takes to write.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    fn terms(&self) -> &[Self] {
        if let Form::Union(terms) = self.form() {
            terms
        } else {
            std::slice::from_ref(self)
        }
    }

    fn factors(&self) -> &[Self] {
        if let Form::Concatenation(factors) = self.form() {
            factors
        } else {
            std::slice::from_ref(self)
        }
    }
}
