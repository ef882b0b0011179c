//! An attribute's arguments: `"text"`, `flag`, `key = value`, `key(list)` or an expression.
//!
//! A method that takes [`Diagnostics`] reports what is wrong there, and then returns `None` or
//! nothing. Its caller only has to go on without the value.

use automata_codegen_syntax::{
    self as syntax, Delimiter, Ident, Lit, LitValue, Parse, Span, TokenStream, TokenTree,
};
use automata_core_base::vectors::CollectVec;

use super::commas::{self, Syntax};
use super::text::Text;
use super::token_tree::{is_word, punctuation};
use crate::diagnostic::{Diagnostics, listed};

/// One argument of an attribute, or the value of one. It has at least one token.
#[derive(Clone)]
pub struct Argument(Vec<TokenTree>);

/// Splits what stands between an attribute's parentheses into its arguments.
///
/// ```
/// use automata_codegen_common::spec::arguments::split;
///
/// let arguments = split(automata_codegen_syntax::quote!(bytes, extras = Map<K, V>, |a, b| a < b));
/// let keys: Vec<_> = arguments.iter().map(|argument| argument.key()).collect();
/// assert_eq!(keys, [Some("bytes".to_owned()), Some("extras".to_owned()), None]);
/// ```
pub fn split(tokens: TokenStream) -> Vec<Argument> {
    split_as(tokens, Syntax::Expression)
}

fn split_as(tokens: TokenStream, first: Syntax) -> Vec<Argument> {
    let arguments = commas::split(tokens, first);
    arguments.into_iter().map(Argument).collect_vec()
}

impl Argument {
    /// The place of its first token.
    pub fn span(&self) -> Span {
        self.0[0].span()
    }

