//! The description of a parser, in the runtime's own types.

use automata::__private::v2::{Action, Encoding, Implied, Labels, Matrix, RepairTables, Terminal};
use automata_codegen_common::plan::{self, Row};
use automata_codegen_parsers::description::{self, Kind, Production};

/// What the traits `Tables`, `Grammar` and `TreeGrammar` say about a parser.
pub(crate) struct ParserData {
    pub(crate) actions: Matrix,
    pub(crate) gotos: Matrix,
    pub(crate) encoding: Encoding,
    pub(crate) first_fork: u32,
    pub(crate) forks: Vec<Vec<Action>>,
    pub(crate) step_limit: Option<u64>,
    pub(crate) productions: Vec<Production>,
    pub(crate) rules: String,
    pub(crate) names: &'static [&'static str],
    pub(crate) twins: Vec<[u32; 3]>,
    pub(crate) columns: u32,
    pub(crate) implied: Option<Implied>,
    pub(crate) labels: Option<Labels>,
    pub(crate) openers: Vec<u32>,
    pub(crate) repair: RepairTables,
    pub(crate) kinds: Vec<Kind>,
    pub(crate) first_skip: u16,
    /// The terminal of each of the lexer's variants.
    pub(crate) terminals: Vec<u32>,
    /// The state in which the chosen start symbol begins, and the kind of its root.
    pub(crate) start: u32,
    pub(crate) root: u16,
}

impl ParserData {
    /// `start` is the position of a start symbol.
    pub(crate) fn new(parser: description::Parser, terminals: Vec<u32>, start: usize) -> Self {
        let encoding = Encoding {
            first_forced: parser.first_forced,
            first_reduction: parser.first_reduction,
        };
        let decode = |numbers: &Vec<u32>| numbers.iter().map(|&it| encoding.action(it)).collect();
        let openers = parser.labels.iter().flat_map(|labels| &labels.openers);
        Self {
            actions: matrix(&parser.actions, parser.columns as usize),
            gotos: matrix(&parser.gotos, parser.actions.len()),
            encoding,
            first_fork: parser.first_fork,
            forks: parser.forks.iter().map(decode).collect(),
            step_limit: parser.step_limit,
            productions: parser.productions,
            rules: parser.rules,
            names: leak_texts(parser.names),
            twins: parser.twins,
            columns: parser.columns,
            implied: parser.implied.map(implied),
            openers: openers.copied().collect(),
            labels: parser.labels.map(labels),
            repair: RepairTables {
                classes: parser.repair.classes.leak(),
                alignments: parser.repair.alignments.leak(),
                offsets: parser.repair.offsets.leak(),
                exits: parser.repair.exits.leak(),
            },
            kinds: parser.kinds,
            first_skip: parser.first_skip,
            terminals,
            start: parser.starts[start].state,
            root: parser.starts[start].root,
        }
    }

    /// Whether the grammar depends on the gaps between its tokens.
    pub(crate) fn needs_gaps(&self) -> bool {
        self.implied.is_some() || !self.twins.is_empty()
    }
}

fn matrix(rows: &[Row], row_length: usize) -> Matrix {
    let packed = plan::Matrix::of(rows, row_length);
    Matrix {
        width: packed.width,
        row_length: packed.row_length,
        values: packed.values.leak(),
        offsets: packed.offsets.leak(),
        columns: packed.columns.leak(),
        defaults: packed.defaults.leak(),
    }
}

fn implied(implied: description::Implied) -> Implied {
    Implied {
        terminal: Terminal(implied.terminal),
        after: leak(implied.after.into_iter().map(Terminal)),
        before: leak(implied.before.into_iter().map(Terminal)),
    }
}

fn labels(labels: description::Labels) -> Labels {
    let lower = labels.lower.into_iter();
    Labels {
        expected: leak_texts(labels.expected),
        found: leak_texts(labels.found),
        phrases: leak_texts(labels.phrases),
        summaries: labels.summaries.leak(),
        lower: leak(lower.map(|list| leak(list.into_iter().map(|label| label as u32)))),
        sets: labels.sets.leak(),
        offsets: labels.offsets.leak(),
        facts: labels.facts.leak(),
    }
}

fn leak<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    Vec::from_iter(items).leak()
}

fn leak_texts(texts: Vec<String>) -> &'static [&'static str] {
    leak(texts.into_iter().map(|text| &*text.leak()))
}
