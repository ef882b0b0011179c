//! The runtime's trait `Language`: a recognizer's start states and its fast paths.

use automata_codegen_common::emit::literal::{number, table};
use automata_codegen_syntax::{Literal, TokenStream, quote};
use automata_core_regular::vectors::CollectVec;

use super::assertions::starts_after;
use super::bit_parallel::acceptor;
use super::prefilter::search_items;
use crate::plan::bit_parallel::BitPlan;
use crate::plan::{self, Field, Kernel, Technique};

pub(super) fn language(plan: &plan::Recognizer) -> TokenStream {
    let start = number(plan.start.0);
    let start_inside = number(plan.start_inside.0);
    let utf8 = plan.utf8;
    let mut optional_items = Vec::new();
    if let Some(assertions) = &plan.assertions {
        optional_items.push(starts_after(assertions));
    }
    if let Some(state) = plan.sure {
        let state = number(state.0);
        optional_items.push(quote!(const SURE: u32 = #state;));
    }
    if let Some(own) = &plan.kernel {
        optional_items.push(kernel(own, plan.machine.states.len()));
    }
    if let Some(own) = &plan.field {
        optional_items.push(field(own));
    }
    if plan.has_lanes {
        optional_items.push(lanes(&plan.machine));
    }
    if let Some(own) = &plan.short {
        optional_items.push(accepts_short(own));
    }
    optional_items.push(search_items(&plan.search));
    quote! {
        impl Language for __Automaton {
            const START: u32 = #start;
            const START_INSIDE: u32 = #start_inside;
            const UTF8: bool = #utf8;
            #(#optional_items)*
        }
    }
}

fn lanes(machine: &plan::Machine) -> TokenStream {
    let states = number(machine.states.len());
    let ascii_states = number(machine.ascii_states);
    quote! {
        const LANES: ::core::option::Option<Lanes> = ::core::option::Option::Some(Lanes {
            table: TABLE,
            states: #states,
            ascii_states: #ascii_states,
        });
    }
}

fn accepts_short(plan: &BitPlan) -> TokenStream {
    let pattern = acceptor(plan);
    quote! {
        const IS_BIT_PARALLEL: bool = true;

        #[inline(always)]
        fn accepts_short(bytes: &[u8]) -> ::core::option::Option<bool> {
            #pattern
            match_short::<Short>(bytes)
        }
    }
}

fn kernel(kernel: &Kernel, all_states: usize) -> TokenStream {
    let states = number(kernel.states);
    let whole = kernel.states == all_states;
    let value = match &kernel.technique {
        Technique::Shift { rows } => {
            let rows = table("ROWS", rows);
            quote!(#rows Kernel::Shift { states: #states, whole: #whole, rows: &ROWS })
        }
        Technique::Shuffle { rows } => {
            let rows = table("ROWS", rows);
            quote!(#rows Kernel::Shuffle { states: #states, whole: #whole, rows: &ROWS })
        }
        Technique::Pairs(pairs) => {
            let classes = table("CLASSES", &pairs.classes);
            let columns = table("COLUMNS", &pairs.columns);
            let class_count = number(pairs.class_count);
            quote! {
                #classes
                #columns
                Kernel::Pairs {
                    states: #states,
                    whole: #whole,
                    classes: &CLASSES,
                    class_count: #class_count,
                    columns: &COLUMNS,
                }
            }
        }
    };
    quote!(const KERNEL: Kernel = { #value };)
}

/// These tables are literals and not statics, so that the optimizer can read them and unroll loops.
fn field(field: &Field) -> TokenStream {
    let value = match field {
        Field::Positions { lacks, sets, last } => {
            let lacks = Literal::byte_string(lacks);
            let sets = Literal::byte_string(sets);
            let last = number(last.0);
            quote!(Field::Positions { lacks: #lacks, sets: #sets, last: #last })
        }
        Field::Ranges { ranges, last } => {
            let length = number(ranges.len());
            let lowest = outer_words(&ranges.iter().map(|range| range.0).collect_vec());
            let highest = outer_words(&ranges.iter().map(|range| range.1).collect_vec());
            let last = number(last.0);
            quote!(Field::Ranges { length: #length, lowest: #lowest, highest: #highest, last: #last })
        }
        Field::Shift { rows } => {
            let rows = Literal::byte_string(rows);
            quote!(Field::Shift { rows: #rows })
        }
        Field::Pairs { offsets, columns } => {
            let offsets = Literal::byte_string(offsets);
            let columns = Literal::byte_string(columns);
            quote!(Field::Pairs { offsets: #offsets, columns: #columns })
        }
    };
    quote!(const FIELD: Field = #value;)
}

/// An array of the first and the last word of `bytes`.
fn outer_words(bytes: &[u8]) -> TokenStream {
    let head = Literal::byte_string(&bytes[..plan::WORD]);
    let tail = Literal::byte_string(&bytes[bytes.len() - plan::WORD..]);
    quote!([*#head, *#tail])
}
