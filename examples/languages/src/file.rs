//! Checking a file in whichever language its extension names.

use std::fmt::Display;

use automata::{Location, Span};

use crate::{c, javascript, python};

/// A language that has a grammar here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    JavaScript,
    JavaScriptModule,
    Python,
    C,
}

impl Language {
    /// The language of the files that have this extension, which has no dot.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "js" | "cjs" => Some(Self::JavaScript),
            "mjs" => Some(Self::JavaScriptModule),
            "py" | "pyi" | "pyw" => Some(Self::Python),
            "c" | "h" | "i" => Some(Self::C),
            _ => None,
        }
    }

    /// Checks the syntax of a file.
    ///
    /// # Errors
    /// Returns the first error, in the form `line:column: message`.
    pub fn check(self, file: &[u8]) -> Result<(), String> {
        let text = match self {
            Self::Python => python::decode(file)
                .map_err(|message| describe("", 0..0, message))?
                .into(),
            // Their compilers let stray bytes pass in comments and strings.
            Self::JavaScript | Self::JavaScriptModule | Self::C => String::from_utf8_lossy(file),
        };
        match self {
            Self::JavaScript => javascript::check_script(&text)
                .map_err(|error| describe(&text, error.span(), error)),
            Self::JavaScriptModule => javascript::check_module(&text)
                .map_err(|error| describe(&text, error.span(), error)),
            Self::Python => {
                python::check(&text).map_err(|error| describe(&text, error.span(), error))
            }
            Self::C => c::check(&text).map_err(|error| describe(&text, error.span(), error)),
        }
    }
}

fn describe(text: &str, span: Span, message: impl Display) -> String {
    format!("{}: {message}", Location::of(text, span.start))
}
