//! How `check` lists the conflicts that a parser with `glr` will fork at.

use automata_codegen::Fork;
use serde_json::{Value, json};

/// A line names at most this many terminals. The JSON has them all.
const MOST_TERMINALS: usize = 4;

/// One line for each fork.
pub(super) fn text(forks: &[Fork]) -> String {
    let mut text = String::new();
    for fork in forks {
        let before = terminals(&fork.before);
        let rival = if fork.rival_shifts {
            "go on with"
        } else {
            "end"
        };
        text += &format!(
            "  before {before}: end `{}`, or {rival} `{}`\n",
            fork.rule, fork.rival
        );
    }
    text
}

pub(super) fn json(forks: &[Fork]) -> Value {
    let as_json = |fork: &Fork| {
        json!({
            "kind": if fork.rival_shifts { "shift/reduce" } else { "reduce/reduce" },
            "rule": fork.rule,
            "rival": fork.rival,
            "before": fork.before,
        })
    };
    forks.iter().map(as_json).collect()
}

fn terminals(names: &[String]) -> String {
    if names.len() <= MOST_TERMINALS {
        return names.join(", ");
    }
    let (shown, others) = names.split_at(MOST_TERMINALS - 1);
    format!("{} and {} others", shown.join(", "), others.len())
}
