//! The machines and words on a command line, in the order in which they were given.
//!
//! Order matters, as in `automata subset -t 'a*' machine.aut`. clap's derive would collect files
//! and flags separately, so the arguments are declared and read by hand here.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};

use super::input::Input;
use super::source::Source;
use crate::context::Context;
use crate::report::Failure;

const PLAIN: &str = "plain";
const TEXTBOOK: &str = "textbook";
const REGEX: &str = "regex";
const SET: &str = "set";

/// The arguments that name machines or words.
///
/// A word cannot be told from a file until a command says how many machines it takes. Until then
/// every plain argument is kept as a `Source::File`.
pub(crate) struct Inputs(Vec<Source>);

impl clap::Args for Inputs {
    fn augment_args(command: clap::Command) -> clap::Command {
        let plain = Arg::new(PLAIN)
            .value_name("ARGUMENT")
            .num_args(0..)
            .action(ArgAction::Append)
            .value_parser(value_parser!(OsString))
            .allow_negative_numbers(true)
            .value_hint(ValueHint::AnyPath)
            .help(
                "Files (.aut, .jff, .csv, .tsv, or - for standard input), then words. \
                 The empty word is '' or ε",
            );
        let textbook = expression_flag(TEXTBOOK, 't', "EXPRESSION")
            .help("A textbook expression such as (a+b)*abb, in place of a file");
        let regex = expression_flag(REGEX, 'e', "PATTERN")
            .help("A pattern of the regex crate, in place of a file");
        let set = expression_flag(SET, 's', "SET").help(
            "A language in set-builder notation, such as {a^n b^m | n >= 1, m > n}, \
             in place of a file",
        );
        command.args([plain, textbook, regex, set])
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

fn expression_flag(name: &'static str, letter: char, value_name: &'static str) -> Arg {
    Arg::new(name)
        .short(letter)
        .long(name)
        .value_name(value_name)
        .action(ArgAction::Append)
        .allow_hyphen_values(true)
}

impl clap::FromArgMatches for Inputs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut sources = Vec::new();
        for (position, path) in positioned_values::<OsString>(matches, PLAIN) {
            sources.push((position, Source::File(path.into())));
        }
        for (position, text) in positioned_values(matches, TEXTBOOK) {
            sources.push((position, Source::Textbook(text)));
        }
        for (position, text) in positioned_values(matches, REGEX) {
            sources.push((position, Source::Pattern(text)));
        }
        for (position, text) in positioned_values(matches, SET) {
            sources.push((position, Source::Set(text)));
        }
        sources.sort_by_key(|&(position, _)| position);
        let in_order = sources.into_iter().map(|(_, source)| source);
        Ok(Self(in_order.collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// Each value of the argument `name`, with its position on the command line.
fn positioned_values<T>(matches: &ArgMatches, name: &str) -> Vec<(usize, T)>
where
    T: Clone + Send + Sync + 'static,
{
    let positions = matches.indices_of(name).into_iter().flatten();
    let values = matches.get_many::<T>(name).into_iter().flatten();
    positions.zip(values.cloned()).collect()
}

impl Inputs {
    /// Returns the sources of `N` machines, and the plain arguments that are left over.
    ///
    /// Each `-t`, `-e` and `-s` is a machine. The first plain arguments make up the rest of the `N`.
    pub(crate) fn split<const N: usize>(self) -> Result<([Source; N], Vec<PathBuf>), Failure> {
        let expressions = self.0.iter().filter(|source| source.path().is_none());
        let mut files_wanted = N.saturating_sub(expressions.count());
        let mut machines = Vec::new();
        let mut left_over = Vec::new();
        for source in self.0 {
            match source {
                Source::File(path) if files_wanted == 0 => left_over.push(path),
                Source::File(_) => {
                    files_wanted -= 1;
                    machines.push(source);
                }
                Source::Pattern(_) | Source::Textbook(_) | Source::Set(_) => machines.push(source),
            }
        }
        match machines.try_into() {
            Ok(machines) => Ok((machines, left_over)),
            Err(machines) => Err(wrong_count(N, machines.len())),
        }
    }

    /// Returns the sources of exactly `N` machines.
    pub(crate) fn sources<const N: usize>(self) -> Result<[Source; N], Failure> {
        let (sources, left_over) = self.split()?;
        if !left_over.is_empty() {
            return Err(wrong_count(N, N + left_over.len()));
        }
        Ok(sources)
    }

    /// Loads exactly one machine.
    pub(crate) fn one(self, context: &mut Context) -> Result<Input, Failure> {
        let [source] = self.sources()?;
        source.load(context)
    }

    /// Loads exactly two machines.
    pub(crate) fn two(self, context: &mut Context) -> Result<[Input; 2], Failure> {
        let [first, second] = self.sources()?;
        Ok([first.load(context)?, second.load(context)?])
    }

    /// Loads one machine, and returns it with the words that follow it.
    pub(crate) fn with_words(self, context: &mut Context) -> Result<(Input, Vec<String>), Failure> {
        let ([source], left_over) = self.split()?;
        let input = source.load(context)?;
        let mut words = Vec::new();
        for argument in left_over {
            let word = argument.into_os_string().into_string();
            words.push(word.map_err(|_| "a word is not UTF-8")?);
        }
        Ok((input, words))
    }

    /// Loads one machine, and returns it with the word that follows it, if there is one.
    pub(crate) fn with_word(
        self,
        context: &mut Context,
    ) -> Result<(Input, Option<String>), Failure> {
        let (input, mut words) = self.with_words(context)?;
        if words.len() > 1 {
            return Err("this takes one word; put it in quotes if it has spaces".into());
        }
        Ok((input, words.pop()))
    }
}

fn wrong_count(wanted: usize, given: usize) -> Failure {
    let wanted = match wanted {
        1 => "one machine".to_owned(),
        _ => format!("{wanted} machines"),
    };
    Failure(format!(
        "this takes {wanted}, and is given {given}; \
         a machine is a file, or -t or -e and an expression"
    ))
}
