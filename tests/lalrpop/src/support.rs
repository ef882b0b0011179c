//! The types that the grammars use, and a lexer for the one that has none.

/// Is told of each name in a program.
pub(crate) trait Log {
    fn see(&mut self, name: &str);
}

impl Log for Vec<String> {
    fn see(&mut self, name: &str) {
        self.push(name.to_owned());
    }
}

#[derive(Debug)]
#[allow(dead_code, reason = "only `Debug` reads the fields")]
pub(crate) struct Binding<'a> {
    pub(crate) name: &'a str,
    pub(crate) value: String,
}

/// The module of a parser usually gains a type of this name.
pub(crate) type Error = char;

/// A location that is no offset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    word: usize,
    is_end: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Bracket {
    Open,
    Close,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    Bracket(Bracket),
    Sign(char),
    Word(&'a str),
    Fraction { above: u8, below: u8 },
    Wrong,
}

/// The tokens of a text that has spaces between them. A `$` is an error.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Result<(Place, Token<'_>, Place), char>> {
    (1..).zip(text.split_whitespace()).map(|(word, text)| {
        let token = match *text.as_bytes() {
            [b'$'] => return Err('$'),
            [b'('] => Token::Bracket(Bracket::Open),
            [b')'] => Token::Bracket(Bracket::Close),
            [b'?'] => Token::Wrong,
            [sign] if sign.is_ascii_punctuation() => Token::Sign(sign.into()),
            [above, b'/', below] => Token::Fraction {
                above: above - b'0',
                below: below - b'0',
            },
            _ => Token::Word(text),
        };
        let [start, end] = [false, true].map(|is_end| Place { word, is_end });
        Ok((start, token, end))
    })
}
