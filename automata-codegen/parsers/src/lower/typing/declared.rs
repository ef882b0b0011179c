//! The types that the user has written: those of variants, of nonterminals, and of errors.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use automata_codegen_syntax::{Fields, Type, parse_own, quote};
use automata_core_grammars::vectors::CollectVec;

use super::generics::ModuleGenerics;
use super::nonterminals::NonterminalTypes;
use super::recovered::{has_labelled_error, recovered_type};
use super::spelling::{ResultParts, SOURCE_NAME, lifetime, map_lifetimes};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::spec::{self, FunctionAction};

/// The types of symbols as the user has written them, with the user's names for lifetimes.
pub(super) struct Declared<'a> {
    /// For each variant, the value that it holds, and then that of `error`.
    pub(super) terminals: Vec<Option<TokenValue>>,
    /// For each of the user's nonterminals, the type of its value.
    pub(super) nonterminals: Vec<Option<Type>>,
    /// For each of them, whether it may lack a type only because of a mistake that is reported.
    is_doubtful: Vec<bool>,
    /// For each of the user's nonterminals, its rules.
    pub(super) rules: Vec<Vec<RuleId>>,
    /// What `fallible` actions fail with.
    pub(super) failure: Option<&'a Type>,
    pub(super) generics: ModuleGenerics,
}

/// What a variant holds.
pub(super) struct TokenValue {
    /// The type of its only field, or a tuple of all its fields.
    pub(super) ty: Type,
    /// Whether it has several fields or named ones. A grammar may ignore those: see `arguments.rs`.
    pub(super) is_compound: bool,
}

impl<'a> Declared<'a> {
    pub(super) fn read(
        spec: &'a spec::Parser,
        tokens: &TokenSet,
        grammar: &Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut declared = Self {
            terminals: tokens
                .kinds
                .iter()
                .map(|it| TokenValue::of(&it.fields))
                .collect_vec(),
            nonterminals: Vec::new(),
            is_doubtful: Vec::new(),
            rules: rules_by_head(grammar),
            failure: failure(spec, diagnostics),
            generics: ModuleGenerics::of(spec),
        };
        let error = has_labelled_error(grammar).then(|| TokenValue {
            ty: recovered_type(spec),
            is_compound: false,
        });
        declared.terminals.push(error);
        let types = NonterminalTypes {
            spec,
            grammar,
            generics: &declared.generics,
        };
        let of_terminal = |terminal| {
            let ty = declared.type_of(terminal)?;
            Some(map_lifetimes(ty, &mut |_| lifetime(SOURCE_NAME)))
        };
        declared.nonterminals = types.all(&declared.rules, &of_terminal, diagnostics);
        let has_errors = diagnostics.errors() > 0;
        for (ty, rules) in declared.nonterminals.iter().zip(&declared.rules) {
            // Its header may have been unreadable, or an argument may be an unknown name.
            let mut rules = rules.iter().map(|&rule| &grammar[rule]);
            let is_exposed = rules.any(|rule| rule.branches.is_empty() || rule.has_parameters());
            declared
                .is_doubtful
                .push(has_errors && ty.is_none() && is_exposed);
        }
        declared
    }

    /// Whether nothing should be concluded from a nonterminal's having no type.
    pub(super) fn is_doubtful(&self, nonterminal: NonterminalId) -> bool {
        self.is_doubtful[nonterminal.index()]
    }

    /// The type of a terminal or of one of the user's nonterminals, if it has a value.
    pub(super) fn type_of(&self, symbol: Symbol) -> Option<&Type> {
        match symbol {
            Symbol::Terminal(terminal) => Some(&self.terminals.get(terminal.index())?.as_ref()?.ty),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal.index()].as_ref(),
        }
    }

    /// The user's nonterminals.
    pub(super) fn nonterminal_ids(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    /// Whether a symbol is the terminal `error`.
    pub(super) fn is_error(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Terminal(it) if it.index() + 1 == self.terminals.len())
    }

    /// Whether a symbol is a token with several fields or with named ones.
    pub(super) fn is_compound(&self, symbol: Symbol) -> bool {
        let Symbol::Terminal(terminal) = symbol else {
            return false;
        };
        matches!(self.terminals.get(terminal.index()), Some(Some(value)) if value.is_compound)
    }
}

/// For each of the user's nonterminals, its rules.
fn rules_by_head(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let mut by_head = Vec::new();
    for (index, head) in grammar.heads.iter().enumerate() {
        // Nonterminals are numbered in the order of their first rules.
        if head.index() == by_head.len() {
            by_head.push(Vec::new());
        }
        by_head[head.index()].push(RuleId::new(index));
    }
    by_head
}

/// The module's `error = Type`, or else the error of the first `fallible` action that names one.
fn failure<'a>(spec: &'a spec::Parser, diagnostics: &mut Diagnostics) -> Option<&'a Type> {
    let fallible = || spec.function_actions().filter(|action| action.is_fallible);
    let mut failure = spec.options.error.as_ref();
    for FunctionAction { function, .. } in fallible() {
        let Some(parts) = function.output.as_ref().and_then(ResultParts::of) else {
            let name = &function.name;
            let message = format!("`{name}` is `fallible`, so it must return a `Result<T, E>`");
            diagnostics.error(name.span(), message);
            return None;
        };
        failure = failure.or(parts.error);
    }
    if let (None, Some(first)) = (failure, fallible().next()) {
        let message = "the type of this error is hidden by an alias";
        diagnostics
            .error(first.function.output_span(), message)
            .help("name it on the module: `#[automaton(error = Type)]`");
    } else if failure.is_none()
        && let Some(rule) = spec.rule_ids().find(|&rule| spec.is_fallible(rule))
    {
        let rule = &spec.rules[rule.index()];
        diagnostics
            .error(
                rule.first,
                "this action is `fallible`, but its error has no type",
            )
            .and(rule.last)
            .help("name it on the module: `#[automaton(error = Type)]`");
    }
    failure
}

impl TokenValue {
    fn of(fields: &Fields) -> Option<Self> {
        let types = fields.iter().map(|field| &field.ty).collect_vec();
        let ty = match types.as_slice() {
            [] => return None,
            [only] => (*only).clone(),
            several => parse_own(quote!((#(#several),*))),
        };
        Some(Self {
            ty,
            is_compound: types.len() > 1 || matches!(fields, Fields::Named(_)),
        })
    }
}
