//! Says why two rules tie, and how to settle it.
//!
//! The hardest tie to see is one that Unicode causes. `(?i)select` looks like a subset of
//! `[a-zA-Z]+`, but it also matches `ſelect`. For such a tie we show that text. We also try ways to
//! ignore case in ASCII alone, and offer one only after compiling it and seeing the tie go.

use automata_codegen_common::diagnostic::{Diagnostics, quoted};
use automata_core_regular::Budget;
use automata_core_regular::lexer::{Contest, Rule, RuleId};
use automata_core_regular::pattern::{Case, Options, Pattern};
use automata_core_regular::regular::Label;

use super::rule::RuleCompiler;
use crate::spec::{LexerRule, Text};

/// The texts in ASCII.
const ASCII: &str = r"[\x00-\x7F]*";
/// The texts without long s and the Kelvin sign, the only other characters that fold to ASCII.
const NO_FOLDED_LETTERS: &str = r"[^\u{17F}\u{212A}]*";

// The positions of the rules in a contest that compares two languages.
const INNER: RuleId = RuleId(0);
const OUTER: RuleId = RuleId(1);
const AMONG: RuleId = RuleId(2);

/// The lines that follow the report of a tie.
pub(super) struct Advice {
    pub(super) cause: String,
    pub(super) fix: String,
}

impl Advice {
    /// The advice that holds for any tie.
    pub(super) fn general(earlier: &LexerRule) -> Self {
        let priority = earlier.priority + 1;
        Self {
            cause: "they have the same priority, \
                    and neither matches a strict subset of what the other does"
                .to_owned(),
            fix: format!("give the one that should win `priority = {priority}`"),
        }
    }

    /// The advice for two `rules`, in source order, that tie on the text `witness`.
    pub(super) fn for_tie(compiler: &RuleCompiler, rules: [&LexerRule; 2], witness: &[u8]) -> Self {
        let [earlier, later] = rules;
        let study = Study {
            compiler,
            // If the rules tie beyond ASCII, their author means them to match such texts.
            ordinary: if witness.is_ascii() {
                ASCII
            } else {
                NO_FOLDED_LETTERS
            },
        };
        study
            .unicode_advice(earlier, later)
            .or_else(|| study.unicode_advice(later, earlier))
            .unwrap_or_else(|| Self::general(earlier))
    }
}

/// A change to a rule that makes it ignore the case of ASCII letters only.
struct Rewrite {
    rule: LexerRule,
    /// What the user is to do, to be followed by the rule's name.
    instruction: String,
}

/// Its methods give `None` where a rule does not compile or a comparison outgrows the budget.
struct Study<'a> {
    compiler: &'a RuleCompiler<'a>,
    /// The pattern of the texts that the rules' author had in mind.
    ordinary: &'static str,
}

