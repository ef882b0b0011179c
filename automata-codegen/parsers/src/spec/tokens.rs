//! Finds a parser's enum of tokens, and adds a variant for each quoted text that it lacks.

use automata_codegen_common::diagnostic::{Diagnostics, quoted};
use automata_codegen_common::names::variant_name;
use automata_codegen_common::placeholder::Placeholder;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{Text, is_label};
use automata_codegen_common::tokens::{Foreign, TokenEnum, TokenPattern, TokenSet, string_value};
use automata_codegen_syntax::{
    self as syntax, Attribute, Data, DeriveInput, Ident, Meta, Span, Spanned, ToTokens,
    TokenStream, Variant, parse_own, quote,
};
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::PushAll;

use super::module::{Item, Module};
use super::options::Options;
use super::syntax::name_span;
use super::{shared, token_block};
use crate::grammar::{GrammarRule, Name, TermKind};

/// Takes the enum of tokens out of the module, or makes an empty one if there is none.
pub(super) fn take_enum(
    module: &mut Module,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> TokenEnum {
    let tokens = if let Some(described) = token_block::take(module, diagnostics) {
        refuse_skip(options, "a `tokens!` block makes no lexer", diagnostics);
        if let Some(path) = &options.tokens {
            let message = "the module has a `tokens!` block, so it cannot have this option too";
            diagnostics.error(path.span(), message).explain_the_rest();
        }
        described
    } else if let (Some(description), Some(path)) = (module.shared_enum.take(), &options.tokens)
        && let Some(shared) = shared::read(description, path, diagnostics)
    {
        refuse_skip(options, "the lexer is shared; put it there", diagnostics);
        shared
    } else {
        take_own_enum(module, options, diagnostics)
    };
    check_labels(&tokens, diagnostics);
    check_placeholders(&tokens, diagnostics);
    tokens
}

fn take_own_enum(
    module: &mut Module,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> TokenEnum {
    let last_segment = options
        .tokens
        .as_ref()
        .and_then(|path| path.segments.last());
    let named = last_segment.map(|segment| &segment.ident);
    let mut input = match find_enum(module, named) {
        Some(position) => {
            let item = module.items.remove(position).to_token_stream();
            let input = diagnostics.take(syntax::parse(item));
            input.unwrap_or_else(|| empty_enum("Token"))
        }
        None => missing_enum(module, named, diagnostics),
    };
    let lexer_options = match input.attrs.iter().position(is_automaton) {
        Some(position) => {
            let own = read_arguments(&input.attrs.remove(position), diagnostics);
            Some(merge_options(&options.for_lexer, &own))
        }
        None => {
            refuse_skip(options, "the enum has no `#[automaton]`", diagnostics);
            None
        }
    };
    TokenEnum {
        input,
        lexer_options,
        foreign: None,
    }
}

fn check_labels(tokens: &TokenEnum, diagnostics: &mut Diagnostics) {
    let Data::Enum(data) = &tokens.input.data else {
        return;
    };
    for variant in &data.variants {
        let labels = variant.attrs.iter().filter(|it| is_label(&it.meta));
        for (index, label) in labels.enumerate() {
            if index > 0 {
                diagnostics.error(name_span(label), "`label` is given twice");
            } else if string_value(label).is_none_or(|text| text.is_empty()) {
                diagnostics
                    .error(name_span(label), "a label is a string that is not empty")
                    .help(r#"write it as errors should show it: `#[label = "a number"]`"#);
            }
        }
    }
}

fn check_placeholders(tokens: &TokenEnum, diagnostics: &mut Diagnostics) {
    // Those of a shared enum are checked where it is declared.
    let is_shared = tokens.foreign.as_ref().is_some_and(|it| it.is_shared);
    if !is_shared && let Data::Enum(data) = &tokens.input.data {
        for variant in &data.variants {
            Placeholder::read(variant, diagnostics);
        }
    }
}

/// The position of the enum that `tokens = …` names. Without that option, it is the enum with
/// `#[automaton]`, or else the one called `Token`.
fn find_enum(module: &Module, named: Option<&Ident>) -> Option<usize> {
    let called = |name: &str| {
        let mut items = module.items.iter();
        items.position(|it| !it.is_in_place && it.name_after("enum").as_deref() == Some(name))
    };
    if let Some(name) = named {
        return called(&name.to_string());
    }
    let is_lexer =
        |item: &Item| item.attributes.iter().any(is_automaton) && item.keyword("enum").is_some();
    let mut items = module.items.iter();
    items.position(is_lexer).or_else(|| called("Token"))
}

/// Whether the attribute is `#[automaton]`, under any path.
pub(crate) fn is_automaton(attribute: &Attribute) -> bool {
    let last = attribute.path().segments.last();
    last.is_some_and(|segment| segment.ident == "automaton")
}

/// The enum for a module that has none. That is a mistake if the user seems to mean another one.
fn missing_enum(
    module: &Module,
    named: Option<&Ident>,
    diagnostics: &mut Diagnostics,
) -> DeriveInput {
    let is_taken = module.defines_type("Token");
    let meant = match named {
        Some(name) => Some(name.clone()),
        // A struct of that name is the type of some value, and cannot be meant.
        None if is_taken && !module.declares(&["struct"], "Token") => {
            Some(Ident::new("Token", module.name.span()))
        }
        None => None,
    };
    if let Some(name) = meant {
        let message = format!("there is no enum `{name}` in this module");
        diagnostics
            .error(name.span(), message)
            .help("move the enum in here, or give it `shared` and name it with `tokens = path`");
    }
    empty_enum(if is_taken { "__Token" } else { "Token" })
}

fn empty_enum(name: &str) -> DeriveInput {
    let name = Ident::new(name, Span::call_site());
    parse_own(quote! {
        /// The tokens that the rules quote.
        #[automaton]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum #name {}
    })
}

/// The arguments of the enum's own `#[automaton]`.
fn read_arguments(attribute: &Attribute, diagnostics: &mut Diagnostics) -> Vec<Argument> {
    match &attribute.meta {
        Meta::Path(_) => Vec::new(),
        Meta::List(list) => arguments::split(list.tokens.clone()),
        Meta::NameValue(pair) => {
            let message = "the options of `#[automaton]` go in parentheses";
            diagnostics
                .error(pair.equals, message)
                .help(r#"write them as in `#[automaton(skip = " ")]`"#);
            Vec::new()
        }
    }
}

/// The lexer's options. Skips add up, and otherwise the enum's own option replaces the module's.
fn merge_options(from_module: &[Argument], own: &[Argument]) -> TokenStream {
    let mut merged = Vec::new();
    for option in from_module {
        if option.has_key("skip") || own.iter().all(|other| other.key() != option.key()) {
            merged.push(option.tokens());
        }
    }
    merged.push_all(own.iter().map(Argument::tokens));
    quote!(#(#merged),*)
}

fn refuse_skip(options: &Options, reason: &str, diagnostics: &mut Diagnostics) {
    if let Some(skip) = options.for_lexer.iter().find(|it| it.has_key("skip")) {
        let message = format!("`skip` has no effect, since {reason}");
        diagnostics.error(skip.span(), message);
    }
}

/// How many variants the enum has.
pub(super) fn variant_count(tokens: &TokenEnum) -> usize {
    match &tokens.input.data {
        Data::Enum(data) => data.variants.len(),
        _ => 0,
    }
}

/// Adds a variant for each text that the rules quote and that no variant declares.
pub(super) fn add_quoted(
    tokens: &mut TokenEnum,
    rules: &[GrammarRule],
    diagnostics: &mut Diagnostics,
) {
    let mut texts = Set::new();
    let mut names = Set::new();
    for kind in TokenSet::declared(tokens).kinds {
        names.insert(kind.variant.to_string());
        texts.extend(kind.texts.into_iter().map(|text| text.bytes));
    }
    let Data::Enum(data) = &mut tokens.input.data else {
        return;
    };
    for text in quoted_texts(rules) {
        if texts.contains(&text.bytes) {
            continue;
        }
        texts.insert(text.bytes.clone());
        let shown = quoted(&text.bytes);
        if let Some(foreign) = &mut tokens.foreign {
            report_unknown_text(text, foreign, diagnostics);
            // The variant keeps later passes quiet. No token is ever taken for it.
            let never = quote!(_ if false);
            foreign.patterns.push(TokenPattern::matching(never));
        } else if tokens.lexer_options.is_none() {
            diagnostics
                .error(text.span, format!("no variant has `#[token({shown})]`"))
                .help("add it to the variant that your lexer makes of this text");
        }
        let name = token_block::free_name(&variant_name(&text.bytes), &mut names);
        data.variants.push(variant_for(text, &name));
    }
}

fn report_unknown_text(text: &Text, foreign: &Foreign, diagnostics: &mut Diagnostics) {
    let shown = quoted(&text.bytes);
    if foreign.is_shared {
        let message = format!("no variant of the shared enum has `#[token({shown})]`");
        diagnostics
            .error(text.span, message)
            .help("a parser cannot add tokens to a lexer that it shares, so add the variant there");
    } else {
        diagnostics
            .error(text.span, format!("`tokens!` has no entry for {shown}"))
            .help(format!("add one: `{shown} => Token::Variant`"));
    }
}

/// Every quoted text in the rules, in source order.
fn quoted_texts(rules: &[GrammarRule]) -> Vec<&Text> {
    let mut texts = Vec::new();
    for rule in rules {
        for term in rule.branches.iter().flatten() {
            term.walk(&mut |term| {
                if let TermKind::Name(Name::Quoted(text)) = &term.kind {
                    texts.push(text);
                }
            });
        }
    }
    texts
}

fn variant_for(text: &Text, name: &Ident) -> Variant {
    // The lexer's errors about this token point into the rule.
    let literal = text.literal();
    let doc = format!(" The text `` {} ``.", quoted(&text.bytes));
    parse_own(quote!(#[doc = #doc] #[token(#literal)] #name))
}
