//! A command's machines and words, in the order in which they were given.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use automata_core::finite::Automaton;
use automata_core::machine::Machine;
use automata_core::pattern::{Options, Pattern};
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::context::{Acceptance, Context};
use crate::files;
use crate::report::{Failure, one_line};

pub(crate) enum Source {
    File(PathBuf),
    Pattern(String),
    Textbook(String),
}

/// Until a command says how many machines it takes, a word looks like a file.
pub(crate) struct Inputs(Vec<Source>);

pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) machine: Machine,
    /// How many states its file names, where reading added more.
    pub(crate) states: Option<usize>,
}

impl clap::Args for Inputs {
    fn augment_args(command: clap::Command) -> clap::Command {
        let flag = |name, letter, value| {
            Arg::new(name)
                .short(letter)
                .long(name)
                .value_name(value)
                .action(ArgAction::Append)
                .allow_hyphen_values(true)
        };
        let plain = Arg::new("plain")
            .value_name("ARGUMENT")
            .num_args(0..)
            .action(ArgAction::Append)
            .value_parser(value_parser!(OsString));
        command.args([
            plain.allow_negative_numbers(true).value_hint(clap::ValueHint::AnyPath).help("Files (.aut, .jff, .csv, .tsv, or - for standard input), then words. The empty word is '' or ε"),
            flag("textbook", 't', "EXPRESSION").help("A textbook expression such as (a+b)*abb, in place of a file"),
            flag("regex", 'e', "PATTERN").help("A pattern of the regex crate, in place of a file"),
        ])
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Inputs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |name| matches.indices_of(name).into_iter().flatten();
        let texts = |name| {
            matches
                .get_many::<String>(name)
                .into_iter()
                .flatten()
                .cloned()
        };
        let plain = matches
            .get_many::<OsString>("plain")
            .into_iter()
            .flatten()
            .map(|path| Source::File(path.into()));
        let flagged = places("regex")
            .zip(texts("regex").map(Source::Pattern))
            .chain(places("textbook").zip(texts("textbook").map(Source::Textbook)));
        let mut all: Vec<_> = places("plain").zip(plain).chain(flagged).collect();
        all.sort_by_key(|&(place, _)| place);
        Ok(Self(all.into_iter().map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|inputs| *self = inputs)
    }
}

impl Inputs {
    /// The first `N` machines, and the arguments after them.
    pub(crate) fn split<const N: usize>(self) -> Result<([Source; N], Vec<PathBuf>), Failure> {
        let mut files = N.saturating_sub(
            self.0
                .iter()
                .filter(|source| source.path().is_none())
                .count(),
        );
        let (mut sources, mut rest) = (Vec::new(), Vec::new());
        for source in self.0 {
            match source {
                Source::File(path) if files == 0 => rest.push(path),
                _ => {
                    files -= usize::from(source.path().is_some());
                    sources.push(source);
                }
            }
        }
        let sources = sources
            .try_into()
            .map_err(|found: Vec<_>| Self::miscount(N, found.len()))?;
        Ok((sources, rest))
    }

    fn miscount(wanted: usize, found: usize) -> Failure {
        let wanted = if wanted == 1 {
            "one machine".into()
        } else {
            format!("{wanted} machines")
        };
        format!(
            "this takes {wanted}, and is given {found}; a machine is a file, or -t or -e and an expression"
        )
        .into()
    }

    pub(crate) fn sources<const N: usize>(self) -> Result<[Source; N], Failure> {
        let (sources, rest) = self.split()?;
        if rest.is_empty() {
            Ok(sources)
        } else {
            Err(Self::miscount(N, N + rest.len()))
        }
    }

    pub(crate) fn one(self, context: &mut Context) -> Result<Input, Failure> {
        self.sources().and_then(|[source]| source.load(context))
    }

    pub(crate) fn two(self, context: &mut Context) -> Result<[Input; 2], Failure> {
        let [first, second] = self.sources()?;
        Ok([first.load(context)?, second.load(context)?])
    }

    /// A machine, and the words after it.
    pub(crate) fn with_words(self, context: &mut Context) -> Result<(Input, Vec<String>), Failure> {
        let ([source], rest) = self.split()?;
        let words = rest.into_iter().map(|word| {
            word.into_os_string()
                .into_string()
                .map_err(|_| "a word is not UTF-8")
        });
        Ok((source.load(context)?, words.collect::<Result<_, _>>()?))
    }

    /// A machine, and at most one word.
    pub(crate) fn with_word(
        self,
        context: &mut Context,
    ) -> Result<(Input, Option<String>), Failure> {
        let (input, mut words) = self.with_words(context)?;
        if words.len() > 1 {
            Err("this takes one word; put it in quotes if it has spaces".into())
        } else {
            Ok((input, words.pop()))
        }
    }
}

impl Source {
    pub(crate) fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self {
            Some(path)
        } else {
            None
        }
    }

    pub(crate) fn load(&self, context: &mut Context) -> Result<Input, Failure> {
        let named = |flag, text: &str| {
            format!(
                "{flag} '{}{}'",
                one_line(&text.chars().take(40).collect::<String>()),
                if text.chars().nth(40).is_some() {
                    "…"
                } else {
                    ""
                }
            )
        };
        let misplaced = |name: &str, text: &str, offset: usize, cause: String| {
            format!(
                "{name}: at column {}, {cause}",
                text[..offset].chars().count() + 1
            )
        };
        let (name, machine) = match self {
            Self::File(path) => {
                let (name, bytes) = files::read(path)?;
                return Input::read(name, &bytes, context);
            }
            Self::Textbook(text) => {
                let name = named("-t", text);
                let regex =
                    text.parse()
                        .map_err(|error: automata_core::expression::SyntaxError| {
                            misplaced(&name, text, error.offset, error.message)
                        })?;
                (name, Machine::Regex(regex))
            }
            Self::Pattern(text) => {
                let name = named("-e", text);
                let pattern = Pattern::parse(text, Options::default())
                    .map_err(|error| misplaced(&name, text, error.span.start, error.to_string()))?;
                let automaton = Automaton::from_pattern(&pattern, context.limits)
                    .map_err(|refusal| format!("{name}: {}", Failure::from(refusal).0))?;
                (name, automaton.into())
            }
        };
        context.working_on(name.clone());
        Ok(Input {
            name,
            machine,
            states: None,
        })
    }
}

impl Input {
    pub(crate) fn read(name: String, bytes: &[u8], context: &mut Context) -> Result<Self, Failure> {
        context.working_on(name.clone());
        let mut loaded =
            automata_formats::read(bytes, &name).map_err(|error| format!("{name}:{error}"))?;
        context.warnings.extend(
            loaded
                .warnings
                .iter()
                .map(|warning| format!("{name}:{}: warning: {}", warning.line, warning.message)),
        );
        if let (Machine::Pda(pda), Some(way), Some(_)) = (
            &mut loaded.machine,
            context.options.accept_by,
            loaded.states,
        ) {
            pda.accepting =
                (way == Acceptance::FinalState).then(|| pda.accepting.take().unwrap_or_default());
        }
        Ok(Self {
            name,
            machine: loaded.machine,
            states: loaded.states,
        })
    }

    /// Says of which machine `result` is the failure.
    pub(crate) fn named<T>(&self, result: Result<T, impl Into<Failure>>) -> Result<T, Failure> {
        result.map_err(|failure| format!("{}: {}", self.name, failure.into().0).into())
    }
}
