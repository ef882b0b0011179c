//! Reads the signature of a function that has rules.

use automata_codegen_common::diagnostic::Diagnostics;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Generics, Lifetime, Meta, ReturnType, Token, Type};

use super::module::Item;
use super::syntax::{is_unit, name_span, unwrapped};

/// The signature of an action.
pub(crate) struct Function {
    pub(crate) name: Ident,
    /// What generated code calls it: the same, unless an entry point needs that name.
    pub(crate) callee: Ident,
    /// Its generic parameters, with its `where` clause.
    pub(crate) generics: Generics,
    pub(crate) parameters: Vec<Parameter>,
    /// The parentheses around the parameters.
    pub(crate) parameters_span: Span,
    /// Its return type, unless that is `()`.
    pub(crate) output: Option<Type>,
}

/// What an action is given for one of its parameters.
pub(crate) enum Parameter {
    /// The value of the next term that has one.
    Value(Type),
    /// `#[span]`: the span of the rule.
    Span,
    /// `#[context]`: the caller's state.
    Context(ContextParameter),
}

/// The reference that a `#[context]` parameter takes.
pub(crate) struct ContextParameter {
    pub(crate) lifetime: Option<Lifetime>,
    pub(crate) is_mutable: bool,
    /// The type behind the reference.
    pub(crate) referent: Type,
}

/// What follows `fn`, in pieces that can be put together again.
struct Signature {
    name: Ident,
    generics: Generics,
    parentheses: Group,
    output: ReturnType,
    where_clause: Option<syn::WhereClause>,
    body: TokenStream,
}

/// One parameter as it is written.
struct WrittenParameter {
    attributes: Vec<Attribute>,
    pattern: TokenStream,
    colon: Token![:],
    ty: Type,
    comma: Option<Token![,]>,
}

