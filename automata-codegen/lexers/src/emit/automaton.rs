//! The transition function and the labels, by table or by `match`.

use automata_core::ordered::Map;
use automata_core::regular::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{number, pattern, table};
use crate::plan::{Machine, State, Table, pack, width_for};

/// `more` is the rest of the runtime's trait `Automaton`.
pub(super) fn automaton(machine: &Machine, more: TokenStream) -> TokenStream {
    let (step, label, ghosts) = (step(machine), label(machine), number(machine.ghosts));
    let (u8, u32) = (
        quote!(::core::primitive::u8),
        quote!(::core::primitive::u32),
    );
    let inline = if machine.coded_states == 0 {
        quote!(inline(always))
    } else {
        quote!(inline)
    };
    quote! {
        impl __Automaton {
            #[#inline]
            const fn step(state: #u32, byte: #u8) -> #u32 { #step }

            #[#inline]
            const fn label(state: #u32) -> #u32 { #label }
        }

        impl __runtime::Automaton for __Automaton {
            type Ghosts = __runtime::Ghosts<#ghosts>;
            #more

            #[inline(always)]
            fn step(state: #u32, byte: #u8) -> #u32 { Self::step(state, byte) }

            #[inline(always)]
            fn label(state: #u32) -> #u32 { Self::label(state) }
        }
    }
}

fn step(machine: &Machine) -> TokenStream {
    let look_up = machine.table.as_ref().map_or(quote!(0), look_up);
    if machine.coded_states == 0 {
        return look_up;
    }
    let is_needed =
        |(_, state): &(usize, &State)| machine.table.is_some() || !state.edges.is_empty();
    let arms: Vec<_> = machine.states[..machine.coded_states]
        .iter()
        .enumerate()
        .filter(is_needed)
        .map(coded)
        .collect();
    if machine.states.iter().all(|state| state.edges.is_empty()) {
        return quote!(let _ = (state, byte); 0);
    }
    quote!(match state { #(#arms)* _ => { #look_up } })
}

fn coded((own, state): (usize, &State)) -> TokenStream {
    let (mut targets, mut all) = (Map::<u32, ByteSet>::new(), ByteSet::EMPTY);
    for edge in &state.edges {
        let bytes = ByteSet::range(edge.first.0 as u8, edge.last.0 as u8);
        *targets.slot(edge.to.0) |= bytes;
        all |= bytes;
    }
    let (own, patterns, numbers) = (
        number(own),
        targets.entries().iter().map(|&(_, bytes)| pattern(bytes)),
        targets.entries().iter().map(|&(to, _)| number(to)),
    );
    let otherwise = (all != !ByteSet::EMPTY).then(|| quote!(_ => 0,));
    quote!(#own => match byte { #(#patterns => #numbers,)* #otherwise },)
}

fn look_up(plan: &Table) -> TokenStream {
    let (width, dense_states) = (number(plan.width), number(plan.dense_states));
    let mut statics = vec![table("CLASSES", &plan.classes), table("DENSE", &plan.dense)];
    let mut sparse = quote!(bounds: &[], lasts: &[], targets: &[]);
    if !plan.bounds.is_empty() {
        statics.extend([
            table("BOUNDS", &plan.bounds),
            table("LASTS", &plan.lasts),
            table("TARGETS", &plan.targets),
        ]);
        sparse = quote!(bounds: &BOUNDS, lasts: &LASTS, targets: &TARGETS);
    }
    quote! {
        #(#statics)*
        const TABLE: &__runtime::Table =
            &__runtime::Table { width: #width, classes: &CLASSES, dense_states: #dense_states, dense: &DENSE, #sparse };
        TABLE.step(state, byte)
    }
}

fn label(machine: &Machine) -> TokenStream {
    let labels: Vec<_> = machine.states.iter().map(|state| state.label).collect();
    if machine.table.is_none() {
        let mut states = Map::<u32, Vec<_>>::new();
        labels
            .iter()
            .enumerate()
            .for_each(|(state, &label)| states.slot(label).push(number(state)));
        let arms = states
            .into_entries()
            .into_iter()
            .filter(|&(label, _)| label != 0)
            .map(|(label, states)| {
                let label = number(label);
                quote!(#(#states)|* => #label,)
            });
        return quote!(match state { #(#arms)* _ => 0 });
    }
    let width = width_for(labels.iter().copied().max().unwrap_or(0));
    let (table, width) = (table("LABELS", &pack(&labels, width)), number(width));
    quote!(#table __runtime::entry(&LABELS, #width, state as ::core::primitive::usize))
}
