//! Layout, against a reading of the text line by line, and beside the other features of lexers.

use std::fmt::Debug;
use std::iter::repeat_n;

use automata::{Chunked, Lex, LexError, Lexer, Span, Streamable};
use automata_tests::{on_each_backend, show};
use fastrand::Rng;

/// The name of each token or error, with its span.
type Tokens = Vec<(String, Span)>;

fn random_text(random: &mut Rng) -> String {
    const INDENTATIONS: [&str; 8] = ["", "", " ", "  ", "    ", "\t", "\t ", "        "];
    const LINES: [&str; 10] = [
        "", "a", "a a", "# c", "a # \\", "(a", "a)", "()", "a \\", "?",
    ];
    const LAST_LINES: [&str; 5] = ["", "a", " a", " ", "# c"];

    let mut text = String::new();
    for _ in 0..random.usize(..9) {
        text += random.choice(INDENTATIONS).unwrap();
        text += random.choice(LINES).unwrap();
        text += if random.bool() { "\n" } else { "\r\n" };
    }
    text + random.choice(LAST_LINES).unwrap()
}

/// An indentation's width in columns and in characters.
#[derive(Clone, Copy, Default)]
struct Level {
    columns: usize,
    characters: usize,
}

/// Reads the texts above line by line, as Python's tokenizer would.
#[derive(Default)]
struct Oracle {
    tokens: Tokens,
    blocks: Vec<Level>,
    brackets: usize,
    in_statement: bool,
    line_start: usize,
}

impl Oracle {
    fn tokens(text: &str) -> Tokens {
        let mut oracle = Self::default();
        for line in text.split_inclusive('\n') {
            oracle.read_line(line);
            oracle.line_start += line.len();
        }
        if oracle.in_statement {
            oracle.push("Newline", 0..0);
        }
        for _ in 0..oracle.blocks.len() {
            oracle.push("Dedent", 0..0);
        }
        oracle.tokens
    }

    fn push(&mut self, name: &str, columns: Span) {
        let span = self.line_start + columns.start..self.line_start + columns.end;
        self.tokens.push((name.into(), span));
    }

    fn read_line(&mut self, line: &str) {
        let code = line.split(['#', '\r', '\n']).next().unwrap();
        let blanks = code.len() - code.trim_start().len();
        if !self.in_statement && blanks < code.len() {
            self.in_statement = true;
            self.read_indentation(&code[..blanks]);
        }
        for (at, character) in code.char_indices() {
            match character {
                'a' => self.push("Name", at..at + 1),
                '?' => self.push("!Unrecognized", at..at + 1),
                '(' => {
                    self.push("Open", at..at + 1);
                    self.brackets += 1;
                }
                ')' => {
                    self.push("Close", at..at + 1);
                    self.brackets = self.brackets.saturating_sub(1);
                }
                _ => {}
            }
        }
        let goes_on = self.brackets > 0 || code.ends_with('\\');
        if self.in_statement && !goes_on && line.ends_with('\n') {
            let break_start = line.trim_end_matches(['\r', '\n']).len();
            self.push("Newline", break_start..line.len());
            self.in_statement = false;
        }
    }

    fn read_indentation(&mut self, blanks: &str) {
        let mut level = Level::default();
        for blank in blanks.chars() {
            level.characters += 1;
            level.columns = match blank {
                '\t' => level.columns / 8 * 8 + 8,
                _ => level.columns + 1,
            };
        }
        let before = self.blocks.len();
        self.blocks.retain(|block| block.columns <= level.columns);
        let mut closed = before - self.blocks.len();
        let outer = self.blocks.last().copied().unwrap_or_default();

        let end = blanks.len();
        if level.columns > outer.columns && closed > 0 {
            self.push("!InconsistentDedent", 0..end);
            self.blocks.push(level);
            closed -= 1;
        } else if level.columns.cmp(&outer.columns) != level.characters.cmp(&outer.characters) {
            self.push("!InconsistentTabs", 0..end);
        } else if level.columns > outer.columns {
            self.push("Indent", 0..end);
            self.blocks.push(level);
        }
        for span in repeat_n(end..end, closed) {
            self.push("Dedent", span);
        }
    }
}

