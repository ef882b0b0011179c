//! The frame of a finder: its registers, and the places that it makes of them.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Ident, TokenStream, format_ident, quote};
use automata_core_regular::pattern::tagged::{Boundary, GroupBounds};
use automata_core_regular::vectors::CollectVec;

use super::direct::run_code;
use super::tables::{classes, needs_words, run_table};
use crate::emit::bit_parallel::{self, with_short_match};
use crate::emit::scope::with_variables;
use crate::lower::Finder;
use crate::plan::bit_parallel::BitPlan;
use crate::plan::{ClassTrie, Tagged};
use crate::spec::{Backend, Common};

const VARIABLES: &[&str] = &[
    "bytes",
    "from",
    "classes",
    "last",
    "length",
    "registers",
    "state",
    "subject",
    "way",
];

/// The name of a finder, as a function of `__Automaton`.
pub(in crate::emit) fn finder_name(index: usize) -> Ident {
    format_ident!("find_groups_{index}")
}

/// The finders of one item.
#[derive(Default)]
pub(in crate::emit) struct Finders {
    functions: Vec<TokenStream>,
    needs_words: bool,
}

impl Finders {
    /// Adds the finder with this `index`. `backend` says how its automaton runs.
    pub(in crate::emit) fn add(
        &mut self,
        index: usize,
        finder: &Finder,
        backend: Backend,
        common: &Common,
    ) {
        let dfa = &finder.dfa;
        let mut tests = dfa.states.iter().filter_map(|state| state.test);
        self.needs_words |= tests.any(needs_words);
        let tagged = Tagged::of(dfa, backend, !common.bytes);
        let run = match &tagged {
            Tagged::Code(code) => run_code(dfa, code),
            Tagged::Table(table) => run_table(dfa, table),
        };
        let mut shortcut = None;
        if common.backend == Backend::Auto
            && let Some(outline) = &finder.outline
            && let Some(plan) = tagged.shortcut(outline)
        {
            shortcut = Some(try_short(&plan, &dfa.groups));
        }
        let name = finder_name(index);
        let group_count = number(dfa.groups.len());
        let register_count = number(dfa.register_count);
        let places = dfa.groups.iter().map(place);
        // A debug build shares no stack slots between inlined calls.
        self.functions.push(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(subject: Subject<'_>) -> Result<Places<#group_count>, usize> {
                #shortcut
                let bytes = subject.bytes();
                let mut registers = [UNSET; #register_count];
                #run
                Ok([#(#places),*])
            }
        });
    }

    /// The item that defines them all, if there are any.
    pub(in crate::emit) fn item(self) -> Option<TokenStream> {
        if self.functions.is_empty() {
            return None;
        }
        let functions = self.functions;
        let words = self
            .needs_words
            .then(|| classes("WORDS", &ClassTrie::of_words()));
        let items = quote! {
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::*;
            use ::core::result::Result::{self, Err, Ok};
            use __runtime::captures::*;

            #words

            impl __Automaton {
                #(#functions)*
            }
        };
        let block = with_variables(&[VARIABLES, bit_parallel::VARIABLES].concat(), items);
        // Which names a finder needs depends on its automaton, and some accept nothing.
        Some(quote!(#[allow(unreachable_code, unreachable_patterns, unused)] #block))
    }
}

/// Statements that return the places of a short match. A text that does not match is left to the
/// automaton too, which tells where it stops matching.
fn try_short(plan: &BitPlan, groups: &[GroupBounds]) -> TokenStream {
    let optional = groups.iter().map(|group| group.is_optional).collect_vec();
    with_short_match(plan, &optional, &|places| quote!(return Ok(#places);))
}

fn place(bounds: &GroupBounds) -> TokenStream {
    let Some((start, end)) = position(bounds.start).zip(position(bounds.end)) else {
        return quote!(None);
    };
    match bounds.start {
        Boundary::BeforeRegister { register, .. } if bounds.is_optional => {
            let register = number(register);
            quote!(if registers[#register] == UNSET { None } else { Some(#start..#end) })
        }
        _ => quote!(Some(#start..#end)),
    }
}

fn position(boundary: Boundary) -> Option<TokenStream> {
    let (origin, sign, distance) = match boundary {
        Boundary::AfterStart(distance) => (quote!(subject.start()), quote!(+), distance),
        Boundary::BeforeEnd(distance) => (quote!(bytes.len()), quote!(-), distance),
        Boundary::BeforeRegister { register, bytes } => {
            let register = number(register);
            (quote!(registers[#register]), quote!(-), bytes)
        }
        Boundary::Nowhere => return None,
    };
    if distance == 0 {
        return Some(origin);
    }
    let distance = number(distance);
    Some(quote!(#origin #sign #distance))
}
