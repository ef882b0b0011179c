//! An attribute's arguments: `"text"`, `flag`, `key = value`, `key(list)` or an expression.
//!
//! They are split on tokens, without parsing expressions, so that the macro needs only a small part of syn.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::Parse;

use super::Text;
use crate::diagnostic::{Diagnostics, listed};

/// The keys whose value is a type, where every `<` opens a bracket.
const TYPE_KEYS: [&str; 3] = ["extras", "error", "type"];

/// One argument. It has at least one token.
#[derive(Clone)]
pub struct Argument(Vec<TokenTree>);

pub fn split(tokens: TokenStream) -> Vec<Argument> {
    split_where(tokens, false)
}

fn split_where(tokens: TokenStream, mut in_type: bool) -> Vec<Argument> {
    let (mut arguments, mut current) = (Vec::new(), Vec::<TokenTree>::new());
    let (mut angles, mut in_parameters) = (0, false);
    for token in tokens {
        let before = current.last().and_then(punct);
        match punct(&token) {
            Some(',') if angles == 0 && !in_parameters => {
                arguments
                    .extend((!current.is_empty()).then(|| Argument(std::mem::take(&mut current))));
                in_type = false;
                continue;
            }
            Some('|') if in_parameters => in_parameters = false,
            Some('|') => in_parameters = begins_closure(&current),
            Some('<')
                if in_type || angles > 0 || before == Some(':') || begins_closure(&current) =>
            {
                angles += 1
            }
            Some('>') if before == Some('-') => in_type = true,
            Some('>') if angles > 0 => angles -= 1,
            _ => in_type |= current.is_empty() && TYPE_KEYS.iter().any(|key| is_word(&token, key)),
        }
        current.push(token);
    }
    arguments.extend((!current.is_empty()).then_some(Argument(current)));
    arguments
}

/// Whether an expression begins after `tokens`.
fn begins_closure(tokens: &[TokenTree]) -> bool {
    match tokens {
        [] => true,
        [.., last] if is_word(last, "move") => true,
        [TokenTree::Ident(_), equals] => punct(equals) == Some('='),
        _ => false,
    }
}

fn punct(token: &TokenTree) -> Option<char> {
    if let TokenTree::Punct(punct) = token {
        Some(punct.as_char())
    } else {
        None
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

impl Argument {
    pub fn span(&self) -> Span {
        self.0[0].span()
    }

    pub fn tokens(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    /// The name that it begins with, unless that is the start of a path.
    pub fn key(&self) -> Option<String> {
        match self.0.as_slice() {
            [_, next, ..] if matches!(punct(next), Some(':' | '.' | '!' | '|')) => None,
            [TokenTree::Ident(key), ..] => Some(key.to_string()),
            _ => None,
        }
    }

    /// Whether it has the form `key = …`.
    pub fn is_assignment(&self) -> bool {
        self.0.get(1).and_then(punct) == Some('=')
    }

    /// What follows the key, and its `=` if there is one.
    pub fn value(&self, example: &str, diagnostics: &mut Diagnostics) -> Option<Self> {
        let value = &self.0[1 + usize::from(self.is_assignment())..];
        if value.is_empty() {
            let key = &self.0[0];
            diagnostics
                .error(self.span(), format!("`{key}` needs a value"))
                .help(format!("write `{key} = {example}`"));
            return None;
        }
        Some(Self(value.to_vec()))
    }

    /// The arguments of `key(…)`.
    pub fn list(&self) -> Option<Vec<Self>> {
        match self.0.as_slice() {
            [key, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(split_where(group.stream(), is_word(key, "error")))
            }
            _ => None,
        }
    }

    /// The arguments of `key(…)`, or the value of `key = …` alone.
    pub fn values(&self, example: &str, diagnostics: &mut Diagnostics) -> Vec<Self> {
        match self.list() {
            Some(list) if list.is_empty() => {
                Self(vec![self.0[0].clone()]).values(example, diagnostics)
            }
            Some(list) => list,
            None => self.value(example, diagnostics).into_iter().collect(),
        }
    }

    /// Checks that the key stands alone.
    pub fn flag(&self, diagnostics: &mut Diagnostics) -> bool {
        if let [key, extra, ..] = self.0.as_slice() {
            diagnostics
                .error(extra.span(), format!("`{key}` takes no value"))
                .help(format!("write just `{key}`"));
        }
        true
    }

    pub fn parse<T: Parse>(&self, expected: &str, diagnostics: &mut Diagnostics) -> Option<T> {
        let parsed = syn::parse2(self.tokens()).ok();
        if parsed.is_none() {
            diagnostics.error(self.span(), format!("expected {expected}"));
        }
        parsed
    }

    pub fn name(&self, diagnostics: &mut Diagnostics) -> Option<Ident> {
        self.parse("a name", diagnostics)
    }

    pub fn text(&self, diagnostics: &mut Diagnostics) -> Option<Text> {
        let text = syn::parse2(self.tokens())
            .ok()
            .and_then(|literal| Text::of(&literal));
        if text.is_none() {
            let error = diagnostics.error(self.span(), "expected a string literal");
            if self.0.len() > 1 || !matches!(self.0[0], TokenTree::Literal(_)) {
                error.help("a macro cannot read constants or other macros; share text with `subpattern name = \"…\"`");
            }
        }
        text
    }

    /// The text in `key = "…"`.
    pub fn text_value(&self, diagnostics: &mut Diagnostics) -> Option<Text> {
        self.value("\"…\"", diagnostics)?.text(diagnostics)
    }

    /// The number in `key = 1`.
    pub fn number<N: std::str::FromStr>(
        &self,
        what: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<N> {
        let value = self.value("1", diagnostics)?;
        let literal = syn::parse2::<syn::LitInt>(value.tokens());
        let number = literal
            .ok()
            .and_then(|literal| literal.base10_digits().parse().ok());
        if number.is_none() {
            diagnostics.error(value.span(), format!("expected {what}"));
        }
        number
    }

    /// Stores the value of an option that may be given once.
    pub fn once<T>(&self, slot: &mut Option<T>, value: Option<T>, diagnostics: &mut Diagnostics) {
        if slot.is_some() {
            diagnostics.error(self.span(), format!("`{}` is given twice", self.0[0]));
        } else {
            *slot = value;
        }
    }

    pub fn unknown(&self, place: &str, known: &[&str], diagnostics: &mut Diagnostics) {
        let all = format!(
            "the options are {}",
            known
                .iter()
                .map(|key| format!("`{key}`"))
                .collect::<Vec<_>>()
                .join(", ")
        );
        match self.key() {
            Some(key) => diagnostics
                .error(self.span(), format!("{place} has no option `{key}`"))
                .suggest(&key, known, all),
            None => diagnostics
                .error(self.span(), format!("expected an option of {place}"))
                .help(all),
        };
    }

    /// The one of `choices` that the value names, in quotes or not.
    pub fn choice<T: Copy>(
        &self,
        choices: &[(&str, T)],
        diagnostics: &mut Diagnostics,
    ) -> Option<T> {
        let written = self.tokens().to_string();
        let found = choices
            .iter()
            .find(|(name, _)| *name == written.trim_matches('"'));
        if found.is_none() {
            let names = listed(choices.iter().map(|(name, _)| format!("`{name}`")));
            diagnostics
                .error(self.span(), format!("{written} is not a choice here"))
                .help(format!("the choices are {names}"));
        }
        found.map(|&(_, value)| value)
    }
}