impl Function {
    /// Reads an item, and takes `#[span]` and `#[context]` out of it. `rule` is the place of its
    /// first `#[rule]`.
    pub(super) fn read(item: &mut Item, rule: Span, diagnostics: &mut Diagnostics) -> Option<Self> {
        refuse_conditions(item, diagnostics);
        let Some(keyword) = item.keyword("fn") else {
            diagnostics.error(rule, "`#[rule]` belongs on a function");
            return None;
        };
        let after_keyword = item.tokens[keyword + 1..].iter().cloned().collect();
        let Signature {
            name,
            mut generics,
            parentheses,
            output,
            where_clause,
            body,
        } = diagnostics.take(Signature::parse.parse2(after_keyword))?;
        let written = diagnostics.take(parse_parameters.parse2(parentheses.stream()))?;

        let mut parameters = Vec::new();
        let mut unmarked = TokenStream::new();
        for mut parameter in written {
            parameters.push(parameter.take_markers(diagnostics));
            parameter.to_tokens(&mut unmarked);
        }
        let mut unmarked = Group::new(Delimiter::Parenthesis, unmarked);
        unmarked.set_span(parentheses.span());
        item.tokens.truncate(keyword + 1);
        item.tokens
            .extend(quote!(#name #generics #unmarked #output #where_clause #body));

        generics.where_clause = where_clause;
        let output = match output {
            ReturnType::Type(_, ty) if !is_unit(&ty) => Some(*ty),
            _ => None,
        };
        Some(Self {
            callee: name.clone(),
            name,
            generics,
            parameters,
            parameters_span: parentheses.span(),
            output,
        })
    }

    /// The types of the parameters that take values.
    pub(crate) fn value_parameters(&self) -> Vec<&Type> {
        let types = self.parameters.iter().filter_map(|it| match it {
            Parameter::Value(ty) => Some(ty),
            _ => None,
        });
        types.collect()
    }

    /// The parameters that are marked `#[context]`.
    pub(crate) fn context_parameters(&self) -> impl Iterator<Item = &ContextParameter> {
        self.parameters.iter().filter_map(|it| match it {
            Parameter::Context(context) => Some(context),
            _ => None,
        })
    }

    /// Whether a parameter is marked `#[span]`.
    pub(crate) fn takes_span(&self) -> bool {
        let mut parameters = self.parameters.iter();
        parameters.any(|parameter| matches!(parameter, Parameter::Span))
    }

    /// Where an error about its result points: at the return type, or else at its name.
    pub(crate) fn output_span(&self) -> Span {
        self.output.as_ref().map_or(self.name.span(), Spanned::span)
    }
}

fn refuse_conditions(item: &Item, diagnostics: &mut Diagnostics) {
    let mut attributes = item.attributes.iter();
    if let Some(condition) = attributes.find(|it| it.path().is_ident("cfg")) {
        let help = "put `#[cfg]` on the whole module, \
            or test the condition inside a `fallible` action";
        diagnostics
            .error(name_span(condition), "a rule cannot be conditional")
            .help(help);
    }
}

impl Signature {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(Self {
            name: input.parse()?,
            generics: input.parse()?,
            parentheses: input.parse()?,
            output: input.parse()?,
            where_clause: input.parse()?,
            body: input.parse()?,
        })
    }
}

fn parse_parameters(input: ParseStream) -> syn::Result<Vec<WrittenParameter>> {
    let mut parameters = Vec::new();
    while !input.is_empty() {
        parameters.push(WrittenParameter {
            attributes: input.call(Attribute::parse_outer)?,
            pattern: parse_pattern(input)?,
            colon: input.parse()?,
            ty: input.parse()?,
            comma: input.parse()?,
        });
    }
    Ok(parameters)
}

/// Takes the tokens up to a single `:`. To parse a pattern would need all of syn.
fn parse_pattern(input: ParseStream) -> syn::Result<TokenStream> {
    let mut pattern = TokenStream::new();
    loop {
        if input.peek(Token![::]) {
            input.parse::<Token![::]>()?.to_tokens(&mut pattern);
        } else if input.peek(Token![:]) {
            return Ok(pattern);
        } else {
            input.parse::<TokenTree>()?.to_tokens(&mut pattern);
        }
    }
}

impl WrittenParameter {
    /// Takes `#[span]` and `#[context]` off the parameter, and says what it is given.
    fn take_markers(&mut self, diagnostics: &mut Diagnostics) -> Parameter {
        let span = self.take_marker("span", diagnostics);
        let context = self.take_marker("context", diagnostics);
        match (span, context) {
            (None, None) => Parameter::Value(self.ty.clone()),
            (Some(_), None) => Parameter::Span,
            (None, Some(_)) => self.context(diagnostics),
            (Some(place), Some(_)) => {
                diagnostics
                    .error(
                        place,
                        "an argument cannot be both `#[span]` and `#[context]`",
                    )
                    .help("take one argument for each");
                Parameter::Span
            }
        }
    }

    /// Removes the attribute `#[name]`, and returns its place if it was there.
    fn take_marker(&mut self, name: &str, diagnostics: &mut Diagnostics) -> Option<Span> {
        let mut place = None;
        for marker in self
            .attributes
            .extract_if(.., |it| it.path().is_ident(name))
        {
            place = Some(name_span(&marker));
            let extra = match &marker.meta {
                Meta::Path(_) => continue,
                Meta::List(list) => list.delimiter.span().join(),
                Meta::NameValue(pair) => pair.eq_token.span(),
            };
            diagnostics
                .error(extra, format!("`#[{name}]` takes no arguments"))
                .help(format!("write just `#[{name}]`"));
        }
        place
    }

    fn context(&self, diagnostics: &mut Diagnostics) -> Parameter {
        let Type::Reference(reference) = unwrapped(&self.ty) else {
            let message = "a `#[context]` argument is a reference: `&mut State`";
            diagnostics.error(self.ty.span(), message);
            // The entry points still take a context, so that their callers draw no errors.
            return Parameter::Context(ContextParameter {
                lifetime: None,
                is_mutable: true,
                referent: self.ty.clone(),
            });
        };
        Parameter::Context(ContextParameter {
            lifetime: reference.lifetime.clone(),
            is_mutable: reference.mutability.is_some(),
            referent: (*reference.elem).clone(),
        })
    }
}

impl ToTokens for WrittenParameter {
    fn to_tokens(&self, out: &mut TokenStream) {
        let Self {
            attributes,
            pattern,
            colon,
            ty,
            comma,
        } = self;
        out.extend(quote!(#(#attributes)* #pattern #colon #ty #comma));
    }
}
