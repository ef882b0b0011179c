//! Reads `#[refine(Name -> TypeName)]`, whose function says if a token is of another kind.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{arguments, attribute_arguments, attributes_named};
use automata_codegen_common::tokens::{TokenEnum, TokenKind};
use automata_codegen_syntax::{Attribute, Data, Ident, TokenTree, Variant, parse_own, quote};
use automata_core_grammars::vectors::CollectVec;

use super::contextual::declare;
use super::function::Function;
use super::module::Item;
use super::place::Part;
use super::rule::read_name;
use super::syntax::{flatten, is_arrow, name_span};
use crate::grammar::Name;

/// One `#[refine(from -> to)]`.
pub(crate) struct Refinement {
    pub(crate) from: Name,
    pub(crate) to: Ident,
    /// The position of its function among those of the module.
    pub(crate) function: usize,
}

/// Whether an item has `#[refine(… -> …)]`. Any other form is left to other macros.
pub(super) fn is_on(item: &Item) -> bool {
    item.attributes.iter().any(is_refine)
}

fn is_refine(attribute: &Attribute) -> bool {
    attribute.path().is_ident("refine")
        && flatten(attribute_arguments(attribute))
            .windows(2)
            .any(is_arrow)
}

/// Takes the `#[refine]`s off an item, and adds its function to `functions`.
pub(super) fn read(
    item: &mut Item,
    functions: &mut Vec<Function>,
    diagnostics: &mut Diagnostics,
) -> Vec<Refinement> {
    let attributes = item.attributes.extract_if(.., |it| is_refine(it));
    let attributes = attributes.collect_vec();
    let place = name_span(&attributes[0]);
    if item.keyword("fn").is_none() {
        diagnostics.error(place, "`#[refine]` belongs on a function");
        return Vec::new();
    }
    let Some(function) = Function::read(item, place, &[], diagnostics) else {
        return Vec::new();
    };
    if function.excerpts().any(|it| it.part != Part::default()) {
        let message = "a `#[refine]` function sees one token, so its `#[span]` and `#[text]` \
                       take no label";
        diagnostics.error(function.parameters_span, message);
    }
    let position = functions.len();
    functions.push(function);
    let each = attributes.iter();
    each.filter_map(|it| Refinement::read(it, position, diagnostics))
        .collect_vec()
}

impl Refinement {
    fn read(attribute: &Attribute, function: usize, diagnostics: &mut Diagnostics) -> Option<Self> {
        let tokens = flatten(attribute_arguments(attribute));
        if let [from, _, _, TokenTree::Ident(to)] = tokens.as_slice()
            && is_arrow(&tokens[1..])
            && let Some(from) = arguments::split(from.clone().into()).first()
        {
            return Some(Self {
                from: read_name(from, diagnostics)?,
                to: to.clone(),
                function,
            });
        }
        diagnostics
            .error(
                name_span(attribute),
                "`refine` takes a token, `->` and a name",
            )
            .help("write it as `#[refine(Name -> TypeName)]`");
        None
    }

    /// Gives the enum a variant for the new kind, with the value of the old one, unless it has one.
    pub(super) fn declare(&self, tokens: &mut TokenEnum, declared: &mut usize) {
        let Data::Enum(data) = &tokens.input.data else {
            return;
        };
        let original = data.variants.iter().find(|it| self.begins_with(it));
        let fields = original.map(|it| &it.fields);
        let conditions = original.map(|it| attributes_named("cfg", &it.attrs));
        let conditions = conditions.unwrap_or_default();
        let name = &self.to;
        let doc = format!(
            " What the parser makes of `` {} `` where the context says so.",
            self.from.shown()
        );
        let variant = parse_own(quote!(#[doc = #doc] #(#conditions)* #name #fields));
        declare(tokens, declared, variant);
    }

    fn begins_with(&self, variant: &Variant) -> bool {
        match &self.from {
            Name::Word(word) => variant.ident == *word,
            Name::Quoted(text) => {
                let texts = TokenKind::declared(variant).texts;
                texts.iter().any(|it| it.bytes == text.bytes)
            }
            Name::Instance(..) => false,
        }
    }
}
