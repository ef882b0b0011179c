//! The terminals: each variant of the enum, then each quoted text that no variant declares, then `error`.

use automata_codegen_common::names::variant_name;
use automata_core::ordered::Map;
use proc_macro2::{Ident, TokenStream};
use syn::Fields;

use super::types::with_source_lifetime;
use crate::spec::{self, Name, Term, Text, Tokens};
use automata_codegen_common::diagnostic::{Diagnostics, quoted};

pub struct Terminals {
    pub list: Vec<Terminal>,
    by_text: Map<Vec<u8>, Vec<u32>>,
}

pub struct Terminal {
    pub variant: Ident,
    /// As errors call it.
    pub name: String,
    /// The type of its value, if it has one.
    pub ty: Option<TokenStream>,
    /// Its text, if the variant is to be added to the enum.
    pub added: Option<Text>,
}

impl Terminals {
    pub(crate) fn of(spec: &spec::Parser, diagnostics: &mut Diagnostics) -> Self {
        let mut terminals = Self {
            list: Vec::new(),
            by_text: Map::new(),
        };
        for (index, variant) in (0..).zip(spec.tokens.variants()) {
            let mut texts: Vec<_> = Tokens::texts(variant)
                .into_iter()
                .map(|text| text.bytes)
                .collect();
            texts.dedup();
            let ty = match &variant.fields {
                Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                    Some(with_source_lifetime(&fields.unnamed[0].ty))
                }
                _ => None,
            };
            let has_pattern = variant
                .attrs
                .iter()
                .any(|attribute| attribute.path().is_ident("regex"));
            let name = if texts.len() == 1 && !has_pattern {
                quoted(&texts[0])
            } else {
                variant.ident.to_string()
            };
            texts
                .into_iter()
                .for_each(|text| terminals.by_text.slot(text).push(index));
            terminals.list.push(Terminal {
                variant: variant.ident.clone(),
                name,
                ty,
                added: None,
            });
        }
        let mut pending: Vec<_> = spec
            .functions
            .iter()
            .flat_map(|function| &function.rules)
            .map(|rule| &rule.body)
            .rev()
            .collect();
        while let Some(term) = pending.pop() {
            match term {
                Term::Name(Name::Quoted(text)) => {
                    terminals.add(text, spec.tokens.lexer.is_some(), diagnostics)
                }
                Term::Name(_) => {}
                Term::Group(alternatives, _) => pending.extend(alternatives.iter().flatten().rev()),
                Term::Optional(item) => pending.push(item),
                Term::List {
                    item, separator, ..
                } => pending.extend(separator.iter().chain([item]).map(|term| &**term)),
            }
        }
        terminals
    }

    fn add(&mut self, text: &Text, has_lexer: bool, diagnostics: &mut Diagnostics) {
        let name = quoted(&text.bytes);
        match self.by_text.get(&text.bytes).map(Vec::as_slice) {
            Some(&[first, .., last]) if first != last => {
                let [first, last] = [first, last].map(|index| &self.list[index as usize].variant);
                diagnostics
                    .error(
                        text.span,
                        format!("{name} is the text of both `{first}` and `{last}`"),
                    )
                    .help("name the variant here");
            }
            Some(_) => {}
            None => {
                if !has_lexer {
                    let error =
                        diagnostics.error(text.span, format!("no variant has `#[token({name})]`"));
                    error.help("add it to the variant that your lexer makes of this text");
                }
                let mut variant = variant_name(&text.bytes);
                while self.list.iter().any(|terminal| terminal.variant == variant)
                    || variant == "Self"
                {
                    variant.push_str("Token");
                }
                self.by_text
                    .get_or(text.bytes.clone(), vec![self.list.len() as u32]);
                let variant = Ident::new(&variant, proc_macro2::Span::call_site());
                self.list.push(Terminal {
                    variant,
                    name,
                    ty: None,
                    added: Some(text.clone()),
                });
            }
        }
    }

    pub fn error(&self) -> u32 {
        self.list.len() as u32
    }

    pub(super) fn find(&self, name: &Name) -> Option<u32> {
        match name {
            Name::Word(word) if word == "error" => Some(self.error()),
            Name::Word(word) => self
                .list
                .iter()
                .position(|terminal| terminal.added.is_none() && terminal.variant == *word)
                .map(|index| index as u32),
            Name::Quoted(text) => self.by_text.get(&text.bytes).map(|indices| indices[0]),
        }
    }

    pub fn name(&self, terminal: u32) -> &str {
        match self.list.get(terminal as usize) {
            Some(terminal) => &terminal.name,
            None if terminal == self.error() => "error",
            None => "end of input",
        }
    }
}
