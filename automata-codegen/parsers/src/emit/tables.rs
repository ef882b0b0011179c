//! The action and goto functions, as code or as data.

use automata_core::ordered::{Map, sort_by_key};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::plan::{self, Row};
use automata_codegen_common::emit::literal::{look_up, number};

/// The functions `goto_N`, one for each nonterminal, and the runtime's `action` and `goto`.
pub(super) fn all(plan: &plan::Parser) -> (TokenStream, TokenStream) {
    let u32 = quote!(::core::primitive::u32);
    let names: Vec<_> = (0..plan.gotos.len())
        .map(|nonterminal| format_ident!("goto_{nonterminal}"))
        .collect();
    let bodies = plan.gotos.iter().enumerate().map(|(nonterminal, row)| {
        let nonterminal = number(nonterminal);
        let is_data = plan.matrices.is_some() && !row.cells.is_empty();
        if is_data {
            quote!(<Self as __runtime::Grammar<'s>>::goto(__state, #nonterminal))
        } else {
            coded(row, quote!(__state))
        }
    });
    let gotos = quote!(#(#[inline] fn #names(__state: #u32) -> #u32 { #bodies })*);
    let (action, goto) = if let Some([actions, gotos]) = &plan.matrices {
        (
            look_up(actions, quote!(__state, __terminal)),
            look_up(gotos, quote!(__nonterminal, __state)),
        )
    } else {
        let mut alike = Map::<&Row, Vec<_>>::new();
        plan.actions
            .iter()
            .enumerate()
            .for_each(|(state, row)| alike.slot(row).push(state));
        let mut alike: Vec<_> = alike
            .into_entries()
            .into_iter()
            .filter(|(row, _)| **row != Row::default())
            .collect();
        sort_by_key(&mut alike, |(_, states)| states[0]);
        let arms = alike.into_iter().map(|(row, states)| {
            let (states, row) = (
                states.into_iter().map(number),
                coded(row, quote!(__terminal)),
            );
            quote!(#(#states)|* => #row,)
        });
        let nonterminals = (0..names.len()).map(number);
        (
            quote!(match __state { #(#arms)* _ => 0 }),
            quote!(match __nonterminal { #(#nonterminals => Self::#names(__state),)* _ => 0 }),
        )
    };
    let methods = quote! {
        #[inline(always)]
        fn action(__state: #u32, __terminal: #u32) -> #u32 { #action }

        #[inline]
        fn goto(__state: #u32, __nonterminal: #u32) -> #u32 { #goto }
    };
    (gotos, methods)
}

fn coded(row: &Row, argument: TokenStream) -> TokenStream {
    let mut by_value = Map::<u32, Vec<_>>::new();
    row.cells
        .iter()
        .for_each(|&(key, value)| by_value.slot(value).push(number(key)));
    let (default, values) = (
        number(row.default),
        by_value.entries().iter().map(|&(value, _)| number(value)),
    );
    let keys = by_value
        .entries()
        .iter()
        .map(|(_, keys)| quote!(#(#keys)|*));
    if row.cells.is_empty() {
        quote!(#default)
    } else {
        quote!(match #argument { #(#keys => #values,)* _ => #default })
    }
}
