//! Searching long text, beside the regex crate.

use std::hint::black_box;

use automata::{Recognizer, automaton};
use automata_bench_harness::{Entrant, Race, corpus};
use regex::Regex;

/// Compiles `$pattern` with each back end, and calls the function `$race` with the three types.
macro_rules! race {
    ($race:ident, $name:expr, $pattern:tt, $input:expr) => {{
        #[automaton(regex = $pattern)]
        struct Auto;
        #[automaton(regex = $pattern, backend = "table")]
        struct Table;
        #[automaton(regex = $pattern, backend = "match")]
        struct Match;
        $race::<Auto, Table, Match>($name, $pattern, $input)
    }};
}

/// The race to count the matches of `pattern` in `text`.
fn find<Auto: Recognizer, Table: Recognizer, Match: Recognizer>(
    name: &str,
    pattern: &str,
    text: &'static str,
) -> Race {
    let regex = Regex::new(pattern).unwrap();
    let auto = finder::<Auto>("auto", text, &regex);
    let table = finder::<Table>("table", text, &regex);
    let coded = finder::<Match>("match", text, &regex);
    let peer = Entrant::new("regex", move || regex.find_iter(black_box(text)).count());
    Race {
        group: "search",
        name: name.into(),
        bytes: text.len(),
        entrants: vec![peer, auto, table, coded],
    }
}

fn finder<R: Recognizer>(name: &'static str, text: &'static str, peer: &Regex) -> Entrant {
    let expected = peer.find_iter(text).map(|found| found.range());
    assert!(R::find_iter(text).eq(expected), "{name} and regex differ");
    Entrant::new(name, move || R::find_iter(black_box(text)).count())
}

/// The races of `find_iter`, on Python's source.
pub(crate) fn races() -> Vec<Race> {
    let Some(text) = corpus::source("py") else {
        return Vec::new();
    };
    vec![
        race!(find, "a rare word", "Copyright", text),
        race!(
            find,
            "one of four words",
            "TODO|FIXME|deprecated|obsolete",
            text
        ),
        race!(find, "a word in any case", "(?i)warning", text),
        race!(find, "a suffix", "[A-Za-z]+Error", text),
        race!(find, "mail addresses", r"[\w.+-]+@[\w-]+(\.[\w-]+)+", text),
        race!(find, "IPv4 addresses", r"[0-9]{1,3}(\.[0-9]{1,3}){3}", text),
        race!(find, "URLs", r"https?://[^\s>)]+", text),
        race!(find, "all words", r"\w+", text),
        race!(find, "words between boundaries", r"\b\w+\b", text),
        race!(find, "one word between boundaries", r"\bimport\b", text),
        race!(find, "comment lines", r"(?m)^#.*$", text),
    ]
}
