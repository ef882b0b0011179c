//! What each rule means to layout.

use automata_codegen_common::diagnostic::{Diagnostics, quoted};

use crate::spec::{self, Bracket, Layout, LexerRule, Matcher, VariantId};

/// What a match means to layout. The runtime has an enum with the same variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It makes its line count. Without layout, every match has this role.
    Content,
    /// It is an opening bracket.
    Open,
    /// It is a closing bracket.
    Close,
    /// It is a skip or a comment. A line with nothing else is blank.
    Gap,
}

impl Role {
    /// The role of a rule that yields a token.
    pub(super) fn of_token(rule: &LexerRule, layout: &Layout) -> Self {
        let mut brackets = layout.brackets.iter();
        let is_comment = |variant| layout.comments.contains(&variant);
        match brackets.position(|bracket| is_bracket(rule, bracket)) {
            Some(position) if position % 2 == 0 => Self::Open,
            Some(_) => Self::Close,
            None if rule.variant.is_some_and(is_comment) => Self::Gap,
            None => Self::Content,
        }
    }
}

/// Whether `variant` is one of the tokens that layout yields for a line break.
pub(super) fn is_line_break(variant: VariantId, layout: &Layout) -> bool {
    layout.newline == Some(variant) || layout.blank == Some(variant)
}

/// Reports each text in `brackets(…)` that no rule has.
pub(super) fn check_brackets(spec: &spec::Lexer, layout: &Layout, diagnostics: &mut Diagnostics) {
    for bracket in &layout.brackets {
        if let Bracket::Text(text) = bracket
            && !spec.rules.iter().any(|rule| is_bracket(rule, bracket))
        {
            let message = format!("no variant has `#[token({})]`", quoted(&text.bytes));
            diagnostics
                .error(text.span, message)
                .help("add one, or name the bracket's variant here");
        }
    }
}

fn is_bracket(rule: &LexerRule, bracket: &Bracket) -> bool {
    match bracket {
        Bracket::Text(text) => {
            matches!(rule.matcher, Matcher::Token) && rule.text.bytes == text.bytes
        }
        Bracket::Variant(variant) => rule.variant == Some(*variant),
    }
}
