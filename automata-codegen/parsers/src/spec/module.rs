//! A module cut into items, on tokens alone. Bodies are never parsed, so any Rust may be in them.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token, Visibility};

use crate::spec::mentions;
use automata_codegen_common::diagnostic::Diagnostics;

pub struct Module {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    inner_attributes: Vec<Attribute>,
    pub(super) items: Vec<Item>,
    braces: Group,
}

/// The tokens up to a `;` or a block. That is an item, or the part of one that has its attributes.
pub(super) struct Item {
    pub(super) attributes: Vec<Attribute>,
    pub(super) tokens: Vec<TokenTree>,
}

impl Module {
    pub fn read(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<Self> {
        let module = |input: ParseStream| {
            let (attributes, visibility, _, name) = (
                input.call(Attribute::parse_outer)?,
                input.parse()?,
                input.parse::<Token![mod]>()?,
                input.parse::<Ident>()?,
            );
            let elsewhere = |_| {
                syn::Error::new(
                    name.span(),
                    "a parser's module must have its body here, in braces",
                )
            };
            let braces: Group = input.parse().map_err(elsewhere)?;
            let (inner_attributes, items) = body.parse2(braces.stream())?;
            Ok(Self {
                attributes,
                visibility,
                name,
                inner_attributes,
                items,
                braces,
            })
        };
        diagnostics.take(module.parse2(tokens))
    }

    /// Whether the name has a meaning here: an item declares or imports it, or may have it from a glob import.
    pub fn defines(&self, name: &str) -> bool {
        let declares = |item: &Item| {
            let names = ["struct", "enum", "type"]
                .iter()
                .filter_map(|keyword| item.tokens.get(item.keyword(keyword)? + 1));
            names.map(ToString::to_string).any(|own| own == name)
        };
        let imports = || {
            self.items
                .iter()
                .filter(|item| item.keyword("use").is_some())
                .map(ToTokens::to_token_stream)
        };
        let uses = |item: &Item| {
            item.keyword("enum").is_none() && stands_alone(item.to_token_stream(), name)
        };
        self.items.iter().any(declares)
            || imports().any(|import| mentions(import, name))
            || (imports().any(|import| import.to_string().contains('*'))
                && self.items.iter().any(uses))
    }

    /// The module, with `more` after its items.
    pub fn with(&self, more: TokenStream) -> TokenStream {
        let Self {
            attributes,
            visibility,
            name,
            inner_attributes,
            items,
            braces,
        } = self;
        let mut body = Group::new(
            Delimiter::Brace,
            quote!(#(#inner_attributes)* #(#items)* #more),
        );
        body.set_span(braces.span());
        quote!(#(#attributes)* #visibility mod #name #body)
    }
}

fn body(input: ParseStream) -> syn::Result<(Vec<Attribute>, Vec<Item>)> {
    let (inner_attributes, mut items) = (input.call(Attribute::parse_inner)?, Vec::new());
    while !input.is_empty() {
        let mut item = Item {
            attributes: input.call(Attribute::parse_outer)?,
            tokens: Vec::new(),
        };
        let mut is_whole = false;
        while !input.is_empty() && !is_whole {
            let token: TokenTree = input.parse()?;
            is_whole = match &token {
                TokenTree::Punct(punct) => punct.as_char() == ';',
                TokenTree::Group(group) => {
                    ends_in_block(group) && !input.peek(Token![>]) && !input.peek(Token![,])
                }
                _ => false,
            };
            item.tokens.push(token);
        }
        items.push(item);
    }
    Ok((inner_attributes, items))
}

/// Whether `name` occurs other than after `::`.
fn stands_alone(tokens: TokenStream, name: &str) -> bool {
    let mut colons = 0;
    tokens.into_iter().any(|token| {
        let is_qualified = colons >= 2;
        colons = if matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':') {
            colons + 1
        } else {
            0
        };
        match token {
            TokenTree::Ident(word) => word == name && !is_qualified,
            TokenTree::Group(group) => stands_alone(group.stream(), name),
            _ => false,
        }
    })
}

/// Whether it is a block, or a fragment of `macro_rules!` that ends in one.
fn ends_in_block(group: &Group) -> bool {
    match (group.delimiter(), group.stream().into_iter().last()) {
        (Delimiter::None, Some(TokenTree::Group(last))) => ends_in_block(&last),
        (delimiter, _) => delimiter == Delimiter::Brace,
    }
}

impl Item {
    /// The position of the keyword, if the item is of that kind.
    pub(super) fn keyword(&self, keyword: &str) -> Option<usize> {
        self.tokens
            .iter()
            .position(|token| matches!(token, TokenTree::Ident(word) if word == keyword))
    }
}

impl ToTokens for Item {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.attributes
            .iter()
            .for_each(|attribute| attribute.to_tokens(out));
        out.extend(self.tokens.iter().cloned());
    }
}
