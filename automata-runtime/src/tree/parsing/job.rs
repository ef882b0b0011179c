//! How a tree gets at the parser of its grammar.
//!
//! A grammar's type may borrow from the text, so a tree cannot name it. It keeps a generated
//! function instead, which is given a [`Job`] and names the grammar to that.

use core::fmt;

use super::grammar::TreeGrammar;
use super::parser::Parser;
use crate::lexer::{Lex, Lexer};
use crate::lr::State;
use crate::tree::kind::Kind;
use crate::tree::storage::checkpoint::TreeExtras;
use crate::tree::writing::reparse::Parse;

/// The generated function that calls [`Job::run`].
pub(crate) type Runner<K> = for<'s> fn(Job<'s, K>);

/// Work that needs a parser for some text.
pub struct Job<'s, K: Kind> {
    text: &'s K::Source,
    work: &'s mut dyn FnMut(&mut dyn Parse),
}

impl<'s, K: Kind> Job<'s, K> {
    /// Does the work with the grammar `G`, from the state `start`. `root` is the root's kind.
    pub fn run<G>(self, start: State, root: u16)
    where
        G: TreeGrammar<'s, Kind = K, Token: Lex<'s, Source = K::Source, Extras: TreeExtras>>,
    {
        (self.work)(&mut Parser::<G>::new(Lexer::new(self.text), start, root));
    }
}

impl<K: Kind> fmt::Debug for Job<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").finish_non_exhaustive()
    }
}

/// Calls `work` with a parser for `text`.
pub(crate) fn with_parser<K: Kind, R>(
    runner: Runner<K>,
    text: &K::Source,
    mut work: impl FnMut(&mut dyn Parse) -> R,
) -> R {
    let mut result = None;
    runner(Job {
        text,
        work: &mut |parser| result = Some(work(parser)),
    });
    result.expect("generated code runs each job")
}
