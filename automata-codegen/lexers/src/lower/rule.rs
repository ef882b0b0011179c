//! One rule's automata and action.

use automata_core::lexer::{self, followed_by, not_followed_by};
use automata_core::pattern::{Pattern, SplitError};
use automata_core::regular::{Dfa, Label, intersection, minimize};
use syn::Fields;

use super::modes::Modes;
use super::patterns::{Patterns, within_budget};
use super::{Action, Body, Piece, Role};
use crate::spec::{self, Bracket, Layout, Matcher, Text};
use automata_codegen_common::diagnostic::Diagnostics;

/// The runtime has room for this many pieces of a closing text.
const MAX_PIECES: usize = 8;

pub(super) struct Lowering<'a> {
    pub(super) spec: &'a spec::Lexer<'a>,
    pub(super) patterns: Patterns,
    pub(super) modes: &'a Modes,
}

impl Lowering<'_> {
    /// The rule's outcome is left for the caller to set.
    pub(super) fn rule(
        &self,
        rule: &spec::Rule,
        diagnostics: &mut Diagnostics,
    ) -> Option<(lexer::Rule, Action)> {
        let is_literal = matches!(rule.matcher, Matcher::Token | Matcher::Nested { .. });
        let pattern = if is_literal {
            self.patterns
                .fixed(&rule.text, diagnostics)
                .map(|text| Pattern::literal(text, rule.case))
        } else {
            self.patterns
                .parse(&rule.text, rule.case, false, diagnostics)
        };
        let rest = self.rest(rule, diagnostics);
        let (pattern, rest) = (pattern?, rest?);
        let name = || self.spec.describe(rule);
        let language = within_budget(
            pattern.lexeme(self.spec.common.budget),
            rule.text.span,
            name,
            diagnostics,
        )?;
        if language.edges(Dfa::START).is_empty() || rest == Some(Dfa::empty()) {
            report_useless(&language, &name(), &rule.text, diagnostics);
            return None;
        }
        let body = match &rule.matcher {
            Matcher::Token | Matcher::Regex => None,
            Matcher::Nested { close } => Some(self.nested(rule, close, diagnostics)?),
            Matcher::Fenced { close } => Some(self.fenced(rule, &pattern, close, diagnostics)?),
        };
        let action = self.action(rule, &language, body);
        let mut lowered = lexer::Rule::new(language, Label::ACCEPT);
        (lowered.priority, lowered.is_literal) = (rule.priority, is_literal);
        (lowered.rest, lowered.at_line_start) = (rest, rule.at_line_start);
        Some((lowered, action))
    }

    /// What may follow a match, if that is limited. The outer `None` is a mistake.
    fn rest(&self, rule: &spec::Rule, diagnostics: &mut Diagnostics) -> Option<Option<Dfa>> {
        let (budget, errors) = (self.spec.common.budget, diagnostics.errors());
        let mut rest: Option<Dfa> = None;
        let wanted = rule.followed_by.iter().map(|text| (text, true));
        for (text, holds) in wanted.chain(rule.not_followed_by.iter().map(|text| (text, false))) {
            let Some(pattern) = self.patterns.parse(text, rule.case, true, diagnostics) else {
                continue;
            };
            if pattern.looks_behind() {
                diagnostics
                    .error(text.span, "`^` can never hold after a match")
                    .help("remove it");
            }
            let condition = if holds {
                followed_by(&pattern, budget)
            } else {
                not_followed_by(&pattern, budget)
            };
            let all = condition.and_then(|condition| match &rest {
                Some(so_far) => {
                    intersection(so_far, &condition, budget).map(|both| minimize(&both))
                }
                None => Ok(condition),
            });
            rest = within_budget(
                all,
                text.span,
                || format!("the look-ahead of {}", self.spec.describe(rule)),
                diagnostics,
            );
        }
        (rule.followed_by.len() + rule.not_followed_by.len() == 0
            || rest.is_some() && diagnostics.errors() == errors)
            .then_some(rest)
    }

    fn nested(
        &self,
        rule: &spec::Rule,
        close: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<Body> {
        let (open, closing) = (&rule.text.bytes, self.patterns.fixed(close, diagnostics)?);
        if closing.is_empty() || closing == open {
            diagnostics
                .error(close.span, "the closing text must be neither empty nor the same as the opening one")
                .help("for a token that does not nest, use a pattern with a lazy repetition, `(?s:.)*?`");
            return None;
        }
        require_exact_case(rule, "nested", diagnostics)?;
        Some(Body::Nested {
            open: open.clone(),
            close: closing.to_vec(),
        })
    }

    fn fenced(
        &self,
        rule: &spec::Rule,
        opener: &Pattern,
        close: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<Body> {
        let mut pieces = pieces(self.patterns.fixed(close, diagnostics)?);
        if pieces.is_empty() || pieces.len() > MAX_PIECES {
            diagnostics.error(
                close.span,
                format!("a closing text has from 1 to {MAX_PIECES} pieces: fixed texts and groups"),
            );
            return None;
        }
        let groups: Vec<_> = pieces
            .iter()
            .filter_map(|p| {
                if let Piece::Part(n) = p {
                    Some(*n as u32)
                } else {
                    None
                }
            })
            .collect();
        let parts = match opener.split(&groups, self.spec.common.budget) {
            Ok(parts) => parts,
            Err(SplitError::Exceeded(exceeded)) => {
                return within_budget(
                    Err(exceeded),
                    rule.text.span,
                    || self.spec.describe(rule),
                    diagnostics,
                );
            }
            Err(error) => {
                report_split(error, &rule.text, close, diagnostics);
                return None;
            }
        };
        for piece in &mut pieces {
            if let Piece::Part(number) = piece {
                *number = parts
                    .iter()
                    .position(|part| part.group == Some(*number as u32))
                    .expect("it was asked for");
            }
        }
        Some(Body::Fenced {
            parts: parts.into_iter().map(|part| part.language).collect(),
            close: pieces,
        })
    }

    fn action(&self, rule: &spec::Rule, language: &Dfa, body: Option<Body>) -> Action {
        let layout = self.spec.layout.as_ref();
        // A rule on layout's own token for line breaks says what they look like; layout decides which count.
        let is_break = |variant| {
            layout.is_some_and(|layout| [layout.newline, layout.blank].contains(&Some(variant)))
        };
        let variant = rule.variant.filter(|&variant| !is_break(variant));
        let calls_skip = rule.callback.as_ref().is_some_and(|callback| {
            matches!(
                callback.to_string().replace(' ', "").as_str(),
                "automata::skip" | "::automata::skip"
            )
        });
        let skips = variant.is_none() || calls_skip;
        let transition = self.modes.transition(rule);
        let may_break = || {
            language
                .states()
                .any(|state| language.step(state, b'\n'.into()).is_some())
        };
        Action {
            variant,
            holds_value: variant
                .is_some_and(|index| !matches!(self.spec.variants[index].fields, Fields::Unit)),
            callback: rule.callback.clone(),
            is_silent: skips
                && (calls_skip || rule.callback.is_none())
                && body.is_none()
                && transition.is_none()
                && !(layout.is_some() && may_break()),
            body,
            transition,
            role: layout.map_or(Role::Content, |layout| {
                if skips { Role::Gap } else { role(rule, layout) }
            }),
        }
    }
}

fn role(rule: &spec::Rule, layout: &Layout) -> Role {
    match layout
        .brackets
        .iter()
        .position(|bracket| is_bracket(rule, bracket))
    {
        Some(index) if index % 2 == 0 => Role::Open,
        Some(_) => Role::Close,
        None if rule
            .variant
            .is_some_and(|variant| layout.comments.contains(&variant)) =>
        {
            Role::Gap
        }
        None => Role::Content,
    }
}

pub(super) fn is_bracket(rule: &spec::Rule, bracket: &Bracket) -> bool {
    match bracket {
        Bracket::Text(text) => {
            matches!(rule.matcher, Matcher::Token) && rule.text.bytes == text.bytes
        }
        Bracket::Variant(variant) => rule.variant == Some(*variant),
    }
}

/// Reads a closing text: `$1` to `$9` are groups, and `$$` is a dollar, as is any other `$`.
fn pieces(mut text: &[u8]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    loop {
        let (byte, rest) = match text {
            [] => return pieces,
            [b'$', digit @ b'0'..=b'9', rest @ ..] => {
                pieces.push(Piece::Part(usize::from(digit - b'0')));
                text = rest;
                continue;
            }
            // In `$$1$`, as SQL's dollar quoting needs it, the second dollar begins a group.
            [b'$', rest @ ..] if matches!(rest, [b'$', b'0'..=b'9', ..]) => (b'$', rest),
            [b'$', b'$', rest @ ..] => (b'$', rest),
            [byte, rest @ ..] => (*byte, rest),
        };
        match pieces.last_mut() {
            Some(Piece::Text(fixed)) => fixed.push(byte),
            _ => pieces.push(Piece::Text(vec![byte])),
        }
        text = rest;
    }
}

fn require_exact_case(rule: &spec::Rule, kind: &str, diagnostics: &mut Diagnostics) -> Option<()> {
    if rule.case != automata_core::pattern::Case::Exact {
        diagnostics.error(rule.text.span, format!("a {kind} token cannot ignore case"));
        return None;
    }
    Some(())
}

fn report_useless(language: &Dfa, name: &str, text: &Text, diagnostics: &mut Diagnostics) {
    if language.label(Dfa::START).is_some() && language.edges(Dfa::START).is_empty() {
        let error = diagnostics.error(
            text.span,
            format!("{name} matches only the empty text, which is never a token"),
        );
        if text.bytes.ends_with(b"?") {
            error.help("a lazy repetition stops as soon as it can, so something must follow it");
        }
    } else {
        diagnostics.error(text.span, format!("{name} matches no text at all"));
    }
}

fn report_split(error: SplitError, opener: &Text, close: &Text, diagnostics: &mut Diagnostics) {
    match error {
        SplitError::Missing(group) => diagnostics
            .error(close.span, format!("the opening pattern has no group {group}"))
            .help("`$1` stands for what the first pair of parentheses matched"),
        SplitError::Buried(group) => diagnostics
            .error(
                opener.span,
                format!("group {group} lies inside an alternation, a repetition or another group"),
            )
            .help("write one `fenced` rule for each alternative"),
        _ => diagnostics
            .error(opener.span, "it is not clear where a group of this pattern begins or ends")
            .help("each part takes all that it can, so let no part match the text that the next begins with"),
    };
}
