//! The kinds that a lexer's skips have in syntax trees, as in `skip("//.*", kind = Comment)`.
//!
//! Both generators number them from the lexer's options, so they agree even where the lexer is
//! compiled in another crate.

use automata_codegen_syntax::{Ident, TokenStream};
use automata_core_base::vectors::PushAll;

use super::arguments::{self, Argument};
use crate::diagnostic::Diagnostics;

/// The name of the kind that a skip has unless it names another. Its number is 0.
pub const DEFAULT_SKIP_KIND: &str = "Whitespace";

/// The other kinds that the skips among a lexer's `options` name, each once. Their numbers begin
/// at 1. This reports nothing, since mistakes in the options are the lexer's to report.
///
/// ```
/// use automata_codegen_common::spec::skip_kinds;
///
/// let options = automata_codegen_syntax::quote!(skip = " ", skip("//.*", kind = Comment));
/// assert_eq!(skip_kinds(options), ["Comment"]);
/// ```
pub fn skip_kinds(options: TokenStream) -> Vec<Ident> {
    let mut kinds = Vec::new();
    for option in arguments::split(options) {
        if option.has_key("skip")
            && let Some(kind) = kind_of(&option)
            && kind != DEFAULT_SKIP_KIND
            && !kinds.contains(&kind)
        {
            kinds.push(kind);
        }
    }
    kinds
}

fn kind_of(skip: &Argument) -> Option<Ident> {
    let mut options = skip.list()?;
    // In `skip(nested(…))`, the options may also stand in the inner parentheses.
    let inner = options.first()?.list();
    options.push_all(inner.unwrap_or_default());
    let ignored = &mut Diagnostics::default();
    let option = options.iter().find(|it| it.has_key("kind"))?;
    option.value("Comment", ignored)?.name(ignored)
}
