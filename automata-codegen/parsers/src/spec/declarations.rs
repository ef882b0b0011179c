//! Cuts the tokens of a `rules!` block into declarations, and each of those at its arrow.
//!
//! A type may hold arrows of its own, as in `Op: fn(i64) -> i64 -> "-" { i64::neg };`, but terms
//! never do. So an arrow among the terms shows that a `;` is missing. That is reported once, and
//! reading goes on with the declaration that the arrow belongs to.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::is_word;
use automata_codegen_syntax::{Delimiter, TokenTree};

use super::syntax::{Angles, is_arrow, is_group, is_punct};

/// The tokens of one declaration.
pub(super) struct Declaration<'a> {
    /// The attributes, the head and the type.
    pub(super) header: &'a [TokenTree],
    /// The arrow and the alternatives. It is empty if there is no arrow.
    pub(super) body: &'a [TokenTree],
}

pub(super) fn split<'a>(
    tokens: &'a [TokenTree],
    diagnostics: &mut Diagnostics,
) -> Vec<Declaration<'a>> {
    let mut declarations = Vec::new();
    for mut tokens in tokens.split(|token| is_punct(token, ';')) {
        while !tokens.is_empty() {
            let (header, rest) = tokens.split_at(own_arrow(tokens).unwrap_or(tokens.len()));
            let (body, next) = rest.split_at(body_length(rest));
            if let (Some(last), false) = (body.last(), next.is_empty()) {
                let message = "expected `;` after this, since another nonterminal follows";
                diagnostics.error(last.span(), message);
            }
            declarations.push(Declaration { header, body });
            tokens = next;
        }
    }
    declarations
}

/// The position of the arrow between a declaration's type and its terms.
fn own_arrow(tokens: &[TokenTree]) -> Option<usize> {
    let mut angles = Angles::default();
    let mut last = None;
    for position in 0..tokens.len() {
        if is_arrow(&tokens[position..]) {
            if angles.are_closed() && !ends_in_signature(&tokens[..position]) {
                return Some(position);
            }
            last = Some(position);
        }
        angles.pass(&tokens[position]);
    }
    last
}

/// Whether the tokens end in `fn(…)` or `Fn(…)`, which a result may follow.
fn ends_in_signature(tokens: &[TokenTree]) -> bool {
    let [.., keyword, parameters] = tokens else {
        return false;
    };
    let mut keywords = ["fn", "Fn", "FnMut", "FnOnce"].into_iter();
    is_group(parameters, Delimiter::Parenthesis) && keywords.any(|it| is_word(keyword, it))
}

/// How many of `tokens`, which begin with an arrow, come before another declaration.
fn body_length(tokens: &[TokenTree]) -> usize {
    let mut positions = 2..tokens.len();
    let Some(arrow) = positions.find(|&position| is_arrow(&tokens[position..])) else {
        return tokens.len();
    };
    let terms = &tokens[2..arrow];
    // Without a head before it, the arrow is just a wrong term.
    header_start(terms).map_or(tokens.len(), |start| 2 + start)
}

/// Where the header begins that `tokens` end in.
fn header_start(tokens: &[TokenTree]) -> Option<usize> {
    let ends_terms = |token: &TokenTree| {
        matches!(token, TokenTree::Literal(_))
            || is_punct(token, '|')
            || is_group(token, Delimiter::Brace)
    };
    let earliest = tokens.iter().rposition(ends_terms).map_or(0, |it| it + 1);
    // The head stands before the last colon, unless that colon belongs to a label or to a path.
    let colons = (earliest..tokens.len()).filter(|&it| is_punct(&tokens[it], ':'));
    let mut heads = colons.filter_map(|colon| typed_head(tokens, colon));
    let head = heads.next_back().or_else(|| head_at_end(tokens))?;

    let mut before = &tokens[..head];
    if let [rest @ .., keyword] = before
        && is_word(keyword, "pub")
    {
        before = rest;
    }
    while let [rest @ .., hash, _] = before
        && is_punct(hash, '#')
    {
        before = rest;
    }
    Some(before.len())
}

/// The position of the head before the colon at this position, if it looks like a type's colon.
fn typed_head(tokens: &[TokenTree], colon: usize) -> Option<usize> {
    let head = head_at_end(&tokens[..colon])?;
    let is_path = tokens.get(colon + 1).is_some_and(|it| is_punct(it, ':'));
    let is_capitalized = tokens[head].to_string().starts_with(char::is_uppercase);
    (is_capitalized && !is_path).then_some(head)
}

/// The position of `Name`, if the tokens end in that or in `Name<…>`.
fn head_at_end(tokens: &[TokenTree]) -> Option<usize> {
    let mut end = tokens.len();
    if is_punct(tokens.last()?, '>') {
        end = tokens.iter().rposition(|token| is_punct(token, '<'))?;
    }
    matches!(tokens[..end].last()?, TokenTree::Ident(_)).then(|| end - 1)
}
