//! `split`, `replace_all` and their relatives, compared with the regex crate.

use std::borrow::Cow;

use automata::{Groups, NoExpand, RecognizerExt, automaton};
use fastrand::Rng;
use regex::{Captures, Regex};

fn random_text(rng: &mut Rng) -> String {
    let count = rng.usize(..8);
    let characters = (0..count).map(|_| rng.choice(['a', 'b', ',', ' ', '\n', 'é']).unwrap());
    characters.collect()
}

/// For `pattern`, the first match that the regex crate finds must also be the longest.
fn check<R: RecognizerExt>(pattern: &str, templates: &[&str]) {
    let regex = Regex::new(pattern).unwrap();
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let text = random_text(&mut rng);
        let limit = rng.usize(..4);
        assert!(
            R::split(&text).eq(regex.split(&text)),
            "{pattern} in {text:?}"
        );
        let pieces = regex.splitn(&text, limit);
        assert!(
            R::splitn(&text, limit).eq(pieces),
            "{pattern} in {text:?}, {limit}"
        );

        for &template in ["", "-", "<$0>", "$$0$", "$ ${0}a ${é"]
            .iter()
            .chain(templates)
        {
            assert_eq!(
                R::replace_all(&text, template),
                regex.replace_all(&text, template)
            );
            assert_eq!(R::replace(&text, template), regex.replace(&text, template));
            let expected = regex.replacen(&text, limit, template);
            assert_eq!(R::replacen(&text, limit, template), expected);
        }
        let ours = R::replace_all(&text, |groups: &Groups| groups[0].to_uppercase());
        let theirs = regex.replace_all(&text, |groups: &Captures| groups[0].to_uppercase());
        assert_eq!(ours, theirs);
    }
}

macro_rules! check {
    ($pattern:literal $(, $template:literal)*) => {{
        #[automaton(regex = $pattern)]
        struct Compiled;

        check::<Compiled>($pattern, &[$($template),*]);
    }};
}

#[test]
fn results_are_those_of_the_regex_crate() {
    check!(", *");
    check!("a*");
    check!("");
    check!("(?m)^");
    check!(r"(?-u:\b)");
    check!(
        "(?<first>a+)(b)?(?<last>é)?",
        "$last$2$first",
        "${first}_$1.$3"
    );
}

#[automaton(regex = "(?<digit>[0-9])")]
struct Digit;

#[test]
fn a_text_without_a_match_is_not_copied() {
    assert!(matches!(
        Digit::replace_all("none", "x"),
        Cow::Borrowed("none")
    ));
}

#[test]
fn replacements_may_be_owned_or_taken_as_they_are() {
    let owned = String::from("<$digit>");
    assert_eq!(Digit::replace_all("a1", &owned), "a<1>");
    assert_eq!(Digit::replace_all("a1", NoExpand(&owned)), "a<$digit>");
    assert_eq!(
        Digit::replace_all(&Digit::replace("1", owned), "$0$0"),
        "<11>"
    );
}

#[test]
fn bytes_give_bytes() {
    assert_eq!(*Digit::replace_all(b"\xFF1", b"\xFE$digit"), *b"\xFF\xFE1");
    assert!(Digit::split(b"\xFF1a").eq([b"\xFF", b"a"]));
}

#[test]
fn a_struct_with_fields_knows_all_its_groups() {
    #[automaton(regex = "(?<key>[a-z]+)=([0-9]+)")]
    struct Pair<'s> {
        key: &'s str,
    }

    assert_eq!(Pair::parse("a=1").unwrap().key, "a");
    assert_eq!(Pair::replace_all("a=1, b=2", "$2=$key"), "1=a, 2=b");
}

#[test]
fn a_name_that_is_no_group_stands_for_nothing() {
    check!("a+", "$1", "<$name>", "${}", "$99999999999999999999999");
    check!("(a+)", "$1a", "${1}a", "$2", "$01", "${+1}", "${é}");
    check!("(?<x>a+)", "$1a", "$xy", "${x}y", "$2", "${}");
}

