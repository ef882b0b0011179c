//! Which terms of an alternative its function takes, and in what form.
//!
//! A function takes each term that carries a value. It takes either all or none of the terms that
//! only carry a count, such as `";"?`, and the number of its parameters tells which.
//!
//! A *compound* token, such as `Number(u32, u32)` or `Int { value: i64 }`, may be used for its
//! fields or as a plain marker. That changes the types of the lists and groups around it, and rules
//! share lists, so one choice holds for the whole module: the fields are given if some function
//! asks for them. Even then a function may leave out the terms that carry nothing else.

use automata_codegen_common::diagnostic::{Diagnostics, listed};
use quote::ToTokens;
use syn::Type;

use super::declared::Declared;
use super::spelling::are_alike;
use super::terms::{Carried, CompoundTokens, TermTypes, ValueType};
use crate::grammar::{Alternative, Body, Grammar, Term, TermKind};
use crate::spec::{self, Function, is_unit, unwrapped};

/// One term that a function takes.
pub(super) struct Argument<'a> {
    /// The term's position in its alternative.
    pub(super) term: usize,
    pub(super) ty: ValueType,
    /// The type of the parameter that takes it.
    pub(super) parameter: &'a Type,
    pub(super) form: Form,
}

/// How a term's value is changed to suit its parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Unchanged,
    /// An optional term without a value becomes a `bool`.
    Flag,
    /// The only field of a compound token becomes a tuple of one.
    Singleton,
}

/// Matches terms with parameters.
pub(super) struct Matcher<'a> {
    spec: &'a spec::Parser,
    grammar: &'a Grammar,
    declared: &'a Declared<'a>,
    without_fields: TermTypes<'a>,
    /// The types that count instead, if some function asks for the fields of a compound token.
    with_fields: Option<TermTypes<'a>>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(
        spec: &'a spec::Parser,
        grammar: &'a Grammar,
        declared: &'a Declared<'a>,
    ) -> Self {
        let mut matcher = Self {
            spec,
            grammar,
            declared,
            without_fields: TermTypes::new(grammar, declared, CompoundTokens::Ignored),
            with_fields: None,
        };
        if declared.terminals.iter().flatten().any(|it| it.is_compound) {
            let with_fields = TermTypes::new(grammar, declared, CompoundTokens::Given);
            let mut alternatives = grammar.alternatives.iter();
            if alternatives.any(|it| matcher.asks_for_fields(it, &with_fields)) {
                matcher.with_fields = Some(with_fields);
            }
        }
        matcher
    }

    /// The types of terms that hold for this module.
    pub(super) fn types(&self) -> &TermTypes<'a> {
        self.with_fields.as_ref().unwrap_or(&self.without_fields)
    }

    /// What a function takes of `terms`, or `None` if it has the wrong number of parameters.
    pub(super) fn arguments(
        &self,
        terms: &[Term],
        function: &'a Function,
    ) -> Option<Vec<Argument<'a>>> {
        let types = self.types();
        self.by_count(terms, function, types).or_else(|| {
            let is_taken = |term: &Term| self.without_fields.of(term).is_value();
            self.take(terms, function, types, &is_taken)
        })
    }

    /// Takes all terms that carry anything, or else those that carry more than a count.
    fn by_count(
        &self,
        terms: &[Term],
        function: &'a Function,
        types: &TermTypes,
    ) -> Option<Vec<Argument<'a>>> {
        self.take(terms, function, types, &|_| true)
            .or_else(|| self.take(terms, function, types, &|term| types.of(term).is_value()))
    }

    /// Pairs the parameters with the terms that carry anything and that `is_taken` accepts.
    fn take(
        &self,
        terms: &[Term],
        function: &'a Function,
        types: &TermTypes,
        is_taken: &dyn Fn(&Term) -> bool,
    ) -> Option<Vec<Argument<'a>>> {
        let mut parameters = function.value_parameters().into_iter();
        let mut arguments = Vec::new();
        for (position, term) in terms.iter().enumerate() {
            let (Carried::Count(ty) | Carried::Value(ty)) = types.of(term) else {
                continue;
            };
            if is_taken(term) {
                let parameter = parameters.next()?;
                arguments.push(Argument {
                    term: position,
                    ty,
                    parameter,
                    form: self.form(term, parameter),
                });
            }
        }
        parameters.next().is_none().then_some(arguments)
    }

    fn form(&self, term: &Term, parameter: &Type) -> Form {
        match &term.kind {
            TermKind::Optional(_)
                if !self.without_fields.of(term).is_value()
                    && parameter.to_token_stream().to_string() == "bool" =>
            {
                Form::Flag
            }
            TermKind::Symbol(symbol, _)
                if self.declared.is_compound(*symbol)
                    && is_singleton(parameter)
                    && !self.declared.type_of(*symbol).is_some_and(is_singleton) =>
            {
                Form::Singleton
            }
            _ => Form::Unchanged,
        }
    }

    /// Whether an alternative's function suits it better if compound tokens carry their fields.
    fn asks_for_fields(&self, alternative: &Alternative, with_fields: &TermTypes) -> bool {
        let Body::Sequence(terms) = &alternative.body else {
            return false;
        };
        let differs = |term| with_fields.of(term) != self.without_fields.of(term);
        if !terms.iter().any(differs) {
            return false;
        }
        let function = self.spec.action(alternative.rule).function;
        let Some(without) = self.by_count(terms, function, &self.without_fields) else {
            return true;
        };
        self.by_count(terms, function, with_fields)
            .is_some_and(|with| {
                self.agreement(&with, function) > self.agreement(&without, function)
            })
    }

    /// How many parts of the parameters' types are spelled as those of their values, less those
    /// that are something else where the value is `()`.
    fn agreement(&self, arguments: &[Argument], function: &Function) -> isize {
        let mut score = 0;
        for argument in arguments {
            if argument.form != Form::Unchanged {
                score += 1;
                continue;
            }
            argument
                .ty
                .pair_with(argument.parameter, &mut |part, written| {
                    score += match part {
                        _ if self.declared.generics.is_generic(written, function) => 0,
                        ValueType::Unit if is_unit(unwrapped(written)) => 1,
                        ValueType::Unit => -1,
                        ValueType::Of(symbol) => {
                            let ty = self.declared.type_of(*symbol);
                            isize::from(ty.is_some_and(|ty| are_alike(ty, written)))
                        }
                        _ => 0,
                    };
                });
        }
        score
    }

    /// Reports that an alternative's function has the wrong number of parameters for `terms`.
    pub(super) fn report_count(
        &self,
        alternative: &Alternative,
        terms: &[Term],
        diagnostics: &mut Diagnostics,
    ) {
        let function = self.spec.action(alternative.rule).function;
        let values = terms.iter().filter(|term| self.types().of(term).is_value());
        let values: Vec<_> = values.map(|it| format!("`{}`", it.spelling())).collect();
        let message = format!(
            "`{}` takes {}, but its rule for `{}` gives {}",
            function.name,
            counted(function.value_parameters().len(), "argument"),
            self.grammar[alternative.head].name,
            counted(values.len(), "value"),
        );
        let help = if values.is_empty() {
            "none of its symbols carries a value".into()
        } else {
            format!("take one for {}", listed(values))
        };
        diagnostics
            .error(function.parameters_span, message)
            .help(help);
    }
}

fn is_singleton(ty: &Type) -> bool {
    matches!(unwrapped(ty), Type::Tuple(tuple) if tuple.elems.len() == 1)
}

fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
