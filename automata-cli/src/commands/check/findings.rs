//! What `check` has found in a file, and how that is printed.

use automata_codegen::Fork;
use serde_json::{Map, Value, json};

use super::forks;
use crate::report::Report;

/// The size of some tables, and the conflicts that precedence leaves in them.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) states: usize,
    pub(super) shift_reduce: usize,
    pub(super) reduce_reduce: usize,
}

impl Counts {
    fn has_conflicts(self) -> bool {
        self.shift_reduce + self.reduce_reduce > 0
    }

    fn json(self) -> Value {
        json!({
            "states": self.states,
            "shift_reduce": self.shift_reduce,
            "reduce_reduce": self.reduce_reduce,
        })
    }

    fn text(self) -> String {
        if !self.has_conflicts() {
            return format!("{} states, no conflicts", self.states);
        }
        format!(
            "{} states, {} shift/reduce and {} reduce/reduce conflicts",
            self.states, self.shift_reduce, self.reduce_reduce
        )
    }
}

pub(super) struct Parser {
    pub(super) name: String,
    pub(super) counts: Counts,
    pub(super) forks: Vec<Fork>,
}

impl Parser {
    fn text(&self) -> String {
        let Self { name, counts, .. } = self;
        let listed = match self.forks.len() {
            0 => return format!("{name}: {}\n", counts.text()),
            1 => "1 fork".to_owned(),
            count => format!("{count} forks"),
        };
        let lines = forks::text(&self.forks);
        format!("{name}: {} besides {listed}\n{lines}", counts.text())
    }

    fn json(&self) -> Value {
        let mut json = self.counts.json();
        if !self.forks.is_empty() {
            json["forks"] = forks::json(&self.forks);
        }
        json
    }
}

pub(super) struct Findings {
    pub(super) parsers: Vec<Parser>,
    /// The explanation of each conflict.
    pub(super) conflicts: Vec<String>,
    pub(super) warnings: Vec<String>,
}

impl Findings {
    /// The answer for the file called `name`. The warnings are not part of it.
    pub(super) fn report(&self, name: &str) -> Report {
        let mut text = String::new();
        for conflict in &self.conflicts {
            text += &format!("{conflict}\n\n");
        }
        if self.parsers.is_empty() {
            text += &format!("{name}: no mistakes, and no parser to count\n");
        }
        let mut total = Counts::default();
        let mut parsers = Map::new();
        for parser in &self.parsers {
            text += &parser.text();
            parsers.insert(parser.name.clone(), parser.json());
            let counts = parser.counts;
            total.states += counts.states;
            total.shift_reduce += counts.shift_reduce;
            total.reduce_reduce += counts.reduce_reduce;
        }
        let mut json = total.json();
        json["parsers"] = parsers.into();
        Report::new(text, json, !total.has_conflicts())
    }
}
