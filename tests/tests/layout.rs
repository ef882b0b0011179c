//! Layout, against a reading of the text line by line.

use automata::{LexError, Span};
use automata_tests::{on_each_backend, show};
use fastrand::Rng;

type Tokens = Vec<(String, Span)>;

fn text(random: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..9) {
        text += ["", "", " ", "  ", "    ", "\t", "\t ", "        "][random.usize(..8)];
        text += [
            "", "a", "a a", "# c", "a # \\", "(a", "a)", "()", "a \\", "?",
        ][random.usize(..10)];
        text += if random.bool() { "\n" } else { "\r\n" };
    }
    text + ["", "a", " a", " ", "# c"][random.usize(..5)]
}

fn oracle(text: &str) -> Tokens {
    let (mut tokens, mut levels) = (Tokens::new(), vec![(0, 0)]);
    let (mut brackets, mut in_statement, mut start) = (0_usize, false, 0);
    for line in text.split_inclusive('\n') {
        let code = line.split(['#', '\r', '\n']).next().unwrap();
        let blanks = code.len() - code.trim_start().len();
        let mut push = |name: &str, from: usize, to: usize| {
            tokens.push((name.into(), start + from..start + to))
        };
        if !in_statement && blanks < code.len() {
            in_statement = true;
            let width = code[..blanks].chars().fold(0, |width, c| {
                if c == '\t' {
                    width / 8 * 8 + 8
                } else {
                    width + 1
                }
            });
            let mut closed = levels.iter().filter(|level| level.0 > width).count();
            levels.truncate(levels.len() - closed);
            let outer = levels[levels.len() - 1];
            if width > outer.0 && closed > 0 {
                push("!InconsistentDedent", 0, blanks);
                levels.push((width, blanks));
                closed -= 1;
            } else if width.cmp(&outer.0) != blanks.cmp(&outer.1) {
                push("!InconsistentTabs", 0, blanks);
            } else if width > outer.0 {
                push("Indent", 0, blanks);
                levels.push((width, blanks));
            }
            (0..closed).for_each(|_| push("Dedent", blanks, blanks));
        }
        for (at, letter) in code.char_indices() {
            match letter {
                'a' => push("Name", at, at + 1),
                '(' | ')' => push(if letter == '(' { "Open" } else { "Close" }, at, at + 1),
                '?' => push("!Unrecognized", at, at + 1),
                _ => {}
            }
            brackets =
                (brackets + usize::from(letter == '(')).saturating_sub(usize::from(letter == ')'));
        }
        if in_statement && brackets == 0 && line.ends_with('\n') && !code.ends_with('\\') {
            push(
                "Newline",
                line.trim_end_matches(['\r', '\n']).len(),
                line.len(),
            );
            in_statement = false;
        }
        start += line.len();
    }
    let owed = in_statement
        .then_some("Newline")
        .into_iter()
        .chain(levels[1..].iter().map(|_| "Dedent"));
    tokens
        .into_iter()
        .chain(owed.map(|name| (name.into(), start..start)))
        .collect()
}

fn named(token: Result<impl std::fmt::Debug, LexError>, span: Span) -> (String, Span) {
    (
        token.map_or_else(|error| format!("!{error:?}"), |token| format!("{token:?}")),
        span,
    )
}

on_each_backend! {
    /// However the user skips line breaks, or does not, the tokens are the same.
    macro_rules! agrees {
        ($($options:tt)*) => {{
            automaton! {
                ($($options)*)
                enum Token { Indent, Dedent, Newline, #[token("a")] Name, #[token("(")] Open, #[token(")")] Close }
            }
            let mut random = Rng::with_seed(6);
            for _ in 0..1500 {
                let text = text(&mut random);
                let expected = oracle(&text);
                assert_eq!(Token::lexer(&text).spanned().map(|(t, span)| named(t, span)).collect::<Tokens>(), expected, "{text:?}");
                let (mut lexer, mut tokens) = (Token::chunked(), Tokens::new());
                for chunk in text.as_bytes().chunks(random.usize(1..6)) {
                    lexer.feed(chunk, |token, span| tokens.push(named(token, span))).unwrap();
                }
                lexer.finish(|token, span| tokens.push(named(token, span))).unwrap();
                assert_eq!(tokens, expected, "{text:?} in chunks");
            }
        }};
    }

    #[test]
    fn agrees_with_reading_line_by_line() {
        agrees!(layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("(", ")"), continuation = "\\"), skip = "#[^\r\n]*");
        agrees!(layout(indent = Indent, dedent = Dedent, newline = Newline, brackets(Open, Close)), skip = r"\s+|\\\r?\n|#.*\n?");
    }

    #[test]
    fn a_rule_on_the_newline_token_leaves_layout_in_charge() {
        automaton! {
            (layout(indent = In, dedent = Out, newline = End), extras = usize)
            enum Token { In, Out, #[token("\n")] End, #[token("a", |lex| lex.extras += 1)] Name }
        }
        assert_eq!(show(Token::lexer("a\n\n a\na")), "Name:a|End:\n|In: |Name:a|End:\n|Out:|Name:a|End:");
        let mut lexer = Token::lexer("a\n a\na");
        lexer.by_ref().count();
        assert_eq!(lexer.extras, 3, "each callback runs once");
    }

    #[test]
    fn line_breaks_inside_a_mode_do_not_count() {
        automaton! {
            (layout(indent = In, dedent = Out, newline = End, brackets("{", "}")))
            enum Token { In, Out, End, #[token("${", push = Main)] Code, #[token("{")] Open, #[token("}", pop)] Close }
        }
        assert_eq!(show(Token::lexer("${\n  }\n${")), "Code:${|Close:}|End:\n|Code:${|!Unclosed:${|End:");
    }
}
