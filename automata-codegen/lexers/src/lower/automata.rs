//! The automata of one mode.

use std::borrow::Cow;

use automata_codegen_common::budget::report_exceeded;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core::Exceeded;
use automata_core::lexer::{Contest, Decisions};
use automata_core::regular::{ByteSet, Dfa};

use super::keywords::Words;
use super::report::Findings;
use super::rule::Contender;
use crate::spec::{self, Backend};

/// The automata of one mode. Each labels a text with what its winning rule does.
pub struct Mode {
    /// The mode's name.
    pub name: String,
    /// The automaton of the rules that apply anywhere.
    pub dfa: Dfa,
    /// What differs at the start of a line, if any rule is `at_line_start`.
    pub line_start: Option<LineStart>,
    /// The same tokens as `dfa` gives, arranged for the back end that hashes keywords.
    pub words: Option<Words>,
}

/// How a mode scans at the start of a line.
pub struct LineStart {
    /// The automaton of all rules, with those that are `at_line_start`.
    pub dfa: Dfa,
    /// The bytes that such rules begin with. At any other byte the usual automaton will do.
    pub first_bytes: ByteSet,
}

/// Builds the modes of a lexer one by one, and collects what they share.
pub(super) struct ModeBuilder<'a> {
    spec: &'a spec::Lexer<'a>,
    pub(super) decisions: Decisions,
    pub(super) findings: Findings,
}

impl<'a> ModeBuilder<'a> {
    pub(super) fn new(spec: &'a spec::Lexer<'a>, outcomes: usize) -> Self {
        Self {
            spec,
            decisions: Decisions::from_label(outcomes as u32),
            findings: Findings::default(),
        }
    }

    /// Builds a mode from the rules in force there. Returns `None` if it outgrows the budget.
    pub(super) fn build(
        &mut self,
        name: &str,
        rules: &[Cow<Contender>],
        diagnostics: &mut Diagnostics,
    ) -> Option<Mode> {
        let all: Vec<&Contender> = rules.iter().map(AsRef::as_ref).collect();
        let mut anywhere = all.clone();
        anywhere.retain(|contender| !contender.rule.at_line_start);

        let contest = self.contest(&anywhere, diagnostics)?;
        let mut mode = Mode {
            name: name.to_owned(),
            dfa: contest.winners(&mut self.decisions),
            line_start: None,
            words: None,
        };
        if self.spec.common.backend == Backend::Auto {
            mode.words = Words::of(self.spec, &anywhere, &contest, &mut self.decisions);
        }
        if anywhere.len() < all.len() {
            let contest = self.contest(&all, diagnostics)?;
            mode.line_start = Some(LineStart {
                dfa: contest.winners(&mut self.decisions),
                first_bytes: first_bytes_at_line_start(&all),
            });
        }
        Some(mode)
    }

    /// Runs rules against each other, and records their ties and which of them never win.
    fn contest<'r>(
        &mut self,
        contenders: &[&'r Contender],
        diagnostics: &mut Diagnostics,
    ) -> Option<Contest<'r>> {
        let rules = contenders.iter().map(|contender| &contender.rule);
        match Contest::new(rules, self.spec.common.budget) {
            Ok(contest) => {
                self.findings.add(&contest, contenders);
                Some(contest)
            }
            Err(exceeded) => {
                self.report_too_large(exceeded, contenders, diagnostics);
                None
            }
        }
    }

    /// Blames the rule with the most states, which is the most likely to be worth simplifying.
    fn report_too_large(
        &self,
        exceeded: Exceeded,
        contenders: &[&Contender],
        diagnostics: &mut Diagnostics,
    ) {
        let states = |contender: &&&Contender| contender.rule.language.state_count();
        if let Some(largest) = contenders.iter().max_by_key(states) {
            let rule = self.spec.rule(largest.index);
            let name = self.spec.describe(rule);
            let what = format!("together with the other rules, {name}");
            report_exceeded(exceeded, rule.text.span, &what, diagnostics);
        } else {
            let span = self.spec.input.ident.span();
            report_exceeded(exceeded, span, "the lexer", diagnostics);
        }
    }
}

fn first_bytes_at_line_start(contenders: &[&Contender]) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    for Contender { rule, .. } in contenders {
        if rule.at_line_start {
            for edge in rule.language.edges(Dfa::START) {
                bytes |= ByteSet::range(edge.first.0 as u8, edge.last.0 as u8);
            }
        }
    }
    bytes
}
