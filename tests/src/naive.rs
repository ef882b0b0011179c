//! The rules of lexing, done the slow and obvious way with the regex crate.

use automata::LexError;
use regex::Regex;

use crate::compiled::Tokens;
use crate::random::{Matcher, Rule, RuleSet};

/// A lexer that tries every rule at every length.
pub struct Lexer<'a>(Vec<Compiled<'a>>);

struct Compiled<'a> {
    rule: &'a Rule,
    whole: Regex,
    followed_by: Option<Regex>,
    not_followed_by: Option<Regex>,
}

fn anchored(pattern: &str, end: &str) -> Regex {
    Regex::new(&format!(r"\A(?:{pattern}){end}")).unwrap()
}

impl<'a> Lexer<'a> {
    /// Compiles the patterns of `rules`.
    pub fn new(rules: &'a RuleSet) -> Self {
        let compile = |rule: &'a Rule| {
            let pattern = match &rule.matcher {
                Matcher::Token(text, "ignore_case") => format!("(?i:{})", regex::escape(text)),
                Matcher::Token(text, "ignore_ascii_case") if text.is_ascii() => {
                    format!("(?i-u:{})", regex::escape(text))
                }
                Matcher::Token(text, _) | Matcher::Nested(text, _) => regex::escape(text),
                Matcher::Regex(pattern) => pattern.clone(),
                Matcher::Fenced(open, _) => (*open).into(),
            };
            let [followed_by, not_followed_by] = [&rule.followed_by, &rule.not_followed_by]
                .map(|pattern| pattern.as_ref().map(|p| anchored(p, "")));
            Compiled {
                rule,
                whole: anchored(&pattern, r"\z"),
                followed_by,
                not_followed_by,
            }
        };
        Self(rules.0.iter().map(compile).collect())
    }

    /// The tokens of `text`.
    pub fn lex(&self, text: &str) -> Tokens {
        let (mut tokens, mut openers, mut start) = (Vec::new(), Vec::new(), 0);
        while let Some(first) = text[start..].chars().next() {
            let Some((index, opener_end)) = self.longest(text, start, !openers.is_empty()) else {
                tokens.push((Err(LexError::Unrecognized), start..start + first.len_utf8()));
                start += first.len_utf8();
                continue;
            };
            let Compiled { rule, whole, .. } = &self.0[index];
            let rest = &text[opener_end..];
            let body = match rule.matcher {
                Matcher::Nested(open, close) => nested_length(rest, open, close),
                Matcher::Fenced(_, close) => {
                    let close =
                        close.replace("$1", &whole.captures(&text[start..opener_end]).unwrap()[1]);
                    rest.find(&close).map(|at| at + close.len())
                }
                _ => Some(0),
            };
            let span = start..opener_end + body.unwrap_or(rest.len());
            start = span.end;
            if body.is_none() {
                tokens.push((Err(LexError::Unclosed), span));
            } else if rule.pop && openers.pop().is_none() {
                tokens.push((Err(LexError::Unopened), span));
            } else {
                openers.extend(rule.push.then(|| span.clone()));
                tokens.extend((!rule.skips).then_some((Ok(index), span)));
            }
        }
        tokens.extend(
            openers
                .pop()
                .map(|opener| (Err(LexError::Unclosed), opener)),
        );
        tokens
    }

    fn longest(&self, text: &str, start: usize, inner: bool) -> Option<(usize, usize)> {
        let at_line_start = start == 0 || text[..start].ends_with('\n');
        let applies = |Compiled {
                           rule,
                           whole,
                           followed_by,
                           not_followed_by,
                       }: &Compiled,
                       end: usize| {
            rule.inner == inner
                && (at_line_start || !rule.at_line_start)
                && whole.is_match(&text[start..end])
                && followed_by
                    .as_ref()
                    .is_none_or(|regex| regex.is_match(&text[end..]))
                && not_followed_by
                    .as_ref()
                    .is_none_or(|regex| !regex.is_match(&text[end..]))
        };
        (start + 1..=text.len())
            .rev()
            .filter(|&end| text.is_char_boundary(end))
            .find_map(|end| {
                let matching = self
                    .0
                    .iter()
                    .enumerate()
                    .filter(|(_, compiled)| applies(compiled, end));
                let best = matching.max_by_key(|(_, Compiled { rule, .. })| {
                    (rule.priority, matches!(rule.matcher, Matcher::Token(..)))
                });
                best.map(|(index, _)| (index, end))
            })
    }
}

fn nested_length(text: &str, open: &str, close: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        let fits = [(open, 1), (close, -1)]
            .into_iter()
            .filter(|(delimiter, _)| text[at..].starts_with(delimiter));
        match fits.max_by_key(|(delimiter, _)| delimiter.len()) {
            Some((delimiter, change)) => (depth, at) = (depth + change, at + delimiter.len()),
            None => at += text[at..].chars().next()?.len_utf8(),
        }
    }
    Some(at)
}
