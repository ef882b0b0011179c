//! The generic parameters of a lexer's `impl`s.

use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{
    self as syntax, GenericParam, Ident, Lifetime, ToTokens, TokenStream, quote,
};
use automata_core_regular::vectors::CollectVec;

use crate::spec::{self, LifetimeOrigin};

/// The pieces of `impl<parameters> ty bounds`.
pub(super) struct Signature {
    /// The enum's own parameters with their bounds, except for the types that are fixed.
    pub(super) parameters: Vec<TokenStream>,
    /// The enum, applied to those parameters and to the fixed types.
    pub(super) ty: TokenStream,
    /// The `where` clause, if there is one.
    pub(super) bounds: TokenStream,
    /// The lifetime of the source.
    pub(super) lifetime: Lifetime,
    /// That lifetime and a comma, if `parameters` does not have it. An `impl` or a function that
    /// needs the lifetime declares it with these tokens.
    pub(super) fresh_lifetime: Option<TokenStream>,
}

impl Signature {
    pub(super) fn of(spec: &spec::Lexer) -> Self {
        let lifetime = spec.generics.lifetime.clone();
        let is_fresh = spec.generics.origin == LifetimeOrigin::Unrelated;
        Self {
            parameters: parameters(spec),
            ty: applied_type(spec),
            bounds: where_clause(spec),
            fresh_lifetime: is_fresh.then(|| quote!(#lifetime,)),
            lifetime,
        }
    }

    /// Whether `tokens` name the lifetime of the source, or any lifetime of the enum.
    pub(super) fn borrows(&self, tokens: &impl ToTokens) -> bool {
        let mut lifetimes = vec![self.lifetime.clone()];
        for parameter in &self.parameters {
            if let Ok(GenericParam::Lifetime(own)) = syntax::parse(parameter.clone()) {
                lifetimes.push(own.lifetime);
            }
        }
        let mut names = lifetimes.iter().map(|lifetime| lifetime.ident.to_string());
        names.any(|name| mentions(tokens.to_token_stream(), &name))
    }
}

/// The type that the option `type` gives to a parameter.
fn fixed_type<'a>(spec: &'a spec::Lexer, parameter: &Ident) -> Option<&'a TokenStream> {
    let mut fixed_types = spec.generics.fixed_types.iter();
    let fixed = fixed_types.find(|fixed| fixed.parameter == *parameter)?;
    Some(&fixed.ty)
}

fn parameters(spec: &spec::Lexer) -> Vec<TokenStream> {
    let mut parameters = Vec::new();
    if spec.generics.origin == LifetimeOrigin::FixedType {
        parameters.push(spec.generics.lifetime.to_token_stream());
    }
    for parameter in &spec.input.generics.params {
        // The parameters of an `impl` cannot have defaults.
        match parameter {
            GenericParam::Type(own) if fixed_type(spec, &own.ident).is_some() => {}
            _ => parameters.push(parameter.without_default()),
        }
    }
    parameters
}

fn applied_type(spec: &spec::Lexer) -> TokenStream {
    let name = &spec.input.ident;
    let parameters = &spec.input.generics.params;
    if parameters.is_empty() {
        return quote!(#name);
    }
    let arguments = parameters.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(own) => own.lifetime.to_token_stream(),
        GenericParam::Const(own) => own.ident.to_token_stream(),
        GenericParam::Type(own) => match fixed_type(spec, &own.ident) {
            Some(ty) => ty.clone(),
            None => own.ident.to_token_stream(),
        },
    });
    quote!(#name<#(#arguments),*>)
}

/// The enum's `where` clause, without the predicates on parameters that are fixed.
fn where_clause(spec: &spec::Lexer) -> TokenStream {
    let mentions_fixed_type = |predicate: &TokenStream| {
        let mut fixed_types = spec.generics.fixed_types.iter();
        fixed_types.any(|fixed| mentions(predicate.clone(), &fixed.parameter.to_string()))
    };
    let predicates = spec
        .input
        .generics
        .predicates
        .iter()
        .map(ToTokens::to_token_stream)
        .filter(|predicate| !mentions_fixed_type(predicate))
        .collect_vec();
    if predicates.is_empty() {
        return TokenStream::new();
    }
    quote!(where #(#predicates),*)
}
