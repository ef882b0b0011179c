//! The `layout(…)` option as written.

use syn::DataEnum;

use super::arguments::Argument;
use super::{Matcher, Rule, Text};
use automata_codegen_common::diagnostic::Diagnostics;

const KEYS: [&str; 7] = [
    "indent",
    "dedent",
    "newline",
    "blank",
    "brackets",
    "comments",
    "continuation",
];
const EXAMPLE: &str = "write `layout(indent = Indent, dedent = Dedent, newline = Newline)`";

/// Variants are given by position.
pub struct Layout {
    pub indent: usize,
    pub dedent: usize,
    pub newline: Option<usize>,
    pub blank: Option<usize>,
    /// Opening and closing ones in turn.
    pub brackets: Vec<Bracket>,
    pub comments: Vec<usize>,
    pub continuation: Option<Text>,
}

pub enum Bracket {
    Text(Text),
    Variant(usize),
}

impl Layout {
    pub(super) fn read(
        option: &Argument,
        data: &DataEnum,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let errors = diagnostics.errors();
        let mut tokens = [None; 4];
        let (mut brackets, mut comments, mut continuation) = (Vec::new(), Vec::new(), None);
        for argument in option.list().unwrap_or_default() {
            let key = argument.key().unwrap_or_default();
            match (KEYS.iter().position(|known| *known == key), key.as_str()) {
                (Some(index @ 0..4), _) => {
                    let variant = argument
                        .value("Variant", diagnostics)
                        .and_then(|v| unit_variant(&v, data, diagnostics));
                    argument.once(&mut tokens[index], variant, diagnostics);
                }
                (_, "brackets") => brackets.extend(read_brackets(&argument, data, diagnostics)),
                (_, "comments") => {
                    let names = argument.values("Comment", diagnostics);
                    comments.extend(
                        names
                            .iter()
                            .filter_map(|name| variant(name, data, diagnostics)),
                    );
                }
                (_, "continuation") => argument.once(
                    &mut continuation,
                    argument.text_value(diagnostics),
                    diagnostics,
                ),
                _ => argument.unknown("`layout`", &KEYS, diagnostics),
            }
        }
        if let Some(text) = continuation
            .as_ref()
            .filter(|text| text.bytes.trim_ascii().is_empty())
        {
            diagnostics.error(text.span, "a continuation mark cannot be blank");
        }
        if diagnostics.errors() > errors {
            return None;
        }
        let [Some(indent), Some(dedent), newline, blank] = tokens else {
            diagnostics
                .error(option.span(), "`layout` needs both `indent` and `dedent`")
                .help(EXAMPLE);
            return None;
        };
        Some(Self {
            indent,
            dedent,
            newline,
            blank,
            brackets,
            comments,
            continuation,
        })
    }

    /// What joins a line to the next, if a rule skips it.
    pub fn continuation_mark(&self) -> &[u8] {
        self.continuation
            .as_ref()
            .map_or(b"\\", |text| text.bytes.trim_ascii())
    }

    /// Skips for line breaks, blanks and continuations, which lose to any rule of the user's.
    pub(super) fn implicit_rules(&self, option: &Argument) -> Vec<Rule> {
        let mut texts = vec![
            (Matcher::Regex, br"\r?\n".to_vec()),
            (Matcher::Regex, br"[ \t\x0C]+".to_vec()),
        ];
        if self.continuation.is_some() {
            texts.extend(["\n", "\r\n"].map(|end| {
                (
                    Matcher::Token,
                    [self.continuation_mark(), end.as_bytes()].concat(),
                )
            }));
        }
        let rule = |(matcher, bytes)| {
            let text = Text {
                bytes,
                is_bytes: false,
                span: option.span(),
            };
            Rule {
                priority: i64::MIN,
                is_implicit: true,
                ..Rule::new(None, matcher, text)
            }
        };
        texts.into_iter().map(rule).collect()
    }
}

fn read_brackets(
    argument: &Argument,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) -> Vec<Bracket> {
    let values = argument.values("…", diagnostics);
    if values.len() % 2 == 1 {
        diagnostics
            .error(argument.span(), "brackets come in pairs")
            .help(r#"write `brackets("(", ")", "[", "]")`"#);
    }
    let read = |value: &Argument| match value.key() {
        Some(_) => variant(value, data, diagnostics).map(Bracket::Variant),
        None => value.text(diagnostics).map(Bracket::Text),
    };
    values.iter().filter_map(read).collect()
}

fn variant(argument: &Argument, data: &DataEnum, diagnostics: &mut Diagnostics) -> Option<usize> {
    let name = argument.name(diagnostics)?;
    let found = data
        .variants
        .iter()
        .position(|variant| variant.ident == name);
    if found.is_none() {
        let names: Vec<_> = data
            .variants
            .iter()
            .map(|variant| variant.ident.to_string())
            .collect();
        let add = format!("add `{name}` to the enum");
        diagnostics
            .error(name.span(), format!("there is no variant `{name}`"))
            .suggest(&name.to_string(), &names, add);
    }
    found
}

fn unit_variant(
    argument: &Argument,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let index = variant(argument, data, diagnostics)?;
    if !matches!(data.variants[index].fields, syn::Fields::Unit) {
        let name = &data.variants[index].ident;
        diagnostics
            .error(
                argument.span(),
                format!("layout has no value to put in `{name}`"),
            )
            .help("use a unit variant");
    }
    Some(index)
}
