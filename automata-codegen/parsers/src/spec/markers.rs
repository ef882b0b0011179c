//! The items by which [`crate::gather`] hands over what it has found outside a module.
//!
//! | marker | content |
//! |---|---|
//! | `shared` | the description of a shared enum |
//! | `captured` | items of an included file that have come through a chain of macros |
//! | `in_place` | items that are in the output already, and whose names are therefore taken |
//! | `missing` | the message and the help for a part that could not be found |
//! | `note` | a note for the errors that point at the same place as it does |

use automata_codegen_common::emit::chain;
use automata_codegen_common::spec::is_word;
use automata_codegen_syntax::{
    self as syntax, Group, Ident, Lit, Literal, Punct, Spacing, Span, TokenStream, TokenTree, quote,
};

use super::syntax::is_punct;

/// The attribute of a module whose braces are in the output already, so that only its items are
/// still to be written.
pub(crate) const OPENED: &str = "automaton_opened";

/// What stands for `$` while tokens lie in the body of a `macro_rules!` macro.
const DOLLAR: &str = "__automaton_dollar";

/// A marker that has been read.
pub(super) enum Marker {
    Shared(TokenStream),
    Captured(TokenStream),
    InPlace(TokenStream),
    Missing(Remark, Remark),
    Note(Remark),
}

/// A line of a message, and the place that it is about.
pub(crate) struct Remark {
    pub(crate) text: String,
    pub(crate) span: Span,
}

impl Marker {
    /// Reads an item that is a marker. Captured names will be resolved as one at `site` would be.
    pub(super) fn read(item: &[TokenTree], site: Span) -> Option<Self> {
        let [name, _, TokenTree::Group(body)] = item else {
            return None;
        };
        if !is_word(name, "__automaton") {
            return None;
        }
        let mut tokens = body.stream().into_iter();
        Some(match tokens.next()?.to_string().as_str() {
            "shared" => Self::Shared(tokens.collect()),
            "captured" => Self::Captured(map_tokens(tokens.collect(), &|it| release(it, site))),
            "in_place" => Self::InPlace(tokens.collect()),
            "missing" => {
                Self::Missing(Remark::read(tokens.next()?)?, Remark::read(tokens.next()?)?)
            }
            "note" => Self::Note(Remark::read(tokens.next()?)?),
            _ => return None,
        })
    }
}

impl Remark {
    fn read(token: TokenTree) -> Option<Self> {
        let literal: Lit = syntax::parse(token.into()).ok()?;
        Some(Self {
            span: literal.span,
            text: literal.into_string()?,
        })
    }
}

fn remark(text: &str, span: Span) -> Literal {
    let mut literal = Literal::string(text);
    literal.set_span(span);
    literal
}

/// The marker for a part of a parser that cannot be found. It becomes the parser's only error.
pub fn missing(span: Span, message: &str, help: &str) -> TokenStream {
    let message = remark(message, span);
    chain::marker("missing", quote!(#message #help))
}

/// The message and the help for an enum that `tokens = …` names, but that lacks `shared`.
pub fn not_shared(name: &str) -> (String, &'static str) {
    let message = format!("`{name}` is not shared, so this parser cannot see its variants");
    let help = "check the path, and add `shared` to the enum's `#[automaton(…)]` \
                or describe it in a `tokens!` block";
    (message, help)
}

pub(crate) fn note(span: Span, text: &str) -> TokenStream {
    let text = remark(text, span);
    chain::marker("note", quote!(#text))
}

pub(crate) fn in_place(items: TokenStream) -> TokenStream {
    chain::marker("in_place", items)
}

pub(crate) fn captured(items: TokenStream) -> TokenStream {
    let escape = |token: TokenTree| {
        if is_punct(&token, '$') {
            Ident::new(DOLLAR, token.span()).into()
        } else {
            token
        }
    };
    chain::marker("captured", map_tokens(items, &escape))
}

/// Undoes what lying in a macro has done to a token, which includes making its name hygienic.
fn release(mut token: TokenTree, site: Span) -> TokenTree {
    let span = token.span().resolved_at(site);
    if is_word(&token, DOLLAR) {
        token = Punct::new('$', Spacing::Alone).into();
    }
    token.set_span(span);
    token
}

/// Applies `change` to every token. A group gets it after its content has.
pub(crate) fn map_tokens(
    tokens: TokenStream,
    change: &dyn Fn(TokenTree) -> TokenTree,
) -> TokenStream {
    let map = |token| match token {
        TokenTree::Group(group) => {
            let mut inner = Group::new(group.delimiter(), map_tokens(group.stream(), change));
            inner.set_span(group.span());
            change(inner.into())
        }
        other => change(other),
    };
    tokens.into_iter().map(map).collect()
}
