//! The types of instances, such as `Vec<Expr>` for `Comma<Expr>`.
//!
//! In the type of a template, a parameter stands for the type of its argument. A function may also
//! have type parameters with other names. Those are found by comparing the types of its arguments
//! with those of the terms.
//!
//! One instance's type may depend on another's, so they are worked out in rounds, until a round
//! finds no more.

use automata_codegen_syntax::{self as syntax, Ident, ToTokens, TokenStream, Type, TypeKind};
use automata_core_grammars::ordered::sort_by_key;
use automata_core_grammars::vectors::CollectVec;

use super::spelling::{replace_types, type_arguments};
use super::values::{Carried, ValueType};
use crate::grammar::{Grammar, GrammarRule, NonterminalId, RuleId, Symbol, Term, TermKind};
use crate::spec::{Function, is_unit};

/// A type in which the parameters of a rule or of its function may occur.
pub(super) struct Pattern<'a> {
    pub(super) ty: &'a Type,
    /// The rule whose declaration or function has it.
    pub(super) rule: RuleId,
    /// That function.
    pub(super) function: Option<&'a Function>,
    /// The names in it that stand for types.
    pub(super) unknowns: Vec<Ident>,
}

/// An instance whose type is still to be found, with the patterns that could give it.
pub(super) type Unsolved<'a> = (NonterminalId, Vec<Pattern<'a>>);

/// The types of the symbols, as far as they are known.
pub(super) struct Solver<'a> {
    pub(super) grammar: &'a Grammar,
    /// The type of a terminal's value, with `'s` for each of its lifetimes.
    pub(super) of_terminal: &'a dyn Fn(Symbol) -> Option<TokenStream>,
    pub(super) nonterminals: &'a mut [Option<Type>],
    pub(super) is_unsolved: Vec<bool>,
}

impl Solver<'_> {
    /// Fills in the types of the instances, and returns those that remain unknown.
    pub(super) fn solve(mut self, mut unsolved: Vec<Unsolved>) -> Vec<NonterminalId> {
        for (instance, _) in &unsolved {
            self.is_unsolved[instance.index()] = true;
        }
        // An argument's name is a part of its instance's. So one round is nearly always enough.
        sort_by_key(&mut unsolved, |(it, _)| self.grammar[*it].name.len());
        loop {
            let count = unsolved.len();
            unsolved.retain(|(instance, patterns)| !self.solve_one(*instance, patterns));
            if unsolved.len() == count {
                return unsolved
                    .into_iter()
                    .map(|(instance, _)| instance)
                    .collect_vec();
            }
        }
    }

    fn solve_one(&mut self, instance: NonterminalId, patterns: &[Pattern]) -> bool {
        let Some(ty) = patterns.iter().find_map(|it| self.fill_in(it)) else {
            return false;
        };
        self.nonterminals[instance.index()] = Some(ty).filter(|ty| !is_unit(ty));
        self.is_unsolved[instance.index()] = false;
        true
    }

    fn fill_in(&self, pattern: &Pattern) -> Option<Type> {
        let rule = &self.grammar[pattern.rule];
        let mut values = Vec::new();
        for name in &pattern.unknowns {
            let value = match rule.parameters.iter().position(|it| it == name) {
                Some(position) => self.spell(&self.carried(&rule.arguments[position])?.into_type()),
                None => self.infer(name, rule, pattern.function?)?,
            };
            values.push((name.clone(), value));
        }
        syntax::parse(replace_types(pattern.ty.to_token_stream(), &values)).ok()
    }

    /// The type that a function's parameter `name` has when `rule` calls it.
    fn infer(&self, name: &Ident, rule: &GrammarRule, function: &Function) -> Option<TokenStream> {
        for terms in &rule.branches {
            // A term whose type is not known yet is taken to carry a value.
            let carried = terms.iter().map(|term| self.carried(term));
            let values = carried.filter(|it| it.as_ref().is_none_or(Carried::is_value));
            for (value, written) in values.zip(function.value_parameters()) {
                let given = value.map(|value| self.spell(&value.into_type()));
                let given = given.and_then(|tokens| syntax::parse(tokens).ok());
                if let Some(found) = given.and_then(|given| counterpart(name, written, &given)) {
                    return Some(found);
                }
            }
        }
        None
    }

    /// What a term of a written rule carries, unless that depends on a type that is not known yet.
    fn carried(&self, term: &Term) -> Option<Carried> {
        let mut is_known = true;
        term.walk(&mut |term| {
            if let Some(Symbol::Nonterminal(it)) = symbol_of(term, self.grammar) {
                is_known &= !self.is_unsolved[it.index()];
            }
        });
        let has_value = |symbol| self.of_symbol(symbol).is_some();
        is_known.then(|| carried_by_argument(term, self.grammar, &has_value))
    }

    fn of_symbol(&self, symbol: Symbol) -> Option<TokenStream> {
        match symbol {
            Symbol::Terminal(_) => (self.of_terminal)(symbol),
            Symbol::Nonterminal(it) => {
                Some(self.nonterminals[it.index()].as_ref()?.to_token_stream())
            }
        }
    }

    fn spell(&self, ty: &ValueType) -> TokenStream {
        ty.spell(&|symbol| self.of_symbol(symbol))
    }
}

/// What a term carries whose names have not been looked up. A name that is no symbol carries
/// nothing: it may be there only for conditions to compare.
pub(super) fn carried_by_argument(
    argument: &Term,
    grammar: &Grammar,
    has_value: &dyn Fn(Symbol) -> bool,
) -> Carried {
    Carried::of(argument, &|term| match symbol_of(term, grammar) {
        Some(symbol) if has_value(symbol) => Carried::Value(ValueType::Of(symbol)),
        _ => Carried::Nothing,
    })
}

fn symbol_of(term: &Term, grammar: &Grammar) -> Option<Symbol> {
    match &term.kind {
        TermKind::Name(name) => grammar.find(name),
        _ => None,
    }
}

/// The part of `given` that stands where `written` has the type parameter `name`.
fn counterpart(name: &Ident, written: &Type, given: &Type) -> Option<TokenStream> {
    if matches!(&written.unwrapped().kind, TypeKind::Path(path) if path.get_ident() == Some(name)) {
        return Some(given.to_token_stream());
    }
    let mut pairs = parts(written).into_iter().zip(parts(given));
    pairs.find_map(|(written, given)| counterpart(name, written, given))
}

/// The types directly within a type.
fn parts(ty: &Type) -> Vec<&Type> {
    match &ty.unwrapped().kind {
        TypeKind::Tuple(parts) => parts.iter().collect_vec(),
        TypeKind::Reference(reference) => vec![&reference.referent],
        _ => ty.last_segment().map(type_arguments).unwrap_or_default(),
    }
}
