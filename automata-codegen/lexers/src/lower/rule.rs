//! Compiles one rule by itself: its automaton, its look-ahead and its action.

use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::{Fields, TokenStream};
use automata_core_regular::lexer::{Rule, followed_by, not_followed_by};
use automata_core_regular::pattern::Pattern;
use automata_core_regular::regular::{Dfa, Label, intersection, minimize};
use automata_core_regular::{Budget, Exceeded};

use super::action::{Action, SkipKind};
use super::assertions::{Lexemes, Pieces};
use super::body::Body;
use super::closer::Surroundings;
use super::modes::Modes;
use super::patterns::{Anchors, Patterns};
use super::roles::{Role, is_line_break};
use super::token_fields::{token_finder, uses_groups};
use crate::spec::{self, LexerRule, Matcher, RuleIndex, Text, VariantId};

/// What is needed to compile the rules of one lexer.
pub(super) struct RuleCompiler<'a> {
    pub(super) spec: &'a spec::Lexer<'a>,
    pub(super) patterns: Patterns,
    pub(super) modes: &'a Modes,
}

pub(super) struct CompiledRule {
    /// Its outcome is a placeholder until all actions are numbered.
    pub(super) automaton: Rule,
    /// What takes the place of `automaton` in a contest, if the pattern has assertions.
    pub(super) pieces: Option<Pieces>,
    pub(super) action: Action,
}

/// A rule as it enters the contest of a mode.
#[derive(Clone)]
pub(super) struct Contender {
    /// The written rule that it was compiled from.
    pub(super) index: RuleIndex,
    pub(super) rule: Rule,
}

/// What may follow a match.
#[derive(PartialEq)]
enum LookAhead {
    Anything,
    /// The rest of the input must be in this language.
    Only(Dfa),
}

/// Makes the language of the rest of the input from the pattern of one look-ahead option.
type Condition = fn(&Pattern, Budget) -> Result<Dfa, Exceeded>;

