//! Text to regex-syntax's tree, refusing what our automata do not express.

use std::fmt;
use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{
    self, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, Look,
};

use super::ascii_case;

/// How deep groups, classes and repetitions may nest. The walks over a pattern recurse this far at most.
pub const NEST_LIMIT: u32 = 250;

/// How a pattern is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Which letters match each other.
    pub case: Case,
    /// Whether the flag `u` starts out set. Default: yes.
    pub unicode: bool,
    /// Whether the pattern may match bytes that are not UTF-8. Default: no.
    pub bytes: bool,
    /// Whether `^` and `$` are allowed. Default: yes.
    pub anchors: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            case: Case::Exact,
            unicode: true,
            bytes: false,
            anchors: true,
        }
    }
}

/// Which letters match each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Case {
    /// A letter matches only itself.
    #[default]
    Exact,
    /// Unicode's simple case folding, as under `(?i)`.
    Ignore,
    /// `a` to `z` match `A` to `Z`.
    IgnoreAscii,
}

/// Why a pattern was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternError {
    /// The cause.
    pub problem: Problem,
    /// The bytes of the pattern that are at fault.
    pub span: Range<usize>,
}

/// What can be wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// It is malformed, in the words of regex-syntax.
    Syntax(String),
    /// It nests deeper than [`NEST_LIMIT`].
    TooDeep,
    /// It can match bytes that are not UTF-8.
    NotUtf8,
    /// It has `^` or `$` where [`Options::anchors`] is off.
    Anchor,
    /// It has a word boundary, a line anchor, a look-ahead or a look-behind.
    LookAround,
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.problem {
            Problem::Syntax(message) => f.write_str(message),
            Problem::TooDeep => write!(
                f,
                "the pattern nests deeper than the limit of {NEST_LIMIT} levels"
            ),
            Problem::NotUtf8 => f.write_str("the pattern can match bytes that are not UTF-8"),
            Problem::Anchor => f.write_str("`^` and `$` are not supported here"),
            Problem::LookAround => {
                f.write_str("look-around, word boundaries and line anchors are not supported")
            }
        }
    }
}

impl std::error::Error for PatternError {}

fn error(problem: Problem, span: &ast::Span) -> PatternError {
    PatternError {
        problem,
        span: span.start.offset..span.end.offset,
    }
}

pub(super) fn parse(text: &str, options: Options) -> Result<Hir, PatternError> {
    let mut ast = ast::parse::ParserBuilder::new()
        .nest_limit(NEST_LIMIT)
        .build()
        .parse(text)
        .map_err(|e| {
            let problem = match e.kind() {
                ast::ErrorKind::NestLimitExceeded(_) => Problem::TooDeep,
                ast::ErrorKind::UnsupportedLookAround => Problem::LookAround,
                kind => Problem::Syntax(kind.to_string()),
            };
            error(problem, e.span())
        })?;
    if options.case == Case::IgnoreAscii {
        ascii_case::fold(&mut ast, text);
    }
    let mut translator = TranslatorBuilder::new();
    translator
        .utf8(!options.bytes)
        .unicode(options.unicode)
        .case_insensitive(options.case == Case::Ignore);
    let hir = translator.build().translate(text, &ast).map_err(|e| {
        let problem = match e.kind() {
            hir::ErrorKind::InvalidUtf8 => Problem::NotUtf8,
            kind => Problem::Syntax(kind.to_string()),
        };
        error(problem, e.span())
    })?;

    let looks = hir.properties().look_set();
    let unsupported = looks.remove(Look::Start).remove(Look::End);
    if !unsupported.is_empty() {
        let lines = !unsupported.contains_word();
        return Err(locate(&ast, Problem::LookAround, |kind| match kind {
            AssertionKind::StartText | AssertionKind::EndText => false,
            AssertionKind::StartLine | AssertionKind::EndLine => lines,
            _ => true,
        }));
    }
    if !options.anchors && !looks.is_empty() {
        return Err(locate(&ast, Problem::Anchor, |_| true));
    }
    Ok(hir)
}

/// Blames the first assertion that `guilty` picks.
fn locate(root: &Ast, problem: Problem, guilty: impl Fn(&AssertionKind) -> bool) -> PatternError {
    let mut pending = vec![root];
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Assertion(assertion) if guilty(&assertion.kind) => {
                return error(problem, &assertion.span);
            }
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Alternation(alternation) => pending.extend(alternation.asts.iter().rev()),
            Ast::Concat(concat) => pending.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    error(problem, root.span())
}

pub(super) fn literal(text: &[u8], case: Case) -> Hir {
    let mut parts = Vec::new();
    match case {
        Case::Exact => return Hir::literal(text),
        Case::IgnoreAscii => {
            for &byte in text {
                let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
                class.case_fold_simple();
                parts.push(Hir::class(Class::Bytes(class)));
            }
        }
        Case::Ignore => {
            for chunk in text.utf8_chunks() {
                for letter in chunk.valid().chars() {
                    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
                    class.case_fold_simple();
                    parts.push(Hir::class(Class::Unicode(class)));
                }
                parts.push(Hir::literal(chunk.invalid()));
            }
        }
    }
    Hir::concat(parts)
}
