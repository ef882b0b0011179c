//! The conflicts that will fork, in the words of the user's rules.

use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::lr::Rival;
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::parser::Parser;

/// A rule that a parser with `glr` will complete in one reading, and not in another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fork {
    /// That rule, as in `Pattern -> Name`.
    pub rule: String,
    /// Whether the other reading shifts. If not, it completes another rule.
    pub rival_shifts: bool,
    /// The rules that the other reading goes on with, or else the one that it completes.
    pub rivals: Vec<String>,
    /// The terminals that may come next, named as in errors.
    pub before: Vec<String>,
}

/// What tells written rules apart: their position, and whether it is a list in one that is meant.
type Origin = (usize, bool);

/// The forks of the tables that make one [`Fork`].
struct Group {
    production: usize,
    rival_shifts: bool,
    /// One production for each of `origins`.
    rivals: Vec<usize>,
    origins: Set<Origin>,
    terminals: Vec<u32>,
}

/// One entry for each written rule against all shifts, and one for each pair of reductions. It does
/// not matter how many instances and productions those rules have.
pub(crate) fn summarize_forks(parser: &Parser) -> Vec<Fork> {
    let Some(tables) = &parser.tables else {
        return Vec::new();
    };
    let mut groups = Vec::new();
    let mut positions = Map::new();
    for fork in tables.forks() {
        let (rival, reduction) = match fork.rival {
            Rival::Shift(production) => (Some(production), None),
            Rival::Reduce(production) => (Some(production), Some(origin(parser, production))),
            Rival::Accept => (None, None),
        };
        let key = (origin(parser, fork.production), reduction);
        let position = *positions.get_or(key, groups.len());
        if position == groups.len() {
            groups.push(Group {
                production: fork.production,
                rival_shifts: reduction.is_none(),
                rivals: Vec::new(),
                origins: Set::new(),
                terminals: Vec::new(),
            });
        }
        let group = &mut groups[position];
        group.terminals.push_all(fork.terminals);
        if let Some(rival) = rival
            && group.origins.insert(origin(parser, rival))
        {
            group.rivals.push(rival);
        }
    }
    groups.into_iter().map(|it| word(parser, it)).collect_vec()
}

fn origin(parser: &Parser, production: usize) -> Origin {
    let head = parser.written.productions[production].head;
    let is_helper = parser.written[head].is_helper();
    (parser.rule(production).origin, is_helper)
}

fn word(parser: &Parser, mut group: Group) -> Fork {
    let grammar = &parser.written;
    let describe = |production: usize| grammar.describe_for_user(&grammar.productions[production]);
    let name = |terminal| parser.name(Symbol::Terminal(terminal));
    group.terminals.sort_unstable();
    group.terminals.dedup();
    Fork {
        rule: describe(group.production),
        rival_shifts: group.rival_shifts,
        rivals: group.rivals.into_iter().map(describe).collect_vec(),
        before: group.terminals.into_iter().map(name).collect_vec(),
    }
}
