//! `automata check`

use std::path::PathBuf;

use automata_core::Budget;
use automata_core::context_free::Symbol;
use automata_core::lr::{Cause, Conflict, Method, Tables};
use automata_formats::yacc;
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::Input;
use crate::report::{Failure, Report};

/// Builds a grammar's LR tables, and explains their conflicts
///
/// Exits with 0 if precedence leaves no conflicts, and with 1 if it leaves some.
#[derive(clap::Args)]
pub(crate) struct Check {
    /// A Rust file with #[automaton] items, a yacc or Bison grammar, or - for standard input
    file: PathBuf,
    /// How lookaheads are found [default: ielr, or what a module asks for]
    #[arg(long, value_enum)]
    lr: Option<Lr>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Lr {
    Lr0,
    Slr,
    Lalr,
    /// Full LR(1) power at about LALR's size
    Ielr,
    #[value(alias = "lr1")]
    Canonical,
}

impl From<Lr> for Method {
    fn from(lr: Lr) -> Self {
        match lr {
            Lr::Lr0 => Self::Lr0,
            Lr::Slr => Self::Slr,
            Lr::Lalr => Self::Lalr,
            Lr::Ielr => Self::Ielr,
            Lr::Canonical => Self::Canonical,
        }
    }
}

#[derive(Default)]
struct Findings {
    /// Each parser's name, and its states, shift/reduce and reduce/reduce conflicts.
    parsers: Vec<(String, [usize; 3])>,
    conflicts: Vec<String>,
    warnings: Vec<String>,
}

impl Check {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (name, bytes) = files::read(&self.file)?;
        if ["aut", "jff"].contains(&&*files::extension(&self.file)) {
            return Input::read(name, &bytes, context)?.named(Err(
                "this checks Rust and yacc files; for a machine's grammar, use `automata tables --lr ielr`",
            ));
        }
        context.working_on(name.clone());
        let is_rust = files::is_rust(&self.file, &bytes);
        let text = files::decode(&name, &bytes, !is_rust)?;
        let findings = if is_rust {
            self.rust(&text, &name)?
        } else {
            self.yacc(&text, &name, context)?
        };

        let total = |index: usize| {
            findings
                .parsers
                .iter()
                .map(|(_, counts)| counts[index])
                .sum::<usize>()
        };
        let json = {
            let object = |[states, shift_reduce, reduce_reduce]: [usize; 3]| json!({ "states": states, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce });
            let mut all = object([0, 1, 2].map(total));
            all["parsers"] = findings
                .parsers
                .iter()
                .map(|(name, counts)| (name.clone(), object(*counts)))
                .collect::<serde_json::Map<_, _>>()
                .into();
            all
        };
        let text = {
            let summary = |(name, [states, shift, reduce]): &(String, [usize; 3])| match shift
                + reduce
            {
                0 => format!("{name}: {states} states, no conflicts\n"),
                _ => format!(
                    "{name}: {states} states, {shift} shift/reduce and {reduce} reduce/reduce conflicts\n"
                ),
            };
            let nothing = findings
                .parsers
                .is_empty()
                .then(|| format!("{name}: no mistakes, and no parser to count\n"));
            findings
                .conflicts
                .iter()
                .map(|conflict| format!("{conflict}\n\n"))
                .chain(findings.parsers.iter().map(summary))
                .chain(nothing)
                .collect()
        };
        context.warnings.extend_from_slice(&findings.warnings);
        Ok(Report::new(text, json, total(1) + total(2) == 0))
    }

    fn rust(&self, text: &str, name: &str) -> Result<Findings, String> {
        let checked = automata_codegen::check(text, name, self.lr.map(Method::from))
            .map_err(|error| error.to_string())?;
        let parsers = checked.parsers.into_iter().map(|parser| {
            (
                parser.name,
                [parser.states, parser.shift_reduce, parser.reduce_reduce],
            )
        });
        Ok(Findings {
            parsers: parsers.collect(),
            conflicts: checked.conflicts,
            warnings: checked.warnings,
        })
    }

    fn yacc(&self, text: &str, name: &str, context: &Context) -> Result<Findings, String> {
        let file = yacc::read(text).map_err(|error| format!("{name}:{error}"))?;
        let tables = Tables::new(
            &file.grammar,
            &file.precedences,
            self.lr.map(Method::from).unwrap_or_default(),
            context
                .options
                .state_limit
                .map_or_else(Budget::default, Budget::states),
        );
        let tables =
            tables.map_err(|error| format!("{name}: {error}; raise it with --state-limit"))?;
        let counts = tables.conflict_counts();
        let mut findings = Findings {
            parsers: vec![(name.into(), [tables.state_count(), counts.0, counts.1])],
            ..Findings::default()
        };
        findings.warnings.extend(
            file.warnings
                .iter()
                .map(|warning| format!("{name}:{}: warning: {}", warning.line, warning.message)),
        );
        findings.warnings.extend(file.expected.filter(|_| counts != (0, 0) || file.expected != Some(counts)).map(|(shift, reduce)| {
            let verdict = if (shift, reduce) == counts { "as found" } else { "which is not what was found" };
            format!("{name}: note: the file expects {shift} shift/reduce and {reduce} reduce/reduce conflicts, {verdict}")
        }));
        if !context.options.json {
            findings.conflicts = tables
                .conflicts()
                .iter()
                .map(|conflict| explain(&file, name, conflict))
                .collect();
        }
        Ok(findings)
    }
}

fn explain(file: &yacc::File, name: &str, conflict: &Conflict) -> String {
    let symbol = |symbol| file.name(symbol).to_owned();
    let head = |production: usize| {
        symbol(Symbol::Nonterminal(
            file.grammar.productions[production].head,
        ))
    };
    let next = symbol(conflict.example.after[0]);
    let fix = match &conflict.cause {
        Cause::Operators(operators) => {
            let names: Vec<_> = operators
                .iter()
                .map(|&terminal| symbol(Symbol::Terminal(terminal)))
                .collect();
            format!(
                "declare `%left {}`, or %right or %nonassoc; tighter operators come later",
                names.join(" ")
            )
        }
        Cause::ReduceReduce(..) => {
            "use one nonterminal for both, or write both out where they are used".into()
        }
        _ => format!(
            "to shift, give the rule `%prec LOWER`, and declare `%precedence LOWER` before `%precedence {next}`"
        ),
    };
    let line = conflict.example.readings[0]
        .production
        .map_or(1, |production| file.lines[production]);
    let lines = conflict.example.describe(symbol, head).join("\n  ");
    format!(
        "{name}:{line}: {}\n  {lines}\n     help: {fix}",
        conflict.headline(symbol, head)
    )
}
