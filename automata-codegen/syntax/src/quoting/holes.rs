//! The values of a template's variables, and the filling in of those.

use super::pieces::{self, Piece};
use super::to_tokens::{ToTokens, delimited, push};
use crate::{Span, TokenStream};

/// What stands for each `#name` of a template, in the order of its text.
pub struct Holes<'a> {
    values: Vec<Value<'a>>,
    span: Span,
}

enum Value<'a> {
    /// In a repetition, this is the same in each round.
    Single(&'a dyn ToTokens),
    /// One for each round of a repetition.
    Items(Vec<TokenStream>),
}

impl<'a> Holes<'a> {
    /// Begins a template whose own tokens have this span.
    pub fn new(span: Span) -> Self {
        let values = Vec::new();
        Self { values, span }
    }

    /// Gives the next hole its value.
    pub fn add(&mut self, value: &'a dyn ToTokens) {
        self.values.push(Value::Single(value));
    }

    fn add_items(&mut self) -> &mut Vec<TokenStream> {
        self.values.push(Value::Items(Vec::new()));
        match self.values.last_mut() {
            Some(Value::Items(items)) => items,
            _ => unreachable!("they were just added"),
        }
    }

    /// The tokens of `template`, with the values in its holes.
    pub fn fill(self, template: &str) -> TokenStream {
        let mut out = TokenStream::new();
        self.write(&pieces::split(template, self.span), 0, &mut out);
        out
    }

    /// Writes `pieces` as they are in this `round` of the repetition that they are in.
    fn write(&self, pieces: &[Piece], round: usize, out: &mut TokenStream) {
        for piece in pieces {
            match piece {
                Piece::Token(token) => token.to_tokens(out),
                Piece::Group(delimiter, inner) => {
                    let mut content = TokenStream::new();
                    self.write(inner, round, &mut content);
                    push(delimited(*delimiter, content, self.span).into(), out);
                }
                Piece::Hole(number) => match &self.values[*number] {
                    Value::Single(value) => value.to_tokens(out),
                    Value::Items(items) => items[round].to_tokens(out),
                },
                Piece::Repetition {
                    body,
                    separator,
                    holes,
                } => {
                    for round in 0..count_rounds(&self.values[holes.clone()]) {
                        if round > 0 {
                            self.write(separator, round, out);
                        }
                        self.write(body, round, out);
                    }
                }
            }
        }
    }
}

/// The length of the shortest list among the values of a repetition.
fn count_rounds(values: &[Value]) -> usize {
    let mut shortest = usize::MAX;
    for value in values {
        if let Value::Items(items) = value {
            shortest = shortest.min(items.len());
        }
    }
    assert!(shortest != usize::MAX, "a repetition needs a list");
    shortest
}

// One trait could not have all three implementations below, since they might overlap. The three
// traits have a method of the same name, and rustc calls the one that fits the variable.

/// An iterator in a repetition.
pub trait RepeatEach {
    /// Gives the next hole the items.
    fn repeat_in(self, holes: &mut Holes);
}

impl<I: Iterator<Item: ToTokens>> RepeatEach for I {
    fn repeat_in(self, holes: &mut Holes) {
        let items = holes.add_items();
        for item in self {
            items.push(item.to_token_stream());
        }
    }
}

/// A slice in a repetition.
pub trait RepeatSlice {
    /// Gives the next hole the items.
    fn repeat_in(&self, holes: &mut Holes);
}

impl<T: ToTokens> RepeatSlice for [T] {
    fn repeat_in(&self, holes: &mut Holes) {
        RepeatEach::repeat_in(self.iter(), holes);
    }
}

/// A single value in a repetition.
pub trait RepeatSame {
    /// Gives the next hole the value.
    fn repeat_in<'a>(&'a self, holes: &mut Holes<'a>);
}

impl<T: ToTokens> RepeatSame for T {
    fn repeat_in<'a>(&'a self, holes: &mut Holes<'a>) {
        holes.add(self);
    }
}
