//! Reads the block after an alternative's terms.
//!
//! The block is never parsed, so it may hold any Rust. Only `span!(…)` and `text!(…)` are found in
//! it, at any depth, and each is replaced by a variable that the generated function takes.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::punctuation;
use automata_codegen_syntax::{
    Attribute, Group, Ident, Span, TokenStream, TokenTree, format_ident, quote_spanned,
};
use automata_core_grammars::vectors::PushAll;

use super::place::{Aspect, Excerpt, Part};
use super::syntax::{flatten, is_punct};
use crate::grammar::Term;

/// An action that is written as a block.
pub(crate) struct Block {
    /// The user's code in its braces, with variables in the place of `span!` and `text!`.
    pub(crate) body: Group,
    /// What those variables hold. [`Block::variable`] gives their names.
    pub(crate) excerpts: Vec<Excerpt>,
    /// The attributes such as `#[allow(…)]` that apply to it.
    pub(crate) lints: Vec<Attribute>,
    /// The calls of `span!` and `text!` that are left as they are, since they name no [`Part`].
    other_calls: Vec<(Aspect, Group)>,
}

impl Block {
    pub(super) fn read(body: &Group, lints: Vec<Attribute>) -> Self {
        let mut rewriter = Rewriter::default();
        Self {
            body: rewriter.group(body),
            excerpts: rewriter.excerpts,
            lints,
            other_calls: rewriter.other_calls,
        }
    }

    /// Reports a call such as `span!(a, b)`, whose arguments are nothing but some of the `terms`.
    /// It was meant for our macro, unless that name is among the module's `own_macros`.
    ///
    /// Says whether there is no such call.
    pub(super) fn check_calls(
        &self,
        terms: &[Term],
        own_macros: &[&str],
        diagnostics: &mut Diagnostics,
    ) -> bool {
        for (aspect, arguments) in &self.other_calls {
            let name = aspect.name();
            if own_macros.contains(&name) || !has_only_terms(arguments, terms) {
                continue;
            }
            let message = format!("`{name}!` takes nothing, a label, or a range of labels");
            diagnostics
                .error(arguments.span(), message)
                .note("a macro of your own needs a path or another name here")
                .help(format!(
                    "write `{name}!(a..b)` for the terms from `a:` to `b:`"
                ));
            return false;
        }
        true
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

/// Whether all the `arguments`, other than punctuation, are the labels or spellings of `terms`.
fn has_only_terms(arguments: &Group, terms: &[Term]) -> bool {
    let tokens = flatten(arguments.stream());
    let mut words = tokens.iter().filter(|it| punctuation(it).is_none());
    words.all(|word| {
        let word = word.to_string();
        let is_labelled = |term: &Term| term.label_name().is_some_and(|label| *label == word);
        terms
            .iter()
            .any(|term| is_labelled(term) || term.spelling() == word)
    })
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
    other_calls: Vec<(Aspect, Group)>,
}

impl Rewriter {
    fn group(&mut self, group: &Group) -> Group {
        let mut rewritten = Vec::new();
        for token in group.stream() {
            let TokenTree::Group(inner) = token else {
                rewritten.push(token);
                continue;
            };
            if let Some((aspect, name)) = called_macro(&rewritten) {
                if let Some(part) = Part::read(inner.stream()) {
                    rewritten.truncate(rewritten.len() - 2);
                    let excerpt = Excerpt { aspect, part };
                    rewritten.push_all(self.expression(excerpt, name, inner.span()));
                    continue;
                }
                // With other arguments than ours, it may be a macro of the user's.
                self.other_calls.push((aspect, inner.clone()));
            }
            rewritten.push(self.group(&inner).into());
        }
        let mut rewritten = Group::new(group.delimiter(), rewritten.into_iter().collect());
        rewritten.set_span(group.span());
        rewritten
    }

    /// The expression for one use of a macro, which has its `name` and its `arguments` there.
    ///
    /// It begins at the one and ends at the other, so that rustc's advice fits around the call.
    fn expression(&mut self, excerpt: Excerpt, name: Span, arguments: Span) -> TokenStream {
        let aspect = excerpt.aspect;
        let known = self.excerpts.iter().position(|it| *it == excerpt);
        let position = known.unwrap_or(self.excerpts.len());
        if known.is_none() {
            self.excerpts.push(excerpt);
        }
        let start = Span::call_site().located_at(name);
        let end = Span::call_site().located_at(arguments);
        let mut variable = Block::variable(position);
        variable.set_span(start);
        match aspect {
            // A `Span` is not `Copy`, and the block may ask for it twice or in a closure.
            Aspect::Span => quote_spanned!(end=> #variable.span()),
            Aspect::Text => {
                // The variable alone would be one token, with only one of the two places.
                let tuple = quote_spanned!(start=> (#variable,));
                quote_spanned!(end=> #tuple.0)
            }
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
    let mut aspects = Aspect::ALL.into_iter();
    let aspect = aspects.find(|aspect| name == aspect.name())?;
    Some((aspect, name.span()))
}
