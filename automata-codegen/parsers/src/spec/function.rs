//! A function with rules: an action.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Generics, ReturnType, Token, Type};

use super::Rule;
use super::module::Item;
use crate::spec::mentions;
use automata_codegen_common::diagnostic::Diagnostics;

pub struct Function {
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    /// The parentheses around them.
    pub parameters_span: Span,
    /// `None` for `()`.
    pub output: Option<Type>,
    /// Whether it has type parameters, so that its output does not say what type a nonterminal has.
    pub is_generic: bool,
    pub rules: Vec<Rule>,
}

pub enum Parameter {
    Value(Type),
    Span,
    /// The type behind the reference.
    Context(Type),
}

impl Function {
    /// Reads an item that has `#[rule]`, and takes our attributes out of it.
    pub(super) fn read(item: &mut Item, diagnostics: &mut Diagnostics) -> Option<Self> {
        let ours: Vec<_> = item
            .attributes
            .extract_if(.., |attribute| attribute.path().is_ident("rule"))
            .collect();
        let place = ours.first()?.path().segments[0].ident.span();
        let rules = ours
            .iter()
            .filter_map(|attribute| Rule::read(attribute, diagnostics))
            .collect();
        if let Some(condition) = item
            .attributes
            .iter()
            .find(|attribute| attribute.path().is_ident("cfg"))
        {
            let error = diagnostics.error(
                condition.path().segments[0].ident.span(),
                "a rule cannot be conditional",
            );
            error.help("put `#[cfg]` on the whole module, or test the condition inside a `fallible` action");
        }
        let Some(keyword) = item.keyword("fn") else {
            diagnostics.error(place, "`#[rule]` belongs on a function");
            return None;
        };
        let signature = |input: ParseStream| {
            let (name, generics, parentheses): (Ident, Generics, Group) =
                (input.parse()?, input.parse()?, input.parse()?);
            let output = input.parse::<ReturnType>()?;
            Ok((
                name,
                generics,
                parentheses,
                output,
                input.parse::<TokenStream>()?,
            ))
        };
        let tail = item.tokens[keyword + 1..].iter().cloned().collect();
        let (name, generics, parentheses, output, rest) =
            diagnostics.take(signature.parse2(tail))?;
        let (parameters, kept) = diagnostics.take(parameters.parse2(parentheses.stream()))?;

        let mut stripped = Group::new(Delimiter::Parenthesis, kept);
        stripped.set_span(parentheses.span());
        item.tokens.truncate(keyword + 1);
        item.tokens
            .extend(quote!(#name #generics #stripped #output #rest));
        let output = match output {
            ReturnType::Type(_, ty) => {
                Some(*ty).filter(|ty| !matches!(ty, Type::Tuple(tuple) if tuple.elems.is_empty()))
            }
            ReturnType::Default => None,
        };
        let is_generic = generics
            .type_params()
            .any(|parameter| mentions(output.to_token_stream(), &parameter.ident.to_string()));
        Some(Self {
            name,
            parameters,
            parameters_span: parentheses.span(),
            output,
            is_generic,
            rules,
        })
    }
}

/// The parameters, and their tokens without `#[span]` and `#[context]`.
fn parameters(input: ParseStream) -> syn::Result<(Vec<Parameter>, TokenStream)> {
    let (mut parameters, mut kept) = (Vec::new(), TokenStream::new());
    while !input.is_empty() {
        let mut attributes = input.call(Attribute::parse_outer)?;
        let mut take = |name| {
            attributes
                .extract_if(.., |attribute| attribute.path().is_ident(name))
                .count()
                > 0
        };
        let (is_span, is_context) = (take("span"), take("context"));
        let mut pattern = TokenStream::new();
        while !input.peek(Token![:]) || input.peek(Token![::]) {
            match input.parse::<Option<Token![::]>>()? {
                Some(separator) => separator.to_tokens(&mut pattern),
                None => pattern.extend([input.parse::<TokenTree>()?]),
            }
        }
        let (colon, ty, comma): (Token![:], Type, Option<Token![,]>) =
            (input.parse()?, input.parse()?, input.parse()?);
        kept.extend(quote!(#(#attributes)* #pattern #colon #ty #comma));
        parameters.push(match ty {
            Type::Reference(reference) if is_context => Parameter::Context(*reference.elem),
            other if is_context => {
                return Err(syn::Error::new_spanned(
                    other,
                    "a `#[context]` argument is a reference: `&mut State`",
                ));
            }
            _ if is_span => Parameter::Span,
            other => Parameter::Value(other),
        });
    }
    Ok((parameters, kept))
}
