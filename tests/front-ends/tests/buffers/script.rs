//! A lexer with all that a guess cannot know, whose callbacks keep a log. It comes with layout and
//! without, since those follow a guess in different ways.

use fastrand::Rng;

macro_rules! script {
    (($($option:tt)*), $($variant:ident),*) => {
        use std::rc::Rc;

        use automata::{Filter, Lexer, Span, TokenBuffer, automaton};

        /// The span of each callback, and the mode that it saw. It is neither `Send` nor `Clone`.
        #[derive(Debug, Default, PartialEq)]
        pub struct Log {
            pub calls: Vec<(Span, Mode)>,
            on_one_thread: Rc<()>,
        }

        /// An error with the mode that its callback saw.
        #[derive(Debug, PartialEq)]
        pub struct Mistake(Mode);

        /// The tokens are not `Clone`.
        #[automaton(
            extras = Log, modes = Mode, error(Mistake, mistake), $($option)*,
            skip(nested("/*", "*/")),
            skip(";", log),
            skip("~", push = Template),
        )]
        #[derive(Debug, PartialEq)]
        pub enum Token<'s> {
            $($variant,)*
            #[regex("#.*")]
            Comment,
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            #[token("=")]
            Equals,
            #[regex("[a-zé]+")]
            Name(&'s str),
            #[regex("[0-9]+", number)]
            Number(u8),
            #[regex("(?<hour>[0-9]):(?<minute>[0-9]+)")]
            Time {
                hour: u8,
                minute: u8,
            },
            #[regex(r#""[^"]*""#)]
            #[fenced(r"\[(=*)\[", close = "]$1]")]
            #[fenced("<<([A-Z])", close_regex = "^$1$")]
            Text,
            #[token("`", push = Template)]
            #[token("`", mode = Template, pop)]
            Tick,
            #[regex("[^`{]+", mode = Template)]
            Piece,
            #[token("{", mode(Main, Template), push = Main)]
            #[token("}", pop)]
            Brace,
            #[token("!", bump_character)]
            #[token("^", enter_template)]
            #[token("&", take_next_token)]
            #[token("%", skip_at_odd_offsets)]
            #[token("@", start_anew)]
            Command,
        }

        type Lex<'s> = Lexer<'s, Token<'s>>;

        fn log(lexer: &mut Lex) {
            let call = (lexer.span(), lexer.mode());
            lexer.extras.calls.push(call);
        }

        /// Panics on a number above 255, which valid texts have only inside strings.
        fn number(lexer: &mut Lex) -> u8 {
            log(lexer);
            lexer.slice().parse().expect("a number is small")
        }

        fn mistake(lexer: &mut Lex) -> Mistake {
            log(lexer);
            Mistake(lexer.mode())
        }

        fn bump_character(lexer: &mut Lex) {
            log(lexer);
            lexer.bump(lexer.remainder().chars().next().map_or(0, char::len_utf8));
        }

        fn enter_template(lexer: &mut Lex) {
            lexer.push_mode(Mode::Template).unwrap();
        }

        fn take_next_token(lexer: &mut Lex) {
            lexer.next();
        }

        fn skip_at_odd_offsets(lexer: &mut Lex) -> Filter<()> {
            match lexer.span().start % 2 {
                0 => Filter::Emit(()),
                _ => Filter::Skip,
            }
        }

        /// Goes on at the same place, but forgets the modes and the layout.
        fn start_anew(lexer: &mut Lex) {
            let end = lexer.source().len() - lexer.remainder().len();
            *lexer = Token::lexer_with_extras(lexer.source(), std::mem::take(&mut lexer.extras));
            lexer.bump(end);
        }

        /// Checks that `fill` gives what `next()` does, and calls the same callbacks in the same
        /// order.
        #[track_caller]
        pub fn check<'s>(
            text: &'s str,
            fill: impl FnOnce(&mut Lex<'s>) -> TokenBuffer<'s, Token<'s>>,
        ) {
            let mut expected = Token::lexer(text).spanned();
            let mut lexer = Token::lexer(text);
            let buffer = fill(&mut lexer);
            let shown = if text.len() < 500 { text } else { "the text" };
            for (index, item) in buffer.into_spanned().enumerate() {
                assert_eq!(Some(item), expected.next(), "item {index} of {shown:?}");
            }
            assert_eq!(expected.next(), None, "{shown:?}");
            assert!(lexer.extras == expected.extras, "callbacks of {shown:?}");
        }
    };
}

pub mod with_layout {
    script! {
        (layout(
            indent = Indent, dedent = Dedent, newline = Newline, blank = Blank,
            brackets("(", ")"), comments(Comment), continuation = "\\",
        )),
        Indent, Dedent, Newline, Blank
    }
}

pub mod free_form {
    script!((skip = r"\s+"),);
}

#[rustfmt::skip]
const PIECES: [&str; 36] = [
    "\n", "\n", "\n  ", "\n    ", "\r\n ", "\n\t", "\\\n", " ", "# c", "(", ")", "=", "= =", "ab",
    "é", " 7 ", " 1:2 ", "\"", "\"a b\"", "[=[", "]=]", "<<A", "\nA\n", "`", "{", "}", "/*", "*/",
    ";", "!", "^", "&", "%", "@", "~", "€",
];

/// Text that mixes all features, and has many errors.
pub fn random_text(random: &mut Rng, pieces: usize) -> String {
    let pick = |_| random.choice(PIECES).unwrap();
    (0..pieces).map(pick).collect()
}
