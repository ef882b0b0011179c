//! The rules with `when_expected` whose matches can be of any length.
//!
//! If such a rule were simply part of its mode's automaton, each scan would run it, expected or
//! not. The rule for the end of a JavaScript template would read from every `}` to the next
//! backtick.
//!
//! Idea: the mode's automaton has only the rule's *openings*, which are its shortest prefixes that
//! match or that lead into a loop. A scan that reads an opening ends at once, with an outcome
//! called the *gate*. The runtime then asks the parser, and runs the rule's own automaton only on a
//! yes. A token that begins with no opening, such as a comment beside a rule for `/x/`, pays
//! nothing.

use automata_core_regular::lexer::{Choices, Contest, Decisions, RuleId};
use automata_core_regular::regular::{Dfa, Edge, Label, StateId, minimize, product};
use automata_core_regular::vectors::CollectVec;
use automata_core_regular::{Budget, Exceeded};

use super::rule::Contender;

/// What the runtime scans after a mode's automaton has ended in the gate.
pub struct Gates {
    /// The rules that are scanned only when they are expected.
    pub gates: Vec<Gate>,
    /// The automaton of the other rules. It begins only with the first bytes of those.
    pub other_rules: Dfa,
    /// The same for all rules.
    pub all_rules: Dfa,
}

/// A rule that is scanned only when it is expected.
pub struct Gate {
    /// The position of its variant in the enum.
    pub kind: u32,
    /// The automaton of this rule alone.
    pub dfa: Dfa,
    /// Whether it applies only at the start of a line.
    pub at_line_start: bool,
}

/// The labels of a lexer's automata that are not the outcomes of actions.
pub(super) struct Labels {
    pub(super) gate: Label,
    pub(super) choices: Choices,
    pub(super) decisions: Decisions,
}

/// The rules of a contest that are scanned only when they are expected.
pub(super) struct Gated {
    rules: Vec<RuleId>,
    /// The openings of them all.
    openings: Dfa,
    budget: Budget,
}

impl Gated {
    pub(super) fn among(contenders: &[&Contender], budget: Budget) -> Result<Self, Exceeded> {
        let mut gated = Self {
            rules: Vec::new(),
            openings: Dfa::empty(),
            budget,
        };
        for (position, Contender { rule, .. }) in contenders.iter().enumerate() {
            if rule.when_expected.is_some()
                && let Some(own) = openings(&rule.language)
            {
                gated.rules.push(RuleId(position as u32));
                gated.openings = product(&gated.openings, &own, budget, Option::or)?;
            }
        }
        Ok(gated)
    }

    /// The automaton that a scan begins with, and the gates if there are any.
    pub(super) fn automata(
        &self,
        contest: &Contest,
        contenders: &[&Contender],
        labels: &mut Labels,
    ) -> Result<(Dfa, Option<Gates>), Exceeded> {
        let other_rules = self.other_rules(contest, labels);
        if self.rules.is_empty() {
            return Ok((other_rules, None));
        }
        let mut gates = Vec::new();
        for id in &self.rules {
            let rule = &contenders[id.index()].rule;
            gates.push(Gate {
                kind: rule.when_expected.expect("a gated rule has that option"),
                dfa: Contest::new([rule], self.budget)?.winners(&mut labels.decisions),
                at_line_start: rule.at_line_start,
            });
        }
        let all_rules = contest.choices(&[], &mut labels.choices, &mut labels.decisions);
        let gates = Gates {
            gates,
            other_rules: self.beginning_like_an_opening(&other_rules),
            all_rules: self.beginning_like_an_opening(&all_rules),
        };
        Ok((self.cut(other_rules, labels.gate)?, Some(gates)))
    }

    /// Only the automaton that a scan begins with.
    pub(super) fn scanner(&self, contest: &Contest, labels: &mut Labels) -> Result<Dfa, Exceeded> {
        self.cut(self.other_rules(contest, labels), labels.gate)
    }

    fn other_rules(&self, contest: &Contest, labels: &mut Labels) -> Dfa {
        contest.choices(&self.rules, &mut labels.choices, &mut labels.decisions)
    }

    /// Makes `dfa` end with the label `gate` as soon as it has read an opening.
    fn cut(&self, dfa: Dfa, gate: Label) -> Result<Dfa, Exceeded> {
        if self.rules.is_empty() {
            return Ok(dfa);
        }
        let label = |own: Option<Label>, opening: Option<Label>| opening.map(|_| gate).or(own);
        let both = product(&dfa, &self.openings, self.budget, label)?;
        let states = both.states().map(|state| {
            let label = both.label(state);
            let edges = if label == Some(gate) {
                &[]
            } else {
                both.edges(state)
            };
            (label, edges.iter().copied())
        });
        Ok(minimize(&Dfa::from_states(states)))
    }

    /// Leaves out of `dfa` the texts whose first byte begins no opening, which is most of a lexer.
    fn beginning_like_an_opening(&self, dfa: &Dfa) -> Dfa {
        let mut first_edges = Vec::new();
        for byte in 0..=u8::MAX {
            if self.openings.step(Dfa::START, byte.into()).is_some()
                && let Some(to) = dfa.step(Dfa::START, byte.into())
            {
                first_edges.push(Edge::new(byte.into(), byte.into(), StateId(to.0 + 1)));
            }
        }
        let mut states = vec![(None, first_edges)];
        for state in dfa.states() {
            states.push((dfa.label(state), renumbered_edges(dfa, state)));
        }
        minimize(&Dfa::from_states(states))
    }
}

/// The automaton of the openings of `language`, or `None` if that has only finitely many texts.
fn openings(language: &Dfa) -> Option<Dfa> {
    let follows_loop = states_in_or_after_loops(language);
    if !follows_loop.contains(&true) {
        return None;
    }
    // An opening has at least one byte, so the start is a state of its own.
    let mut states = vec![(None, renumbered_edges(language, Dfa::START))];
    for state in language.states() {
        if follows_loop[state.index()] || language.label(state).is_some() {
            states.push((Some(Label::ACCEPT), Vec::new()));
        } else {
            states.push((None, renumbered_edges(language, state)));
        }
    }
    Some(minimize(&Dfa::from_states(states)))
}

/// The edges of `state`, for a copy of `dfa` that has one more state in front.
fn renumbered_edges(dfa: &Dfa, state: StateId) -> Vec<Edge> {
    let mut edges = dfa.edges(state).to_vec();
    for edge in &mut edges {
        edge.to.0 += 1;
    }
    edges
}

/// For each state, whether texts of any length lead to it. A topological sort leaves just those.
fn states_in_or_after_loops(dfa: &Dfa) -> Vec<bool> {
    let mut incoming = vec![0_usize; dfa.state_count()];
    for state in dfa.states() {
        for edge in dfa.edges(state) {
            incoming[edge.to.index()] += 1;
        }
    }
    let mut sorted_next = dfa
        .states()
        .filter(|it| incoming[it.index()] == 0)
        .collect_vec();
    while let Some(state) = sorted_next.pop() {
        for edge in dfa.edges(state) {
            incoming[edge.to.index()] -= 1;
            if incoming[edge.to.index()] == 0 {
                sorted_next.push(edge.to);
            }
        }
    }
    incoming.into_iter().map(|count| count > 0).collect_vec()
}
