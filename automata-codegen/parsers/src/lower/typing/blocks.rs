//! The alternatives of `rules!` blocks: which terms each takes, and the function for its action.
//!
//! An action takes the terms with labels. It becomes a function whose types are all spelled out,
//! so rustc checks it once, however many productions call it, and points at the user's own code.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{Delimiter, Group, ToTokens, TokenStream, Type, quote};
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::CollectVec;

use super::arguments::{Argument, Form};
use super::declared::Declared;
use super::generics::token_lifetimes;
use super::instances::carried_by_argument;
use super::lifetimes::Lifetimes;
use super::spelling::{SOURCE_NAME, is_bool, lifetimes_in, rename_lifetimes, replace_types};
use super::terms::TermTypes;
use super::types::{BlockFunction, BlockFunctions};
use super::values::{Carried, ValueType};
use crate::grammar::{Alternative, Body, Grammar, GrammarRule, Symbol, Term, TermKind};
use crate::spec::{self, Action, Block};

/// The terms that a block's action takes.
pub(super) fn labelled<'a>(terms: &[Term], types: &TermTypes) -> Vec<Argument<'a>> {
    let mut arguments = Vec::new();
    for (position, term) in terms.iter().enumerate() {
        if term.label.is_some() {
            arguments.push(Argument::plain(position, types.of(term).into_type()));
        }
    }
    arguments
}

/// The terms whose values an alternative without an action passes on as a value of type `ty`.
pub(super) fn passed_on<'a>(terms: &[Term], ty: &Type, types: &TermTypes) -> Vec<Argument<'a>> {
    let mut selected = types.selected(terms);
    if selected.is_empty() {
        for (position, term) in terms.iter().enumerate() {
            if let Carried::Count(ty) = types.of(term) {
                selected.push((position, ty));
            }
        }
    }
    let selected = selected.into_iter();
    let mut arguments = selected
        .map(|(at, ty)| Argument::plain(at, ty))
        .collect_vec();
    if let [only] = arguments.as_mut_slice()
        && matches!(terms[only.term].kind, TermKind::Optional(_))
        && !types.of(&terms[only.term]).is_value()
        && is_bool(ty)
    {
        only.form = Form::Flag;
    }
    arguments
}

/// Reports an alternative that has a type, but neither an action nor a value.
pub(super) fn report_no_value(rule: &GrammarRule, terms: &[Term], diagnostics: &mut Diagnostics) {
    let name = &rule.name;
    let message = format!("`{name}` has a type, but this alternative has no value to pass on");
    let error = diagnostics
        .error(rule.first, message)
        .and(rule.last)
        .help("add an action, which is a block after the terms");
    let is_nonterminal = |term: &Term| {
        matches!(
            term.kind,
            TermKind::Symbol(Symbol::Nonterminal(_), _) | TermKind::Inlined(..)
        )
    };
    if terms.iter().any(is_nonterminal) {
        error.note("a nonterminal has a value only if it is declared with a type");
    }
}

/// Works out the functions for the actions that are blocks.
pub(super) struct Signatures<'a> {
    pub(super) spec: &'a spec::Parser,
    pub(super) grammar: &'a Grammar,
    pub(super) declared: &'a Declared<'a>,
    pub(super) lifetimes: &'a Lifetimes<'a>,
}

impl Signatures<'_> {
    /// `arguments` has those of each alternative.
    pub(super) fn all(&self, arguments: &[Vec<Argument>]) -> BlockFunctions {
        let source_names = self.source_names();
        let mut functions = BlockFunctions::none(self.grammar.rules.len());
        let mut of_instances = Map::new();
        for (alternative, arguments) in self.grammar.alternatives.iter().zip(arguments) {
            let (Body::Sequence(terms), Action::Block(block)) =
                (&alternative.body, self.spec.action(alternative.rule))
            else {
                continue;
            };
            let rule = &self.grammar[alternative.rule];
            let body = self.body(rule, block, &source_names);
            let function = self.function(alternative, terms, arguments, body);
            let next = functions.list.len();
            // Instances that differ only in their symbols, and not in their types, share one.
            let position = if rule.has_parameters() {
                *of_instances.get_or((rule.origin, fingerprint(&function)), next)
            } else {
                next
            };
            if position == next {
                functions.list.push(function);
            }
            functions.by_rule[alternative.rule.index()] = Some(position);
        }
        functions
    }

    fn function(
        &self,
        alternative: &Alternative,
        terms: &[Term],
        arguments: &[Argument],
        body: Group,
    ) -> BlockFunction {
        let mut parameters = Vec::new();
        for argument in arguments {
            let label = terms[argument.term].label.clone();
            let label = label.expect("a block takes the terms with labels");
            parameters.push((label, self.spell(&argument.ty)));
        }
        let head = Symbol::Nonterminal(alternative.head);
        BlockFunction {
            rule: alternative.rule,
            parameters,
            output: self.lifetimes.spell_symbol(head),
            body,
        }
    }

    /// A block's code, with the types of the arguments for the rule's parameters, and with `'s` for
    /// the user's names of the source's lifetime.
    fn body(&self, rule: &GrammarRule, block: &Block, source_names: &[String]) -> Group {
        let mut code = block.body.stream();
        let has_value = |symbol| self.declared.type_of(symbol).is_some();
        let mut types = Vec::new();
        for (parameter, argument) in rule.parameters.iter().zip(&rule.arguments) {
            if mentions(code.clone(), &parameter.to_string()) {
                let carried = carried_by_argument(argument, self.grammar, &has_value);
                types.push((parameter.clone(), self.spell(&carried.into_type())));
            }
        }
        if !source_names.is_empty() {
            code = rename_lifetimes(code, source_names, SOURCE_NAME);
        }
        if !types.is_empty() {
            code = replace_types(code, &types);
        }
        let mut body = Group::new(Delimiter::Brace, code);
        body.set_span(block.body.span());
        body
    }

    /// The lifetimes in the types of tokens and in `rules!` blocks that nothing declares.
    fn source_names(&self) -> Vec<String> {
        let mut names: Set<_> = token_lifetimes(self.spec).into_iter().collect();
        for rules in &self.declared.rules {
            let ty = rules.iter().find_map(|&it| self.spec.declared_type(it));
            names.extend(lifetimes_in(&ty).into_iter().flatten());
        }
        let mut names = names.to_vec();
        names.retain(|it| it != SOURCE_NAME && !self.declared.generics.lifetimes.contains(it));
        names
    }

    fn spell(&self, ty: &ValueType) -> TokenStream {
        ty.spell(&|symbol| self.lifetimes.spell_symbol(symbol))
    }
}

/// All in which the functions of two instances of one rule can differ.
fn fingerprint(function: &BlockFunction) -> String {
    let types = function.parameters.iter().map(|(_, ty)| ty);
    let output = &function.output;
    let body = function.body.to_token_stream();
    quote!(#(#types,)* -> #output #body).to_string()
}
