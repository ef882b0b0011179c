//! From an expression to an automaton top-down, by splitting edges.
//!
//! Idea: begin with one edge that reads the whole expression, and split each edge by its outermost
//! operator until only symbols and ε are left. A union gives parallel edges, a concatenation gives
//! a path, and a star gives a loop.
//! Invariant: the words along the paths from the start to the accepting state never change. So a
//! loop goes on an old state only if every path through that state takes the edge being split.
//! Cost: linear in the expression with its powers and each `r⁺` written out, hence the limit.

use std::collections::VecDeque;

use super::automaton::Automaton;
use super::builder::Builder;
use crate::kernel::regular::StateId;
use crate::workbench::expression::{Expression, Form, Regex};
use crate::workbench::words::joined;
use crate::workbench::work::{Limits, Refusal, Steps};

const START: StateId = StateId(0);
const ACCEPTING: StateId = StateId(1);

/// An edge counts as this many symbols against the limit of size: two states and a label.
const EDGE_SIZE: usize = 3;

impl Automaton {
    /// An NFA for `regex`, with far fewer states and ε-moves than Thompson's.
    pub(crate) fn by_splitting_edges(
        regex: &Regex,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut graph = Graph::new(regex, limits);
        let whole = Edge::new(START, regex.expression.clone(), ACCEPTING);
        steps.heading("Top-down construction: split each edge by its outermost operator");
        steps.line(|| format!("Begin with {}, where qf accepts.", graph.show(&whole)));
        graph.add(whole)?;

        let mut record = steps.rows();
        while let Some(edge) = graph.pending.pop_front() {
            let (operator, parts) = graph.split(&edge)?;
            record.push(|| {
                let shown = joined(parts.iter().map(|part| graph.show(part)), ",  ");
                let shown = if parts.is_empty() { "no edge" } else { &shown };
                vec![graph.show(&edge), operator.into(), shown.into()]
            });
            for part in parts {
                graph.add(part)?;
            }
        }
        record.write(["edge", "operator", "becomes"], steps);

        let automaton = graph.builder.build().with_last(ACCEPTING);
        automaton.report("The automaton", steps);
        Ok(automaton)
    }

    /// The same automaton, in which `last` comes after all the other states.
    fn with_last(&self, last: StateId) -> Self {
        let mut builder = Builder::over(&self.alphabet);
        for state in self.nfa.states().filter(|&state| state != last) {
            builder.state(self.name(state));
        }
        let ends = builder.merge(self);
        builder.build_with(ends)
    }
}

struct Edge {
    from: StateId,
    label: Expression,
    to: StateId,
}

impl Edge {
    fn new(from: StateId, label: Expression, to: StateId) -> Self {
        Self { from, label, to }
    }
}

/// How many edges enter and leave a state.
#[derive(Clone, Copy, Default)]
struct Degree {
    entering: usize,
    leaving: usize,
}

/// A stretch of a path: an edge, and perhaps a loop on the state that it leads to.
struct Stretch {
    label: Expression,
    looping: Option<Expression>,
}

struct Graph {
    /// The states, and the edges that cannot be split.
    builder: Builder,
    pending: VecDeque<Edge>,
    degrees: Vec<Degree>,
    size: usize,
    limits: Limits,
}

impl Graph {
    fn new(regex: &Regex, limits: Limits) -> Self {
        let mut builder = Builder::over(&regex.alphabet);
        builder.state("q0");
        builder.state("qf");
        builder.start(START);
        builder.accept(ACCEPTING);
        Self {
            builder,
            pending: VecDeque::new(),
            degrees: vec![Degree::default(); 2],
            size: 0,
            limits,
        }
    }

    fn new_state(&mut self) -> Result<StateId, Refusal> {
        self.degrees.push(Degree::default());
        self.limits.budget().check(self.degrees.len(), 0)?;
        Ok(self.builder.state(&format!("q{}", self.degrees.len() - 2)))
    }

    fn count(&mut self, symbols: usize) -> Result<(), Refusal> {
        self.size = self.size.saturating_add(symbols);
        self.limits.check_size("the automaton", self.size)
    }

