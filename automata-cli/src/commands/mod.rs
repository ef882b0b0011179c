//! The commands, one to a file. Each returns a `Report`, or a `Failure` for bad input.
//!
//! The doc comments on a command's struct and its fields are the text of its `--help`.

mod ambiguity;
mod check;
mod classes;
mod code;
mod combine;
mod compute;
mod convert;
mod decode;
mod derive;
mod draw;
mod encode;
mod equiv;
mod generate;
mod grade;
mod import;
mod info;
mod machine_output;
mod method;
mod parse;
mod pump;
mod run;
mod solve;
mod tables;
mod universal;
mod word;
mod words;

use serde_json::json;

use crate::context::Context;
use crate::report::{Failure, Report, Status};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Run(run::Run),
    Convert(convert::Convert),
    Equiv(equiv::Equiv),
    Subset(equiv::Subset),
    Grade(grade::Grade),
    Info(info::Info),
    Draw(draw::Draw),
    Words(words::Words),
    Word(word::Word),
    Combine(combine::Combine),
    Classes(classes::Classes),
    Pump(pump::Pump),
    Derive(derive::Derive),
    Ambiguity(ambiguity::Ambiguity),
    Tables(tables::Tables),
    Compute(compute::Compute),
    Encode(encode::Encode),
    Decode(decode::Decode),
    Universal(universal::Universal),
    Solve(solve::Solve),
    Check(check::Check),
    Parse(parse::Parse),
    Generate(generate::Generate),
    Import(import::Import),
    /// Prints a shell's completions for this program
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Runs the command. `interface` describes the whole command line, for completions.
    pub(crate) fn run(
        self,
        context: &mut Context,
        interface: fn() -> clap::Command,
    ) -> Result<Report, Failure> {
        match self {
            Self::Run(command) => command.run(context),
            Self::Convert(command) => command.run(context),
            Self::Equiv(command) => command.run(context),
            Self::Subset(command) => command.run(context),
            Self::Grade(command) => command.run(context),
            Self::Info(command) => command.run(context),
            Self::Draw(command) => command.run(context),
            Self::Words(command) => command.run(context),
            Self::Word(command) => command.run(context),
            Self::Combine(command) => command.run(context),
            Self::Classes(command) => command.run(context),
            Self::Pump(command) => command.run(context),
            Self::Derive(command) => command.run(context),
            Self::Ambiguity(command) => command.run(context),
            Self::Tables(command) => command.run(context),
            Self::Compute(command) => command.run(context),
            Self::Encode(command) => command.run(context),
            Self::Decode(command) => command.run(context),
            Self::Universal(command) => Ok(command.run()),
            Self::Solve(command) => command.run(context),
            Self::Check(command) => command.run(context),
            Self::Parse(command) => command.run(context),
            Self::Generate(command) => command.run(context),
            Self::Import(command) => command.run(context),
            Self::Completions { shell } => Ok(fixed_text(&completions(shell, interface()))),
        }
    }
}

fn fixed_text(text: &str) -> Report {
    Report::new(text.to_owned(), json!({ "output": text }), Status::Yes)
}

fn completions(shell: clap_complete::Shell, mut interface: clap::Command) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut interface, "automata", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
