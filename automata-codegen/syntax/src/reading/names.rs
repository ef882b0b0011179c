//! Identifiers and lifetimes.

use std::fmt;

use super::cursor::{Cursor, Parse};
use super::error::{Error, Result};
use crate::{Ident, Punct, Spacing, Span, ToTokens, TokenStream};

/// Whether `word` cannot be an identifier in the editions from 2018 on.
pub fn is_keyword(word: &str) -> bool {
    const KEYWORDS: [&str; 52] = [
        "_", "Self", "abstract", "as", "async", "await", "become", "box", "break", "const",
        "continue", "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for",
        "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override",
        "priv", "pub", "ref", "return", "self", "static", "struct", "super", "trait", "true",
        "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
    ];
    KEYWORDS.contains(&word)
}

/// The text of `name` without any `r#`.
pub fn unraw(name: &Ident) -> String {
    let text = name.to_string();
    match text.as_bytes() {
        [b'r', b'#', ..] => text[2..].to_owned(),
        _ => text,
    }
}

impl Parse for Ident {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let word = input.expect_word()?;
        if is_keyword(&word.to_string()) {
            let message = format!("expected a name, found the keyword `{word}`");
            return Err(Error::new(word.span(), message));
        }
        Ok(word)
    }
}

/// A lifetime, or the label of a block.
#[derive(Clone)]
pub struct Lifetime {
    /// Its name, without the apostrophe.
    pub ident: Ident,
    apostrophe: Span,
}

impl Lifetime {
    /// The lifetime that is written as `text`, such as `'a`.
    pub fn new(text: &str, span: Span) -> Self {
        Self {
            ident: Ident::new(&text[1..], span),
            apostrophe: span,
        }
    }
}

impl Parse for Lifetime {
    fn parse(input: &mut Cursor) -> Result<Self> {
        Ok(Self {
            apostrophe: input.expect("'")?,
            ident: input.expect_word()?,
        })
    }
}

impl ToTokens for Lifetime {
    fn to_tokens(&self, out: &mut TokenStream) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.apostrophe);
        apostrophe.to_tokens(out);
        self.ident.to_tokens(out);
    }
}

impl fmt::Display for Lifetime {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "'{}", self.ident)
    }
}