    fn add(&mut self, edge: Edge) -> Result<(), Refusal> {
        self.count(EDGE_SIZE)?;
        self.degrees[edge.from.index()].leaving += 1;
        self.degrees[edge.to.index()].entering += 1;
        match edge.label.form() {
            Form::Epsilon if edge.from == edge.to => {}
            Form::Epsilon => self.builder.path(edge.from, &[], edge.to),
            Form::Symbols(ranges) => {
                self.count(ranges.len())?;
                for &range in ranges {
                    self.builder.edge(edge.from, range, edge.to);
                }
            }
            _ => self.pending.push_back(edge),
        }
        Ok(())
    }

    /// Takes `edge` out. Returns the name of its operator, and the edges that take its place.
    fn split(&mut self, edge: &Edge) -> Result<(&'static str, Vec<Edge>), Refusal> {
        self.degrees[edge.from.index()].leaving -= 1;
        self.degrees[edge.to.index()].entering -= 1;
        let parallel = |label: &Expression| Edge::new(edge.from, label.clone(), edge.to);
        Ok(match edge.label.form() {
            Form::Union(terms) => ("union", terms.iter().map(parallel).collect()),
            Form::Concatenation(factors) => ("concatenation", self.path(edge, factors)?),
            // A loop can be taken any number of times already.
            Form::Star(inner) if edge.from == edge.to => ("star", vec![parallel(inner)]),
            Form::Star(_) => ("star", self.path(edge, std::slice::from_ref(&edge.label))?),
            Form::Plus(inner) => {
                let factors = [inner.clone(), inner.clone().star()];
                ("r⁺ = r r*", self.path(edge, &factors)?)
            }
            Form::Power(inner, exponent) => {
                self.count(*exponent as usize)?;
                let factors = vec![inner.clone(); *exponent as usize];
                ("power", self.path(edge, &factors)?)
            }
            Form::Empty | Form::Epsilon | Form::Symbols(_) => ("empty set", Vec::new()),
        })
    }

    /// The edges that read `factors` in turn, from the source of `edge` to its target.
    fn path(&mut self, edge: &Edge, mut factors: &[Expression]) -> Result<Vec<Edge>, Refusal> {
        let Edge { from, to, .. } = *edge;
        let is_only_way_out = from != ACCEPTING && self.degrees[from.index()].leaving == 0;
        let is_only_way_in = to != START && self.degrees[to.index()].entering == 0;

        let mut edges = Vec::new();
        if let [first, rest @ ..] = factors
            && let Form::Star(inner) = first.form()
            && is_only_way_out
        {
            edges.push(Edge::new(from, inner.clone(), from));
            factors = rest;
        }

        let stretches = stretches(factors, is_only_way_in);
        let last = stretches.len() - 1;
        let mut current = from;
        for (index, stretch) in stretches.into_iter().enumerate() {
            let next = if index == last { to } else { self.new_state()? };
            edges.push(Edge::new(current, stretch.label, next));
            if let Some(looping) = stretch.looping {
                edges.push(Edge::new(next, looping, next));
            }
            current = next;
        }
        Ok(edges)
    }

    fn show(&self, edge: &Edge) -> String {
        let from = &self.builder.states[edge.from.index()];
        let to = &self.builder.states[edge.to.index()];
        let label = edge.label.text(&self.builder.alphabet);
        format!("{from} ─{label}→ {to}")
    }
}

/// Lays `factors` out as one stretch or more. A state has one loop at most, so an ε-edge leads on
/// to a new one where that is needed.
fn stretches(factors: &[Expression], may_end_with_loop: bool) -> Vec<Stretch> {
    let plain = |label| Stretch {
        label,
        looping: None,
    };
    let epsilon = Expression::new(Form::Epsilon);
    let mut stretches: Vec<Stretch> = Vec::new();
    for factor in factors {
        let Form::Star(inner) = factor.form() else {
            stretches.push(plain(factor.clone()));
            continue;
        };
        let looping = Some(inner.clone());
        match stretches.last_mut() {
            Some(last) if last.looping.is_none() => last.looping = looping,
            _ => stretches.push(Stretch {
                label: epsilon.clone(),
                looping,
            }),
        }
    }
    let can_end = |last: &Stretch| last.looping.is_none() || may_end_with_loop;
    if !stretches.last().is_some_and(can_end) {
        stretches.push(plain(epsilon));
    }
    stretches
}
