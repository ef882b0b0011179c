//! A lexer's traits and methods.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::automaton::automaton;
use super::literal::number;
use super::signature::Signature;
use super::{action, direct};
use crate::{lower, plan, spec};

pub(crate) fn lexer(spec: &spec::Lexer, lexer: &lower::Lexer, plan: &plan::Lexer) -> TokenStream {
    let (outcomes, decisions) = (
        number(lexer.actions.len()),
        plan.decisions.iter().copied().map(number),
    );
    let decisions = (!plan.decisions.is_empty())
        .then(|| quote!(const DECISIONS: &'static [::core::primitive::u32] = &[#(#decisions),*];));
    let automaton = automaton(
        &plan.machine,
        quote!(const OUTCOMES: ::core::primitive::u32 = #outcomes; #decisions),
    );
    let signature = Signature::of(spec);
    let (machine, tokens) = (
        machine(spec, lexer, plan),
        tokens(spec, lexer, plan, &signature),
    );
    let streams = streams(spec, &signature);
    super::scope(&spec.common, quote!(#automaton #machine #tokens #streams))
}

fn machine(spec: &spec::Lexer, lexer: &lower::Lexer, plan: &plan::Lexer) -> TokenStream {
    let u32 = quote!(::core::primitive::u32);
    let has_modes = lexer
        .actions
        .iter()
        .any(|action| action.transition.is_some());
    let modes = if has_modes {
        quote!(Modes)
    } else {
        quote!(OneMode)
    };
    let plain = number(
        lexer
            .actions
            .iter()
            .filter(|action| action.is_plain())
            .count(),
    );
    let starts = plan
        .starts
        .iter()
        .map(|pair| pair.map(number))
        .map(|[inside, first]| quote!([#inside, #first]));
    let layout = spec
        .layout
        .as_ref()
        .and_then(|written| layout(written, lexer));
    let layout = layout.unwrap_or_else(|| {
        quote!(
            type Layout = __runtime::Flat;
        )
    });
    let scan = (!plan.direct.is_empty()).then(|| direct::scan(&plan.direct));
    quote! {
        impl __runtime::Machine for __Automaton {
            type Modes = __runtime::#modes;
            #layout
            const PLAIN: #u32 = #plain;
            const STARTS: &'static [[#u32; 2]] = &[#(#starts),*];
            #scan
        }
    }
}

/// `None` for the empty lexer that stands in after an error.
fn layout(layout: &spec::Layout, lexer: &lower::Lexer) -> Option<TokenStream> {
    let outcome = |variant| {
        lexer
            .actions
            .iter()
            .position(|a| a.is_plain() && a.variant == Some(variant))
            .map(number)
    };
    let (indent, dedent) = (outcome(layout.indent)?, outcome(layout.dedent)?);
    let [newline, blank] =
        [layout.newline, layout.blank].map(|variant| match variant.and_then(outcome) {
            Some(outcome) => quote!(::core::option::Option::Some(#outcome)),
            None => quote!(::core::option::Option::None),
        });
    let continuation = Literal::byte_string(layout.continuation_mark());
    let roles = lexer
        .actions
        .iter()
        .map(|action| format_ident!("{}", format!("{:?}", action.role)));
    Some(quote! {
        type Layout = __runtime::Layout;
        const LAYOUT: __runtime::LayoutTokens = __runtime::LayoutTokens {
            indent: #indent, dedent: #dedent, newline: #newline, blank: #blank, continuation: #continuation,
        };
        const ROLES: &'static [__runtime::Role] = &[#(__runtime::Role::#roles),*];
    })
}

fn extras(spec: &spec::Lexer) -> TokenStream {
    spec.extras
        .as_ref()
        .map_or(quote!(()), ToTokens::to_token_stream)
}

/// The default extras, and a bound for them that is checked where a method is called, not where it is declared.
fn default_extras(spec: &spec::Lexer) -> (TokenStream, Option<TokenStream>) {
    spec.extras.as_ref().map_or((quote!(()), None), |extras| {
        let default = quote!(::core::default::Default);
        (
            quote!(<#extras as #default>::default()),
            Some(quote!(where for<'__any> #extras: #default)),
        )
    })
}

fn tokens(
    spec: &spec::Lexer,
    lexer: &lower::Lexer,
    plan: &plan::Lexer,
    signature: &Signature,
) -> TokenStream {
    let Signature {
        parameters,
        ty,
        bounds,
        lifetime,
        fresh_lifetime,
    } = signature;
    let (runtime, visibility, extras) = (&spec.common.runtime, &spec.input.vis, extras(spec));
    let source = if spec.common.bytes {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    };
    let error = spec
        .error
        .as_ref()
        .map_or(quote!(#runtime::LexError), ToTokens::to_token_stream);
    let any = if fresh_lifetime.is_some() {
        quote!(#lifetime)
    } else {
        quote!('__source)
    };
    let (methods, (default, if_default)) = (
        action::methods(spec, lexer, &plan.fences, lifetime),
        default_extras(spec),
    );
    quote! {
        impl<#any, #(#parameters),*> #runtime::Lexicon<#any> for #ty #bounds {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;
            type Machine = __Automaton;
        }

        impl<#fresh_lifetime #(#parameters),*> #runtime::Lex<#lifetime> for #ty #bounds {
            #methods
        }

        impl<#(#parameters),*> #ty #bounds {
            /// An iterator over the tokens of `source`.
            #[inline]
            #[must_use]
            #visibility fn lexer<#fresh_lifetime>(source: &#lifetime #source) -> #runtime::Lexer<#lifetime, Self> #if_default {
                #runtime::Lexer::with_extras(source, #default)
            }

            /// As `lexer`, with the state that callbacks see as `extras`.
            #[inline]
            #[must_use]
            #visibility fn lexer_with_extras<#fresh_lifetime>(source: &#lifetime #source, extras: #extras) -> #runtime::Lexer<#lifetime, Self> {
                #runtime::Lexer::with_extras(source, extras)
            }
        }
    }
}

fn streams(spec: &spec::Lexer, signature: &Signature) -> Option<TokenStream> {
    let borrows = spec.input.generics.lifetimes().count() == 1;
    let has_others = spec.input.generics.params.len() > usize::from(borrows);
    if has_others || signature.borrows(&spec.extras) || signature.borrows(&spec.error) {
        return None;
    }
    let (name, runtime, visibility) = (&spec.input.ident, &spec.common.runtime, &spec.input.vis);
    let (forever, for_now) = if borrows {
        (quote!(#name<'static>), quote!(#name<'__a>))
    } else {
        (quote!(#name), quote!(#name))
    };
    let (default, if_default) = default_extras(spec);
    Some(quote! {
        impl #runtime::Streamable for #forever {
            type Token<'__a> = #for_now;

            #[inline]
            fn shorten<'__a>(self) -> Self::Token<'__a> { self }
        }

        impl #forever {
            /// A lexer that is fed its input in chunks.
            #[must_use]
            #visibility fn chunked() -> #runtime::Chunked<Self> #if_default {
                #runtime::Chunked::new(#default)
            }

            /// A lexer that reads its input as it goes.
            #visibility fn stream<__R: __runtime::Read>(reader: __R) -> __runtime::Stream<Self, __R> #if_default {
                __runtime::Stream::new(reader, #default)
            }
        }
    })
}
