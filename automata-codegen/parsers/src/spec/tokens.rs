//! A parser's enum of tokens.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Variant};

use super::module::{Item, Module};
use crate::spec::{Common, Text};
use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};

pub struct Tokens {
    /// Without its `#[automaton]`.
    pub input: DeriveInput,
    /// The options of its `#[automaton]`, with those that the module passes on. `None` if another lexer makes them.
    pub lexer: Option<TokenStream>,
    pub bytes: bool,
}

impl Tokens {
    /// Takes the enum out of the module: the one `named`, or with `#[automaton]`, or called `Token`; or makes one.
    pub(super) fn take(
        module: &mut Module,
        named: Option<&Ident>,
        shared: &[Argument],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let is_ours = |attribute: &Attribute| {
            attribute
                .path()
                .segments
                .last()
                .is_some_and(|last| last.ident == "automaton")
        };
        let name_of = |item: &Item| {
            item.tokens
                .get(item.keyword("enum")? + 1)
                .map(ToString::to_string)
        };
        let called = |name: String| {
            module
                .items
                .iter()
                .position(|item| name_of(item).as_ref() == Some(&name))
        };
        let with_lexer = || {
            module
                .items
                .iter()
                .position(|item| name_of(item).is_some() && item.attributes.iter().any(is_ours))
        };
        let position = named.map_or_else(
            || with_lexer().or_else(|| called("Token".into())),
            |name| called(name.to_string()),
        );
        let imported = module
            .defines("Token")
            .then(|| Ident::new("Token", module.name.span()));
        if let (Some(name), None) = (named.or(imported.as_ref()), position) {
            let error = diagnostics.error(
                name.span(),
                format!("there is no enum `{name}` in this module"),
            );
            error.help("a macro sees only its own item, so move the enum in here");
        }
        let written = position.and_then(|position| {
            diagnostics.take(syn::parse2(
                module.items.remove(position).into_token_stream(),
            ))
        });
        let mut input: DeriveInput = written.unwrap_or_else(|| {
            let name = Ident::new(
                if imported.is_some() {
                    "__Token"
                } else {
                    "Token"
                },
                Span::call_site(),
            );
            syn::parse_quote! {
                /// The tokens that the rules quote.
                #[automaton]
                #[derive(Clone, Copy, Debug, PartialEq, Eq)]
                pub enum #name {}
            }
        });
        let attribute = input
            .attrs
            .iter()
            .position(is_ours)
            .map(|position| input.attrs.remove(position));
        let own = attribute.map(|ours| {
            ours.meta
                .require_list()
                .map_or(Vec::new(), |list| arguments::split(list.tokens.clone()))
        });
        if let (None, Some(skip)) = (
            &own,
            shared
                .iter()
                .find(|argument| argument.key().as_deref() == Some("skip")),
        ) {
            diagnostics.error(
                skip.span(),
                "`skip` has no effect, since the enum has no `#[automaton]`",
            );
        }
        let bytes = own
            .clone()
            .is_some_and(|mut own| Common::read(&mut own, &mut Diagnostics::default()).bytes);
        let lexer = own.map(|own| {
            let applies = |option: &&Argument| {
                option.key().is_some_and(|key| {
                    key == "skip" || own.iter().all(|o| o.key().as_ref() != Some(&key))
                })
            };
            let options = shared
                .iter()
                .filter(applies)
                .chain(&own)
                .map(Argument::tokens);
            quote!(#(#options),*)
        });
        Self {
            input,
            lexer,
            bytes,
        }
    }

    pub fn variants(&self) -> impl Iterator<Item = &Variant> {
        if let Data::Enum(data) = &self.input.data {
            Some(&data.variants)
        } else {
            None
        }
        .into_iter()
        .flatten()
    }

    /// The texts of a variant's `#[token]`s.
    pub fn texts(variant: &Variant) -> Vec<Text> {
        let lists = variant
            .attrs
            .iter()
            .filter_map(|attribute| attribute.meta.require_list().ok());
        let first = |list: &syn::MetaList| {
            arguments::split(list.tokens.clone())
                .first()?
                .text(&mut Diagnostics::default())
        };
        lists
            .filter(|list| list.path.is_ident("token"))
            .filter_map(first)
            .collect()
    }
}
