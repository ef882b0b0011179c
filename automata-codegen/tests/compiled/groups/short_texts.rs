//! Matching with a bit for each position, on texts of every length that has integers of its own.

use std::fmt::Write;

use fastrand::Rng;
use regex::Regex;

use crate::rustc::run_program;

/// Each set with some of its members. Many of them overlap, so that a run has several ways to end.
const SETS: [(&str, &str); 12] = [
    ("a", "a"),
    ("-", "-"),
    (",", ","),
    ("[ab]", "ab"),
    ("[a-c]", "abc"),
    ("[0-9]", "07"),
    ("[0-9a-f]", "07abc"),
    (r"\w", "ab7_"),
    (r"\d", "07"),
    ("[^,]", "ab7- \0"),
    (r"[^\w]", "-, "),
    (".", "abc7-, "),
];
const ASSERTIONS: [&str; 3] = ["^", "$", r"\b"];
const COUNTS: [(usize, Option<usize>); 10] = [
    (0, None),
    (0, None),
    (1, None),
    (1, None),
    (3, None),
    (0, Some(1)),
    (1, Some(3)),
    (0, Some(6)),
    (2, Some(9)),
    (5, Some(5)),
];

/// Prints the verdict of `accepts` and the fields of `parse` for each text.
const PRINT: &str = r#"
fn print<R: automata::Record<'static, Source = str> + std::fmt::Debug>(texts: &'static str) {
    for text in texts.split('|') {
        println!("{} {:?}", R::accepts(text), R::parse(text).ok());
    }
}
"#;

/// A pattern that can make texts which are likely to match it.
enum Tree {
    Set(&'static str, &'static str),
    Assertion(&'static str),
    Group(Box<Tree>),
    Sequence(Vec<Tree>),
    Choice(Box<[Tree; 2]>),
    Repeat {
        round: Box<Tree>,
        counts: (usize, Option<usize>),
        is_lazy: bool,
    },
}

impl Tree {
    fn set(random: &mut Rng) -> Self {
        let (written, members) = random.choice(SETS).unwrap();
        Self::Set(written, members)
    }

    fn repeat(self, counts: (usize, Option<usize>), random: &mut Rng) -> Self {
        Self::Repeat {
            round: Box::new(self),
            counts,
            is_lazy: random.u8(..4) == 0,
        }
    }

    fn run(random: &mut Rng) -> Self {
        Self::set(random).repeat(random.choice(COUNTS).unwrap(), random)
    }

    fn random(random: &mut Rng, depth: u32) -> Self {
        let kind = random.u8(..if depth == 0 { 4 } else { 13 });
        let mut part = || Self::random(random, depth.saturating_sub(1));
        match kind {
            0 => Self::set(random),
            1..=3 => Self::run(random),
            4 | 5 => Self::Group(Box::new(part())),
            6 => Self::Sequence(vec![part(), part()]),
            7 => Self::Choice(Box::new([part(), part()])),
            8 => part().repeat((0, Some(2)), random),
            9 => Self::Assertion(random.choice(ASSERTIONS).unwrap()),
            _ => {
                let mut round = Self::Sequence(vec![part(), Self::set(random)]);
                if random.bool() {
                    round = Self::Choice(Box::new([Self::set(random), round]));
                }
                round.repeat((random.usize(..2), None), random)
            }
        }
    }

    fn written(&self) -> String {
        match self {
            Self::Set(written, _) | Self::Assertion(written) => (*written).to_owned(),
            Self::Group(inside) => format!("({})", inside.written()),
            Self::Sequence(parts) => parts.iter().map(Self::written).collect(),
            Self::Choice(ways) => format!("(?:{}|{})", ways[0].written(), ways[1].written()),
            Self::Repeat {
                round,
                counts: (min, max),
                is_lazy,
            } => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                let laziness = if *is_lazy { "?" } else { "" };
                format!("(?:{}){{{min},{max}}}{laziness}", round.written())
            }
        }
    }

