//! Splits an attribute's arguments at the commas between them.
//!
//! A comma inside `(…)`, `[…]` or `{…}` is already hidden in a group. The commas in `Map<K, V>` and
//! in `|a, b| a + b` are not, so this file follows angle brackets and the bars of closures. It does
//! so on tokens, without parsing expressions.

use automata_codegen_syntax::{TokenStream, TokenTree};

use super::token_tree::{is_word, punctuation};

/// The keys whose value is a type.
const TYPE_KEYS: [&str; 4] = ["extras", "error", "tokens", "type"];

/// How the tokens of an argument are read. In a type, every `<` opens a bracket. In an expression,
/// most are comparisons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Expression,
    Type,
}

/// The tokens of each argument. None is empty. `first` says what the first argument is.
pub(super) fn split(tokens: TokenStream, first: Syntax) -> Vec<Vec<TokenTree>> {
    let mut arguments = Vec::new();
    let mut current = PartialArgument::new(first);
    for token in tokens {
        if punctuation(&token) == Some(',') && current.can_end() {
            arguments.push(current.tokens);
            current = PartialArgument::new(Syntax::Expression);
        } else {
            current.push(token);
        }
    }
    arguments.push(current.tokens);
    arguments.retain(|argument| !argument.is_empty());
    arguments
}

/// The argument that is being read.
struct PartialArgument {
    tokens: Vec<TokenTree>,
    syntax: Syntax,
    open_angles: usize,
    in_closure_parameters: bool,
}

impl PartialArgument {
    fn new(syntax: Syntax) -> Self {
        Self {
            tokens: Vec::new(),
            syntax,
            open_angles: 0,
            in_closure_parameters: false,
        }
    }

    fn can_end(&self) -> bool {
        self.open_angles == 0 && !self.in_closure_parameters
    }

    fn push(&mut self, token: TokenTree) {
        match punctuation(&token) {
            Some('|') if self.in_closure_parameters => self.in_closure_parameters = false,
            Some('|') => self.in_closure_parameters = self.expects_expression(),
            Some('<') if self.expects_angle_bracket() => self.open_angles += 1,
            // `->` begins a closure's return type.
            Some('>') if self.ends_in('-') => self.syntax = Syntax::Type,
            Some('>') if self.open_angles > 0 => self.open_angles -= 1,
            None if self.tokens.is_empty() && is_type_key(&token) => self.syntax = Syntax::Type,
            _ => {}
        }
        self.tokens.push(token);
    }

    /// Whether a `<` here opens a bracket: in a type, in `name::<T>`, or in `<T>::name`.
    fn expects_angle_bracket(&self) -> bool {
        self.syntax == Syntax::Type
            || self.open_angles > 0
            || self.ends_in(':')
            || self.expects_expression()
    }

    /// Whether the argument's value begins here, so that `|` and `<` cannot be operators.
    fn expects_expression(&self) -> bool {
        match self.tokens.as_slice() {
            [] => true,
            [.., last] if is_word(last, "move") => true,
            [TokenTree::Ident(_), equals] => punctuation(equals) == Some('='),
            _ => false,
        }
    }

    fn ends_in(&self, sign: char) -> bool {
        self.tokens.last().and_then(punctuation) == Some(sign)
    }
}

fn is_type_key(token: &TokenTree) -> bool {
    TYPE_KEYS.iter().any(|key| is_word(token, key))
}
