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
        text += &format!(
            "  before {before}: end `{}`, or {}\n",
            fork.rule,
            rival(fork)
        );
    }
    text
}

pub(super) fn json(forks: &[Fork]) -> Value {
    let as_json = |fork: &Fork| {
        json!({
            "kind": if fork.rival_shifts { "shift/reduce" } else { "reduce/reduce" },
            "rule": fork.rule,
            "rivals": fork.rivals,
            "before": fork.before,
        })
    };
    forks.iter().map(as_json).collect()
}

/// What the other reading does.
fn rival(fork: &Fork) -> String {
    match &fork.rivals[..] {
        [] => "accept the input".to_owned(),
        [only] if !fork.rival_shifts => format!("end `{only}`"),
        [only] => format!("go on with `{only}`"),
        [first, second] => format!("go on with `{first}` or `{second}`"),
        [first, others @ ..] => format!("go on with `{first}` or {} other rules", others.len()),
    }
}

fn terminals(names: &[String]) -> String {
    if names.len() <= MOST_TERMINALS {
        return names.join(", ");
    }
    let (shown, others) = names.split_at(MOST_TERMINALS - 1);
    format!("{} and {} others", shown.join(", "), others.len())
}
