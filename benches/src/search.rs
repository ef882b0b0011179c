//! Searching long text, beside the regex crate.

use std::hint::black_box;

use automata::{Recognizer, automaton};
use automata_bench_harness::{Entrant, Race, corpus};
use fastrand::Rng;
use regex::Regex;

/// The size of each text that is generated.
const SIZE: usize = 4 << 20;

/// The race to count the matches of `$pattern` in `$text`, with the back end `auto`.
macro_rules! race {
    ($name:expr, $pattern:tt, $text:expr) => {{
        #[automaton(regex = $pattern)]
        struct Auto;
        race::<Auto>("search", $name, $pattern, $text)
    }};
}

/// The same with each back end.
macro_rules! race_of_back_ends {
    ($name:expr, $pattern:tt, $text:expr) => {{
        #[automaton(regex = $pattern)]
        struct Auto;
        #[automaton(regex = $pattern, backend = "table")]
        struct Table;
        #[automaton(regex = $pattern, backend = "match")]
        struct Match;
        let mut race = race::<Auto>("search-by-back-end", $name, $pattern, $text);
        race.entrants
            .push(finder::<Table>("table", $pattern, $text));
        race.entrants
            .push(finder::<Match>("match", $pattern, $text));
        race
    }};
}

fn race<Auto: Recognizer>(
    group: &'static str,
    name: &str,
    pattern: &str,
    text: &'static str,
) -> Race {
    let regex = Regex::new(pattern).unwrap();
    let peer = Entrant::new("regex", move || regex.find_iter(black_box(text)).count());
    Race {
        group,
        name: name.into(),
        bytes: text.len(),
        entrants: vec![peer, finder::<Auto>("auto", pattern, text)],
    }
}

fn finder<R: Recognizer>(name: &'static str, pattern: &str, text: &'static str) -> Entrant {
    let peer = Regex::new(pattern).unwrap();
    let expected = peer.find_iter(text).map(|found| found.range());
    assert!(R::find_iter(text).eq(expected), "{name} and regex differ");
    Entrant::new(name, move || R::find_iter(black_box(text)).count())
}

/// The races of `find_iter`.
pub(crate) fn races() -> Vec<Race> {
    let Some(python) = corpus::source("py") else {
        return Vec::new();
    };
    let mut races = literals(python);
    races.extend(classes(python));
    races.extend(in_a_log(lines(log_line)));
    races.extend(in_russian(lines(russian_line)));
    races.extend([
        race_of_back_ends!("a rare word", "Copyright", python),
        race_of_back_ends!("IPv4 addresses", r"[0-9]{1,3}(\.[0-9]{1,3}){3}", python),
        race_of_back_ends!("all words", r"\w+", python),
    ]);
    races
}

fn literals(text: &'static str) -> Vec<Race> {
    vec![
        race!("a rare word", "Copyright", text),
        race!("a common word", "self", text),
        race!("one word between boundaries", r"\bimport\b", text),
        race!("a word in any case", "(?i)warning", text),
        race!("one of four words", "TODO|FIXME|deprecated|obsolete", text),
        race!(
            "one of 100 words",
            "absolute|accept|address|algorithm|allocate|argument|attribute|available|boundary|\
             buffer|callback|channel|character|checksum|client|column|comment|compile|compress|\
             condition|connect|constant|context|convert|counter|current|database|decimal|\
             default|delimiter|descriptor|digest|directory|document|element|encoding|entry|\
             environment|execute|expression|extension|failure|filter|format|fraction|frame|\
             generator|global|handler|header|height|identifier|index|inherit|integer|interval|\
             iterator|keyword|length|library|limit|locale|manager|mapping|maximum|member|memory|\
             message|method|minimum|module|namespace|network|number|object|offset|operator|\
             option|package|parameter|parent|pattern|pointer|position|prefix|process|protocol|\
             queue|reference|register|request|resource|response|server|signal|socket|stream|\
             thread|timeout|version",
            text
        ),
    ]
}

fn classes(text: &'static str) -> Vec<Race> {
    vec![
        race!("a suffix", "[A-Za-z]+Error", text),
        race!("mail addresses", r"[\w.+-]+@[\w-]+(\.[\w-]+)+", text),
        race!("IPv4 addresses", r"[0-9]{1,3}(\.[0-9]{1,3}){3}", text),
        race!("URLs", r"https?://[^\s>)]+", text),
        race!("all words", r"\w+", text),
        race!("words between boundaries", r"\b\w+\b", text),
        race!("comment lines", r"(?m)^#.*$", text),
        race!("8 to 13 letters", "[a-z]{8,13}", text),
    ]
}

fn in_a_log(text: &'static str) -> Vec<Race> {
    vec![
        race!("log: dates", r"\d{4}-\d{2}-\d{2}", text),
        race!("log: quoted strings", r#""[^"]*""#, text),
        race!("log: 32 hex digits, no match", "[0-9a-f]{32}", text),
        race!(
            "log: lines of 110 characters or more",
            "(?m)^.{110,}$",
            text
        ),
    ]
}

fn in_russian(text: &'static str) -> Vec<Race> {
    vec![
        race!("Russian: a word", "ошибка", text),
        race!(
            "Russian: two words in any case",
            "(?i)ошибка|значение",
            text
        ),
        race!("Russian: a suffix", "[а-я]+ние", text),
        race!("Russian: capitalized words", r"\p{Lu}\p{Ll}+", text),
    ]
}

/// A text of random lines.
fn lines(line: fn(&mut Rng) -> String) -> &'static str {
    let mut random = Rng::with_seed(3);
    let mut text = String::new();
    while text.len() < SIZE {
        text += &line(&mut random);
        text.push('\n');
    }
    text.leak()
}

fn log_line(random: &mut Rng) -> String {
    let date = format!("2024-{:02}-{:02}", random.u8(1..=12), random.u8(1..=28));
    let time = format!("{:02}:{:02}", random.u8(..24), random.u8(..60));
    let address = format!("10.{}.{}.7", random.u8(..), random.u8(..));
    let path = random
        .choice(["/", "/api/users", "/static/images/logo.png"])
        .unwrap();
    let size = random.u16(..);
    let id = random.u64(..);
    format!(r#"{date} {time} {address} "GET {path} HTTP/1.1" 200 {size} request={id:016x}"#)
}

/// Russian words in random order. As in real text, the first of the list are far the commonest.
fn russian_line(random: &mut Rng) -> String {
    const WORDS: &str = "и в не на что с по как это для из он но от так все при или если уже \
        Мы когда только было время может после очень Они будет человек работа должен через дело \
        жизнь день вопрос Россия сторона страна место случай город система конец отношение часть \
        женщина решение голова история власть закон Москва проблема возможность результат книга \
        значение развитие состояние машина дорога письмо большой новый хороший последний ошибка";
    let words: Vec<_> = WORDS.split(' ').collect();
    let mut line = Vec::new();
    for _ in 0..random.usize(4..14) {
        let rarest = random.usize(..words.len());
        line.push(words[random.usize(..=rarest)]);
    }
    line.join(" ") + "."
}
