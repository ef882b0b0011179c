//! Reads the right side of a rule.
//!
//! ```text
//! branches = sequence ("|" sequence)*
//! sequence = (label? atom ("?" | "*" | "+")*)*
//! label    = ("mut"? name | "(" pattern ")") ":"
//! atom     = name | literal | "(" branches ")"
//!          | name "<" branches ("," branches)* ">"
//!          | "list" "(" branches "," branches ("," flag)* ")"
//! ```

use automata_codegen_common::spec::{Text, is_word, punctuation};
use automata_codegen_syntax::{self as syntax, Delimiter, Ident, Lit, Literal, Span, TokenTree};

use super::syntax::{closing_angle, flatten, is_group, is_punct, split_outside_angles};
use crate::grammar::{Application, Label, List, Name, Term, TermKind};

/// How deep terms may nest. The passes recurse on terms, and rely on this limit.
pub(super) const NEST_LIMIT: usize = 32;

/// Reads sequences that are separated by `|`, inside `depth` levels of brackets.
pub(super) fn branches(tokens: &[TokenTree], depth: usize) -> syntax::Result<Vec<Vec<Term>>> {
    let mut branches = Vec::new();
    for branch in split_outside_angles(tokens, '|') {
        branches.push(sequence(branch, depth)?);
    }
    Ok(branches)
}

/// Reads terms that follow each other, inside `depth` levels of brackets.
pub(super) fn sequence(mut tokens: &[TokenTree], depth: usize) -> syntax::Result<Vec<Term>> {
    let mut terms = Vec::new();
    while !tokens.is_empty() {
        let label = label(&mut tokens)?;
        check_depth(tokens, depth)?;
        let mut term = atom(&mut tokens, depth)?;
        // The postfixes of `list(…)` were hidden behind its parentheses in the check above.
        if tokens.first().is_some_and(is_postfix) {
            check_depth(tokens, depth)?;
        }
        while let Some(postfix) = tokens.first().filter(|token| is_postfix(token)) {
            term = with_postfix(term, postfix);
            tokens = &tokens[1..];
        }
        term.label = label;
        terms.push(term);
    }
    Ok(terms)
}

/// Takes a label and its colon off `tokens`, if they begin with one. Some token is left.
fn label(tokens: &mut &[TokenTree]) -> syntax::Result<Option<Label>> {
    // Right before the colon, `mut` is itself the name.
    let is_mutable =
        is_word(&tokens[0], "mut") && matches!(tokens.get(1), Some(TokenTree::Ident(_)));
    let length = if is_mutable { 2 } else { 1 };
    let Some((pattern, [colon, rest @ ..])) = tokens.split_at_checked(length) else {
        return Ok(None);
    };
    if !is_punct(colon, ':') {
        return Ok(None);
    }
    let name = match pattern {
        [.., TokenTree::Ident(name)] => Some(name.clone()),
        [tuple] if is_group(tuple, Delimiter::Parenthesis) => None,
        _ => {
            let message = "a label is a name, `mut` and a name, or a tuple pattern";
            return Err(syntax::Error::new(pattern[0].span(), message));
        }
    };
    match rest.first() {
        None => Err(syntax::Error::new(
            colon.span(),
            "expected a term after this",
        )),
        Some(next) if is_punct(next, ':') => {
            let message = "a symbol is one name, and not a path";
            Err(syntax::Error::new(pattern[0].span(), message))
        }
        Some(_) => {
            *tokens = rest;
            let pattern = pattern.iter().cloned().collect();
            Ok(Some(Label {
                pattern,
                name,
                is_in_tree: false,
            }))
        }
    }
}

