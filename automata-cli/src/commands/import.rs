//! `automata import`

use std::path::{Path, PathBuf};

use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::import::{self, Language, Remark};
use crate::output::Content;
use crate::report::{Failure, Report, Status, one_line};

/// Translates a lalrpop, yacc or Bison grammar into a Rust module
///
/// From lalrpop it carries over everything, and from yacc the rules and their precedence. Warnings
/// name each line that is left out or behaves differently.
#[derive(clap::Args)]
pub(crate) struct Import {
    /// A .lalrpop or .y file, or - for standard input
    file: PathBuf,
    /// Write the module to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The file's language [default: what its extension or its text says]
    #[arg(long, value_enum, value_name = "LANGUAGE")]
    from: Option<Language>,
    /// What to call the module [default: the file's name]
    #[arg(long)]
    name: Option<String>,
}

impl Import {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (name, bytes) = files::read(&self.file)?;
        context.input_files.add(&self.file, Content::Other);
        context.working_on(name.clone());
        let text = files::decode(&name, &bytes, true)?;
        let language = self.from.unwrap_or_else(|| language_of(&self.file, &text));
        let stem = self.file.file_stem().unwrap_or_default().to_string_lossy();
        let stem = self.name.as_deref().unwrap_or(&stem);
        let output = self.output.as_deref();
        let saved_as = output.filter(|path| !files::is_standard_stream(path));
        let saved_as = saved_as.and_then(|path| path.file_name()?.to_str());

        let worded = |remark: &Remark, kind: &str| {
            format!(
                "{name}:{}: {kind}{}",
                remark.line,
                one_line(&remark.message)
            )
        };
        let imported = import::import(language, &text, stem, saved_as);
        let imported = imported.map_err(|error| worded(&error, ""))?;
        let warnings = imported.warnings.iter();
        context
            .warnings
            .extend(warnings.clone().map(|it| worded(it, "warning: ")));
        context.notes.extend_from_slice(&imported.usage);

        let warnings = warnings.map(|it| json!({ "line": it.line, "message": it.message }));
        let json = json!({
            "output": imported.code,
            "warnings": warnings.collect::<Vec<_>>(),
            "usage": imported.usage,
        });
        let files = &context.input_files;
        let text = files.deliver(imported.code, Content::Other, output)?;
        Ok(Report::new(text, json, Status::Yes))
    }
}

fn language_of(path: &Path, text: &str) -> Language {
    match files::extension(path).as_str() {
        "lalrpop" => Language::Lalrpop,
        "y" | "yy" | "ypp" | "yxx" => Language::Yacc,
        _ if text.lines().any(|line| line.starts_with("%%")) => Language::Yacc,
        _ => Language::Lalrpop,
    }
}
