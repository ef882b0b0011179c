//! From a module to its code: the passes in order.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core::lr::Method;
use proc_macro2::TokenStream;

use crate::{emit, lower, plan, spec};

/// A parser's module, as far as its tables.
pub struct Parser {
    pub spec: spec::Parser,
    pub lowered: lower::Parser,
}

/// `method` overrides the module's own choice.
pub fn parser(
    options: TokenStream,
    item: TokenStream,
    method: Option<Method>,
    diagnostics: &mut Diagnostics,
) -> Option<Parser> {
    let spec = spec::Parser::read(options, spec::Module::read(item, diagnostics)?, diagnostics);
    let lowered = lower::Parser::of(&spec, method.unwrap_or(spec.method), diagnostics);
    Some(Parser { spec, lowered })
}

impl Parser {
    /// The whole module. Its enum still has to be expanded.
    pub fn code(&self) -> TokenStream {
        let plan = plan::Parser::of(
            &self.lowered.grammar,
            self.lowered.tables.as_ref(),
            self.spec.common.backend,
        );
        emit::parser(&self.spec, &self.lowered, &plan)
    }
}
