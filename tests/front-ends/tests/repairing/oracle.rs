//! Damaged programs, judged by `parse` on the text that the reported repairs make of them.

use automata::{ErrorKind, RepairKind, automaton};
use fastrand::Rng;

/// Its value is the program in brackets. Each action also notes that value in the context.
#[automaton(left("+"), left("*"), context(log: &mut Vec<String>))]
mod script {
    #[automaton(skip = r"\s+")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        #[placeholder("missing")]
        Name(&'s str),
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[placeholder]
        Int(u8),
        #[regex("'[a-z]*'")]
        Text(&'s str),
    }

    fn noted(log: &mut Vec<String>, value: String) -> String {
        log.push(value.clone());
        value
    }

    rules! {
        File: String -> all:Statement* { noted(log, all.join(" ")) };
        Block: String -> "{" all:Statement* "}" { noted(log, format!("[{}]", all.join(" "))) };
        Statement: String ->
            | "let" name:Name "=" value:Expr ";" { noted(log, format!("(let {name} {value})")) }
            | "if" test:Expr yes:Block no:("else" Block)? {
                noted(log, format!("(if {test} {yes} {no:?})"))
            };
        Expr: String ->
            | a:Expr "+" b:Expr { noted(log, format!("(+ {a} {b})")) }
            | a:Expr "*" b:Expr { noted(log, format!("(* {a} {b})")) }
            | name:Name "(" all:list(Expr, ",") ")" { noted(log, format!("({name} {all:?})")) }
            | "(" Expr ")"
            | name:Name { noted(log, name.to_owned()) }
            | number:Int { noted(log, number.to_string()) }
            | text:Text { noted(log, text.to_owned()) };
    }
}

/// Every token, a number that is too large, and a character that no rule matches.
const WORDS: [&str; 17] = [
    "let", "if", "else", "=", ";", "{", "}", "(", ")", ",", "+", "*", "x", "7", "'a'", "999", "?",
];

fn expression(rng: &mut Rng, depth: u32) -> String {
    let mut inner = || expression(&mut rng.fork(), depth - 1);
    match depth {
        0 => rng.choice(["x", "y", "7", "'a'"]).unwrap().to_owned(),
        _ => {
            let [a, b] = [inner(), inner()];
            let forms = [
                format!("{a} + {b}"),
                format!("( {a} ) * {b}"),
                format!("f ( {a} , {b} )"),
                a,
            ];
            rng.choice(forms).unwrap()
        }
    }
}

fn statements(rng: &mut Rng, count: usize, depth: usize) -> String {
    let margin = "  ".repeat(depth);
    let mut text = String::new();
    for _ in 0..count {
        let levels = rng.u32(0..3);
        let value = expression(rng, levels);
        if depth == 2 || rng.u8(0..3) > 0 {
            text += &format!("{margin}let v = {value} ;\n");
            continue;
        }
        let yes = statements(rng, 2, depth + 1);
        let no = statements(rng, 1, depth + 1);
        text += &format!("{margin}if {value} {{\n{yes}{margin}}} else {{\n{no}{margin}}}\n");
    }
    text
}

/// Deletes, replaces or inserts one word.
fn damage(rng: &mut Rng, text: &mut String) {
    let spans: Vec<_> = script::Token::lexer(text)
        .spanned()
        .map(|it| it.1)
        .collect();
    let Some(span) = rng.choice(spans) else {
        return;
    };
    let word = rng.choice(WORDS).unwrap();
    match rng.u8(0..3) {
        0 => text.replace_range(span, ""),
        1 => text.replace_range(span, word),
        _ => text.insert_str(span.start, &format!("{word} ")),
    }
}

fn cases(count: u64) -> impl Iterator<Item = Rng> {
    let more = std::env::var("MORE").map_or(1, |it| it.parse().unwrap());
    (0..count * more).map(Rng::with_seed)
}

/// `text` with the repairs of `errors` made in it.
fn repaired(text: &str, errors: &[script::Error<'_>]) -> String {
    let mut repaired = String::new();
    let mut copied = 0;
    for repair in errors.iter().flat_map(|error| error.repairs()) {
        repaired += &text[copied..repair.span().start];
        copied = repair.span().end;
        let word = match (repair.kind(), repair.name()) {
            (RepairKind::Delete, _) => "",
            (_, "Name") => "missing",
            (_, "Int") => "0",
            (_, quoted) => quoted
                .strip_prefix('"')
                .expect("it has no value")
                .trim_end_matches('"'),
        };
        repaired += &format!(" {word} ");
    }
    repaired + &text[copied..]
}

/// Checks the value, the actions that ran and the first error of one way to parse `text`.
fn judge(text: &str, value: Option<String>, errors: &[script::Error<'_>], log: &[String]) {
    let repaired = repaired(text, errors);
    let mut right_log = Vec::new();
    let right = script::parse(&repaired, &mut right_log);
    assert_eq!(value, Some(right.expect(text)), "{text}");
    assert_eq!(log, right_log, "{text}");
    assert!(errors.iter().all(|it| !it.repairs().is_empty()), "{text}");

    let Err(strict) = script::parse(text, &mut Vec::new()) else {
        return assert_eq!(errors, [], "{text}");
    };
    let first = &errors[0];
    if *first.kind() == ErrorKind::ShowsLater {
        return assert!(first.span().start <= strict.span().start, "{text}");
    }
    assert_eq!(first.kind(), strict.kind(), "{text}");
    // A parser that is handed tokens knows nothing of the spaces at the end.
    if *first.kind() != ErrorKind::UnexpectedEnd {
        assert_eq!(first.span(), strict.span(), "{text}");
    }
    assert_eq!(first.found(), strict.found(), "{text}");
    assert_eq!(first.expected(), strict.expected(), "{text}");
}

fn push<'s>(text: &'s str, log: &mut Vec<String>) -> (Option<String>, Vec<script::Error<'s>>) {
    let mut parser = script::parser(log).repairing();
    for (item, span) in script::Token::lexer(text).spanned() {
        match item {
            Ok(token) => parser.push(token, span),
            Err(error) => parser.push_error(error, span),
        }
    }
    parser.finish()
}

#[test]
fn the_value_and_the_actions_are_those_of_the_repaired_text() {
    for mut rng in cases(120) {
        let mut text = statements(&mut rng, 4, 0);
        for _ in 0..rng.u8(0..4) {
            damage(&mut rng, &mut text);
        }
        if rng.u8(0..5) == 0 {
            text.truncate(rng.usize(..=text.len()));
        }
        let mut log = Vec::new();
        let (value, errors) = script::parse_repairing(&text, &mut log);
        judge(&text, value, &errors, &log);
    }
}

#[test]
fn junk_has_a_value_too() {
    for mut rng in cases(4) {
        let words: Vec<_> = (0..200).map(|_| rng.choice(WORDS).unwrap()).collect();
        let text = words.join(" ");
        let mut log = Vec::new();
        let (value, errors) = script::parse_repairing(&text, &mut log);
        judge(&text, value, &errors, &log);

        log.clear();
        let (value, errors) = push(&text, &mut log);
        judge(&text, value, &errors, &log);
    }
}

#[test]
fn the_push_parser_makes_the_repairs_that_the_whole_input_gets() {
    let mut agreements = 0;
    let mut count = 0;
    for mut rng in cases(40) {
        let mut text = statements(&mut rng, 12, 0);
        damage(&mut rng, &mut text);
        let mut log = Vec::new();
        let (value, errors) = push(&text, &mut log);
        judge(&text, value, &errors, &log);

        log.clear();
        let mut parser = script::parser(&mut log).repairing();
        parser.push_all(&mut script::Token::lexer(&text));
        let (value, lexed_errors) = parser.finish();
        judge(&text, value, &lexed_errors, &log);

        let tokens = script::Token::lexer(&text).spanned();
        let (_, whole_errors) = script::parse_tokens_repairing(tokens, &mut log);
        // A wrong brace may show only at the end, which is too far for the push parser.
        if text.matches('{').count() == text.matches('}').count() {
            assert_eq!(errors, whole_errors, "{text}");
            assert_eq!(lexed_errors, whole_errors, "{text}");
            agreements += 1;
        }
        count += 1;
    }
    assert!(agreements * 2 > count);
}

#[test]
fn the_push_parser_holds_at_most_128_tokens_back() {
    let line = "let v = 1 1 ;";
    let text = line.repeat(100);
    let mut log = Vec::new();
    let mut parser = script::parser(&mut log).repairing();
    for (count, (token, span)) in script::Token::lexer(&text).spanned().enumerate() {
        parser.push(token.unwrap(), span);
        let lines_that_are_due = (count + 1).saturating_sub(128) / 6;
        assert!(parser.errors().len() >= lines_that_are_due);
    }
    assert_eq!(parser.finish().1.len(), 100);
}

fn messages(text: &str) -> (Option<String>, Vec<String>) {
    let (value, errors) = script::parse_repairing(text, &mut Vec::new());
    (value, errors.iter().map(ToString::to_string).collect())
}

#[test]
fn an_error_says_what_was_done() {
    let (value, errors) = messages("let a = (1 + 2; let b = 3; else let c = 4;");
    assert_eq!(value.unwrap(), "(let a (+ 1 2)) (let b 3) (let c 4)");
    let right = [
        r#"expected "+", "*" or ")", found ";"; insert ")" at byte 14"#,
        r#"expected "let", "if" or end of input, found "else"; delete "else" at byte 27"#,
    ];
    assert_eq!(errors, right);
}

#[test]
fn a_missing_closer_goes_where_the_indentation_puts_it() {
    let rest = "let c = 3;\n".repeat(30);
    let (value, errors) = messages(&format!("if a {{\n  let b = 2;\n{rest}"));
    assert!(
        value
            .unwrap()
            .starts_with("(if a [(let b 2)] None) (let c 3)")
    );
    assert_eq!(
        errors,
        [r#"something is missing here; insert "}" at byte 19"#]
    );
}
