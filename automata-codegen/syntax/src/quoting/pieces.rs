//! Splits the text of a template into its pieces.
//!
//! The text comes from `stringify!`. So it has only valid tokens, balanced brackets and no comments.

use std::fmt;
use std::ops::Range;

use crate::{Delimiter, Ident, Literal, Punct, Spacing, Span, TokenTree};

/// A part of a template. Holes are numbered in the order of the text.
pub(super) enum Piece {
    Token(TokenTree),
    Group(Delimiter, Vec<Piece>),
    Hole(usize),
    Repetition {
        body: Vec<Piece>,
        separator: Vec<Piece>,
        holes: Range<usize>,
    },
}

/// The pieces of `text`, whose tokens all get `span`.
pub(super) fn split(text: &str, span: Span) -> Vec<Piece> {
    let mut splitter = Splitter {
        text,
        position: 0,
        span,
        hole_count: 0,
    };
    splitter.pieces_until(END)
}

/// What the splitter sees past the end of the text.
const END: u8 = 0;

struct Splitter<'a> {
    text: &'a str,
    position: usize,
    span: Span,
    hole_count: usize,
}

impl<'a> Splitter<'a> {
    /// The byte that lies `distance` places ahead.
    fn peek(&self, distance: usize) -> u8 {
        let bytes = self.text.as_bytes();
        let position = self.position + distance;
        if position < bytes.len() {
            bytes[position]
        } else {
            END
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.position += length;
        &self.text[self.position - length..self.position]
    }

    fn skip_spaces(&mut self) {
        while matches!(self.peek(0), b' ' | b'\n') {
            self.position += 1;
        }
    }

    /// Reads pieces up to the byte `closer`, and passes over that.
    fn pieces_until(&mut self, closer: u8) -> Vec<Piece> {
        let mut pieces = Vec::new();
        self.skip_spaces();
        while self.peek(0) != closer {
            self.read_piece(&mut pieces);
            self.skip_spaces();
        }
        self.position += 1;
        pieces
    }

    fn read_piece(&mut self, pieces: &mut Vec<Piece>) {
        if let Some(length) = self.literal_length() {
            let mut literal: Literal = self.take(length).parse().expect("rustc has read this");
            literal.set_span(self.span);
            pieces.push(Piece::Token(literal.into()));
            return;
        }
        let piece = match self.peek(0) {
            b'(' => self.group(Delimiter::Parenthesis, b')'),
            b'[' => self.group(Delimiter::Bracket, b']'),
            b'{' => self.group(Delimiter::Brace, b'}'),
            b'#' => self.after_hash(),
            b'\'' => {
                self.position += 1;
                self.sign('\'', Spacing::Joint)
            }
            byte if is_in_word(byte) => Piece::Token(word(self.take_word(), self.span).into()),
            _ => return self.read_operator(pieces),
        };
        pieces.push(piece);
    }

    fn group(&mut self, delimiter: Delimiter, closer: u8) -> Piece {
        self.position += 1;
        Piece::Group(delimiter, self.pieces_until(closer))
    }

    /// Reads a hole, a repetition, or a `#` that is only itself.
    fn after_hash(&mut self) -> Piece {
        self.position += 1;
        self.skip_spaces();
        let first_hole = self.hole_count;
        if self.peek(0) == b'(' {
            self.position += 1;
            return Piece::Repetition {
                body: self.pieces_until(b')'),
                separator: self.pieces_until(b'*'),
                holes: first_hole..self.hole_count,
            };
        }
        if !is_in_word(self.peek(0)) {
            return self.sign('#', Spacing::Alone);
        }
        self.take_word();
        self.hole_count += 1;
        Piece::Hole(first_hole)
    }

    fn take_word(&mut self) -> &'a str {
        let is_raw = self.peek(0) == b'r' && self.peek(1) == b'#';
        self.take(self.end_of_word(if is_raw { 2 } else { 0 }))
    }

