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

/// Refuses `^` and `$` unless they are allowed, and Unicode word boundaries beside raw bytes.
///
/// Only the `Hir` knows what `^` means under the flag `m`, and only the `Ast` knows where it is.
fn check_assertions(ast: &Ast, hir: &Hir, options: Options) -> Result<(), PatternError> {
    let assertions = hir.properties().look_set();
    let is_anchor = |kind: &AssertionKind| {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        matches!(kind, StartLine | EndLine | StartText | EndText)
    };
    if assertions.contains_word_unicode() && !hir.properties().is_utf8() {
        let span = first_assertion(ast, |kind| !is_anchor(kind));
        return Err(PatternError::at(span, Problem::BoundaryBesideBytes));
    }
    if !options.anchors && assertions.contains_anchor_haystack() {
        let span = first_assertion(ast, |kind| match kind {
            AssertionKind::StartLine | AssertionKind::StartText => assertions.contains(Look::Start),
            AssertionKind::EndLine | AssertionKind::EndText => assertions.contains(Look::End),
            _ => false,
        });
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
