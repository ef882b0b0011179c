//! Reads a Rust file as rustc would, and parses it.

use std::path::Path;

use proc_macro2::{Ident, LexError, TokenStream};

use super::error::Error;
use super::{macro_definitions, nesting};

/// Reads the text of a source file, which must be UTF-8.
pub(super) fn read(path: &Path) -> Result<String, Error> {
    let name = path.display();
    let bytes =
        std::fs::read(path).map_err(|error| Error::new(format!("cannot read {name}: {error}")))?;
    String::from_utf8(bytes).map_err(|error| {
        let bytes = error.as_bytes();
        let valid = &bytes[..error.utf8_error().valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        let problem = match bytes {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => "is UTF-16",
            _ => "is not UTF-8",
        };
        let message = format!("{name}:{line}: the file {problem}; save it as UTF-8");
        Error::new(message)
    })
}

/// Drops a byte-order mark, and turns CRLF into LF. rustc does both, even inside literals.
pub(super) fn normalize(text: &str) -> String {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    text.replace("\r\n", "\n")
}

/// Parses a file, unless it nests so deeply that the stack might overflow.
pub(super) fn parse(text: &str) -> syn::Result<syn::File> {
    let tokens: TokenStream = text.parse().map_err(|error: LexError| {
        let message = "this is not Rust: look for a bracket or a quote that is not closed";
        syn::Error::new(error.span(), message)
    })?;
    nesting::check(&tokens)?;
    macro_definitions::check(tokens.clone())?;
    syn::parse2(tokens)
}

/// Parses a name that a caller has given. Returns `None` if it is a keyword, or no name at all.
pub(super) fn identifier(text: &str) -> Option<Ident> {
    // syn recurses into brackets before it sees that they are no name.
    if text.contains(['(', '[', '{']) {
        return None;
    }
    syn::parse_str(text).ok()
}
