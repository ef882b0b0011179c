//! Lowers a whole lexer: the steps in order.

use std::borrow::Cow;

use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_regular::lexer::{Choice, Decisions};
use automata_core_regular::pattern::Neighbour;
use automata_core_regular::regular::{ByteSet, Dfa};
use automata_core_regular::vectors::{CollectVec, PushAll};

use super::action::{Action, Numbering};
use super::assertions::{Pieces, dependent_first_bytes};
use super::automata::{MOST_CHOICES, Mode, ModeBuilder, Versions};
use super::body::Body;
use super::effects::{Effect, effects};
use super::modes::{ModeId, Modes, Scope};
use super::neighbours::ByNeighbour;
use super::patterns::Patterns;
use super::roles::check_brackets;
use super::rule::{Contender, RuleCompiler};
use super::token_fields::check_variants;
use crate::spec;

/// A lexer as automata.
///
/// A label of an automaton is either an *outcome* or one of `decisions`. The first outcomes index
/// `actions`. Under `when_expected`, the next is the gate, and then come `choices`.
pub struct Lexer {
    /// The distinct actions. The plain ones come first.
    pub actions: Vec<Action>,
    /// The questions for a parser, if any rule has `when_expected`.
    pub choices: Option<Vec<Choice>>,
    /// The number of labels that are outcomes, or are kept free for them.
    pub outcome_count: usize,
    /// The automata that choose an outcome by what follows a match.
    pub decisions: Decisions,
    /// The modes, in the order of their numbers. There is at least one.
    pub modes: Vec<Mode>,
    /// The names of the modes. After an error they are all here, although `modes` has only one.
    pub mode_names: Vec<String>,
    /// What tokens do to the modes and to the layout's brackets.
    pub effects: Vec<Effect>,
    /// Whether the input is a `str`.
    pub utf8: bool,
}

/// A rule that has compiled, with the modes that it belongs to.
struct ScopedRule {
    contender: Contender,
    /// What takes the place of the contender's rule, if its pattern has assertions.
    pieces: Option<Pieces>,
    scope: Scope,
}

impl Lexer {
    /// Lowers `spec`. If there are errors, the result is a lexer that matches nothing.
    pub fn of(spec: &spec::Lexer, diagnostics: &mut Diagnostics) -> Self {
        let modes = Modes::of(spec, diagnostics);
        let compiler = RuleCompiler {
            spec,
            patterns: Patterns::new(&spec.common, diagnostics),
            modes: &modes,
        };
        let (rules, mut actions) = compile_rules(&compiler, diagnostics);
        // Compiling the rules has reported the mistakes in their patterns.
        let read = |rule: &_| compiler.pattern(rule, &mut Diagnostics::default());
        check_variants(spec, &read, diagnostics);
        if let Some(layout) = &spec.layout
            && !spec.incomplete
        {
            check_brackets(spec, layout, diagnostics);
        }

        let mut builder = ModeBuilder::new(spec, actions.len());
        let mut is_complete = !spec.incomplete && rules.len() == spec.rules.len();
        let mut automata = Vec::new();
        for mode in modes.ids() {
            let Some(built) = build_mode(&mut builder, &rules, &modes, mode, diagnostics) else {
                // Another mode would probably outgrow the budget for the same reason.
                is_complete = false;
                break;
            };
            automata.push(built);
        }
        finish_closers(
            spec,
            &mut actions,
            &mut builder.labels.decisions,
            diagnostics,
        );
        builder.findings.report_ties(&compiler, diagnostics);
        // A rule that was left out might have changed who wins.
        if is_complete {
            builder.findings.report_hidden(spec, diagnostics);
        }
        let choices = builder.labels.choices.list();
        if choices.len() > MOST_CHOICES {
            let message =
                format!("the rules with `when_expected` overlap in more than {MOST_CHOICES} ways");
            diagnostics
                .error(spec.input.ident.span(), message)
                .help("give rules that match the same texts different priorities");
        }

        let utf8 = !spec.common.bytes;
        let mode_names = modes
            .ids()
            .map(|mode| modes.name(mode).to_owned())
            .collect_vec();
        if diagnostics.errors() > 0 {
            return Self::matching_nothing(mode_names, utf8);
        }
        let action_of = |rule: &ScopedRule| &actions[rule.contender.rule.outcome.0 as usize];
        let scoped_actions = rules
            .iter()
            .map(|it| (&it.scope, action_of(it)))
            .collect_vec();
        Self {
            effects: effects(&scoped_actions, &modes),
            actions,
            choices: spec.depends_on_parser().then(|| choices.to_vec()),
            outcome_count: builder.outcome_count,
            decisions: builder.labels.decisions,
            modes: automata,
            mode_names,
            utf8,
        }
    }

    /// The action of an outcome. The gate and the choices have none.
    pub fn action(&self, outcome: usize) -> Option<&Action> {
        self.actions.get(outcome)
    }

