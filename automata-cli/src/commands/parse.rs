//! `automata parse`: runs a grammar of a Rust file on a text, without compiling the grammar.

mod errors;
mod outline;

use std::path::{Path, PathBuf};

use automata::Tree;
use automata::tree::Kind;
use automata_codegen_interpreter::{Interpreter, Options};
use serde_json::json;

use super::draw::Format;
use crate::context::Context;
use crate::files;
use crate::output::Content;
use crate::report::{Failure, Report};
use errors::Errors;
use outline::Outline;

/// Prints the syntax tree and the errors of a file, without compiling its grammar
///
/// The grammar is a module with #[automaton]. It does not need the option `tree`. Its actions,
/// callbacks and #[refine] functions are Rust code, so they are not run.
///
/// Exits with 0 if the file has no syntax errors, and with 1 if it has some.
#[derive(clap::Args)]
pub(crate) struct Parse {
    /// A Rust file with a grammar, or - for standard input
    grammar: PathBuf,
    /// The text to parse, or - for standard input
    file: PathBuf,
    /// Which module of the Rust file [default: the first with `tree`, or else the first]
    #[arg(long, value_name = "NAME", visible_alias = "module")]
    item: Option<String>,
    /// Which of the module's start symbols [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    /// The mode in which the lexer begins [default: Main]
    #[arg(long, value_name = "MODE")]
    mode: Option<String>,
    /// A condition of #[cfg] that holds, such as unix or 'feature="std"'; all others do not
    #[arg(long, value_name = "CONDITION")]
    cfg: Vec<String>,
    /// Show white space and comments too
    #[arg(long)]
    trivia: bool,
    /// Print the tree on one line, as `to_sexp` does
    #[arg(long, conflicts_with_all = ["trivia", "output", "format"])]
    sexp: bool,
    /// Print only the errors
    #[arg(short, long, conflicts_with_all = ["sexp", "trivia", "output", "format"])]
    quiet: bool,
    /// Write a picture of the tree to this file, in the format that its name ends with
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print a picture in this format, or choose it where no file's name gives it
    #[arg(long, value_enum)]
    format: Option<Format>,
}

impl Parse {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        if files::is_standard_stream(&self.grammar) && files::is_standard_stream(&self.file) {
            return Err("the grammar and the text cannot both come from standard input".into());
        }
        let format = self.picture_format()?;
        let interpreter = self.load_grammar(context)?;
        let (name, bytes) = files::read(&self.file)?;
        context.input_files.add(&self.file, Content::Other);
        context.working_on(name.clone());

        let mut report = if interpreter.reads_bytes() {
            self.report(&interpreter.tree_of_bytes(&bytes), &name, format, context)?
        } else {
            let text = automata_formats::decode_verbatim(&bytes)
                .map_err(|error| format!("{name}:{error}"))?;
            self.report(&interpreter.tree(&text), &name, format, context)?
        };
        let not_run = interpreter.code_not_run();
        if !not_run.is_empty() {
            context.notes.push(format!(
                "note: the compiled grammar may read this text differently, since Rust code was \
                 not run: {}",
                not_run.join(", ")
            ));
        }
        report.json["module"] = interpreter.module().into();
        report.json["not_run"] = not_run.into();
        Ok(report)
    }

    /// The format of the picture, if one is asked for. Only machines have pages to step through.
    fn picture_format(&self) -> Result<Option<Format>, Failure> {
        match Format::chosen(self.format, self.output.as_deref()) {
            Ok(Some(Format::Html)) | Err(_) => {
                Err("a tree is drawn as .svg, .dot, .mmd or .tex".into())
            }
            chosen => chosen,
        }
    }

    fn load_grammar(&self, context: &mut Context) -> Result<Interpreter, Failure> {
        let (name, bytes) = files::read(&self.grammar)?;
        if !files::is_rust(&self.grammar, &bytes) {
            return Err(Failure::from(advice_for(&self.grammar)).about(&name));
        }
        context.working_on(name.clone());
        let source = files::decode(&name, &bytes, false)?;
        let options = Options {
            module: self.item.clone(),
            start: self.start.clone(),
            mode: self.mode.clone(),
            conditions: self.cfg.clone(),
        };
        let interpreter = Interpreter::new(&source, &name, &options)?;

        context.warnings.extend_from_slice(interpreter.warnings());
        context.input_files.add(&self.grammar, Content::Other);
        for path in interpreter.files() {
            context.input_files.add(path, Content::Other);
        }
        if self.item.is_none() && interpreter.modules().len() > 1 {
            context.notes.push(format!(
                "note: of {}, the grammar {} is used; choose with --item",
                interpreter.modules().join(", "),
                interpreter.module()
            ));
        }
        Ok(interpreter)
    }

    fn report<K: Kind>(
        &self,
        tree: &Tree<K>,
        name: &str,
        format: Option<Format>,
        context: &mut Context,
    ) -> Result<Report, Failure> {
        let errors = Errors::of(tree);
        context.notes.extend(errors.note_on_encoding());
        let mut report = Report::new(String::new(), json!({}), tree.errors().is_empty());
        let outline = || Outline::of(tree, self.trivia);

        if let Some(format) = format {
            let picture = format.render(&outline().diagram(), context)?;
            report.json["output"] = context.options.json.then_some(picture.as_str()).into();
            let output = self.output.as_deref();
            report.text = context
                .input_files
                .deliver(picture, Content::Other, output)?;
        } else if self.sexp {
            let sexp = tree.root().to_sexp();
            report.text = format!("{sexp}\n");
            report.json["output"] = sexp.into();
        } else if self.quiet {
            // Only the errors are wanted.
        } else if context.options.json {
            report.long_json = Some(("nodes", outline().json()));
        } else {
            report.text = outline().text();
        }

        if context.options.json {
            report.json["errors"] = errors.json();
        } else if format.is_some() && !report.text.is_empty() {
            // Standard output holds the picture, and nothing else.
            context.warnings.extend(errors.reports(name));
        } else {
            for error in errors.reports(name) {
                let gap = if report.text.is_empty() { "" } else { "\n" };
                report.text += &format!("{gap}{error}\n");
            }
        }
        Ok(report)
    }
}

/// What to do with a first argument that is not Rust.
fn advice_for(grammar: &Path) -> &'static str {
    if files::has_machine_extension(grammar) {
        return "this takes a Rust file; for the tree of a machine's grammar, use `automata derive`";
    }
    match files::extension(grammar).as_str() {
        "y" | "yy" | "lalrpop" => "this takes a Rust file; `automata import` makes one of it",
        _ => "this is no Rust file with `#[automaton]`; the grammar comes first, and then the text",
    }
}
