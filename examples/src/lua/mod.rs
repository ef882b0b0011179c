//! A parser for Lua 5.4.
//!
//! [`parse`] runs the grammar's actions, which build an abstract syntax tree. [`tree()`] makes a
//! lossless tree from the same rules. It keeps comments, repairs mistakes and follows edits:
//!
//! ```
//! use automata_examples::lua::{ast, tree};
//!
//! let tree = tree(b"local function twice(x) return 2 * x end -- doubles");
//! let file = ast::File::cast(tree.root()).unwrap();
//! let Some(ast::Statement::LocalFunction(function)) = file.statements().next() else { panic!() };
//! assert_eq!(function.name().unwrap().text(), b"twice");
//! ```

mod syntax;
mod tree;

pub use self::tree::*;
pub use syntax::grammar::{Error, Kind, Token, ast, tree};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Parses a file.
///
/// Like the `lua` program, it passes over a byte-order mark and a first line that begins with `#`.
///
/// # Errors
/// The first lexical or syntax error.
pub fn parse(file: &[u8]) -> Result<Block<'_>, Error<'_>> {
    // The lexer is moved on, and not given a shorter slice, so that spans count from the start.
    let mut lexer = Token::lexer(file);
    lexer.bump(preamble_length(file));
    syntax::grammar::parse_block_tokens(lexer.spanned())
}

/// How many bytes come before the code.
fn preamble_length(file: &[u8]) -> usize {
    let code = file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file);
    let mut length = file.len() - code.len();
    if code.starts_with(b"#") {
        length += code.iter().take_while(|&&byte| byte != b'\n').count();
    }
    length
}
