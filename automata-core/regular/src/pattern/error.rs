//! The ways in which a pattern can be wrong.

use std::fmt;
use std::ops::Range;

use regex_syntax::{ast, hir};

use super::options::NEST_LIMIT;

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
    /// It is malformed. The message is that of regex-syntax.
    Syntax(String),
    /// It nests deeper than [`NEST_LIMIT`].
    TooDeep,
    /// It can match bytes that are not UTF-8.
    NotUtf8,
    /// It has `^` or `$`, though the option `anchors` is off.
    Anchor,
    /// It has a look-ahead or a look-behind.
    LookAround,
    /// It has a Unicode word boundary, and can also match bytes that are not UTF-8.
    BoundaryBesideBytes,
}

impl PatternError {
    pub(super) fn at(span: &ast::Span, problem: Problem) -> Self {
        Self {
            problem,
            span: span.start.offset..span.end.offset,
        }
    }

    pub(super) fn from_parser(error: ast::Error) -> Self {
        let problem = match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => Problem::TooDeep,
            ast::ErrorKind::UnsupportedLookAround => Problem::LookAround,
            kind => Problem::Syntax(kind.to_string()),
        };
        Self::at(error.span(), problem)
    }

    pub(super) fn from_translator(error: hir::Error) -> Self {
        let problem = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => Problem::NotUtf8,
            kind => Problem::Syntax(kind.to_string()),
        };
        Self::at(error.span(), problem)
    }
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
            Problem::LookAround => f.write_str("look-around is not supported"),
            Problem::BoundaryBesideBytes => f.write_str(
                "a pattern that can match bytes that are not UTF-8 \
                 cannot have a Unicode word boundary",
            ),
        }
    }
}

impl std::error::Error for PatternError {}
