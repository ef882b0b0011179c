//! Reads the signature of a function that has rules.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{attribute_arguments, is_word, mentions};
use automata_codegen_syntax::{
    self as syntax, Attribute, Cursor, Delimiter, Generics, Group, Ident, Lifetime, Meta, Parse,
    Span, Spanned, ToTokens, TokenStream, TokenTree, Type, TypeKind, parse_own, quote,
    quote_spanned,
};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::module::Item;
use super::place::{Aspect, Excerpt, Part};
use super::syntax::{flatten, is_unit, name_span};

/// The attributes that say what a parameter is given.
const MARKERS: [&str; 3] = ["span", "text", "context"];

/// The signature of an action.
pub(crate) struct Function {
    pub(crate) name: Ident,
    /// What generated code calls it: the same, unless an entry point needs that name.
    pub(crate) callee: Ident,
    /// Its generic parameters, with its `where` clause.
    pub(crate) generics: Generics,
    pub(crate) parameters: Vec<Parameter>,
    /// The name of each parameter that takes a value, unless it is a larger pattern.
    pub(crate) value_names: Vec<Option<Ident>>,
    /// The parentheses around the parameters.
    pub(crate) parameters_span: Span,
    /// Its return type, unless that is `()`.
    pub(crate) output: Option<Type>,
}

/// What an action is given for one of its parameters.
pub(crate) enum Parameter {
    /// The value of the next term that has one.
    Value(Type),
    /// `#[span]` or `#[text]`, for the rule or a part of it.
    Excerpt(Excerpt, Type),
    /// `#[context]`: the caller's state.
    Context(ContextParameter),
}

/// What a `#[context]` parameter takes.
pub(crate) struct ContextParameter {
    /// Its name, unless it is a larger pattern.
    pub(crate) name: Option<Ident>,
    /// Only what `context(…)` declares may be taken by value.
    pub(crate) is_reference: bool,
    pub(crate) lifetime: Option<Lifetime>,
    pub(crate) is_mutable: bool,
    /// The type behind the reference, or else the whole type.
    pub(crate) referent: Type,
}

/// What follows `fn`, in pieces that can be put together again.
struct Signature {
    name: Ident,
    generics: Generics,
    parentheses: Group,
    /// The `->`, or nothing.
    arrow: TokenStream,
    output: Option<Type>,
    body: TokenStream,
}

/// One parameter as it is written.
struct WrittenParameter {
    attributes: Vec<Attribute>,
    pattern: TokenStream,
    colon: Span,
    ty: Type,
}

