//! A context-free recognizer's tables and methods.

use automata_codegen_common::emit::literal::{look_up, number};
use automata_codegen_syntax::{TokenStream, quote};

use super::scope::{scope, with_variables};
use crate::plan::{self, EarleyEngine, Engine, LrEngine};
use crate::spec;

pub(crate) fn context_free(spec: &spec::Recognizer, plan: &plan::ContextFree) -> TokenStream {
    let (engine, tables) = match &plan.engine {
        Engine::Lr(engine) => (quote!(Pushdown), lr_tables(engine)),
        Engine::Earley(engine) => (quote!(Earley), earley_tables(engine)),
    };
    let u32 = quote!(::core::primitive::u32);
    let meanings = plan.names.meanings.iter().copied().map(number);
    let first_leaf = number(plan.names.first_leaf);
    let child = look_up(&plan.names.children, quote!(__node, __byte));
    let methods = with_variables(&["input"], methods(spec));
    let items = quote! {
        extern crate alloc as __alloc;

        impl __runtime::ContextFree for __Automaton {
            type Engine = __runtime::#engine<Self>;
            type Numbers = __alloc::vec::Vec<#u32>;

            const NAMES: &'static [#u32] = &[#(#meanings),*];
            const FIRST_LEAF: #u32 = #first_leaf;

            #[inline]
            fn child(__node: #u32, __byte: #u32) -> #u32 { #child }
        }

        #tables
        #methods
    };
    scope(&spec.common, items)
}

/// The methods of the user's struct.
fn methods(spec: &spec::Recognizer) -> TokenStream {
    let name = &spec.input.ident;
    let visibility = &spec.input.vis;
    let runtime = &spec.common.runtime;
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let bytes = quote!(::core::convert::AsRef<[::core::primitive::u8]>);
    quote! {
        impl #generics #name #arguments #bounds {
            /// Returns whether the whole of `input` is in the language.
            #visibility fn accepts(input: impl #bytes) -> ::core::primitive::bool {
                let mut __run = Self::start();
                #runtime::ContextFreeRun::feed(&mut __run, input);
                #runtime::ContextFreeRun::is_accepting(&__run)
            }

            /// Returns the length of the longest prefix of `input` that is in the language.
            #visibility fn longest_prefix(
                input: impl #bytes,
            ) -> ::core::option::Option<::core::primitive::usize> {
                let __bytes = ::core::convert::AsRef::as_ref(&input);
                #runtime::ContextFreeRun::<__Automaton>::longest_prefix(__bytes)
            }

            /// Returns a run that has read nothing yet, for input that arrives in pieces.
            #[must_use]
            #visibility fn start() -> #runtime::ContextFreeRun<__Automaton> {
                ::core::default::Default::default()
            }
        }
    }
}

fn lr_tables(engine: &LrEngine) -> TokenStream {
    let start = number(engine.start);
    let end = number(engine.grammar.end());
    let first_reduction = number(engine.first_reduction);
    let action = look_up(&engine.actions, quote!(__state.0, __next.0));
    let goto = look_up(&engine.gotos, quote!(__head.0, __state.0));
    let shapes = engine.grammar.productions.iter().map(|production| {
        let head = number(production.head);
        let length = number(production.body.len());
        quote!(__runtime::Shape::new(#head, #length))
    });
    quote! {
        impl __runtime::Tables for __Automaton {
            type Numbers = __alloc::vec::Vec<::core::primitive::u32>;
            type Vec<__T> = __alloc::vec::Vec<__T>;

            const START: __runtime::State = __runtime::State(#start);
            const END: __runtime::Terminal = __runtime::Terminal(#end);

            #[inline]
            fn action(__state: __runtime::State, __next: __runtime::Terminal) -> __runtime::Action {
                const __ENCODING: __runtime::Encoding = __runtime::Encoding {
                    first_forced: #first_reduction,
                    first_reduction: #first_reduction,
                };
                __ENCODING.action({ #action })
            }

            #[inline]
            fn goto(
                __state: __runtime::State,
                __head: __runtime::Nonterminal,
            ) -> __runtime::Target {
                __runtime::Target::Enter(__runtime::State({ #goto }))
            }

            #[inline]
            fn shape(__production: __runtime::Production) -> __runtime::Shape {
                static __SHAPES: &[__runtime::Shape] = &[#(#shapes),*];
                __SHAPES[__production.0 as ::core::primitive::usize]
            }
        }
    }
}

fn earley_tables(engine: &EarleyEngine) -> TokenStream {
    let u32 = quote!(::core::primitive::u32);
    let has_empty_word = engine.has_empty_word;
    let pairs = engine.pairs.iter().map(|pairs| {
        let pairs = pairs.iter().map(|pair| array(pair));
        quote!([#(#pairs),*])
    });
    let heads = engine.heads.iter().map(|heads| array(heads));
    quote! {
        impl __runtime::EarleyTables for __Automaton {
            type Items = __alloc::vec::Vec<[#u32; 4]>;

            const HAS_EMPTY_WORD: ::core::primitive::bool = #has_empty_word;
            const PAIRS: &'static [&'static [[#u32; 2]]] = &[#(&#pairs),*];
            const HEADS: &'static [&'static [#u32]] = &[#(&#heads),*];
        }
    }
}

fn array(numbers: &[u32]) -> TokenStream {
    let numbers = numbers.iter().copied().map(number);
    quote!([#(#numbers),*])
}
