//! Works out the type of the caller's state from the `#[context]` parameters, in a module
//! that does not declare it with `context(…)`.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{Spanned, ToTokens, Type, TypeKind};
use automata_core_grammars::vectors::PushAll;

use super::context_parts;
use super::generics::ModuleGenerics;
use super::nonterminals::value_type;
use super::spelling::lifetimes_in;
use super::types::Passing;
use crate::spec::{self, ContextParameter, Function, FunctionAction};

/// The context as the user's functions have it.
pub(super) struct InferredContext<'a> {
    /// The type behind the reference.
    pub(super) referent: &'a Type,
    pub(super) passing: Passing,
}

impl<'a> InferredContext<'a> {
    /// The context of a module, if any of its functions takes one.
    pub(super) fn of(
        spec: &'a spec::Parser,
        generics: &ModuleGenerics,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let mut parameters = Vec::new();
        for function in &spec.functions {
            parameters.push_all(function.context_parameters().map(|it| (function, it)));
        }
        if spec.options.context.is_some() {
            for (_, parameter) in parameters {
                context_parts::check_name(parameter, spec, diagnostics);
            }
            return None;
        }
        for (_, parameter) in parameters.iter().filter(|(_, it)| !it.is_reference) {
            let message = "a `#[context]` argument is a reference: `&mut State`";
            diagnostics.error(parameter.referent.span(), message);
        }
        // A `&mut State` can be passed on as a `&mut dyn Trait` or a `&mut impl Trait`, but not
        // the other way round. So the first of the most concrete parameters gives the type.
        let (function, defining) = parameters.iter().min_by_key(|(function, parameter)| {
            let ty = &parameter.referent;
            (is_generic(ty, function, generics), is_trait_object(ty))
        })?;
        if is_generic(&defining.referent, function, generics) {
            let message = "the type of the context is unknown, since every `#[context]` is generic";
            let help = "take a `&mut dyn Trait`, or declare a parameter for the whole module \
                with `generics(<C: Trait>)`";
            diagnostics
                .error(defining.referent.span(), message)
                .help(help);
            return None;
        }
        let takes_arena = |action: FunctionAction| {
            let mut parameters = action.function.context_parameters();
            parameters.any(|parameter| lends_to_value(action, parameter))
        };
        let passing = if spec.function_actions().any(takes_arena) {
            Passing::Shared
        } else if is_trait_object(&defining.referent) || spec.takes_text() {
            Passing::Exclusive
        } else {
            Passing::Borrowed
        };
        Some(Self {
            referent: &defining.referent,
            passing,
        })
    }
}

/// Whether `ty` stands for a type that each call of `function` chooses.
fn is_generic(ty: &Type, function: &Function, generics: &ModuleGenerics) -> bool {
    generics.is_generic(ty, function) || mentions(ty.to_token_stream(), "impl")
}

fn is_trait_object(ty: &Type) -> bool {
    matches!(ty.unwrapped().kind, TypeKind::TraitObject)
}

/// Whether the value of an action borrows from a shared `#[context]` reference itself, as in
/// `fn node<'a>(#[context] arena: &'a Arena) -> &'a Node`.
///
/// An error that borrows from it does not count, since it is converted before the call ends.
pub(super) fn lends_to_value(action: FunctionAction, parameter: &ContextParameter) -> bool {
    if parameter.is_mutable || !parameter.is_reference {
        return false;
    }
    // If the output leaves a lifetime out, then rustc demands that the inputs have only one.
    let own = parameter.lifetime.as_ref().map(|it| it.ident.to_string());
    let mut lifetimes = lifetimes_in(&value_type(action)).into_iter();
    lifetimes.any(|lifetime| lifetime.is_none() || lifetime == own)
}
