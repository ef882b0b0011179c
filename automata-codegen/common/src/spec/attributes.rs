//! The attributes on an item and its variants: the rules of a lexer, `#[cfg]` and `#[cfg_attr]`.

use automata_codegen_syntax::{
    self as syntax, Attribute, Cursor, Data, DeriveInput, Meta, Parse, TokenStream, quote,
};

/// The attributes that declare a rule of a lexer.
const RULE_ATTRIBUTES: [&str; 4] = ["token", "regex", "nested", "fenced"];

/// Whether the attribute is `#[token]`, `#[regex]`, `#[nested]` or `#[fenced]`.
pub fn is_rule(meta: &Meta) -> bool {
    let name = meta.path().get_ident();
    name.is_some_and(|name| RULE_ATTRIBUTES.iter().any(|rule| name == rule))
}

/// Whether the attribute is `#[label = …]`. Any other form of `label` is left to other macros.
pub fn is_label(meta: &Meta) -> bool {
    matches!(meta, Meta::NameValue(pair) if pair.path.is_ident("label"))
}

/// Whether the attribute is `#[placeholder]`, in any form.
pub fn is_placeholder(meta: &Meta) -> bool {
    meta.path().is_ident("placeholder")
}

/// The tokens between an attribute's parentheses. There are none if it has no parentheses.
pub fn attribute_arguments(attribute: &Attribute) -> TokenStream {
    match &attribute.meta {
        Meta::List(list) => list.tokens.clone(),
        _ => TokenStream::new(),
    }
}

/// The parts of `#[cfg_attr(condition, attributes…)]`.
pub struct ConditionalAttribute {
    /// The condition, as it was written.
    pub condition: TokenStream,
    /// The attributes that apply if it holds.
    pub attributes: Vec<Meta>,
}

impl ConditionalAttribute {
    /// Takes an attribute apart. Returns `None` unless it is a well-formed `cfg_attr`.
    pub fn of(meta: &Meta) -> Option<Self> {
        match meta {
            Meta::List(list) if list.path.is_ident("cfg_attr") => {
                syntax::parse_with(list.tokens.clone(), Self::parse).ok()
            }
            _ => None,
        }
    }

    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        while !input.is_at(",") && input.take_tree().is_some() {}
        let condition = input.since(0);
        input.expect(",")?;
        Ok(Self {
            condition,
            attributes: input.parse_list(Meta::parse)?,
        })
    }
}

/// Whether `#[cfg]` or `#[cfg_attr]` can change which variants or rules an enum has.
pub fn is_conditional(input: &DeriveInput) -> bool {
    let Data::Enum(data) = &input.data else {
        return false;
    };
    let mut attributes = data.variants.iter().flat_map(|variant| &variant.attrs);
    attributes.any(|attribute| {
        let path = attribute.path();
        path.is_ident("cfg") || path.is_ident("cfg_attr")
    })
}

/// Removes the rules, labels and placeholders from an enum's variants, since rustc does not know
/// them.
pub fn without_rules(input: DeriveInput) -> DeriveInput {
    without(input, &|meta| {
        is_rule(meta) || is_label(meta) || is_placeholder(meta)
    })
}

/// Removes only the placeholders.
pub fn without_placeholders(input: DeriveInput) -> DeriveInput {
    without(input, &is_placeholder)
}

fn without(mut input: DeriveInput, is_unwanted: &dyn Fn(&Meta) -> bool) -> DeriveInput {
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            retain(&mut variant.attrs, &|meta| !is_unwanted(meta));
        }
    }
    input
}

/// The attributes called `name`. One that lies in a `#[cfg_attr]` keeps its condition.
///
/// Code that is generated beside an item repeats the item's `#[cfg]`s in this way.
pub fn attributes_named(name: &str, attributes: &[Attribute]) -> Vec<Attribute> {
    let mut attributes = attributes.to_vec();
    retain(&mut attributes, &|meta| meta.path().is_ident(name));
    attributes
}

/// Keeps the attributes that are `wanted`, looking inside each `cfg_attr`.
fn retain(attributes: &mut Vec<Attribute>, wanted: &dyn Fn(&Meta) -> bool) {
    attributes.retain_mut(|attribute| prune(&mut attribute.meta, wanted));
}

/// Removes what is not `wanted` from a `cfg_attr`. Returns whether anything of `meta` is to stay.
fn prune(meta: &mut Meta, wanted: &dyn Fn(&Meta) -> bool) -> bool {
    if let Some(conditional) = ConditionalAttribute::of(meta)
        && let Meta::List(list) = meta
    {
        let condition = conditional.condition;
        let mut inner = conditional.attributes;
        inner.retain_mut(|meta| prune(meta, wanted));
        list.tokens = quote!(#condition, #(#inner),*);
        return !inner.is_empty();
    }
    wanted(meta)
}
