//! Reads the option `generics(<'arena, B: Build> where …)`.
//!
//! The parameters are repeated on every generated item. So that there is only one thing to repeat,
//! the predicates of a `where` clause are moved into the bounds of the parameters.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::Argument;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{
    Generics, Ident, Path, PathArguments, PathSegment, PredicateType, Type, TypeParam,
    TypeParamBound, WherePredicate,
};

use super::syntax::unwrapped;

pub(super) fn read(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Generics> {
    let tokens: Vec<_> = argument.tokens().into_iter().collect();
    let generics = match tokens.as_slice() {
        [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            parse.parse2(group.stream()).ok()
        }
        _ => None,
    };
    let Some(mut generics) = generics else {
        let message = "expected generic parameters in `<` and `>`";
        diagnostics
            .error(argument.span(), message)
            .help("write them as on a function: `generics(<'arena, B: Build>)`");
        return None;
    };
    let clause = generics.where_clause.take();
    for predicate in clause.iter().flat_map(|clause| &clause.predicates) {
        if add_predicate(&mut generics, predicate).is_none() {
            let message = "this cannot be written as a bound on one of the parameters";
            let help = "bound a parameter, as in `T: Clone`, \
                or one of its associated types, as in `<T as Build>::Node: Clone`";
            diagnostics.error(predicate.span(), message).help(help);
        }
    }
    Some(generics)
}

fn parse(input: ParseStream) -> syn::Result<Generics> {
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    Ok(generics)
}

/// Returns `None` if the predicate is about something else than the parameters.
fn add_predicate(generics: &mut Generics, predicate: &WherePredicate) -> Option<()> {
    match predicate {
        WherePredicate::Lifetime(predicate) => {
            let mut lifetimes = generics.lifetimes_mut();
            let parameter = lifetimes.find(|it| it.lifetime == predicate.lifetime)?;
            parameter.bounds.extend(predicate.bounds.iter().cloned());
            Some(())
        }
        WherePredicate::Type(predicate) => add_type_predicate(generics, predicate),
        _ => None,
    }
}

fn add_type_predicate(generics: &mut Generics, predicate: &PredicateType) -> Option<()> {
    let Type::Path(bounded) = unwrapped(&predicate.bounded_ty) else {
        return None;
    };
    let binder = &predicate.lifetimes;
    let bounds = predicate.bounds.iter().map(|bound| match bound {
        TypeParamBound::Trait(_) => quote!(#binder #bound),
        _ => bound.to_token_stream(),
    });
    let bounds: Vec<_> = bounds.collect();
    let segments: Vec<_> = bounded.path.segments.iter().collect();
    match (&bounded.qself, segments.as_slice()) {
        // `T: Clone`
        (None, [name]) => add_bounds(parameter(generics, &name.ident)?, bounds),
        // `T::Node: Clone`, which is clear if `T` has only one trait that could have a `Node`.
        (None, [name, associated]) => {
            let parameter = parameter(generics, &name.ident)?;
            let owner = only_own_trait(parameter)?;
            add_bounds(parameter, vec![constrained(&owner, associated, &bounds)?])
        }
        // `<T as Build>::Node: Clone`
        (Some(qualified), [owner @ .., associated]) => {
            let name: Ident = syn::parse2(qualified.ty.to_token_stream()).ok()?;
            let colons = &bounded.path.leading_colon;
            let owner = syn::parse2(quote!(#colons #(#owner)::*)).ok()?;
            let bound = constrained(&owner, associated, &bounds)?;
            add_bounds(parameter(generics, &name)?, vec![bound])
        }
        _ => None,
    }
}

fn parameter<'a>(generics: &'a mut Generics, name: &Ident) -> Option<&'a mut TypeParam> {
    generics.type_params_mut().find(|it| it.ident == *name)
}

fn add_bounds(parameter: &mut TypeParam, bounds: Vec<TokenStream>) -> Option<()> {
    for bound in bounds {
        parameter.bounds.push(syn::parse2(bound).ok()?);
    }
    Some(())
}

/// The one trait among a parameter's bounds, apart from those that are known to have no types.
fn only_own_trait(parameter: &TypeParam) -> Option<Path> {
    const WITHOUT_TYPES: [&str; 11] = [
        "Clone",
        "Copy",
        "Debug",
        "Default",
        "Display",
        "Eq",
        "Hash",
        "PartialEq",
        "Send",
        "Sized",
        "Sync",
    ];
    let mut found: Option<&Path> = None;
    for bound in &parameter.bounds {
        let TypeParamBound::Trait(bound) = bound else {
            continue;
        };
        let name = &bound.path.segments.last()?.ident;
        if WITHOUT_TYPES.iter().any(|known| name == known) {
            continue;
        }
        // An earlier predicate may have added the same trait again.
        if found.get_or_insert(&bound.path).segments.last()?.ident != *name {
            return None;
        }
    }
    found.cloned()
}

/// The bound `Owner<…, Associated: bounds>`.
fn constrained(
    owner: &Path,
    associated: &PathSegment,
    bounds: &[TokenStream],
) -> Option<TokenStream> {
    let mut owner = owner.clone();
    let arguments = match std::mem::take(&mut owner.segments.last_mut()?.arguments) {
        PathArguments::AngleBracketed(arguments) => arguments.args.into_iter().collect(),
        PathArguments::None => Vec::new(),
        PathArguments::Parenthesized(_) => return None,
    };
    Some(quote!(#owner<#(#arguments,)* #associated: #(#bounds)+*>))
}
