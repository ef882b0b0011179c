//! The inside of `#[rule(…)]`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::Attribute;

use crate::spec::Text;
use automata_codegen_common::diagnostic::{Diagnostics, quoted};
use automata_codegen_common::spec::arguments::{self, Argument};

/// The walks over a rule recurse this far at most.
const NEST_LIMIT: usize = 32;

pub struct Rule {
    pub head: Ident,
    /// A group of its alternatives.
    pub body: Term,
    /// The last token of the body, or the arrow.
    pub last: Span,
    pub precedence: Option<Name>,
    pub fallible: bool,
    pub prefers_shift: bool,
}

#[derive(Clone)]
pub enum Name {
    Word(Ident),
    Quoted(Text),
}

#[derive(Clone)]
pub enum Term {
    Name(Name),
    /// Alternatives, each a sequence.
    Group(Vec<Vec<Term>>, Span),
    Optional(Box<Term>),
    /// `X*`, `X+` or `list(X, separator, …)`.
    List {
        item: Box<Term>,
        separator: Option<Box<Term>>,
        nonempty: bool,
        trailing: bool,
    },
}

impl Name {
    pub(super) fn read(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Self> {
        match argument.key() {
            Some(_) => argument.name(diagnostics).map(Self::Word),
            None => argument.text(diagnostics).map(Self::Quoted),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Word(word) => word.span(),
            Self::Quoted(text) => text.span,
        }
    }

    /// As it is written.
    pub fn spelling(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Quoted(text) => quoted(&text.bytes),
        }
    }
}

impl Term {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span(),
            Self::Group(_, span) => *span,
            Self::Optional(item) | Self::List { item, .. } => item.span(),
        }
    }

    /// As it could be written. Terms with one spelling mean the same.
    pub fn spelling(&self) -> String {
        let sequence = |terms: &Vec<Self>| {
            terms
                .iter()
                .map(Self::spelling)
                .collect::<Vec<_>>()
                .join(" ")
        };
        match self {
            Self::Name(Name::Quoted(text)) => format!("{:?}", String::from_utf8_lossy(&text.bytes)),
            Self::Name(name) => name.spelling(),
            Self::Group(alternatives, _) => {
                format!(
                    "({})",
                    alternatives
                        .iter()
                        .map(sequence)
                        .collect::<Vec<_>>()
                        .join(" | ")
                )
            }
            Self::Optional(item) => item.spelling() + "?",
            Self::List {
                item,
                separator: None,
                nonempty,
                ..
            } => item.spelling() + if *nonempty { "+" } else { "*" },
            Self::List {
                item,
                separator: Some(separator),
                nonempty,
                trailing,
            } => {
                let flags = [(*nonempty, ", nonempty"), (*trailing, ", trailing")]
                    .map(|(set, flag)| if set { flag } else { "" });
                format!(
                    "list({}, {}{})",
                    item.spelling(),
                    separator.spelling(),
                    flags.concat()
                )
            }
        }
    }
}