    /// All of its tokens.
    pub fn tokens(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    /// The name that it begins with, unless that begins an expression such as `a::b` or `a.b()`.
    pub fn key(&self) -> Option<String> {
        match self.0.as_slice() {
            [_, next, ..] if matches!(punctuation(next), Some(':' | '.' | '!' | '|')) => None,
            [TokenTree::Ident(key), ..] => Some(key.to_string()),
            _ => None,
        }
    }

    /// Whether its [key](Self::key) is `key`.
    pub fn has_key(&self, key: &str) -> bool {
        self.key().as_deref() == Some(key)
    }

    /// Whether it has the form `key = …`.
    pub fn is_assignment(&self) -> bool {
        self.0.get(1).and_then(punctuation) == Some('=')
    }

    /// The value in `key = value` or in `key value`. `example` is shown if there is none.
    pub fn value(&self, example: &str, diagnostics: &mut Diagnostics) -> Option<Self> {
        let start = if self.is_assignment() { 2 } else { 1 };
        if start == self.0.len() {
            self.report_missing_value(&format!(" = {example}"), diagnostics);
            return None;
        }
        Some(Self(self.0[start..].to_vec()))
    }

    /// `rest` is an example of what may follow the key.
    fn report_missing_value(&self, rest: &str, diagnostics: &mut Diagnostics) {
        let key = &self.0[0];
        diagnostics
            .error(self.span(), format!("`{key}` needs a value"))
            .help(format!("write `{key}{rest}`"));
    }

    /// The arguments of `key(…)`, or `None` if it has another form.
    pub fn list(&self) -> Option<Vec<Self>> {
        let [key, TokenTree::Group(group)] = self.0.as_slice() else {
            return None;
        };
        if group.delimiter() != Delimiter::Parenthesis {
            return None;
        }
        // `error(Type, callback)` is the one list that begins with a type.
        let first = if is_word(key, "error") {
            Syntax::Type
        } else {
            Syntax::Expression
        };
        Some(split_as(group.stream(), first))
    }

    /// The arguments of `key(…)`, or the one value of `key = …`. An empty list is a mistake.
    pub fn values(&self, example: &str, diagnostics: &mut Diagnostics) -> Vec<Self> {
        let Some(list) = self.list() else {
            return Vec::from_iter(self.value(example, diagnostics));
        };
        if list.is_empty() {
            self.report_missing_value(&format!("({example})"), diagnostics);
        }
        list
    }

    /// Checks that the key stands alone, and returns `true`, which is the value of a flag.
    pub fn flag(&self, diagnostics: &mut Diagnostics) -> bool {
        if let [key, extra, ..] = self.0.as_slice() {
            diagnostics
                .error(extra.span(), format!("`{key}` takes no value"))
                .help(format!("write just `{key}`"));
        }
        true
    }

    /// Parses the whole argument. `expected` names what it should be, as in "a type".
    pub fn parse<T: Parse>(&self, expected: &str, diagnostics: &mut Diagnostics) -> Option<T> {
        let parsed = syntax::parse(self.tokens()).ok();
        if parsed.is_none() {
            diagnostics.error(self.span(), format!("expected {expected}"));
        }
        parsed
    }

    /// Reads the whole argument as an identifier.
    pub fn name(&self, diagnostics: &mut Diagnostics) -> Option<Ident> {
        self.parse("a name", diagnostics)
    }

    /// Reads the whole argument as a literal: a string, a character, a byte string or a byte.
    pub fn text(&self, diagnostics: &mut Diagnostics) -> Option<Text> {
        if let Ok(literal) = syntax::parse(self.tokens())
            && let Some(text) = Text::of(&literal)
        {
            return Some(text);
        }
        let error = diagnostics.error(self.span(), "expected a string literal");
        if !matches!(self.0.as_slice(), [TokenTree::Literal(_)]) {
            error.help(
                "a macro cannot read constants or other macros; \
                 share text with `subpattern name = \"…\"`",
            );
        }
        None
    }

    /// The text in `key = "…"`.
    pub fn text_value(&self, diagnostics: &mut Diagnostics) -> Option<Text> {
        self.value("\"…\"", diagnostics)?.text(diagnostics)
    }

    /// The number in `key = 1`. `expected` names what it should be, as in "a number of states".
    pub fn number<N: TryFrom<i128>>(
        &self,
        expected: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<N> {
        let value = self.value("1", diagnostics)?;
        if let Ok(literal) = syntax::parse::<Lit>(value.tokens())
            && let LitValue::Int(number) = literal.value
            && let Ok(number) = number.try_into()
        {
            return Some(number);
        }
        diagnostics.error(value.span(), format!("expected {expected}"));
        None
    }

    /// The one of `choices` that the whole argument names, with or without quotes.
    pub fn choice<T: Copy>(
        &self,
        choices: &[(&str, T)],
        diagnostics: &mut Diagnostics,
    ) -> Option<T> {
        let written = self.tokens().to_string();
        for &(name, value) in choices {
            if name == written.trim_matches('"') {
                return Some(value);
            }
        }
        let names = listed(choices.iter().map(|(name, _)| format!("`{name}`")));
        diagnostics
            .error(self.span(), format!("{written} is not a choice here"))
            .help(format!("the choices are {names}"));
        None
    }

    /// Stores `value` in `slot`, for an option that may be given only once.
    pub fn once<T>(&self, slot: &mut Option<T>, value: Option<T>, diagnostics: &mut Diagnostics) {
        if slot.is_some() {
            diagnostics.error(self.span(), format!("`{}` is given twice", self.0[0]));
        } else {
            *slot = value;
        }
    }

    /// Reports that the argument is none of the `known` options of `place`, as in "a lexer".
    pub fn unknown(&self, place: &str, known: &[&str], diagnostics: &mut Diagnostics) {
        let all_options = format!("the options are `{}`", known.join("`, `"));
        if let Some(key) = self.key() {
            diagnostics
                .error(self.span(), format!("{place} has no option `{key}`"))
                .suggest(&key, known, all_options);
        } else {
            diagnostics
                .error(self.span(), format!("expected an option of {place}"))
                .help(all_options);
        }
    }
}