fn named(token: Result<impl Debug, LexError>, span: Span) -> (String, Span) {
    match token {
        Ok(token) => (format!("{token:?}"), span),
        Err(error) => (format!("!{error:?}"), span),
    }
}

/// Tokens that own their data, and can be shown.
trait Owned:
    Debug + for<'a> Streamable<Token<'a> = Self, Source = str, Error = LexError, Extras: Default>
{
}

impl<T> Owned for T where
    T: Debug + for<'a> Streamable<Token<'a> = T, Source = str, Error = LexError, Extras: Default>
{
}

fn lex_whole<'s, T>(text: &'s str) -> Tokens
where
    T: Debug + Lex<'s, Source = str, Error = LexError, Extras: Default>,
{
    let lexer = Lexer::<T>::new(text);
    let tokens = lexer.spanned().map(|(token, span)| named(token, span));
    tokens.collect()
}

fn lex_in_chunks<T: Owned>(text: &str, size: usize, limit: usize) -> (Tokens, T::Extras) {
    let mut tokens = Tokens::new();
    let mut keep = |token: Result<T, _>, span| tokens.push(named(token, span));
    let mut lexer = Chunked::<T>::new(T::Extras::default()).limit(limit);
    for chunk in text.as_bytes().chunks(size) {
        lexer.feed(chunk, &mut keep).unwrap();
    }
    let extras = lexer.finish(&mut keep).unwrap();
    (tokens, extras)
}

fn assert_agrees_with_oracle<T: Owned>(lex_whole: fn(&str) -> Tokens) {
    let mut random = Rng::with_seed(6);
    for _ in 0..1500 {
        let text = random_text(&mut random);
        let expected = Oracle::tokens(&text);
        assert_eq!(lex_whole(&text), expected, "{text:?}");
        let (tokens, _) = lex_in_chunks::<T>(&text, random.usize(1..6), usize::MAX);
        assert_eq!(tokens, expected, "{text:?} in chunks");
    }
}