impl Function {
    /// Reads an item, and takes our attributes off its parameters. `rule` is the place of its first
    /// `#[rule]`, and `rule_parameters` are the parameters of its rules.
    pub(super) fn read(
        item: &mut Item,
        rule: Span,
        rule_parameters: &[Ident],
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let Some(keyword) = item.keyword("fn") else {
            diagnostics.error(rule, "`#[rule]` belongs on a function");
            return None;
        };
        let after_keyword = item.tokens[keyword + 1..].iter().cloned().collect();
        let Signature {
            name,
            mut generics,
            parentheses,
            arrow,
            output,
            body,
        } = diagnostics.take(syntax::parse(after_keyword))?;
        let written =
            diagnostics.take(Cursor::inside(&parentheses).parse_list(WrittenParameter::parse))?;

        let mut parameters = Vec::new();
        let mut value_names = Vec::new();
        let mut unmarked = TokenStream::new();
        for mut written in written {
            let parameter = written.take_markers(diagnostics);
            if let Parameter::Value(_) = parameter {
                value_names.push(written.name());
            }
            parameters.push(parameter);
            written.to_tokens(&mut unmarked);
        }
        declare_types(rule_parameters, &quote!(#unmarked #output), &mut generics);
        let mut unmarked = Group::new(Delimiter::Parenthesis, unmarked);
        unmarked.set_span(parentheses.span());
        let where_clause = generics.where_clause();
        item.tokens.truncate(keyword + 1);
        item.tokens
            .push_all(quote!(#name #generics #unmarked #arrow #output #where_clause #body));

        let output = output.filter(|ty| !is_unit(ty));
        Some(Self {
            callee: name.clone(),
            name,
            generics,
            parameters,
            value_names,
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
        types.collect_vec()
    }

    /// The parameters that are marked `#[context]`.
    pub(crate) fn context_parameters(&self) -> impl Iterator<Item = &ContextParameter> {
        self.parameters.iter().filter_map(|it| match it {
            Parameter::Context(context) => Some(context),
            _ => None,
        })
    }

    /// What the parameters that are marked `#[span]` or `#[text]` take.
    pub(crate) fn excerpts(&self) -> impl Iterator<Item = &Excerpt> {
        self.parameters.iter().filter_map(|it| match it {
            Parameter::Excerpt(excerpt, _) => Some(excerpt),
            _ => None,
        })
    }

    /// Where an error about its result points: at the return type, or else at its name.
    pub(crate) fn output_span(&self) -> Span {
        self.output.as_ref().map_or(self.name.span(), Spanned::span)
    }
}

/// Makes a type parameter of each of a rule's parameters that `signature` uses as a type.
fn declare_types(rule_parameters: &[Ident], signature: &TokenStream, generics: &mut Generics) {
    for name in rule_parameters {
        let is_declared = generics.type_params().any(|it| it.ident == *name);
        if !is_declared && mentions(signature.clone(), &name.to_string()) {
            generics.params.push(parse_own(quote!(#name)));
        }
    }
}

impl Parse for Signature {
    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        let name = input.expect_word()?;
        let mut generics: Generics = input.parse()?;
        let Some(parentheses) = input.take_group(Delimiter::Parenthesis) else {
            return Err(input.expected("parentheses"));
        };
        let start = input.position();
        let has_output = input.eat("->");
        let arrow = input.since(start);
        let output = has_output.then(|| input.parse()).transpose()?;
        generics.parse_where_clause(input)?;
        Ok(Self {
            name,
            generics,
            parentheses,
            arrow,
            output,
            body: input.take_rest(),
        })
    }
}

impl Parse for WrittenParameter {
    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        Ok(Self {
            attributes: Attribute::parse_outer(input)?,
            pattern: parse_pattern(input),
            colon: input.expect(":")?,
            ty: input.parse()?,
        })
    }
}

/// Takes the tokens up to a single `:`. Only rustc has to understand the pattern.
fn parse_pattern(input: &mut Cursor) -> TokenStream {
    let start = input.position();
    while !input.is_empty() && !input.is_at(":") {
        if !input.eat("::") {
            input.take_tree();
        }
    }
    input.since(start)
}

impl WrittenParameter {
    /// Its name, if its pattern is `name` or `mut name`.
    fn name(&self) -> Option<Ident> {
        match flatten(self.pattern.clone()).as_slice() {
            [TokenTree::Ident(name)] => Some(name.clone()),
            [keyword, TokenTree::Ident(name)] if is_word(keyword, "mut") => Some(name.clone()),
            _ => None,
        }
    }

    /// Takes `#[span]`, `#[text]` and `#[context]` off the parameter, and says what it is given.
    fn take_markers(&mut self, diagnostics: &mut Diagnostics) -> Parameter {
        let is_marker = |it: &mut Attribute| MARKERS.iter().any(|name| it.path().is_ident(name));
        let markers = self.attributes.extract_if(.., is_marker).collect_vec();
        let Some(marker) = markers.first() else {
            return Parameter::Value(self.ty.clone());
        };
        let name = marker.path().to_token_stream().to_string();
        if let Some(other) = markers.iter().find(|it| !it.path().is_ident(&name)) {
            let other = other.path().to_token_stream();
            let message = format!("an argument cannot be both `#[{name}]` and `#[{other}]`");
            diagnostics
                .error(name_span(marker), message)
                .help("take one argument for each");
            let whole = Excerpt {
                aspect: Aspect::Span,
                part: Part::default(),
            };
            return Parameter::Excerpt(whole, self.ty.clone());
        }
        match name.as_str() {
            "span" => self.excerpt(Aspect::Span, marker, diagnostics),
            "text" => self.excerpt(Aspect::Text, marker, diagnostics),
            _ => self.context(marker, diagnostics),
        }
    }

    fn excerpt(
        &self,
        aspect: Aspect,
        marker: &Attribute,
        diagnostics: &mut Diagnostics,
    ) -> Parameter {
        let part = match marker.meta {
            Meta::NameValue(_) => None,
            _ => Part::read(attribute_arguments(marker)),
        };
        if let (None, Some(place)) = (&part, arguments_span(marker)) {
            let name = aspect.name();
            let message = format!("`#[{name}]` takes nothing, a label, or a range such as `a..b`");
            diagnostics.error(place, message);
        }
        let part = part.unwrap_or_default();
        Parameter::Excerpt(Excerpt { aspect, part }, self.ty.clone())
    }

    fn context(&self, marker: &Attribute, diagnostics: &mut Diagnostics) -> Parameter {
        if let Some(place) = arguments_span(marker) {
            diagnostics
                .error(place, "`#[context]` takes no arguments")
                .help("write just `#[context]`");
        }
        let reference = match &self.ty.unwrapped().kind {
            TypeKind::Reference(reference) => Some(reference),
            _ => None,
        };
        Parameter::Context(ContextParameter {
            name: self.name(),
            is_reference: reference.is_some(),
            lifetime: reference.and_then(|it| it.lifetime.clone()),
            is_mutable: reference.is_some_and(|it| it.is_mutable),
            referent: reference.map_or(&self.ty, |it| &it.referent).clone(),
        })
    }
}

/// The place of whatever follows an attribute's name.
fn arguments_span(attribute: &Attribute) -> Option<Span> {
    match &attribute.meta {
        Meta::Path(_) => None,
        Meta::List(list) => Some(list.brackets),
        Meta::NameValue(pair) => Some(pair.equals),
    }
}

impl ToTokens for WrittenParameter {
    fn to_tokens(&self, out: &mut TokenStream) {
        let Self {
            attributes,
            pattern,
            colon,
            ty,
        } = self;
        out.extend(quote_spanned!(*colon=> #(#attributes)* #pattern: #ty,));
    }
}
