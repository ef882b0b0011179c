//! The type `__Tables`: the action and goto functions, as code or as data.

use automata_codegen_common::emit::literal::{look_up, number};
use automata_codegen_common::plan::{Matrix, Row};
use automata_codegen_syntax::{Ident, Literal, TokenStream, format_ident, quote};
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::ordered::{Map, sort_by_key};
use automata_core_grammars::vectors::CollectVec;

use super::context::Context;
use super::contextual;
use super::dispatch::Dispatch;
use super::forks;
use crate::plan::{Action, FIRST_STATE, Form, Inlining, RepairTables, Target};

/// An expression for the number in a cell of a table, and the functions that it calls.
struct Lookup {
    number: TokenStream,
    helpers: TokenStream,
}

pub(super) fn implementation(context: &Context<'_>) -> TokenStream {
    let Lookup {
        number: action,
        helpers: action_helpers,
    } = match &context.plan.layout.actions {
        Form::Data(matrix) => as_data(matrix, quote!(__state.0, __next.0)),
        Form::Code(Inlining::Inline) => inlined_actions(context),
        Form::Code(Inlining::Separate) => separate_actions(context),
    };
    let Lookup {
        number: goto,
        helpers: goto_helpers,
    } = match &context.plan.layout.gotos {
        Form::Data(matrix) => as_data(matrix, quote!(__head.0, __state.0)),
        Form::Code(Inlining::Inline) => inlined_gotos(context),
        Form::Code(Inlining::Separate) => separate_gotos(context),
    };
    let first_forced = number(context.plan.encoding.first_forced);
    let first_reduction = number(context.plan.encoding.first_reduction);
    let start = number(FIRST_STATE);
    let end = context.terminal(context.parser.grammar.end());
    let twins = contextual::twins(context);
    let shapes = context.parser.grammar.productions.iter().map(|production| {
        let head = number(production.head);
        let length = number(production.body.len());
        quote!(__runtime::Shape::new(#head, #length))
    });
    let repair_tables = repair_tables(context);
    let forks = forks::items(context);
    let decoded = if context.plan.forks.is_empty() {
        quote!(__ENCODING.action({ #action }))
    } else {
        let first_fork = number(context.plan.encoding.first_fork);
        quote!(__ENCODING.action_or_fork(#first_fork, { #action }))
    };
    quote! {
        const __ENCODING: __runtime::Encoding = __runtime::Encoding {
            first_forced: #first_forced,
            first_reduction: #first_reduction,
        };

        #[doc(hidden)]
        pub struct __Tables;

        impl __Tables {
            #action_helpers
            #goto_helpers
        }

        impl __runtime::Tables for __Tables {
            type Numbers = __alloc::vec::Vec<::core::primitive::u32>;
            type Vec<__T> = __alloc::vec::Vec<__T>;

            const START: __runtime::State = __runtime::State(#start);
            const END: __runtime::Terminal = __runtime::Terminal(#end);
            #twins

            #[inline(always)]
            fn action(__state: __runtime::State, __next: __runtime::Terminal) -> __runtime::Action {
                #decoded
            }

            #[inline]
            fn goto(
                __state: __runtime::State,
                __head: __runtime::Nonterminal,
            ) -> __runtime::Target {
                __ENCODING.target({ #goto })
            }

            #[inline]
            fn shape(__production: __runtime::Production) -> __runtime::Shape {
                static __SHAPES: &[__runtime::Shape] = &[#(#shapes),*];
                __SHAPES[__production.0 as ::core::primitive::usize]
            }

            #repair_tables
            #forks
        }
    }
}

fn repair_tables(context: &Context<'_>) -> TokenStream {
    let tables = RepairTables::of(context.parser, context.tokens, &context.plan.origins);
    let classes = Literal::byte_string(&tables.classes);
    let alignments = Literal::byte_string(&tables.alignments);
    let offsets = Literal::byte_string(&tables.offsets);
    let exits = Literal::byte_string(&tables.exits);
    quote! {
        #[inline]
        fn repair_tables() -> &'static __runtime::RepairTables {
            &__runtime::RepairTables {
                classes: #classes,
                alignments: #alignments,
                offsets: #offsets,
                exits: #exits,
            }
        }
    }
}

/// The quickest expression for where `head` leads from the state `__below`.
pub(super) fn goto_from_below(context: &Context<'_>, head: u32) -> TokenStream {
    let row = &context.plan.gotos[head as usize];
    if row.cells.is_empty() {
        let target = target(context, row.default);
        return quote!(__ENCODING.target(#target));
    }
    match context.plan.layout.gotos {
        Form::Code(_) => {
            let name = goto_name(head as usize);
            quote!(__ENCODING.target(__Tables::#name(__below)))
        }
        Form::Data(_) => {
            let head = number(head);
            quote!(<__Tables as __runtime::Tables>::goto(__below, __runtime::Nonterminal(#head)))
        }
    }
}

fn as_data(matrix: &Matrix, row_and_column: TokenStream) -> Lookup {
    Lookup {
        number: look_up(matrix, row_and_column),
        helpers: TokenStream::new(),
    }
}

fn inlined_actions(context: &Context<'_>) -> Lookup {
    let mut arms = TokenStream::new();
    for (row, states) in states_by_row(context) {
        if *row != Row::default() {
            let doc = describe_states(context, &states);
            let states = states.into_iter().map(number);
            let row = action_row(context, row);
            arms.extend(quote!(#[doc = #doc] #(#states)|* => #row,));
        }
    }
    Lookup {
        number: quote!(match __state.0 { #arms _ => __runtime::Encoding::REJECT }),
        helpers: TokenStream::new(),
    }
}

fn inlined_gotos(context: &Context<'_>) -> Lookup {
    let heads = (0..context.plan.gotos.len()).map(number);
    let gotos = goto_calls(context);
    Lookup {
        number: quote!(match __head.0 { #(#heads => #gotos,)* _ => ::core::unreachable!() }),
        helpers: goto_functions(context, quote!(#[inline])),
    }
}

fn separate_actions(context: &Context<'_>) -> Lookup {
    let mut helpers = TokenStream::new();
    let mut calls = vec![TokenStream::new(); context.plan.actions.len()];
    for (row, states) in states_by_row(context) {
        let doc = describe_states(context, &states);
        let name = format_ident!("state_{}", states[0]);
        let row = action_row(context, row);
        helpers.extend(quote! {
            #[doc = #doc]
            #[inline(never)]
            fn #name(__next: __runtime::Terminal) -> ::core::primitive::u32 { #row }
        });
        for state in states {
            calls[state] = quote!(Self::#name(__next));
        }
    }
    let actions = Dispatch {
        name: "states",
        signature: quote! {
            (__state: __runtime::State, __next: __runtime::Terminal) -> ::core::primitive::u32
        },
        arguments: quote!(__state, __next),
        selector: quote!(__state.0),
    };
    let actions = actions.over(&calls);
    helpers.extend(actions.functions);
    Lookup {
        number: actions.call,
        helpers,
    }
}

fn separate_gotos(context: &Context<'_>) -> Lookup {
    let gotos = Dispatch {
        name: "gotos",
        signature: quote! {
            (__state: __runtime::State, __head: __runtime::Nonterminal) -> ::core::primitive::u32
        },
        arguments: quote!(__state, __head),
        selector: quote!(__head.0),
    };
    let gotos = gotos.over(&goto_calls(context));
    let mut helpers = goto_functions(context, quote!(#[inline(never)]));
    helpers.extend(gotos.functions);
    Lookup {
        number: gotos.call,
        helpers,
    }
}

/// Each distinct row of actions and the states that have it, in the order of the states.
fn states_by_row<'a>(context: &Context<'a>) -> Vec<(&'a Row, Vec<usize>)> {
    let mut states = Map::<&Row, Vec<usize>>::new();
    for (state, row) in context.plan.actions.iter().enumerate() {
        states.slot(row).push(state);
    }
    let mut entries = states.into_entries();
    sort_by_key(&mut entries, |(_, states)| states[0]);
    entries
}

/// Says which symbols lead to `states`.
fn describe_states(context: &Context<'_>, states: &[usize]) -> String {
    let mut places = Vec::new();
    for &state in states {
        let place = match context.plan.symbols[state] {
            Some(symbol) => format!("after `` {} ``", context.parser.name(symbol)),
            None => "at the start".to_owned(),
        };
        if places.last() != Some(&place) {
            places.push(place);
        }
    }
    format!(" What to do {}.", places.join(" or "))
}

fn action_row(context: &Context<'_>, row: &Row) -> TokenStream {
    let terminal = |column| contextual::column(context, column);
    row_as_match(row, quote!(__next.0), terminal, |number| {
        action(context, number)
    })
}

fn goto_name(nonterminal: usize) -> Ident {
    format_ident!("goto_{nonterminal}")
}

fn goto_calls(context: &Context<'_>) -> Vec<TokenStream> {
    let names = (0..context.plan.gotos.len()).map(goto_name);
    names.map(|name| quote!(Self::#name(__state))).collect_vec()
}

/// A function for each nonterminal, from a state to where the nonterminal leads from it.
fn goto_functions(context: &Context<'_>, attribute: TokenStream) -> TokenStream {
    let mut functions = TokenStream::new();
    for (nonterminal, row) in context.plan.gotos.iter().enumerate() {
        let symbol = context.parser.name(Symbol::Nonterminal(nonterminal as u32));
        let doc = format!(" Where `` {symbol} `` leads.");
        let name = goto_name(nonterminal);
        let state = |state| {
            let state = number(state);
            quote!(#state)
        };
        let body = row_as_match(row, quote!(__state.0), state, |number| {
            target(context, number)
        });
        functions.extend(quote! {
            #[doc = #doc]
            #attribute
            fn #name(__state: __runtime::State) -> ::core::primitive::u32 { #body }
        });
    }
    functions
}

/// A `match` on `selector` with one arm for each value in `row`.
fn row_as_match(
    row: &Row,
    selector: TokenStream,
    spell_column: impl Fn(u32) -> TokenStream,
    spell_value: impl Fn(u32) -> TokenStream,
) -> TokenStream {
    let default = spell_value(row.default);
    if row.cells.is_empty() {
        return default;
    }
    let mut columns = Map::<u32, Vec<TokenStream>>::new();
    for &(column, value) in &row.cells {
        columns.slot(value).push(spell_column(column));
    }
    let arms = columns.entries().iter().map(|(value, columns)| {
        let value = spell_value(*value);
        quote!(#(#columns)|* => #value,)
    });
    quote!(match #selector { #(#arms)* _ => #default })
}

/// The number of an action, spelled so that a reader sees what it means.
fn action(context: &Context<'_>, encoded: u32) -> TokenStream {
    match context.plan.encoding.decode_action(encoded) {
        Action::Reject => quote!(__runtime::Encoding::REJECT),
        Action::Accept => quote!(__runtime::Encoding::ACCEPT),
        Action::Shift(target) => spell_target(target),
        Action::Reduce(production) => {
            let production = number(production);
            quote!(__ENCODING.reduce(#production))
        }
        Action::Fork(fork) => {
            let first_fork = number(context.plan.encoding.first_fork);
            let fork = number(fork);
            quote!(#first_fork + #fork)
        }
    }
}

/// The same for the number of a goto.
fn target(context: &Context<'_>, encoded: u32) -> TokenStream {
    spell_target(context.plan.encoding.decode_target(encoded))
}

fn spell_target(target: Target) -> TokenStream {
    let (method, argument) = match target {
        Target::Enter(state) => (quote!(go_to), state),
        Target::Reduce(production) => (quote!(go_and_reduce), production),
    };
    let argument = number(argument);
    quote!(__ENCODING.#method(#argument))
}
