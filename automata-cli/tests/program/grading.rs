//! `grade`, on folders as classes hand them in.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Outcome, run_in};

const ANBN: &str = "grammar\nS -> a S b | ε";
const A_STAR: &str = "regex\na*";
const B_STAR: &str = "regex\nb*";

/// Replaces each `0` by `1`, and accepts.
const FILL: &str = "tm\nalphabet: 0 1\nstart: p\naccept: f
    p, 0 -> p, 1, R\n p, 1 -> p, 1, R\n p, _ -> f, _, S";

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn grade(folder: &TempDir, arguments: &str) -> Outcome {
    let command = format!("grade {arguments} --step-limit 300000 --max-length 6");
    let arguments: Vec<&str> = command.split(' ').collect();
    run_in(folder.path().to_str().unwrap(), &arguments, b"")
}

fn grade_as_json(folder: &TempDir, arguments: &str) -> (i32, Value) {
    let (status, output, errors) = grade(folder, &format!("{arguments} --json"));
    (status, serde_json::from_str(&output).expect(&errors))
}

/// The value of `key` in each object of a list.
fn column(list: &Value, key: &str) -> Value {
    let objects = list.as_array().unwrap().iter();
    objects.map(|object| object[key].clone()).collect()
}

#[test]
fn proved_agreeing_endless_and_wrong_answers_are_counted_apart() {
    let folder = folder_with(&[
        ("reference.aut", ANBN),
        ("class/1.aut", "grammar\nX -> ε | a b | a X b"),
        ("class/2.aut", "grammar\nS -> a S b | ε | b b b b b b b b"),
        (
            "class/3.aut",
            "tm\nstart: p\naccept: f\np, _ -> f, _, S\np, a -> p, a, S",
        ),
        ("class/4.aut", "grammar\nS -> a S b | a b"),
        ("class/5.jflap", "<structure type="),
    ]);
    let (status, marks) = grade_as_json(&folder, "reference.aut class --partial");
    let results = &marks["results"];
    assert_eq!(status, 1);
    let expected = json!(["correct", "undecided", "undecided", "wrong", "error"]);
    assert_eq!(column(results, "result"), expected);
    assert_eq!(
        column(results, "agrees_up_to"),
        json!([null, 6, null, null, null])
    );
    assert_eq!(
        column(results, "credit"),
        json!([1.0, 1.0, 0.25, 0.75, 0.0])
    );

    let (_, _, notes) = grade(&folder, "reference.aut class");
    let summary = "1 of 5 correct, 1 agrees up to length 6, 1 undecided, 1 wrong, 1 error\n";
    assert_eq!(notes, summary);
    assert_eq!(grade(&folder, "reference.aut class/1.aut").0, 0);
    assert_eq!(grade(&folder, "reference.aut class/1.aut class/2.aut").0, 3);
}

#[test]
fn a_set_serves_as_the_reference() {
    let folder = folder_with(&[("1.aut", ANBN), ("2.aut", "grammar\nS -> a S b | a b")]);
    let (_, marks) = grade_as_json(&folder, "{a^nb^n|n>=1} . --partial");
    assert_eq!(
        column(&marks["results"], "counterexample"),
        json!(["", null])
    );
    assert_eq!(column(&marks["results"], "credit"), json!([0.75, 1.0]));
}

#[test]
fn every_file_gets_a_row_or_a_reason() {
    let folder = folder_with(&[
        (".hidden.aut", A_STAR),
        ("a/deep/answer.TXT", A_STAR),
        ("a/typed.txt", "(aa)*+a*"),
        ("all.zip", "PK"),
        ("empty.txt", ""),
        ("notes.md", "S -> see the other file"),
        ("reply.txt", "thanks"),
        ("scan.pdf", "%PDF-1.4\n\0"),
    ]);
    let (status, marks) = grade_as_json(&folder, "-t a* .");
    assert_eq!(status, 0);
    assert_eq!(
        column(&marks["results"], "result"),
        json!(["correct", "correct"])
    );
    let reasons = column(&marks["skipped"], "reason");
    let starts = [
        "it is hidden",
        "it is an archive",
        "it is empty",
        "it is not a",
        "it is not a",
        "it is not a",
    ];
    assert_eq!(reasons.as_array().unwrap().len(), starts.len());
    for (index, start) in starts.iter().enumerate() {
        assert!(
            reasons[index].as_str().unwrap().starts_with(start),
            "{reasons}"
        );
    }
}

