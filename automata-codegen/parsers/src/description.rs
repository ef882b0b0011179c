//! A parser as plain data, for the interpreter.
//!
//! It holds what generated code says of the tables and the trees, and nothing of actions or values.
//! The runtime's traits `Tables`, `Grammar` and `TreeGrammar` explain each part.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::plan::Row;

use crate::grammar::TerminalId;
use crate::plan::tree::Origin;
use crate::plan::{self, Preference, TerminalNames};
use crate::{lower, pipeline};

/// The state in which the first start symbol begins.
pub const FIRST_STATE: u32 = plan::FIRST_STATE;

/// A parser.
pub struct Parser {
    /// For each state, its action by terminal.
    pub actions: Vec<Row>,
    /// For each nonterminal, its target by state.
    pub gotos: Vec<Row>,
    /// The number that stands for a forced reduction by production 0.
    pub first_forced: u32,
    /// The number that stands for an ordinary reduction by production 0.
    pub first_reduction: u32,
    /// The number that stands for fork 0.
    pub first_fork: u32,
    /// For each fork, its actions.
    pub forks: Vec<Vec<u32>>,
    /// The option `glr_limit`.
    pub step_limit: Option<u64>,
    /// The productions.
    pub productions: Vec<Production>,
    /// A line for each production that shows it as errors do.
    pub rules: String,
    /// The name of each terminal. The last two are `error` and the end of the input.
    pub names: Vec<String>,
    /// In a grammar with guards, each terminal's column after each kind of gap.
    pub twins: Vec<[u32; 3]>,
    /// The number of terminals and twins.
    pub columns: u32,
    /// The option `implied`.
    pub implied: Option<Implied>,
    /// What errors are worded with, if the grammar has labels.
    pub labels: Option<Labels>,
    /// What guides repairs.
    pub repair: RepairTables,
    /// The start symbols.
    pub starts: Vec<Start>,
    /// The kinds of node and token.
    pub kinds: Vec<Kind>,
    /// The default kind of skip. The other kinds of skip follow it.
    pub first_skip: u16,
    /// For each `#[refine]` function, the terminal that it looks at, and its own name.
    pub refinements: Vec<(u32, String)>,
}

/// One alternative of a nonterminal.
pub struct Production {
    /// The nonterminal.
    pub head: u32,
    /// The number of its symbols.
    pub length: u32,
    /// The `prefer` of its rule.
    pub preference: i32,
    /// That, plus the `prefer` of each inline rule in it.
    pub preference_with_inlined: i64,
    /// Whether it has just one symbol, and is not the first item of a list.
    pub passes_on: bool,
    /// Whether it has no effect on a tree or on a preference.
    pub only_renames: bool,
    /// The kind of the node that it makes.
    pub node: Option<u16>,
    /// The positions whose children get marks, with those marks.
    pub marks: Vec<(u32, u16)>,
}

/// A terminal that a line break stands for.
pub struct Implied {
    /// That terminal.
    pub terminal: u32,
    /// The terminals of `after(…)`.
    pub after: Vec<u32>,
    /// The terminals of `before(…)`.
    pub before: Vec<u32>,
}

/// The labels of a grammar, and the facts about its states.
#[allow(missing_docs, reason = "the runtime's `Labels` explains each field")]
pub struct Labels {
    pub expected: Vec<String>,
    pub found: Vec<String>,
    pub phrases: Vec<String>,
    pub summaries: Vec<(u32, u32)>,
    pub lower: Vec<Vec<usize>>,
    pub sets: Vec<u8>,
    pub offsets: Vec<u8>,
    pub facts: Vec<u8>,
    /// The terminals that are openers in some rule.
    pub openers: Vec<u32>,
}

/// What guides repairs.
#[allow(
    missing_docs,
    reason = "the runtime's `RepairTables` explains each field"
)]
pub struct RepairTables {
    pub classes: Vec<u8>,
    pub alignments: Vec<u8>,
    pub offsets: Vec<u8>,
    pub exits: Vec<u8>,
}

/// A start symbol.
pub struct Start {
    /// Its name.
    pub name: String,
    /// The state in which it begins.
    pub state: u32,
    /// The kind of its root.
    pub root: u16,
}

/// A kind of node or token.
pub struct Kind {
    /// Its name in the enum `Kind`.
    pub name: String,
    /// Whether it is a token that has a pattern.
    pub has_pattern: bool,
}

