//! The generic parameters of generated items: `'s`, and any of the module's or the context's.

use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{GenericParam, Generics, ToTokens, TokenStream, TypeParam, quote};
use automata_core_grammars::vectors::{CollectVec, PushAll};

/// The parameters in angle brackets, as an `impl` or a function declares them.
pub(super) fn parameters(generics: &Generics) -> TokenStream {
    generics.split_for_impl().0.to_token_stream()
}

/// The same with `more` added. Lifetimes are put before the other parameters.
pub(super) fn parameters_with(generics: &Generics, more: &[GenericParam]) -> TokenStream {
    let mut generics = generics.clone();
    generics.params.push_all(more.iter().cloned());
    parameters(&generics)
}

/// The parameters in angle brackets as arguments, without their bounds.
pub(super) fn arguments(generics: &Generics) -> TokenStream {
    generics.split_for_impl().1.to_token_stream()
}

/// A type for each lifetime and type parameter. A struct or an alias must use all that it has.
pub(super) fn markers(generics: &Generics) -> Vec<TokenStream> {
    let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
    let types = generics.type_params().map(|parameter| &parameter.ident);
    let lifetimes = lifetimes.map(|lifetime| quote!(&#lifetime ()));
    lifetimes
        .chain(types.map(|name| quote!(*const #name)))
        .collect_vec()
}

/// The parameters that an alias for `ty` needs.
pub(super) fn used_by(generics: &Generics, ty: &TokenStream) -> Generics {
    // `B::Error` means something only with the bounds of `B`, and those may name lifetimes.
    let mut with_bounds = ty.clone();
    for parameter in generics.type_params() {
        if mentions(ty.clone(), &parameter.ident.to_string()) {
            let TypeParam {
                bounds, default, ..
            } = parameter;
            with_bounds.extend(quote!(#(#bounds)* #default));
        }
    }

    let mut kept = Generics::default();
    for mut parameter in generics.params.iter().cloned() {
        let name = match &mut parameter {
            GenericParam::Lifetime(parameter) => {
                parameter.bounds.clear();
                parameter.lifetime.ident.to_string()
            }
            GenericParam::Type(parameter) => parameter.ident.to_string(),
            GenericParam::Const(parameter) => parameter.ident.to_string(),
        };
        if mentions(with_bounds.clone(), &name) {
            kept.params.push(parameter);
        }
    }
    kept
}
