//! `automata draw`

use std::path::{Path, PathBuf};

use automata_codegen::Picture;
use automata_core::machine::Machine;
use automata_core::work::{Limits, Steps};
use automata_formats::Placement;
use automata_formats::draw::{Diagram, placed_page};
use clap::ValueEnum;
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::{Input, Inputs};
use crate::output::Content;
use crate::report::{Failure, Report, Status};

/// Draws a machine, or an #[automaton] item of a Rust file
///
/// An expression is drawn as its NFA. A grammar is drawn as its NFA or PDA, or with a word as its
/// parse tree. The states of a JFLAP file stay where they were put, unless --arrange is given.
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
    /// Lay the states out anew, even if the file says where they are
    #[arg(long)]
    arrange: bool,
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
    /// The format that a file's extension names.
    pub(super) fn of(path: &Path) -> Result<Self, Failure> {
        let ignore_case = true;
        Self::from_str(&files::extension(path), ignore_case).map_err(|_| {
            Failure::from("a picture's name ends with .svg, .dot, .mmd, .tex or .html")
                .about(&path.display().to_string())
        })
    }

    /// The format that `--format` or else the name after `-o` asks for, if either is given.
    pub(super) fn chosen(
        flag: Option<Self>,
        output: Option<&Path>,
    ) -> Result<Option<Self>, Failure> {
        match (flag, output) {
            (None, Some(path)) => Self::of(path).map(Some),
            _ => Ok(flag),
        }
    }

    /// Writes a diagram, with a note if the program that is to show it would refuse it.
    pub(super) fn render(
        self,
        diagram: &Diagram,
        context: &mut Context,
    ) -> Result<String, Failure> {
        match self {
            Self::Svg => Ok(diagram.svg()?),
            Self::Dot => Ok(diagram.dot()),
            Self::Mmd => {
                if let Some(warning) = diagram.mermaid_warning() {
                    context.warnings.push(format!("note: {warning}"));
                }
                Ok(diagram.mermaid())
            }
            Self::Tex => Ok(diagram.tikz()?),
            Self::Html => Err(Failure::from(
                "a page steps through a machine, and this is none; draw it as SVG",
            )),
        }
    }
}

impl Draw {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let output = self.output.as_deref();
        let format = Format::chosen(self.format, output)?.unwrap_or(Format::Svg);
        let ([source], words) = self.inputs.split()?;
        if words.len() > 1 {
            return Err("this takes one machine, and at most one word".into());
        }
        let word = words.first().map(|word| word.to_string_lossy());
        let word = word.as_deref();

        let picture = match source.path() {
            Some(path) if files::extension(path) == "rs" => {
                let (name, picture) = read_item(path, self.item.as_deref(), output, context)?;
                draw_item(name, picture, word, format, context)?
            }
            _ => {
                let mut input = source.load(context)?;
                if self.arrange {
                    input.placement = Placement::default();
                }
                input.named(draw_machine(&input, word, format, context))?
            }
        };

        // A picture can be large, so it is copied only if JSON is asked for.
        let json = json!({ "output": context.options.json.then_some(&picture) });
        let files = &context.input_files;
        let text = files.deliver(picture, Content::Other, output)?;
        Ok(Report::new(text, json, Status::Yes))
    }
}

/// Compiles a Rust file, and returns the item called `wanted` or else the first one.
fn read_item(
    path: &Path,
    wanted: Option<&str>,
    output: Option<&Path>,
    context: &mut Context,
) -> Result<(String, Picture), Failure> {
    let (file_name, bytes) = files::read(path)?;
    let source = files::decode(&file_name, &bytes, false)?;
    context.input_files.add(path, Content::Other);
    if output.is_some_and(Path::exists) {
        protect_machine_files(&source, &file_name, context);
    }

    let items =
        automata_codegen::pictures(&source, &file_name).map_err(|error| error.to_string())?;
    let names: Vec<&str> = items.iter().map(|(name, _)| name.as_str()).collect();
    let names = names.join(", ");
    if wanted.is_none() && items.len() > 1 {
        let note = format!("note: the first of {names} is drawn; choose with --item");
        context.notes.push(note);
    }
    items
        .into_iter()
        .find(|(name, _)| wanted.is_none_or(|wanted| wanted == name))
        .ok_or_else(|| format!("{file_name}: there is no such item; there are {names}").into())
}

/// Notes the machine files that a Rust file's items read through `file = "…"`.
fn protect_machine_files(source: &str, name: &str, context: &mut Context) {
    // Only generating the code tells which files those are, so it is skipped where there is none.
    if source.contains("file")
        && let Ok(generated) = automata_codegen::generate(source, name)
    {
        for path in &generated.files {
            context.input_files.add(path, Content::Other);
        }
    }
}

fn draw_item(
    name: String,
    picture: Picture,
    word: Option<&str>,
    format: Format,
    context: &mut Context,
) -> Result<String, Failure> {
    match picture {
        Picture::Machine(machine) => {
            let input = Input::new(name, *machine);
            input.named(draw_machine(&input, word, format, context))
        }
        Picture::States(diagram) => format.render(&diagram, context),
        _ => unreachable!("the crates are of one version"),
    }
}

fn draw_machine(
    input: &Input,
    word: Option<&str>,
    format: Format,
    context: &mut Context,
) -> Result<String, Failure> {
    let machine = &input.machine;
    let limits = context.limits;
    if format == Format::Html {
        let first_word = word.unwrap_or_default();
        return Ok(placed_page(
            machine,
            &input.placement,
            &title(input),
            first_word,
            limits,
        )?);
    }
    let diagram = match word {
        Some(word) => parse_trees(machine, word, limits)?,
        None => Diagram::placed(machine, &input.placement, limits)?,
    };
    format.render(&diagram, context)
}

/// A page is titled with its file's name without the folders, or with its whole expression.
fn title(input: &Input) -> String {
    let is_expression = input.name.starts_with('-');
    match Path::new(&input.name).file_name() {
        Some(file_name) if !is_expression => file_name.to_string_lossy().into_owned(),
        _ => input.name.clone(),
    }
}

fn parse_trees(machine: &Machine, word: &str, limits: Limits) -> Result<Diagram, Failure> {
    if machine.kind() != "grammar" {
        return Err("a word is drawn only in a page, or as a grammar's parse tree".into());
    }
    let grammar = machine.context_free(limits, &mut Steps::off())?;
    let trees = grammar.parse(&machine.alphabet().split(word), limits)?;
    if trees.is_empty() {
        return Err("the word is not in the language, so it has no tree".into());
    }
    Ok(Diagram::of_trees(&trees))
}