on_each_backend! {
    #[test]
    fn agrees_with_reading_line_by_line_when_layout_skips_the_line_breaks() {
        automaton! {
            (
                layout(
                    indent = Indent, dedent = Dedent, newline = Newline,
                    brackets("(", ")"), continuation = "\\",
                ),
                skip = "#[^\r\n]*",
            )
            enum Token {
                Indent, Dedent, Newline,
                #[token("a")] Name,
                #[token("(")] Open,
                #[token(")")] Close,
            }
        }
        assert_agrees_with_oracle::<Token>(|text| lex_whole::<Token>(text));
    }

    #[test]
    fn agrees_with_reading_line_by_line_when_the_user_skips_them() {
        automaton! {
            (
                layout(indent = Indent, dedent = Dedent, newline = Newline, brackets(Open, Close)),
                skip = r"\s+|\\\r?\n|#.*\n?",
            )
            enum Token {
                Indent, Dedent, Newline,
                #[token("a")] Name,
                #[token("(")] Open,
                #[token(")")] Close,
            }
        }
        assert_agrees_with_oracle::<Token>(|text| lex_whole::<Token>(text));
    }

    #[test]
    fn a_rule_on_the_newline_token_leaves_layout_in_charge() {
        automaton! {
            (layout(indent = In, dedent = Out, newline = End), extras = usize)
            enum Token {
                In, Out,
                #[token("\n")] End,
                #[token("a", |lex| lex.extras += 1)] Name,
            }
        }
        assert_eq!(
            show(Token::lexer("a\n\n a\na")),
            "Name:a|End:\n|In: |Name:a|End:\n|Out:|Name:a|End:",
        );
        let mut lexer = Token::lexer("a\n a\na");
        lexer.by_ref().count();
        assert_eq!(lexer.extras, 3, "each callback runs once");
    }

    #[test]
    fn line_breaks_inside_a_mode_do_not_count() {
        automaton! {
            (layout(indent = In, dedent = Out, newline = End, brackets("{", "}")))
            enum Token {
                In, Out, End,
                #[token("${", push = Main)] Code,
                #[token("{")] Open,
                #[token("}", pop)] Close,
            }
        }
        assert_eq!(
            show(Token::lexer("${\n  }\n${")),
            "Code:${|Close:}|End:\n|Code:${|!Unclosed:${|End:",
        );
    }

    automaton! {
        (layout(indent = In, dedent = Out, newline = End), skip = "\u{FEFF}")
        enum Script {
            In, Out, End,
            #[regex("[a-z]+")] Word,
            #[regex("[a-z][a-z ]*:")] Label,
        }
    }

    #[test]
    fn the_first_token_of_a_block_is_whole_when_a_longer_rule_fails_far_ahead() {
        let words = "print the quick brown fox jumps over the dog";
        let shown: Vec<_> = words.split(' ').map(|word| format!("Word:{word}")).collect();
        assert_eq!(
            show(Script::lexer(&format!("main:\n  {words}\n"))),
            format!("Label:main:|End:\n|In:  |{}|End:\n|Out:", shown.join("|")),
        );
    }

    #[test]
    fn indentation_is_measured_after_a_byte_order_mark() {
        let text = "\u{FEFF}  a\n  b";
        assert_eq!(show(Script::lexer(text)), "In:  |Word:a|End:\n|Word:b|End:|Out:");
        assert_eq!(lex_in_chunks::<Script>(text, 1, 4).0, lex_whole::<Script>(text));
    }

    #[test]
    fn after_a_morph_only_a_whole_line_has_indentation() {
        automaton! { () enum Header { #[regex(" *-+\n?")] Rule } }
        for (text, expected) in [
            ("--\n  a", "In:  |Word:a|End:|Out:"),
            ("  --  a", "Word:a|End:"),
        ] {
            let mut header = Header::lexer(text);
            header.next();
            assert_eq!(show(header.morph::<Script>()), expected);
        }
    }

    #[test]
    fn a_bracket_that_arrives_in_pieces_counts_once() {
        automaton! {
            (layout(indent = In, dedent = Out, newline = End, brackets(Open, Close)))
            enum Token {
                In, Out, End,
                #[nested("<", ">")] Open,
                #[token(")")] Close,
            }
        }
        let text = "<..>\n)\n )";
        assert_eq!(
            show(Token::lexer(text)),
            "Open:<..>|Close:)|End:\n|In: |Close:)|End:|Out:",
        );
        assert_eq!(lex_in_chunks::<Token>(text, 1, 99).0, lex_whole::<Token>(text));
    }

    automaton! {
        (
            layout(indent = In, dedent = Out, newline = End, continuation = "\\"),
            // The extras add up how much the buffer holds, which is checked as UTF-8 each time.
            extras = usize,
            skip(r"\{\}|\\\n", |lex| lex.extras += lex.source().len()),
        )
        enum Commented {
            In, Out, End,
            #[token("a")] Name,
        }
    }

    #[test]
    fn a_line_of_many_gaps_needs_no_more_room_than_its_tokens() {
        for gap in ["{} ", "\\\n"] {
            let text = format!("a\n  {}a\n  a", gap.repeat(1000));
            let expected = lex_whole::<Commented>(&text);
            assert_eq!(expected[2], ("In".into(), 2..4));
            for limit in [4, 1024] {
                assert_eq!(lex_in_chunks::<Commented>(&text, 7, limit).0, expected);
            }
        }
    }

    #[test]
    fn a_line_of_many_gaps_takes_linear_time_in_chunks() {
        for gap in ["{} ", "\\\n"] {
            let work = |count| lex_in_chunks::<Commented>(&gap.repeat(count), 1, usize::MAX).1;
            let small = work(1000);
            let large = work(10_000);
            assert!(small >= 1000 && large <= 11 * small, "{small} bytes, and then {large}");
        }
    }

    #[test]
    fn a_stream_keeps_the_text_of_an_indent() {
        use std::io::Read;
        let mut stream = Commented::stream(b"  ".chain(&b"{}"[..]).chain(&b" a"[..]));
        assert_eq!(stream.next().unwrap().unwrap(), Commented::In);
        assert_eq!(stream.slice(), "  ");
    }
}
