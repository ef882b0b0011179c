//! Names for a lexer's outcomes, so that generated code says `Outcome::Number` and not `4`.

use automata_codegen_common::names::variant_name;
use automata_codegen_syntax::{Ident, Span, TokenStream, quote};
use automata_core_regular::ordered::Set;

use crate::plan::Outcome;
use crate::{lower, spec};

/// A different name for each outcome.
///
/// An outcome is named after the variant that it yields, or else `Skip`. A choice that asks about
/// `Name` is `MaybeName`. Where several would have the same name, all but the first also carry
/// their number.
pub(super) struct Outcomes {
    names: Vec<Ident>,
}

impl Outcomes {
    pub(super) fn of(spec: &spec::Lexer, lexer: &lower::Lexer) -> Self {
        let variant_name = |index: usize| camel_case(&spec.variants[index].ident);
        let mut wanted = Vec::new();
        for action in &lexer.actions {
            wanted.push(match action.variant {
                Some(variant) => variant_name(variant.index()),
                None => String::from("Skip"),
            });
        }
        if let Some(choices) = &lexer.choices {
            wanted.push(String::from("Gate"));
            for choice in choices {
                wanted.push(format!("Maybe{}", variant_name(choice.kind as usize)));
            }
        }

        let mut taken = Set::new();
        let mut names = Vec::new();
        for (number, mut name) in wanted.into_iter().enumerate() {
            while !taken.insert(name.clone()) {
                name.push_str(&number.to_string());
            }
            names.push(Ident::new(&name, Span::call_site()));
        }
        Self { names }
    }

    /// The enum whose variants have these names. It costs rustc less than a constant for each.
    pub(super) fn declare(&self) -> TokenStream {
        let names = &self.names;
        quote! {
            /// What a match can stand for, numbered from 0.
            enum Outcome { #(#names),* }
        }
    }

    /// The name of `outcome`, or `None` if there is no such outcome.
    pub(super) fn name(&self, outcome: Outcome) -> Option<&Ident> {
        self.names.get(outcome.index())
    }

    /// The number of `outcome`, as an expression.
    pub(super) fn number(&self, outcome: Outcome) -> TokenStream {
        let name = &self.names[outcome.index()];
        quote!(Outcome::#name as u32)
    }
}

/// The name of a variant, changed if the lint `non_camel_case_types` would object to it.
///
/// The user may allow that lint on the enum, but such an `allow` does not reach generated code.
fn camel_case(variant: &Ident) -> String {
    let written = variant.to_string();
    let name = written.strip_prefix("r#").unwrap_or(&written);
    if !name.starts_with(char::is_lowercase) && !name.contains('_') {
        return name.to_owned();
    }
    let converted = variant_name(name.as_bytes());
    // `Self` is the only keyword that begins with a capital.
    if converted == "Self" {
        String::from("SelfToken")
    } else {
        converted
    }
}
