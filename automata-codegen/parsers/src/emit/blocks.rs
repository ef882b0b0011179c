//! The functions that the actions in `rules!` blocks become.
//!
//! Each takes the values of its labels, then the spans and texts that it asks for, and then the
//! parts of the context that it names. They are associated functions of `__Grammar`, and so have
//! all the generic parameters of the module.

use automata_codegen_common::names::identifier;
use automata_codegen_syntax::{
    Ident, Span, TokenStream, TokenTree, format_ident, quote, quote_spanned,
};
use automata_core_grammars::vectors::CollectVec;

use super::context::Context;
use crate::grammar::{Label, RuleId};
use crate::lower::{BlockFunction, ContextPart, PartKind};
use crate::spec::{Action, Aspect, Block};

/// All the functions. They stand outside our own block of code, so that lints apply to them.
pub(super) fn implementation(context: &Context<'_>) -> Option<TokenStream> {
    let Context {
        parameters,
        grammar_type,
        ..
    } = context;
    let functions = &context.parser.types.blocks.list;
    if functions.is_empty() {
        return None;
    }
    let functions = functions.iter().map(|it| definition(context, it));
    // The signatures are ours, so lints on style could ask for what the user cannot change.
    Some(quote! {
        #[allow(
            clippy::complexity, clippy::nursery, clippy::pedantic, clippy::perf,
            clippy::restriction, clippy::style, dead_code, private_bounds, private_interfaces,
            single_use_lifetimes, unused_lifetimes, unused_qualifications
        )]
        impl #parameters #grammar_type {
            #(#functions)*
        }
    })
}

/// The function that a rule's block has become.
pub(super) fn of_rule<'a>(context: &Context<'a>, rule: RuleId) -> &'a BlockFunction {
    let blocks = &context.parser.types.blocks;
    &blocks.list[blocks.by_rule[rule.index()].expect("each block has a function")]
}

pub(super) fn name(function: &BlockFunction) -> Ident {
    format_ident!("__action_{}", function.rule.index())
}

/// The parts of the context that a block takes, with their positions. A label hides a part.
pub(super) fn context_parts<'a>(
    context: &Context<'a>,
    function: &BlockFunction,
    block: &Block,
) -> Vec<(usize, &'a ContextPart)> {
    if context.spec.options.context.is_none() {
        return Vec::new();
    }
    let is_label = |name: &Ident| function.parameters.iter().any(|(it, _)| it.binds(name));
    let parts = context.parser.types.context.iter().flat_map(|it| &it.parts);
    let parts = parts.enumerate();
    let taken = parts.filter(|(_, part)| block.may_use(&part.name) && !is_label(&part.name));
    taken.collect_vec()
}

fn definition(context: &Context<'_>, function: &BlockFunction) -> TokenStream {
    let Action::Block(block) = context.spec.action(function.rule) else {
        unreachable!("only blocks become functions");
    };
    let mut parameters = Vec::new();
    for (label, ty) in &function.parameters {
        parameters.push(value_parameter(label, ty, block));
    }
    for (position, excerpt) in block.excerpts.iter().enumerate() {
        let name = Block::variable(position);
        let ty = excerpt_type(context, excerpt.aspect);
        parameters.push(quote!(#name: #ty));
    }
    for (_, part) in context_parts(context, function, block) {
        parameters.push(context_parameter(part));
    }
    let lints = &block.lints;
    let mut name = name(function);
    let output = output(context, function);
    let body = &function.body;
    // rustc's notes on the function then point at the block, and not at the module's attribute.
    let place = Span::call_site().located_at(body.span());
    name.set_span(place);
    quote_spanned! {place=>
        #(#lints)*
        fn #name(#(#parameters),*) #output #body
    }
}

fn value_parameter(label: &Label, ty: &TokenStream, block: &Block) -> TokenStream {
    let pattern = pattern_of(label);
    let marks_a_place = |name| block.excerpts.iter().any(|it| it.part.mentions(name));
    if label.is_in_tree || label.name.as_ref().is_some_and(marks_a_place) {
        quote!(#[allow(unused_variables)] #pattern: #ty)
    } else {
        quote!(#pattern: #ty)
    }
}

/// A label's pattern. A name that is a keyword becomes raw, so the action calls `type` `r#type`.
fn pattern_of(label: &Label) -> TokenStream {
    let mut tokens: Vec<TokenTree> = label.pattern.clone().into_iter().collect_vec();
    if let Some(TokenTree::Ident(name)) = tokens.last_mut() {
        let written = name.to_string();
        if !written.starts_with("r#") && identifier(&written) == format!("r#{written}") {
            *name = Ident::new_raw(&written, name.span());
        }
    }
    tokens.into_iter().collect()
}

fn excerpt_type(context: &Context<'_>, aspect: Aspect) -> TokenStream {
    let state = context.parser.types.context.as_ref();
    match aspect {
        Aspect::Span => quote!(__runtime::Place),
        Aspect::Text => state.and_then(|it| it.source.clone()).unwrap_or_default(),
    }
}

fn context_parameter(part: &ContextPart) -> TokenStream {
    let name = &part.name;
    let ty = match &part.kind {
        PartKind::Exclusive(referent) => quote!(&mut #referent),
        PartKind::Shared | PartKind::Owned => part.ty.clone(),
    };
    // The block has this name in it, but perhaps for something else.
    quote!(#[allow(unused_variables)] #name: #ty)
}

fn output(context: &Context<'_>, function: &BlockFunction) -> Option<TokenStream> {
    if !context.spec.is_fallible(function.rule) {
        return function.output.as_ref().map(|ty| quote!(-> #ty));
    }
    let value = function.output.clone().unwrap_or_else(|| quote!(()));
    let failure = &context.failure_type;
    Some(quote!(-> ::core::result::Result<#value, #failure>))
}
