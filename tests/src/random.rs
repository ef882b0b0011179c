//! Seeded random rule sets, languages and inputs, over an alphabet small enough for things to collide.

use std::fmt::Write;

use fastrand::Rng;

/// How many rule sets are compiled.
pub const RULE_SETS: u64 = 72;
/// How many languages are compiled.
pub const LANGUAGES: u64 = 60;

const ATOMS: [&str; 14] = [
    "a", "a", "b", "k", "s", "-", "é", " ", r"\n", "[ab]", "[a-s]", "[^a]", r"[^-\n]", "[aé€]",
];
const REPEATS: [&str; 7] = ["*", "*", "+", "+", "?", "{2}", "{1,3}"];
const WORDS: [&str; 12] = [
    "a",
    "ab",
    "ask",
    "sk",
    "bab",
    "kk",
    "abababab",
    "ababababa",
    "-",
    "--",
    "a-",
    "é",
];
const PUNCTUATION: [&str; 8] = ["(", ")", "#", "<", ">", "<<", "<-", "()"];
const NAMES: [&str; 5] = [
    "[a-z]+",
    "[a-zA-Z][a-zA-Z-]*",
    "[^ \n(#<]+",
    "[a-zé\u{17F}]+",
    "[a-s]{1,3}",
];
const PIECES: [&str; 24] = [
    "a", "a", "b", "k", "s", "-", "é", "€", " ", " ", "\n", "A", "K", "\u{212A}", "\u{17F}", "(",
    ")", "#", "<", ">", "\0", "ask", "abab", "𝄞",
];

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn pattern(random: &mut Rng, depth: u32) -> String {
    match if depth == 0 { 0 } else { random.u8(..8) } {
        0 => pick(random, &ATOMS).into(),
        1..=3 => pattern(random, depth - 1) + &pattern(random, depth - 1),
        4 | 5 => format!(
            "(?:{}|{})",
            pattern(random, depth - 1),
            pattern(random, depth - 1)
        ),
        _ => format!(
            "(?:{}){}",
            pattern(random, depth - 1),
            pick(random, &REPEATS)
        ),
    }
}

/// A pattern that matches some text that is not empty.
fn solid_pattern(random: &mut Rng) -> String {
    pick(random, &ATOMS).to_owned() + &pattern(random, 3)
}

/// Text with long runs in it, so that scans go far before they fail.
pub fn input(random: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..14) {
        let unit: String = (0..random.usize(1..4))
            .map(|_| pick(random, &PIECES))
            .collect();
        text += &unit.repeat(if random.u8(..10) == 0 {
            random.usize(10..50)
        } else {
            1
        });
    }
    text
}

/// How a rule matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Matcher {
    /// A fixed text, and the option for its case.
    Token(&'static str, &'static str),
    /// A pattern.
    Regex(String),
    /// An opening and a closing text.
    Nested(&'static str, &'static str),
    /// A pattern with one group, and a closing text with `$1` in it.
    Fenced(&'static str, &'static str),
}

/// One rule. Its variant is numbered as it is.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are the options of the same names")]
pub struct Rule {
    pub matcher: Matcher,
    pub skips: bool,
    pub priority: i32,
    /// Whether it is in the mode `Inner`, and not in `Main`.
    pub inner: bool,
    pub push: bool,
    pub pop: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub at_line_start: bool,
}

/// Rules that cannot tie: only tokens and one pattern for names share a priority.
#[derive(Debug)]
pub struct RuleSet(pub Vec<Rule>);

impl RuleSet {
    /// Even seeds have plain rules alone; odd ones have modes, look-ahead and so on.
    pub fn new(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let plain = |matcher, priority| Rule {
            matcher,
            skips: false,
            priority,
            inner: false,
            push: false,
            pop: false,
            followed_by: None,
            not_followed_by: None,
            at_line_start: false,
        };
        let mut rules = vec![plain(Matcher::Regex(pick(random, &NAMES).into()), 0)];
        let cases = pick(
            random,
            &[&[""][..], &["", "ignore_case", "ignore_ascii_case"]],
        );
        for text in WORDS.into_iter().chain(PUNCTUATION) {
            if random.bool() {
                rules.push(plain(Matcher::Token(text, pick(random, cases)), 0));
            }
        }
        let mut priorities: Vec<i32> = (-5..6).filter(|&priority| priority != 0).collect();
        random.shuffle(&mut priorities);
        let blank = Matcher::Regex(pick(random, &[" ", "[ \n]+", " +", r"[ é]+", " -?"]).into());
        rules.push(Rule {
            skips: true,
            ..plain(blank, priorities[0])
        });
        for &priority in &priorities[1..random.usize(2..7)] {
            let mut rule = Rule {
                skips: random.u8(..5) == 0,
                ..plain(Matcher::Regex(solid_pattern(random)), priority)
            };
            if seed % 2 == 1 {
                match random.u8(..8) {
                    0 => {
                        rule.matcher = pick(
                            random,
                            &[("(", ")"), ("<-", "->"), ("a", "ab")]
                                .map(|(a, b)| move || Matcher::Nested(a, b)),
                        )()
                    }
                    1 => {
                        rule.matcher = pick(
                            random,
                            &[("<(a*)-", "-$1"), ("(#+)", "$1"), ("k([ab]*)s", "$1#$1")]
                                .map(|(a, b)| move || Matcher::Fenced(a, b)),
                        )()
                    }
                    2 | 3 => {
                        rule.followed_by =
                            Some(solid_pattern(random) + pick(random, &["", "", "|$", ".*k"]))
                    }
                    4 | 5 => {
                        rule.not_followed_by =
                            Some(solid_pattern(random) + pick(random, &["", "|$", "[^#]*#"]))
                    }
                    _ => rule.at_line_start = true,
                }
            }
            rules.push(rule);
        }
        if seed % 4 == 3 {
            rules.push(Rule {
                push: true,
                ..plain(Matcher::Token(">", ""), 7)
            });
            rules.push(Rule {
                pop: true,
                ..plain(Matcher::Token("€", ""), 7)
            });
            rules.push(Rule {
                inner: true,
                pop: true,
                ..plain(Matcher::Token("-", ""), 7)
            });
            rules.push(Rule {
                inner: true,
                push: true,
                skips: true,
                ..plain(Matcher::Token("(", ""), 7)
            });
            rules.push(Rule {
                inner: true,
                ..plain(Matcher::Regex(solid_pattern(random)), 0)
            });
        }
        Self(rules)
    }

