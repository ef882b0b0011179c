//! Reads the signs that other books use in regular expressions.
//!
//! In a plain expression, every character that is no operator is a symbol. So `.`, `/` and `{` are
//! taken for operators only if something shows that they are not symbols: the declared alphabet
//! lacks them, or `ε` stands beside them. Otherwise they stay symbols, with a warning.

mod foreign;
mod signs;
mod tokens;

use automata_core::expression::{Regex, SyntaxError};

use crate::syntax::{Choices, InputSymbols};

/// Parses `text`, which begins at `line`. The offset of an error is one in `text`.
pub(crate) fn parse_expression(
    text: &str,
    line: usize,
    declared: &InputSymbols,
    choices: &mut Choices,
) -> Result<Regex, SyntaxError> {
    if choices.is_literal() {
        return text.parse();
    }
    let mut rewriter = signs::Rewriter {
        tokens: tokens::split(text),
        declared,
        line,
        choices,
    };
    rewriter.rewrite();
    if !declared.is_declared && !rewriter.is_exact() {
        foreign::doubt(text, line, rewriter.choices);
    }

    let (plain, origins) = tokens::join(&rewriter.tokens);
    if plain == text.trim_end() {
        return text.parse();
    }
    plain.parse().map_err(|mut error: SyntaxError| {
        let index = origins.partition_point(|&(start, _)| start <= error.offset);
        error.offset = match index.checked_sub(1) {
            Some(index) if error.offset < plain.len() => origins[index].1,
            _ => text.trim_end().len(),
        };
        error
    })
}