impl Study<'_> {
    /// The advice, if only texts that are not ordinary keep `narrow` from being a subset of `wide`.
    fn unicode_advice(&self, narrow: &LexerRule, wide: &LexerRule) -> Option<Advice> {
        let original = self.automaton(narrow, Label(0))?;
        let rival = self.automaton(wide, Label(1))?;
        if !self.is_subset(&original, &rival, self.ordinary)? {
            return None;
        }
        let surprise = self
            .contest([&original, &rival])?
            .example(&[INNER], OUTER)?;
        let name = self.compiler.spec.describe(narrow);
        let mut advice = Advice::general(narrow);
        advice.cause = format!(
            "they have the same priority, and {name} is not the narrower rule: \
             it also matches {}",
            with_code_point(&surprise)
        );
        let works = |rewrite: &Rewrite| self.settles(rewrite, &original, &rival) == Some(true);
        if let Some(rewrite) = rewrites(narrow).into_iter().find(works) {
            let instruction = rewrite.instruction;
            advice.fix = format!("{instruction} on {name}, so that only ASCII letters fold");
        }
        Some(advice)
    }

    /// Whether `rewrite` ends the tie with `rival`, and changes nothing else of `original` than to
    /// drop the texts with `ſ` or the Kelvin sign.
    fn settles(&self, rewrite: &Rewrite, original: &Rule, rival: &Rule) -> Option<bool> {
        let rewritten = self.automaton(&rewrite.rule, original.outcome)?;
        let gained = self
            .contest([&rewritten, original])?
            .example(&[INNER], OUTER);
        let keeps_the_rest = self.is_subset(original, &rewritten, NO_FOLDED_LETTERS)?;
        let ties = self.contest([&rewritten, rival])?.ties();
        // A rule's options of case apply to its look-ahead too.
        let keeps_look_ahead = rewritten.rest == original.rest;
        Some(gained.is_none() && keeps_the_rest && keeps_look_ahead && ties.is_empty())
    }

    /// Whether `outer` matches each text that both `inner` and the pattern `among` match.
    fn is_subset(&self, inner: &Rule, outer: &Rule, among: &str) -> Option<bool> {
        let among = Pattern::parse(among, Options::default()).expect("the pattern is valid");
        let among = Rule::new(among.lexeme(Budget::default()).ok()?, Label::ACCEPT);
        let contest = self.contest([inner, outer, &among])?;
        Some(contest.example(&[INNER, AMONG], OUTER).is_none())
    }

    fn automaton(&self, rule: &LexerRule, outcome: Label) -> Option<Rule> {
        let compiled = self.compiler.compile(rule, &mut Diagnostics::default())?;
        let mut automaton = compiled.automaton;
        automaton.outcome = outcome;
        Some(automaton)
    }

    fn contest<'r>(&self, rules: impl IntoIterator<Item = &'r Rule>) -> Option<Contest<'r>> {
        Contest::new(rules, self.compiler.spec.common.budget).ok()
    }
}

/// The ways to make a rule fold only ASCII, best first. They are guesses until they are compiled.
fn rewrites(rule: &LexerRule) -> Vec<Rewrite> {
    let mut with_option = rule.clone();
    with_option.case = Case::IgnoreAscii;
    let mut rewrites = Vec::new();
    if rule.case == Case::Ignore {
        rewrites.push(Rewrite {
            rule: with_option.clone(),
            instruction: "use `ignore_ascii_case` in place of `ignore_case`".to_owned(),
        });
    }
    if rule.is_literal() {
        return rewrites;
    }

    let pattern = rule.text.pattern();
    let without_flag = pattern.replace("(?i)", "").replace("(?i:", "(?:");
    if without_flag == pattern {
        return rewrites;
    }
    let replaced = match rule.case {
        Case::Ignore => "`ignore_case` and the flag `i`",
        _ => "the flag `i`",
    };
    rewrites.push(Rewrite {
        rule: with_pattern(&with_option, &without_flag),
        instruction: format!("use `ignore_ascii_case` in place of {replaced}"),
    });
    // The option would change a pattern that has the flag on only a part of it.
    let ascii_flag = pattern.replace("(?i)", "(?i-u)").replace("(?i:", "(?i-u:");
    rewrites.push(Rewrite {
        rule: with_pattern(rule, &ascii_flag),
        instruction: "use the flags `i-u` in place of `i`".to_owned(),
    });
    rewrites
}

fn with_pattern(rule: &LexerRule, pattern: &str) -> LexerRule {
    let text = Text {
        bytes: pattern.as_bytes().to_vec(),
        ..rule.text
    };
    LexerRule {
        text,
        ..rule.clone()
    }
}

/// Quotes a text, and names its first character beyond ASCII. The Kelvin sign looks just like `K`.
fn with_code_point(text: &[u8]) -> String {
    let letters = std::str::from_utf8(text).unwrap_or_default().chars();
    match letters.map(u32::from).find(|&code| code > 0x7F) {
        Some(code) => format!("{} (with U+{code:04X})", quoted(text)),
        None => quoted(text),
    }
}
