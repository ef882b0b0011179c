//! The syntax tree of an expression.
//!
//! State elimination copies the same label into many moves, so subtrees are shared. Each node also
//! stores its hash, size, depth and nullability, which would otherwise take a walk over a tree
//! that can be exponentially larger than the memory it occupies.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::slice;
use std::sync::Arc;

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

/// A tree of operators. Cloning it is cheap, since clones share the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression(Arc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    /// This field comes first so that the derived comparison tells unequal trees apart at once.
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
    /// `∅`, which matches nothing.
    Empty,
    /// `ε`, which matches the empty word.
    Epsilon,
    /// One symbol, or any one of a class of characters.
    Symbols(Vec<Range>),
    /// `r + s`, with two or more terms.
    Union(Vec<Expression>),
    /// `r s`, with two or more factors.
    Concatenation(Vec<Expression>),
    /// `r*`, any number of times.
    Star(Expression),
    /// `r⁺`, at least once.
    Plus(Expression),
    /// `r^3`, exactly that many times.
    Power(Expression, u32),
}

/// How tightly an operator binds. An operand that binds more loosely needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Union,
    Concatenation,
    Repetition,
}

impl Form {
    pub(super) fn operands(&self) -> &[Expression] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbols(_) => &[],
            Self::Union(all) | Self::Concatenation(all) => all,
            Self::Star(one) | Self::Plus(one) | Self::Power(one, _) => slice::from_ref(one),
        }
    }

    pub(super) fn precedence(&self) -> Precedence {
        match self {
            Self::Union(_) => Precedence::Union,
            Self::Concatenation(_) => Precedence::Concatenation,
            _ => Precedence::Repetition,
        }
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Epsilon | Self::Star(_) | Self::Power(_, 0) => true,
            Self::Concatenation(factors) => factors.iter().all(Expression::is_nullable),
            _ => self.operands().iter().any(Expression::is_nullable),
        }
    }

    /// The characters of the operator itself, its operands, and the parentheses that they need.
    fn size(&self) -> usize {
        let mut size = match self {
            Self::Union(terms) => terms.len() - 1,
            Self::Concatenation(_) => 0,
            Self::Symbols(ranges) => ranges.len(),
            _ => 1,
        };
        for operand in self.operands() {
            size = size.saturating_add(operand.size());
            if operand.form().precedence() < self.precedence() {
                size = size.saturating_add("()".len());
            }
        }
        size
    }

    fn depth(&self) -> usize {
        let depths = self.operands().iter().map(|operand| operand.depth() + 1);
        depths.max().unwrap_or(0)
    }
}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Expression {
    pub(crate) fn new(form: Form) -> Self {
        let mut hasher = DefaultHasher::new();
        form.hash(&mut hasher);
        Self(Arc::new(Node {
            hash: hasher.finish(),
            size: form.size(),
            depth: form.depth(),
            nullable: form.is_nullable(),
            form,
        }))
    }

    /// The union of `operands`, in which no term is itself a union.
    pub(crate) fn union(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut terms = Vec::new();
        for operand in operands {
            terms.extend_from_slice(operand.terms());
        }
        match terms.len() {
            0 => Self::new(Form::Empty),
            1 => terms.remove(0),
            _ => Self::new(Form::Union(terms)),
        }
    }

    /// The concatenation of `operands`, in which no factor is itself a concatenation.
    pub(crate) fn concatenation(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut factors = Vec::new();
        for operand in operands {
            factors.extend_from_slice(operand.factors());
        }
        match factors.len() {
            0 => Self::new(Form::Epsilon),
            1 => factors.remove(0),
            _ => Self::new(Form::Concatenation(factors)),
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

    /// The operands of a union. Any other expression is its own only term.
    pub(super) fn terms(&self) -> &[Self] {
        match self.form() {
            Form::Union(terms) => terms,
            _ => slice::from_ref(self),
        }
    }

    /// The operands of a concatenation. Any other expression is its own only factor.
    pub(super) fn factors(&self) -> &[Self] {
        match self.form() {
            Form::Concatenation(factors) => factors,
            _ => slice::from_ref(self),
        }
    }
}
