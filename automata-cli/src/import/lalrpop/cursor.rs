//! Steps through the pieces of a `.lalrpop` file, and hands out each comment exactly once.

use std::mem;

use crate::import::indentation::width;
use crate::import::module::{Gap, Remark};
use crate::import::rust::{self, Kind, Piece};

pub(super) struct Cursor<'a> {
    text: &'a str,
    pieces: Vec<Piece<'a>>,
    /// The first piece that has not been read. It may be a space or a comment.
    position: usize,
    /// The comments that were stepped over, and that nobody has taken.
    passed_comments: Vec<String>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Remark> {
        let pieces = rust::pieces(text);
        if let Some(last) = pieces.last().filter(|piece| piece.kind == Kind::Unclosed) {
            let is_comment = last.text.starts_with('/');
            let what = if is_comment { "comment" } else { "quote" };
            let message = format!("this {what} is never closed");
            return Err(Remark::new(last.line, message));
        }
        Ok(Self {
            text,
            pieces,
            position: 0,
            passed_comments: Vec::new(),
        })
    }

    /// The index of the first token from `index` on.
    fn token_from(&self, mut index: usize) -> usize {
        while self.pieces.get(index).is_some_and(Piece::is_trivia) {
            index += 1;
        }
        index
    }

    /// The tokens that have not been read.
    pub(super) fn ahead(&self) -> impl Iterator<Item = Piece<'a>> {
        let rest = self.pieces[self.position..].iter().copied();
        rest.filter(|piece| !piece.is_trivia())
    }

    pub(super) fn peek(&self) -> Option<Piece<'a>> {
        self.ahead().next()
    }

    /// The line of the next token, or else the last line.
    pub(super) fn line(&self) -> usize {
        let piece = self.peek().or(self.pieces.last().copied());
        piece.map_or(1, |piece| piece.line)
    }

    /// The column at which the next token begins.
    pub(super) fn column(&self) -> usize {
        self.peek().map_or(0, |piece| self.column_of(&piece))
    }

    /// Columns beyond those of any line that people write are not told apart, which keeps the
    /// time linear for a file that is one long line.
    fn column_of(&self, piece: &Piece<'_>) -> usize {
        let before = self.text[..piece.offset].chars().rev().take(400);
        let line: String = before.take_while(|&letter| letter != '\n').collect();
        width(&line)
    }

    /// Whether `text` comes next: a word, or signs with no space between them.
    pub(super) fn is_at(&self, text: &str) -> bool {
        self.peek().is_some_and(|piece| match piece.kind {
            Kind::Sign => self.text[piece.offset..].starts_with(text),
            _ => piece.text == text,
        })
    }

    /// Whether `sign` comes next, with no space before it.
    pub(super) fn touches(&self, sign: &str) -> bool {
        let piece = self.pieces.get(self.position);
        piece.is_some_and(|piece| piece.text == sign)
    }

    /// Reads the next token.
    pub(super) fn bump(&mut self) -> Option<Piece<'a>> {
        let index = self.token_from(self.position);
        for piece in &self.pieces[self.position..index] {
            if piece.kind == Kind::Comment {
                self.passed_comments.push(self.comment(piece));
            }
        }
        self.position = self.pieces.len().min(index + 1);
        self.pieces.get(index).copied()
    }

    /// Reads `text` if it comes next.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        if !self.is_at(text) {
            return false;
        }
        let mut length = 0;
        while length < text.len() {
            length += self.bump().map_or(text.len(), |piece| piece.text.len());
        }
        true
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<(), Remark> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    /// The error that `what` should come next.
    pub(super) fn expected(&self, what: &str) -> Remark {
        let found = match self.peek() {
            Some(piece) => {
                let start: String = piece.text.chars().take(40).collect();
                format!("`{}`", crate::report::one_line(&start))
            }
            None => "the end of the file".to_owned(),
        };
        Remark::new(self.line(), format!("expected {what}, found {found}"))
    }

    /// Reads a word. `what` is for the error.
    pub(super) fn word(&mut self, what: &str) -> Result<String, Remark> {
        let piece = self.peek().filter(|piece| piece.kind == Kind::Word);
        let piece = piece.ok_or_else(|| self.expected(what))?;
        self.bump();
        Ok(piece.text.to_owned())
    }

    /// Reads Rust code as it is written, up to a `,`, a `;` or a closing bracket that is not its
    /// own. Comments after the code's last token are not part of it.
    pub(super) fn code(&mut self) -> Result<&'a str, Remark> {
        let line = self.line();
        let mut start = self.position;
        if self
            .pieces
            .get(start)
            .is_some_and(|it| it.kind == Kind::Space)
        {
            start += 1;
        }
        let mut end = start;
        let mut depth = 0;
        for (index, piece) in self.pieces.iter().enumerate().skip(start) {
            if depth == 0 && (matches!(piece.text, "," | ";") || piece.nesting() < 0) {
                break;
            }
            depth += piece.nesting();
            if !piece.is_trivia() {
                end = index + 1;
            }
        }
        if depth > 0 {
            return Err(Remark::new(line, "a bracket in this code is never closed"));
        }
        if end == start {
            return Ok("");
        }
        self.position = end;
        let last = self.pieces[end - 1];
        Ok(&self.text[self.pieces[start].offset..last.offset + last.text.len()])
    }

    /// Reads types, or the like, up to one of `ends` that is outside all brackets. The result is
    /// on one line, and has no comments.
    pub(super) fn types(&mut self, ends: &[&str]) -> String {
        let mut text = String::new();
        let mut depth = 0;
        while let Some(piece) = self.peek() {
            let is_arrow = piece.text == ">" && text.ends_with('-');
            let nesting = match piece.text {
                "<" => 1,
                ">" if !is_arrow => -1,
                _ => piece.nesting(),
            };
            if depth == 0 && !is_arrow && (nesting < 0 || ends.contains(&piece.text)) {
                break;
            }
            depth += nesting;
            let follows_space = self.pieces[self.position].is_trivia();
            let is_tight = text.is_empty() || text.ends_with(['(', '<', '[']);
            let closes = nesting < 0 && piece.text != "}";
            if follows_space && !is_tight && !closes && piece.text != "," {
                text.push(' ');
            }
            text += piece.text;
            self.bump();
        }
        text
    }

    /// A comment's text. Its later lines are made relative to its first.
    fn comment(&self, piece: &Piece<'_>) -> String {
        let column = self.column_of(piece);
        let mut lines = piece.text.lines();
        let mut text = without_doc_marker(lines.next().unwrap_or_default());
        for line in lines {
            let content = line.trim_start();
            let indent = width(&line[..line.len() - content.len()]).saturating_sub(column);
            text += &format!("\n{:indent$}{content}", "");
        }
        text
    }

    /// Takes the comments up to the next token. An empty string stands for a blank line.
    pub(super) fn comments_before(&mut self) -> Vec<String> {
        let mut comments = mem::take(&mut self.passed_comments);
        let end = self.token_from(self.position);
        for piece in &self.pieces[self.position..end] {
            if piece.kind == Kind::Comment {
                comments.push(self.comment(piece));
            } else if piece.text.matches('\n').count() > 1 {
                comments.push(String::new());
            }
        }
        self.position = end;
        comments
    }

    /// Takes the comments that were stepped over, and those on the rest of the line.
    pub(super) fn comments_after(&mut self) -> Vec<String> {
        let mut comments = mem::take(&mut self.passed_comments);
        while let Some(piece) = self.pieces.get(self.position) {
            match piece.kind {
                Kind::Comment => comments.push(self.comment(piece)),
                Kind::Space if !piece.text.contains('\n') => {}
                _ => break,
            }
            self.position += 1;
        }
        comments
    }

    /// Whether the next token is the first of its line.
    pub(super) fn starts_line(&self) -> bool {
        let before = self.pieces[..self.token_from(self.position)].iter().rev();
        let mut trivia = before.take_while(|piece| piece.is_trivia());
        trivia.any(|piece| piece.text.contains('\n'))
    }

    /// Takes what stands before the next token, within an alternative.
    pub(super) fn gap(&mut self) -> Gap {
        let starts_line = self.starts_line();
        let trailing = self.comments_after();
        let mut leading = self.comments_before();
        leading.retain(|comment| !comment.is_empty());
        Gap {
            has_line_break: starts_line || trailing.iter().any(|it| it.starts_with("//")),
            trailing,
            leading,
        }
    }
}

/// The first line of a comment. lalrpop has no doc comments, and Rust allows them only on items.
fn without_doc_marker(line: &str) -> String {
    let (opener, rest) = line.split_at(2);
    let marker = &opener[1..];
    let after_marker = rest
        .strip_prefix(marker)
        .filter(|it| !it.starts_with(['/', '*']));
    match after_marker.or(rest.strip_prefix('!')) {
        Some(text) if text.starts_with(['!', '/', '*']) => format!("{opener} {text}"),
        Some(text) => format!("{opener}{text}"),
        // `///*` is a doc comment too, but `////` is none.
        None if line.starts_with("///*") => format!("{opener} {rest}"),
        None => line.to_owned(),
    }
}
