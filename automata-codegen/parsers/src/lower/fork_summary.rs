//! The conflicts that will fork, in the words of the user's rules.

use automata_core::context_free::Symbol;
use automata_core::lr::Rival;
use automata_core::ordered::Map;

use super::parser::Parser;

/// Two rules between which a parser with `glr` will fork.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fork {
    /// The rule that one reading completes, as in `Pattern -> Name`.
    pub rule: String,
    /// The rule of the other reading.
    pub rival: String,
    /// Whether the other reading goes on with its rule. If not, it completes it.
    pub rival_shifts: bool,
    /// The terminals that may come next, named as in errors.
    pub before: Vec<String>,
}

/// One entry for each pair of written rules, however many instances and productions those have.
pub(crate) fn summarize_forks(parser: &Parser) -> Vec<Fork> {
    let Some(tables) = &parser.tables else {
        return Vec::new();
    };
    let mut pairs = Vec::<(usize, Rival, Vec<u32>)>::new();
    let mut positions = Map::new();
    for fork in tables.forks() {
        let rival = match fork.rival {
            Rival::Shift(production) => Some((true, origin(parser, production))),
            Rival::Reduce(production) => Some((false, origin(parser, production))),
            Rival::Accept => None,
        };
        let key = (origin(parser, fork.production), rival);
        let position = *positions.get_or(key, pairs.len());
        if position == pairs.len() {
            pairs.push((fork.production, fork.rival, Vec::new()));
        }
        pairs[position].2.extend(fork.terminals);
    }
    let pairs = pairs.into_iter();
    pairs
        .map(|(production, rival, terminals)| word(parser, production, rival, terminals))
        .collect()
}

/// What tells the written rule of `production` from others. A helper is not the rule that uses it.
fn origin(parser: &Parser, production: usize) -> (usize, bool) {
    let head = parser.written.productions[production].head;
    let is_helper = parser.written[head].is_helper();
    (parser.rule(production).origin, is_helper)
}

fn word(parser: &Parser, production: usize, rival: Rival, mut terminals: Vec<u32>) -> Fork {
    let grammar = &parser.written;
    let describe = |production: usize| grammar.describe_for_user(&grammar.productions[production]);
    terminals.sort_unstable();
    terminals.dedup();
    let name = |&terminal: &u32| parser.name(Symbol::Terminal(terminal));
    Fork {
        rule: describe(production),
        rival: match rival {
            Rival::Shift(production) | Rival::Reduce(production) => describe(production),
            Rival::Accept => "the whole input".to_owned(),
        },
        rival_shifts: matches!(rival, Rival::Shift(_)),
        before: terminals.iter().map(name).collect(),
    }
}
