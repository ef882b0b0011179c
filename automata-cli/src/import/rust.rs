//! Cuts Rust code into pieces, with its spaces and comments, so that it can be edited as text.
//!
//! A `.lalrpop` file has the same pieces as Rust, and names in backticks besides.

/// What a [`Piece`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Space,
    Comment,
    /// A name, a keyword or a number.
    Word,
    Lifetime,
    Character,
    String,
    RawString,
    /// A name in backticks.
    Backticks,
    /// Any other single character.
    Sign,
    /// A comment, a string or a name in backticks that the text never closes.
    Unclosed,
}

/// A token, a comment, or a run of spaces.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// The line on which it begins, counted from 1.
    pub(super) line: usize,
    /// The byte at which it begins.
    pub(super) offset: usize,
}

impl Piece<'_> {
    /// Whether it is a space or a comment.
    pub(super) fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Space | Kind::Comment)
    }

    pub(super) fn is_string(&self) -> bool {
        matches!(self.kind, Kind::String | Kind::RawString)
    }

    /// 1 for an opening bracket, -1 for a closing one, and otherwise 0.
    pub(super) fn nesting(&self) -> isize {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// The pieces of `text`, which spell it exactly.
pub(super) fn pieces(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut offset = 0;
    let mut line = 1;
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let (kind, length) = next_piece(first, rest).unwrap_or((Kind::Unclosed, rest.len()));
        let piece = Piece {
            kind,
            text: &rest[..length],
            line,
            offset,
        };
        offset += length;
        line += piece.text.matches('\n').count();
        pieces.push(piece);
    }
    pieces
}

/// The pieces of `text` without spaces and comments.
pub(super) fn tokens(text: &str) -> Vec<Piece<'_>> {
    let mut tokens = pieces(text);
    tokens.retain(|piece| !piece.is_trivia());
    tokens
}

/// The kind and the length of the piece that `rest` begins with, or `None` if it is not closed.
fn next_piece(first: char, rest: &str) -> Option<(Kind, usize)> {
    Some(match first {
        _ if first.is_whitespace() => (Kind::Space, run(rest, char::is_whitespace)),
        '/' if rest.starts_with("//") => (Kind::Comment, run(rest, |letter| letter != '\n')),
        '/' if rest.starts_with("/*") => (Kind::Comment, block_comment(rest)?),
        '"' => (Kind::String, quoted(rest)?),
        '`' => (Kind::Backticks, rest[1..].find('`')? + 2),
        '\'' => character_or_lifetime(rest)?,
        _ if is_word_letter(first) => word_or_raw_string(rest)?,
        _ => (Kind::Sign, first.len_utf8()),
    })
}

fn is_word_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The length of the run of letters that `text` begins with.
fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !belongs(letter)).unwrap_or(text.len())
}

fn block_comment(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 1;
    let mut at = 2;
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => depth += 1,
            b"*/" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    Some(at)
}

/// The length of the string or character that `text` begins with.
fn quoted(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn character_or_lifetime(text: &str) -> Option<(Kind, usize)> {
    let word = run(&text[1..], is_word_letter);
    if word > 0 && !text[1 + word..].starts_with('\'') {
        Some((Kind::Lifetime, 1 + word))
    } else {
        Some((Kind::Character, quoted(text)?))
    }
}

fn word_or_raw_string(text: &str) -> Option<(Kind, usize)> {
    let word = run(text, is_word_letter);
    if !matches!(&text[..word], "r" | "br" | "cr") {
        return Some((Kind::Word, word));
    }
    let hashes = run(&text[word..], |letter| letter == '#');
    let opener = word + hashes;
    if let Some(body) = text[opener..].strip_prefix('"') {
        let closer = format!("\"{}", &text[word..opener]);
        let length = opener + 1 + body.find(&closer)? + closer.len();
        return Some((Kind::RawString, length));
    }
    // This is `r`, or a raw name such as `r#type`.
    let name = run(&text[opener..], is_word_letter);
    let is_raw_name = hashes == 1 && name > 0;
    Some((Kind::Word, if is_raw_name { opener + name } else { word }))
}

/// Whether the token at `index` is a word that is no field, no method and no later part of a path.
pub(super) fn is_free_word(tokens: &[Piece<'_>], index: usize) -> bool {
    let before = |distance| index.checked_sub(distance).map(|at: usize| tokens[at].text);
    let is_member = before(1) == Some(".") && before(2) != Some(".");
    let is_in_path = before(1) == Some(":") && before(2) == Some(":");
    tokens[index].kind == Kind::Word && !is_member && !is_in_path
}

/// Whether `code` has the word `name`, other than as a field or as a later part of a path.
pub(super) fn mentions(code: &str, name: &str) -> bool {
    let tokens = tokens(code);
    (0..tokens.len()).any(|index| tokens[index].text == name && is_free_word(&tokens, index))
}

/// `code` with each token replaced for which `replace` gives a text. It gets all the tokens, and
/// the index of one.
pub(super) fn replace_tokens(
    code: &str,
    replace: impl Fn(&[Piece<'_>], usize) -> Option<String>,
) -> String {
    let tokens = tokens(code);
    let mut result = String::new();
    let mut copied = 0;
    for (index, token) in tokens.iter().enumerate() {
        if let Some(text) = replace(&tokens, index) {
            result += &code[copied..token.offset];
            result += &text;
            copied = token.offset + token.text.len();
        }
    }
    result + &code[copied..]
}

/// What is inside the braces, if all of `code` is one block.
pub(super) fn inside_block(code: &str) -> Option<&str> {
    let inside = code.strip_prefix('{')?.strip_suffix('}')?;
    let mut depth = 0;
    for token in tokens(inside) {
        depth += token.nesting();
        if depth < 0 {
            return None;
        }
    }
    Some(inside)
}

/// A raw string literal for `text`, with as few `#` as it needs.
pub(super) fn raw_string(text: &str) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}
