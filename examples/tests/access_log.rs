//! The example that reads a web server's log.

use automata_examples::access_log::{Line, Totals};

const COMMON: &str = r#"192.0.2.1 - - [09/Mar/2024:10:00:01 +0100] "GET /a?q=1 HTTP/1.1" 200 512"#;
const COMBINED: &str =
    r#"2001:db8::1 - - [09/Mar/2024:10:00:02 +0100] "HEAD /a HTTP/2.0" 304 - "-" "a \"b\"""#;

#[test]
fn a_line_becomes_a_record() {
    let request = Line::Request {
        client: "192.0.2.1",
        day: "09/Mar/2024",
        method: "GET",
        path: b"/a",
        status: 200,
        size: Some(512),
    };
    assert_eq!(Line::lexer(COMMON.as_bytes()).next(), Some(Ok(request)));
}

#[test]
fn a_stream_is_added_up() {
    // This is far more than the stream's buffer holds at once.
    let log = format!("{COMMON}\n{COMBINED}\r\n{COMMON} and more\n\n").repeat(2000);
    let expected = Totals {
        by_status: [(200, 2000), (304, 2000)].into(),
        by_path: [(b"/a".to_vec(), 4000)].into(),
        bytes_sent: 512 * 2000,
        malformed: 2000,
    };
    assert_eq!(Totals::of(log.as_bytes()).unwrap(), expected);
}
