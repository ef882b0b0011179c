//! The item under the attribute, and the attributes on it that are ours.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token};

use crate::diagnostic::Diagnostics;

fn keyword(item: &TokenStream) -> Option<Ident> {
    item.clone().into_iter().find_map(|token| match token {
        TokenTree::Ident(word) if word != "pub" => Some(word),
        _ => None,
    })
}

pub fn is_module(item: &TokenStream) -> bool {
    keyword(item).is_some_and(|word| word == "mod")
}

/// A struct or an enum.
pub fn item(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<DeriveInput> {
    let keyword = keyword(&tokens);
    match (syn::parse2::<DeriveInput>(tokens), keyword) {
        (Ok(input), _) if !matches!(input.data, Data::Union(_)) => return Some(input),
        (_, Some(word)) if word != "struct" && word != "enum" => {
            diagnostics.error(word.span(), "`#[automaton]` cannot be used on this kind of item").help(
                "put it on a unit struct for a recognizer, an enum for a lexer, or a module for a parser",
            );
        }
        (result, _) => _ = diagnostics.take(result),
    }
    None
}

pub fn is_rule(meta: &Meta) -> bool {
    meta.path().get_ident().is_some_and(|name| {
        ["token", "regex", "nested", "fenced"]
            .iter()
            .any(|ours| name == ours)
    })
}

/// The condition and the attributes of a `cfg_attr`.
pub fn conditional_parts(meta: &Meta) -> Option<(TokenStream, Vec<Meta>)> {
    let list = meta
        .require_list()
        .ok()
        .filter(|list| list.path.is_ident("cfg_attr"))?;
    let parts = |input: ParseStream| {
        let mut condition = TokenStream::new();
        while !input.peek(Token![,]) {
            condition.extend([input.parse::<TokenTree>()?]);
        }
        input.parse::<Token![,]>()?;
        Ok((
            condition,
            Punctuated::<Meta, Token![,]>::parse_terminated(input)?
                .into_iter()
                .collect(),
        ))
    };
    list.parse_args_with(parts).ok()
}

/// Whether the configuration can change which variants or rules there are.
pub fn is_conditional(input: &DeriveInput) -> bool {
    let Data::Enum(data) = &input.data else {
        return false;
    };
    let conditional = |attribute: &Attribute| {
        attribute.path().is_ident("cfg") || attribute.path().is_ident("cfg_attr")
    };
    data.variants
        .iter()
        .flat_map(|variant| &variant.attrs)
        .any(conditional)
}

/// The item as rustc should see it.
pub fn without_rules(mut input: DeriveInput) -> DeriveInput {
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            variant
                .attrs
                .retain_mut(|attribute| strip(&mut attribute.meta));
        }
    }
    input
}

/// Takes rules out of `meta`, and says whether anything is left.
fn strip(meta: &mut Meta) -> bool {
    if let Some((condition, mut inner)) = conditional_parts(meta)
        && let Meta::List(list) = meta
    {
        inner.retain_mut(strip);
        let inner: Vec<_> = inner.iter().map(ToTokens::to_token_stream).collect();
        list.tokens = quote!(#condition, #(#inner),*);
        return !inner.is_empty();
    }
    !is_rule(meta)
}

/// Whether `name` occurs in `tokens`, as a name or a lifetime.
pub fn mentions(tokens: TokenStream, name: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}