/// Fails if the first token, with the postfixes that follow it, nests too deep.
fn check_depth(tokens: &[TokenTree], depth: usize) -> syntax::Result<()> {
    let postfixes = tokens[1..].iter().take_while(|token| is_postfix(token));
    if depth + postfixes.count() > NEST_LIMIT {
        let message = format!("this nests deeper than the limit of {NEST_LIMIT} levels");
        return Err(syntax::Error::new(tokens[0].span(), message));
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
    Term::new(kind, span)
}

/// Takes one term without its postfixes off `tokens`, which are not empty.
fn atom(tokens: &mut &[TokenTree], depth: usize) -> syntax::Result<Term> {
    let first = &tokens[0];
    *tokens = &tokens[1..];
    let span = first.span();
    let kind = match (first, tokens.first()) {
        (TokenTree::Ident(word), Some(TokenTree::Group(arguments))) if word == "list" => {
            *tokens = &tokens[1..];
            return list(&flatten(arguments.stream()), span, depth + 1);
        }
        (TokenTree::Ident(word), Some(next)) if is_punct(next, '<') => {
            application(word, tokens, depth + 1)?
        }
        (TokenTree::Ident(word), _) => TermKind::Name(Name::Word(word.clone())),
        (TokenTree::Literal(literal), _) => TermKind::Name(Name::Quoted(text(literal)?)),
        (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Parenthesis => {
            TermKind::Group(branches(&flatten(group.stream()), depth + 1)?)
        }
        _ => {
            return Err(syntax::Error::new(
                span,
                complaint_about(first, tokens.first()),
            ));
        }
    };
    Ok(Term::new(kind, span))
}

/// What to say of a token that cannot begin a term. Most are how other tools spell something.
fn complaint_about(token: &TokenTree, next: Option<&TokenTree>) -> &'static str {
    if is_group(token, Delimiter::Brace) {
        return "an action can only end an alternative in `rules!`; give this one a rule of its own";
    }
    if is_group(token, Delimiter::Bracket) {
        return "what may be absent is written with a question mark: `Expr?` or `(\"=\" Expr)?`";
    }
    match (punctuation(token), next.and_then(punctuation)) {
        (Some('='), Some('>')) => {
            "an action is a block that follows the terms directly: `a:Expr { a }`"
        }
        (Some('=' | '!'), Some('=')) => {
            r#"a condition is an option of the alternative: `when(Goal != "lambda")`"#
        }
        (Some('='), _) => "a label is followed by a colon: `a:Expr`",
        (Some('<'), _) => "a label needs no angle brackets: `a:Expr`",
        (Some('#'), _) => {
            "attributes come before the terms in `rules!`; in `#[rule]`, options follow a comma"
        }
        (Some('@'), _) => "a place is no term; an action gets it from `span!()` or `span!(label)`",
        (Some('!'), _) => "the symbol for recovery is called `error`",
        (Some(','), _) => "terms have nothing between them, and alternatives have `|`",
        _ => "expected a name, a text in quotes, a group in parentheses or `list(…)`",
    }
}

/// Reads quoted text that stands for a token.
fn text(literal: &Literal) -> syntax::Result<Text> {
    Text::of(&Lit::new(literal)).ok_or_else(|| {
        let message = format!("put this in quotes: \"{literal}\"");
        syntax::Error::new(literal.span(), message)
    })
}

/// Takes the angle brackets after `template` off `tokens`, and reads the arguments in them.
fn application(
    template: &Ident,
    tokens: &mut &[TokenTree],
    depth: usize,
) -> syntax::Result<TermKind> {
    let Some(closing) = closing_angle(tokens) else {
        return Err(syntax::Error::new(tokens[0].span(), "this `<` has no `>`"));
    };
    let mut written = split_outside_angles(&tokens[1..closing], ',');
    if written.len() > 1 {
        written.pop_if(|last| last.is_empty());
    }
    let mut arguments = Vec::new();
    for written in written {
        if written.is_empty() {
            let message = "an argument is missing here; the empty one is written `()`";
            return Err(syntax::Error::new(tokens[0].span(), message));
        }
        arguments.push(argument(written, depth)?);
    }
    *tokens = &tokens[closing + 1..];
    Ok(TermKind::Application(Box::new(Application {
        template: template.clone(),
        arguments,
    })))
}

/// Reads the arguments of `list(…)`. `keyword` is the place of the word `list`.
fn list(tokens: &[TokenTree], keyword: Span, depth: usize) -> syntax::Result<Term> {
    let mut arguments = split_outside_angles(tokens, ',');
    arguments.retain(|tokens| !tokens.is_empty());
    let [item, separator, flags @ ..] = arguments.as_slice() else {
        let message = r#"`list` takes an item and a separator: `list(Expr, ",")`"#;
        return Err(syntax::Error::new(keyword, message));
    };
    let mut may_be_empty = true;
    let mut allows_trailing = false;
    for flag in flags {
        match flag {
            [TokenTree::Ident(word)] if word == "nonempty" => may_be_empty = false,
            [TokenTree::Ident(word)] if word == "trailing" => allows_trailing = true,
            _ => {
                let message = "the options of a list are `nonempty` and `trailing`";
                return Err(syntax::Error::new(flag[0].span(), message));
            }
        }
    }
    let list = List {
        item: argument(item, depth)?,
        separator: Some(argument(separator, depth)?),
        may_be_empty,
        allows_trailing,
    };
    let span = list.item.span;
    Ok(Term::new(TermKind::List(Box::new(list)), span))
}

/// Reads an argument of a list or of a nonterminal. Several terms make a group, which needs no
/// parentheses here.
pub(super) fn argument(tokens: &[TokenTree], depth: usize) -> syntax::Result<Term> {
    let mut branches = branches(tokens, depth)?;
    if let [only] = branches.as_mut_slice()
        && only.len() == 1
    {
        return Ok(only.remove(0));
    }
    Ok(Term::new(TermKind::Group(branches), tokens[0].span()))
}
