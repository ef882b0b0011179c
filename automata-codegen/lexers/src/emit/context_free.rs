//! A context-free recognizer's methods.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{look_up, number};
use crate::plan::{self, Engine};
use crate::spec;

pub fn context_free(spec: &spec::Recognizer, plan: &plan::ContextFree) -> TokenStream {
    let (name, visibility, runtime) = (&spec.input.ident, &spec.input.vis, &spec.common.runtime);
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let [bool, u32, usize] =
        [quote!(bool), quote!(u32), quote!(usize)].map(|name| quote!(::core::primitive::#name));
    let bytes = quote!(::core::convert::AsRef<[::core::primitive::u8]>);
    let (engine, tables) = engine(&plan.engine);
    let (names, first_leaf, child) = (
        plan.names.iter().copied().map(number),
        number(plan.first_leaf),
        look_up(&plan.trie, quote!(node, byte)),
    );
    let items = quote! {
        extern crate alloc as __alloc;

        impl __runtime::ContextFree for __Automaton {
            type Engine = __runtime::#engine<Self>;
            type Numbers = __alloc::vec::Vec<#u32>;
            const NAMES: &'static [#u32] = &[#(#names),*];
            const FIRST_LEAF: #u32 = #first_leaf;

            #[inline]
            fn child(node: #u32, byte: #u32) -> #u32 { #child }
        }

        #tables

        impl #generics #name #arguments #bounds {
            /// Whether the whole of `input` is in the language.
            #visibility fn accepts(input: impl #bytes) -> #bool {
                let mut run = Self::start();
                run.feed(input);
                run.is_accepting()
            }

            /// The length of the longest prefix of `input` that is in the language.
            #visibility fn longest_prefix(input: impl #bytes) -> ::core::option::Option<#usize> {
                #runtime::ContextFreeRun::<__Automaton>::longest_prefix(::core::convert::AsRef::as_ref(&input))
            }

            /// A run that has read nothing yet, for input that arrives in pieces.
            #[must_use]
            #visibility fn start() -> #runtime::ContextFreeRun<__Automaton> {
                ::core::default::Default::default()
            }
        }
    };
    super::scope(&spec.common, items)
}

/// The name of the engine, and its tables.
fn engine(engine: &Engine) -> (TokenStream, TokenStream) {
    let u32 = quote!(::core::primitive::u32);
    match engine {
        Engine::Lr {
            end,
            rules,
            matrices,
        } => {
            let (end, rules) = (
                number(*end),
                rules
                    .iter()
                    .map(|rule| rule.map(number))
                    .map(|[head, length]| quote!([#head, #length])),
            );
            let (action, goto) = (
                look_up(&matrices[0], quote!(state, terminal)),
                look_up(&matrices[1], quote!(nonterminal, state)),
            );
            let tables = quote! {
                impl __runtime::LrTables for __Automaton {
                    const END: #u32 = #end;
                    const RULES: &'static [[#u32; 2]] = &[#(#rules),*];

                    #[inline]
                    fn action(state: #u32, terminal: #u32) -> #u32 { #action }

                    #[inline]
                    fn goto(nonterminal: #u32, state: #u32) -> #u32 { #goto }
                }
            };
            (quote!(Lr), tables)
        }
        Engine::Earley {
            has_empty_word,
            pairs,
            heads,
        } => {
            let pairs = pairs.iter().map(|pairs| {
                pairs
                    .iter()
                    .map(|pair| pair.map(number))
                    .map(|[left, right]| quote!([#left, #right]))
                    .collect::<Vec<_>>()
            });
            let heads = heads
                .iter()
                .map(|heads| heads.iter().copied().map(number).collect::<Vec<_>>());
            let tables = quote! {
                impl __runtime::EarleyTables for __Automaton {
                    type Items = __alloc::vec::Vec<[#u32; 4]>;
                    const HAS_EMPTY_WORD: ::core::primitive::bool = #has_empty_word;
                    const PAIRS: &'static [&'static [[#u32; 2]]] = &[#(&[#(#pairs),*]),*];
                    const HEADS: &'static [&'static [#u32]] = &[#(&[#(#heads),*]),*];
                }
            };
            (quote!(Earley), tables)
        }
    }
}
