//! What each production does with the values of its symbols.
//!
//! A function takes the values of terms, but the parser has those of symbols. To get from one to
//! the other, a production's choices are replayed against the terms of its alternative.

use std::ops::Range;

use super::arguments::{Argument, Form};
use super::terms::{Carried, TermTypes};
use crate::grammar::{
    AlternativeId, Body, Choice, Grammar, NonterminalId, Production, Repeated, RuleId, Term,
    TermKind,
};

/// What happens when a production is reduced.
pub(crate) struct Reduction {
    /// The actions of the rules that are inlined in it. They run first, in this order.
    pub(crate) inlined: Vec<InlinedCall>,
    pub(crate) effect: Effect,
}

/// How a production makes the value of its head.
pub(crate) enum Effect {
    /// It calls the action of its rule.
    Call(Call),
    /// It yields this value.
    Yield(Value),
    /// It yields a list of just this value.
    Begin(Value),
    /// It appends this value to the list that is its first symbol.
    Append(Value),
}

/// A call of a rule's action.
pub(crate) struct Call {
    pub(crate) rule: RuleId,
    /// One for each parameter that takes a value.
    pub(crate) arguments: Vec<Value>,
}

/// The call of an inlined rule's action.
pub(crate) struct InlinedCall {
    pub(crate) call: Call,
    /// The inline nonterminal, whose type the result has.
    pub(crate) head: NonterminalId,
    /// The positions of the production's symbols that the rule covers.
    pub(crate) symbols: Range<usize>,
}

/// How a value is put together.
pub(crate) enum Value {
    /// That of the production's symbol at this position.
    Symbol(usize),
    /// The result of the inlined call at this position.
    Inlined(usize),
    /// A tuple, which is `()` if it is empty.
    Tuple(Vec<Value>),
    Some(Box<Value>),
    None,
    EmptyList,
    /// Whether this `Option` is `Some`.
    IsSome(Box<Value>),
}

const UNIT: Value = Value::Tuple(Vec::new());

/// The reduction of a production. `arguments` has those of each alternative that has a function.
pub(super) fn reduction(
    production: &Production,
    grammar: &Grammar,
    types: &TermTypes,
    arguments: &[Vec<Argument>],
) -> Reduction {
    let mut replay = Replay {
        grammar,
        types,
        arguments,
        choices: production.choices.iter(),
        position: 0,
        inlined: Vec::new(),
    };
    let effect = match &grammar[production.alternative].body {
        Body::Sequence(_) => Effect::Call(replay.call(production.alternative)),
        Body::Enclosure(term) => Effect::Yield(replay.value(term)),
        Body::Repetition { item, separator } => replay.repetition(item, separator.as_ref()),
    };
    Reduction {
        inlined: replay.inlined,
        effect,
    }
}

/// A walk over terms that keeps in step with the choices and symbols of one production.
struct Replay<'a> {
    grammar: &'a Grammar,
    types: &'a TermTypes<'a>,
    arguments: &'a [Vec<Argument<'a>>],
    /// The choices that are still to come.
    choices: std::slice::Iter<'a, Choice>,
    /// The position of the next symbol.
    position: usize,
    inlined: Vec<InlinedCall>,
}

impl Replay<'_> {
    fn next_choice(&mut self) -> Choice {
        *self.choices.next().expect("`expand` recorded every choice")
    }

    fn next_symbol(&mut self) -> Value {
        self.position += 1;
        Value::Symbol(self.position - 1)
    }

    fn call(&mut self, alternative: AlternativeId) -> Call {
        let mut wanted = self.arguments[alternative.index()].iter().peekable();
        let mut arguments = Vec::new();
        let terms = self.grammar[alternative].body.terms();
        for (position, term) in terms.into_iter().enumerate() {
            // A term that is not taken is replayed all the same: it may hold an inlined action.
            let value = self.value(term);
            if let Some(argument) = wanted.next_if(|argument| argument.term == position) {
                arguments.push(match argument.form {
                    Form::Unchanged => value,
                    Form::Flag => Value::IsSome(Box::new(value)),
                    Form::Singleton => Value::Tuple(vec![value]),
                });
            }
        }
        Call {
            rule: self.grammar[alternative].rule,
            arguments,
        }
    }

    fn repetition(&mut self, item: &Term, separator: Option<&Term>) -> Effect {
        if self.next_choice() == Choice::FirstItem {
            return Effect::Begin(self.value(item));
        }
        self.next_symbol();
        if let Some(separator) = separator {
            self.value(separator);
        }
        Effect::Append(self.value(item))
    }

    /// The value of a term, or `()` if it carries none.
    fn value(&mut self, term: &Term) -> Value {
        if let TermKind::Symbol(..) = term.kind {
            let value = self.next_symbol();
            return self.if_carried(term, value);
        }
        match (&term.kind, self.next_choice()) {
            (_, Choice::Enclosed) => {
                let value = self.next_symbol();
                self.if_carried(term, value)
            }
            (TermKind::Optional(_), Choice::Absent) => Value::None,
            (TermKind::Optional(item), Choice::Present) => Value::Some(Box::new(self.value(item))),
            (TermKind::Group(branches), Choice::Branch(index)) => self.branch(&branches[index]),
            (TermKind::Repeated(repeated), choice) => self.list(repeated, choice),
            (TermKind::Inlined(..), Choice::Inlined(alternative)) => {
                let value = self.inline(alternative);
                self.if_carried(term, value)
            }
            (_, choice) => unreachable!("`expand` never records {choice:?} for such a term"),
        }
    }

    fn if_carried(&self, term: &Term, value: Value) -> Value {
        match self.types.of(term) {
            Carried::Nothing => UNIT,
            _ => value,
        }
    }

    fn branch(&mut self, terms: &[Term]) -> Value {
        let mut values = Vec::new();
        for term in terms {
            let value = self.value(term);
            if self.types.of(term).is_value() {
                values.push(value);
            }
        }
        match values.len() {
            1 => values.remove(0),
            _ => Value::Tuple(values),
        }
    }

    fn list(&mut self, repeated: &Repeated, choice: Choice) -> Value {
        if choice == Choice::Absent {
            return Value::EmptyList;
        }
        let list = self.next_symbol();
        if let (Choice::Trailing, Some(separator)) = (choice, &repeated.trailing) {
            self.value(separator);
        }
        list
    }

    fn inline(&mut self, alternative: AlternativeId) -> Value {
        let start = self.position;
        let call = self.call(alternative);
        self.inlined.push(InlinedCall {
            call,
            head: self.grammar[alternative].head,
            symbols: start..self.position,
        });
        Value::Inlined(self.inlined.len() - 1)
    }
}
