//! Refuses a file whose syntax tree could be too deep for the stack.
//!
//! syn and prettyplease recurse on the tree: to parse it, to print it and to drop it. Brackets are
//! not the only way to make it deep. `Vec<Vec<…>>`, `&&&…T`, `a + b + c + …`, `|| || …` and
//! `else if` chains all do so without any.
//!
//! Idea: every level of the tree needs an *operator* of its own, by which we mean a sign, a
//! bracket, or a keyword that begins or continues an expression. So the depth is at most the number
//! of operators in one *chain*, plus the depth of the deepest bracket in it. A chain ends where
//! the tokens show that a statement, an item, an arm or an element of a list ends.
//! Cost: one pass over the tokens, without recursion.

use automata_codegen_common::spec::punctuation;
use proc_macro2::{Delimiter, Ident, Punct, Span, TokenStream, TokenTree, token_stream};

/// How deep brackets may nest. `<…>` is counted apart from the other kinds.
const BRACKET_LIMIT: usize = 256;
/// The most operators on one path through the tree.
const CHAIN_LIMIT: usize = 4096;
/// A stack that holds any file within the limits. In an unoptimized build the costliest operator,
/// the `<` of a type, takes about 50 kB, which makes 200 MB at the limit.
pub(super) const STACK_SIZE: usize = 512 << 20;

/// The keywords that can add a level to an expression, a pattern or a type, or that an operand can
/// follow directly.
const OPERATOR_WORDS: [&str; 21] = [
    "as", "async", "become", "box", "break", "const", "dyn", "else", "for", "if", "impl", "in",
    "let", "match", "move", "mut", "return", "static", "use", "while", "yield",
];

/// Checks that `tokens` are within both limits.
pub(super) fn check(tokens: &TokenStream) -> syn::Result<()> {
    let mut enclosing: Vec<Level> = Vec::new();
    let mut level = Level::new(tokens.clone(), Span::call_site());
    loop {
        if let Some(token) = level.tokens.next() {
            level.read(&token)?;
            if let TokenTree::Group(group) = token {
                if enclosing.len() == BRACKET_LIMIT {
                    return Err(too_many_brackets(group.span_open()));
                }
                enclosing.push(level);
                level = Level::new(group.stream(), group.span_open());
            }
        } else if let Some(mut outer) = enclosing.pop() {
            outer.deepest_group = outer.deepest_group.max(level.depth);
            outer.measure(level.opener)?;
            level = outer;
        } else {
            return Ok(());
        }
    }
}

fn too_many_brackets(span: Span) -> syn::Error {
    let message = format!("brackets nest deeper than the limit of {BRACKET_LIMIT}");
    syn::Error::new(span, message)
}

/// What the token before says about the next one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    /// A name that is not a keyword or a lifetime.
    Name,
    /// A literal, or `(…)`, or a sign that continues a shift such as `1 <<`.
    Value,
    /// `{…}`.
    Block,
    /// The `#` or `#!` of an attribute.
    AttributeMark,
    Sign(char),
    Other,
}

/// The contents of one pair of brackets, as far as they have been read.
struct Level {
    tokens: token_stream::IntoIter,
    opener: Span,
    previous: Previous,
    /// The number of operators in the current chain.
    operators: usize,
    /// The depth of the deepest bracket in the current chain.
    deepest_group: usize,
    /// For each `<` that may be open, the number of operators up to it.
    open_angles: Vec<usize>,
    /// The number of operators up to the `|` of a closure's parameters, if those may be open.
    open_parameters: Option<usize>,
    /// The greatest depth of any chain so far.
    depth: usize,
}

impl Level {
    fn new(tokens: TokenStream, opener: Span) -> Self {
        Self {
            tokens: tokens.into_iter(),
            opener,
            previous: Previous::Other,
            operators: 0,
            deepest_group: 0,
            open_angles: Vec::new(),
            open_parameters: None,
            depth: 0,
        }
    }

    fn read(&mut self, token: &TokenTree) -> syn::Result<()> {
        if self.previous == Previous::Block && begins_statement(token) {
            self.end_chain();
        }
        self.previous = match token {
            TokenTree::Literal(_) => Previous::Value,
            TokenTree::Ident(word) => self.read_word(word),
            TokenTree::Punct(sign) => self.read_sign(sign)?,
            TokenTree::Group(group) => self.read_group(group.delimiter()),
        };
        self.measure(token.span())
    }

    fn read_word(&mut self, word: &Ident) -> Previous {
        if OPERATOR_WORDS.iter().any(|operator| word == operator) {
            self.operators += 1;
            Previous::Other
        } else if self.previous == Previous::Sign('\'') {
            Previous::Other
        } else {
            Previous::Name
        }
    }

    fn read_group(&mut self, delimiter: Delimiter) -> Previous {
        // Attributes lie side by side, and a long doc comment is thousands of them.
        if self.previous == Previous::AttributeMark && delimiter == Delimiter::Bracket {
            return Previous::Other;
        }
        self.operators += 1;
        match delimiter {
            Delimiter::Parenthesis => Previous::Value,
            Delimiter::Brace => Previous::Block,
            Delimiter::Bracket | Delimiter::None => Previous::Other,
        }
    }

    fn read_sign(&mut self, sign: &Punct) -> syn::Result<Previous> {
        match (self.previous, sign.as_char()) {
            (_, '#') | (Previous::AttributeMark, '!') => return Ok(Previous::AttributeMark),
            (_, ';') | (Previous::Sign('='), '>') => self.end_chain(),
            (_, ',') => self.end_element(),
            (Previous::Value, '<') => {
                // After a value this compares or shifts, as does a `<` that is joined to it.
                self.operators += 1;
                let is_shift = sign.spacing() == proc_macro2::Spacing::Joint;
                return Ok(if is_shift {
                    Previous::Value
                } else {
                    Previous::Other
                });
            }
            (_, '<') => {
                self.operators += 1;
                self.open_angles.push(self.operators);
            }
            (previous, '>') if previous != Previous::Sign('-') => {
                // Only its `>` shows that a `<` was a bracket and not a comparison.
                if self.open_angles.len() > BRACKET_LIMIT {
                    return Err(too_many_brackets(sign.span()));
                }
                self.operators += 1;
                self.open_angles.pop();
            }
            (previous, '|') => {
                self.operators += 1;
                let follows_operand = matches!(previous, Previous::Name | Previous::Value);
                self.open_parameters = (!follows_operand).then_some(self.operators);
            }
            _ => self.operators += 1,
        }
        Ok(Previous::Sign(sign.as_char()))
    }

    /// A comma ends the chain, except within `<…>` or `|…|`, where it goes back to their start.
    fn end_element(&mut self) {
        match self.open_angles.last().copied().max(self.open_parameters) {
            Some(operators) => self.operators = operators,
            None => self.end_chain(),
        }
    }

    fn end_chain(&mut self) {
        self.operators = 0;
        self.deepest_group = 0;
        self.open_angles.clear();
        self.open_parameters = None;
    }

    /// Checks the depth of the current chain, and blames `span` if it is too great.
    fn measure(&mut self, span: Span) -> syn::Result<()> {
        self.depth = self.depth.max(self.operators + self.deepest_group);
        if self.depth <= CHAIN_LIMIT {
            return Ok(());
        }
        let message = format!(
            "this expression or type nests deeper than the limit of {CHAIN_LIMIT} operators"
        );
        Err(syn::Error::new(span, message))
    }
}

/// Whether a token that follows a block begins something new, and does not continue an expression.
fn begins_statement(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => word != "else" && word != "as" && word != "in",
        _ => punctuation(token) == Some('#'),
    }
}
