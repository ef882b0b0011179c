//! Gives the rules of a lexer the priorities under which they win as they do in lalrpop.
//!
//! In both, the longest match wins, and on a tie exact text beats a regular expression. lalrpop's
//! `match` block adds levels. A rule needs a priority here only if a regular expression on a
//! higher level matches some of the same text, so most have none.

use automata_core::pattern::{Case, Options, Pattern};
use automata_core::regular::{Dfa, difference, intersection, shortest_word};
use automata_core::{Budget, Exceeded};

use super::syntax::Terminal;
use crate::import::module::Remark;

/// How a rule fares against those on higher levels.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    pub(super) priority: i32,
    pub(super) never_wins: bool,
    pub(super) matches_empty_text: bool,
}

/// Takes the rules level by level, from the highest.
#[derive(Default)]
pub(super) struct Ranking {
    /// The regular expressions so far: the level, the priority and the language of each.
    regexes: Vec<(usize, i32, Dfa)>,
}

impl Ranking {
    pub(super) fn add(
        &mut self,
        pattern: &Terminal,
        level: usize,
        line: usize,
    ) -> Result<Standing, Remark> {
        let unusable = |error: String| {
            Remark::new(
                line,
                format!("this regular expression cannot be used: {error}"),
            )
        };
        let parsed = match pattern {
            Terminal::Regex(regex) => Pattern::parse(regex, Options::default()),
            Terminal::Quoted(text) | Terminal::Named(text) => {
                Ok(Pattern::literal(text.as_bytes(), Case::Exact))
            }
        };
        let parsed = parsed.map_err(|error| unusable(error.to_string()))?;
        let ranked = self.rank(&parsed, level);
        let (standing, language) = ranked.map_err(|error| unusable(error.to_string()))?;
        if let Terminal::Regex(_) = pattern {
            self.regexes.push((level, standing.priority, language));
        }
        Ok(standing)
    }

    /// The standing of `pattern`, and its language without the empty text.
    fn rank(&self, pattern: &Pattern, level: usize) -> Result<(Standing, Dfa), Exceeded> {
        let budget = Budget::default();
        let whole = pattern.language(budget)?;
        let empty_text = Pattern::literal(b"", Case::Exact).language(budget)?;
        let language = difference(&whole, &empty_text, budget)?;

        let mut priority = 0;
        let mut unclaimed = language.clone();
        for (_, rival_priority, rival) in self.regexes.iter().filter(|it| it.0 < level) {
            if shortest_word(&intersection(&language, rival, budget)?).is_some() {
                priority = priority.min(rival_priority - 1);
                unclaimed = difference(&unclaimed, rival, budget)?;
            }
        }
        let standing = Standing {
            priority,
            never_wins: shortest_word(&unclaimed).is_none(),
            matches_empty_text: whole.run(b"".iter().copied()).is_some(),
        };
        Ok((standing, language))
    }
}
