//! The bodies of `nested` and `fenced` tokens.

use automata_codegen_common::budget::report_exceeded;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_regular::pattern::{Case, Part, Pattern, SplitError};
use automata_core_regular::regular::Dfa;
use automata_core_regular::vectors::CollectVec;

use super::closer::Surroundings;
use crate::spec::{self, LexerRule, Text};

/// The runtime has room for this many pieces of a closing text.
const MOST_PIECES: usize = 8;

/// The part of a token after its opener. No DFA can match it, so the runtime reads it.
#[derive(Clone, Debug)]
pub enum Body {
    /// The token ends at the closer that balances its opener.
    Nested {
        /// The text that opens a level.
        open: Vec<u8>,
        /// The text that closes a level.
        close: Vec<u8>,
    },
    /// The token ends at the first closer, whose text depends on the opener.
    Fenced {
        /// The parts that the opener is cut into, to find what its groups matched.
        parts: Vec<Dfa>,
        /// The pieces that the closer is put together from.
        close: Vec<Piece>,
        /// The patterns around those pieces, if the closer has any.
        surroundings: Option<Box<Surroundings>>,
    },
}

/// A piece of the closer of a `fenced` token.
#[derive(Clone, Debug)]
pub enum Piece {
    /// A fixed text.
    Text(Vec<u8>),
    /// Whatever the part of the opener at this position matched.
    Part(usize),
}

/// A piece of a closer as it was written.
enum WrittenPiece {
    Text(Vec<u8>),
    Group(u32),
}

impl Body {
    pub(super) fn nested(
        rule: &LexerRule,
        close: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        if close.bytes.is_empty() || close.bytes == rule.text.bytes {
            let message = "the closing text must be neither empty nor the same as the opening one";
            diagnostics.error(close.span, message).help(
                "for a token that does not nest, use a pattern with a lazy repetition, `(?s:.)*?`",
            );
            return None;
        }
        if rule.case != Case::Exact {
            diagnostics.error(rule.text.span, "a nested token cannot ignore case");
            return None;
        }
        Some(Self::Nested {
            open: rule.text.bytes.clone(),
            close: close.bytes.clone(),
        })
    }

    pub(super) fn fenced(
        spec: &spec::Lexer,
        rule: &LexerRule,
        opener: &Pattern,
        close: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let written = read_pieces(&close.bytes);
        Self::with_pieces(spec, rule, opener, close, written, None, diagnostics)
    }

    /// `closer` has the patterns of `close`, and the groups that stand between them.
    pub(super) fn pattern_fenced(
        spec: &spec::Lexer,
        rule: &LexerRule,
        opener: &Pattern,
        close: &Text,
        closer: (Surroundings, Vec<u32>),
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let (surroundings, groups) = closer;
        let written = groups.into_iter().map(WrittenPiece::Group).collect_vec();
        let surroundings = Some(Box::new(surroundings));
        Self::with_pieces(
            spec,
            rule,
            opener,
            close,
            written,
            surroundings,
            diagnostics,
        )
    }

    fn with_pieces(
        spec: &spec::Lexer,
        rule: &LexerRule,
        opener: &Pattern,
        close: &Text,
        written: Vec<WrittenPiece>,
        surroundings: Option<Box<Surroundings>>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        if (written.is_empty() && surroundings.is_none()) || written.len() > MOST_PIECES {
            let message = format!(
                "a closing text has from 1 to {MOST_PIECES} pieces: fixed texts and groups"
            );
            diagnostics.error(close.span, message);
            return None;
        }
        let groups: Vec<u32> = written.iter().filter_map(WrittenPiece::group).collect_vec();
        let parts = match opener.split(&groups, spec.common.budget) {
            Ok(parts) => parts,
            Err(error) => {
                report_split(error, spec, rule, close, diagnostics);
                return None;
            }
        };
        let pieces = written.into_iter().map(|piece| piece.resolve(&parts));
        Some(Self::Fenced {
            close: pieces.collect_vec(),
            parts: parts.into_iter().map(|part| part.language).collect_vec(),
            surroundings,
        })
    }
}

impl WrittenPiece {
    fn group(&self) -> Option<u32> {
        match self {
            Self::Text(_) => None,
            Self::Group(group) => Some(*group),
        }
    }

    fn resolve(self, parts: &[Part]) -> Piece {
        match self {
            Self::Text(text) => Piece::Text(text),
            Self::Group(group) => {
                let position = parts.iter().position(|part| part.group == Some(group));
                Piece::Part(position.expect("the opener was split at each group of the closer"))
            }
        }
    }
}

/// Reads a closing text. `$1` to `$9` are groups, and `$$` is a dollar, as is any other `$`.
fn read_pieces(mut text: &[u8]) -> Vec<WrittenPiece> {
    let mut pieces = Vec::new();
    loop {
        let length = match *text {
            [] => return pieces,
            [b'$', digit @ b'0'..=b'9', ..] => {
                pieces.push(WrittenPiece::Group(u32::from(digit - b'0')));
                text = &text[2..];
                continue;
            }
            // In `$$1$`, which SQL's dollar quoting needs, the second dollar begins a group.
            [b'$', b'$', b'0'..=b'9', ..] => 1,
            [b'$', b'$', ..] => 2,
            _ => 1,
        };
        match pieces.last_mut() {
            Some(WrittenPiece::Text(fixed)) => fixed.push(text[0]),
            _ => pieces.push(WrittenPiece::Text(vec![text[0]])),
        }
        text = &text[length..];
    }
}

fn report_split(
    error: SplitError,
    spec: &spec::Lexer,
    rule: &LexerRule,
    close: &Text,
    diagnostics: &mut Diagnostics,
) {
    let opener = rule.text.span;
    match error {
        SplitError::Exceeded(exceeded) => {
            report_exceeded(exceeded, opener, &spec.describe(rule), diagnostics);
        }
        SplitError::Missing(group) => {
            let message = format!("the opening pattern has no group {group}");
            diagnostics
                .error(close.span, message)
                .help("`$1` stands for what the first pair of parentheses matched");
        }
        SplitError::Buried(group) => {
            let message =
                format!("group {group} lies inside an alternation, a repetition or another group");
            diagnostics
                .error(opener, message)
                .help("write one `fenced` rule for each alternative");
        }
        _ => {
            let message = "it is not clear where a group of this pattern begins or ends";
            diagnostics.error(opener, message).help(
                "each part takes all that it can, \
                 so let no part match the text that the next begins with",
            );
        }
    }
}
