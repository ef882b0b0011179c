//! What each production does with the values of its symbols.
//!
//! An action takes the values of terms, but the parser has those of symbols. To get from one to
//! the other, a production's choices are replayed against the terms of its alternative.

use std::ops::Range;

use automata_codegen_syntax::Span;
use automata_core_grammars::vectors::CollectVec;

use super::arguments::{Argument, Form};
use super::terms::TermTypes;
use super::values::Carried;
use crate::grammar::{
    AlternativeId, Body, Choice, Grammar, NonterminalId, Production, Repeated, RuleId, Term,
    TermKind,
};
use crate::spec::{self, Part};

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
    /// One for each parameter that takes a value. Without an action, those that are passed on.
    pub(crate) arguments: Vec<Value>,
    /// For each argument, where its term is written.
    pub(crate) origins: Vec<Span>,
    /// One for each span or text that the action takes.
    pub(crate) places: Vec<Place>,
}

/// A part of the input, by the positions of a production's symbols.
pub(crate) enum Place {
    /// What the whole production covers.
    Whole,
    /// What these symbols cover.
    Symbols(Range<usize>),
    /// What lies between the symbol at `position` and the one before, of `length` symbols in all.
    Gap { position: usize, length: usize },
    /// What `symbols` cover under `spans = "lalrpop"`. If there are none, their neighbours are
    /// looked for in `scope`, which is the innermost alternative or group that has some symbols.
    Untrimmed {
        symbols: Range<usize>,
        scope: Range<usize>,
    },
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

/// Works out the reductions of a grammar.
pub(super) struct Reductions<'a> {
    pub(super) spec: &'a spec::Parser,
    pub(super) grammar: &'a Grammar,
    pub(super) types: &'a TermTypes<'a>,
    /// The terms that each alternative takes.
    pub(super) arguments: &'a [Vec<Argument<'a>>],
    /// For each nonterminal, whether it is a list whose items are dropped.
    pub(super) is_untaken: &'a [bool],
}

impl Reductions<'_> {
    pub(super) fn of(&self, production: &Production) -> Reduction {
        let mut replay = Replay {
            all: self,
            production,
            choices: production.choices.iter(),
            position: 0,
            inlined: Vec::new(),
        };
        let mut effect = match &self.grammar[production.alternative].body {
            Body::Sequence(_) => Effect::Call(replay.call(production.alternative)),
            Body::Enclosure(term) => Effect::Yield(replay.value(term)),
            Body::Repetition { item, separator } => replay.repetition(item, separator.as_ref()),
        };
        replay.close_scope(0, 0);
        if self.is_untaken[production.head.index()] {
            effect = Effect::Yield(UNIT);
        }
        Reduction {
            inlined: replay.inlined,
            effect,
        }
    }
}

/// A walk over terms that keeps in step with the choices and symbols of one production.
struct Replay<'a> {
    all: &'a Reductions<'a>,
    production: &'a Production,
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
        let rule = self.all.grammar[alternative].rule;
        let Body::Sequence(terms) = &self.all.grammar[alternative].body else {
            unreachable!("only a rule has an action");
        };
        // A term that is not taken is replayed all the same: it may hold an inlined action.
        let mut values = Vec::new();
        let first_inlined = self.inlined.len();
        let mut boundaries = vec![self.position];
        for term in terms {
            values.push(self.value(term));
            boundaries.push(self.position);
        }
        self.close_scope(first_inlined, boundaries[0]);
        let mut call = Call {
            rule,
            arguments: Vec::new(),
            origins: Vec::new(),
            places: Vec::new(),
        };
        for argument in &self.all.arguments[alternative.index()] {
            let value = std::mem::replace(&mut values[argument.term], UNIT);
            call.origins.push(terms[argument.term].span);
            call.arguments.push(match argument.form {
                Form::Unchanged => value,
                Form::Flag => Value::IsSome(Box::new(value)),
                Form::Singleton => Value::Tuple(vec![value]),
            });
        }
        for excerpt in self.all.spec.action(rule).excerpts() {
            if excerpt.part.is_whole() && alternative == self.production.alternative {
                call.places.push(Place::Whole);
            } else {
                call.places
                    .push(self.place(&excerpt.part, terms, &boundaries));
            }
        }
        call
    }

    /// The place of a part of `terms`. The symbols of each term lie between two of `boundaries`.
    fn place(&self, part: &Part, terms: &[Term], boundaries: &[usize]) -> Place {
        let positions = part.positions(terms).expect("the reader has checked it");
        let symbols = boundaries[positions.start]..boundaries[positions.end];
        match &terms[positions] {
            _ if self.all.spec.options.has_lalrpop_spans() => Place::Untrimmed {
                symbols,
                scope: boundaries[0]..self.position,
            },
            [only] if only.is_empty_group() && !part.is_whole() => Place::Gap {
                position: symbols.start,
                length: self.production.symbols.len(),
            },
            _ => Place::Symbols(symbols),
        }
    }

    /// Ends an alternative or a group that began at the symbol `start`. It becomes the scope of
    /// the places in it that have only an empty one, in the inlined calls from `first_inlined` on.
    fn close_scope(&mut self, first_inlined: usize, start: usize) {
        for inlined in &mut self.inlined[first_inlined..] {
            for place in &mut inlined.call.places {
                if let Place::Untrimmed { scope, .. } = place
                    && scope.start == scope.end
                {
                    *scope = start..self.position;
                }
            }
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
        match self.all.types.of(term) {
            Carried::Nothing => UNIT,
            _ => value,
        }
    }

    fn branch(&mut self, terms: &[Term]) -> Value {
        let first_inlined = self.inlined.len();
        let start = self.position;
        let mut all = terms.iter().map(|term| self.value(term)).collect_vec();
        self.close_scope(first_inlined, start);
        let mut values = Vec::new();
        for (position, _) in self.all.types.selected(terms) {
            values.push(std::mem::replace(&mut all[position], UNIT));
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
            head: self.all.grammar[alternative].head,
            symbols: start..self.position,
        });
        Value::Inlined(self.inlined.len() - 1)
    }
}
