//! The steps of the pass *type*, in order.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::arguments::{Argument, Matcher};
use super::context::DeclaredContext;
use super::declared::Declared;
use super::lifetimes::Lifetimes;
use super::reductions::{Reduction, reduction};
use super::results::Results;
use super::terms::{TermTypes, ValueType};
use super::types::Types;
use crate::grammar::{Body, Grammar, Symbol, TerminalId};
use crate::spec;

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
    let mut results = Results::new(spec, &declared);
    let arguments = match_arguments(spec, grammar, &matcher, &mut results, diagnostics);
    results.report(grammar, diagnostics);

    let context = DeclaredContext::of(spec, &declared.generics, diagnostics);
    let mut lifetimes = Lifetimes::new(&declared, context.as_ref());
    for (alternative, arguments) in grammar.alternatives.iter().zip(&arguments) {
        if let Body::Sequence(_) = alternative.body {
            lifetimes.add_call(alternative.head, spec.action(alternative.rule), arguments);
        }
    }
    let types = spell_types(spec, grammar, matcher.types(), &lifetimes);

    let mut reductions = Vec::new();
    if diagnostics.errors() == 0 {
        for production in &grammar.productions {
            reductions.push(reduction(production, grammar, matcher.types(), &arguments));
        }
    }
    (types, reductions)
}

/// For each alternative, the terms that its function takes. A helper's has none.
fn match_arguments<'a>(
    spec: &'a spec::Parser,
    grammar: &Grammar,
    matcher: &Matcher<'a>,
    results: &mut Results,
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<Argument<'a>>> {
    let mut all = Vec::new();
    for alternative in &grammar.alternatives {
        let mut arguments = Vec::new();
        match &alternative.body {
            Body::Sequence(terms) if matcher.types().check_all(terms, diagnostics) => {
                let function = spec.action(alternative.rule).function;
                if let Some(matched) = matcher.arguments(terms, function) {
                    results.compare_parameters(function, &matched);
                    arguments = matched;
                } else if !results.explain_count(function, terms, matcher.types()) {
                    matcher.report_count(alternative, terms, diagnostics);
                }
            }
            Body::Repetition { .. } => {
                let terms = alternative.body.terms();
                matcher.types().check_all(terms, diagnostics);
            }
            // An enclosed term is checked where it was written.
            Body::Sequence(_) | Body::Enclosure(_) => {}
        }
        all.push(arguments);
    }
    all
}

fn spell_types(
    spec: &spec::Parser,
    grammar: &Grammar,
    terms: &TermTypes,
    lifetimes: &Lifetimes,
) -> Types {
    let of = |symbol| terms.of_symbol(symbol).ty().map(|ty| spell(ty, lifetimes));
    let terminals = (0..grammar.terminals.list.len()).map(TerminalId::new);
    let nonterminals = grammar.nonterminal_ids();
    Types {
        generics: lifetimes.generics(spec.options.generics.as_ref()),
        terminals: terminals.map(Symbol::Terminal).map(of).collect(),
        nonterminals: nonterminals.map(Symbol::Nonterminal).map(of).collect(),
        context: lifetimes.spell_context(),
        failure: lifetimes.spell_failure(),
    }
}

fn spell(ty: &ValueType, lifetimes: &Lifetimes) -> TokenStream {
    match ty {
        ValueType::Unit => quote!(()),
        ValueType::Of(symbol) => {
            let ty = lifetimes.spell_symbol(*symbol);
            ty.expect("only a symbol with a value has a type")
        }
        ValueType::Option(item) => {
            let item = spell(item, lifetimes);
            quote!(::core::option::Option<#item>)
        }
        ValueType::List(item) => {
            let item = spell(item, lifetimes);
            quote!(__alloc::vec::Vec<#item>)
        }
        ValueType::Tuple(parts) => {
            let parts = parts.iter().map(|part| spell(part, lifetimes));
            quote!((#(#parts),*))
        }
    }
}
