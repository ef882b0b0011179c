//! Taking texts apart into their groups, beside the regex crate's `captures_read`.

use std::hint::black_box;

use automata::{Record, automaton};
use automata_bench_harness::{Entrant, Race};
use fastrand::Rng;
use regex::Regex;

/// How many inputs a race has.
const INPUT_COUNT: usize = 20_000;

/// A struct whose fields are the texts of all groups.
trait Texts: Record<'static, Source = str> + 'static {
    fn texts(self) -> impl Iterator<Item = Option<&'static str>>;
}

/// Declares the struct `$name`, with a field for each of the named groups.
macro_rules! record {
    ($name:ident, $backend:tt, $pattern:tt, $($group:ident)*) => {
        #[automaton(regex = $pattern, backend = $backend)]
        struct $name<'s> {
            $($group: Option<&'s str>,)*
        }

        impl Texts for $name<'static> {
            fn texts(self) -> impl Iterator<Item = Option<&'static str>> {
                [$(self.$group),*].into_iter()
            }
        }
    };
}

/// Compiles `$pattern` with each back end, and races them on inputs from `$make`.
macro_rules! race {
    ($name:expr, $pattern:tt, [$($group:ident),*], $make:expr) => {{
        record!(Auto, "auto", $pattern, $($group)*);
        record!(Table, "table", $pattern, $($group)*);
        record!(Match, "match", $pattern, $($group)*);
        race::<Auto, Table, Match>($name, $pattern, $make)
    }};
}

fn race<Auto: Texts, Table: Texts, Match: Texts>(
    name: &str,
    pattern: &str,
    make: fn(&mut Rng) -> String,
) -> Race {
    let mut random = Rng::with_seed(3);
    let inputs: Vec<_> = (0..INPUT_COUNT).map(|_| make(&mut random)).collect();
    let inputs: &[String] = inputs.leak();
    let regex = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();

    let auto = parser::<Auto>("auto", inputs, &regex);
    let table = parser::<Table>("table", inputs, &regex);
    let coded = parser::<Match>("match", inputs, &regex);
    let peer = Entrant::new("regex", move || {
        let mut places = regex.capture_locations();
        let mut matches = 0;
        for input in inputs {
            let found = regex.captures_read(&mut places, black_box(input));
            matches += usize::from(found.is_some());
            black_box(&places);
        }
        matches
    });
    Race {
        group: "captures",
        name: name.into(),
        bytes: inputs.iter().map(String::len).sum(),
        entrants: vec![peer, auto, table, coded],
    }
}

fn parser<R: Texts>(name: &'static str, inputs: &'static [String], peer: &Regex) -> Entrant {
    for input in inputs {
        let found = peer.captures(input).expect("every input matches");
        let expected = found.iter().skip(1).map(|it| Some(it?.as_str()));
        let record = R::parse(input).expect("every input matches");
        assert!(record.texts().eq(expected), "{name} and regex differ");
    }
    Entrant::new(name, move || {
        let parses = |input: &&'static String| black_box(R::parse(black_box(input))).is_ok();
        inputs.iter().filter(parses).count()
    })
}

pub(crate) fn word(random: &mut Rng) -> String {
    let length = random.usize(2..10);
    (0..length).map(|_| random.lowercase()).collect()
}

fn greek_word(random: &mut Rng) -> String {
    let length = random.usize(2..10);
    (0..length).map(|_| random.char('α'..='ω')).collect()
}

/// From one to four words.
fn words(random: &mut Rng, separator: &str) -> String {
    let words: Vec<_> = (0..random.usize(1..5)).map(|_| word(random)).collect();
    words.join(separator)
}

fn log_line(random: &mut Rng) -> String {
    let [a, b, c, d] = random.u32(..).to_le_bytes();
    let second = random.u8(..60);
    let path = words(random, "/");
    let status = random.u16(200..600);
    let size = random.u32(..100_000);
    let time = format!("10/Oct/2024:13:55:{second:02} +0000");
    format!(r#"{a}.{b}.{c}.{d} - - [{time}] "GET /{path} HTTP/1.1" {status} {size}"#)
}

pub(crate) fn date(random: &mut Rng) -> String {
    let year = random.u32(1900..2100);
    let month = random.u8(1..=12);
    let day = random.u8(1..=28);
    format!("{year}-{month:02}-{day:02}")
}

fn url(random: &mut Rng) -> String {
    let mut url = format!("https://{}.example", words(random, "."));
    if random.u8(..4) == 0 {
        url += ":8080";
    }
    url += &format!("/{}", words(random, "/"));
    if random.bool() {
        url += &format!("?q={}", words(random, "+"));
    }
    url
}

fn version(random: &mut Rng) -> String {
    let mut version = format!("{}.{}.{}", random.u8(..12), random.u8(..40), random.u8(..));
    if random.u8(..4) == 0 {
        version += &format!("-{}.{}", word(random), random.u8(..9));
    }
    version
}

fn csv_record(random: &mut Rng) -> String {
    let id = random.u32(..1_000_000);
    let name = word(random);
    let remark = words(random, ", ");
    format!(r#"{id},{name},"{remark}",{}"#, date(random))
}

fn file_path(random: &mut Rng) -> String {
    format!("/{}/{}.rs", words(random, "/"), words(random, "."))
}

fn setting(random: &mut Rng) -> String {
    format!("  {} = {} ", word(random), words(random, " "))
}

fn greek_mail(random: &mut Rng) -> String {
    format!("{}@{}.example", greek_word(random), greek_word(random))
}

/// The races of `parse`.
pub(crate) fn races() -> Vec<Race> {
    vec![
        race!(
            "log lines",
            r#"(?x)(?<ip>\S+)\ \S+\ (?<user>\S+)\ \[(?<time>[^\]]+)\]
                \ "(?<method>\w+)\ (?<path>\S+)\ [^"]*"\ (?<status>\d{3})\ (?<size>\d+|-)"#,
            [ip, user, time, method, path, status, size],
            log_line
        ),
        race!(
            "dates",
            r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})",
            [year, month, day],
            date
        ),
        race!(
            "URLs",
            r"(?x)(?<scheme>\w+)://(?<host>[^/:?]+)(?::(?<port>\d+))?
                (?<path>/[^?]*)?(?:\?(?<query>.*))?",
            [scheme, host, port, path, query],
            url
        ),
        race!(
            "version numbers",
            r"(?x)(?<major>0|[1-9]\d*)\.(?<minor>0|[1-9]\d*)\.(?<patch>0|[1-9]\d*)
                (?:-(?<pre>[\w.-]+))?",
            [major, minor, patch, pre],
            version
        ),
        race!(
            "CSV records",
            r#"(?<id>[0-9]+),(?<name>[^,]*),(?<remark>"(?:[^"]|"")*"|[^,"]*),(?<date>[^,]*)"#,
            [id, name, remark, date],
            csv_record
        ),
        race!(
            "mail addresses in Greek",
            r"(?<user>[\w.]+)@(?<host>[\w.]+)",
            [user, host],
            greek_mail
        ),
        race!(
            "file paths, not one-pass",
            r"(?<folder>.*)/(?<stem>[^/]+)\.(?<extension>\w+)",
            [folder, stem, extension],
            file_path
        ),
        race!(
            "settings, not one-pass",
            r"\s*(?<key>.+?)\s*=\s*(?<value>.*?)\s*",
            [key, value],
            setting
        ),
    ]
}
