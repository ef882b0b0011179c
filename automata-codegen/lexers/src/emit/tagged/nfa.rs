//! The NFAs that find groups for a replacement, where there is no finder. They are mostly data.

use automata_codegen_common::emit::literal::{number, table};
use automata_codegen_syntax::{TokenStream, quote};
use automata_core_regular::pattern::tagged::Unit;
use automata_core_regular::vectors::CollectVec;

use super::tables::{classes, look, needs_words};
use crate::emit::bit_parallel::{self, with_short_match};
use crate::emit::scope::hiding_functions;
use crate::lower::NamedNfa;
use crate::plan::{ClassTrie, NfaTable, shortcut};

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
            use ::core::option::Option::{self, None, Some};
            #[allow(unused_imports)]
            use ::core::primitive::*;
            use __runtime::captures::*;

            #words
            &[#(#values),*]
        };
    }
}

fn value(own: &NamedNfa, plan: &NfaTable) -> TokenStream {
    let NamedNfa { nfa, names, .. } = own;
    let shortcut = shortcut_function(own).unwrap_or_else(|| quote!(None));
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
            shortcut: #shortcut,
        }
    })
}

/// The function that finds the groups of a short match, in a `Some`.
fn shortcut_function(own: &NamedNfa) -> Option<TokenStream> {
    let plan = shortcut(own.outline.as_ref()?)?;
    let optional = vec![true; own.names.len()];
    let attempt = with_short_match(
        &plan,
        &optional,
        &|found| quote!(places.clone_from_slice(&#found); return Some(());),
    );
    let variables = [bit_parallel::VARIABLES, &["places", "subject"]].concat();
    let hiders = hiding_functions(&variables);
    Some(quote!(Some({
        #[allow(unused)]
        #[inline]
        fn shortcut(subject: Subject<'_>, places: &mut [Option<Span>]) -> Option<()> {
            #attempt
            None
        }
        #hiders
        shortcut
    })))
}
