//! What `parse_repairing` and its relatives call.

use core::marker::PhantomData;
use core::ops::Deref;

use super::eager::has_refinements;
use super::follower::{Follower, Repaired};
use super::queue::{Invalid, LexerSupply, Queue, Supply};
use super::tape::{Bookmark, Cursor, Reel};
use crate::lexer::{Lex, Lexer, lexes_alike_everywhere};
use crate::lr::State;
use crate::parser::boundary::{Boundary, LexErrorOf};
use crate::parser::gap::Gap;
use crate::parser::grammar::{Context, Grammar};
use crate::parser::input::IntoToken;
use crate::parser::machine::Parser;
use crate::repair::TextReader;

/// The bound of generated functions that repair. It holds only with the feature `alloc`.
pub trait HasAlloc<'s> {}

impl HasAlloc<'_> for () {}

/// A parser that repairs.
///
/// Generated code calls `parse_lexer` on it. If the lexer's extras are not `Clone`, method lookup
/// passes over the method here, and finds that of `LexingOnce` through `Deref`.
pub struct Repairer<'s, G>(LexingOnce<'s, G>);

/// A parser that repairs the tokens as the lexer first gave them.
pub struct LexingOnce<'s, G> {
    start: State,
    grammar: PhantomData<fn(&'s ()) -> G>,
}

impl<'s, G> Deref for Repairer<'s, G> {
    type Target = LexingOnce<'s, G>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<G> Repairer<'_, G> {
    /// A parser in the state `start`.
    pub fn new(start: State) -> Self {
        let grammar = PhantomData;
        Self(LexingOnce { start, grammar })
    }
}

impl<'s, G: Grammar<'s, Token: Lex<'s, Extras: Clone>>> Repairer<'s, G> {
    /// Parses the rest of `lexer`. If that has an error, and a repair can change the tokens after
    /// it, the text is lexed again.
    pub fn parse_lexer(
        &self,
        mut lexer: Lexer<'s, G::Token>,
        context: &mut Context<'s, G>,
    ) -> Repaired<'s, G, LexErrorOf<'s, G::Token>> {
        // With a constant condition, rustc compiles no second search for a plain lexer.
        if const { lexes_alike_everywhere::<G::Token>() } || has_refinements::<G>() {
            return self.0.parse_lexer(lexer, context);
        }
        let spare = lexer.clone();
        let bookmark = bookmark_at(&lexer);
        let text = lexer.bytes();
        let mut supply = LexerSupply::<G>::new(&mut lexer);
        let mut queue = Queue::new(false);
        let reel = Reel::new(&mut queue, Some(&mut supply));
        let mut cursor = Cursor::<G, _>::new(&reel, text, bookmark);

        let mut follower = Follower::new(Parser::<G>::new(self.start));
        // If the parser gives up, it has said why.
        let _ = if follower.plan(&cursor, None).is_none() {
            follower.keep_the_rest(&mut cursor, context)
        } else {
            drop(queue);
            follower.run(&mut TextReader::<G>::new(spare, bookmark.boundary), context)
        };
        follower.finish()
    }
}

impl<'s, G: Grammar<'s>> LexingOnce<'s, G> {
    /// Parses the rest of `lexer`.
    pub fn parse_lexer(
        &self,
        mut lexer: Lexer<'s, G::Token>,
        context: &mut Context<'s, G>,
    ) -> Repaired<'s, G, LexErrorOf<'s, G::Token>>
    where
        G::Token: Lex<'s>,
    {
        let bookmark = bookmark_at(&lexer);
        let text = lexer.bytes();
        let mut supply = LexerSupply::<G>::new(&mut lexer);
        self.parse(
            &mut Queue::new(false),
            Some(&mut supply),
            text,
            bookmark,
            context,
        )
    }

    /// Parses `items`, each of which has the gap before it.
    pub fn parse_tokens<I: IntoToken<G::Token>>(
        &self,
        items: impl Iterator<Item = (I, Gap)>,
        context: &mut Context<'s, G>,
    ) -> Repaired<'s, G, I::Error> {
        let mut queue = Queue::new(false);
        let mut end = 0;
        for (item, gap) in items {
            let (item, span) = item.into_token(end);
            end = end.max(span.end);
            queue.gap = gap;
            queue.push::<G>(item.map_err(Invalid::of_item), span);
        }
        self.parse(&mut queue, None, &[], Bookmark::default(), context)
    }

    fn parse<'a, L>(
        &self,
        queue: &'a mut Queue<G::Token, L>,
        supply: Option<&'a mut dyn Supply<G::Token, L>>,
        text: &[u8],
        bookmark: Bookmark,
        context: &mut Context<'s, G>,
    ) -> Repaired<'s, G, L> {
        let reel = Reel::new(queue, supply);
        let mut cursor = Cursor::<G, _>::new(&reel, text, bookmark);
        let mut follower = Follower::new(Parser::<G>::new(self.start));
        // If the parser gives up, it has said why.
        let _ = if has_refinements::<G>() {
            follower.run_eagerly(&mut cursor, context)
        } else {
            follower.run(&mut cursor, context)
        };
        follower.finish()
    }
}

/// The start of a queue that `lexer` fills.
fn bookmark_at<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Bookmark {
    let position = lexer.span().end;
    let mut boundary = Boundary::default();
    boundary.measured = position;
    Bookmark::new(position, boundary)
}
