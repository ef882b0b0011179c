//! Reads the description of a shared enum of tokens, which `tokens = path` names.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{attribute_arguments, attributes_named, mentions};
use automata_codegen_common::tokens::{Foreign, TokenEnum, TokenPattern, field_key, is_primitive};
use automata_codegen_syntax::{
    self as syntax, Data, DeriveInput, GenericParam, Generics, Path, Spanned, ToTokens,
    TokenStream, Type, Variant, format_ident, parse_own, quote,
};

/// The path by which generated code reaches a shared enum, from within the parser's module.
fn alias() -> TokenStream {
    quote!(__tokens::__Tokens)
}

/// Reads the enum that `path` leads to. It has `#[automaton(options)]` if it has a lexer.
pub(super) fn read(
    description: TokenStream,
    path: &Path,
    diagnostics: &mut Diagnostics,
) -> Option<TokenEnum> {
    let mut input: DeriveInput = diagnostics.take(syntax::parse(description))?;
    let lexer_options = input.attrs.pop().as_ref().map(attribute_arguments);
    let ty = applied_type(path, &input.generics, diagnostics)?;
    let Data::Enum(data) = &mut input.data else {
        return None;
    };
    let mut patterns = Vec::new();
    for variant in &mut data.variants {
        patterns.push(pattern(variant));
        name_field_types(variant, &ty, &input.generics);
    }
    // The enum's name is not taken in the parser's module.
    input.ident = format_ident!("__Token");
    Some(TokenEnum {
        input,
        lexer_options,
        foreign: Some(Foreign {
            ty,
            patterns,
            is_shared: true,
        }),
    })
}

/// The enum with its arguments. Lifetimes may be left out of `path`, but types may not.
fn applied_type(
    path: &Path,
    generics: &Generics,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    let alias = alias();
    let last = path.last();
    if !last.suffix.is_empty() {
        let arguments = &last.suffix;
        return Some(quote!(#alias #arguments));
    }
    if !has_only_lifetimes(generics) {
        let name = &last.ident;
        diagnostics
            .error(path.span(), format!("`{name}` has type parameters"))
            .help(format!("give their arguments, as in `{name}<&'s str>`"))
            .explain_the_rest();
        return None;
    }
    Some(with_lifetimes(generics, &quote!('s)))
}

fn has_only_lifetimes(generics: &Generics) -> bool {
    let mut parameters = generics.params.iter();
    parameters.all(|parameter| matches!(parameter, GenericParam::Lifetime(_)))
}

/// The enum with `lifetime` for each of its parameters.
fn with_lifetimes(generics: &Generics, lifetime: &TokenStream) -> TokenStream {
    let alias = alias();
    if generics.params.is_empty() {
        return alias;
    }
    let arguments = generics.params.iter().map(|_| lifetime);
    quote!(#alias<#(#arguments),*>)
}

fn pattern(variant: &Variant) -> TokenPattern {
    let alias = alias();
    let name = &variant.ident;
    let members = variant.fields.members();
    let hole = TokenPattern::hole();
    // Without `..`, the pattern also serves to make a token.
    let is_open = !attributes_named("non_exhaustive", &variant.attrs).is_empty();
    let rest = is_open.then(|| quote!(..));
    TokenPattern {
        test: quote!(#alias::#name { .. }),
        parts: quote!(#alias::#name { #(#members: #hole,)* #rest }),
    }
}

/// Rewrites the types of a variant's fields so that they mean the same in the parser's module.
fn name_field_types(variant: &mut Variant, enum_type: &TokenStream, generics: &Generics) {
    for (position, field) in variant.fields.iter_mut().enumerate() {
        if is_primitive(&field.ty) {
            continue;
        }
        // A type that does not borrow must not seem to.
        let owner = if has_only_lifetimes(generics) && !may_borrow(&field.ty, generics) {
            with_lifetimes(generics, &quote!('static))
        } else {
            enum_type.clone()
        };
        let key = field_key(&variant.ident, position);
        field.ty = parse_own(quote!(<#owner as __runtime::TokenField<#key>>::Type));
    }
}

fn may_borrow(ty: &Type, generics: &Generics) -> bool {
    let lifetimes = generics.lifetimes().map(|it| it.lifetime.ident.to_string());
    let mut names = lifetimes.chain(["Self".to_owned()]);
    names.any(|name| mentions(ty.to_token_stream(), &name))
}
