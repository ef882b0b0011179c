//! The generic parameters of a module: those of `generics(…)`, and the lifetimes of `context(…)`.

use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{
    self as syntax, GenericParam, Generics, Ident, LifetimeParam, ToTokens, Type,
};
use automata_core_grammars::vectors::CollectVec;

use super::spelling::{SOURCE_NAME, lifetime, lifetimes_in, map_lifetimes};
use crate::spec::{self, Function};

/// The parameters that mean the same in every action of the module.
pub(super) struct ModuleGenerics {
    /// All of them, with their bounds.
    pub(super) declaration: Generics,
    /// The lifetimes, without their apostrophes.
    pub(super) lifetimes: Vec<String>,
    /// The type and const parameters.
    others: Vec<String>,
    /// The types in `context(…)`, with one of those lifetimes or `'s` for each of their own.
    pub(super) context: Vec<Type>,
}

impl ModuleGenerics {
    pub(super) fn of(spec: &spec::Parser) -> Self {
        let declaration = spec.options.generics.clone().unwrap_or_default();
        let lifetimes = declaration.lifetimes();
        let mut generics = Self {
            lifetimes: lifetimes
                .map(|it| it.lifetime.ident.to_string())
                .collect_vec(),
            others: type_and_const_names(&declaration).collect_vec(),
            declaration,
            context: Vec::new(),
        };
        let of_tokens = token_lifetimes(spec);
        for declared in spec.options.context.iter().flatten() {
            let ty = map_lifetimes(&declared.ty, &mut |name| {
                lifetime(&generics.context_lifetime(name, &of_tokens))
            });
            let ty = syntax::parse(ty).unwrap_or_else(|_| declared.ty.clone());
            generics.context.push(ty);
        }
        generics
    }

    /// The name for a lifetime in `context(…)`. It is declared here unless it is the source's.
    fn context_lifetime(&mut self, written: Option<String>, of_tokens: &[String]) -> String {
        let name = written.unwrap_or_else(|| format!("__lent{}", self.lifetimes.len()));
        if self.lifetimes.contains(&name) {
            return name;
        }
        if name == SOURCE_NAME || of_tokens.contains(&name) {
            return SOURCE_NAME.to_owned();
        }
        let parameter = LifetimeParam::new(lifetime(&name));
        self.declaration
            .params
            .push(GenericParam::Lifetime(parameter));
        self.lifetimes.push(name.clone());
        name
    }

    /// Whether the module has a type or const parameter of this name.
    pub(super) fn declares(&self, name: &Ident) -> bool {
        self.others.iter().any(|own| name == own)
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

    pub(super) fn has_lifetime_in(&self, ty: &dyn ToTokens) -> bool {
        if self.lifetimes.is_empty() {
            return false;
        }
        let mut names = lifetimes_in(ty).into_iter().flatten();
        names.any(|name| self.lifetimes.contains(&name))
    }
}

/// The names that the enum of tokens has for the source's lifetime.
pub(super) fn token_lifetimes(spec: &spec::Parser) -> Vec<String> {
    let lifetimes = spec.tokens.input.generics.lifetimes();
    lifetimes
        .map(|it| it.lifetime.ident.to_string())
        .collect_vec()
}

fn type_and_const_names(generics: &Generics) -> impl Iterator<Item = String> {
    generics.params.iter().filter_map(|it| match it {
        GenericParam::Type(parameter) => Some(parameter.ident.to_string()),
        GenericParam::Const(parameter) => Some(parameter.ident.to_string()),
        GenericParam::Lifetime(_) => None,
    })
}
