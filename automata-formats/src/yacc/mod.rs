//! Reads yacc and Bison grammars.
//!
//! The reader takes what bears on the LR tables, and reads it as Bison 3.8 does. Code is skipped, a
//! mid-rule action becomes an empty nonterminal, and useless rules are dropped. Many mistakes that
//! Bison refuses are only warnings here, so that the rest of the file can still be checked.
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::lr::Method;
//!
//! let file = automata_formats::yacc::read("%left '+'\n%%\nsum: sum '+' sum | 'n';")?;
//! let tables = file.tables(Method::Lalr, Budget::default())?;
//! assert_eq!(file.state_count(&tables), 6);
//! assert_eq!(tables.conflict_counts(), (0, 0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod characters;
mod code;
mod declarations;
mod extras;
mod file;
mod resolve;
mod rules;
mod scanner;
mod symbols;
mod syntax;

#[doc(hidden)]
pub use extras::Extras;
pub use file::File;
#[doc(hidden)]
pub use scanner::Comment;

use crate::error::Error;
use code::Apostrophes;

/// Reads a grammar.
///
/// # Errors
/// If it is malformed, uses a symbol that it never defines, or has a start symbol that derives no
/// word.
pub fn read(text: &str) -> Result<File, Error> {
    // The actions are taken for C first, as Bison takes them. If that makes no sense of the file,
    // they may be in a language that has other uses for an apostrophe.
    match scanner::scan(text, Apostrophes::AlwaysQuote) {
        Ok(scanned) => read_tokens(scanned).or_else(|error| read_leniently(text).or(Err(error))),
        Err(_) => read_leniently(text),
    }
}

fn read_leniently(text: &str) -> Result<File, Error> {
    read_tokens(scanner::scan(text, Apostrophes::MayStandAlone)?)
}

fn read_tokens(scanned: scanner::Scanned) -> Result<File, Error> {
    let mut syntax = syntax::Syntax {
        warnings: scanned.warnings.clone(),
        ..syntax::Syntax::default()
    };
    let tokens = &scanned.tokens;
    let Some(section) = tokens
        .iter()
        .position(|token| token.kind == scanner::Kind::Section)
    else {
        let line = tokens.last().map_or(1, |token| token.line);
        let message = "there is no `%%` before the rules, so this is no yacc grammar";
        return Err(Error::new(line, message));
    };
    declarations::read_section(&mut syntax, &tokens[..section]);
    rules::read_section(&mut syntax, &tokens[section + 1..])?;
    if syntax.rules.is_empty() {
        return Err(Error::new(
            tokens[section].line,
            "there are no rules after `%%`",
        ));
    }
    resolve::file(&syntax, extras::Extras::of(&scanned, section))
}
