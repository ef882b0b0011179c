//! `automata draw`

use std::path::{Path, PathBuf};

use automata_codegen::Picture;
use automata_core::work::Steps;
use automata_formats::draw::{Diagram, page};
use clap::ValueEnum;
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::{Input, Inputs};
use crate::report::{Failure, Report};

/// Draws a machine, or an #[automaton] item of a Rust file
///
/// An expression is drawn as its NFA. A grammar is drawn as its NFA or PDA, or with a word as its parse tree.
#[derive(clap::Args)]
#[command(override_usage = "automata draw [OPTIONS] <MACHINE> [WORD] [-o <FILE>]")]
pub(crate) struct Draw {
    #[command(flatten)]
    inputs: Inputs,
    /// Write the picture to this file, in the format that its name ends with
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The format, where no file's name gives it [default: svg]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Which item of a Rust file, or which mode of a lexer as Token.Mode [default: the first]
    #[arg(long, value_name = "NAME")]
    item: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    Svg,
    /// For Graphviz
    #[value(alias = "gv")]
    Dot,
    /// For Mermaid
    #[value(alias = "mermaid")]
    Mmd,
    /// A LaTeX document with TikZ
    #[value(alias = "tikz")]
    Tex,
    /// A page that steps any word through the machine
    #[value(alias = "htm")]
    Html,
}

impl Format {
    pub(super) fn of(path: &Path) -> Result<Self, Failure> {
        Self::from_str(&files::extension(path), true).map_err(|_| {
            format!(
                "{}: a picture's name ends with .svg, .dot, .mmd, .tex or .html",
                path.display()
            )
            .into()
        })
    }

    pub(super) fn render(self, diagram: &Diagram) -> Result<String, Failure> {
        Ok(match self {
            Self::Svg => diagram.svg()?,
            Self::Dot => diagram.dot(),
            Self::Mmd => diagram.mermaid(),
            Self::Tex => diagram.tikz()?,
            Self::Html => {
                return Err(
                    "a page steps through a machine, and this is none; draw it as SVG".into(),
                );
            }
        })
    }
}

impl Draw {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let format = self
            .format
            .map(Ok)
            .or(self.output.as_deref().map(Format::of))
            .unwrap_or(Ok(Format::Svg))?;
        let ([source], words) = self.inputs.split()?;
        let word = match &words[..] {
            [] => None,
            [word] => Some(word.to_string_lossy()),
            _ => return Err("this takes one machine, and at most one word".into()),
        };
        files::keep_source(source.path(), self.output.as_deref())?;
        let text = match source.path().filter(|path| files::extension(path) == "rs") {
            None => picture(&source.load(context)?, word.as_deref(), format, context)?,
            Some(path) => match item(path, self.item.as_deref(), context)? {
                (name, Picture::Machine(machine)) => picture(
                    &Input {
                        name,
                        machine: *machine,
                        states: None,
                    },
                    word.as_deref(),
                    format,
                    context,
                )?,
                (_, Picture::States(diagram)) => format.render(&diagram)?,
                _ => unreachable!("the crates are of one version"),
            },
        };
        let json = json!({ "output": context.options.json.then_some(&text) });
        Ok(Report::new(
            files::deliver(text, self.output.as_deref())?,
            json,
            true,
        ))
    }
}

fn item(
    path: &Path,
    wanted: Option<&str>,
    context: &mut Context,
) -> Result<(String, Picture), Failure> {
    let (name, bytes) = files::read(path)?;
    let pictures = automata_codegen::pictures(&files::decode(&name, &bytes, false)?, &name)
        .map_err(|error| error.to_string())?;
    let names = pictures
        .iter()
        .map(|(name, _)| &**name)
        .collect::<Vec<_>>()
        .join(", ");
    context.notes.extend(
        (wanted.is_none() && pictures.len() > 1)
            .then(|| format!("note: the first of {names} is drawn; choose with --item")),
    );
    let found = pictures
        .into_iter()
        .find(|(name, _)| wanted.is_none_or(|wanted| wanted == name));
    found.ok_or_else(|| format!("{name}: there is no such item; there are {names}").into())
}

fn picture(
    input: &Input,
    word: Option<&str>,
    format: Format,
    context: &Context,
) -> Result<String, Failure> {
    let (machine, limits) = (&input.machine, context.limits);
    let title = Path::new(&input.name)
        .file_name()
        .filter(|_| !input.name.starts_with('-'))
        .map_or(input.name.as_str().into(), |name| name.to_string_lossy());
    input.named((|| match word {
        _ if format == Format::Html => Ok(page(machine, &title, word.unwrap_or_default(), limits)?),
        None => format.render(&Diagram::of(machine, limits)?),
        Some(_) if machine.kind() != "grammar" => {
            Err("a word is drawn only in a page, or as a grammar's parse tree".into())
        }
        Some(word) => match &machine
            .context_free(limits, &mut Steps::off())?
            .parse(&machine.alphabet().split(word), limits)?[..]
        {
            [] => Err("the word is not in the language, so it has no tree".into()),
            trees => format.render(&Diagram::of_trees(trees)),
        },
    })())
}
