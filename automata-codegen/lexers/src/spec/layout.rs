//! The option `layout(…)` as it was written, which turns indentation into tokens.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::Text;
use automata_codegen_common::spec::arguments::Argument;
use automata_codegen_syntax::{DataEnum, Fields, Span};
use automata_core_regular::vectors::{CollectVec, PushAll};

use super::ids::VariantId;
use super::rule::{LexerRule, Matcher};

/// The options inside `layout(…)`.
const KEYS: [&str; 7] = [
    "indent",
    "dedent",
    "newline",
    "blank",
    "brackets",
    "comments",
    "continuation",
];

/// The option `layout(…)`.
pub struct Layout {
    /// The token that opens a block.
    pub indent: VariantId,
    /// The token that closes a block.
    pub dedent: VariantId,
    /// The token for a line break that ends a logical line.
    pub newline: Option<VariantId>,
    /// The token for any other line break.
    pub blank: Option<VariantId>,
    /// The brackets within which line breaks do not count: an opener, its closer, and so on.
    pub brackets: Vec<Bracket>,
    /// The tokens that do not count as the content of a line.
    pub comments: Vec<VariantId>,
    /// The mark that joins a line to the next.
    pub continuation: Option<Text>,
}

/// One entry of `brackets(…)`.
pub enum Bracket {
    /// The rule `#[token(…)]` with this text.
    Text(Text),
    /// All rules of this variant.
    Variant(VariantId),
}

impl Layout {
    pub(super) fn read(
        option: &Argument,
        data: &DataEnum,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let errors_before = diagnostics.errors();
        let mut draft = Draft::default();
        for argument in option.list().unwrap_or_default() {
            draft.read_option(&argument, data, diagnostics);
        }
        if let Some(mark) = &draft.continuation
            && mark.bytes.trim_ascii().is_empty()
        {
            diagnostics.error(mark.span, "a continuation mark cannot be blank");
        }
        if diagnostics.errors() > errors_before {
            return None;
        }
        let Some((indent, dedent)) = draft.indent.zip(draft.dedent) else {
            diagnostics
                .error(option.span(), "`layout` needs both `indent` and `dedent`")
                .help("write `layout(indent = Indent, dedent = Dedent, newline = Newline)`");
            return None;
        };
        Some(Self {
            indent,
            dedent,
            newline: draft.newline,
            blank: draft.blank,
            brackets: draft.brackets,
            comments: draft.comments,
            continuation: draft.continuation,
        })
    }

    /// The variants that layout yields by itself.
    pub fn own_tokens(&self) -> impl Iterator<Item = VariantId> + use<> {
        let required = [self.indent, self.dedent].into_iter();
        required.chain(self.newline).chain(self.blank)
    }

    /// The mark that joins a line to the next, if a rule skips it. The default is a backslash.
    pub fn continuation_mark(&self) -> &[u8] {
        match &self.continuation {
            Some(mark) => mark.bytes.trim_ascii(),
            None => b"\\",
        }
    }

    /// Skips for line breaks, blanks and continuations, which lose to any rule of the user's.
    pub(super) fn implicit_rules(&self, span: Span) -> Vec<LexerRule> {
        let mut rules = vec![
            implicit_skip(Matcher::Regex, br"\r?\n", span),
            implicit_skip(Matcher::Regex, br"[ \t\x0C]+", span),
        ];
        if self.continuation.is_some() {
            for line_break in ["\n", "\r\n"] {
                let text = [self.continuation_mark(), line_break.as_bytes()].concat();
                rules.push(implicit_skip(Matcher::Token, &text, span));
            }
        }
        rules
    }
}

fn implicit_skip(matcher: Matcher, text: &[u8], span: Span) -> LexerRule {
    let text = Text {
        bytes: text.to_vec(),
        is_bytes: false,
        span,
    };
    LexerRule {
        priority: i64::MIN,
        is_implicit: true,
        ..LexerRule::new(None, matcher, text)
    }
}

/// The options of a [`Layout`] that have been read so far.
#[derive(Default)]
struct Draft {
    indent: Option<VariantId>,
    dedent: Option<VariantId>,
    newline: Option<VariantId>,
    blank: Option<VariantId>,
    brackets: Vec<Bracket>,
    comments: Vec<VariantId>,
    continuation: Option<Text>,
}

impl Draft {
    fn read_option(&mut self, argument: &Argument, data: &DataEnum, diagnostics: &mut Diagnostics) {
        match argument.key().as_deref() {
            Some("indent") => read_token(argument, &mut self.indent, data, diagnostics),
            Some("dedent") => read_token(argument, &mut self.dedent, data, diagnostics),
            Some("newline") => read_token(argument, &mut self.newline, data, diagnostics),
            Some("blank") => read_token(argument, &mut self.blank, data, diagnostics),
            Some("brackets") => {
                let brackets = read_brackets(argument, data, diagnostics);
                self.brackets.push_all(brackets);
            }
            Some("comments") => {
                for name in argument.values("Comment", diagnostics) {
                    if let Some(variant) = find_variant(&name, data, diagnostics) {
                        self.comments.push(variant);
                    }
                }
            }
            Some("continuation") => {
                let mark = argument.text_value(diagnostics);
                argument.once(&mut self.continuation, mark, diagnostics);
            }
            _ => argument.unknown("`layout`", &KEYS, diagnostics),
        }
    }
}

/// Reads an option such as `indent = Indent`, which must name a unit variant.
fn read_token(
    argument: &Argument,
    slot: &mut Option<VariantId>,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) {
    let name = argument.value("Variant", diagnostics);
    let variant = name.and_then(|name| find_unit_variant(&name, data, diagnostics));
    argument.once(slot, variant, diagnostics);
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
        Some(_) => find_variant(value, data, diagnostics).map(Bracket::Variant),
        None => value.text(diagnostics).map(Bracket::Text),
    };
    values.iter().filter_map(read).collect_vec()
}

fn find_variant(
    argument: &Argument,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) -> Option<VariantId> {
    let name = argument.name(diagnostics)?;
    let names = || data.variants.iter().map(|variant| &variant.ident);
    if let Some(index) = names().position(|known| *known == name) {
        return Some(VariantId(index));
    }
    let known: Vec<String> = names().map(ToString::to_string).collect_vec();
    let otherwise = format!("add `{name}` to the enum");
    diagnostics
        .error(name.span(), format!("there is no variant `{name}`"))
        .suggest(&name.to_string(), &known, otherwise);
    None
}

fn find_unit_variant(
    argument: &Argument,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) -> Option<VariantId> {
    let id = find_variant(argument, data, diagnostics)?;
    let variant = &data.variants[id.0];
    if !matches!(variant.fields, Fields::Unit) {
        let message = format!("layout has no value to put in `{}`", variant.ident);
        diagnostics
            .error(argument.span(), message)
            .help("use a unit variant");
    }
    Some(id)
}
