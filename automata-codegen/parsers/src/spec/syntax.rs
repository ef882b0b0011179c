//! Small questions about Rust's tokens and types.

use automata_codegen_common::spec::punctuation;
use automata_codegen_syntax::{Attribute, Delimiter, Span, TokenStream, TokenTree, Type, TypeKind};
use automata_core_grammars::vectors::{CollectVec, PushAll};

/// Whether `token` is this punctuation mark.
pub(crate) fn is_punct(token: &TokenTree, mark: char) -> bool {
    punctuation(token) == Some(mark)
}

/// Whether `token` is a group in these brackets.
pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// Whether the tokens begin with `->`.
pub(super) fn is_arrow(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [dash, tip, ..] if is_punct(dash, '-') && is_punct(tip, '>'))
}

/// Follows the angle brackets in a run of tokens. Unlike other brackets, they make no groups.
#[derive(Default)]
pub(super) struct Angles {
    open: usize,
    is_after_dash: bool,
}

impl Angles {
    /// Takes note of the next token.
    pub(super) fn pass(&mut self, token: &TokenTree) {
        let mark = punctuation(token);
        match mark {
            Some('<') => self.open += 1,
            Some('>') if !self.is_after_dash => self.open = self.open.saturating_sub(1),
            _ => {}
        }
        self.is_after_dash = mark == Some('-');
    }

    pub(super) fn are_closed(&self) -> bool {
        self.open == 0
    }
}

/// The position of the `>` that closes the `<` which `tokens` begin with.
pub(super) fn closing_angle(tokens: &[TokenTree]) -> Option<usize> {
    let mut angles = Angles::default();
    tokens.iter().position(|token| {
        angles.pass(token);
        angles.are_closed()
    })
}

/// The parts between each `mark` that is outside all angle brackets. There is at least one.
pub(super) fn split_outside_angles(tokens: &[TokenTree], mark: char) -> Vec<&[TokenTree]> {
    let mut angles = Angles::default();
    let parts = tokens.split(|token| {
        angles.pass(token);
        angles.are_closed() && is_punct(token, mark)
    });
    parts.collect_vec()
}

/// The tokens without the invisible brackets that `macro_rules!` puts around its fragments.
pub(super) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.push_all(flatten(group.stream()));
            }
            other => flat.push(other),
        }
    }
    flat
}

/// The place of an attribute's name.
pub(super) fn name_span(attribute: &Attribute) -> Span {
    attribute.path().last().ident.span()
}

/// Whether the type is written as `()`.
///
/// A `()` that a macro passes in as `$t:ty` does not count. It is a value like any other, so that
/// the macro's functions take the same arguments whatever the type is.
pub(crate) fn is_unit(ty: &Type) -> bool {
    matches!(&ty.kind, TypeKind::Tuple(parts) if parts.is_empty())
}
