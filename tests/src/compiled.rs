//! The random rule sets and languages, as the build script compiled them.

use automata::{Chunked, Lex, LexError, Lexer, Recognizer, Span, Streamable};

/// A rule's number or an error, and where.
pub type Tokens = Vec<(Result<usize, LexError>, Span)>;

/// A lexer, without its type.
#[derive(Clone, Copy)]
pub struct Lexing {
    /// Lexes a whole text.
    pub whole: fn(&str) -> Tokens,
    /// Lexes a text in pieces.
    pub chunked: fn(&[&[u8]]) -> Tokens,
}

/// A token of a random rule set.
trait Numbered:
    for<'a> Streamable<Token<'a> = Self, Source = str, Extras = (), Error = LexError>
{
    fn number(self) -> usize;
}

impl Lexing {
    const fn of<T: Numbered>(whole: fn(&str) -> Tokens) -> Self {
        Self {
            whole,
            chunked: |chunks| {
                let (mut lexer, mut tokens) = (Chunked::<T, _>::new(()), Vec::new());
                let mut take =
                    |token: Result<T, _>, span| tokens.push((token.map(T::number), span));
                chunks
                    .iter()
                    .for_each(|chunk| lexer.feed(chunk, &mut take).unwrap());
                lexer.finish(&mut take).unwrap();
                tokens
            },
        }
    }
}

fn collect<'s, T: Lex<'s, Error = LexError>>(
    lexer: Lexer<'s, T>,
    number: fn(T) -> usize,
) -> Tokens {
    lexer
        .spanned()
        .map(|(token, span)| (token.map(number), span))
        .collect()
}

/// A recognizer, without its type.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the fields are the methods of the same names")]
pub struct Recognizing {
    pub accepts: fn(&[u8]) -> bool,
    pub accepts_const: fn(&[u8]) -> bool,
    /// Whether a run accepts after these pieces.
    pub fed: fn(&[&[u8]]) -> bool,
    pub longest_prefix: fn(&[u8]) -> Option<usize>,
    pub find_iter: fn(&[u8]) -> Vec<Span>,
}

impl Recognizing {
    const fn of<R: Recognizer>(accepts_const: fn(&[u8]) -> bool) -> Self {
        Self {
            accepts: |input| R::accepts(input),
            accepts_const,
            fed: |chunks| {
                let mut run = R::start();
                chunks.iter().for_each(|chunk| run.feed(chunk));
                run.is_accepting()
            },
            longest_prefix: |input| R::longest_prefix(input),
            find_iter: |haystack| R::find_iter(haystack).collect(),
        }
    }
}

/// A tree, or where the error is and what was expected there.
pub type Parsed = Result<String, (Span, Vec<&'static str>)>;

/// A parser, without its type.
#[derive(Clone, Copy)]
pub struct Parsing {
    /// By `parse`.
    pub whole: fn(&str) -> Parsed,
    /// By the push parser.
    pub pushed: fn(&str) -> Parsed,
    /// By `parse_recovering`: the tree and the errors' spans.
    pub recovering: fn(&str) -> (Option<String>, Vec<Span>),
}

macro_rules! parsing {
    ($module:ident) => {
        Parsing {
            whole: |text| {
                $module::parse(text).map_err(|error| (error.span(), error.expected().to_vec()))
            },
            pushed: |text| {
                let mut parser = $module::parser();
                let pushed = $module::Token::lexer(text)
                    .spanned()
                    .try_for_each(|(token, span)| parser.push(token.unwrap(), span));
                pushed
                    .and_then(|()| parser.finish())
                    .map_err(|error| (error.span(), error.expected().to_vec()))
            },
            recovering: |text| {
                let (tree, errors) = $module::parse_recovering(text);
                (tree, errors.iter().map(|error| error.span()).collect())
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/compiled.rs"));
