//! One rule of a lexer as it was written: an attribute on a variant, or a skip.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{Text, attribute_arguments};
use automata_codegen_syntax::{self as syntax, Attribute, Ident, Lit, Span, TokenStream};
use automata_core_regular::pattern::Case;

use super::case::{is_case_option, read_case};
use super::ids::VariantId;

/// The options of a rule.
const KEYS: [&str; 14] = [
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
    "when_expected",
    "kind",
];

/// One rule of a lexer as it was written.
#[derive(Clone)]
pub struct LexerRule {
    /// The variant that it makes. A skip has none.
    pub variant: Option<VariantId>,
    /// How `text` is matched.
    pub matcher: Matcher,
    /// The fixed text, the pattern or the opener.
    pub text: Text,
    /// A path or a closure.
    pub callback: Option<TokenStream>,
    /// The option `priority`. It is wider than the `i32` that users can write, so that the rules
    /// which layout adds can lose to all of theirs.
    pub priority: i64,
    /// The option `ignore_case` or `ignore_ascii_case`. See also [`LexerRule::literal_case`].
    pub case: Case,
    /// The modes that it is declared in. If there are none, it belongs to the first mode.
    pub modes: Vec<Ident>,
    /// The modes that do not inherit it.
    pub not_in: Vec<Ident>,
    /// What it does to the stack of modes.
    pub transition: Option<Transition<Ident>>,
    /// The patterns that must all match after it.
    pub followed_by: Vec<Text>,
    /// The patterns that must not match after it.
    pub not_followed_by: Vec<Text>,
    /// Whether it applies only at the start of a line.
    pub at_line_start: bool,
    /// Whether it applies only where a parser could take its token next.
    pub when_expected: bool,
    /// The option `kind` of a skip: what syntax trees call its matches.
    pub skip_kind: Option<Ident>,
    /// Whether layout added it. Such a rule draws no warning if it never wins.
    pub is_implicit: bool,
}

/// How a rule's text is matched.
#[derive(Clone)]
pub enum Matcher {
    /// As a fixed text.
    Token,
    /// As a pattern.
    Regex,
    /// As a fixed opener. The token runs on to the closer that balances it.
    Nested {
        /// The fixed text of the closer.
        close: Text,
    },
    /// As the pattern of an opener. The token runs on to the first closer.
    Fenced {
        /// The text of the closer, where `$1` stands for the opener's first group.
        close: Text,
        /// Whether that text is a pattern, given as `close_regex`.
        is_pattern: bool,
    },
}

/// What a rule does to the stack of modes. `Mode` is a name as written, and later a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Transition<Mode> {
    /// Enters a mode.
    Push(Mode),
    /// Returns to the mode before.
    Pop,
    /// Replaces the current mode.
    Switch(Mode),
}

impl LexerRule {
    /// A rule without options.
    pub(super) fn new(variant: Option<VariantId>, matcher: Matcher, text: Text) -> Self {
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
            when_expected: false,
            skip_kind: None,
            is_implicit: false,
        }
    }

    /// Whether its text is a fixed one, not a pattern.
    pub fn is_literal(&self) -> bool {
        matches!(self.matcher, Matcher::Token | Matcher::Nested { .. })
    }

    /// How its fixed text treats case. A byte string is not Unicode, so it folds only ASCII.
    pub fn literal_case(&self) -> Case {
        if self.text.is_bytes && self.case == Case::Ignore {
            Case::IgnoreAscii
        } else {
            self.case
        }
    }

    /// Reads `#[token(…)]`, `#[regex(…)]`, `#[nested(…)]` or `#[fenced(…)]`.
    pub(super) fn read_attribute(
        variant: VariantId,
        attribute: &Attribute,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let name = attribute.path().get_ident()?;
        let kind = Kind::named(&name.to_string())?;
        let arguments = arguments::split(attribute_arguments(attribute));
        Self::read(Some(variant), kind, name.span(), arguments, diagnostics)
    }

    /// Reads `skip = "…"` or `skip(…)`. Its first argument may be a rule such as `nested(…)`.
    pub(super) fn read_skip(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Self> {
        let arguments = argument.values("\"…\"", diagnostics);
        let (first, options) = arguments.split_first()?;
        if let Some(kind) = first.key().as_deref().and_then(Kind::named)
            && let Some(mut inner) = first.list()
        {
            inner.extend_from_slice(options);
            return Self::read(None, kind, first.span(), inner, diagnostics);
        }
        Self::read(None, Kind::Regex, argument.span(), arguments, diagnostics)
    }

    fn read(
        variant: Option<VariantId>,
        kind: Kind,
        span: Span,
        mut arguments: Vec<Argument>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let errors_before = diagnostics.errors();
        let matcher = kind.take_matcher(&mut arguments, diagnostics);
        let text = arguments.first().and_then(|first| first.text(diagnostics));
        let Some((matcher, text)) = matcher.zip(text) else {
            if diagnostics.errors() == errors_before {
                kind.report_missing_argument(span, diagnostics);
            }
            return None;
        };
        let mut rule = Self::new(variant, matcher, text);
        rule.read_options(&arguments[1..], diagnostics);
        // A rule that is not what the user meant would draw false reports of ties.
        (diagnostics.errors() == errors_before).then_some(rule)
    }

    fn read_options(&mut self, arguments: &[Argument], diagnostics: &mut Diagnostics) {
        let mut priority: Option<i32> = None;
        let mut entered = None;
        let mut leaves = false;
        for argument in arguments {
            match argument.key().as_deref() {
                Some("priority") => {
                    let value = argument.number("a whole number that fits an `i32`", diagnostics);
                    argument.once(&mut priority, value, diagnostics);
                }
                Some("push") => read_entered_mode(argument, &mut entered, diagnostics),
                Some("switch") => {
                    read_entered_mode(argument, &mut entered, diagnostics);
                    leaves = true;
                }
                Some("pop") => leaves = argument.flag(diagnostics),
                _ => self.read_plain_option(argument, diagnostics),
            }
        }
        self.priority = priority.unwrap_or(0).into();
        self.transition = match (entered, leaves) {
            (Some(mode), false) => Some(Transition::Push(mode)),
            (Some(mode), true) => Some(Transition::Switch(mode)),
            (None, true) => Some(Transition::Pop),
            (None, false) => None,
        };
    }

    /// Reads an option that goes straight into one field.
    fn read_plain_option(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        match argument.key().as_deref() {
            Some("callback") if argument.is_assignment() => {
                let value = argument.value("|lex| …", diagnostics);
                let callback = value.as_ref().map(Argument::tokens);
                argument.once(&mut self.callback, callback, diagnostics);
            }
            Some("mode") => read_modes(argument, &mut self.modes, diagnostics),
            Some("not_in") => read_modes(argument, &mut self.not_in, diagnostics),
            Some("followed_by") => read_pattern(argument, &mut self.followed_by, diagnostics),
            Some("not_followed_by") => {
                read_pattern(argument, &mut self.not_followed_by, diagnostics);
            }
            Some("at_line_start") => self.at_line_start = argument.flag(diagnostics),
            Some("when_expected") => self.read_when_expected(argument, diagnostics),
            Some("kind") if argument.is_assignment() => self.read_skip_kind(argument, diagnostics),
            // logos demands this option beside `.*`. Here such a pattern needs no permission.
            Some("allow_greedy") => {}
            _ if is_case_option(argument) => read_case(argument, &mut self.case, diagnostics),
            _ if self.callback.is_none() && can_be_callback(argument) => {
                self.callback = Some(argument.tokens());
            }
            _ => argument.unknown("a rule", &KEYS, diagnostics),
        }
    }

    fn read_skip_kind(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let value = argument.value("Comment", diagnostics);
        let kind = value.and_then(|value| value.name(diagnostics));
        argument.once(&mut self.skip_kind, kind, diagnostics);
        if self.variant.is_some() {
            let message = "only a skip has `kind`, since a token's kind is its variant";
            diagnostics
                .error(argument.span(), message)
                .help("remove it, or move the rule to the enum as `skip(\"…\", kind = Comment)`");
        }
    }

    fn read_when_expected(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        self.when_expected = argument.flag(diagnostics);
        if self.variant.is_none() {
            let message = "a skip has no token, so a parser can never expect it";
            diagnostics
                .error(argument.span(), message)
                .help("remove `when_expected`, or put the rule on a variant");
        }
    }
}

