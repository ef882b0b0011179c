//! Reads the block after an alternative's terms.
//!
//! The block is never parsed, so it may hold any Rust. Only `span!(…)` and `text!(…)` are found in
//! it, at any depth, and each is replaced by a variable that the generated function takes.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote_spanned};
use syn::Attribute;

use super::place::{Aspect, Excerpt, Part};
use super::syntax::is_punct;

/// An action that is written as a block.
pub(crate) struct Block {
    /// The user's code in its braces, with variables in the place of `span!` and `text!`.
    pub(crate) body: Group,
    /// What those variables hold. [`Block::variable`] gives their names.
    pub(crate) excerpts: Vec<Excerpt>,
    /// The attributes such as `#[allow(…)]` that apply to it.
    pub(crate) lints: Vec<Attribute>,
}

impl Block {
    pub(super) fn read(body: &Group, lints: Vec<Attribute>) -> Self {
        let mut rewriter = Rewriter::default();
        Self {
            body: rewriter.group(body),
            excerpts: rewriter.excerpts,
            lints,
        }
    }

    /// The variable for the excerpt at this position.
    pub(crate) fn variable(position: usize) -> Ident {
        format_ident!("__excerpt_{position}")
    }

    /// Whether the code may use a variable of this name, be it in a format string.
    pub(crate) fn may_use(&self, name: &Ident) -> bool {
        may_use(self.body.stream(), name, &format!("{name}"))
    }
}

fn may_use(tokens: TokenStream, name: &Ident, text: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => may_use(group.stream(), name, text),
        TokenTree::Literal(literal) => {
            let literal = literal.to_string();
            literal.contains('{') && literal.contains(text)
        }
        TokenTree::Punct(_) => false,
    })
}

#[derive(Default)]
struct Rewriter {
    excerpts: Vec<Excerpt>,
}

impl Rewriter {
    fn group(&mut self, group: &Group) -> Group {
        let mut rewritten = Vec::new();
        for token in group.stream() {
            let TokenTree::Group(inner) = token else {
                rewritten.push(token);
                continue;
            };
            // With other arguments than ours, it is a macro of the user's that has the same name.
            if let Some((aspect, place)) = called_macro(&rewritten)
                && let Some(part) = Part::read(inner.stream())
            {
                rewritten.truncate(rewritten.len() - 2);
                rewritten.extend(self.expression(Excerpt { aspect, part }, place));
            } else {
                rewritten.push(self.group(&inner).into());
            }
        }
        let mut rewritten = Group::new(group.delimiter(), rewritten.into_iter().collect());
        rewritten.set_span(group.span());
        rewritten
    }

    /// The expression for one use of a macro, whose name is at `place`.
    fn expression(&mut self, excerpt: Excerpt, place: Span) -> TokenStream {
        let aspect = excerpt.aspect;
        let known = self.excerpts.iter().position(|it| *it == excerpt);
        let position = known.unwrap_or(self.excerpts.len());
        if known.is_none() {
            self.excerpts.push(excerpt);
        }
        let span = Span::call_site().located_at(place);
        let mut variable = Block::variable(position);
        variable.set_span(span);
        match aspect {
            // A `Span` is not `Copy`, and the block may ask for it twice or in a closure.
            Aspect::Span => quote_spanned!(span=> #variable.span()),
            Aspect::Text => quote_spanned!(span=> #variable),
        }
    }
}

/// Which of our macros these tokens end in, as far as its `!`, and the place of its name.
fn called_macro(tokens: &[TokenTree]) -> Option<(Aspect, Span)> {
    let [before @ .., TokenTree::Ident(name), bang] = tokens else {
        return None;
    };
    // With a path, as in `tracing::span!`, it is somebody else's.
    let has_path =
        matches!(before, [.., first, second] if is_punct(first, ':') && is_punct(second, ':'));
    if !is_punct(bang, '!') || has_path {
        return None;
    }
    let mut aspects = [Aspect::Span, Aspect::Text].into_iter();
    let aspect = aspects.find(|aspect| name == aspect.name())?;
    Some((aspect, name.span()))
}
