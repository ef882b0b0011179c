//! A context that is a tuple: the parameters of `context(…)`, and the source if actions take text.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::{Source, TokenSet};
use automata_codegen_syntax::{
    self as syntax, Ident, Spanned, ToTokens, Type, TypeKind, format_ident, quote,
};
use automata_core_grammars::vectors::CollectVec;

use super::generics::ModuleGenerics;
use super::types::{ContextPart, ContextType, PartKind, Passing};
use crate::spec::{self, ContextParameter};

/// The context of a module, given the one that has been `inferred` from its functions.
pub(super) fn complete(
    inferred: Option<ContextType>,
    spec: &spec::Parser,
    generics: &ModuleGenerics,
    tokens: &TokenSet,
) -> Option<ContextType> {
    let takes_text = spec.takes_text();
    if !takes_text && spec.options.context.is_none() {
        return inferred;
    }
    let mut parts = Vec::new();
    if let Some(ty) = inferred.and_then(|inferred| syntax::parse(inferred.ty).ok()) {
        parts.push(part(format_ident!("context"), &ty));
    }
    for (declared, ty) in spec.options.context.iter().flatten().zip(&generics.context) {
        parts.push(part(declared.name.clone(), ty));
    }
    if let Some(referent) = lone_referent(spec, generics).filter(|_| !takes_text) {
        return Some(ContextType {
            ty: referent.to_token_stream(),
            passing: Passing::Borrowed,
            parts,
            source: None,
        });
    }
    let source = takes_text.then(|| match tokens.source {
        Some(Source::Bytes) => quote!(&'s [::core::primitive::u8]),
        Some(Source::Text) | None => quote!(&'s ::core::primitive::str),
    });
    let fields = parts.iter().map(|part| &part.ty).chain(&source);
    Some(ContextType {
        ty: quote!((#(#fields,)*)),
        passing: Passing::Parts,
        parts,
        source,
    })
}

/// The `State` of `context(state: &mut State)`. The parser holds that reference itself, since one
/// more step through a tuple costs a calculator 2% of its instructions.
fn lone_referent<'a>(spec: &spec::Parser, generics: &'a ModuleGenerics) -> Option<&'a Type> {
    let ([declared], [ty]) = (spec.options.context.as_deref()?, &generics.context[..]) else {
        return None;
    };
    let (TypeKind::Reference(written), TypeKind::Reference(reference)) =
        (&declared.ty.unwrapped().kind, &ty.unwrapped().kind)
    else {
        return None;
    };
    // A named lifetime may be needed elsewhere, and a trait object gets its own from the reference.
    let is_plain = written.is_mutable
        && written.lifetime.is_none()
        && !matches!(written.referent.unwrapped().kind, TypeKind::TraitObject);
    is_plain.then_some(&reference.referent)
}

fn part(name: Ident, ty: &Type) -> ContextPart {
    let kind = match &ty.unwrapped().kind {
        TypeKind::Reference(reference) if reference.is_mutable => {
            PartKind::Exclusive(reference.referent.to_token_stream())
        }
        TypeKind::Reference(_) => PartKind::Shared,
        _ => PartKind::Owned,
    };
    ContextPart {
        name,
        ty: ty.to_token_stream(),
        kind,
    }
}

/// Reports a `#[context]` argument that is none of the parameters in `context(…)`.
pub(super) fn check_name(
    parameter: &ContextParameter,
    spec: &spec::Parser,
    diagnostics: &mut Diagnostics,
) {
    if spec.context_position(parameter).is_some() {
        return;
    }
    let declared = spec.options.context.iter().flatten();
    let known = declared.map(|it| it.name.to_string()).collect_vec();
    let name = parameter.name.as_ref();
    let place = name.map_or_else(|| parameter.referent.span(), Ident::span);
    let written = name.map(Ident::to_string).unwrap_or_default();
    let otherwise = format!("call it one of `{}`", known.join("`, `"));
    let message = "this argument does not have the name of a parameter in `context(…)`";
    diagnostics
        .error(place, message)
        .suggest(&written, &known, otherwise);
}
