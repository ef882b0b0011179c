//! The value of `error`. It has one only where it has a label, as in `e:error`.

use automata_codegen_common::tokens::TokenEnum;
use automata_codegen_syntax::{TokenStream, Type, parse_own, quote};
use automata_core_grammars::vectors::CollectVec;

use super::spelling::{SOURCE_NAME, lifetime, map_lifetimes};
use crate::grammar::{Grammar, Symbol, Term, TermKind};
use crate::spec;

/// Whether any rule of `grammar` has an `error` with a label.
pub(super) fn has_labelled_error(grammar: &Grammar) -> bool {
    let mut is_found = false;
    for term in grammar.alternatives.iter().flat_map(|it| it.body.terms()) {
        term.walk(&mut |term| is_found |= term.label.is_some() && is_error(term, grammar));
    }
    is_found
}

fn is_error(term: &Term, grammar: &Grammar) -> bool {
    let error = Symbol::Terminal(grammar.terminals.error());
    matches!(term.kind, TermKind::Symbol(symbol, _) if symbol == error)
}

/// The type of that value. It does not depend on the lexer that an entry point is given.
pub(super) fn recovered_type(spec: &spec::Parser) -> Type {
    let runtime = &spec.options.common.runtime;
    let token = token_type(&spec.tokens);
    let text = quote!(__alloc::string::String);
    let names = quote!(__alloc::vec::Vec<&'static ::core::primitive::str>);
    parse_own(quote!(#runtime::Recovered<#runtime::ParseError<#token, #text, #text, #names>>))
}

/// The type of tokens, with the lifetime of the source for each of its own.
pub(crate) fn token_type(tokens: &TokenEnum) -> TokenStream {
    if let Some(foreign) = &tokens.foreign {
        return map_lifetimes(&foreign.ty, &mut |_| lifetime(SOURCE_NAME));
    }
    let name = &tokens.input.ident;
    let lifetimes = tokens.input.generics.lifetimes();
    let lifetimes = lifetimes.map(|_| lifetime(SOURCE_NAME)).collect_vec();
    if lifetimes.is_empty() {
        quote!(#name)
    } else {
        quote!(#name<#(#lifetimes),*>)
    }
}
