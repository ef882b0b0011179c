//! Which terms of an alternative its function takes, and in what form.
//!
//! A function takes each term that carries a value. It takes either all or none of the terms that
//! only carry a count, such as `";"?`, and the number of its parameters tells which. But if
//! all its parameters are named after labels of the rule, it takes the terms with those labels.
//!
//! A *compound* token, such as `Number(u32, u32)` or `Int { value: i64 }`, may be used for its
//! fields or as a plain marker. That changes the types of the lists and groups around it, and rules
//! share lists, so one choice holds for the whole module: the fields are given if some function
//! asks for them. Even then a function may leave out the terms that carry nothing else.

use automata_codegen_common::diagnostic::{Diagnostics, counted, listed};
use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{Type, TypeKind, quote};
use automata_core_grammars::vectors::CollectVec;

use super::declared::Declared;
use super::spelling::{are_alike, is_bool};
use super::terms::{CompoundTokens, TermTypes};
use super::values::{Carried, ValueType};
use crate::grammar::{Alternative, Body, Grammar, GrammarRule, Symbol, Term, TermKind};
use crate::spec::{self, Action, Function, is_unit};

/// One term that an action takes.
pub(super) struct Argument<'a> {
    /// The term's position in its alternative.
    pub(super) term: usize,
    pub(super) ty: ValueType,
    /// The type of the parameter that takes it, if the action is a function.
    parameter: Option<&'a Type>,
    pub(super) form: Form,
}

impl Argument<'_> {
    /// An argument of a block, or a value that is passed on.
    pub(super) fn plain(term: usize, ty: ValueType) -> Self {
        Self {
            term,
            ty,
            parameter: None,
            form: Form::Unchanged,
        }
    }

    /// Calls `visit` on each part of its type, with what a function's signature has written for it.
    pub(super) fn pair_with_parameter(&self, visit: &mut dyn FnMut(&ValueType, &Type)) {
        if let Some(parameter) = self.parameter {
            self.ty.pair_with(parameter, visit);
        }
    }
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
        let is_plain_value = |term: &Term| self.without_fields.of(term).is_value();
        // The label of an `error` may be there only for `#[span(…)]`.
        let is_no_error = |term: &Term| {
            let is_error =
                matches!(term.kind, TermKind::Symbol(it, _) if self.declared.is_error(it));
            types.of(term).is_value() && !is_error
        };
        self.by_count(terms, function, types)
            .or_else(|| self.take(terms, function, types, &is_plain_value))
            .or_else(|| self.take(terms, function, types, &is_no_error))
    }

    /// What a generic function takes of `terms` in an instance whose arguments carry no value. It
    /// gets `()` for those whose type it names, so that it suits every instance.
    pub(super) fn arguments_with_units(
        &self,
        rule: &GrammarRule,
        terms: &[Term],
        function: &'a Function,
    ) -> Option<Vec<Argument<'a>>> {
        let parameters = function.value_parameters();
        let signature = quote!(#(#parameters)*);
        let mut named = Vec::new();
        for (parameter, argument) in rule.parameters.iter().zip(&rule.arguments) {
            if mentions(signature.clone(), &parameter.to_string()) {
                named.push(argument.spelling());
            }
        }
        let mut taken = Vec::new();
        for (position, term) in terms.iter().enumerate() {
            let carried = self.types().of(term);
            if carried.is_value() || named.contains(&term.spelling()) {
                taken.push(Argument::plain(position, carried.into_type()));
            }
        }
        for (argument, parameter) in taken.iter_mut().zip(&parameters) {
            argument.parameter = Some(parameter);
        }
        (taken.len() == parameters.len()).then_some(taken)
    }

    /// Takes all terms that carry anything, or else those that carry more than a count.
    fn by_count(
        &self,
        terms: &[Term],
        function: &'a Function,
        types: &TermTypes,
    ) -> Option<Vec<Argument<'a>>> {
        self.by_labels(terms, function, types)
            .or_else(|| self.take(terms, function, types, &|_| true))
            .or_else(|| self.take(terms, function, types, &|term| types.of(term).is_value()))
    }

    /// Gives each parameter the term whose label is its name, if all have one.
    fn by_labels(
        &self,
        terms: &[Term],
        function: &'a Function,
        types: &TermTypes,
    ) -> Option<Vec<Argument<'a>>> {
        let mut arguments = Vec::new();
        for (name, parameter) in function.value_names.iter().zip(function.value_parameters()) {
            let name = name.as_ref()?;
            let position = terms.iter().position(|it| it.label_name() == Some(name))?;
            arguments.push(Argument {
                term: position,
                ty: types.of(&terms[position]).into_type(),
                parameter: Some(parameter),
                form: self.form(&terms[position], parameter),
            });
        }
        // Without any label, a function that takes nothing has more likely forgotten something.
        let has_labels = terms.iter().any(|term| term.label.is_some());
        has_labels.then_some(arguments)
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
                    parameter: Some(parameter),
                    form: self.form(term, parameter),
                });
            }
        }
        parameters.next().is_none().then_some(arguments)
    }

    fn form(&self, term: &Term, parameter: &Type) -> Form {
        match &term.kind {
            TermKind::Optional(_)
                if !self.without_fields.of(term).is_value() && is_bool(parameter) =>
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
        let differs = |term: &Term| with_fields.of(term) != self.without_fields.of(term);
        if !terms.iter().any(differs) {
            return false;
        }
        let function = match self.spec.action(alternative.rule) {
            Action::Function(action) => action.function,
            Action::Block(_) => return terms.iter().any(|it| it.label.is_some() && differs(it)),
            Action::None => {
                let head = Symbol::Nonterminal(alternative.head);
                return self.declared.type_of(head).is_some();
            }
        };
        let names = || function.value_names.iter().flatten();
        let is_named = |term: &Term| names().any(|name| term.label_name() == Some(name));
        if terms.iter().any(|term| is_named(term) && differs(term)) {
            return true;
        }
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
            argument.pair_with_parameter(&mut |part, written| {
                score += match part {
                    _ if self.declared.generics.is_generic(written, function) => 0,
                    ValueType::Unit if is_unit(written.unwrapped()) => 1,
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
        function: &Function,
        diagnostics: &mut Diagnostics,
    ) {
        let values = terms.iter().filter(|term| self.types().of(term).is_value());
        let values = values
            .map(|it| format!("`{}`", it.spelling()))
            .collect_vec();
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
    matches!(&ty.unwrapped().kind, TypeKind::Tuple(parts) if parts.len() == 1)
}
