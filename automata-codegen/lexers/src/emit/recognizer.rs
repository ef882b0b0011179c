//! A recognizer's methods.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::automaton::automaton;
use super::literal::{number, table, vector_class};
use crate::plan::{self, Field, Kernel, Search, Sieve, Technique};
use crate::spec;

pub(crate) fn recognizer(spec: &spec::Recognizer, plan: &plan::Recognizer) -> TokenStream {
    let (name, visibility, runtime) = (&spec.input.ident, &spec.input.vis, &spec.common.runtime);
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let (bool, u8, usize) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::u8),
        quote!(::core::primitive::usize),
    );
    let (bytes, option) = (
        quote!(::core::convert::AsRef<[#u8]>),
        quote!(::core::option::Option),
    );
    let (automaton, language) = (automaton(&plan.machine, endings(plan)), language(plan));
    let start = number(plan.machine.starts[0]);
    let not_only_inside = plan
        .only_inside
        .map(number)
        .map(|value| quote!(&& value != #value));
    let items = quote! {
        #automaton
        #language

        impl #generics #runtime::Recognizer for #name #arguments #bounds {
            type Machine = __Automaton;
        }

        impl #generics #name #arguments #bounds {
            /// Whether the whole of `input` is in the language.
            #[inline]
            #visibility fn accepts(input: impl #bytes) -> #bool {
                <Self as #runtime::Recognizer>::accepts(input)
            }

            /// As `accepts`, for constants.
            #[must_use]
            #visibility const fn accepts_const(input: &[#u8]) -> #bool {
                let (mut state, mut at) = (#start, 0);
                while at < input.len() && state != 0 {
                    state = __Automaton::step(state, input[at]);
                    at += 1;
                }
                let value = __Automaton::label(state) >> 1;
                value != 0 #not_only_inside
            }

            /// The length of the longest prefix of `input` that is in the language.
            #[inline]
            #visibility fn longest_prefix(input: impl #bytes) -> #option<#usize> {
                <Self as #runtime::Recognizer>::longest_prefix(input)
            }

            /// The leftmost match in `haystack`, and of those the longest.
            #[inline]
            #visibility fn find(haystack: impl #bytes) -> #option<#runtime::Span> {
                <Self as #runtime::Recognizer>::find(haystack)
            }

            /// The matches that `find` gives, each search starting where the last match ended.
            #[inline]
            #visibility fn find_iter<__H: #bytes>(haystack: __H) -> #runtime::Matches<Self, __H> {
                <Self as #runtime::Recognizer>::find_iter(haystack)
            }

            /// A run that has read nothing yet, for input that arrives in pieces.
            #[inline]
            #[must_use]
            #visibility fn start() -> #runtime::Run<Self> {
                <Self as #runtime::Recognizer>::start()
            }
        }
    };
    super::scope(&spec.common, items)
}

