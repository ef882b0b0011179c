//! Lexing a whole source into a buffer, beside logos pushing its tokens into vectors.

use std::fmt::Debug;
use std::hint::black_box;

use automata::{Lex, Lexer, TokenBuffer};
use automata_bench_harness::Entrant;
use logos::Logos;

use super::describe::describe;

/// logos with the tokens `Peer`, and our lexer of `Ours` on one thread and on two.
///
/// If a race `reads`, each stored token is read back by its index, with its span.
pub(crate) fn entrants<Peer, Ours>(text: &'static str, reads: bool) -> Vec<Entrant>
where
    Peer: Logos<'static, Source = str, Extras = ()> + Debug + 'static,
    Ours: Lex<'static, Source = str, Extras = (), Error: Send> + Send + Debug + 'static,
{
    let vectors = Vectors::<Peer>::fill(text, 0);
    let count = vectors.tokens.len();
    let spans = vectors.spans.iter();
    let spans = spans.map(|&[start, end]| start as usize..end as usize);
    let expected = describe(vectors.tokens.into_iter().zip(spans));
    for threads in [1, 2] {
        let found = describe(tokenize::<Ours>(text, threads).into_spanned());
        // `assert_eq!` would print megabytes.
        assert!(expected == found, "{threads} threads and logos differ");
    }
    vec![
        // logos is told the exact number of tokens, so its vectors never grow.
        Entrant::new("logos", move || {
            Vectors::<Peer>::fill(text, count).finish(reads)
        }),
        Entrant::new("one thread", move || run::<Ours>(text, 1, reads)),
        Entrant::new("two threads", move || run::<Ours>(text, 2, reads)),
    ]
}

/// Our `next()` into vectors, which stands in for a peer where logos cannot declare the rules.
pub(crate) fn entrants_without_peer<Ours>(text: &'static str) -> Vec<Entrant>
where
    Ours: Lex<'static, Source = str, Extras = (), Error: PartialEq + Send>
        + Send
        + PartialEq
        + 'static,
{
    let buffer = tokenize::<Ours>(text, 2);
    let count = buffer.len();
    let lexer = Lexer::<Ours>::new(text);
    assert!(buffer.into_spanned().eq(lexer.spanned()), "threads differ");
    let by_hand = move || {
        let mut tokens = Vec::with_capacity(count);
        let mut spans = Vec::with_capacity(count);
        for (token, span) in Lexer::<Ours>::new(text).spanned() {
            tokens.push(token);
            spans.push([span.start as u32, span.end as u32]);
        }
        black_box((&tokens, &spans)).0.len()
    };
    vec![
        Entrant::new("`next()`", by_hand),
        Entrant::new("one thread", move || run::<Ours>(text, 1, false)),
        Entrant::new("two threads", move || run::<Ours>(text, 2, false)),
    ]
}

/// The tokens of logos, with spans that are as compact as ours.
struct Vectors<T: Logos<'static>> {
    tokens: Vec<Result<T, T::Error>>,
    spans: Vec<[u32; 2]>,
}

impl<T: Logos<'static, Source = str, Extras = ()>> Vectors<T> {
    #[inline(never)]
    fn fill(text: &'static str, capacity: usize) -> Self {
        let mut tokens = Vec::with_capacity(capacity);
        let mut spans = Vec::with_capacity(capacity);
        for (token, span) in T::lexer(text).spanned() {
            tokens.push(token);
            spans.push([span.start as u32, span.end as u32]);
        }
        Self { tokens, spans }
    }

    fn finish(self, reads: bool) -> usize {
        let Self { tokens, spans } = black_box(&self);
        if reads {
            read(tokens.len(), |at| (&tokens[at], spans[at][1] as usize))
        } else {
            tokens.len()
        }
    }
}

fn tokenize<T>(text: &'static str, threads: usize) -> TokenBuffer<'static, T>
where
    T: Lex<'static, Source = str, Extras = (), Error: Send> + Send,
{
    TokenBuffer::from_lexer_parallel(&mut Lexer::new(text), threads)
}

fn run<T>(text: &'static str, threads: usize, reads: bool) -> usize
where
    T: Lex<'static, Source = str, Extras = (), Error: Send> + Send,
{
    let buffer = tokenize::<T>(text, threads);
    let buffer = black_box(&buffer);
    if reads {
        read(buffer.len(), |at| (&buffer[at], buffer.span(at).end))
    } else {
        buffer.len()
    }
}

/// Loads the kind and the end of each of `count` tokens, which `item` gives by their index.
fn read<'a, T: 'a, E: 'a>(
    count: usize,
    item: impl Fn(usize) -> (&'a Result<T, E>, usize),
) -> usize {
    let mut sum = 0_usize;
    for index in 0..count {
        let (token, end) = item(index);
        if let Ok(token) = token {
            black_box(std::mem::discriminant(token));
        }
        sum = sum.wrapping_add(end);
    }
    sum
}
