//! The options that every kind of item takes.

use automata_codegen_syntax::{
    self as syntax, Ident, Lit, Path, ToTokens, TokenStream, TokenTree, quote,
};
use automata_core_base::Budget;
use automata_core_base::vectors::PushAll;

use super::arguments::{self, Argument};
use super::text::Text;
use crate::diagnostic::Diagnostics;

/// The kind of code that is generated. All kinds give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Transitions are looked up in a table.
    Table,
    /// Transitions are `match` expressions.
    Match,
    /// The generator chooses, and adds fast paths.
    Auto,
}

/// The options that recognizers, lexers and parsers share.
pub struct Common {
    /// The option `backend`.
    pub backend: Backend,
    /// The path of the crate `automata`, which the option `crate` changes.
    pub runtime: TokenStream,
    /// Whether the input is `[u8]` instead of `str`: the option `bytes`, or `utf8 = false`.
    pub bytes: bool,
    /// The option `state_limit`.
    pub budget: Budget,
    /// The definitions of the option `subpattern`, in order.
    pub subpatterns: Vec<Subpattern>,
}

/// A named pattern, which later patterns use as `(?&name)`.
pub struct Subpattern {
    /// Its name.
    pub name: Ident,
    /// Its pattern, or `None` if that could not be read.
    pub text: Option<Text>,
}

impl Common {
    /// The keys of these options, for the message about an unknown one.
    pub const KEYS: [&str; 5] = ["backend", "bytes", "crate", "state_limit", "subpattern"];

    /// Reads these options and removes them from `arguments`. The rest are left to the caller.
    pub fn read(arguments: &mut Vec<Argument>, diagnostics: &mut Diagnostics) -> Self {
        let mut backend = None;
        let mut runtime = None;
        let mut state_limit = None;
        let mut bytes = false;
        let mut subpatterns = Vec::new();
        for argument in std::mem::take(arguments) {
            match argument.key().as_deref() {
                Some("backend") => {
                    let value = read_backend(&argument, diagnostics);
                    argument.once(&mut backend, value, diagnostics);
                }
                Some("crate") => {
                    let value = read_crate_path(&argument, diagnostics);
                    argument.once(&mut runtime, value, diagnostics);
                }
                Some("state_limit") => {
                    let value = argument.number("a number of states", diagnostics);
                    argument.once(&mut state_limit, value, diagnostics);
                }
                Some("bytes") => bytes = argument.flag(diagnostics),
                Some("utf8") => bytes = read_utf8(&argument, diagnostics) == Some(false),
                Some("subpattern") => {
                    subpatterns.push_all(read_subpatterns(&argument, diagnostics))
                }
                _ => arguments.push(argument),
            }
        }
        Self {
            backend: backend.unwrap_or(Backend::Auto),
            runtime: runtime.unwrap_or_else(|| quote!(::automata)),
            bytes,
            budget: state_limit.map_or_else(Budget::default, Budget::states),
            subpatterns,
        }
    }
}

/// The path of the crate `automata` under these options. This reports no mistakes.
pub fn runtime_path(options: TokenStream) -> TokenStream {
    Common::read(&mut arguments::split(options), &mut Diagnostics::default()).runtime
}

fn read_backend(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Backend> {
    let choices = [
        ("auto", Backend::Auto),
        ("table", Backend::Table),
        ("match", Backend::Match),
    ];
    let value = argument.value("\"table\"", diagnostics)?;
    value.choice(&choices, diagnostics)
}

/// Reads `utf8 = false`, which is how logos spells `bytes`.
fn read_utf8(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<bool> {
    let value = argument.value("false", diagnostics)?;
    value.choice(&[("true", true), ("false", false)], diagnostics)
}

/// Reads `crate = some::path` or `crate = "some::path"`.
fn read_crate_path(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let value = argument.value("path::to::automata", diagnostics)?;
    let literal = syntax::parse::<Lit>(value.tokens()).ok();
    // A crate's path has no brackets. In a string they could nest deeply enough to overflow the
    // stack, unseen by the check on the file's own tokens.
    if let Some(text) = literal.and_then(Lit::into_string)
        && !text.contains(['(', '[', '{', '<'])
        && let Ok(written) = text.parse::<TokenStream>()
        && syntax::parse::<Path>(written.clone()).is_ok()
    {
        let mut path = TokenStream::new();
        for mut token in written {
            token.set_span(value.span());
            token.to_tokens(&mut path);
        }
        return Some(path);
    }
    let path: Path = value.parse("the path of the crate `automata`", diagnostics)?;
    Some(path.to_token_stream())
}

/// Reads `subpattern name = "…"` or `subpattern(name = "…", …)`.
fn read_subpatterns(argument: &Argument, diagnostics: &mut Diagnostics) -> Vec<Subpattern> {
    let mut subpatterns = Vec::new();
    for definition in argument.values("…", diagnostics) {
        if let Some(TokenTree::Ident(name)) = definition.tokens().into_iter().next() {
            let text = definition.text_value(diagnostics);
            subpatterns.push(Subpattern { name, text });
        } else {
            diagnostics
                .error(definition.span(), "a subpattern needs a name")
                .help("write `subpattern digit = \"[0-9]\"`");
        }
    }
    subpatterns
}
