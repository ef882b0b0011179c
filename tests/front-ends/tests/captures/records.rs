//! Structs whose fields come from groups.

use std::net::Ipv4Addr;
use std::str::FromStr;

use automata::{CaptureError, Span, automaton};

fn place(error: CaptureError) -> (Option<&'static str>, Span) {
    (error.field(), error.span())
}

#[automaton(regex = r#"(?<ip>[0-9.]+) "(?<path>[^"]*)" (?<status>[0-9]{3})(?: (?<note>.+))?"#)]
#[derive(Debug, PartialEq)]
struct Line<'s> {
    ip: &'s str,
    path: String,
    status: u16,
    note: Option<&'s str>,
}

#[test]
fn named_fields_take_their_groups() {
    let mut expected = Line {
        ip: "10.0.0.1",
        path: "/a".into(),
        status: 200,
        note: None,
    };
    assert_eq!(Line::parse(r#"10.0.0.1 "/a" 200"#).as_ref(), Ok(&expected));
    expected.note = Some("très bien");
    assert_eq!(Line::parse(r#"10.0.0.1 "/a" 200 très bien"#), Ok(expected));
    assert!(Line::accepts(r#"1 "" 404"#));
    assert_eq!(Line::find(r#"at 1 "" 404"#), Some(3..11));
}

#[test]
fn a_mismatch_says_where_the_input_stopped_matching() {
    let error = Line::parse(r#"10.0.0.1 "/a" 2é0"#).unwrap_err();
    assert_eq!(error.to_string(), "the input stops matching at byte 15");
    assert_eq!(place(error), (None, 15..17));

    let error = Line::parse(r#"10.0.0.1 "/a" 20"#).unwrap_err();
    assert_eq!(error.to_string(), "the input ends at byte 16 with no match");
    assert_eq!(place(error), (None, 16..16));
}

#[test]
fn parse_iter_goes_on_after_a_field_that_fails() {
    #[automaton(regex = "([0-9]+)x([0-9]+)")]
    #[derive(Debug, PartialEq)]
    struct Size(u8, u8);

    let sizes = Size::parse_iter("4x3, 16x900 and 1x1").map(|size| size.map_err(place));
    let expected = [Ok(Size(4, 3)), Err((Some("1"), 8..11)), Ok(Size(1, 1))];
    assert_eq!(sizes.collect::<Vec<_>>(), expected);
}

#[test]
fn every_kind_of_field_converts() {
    type Text<'a> = &'a str;

    #[automaton(regex = r"(?<type>\w+) (?<raw>\S+) (?<place>\S+) (?<ip>\S+)(?: (?<last>\d+))?")]
    #[derive(Debug, PartialEq)]
    struct Mixed<'a, 'b, T: FromStr> {
        ip: Ipv4Addr,
        r#type: Text<'a>,
        raw: &'b [u8],
        place: Span,
        last: Option<T>,
    }

    let expected = Mixed {
        ip: Ipv4Addr::LOCALHOST,
        r#type: "año",
        raw: b"b",
        place: 7..9,
        last: Some(7_u8),
    };
    assert_eq!(Mixed::parse("año b cc 127.0.0.1 7"), Ok(expected));
    // `\d` takes the digits of all scripts, and `u8` does not.
    let error = Mixed::<u8>::parse("a b c 127.0.0.1 ٣").unwrap_err();
    assert_eq!(place(error), (Some("last"), 16..18));
}

#[test]
fn bytes_are_checked_only_for_fields_of_text() {
    #[automaton(bytes, regex = b"(?<key>[^=]+)=(?<value>.*)")]
    #[derive(Debug, PartialEq)]
    struct Pair<'s> {
        key: &'s str,
        value: &'s [u8],
    }

    let pair = Pair::parse(b"a=\xFF").unwrap();
    assert_eq!((pair.key, pair.value), ("a", &b"\xFF"[..]));
    assert_eq!(Pair::parse("a=b").unwrap().value, b"b");
    let error = Pair::parse(b"\xFF=a").unwrap_err();
    assert_eq!(place(error), (Some("key"), 0..1));
}

#[test]
fn conditions_apply() {
    #[automaton(regex = "(?<key>[a-z]+)=[0-9]+", and = ".{1,5}", except = "if=.*")]
    #[derive(Debug)]
    struct Setting<'s> {
        key: &'s str,
    }

    assert_eq!(Setting::parse("of=12").unwrap().key, "of");
    assert_eq!(Setting::parse("if=12").unwrap_err().span(), 2..3);
    assert_eq!(Setting::parse("of=123").unwrap_err().span(), 5..6);
}

#[test]
fn the_first_pattern_that_matches_fills_the_fields() {
    #[automaton(
        subpattern n = "[0-9]+",
        regex = "(?<month>(?&n))/(?<day>(?&n))",
        regex = "(?<day>(?&n))[./](?<month>(?&n))(?:[.](?<year>(?&n)))?"
    )]
    #[derive(Debug, PartialEq)]
    struct Date {
        day: u8,
        month: u8,
        year: Option<u16>,
    }

    let date = |day, month, year| Ok(Date { day, month, year });
    assert_eq!(Date::parse("1/2"), date(2, 1, None));
    assert_eq!(Date::parse("1.2.2003"), date(1, 2, Some(2003)));
}

#[test]
fn a_field_may_be_conditional() {
    #[automaton(regex = "^(?<a>.)(?<b>.)$")]
    struct Two {
        #[cfg(any())]
        a: char,
        b: char,
    }

    assert_eq!(Two::parse("xé").unwrap().b, 'é');
}
