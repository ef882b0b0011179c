//! Translates the grammars of other parser generators into modules with `rules!`.
//!
//! `lalrpop/` and `yacc/` each make the model of `module.rs`, and `print.rs` lays that out.

mod indentation;
mod lalrpop;
mod module;
mod names;
mod print;
mod rust;
mod variables;
mod yacc;

pub(crate) use module::Remark;

/// A language that can be imported.
#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Language {
    Lalrpop,
    /// Yacc or Bison
    #[value(alias = "bison")]
    Yacc,
}

/// An imported grammar.
pub(crate) struct Imported {
    pub(crate) code: String,
    /// What was left out or behaves differently, in the order of the lines.
    pub(crate) warnings: Vec<Remark>,
    /// How to use the module, as lines of text.
    pub(crate) usage: Vec<String>,
}

/// Translates `text`. The module is named after `stem`, and will be saved as `file` if that is
/// known.
pub(crate) fn import(
    language: Language,
    text: &str,
    stem: &str,
    file: Option<&str>,
) -> Result<Imported, Remark> {
    let text = text.replace("\r\n", "\n");
    let name = names::module_name(stem);
    let file = file.map_or_else(|| format!("{name}.rs"), str::to_owned);
    let mut translation = match language {
        Language::Lalrpop => lalrpop::translate(&text, &name, &file)?,
        Language::Yacc => yacc::translate(&text, &name)?,
    };
    translation.warnings.sort();
    translation.warnings.dedup();

    // The module should not be much longer than the grammar.
    let lines = text.lines().count();
    let code = print::print(&translation.module, lines + lines / 5);
    Ok(Imported {
        code,
        warnings: translation.warnings,
        usage: translation.usage,
    })
}
