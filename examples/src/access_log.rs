//! A web server's access log, in the common and the combined format of Apache and nginx.
//!
//! Each line is one token, whose fields come from the named groups of its pattern. So a log of any
//! size can be read from a stream, in constant memory for all but the totals.

use std::collections::BTreeMap;
use std::io::{self, Read};

use automata::automaton;

/// One line of a log.
#[automaton(
    bytes,
    skip = r"\r?\n",
    subpattern word = b"[!-~]+",
    subpattern quoted = br#""(?:[^"\\\r\n]|\\[^\r\n])*""#,
    subpattern who = b"(?<client>(?&word)) (?&word) (?&word)",
    subpattern when = br"\[(?<day>[0-9]{2}/[A-Za-z]{3}/[0-9]{4}):[0-9:]{8} [-+][0-9]{4}\]",
    subpattern request = br#""(?<method>[A-Z]+) (?<path>[^ ?\r\n]+)[^ \r\n]* HTTP/[0-9.]+""#,
    subpattern answer = b"(?<status>[0-9]{3}) (?:(?<size>[0-9]+)|-)",
)]
#[derive(Debug, PartialEq)]
pub enum Line<'s> {
    /// A request and its answer.
    #[regex(b"(?mR)^(?&who) (?&when) (?&request) (?&answer)(?: (?&quoted) (?&quoted))?$")]
    Request {
        /// The client's address or name.
        client: &'s str,
        /// The date, as in `09/Mar/2024`.
        day: &'s str,
        /// The method, as in `GET`.
        method: &'s str,
        /// The path without its query. Clients may send any bytes here.
        path: &'s [u8],
        /// The status code of the answer.
        status: u16,
        /// The bytes in the answer, if it had a body.
        size: Option<u64>,
    },
    /// Any other line.
    #[regex(br"[^\r\n]+")]
    Malformed,
}

/// What a log adds up to.
#[derive(Debug, Default, PartialEq)]
pub struct Totals {
    /// The number of requests with each status code.
    pub by_status: BTreeMap<u16, u64>,
    /// The number of requests for each path.
    pub by_path: BTreeMap<Vec<u8>, u64>,
    /// The bytes in all answers.
    pub bytes_sent: u64,
    /// The number of lines that are not requests.
    pub malformed: u64,
}

impl Totals {
    /// Reads a whole log.
    ///
    /// # Errors
    /// If reading fails, or a line is longer than a stream allows.
    pub fn of(log: impl Read) -> io::Result<Self> {
        let mut totals = Self::default();
        Line::stream(log).for_each_token(|line, _span| match line {
            Ok(Line::Request {
                path, status, size, ..
            }) => totals.add(path, status, size.unwrap_or(0)),
            // A size that does not fit its field is an error.
            Ok(Line::Malformed) | Err(_) => totals.malformed += 1,
        })?;
        Ok(totals)
    }

    fn add(&mut self, path: &[u8], status: u16, size: u64) {
        *self.by_status.entry(status).or_default() += 1;
        self.bytes_sent = self.bytes_sent.saturating_add(size);
        // The path borrows from the stream's buffer, so it is copied when it is first seen.
        if let Some(count) = self.by_path.get_mut(path) {
            *count += 1;
        } else {
            self.by_path.insert(path.to_vec(), 1);
        }
    }
}