impl Parser {
    /// Plans a parser that has no mistakes. It need not have the option `tree`.
    pub fn of(compiled: &pipeline::Parser) -> Self {
        let parser = &compiled.lowered;
        let grammar = &parser.written;
        let plan = compiled.plan();
        // Under `tree` any mistakes have been reported. Without it, a clash of names is none.
        let tree = plan::Tree::of(grammar, &compiled.tokens, &mut Diagnostics::default());
        let terminals = (0..=parser.grammar.end() as usize).map(TerminalId::new);
        let names = terminals.map(|terminal| grammar.terminals.name(terminal).to_owned());
        let productions = 0..grammar.productions.len();
        let kinds = tree.kinds.iter().map(|kind| Kind {
            name: kind.name.clone(),
            has_pattern: kind.origin == Origin::Pattern,
        });
        Self {
            first_forced: plan.encoding.first_forced,
            first_reduction: plan.encoding.first_reduction,
            first_fork: plan.encoding.first_fork,
            step_limit: compiled.spec.options.glr.limit.map(|(steps, _)| steps),
            productions: productions
                .map(|it| Production::of(parser, &tree, it))
                .collect(),
            rules: plan::rule_lines(grammar),
            names: names.collect(),
            columns: parser.grammar.end() + 1 + plan.twins.list.len() as u32,
            implied: parser.implied.as_ref().map(Implied::of),
            labels: Labels::of(compiled, &plan),
            repair: RepairTables::of(compiled, &plan),
            starts: starts(parser, &tree),
            kinds: kinds.collect(),
            first_skip: tree.first_skip.0 as u16,
            refinements: refinements(compiled),
            actions: plan.actions,
            gotos: plan.gotos,
            forks: plan.forks,
            twins: plan.twins.columns,
        }
    }
}

impl Production {
    fn of(parser: &lower::Parser, tree: &plan::Tree, index: usize) -> Self {
        let plain = &parser.grammar.productions[index];
        let preference = Preference::of(&parser.written, &parser.written.productions[index]);
        let node = tree.nodes[index].map(|kind| kind.0 as u16);
        let marks = tree.marks[index].clone();
        Self {
            head: plain.head,
            length: plain.body.len() as u32,
            preference: preference.own,
            preference_with_inlined: preference.with_inlined,
            passes_on: preference.passes_on,
            only_renames: preference.is_neutral() && !tree.is_shaped_by(index),
            node,
            marks,
        }
    }
}

impl Implied {
    fn of(implied: &lower::Implied) -> Self {
        let numbers = |terminals: &[TerminalId]| terminals.iter().map(|it| it.number()).collect();
        Self {
            terminal: implied.terminal.number(),
            after: numbers(&implied.after),
            before: numbers(&implied.before),
        }
    }
}

impl Labels {
    fn of(compiled: &pipeline::Parser, plan: &plan::Parser) -> Option<Self> {
        let labels = plan::Labels::of(&compiled.lowered, &compiled.tokens, &plan.origins)?;
        let names = TerminalNames::of(&compiled.lowered.written, &compiled.tokens);
        Some(Self {
            expected: names.expected,
            found: names.found,
            phrases: labels.phrases,
            summaries: labels.summaries,
            lower: labels.lower,
            sets: labels.packed.sets,
            offsets: labels.packed.offsets,
            facts: labels.packed.facts,
            openers: labels.openers,
        })
    }
}

impl RepairTables {
    fn of(compiled: &pipeline::Parser, plan: &plan::Parser) -> Self {
        // This names every field, so that a new one cannot be forgotten.
        let plan::RepairTables {
            classes,
            alignments,
            offsets,
            exits,
        } = plan::RepairTables::of(&compiled.lowered, &compiled.tokens, &plan.origins);
        Self {
            classes,
            alignments,
            offsets,
            exits,
        }
    }
}

fn starts(parser: &lower::Parser, tree: &plan::Tree) -> Vec<Start> {
    let mut starts = Vec::new();
    for (index, &symbol) in parser.written.starts.iter().enumerate() {
        starts.push(Start {
            name: parser.written[symbol].name.clone(),
            state: FIRST_STATE + index as u32,
            root: tree.roots[index].0 as u16,
        });
    }
    starts
}

fn refinements(compiled: &pipeline::Parser) -> Vec<(u32, String)> {
    let mut all = Vec::new();
    for refinement in &compiled.lowered.refinements {
        let function = &compiled.spec.functions[refinement.function];
        all.push((refinement.from.number(), function.name.to_string()));
    }
    all
}
