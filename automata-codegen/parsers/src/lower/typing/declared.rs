//! The types that the user has written: those of variants, of functions' results, and of errors.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::mentions;
use automata_codegen_common::tokens::TokenSet;
use quote::ToTokens;
use syn::{Fields, GenericParam, Generics, Type};

use super::spelling::{ResultParts, lifetimes_in};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::spec::{self, Action, Function};

/// The types of symbols as the user has written them, with the user's names for lifetimes.
pub(super) struct Declared<'a> {
    /// For each variant, the value that it holds.
    pub(super) terminals: Vec<Option<TokenValue>>,
    /// For each of the user's nonterminals, the type of its value.
    pub(super) nonterminals: Vec<Option<&'a Type>>,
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

/// The names that `generics(…)` declares. They mean the same in every function of the module.
#[derive(Default)]
pub(super) struct ModuleGenerics {
    /// Without their apostrophes.
    pub(super) lifetimes: Vec<String>,
    /// The type and const parameters.
    others: Vec<String>,
}

impl<'a> Declared<'a> {
    pub(super) fn read(
        spec: &'a spec::Parser,
        tokens: &TokenSet,
        grammar: &Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let generics = spec.options.generics.as_ref();
        let generics = generics.map(ModuleGenerics::of).unwrap_or_default();
        let failure = failure(spec, diagnostics);
        let rules = rules_by_head(grammar);
        let mut nonterminals = Vec::new();
        for (nonterminal, rules) in grammar.nonterminals.iter().zip(&rules) {
            let action = defining_action(spec, rules, &generics);
            if action.is_none() {
                let name = &nonterminal.name;
                let message =
                    format!("the type of `{name}` is unknown, since its functions are all generic");
                diagnostics
                    .error(nonterminal.span, message)
                    .help("give one of them a concrete return type");
            }
            nonterminals.push(action.and_then(value_type));
        }
        let terminals = tokens.kinds.iter().map(|it| TokenValue::of(&it.fields));
        Self {
            terminals: terminals.collect(),
            nonterminals,
            rules,
            failure,
            generics,
        }
    }

    /// The type of a terminal or of one of the user's nonterminals, if it has a value.
    pub(super) fn type_of(&self, symbol: Symbol) -> Option<&Type> {
        match symbol {
            Symbol::Terminal(terminal) => Some(&self.terminals.get(terminal.index())?.as_ref()?.ty),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal.index()],
        }
    }

    /// The user's nonterminals.
    pub(super) fn nonterminal_ids(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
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

/// The action whose result says most about the type of a nonterminal with these rules.
fn defining_action<'a>(
    spec: &'a spec::Parser,
    rules: &[RuleId],
    generics: &ModuleGenerics,
) -> Option<Action<'a>> {
    let actions = rules.iter().map(|&rule| spec.action(rule));
    let concrete = actions.filter(|action| !generics.has_generic_output(action.function));
    concrete.min_by_key(|action| {
        let output = &action.function.output;
        // `Value<'static>` fits where `Value<'s>` is wanted, but not the other way round.
        let is_static = mentions(output.to_token_stream(), "static");
        // `Value<'arena>` says whose lifetime it has, and `Value<'_>` does not.
        (is_static, !generics.has_lifetime_in(output))
    })
}

/// The type of the value that an action yields, if it yields one.
pub(super) fn value_type(action: Action<'_>) -> Option<&Type> {
    let output = action.function.output.as_ref()?;
    if action.is_fallible {
        ResultParts::of(output)?.value
    } else {
        Some(output)
    }
}

/// The module's `error = Type`, or else the error of the first `fallible` action that names one.
fn failure<'a>(spec: &'a spec::Parser, diagnostics: &mut Diagnostics) -> Option<&'a Type> {
    let fallible = || spec.actions().filter(|action| action.is_fallible);
    let mut failure = spec.options.error.as_ref();
    for Action { function, .. } in fallible() {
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
    }
    failure
}

impl TokenValue {
    fn of(fields: &Fields) -> Option<Self> {
        let types: Vec<_> = fields.iter().map(|field| &field.ty).collect();
        let ty = match types.as_slice() {
            [] => return None,
            [only] => (*only).clone(),
            several => syn::parse_quote!((#(#several),*)),
        };
        Some(Self {
            ty,
            is_compound: types.len() > 1 || matches!(fields, Fields::Named(_)),
        })
    }
}

impl ModuleGenerics {
    fn of(generics: &Generics) -> Self {
        let lifetimes = generics.lifetimes().map(|it| it.lifetime.ident.to_string());
        Self {
            lifetimes: lifetimes.collect(),
            others: type_and_const_names(generics).collect(),
        }
    }

    /// The type and const parameters that a function has beyond the module's.
    pub(super) fn own_parameters(&self, function: &Function) -> impl Iterator<Item = String> {
        type_and_const_names(&function.generics).filter(|name| !self.others.contains(name))
    }

    /// Whether `ty` depends on one of the function's own parameters, and so is no one type.
    pub(super) fn is_generic(&self, ty: &dyn ToTokens, function: &Function) -> bool {
        let mut own = self.own_parameters(function);
        own.any(|name| mentions(ty.to_token_stream(), &name))
    }

    pub(super) fn has_generic_output(&self, function: &Function) -> bool {
        self.is_generic(&function.output, function)
    }

    fn has_lifetime_in(&self, ty: &dyn ToTokens) -> bool {
        if self.lifetimes.is_empty() {
            return false;
        }
        let mut names = lifetimes_in(ty).into_iter().flatten();
        names.any(|name| self.lifetimes.contains(&name))
    }
}

fn type_and_const_names(generics: &Generics) -> impl Iterator<Item = String> {
    generics.params.iter().filter_map(|it| match it {
        GenericParam::Type(parameter) => Some(parameter.ident.to_string()),
        GenericParam::Const(parameter) => Some(parameter.ident.to_string()),
        GenericParam::Lifetime(_) => None,
    })
}
