//! The type of each of the user's nonterminals.
//!
//! It is the one that a `rules!` block declares, or else what the nonterminal's functions return.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{Ident, Spanned, ToTokens, TokenStream, Type};
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use super::generics::ModuleGenerics;
use super::instances::{Pattern, Solver};
use super::spelling::{ResultParts, are_alike};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::spec::{self, FunctionAction, is_unit};

/// Finds the types of nonterminals.
pub(super) struct NonterminalTypes<'a> {
    pub(super) spec: &'a spec::Parser,
    pub(super) grammar: &'a Grammar,
    pub(super) generics: &'a ModuleGenerics,
}

impl<'a> NonterminalTypes<'a> {
    /// For each nonterminal with these `rules`, the type of its value if it has one.
    pub(super) fn all(
        &self,
        rules: &[Vec<RuleId>],
        of_terminal: &dyn Fn(Symbol) -> Option<TokenStream>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Option<Type>> {
        let mut types = vec![None; rules.len()];
        let mut unsolved = Vec::new();
        let mut checked = Set::new();
        for (index, rules) in rules.iter().enumerate() {
            if checked.insert(&self.grammar[rules[0]].head) {
                self.check_declarations(rules, diagnostics);
            }
            match self.definition(rules) {
                Definition::Fixed(ty) => types[index] = ty.cloned(),
                Definition::Patterns(all) => unsolved.push((NonterminalId::new(index), all)),
            }
        }
        let solver = Solver {
            grammar: self.grammar,
            of_terminal,
            nonterminals: &mut types,
            is_unsolved: vec![false; rules.len()],
        };
        let mut reported = Set::new();
        for unknown in solver.solve(unsolved) {
            let head = &self.grammar[rules[unknown.index()][0]].head;
            if reported.insert(head) {
                let message =
                    format!("the type of `{head}` is unknown, since its functions are all generic");
                diagnostics
                    .error(head.span(), message)
                    .help("give one of them a concrete return type");
            }
        }
        types
    }

    fn definition(&self, rules: &[RuleId]) -> Definition<'a> {
        if let Some((rule, ty)) = self.declarations(rules).next() {
            let unknowns = mentioned(ty, self.grammar[rule].parameters.iter().cloned());
            if unknowns.is_empty() {
                return Definition::Fixed(Some(ty).filter(|ty| !is_unit(ty)));
            }
            return Definition::Patterns(vec![Pattern {
                ty,
                rule,
                function: None,
                unknowns,
            }]);
        }
        let actions = rules.iter().filter_map(|&it| self.spec.function_action(it));
        let actions = actions.collect_vec();
        if let Some(action) = self.defining_action(&actions) {
            return Definition::Fixed(value_type(action));
        }
        if actions.is_empty() {
            return Definition::Fixed(None);
        }
        let patterns = rules.iter().filter_map(|&rule| self.function_pattern(rule));
        Definition::Patterns(patterns.collect_vec())
    }

    /// The rules whose declarations have a type, with those types.
    fn declarations(&self, rules: &[RuleId]) -> impl Iterator<Item = (RuleId, &'a Type)> {
        let spec = self.spec;
        let rules = rules.iter();
        rules.filter_map(move |&rule| Some((rule, spec.declared_type(rule)?)))
    }

    fn check_declarations(&self, rules: &[RuleId], diagnostics: &mut Diagnostics) {
        let mut declarations = self.declarations(rules);
        let Some((first_rule, first)) = declarations.next() else {
            return;
        };
        let head = &self.grammar[first_rule].head;
        let parameters = &self.grammar[first_rule].parameters;
        // The alternatives of one declaration share their type.
        let mut others = declarations.filter(|&(rule, ty)| {
            !std::ptr::eq(ty, first) && self.grammar[rule].parameters == *parameters
        });
        if let Some((_, other)) = others.find(|(_, other)| !are_alike(first, other)) {
            let message = format!("`{head}` has another type in its first declaration");
            diagnostics
                .error(other.span(), message)
                .help("write the same type here, or none");
        }
    }

    /// The action whose result says most about the type of a nonterminal.
    fn defining_action(&self, actions: &[FunctionAction<'a>]) -> Option<FunctionAction<'a>> {
        let actions = actions.iter().copied();
        let concrete = actions.filter(|it| !self.generics.has_generic_output(it.function));
        concrete.min_by_key(|action| {
            let output = &action.function.output;
            // `Value<'static>` fits where `Value<'s>` is wanted, but not the other way round.
            let is_static = mentions(output.to_token_stream(), "static");
            // `Value<'arena>` says whose lifetime it has, and `Value<'_>` does not.
            (is_static, !self.generics.has_lifetime_in(output))
        })
    }

    /// The result of a generic function, if its rule has parameters that could settle it.
    fn function_pattern(&self, rule: RuleId) -> Option<Pattern<'a>> {
        let action = self.spec.function_action(rule)?;
        let ty = value_type(action).filter(|_| self.grammar[rule].has_parameters())?;
        let parameters = action.function.generics.type_params();
        let own = parameters.filter(|it| !self.generics.declares(&it.ident));
        Some(Pattern {
            ty,
            rule,
            function: Some(action.function),
            unknowns: mentioned(ty, own.map(|it| it.ident.clone())),
        })
    }
}

/// What the rules of a nonterminal say of its type.
enum Definition<'a> {
    Fixed(Option<&'a Type>),
    /// It is the first of these that can be filled in.
    Patterns(Vec<Pattern<'a>>),
}

/// Those of `names` that occur in `ty`.
fn mentioned(ty: &Type, names: impl Iterator<Item = Ident>) -> Vec<Ident> {
    let names = names.filter(|name| mentions(ty.to_token_stream(), &name.to_string()));
    names.collect_vec()
}

/// The type of the value that a function yields, if it yields one.
pub(super) fn value_type(action: FunctionAction<'_>) -> Option<&Type> {
    let output = action.function.output.as_ref()?;
    if action.is_fallible {
        ResultParts::of(output)?.value
    } else {
        Some(output)
    }
}
