//! Reads the option `generics(<'arena, B: Build> where …)`.
//!
//! The parameters are repeated on every generated item. So that there is only one thing to repeat,
//! the predicates of a `where` clause are moved into the bounds of the parameters.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::Argument;
use automata_codegen_syntax::{
    self as syntax, Cursor, Delimiter, GenericParam, Generics, Ident, Path, PathSegment, Predicate,
    Spanned, Subject, ToTokens, TokenStream, TokenTree, Type, TypeKind, TypeParam, quote,
};
use automata_core_grammars::vectors::CollectVec;

pub(super) fn read(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Generics> {
    let tokens = argument.tokens().into_iter().collect_vec();
    let generics = match tokens.as_slice() {
        [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            syntax::parse_with(group.stream(), parse).ok()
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
    for predicate in &std::mem::take(&mut generics.predicates) {
        if add_predicate(&mut generics, predicate).is_none() {
            let message = "this cannot be written as a bound on one of the parameters";
            let help = "bound a parameter, as in `T: Clone`, \
                or one of its associated types, as in `<T as Build>::Node: Clone`";
            diagnostics.error(predicate.span(), message).help(help);
        }
    }
    Some(generics)
}

fn parse(input: &mut Cursor) -> syntax::Result<Generics> {
    let mut generics: Generics = input.parse()?;
    generics.parse_where_clause(input)?;
    Ok(generics)
}

/// Returns `None` if the predicate is about something else than the parameters.
fn add_predicate(generics: &mut Generics, predicate: &Predicate) -> Option<()> {
    let lifetime = match &predicate.subject {
        Subject::Lifetime(lifetime) => lifetime,
        Subject::Type(bounded) => return add_type_predicate(generics, bounded, predicate),
    };
    for parameter in &mut generics.params {
        if let GenericParam::Lifetime(own) = parameter
            && own.lifetime.ident == lifetime.ident
        {
            own.bounds.extend_from_slice(&predicate.bounds);
            return Some(());
        }
    }
    None
}

fn add_type_predicate(
    generics: &mut Generics,
    bounded: &Type,
    predicate: &Predicate,
) -> Option<()> {
    let (qualifier, path) = match &bounded.unwrapped().kind {
        TypeKind::Path(path) => (None, path),
        TypeKind::Qualified(qualifier, path) => (Some(qualifier), path),
        _ => return None,
    };
    let binder = &predicate.binder;
    let bounds = predicate.bounds.iter().map(|bound| match bound.path {
        Some(_) => quote!(#binder #bound),
        None => bound.to_token_stream(),
    });
    let bounds = bounds.collect_vec();

    match (qualifier, path.segments.as_slice()) {
        // `T: Clone`
        (None, [name]) => add_bounds(parameter(generics, &name.ident)?, bounds),
        // `T::Node: Clone`, which is clear if `T` has only one trait that could have a `Node`.
        (None, [name, associated]) => {
            let parameter = parameter(generics, &name.ident)?;
            let owner = only_own_trait(parameter)?;
            add_bounds(parameter, vec![constrained(&owner, associated, &bounds)?])
        }
        // `<T as Build>::Node: Clone`
        (Some(qualifier), [owner @ .., associated]) => {
            let name: Ident = syntax::parse(qualifier.to_token_stream()).ok()?;

            let owner = syntax::parse(quote!(#(#owner)*)).ok()?;
            let bound = constrained(&owner, associated, &bounds)?;
            add_bounds(parameter(generics, &name)?, vec![bound])
        }
        _ => None,
    }
}

fn parameter<'a>(generics: &'a mut Generics, name: &Ident) -> Option<&'a mut TypeParam> {
    for parameter in &mut generics.params {
        if let GenericParam::Type(own) = parameter
            && own.ident == *name
        {
            return Some(own);
        }
    }
    None
}

fn add_bounds(parameter: &mut TypeParam, bounds: Vec<TokenStream>) -> Option<()> {
    for bound in bounds {
        parameter.bounds.push(syntax::parse(bound).ok()?);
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
        let Some(path) = &bound.path else {
            continue;
        };
        let name = &path.last().ident;
        if WITHOUT_TYPES.iter().any(|known| name == known) {
            continue;
        }
        // An earlier predicate may have added the same trait again.
        if found.get_or_insert(path).last().ident != *name {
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
    let PathSegment {
        suffix, arguments, ..
    } = owner.last();
    // The parentheses of `Fn(A)` have no place for a bound.
    if matches!(suffix.clone().into_iter().next(), Some(TokenTree::Group(_))) {
        return None;
    }
    let owner = owner.without_arguments();
    let PathSegment {
        ident: name,
        suffix,
        ..
    } = associated;
    Some(quote!(#owner<#(#arguments,)* #name #suffix: #(#bounds)+*>))
}