impl RuleCompiler<'_> {
    /// Returns `None` after a mistake.
    pub(super) fn compile(
        &self,
        rule: &LexerRule,
        diagnostics: &mut Diagnostics,
    ) -> Option<CompiledRule> {
        // Both are read before either can fail, so that the mistakes of both are reported.
        let pattern = self.pattern(rule, diagnostics);
        let look_ahead = self.look_ahead(rule, diagnostics)?;
        let pattern = pattern?;

        let name = || self.spec.describe(rule);
        let matches = self.matches(&pattern);
        let (language, lexemes) = within_budget(matches, rule.text.span, name, diagnostics)?;
        if language.edges(Dfa::START).is_empty() || look_ahead == LookAhead::Only(Dfa::empty()) {
            report_useless(&language, &name(), &rule.text, diagnostics);
            return None;
        }
        if lexemes.is_some() && matches!(rule.matcher, Matcher::Fenced { .. }) {
            let message =
                "the opener of a fenced token cannot have a word boundary or a line anchor";
            diagnostics.error(rule.text.span, message).help(
                "give the rule `followed_by = \"…\"`, `not_followed_by = \"…\"` \
                 or `at_line_start` instead",
            );
            return None;
        }
        let body = match &rule.matcher {
            Matcher::Token | Matcher::Regex => None,
            Matcher::Nested { close } => {
                self.patterns.fixed(close, diagnostics)?;
                Some(Body::nested(rule, close, diagnostics)?)
            }
            Matcher::Fenced {
                close,
                is_pattern: true,
            } => {
                let closer = Surroundings::of(self.spec, rule, close, &self.patterns, diagnostics)?;
                Some(Body::pattern_fenced(
                    self.spec,
                    rule,
                    &pattern,
                    close,
                    closer,
                    diagnostics,
                )?)
            }
            Matcher::Fenced { close, .. } => {
                self.patterns.fixed(close, diagnostics)?;
                Some(Body::fenced(self.spec, rule, &pattern, close, diagnostics)?)
            }
        };
        let mut action = self.action(rule, &language, body);
        if uses_groups(self.spec, rule) {
            let finder = token_finder(self.spec, rule, &pattern, diagnostics)?;
            action.finder = Some(Box::new(finder));
        }

        let mut automaton = Rule::new(language, Label::ACCEPT);
        automaton.priority = rule.priority;
        automaton.is_literal = rule.is_literal();
        automaton.at_line_start = rule.at_line_start;
        let asked_about = rule.variant.filter(|_| rule.when_expected);
        automaton.when_expected = asked_about.map(|variant| variant.index() as u32);
        if let LookAhead::Only(rest) = look_ahead {
            automaton.rest = Some(rest);
        }
        let budget = self.spec.common.budget;
        let pieces = lexemes.map(|lexemes| lexemes.pieces(&automaton, budget));
        let pieces = within_budget(pieces.transpose(), rule.text.span, name, diagnostics)?;
        Some(CompiledRule {
            automaton,
            pieces,
            action,
        })
    }

    /// The texts that `pattern` can take as a token, and where it can if it has assertions.
    fn matches(&self, pattern: &Pattern) -> Result<(Dfa, Option<Lexemes>), Exceeded> {
        let common = &self.spec.common;
        if !pattern.has_assertions() {
            return Ok((pattern.lexeme(common.budget)?, None));
        }
        let lexemes = Lexemes::of(pattern, !common.bytes, common.budget)?;
        Ok((lexemes.language(common.budget)?, Some(lexemes)))
    }

    pub(super) fn pattern(
        &self,
        rule: &LexerRule,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let text = &rule.text;
        if rule.is_literal() {
            let bytes = self.patterns.fixed(text, diagnostics)?;
            return Some(Pattern::literal(bytes, rule.literal_case()));
        }
        self.patterns
            .parse(text, rule.case, Anchors::Refused, diagnostics)
    }

    /// Combines all of the rule's `followed_by` and `not_followed_by`.
    fn look_ahead(&self, rule: &LexerRule, diagnostics: &mut Diagnostics) -> Option<LookAhead> {
        let options: [(&[Text], Condition); 2] = [
            (&rule.followed_by, followed_by),
            (&rule.not_followed_by, not_followed_by),
        ];
        let errors_before = diagnostics.errors();
        let mut look_ahead = LookAhead::Anything;
        for (texts, condition) in options {
            for text in texts {
                let Some(pattern) = self.look_ahead_pattern(rule, text, diagnostics) else {
                    continue;
                };
                let narrowed = look_ahead.and(condition, &pattern, self.spec.common.budget);
                let name = || format!("the look-ahead of {}", self.spec.describe(rule));
                let narrowed = within_budget(narrowed, text.span, name, diagnostics);
                look_ahead = narrowed.unwrap_or(LookAhead::Anything);
            }
        }
        // A pattern that uses a broken subpattern fails with no error of its own.
        let has_conditions = !rule.followed_by.is_empty() || !rule.not_followed_by.is_empty();
        let lost_conditions = has_conditions && look_ahead == LookAhead::Anything;
        (diagnostics.errors() == errors_before && !lost_conditions).then_some(look_ahead)
    }

    fn look_ahead_pattern(
        &self,
        rule: &LexerRule,
        text: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let pattern = self
            .patterns
            .parse(text, rule.case, Anchors::Allowed, diagnostics)?;
        if pattern.looks_behind() && pattern.has_assertions() {
            let message = "a look-ahead cannot begin with an assertion about the match before it";
            diagnostics
                .error(text.span, message)
                .help("put the assertion at the end of the rule's own pattern");
        } else if pattern.looks_behind() {
            diagnostics
                .error(text.span, "`^` can never hold after a match")
                .help("remove it");
        }
        Some(pattern)
    }

    fn action(&self, rule: &LexerRule, language: &Dfa, body: Option<Body>) -> Action {
        let layout = self.spec.layout.as_ref();
        // A rule on layout's own token for line breaks only says what they look like. It acts as a
        // skip, and layout decides which of them yield the token.
        let variant = rule
            .variant
            .filter(|&variant| !layout.is_some_and(|layout| is_line_break(variant, layout)));
        let holds_value =
            variant.is_some_and(|id| !matches!(self.spec.variant(id).fields, Fields::Unit));
        let transition = self.modes.transition(rule);

        let calls_skip = rule.callback.as_ref().is_some_and(is_skip_function);
        let is_skip = variant.is_none() || calls_skip;
        let runs_user_code = rule.callback.is_some() && !calls_skip;
        let has_effects = runs_user_code || body.is_some() || transition.is_some();
        // Layout must see every skip that may hold a line break.
        let matters_to_layout = || layout.is_some() && can_hold_line_break(language);
        let role = match layout {
            None => Role::Content,
            Some(_) if is_skip => Role::Gap,
            Some(layout) => Role::of_token(rule, layout),
        };
        let skip_kind = self.skip_kind(rule, variant);
        // A tree takes all that is passed over in silence for the default kind.
        let matters_to_trees = skip_kind != SkipKind::DEFAULT;
        Action {
            variant,
            holds_value,
            callback: rule.callback.clone(),
            body,
            finder: None,
            transition,
            role,
            is_skip,
            runs_user_code,
            is_silent: is_skip && !has_effects && !matters_to_trees && !matters_to_layout(),
            skip_kind,
        }
    }

    fn skip_kind(&self, rule: &LexerRule, variant: Option<VariantId>) -> SkipKind {
        let mut named = self.spec.skip_kinds.iter();
        if let Some(position) = named.position(|it| Some(it) == rule.skip_kind.as_ref()) {
            return SkipKind::Declared(position + 1);
        }
        // Only a callback can skip the match of a variant.
        match variant {
            Some(id) if self.spec.serves_trees && rule.callback.is_some() => SkipKind::Variant(id),
            _ => SkipKind::DEFAULT,
        }
    }
}

impl LookAhead {
    /// What may follow if `condition` must also hold of `pattern`.
    fn and(
        self,
        condition: Condition,
        pattern: &Pattern,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let allowed = condition(pattern, budget)?;
        Ok(Self::Only(match self {
            Self::Anything => allowed,
            Self::Only(so_far) => minimize(&intersection(&so_far, &allowed, budget)?),
        }))
    }
}

/// Whether the callback is surely the runtime's `skip`. A bare `skip` might be the user's own.
fn is_skip_function(callback: &TokenStream) -> bool {
    let path = callback.to_string().replace(' ', "");
    path == "automata::skip" || path == "::automata::skip"
}

fn can_hold_line_break(language: &Dfa) -> bool {
    let mut states = language.states();
    states.any(|state| language.step(state, b'\n'.into()).is_some())
}

/// Reports a rule that can never make a token.
fn report_useless(language: &Dfa, name: &str, text: &Text, diagnostics: &mut Diagnostics) {
    let matches_only_empty_text =
        language.label(Dfa::START).is_some() && language.edges(Dfa::START).is_empty();
    if !matches_only_empty_text {
        diagnostics.error(text.span, format!("{name} matches no text at all"));
        return;
    }
    let message = format!("{name} matches only the empty text, which is never a token");
    let error = diagnostics.error(text.span, message);
    if text.bytes.ends_with(b"?") {
        error.help("a lazy repetition stops as soon as it can, so something must follow it");
    }
}
