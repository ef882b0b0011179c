// The program that runs the cases. The test adds `naive`, the generated modules and `main`.

use std::cell::RefCell;

use automata::{ErrorKind, LexError, Span};
use naive::Ahead::{Anything, AsThenB, NotA};
use naive::Symbol::{Letter, NoLineBreak, NoSpace, Nonterminal};
use naive::{Lexer, Part, Place, Rule};

const INPUTS: usize = 300;

thread_local!(static CALLBACKS: RefCell<Vec<Span>> = const { RefCell::new(Vec::new()) });

fn note_callback(span: Span) {
    CALLBACKS.with_borrow_mut(|spans| spans.push(span));
}

/// Each token's rule and span, or else an error's span and whether it is the lexer's.
type Outcome = Result<Vec<(usize, Span)>, (Span, bool)>;

fn outcome<T, F>(
    result: Result<Vec<(usize, Span)>, automata::ParseError<T, LexError, F, Vec<&'static str>>>,
) -> Outcome {
    result.map_err(|error| (error.span(), matches!(error.kind(), ErrorKind::Lex(_))))
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// Some matches of the rules, with a blank here and there.
    fn text(&mut self, rules: &[Rule]) -> String {
        let mut text = String::new();
        for _ in 0..self.below(7) {
            for part in rules[self.below(rules.len())].parts.iter().flatten() {
                for _ in 0..=usize::from(part.repeats) * self.below(4) {
                    text.push(part.letters.as_bytes()[self.below(part.letters.len())].into());
                }
            }
            text.push_str(["", "", " ", "\n"][self.below(4)]);
        }
        text
    }
}

/// The naive lexer's way through one text.
struct Reader<'a> {
    lexer: &'a Lexer,
    text: &'a str,
    at: usize,
    is_inner: bool,
    callbacks: Vec<Span>,
}

impl<'a> Reader<'a> {
    fn new(lexer: &'a Lexer, text: &'a str) -> Self {
        Self { lexer, text, at: 0, is_inner: false, callbacks: Vec::new() }
    }

    /// The rule of the next token, if any matches, and its span.
    fn next(&mut self, is_expected: &dyn Fn(usize) -> bool) -> Option<(Option<usize>, Span)> {
        let start = self.at + self.text[self.at..].find(|it: char| !it.is_whitespace())?;
        let begins_line = start == 0 || self.text[..start].ends_with('\n');
        let place = Place { is_inner: self.is_inner, begins_line };
        let rest = &self.text[start..];
        let taking_part = self.lexer.longest_match(place, rest, is_expected);
        let found = taking_part.or_else(|| self.lexer.longest_match(place, rest, &|_| true));
        self.at = start + found.map_or(1, |(_, length)| length);
        if let Some((index, _)) = found {
            let rule = &self.lexer.rules[index];
            if rule.switches {
                self.is_inner = !rule.is_inner;
            }
            if rule.has_callback {
                self.callbacks.push(start..self.at);
            }
        }
        Some((found.map(|(index, _)| index), start..self.at))
    }
}

/// Compares a module with the naive lexer. Prints how many inputs the parser's answers changed, and
/// how many it accepted.
macro_rules! check_lexer {
    ($module:ident, $rules:expr, $tokens:expr) => {{
        let lexer = Lexer::new(&$rules);
        let tokens: &[$module::Token] = &$tokens;
        let mut random = Random(1);
        let mut changed = 0;
        let mut accepted = 0;
        for _ in 0..INPUTS {
            let text = random.text(&lexer.rules);
            let case = format!("{} on {text:?}", stringify!($module));

            let mut reader = Reader::new(&lexer, &text);
            let alone: Vec<_> = std::iter::from_fn(|| reader.next(&|_| true)).collect();
            let numbered = |item: Result<$module::Token, _>| item.ok().map(|it| it as usize);
            let real = $module::Token::lexer(&text).spanned();
            let real: Vec<_> = real.map(|(item, span)| (numbered(item), span)).collect();
            assert_eq!(real, alone, "{case}, without a parser");

            let mut streamed = Vec::new();
            let mut chunked = $module::Token::chunked();
            let mut each = |item, span| streamed.push((numbered(item), span));
            for chunk in text.as_bytes().chunks(1 + random.below(3)) {
                chunked.feed(chunk, &mut each).unwrap();
            }
            chunked.finish(&mut each).unwrap();
            assert_eq!(streamed, alone, "{case}, in chunks");

            let mut reader = Reader::new(&lexer, &text);
            let mut parser = $module::parser();
            let mut read = Vec::new();
            let expected = loop {
                let names = parser.expected();
                let is_expected = |rule: usize| names.contains(&$module::NAMES[rule]);
                let Some((rule, span)) = reader.next(&is_expected) else {
                    let is_incomplete = !parser.is_complete();
                    let end = (text.len()..text.len(), false);
                    break if is_incomplete { Err(end) } else { outcome(parser.finish()) };
                };
                read.push((rule, span.clone()));
                let Some(rule) = rule else { break Err((span, true)) };
                if let Err(error) = parser.push(tokens[rule], span) {
                    break outcome(Err(error));
                }
            };
            CALLBACKS.take();
            assert_eq!(outcome($module::parse(&text)), expected, "{case}");
            assert_eq!(CALLBACKS.take(), reader.callbacks, "{case}, in its callbacks");
            changed += usize::from(!alone.starts_with(&read));
            accepted += usize::from(expected.is_ok());
        }
        println!("{changed} {accepted}");
    }};
}

/// Compares a module with the naive recognizer on every short text. Prints how many texts are
/// refused only for their gaps, and how many are accepted.
macro_rules! check_guards {
    ($module:ident, $productions:expr) => {{
        let mut refused_for_gaps = 0;
        let mut accepted = 0;
        for letters in naive::words("ab", 4) {
            let is_word = naive::derives($productions, &letters);
            let blanks = naive::words("- \n", letters.len().saturating_sub(1));
            for blanks in blanks.iter().filter(|it| it.len() + 1 >= letters.len()) {
                let mut text = String::new();
                for (index, letter) in letters.chars().enumerate() {
                    text.push(letter);
                    text.extend(blanks.chars().nth(index).filter(|&it| it != '-'));
                }
                let expected = is_word && naive::derives($productions, &text);
                let real = match $module::parse(&text) {
                    Ok(()) => true,
                    Err(error) => matches!(error.kind(), ErrorKind::Ambiguous),
                };
                assert_eq!(real, expected, "{} on {text:?}", stringify!($module));
                refused_for_gaps += usize::from(is_word && !expected);
                accepted += usize::from(expected);
            }
        }
        println!("{refused_for_gaps} {accepted}");
    }};
}
