//! Lines and columns, and where a line starts.

use std::io::{self, Read};

use automata::{Lines, Location, automaton};
use automata_tests::{on_each_backend, show};

const TEXT: &str = "\ra é\r\n\n𝄞€\r\rb\r\r\n\n\rlast\r";

/// A location's line, and its column in bytes, characters and UTF-16 units.
type Parts = [usize; 4];

fn parts(location: Location) -> Parts {
    [
        location.line,
        location.byte_column,
        location.char_column,
        location.utf16_column,
    ]
}

/// Counts as an editor does, in a copy of the text where every line ends with `\n`.
fn counted(offset: usize) -> Parts {
    let plain = TEXT.replace("\r\n", " \n").replace('\r', "\n");
    let before = &plain[..offset];
    let line = before.rsplit('\n').next().unwrap();
    [
        before.matches('\n').count(),
        line.len(),
        line.chars().count(),
        line.encode_utf16().count(),
    ]
}

fn offsets() -> impl Iterator<Item = usize> {
    (0..=TEXT.len()).filter(|&offset| TEXT.is_char_boundary(offset))
}

#[automaton(extras = Vec<Location>)]
enum Token {
    #[regex("(?s:.)", |lex| lex.extras.push(lex.location()))]
    Character,
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    assert_eq!(Location::of("a\rb", 2).to_string(), "2:1");
    assert_eq!(Location::of("a\r\nb", 2).to_string(), "1:3");
    assert_eq!(Location::of("a\r\nb", 3).to_string(), "2:1");
}

#[test]
fn an_offset_past_the_end_is_the_end() {
    assert_eq!(Location::of("é", 99).char_column, 1);
}

#[test]
fn long_texts_are_counted_whole() {
    let text = "\r\n".repeat(300) + &"\n".repeat(300) + &"\r".repeat(300);
    assert_eq!(Location::of(&text, text.len()).to_string(), "901:1");
}

#[test]
fn lines_go_from_any_offset_to_any_other() {
    for first in offsets() {
        for second in offsets() {
            let mut lines = Lines::new(TEXT);
            assert_eq!(parts(lines.location(first)), counted(first));
            assert_eq!(parts(lines.location(second)), counted(second));
        }
    }
}

/// Gives a text in pieces of one size.
struct Pieces(std::slice::Chunks<'static, u8>);

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or_default().read(buffer)
    }
}

#[test]
fn lexers_and_streams_place_each_token_however_the_text_is_cut() {
    let expected: Vec<Parts> = TEXT.char_indices().map(|(at, _)| counted(at)).collect();
    let all_parts =
        |locations: &[Location]| -> Vec<Parts> { locations.iter().copied().map(parts).collect() };

    let mut lexer = Token::lexer(TEXT);
    lexer.by_ref().count();
    assert_eq!(all_parts(&lexer.extras), expected);

    for size in 1..=TEXT.len() {
        let mut stream = Token::stream(Pieces(TEXT.as_bytes().chunks(size))).count_lines();
        let mut locations = Vec::new();
        while stream.next().is_some() {
            locations.push(stream.location().unwrap());
        }
        assert_eq!(all_parts(&locations), expected, "pieces of {size}");
        assert_eq!(all_parts(stream.extras()), expected, "pieces of {size}");
    }
}

#[test]
fn a_stream_has_locations_only_if_it_counts_lines() {
    let mut stream = Token::stream(TEXT.as_bytes());
    stream.next();
    assert_eq!(stream.location(), None);
}

on_each_backend! {
    #[test]
    fn a_line_starts_after_a_byte_order_mark_at_the_start_of_the_input() {
        automaton! {
            (skip = "[\u{FEFF}\n]")
            enum Token { #[token("#", at_line_start)] Directive, #[token("#")] Hash }
        }
        assert_eq!(
            show(Token::lexer("\u{FEFF}##\n\u{FEFF}#")),
            "Directive:#|Hash:#|Hash:#",
        );
        assert_eq!(show(Token::lexer("\u{FEFF}\u{FEFF}##")), "Hash:#|Hash:#");
    }

    #[test]
    fn a_byte_order_mark_may_be_skipped_and_arrive_byte_by_byte() {
        automaton! {
            (bytes, skip = b"[\xEF\xBB\xBF]")
            enum Token { #[token("#", at_line_start)] Directive, #[token("#")] Hash }
        }
        let text = "\u{FEFF}##".as_bytes();
        let expected = [Ok(Token::Directive), Ok(Token::Hash)];
        assert_eq!(Token::lexer(text).collect::<Vec<_>>(), expected);
        for size in 1..=text.len() {
            let mut tokens = Vec::new();
            let mut lexer = Token::chunked();
            for chunk in text.chunks(size) {
                lexer.feed(chunk, |token, _| tokens.push(token)).unwrap();
            }
            lexer.finish(|token, _| tokens.push(token)).unwrap();
            assert_eq!(tokens, expected, "chunks of {size}");
        }
    }
}
