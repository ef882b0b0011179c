//! Compiled lexers with assertions, on whole texts and on chunks.

use automata::__private::v2::tokenize_with_cuts;
use automata::{Span, automaton};
use fastrand::Rng;

use super::oracle::{Oracle, boundaries, random_text};

/// The rules of the lexers below with the names of their tokens, from the highest priority down.
const RULES: [(&str, &str); 8] = [
    ("Comment", r"(?m)^#.*$"),
    ("Indentation", r"(?m)^ +"),
    ("Keyword", r"\bab\b"),
    ("Last", r"(?Rm)[ab]$"),
    ("Inner", r"\B[1é]+"),
    ("Mixed", r"[a#→]+\b"),
    ("Letter", "[ab_]"),
    ("", "[ \n]"),
];

type Lexed = Vec<(String, Span)>;

/// The longest match at each place, where the earlier rule wins a tie.
fn lex_naively(text: &str, oracles: &[Oracle]) -> Lexed {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let ends = boundaries(text).into_iter().rev();
        let mut matches = ends.filter(|&end| end > start).filter_map(|end| {
            let rule = oracles.iter().position(|it| it.matches(text, start..end))?;
            Some((RULES[rule].0, end))
        });
        let (name, end) = matches
            .next()
            .unwrap_or(("error", start + first.len_utf8()));
        if !name.is_empty() {
            tokens.push((name.to_owned(), start..end));
        }
        start = end;
    }
    tokens
}

fn named<T: std::fmt::Debug, E>(token: Result<T, E>, span: Span) -> (String, Span) {
    let name = token.map_or("error".to_owned(), |token| format!("{token:?}"));
    (name, span)
}

macro_rules! agree {
    ($($test:ident: $backend:literal;)*) => {$(
        #[test]
        fn $test() {
            #[automaton(skip = "[ \n]", backend = $backend)]
            #[derive(Debug)]
            enum Token {
                #[regex(r"(?m)^#.*$", priority = 7)]
                Comment,
                #[regex(r"(?m)^ +", priority = 6)]
                Indentation,
                #[regex(r"\bab\b", priority = 5)]
                Keyword,
                #[regex(r"(?Rm)[ab]$", priority = 4)]
                Last,
                #[regex(r"\B[1é]+", priority = 3)]
                Inner,
                #[regex(r"[a#→]+\b", priority = 2)]
                Mixed,
                #[regex("[ab_]")]
                Letter,
            }

            let oracles = RULES.map(|(_, pattern)| Oracle::new(pattern));
            let mut rng = Rng::with_seed(6);
            for _ in 0..300 {
                let text = random_text(&mut rng, 12);
                let expected = lex_naively(&text, &oracles);
                let spanned = Token::lexer(&text).spanned();
                let whole: Lexed = spanned.map(|(token, span)| named(token, span)).collect();
                assert_eq!(whole, expected, "{text:?}");

                for cut in 0..text.len() {
                    let cuts = [cut / 3, cut];
                    let (buffer, _) = tokenize_with_cuts(&mut Token::lexer(&text), &cuts);
                    let guessed = buffer.into_spanned().map(|(token, span)| named(token, span));
                    assert_eq!(guessed.collect::<Lexed>(), expected, "{text:?} cut at {cuts:?}");
                }

                let mut in_chunks = Lexed::new();
                let mut lexer = Token::chunked();
                for chunk in text.as_bytes().chunks(rng.usize(1..4)) {
                    lexer.feed(chunk, |token, span| in_chunks.push(named(token, span))).unwrap();
                }
                lexer.finish(|token, span| in_chunks.push(named(token, span))).unwrap();
                assert_eq!(in_chunks, expected, "{text:?} in chunks");
            }
        }
    )*};
}

agree! {
    direct_code_agrees: "auto";
    tables_agree: "table";
    matches_agree: "match";
}

#[test]
fn an_assertion_makes_a_rule_narrower() {
    #[automaton(skip = r"\s")]
    #[derive(Debug, PartialEq)]
    enum Token {
        #[regex("(?m)^#")]
        Directive,
        #[regex("#")]
        Hash,
        #[regex(r"[0-9]+(?-u:\b)")]
        Number,
        #[regex("[0-9]+")]
        Amount,
        #[token("px")]
        Pixels,
        #[regex("[a-z]+")]
        Name,
    }

    use Token::{Amount, Directive, Hash, Name, Number, Pixels};
    let tokens: Vec<_> = Token::lexer("# #\n#12 12px a").flatten().collect();
    assert_eq!(
        tokens,
        [Directive, Hash, Directive, Number, Amount, Pixels, Name]
    );
}

#[test]
fn each_mode_has_its_own_versions() {
    #[automaton(skip = r"\s")]
    #[derive(Debug, PartialEq)]
    enum Token {
        #[regex("(?m)^<", push = Block)]
        Open,
        #[regex("[a-z<]")]
        Outside,
        #[regex(r"(?-u:\b)end(?-u:\b)", mode = Block, pop)]
        Close,
        #[regex("[a-z ]", mode = Block)]
        Inside,
    }

    use Token::{Close, Inside, Open, Outside};
    let tokens: Vec<_> = Token::lexer("a<\n<bend end<").flatten().collect();
    let block = [Open, Inside, Inside, Inside, Inside, Inside, Close];
    assert_eq!(tokens[..2], [Outside, Outside]);
    assert_eq!(tokens[2..9], block);
    assert_eq!(tokens[9..], [Outside]);
}

#[test]
fn a_rule_with_assertions_can_wait_for_the_parser() {
    #[automaton]
    mod notes {
        #[automaton(skip = r"\s")]
        pub(crate) enum Token {
            #[regex("(?m)^-.*$", when_expected)]
            Note,
            #[regex("[0-9]")]
            Digit,
        }

        rules! {
            Notes: usize -> notes:Note* Digit "-" Digit { notes.len() };
        }
    }

    assert_eq!(notes::parse("-a\n-b\n1\n-2").ok(), Some(2));
    assert!(notes::parse(" -a\n1-2").is_err());
}
