//! Applies `#[cfg]` and `#[cfg_attr]` inside an enum, where rustc is not there to do it.
//!
//! The conditions that cargo tells a build script are settled at once. The others are *open*. A
//! *setting* gives each open condition a value, and each setting gets a copy of the lexer under a
//! `#[cfg]` of its own.

use automata_codegen_common::spec::{ConditionalAttribute, is_rule};
use automata_codegen_syntax::{Data, DeriveInput, Meta, TokenStream, Variant, quote};

use super::conditions::{Atom, Condition, KnownConditions};

/// The most open conditions in one enum. Each doubles the code.
pub(super) const MOST_OPEN_CONDITIONS: usize = 6;

/// An item under one setting.
pub(super) struct Setting {
    /// The `#[cfg]` that selects the setting. It is empty if no condition is open.
    pub(super) condition: TokenStream,
    /// The item, with only the variants and rules that are enabled.
    pub(super) input: DeriveInput,
}

/// The item under each setting. Returns `None` if too many conditions are open.
pub(super) fn settings(input: &DeriveInput, known: &KnownConditions) -> Option<Vec<Setting>> {
    let open = open_conditions(input, known)?;
    let mut settings = Vec::new();
    // Each bit of the counter is the value of one open condition.
    for bits in 0..1_u32 << open.len() {
        let is_set = |position: usize| (bits >> position) & 1 == 1;
        let value = |atom: &Atom| match open.iter().position(|other| other == atom) {
            Some(position) => is_set(position),
            None => known.value(atom) == Some(true),
        };
        settings.push(Setting {
            condition: selector(&open, &value),
            input: configured(input, &value),
        });
    }
    Some(settings)
}

/// The `#[cfg]` that holds when each of the `open` conditions has its `value`.
pub(super) fn selector(open: &[Atom], value: &dyn Fn(&Atom) -> bool) -> TokenStream {
    if open.is_empty() {
        return TokenStream::new();
    }
    let parts = open.iter().map(|atom| {
        let tokens = &atom.tokens;
        if value(atom) {
            quote!(#(#tokens)*)
        } else {
            quote!(not(#(#tokens)*))
        }
    });
    quote!(#[cfg(all(#(#parts),*))])
}

fn open_conditions(input: &DeriveInput, known: &KnownConditions) -> Option<Vec<Atom>> {
    let mut atoms = Vec::new();
    if let Data::Enum(data) = &input.data {
        for attribute in data.variants.iter().flat_map(|variant| &variant.attrs) {
            collect_atoms(&attribute.meta, &mut atoms);
        }
    }
    let mut open = Vec::new();
    for atom in atoms {
        if known.value(&atom).is_none() && !open.contains(&atom) {
            open.push(atom);
        }
        if open.len() > MOST_OPEN_CONDITIONS {
            return None;
        }
    }
    Some(open)
}

fn collect_atoms(meta: &Meta, atoms: &mut Vec<Atom>) {
    match Effect::of(meta) {
        Effect::Enables(condition) => condition.collect_atoms(atoms),
        Effect::Adds(condition, attributes) => {
            condition.collect_atoms(atoms);
            for inner in &attributes {
                collect_atoms(inner, atoms);
            }
        }
        Effect::Rule | Effect::None => {}
    }
}

/// A copy of the item with the conditions on its variants applied.
pub(super) fn configured(input: &DeriveInput, value: &dyn Fn(&Atom) -> bool) -> DeriveInput {
    let mut input = input.clone();
    if let Data::Enum(data) = &mut input.data {
        let variants = std::mem::take(&mut data.variants).into_iter();
        data.variants = variants
            .filter_map(|variant| configured_variant(variant, value))
            .collect();
    }
    input
}

/// The variant with its conditions applied, or `None` if they disable it.
pub(super) fn configured_variant(
    mut variant: Variant,
    value: &dyn Fn(&Atom) -> bool,
) -> Option<Variant> {
    // This is a stack, with the next attribute on top.
    let mut pending = std::mem::take(&mut variant.attrs);
    pending.reverse();
    while let Some(attribute) = pending.pop() {
        match Effect::of(&attribute.meta) {
            Effect::Enables(condition) if !condition.holds(value) => return None,
            Effect::Adds(condition, attributes) if condition.holds(value) => {
                for meta in attributes.into_iter().rev() {
                    pending.push(attribute.with(meta));
                }
            }
            Effect::Enables(_) | Effect::Adds(..) => {}
            Effect::Rule | Effect::None => variant.attrs.push(attribute),
        }
    }
    Some(variant)
}

/// What an attribute on a variant means to the lexer.
enum Effect {
    /// It is a rule.
    Rule,
    /// It is a `cfg`.
    Enables(Condition),
    /// It is a `cfg_attr`, and some of its attributes have an effect.
    Adds(Condition, Vec<Meta>),
    None,
}

impl Effect {
    fn of(meta: &Meta) -> Self {
        if is_rule(meta) {
            return Self::Rule;
        }
        if let Meta::List(list) = meta
            && list.path.is_ident("cfg")
        {
            return Self::Enables(Condition::parse(list.tokens.clone()));
        }
        let has_effect = |inner: &Meta| !matches!(Self::of(inner), Self::None);
        match ConditionalAttribute::of(meta) {
            Some(parts) if parts.attributes.iter().any(has_effect) => {
                Self::Adds(Condition::parse(parts.condition), parts.attributes)
            }
            _ => Self::None,
        }
    }
}
