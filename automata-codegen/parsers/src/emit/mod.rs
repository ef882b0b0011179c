//! A parser's module: the user's items, the enum of tokens, and our code.
//!
//! The entry points stand in the module itself. The rest sits in one `const _` block, which
//! implements the runtime's three traits: `Tables`, `Grammar` and `Builder`. Every name that the
//! user's code could see begins with two underscores.

mod blocks;
mod builder;
mod caller_state;
mod calls;
mod context;
mod contextual;
mod dispatch;
mod entries;
mod forks;
mod generics;
mod grammar;
mod labels;
mod placeholders;
mod places;
mod recovered;
mod reductions;
mod refine;
mod stacks;
mod tables;
mod terminal_enum;
mod token_patterns;
mod tree;
mod tree_docs;
mod typed_view;

use automata_codegen_common::tokens::TokenSet;
use automata_codegen_syntax::{TokenStream, quote};

use crate::{lower, plan, spec};
use context::{Context, allow};

/// Writes the whole module. `tokens` is the enum, with its lexer if it has one.
pub(crate) fn parser(
    spec: &spec::Parser,
    token_set: &TokenSet,
    parser: &lower::Parser,
    plan: &plan::Parser,
    tree: Option<&plan::Tree>,
    tokens: TokenStream,
) -> TokenStream {
    let context = Context::new(spec, token_set, parser, plan, tree);
    let runtime = &spec.options.common.runtime;
    let allow = allow();
    let grammar_type = grammar::declaration(&context);
    let entries = entries::all(&context);
    let recovered = recovered::pieces(&context).alias;
    let terminal_enum = terminal_enum::items(&context);
    let terminals = grammar::terminal_constants(&context);
    let tables = tables::implementation(&context);
    let grammar = grammar::implementation(&context);
    let builder = builder::implementation(&context);
    let blocks = blocks::implementation(&context);
    let tree_grammar = tree.map(|tree| tree::implementations(&context, tree));
    let tree = tree.map(|tree| tree::items(&context, tree));
    spec.module.with(quote! {
        #tokens

        extern crate alloc as __alloc;
        use #runtime::__private::v2 as __runtime;

        #grammar_type
        #entries
        #recovered
        #terminal_enum
        #blocks
        #tree

        #allow
        const _: () = {
            #terminals
            #tables
            #grammar
            #builder
            #tree_grammar
        };
    })
}
