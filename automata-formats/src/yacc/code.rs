//! Finds the end of the user's code: an action in braces, or a prologue in `%{` and `%}`.
//!
//! Only C's comments, strings, characters and braces matter for that. C also has the digraphs `<%`
//! and `%>` for braces, and *splices*: a backslash at the end of a line joins it to the next one,
//! even in the middle of a token or of a `//` comment.

/// What an apostrophe in code can be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Apostrophes {
    /// It opens a character literal, which must end on its line. This is Bison's rule.
    AlwaysQuote,
    /// It may also begin a Rust lifetime, or separate the digits of a C++ number.
    MayStandAlone,
}

/// The length of the code in braces that `text` begins with, or `None` if it is never closed.
pub(super) fn braced(text: &str, apostrophes: Apostrophes) -> Option<usize> {
    let mut cursor = Cursor::new(text, "{".len(), apostrophes);
    let mut depth = 1_isize;
    loop {
        match cursor.next_significant()? {
            b'{' => depth += 1,
            // Only a real brace ends the code, even after a `%>` too many.
            b'}' if depth <= 1 => return Some(cursor.at),
            b'}' => depth -= 1,
            // `<<%` is a shift and a percent sign.
            b'<' if cursor.eat(b'<') => {}
            b'<' if cursor.eat(b'%') => depth += 1,
            b'%' if cursor.eat(b'>') => depth -= 1,
            _ => {}
        }
    }
}

/// The length of the prologue that `text` begins with, or `None` if it is never closed.
pub(super) fn prologue(text: &str, apostrophes: Apostrophes) -> Option<usize> {
    let mut cursor = Cursor::new(text, "%{".len(), apostrophes);
    loop {
        if cursor.next_significant()? == b'%' && cursor.rest().starts_with(b"}") {
            return Some(cursor.at + 1);
        }
    }
}

#[derive(Clone, Copy)]
struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    apostrophes: Apostrophes,
}

impl<'a> Cursor<'a> {
    fn new(text: &'a str, at: usize, apostrophes: Apostrophes) -> Self {
        Self {
            bytes: text.as_bytes(),
            at,
            apostrophes,
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    /// The next byte that is not part of a splice.
    fn next(&mut self) -> Option<u8> {
        while let [b'\\', after @ ..] = self.rest() {
            // As in GCC, there may be blanks between the backslash and the end of the line.
            let is_blank = |byte: &&u8| b" \t\x0B\x0C\r".contains(byte);
            let blanks = after.iter().take_while(is_blank).count();
            if after.get(blanks) != Some(&b'\n') {
                break;
            }
            self.at += blanks + 2;
        }
        let byte = *self.rest().first()?;
        self.at += 1;
        Some(byte)
    }

    /// Takes the next byte if it is `expected`.
    fn eat(&mut self, expected: u8) -> bool {
        let mut ahead = *self;
        let is_next = ahead.next() == Some(expected);
        if is_next {
            *self = ahead;
        }
        is_next
    }

    /// The next byte outside comments, strings and characters.
    fn next_significant(&mut self) -> Option<u8> {
        loop {
            match self.next()? {
                b'/' if self.eat(b'/') => while self.next()? != b'\n' {},
                b'/' if self.eat(b'*') => while !(self.next()? == b'*' && self.eat(b'/')) {},
                quote @ (b'"' | b'\'') => self.skip_literal(quote)?,
                byte => return Some(byte),
            }
        }
    }

    /// Skips what follows an opening `quote`. Returns `None` if it must be closed, and is not.
    fn skip_literal(&mut self, quote: u8) -> Option<()> {
        if self.apostrophes == Apostrophes::AlwaysQuote {
            *self = self.after_closing(quote)?;
            return Some(());
        }
        if quote == b'\'' && self.is_at_lifetime_or_digits() {
            return Some(());
        }
        *self = self.after_closing(quote).unwrap_or(*self);
        Some(())
    }

    /// Whether a name or a number comes next that no apostrophe follows at once.
    fn is_at_lifetime_or_digits(&self) -> bool {
        match self.rest() {
            [_, b'\'', ..] => false,
            [first, ..] => first.is_ascii_alphanumeric() || *first == b'_',
            [] => false,
        }
    }

    /// The place after the closing `quote`, if the line has one.
    fn after_closing(mut self, quote: u8) -> Option<Self> {
        loop {
            match self.next()? {
                b'\n' => return None,
                b'\\' => {
                    self.next()?;
                }
                byte if byte == quote => return Some(self),
                _ => {}
            }
        }
    }
}