#[test]
fn a_warning_is_in_the_row_of_its_file() {
    let jff = "<structure><type>fa</type><state id='0'><initial/><final/></state>\n\
               <transition><from>0</from><to>0</to><read>a,b</read></transition></structure>";
    let folder = folder_with(&[("1.aut", A_STAR), ("2.jff", jff)]);
    let (_, output, _) = grade(&folder, "-t a* . --csv");
    let lines: Vec<&str> = output.lines().collect();
    assert!(lines[0].ends_with(",detail,warnings"));
    assert!(lines[1].ends_with(",,,"));
    assert!(
        lines[2].contains(",\"line 2: as in JFLAP, `a,b` reads"),
        "{output}"
    );
}

#[test]
fn tapes_are_compared_on_request() {
    let folder = folder_with(&[
        ("reference.aut", FILL),
        ("class/1.aut", &FILL.replace(" p", " go")),
        ("class/2.aut", &FILL.replace("0 -> p, 1", "0 -> p, 0")),
        (
            "class/3.aut",
            "tm\nblank: B\nstart: p\np, 0 -> p, 1, S\np, 1 -> p, 1, R",
        ),
        ("class/4.aut", A_STAR),
    ]);
    let (_, marks) = grade_as_json(&folder, "reference.aut class --tape");
    let details = json!([
        "",
        "writes 0, and should write 1",
        "agrees on words of fewer than 7 symbols",
        "its kind is not tm",
    ]);
    assert_eq!(column(&marks["results"], "detail"), details);
    assert_eq!(grade(&folder, "reference.aut class/2.aut").0, 3);
    assert_eq!(grade(&folder, "-t a* class --tape").0, 2);
}

#[test]
fn a_list_of_words_may_be_written_in_many_ways() {
    let list = "\u{FEFF}word,verdict\r\n# a comment\r\n,accept\r\nab\tAccept\r\n\"aabb\", yes\r\n\
                reject aab\r\nrejects: a b\r\nba -> reject\r\nε accept\r\n";
    let folder = folder_with(&[
        ("class/list.csv", list),
        ("class/1.aut", ANBN),
        ("class/2.aut", "regex\na*b*"),
        ("bad.txt", "ab accept\nab"),
    ]);
    let (_, marks) = grade_as_json(&folder, "--words class/list.csv class --partial");
    assert_eq!(column(&marks["results"], "credit"), json!([1.0, 0.63]));
    assert_eq!(
        column(&marks["results"], "counterexample"),
        json!([null, "aab"])
    );

    let (status, _, message) = grade(&folder, "--words bad.txt class");
    assert_eq!(status, 2);
    assert!(
        message.starts_with("bad.txt:2: this line does not say"),
        "{message}"
    );
    let (status, _, message) = grade(&folder, "class/2.aut class --words class/list.csv");
    assert_eq!(status, 2);
    assert!(
        message.contains("the reference fails on the listed word aab"),
        "{message}"
    );
}

const ASSIGNMENT: &str = "[q1]\nexpression: a*\npoints: 2\n[q10]\nexpression: b*\nfiles: last one";

#[test]
fn students_and_questions_are_found_in_the_names_that_platforms_give() {
    let layouts = [
        ["S/q1.aut", "S/work/Q_10.aut"],
        ["unpacked/S/hw2-question01.aut", "unpacked/S/Last One.aut"],
        ["S/1.aut", "S/010 (2).aut"],
        ["S/hw10_ex1.aut", "S_Problem 10.aut"],
        ["S_4711_90210_1-2.aut", "S_4711_90211_10.aut"],
        ["q1/S.aut", "q10/S.aut"],
        ["S_q1.aut", "Q10 - S (1).aut"],
        ["S_4711_90210_q1-2.aut", "S_LATE_4711_90211_q10.aut"],
        [
            "S_4711_assignsubmission_file_/q1.aut",
            "S_4711_assignsubmission_file_q10.aut",
        ],
        [
            "Homework 1_S_attempt_2020-01-31-12-00-00_q1.aut",
            "Homework 1_S_attempt_2020-01-31-12-00-00_q10.aut",
        ],
        [
            "4711-90 - S - Jan 31, 2020 1200 PM - q1.aut",
            "4711-90 - S - Jan 31, 2020 1200 PM/q10.aut",
        ],
    ];
    for [first, last] in layouts {
        let path = |name: &str, student| format!("class/{}", name.replace('S', student));
        let folder = folder_with(&[
            ("assignment.txt", ASSIGNMENT),
            (&path(first, "student-1"), A_STAR),
            (&path(last, "student-1"), B_STAR),
            (&path(last, "student-2"), B_STAR),
        ]);
        let (status, book) = grade_as_json(&folder, "--assignment assignment.txt class");
        assert_eq!(status, 1);
        assert_eq!(
            column(&book["students"], "total"),
            json!([3.0, 1.0]),
            "{first}"
        );
        let name = book["students"][1]["student"].as_str().unwrap();
        assert_eq!(name.trim_end_matches(" (4711)"), "student-2");
        assert_eq!(book["skipped"], json!([]));
    }
}

