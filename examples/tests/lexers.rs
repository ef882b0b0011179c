//! Each example lexer on the corners of its language.

use std::fmt::Debug;

use automata::{Lex, Lexer};
use automata_examples::{c, json, python, rust, sql};

/// Each token as `Variant:text`, and each error as `!Error:text`, with `|` between them.
fn show<'s, T: Lex<'s, Source = str, Error: Debug> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut shown = Vec::new();
    while let Some(token) = lexer.next() {
        let with_value = match token {
            Ok(token) => format!("{token:?}"),
            Err(error) => format!("!{error:?}"),
        };
        let name = with_value.split('(').next().unwrap();
        shown.push(format!("{name}:{}", lexer.slice()));
    }
    shown.join("|")
}

#[test]
fn rust() {
    let lex = |text| show(rust::Token::lexer(text));
    assert_eq!(
        lex("1. 1..2 1.max 1e3f32"),
        "Float:1.|Integer:1|DotDot:..|Integer:2|Integer:1|Dot:.|Name:max|Float:1e3f32"
    );
    assert_eq!(
        lex("'a 'a' r#fn fn größe"),
        "Lifetime:'a|Character:'a'|Name:r#fn|Fn:fn|Name:größe"
    );
    assert_eq!(
        lex(r###"br##"a"#b"## /* /* */ */ _"###),
        r###"Text:br##"a"#b"##|Underscore:_"###
    );
    assert_eq!(
        lex("/**/ /***/ /** a /* b */ */ //// c\n/// d"),
        "DocComment:/** a /* b */ */|DocComment:/// d"
    );
    assert_eq!(lex("a /* /* */"), "Name:a|!Unclosed:/* /* */");
}

#[test]
fn c() {
    let lex = |text| show(c::Token::lexer(text));
    assert_eq!(
        lex("a \n # if x ## y"),
        "Name:a|Directive: # if|Name:x|HashHash:##|Name:y"
    );
    assert_eq!(
        lex("a+++b /* * */ 0x1p-3f .5 L'\\''"),
        "Name:a|PlusPlus:++|Plus:+|Name:b|Real:0x1p-3f|Real:.5|Character:L'\\''"
    );
}

#[test]
fn json() {
    use json::Token::{CloseBracket, Comma, Null, Number, OpenBracket, Text};

    let tokens: Result<Vec<_>, _> = json::Token::lexer(r#"[-1.5e2, "é\n", null]"#).collect();
    assert_eq!(
        tokens.unwrap(),
        [
            OpenBracket,
            Number("-1.5e2"),
            Comma,
            Text(r#""é\n""#),
            Comma,
            Null,
            CloseBracket
        ]
    );
    assert_eq!(
        show(json::Token::lexer("01 +")),
        "Number:0|Number:1|!Unrecognized:+"
    );
}

#[test]
fn sql() {
    let lex = |text| show(sql::Token::lexer(text));
    assert_eq!(
        lex("SeLeCt $1, $$a$b$$, $f$ $$ $g$ $f$"),
        "Select:SeLeCt|Parameter:$1|Comma:,|Text:$$a$b$$|Comma:,|Text:$f$ $$ $g$ $f$"
    );
    assert_eq!(
        lex("'it''s' /* /* */ */ selects"),
        "Text:'it''s'|Name:selects"
    );
}

#[test]
fn python_layout() {
    let expected = concat!(
        "If:if|Name:a|Colon::|Newline:\n|",
        "Indent:  |Name:b|OpenParen:(|Blank:\n|",
        "CloseParen:)|Newline:\n|",
        "Comment:# c|Blank:\n|",
        "Dedent:|Name:d|Newline:",
    );
    let source = "if a:\n  b(\n)\n # c\nd";
    assert_eq!(show(python::Token::lexer(source)), expected);
}

#[test]
fn python_f_string() {
    let expected = concat!(
        r#"FormatStart:f"|FormatText:a{|"#,
        r#"OpenBrace:{|Name:x|OpenBracket:[|Text:"k"|CloseBracket:]|Colon::|"#,
        r#"FormatText:=|OpenBrace:{|Name:w|CloseBrace:}|CloseBrace:}|"#,
        r#"FormatEnd:"|Newline:"#,
    );
    let source = r#"f"a{{{x["k"]:={w}}""#;
    assert_eq!(show(python::Token::lexer(source)), expected);
}
