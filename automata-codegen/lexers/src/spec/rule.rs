//! One rule of a lexer as written: an attribute on a variant, or a skip.

use automata_core::pattern::Case;
use proc_macro2::{Ident, Span, TokenStream};

use super::Text;
use super::arguments::Argument;
use super::common::read_case;
use automata_codegen_common::diagnostic::Diagnostics;

const KEYS: [&str; 12] = [
    "callback",
    "priority",
    "ignore_case",
    "ignore_ascii_case",
    "mode",
    "not_in",
    "push",
    "pop",
    "switch",
    "followed_by",
    "not_followed_by",
    "at_line_start",
];

#[derive(Clone)]
pub struct Rule {
    /// The position of its variant. A skip has none.
    pub variant: Option<usize>,
    pub matcher: Matcher,
    /// The literal of a token, a pattern or an opener.
    pub text: Text,
    pub callback: Option<TokenStream>,
    pub priority: i64,
    pub case: Case,
    /// Empty for the first mode.
    pub modes: Vec<Ident>,
    /// The modes that do not inherit it.
    pub not_in: Vec<Ident>,
    pub transition: Option<Transition<Ident>>,
    pub followed_by: Vec<Text>,
    pub not_followed_by: Vec<Text>,
    pub at_line_start: bool,
    /// Whether layout added it, so that it draws no warning.
    pub is_implicit: bool,
}

#[derive(Clone)]
pub enum Matcher {
    Token,
    Regex,
    Nested { close: Text },
    Fenced { close: Text },
}

/// What a rule does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Transition<Mode> {
    Push(Mode),
    Pop,
    Switch(Mode),
}

impl Rule {
    pub fn new(variant: Option<usize>, matcher: Matcher, text: Text) -> Self {
        Self {
            variant,
            matcher,
            text,
            callback: None,
            priority: 0,
            case: Case::Exact,
            modes: Vec::new(),
            not_in: Vec::new(),
            transition: None,
            followed_by: Vec::new(),
            not_followed_by: Vec::new(),
            at_line_start: false,
            is_implicit: false,
        }
    }

    /// Reads `skip = "…"` or `skip(…)`, whose first argument may be `token(…)`, `nested(…)` and so on.
    pub(super) fn read_skip(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Self> {
        let arguments = argument.values("\"…\"", diagnostics);
        let (first, options) = arguments.split_first()?;
        match (first.key(), first.list()) {
            (Some(kind), Some(inner))
                if ["token", "regex", "nested", "fenced"].contains(&kind.as_str()) =>
            {
                Self::read(
                    None,
                    &kind,
                    first.span(),
                    [&inner, options].concat(),
                    diagnostics,
                )
            }
            _ => Self::read(None, "regex", argument.span(), arguments, diagnostics),
        }
    }

    /// Reads the arguments of the attribute `kind`, which is at `span`.
    pub(super) fn read(
        variant: Option<usize>,
        kind: &str,
        span: Span,
        mut arguments: Vec<Argument>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let errors = diagnostics.errors();
        let close = match kind {
            "nested" => Some(1).filter(|&index| {
                arguments
                    .get(index)
                    .is_some_and(|close| close.key().is_none())
            }),
            "fenced" => arguments
                .iter()
                .position(|argument| argument.key().as_deref() == Some("close")),
            _ => None,
        };
        let close = close.map(|index| arguments.remove(index));
        let (matcher, example) = match kind {
            "token" => (Some(Matcher::Token), r#"token("fn")"#),
            "regex" => (Some(Matcher::Regex), r#"regex("[a-z]+")"#),
            "nested" => {
                let close = close.and_then(|close| close.text(diagnostics));
                (
                    close.map(|close| Matcher::Nested { close }),
                    r#"nested("/*", "*/")"#,
                )
            }
            _ => {
                let close = close.and_then(|close| close.text_value(diagnostics));
                (
                    close.map(|close| Matcher::Fenced { close }),
                    r#"fenced("r(#*)\"", close = "\"$1")"#,
                )
            }
        };
        let text = arguments.first().and_then(|first| first.text(diagnostics));
        let (Some(matcher), Some(text)) = (matcher, text) else {
            if diagnostics.errors() == errors {
                diagnostics
                    .error(span, format!("`{kind}` lacks an argument"))
                    .help(format!("write it as `{example}`"));
            }
            return None;
        };
        let mut rule = Self::new(variant, matcher, text);
        rule.read_options(&arguments[1..], diagnostics);
        // A rule that is not what the user meant would draw false reports of ties.
        (diagnostics.errors() == errors).then_some(rule)
    }

    fn read_options(&mut self, arguments: &[Argument], diagnostics: &mut Diagnostics) {
        let (mut priority, mut push, mut pop) = (None, None, false);
        for argument in arguments {
            match argument.key().as_deref() {
                Some("priority") => {
                    let value =
                        argument.number::<i32>("a whole number that fits an `i32`", diagnostics);
                    argument.once(&mut priority, value, diagnostics);
                }
                Some("callback") if argument.is_assignment() => {
                    let value = argument
                        .value("|lex| …", diagnostics)
                        .map(|value| value.tokens());
                    argument.once(&mut self.callback, value, diagnostics);
                }
                Some(key @ ("mode" | "not_in")) => {
                    let modes = argument.values("Main", diagnostics);
                    let list = if key == "mode" {
                        &mut self.modes
                    } else {
                        &mut self.not_in
                    };
                    list.extend(modes.iter().filter_map(|mode| mode.name(diagnostics)));
                }
                Some(key @ ("push" | "switch")) => {
                    let mode = argument
                        .value("Main", diagnostics)
                        .and_then(|mode| mode.name(diagnostics));
                    argument.once(&mut push, mode, diagnostics);
                    pop |= key == "switch";
                }
                Some("pop") => pop = argument.flag(diagnostics),
                Some("followed_by") => self.followed_by.extend(argument.text_value(diagnostics)),
                Some("not_followed_by") => self
                    .not_followed_by
                    .extend(argument.text_value(diagnostics)),
                Some("at_line_start") => self.at_line_start = argument.flag(diagnostics),
                // logos asks for this beside `.*`, which needs no leave here.
                Some("allow_greedy") => {}
                _ if read_case(argument, &mut self.case, diagnostics) => {}
                _ if self.callback.is_none() && is_callback(argument) => {
                    self.callback = Some(argument.tokens())
                }
                _ => argument.unknown("a rule", &KEYS, diagnostics),
            }
        }
        self.priority = priority.unwrap_or(0).into();
        self.transition = match (push, pop) {
            (Some(mode), false) => Some(Transition::Push(mode)),
            (Some(mode), true) => Some(Transition::Switch(mode)),
            (None, pop) => pop.then_some(Transition::Pop),
        };
    }
}

fn is_callback(argument: &Argument) -> bool {
    !argument.is_assignment() && syn::parse2::<syn::Lit>(argument.tokens()).is_err()
}
