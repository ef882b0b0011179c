//! The NFAs that find groups for a replacement, where there is no finder. They are only data.

use automata_codegen_common::emit::literal::{number, table};
use automata_codegen_syntax::{TokenStream, quote};
use automata_core_regular::pattern::tagged::Unit;
use automata_core_regular::vectors::CollectVec;

use super::tables::{classes, look, needs_words};
use crate::lower::NamedNfa;
use crate::plan::{ClassTrie, NfaTable};

/// The constant `NFAS` of the trait `Recognizer`.
pub(in crate::emit) fn nfa_constant(nfas: &[NamedNfa]) -> TokenStream {
    let plans = nfas.iter().map(|own| NfaTable::of(&own.nfa)).collect_vec();
    let mut tests = plans.iter().flat_map(|plan| &plan.tests).copied();
    let words = tests
        .any(needs_words)
        .then(|| classes("WORDS", &ClassTrie::of_words()));
    let values = nfas.iter().zip(&plans).map(|(nfa, plan)| value(nfa, plan));
    quote! {
        const NFAS: &'static [__runtime::captures::NfaTable] = {
            #[allow(unused_imports)]
            use ::core::option::Option::{None, Some};
            use __runtime::captures::*;

            #words
            &[#(#values),*]
        };
    }
}

fn value(NamedNfa { nfa, names }: &NamedNfa, plan: &NfaTable) -> TokenStream {
    let numbers = table("NUMBERS", &plan.numbers);
    let width = number(plan.width);
    let node_count = number(nfa.nodes.len());
    let start = number(nfa.start);
    let reads_characters = nfa.unit == Unit::Character;
    let tests = plan.tests.iter().copied().map(look);
    quote!({
        #numbers
        NfaTable {
            width: #width,
            numbers: &NUMBERS,
            node_count: #node_count,
            start: #start,
            reads_characters: #reads_characters,
            tests: &[#(#tests),*],
            names: &[#(#names),*],
        }
    })
}