fn read_entered_mode(argument: &Argument, slot: &mut Option<Ident>, diagnostics: &mut Diagnostics) {
    let value = argument.value("Main", diagnostics);
    let mode = value.and_then(|value| value.name(diagnostics));
    argument.once(slot, mode, diagnostics);
}

fn read_modes(argument: &Argument, modes: &mut Vec<Ident>, diagnostics: &mut Diagnostics) {
    for value in argument.values("Main", diagnostics) {
        if let Some(mode) = value.name(diagnostics) {
            modes.push(mode);
        }
    }
}

fn read_pattern(argument: &Argument, patterns: &mut Vec<Text>, diagnostics: &mut Diagnostics) {
    if let Some(pattern) = argument.text_value(diagnostics) {
        patterns.push(pattern);
    }
}

fn can_be_callback(argument: &Argument) -> bool {
    !argument.is_assignment() && syntax::parse::<Lit>(argument.tokens()).is_err()
}

/// The word that a rule is declared with.
#[derive(Clone, Copy)]
enum Kind {
    Token,
    Regex,
    Nested,
    Fenced,
}

impl Kind {
    fn named(name: &str) -> Option<Self> {
        let all = [Self::Token, Self::Regex, Self::Nested, Self::Fenced];
        all.into_iter().find(|kind| kind.name() == name)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Token => "token",
            Self::Regex => "regex",
            Self::Nested => "nested",
            Self::Fenced => "fenced",
        }
    }

    /// Makes the matcher. If it has a closer, that argument is removed from `arguments`.
    fn take_matcher(
        self,
        arguments: &mut Vec<Argument>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Matcher> {
        match self {
            Self::Token => Some(Matcher::Token),
            Self::Regex => Some(Matcher::Regex),
            Self::Nested => {
                let second_is_option = arguments.get(1)?.key().is_some();
                if second_is_option {
                    return None;
                }
                let close = arguments.remove(1).text(diagnostics)?;
                Some(Matcher::Nested { close })
            }
            Self::Fenced => {
                let is_closer = |it: &Argument| it.has_key("close") || it.has_key("close_regex");
                let closer = arguments.remove(arguments.iter().position(is_closer)?);
                if let Some(second) = arguments.iter().find(|it| is_closer(it)) {
                    diagnostics
                        .error(second.span(), "a fenced token has only one closer")
                        .help("give either `close` or `close_regex`, once");
                    return None;
                }
                Some(Matcher::Fenced {
                    close: closer.text_value(diagnostics)?,
                    is_pattern: closer.has_key("close_regex"),
                })
            }
        }
    }

    fn report_missing_argument(self, span: Span, diagnostics: &mut Diagnostics) {
        let example = match self {
            Self::Token => r#"token("fn")"#,
            Self::Regex => r#"regex("[a-z]+")"#,
            Self::Nested => r#"nested("/*", "*/")"#,
            Self::Fenced => r#"fenced("r(#*)\"", close = "\"$1")"#,
        };
        diagnostics
            .error(span, format!("`{}` lacks an argument", self.name()))
            .help(format!("write it as `{example}`"));
    }
}
