//! Reads the right side of a rule.
//!
//! ```text
//! branches = sequence ("|" sequence)*
//! sequence = (atom ("?" | "*" | "+")*)*
//! atom     = name | literal | "(" branches ")" | "list" "(" branches "," branches ("," flag)* ")"
//! ```

use automata_codegen_common::spec::{Text, punctuation};
use proc_macro2::{Delimiter, Literal, Span, TokenTree};

use super::syntax::{flatten, is_punct};
use crate::grammar::{List, Name, Term, TermKind};

/// How deep terms may nest. The passes recurse on terms, and rely on this limit.
const NEST_LIMIT: usize = 32;

/// Reads sequences that are separated by `|`, inside `depth` levels of parentheses.
pub(super) fn branches(tokens: &[TokenTree], depth: usize) -> syn::Result<Vec<Vec<Term>>> {
    let branches = tokens.split(|token| is_punct(token, '|'));
    branches.map(|tokens| sequence(tokens, depth)).collect()
}

fn sequence(mut tokens: &[TokenTree], depth: usize) -> syn::Result<Vec<Term>> {
    let mut terms = Vec::new();
    while let Some(first) = tokens.first() {
        check_depth(tokens, depth)?;
        let mut term = atom(first, &mut tokens, depth)?;
        // The postfixes of `list(…)` were hidden behind its parentheses in the check above.
        if tokens.first().is_some_and(is_postfix) {
            check_depth(tokens, depth)?;
        }
        while let Some(postfix) = tokens.first().filter(|token| is_postfix(token)) {
            term = with_postfix(term, postfix);
            tokens = &tokens[1..];
        }
        terms.push(term);
    }
    Ok(terms)
}

/// Fails if the first token, with the postfixes that follow it, nests too deep.
fn check_depth(tokens: &[TokenTree], depth: usize) -> syn::Result<()> {
    let postfixes = tokens[1..].iter().take_while(|token| is_postfix(token));
    if depth + postfixes.count() > NEST_LIMIT {
        let message = format!("this nests deeper than the limit of {NEST_LIMIT} levels");
        return Err(syn::Error::new(tokens[0].span(), message));
    }
    Ok(())
}

fn is_postfix(token: &TokenTree) -> bool {
    matches!(punctuation(token), Some('?' | '*' | '+'))
}

fn with_postfix(item: Term, postfix: &TokenTree) -> Term {
    let span = item.span;
    let kind = if is_punct(postfix, '?') {
        TermKind::Optional(Box::new(item))
    } else {
        TermKind::List(Box::new(List {
            item,
            separator: None,
            may_be_empty: is_punct(postfix, '*'),
            allows_trailing: false,
        }))
    };
    Term { kind, span }
}

/// Takes one term without its postfixes off `tokens`, which begin with `first`.
fn atom(first: &TokenTree, tokens: &mut &[TokenTree], depth: usize) -> syn::Result<Term> {
    *tokens = &tokens[1..];
    let span = first.span();
    let kind = match (first, tokens.first()) {
        (TokenTree::Ident(word), Some(TokenTree::Group(arguments))) if word == "list" => {
            *tokens = &tokens[1..];
            return list(&flatten(arguments.stream()), span, depth + 1);
        }
        (TokenTree::Ident(word), _) => TermKind::Name(Name::Word(word.clone())),
        (TokenTree::Literal(literal), _) => TermKind::Name(Name::Quoted(text(literal)?)),
        (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Parenthesis => {
            TermKind::Group(branches(&flatten(group.stream()), depth + 1)?)
        }
        _ => {
            let message = "expected a name, a text in quotes, a group in parentheses or `list(…)`";
            return Err(syn::Error::new(span, message));
        }
    };
    Ok(Term { kind, span })
}

fn text(literal: &Literal) -> syn::Result<Text> {
    let message = match Text::of(&syn::Lit::new(literal.clone())) {
        Some(text) if !text.bytes.is_empty() => return Ok(text),
        Some(_) => "a token cannot be empty; an empty rule is written `Name -> `".into(),
        None => format!("put this in quotes: \"{literal}\""),
    };
    Err(syn::Error::new(literal.span(), message))
}

/// Reads the arguments of `list(…)`. `keyword` is the place of the word `list`.
fn list(tokens: &[TokenTree], keyword: Span, depth: usize) -> syn::Result<Term> {
    let arguments = tokens.split(|token| is_punct(token, ','));
    let arguments: Vec<_> = arguments.filter(|tokens| !tokens.is_empty()).collect();
    let [item, separator, flags @ ..] = arguments.as_slice() else {
        let message = r#"`list` takes an item and a separator: `list(Expr, ",")`"#;
        return Err(syn::Error::new(keyword, message));
    };
    let mut may_be_empty = true;
    let mut allows_trailing = false;
    for flag in flags {
        match flag {
            [TokenTree::Ident(word)] if word == "nonempty" => may_be_empty = false,
            [TokenTree::Ident(word)] if word == "trailing" => allows_trailing = true,
            _ => {
                let message = "the options of a list are `nonempty` and `trailing`";
                return Err(syn::Error::new(flag[0].span(), message));
            }
        }
    }
    let list = List {
        item: argument(item, depth)?,
        separator: Some(argument(separator, depth)?),
        may_be_empty,
        allows_trailing,
    };
    Ok(Term {
        span: list.item.span,
        kind: TermKind::List(Box::new(list)),
    })
}

/// Reads an argument of `list(…)`. Several terms make a group, which needs no parentheses here.
fn argument(tokens: &[TokenTree], depth: usize) -> syn::Result<Term> {
    let mut branches = branches(tokens, depth)?;
    if let [only] = branches.as_mut_slice()
        && only.len() == 1
    {
        return Ok(only.remove(0));
    }
    Ok(Term {
        kind: TermKind::Group(branches),
        span: tokens[0].span(),
    })
}