#[test]
fn groups_without_names_are_found() {
    check!("([aé]+) ([bé]+)", "$2 $1");
    check!("(a|ab)(b*)(,)?", "[$1|$2|$3]");
    check!("(?:(a)|(b)|(é))+", "[$1|$2|$3]");
    check!("(a*)*(b|)+", "[$1|$2]");
    check!("(?m)^(.*?)(a*)$", "[$1|$2]");
    check!(r"(\b)?([abé])(\B)?(?-u:(\b))?", "[$1|$2|$3|$4]");
    check!("(a){0}(b{1,2}){1,3}", "[$1|$2]");

    #[automaton(regex = b"(\xFF+)(.)", regex = "(é)(x)?(y)", bytes)]
    struct Either;

    let replaced = Either::replace_all(b"\xFF\xFFa \xC3\xA9y", b"[$1|$2|$3]");
    assert_eq!(*replaced, *b"[\xFF\xFF|a|] [\xC3\xA9||y]");
}

#[test]
fn groups_are_found_where_their_dfa_would_be_too_large() {
    const PATTERN: &str = ".*(?<pair>a.*,|b.* |é.*a)";

    #[automaton(regex = ".*(?<pair>a.*,|b.* |é.*a)", state_limit = 400)]
    struct Large;

    assert!(!<Large as automata::Recognizer>::NFAS.is_empty());
    let regex = Regex::new(&format!("^{PATTERN}$")).unwrap();
    for text in ["ab, ", "béa,", "éaéba"] {
        let expected = regex.replace(text, "<$pair>");
        assert_eq!(Large::replace(text, "<$pair>"), expected);
    }
}

/// Checks the groups of a pattern that matches all texts, and that has an NFA for them.
fn check_nfa<R: RecognizerExt>(pattern: &str, length: usize) {
    const TEMPLATE: &str = "[$1|$2|$3]";

    assert!(!R::NFAS.is_empty());
    let regex = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let mut rng = Rng::with_seed(2);
    let mut texts: Vec<_> = (0..200).map(|_| random_text(&mut rng)).collect();
    texts.push(texts.concat().repeat(length / 700));
    for text in texts {
        assert_eq!(R::replace(&text, TEMPLATE), regex.replace(&text, TEMPLATE));
    }
}

/// A short ASCII match takes the shortcut, another short one is left to backtracking, and threads
/// run on one that is too long for that.
#[test]
fn every_way_to_run_an_nfa_finds_the_same_groups() {
    macro_rules! check_nfa {
        ($pattern:literal, $length:literal) => {{
            // Groups without names get a DFA only with a small share of this limit.
            #[automaton(regex = $pattern, state_limit = 399)]
            struct Compiled;

            check_nfa::<Compiled>($pattern, $length);
        }};
    }
    check_nfa!("(?s)(.*?)(a+b?)?(.*)", 0);
    check_nfa!("(?s)(?:(a)|(b)|(.))*", 0);
    check_nfa!("(?s)(a*)*(b|)+(?:(,)|.)*?", 0);
    check_nfa!("(?sm)(.*)(^a|b$)(.*)|.*", 0);
    // The last part adds nothing but nodes.
    check_nfa!("(?s)(?:(a)|(b)+|.)*?(,[ab]*)?(?:x{150})?", 15_000);
}

/// This module imports no trait.
mod own_methods {
    #[automata::automaton(regex = ",")]
    struct Comma;

    impl Comma {
        fn split(text: &str) -> usize {
            Self::find_iter(text).count()
        }
    }

    #[test]
    fn a_struct_may_have_a_split_of_its_own() {
        assert_eq!(Comma::split("a,b"), 1);
        assert_eq!(Comma::replace_all("a,b", ";"), "a;b");
    }
}
