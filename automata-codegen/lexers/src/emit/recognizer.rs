//! The code of a recognizer of a regular language.

use automata_codegen_common::emit::allows;
use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, quote};
use automata_core_regular::ordered::sort;
use automata_core_regular::pattern::{Ending, Neighbours};
use automata_core_regular::regular::Label;

use super::assertions;
use super::automaton::{self, automaton};
use super::bit_parallel;
use super::byte_runs;
use super::language::language;
use super::record;
use super::scope::{automaton_block, scope, with_variables};
use crate::plan::{self, State};
use crate::{lower, spec};

/// A recognizer's labels are [`Ending`]s, which are made of two bits.
const LABEL_COUNT: u32 = 4;
/// With assertions they are [`Neighbours`], which are made of seven.
const LABEL_COUNT_WITH_ASSERTIONS: u32 = 128;

/// All the code that goes beside the user's struct.
pub(crate) fn recognizer(
    spec: &spec::Recognizer,
    plan: &plan::Recognizer,
    groups: &lower::Record,
) -> TokenStream {
    let automaton = automaton_items(plan);
    let group_items = record::recognizer_items(spec, groups);
    let record = record::items(spec, groups);
    let methods = methods(spec, plan);
    let name = &spec.input.ident;
    let runtime = &spec.common.runtime;
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let items = quote! {
        #automaton

        impl #generics #runtime::Recognizer for #name #arguments #bounds {
            type Machine = __Automaton;
            #group_items
        }

        #methods
        #record
    };
    let mut items = scope(&spec.common, items);
    items.extend(extension_import(spec));
    items
}

/// Brings `split` and `replace_all` into scope beside the struct, without taking up a name.
fn extension_import(spec: &spec::Recognizer) -> TokenStream {
    let allows = allows();
    let visibility = &spec.input.vis;
    let runtime = &spec.common.runtime;
    quote! {
        #allows
        #[allow(unused_imports)]
        #[doc(hidden)]
        #visibility use #runtime::__private::v2::RecognizerExt as _;
    }
}

fn automaton_items(plan: &plan::Recognizer) -> TokenStream {
    let mut variables = automaton::VARIABLES.to_vec();
    if plan.short.is_some() {
        variables.extend(bit_parallel::VARIABLES);
        variables.push("bytes");
    }
    let label_count = number(match plan.assertions {
        Some(_) => LABEL_COUNT_WITH_ASSERTIONS,
        None => LABEL_COUNT,
    });
    let mut dfa_items = quote!(const OUTCOMES: u32 = #label_count;);
    if plan.only_inside.is_some() || plan.only_at_end.is_some() {
        variables.extend(["at_end", "value"]);
        let only_inside = number(State::value_of(plan.only_inside));
        let only_at_end = number(State::value_of(plan.only_at_end));
        dfa_items.extend(quote! {
            #[inline(always)]
            fn accepts(value: u32, at_end: bool) -> bool {
                value != if at_end { #only_inside } else { #only_at_end }
            }
        });
    }
    if !plan.byte_runs.is_empty() {
        variables.extend(byte_runs::VARIABLES);
        dfa_items.extend(byte_runs::skip_run(&plan.byte_runs));
    }
    let dfa = if let Some(own) = &plan.assertions {
        variables.extend(assertions::VARIABLES);
        dfa_items.extend(assertions::recognizer_items(own));
        automaton(&plan.machine, &describe_neighbours, dfa_items)
    } else {
        automaton(&plan.machine, &describe, dfa_items)
    };
    let language = language(plan);
    sort(&mut variables);
    variables.dedup();
    automaton_block(&variables, quote!(#dfa #language))
}

fn describe_neighbours(label: Label) -> String {
    if Neighbours::of(Some(label)) == Neighbours::ALL {
        "Accepts.".to_owned()
    } else {
        "Accepts if the next character suits an assertion.".to_owned()
    }
}

fn describe(label: Label) -> String {
    let ending = Ending::of(Some(label));
    let sentence = match (ending.inside, ending.at_end) {
        (true, false) => "Accepts, but not at the end of the text.",
        (false, true) => "Accepts at the end of the text.",
        _ => "Accepts.",
    };
    sentence.to_owned()
}

/// The methods of the trait `Recognizer` as the struct's own, so that users need not import it.
fn methods(spec: &spec::Recognizer, plan: &plan::Recognizer) -> TokenStream {
    let name = &spec.input.ident;
    let visibility = &spec.input.vis;
    let runtime = &spec.common.runtime;
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let as_bytes = quote!(::core::convert::AsRef<[::core::primitive::u8]>);
    let accepts_const = accepts_const_body(plan);
    let methods = quote! {
        impl #generics #name #arguments #bounds {
            /// Whether the whole of `input` is in the language.
            #[inline]
            #visibility fn accepts(input: impl #as_bytes) -> ::core::primitive::bool {
                <Self as #runtime::Recognizer>::accepts(input)
            }

            /// Whether the whole of `input` is in the language. This can run at compile time, but
            /// it is slower than `accepts`.
            #[must_use]
            #visibility const fn accepts_const(
                input: &[::core::primitive::u8],
            ) -> ::core::primitive::bool {
                #accepts_const
            }

            /// The length of the longest prefix of `input` that is in the language.
            #[inline]
            #visibility fn longest_prefix(
                input: impl #as_bytes,
            ) -> ::core::option::Option<::core::primitive::usize> {
                <Self as #runtime::Recognizer>::longest_prefix(input)
            }

            /// The longest of the matches that begin leftmost in `haystack`.
            #[inline]
            #visibility fn find(
                haystack: impl #as_bytes,
            ) -> ::core::option::Option<#runtime::Span> {
                <Self as #runtime::Recognizer>::find(haystack)
            }

            /// The matches that `find` gives, each search starting where the last match ended.
            #[inline]
            #visibility fn find_iter<__H: #as_bytes>(
                haystack: __H,
            ) -> #runtime::Matches<Self, __H> {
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
    with_variables(&["at", "haystack", "input", "state", "value"], methods)
}

/// A `const fn` cannot call the runtime's generic code, so this runs the automaton itself.
fn accepts_const_body(plan: &plan::Recognizer) -> TokenStream {
    let start = number(plan.start.0);
    let mut accepts = quote!(value != 0);
    if plan.assertions.is_some() {
        accepts = quote!(__runtime::Neighbour::Edge.is_allowed_by(value));
    } else if plan.only_inside.is_some() {
        let only_inside = number(State::value_of(plan.only_inside));
        accepts.extend(quote!(&& value != #only_inside));
    }
    quote! {
        let mut state = #start;
        let mut at = 0;
        while at < input.len() && state != __runtime::DEAD {
            state = __Automaton::step(state, input[at]);
            at += 1;
        }
        let value = __Automaton::label(state) >> 1;
        #accepts
    }
}
