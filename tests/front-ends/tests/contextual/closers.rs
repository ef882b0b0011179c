//! Fenced tokens whose closers are patterns, against a search that tries every place.

use automata::{LexError, Span, automaton};

/// Where the closer ends that begins at `at` in a text, for the opener's group `tag`.
type Closer = fn(text: &str, at: usize, tag: &str) -> Option<usize>;

/// The end of `expected` at `at`.
fn past(text: &str, at: usize, expected: &str) -> Option<usize> {
    text[at..]
        .starts_with(expected)
        .then(|| at + expected.len())
}

/// The end of the run of `members` at `at`.
fn past_all(text: &str, at: usize, members: &[char]) -> usize {
    text.len() - text[at..].trim_start_matches(members).len()
}

fn ends_line(text: &str, at: usize) -> bool {
    at == text.len() || text[at..].starts_with('\n') || text[at..].starts_with("\r\n")
}

/// The tokens of `text`. An opener is `<`, a tag of `a` and `b`, and then `:` or a line break.
fn naive(text: &str, closer: Closer) -> Vec<(bool, Span)> {
    let mut items = Vec::new();
    let mut at = 0;
    while let Some(offset) = text[at..].find('<') {
        let start = at + offset;
        let tag_end = past_all(text, start + 1, &['a', 'b']);
        at = start + 1;
        if !text[tag_end..].starts_with([':', '\n']) {
            continue;
        }
        let tag = &text[start + 1..tag_end];
        let mut places = (tag_end + 1..=text.len()).filter(|&it| text.is_char_boundary(it));
        let end = places.find_map(|place| closer(text, place, tag));
        at = end.unwrap_or(text.len());
        items.push((end.is_some(), start..at));
    }
    items
}

fn random_text(random: &mut fastrand::Rng) -> String {
    let pieces = [
        "<", "<a\n", "<ab:", "<aa\n", "<aba:", "<:", "a", "a", "b", "ab", "\n", "\n", "\r\n", " ",
        ";", "é",
    ];
    let length = random.usize(..25);
    (0..length).filter_map(|_| random.choice(pieces)).collect()
}

macro_rules! closer {
    ($test:ident, $pattern:literal, $closer:expr) => {
        #[test]
        fn $test() {
            #[automaton(skip = "(?s).")]
            enum Token {
                #[fenced("<([ab]*)[:\n]", close_regex = $pattern)]
                Fenced,
            }
            let is_closed = |item: Result<Token, LexError>| item.is_ok();
            let mut random = fastrand::Rng::with_seed(1);
            let mut closed = 0;
            for _ in 0..3000 {
                let text = random_text(&mut random);
                let expected = naive(&text, $closer);
                closed += expected.iter().filter(|item| item.0).count();
                let whole = Token::lexer(&text).spanned();
                let whole: Vec<_> = whole.map(|(item, span)| (is_closed(item), span)).collect();
                assert_eq!(whole, expected, "{text:?}");

                let mut streamed = Vec::new();
                let mut each = |item, span| streamed.push((is_closed(item), span));
                let mut lexer = Token::chunked();
                for chunk in text.as_bytes().chunks(random.usize(1..4)) {
                    lexer.feed(chunk, &mut each).unwrap();
                }
                lexer.finish(&mut each).unwrap();
                assert_eq!(streamed, expected, "{text:?} in chunks");
            }
            assert!(closed > 100, "only {closed} tokens were closed");
        }
    };
}

closer!(alone_on_an_indented_line, "^ *$1$", |text, at, tag| {
    let end = past(text, past_all(text, at, &[' ']), tag)?;
    // With an empty tag, the first place that fits comes after all the spaces too.
    (text[..at].ends_with('\n') && ends_line(text, end)).then_some(end)
});

closer!(with_an_optional_ending, "\n$1;?", |text, at, tag| {
    let end = past(text, past(text, at, "\n")?, tag)?;
    past(text, end, ";").or(Some(end))
});

closer!(with_a_long_way_to_its_end, "$1[ab ]*;", |text, at, tag| {
    let end = past_all(text, past(text, at, tag)?, &['a', 'b', ' ']);
    past(text, end, ";")
});

closer!(
    before_a_break_or_the_end,
    r"$1$1(\n|\z)",
    |text, at, tag| {
        let end = past(text, past(text, at, tag)?, tag)?;
        past(text, end, "\n").or((end == text.len()).then_some(end))
    }
);

closer!(without_a_group, "^;+", |text, at, _| {
    let end = past_all(text, past(text, at, ";")?, &[';']);
    text[..at].ends_with('\n').then_some(end)
});
