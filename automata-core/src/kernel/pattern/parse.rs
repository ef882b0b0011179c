//! Reads a pattern with regex-syntax, and refuses what our automata cannot express.
//!
//! regex-syntax has two trees. The `Ast` is the pattern as it was written, with spans. The `Hir` is
//! simplified: its flags are applied, and its classes are sets of characters.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{AssertionKind, Ast, Span};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, Look};

use super::ascii_case;
use super::error::{PatternError, Problem};
use super::options::{Case, NEST_LIMIT, Options};

/// Parses `text` into the tree of what was written.
pub(super) fn syntax_tree(text: &str) -> Result<Ast, PatternError> {
    let mut parser = ParserBuilder::new().nest_limit(NEST_LIMIT).build();
    parser.parse(text).map_err(PatternError::from_parser)
}

/// Applies `options` to the tree of `text`, and simplifies it.
pub(super) fn translate(mut ast: Ast, text: &str, options: Options) -> Result<Hir, PatternError> {
    if options.case == Case::IgnoreAscii {
        ascii_case::fold(&mut ast, text);
    }
    let hir = TranslatorBuilder::new()
        .utf8(!options.bytes)
        .unicode(options.unicode)
        .case_insensitive(options.case == Case::Ignore)
        .build()
        .translate(text, &ast)
        .map_err(PatternError::from_translator)?;
    check_assertions(&ast, &hir, options)?;
    Ok(hir)
}

/// Refuses all assertions but the start and the end of the text, and those too unless allowed.
///
/// Only the `Hir` knows what `^` means under the flag `m`, and only the `Ast` knows where it is.
fn check_assertions(ast: &Ast, hir: &Hir, options: Options) -> Result<(), PatternError> {
    let assertions = hir.properties().look_set();
    let unsupported = assertions.remove(Look::Start).remove(Look::End);
    if !unsupported.is_empty() {
        // Beside a word boundary, a `^` may be an innocent one.
        let blame_line_anchors = !unsupported.contains_word();
        let span = first_assertion(ast, |kind| match kind {
            AssertionKind::StartText | AssertionKind::EndText => false,
            AssertionKind::StartLine | AssertionKind::EndLine => blame_line_anchors,
            _ => true,
        });
        return Err(PatternError::at(span, Problem::LookAround));
    }
    if !options.anchors && !assertions.is_empty() {
        let span = first_assertion(ast, |_| true);
        return Err(PatternError::at(span, Problem::Anchor));
    }
    Ok(())
}

/// The span of the first assertion that is `wanted`, or of the whole pattern if there is none.
fn first_assertion(root: &Ast, wanted: impl Fn(&AssertionKind) -> bool) -> &Span {
    let mut pending = vec![root];
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Assertion(assertion) if wanted(&assertion.kind) => return &assertion.span,
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Alternation(alternation) => pending.extend(alternation.asts.iter().rev()),
            Ast::Concat(concat) => pending.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    root.span()
}