#[test]
fn a_number_that_may_mean_something_else_names_no_question() {
    let assignment = "[q1]\naccept: a\n[q2]\naccept: a\n[bonus2]\naccept: a";
    let folder = folder_with(&[
        ("assignment.txt", assignment),
        ("class/first/2.aut", A_STAR),
        ("class/second/hw1.aut", A_STAR),
        ("class/student-1.aut", A_STAR),
    ]);
    let (_, book) = grade_as_json(&folder, "--assignment assignment.txt class");
    let none = "its name has no question's name in it";
    let reasons = json!(["its name fits several questions", none, none]);
    assert_eq!(column(&book["skipped"], "reason"), reasons);
}

#[test]
fn long_warnings_and_errors_fit_a_terminal() {
    let folder = folder_with(&[
        ("assignment.txt", ASSIGNMENT),
        ("s/q1.aut", "S -> a*b"),
        ("s/q10.aut", "regex\na+b+"),
    ]);
    for arguments in ["-t a* s", "--assignment assignment.txt ."] {
        let (_, output, _) = grade(&folder, arguments);
        assert!(
            output.lines().all(|it| it.chars().count() <= 100),
            "{output}"
        );
        let text = Vec::from_iter(output.split_whitespace()).join(" ");
        assert!(text.contains("says that the terminal is meant"), "{output}");
        assert!(text.contains("and one or more is `^+`"), "{output}");
    }
}

#[test]
fn a_gradebook_is_safe_in_a_spreadsheet_and_can_be_made_again() {
    let folder = folder_with(&[
        ("assignment.txt", ASSIGNMENT),
        ("=1+1/q1.aut", B_STAR),
        ("=1+1/q1-2.aut", A_STAR),
        ("=1+1/q1.png", "\0"),
        ("student-2/q10.pdf", "\0"),
        ("student-2/other.aut", A_STAR),
    ]);
    for _ in 0..2 {
        let (status, _, notes) = grade(&folder, "--assignment assignment.txt . -o marks.csv");
        assert_eq!(status, 1, "{notes}");
        assert!(
            notes.contains("q1-2.aut answers the same question"),
            "{notes}"
        );
        assert!(
            notes.contains("other.aut: not graded: its name has no question"),
            "{notes}"
        );
        let expected = "\u{FEFF}student,q1,q10,total,q1 result,q10 result\n\
                        '=1+1,2,0,2,correct,missing\n\
                        student-2,0,0,0,missing,error: it is not a machine file\n";
        assert_eq!(
            fs::read_to_string(folder.path().join("marks.csv")).unwrap(),
            expected
        );
    }
    let (status, _, _) = grade(&folder, "--assignment assignment.txt . -o assignment.txt");
    assert_eq!(status, 2);
}

#[test]
fn a_mistake_in_an_assignment_is_told_with_its_line() {
    let cases = [
        ("points: 1", "a.txt:1: there is no question"),
        (
            "[q1]\npoints: 1",
            "a.txt:1: this question needs a `reference:`",
        ),
        (
            "[q1]\nexpression: a\npoint: 1",
            "a.txt:3: there is no key `point`",
        ),
        (
            "[q1]\nexpression: a\npoints: NaN",
            "a.txt:3: the points are a number",
        ),
        ("[q1]\nreference: lost.aut", "a.txt:2: lost.aut: "),
        (
            "[q1]\naccept: a\n[Q 01]\naccept: b",
            "a.txt:3: files cannot tell",
        ),
        (
            "[q1]\nexpression: a\naccept: b",
            "a.txt:1: the reference fails",
        ),
    ];
    for (text, start) in cases {
        let folder = folder_with(&[("a.txt", text)]);
        let (status, _, message) = grade(&folder, "--assignment a.txt .");
        assert_eq!(status, 2);
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn a_students_layout_survives_a_conversion() {
    let (_, text, _) = super::run("convert homework/class/student-2/q1.jff --to nfa", "");
    let (_, jff, _) = super::run("convert - --to jff", &text);
    assert!(
        jff.contains(r#"name="q1"><x>200.0</x><y>180.0</y>"#),
        "{jff}"
    );
    let (_, kept, _) = super::run("draw - --format dot", &jff);
    let (_, arranged, _) = super::run("draw - --format dot --arrange", &jff);
    assert!(kept.contains("pos=") && !arranged.contains("pos="));
}
