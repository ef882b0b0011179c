//! A lexer, a text and a way to cut it into chunks, all read from arbitrary bytes.
//!
//! The first three bytes choose the rule set, the size of chunks and the limit of the buffer. Each
//! further byte adds a piece of text, repeats the latest pieces, or makes a cut. So a small change
//! to the bytes is a small change to the case, which suits a fuzzer.

use std::sync::OnceLock;

use automata::InputError;

use crate::compiled::{LEXERS, Lexing};
use crate::naive::{self, Tokens};
use crate::random::{PIECES, RULE_SETS, RuleSet};

/// The naive lexer is quadratic, so a text stops growing at about this length.
const LONGEST_TEXT: usize = 600;
/// The bytes below this add a piece.
const FIRST_REPETITION: u8 = 200;
/// The bytes from this on make a cut, and those between repeat.
const FIRST_CUT: u8 = 224;

/// Checks the compiled lexers against the naive one, on the case that `data` describes.
///
/// # Panics
/// If they disagree. No `data` is invalid.
pub fn check_lexer(data: &[u8]) {
    LexerCase::from_bytes(data).check();
}

/// One test of the lexers of a random rule set.
#[derive(Debug)]
pub struct LexerCase {
    seed: usize,
    text: String,
    /// Where chunks end, in order. A cut may lie inside a character, and may be repeated.
    cuts: Vec<usize>,
    /// The limit of the buffer.
    limit: Option<usize>,
}

impl LexerCase {
    /// The case that `data` describes.
    pub fn from_bytes(data: &[u8]) -> Self {
        let (header, steps) = data.split_first_chunk().unwrap_or((&[0; 3], &[]));
        let [seed, chunking, limit] = header.map(usize::from);
        let mut case = Self {
            seed: seed % LEXERS.len(),
            text: String::new(),
            cuts: Vec::new(),
            limit: (limit < 64).then_some(limit + 4),
        };
        case.take_steps(steps);
        if let Some(size) = [None, None, Some(1), Some(3), Some(45)][chunking % 5] {
            case.cuts.extend((0..case.text.len()).step_by(size));
        }
        case.cuts.push(case.text.len());
        case.cuts.sort_unstable();
        case
    }

    fn take_steps(&mut self, steps: &[u8]) {
        let mut piece_starts = Vec::new();
        for &step in steps {
            let number = usize::from(step);
            if self.text.len() > LONGEST_TEXT {
                break;
            } else if step < FIRST_REPETITION {
                piece_starts.push(self.text.len());
                self.text += PIECES[number % PIECES.len()];
            } else if step < FIRST_CUT {
                let start = piece_starts.iter().rev().nth(number % 3).unwrap_or(&0);
                let unit = self.text[*start..].to_owned();
                let length = 12 * (1 + number % 8);
                self.text += &unit.repeat(length / unit.len().max(1));
            } else {
                self.cuts.push(self.text.len().saturating_sub(number % 4));
            }
        }
    }

    /// The rules of its lexers.
    pub fn rule_set(&self) -> &'static RuleSet {
        self.oracle().rule_set()
    }

    fn oracle(&self) -> &'static naive::Lexer {
        const COUNT: usize = RULE_SETS as usize;
        static ORACLES: [OnceLock<naive::Lexer>; COUNT] = [const { OnceLock::new() }; COUNT];
        ORACLES[self.seed].get_or_init(|| naive::Lexer::new(RuleSet::new(self.seed as u64)))
    }

    /// Checks the lexer of each back end in every way, and returns the right tokens.
    ///
    /// # Panics
    /// If a lexer gives any others.
    pub fn check(&self) -> Tokens {
        let expected = self.oracle().lex(&self.text);
        for lexer in &LEXERS[self.seed] {
            self.compare("whole", &(lexer.whole)(&self.text), &expected);
            self.check_chunks(lexer, &expected);
            self.check_partial(lexer, &expected);
            if let Some(with_cuts) = lexer.with_cuts {
                let (tokens, _) = with_cuts(&self.text, &self.cuts);
                self.compare("with guesses", &tokens, &expected);
            }
            // A morph goes back to the first mode, and forgets the open blocks.
            if self.rule_set().is_stateless() {
                self.compare("morphing", &(lexer.morphing)(&self.text), &expected);
            }
        }
        expected
    }

    /// Checks a buffer with a guess from each byte in turn, both to the end and to a second cut.
    /// Returns how many guessed matches were of use.
    ///
    /// # Panics
    /// If a buffer has wrong tokens.
    pub fn check_every_cut(&self) -> usize {
        let expected = self.oracle().lex(&self.text);
        let length = self.text.len();
        let mut total_used = 0;
        for with_cuts in LEXERS[self.seed].iter().filter_map(|it| it.with_cuts) {
            for cut in 0..=length {
                for cuts in [&[cut][..], &[cut / 2, cut, (cut + length) / 2]] {
                    let (tokens, used) = with_cuts(&self.text, cuts);
                    self.compare(&format!("cut at {cuts:?}"), &tokens, &expected);
                    total_used += used;
                }
            }
        }
        total_used
    }

    fn check_chunks(&self, lexer: &Lexing, expected: &Tokens) {
        let mut chunks = Vec::new();
        let mut start = 0;
        for &end in &self.cuts {
            chunks.push(&self.text.as_bytes()[start..end]);
            start = end;
        }
        let mut tokens = Tokens::new();
        let limit = self.limit.unwrap_or(usize::MAX);
        match (lexer.chunked)(&chunks, limit, &mut tokens) {
            Ok(()) => self.compare("in chunks", &tokens, expected),
            Err(InputError::TooLong { start, .. }) if self.text.len() - start >= limit => {
                self.compare_beginning("in chunks, up to the limit", &tokens, expected);
            }
            Err(error) => panic!("{error} in {self:?}"),
        }
    }

    /// A partial lexer must give only such tokens as the whole text has.
    fn check_partial(&self, lexer: &Lexing, expected: &Tokens) {
        let middle_cut = self.cuts[(self.cuts.len() - 1) / 2];
        if let Some(beginning) = self.text.get(..middle_cut) {
            self.compare_beginning("partial", &(lexer.partial)(beginning), expected);
        }
    }

    fn compare_beginning(&self, way: &str, tokens: &Tokens, expected: &Tokens) {
        let length = tokens.len().min(expected.len());
        self.compare(way, tokens, &expected[..length].to_vec());
    }

    fn compare(&self, way: &str, tokens: &Tokens, expected: &Tokens) {
        let length = tokens.len().max(expected.len());
        if let Some(index) = (0..length).find(|&index| tokens.get(index) != expected.get(index)) {
            panic!(
                "{way}: item {index} is {:?}, but should be {:?}\n{self:?}\n{}",
                tokens.get(index),
                expected.get(index),
                self.rule_set().source("any"),
            );
        }
    }
}
