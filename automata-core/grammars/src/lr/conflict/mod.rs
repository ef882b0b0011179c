//! Conflicts, gathered by cause and explained by an example.
//!
//! A *clash* is one pair of competing actions in one state on one terminal. A single operator
//! without a precedence clashes in many states, and is still one mistake. So a *conflict* is all
//! the clashes that have one cause.

mod cause;
pub(super) mod clash;
pub(super) mod context;
pub(super) mod derivation;
mod example;
mod leftmost;
pub(super) mod paths;

pub use cause::Cause;
pub use example::{Example, Reading};

use super::method::Method;
use super::tables::Tables;
use crate::context_free::Symbol;
use crate::vectors::CollectVec;
use clash::Clash;
use derivation::Derivation;
use paths::Paths;

/// How many clashes of a conflict are tried in search of an input on which both actions are right.
const MOST_ATTEMPTS: usize = 8;

/// All the clashes between actions that have one cause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// What is wrong.
    pub cause: Cause,
    /// One of the clashes, with an input that leads to it.
    pub example: Example,
    /// Those terminals of a [`Cause::Operators`] that are no operators, but begin an operand.
    pub(super) operand_starts: Vec<u32>,
    /// Whether the readings reduce by two productions that are just alike.
    pub(super) readings_coincide: bool,
}

impl Conflict {
    /// Says in one line what is wrong.
    ///
    /// `name` gives the name of a symbol, and `head` that of a production's nonterminal.
    pub fn headline(
        &self,
        name: impl Fn(Symbol) -> String,
        head: impl Fn(usize) -> String,
    ) -> String {
        let next = name(self.example.after[0]);
        let problem = match self.cause {
            Cause::Operators(ref operators) => {
                let mut names = operators
                    .iter()
                    .filter(|operator| !self.operand_starts.contains(operator))
                    .map(|&operator| name(Symbol::Terminal(operator)))
                    .collect_vec();
                if !self.operand_starts.is_empty() {
                    names.push("operands side by side".to_owned());
                }
                let is_plural = names.len() > 1 || !self.operand_starts.is_empty();
                let verb = if is_plural { "group" } else { "groups" };
                format!("it is not said how {} {verb}", listed(&names))
            }
            Cause::NoOperator(production) => format!(
                "this `{}` has no operator to take a precedence from, \
                 so it may end before {next} or not",
                head(production)
            ),
            Cause::Dangling(production) => {
                let own = head(production);
                format!("{next} may continue an inner `{own}` or an outer one")
            }
            Cause::ShiftReduce(production) => format!(
                "before {next}, one token of look-ahead cannot tell whether `{}` is complete",
                head(production)
            ),
            Cause::ReduceReduce(production, _) if self.readings_coincide => format!(
                "two ways of writing out the options and alternatives of `{}` coincide",
                head(production)
            ),
            Cause::ReduceReduce(first, second) => {
                let own = head(first);
                let rival = head(second);
                if own == rival {
                    format!("before {next}, the same input may be `{own}` in two ways")
                } else {
                    format!("before {next}, the same input may be `{own}` or `{rival}`")
                }
            }
        };
        format!("conflict: {problem}")
    }
}

/// Joins `names` as in "a, b and c".
fn listed(names: &[String]) -> String {
    match names {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => names.concat(),
    }
}

impl Tables {
    /// The conflicts that precedence leaves, one for each cause.
    pub fn conflicts(&self) -> Vec<Conflict> {
        let clashes = clash::all(self);
        if clashes.is_empty() {
            return Vec::new();
        }
        let findings = findings(&Paths::of(self), &clashes);
        findings
            .into_iter()
            .map(|found| found.conflict)
            .collect_vec()
    }
}

/// A conflict, with what is needed to look for a fix.
pub(super) struct Finding {
    pub(super) conflict: Conflict,
    pub(super) clashes: Vec<Clash>,
    /// The derivations of the example's two readings.
    pub(super) derivations: [Derivation; 2],
    /// Whether both readings go on with the terminal of the clash. If not, the clash is not the
    /// grammar's fault: the tables have mixed up the lookaheads of different contexts.
    is_real: bool,
}

/// Groups `clashes` by cause, and finds an example for each group.
pub(super) fn findings(paths: &Paths, clashes: &[Clash]) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (cause, clashes) in cause::group(paths.tables, clashes) {
        findings.push(explain(paths, cause, clashes));
    }
    // Under IELR, a clash that is not real only accompanies a real one, and goes when that goes.
    if paths.tables.settings.method == Method::Ielr && findings.iter().any(|found| found.is_real) {
        findings.retain(|found| found.is_real);
    }
    findings
}

fn explain(paths: &Paths, mut cause: Cause, clashes: Vec<Clash>) -> Finding {
    let real = clashes
        .iter()
        .take(MOST_ATTEMPTS)
        .find_map(|&clash| Some((clash, context::real_readings(paths, clash)?)));
    let is_real = real.is_some();
    let (clash, derivations) =
        real.unwrap_or_else(|| (clashes[0], context::nearest_readings(paths, clashes[0])));
    if let Cause::Dangling(production) = cause
        && !derivations[0].continues_outer_copy(&paths.tables.items)
    {
        cause = Cause::ShiftReduce(production);
    }
    let example = Example::of(paths, clash.terminal, &derivations);
    let productions = &paths.tables.items.grammar.productions;
    let readings_coincide = match cause {
        Cause::ReduceReduce(first, second) => productions[first] == productions[second],
        _ => false,
    };
    let operand_starts = match &cause {
        Cause::Operators(operators) => cause::operand_starts(paths.tables, operators, &clashes),
        _ => Vec::new(),
    };
    Finding {
        conflict: Conflict {
            cause,
            example,
            operand_starts,
            readings_coincide,
        },
        clashes,
        derivations,
        is_real,
    }
}