    /// Appends a match, in which an endless repetition has up to `extra` more rounds than it needs.
    fn sample(&self, random: &mut Rng, extra: usize, text: &mut String) {
        match self {
            Self::Set(_, members) => text.push(
                random
                    .choice(members.as_bytes())
                    .map(|&it| char::from(it))
                    .unwrap(),
            ),
            Self::Assertion(_) => {}
            Self::Group(inside) => inside.sample(random, extra, text),
            Self::Sequence(parts) => {
                for part in parts {
                    part.sample(random, extra, text);
                }
            }
            Self::Choice(ways) => ways[random.usize(..2)].sample(random, extra, text),
            Self::Repeat { round, counts, .. } => {
                let &(min, max) = counts;
                for _ in 0..random.usize(min..=max.unwrap_or(min + extra)) {
                    round.sample(random, extra / 8, text);
                }
            }
        }
    }
}

/// Samples of many lengths. Some have a character more or less.
fn texts(tree: &Tree, random: &mut Rng) -> Vec<String> {
    let mut texts = Vec::new();
    for extra in 0..100 {
        let mut text = String::new();
        tree.sample(random, extra * extra / 100, &mut text);
        let at = random.usize(..=text.len());
        match random.u8(..6) {
            0 => text.insert(at, random.choice(['a', '7', '-', ',', 'é', '٣']).unwrap()),
            1 if at < text.len() => drop(text.remove(at)),
            _ => {}
        }
        texts.push(text);
    }
    texts
}

/// What the program prints for `text` if it agrees with `regex`.
fn expected_line(regex: &Regex, text: &str) -> String {
    let Some(found) = regex.captures(text) else {
        return "false None".to_owned();
    };
    let span = |group: Option<regex::Match>| format!("{:?}", group.map(|group| group.range()));
    let spans: Vec<_> = found.iter().skip(1).map(span).collect();
    format!("true Some(R({}))", spans.join(", "))
}

#[test]
fn verdicts_and_groups_agree_with_the_regex_crate() {
    let more = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    let mut program = String::from("#![deny(warnings)]\nfn main() {\n");
    let mut expected = Vec::new();
    for seed in 0..16 * more {
        let random = &mut Rng::with_seed(seed);
        let group = Tree::Group(Box::new(Tree::random(random, 2)));
        let tree = Tree::Sequence(vec![Tree::random(random, 1), group, Tree::run(random)]);
        // Unicode classes take most of the time to build, so only some patterns have them.
        let mut written = tree.written();
        if seed % 4 != 0 {
            written = written
                .replace(r"\w", "[0-9A-Za-z_]")
                .replace(r"\b", r"(?-u:\b)");
        }
        let regex = Regex::new(&format!(r"\A(?:{written})\z")).unwrap();
        let fields = "Option<automata::Span>,".repeat(regex.captures_len() - 1);
        let item = format!(
            "#[automaton(regex = {written:?})] #[derive(Debug)] #[allow(dead_code)] struct R({fields});"
        );
        let code = match automata_codegen::generate(&item, "random.rs") {
            Ok(generated) => generated.code,
            Err(error) if error.to_string().contains("outgrows the limit") => continue,
            Err(error) => panic!("{error}"),
        };
        let texts = texts(&tree, random);
        writeln!(program, "{{ {code} print::<R>({:?}); }}", texts.join("|")).unwrap();
        for text in texts {
            expected.push((expected_line(&regex, &text), written.clone(), text));
        }
    }
    let finders = program.matches("Some(bounds)) = match_short").count();
    let acceptors = program.matches("fn accepts_short").count();
    assert!(
        finders >= 8 && acceptors >= 8,
        "only {finders} and {acceptors} have the shortcut"
    );

    let printed = run_program("short_texts", &format!("{program}}}\n{PRINT}"), "");
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (expected, pattern, text)) in printed.lines().zip(&expected) {
        assert_eq!(line, expected, "{pattern} on {text:?}");
    }
}
