//! Which rule wins at a place. The patterns are matched by the regex crate.

use std::cmp::Reverse;
use std::sync::Mutex;

use regex::Regex;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::{Case, LexerRule, Matcher, Mode, RuleSet};

/// A rule, with its patterns compiled.
pub(super) struct Contestant {
    pub(super) rule: LexerRule,
    /// The number of its variant. The skips that layout adds have none.
    pub(super) variant: Option<usize>,
    /// The opening pattern of a fenced rule.
    pub(super) opener: Option<Regex>,
    followed_by: Option<Regex>,
    not_followed_by: Option<Regex>,
}

/// A match of a rule's pattern.
pub(super) struct Entry<'a> {
    pub(super) contestant: &'a Contestant,
    pub(super) end: usize,
}

pub(super) struct Contest {
    contestants: Vec<Contestant>,
    /// This finds every match of every rule, of every length.
    all_patterns: DFA,
    cache: Mutex<Cache>,
}

impl Contest {
    pub(super) fn new(rule_set: &RuleSet) -> Self {
        let mut contestants = Vec::new();
        for (index, rule) in rule_set.rules.iter().enumerate() {
            contestants.push(Contestant::new(rule.clone(), Some(index)));
        }
        for pattern in skips_of_layout(rule_set) {
            let mut rule = LexerRule::plain(Matcher::Regex(pattern.into()), i32::MIN);
            rule.skip = true;
            contestants.push(Contestant::new(rule, None));
        }
        let patterns: Vec<String> = contestants.iter().map(Contestant::pattern).collect();
        let all_patterns = DFA::builder()
            .configure(DFA::config().match_kind(MatchKind::All))
            .build_many(&patterns)
            .unwrap();
        Self {
            contestants,
            cache: Mutex::new(all_patterns.create_cache()),
            all_patterns,
        }
    }

    /// The longest match at `start` whose conditions hold. Of those it is the one with the highest
    /// priority, and then a token rather than a pattern.
    pub(super) fn winner(&self, text: &str, start: usize, mode: Mode) -> Option<Entry<'_>> {
        let mut entries = self.all_matches(text, start);
        entries.sort_by_key(|entry| {
            let rule = &entry.contestant.rule;
            let is_token = matches!(rule.matcher, Matcher::Token(..));
            Reverse((entry.end, rule.priority, is_token))
        });
        let before = &text[..start];
        entries
            .into_iter()
            .find(|entry| entry.contestant.applies(mode, before, &text[entry.end..]))
    }

    fn all_matches(&self, text: &str, start: usize) -> Vec<Entry<'_>> {
        let dfa = &self.all_patterns;
        let cache = &mut self.cache.lock().unwrap();
        let input = Input::new(&text[start..]).anchored(Anchored::Yes);
        let mut state = dfa.start_state_forward(cache, &input).unwrap();
        let mut entries = Vec::new();
        for end in start..=text.len() {
            // This DFA tells of a match only once it has read what follows.
            let next = match text.as_bytes().get(end) {
                Some(&byte) => dfa.next_state(cache, state, byte),
                None => dfa.next_eoi_state(cache, state),
            };
            state = next.unwrap();
            if state.is_dead() {
                break;
            }
            if state.is_match() && end > start {
                for index in 0..dfa.match_len(cache, state) {
                    let pattern = dfa.match_pattern(cache, state, index);
                    let contestant = &self.contestants[pattern.as_usize()];
                    entries.push(Entry { contestant, end });
                }
            }
        }
        entries
    }
}

fn skips_of_layout(rule_set: &RuleSet) -> Vec<&'static str> {
    let Some(layout) = &rule_set.layout else {
        return Vec::new();
    };
    let mut patterns = vec![r"\r?\n", r"[ \t\x0C]+"];
    if layout.has_continuation {
        patterns.push(r"\\\r?\n");
    }
    patterns
}

impl Contestant {
    fn new(rule: LexerRule, variant: Option<usize>) -> Self {
        let anchored = |pattern: &str| Regex::new(&format!(r"\A(?:{pattern})")).unwrap();
        let opener = match rule.matcher {
            Matcher::Fenced(open, _) => Some(anchored(&format!("{open}$"))),
            _ => None,
        };
        Self {
            variant,
            opener,
            followed_by: rule.followed_by.as_deref().map(anchored),
            not_followed_by: rule.not_followed_by.as_deref().map(anchored),
            rule,
        }
    }

    fn pattern(&self) -> String {
        match &self.rule.matcher {
            Matcher::Token(text, Case::Ignore) => format!("(?i:{})", regex::escape(text)),
            Matcher::Token(text, Case::IgnoreAscii) if text.is_ascii() => {
                format!("(?i-u:{})", regex::escape(text))
            }
            Matcher::Token(text, _) | Matcher::Nested(text, _) => regex::escape(text),
            Matcher::Regex(pattern) => pattern.clone(),
            Matcher::Fenced(open, _) => (*open).into(),
        }
    }

    /// Whether its conditions hold for a match that lies between `before` and `after`.
    fn applies(&self, mode: Mode, before: &str, after: &str) -> bool {
        let begins_line = before.is_empty() || before == "\u{FEFF}" || before.ends_with('\n');
        let follows = |regex: &Regex| regex.is_match(after);
        self.rule.modes.contains(&mode)
            && (begins_line || !self.rule.at_line_start)
            && self.followed_by.as_ref().is_none_or(follows)
            && !self.not_followed_by.as_ref().is_some_and(follows)
    }
}
