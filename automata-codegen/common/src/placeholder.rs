//! `#[placeholder(…)]`, which gives a token the value that it has when a repair inserts it.

use automata_codegen_syntax::{
    Attribute, Delimiter, Meta, Span, Spanned, TokenStream, Variant, quote_spanned,
};
use automata_core_base::vectors::CollectVec;

use crate::diagnostic::{Diagnostics, counted};
use crate::spec::arguments::{self, Argument};
use crate::spec::{attributes_named, is_placeholder};

/// The value that a variant declares for repairs.
#[derive(Clone)]
pub struct Placeholder {
    /// The place of the attribute's name.
    pub span: Span,
    /// An expression for each field.
    pub values: Vec<TokenStream>,
}

impl Placeholder {
    /// Reads the placeholder of `variant`. Returns `None` if it has none, or after a mistake.
    pub fn read(variant: &Variant, diagnostics: &mut Diagnostics) -> Option<Self> {
        let attributes = attributes_named("placeholder", &variant.attrs);
        let (attribute, others) = attributes.split_first()?;
        let span = attribute.path().span();
        if let Some(second) = others.first() {
            diagnostics.error(second.path().span(), "`placeholder` is given twice");
        }
        if !is_placeholder(&attribute.meta) {
            diagnostics
                .error(span, "a placeholder cannot be under `cfg_attr`")
                .help("put the condition into a constant, and name that in `#[placeholder(…)]`");
            return None;
        }
        let fields = variant.fields.len();
        if fields == 0 {
            diagnostics
                .error(
                    span,
                    "this token holds no value, so it needs no placeholder",
                )
                .help("remove the attribute: a repair can insert the token without it");
            return None;
        }
        let values = read_values(attribute, fields, diagnostics)?;
        if values.len() != fields {
            let message = format!(
                "the token has {}, but its placeholder has {}",
                counted(fields, "field"),
                counted(values.len(), "value")
            );
            diagnostics.error(span, message).help(
                "give a value for each field, in order, or write `#[placeholder]` for defaults",
            );
            return None;
        }
        Some(Self { span, values })
    }
}

fn read_values(
    attribute: &Attribute,
    fields: usize,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<TokenStream>> {
    let span = attribute.path().span();
    match &attribute.meta {
        Meta::Path(_) => {
            let default = quote_spanned!(span=> ::core::default::Default::default());
            Some(vec![default; fields])
        }
        Meta::List(list) if list.delimiter == Delimiter::Parenthesis => {
            let values = arguments::split(list.tokens.clone());
            Some(values.iter().map(Argument::tokens).collect_vec())
        }
        _ => {
            diagnostics
                .error(span, "the value of a placeholder goes in parentheses")
                .help("write it as in `#[placeholder(0)]`");
            None
        }
    }
}
