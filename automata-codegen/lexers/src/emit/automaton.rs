//! The runtime's trait `Dfa`: the transition function and the labels, by table or by `match`.

use automata_codegen_common::emit::literal::{number, pattern, table};
use automata_codegen_common::plan::{pack, width_for};
use automata_codegen_syntax::{TokenStream, quote};
use automata_core_regular::ordered::Map;
use automata_core_regular::regular::{ByteSet, Label};
use automata_core_regular::vectors::CollectVec;

use crate::plan::{Example, Machine, State, Table};

/// The variables that this code declares.
pub(super) const VARIABLES: &[&str] = &["byte", "state"];

/// Says in a sentence what a label means.
pub(super) type DescribeLabel<'a> = &'a dyn Fn(Label) -> String;

/// The implementation of `Dfa`. `other_items` are those that differ for lexers and recognizers.
pub(super) fn automaton(
    machine: &Machine,
    describe: DescribeLabel,
    other_items: TokenStream,
) -> TokenStream {
    let table = machine.table.as_ref().map(table_constant);
    let step = step(machine);
    let label = match machine.table {
        Some(_) => label_by_table(&machine.states),
        None => label_by_match(&machine.states, describe),
    };
    // A look-up is a few instructions, but a `match` may be thousands.
    let inline = if machine.coded_states == 0 {
        quote!(#[inline(always)])
    } else {
        quote!(#[inline])
    };
    let scans = number(machine.failed_scans);
    let look_aheads = if machine.decision_starts.is_empty() {
        number(0)
    } else {
        number(machine.failed_scans)
    };
    // A trait's functions cannot be `const`, and `accepts_const` needs these two to be.
    quote! {
        #table

        impl __Automaton {
            #inline
            const fn step(state: u32, byte: u8) -> u32 { #step }

            #inline
            const fn label(state: u32) -> u32 { #label }
        }

        impl Dfa for __Automaton {
            type Memo = ScanMemo<#scans, #look_aheads>;
            #other_items

            #[inline(always)]
            fn step(state: u32, byte: u8) -> u32 { Self::step(state, byte) }

            #[inline(always)]
            fn label(state: u32) -> u32 { Self::label(state) }
        }
    }
}

fn step(machine: &Machine) -> TokenStream {
    let otherwise = match &machine.table {
        Some(_) => quote!(TABLE.step(state, byte)),
        None => quote!(DEAD),
    };
    if machine.coded_states == 0 {
        return otherwise;
    }
    if machine.states.iter().all(|state| state.edges.is_empty()) {
        return quote!(let _ = (state, byte); DEAD);
    }
    let mut arms = Vec::new();
    for (id, example) in machine.examples().iter().enumerate() {
        let state = &machine.states[id];
        // The table has no rows for these states, so beside one they all need their arms.
        if machine.table.is_some() || !state.edges.is_empty() {
            arms.push(state_arm(id, state, example));
        }
    }
    quote!(match state { #(#arms)* _ => { #otherwise } })
}

fn state_arm(id: usize, state: &State, example: &Example) -> TokenStream {
    let mut arms = Vec::new();
    let mut covered = ByteSet::EMPTY;
    for (to, bytes) in state.moves_by_target() {
        let pattern = pattern(bytes);
        let to = number(to.0);
        arms.push(quote!(#pattern => #to,));
        covered |= bytes;
    }
    if covered != !ByteSet::EMPTY {
        arms.push(quote!(_ => DEAD,));
    }
    let doc = match id {
        0 => String::from(" The dead state."),
        _ if example.is_empty() => String::from(" A start state."),
        _ => format!(" After {example}."),
    };
    let id = number(id);
    quote! {
        #[doc = #doc]
        #id => match byte { #(#arms)* },
    }
}

/// Declares `TABLE`. It is a constant, so that the optimizer sees the width and the sizes.
pub(super) fn table_constant(plan: &Table) -> TokenStream {
    let mut statics = vec![table("CLASSES", &plan.classes), table("DENSE", &plan.dense)];
    let sparse_fields = if let Some(sparse) = &plan.sparse {
        statics.push(table("BOUNDS", &sparse.bounds));
        statics.push(table("LASTS", &sparse.lasts));
        statics.push(table("TARGETS", &sparse.targets));
        quote!(bounds: &BOUNDS, lasts: &LASTS, targets: &TARGETS)
    } else {
        quote!(bounds: &[], lasts: &[], targets: &[])
    };
    let width = number(plan.width);
    let dense_states = number(plan.dense_states);
    quote! {
        const TABLE: &Table = {
            #(#statics)*
            &Table {
                width: #width,
                classes: &CLASSES,
                dense_states: #dense_states,
                dense: &DENSE,
                #sparse_fields
            }
        };
    }
}

fn label_by_table(states: &[State]) -> TokenStream {
    let labels = states.iter().map(State::packed_label).collect_vec();
    let width = width_for(labels.iter().copied().max().unwrap_or(0));
    let table = table("LABELS", &pack(&labels, width));
    let width = number(width);
    quote! {
        #table
        entry(&LABELS, #width, state as usize)
    }
}

fn label_by_match(states: &[State], describe: DescribeLabel) -> TokenStream {
    let mut alike = Map::<_, Vec<_>>::new();
    for (id, state) in states.iter().enumerate() {
        if let Some(label) = state.label {
            alike.slot((state.packed_label(), label)).push(number(id));
        }
    }
    let mut arms = Vec::new();
    for ((packed, label), ids) in alike.into_entries() {
        let doc = format!(" {}", describe(label));
        let packed = number(packed);
        arms.push(quote! {
            #[doc = #doc]
            #(#ids)|* => #packed,
        });
    }
    quote!(match state { #(#arms)* _ => 0 })
}
