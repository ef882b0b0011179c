//! A lexer's rules, as an automaton for each mode.

use std::borrow::Cow;

use automata_core::lexer::{Contest, Decisions, Rule};
use automata_core::regular::{ByteSet, Dfa, Label};

use super::modes::Modes;
use super::patterns::{Patterns, within_budget};
use super::report::Findings;
use super::rule::{Lowering, is_bracket};
use super::{Action, Words, action};
use crate::spec::{self, Backend, Bracket};
use automata_codegen_common::diagnostic::{Diagnostics, quoted};

/// The automata are labelled with outcomes, which index `actions`, and with `decisions`.
pub struct Lexer {
    pub actions: Vec<Action>,
    pub decisions: Decisions,
    pub modes: Vec<Mode>,
    pub utf8: bool,
}

pub struct Mode {
    #[cfg_attr(not(all(feature = "build", feature = "machines")), allow(dead_code))]
    pub name: String,
    pub dfa: Dfa,
    /// The automaton for the start of a line, and the bytes for which it matters, if any rule cares.
    pub line_start: Option<(Dfa, ByteSet)>,
    /// The same language as `dfa`, for the back end that hashes keywords.
    pub words: Option<Words>,
}

impl Lexer {
    pub fn of(spec: &spec::Lexer, diagnostics: &mut Diagnostics) -> Self {
        let modes = Modes::of(spec, diagnostics);
        let lowering = Lowering {
            spec,
            patterns: Patterns::new(&spec.common, diagnostics),
            modes: &modes,
        };
        let (mut rules, mut actions) = (Vec::new(), Vec::new());
        for (position, written) in spec.rules.iter().enumerate() {
            if let Some((rule, action)) = lowering.rule(written, diagnostics) {
                rules.push((position, rule));
                actions.push(action);
            }
        }
        let complete = !spec.incomplete && rules.len() == spec.rules.len();
        if let Some(layout) = &spec.layout {
            actions.extend(
                [
                    Some(layout.indent),
                    Some(layout.dedent),
                    layout.newline,
                    layout.blank,
                ]
                .into_iter()
                .flatten()
                .map(Action::unit),
            );
            check_brackets(spec, &layout.brackets, diagnostics);
        }
        let (actions, outcomes) = action::number(actions);
        rules
            .iter_mut()
            .zip(outcomes)
            .for_each(|((_, rule), outcome)| rule.outcome = Label(outcome));

        let decisions = Decisions::from_label(actions.len() as u32);
        let mut builder = ModeBuilder {
            spec,
            decisions,
            findings: Findings::default(),
        };
        let mut automata = Vec::new();
        for mode in 0..modes.names.len() {
            let in_force = rules.iter().filter_map(|(position, rule)| {
                let mut rule = Cow::Borrowed(rule);
                if let distance @ 1.. = modes.distance(&spec.rules[*position], mode)? {
                    rule.to_mut().distance = distance;
                }
                Some((*position, rule))
            });
            let Some(mode) = builder.mode(
                &modes.names[mode],
                &in_force.collect::<Vec<_>>(),
                diagnostics,
            ) else {
                break;
            };
            automata.push(mode);
        }
        builder.findings.report(
            spec,
            complete && automata.len() == modes.names.len(),
            diagnostics,
        );

        let utf8 = !spec.common.bytes;
        if diagnostics.errors() > 0 {
            let nothing = Mode {
                name: String::new(),
                dfa: Dfa::empty(),
                line_start: None,
                words: None,
            };
            return Self {
                actions: Vec::new(),
                decisions: Decisions::from_label(0),
                modes: vec![nothing],
                utf8,
            };
        }
        Self {
            actions,
            decisions: builder.decisions,
            modes: automata,
            utf8,
        }
    }
}

struct ModeBuilder<'a> {
    spec: &'a spec::Lexer<'a>,
    decisions: Decisions,
    findings: Findings,
}

impl ModeBuilder<'_> {
    fn mode(
        &mut self,
        name: &str,
        rules: &[(usize, Cow<Rule>)],
        diagnostics: &mut Diagnostics,
    ) -> Option<Mode> {
        let all: Vec<_> = rules
            .iter()
            .map(|(position, rule)| (*position, &**rule))
            .collect();
        let (anchored, free): (Vec<_>, Vec<_>) =
            all.iter().partition(|(_, rule)| rule.at_line_start);
        let contest = self.contest(&free, diagnostics)?;
        let mut mode = Mode {
            name: name.into(),
            dfa: contest.winners(&mut self.decisions),
            line_start: None,
            words: None,
        };
        if self.spec.common.backend == Backend::Auto {
            let rules: Vec<_> = free
                .iter()
                .map(|&(position, rule)| (&self.spec.rules[position], rule))
                .collect();
            mode.words = Words::of(
                &contest,
                &rules,
                &mut self.decisions,
                self.spec.common.budget,
            );
        }
        if !anchored.is_empty() {
            let edges = anchored
                .iter()
                .flat_map(|(_, rule)| rule.language.edges(Dfa::START));
            let first = edges
                .flat_map(|edge| edge.first.0 as u8..=edge.last.0 as u8)
                .collect();
            mode.line_start = Some((
                self.contest(&all, diagnostics)?
                    .winners(&mut self.decisions),
                first,
            ));
        }
        Some(mode)
    }

    fn contest<'r>(
        &mut self,
        rules: &[(usize, &'r Rule)],
        diagnostics: &mut Diagnostics,
    ) -> Option<Contest<'r>> {
        let contest = Contest::new(rules.iter().map(|&(_, rule)| rule), self.spec.common.budget);
        let largest = rules
            .iter()
            .max_by_key(|(_, rule)| rule.language.state_count());
        let largest = largest.map(|&(position, _)| &self.spec.rules[position]);
        let span = largest.map_or(self.spec.input.ident.span(), |rule| rule.text.span);
        let what = || {
            largest.map_or("the lexer".into(), |rule| {
                format!(
                    "together with the other rules, {}",
                    self.spec.describe(rule)
                )
            })
        };
        let contest = within_budget(contest, span, what, diagnostics)?;
        self.findings.add(
            &contest,
            &rules
                .iter()
                .map(|&(position, _)| position)
                .collect::<Vec<_>>(),
        );
        Some(contest)
    }
}

fn check_brackets(spec: &spec::Lexer, brackets: &[Bracket], diagnostics: &mut Diagnostics) {
    for bracket in brackets.iter().filter(|_| !spec.incomplete) {
        if let Bracket::Text(text) = bracket
            && !spec.rules.iter().any(|rule| is_bracket(rule, bracket))
        {
            let quoted = quoted(&text.bytes);
            diagnostics
                .error(text.span, format!("no variant has `#[token({quoted})]`"))
                .help("add one, or name the bracket's variant here");
        }
    }
}
