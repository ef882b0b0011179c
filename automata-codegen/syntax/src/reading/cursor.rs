//! A position in a stream of tokens.
//!
//! `macro_rules!` wraps a fragment such as `$name:path` in a group without brackets. The cursor
//! looks through these *invisible groups*, and opens one when it takes a token out of it.

use super::error::{Error, Result};
use crate::{Delimiter, Group, Ident, Spacing, Span, ToTokens, TokenStream, TokenTree};

/// A kind of syntax that can be read.
pub trait Parse: Sized {
    /// Reads one from the front of `input`.
    fn parse(input: &mut Cursor) -> Result<Self>;
}

/// Reads all of `tokens` as one `T`.
pub fn parse<T: Parse>(tokens: TokenStream) -> Result<T> {
    parse_with(tokens, T::parse)
}

/// Reads all of `tokens` with the function `read`.
pub fn parse_with<T>(tokens: TokenStream, read: fn(&mut Cursor) -> Result<T>) -> Result<T> {
    let mut input = Cursor::new(tokens);
    let value = read(&mut input)?;
    input.expect_end()?;
    Ok(value)
}

/// Reads tokens that a generator has written itself.
///
/// # Panics
/// If they are no `T`.
pub fn parse_own<T: Parse>(tokens: TokenStream) -> T {
    parse(tokens).expect("generators write valid Rust")
}

/// The tokens of one level of brackets, which are taken from the front.
pub struct Cursor {
    /// What is left, with the next token last.
    pending: Vec<TokenTree>,
    taken: Vec<TokenTree>,
    /// Where to report that something is missing at the end.
    end: Span,
}

impl Cursor {
    /// A cursor before the first of `tokens`.
    pub fn new(tokens: TokenStream) -> Self {
        let mut cursor = Self {
            pending: Vec::new(),
            taken: Vec::new(),
            end: Span::call_site(),
        };
        cursor.put_back(tokens);
        cursor
    }

    /// A cursor before the first token in `group`.
    pub fn inside(group: &Group) -> Self {
        let mut cursor = Self::new(group.stream());
        cursor.end = group.span_close();
        cursor
    }

    fn put_back(&mut self, tokens: TokenStream) {
        let start = self.pending.len();
        for token in tokens {
            self.pending.push(token);
        }
        self.pending[start..].reverse();
    }

    /// Reads a `T`.
    pub fn parse<T: Parse>(&mut self) -> Result<T> {
        T::parse(self)
    }

    /// Reads all that is left as a list with commas. The last item may have one too.
    pub fn parse_list<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() {
            items.push(read(self)?);
            if !self.is_empty() {
                self.expect(",")?;
            }
        }
        Ok(items)
    }

    /// Whether no visible token is left.
    pub fn is_empty(&self) -> bool {
        self.peek(0).is_none()
    }

    /// The visible token that lies `distance` places ahead.
    pub fn peek(&self, mut distance: usize) -> Option<TokenTree> {
        let mut rest = self.pending.as_slice();
        while let [later @ .., token] = rest {
            if let Some(found) = find_visible(token, &mut distance) {
                return Some(found);
            }
            rest = later;
        }
        None
    }

    /// The next token, if it is an invisible group.
    pub(super) fn peek_invisible(&self) -> Option<&Group> {
        match self.pending.last() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => Some(group),
            _ => None,
        }
    }

    /// Whether the token after the next is this sign. An invisible group counts as one token.
    pub(super) fn is_second(&self, sign: char) -> bool {
        matches!(&self.pending[..], [.., TokenTree::Punct(second), _] if second.as_char() == sign)
    }

    /// Takes the next token. An invisible group counts as one.
    pub fn take_tree(&mut self) -> Option<TokenTree> {
        let token = self.pending.pop()?;
        self.taken.push(token.clone());
        Some(token)
    }

    /// Takes the next visible token.
    pub fn take_visible(&mut self) -> Option<TokenTree> {
        while let Some(group) = self.peek_invisible() {
            let content = group.stream();
            self.pending.pop();
            self.put_back(content);
        }
        self.take_tree()
    }

    /// Takes all that is left.
    pub fn take_rest(&mut self) -> TokenStream {
        let start = self.position();
        while self.take_tree().is_some() {}
        self.since(start)
    }

    /// Takes the next token if it is a group with these brackets.
    pub fn take_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.peek(0)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => {
                self.take_visible();
                Some(group)
            }
            _ => None,
        }
    }

    /// Takes an identifier or a keyword.
    pub fn expect_word(&mut self) -> Result<Ident> {
        let Some(TokenTree::Ident(word)) = self.peek(0) else {
            return Err(self.expected("a name"));
        };
        self.take_visible();
        Ok(word)
    }

    /// Whether `text` comes next, which is a word or an operator.
    ///
    /// The first signs of a longer operator count, as the first `>` of `>>` does. Only `:` is never
    /// a half of `::`.
    pub fn is_at(&self, text: &str) -> bool {
        match self.peek(0) {
            Some(TokenTree::Ident(word)) => word == text,
            Some(TokenTree::Punct(_)) => {
                self.is_at_signs(text.as_bytes()) && !(text == ":" && self.is_at_signs(b"::"))
            }
            _ => false,
        }
    }

    fn is_at_signs(&self, signs: &[u8]) -> bool {
        for distance in 0..signs.len() {
            let Some(TokenTree::Punct(punct)) = self.peek(distance) else {
                return false;
            };
            let is_cut_off = distance + 1 < signs.len() && punct.spacing() == Spacing::Alone;
            if punct.as_char() != char::from(signs[distance]) || is_cut_off {
                return false;
            }
        }
        true
    }

    /// Takes `text` if it [comes next](Self::is_at), and says whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        if !self.is_at(text) {
            return false;
        }
        if let Some(TokenTree::Punct(_)) = self.take_visible() {
            for _ in 1..text.len() {
                self.take_visible();
            }
        }
        true
    }

    /// Takes `text`, and returns the place where it begins.
    pub fn expect(&mut self, text: &str) -> Result<Span> {
        let span = self.span();
        if !self.eat(text) {
            return Err(self.expected(&format!("`{text}`")));
        }
        Ok(span)
    }

    /// Fails unless all tokens are taken.
    pub fn expect_end(&self) -> Result<()> {
        if !self.is_empty() {
            return Err(Error::new(self.span(), "unexpected token"));
        }
        Ok(())
    }

    /// The place of the next token, or of the end.
    pub fn span(&self) -> Span {
        match self.peek(0) {
            Some(token) => token.span(),
            None => self.end,
        }
    }

    /// The error that `what` should come next.
    pub fn expected(&self, what: &str) -> Error {
        let prefix = if self.is_empty() {
            "unexpected end of input, "
        } else {
            ""
        };
        Error::new(self.span(), format!("{prefix}expected {what}"))
    }

    /// The number of tokens that are taken, for [`since`](Self::since).
    pub fn position(&self) -> usize {
        self.taken.len()
    }

    /// The tokens that were taken after `position`.
    pub fn since(&self, position: usize) -> TokenStream {
        let mut tokens = TokenStream::new();
        for token in &self.taken[position..] {
            token.to_tokens(&mut tokens);
        }
        tokens
    }
}

/// The visible token at `distance` within `token`. If it has too few, they are subtracted.
fn find_visible(token: &TokenTree, distance: &mut usize) -> Option<TokenTree> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            for inner in group.stream() {
                if let Some(found) = find_visible(&inner, distance) {
                    return Some(found);
                }
            }
        }
        _ if *distance == 0 => return Some(token.clone()),
        _ => *distance -= 1,
    }
    None
}
