//! The syntax tree of a set: terms for words and languages, numbers, and conditions.

use super::interval::Interval;
use crate::workbench::words::{Symbol, Word};

/// A variable of one [`Comprehension`], which stands for a natural number or for a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Variable(pub(super) usize);

/// A word or a language. A word is taken for the language that has only that word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Term {
    Word(Word),
    Variable(Variable),
    /// Any one of these symbols.
    OneOf(Vec<Symbol>),
    /// Any one symbol but these. `Σ` has no exceptions.
    AnyExcept(Vec<Symbol>),
    Concatenation(Vec<Term>),
    Union(Vec<Term>),
    Intersection(Box<[Term; 2]>),
    Difference(Box<[Term; 2]>),
    Star(Box<Term>),
    Plus(Box<Term>),
    Power(Box<Term>, Number),
    Reversal(Box<Term>),
    /// A set in braces, whose variables are its own.
    Comprehension(Box<Comprehension>),
}

/// An expression for a whole number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Number {
    Constant(i128),
    Variable(Variable),
    /// The length of a word.
    Length(Box<Term>),
    /// How often the first word occurs in the second.
    Count(Word, Box<Term>),
    Binary(Operator, Box<[Number; 2]>),
    /// A quotient by a positive number, rounded down.
    Floor(Box<Number>, i128),
    Absolute(Box<Number>),
    Factorial(Box<Number>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Plus,
    Minus,
    Times,
    Modulo,
    Power,
    Min,
    Max,
    Gcd,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Equal(Number, Number),
    AtMost(Number, Number),
    Is(Number, Property),
    /// A word is in a language. This also says that words are equal, or parts of each other.
    In(Term, Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Property {
    Prime,
    Square,
    Cube,
    PowerOf(i128),
}

/// A set of the form `{ pattern | condition }`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Comprehension {
    /// For each variable, the language that it ranges over, or `None` if it is a number.
    pub(super) domains: Vec<Option<Term>>,
    /// The factors of the pattern. Each is a single word, and each exponent in it is a constant or
    /// a plain variable.
    pub(super) pattern: Vec<Term>,
    /// This includes that each word is in its domain.
    pub(super) condition: Condition,
    /// For each variable, bounds outside which the condition is false. A word's are on its length.
    pub(super) ranges: Vec<Interval>,
    /// Bounds on the lengths of its words.
    pub(super) lengths: Interval,
}

impl Term {
    /// Every word.
    pub(super) fn everything() -> Self {
        Self::AnyExcept(Vec::new()).star()
    }

    pub(super) fn star(self) -> Self {
        Self::Star(Box::new(self))
    }

    pub(super) fn complement(self) -> Self {
        Self::Difference(Box::new([Self::everything(), self]))
    }

    /// The concatenation of `operands`, in which no factor is a concatenation and no two words
    /// stand side by side.
    pub(super) fn concatenation(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut factors = Vec::new();
        for factor in operands.into_iter().flat_map(Self::into_factors) {
            match (factors.last_mut(), factor) {
                (Some(Self::Word(last)), Self::Word(next)) => last.extend(next),
                (_, factor) => factors.push(factor),
            }
        }
        match factors.len() {
            1 => factors.remove(0),
            _ => Self::Concatenation(factors),
        }
    }

    /// The union of `terms`. That of single symbols is one class, which is quick to match.
    pub(super) fn union(mut terms: Vec<Self>) -> Self {
        if terms.len() == 1 {
            return terms.remove(0);
        }
        let symbol = |term: &Self| match term {
            Self::Word(word) if word.len() == 1 => Some(word[0]),
            _ => None,
        };
        match terms.iter().map(symbol).collect() {
            Some(symbols) => Self::OneOf(symbols),
            None => Self::Union(terms),
        }
    }

    pub(super) fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Concatenation(factors) => factors,
            single => vec![single],
        }
    }

    /// Whether it is one word for each choice of the variables.
    pub(super) fn is_single_word(&self) -> bool {
        match self {
            Self::Word(_) | Self::Variable(_) => true,
            Self::Concatenation(factors) => factors.iter().all(Self::is_single_word),
            Self::Power(inner, _) | Self::Reversal(inner) => inner.is_single_word(),
            _ => false,
        }
    }

    /// If all its words are single symbols, tells whether `symbol` is one of them.
    pub(super) fn has_symbol(&self, symbol: Symbol) -> Option<bool> {
        match self {
            Self::Word(word) if word.len() == 1 => Some(word[0] == symbol),
            Self::OneOf(symbols) => Some(symbols.contains(&symbol)),
            Self::AnyExcept(symbols) => Some(!symbols.contains(&symbol)),
            _ => None,
        }
    }

    pub(super) fn operands(&self) -> &[Self] {
        match self {
            Self::Concatenation(all) | Self::Union(all) => all,
            Self::Intersection(both) | Self::Difference(both) => &both[..],
            Self::Star(one) | Self::Plus(one) | Self::Power(one, _) | Self::Reversal(one) => {
                std::slice::from_ref(one)
            }
            _ => &[],
        }
    }

    pub(super) fn operands_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Concatenation(all) | Self::Union(all) => all,
            Self::Intersection(both) | Self::Difference(both) => &mut both[..],
            Self::Star(one) | Self::Plus(one) | Self::Power(one, _) | Self::Reversal(one) => {
                std::slice::from_mut(one)
            }
            _ => &mut [],
        }
    }

    pub(super) fn variables(&self) -> Variables {
        let own = match self {
            Self::Variable(variable) => Variables::of(*variable),
            Self::Power(_, exponent) => exponent.variables(),
            _ => Variables::default(),
        };
        let inner = self.operands().iter().map(Self::variables);
        inner.fold(own, Variables::with)
    }
}

