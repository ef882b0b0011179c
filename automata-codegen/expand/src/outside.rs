//! Reads the files that a parser's module includes.

use std::path::{Path, PathBuf};

use automata_codegen_common::spec::Text;
use automata_codegen_lexers::Files;
use automata_codegen_parsers::{IncludedFile, Outline, missing};
use automata_codegen_syntax::TokenStream;

/// The most bytes in an included file.
const LARGEST_FILE: usize = 64 << 20;

/// The text of the file that an option names, as rustc would see it: without a byte-order mark, and
/// with LF for CRLF.
///
/// # Errors
/// A marker for the parser's module, which reports why the file cannot be read.
pub fn read_source(name: &Text, files: &Files) -> Result<String, TokenStream> {
    let path = path_of(name);
    let problem = |cause: &str, help: &str| {
        let message = format!("cannot read {}: {cause}", path.display());
        missing(name.span, &message, help)
    };
    let bytes = files.bytes(&path, LARGEST_FILE).map_err(|error| {
        let help = "a path here begins at the crate's root, where Cargo.toml is";
        problem(&error.to_string(), help)
    })?;
    if bytes.len() > LARGEST_FILE {
        return Err(problem("it is larger than 64 MiB", "split it"));
    }
    let text = String::from_utf8(bytes).map_err(|error| match error.as_bytes() {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => problem("it is UTF-16", "save it as UTF-8"),
        _ => problem("it is not UTF-8", "save it as UTF-8"),
    })?;
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(&text);
    Ok(text.replace("\r\n", "\n"))
}

/// The path that an option names, as it is written.
pub fn path_of(name: &Text) -> PathBuf {
    Path::new(&*String::from_utf8_lossy(&name.bytes)).to_owned()
}

/// The first expansion of a module that has parts outside it.
pub(crate) fn gather(outline: Outline) -> TokenStream {
    let files = Files::of_crate();
    let mut included = Vec::new();
    let mut problems = TokenStream::new();
    for name in outline.includes() {
        match read_file(name, &files) {
            Ok(file) => included.push(file),
            Err(problem) => problems.extend(problem),
        }
    }
    outline.gather_by_macros(&included, &problems)
}

fn read_file(name: &Text, files: &Files) -> Result<IncludedFile, TokenStream> {
    let text = read_source(name, files)?;
    let written = path_of(name);
    let problem = |cause: &str| {
        let message = format!("cannot read {}: {cause}", written.display());
        missing(name.span, &message, "`automata check` shows the line")
    };
    let tokens = text
        .parse()
        .map_err(|_| problem("a bracket or a quote is not closed"))?;
    let path = files.resolve(&written).display().to_string();
    IncludedFile::new(path, name.span, tokens).map_err(|error| problem(&error.message))
}
