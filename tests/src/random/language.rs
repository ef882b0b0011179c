//! Random languages for recognizers.

use fastrand::Rng;

use super::pattern::{pattern, pick};

/// A recognizer's patterns.
#[derive(Debug)]
#[allow(missing_docs, reason = "the fields are the options of the same names")]
pub struct Language {
    pub regex: String,
    pub and: Option<String>,
    pub except: Option<String>,
}

impl Language {
    /// The language of this seed.
    pub fn new(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let mut language = Self {
            regex: main_pattern(random, seed),
            and: None,
            except: None,
        };
        if random.u8(..6) == 0 {
            language.and = Some(format!("(?s:.)*{}(?s:.)*", pattern(random, 1)));
        }
        if random.u8(..5) == 0 {
            language.except = Some(pattern(random, 2) + pick(random, &["", "$"]));
        }
        language
    }

    /// The struct `R`, which recognizes it.
    pub fn source(&self, backend: &str) -> String {
        let mut options = format!("backend = {backend:?}, regex = {:?}", self.regex);
        if let Some(pattern) = &self.and {
            options += &format!(", and = {pattern:?}");
        }
        if let Some(pattern) = &self.except {
            options += &format!(", except = {pattern:?}");
        }
        format!("#[automaton({options})] struct R;")
    }
}

/// Most of these are loops, which long inputs keep alive, in sizes that suit every kernel. The last
/// two kinds hold fixed texts for a search to look for.
fn main_pattern(random: &mut Rng, seed: u64) -> String {
    let first = pattern(random, 3);
    let second = pattern(random, 2);
    match seed % 6 {
        0 => format!("{first}{second}"),
        1 => format!("(?:{first}|[^é])*{second}"),
        2 => format!("(?:(?s:.){{{}}})*{second}", random.u8(2..24)),
        3 => {
            let before = pick(random, &["^", "(?:^|-)", ""]);
            let after = pick(random, &["$", "(?:$|a)", ""]);
            format!("{before}{first}{after}")
        }
        4 => {
            let texts = ["ask", "#", "é-", "abab", "(?i:ask)", "(?:sk|b-|<>)"];
            format!("[^#]*{}{second}", pick(random, &texts))
        }
        _ => {
            let text = pick(random, &["ask", "#", "é", "-a"]);
            format!("{second}{text}{first}")
        }
    }
}