impl Number {
    pub(super) fn binary(self, operator: Operator, right: Self) -> Self {
        Self::Binary(operator, Box::new([self, right]))
    }

    pub(super) fn variables(&self) -> Variables {
        match self {
            Self::Constant(_) => Variables::default(),
            Self::Variable(variable) => Variables::of(*variable),
            Self::Length(word) | Self::Count(_, word) => word.variables(),
            Self::Binary(_, both) => both[0].variables().with(both[1].variables()),
            Self::Floor(one, _) | Self::Absolute(one) | Self::Factorial(one) => one.variables(),
        }
    }
}

impl Condition {
    pub(super) fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }

    /// That `number` is a multiple of `divisor`.
    pub(super) fn multiple(number: Number, divisor: Number) -> Self {
        let remainder = number.binary(Operator::Modulo, divisor);
        Self::Equal(remainder, Number::Constant(0))
    }

    /// The conditions that it joins with "and", however they are nested.
    pub(super) fn into_conjuncts(self) -> Vec<Self> {
        match self {
            Self::All(all) => all.into_iter().flat_map(Self::into_conjuncts).collect(),
            single => vec![single],
        }
    }

    pub(super) fn variables(&self) -> Variables {
        match self {
            Self::All(all) | Self::Any(all) => {
                let each = all.iter().map(Self::variables);
                each.fold(Variables::default(), Variables::with)
            }
            Self::Not(inner) => inner.variables(),
            Self::Equal(left, right) | Self::AtMost(left, right) => {
                left.variables().with(right.variables())
            }
            Self::Is(number, _) => number.variables(),
            Self::In(word, language) => word.variables().with(language.variables()),
        }
    }
}

/// A set of variables, with one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Variables(u64);

impl Variables {
    /// The most variables that a comprehension can have.
    pub(super) const LIMIT: usize = u64::BITS as usize;

    pub(super) fn of(variable: Variable) -> Self {
        Self(1 << variable.0)
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) fn contains(self, variable: Variable) -> bool {
        self.0 & Self::of(variable).0 != 0
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Variable> {
        let end = (u64::BITS - self.0.leading_zeros()) as usize;
        let candidates = (0..end).map(Variable);
        candidates.filter(move |&variable| self.contains(variable))
    }
}
