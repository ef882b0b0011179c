//! Matching whole inputs beside the regex crate and regex-automata's dense DFA.

use std::hint::black_box;

use automata::{Recognizer, automaton};
use automata_bench_harness::{Entrant, Race, corpus};
use fastrand::Rng;
use regex::Regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

/// How many inputs a race of short inputs has.
const FIELD_COUNT: usize = 50_000;
/// How many items are joined to make one long input.
const ITEM_COUNT: usize = 200_000;

/// Compiles `$pattern` with each back end, and races them on `$input`.
macro_rules! race {
    ($name:expr, $pattern:tt, $input:expr) => {{
        #[automaton(regex = $pattern)]
        struct Auto;
        #[automaton(regex = $pattern, backend = "table")]
        struct Table;
        #[automaton(regex = $pattern, backend = "match")]
        struct Match;
        accept::<Auto, Table, Match>($name, $pattern, $input)
    }};
}

/// The race to count the `inputs` that match `pattern` as a whole.
fn accept<Auto: Recognizer, Table: Recognizer, Match: Recognizer>(
    name: &str,
    pattern: &str,
    inputs: Vec<String>,
) -> Race {
    let inputs: &[String] = inputs.leak();
    let regex = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let any_matches = inputs.iter().any(|input| regex.is_match(input));
    assert!(any_matches, "{name}: a race of rejections would end early");

    let auto = acceptor::<Auto>("auto", inputs, &regex);
    let table = acceptor::<Table>("table", inputs, &regex);
    let coded = acceptor::<Match>("match", inputs, &regex);
    let [dfa_search, dfa_loop] = dense_dfa(pattern, inputs, &regex);
    let regex = Entrant::peer("regex", move || {
        count(inputs, |input| regex.is_match(input))
    });
    Race {
        group: "accept",
        name: name.into(),
        bytes: inputs.iter().map(String::len).sum(),
        entrants: vec![regex, dfa_search, dfa_loop, auto, table, coded],
    }
}

fn acceptor<R: Recognizer>(name: &'static str, inputs: &'static [String], peer: &Regex) -> Entrant {
    let accepts = |input: &str| R::accepts(input);
    check(name, inputs, accepts, peer);
    Entrant::new(name, move || count(inputs, accepts))
}

/// The minimal anchored DFA, run by its own search and by a plain loop. Which of them is faster
/// depends on the input.
fn dense_dfa(pattern: &str, inputs: &'static [String], regex: &Regex) -> [Entrant; 2] {
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .minimize(true);
    let dfa = dense::Builder::new()
        .configure(config)
        .build(&format!(r"(?:{pattern})\z"))
        .unwrap();
    let dfa = &*Box::leak(Box::new(dfa));

    let by_search = move |input: &str| {
        let input = Input::new(input).anchored(Anchored::Yes).earliest(true);
        dfa.try_search_fwd(&input).unwrap().is_some()
    };
    let at_start = Input::new("").anchored(Anchored::Yes);
    let start = dfa.start_state_forward(&at_start).unwrap();
    let by_loop = move |input: &str| {
        let step = |state, byte| dfa.next_state(state, byte);
        let state = input.bytes().fold(start, step);
        dfa.is_match_state(dfa.next_eoi_state(state))
    };
    check("the DFA's search", inputs, by_search, regex);
    check("the DFA's loop", inputs, by_loop, regex);
    [
        Entrant::peer("DFA search", move || count(inputs, by_search)),
        Entrant::peer("DFA loop", move || count(inputs, by_loop)),
    ]
}

fn check(name: &str, inputs: &[String], accepts: impl Fn(&str) -> bool, regex: &Regex) {
    let agrees = |input: &String| accepts(input) == regex.is_match(input);
    assert!(inputs.iter().all(agrees), "{name} and regex differ");
}

fn count(inputs: &[String], accepts: impl Fn(&str) -> bool) -> usize {
    let is_accepted = |input: &&String| accepts(black_box(input.as_str()));
    inputs.iter().filter(is_accepted).count()
}

/// Many short inputs, of which one in eight has a wrong character.
fn fields(make: fn(&mut Rng) -> String) -> Vec<String> {
    let mut random = Rng::with_seed(1);
    let mut fields = Vec::with_capacity(FIELD_COUNT);
    for _ in 0..FIELD_COUNT {
        let mut field = make(&mut random);
        if random.u8(..8) == 0 {
            field.insert(random.usize(..field.len()), '!');
        }
        fields.push(field);
    }
    fields
}

/// One long input, which is many items with a separator between them.
fn long(separator: &str, make: fn(&mut Rng) -> String) -> Vec<String> {
    let mut random = Rng::with_seed(2);
    let items: Vec<_> = (0..ITEM_COUNT).map(|_| make(&mut random)).collect();
    vec![items.join(separator)]
}

fn word(random: &mut Rng) -> String {
    let length = random.usize(2..10);
    (0..length).map(|_| random.lowercase()).collect()
}

fn russian_word(random: &mut Rng) -> String {
    let length = random.usize(2..10);
    (0..length).map(|_| random.char('а'..='я')).collect()
}

fn number(random: &mut Rng) -> String {
    format!("{:e}", (random.f32() - 0.5) * 1e6)
}

fn address(random: &mut Rng) -> String {
    let octets: Vec<_> = (0..4).map(|_| random.u8(..).to_string()).collect();
    octets.join(".")
}

fn date(random: &mut Rng) -> String {
    let year = random.u32(1900..2100);
    let month = random.u8(1..=12);
    let day = random.u8(1..=28);
    format!("{year}-{month:02}-{day:02}")
}

fn mail(random: &mut Rng) -> String {
    format!("{}.{}@{}.org", word(random), word(random), word(random))
}

fn uuid(random: &mut Rng) -> String {
    format!(
        "{:08x}-{:04x}-{:04x}-{:04x}-{:012x}",
        random.u32(..),
        random.u16(..),
        random.u16(..),
        random.u16(..),
        random.u64(..1 << 48)
    )
}

/// The races of `accepts`.
pub(crate) fn whole_input() -> Vec<Race> {
    let mut races = vec![
        race!(
            "short: IPv4 addresses",
            r"[0-9]{1,3}(\.[0-9]{1,3}){3}",
            fields(address)
        ),
        race!("short: dates", r"\d{4}-\d{2}-\d{2}", fields(date)),
        race!(
            "short: mail addresses",
            r"[\w.+-]+@[\w-]+(\.[\w-]+)+",
            fields(mail)
        ),
        race!(
            "short: numbers",
            r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?",
            fields(number)
        ),
        race!(
            "short: UUIDs",
            "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
            fields(uuid)
        ),
        race!("long: words", r"\w+( \w+)*", long(" ", word)),
        race!(
            "long: words in Russian",
            r"\w+( \w+)*",
            long(" ", russian_word)
        ),
        race!(
            "long: numbers",
            r"(-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?(,|$))+",
            long(",", number)
        ),
        race!(
            "long: IPv4 addresses",
            r"([0-9]{1,3}(\.[0-9]{1,3}){3}\n?)+",
            long("\n", address)
        ),
    ];
    if let Some(json) = corpus::source("json") {
        races.push(race!(
            "long: closed strings",
            r#"([^"]|"([^"\\]|\\.)*")*"#,
            vec![json.to_owned()]
        ));
    }
    races
}
