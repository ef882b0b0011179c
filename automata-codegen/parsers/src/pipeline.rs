//! From a module to its code: the passes in order.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::{TokenEnum, TokenSet};
use automata_core::context_free::{Grammar, Symbol};
use automata_core::lr::{Method, Tables};
use proc_macro2::{Ident, Literal, TokenStream};
use syn::{Attribute, Data};

use crate::{emit, lower, plan, spec};

/// A parser's module as it was written.
pub struct Module {
    spec: spec::Parser,
    token_enum: TokenEnum,
}

/// A parser's module, as far as its tables.
pub struct Parser {
    spec: spec::Parser,
    lowered: lower::Parser,
}

/// Reads a module with the `options` of its attribute.
pub fn read(
    options: TokenStream,
    item: TokenStream,
    diagnostics: &mut Diagnostics,
) -> Option<Module> {
    let spec = spec::Parser::read(options, spec::Module::read(item, diagnostics)?, diagnostics);
    let mut input = spec.tokens.input.clone();
    for terminal in lower::Terminals::of(&spec, &mut Diagnostics::default()).list {
        if let (Some(text), Data::Enum(data)) = (&terminal.added, &mut input.data) {
            let mut literal = std::str::from_utf8(&text.bytes)
                .map_or_else(|_| Literal::byte_string(&text.bytes), Literal::string);
            literal.set_span(text.span);
            let name = &terminal.variant;
            let doc = format!(" The text `` {} ``.", terminal.name);
            data.variants
                .push(syn::parse_quote!(#[doc = #doc] #[token(#literal)] #name));
        }
    }
    let token_enum = TokenEnum {
        input,
        lexer_options: spec.tokens.lexer.clone(),
    };
    Some(Module { spec, token_enum })
}

impl Module {
    /// The module's name.
    pub fn name(&self) -> &Ident {
        &self.spec.module.name
    }

    /// The module's outer attributes.
    pub fn attributes(&self) -> &[Attribute] {
        &self.spec.module.attributes
    }

    /// The enum of tokens, with a variant for each text that the rules quote.
    pub fn token_enum(&self) -> &TokenEnum {
        &self.token_enum
    }

    /// Builds the tables. `method` overrides the module's own choice.
    pub fn compile(
        self,
        _tokens: &TokenSet,
        method: Option<Method>,
        diagnostics: &mut Diagnostics,
    ) -> Parser {
        let spec = self.spec;
        let lowered = lower::Parser::of(&spec, method.unwrap_or(spec.method), diagnostics);
        Parser { spec, lowered }
    }
}

impl Parser {
    /// The whole module, with `tokens` for its enum and that enum's lexer.
    pub fn code(&self, tokens: TokenStream) -> TokenStream {
        let plan = plan::Parser::of(
            &self.lowered.grammar,
            self.lowered.tables.as_ref(),
            self.spec.common.backend,
        );
        emit::parser(&self.spec, &self.lowered, &plan, tokens)
    }

    /// The LR tables. There are none after a mistake other than a conflict.
    pub fn tables(&self) -> Option<&Tables> {
        self.lowered.tables.as_ref()
    }

    /// The grammar that the tables are built from.
    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    /// The name that messages give to a symbol of that grammar.
    pub fn symbol_name(&self, symbol: Symbol) -> String {
        self.lowered.name(symbol)
    }
}