    fn end_of_word(&self, mut distance: usize) -> usize {
        while is_in_word(self.peek(distance)) {
            distance += 1;
        }
        distance
    }

    fn read_operator(&mut self, pieces: &mut Vec<Piece>) {
        let length = match [self.peek(0), self.peek(1), self.peek(2)] {
            [b'.', b'.', b'=' | b'.'] | [b'<', b'<', b'='] | [b'>', b'>', b'='] => 3,
            [b'-' | b'=', b'>', _] => 2,
            [first @ (b':' | b'.' | b'&' | b'|' | b'<' | b'>'), second, _] if first == second => 2,
            [first, b'=', _] if b"=!<>+-*/%^&|".contains(&first) => 2,
            _ => 1,
        };
        let mut signs = self.take(length).as_bytes();
        while let [sign, rest @ ..] = signs {
            let spacing = match rest {
                [] => Spacing::Alone,
                _ => Spacing::Joint,
            };
            pieces.push(self.sign(char::from(*sign), spacing));
            signs = rest;
        }
    }

    fn sign(&self, sign: char, spacing: Spacing) -> Piece {
        let mut punct = Punct::new(sign, spacing);
        punct.set_span(self.span);
        Piece::Token(punct.into())
    }

    /// The length of the literal that begins here, if one does.
    fn literal_length(&self) -> Option<usize> {
        match [self.peek(0), self.peek(1)] {
            [b'0'..=b'9', _] => Some(self.number_length()),
            [b'"', _] => Some(self.end_of_quotes(0)),
            [b'b', b'"' | b'\''] => Some(self.end_of_quotes(1)),
            // A lifetime has no closing quote.
            [b'\'', _] if self.peek(self.end_of_word(1)) == b'\'' => Some(self.end_of_quotes(0)),
            [b'\'', next] if !is_in_word(next) => Some(self.end_of_quotes(0)),
            [b'r', b'"' | b'#'] => self.end_of_raw_string(1),
            [b'b', b'r'] => self.end_of_raw_string(2),
            _ => None,
        }
    }

    fn number_length(&self) -> usize {
        let length = self.end_of_word(0);
        if self.peek(length) == b'.' && self.peek(length + 1).is_ascii_digit() {
            return self.end_of_word(length + 1);
        }
        length
    }

    /// The end of the literal whose opening quote lies `start` places ahead.
    fn end_of_quotes(&self, start: usize) -> usize {
        let mut distance = start + 1;
        while self.peek(distance) != self.peek(start) {
            distance += if self.peek(distance) == b'\\' { 2 } else { 1 };
        }
        distance + 1
    }

    /// The end of the raw string whose `#`s or quote begin `start` places ahead, if there is one.
    fn end_of_raw_string(&self, start: usize) -> Option<usize> {
        let mut closer = String::from('"');
        let mut distance = start;
        while self.peek(distance) == b'#' {
            closer.push('#');
            distance += 1;
        }
        if self.peek(distance) != b'"' {
            return None;
        }
        distance += 1;
        while !self.text.as_bytes()[self.position + distance..].starts_with(closer.as_bytes()) {
            distance += 1;
        }
        Some(distance + closer.len())
    }
}

fn is_in_word(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80..)
}

fn word(text: &str, span: Span) -> Ident {
    match text.as_bytes() {
        [b'r', b'#', ..] => Ident::new_raw(&text[2..], span),
        _ => Ident::new(text, span),
    }
}

/// The identifier with this text, which raw identifiers may be parts of.
pub fn identifier(text: fmt::Arguments) -> Ident {
    let mut name = String::new();
    for letter in text.to_string().chars() {
        if letter == '#' && name != "r" {
            // Only the whole can be raw, so this part loses its `r#`.
            name.pop();
        } else {
            name.push(letter);
        }
    }
    word(&name, Span::call_site())
}
