//! Reads the module's options for tokens that depend on the parser, and changes the enum for them.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{attribute_arguments, is_rule, mentions};
use automata_codegen_common::tokens::{TokenEnum, TokenKind};
use automata_codegen_syntax::{Attribute, Data, Ident, Meta, Span, Variant, parse_own, quote};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::guards::read_preferred;
use super::rule::read_name;
use crate::grammar::Name;

/// The options `when_expected`, `implied` and `prefer`.
#[derive(Default)]
pub(crate) struct ContextualOptions {
    /// The quoted texts and the variants whose rules get `when_expected`.
    when_expected: Vec<Name>,
    pub(crate) implied: Option<Implied>,
    pub(super) preferred_guards: Vec<Ident>,
}

/// `implied(token, after(…), before(…))`.
pub(crate) struct Implied {
    pub(crate) token: Name,
    pub(crate) after: Vec<Name>,
    pub(crate) before: Vec<Name>,
}

impl ContextualOptions {
    pub(super) fn read_when_expected(&mut self, option: &Argument, diagnostics: &mut Diagnostics) {
        self.when_expected.push_all(read_names(option, diagnostics));
    }

    pub(super) fn read_implied(&mut self, option: &Argument, diagnostics: &mut Diagnostics) {
        let implied = Implied::read(option, diagnostics);
        option.once(&mut self.implied, implied, diagnostics);
    }

    pub(super) fn read_prefer(&mut self, option: &Argument, diagnostics: &mut Diagnostics) {
        self.preferred_guards
            .push_all(read_preferred(option, diagnostics));
    }

    /// Changes the enum, which has its variants for quoted text already. `declared` is the number
    /// of variants that rules can name.
    pub(super) fn apply(
        &self,
        tokens: &mut TokenEnum,
        declared: &mut usize,
        diagnostics: &mut Diagnostics,
    ) {
        for name in &self.when_expected {
            mark_when_expected(tokens, name, diagnostics);
        }
        if let Some(Name::Word(name)) = self.implied.as_ref().map(|it| &it.token) {
            let variant = parse_own(quote! {
                /// What a line break stands for. Only the parser makes it.
                #[label = "a line break"]
                #name
            });
            declare(tokens, declared, variant);
        }
    }
}

impl Implied {
    fn read(option: &Argument, diagnostics: &mut Diagnostics) -> Option<Self> {
        let values = option.values("\";\"", diagnostics);
        let (token, places) = values.split_first()?;
        if token.list().is_some() {
            diagnostics
                .error(token.span(), "`implied` begins with the token to insert")
                .help(r#"write it as `implied(";", before("}"))`"#);
            return None;
        }
        let mut implied = Self {
            token: read_name(token, diagnostics)?,
            after: Vec::new(),
            before: Vec::new(),
        };
        for place in places {
            match place.key().as_deref() {
                Some("after") => implied.after.push_all(read_names(place, diagnostics)),
                Some("before") => implied.before.push_all(read_names(place, diagnostics)),
                _ => place.unknown("`implied`", &["after", "before"], diagnostics),
            }
        }
        Some(implied)
    }
}

fn read_names(option: &Argument, diagnostics: &mut Diagnostics) -> Vec<Name> {
    let values = option.values("\"text\"", diagnostics);
    let names = values.iter().filter_map(|it| read_name(it, diagnostics));
    names.collect_vec()
}

/// Adds `variant` to those that rules can name, unless the user has declared one of its name.
///
/// Tokens that are defined elsewhere cannot gain one. Its uses are then reported as unknown.
pub(super) fn declare(tokens: &mut TokenEnum, declared: &mut usize, variant: Variant) {
    let Data::Enum(data) = &mut tokens.input.data else {
        return;
    };
    let name = &variant.ident;
    let is_declared = data
        .variants
        .iter()
        .take(*declared)
        .any(|it| it.ident == *name);
    if is_declared || tokens.foreign.is_some() {
        return;
    }
    // A variant that was added for a quoted text gives up its name.
    if let Some(rival) = data.variants.iter().position(|it| it.ident == *name) {
        let mut other_name = format!("{name}Token");
        while data.variants.iter().any(|it| it.ident == other_name) {
            other_name.push_str("Token");
        }
        data.variants[rival].ident = Ident::new(&other_name, Span::call_site());
    }
    data.variants.insert(*declared, variant);
    *declared += 1;
}

/// Gives `when_expected` to each rule of the variant `name`, or to each `#[token]` with that text.
fn mark_when_expected(tokens: &mut TokenEnum, name: &Name, diagnostics: &mut Diagnostics) {
    if tokens.foreign.is_some() || tokens.lexer_options.is_none() {
        let message = "`when_expected` changes the lexer, which this module does not define";
        diagnostics
            .error(name.span(), message)
            .help(r#"put it on the lexer's rule, as in `#[token("get", when_expected)]`"#);
        return;
    }
    let Data::Enum(data) = &mut tokens.input.data else {
        return;
    };
    let mut is_found = false;
    for variant in &mut data.variants {
        let is_named = matches!(name, Name::Word(word) if variant.ident == *word);
        for attribute in &mut variant.attrs {
            if is_rule(&attribute.meta) && (is_named || is_token_for(attribute, name)) {
                add_option(attribute);
                is_found = true;
            }
        }
    }
    if !is_found {
        let kinds = data.variants.iter().map(TokenKind::declared);
        report_no_rule(name, &kinds.collect_vec(), diagnostics);
    }
}

/// The positions of the variants that have a `#[regex]` with `when_expected`.
pub(crate) fn patterns_when_expected(tokens: &TokenEnum) -> Vec<u32> {
    let Data::Enum(data) = &tokens.input.data else {
        return Vec::new();
    };
    let is_such_a_rule = |attribute: &Attribute| {
        attribute.path().is_ident("regex")
            && mentions(attribute_arguments(attribute), "when_expected")
    };
    let variants = (0..).zip(&data.variants);
    let found = variants.filter(|(_, variant)| variant.attrs.iter().any(is_such_a_rule));
    found.map(|(position, _)| position).collect_vec()
}

fn is_token_for(attribute: &Attribute, name: &Name) -> bool {
    let Name::Quoted(wanted) = name else {
        return false;
    };
    let arguments = arguments::split(attribute_arguments(attribute));
    let ignored = &mut Diagnostics::default();
    let text = arguments.first().and_then(|first| first.text(ignored));
    attribute.path().is_ident("token") && text.is_some_and(|text| text.bytes == wanted.bytes)
}

fn add_option(attribute: &mut Attribute) {
    if let Meta::List(list) = &mut attribute.meta {
        let arguments = arguments::split(list.tokens.clone());
        let arguments = arguments.iter().map(Argument::tokens);
        list.tokens = quote!(#(#arguments,)* when_expected);
    }
}

fn report_no_rule(name: &Name, kinds: &[TokenKind], diagnostics: &mut Diagnostics) {
    let mut known = Vec::new();
    for kind in kinds {
        match name {
            Name::Word(_) | Name::Instance(..) => known.push(kind.variant.to_string()),
            Name::Quoted(_) => {
                let texts = kind.texts.iter().cloned();
                known.push_all(texts.map(|text| Name::Quoted(text).shown()));
            }
        }
    }
    let shown = name.shown();
    known.retain(|it| *it != shown);
    let otherwise = "list a text that a rule quotes, or a variant with a rule".to_owned();
    diagnostics
        .error(name.span(), format!("the lexer has no rule for `{shown}`"))
        .suggest(&shown, &known, otherwise);
}