/// The rest of the trait `Automaton`: what `$` makes of acceptance.
fn endings(plan: &plan::Recognizer) -> TokenStream {
    let accepts = (plan.only_inside.is_some() || plan.only_at_end.is_some()).then(|| {
        let [only_inside, only_at_end] = [plan.only_inside, plan.only_at_end].map(|value| number(value.unwrap_or(0)));
        quote! {
            #[inline(always)]
            fn accepts(value: ::core::primitive::u32, at_end: ::core::primitive::bool) -> ::core::primitive::bool {
                value != if at_end { #only_inside } else { #only_at_end }
            }
        }
    });
    quote!(const OUTCOMES: ::core::primitive::u32 = 4; #accepts)
}

fn language(plan: &plan::Recognizer) -> TokenStream {
    let u32 = quote!(::core::primitive::u32);
    let starts = &plan.machine.starts;
    let (start, inside, utf8) = (
        number(starts[0]),
        number(starts[starts.len() - 1]),
        plan.utf8,
    );
    let sure = plan
        .sure
        .map(number)
        .map(|state| quote!(const SURE: #u32 = #state;));
    let kernel = plan
        .kernel
        .as_ref()
        .map(|plan_kernel| kernel(plan_kernel, plan.machine.states.len()));
    let (field, candidate) = (
        plan.field.as_ref().map(field),
        plan.search.as_ref().map(candidates),
    );
    quote! {
        impl __runtime::Language for __Automaton {
            const START: #u32 = #start;
            const START_INSIDE: #u32 = #inside;
            const UTF8: ::core::primitive::bool = #utf8;
            #sure
            #kernel
            #field
            #candidate
        }
    }
}

fn candidates(search: &Search) -> TokenStream {
    let usize = quote!(::core::primitive::usize);
    let sift = |Sieve {
                    offsets, halves, ..
                }: &Sieve| {
        let offsets = offsets.map(number);
        let halves = halves
            .map(|pair| pair.map(|half| Literal::byte_string(&half)))
            .map(|[low, high]| quote!([*#low, *#high]));
        quote! {
            const SIEVE: &__runtime::Sieve = &__runtime::Sieve { offsets: [#(#offsets),*], halves: [#(#halves),*] };
            let found = SIEVE.find(haystack, from);
        }
    };
    let body = match search {
        Search::Skip(class) => {
            let class = vector_class(&format_ident!("PASSED_OVER"), class);
            quote!(#class let found = PASSED_OVER.skip(haystack, from); (found, found))
        }
        Search::Prefix(sieve) => sift(sieve)
            .into_iter()
            .chain(quote!((found, found)))
            .collect(),
        Search::Inside(sieve, held) => {
            let (sift, held) = (
                sift(sieve),
                table(
                    "HELD",
                    &(0..=255)
                        .map(|byte| held.contains(byte).into())
                        .collect::<Vec<_>>(),
                ),
            );
            quote! {
                #held
                #sift
                let mut first = found;
                while from < first && found < haystack.len() && HELD[haystack[first - 1] as #usize] != 0 {
                    first -= 1;
                }
                (first, found)
            }
        }
    };
    quote! {
        #[inline(always)]
        fn candidates(haystack: &[::core::primitive::u8], from: #usize) -> (#usize, #usize) { #body }
    }
}

/// Its tables are constants, not statics, so that the optimizer can unroll by them.
fn field(field: &Field) -> TokenStream {
    let bytes = |bytes: &[u8]| Literal::byte_string(bytes);
    let value = match field {
        Field::Positions { lacks, sets, last } => {
            let (lacks, sets, last) = (bytes(lacks), bytes(sets), number(*last));
            quote!(Positions { lacks: #lacks, sets: #sets, last: #last })
        }
        Field::Shift { rows } => {
            let rows = bytes(rows);
            quote!(Shift { rows: #rows })
        }
        Field::Pairs { offsets, columns } => {
            let (offsets, columns) = (bytes(offsets), bytes(columns));
            quote!(Pairs { offsets: #offsets, columns: #columns })
        }
    };
    quote!(const FIELD: __runtime::Field = __runtime::Field::#value;)
}

fn kernel(kernel: &Kernel, all_states: usize) -> TokenStream {
    let (states, whole) = (number(kernel.states), kernel.states == all_states);
    let (variant, tables, fields) = match &kernel.technique {
        Technique::Shift { rows } => (
            quote!(Shift),
            vec![table("ROWS", rows)],
            quote!(rows: &ROWS),
        ),
        Technique::Shuffle { rows } => (
            quote!(Shuffle),
            vec![table("ROWS", rows)],
            quote!(rows: &ROWS),
        ),
        Technique::Pairs {
            classes,
            class_count,
            columns,
        } => {
            let (tables, class_count) = (
                vec![table("CLASSES", classes), table("COLUMNS", columns)],
                number(*class_count),
            );
            (
                quote!(Pairs),
                tables,
                quote!(classes: &CLASSES, class_count: #class_count, columns: &COLUMNS),
            )
        }
    };
    quote! {
        const KERNEL: __runtime::Kernel = {
            #(#tables)*
            __runtime::Kernel::#variant { states: #states, whole: #whole, #fields }
        };
    }
}
