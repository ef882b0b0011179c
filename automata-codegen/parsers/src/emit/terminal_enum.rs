//! The enum `Terminal`, which has a variant without fields for each kind of token.

use automata_codegen_syntax::{Ident, Span, TokenStream, format_ident, quote};
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use super::context::{Context, allow_on_entry};
use super::generics;
use crate::grammar::TerminalId;

/// One variant of the enum.
struct Variant<'a> {
    identifier: Ident,
    /// What `expected()` calls it.
    name: &'a str,
    /// The only text that it matches, if there is one and that is UTF-8.
    text: Option<&'a str>,
    label: Option<&'a str>,
}

/// The enum with its methods. There is none if the module has another type of that name.
pub(super) fn items(context: &Context<'_>) -> Option<TokenStream> {
    if context.spec.may_mean_other_type("Terminal") {
        return None;
    }
    let variants = variants(context);
    let identifiers = variants.iter().map(|it| &it.identifier).collect_vec();
    let docs = variants.iter().map(|it| format!(" `` {} ``", it.name));
    let names = variants.iter().map(|it| it.name);
    let texts = optional_texts(&variants, |it| it.text);
    let labels = optional_texts(&variants, |it| it.label);

    let allow = allow_on_entry();
    let runtime = &context.spec.options.common.runtime;
    let token_type = &context.token_type;
    let parameters = generics::used_by(&context.parser.types.generics, token_type);
    let parameters = generics::parameters(&parameters);
    let text = quote!(&'static ::core::primitive::str);
    Some(quote! {
        #[doc = " A kind of token, or the end of the input."]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash
        )]
        #allow
        #[allow(non_camel_case_types)]
        pub enum Terminal {
            #(#[doc = #docs] #identifiers,)*
        }

        #allow
        impl Terminal {
            #[doc = " Every terminal, in the order of the enum of tokens."]
            pub const ALL: &'static [Self] = &[#(Self::#identifiers),*];

            #[doc = " Returns what `expected()` calls it."]
            pub const fn name(self) -> #text {
                const __NAMES: &[#text] = &[#(#names),*];
                __NAMES[self as ::core::primitive::usize]
            }

            #[doc = " Returns the only text that it matches, if it is a keyword or a sign."]
            pub const fn text(self) -> ::core::option::Option<#text> {
                #texts
            }

            #[doc = " Returns the `#[label]` of its variant."]
            pub const fn label(self) -> ::core::option::Option<#text> {
                #labels
            }
        }

        #allow
        impl #parameters #runtime::TerminalKind<#token_type> for Terminal {
            const ALL: &'static [Self] = Self::ALL;

            fn name(self) -> #text {
                self.name()
            }
        }
    })
}

/// The only text that the terminal at `index` matches, if there is one and that is UTF-8.
pub(super) fn fixed_text<'a>(context: &Context<'a>, index: usize) -> Option<&'a str> {
    let is_literal = context.parser.written.terminals.list[index].is_literal;
    let text = context.tokens.kinds[index]
        .texts
        .first()
        .filter(|_| is_literal)?;
    std::str::from_utf8(&text.bytes).ok()
}

fn variants<'a>(context: &'a Context<'_>) -> Vec<Variant<'a>> {
    let terminals = &context.parser.written.terminals;
    // A variant would hide the constant of this name.
    let mut taken = Set::from_iter(["ALL".to_owned()]);
    let mut claim = |wanted: &Ident| {
        let mut identifier = wanted.clone();
        while !taken.insert(identifier.to_string()) {
            identifier = format_ident!("{}Token", identifier);
        }
        identifier.set_span(Span::call_site());
        identifier
    };
    let end = claim(&format_ident!("EndOfInput"));
    let mut variants = Vec::new();
    for (index, kind) in context.tokens.kinds.iter().enumerate() {
        // That one stands for the tokens which a `tokens!` block does not list.
        if kind.description.is_some() {
            continue;
        }
        variants.push(Variant {
            identifier: claim(&kind.variant),
            name: &terminals.list[index].name,
            text: fixed_text(context, index),
            label: kind.label.as_deref(),
        });
    }
    variants.push(Variant {
        identifier: end,
        name: terminals.name(TerminalId::new(terminals.count())),
        text: None,
        label: None,
    });
    variants
}

/// The body of a method that returns the `text` of a variant.
fn optional_texts<'a>(
    variants: &[Variant<'a>],
    text: fn(&Variant<'a>) -> Option<&'a str>,
) -> TokenStream {
    if variants.iter().all(|variant| text(variant).is_none()) {
        return quote!(::core::option::Option::None);
    }
    // No text and no label is empty.
    let texts = variants.iter().map(|it| text(it).unwrap_or_default());
    quote! {
        const __TEXTS: &[&::core::primitive::str] = &[#(#texts),*];
        let __text = __TEXTS[self as ::core::primitive::usize];
        if __text.is_empty() {
            ::core::option::Option::None
        } else {
            ::core::option::Option::Some(__text)
        }
    }
}
