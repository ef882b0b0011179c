//! `#[cfg]` inside an enum, where rustc is not there to apply it.
//!
//! What cargo tells a build script is settled at once. For each setting of the other conditions there is a
//! copy of the code, under a `#[cfg]` of its own.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Meta};

use automata_codegen_common::spec::{conditional_parts, is_rule};

/// Each open condition doubles the code.
pub(super) const MOST_OPEN: usize = 6;

/// The values of the keys that are known in full, such as `feature` and `target_os`.
#[derive(Default)]
pub(super) struct Known(BTreeMap<String, Vec<String>>);

impl Known {
    pub(super) fn from_cargo() -> Self {
        let keys = [
            "feature",
            "target_arch",
            "target_endian",
            "target_env",
            "target_family",
            "target_os",
            "target_pointer_width",
        ];
        let values = |key: &str| std::env::var(format!("CARGO_CFG_{}", key.to_uppercase())).ok();
        Self(
            keys.into_iter()
                .filter_map(|key| {
                    Some((
                        key.into(),
                        values(key)?.split(',').map(String::from).collect(),
                    ))
                })
                .collect(),
        )
    }

    fn settle(&self, atom: &[TokenTree]) -> Option<bool> {
        match atom {
            [word] => word.to_string().parse().ok(),
            [key, _, value] => {
                let value = syn::parse2::<syn::LitStr>(value.to_token_stream())
                    .ok()?
                    .value();
                Some(self.0.get(&key.to_string())?.contains(&value))
            }
            _ => None,
        }
    }
}

/// The item under each setting of its open conditions, with the `cfg` that selects it. `None` if too many.
pub(super) fn settings(
    input: &DeriveInput,
    known: &Known,
) -> Option<Vec<(TokenStream, DeriveInput)>> {
    let mut open: Vec<TokenStream> = Vec::new();
    let position = |open: &[TokenStream], atom: &TokenStream| {
        open.iter().position(|a| a.to_string() == atom.to_string())
    };
    apply(input, true, &mut |atom| {
        let tokens = atom.iter().cloned().collect();
        if known.settle(atom).is_none() && position(&open, &tokens).is_none() {
            open.push(tokens);
        }
        true
    });
    let setting = |bits: usize| {
        let holds = |index: usize| bits >> index & 1 == 1;
        let atoms = open.iter().enumerate().map(|(index, atom)| {
            if holds(index) {
                quote!(#atom)
            } else {
                quote!(not(#atom))
            }
        });
        let value = |atom: &[TokenTree]| {
            position(&open, &atom.iter().cloned().collect()).is_some_and(holds)
        };
        let item = apply(input, false, &mut |atom| {
            known.settle(atom).unwrap_or_else(|| value(atom))
        });
        (
            if open.is_empty() {
                quote!()
            } else {
                quote!(#[cfg(all(#(#atoms),*))])
            },
            item,
        )
    };
    (open.len() <= MOST_OPEN).then(|| (0..1 << open.len()).map(setting).collect())
}

type Atoms<'a> = dyn FnMut(&[TokenTree]) -> bool + 'a;

/// Applies the conditions that bear on rules. To `survey` is to look inside those that fail as well.
fn apply(input: &DeriveInput, survey: bool, atoms: &mut Atoms) -> DeriveInput {
    let mut input = input.clone();
    if let Data::Enum(data) = &mut input.data {
        let variants = std::mem::take(&mut data.variants)
            .into_iter()
            .filter_map(|mut variant| {
                let mut enabled = true;
                let mut pending: Vec<Attribute> = std::mem::take(&mut variant.attrs)
                    .into_iter()
                    .rev()
                    .collect();
                while let Some(attribute) = pending.pop() {
                    if let Some((condition, inner)) =
                        conditional_parts(&attribute.meta).filter(|_| matters(&attribute.meta))
                    {
                        let inner = inner.into_iter().rev().map(|meta| Attribute {
                            meta,
                            ..attribute.clone()
                        });
                        pending.extend(
                            (holds(condition, atoms) || survey)
                                .then_some(inner)
                                .into_iter()
                                .flatten(),
                        );
                    } else if let Some(list) = attribute
                        .meta
                        .require_list()
                        .ok()
                        .filter(|list| list.path.is_ident("cfg"))
                    {
                        enabled &= holds(list.tokens.clone(), atoms);
                    } else {
                        variant.attrs.push(attribute);
                    }
                }
                enabled.then_some(variant)
            });
        data.variants = variants.collect();
    }
    input
}

fn matters(meta: &Meta) -> bool {
    is_rule(meta)
        || meta.path().is_ident("cfg")
        || conditional_parts(meta).is_some_and(|(_, inner)| inner.iter().any(matters))
}

fn holds(condition: TokenStream, atoms: &mut Atoms) -> bool {
    values(condition, atoms).contains(&true)
}

/// The value of each condition in a list. All are evaluated, so that a survey meets every atom.
fn values(list: TokenStream, atoms: &mut Atoms) -> Vec<bool> {
    let tokens: Vec<_> = list.into_iter().collect();
    let conditions =
        tokens.split(|token| matches!(token, TokenTree::Punct(comma) if comma.as_char() == ','));
    let value = |condition: &[TokenTree]| match condition {
        [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "all" => {
            !values(inner.stream(), atoms).contains(&false)
        }
        [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "any" => {
            holds(inner.stream(), atoms)
        }
        [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "not" => {
            !holds(inner.stream(), atoms)
        }
        atom => atoms(atom),
    };
    conditions
        .filter(|condition| !condition.is_empty())
        .map(value)
        .collect()
}
