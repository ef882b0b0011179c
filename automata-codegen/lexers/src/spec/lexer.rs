//! A lexer as written.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{DataEnum, DeriveInput, Fields, Lifetime, Token, Type, Variant};

use super::arguments::{self, Argument};
use super::{Common, Layout, Rule};
use automata_codegen_common::diagnostic::{Diagnostics, quoted, shortened};
use automata_codegen_common::spec::is_rule;

const KEYS: [&str; 7] = [
    "skip", "extras", "error", "layout", "mode", "type", "lifetime",
];

pub struct Lexer<'a> {
    pub input: &'a DeriveInput,
    pub variants: Vec<&'a Variant>,
    pub common: Common,
    /// In source order: the skips, then each variant's.
    pub rules: Vec<Rule>,
    /// Whether a rule was dropped for a mistake, so that what seems to be missing may not be.
    pub incomplete: bool,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<TokenStream>,
    pub layout: Option<Layout>,
    /// Each mode that has all the rules of another, and that other.
    pub extensions: Vec<(Ident, Ident)>,
    /// The type parameters that are fixed for lexing.
    pub concrete_types: Vec<(Ident, Type)>,
    /// The enum's lifetime for borrowing from the source.
    pub lifetime: Option<Lifetime>,
}

impl<'a> Lexer<'a> {
    pub fn read(
        options: TokenStream,
        input: &'a DeriveInput,
        data: &'a DataEnum,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut arguments = arguments::split(options);
        let mut spec = Self {
            input,
            variants: data.variants.iter().collect(),
            common: Common::read(&mut arguments, diagnostics),
            rules: Vec::new(),
            incomplete: false,
            extras: None,
            error: None,
            error_callback: None,
            layout: None,
            extensions: Vec::new(),
            concrete_types: Vec::new(),
            lifetime: None,
        };
        for argument in &arguments {
            spec.read_option(argument, data, diagnostics);
        }
        for (index, variant) in data.variants.iter().enumerate() {
            spec.read_variant(index, variant, diagnostics);
        }
        spec.lifetime = spec.lifetime.or_else(|| {
            input
                .generics
                .lifetimes()
                .next()
                .map(|own| own.lifetime.clone())
        });
        spec.incomplete = diagnostics.errors() > 0;
        if spec.rules.is_empty() && !spec.incomplete {
            diagnostics
                .error(
                    input.ident.span(),
                    format!("`{}` has no rules", input.ident),
                )
                .help("put `#[token(\"…\")]` or `#[regex(\"…\")]` on its variants");
        }
        spec
    }

    fn read_option(&mut self, argument: &Argument, data: &DataEnum, diagnostics: &mut Diagnostics) {
        match argument.key().as_deref() {
            Some("skip") => self.rules.extend(Rule::read_skip(argument, diagnostics)),
            Some("extras") => {
                let value = argument
                    .value("Type", diagnostics)
                    .and_then(|value| value.parse("a type", diagnostics));
                argument.once(&mut self.extras, value, diagnostics);
            }
            Some("error") => self.read_error(argument, diagnostics),
            Some("layout") => {
                let layout = Layout::read(argument, data, diagnostics);
                self.rules.extend(
                    layout
                        .iter()
                        .flat_map(|layout| layout.implicit_rules(argument)),
                );
                argument.once(&mut self.layout, layout, diagnostics);
            }
            Some("mode") => self
                .extensions
                .extend(read_extension(argument, diagnostics)),
            Some("type") => self.read_concrete_type(argument, diagnostics),
            Some("lifetime") => {
                let value = argument
                    .value("'a", diagnostics)
                    .and_then(|v| v.parse::<Lifetime>("a lifetime", diagnostics));
                match value {
                    Some(named)
                        if !self
                            .input
                            .generics
                            .lifetimes()
                            .any(|own| own.lifetime == named) =>
                    {
                        diagnostics.error(
                            named.ident.span(),
                            format!("the enum has no lifetime `{named}`"),
                        );
                    }
                    _ => argument.once(&mut self.lifetime, value, diagnostics),
                }
            }
            _ => argument.unknown("a lexer", &[&KEYS[..], &Common::KEYS].concat(), diagnostics),
        }
    }