impl Rule {
    pub(super) fn read(attribute: &Attribute, diagnostics: &mut Diagnostics) -> Option<Self> {
        let all = flatten(
            attribute
                .meta
                .require_list()
                .map(|list| list.tokens.clone())
                .unwrap_or_default(),
        );
        let (tokens, options) = all.split_at(
            all.iter()
                .position(|token| is(token, ','))
                .unwrap_or(all.len()),
        );
        let (head, body) = match tokens {
            [TokenTree::Ident(head), dash, arrow, body @ ..] if is(dash, '-') && is(arrow, '>') => {
                (head.clone(), body)
            }
            _ => {
                let place = tokens
                    .get(1)
                    .or(tokens.first())
                    .map_or(attribute.path().segments[0].ident.span(), TokenTree::span);
                diagnostics
                    .error(place, "a rule begins with a name and `->`")
                    .help(r#"write it as `#[rule(Expr -> Expr "+" Expr)]`"#);
                return None;
            }
        };
        // After a mistake the head stays defined, so that its uses draw no reports of their own.
        let body = diagnostics
            .take(group(body, head.span(), 0))
            .unwrap_or(Term::Group(Vec::new(), head.span()));
        let last = tokens[tokens.len() - 1].span();
        let mut rule = Self {
            head,
            body,
            last,
            precedence: None,
            fallible: false,
            prefers_shift: false,
        };
        for option in arguments::split(options.iter().cloned().collect()) {
            match option.key().as_deref() {
                Some("prec") => {
                    let name = option
                        .value("Name", diagnostics)
                        .and_then(|value| Name::read(&value, diagnostics));
                    option.once(&mut rule.precedence, name, diagnostics);
                }
                Some("fallible") => rule.fallible = option.flag(diagnostics),
                Some("prefer_shift") => rule.prefers_shift = option.flag(diagnostics),
                _ => option.unknown("a rule", &["prec", "fallible", "prefer_shift"], diagnostics),
            }
        }
        Some(rule)
    }
}

fn is(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// Without the invisible brackets that `macro_rules!` puts around its fragments.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    };
    tokens.into_iter().flat_map(open).collect()
}

fn group(tokens: &[TokenTree], span: Span, depth: usize) -> syn::Result<Term> {
    let alternatives = tokens
        .split(|token| is(token, '|'))
        .map(|tokens| sequence(tokens, depth));
    Ok(Term::Group(alternatives.collect::<syn::Result<_>>()?, span))
}

fn sequence(mut tokens: &[TokenTree], depth: usize) -> syn::Result<Vec<Term>> {
    let mut terms = Vec::new();
    while let [first, rest @ ..] = tokens {
        let error = |message| Err(syn::Error::new(first.span(), message));
        let postfixes = rest
            .iter()
            .take_while(|token| "?*+".chars().any(|sign| is(token, sign)))
            .count();
        if depth + postfixes > NEST_LIMIT {
            return error(format!(
                "this nests deeper than the limit of {NEST_LIMIT} levels"
            ));
        }
        tokens = rest;
        let term = match (first, rest) {
            (TokenTree::Ident(word), [TokenTree::Group(inside), rest @ ..]) if word == "list" => {
                tokens = rest;
                list(&flatten(inside.stream()), word.span(), depth + 1)?
            }
            (TokenTree::Ident(word), _) => Term::Name(Name::Word(word.clone())),
            (TokenTree::Group(inside), _) if inside.delimiter() == Delimiter::Parenthesis => {
                group(&flatten(inside.stream()), inside.span(), depth + 1)?
            }
            (TokenTree::Literal(literal), _) => match Text::of(&syn::Lit::new(literal.clone())) {
                Some(text) if !text.bytes.is_empty() => Term::Name(Name::Quoted(text)),
                Some(_) => {
                    return error(
                        "a token cannot be empty; an empty rule is written `Name -> `".into(),
                    );
                }
                None => return error(format!("put this in quotes: \"{literal}\"")),
            },
            (sign, _) => match terms.pop() {
                Some(item) if is(sign, '?') => Term::Optional(Box::new(item)),
                Some(item) if is(sign, '*') || is(sign, '+') => Term::List {
                    item: Box::new(item),
                    separator: None,
                    nonempty: is(sign, '+'),
                    trailing: false,
                },
                _ => {
                    return error(
                        "expected a name, a text in quotes, a group in parentheses or `list(…)`"
                            .into(),
                    );
                }
            },
        };
        terms.push(term);
    }
    Ok(terms)
}

fn list(tokens: &[TokenTree], span: Span, depth: usize) -> syn::Result<Term> {
    let parts: Vec<_> = tokens
        .split(|token| is(token, ','))
        .filter(|part| !part.is_empty())
        .collect();
    let [item, separator, flags @ ..] = parts.as_slice() else {
        return Err(syn::Error::new(
            span,
            r#"`list` takes an item and a separator: `list(Expr, ",")`"#,
        ));
    };
    let term = |tokens: &[TokenTree]| match group(tokens, tokens[0].span(), depth)? {
        Term::Group(alternatives, _) if alternatives.len() == 1 && alternatives[0].len() == 1 => {
            Ok(Box::new(alternatives[0][0].clone()))
        }
        group => syn::Result::Ok(Box::new(group)),
    };
    let (mut nonempty, mut trailing) = (false, false);
    for flag in flags {
        match flag {
            [TokenTree::Ident(word)] if word == "nonempty" => nonempty = true,
            [TokenTree::Ident(word)] if word == "trailing" => trailing = true,
            _ => {
                return Err(syn::Error::new(
                    flag[0].span(),
                    "the options of a list are `nonempty` and `trailing`",
                ));
            }
        }
    }
    Ok(Term::List {
        item: term(item)?,
        separator: Some(term(separator)?),
        nonempty,
        trailing,
    })
}
