//! `automata check`: builds the LR tables of a Rust or yacc file, and explains their conflicts.

mod findings;
mod forks;
mod yacc;

use std::path::PathBuf;

use automata_core::lr::Method;

use crate::context::Context;
use crate::files;
use crate::inputs::Input;
use crate::report::{Failure, Report};
use findings::{Counts, Findings, Parser};

/// Builds a grammar's LR tables, and explains their conflicts
///
/// Exits with 0 if precedence leaves no conflicts, and with 1 if it leaves some. Those that a
/// module's `glr` allows are listed as forks, and do not count.
#[derive(clap::Args)]
pub(crate) struct Check {
    /// A Rust file with #[automaton] items, a yacc or Bison grammar, or - for standard input
    file: PathBuf,
    /// How lookaheads are found [default: ielr, or what the module or the .y file asks for]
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

impl Check {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (name, bytes) = files::read(&self.file)?;
        if ["aut", "jff"].contains(&&*files::extension(&self.file)) {
            let message = "this checks Rust and yacc files; \
                           for a machine's grammar, use `automata tables --lr ielr`";
            return Input::read(name, &bytes, context)?.named(Err(message));
        }
        context.working_on(name.clone());
        let method = self.lr.map(Method::from);
        let is_rust = files::is_rust(&self.file, &bytes);
        let text = files::decode(&name, &bytes, !is_rust)?;
        let findings = if is_rust {
            check_rust(&text, &name, method)?
        } else {
            yacc::check(&text, &name, method, &context.options)?
        };
        context.warnings.extend_from_slice(&findings.warnings);
        Ok(findings.report(&name))
    }
}

/// `method` overrides each module's own choice.
fn check_rust(text: &str, name: &str, method: Option<Method>) -> Result<Findings, String> {
    let checked = automata_codegen::check(text, name, method).map_err(|error| error.to_string())?;
    let parsers = checked.parsers.into_iter().map(|parser| Parser {
        name: parser.name,
        counts: Counts {
            states: parser.states,
            shift_reduce: parser.shift_reduce,
            reduce_reduce: parser.reduce_reduce,
        },
        forks: parser.forks,
    });
    Ok(Findings {
        parsers: parsers.collect(),
        conflicts: checked.conflicts,
        warnings: checked.warnings,
    })
}
