//! Reads the option `context(name: Type, …)`, which declares the caller's state.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::Argument;
use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{
    self as syntax, Cursor, Ident, Parse, Spanned, ToTokens, TokenTree, Type,
};
use automata_core_grammars::vectors::CollectVec;

/// One of the parameters in `context(…)`. The entry points take it, and actions may use it.
pub(crate) struct ContextDeclaration {
    pub(crate) name: Ident,
    pub(crate) ty: Type,
}

impl Parse for ContextDeclaration {
    fn parse(input: &mut Cursor) -> syntax::Result<Self> {
        let name = input.parse()?;
        input.expect(":")?;
        let ty = input.parse()?;
        Ok(Self { name, ty })
    }
}

pub(super) fn read(
    argument: &Argument,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<ContextDeclaration>> {
    let tokens = argument.tokens().into_iter().collect_vec();
    let parsed = match tokens.as_slice() {
        [_, TokenTree::Group(group)] => Cursor::inside(group)
            .parse_list(ContextDeclaration::parse)
            .ok(),
        _ => None,
    };
    let Some(parsed) = parsed.filter(|parsed| !parsed.is_empty()) else {
        diagnostics
            .error(argument.span(), "expected parameters in parentheses")
            .help("write them as on a function: `context(names: &mut Names)`");
        return None;
    };
    let mut declarations: Vec<ContextDeclaration> = Vec::new();
    for declaration in parsed {
        let ContextDeclaration { name, ty } = &declaration;
        if declarations.iter().any(|earlier| earlier.name == *name) {
            diagnostics.error(name.span(), format!("`{name}` is in the context twice"));
            continue;
        }
        if mentions(ty.to_token_stream(), "impl") {
            let help = "write `dyn`, or declare a parameter with `generics(<C: Trait>)`";
            diagnostics
                .error(ty.span(), "a context cannot be an `impl Trait`")
                .help(help);
            return None;
        }
        declarations.push(declaration);
    }
    Some(declarations)
}