    /// The outcome that does nothing but yield `variant`, if there is one.
    pub fn plain_outcome(&self, variant: spec::VariantId) -> Option<u32> {
        let mut actions = self.actions.iter();
        let index = actions.position(|action| action.plain_variant() == Some(variant))?;
        Some(index as u32)
    }

    /// The modes, and then their other versions.
    pub fn mode_versions(&self) -> impl Iterator<Item = &Mode> {
        let mut all = self.modes.iter().collect_vec();
        for mode in &self.modes {
            if let Some(versions) = &mode.versions {
                all.push_all(versions.modes.values.iter().flatten());
            }
        }
        all.into_iter()
    }

    fn matching_nothing(mode_names: Vec<String>, utf8: bool) -> Self {
        let mode = Mode {
            name: "Main".to_owned(),
            dfa: Dfa::empty(),
            gates: None,
            line_start: None,
            words: None,
            versions: None,
        };
        Self {
            actions: Vec::new(),
            effects: Vec::new(),
            choices: None,
            outcome_count: 0,
            decisions: Decisions::from_label(0),
            modes: vec![mode],
            mode_names,
            utf8,
        }
    }
}

/// Compiles the rules that have no mistake. Returns them, and the action of each outcome.
fn compile_rules(
    compiler: &RuleCompiler,
    diagnostics: &mut Diagnostics,
) -> (Vec<ScopedRule>, Vec<Action>) {
    let spec = compiler.spec;
    let mut rules = Vec::new();
    let mut actions = Vec::new();
    for index in spec.rule_indices() {
        let written = spec.rule(index);
        if let Some(compiled) = compiler.compile(written, diagnostics) {
            let rule = compiled.automaton;
            rules.push(ScopedRule {
                contender: Contender { index, rule },
                pieces: compiled.pieces,
                scope: compiler.modes.scope(written),
            });
            actions.push(compiled.action);
        }
    }
    // Layout's own tokens have no rule, but the runtime makes them from outcomes too.
    if let Some(layout) = &spec.layout {
        actions.push_all(layout.own_tokens().map(Action::unit));
    }
    let numbering = Numbering::of(&actions);
    for (scoped, outcome) in rules.iter_mut().zip(numbering.outcomes) {
        scoped.contender.rule.outcome = outcome;
    }
    (rules, numbering.distinct)
}

/// Gives the closers that are patterns their look-ahead, which needs the outcomes to be numbered.
fn finish_closers(
    spec: &spec::Lexer,
    actions: &mut [Action],
    decisions: &mut Decisions,
    diagnostics: &mut Diagnostics,
) {
    for action in actions {
        if let Some(Body::Fenced {
            surroundings: Some(closer),
            ..
        }) = &mut action.body
        {
            let finished = closer.finish(decisions, spec.common.budget);
            let name = || "the closer of a fenced token".to_owned();
            within_budget(finished, spec.input.ident.span(), name, diagnostics);
        }
    }
}

/// Builds `mode`, with a version for each kind of character before a token that its rules tell
/// from the others. Returns `None` if it outgrows the budget.
fn build_mode(
    builder: &mut ModeBuilder,
    rules: &[ScopedRule],
    modes: &Modes,
    mode: ModeId,
    diagnostics: &mut Diagnostics,
) -> Option<Mode> {
    let mut with_assertions = Vec::new();
    let mut first_bytes = ByteSet::EMPTY;
    for scoped in rules {
        if let Some(pieces) = &scoped.pieces
            && modes.distance(&scoped.scope, mode).is_some()
        {
            with_assertions.push(pieces);
            first_bytes |= dependent_first_bytes(pieces);
        }
    }
    let alike = |one, other| with_assertions.iter().all(|it| it.is_shared(one, other));
    let built = ByNeighbour::build(alike, |before| {
        let in_force = rules_in_force(rules, modes, mode, before);
        let version = builder.build(modes.name(mode), &in_force, diagnostics);
        version.map(Some).ok_or(())
    });
    let mut versions = built.ok()?;
    let mut usual = versions.values[0].take()?;
    if versions.values.len() > 1 {
        usual.versions = Some(Versions {
            modes: versions,
            first_bytes,
        });
    }
    Some(usual)
}

/// The rules that `mode` declares or inherits, for a token after `before`. An inherited one is
/// copied, to set its distance.
fn rules_in_force<'a>(
    rules: &'a [ScopedRule],
    modes: &Modes,
    mode: ModeId,
    before: Neighbour,
) -> Vec<Cow<'a, Contender>> {
    let mut in_force = Vec::new();
    for scoped in rules {
        let Some(distance) = modes.distance(&scoped.scope, mode) else {
            continue;
        };
        if let Some(pieces) = &scoped.pieces {
            for piece in pieces.get(before) {
                let mut rule = piece.clone();
                rule.outcome = scoped.contender.rule.outcome;
                rule.distance = distance;
                let index = scoped.contender.index;
                in_force.push(Cow::Owned(Contender { index, rule }));
            }
            continue;
        }
        let mut contender = Cow::Borrowed(&scoped.contender);
        if distance > 0 {
            contender.to_mut().rule.distance = distance;
        }
        in_force.push(contender);
    }
    in_force
}
