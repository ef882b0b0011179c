//! The steps of the pass *type*, in order.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use super::arguments::{Argument, Matcher};
use super::blocks::{self, Signatures};
use super::context::InferredContext;
use super::context_parts;
use super::declared::Declared;
use super::lifetimes::Lifetimes;
use super::lists::untaken_lists;
use super::reductions::{Reduction, Reductions};
use super::results::Results;
use super::terms::{TermTypes, candidates};
use super::types::{BlockFunctions, Types};
use crate::grammar::{Alternative, Body, Grammar, Symbol, Term, TerminalId};
use crate::spec::{self, Action, is_unit};

/// The types of a grammar's symbols, and the reduction of each production.
///
/// After a mistake, here or earlier, there are types but no reductions.
pub(crate) fn assign_types(
    spec: &spec::Parser,
    tokens: &TokenSet,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> (Types, Vec<Reduction>) {
    let declared = Declared::read(spec, tokens, grammar, diagnostics);
    let matcher = Matcher::new(spec, grammar, &declared);
    let mut matching = Matching {
        spec,
        grammar,
        declared: &declared,
        matcher: &matcher,
        results: Results::new(spec, &declared),
    };
    let arguments = matching.all(diagnostics);
    matching.results.report(grammar, diagnostics);

    let context = InferredContext::of(spec, &declared.generics, diagnostics);
    let mut lifetimes = Lifetimes::new(spec, &declared, context.as_ref());
    for (alternative, arguments) in grammar.alternatives.iter().zip(&arguments) {
        if let Body::Sequence(_) = alternative.body {
            lifetimes.add_rule(alternative.head, alternative.rule, arguments);
        }
    }
    let is_untaken = untaken_lists(grammar, &arguments);
    let mut types = spell_types(grammar, matcher.types(), &lifetimes, &is_untaken);
    types.context = context_parts::complete(types.context, spec, &declared.generics, tokens);
    if diagnostics.errors() > 0 {
        return (types, Vec::new());
    }

    let signatures = Signatures {
        spec,
        grammar,
        declared: &declared,
        lifetimes: &lifetimes,
    };
    types.blocks = signatures.all(&arguments);
    let reductions = Reductions {
        spec,
        grammar,
        types: matcher.types(),
        arguments: &arguments,
        is_untaken: &is_untaken,
    };
    let productions = grammar.productions.iter();
    let reductions = productions.map(|it| reductions.of(it)).collect_vec();
    (types, reductions)
}

/// Finds the terms that each action takes.
struct Matching<'a> {
    spec: &'a spec::Parser,
    grammar: &'a Grammar,
    declared: &'a Declared<'a>,
    matcher: &'a Matcher<'a>,
    results: Results<'a>,
}

impl<'a> Matching<'a> {
    /// For each alternative, the terms that it takes. A helper's has none.
    fn all(&mut self, diagnostics: &mut Diagnostics) -> Vec<Vec<Argument<'a>>> {
        let mut all = Vec::new();
        let mut faulty_rules = Set::new();
        for alternative in &self.grammar.alternatives {
            let mut found = Diagnostics::default();
            all.push(self.alternative(alternative, &mut found));
            // The instances of one rule would all report the same mistake.
            let rule = &self.grammar[alternative.rule];
            if found.errors() > 0 && (!rule.has_parameters() || faulty_rules.insert(rule.origin)) {
                diagnostics.append(found);
            }
        }
        all
    }

    fn alternative(
        &mut self,
        alternative: &Alternative,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Argument<'a>> {
        let Body::Sequence(terms) = &alternative.body else {
            return Vec::new();
        };
        let types = self.matcher.types();
        let arguments = match self.spec.action(alternative.rule) {
            Action::Function(_) => return self.function(alternative, terms, diagnostics),
            Action::Block(_) => blocks::labelled(terms, types),
            Action::None => return self.passed_on(alternative, terms, diagnostics),
        };
        // A term that is dropped needs no type, so the branches of its groups may differ.
        let taken = arguments.iter().map(|argument| &terms[argument.term]);
        types.check_all(taken, diagnostics);
        arguments
    }

    fn function(
        &mut self,
        alternative: &Alternative,
        terms: &[Term],
        diagnostics: &mut Diagnostics,
    ) -> Vec<Argument<'a>> {
        let types = self.matcher.types();
        let action = self.spec.function_action(alternative.rule);
        let function = action.expect("this rule is on a function").function;
        if !types.check_all(terms, diagnostics) {
            return Vec::new();
        }
        let rule = &self.grammar[alternative.rule];
        let with_units = || self.matcher.arguments_with_units(rule, terms, function);
        if let Some(arguments) = self.matcher.arguments(terms, function).or_else(with_units) {
            self.results.compare_parameters(function, &arguments);
            return arguments;
        }
        if !self.results.explain_count(function, terms, types) {
            self.matcher
                .report_count(alternative, terms, function, diagnostics);
        }
        Vec::new()
    }

    fn passed_on(
        &self,
        alternative: &Alternative,
        terms: &[Term],
        diagnostics: &mut Diagnostics,
    ) -> Vec<Argument<'a>> {
        let types = self.matcher.types();
        let Some(ty) = self.declared.type_of(Symbol::Nonterminal(alternative.head)) else {
            return Vec::new();
        };
        if !types.check_all(candidates(terms), diagnostics) {
            return Vec::new();
        }
        let arguments = blocks::passed_on(terms, ty, types);
        if arguments.is_empty() && !is_unit(ty.unwrapped()) {
            blocks::report_no_value(&self.grammar[alternative.rule], terms, diagnostics);
        }
        arguments
    }
}

fn spell_types(
    grammar: &Grammar,
    terms: &TermTypes,
    lifetimes: &Lifetimes,
    is_untaken: &[bool],
) -> Types {
    let of = |symbol| {
        let carried = terms.of_symbol(symbol);
        Some(carried.ty()?.spell(&|it| lifetimes.spell_symbol(it)))
    };
    let terminals = (0..grammar.terminals.count()).map(TerminalId::new);
    let mut nonterminals = Vec::new();
    for nonterminal in grammar.nonterminal_ids() {
        let ty = of(Symbol::Nonterminal(nonterminal));
        nonterminals.push(ty.filter(|_| !is_untaken[nonterminal.index()]));
    }
    Types {
        generics: lifetimes.generics(),
        terminals: terminals.map(Symbol::Terminal).map(of).collect_vec(),
        nonterminals,
        context: lifetimes.spell_context(),
        failure: lifetimes.spell_failure(),
        blocks: BlockFunctions::none(grammar.rules.len()),
    }
}
