//! Lists the rules of lalrpop's own lexer: those of the `match` block, and those that it implies.

use std::collections::HashSet;

use super::instances::Instances;
use super::priorities::{Ranking, Standing};
use super::syntax::{Grammar, MatchKind, Terminal};
use crate::import::module::{Comments, Remark};

pub(super) struct LexerRule {
    pub(super) line: usize,
    pub(super) comments: Comments,
    pub(super) pattern: Terminal,
    /// The terminal that it gives. A skip gives none.
    pub(super) terminal: Option<Terminal>,
    /// Its part of the `match` block, counted from 1. The default skip is above them all.
    level: usize,
    pub(super) standing: Standing,
}

impl LexerRule {
    fn new(line: usize, pattern: &Terminal, terminal: Option<&Terminal>, level: usize) -> Self {
        Self {
            line,
            comments: Comments::default(),
            pattern: pattern.clone(),
            terminal: terminal.cloned(),
            level,
            standing: Standing::default(),
        }
    }
}

/// The lexer's rules, by level. There are none if the grammar has an external lexer.
pub(super) fn of(
    grammar: &Grammar,
    instances: &Instances<'_>,
    warnings: &mut Vec<Remark>,
) -> Result<Vec<LexerRule>, Remark> {
    let conversions = grammar.external.conversions.iter();
    let mut declared: HashSet<_> = conversions.map(|it| &it.terminal).collect();
    let mut rules = Vec::new();
    // The level of `_`, which stands for each terminal that is not declared.
    let mut others = None;
    if grammar.has_own_lexer() && grammar.match_levels.is_empty() {
        others = Some(1);
    }
    for (level, entries) in (1..).zip(&grammar.match_levels) {
        for entry in entries {
            let (pattern, terminal) = match &entry.kind {
                MatchKind::Token { pattern, name } => (pattern, Some(name)),
                MatchKind::Skip(pattern) => (pattern, None),
                MatchKind::Others => {
                    others = Some(level);
                    continue;
                }
            };
            declared.extend(terminal);
            rules.push(LexerRule {
                comments: entry.comments.clone(),
                ..LexerRule::new(entry.line, pattern, terminal, level)
            });
        }
    }
    for (line, terminal) in instances.matched_terminals() {
        if declared.contains(terminal) {
            continue;
        }
        let Some(level) = others else {
            let block = if grammar.has_own_lexer() {
                "match"
            } else {
                "extern"
            };
            let message = format!("the terminal {terminal} is not in the `{block}` block");
            return Err(Remark::new(line, message));
        };
        rules.push(LexerRule::new(line, terminal, Some(terminal), level));
    }
    if grammar.has_own_lexer() && rules.iter().all(|rule| rule.terminal.is_some()) {
        let spaces = Terminal::Regex(r"\s+".to_owned());
        rules.push(LexerRule::new(grammar.line, &spaces, None, 0));
    }
    rules.sort_by_key(|rule| rule.level);
    rank(&mut rules, warnings)?;
    Ok(rules)
}

fn rank(rules: &mut [LexerRule], warnings: &mut Vec<Remark>) -> Result<(), Remark> {
    let mut ranking = Ranking::default();
    for rule in rules {
        rule.standing = ranking.add(&rule.pattern, rule.level, rule.line)?;
        if rule.standing.never_wins {
            let message = "this pattern is left out, since it never wins: \
                           those of a higher priority match all that it does";
            warnings.push(Remark::new(rule.line, message));
        } else if rule.standing.matches_empty_text && rule.terminal.is_some() {
            let message = "this token can be empty in lalrpop, where nothing else matches; \
                           here a token is never empty";
            warnings.push(Remark::new(rule.line, message));
        }
    }
    Ok(())
}