    /// `error = Type`, `error(Type, callback)` or `error(Type, callback = callback)`.
    fn read_error(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let mut values = argument.values("Type", diagnostics).into_iter();
        let error = values
            .next()
            .and_then(|value| value.parse("a type", diagnostics));
        argument.once(&mut self.error, error, diagnostics);
        self.error_callback = values.next().and_then(|callback| {
            Some(
                if callback.is_assignment() {
                    callback.value("|lex| …", diagnostics)?
                } else {
                    callback
                }
                .tokens(),
            )
        });
        if let Some(extra) = values.next() {
            diagnostics.error(
                extra.span(),
                "`error` takes a type and a callback, and nothing more",
            );
        }
    }

    fn read_concrete_type(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let Some(ConcreteType(name, concrete)) =
            argument.parse("`type Parameter = Type`", diagnostics)
        else {
            return;
        };
        if self
            .input
            .generics
            .type_params()
            .any(|parameter| parameter.ident == name)
        {
            self.concrete_types.push((name, concrete));
        } else {
            diagnostics.error(
                name.span(),
                format!("the enum has no type parameter `{name}`"),
            );
        }
    }

    fn read_variant(&mut self, index: usize, variant: &Variant, diagnostics: &mut Diagnostics) {
        let mut has_rules = false;
        for attribute in variant
            .attrs
            .iter()
            .filter(|attribute| is_rule(&attribute.meta))
        {
            let kind = &attribute.path().segments[0].ident;
            let arguments = attribute
                .meta
                .require_list()
                .map(|list| arguments::split(list.tokens.clone()));
            let rule = Rule::read(
                Some(index),
                &kind.to_string(),
                kind.span(),
                arguments.unwrap_or_default(),
                diagnostics,
            );
            self.rules.extend(rule);
            has_rules = true;
        }
        let fits = match &variant.fields {
            Fields::Unit => true,
            Fields::Unnamed(fields) => fields.unnamed.len() == 1,
            Fields::Named(_) => false,
        };
        if has_rules && !fits {
            let name = &variant.ident;
            diagnostics
                .error(
                    variant.fields.span(),
                    "a variant with rules holds one unnamed value, or none",
                )
                .help(format!(
                    "put the values in a tuple or a struct: `{name}((A, B))`"
                ));
        }
    }

    /// A rule as messages call it.
    pub fn describe(&self, rule: &Rule) -> String {
        let text = match rule.matcher {
            super::Matcher::Regex | super::Matcher::Fenced { .. } => {
                format!("`{}`", shortened(&rule.text.pattern().replace('\n', "\\n")))
            }
            _ => quoted(&rule.text.bytes),
        };
        match rule.variant {
            None => format!("the skip {text}"),
            Some(index)
                if self
                    .rules
                    .iter()
                    .filter(|other| other.variant == rule.variant)
                    .count()
                    == 1 =>
            {
                format!("`{}`", self.variants[index].ident)
            }
            Some(index) => format!("`{}` ({text})", self.variants[index].ident),
        }
    }
}

/// `mode(Name, extends = Other)`.
fn read_extension(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<(Ident, Ident)> {
    match argument.list().as_deref() {
        Some([name, extends]) if extends.key().as_deref() == Some("extends") => Some((
            name.name(diagnostics)?,
            extends.value("Main", diagnostics)?.name(diagnostics)?,
        )),
        _ => {
            diagnostics.error(argument.span(), "here `mode` gives one mode all the rules of another").help(
                "write `mode(Inner, extends = Main)`; a skip names its mode as `skip(\"…\", mode = Inner)`",
            );
            None
        }
    }
}

struct ConcreteType(Ident, Type);

impl Parse for ConcreteType {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (_, name, _): (Token![type], _, Token![=]) =
            (input.parse()?, input.parse()?, input.parse()?);
        Ok(Self(name, input.parse()?))
    }
}
