//! Lua 5.4, to a syntax tree.

mod syntax;
mod tree;

pub use syntax::grammar::{Error, Token};
pub use tree::*;

/// Parses a file. As in `lua`, a byte-order mark and a first line that begins with `#` are passed over.
///
/// # Errors
/// The first lexical or syntax error.
pub fn parse(file: &[u8]) -> Result<Block<'_>, Error<'_>> {
    let mut code = file.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(file);
    if code.starts_with(b"#") {
        code = &code[code
            .iter()
            .position(|&byte| byte == b'\n')
            .unwrap_or(code.len())..];
    }
    let mut lexer = Token::lexer(file);
    lexer.bump(file.len() - code.len());
    syntax::grammar::parse_tokens(lexer.spanned())
}
