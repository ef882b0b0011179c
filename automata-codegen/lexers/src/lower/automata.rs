//! The automata of one mode.

use std::borrow::Cow;

use automata_codegen_common::budget::report_exceeded;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_regular::Exceeded;
use automata_core_regular::lexer::{Choices, Contest, Decisions};
use automata_core_regular::regular::{ByteSet, Dfa, Label};
use automata_core_regular::vectors::CollectVec;

use super::gates::{Gated, Gates, Labels};
use super::keywords::Words;
use super::neighbours::ByNeighbour;
use super::report::Findings;
use super::rule::Contender;
use crate::spec::{self, Backend};

/// The most choices in a lexer. This many labels are kept free for them.
pub(super) const MOST_CHOICES: usize = 4096;

/// The automata of one mode. Each labels a text with what its winning rule does.
pub struct Mode {
    /// The mode's name.
    pub name: String,
    /// The automaton of the rules that apply anywhere.
    pub dfa: Dfa,
    /// What is scanned after that has ended in the gate, if it can.
    pub gates: Option<Gates>,
    /// What differs at the start of a line, if any rule is `at_line_start`.
    pub line_start: Option<LineStart>,
    /// The same tokens as `dfa` gives, arranged for the back end that hashes keywords.
    pub words: Option<Words>,
    /// What differs after some characters, if a rule can begin with an assertion. The fields above
    /// are then for a token that follows a space.
    pub versions: Option<Versions>,
}

/// How a mode scans after each kind of character.
pub struct Versions {
    /// The mode to scan with. `None` stands for the one that these are the versions of.
    pub modes: ByNeighbour<Option<Mode>>,
    /// The bytes that the rules which differ begin with. At any other byte all versions agree.
    pub first_bytes: ByteSet,
}

/// How a mode scans at the start of a line.
pub struct LineStart {
    /// The automaton of all rules, with those that are `at_line_start`.
    pub dfa: Dfa,
    /// What is scanned after that has ended in the gate, if it can.
    pub gates: Option<Gates>,
    /// The bytes that such rules begin with. At any other byte the usual automaton will do.
    pub first_bytes: ByteSet,
}

/// Builds the modes of a lexer one by one, and collects what they share.
pub(super) struct ModeBuilder<'a> {
    spec: &'a spec::Lexer<'a>,
    /// The first label of a decision. Those below it are outcomes.
    pub(super) outcome_count: usize,
    pub(super) labels: Labels,
    pub(super) findings: Findings,
}

impl<'a> ModeBuilder<'a> {
    /// Labels come in this order: the `actions`, the gate, the choices and the decisions. A lexer
    /// without `when_expected` has no gate and no choices.
    pub(super) fn new(spec: &'a spec::Lexer<'a>, actions: usize) -> Self {
        let outcome_count = if spec.depends_on_parser() {
            actions + 1 + MOST_CHOICES
        } else {
            actions
        };
        Self {
            spec,
            outcome_count,
            labels: Labels {
                gate: Label(actions as u32),
                choices: Choices::from_label(actions as u32 + 1),
                decisions: Decisions::from_label(outcome_count as u32),
            },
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
        let all: Vec<&Contender> = rules.iter().map(AsRef::as_ref).collect_vec();
        let mut anywhere = all.clone();
        anywhere.retain(|contender| !contender.rule.at_line_start);

        let (contest, dfa, gates) = self.contest(&anywhere, diagnostics)?;
        let mut mode = Mode {
            name: name.to_owned(),
            dfa,
            gates,
            line_start: None,
            words: None,
            versions: None,
        };
        if self.spec.common.backend == Backend::Auto {
            mode.words = Words::of(self.spec, &anywhere, &contest, &mode.dfa, &mut self.labels);
        }
        if anywhere.len() < all.len() {
            let (_, dfa, gates) = self.contest(&all, diagnostics)?;
            mode.line_start = Some(LineStart {
                dfa,
                gates,
                first_bytes: first_bytes_at_line_start(&all),
            });
        }
        Some(mode)
    }

    /// Runs rules against each other, and records their ties and which of them never win. Returns
    /// the contest with its automata.
    fn contest<'r>(
        &mut self,
        contenders: &[&'r Contender],
        diagnostics: &mut Diagnostics,
    ) -> Option<(Contest<'r>, Dfa, Option<Gates>)> {
        let budget = self.spec.common.budget;
        let rules = contenders.iter().map(|contender| &contender.rule);
        let built = Contest::new(rules, budget).and_then(|contest| {
            self.findings.add(&contest, contenders);
            let gated = Gated::among(contenders, budget)?;
            let (dfa, gates) = gated.automata(&contest, contenders, &mut self.labels)?;
            Ok((contest, dfa, gates))
        });
        built
            .inspect_err(|&exceeded| self.report_too_large(exceeded, contenders, diagnostics))
            .ok()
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
