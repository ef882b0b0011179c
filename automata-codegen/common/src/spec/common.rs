//! The options that every kind of item takes.

use automata_core::Budget;
use automata_core::pattern::Case;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Text;
use super::arguments::{self, Argument};
use crate::diagnostic::Diagnostics;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Table,
    Match,
    Auto,
}

pub struct Common {
    pub backend: Backend,
    pub runtime: TokenStream,
    pub bytes: bool,
    pub budget: Budget,
    /// A definition whose text could not be read has none.
    pub subpatterns: Vec<(Ident, Option<Text>)>,
}

impl Common {
    pub const KEYS: [&str; 5] = ["backend", "bytes", "crate", "state_limit", "subpattern"];

    /// Takes its options out of `arguments`.
    pub fn read(arguments: &mut Vec<Argument>, diagnostics: &mut Diagnostics) -> Self {
        let (mut backend, mut runtime, mut limit) = (None, None, None);
        let (mut bytes, mut subpatterns) = (false, Vec::new());
        arguments.retain(|argument| {
            match argument.key().as_deref() {
                Some("backend") => {
                    let choices = [
                        ("auto", Backend::Auto),
                        ("table", Backend::Table),
                        ("match", Backend::Match),
                    ];
                    let value = argument
                        .value("\"table\"", diagnostics)
                        .and_then(|v| v.choice(&choices, diagnostics));
                    argument.once(&mut backend, value, diagnostics);
                }
                Some("crate") => {
                    argument.once(&mut runtime, path(argument, diagnostics), diagnostics)
                }
                Some("state_limit") => {
                    argument.once(
                        &mut limit,
                        argument.number("a number of states", diagnostics),
                        diagnostics,
                    );
                }
                Some("bytes") => bytes = argument.flag(diagnostics),
                Some("utf8") => {
                    let value = argument.value("false", diagnostics);
                    bytes = value
                        .and_then(|v| v.choice(&[("true", false), ("false", true)], diagnostics))
                        == Some(true);
                }
                Some("subpattern") => subpatterns.extend(subpattern(argument, diagnostics)),
                _ => return true,
            }
            false
        });
        Self {
            backend: backend.unwrap_or(Backend::Auto),
            runtime: runtime.unwrap_or_else(|| quote!(::automata)),
            bytes,
            budget: limit.map_or_else(Budget::default, Budget::states),
            subpatterns,
        }
    }
}

/// The path of the runtime. Mistakes are left for the full reading to report.
pub fn runtime_path(options: TokenStream) -> TokenStream {
    Common::read(&mut arguments::split(options), &mut Diagnostics::default()).runtime
}

fn path(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let value = argument.value("path::to::automata", diagnostics)?;
    let path: syn::Path = match syn::parse2::<syn::LitStr>(value.tokens()) {
        Ok(text) => diagnostics.take(text.parse())?,
        Err(_) => value.parse("the path of the crate `automata`", diagnostics)?,
    };
    Some(path.into_token_stream())
}

/// `subpattern name = "…"`, or `subpattern(name = "…", …)`.
fn subpattern(argument: &Argument, diagnostics: &mut Diagnostics) -> Vec<(Ident, Option<Text>)> {
    let mut definitions = Vec::new();
    for definition in argument.values("…", diagnostics) {
        match definition.tokens().into_iter().next() {
            Some(proc_macro2::TokenTree::Ident(name)) => {
                definitions.push((name, definition.text_value(diagnostics)))
            }
            _ => {
                _ = diagnostics
                    .error(definition.span(), "a subpattern needs a name")
                    .help("write `subpattern digit = \"[0-9]\"`")
            }
        }
    }
    definitions
}

/// Reads `ignore_case`, `ignore_ascii_case` or `ignore(…)` into `case`, and says whether it was one.
pub fn read_case(argument: &Argument, case: &mut Case, diagnostics: &mut Diagnostics) -> bool {
    let asked = match argument.key().as_deref() {
        Some("ignore_case") => argument.flag(diagnostics).then_some(Case::Ignore),
        Some("ignore_ascii_case") => argument.flag(diagnostics).then_some(Case::IgnoreAscii),
        Some("ignore") if argument.list().is_some() => {
            let choices = [("case", Case::Ignore), ("ascii_case", Case::IgnoreAscii)];
            argument
                .values("case", diagnostics)
                .first()
                .and_then(|value| value.choice(&choices, diagnostics))
        }
        _ => return false,
    };
    if let Some(asked) = asked {
        if *case != Case::Exact && *case != asked {
            diagnostics
                .error(argument.span(), "case is ignored in two ways")
                .help("keep one of them");
        }
        *case = asked;
    }
    true
}