    /// The enum `Token`, with a variant for each rule.
    pub fn source(&self, backend: &str) -> String {
        let (mut options, mut variants) = (format!("backend = {backend:?}"), String::new());
        for (index, rule) in self.0.iter().enumerate() {
            let (kind, texts) = match &rule.matcher {
                Matcher::Token(text, case) => ("token", format!("{text:?}, {case}")),
                Matcher::Regex(pattern) => ("regex", format!("{pattern:?},")),
                Matcher::Nested(open, close) => ("nested", format!("{open:?}, {close:?},")),
                Matcher::Fenced(open, close) => ("fenced", format!("{open:?}, close = {close:?},")),
            };
            let flags = [
                (rule.inner, "mode = Inner"),
                (rule.push, "push = Inner"),
                (rule.pop, "pop"),
                (rule.at_line_start, "at_line_start"),
            ];
            let mut arguments = vec![
                texts.trim_end_matches([',', ' ']).to_owned(),
                format!("priority = {}", rule.priority),
            ];
            arguments.extend(
                flags
                    .into_iter()
                    .filter(|(set, _)| *set)
                    .map(|(_, flag)| flag.into()),
            );
            arguments.extend(
                rule.followed_by
                    .iter()
                    .map(|pattern| format!("followed_by = {pattern:?}")),
            );
            arguments.extend(
                rule.not_followed_by
                    .iter()
                    .map(|pattern| format!("not_followed_by = {pattern:?}")),
            );
            let attribute = format!("{kind}({})", arguments.join(", "));
            if rule.skips {
                write!(options, ", skip({attribute})").unwrap();
            } else {
                write!(variants, "#[{attribute}] ").unwrap();
            }
            writeln!(variants, "V{index},").unwrap();
        }
        format!("#[automaton({options})]\n#[allow(dead_code)]\nenum Token {{\n{variants}}}")
    }
}

/// A recognizer's patterns.
#[derive(Debug)]
#[allow(missing_docs, reason = "the fields are the options of the same names")]
pub struct Language {
    pub regex: String,
    pub and: Option<String>,
    pub except: Option<String>,
}

impl Language {
    /// Most are loops, so that long inputs keep them alive, in sizes that suit every kernel.
    pub fn new(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let (first, second) = (pattern(random, 3), pattern(random, 2));
        let regex = match seed % 6 {
            0 => format!("{first}{second}"),
            1 => format!("(?:{first}|[^é])*{second}"),
            2 => format!("(?:(?s:.){{{}}})*{second}", random.u8(2..24)),
            3 => format!(
                "{}{first}{}",
                pick(random, &["^", "(?:^|-)", ""]),
                pick(random, &["$", "(?:$|a)", ""])
            ),
            4 => format!(
                "[^#]*{}{second}",
                pick(
                    random,
                    &["ask", "#", "é-", "abab", "(?i:ask)", "(?:sk|b-|<>)"]
                )
            ),
            _ => format!("{second}{}{first}", pick(random, &["ask", "#", "é", "-a"])),
        };
        let and = (random.u8(..6) == 0).then(|| format!("(?s:.)*{}(?s:.)*", pattern(random, 1)));
        Self {
            regex,
            and,
            except: (random.u8(..5) == 0).then(|| pattern(random, 2) + pick(random, &["", "$"])),
        }
    }

    /// The struct `R`.
    pub fn source(&self, backend: &str) -> String {
        let more = [("and", &self.and), ("except", &self.except)];
        let more: String = more
            .iter()
            .filter_map(|(key, pattern)| Some(format!(", {key} = {:?}", pattern.as_ref()?)))
            .collect();
        format!(
            "#[automaton(backend = {backend:?}, regex = {:?}{more})] struct R;",
            self.regex
        )
    }
}
