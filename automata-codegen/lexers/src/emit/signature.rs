//! The generic parameters of a lexer's `impl`s.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use crate::spec::{self, mentions};

pub(super) struct Signature {
    /// The enum's own parameters, with their bounds, less the types that are fixed.
    pub(super) parameters: Vec<TokenStream>,
    /// The enum applied to them.
    pub(super) ty: TokenStream,
    pub(super) bounds: TokenStream,
    /// The lifetime of the source.
    pub(super) lifetime: Lifetime,
    /// That lifetime and a comma, unless the enum declares it.
    pub(super) fresh_lifetime: Option<TokenStream>,
}

impl Signature {
    pub(super) fn of(spec: &spec::Lexer) -> Self {
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for parameter in &spec.input.generics.params {
            let mut parameter = parameter.clone();
            let (argument, fixed) = match &mut parameter {
                GenericParam::Lifetime(own) => (own.lifetime.to_token_stream(), None),
                GenericParam::Type(own) => {
                    own.default = None;
                    (
                        own.ident.to_token_stream(),
                        spec.concrete_types
                            .iter()
                            .find(|(name, _)| *name == own.ident),
                    )
                }
                GenericParam::Const(own) => {
                    own.default = None;
                    (own.ident.to_token_stream(), None)
                }
            };
            parameters.extend(fixed.is_none().then(|| parameter.to_token_stream()));
            arguments.push(fixed.map_or(argument, |(_, concrete)| concrete.to_token_stream()));
        }
        let name = &spec.input.ident;
        let lifetime = spec
            .lifetime
            .clone()
            .unwrap_or_else(|| Lifetime::new("'s", Span::call_site()));
        let is_free = |predicate: &TokenStream| {
            !spec
                .concrete_types
                .iter()
                .any(|(name, _)| mentions(predicate.clone(), &name.to_string()))
        };
        let predicates = spec
            .input
            .generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let predicates: Vec<_> = predicates
            .map(ToTokens::to_token_stream)
            .filter(is_free)
            .collect();
        Self {
            parameters,
            ty: if arguments.is_empty() {
                quote!(#name)
            } else {
                quote!(#name<#(#arguments),*>)
            },
            bounds: if predicates.is_empty() {
                quote!()
            } else {
                quote!(where #(#predicates),*)
            },
            fresh_lifetime: spec.lifetime.is_none().then(|| quote!(#lifetime,)),
            lifetime,
        }
    }

    /// Whether `tokens` name the lifetime of the source.
    pub(super) fn borrows(&self, tokens: &impl ToTokens) -> bool {
        mentions(tokens.to_token_stream(), &self.lifetime.ident.to_string())
    }
}
