//! Matching whole inputs, and searching long text, beside the regex crate.

use std::hint::black_box;

use automata::{Recognizer, automaton};
use fastrand::Rng;
use regex::Regex;

use crate::{Entrant, Race, corpus};

/// The race for one pattern, which `$race` sets up for each back end.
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

fn accept<A: Recognizer, T: Recognizer, M: Recognizer>(
    name: &str,
    pattern: &str,
    inputs: Vec<String>,
) -> Race {
    fn ours<R: Recognizer>(
        name: &'static str,
        inputs: &'static [String],
        regex: &Regex,
    ) -> Entrant {
        assert!(
            inputs
                .iter()
                .all(|input| R::accepts(input) == regex.is_match(input)),
            "{name} and regex differ"
        );
        (
            name,
            Box::new(move || {
                inputs
                    .iter()
                    .filter(|input| R::accepts(black_box(input.as_str())))
                    .count()
            }),
        )
    }
    let (inputs, regex): (&[String], _) = (
        inputs.leak(),
        Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap(),
    );
    assert!(
        inputs.iter().any(|input| regex.is_match(input)),
        "{name}: a race of rejections would end early"
    );
    let mut entrants = vec![
        ours::<A>("auto", inputs, &regex),
        ours::<T>("table", inputs, &regex),
        ours::<M>("match", inputs, &regex),
    ];
    let peer = move || {
        inputs
            .iter()
            .filter(|input| regex.is_match(black_box(input)))
            .count()
    };
    entrants.insert(0, ("regex", Box::new(peer)));
    Race {
        group: "accept",
        name: name.into(),
        bytes: inputs.iter().map(String::len).sum(),
        entrants,
    }
}

/// Many short fields, of which one in eight has a wrong character.
fn fields(mut make: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut random = Rng::with_seed(1);
    let field = |_| {
        let mut field = make(&mut random);
        if random.u8(..8) == 0 {
            field.insert(random.usize(..field.len()), '!');
        }
        field
    };
    (0..50_000).map(field).collect()
}

fn word(random: &mut Rng) -> String {
    (0..random.usize(2..10))
        .map(|_| random.lowercase())
        .collect()
}

fn long(separator: &str, mut make: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut random = Rng::with_seed(2);
    vec![
        (0..200_000)
            .map(|_| make(&mut random))
            .collect::<Vec<_>>()
            .join(separator),
    ]
}

pub(crate) fn whole_input() -> Vec<Race> {
    let address = |r: &mut Rng| format!("{}.{}.{}.{}", r.u8(..), r.u8(..), r.u8(..), r.u8(..));
    let date = |r: &mut Rng| {
        format!(
            "{}-{:02}-{:02}",
            r.u32(1900..2100),
            r.u8(1..=12),
            r.u8(1..=28)
        )
    };
    let mail = |r: &mut Rng| format!("{}.{}@{}.org", word(r), word(r), word(r));
    let uuid = |r: &mut Rng| {
        format!(
            "{:08x}-{:04x}-{:04x}-{:04x}-{:012x}",
            r.u32(..),
            r.u16(..),
            r.u16(..),
            r.u16(..),
            r.u64(..1 << 48)
        )
    };
    let number = |r: &mut Rng| format!("{:e}", (r.f32() - 0.5) * 1e6);
    let mut races = vec![
        race!(
            accept,
            "short: IPv4 addresses",
            r"[0-9]{1,3}(\.[0-9]{1,3}){3}",
            fields(address)
        ),
        race!(accept, "short: dates", r"\d{4}-\d{2}-\d{2}", fields(date)),
        race!(
            accept,
            "short: mail addresses",
            r"[\w.+-]+@[\w-]+(\.[\w-]+)+",
            fields(mail)
        ),
        race!(
            accept,
            "short: UUIDs",
            "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
            fields(uuid)
        ),
        race!(accept, "long: words", r"\w+( \w+)*", long(" ", word)),
        race!(
            accept,
            "long: numbers",
            r"(-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?(,|$))+",
            long(",", number)
        ),
        race!(
            accept,
            "long: IPv4 addresses",
            r"([0-9]{1,3}(\.[0-9]{1,3}){3}\n?)+",
            long("\n", address)
        ),
    ];
    if let Some(json) = corpus::source("json") {
        races.push(race!(
            accept,
            "long: closed strings",
            r#"([^"]|"([^"\\]|\\.)*")*"#,
            vec![json.to_owned()]
        ));
    }
    races
}

fn find<A: Recognizer, T: Recognizer, M: Recognizer>(
    name: &str,
    pattern: &str,
    text: &'static str,
) -> Race {
    fn ours<R: Recognizer>(name: &'static str, text: &'static str, regex: &Regex) -> Entrant {
        assert!(
            R::find_iter(text).eq(regex.find_iter(text).map(|found| found.range())),
            "{name} and regex differ"
        );
        (
            name,
            Box::new(move || R::find_iter(black_box(text)).count()),
        )
    }
    let regex = Regex::new(pattern).unwrap();
    let mut entrants = vec![
        ours::<A>("auto", text, &regex),
        ours::<T>("table", text, &regex),
        ours::<M>("match", text, &regex),
    ];
    entrants.insert(
        0,
        (
            "regex",
            Box::new(move || regex.find_iter(black_box(text)).count()),
        ),
    );
    Race {
        group: "search",
        name: name.into(),
        bytes: text.len(),
        entrants,
    }
}

pub(crate) fn search() -> Vec<Race> {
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
    ]
}
