//! The automata of a closer that is a pattern, as in `close_regex = "^ *$1$"`.

use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_regular::lexer::{Contest, Decisions, Rule, followed_by};
use automata_core_regular::pattern::{Ending, Options, Pattern, Position};
use automata_core_regular::regular::{Dfa, Edge, Label, Nfa, StateId, determinize, minimize};
use automata_core_regular::{Budget, Exceeded};

use super::closer_text::{CloserText, Problem};
use super::patterns::{Anchors, Patterns};
use crate::spec::{self, LexerRule, Text};

/// The patterns on both sides of the text that a closer repeats from its opener.
#[derive(Clone, Debug)]
pub struct Surroundings {
    /// The bodies that end in the first pattern.
    pub before: Dfa,
    /// Whether `before` wants a line break in front of that pattern.
    pub begins_line: bool,
    /// The second pattern. It is empty until `finish` has labelled it.
    pub after: Dfa,
    /// Its matches with more text to come, and those at the end of the input. Each has a byte in
    /// front, since a rule never matches the empty text.
    endings: [Rule; 2],
}

impl Surroundings {
    /// Compiles `close`, and returns it with the numbers of the groups that it repeats.
    pub(super) fn of(
        spec: &spec::Lexer,
        rule: &LexerRule,
        close: &Text,
        patterns: &Patterns,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Self, Vec<u32>)> {
        let text = CloserText::cut(&close.pattern())
            .inspect_err(|problem| report(problem, close, diagnostics))
            .ok()?;
        let mut parse = |part: &str, anchors| {
            let mut written = close.clone();
            written.bytes = part.into();
            patterns.parse(&written, rule.case, anchors, diagnostics)
        };
        let before = parse(&text.before, Anchors::Refused)?;
        let after = parse(&text.after, Anchors::Allowed)?;
        if before.has_assertions() || after.has_assertions() {
            let message = "a closer cannot have a word boundary or the flag `m`";
            diagnostics
                .error(close.span, message)
                .help("a `^` at its start and a `$` at its end already stand for those of a line");
            return None;
        }
        if after.looks_behind() {
            diagnostics
                .error(close.span, "`^` can stand only at the start of a closer")
                .help(r"inside it, match the line break with `\n`");
            return None;
        }
        let built = Self::build(&text, &before, &after, spec.common.budget);
        let name = || format!("the closer of {}", spec.describe(rule));
        let surroundings = within_budget(built, close.span, name, diagnostics)?;
        Some((surroundings, text.groups))
    }

    fn build(
        text: &CloserText,
        before: &Pattern,
        after: &Pattern,
        budget: Budget,
    ) -> Result<Self, Exceeded> {
        let matches = after.in_context(Position::Inside, budget)?;
        let ending = |is_wanted: fn(Ending) -> bool| {
            let label = |it| is_wanted(Ending::of(Some(it))).then_some(Label::ACCEPT);
            Rule::new(with_byte_in_front(&matches.relabel(label)), Label::ACCEPT)
        };
        let mut inside = ending(|it| it.inside);
        if text.ends_line {
            inside.rest = Some(what_follows(r"\r?\n", budget)?);
        }
        let mut at_end = ending(|it| it.at_end);
        at_end.rest = Some(what_follows("$", budget)?);
        Ok(Self {
            before: bodies_ending_in(&before.language(budget)?, text.begins_line, budget)?,
            begins_line: text.begins_line,
            after: Dfa::empty(),
            endings: [inside, at_end],
        })
    }

    /// Builds `after`, whose look-ahead goes into the lexer's `decisions`.
    pub(super) fn finish(
        &mut self,
        decisions: &mut Decisions,
        budget: Budget,
    ) -> Result<(), Exceeded> {
        let winners = Contest::new(&self.endings, budget)?.winners(decisions);
        if let Some(start) = winners.step(Dfa::START, 0_u8.into()) {
            self.after = minimize(&winners.starting_at(start));
        }
        Ok(())
    }
}

/// The rests of the input that begin with a match of `pattern`.
fn what_follows(pattern: &str, budget: Budget) -> Result<Dfa, Exceeded> {
    let mut options = Options::default();
    options.anchors = true;
    let pattern = Pattern::parse(pattern, options).expect("the callers' patterns are right");
    followed_by(&pattern, budget)
}

/// The texts of `dfa`, each after the byte 0.
fn with_byte_in_front(dfa: &Dfa) -> Dfa {
    let mut states = vec![(None, vec![Edge::new(0, 0, StateId(1))])];
    for state in dfa.states() {
        let mut edges = dfa.edges(state).to_vec();
        for edge in &mut edges {
            edge.to.0 += 1;
        }
        states.push((dfa.label(state), edges));
    }
    minimize(&Dfa::from_states(states))
}

/// The texts that end in one of `language`. Under `begins_line`, a line break must precede that.
fn bodies_ending_in(language: &Dfa, begins_line: bool, budget: Budget) -> Result<Dfa, Exceeded> {
    let mut nfa = Nfa::new();
    let mut suffix = nfa.add_dfa(language, Label::ACCEPT);
    if begins_line {
        let line_break = Edge::new(b'\n'.into(), b'\n'.into(), suffix);
        suffix = nfa.add_state(None, &[line_break], &[]);
    }
    let anything = StateId(nfa.state_count() as u32);
    nfa.add_state(None, &[Edge::new(0, 255, anything)], &[suffix]);
    nfa.add_start(anything);
    Ok(minimize(&determinize(&nfa, budget)?))
}

fn report(problem: &Problem, close: &Text, diagnostics: &mut Diagnostics) {
    let (message, help) = match problem {
        Problem::Buried => (
            "a closer cannot repeat a group inside parentheses, an alternation or a repetition",
            r"write a pattern on each side of it, as in `(a|b)$1[ \t]*`",
        ),
        Problem::Apart => (
            "the groups that a closer repeats must stand side by side",
            "capture them as one group in the opener",
        ),
        Problem::AnchorInAlternative => (
            "`^` and `$` apply to the whole closer, and not to one side of a `|`",
            "put the alternatives in parentheses",
        ),
    };
    diagnostics.error(close.span, message).help(help);
}
