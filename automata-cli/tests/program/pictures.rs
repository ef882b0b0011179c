//! Pictures, as the program draws them and as other programs show them.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{GALLERY, run, run_in};

#[test]
fn items_of_rust_files_are_drawn() {
    let draw = |file: &str, item: &str| {
        run(
            &format!("draw ../src/{file}.rs --item {item} --format dot"),
            "",
        )
    };
    let (_, parser, _) = draw("calc", "grammar");
    assert!(parser.contains("Expr → Expr •"), "{parser}");

    let (_, lexer, _) = draw("json", "Token");
    assert!(lexer.contains(" Number\", shape=doublecircle"), "{lexer}");

    let (status, _, message) = draw("fields", "Missing");
    assert_eq!(status, 2);
    assert!(message.contains("there is no such item"), "{message}");
}

#[test]
fn a_diagram_that_mermaid_would_refuse_comes_with_a_note() {
    let (status, picture, message) = run("draw -t a^600 --format mmd", "");
    assert_eq!(status, 0);
    assert!(picture.starts_with("flowchart LR"));
    assert!(message.contains("Mermaid 11 refuses"), "{message}");

    for arguments in ["draw -t a^6 --format mmd", "draw -t a^600 --format dot"] {
        let (_, _, message) = run(arguments, "");
        assert_eq!(message, "");
    }
}

fn standard_output(command: &mut Command) -> String {
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "runs Graphviz"]
fn graphviz_shows_names_as_they_are() {
    let machine = r#"dfa
        start: '"];\\N'
        '"];\\N', '&lt;\\' -> '{<b>}'"#;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.dot");
    let (status, _, _) = run(&format!("draw - -o {}", path.display()), machine);
    assert_eq!(status, 0);

    let svg = standard_output(Command::new("dot").arg("-Tsvg").arg(path));
    for text in [r">&quot;];\N<", r">&amp;lt;\<", ">{&lt;b&gt;}<"] {
        assert!(svg.contains(text), "{text} is not in {svg}");
    }
}

/// A script that types each of `WORDS` into the page and steps to the end. It puts the page's
/// answers into the title, with semicolons between them.
const DRIVER: &str = r#"<script>
/**
 * @param {string} word
 * @returns {string} The output of a Moore or Mealy machine, or else the verdict.
 */
function answerFor(word) {
  const field = document.getElementById("word");
  field.value = word;
  field.dispatchEvent(new Event("input"));
  if (document.querySelector("svg .active") === null) {
    return "no state is highlighted";
  }
  for (let step = 0; step < 20; step++) {
    document.getElementById("next").click();
  }
  document.getElementById("last").click();

  const verdict = document.getElementById("verdict").textContent;
  const rows = [...document.querySelectorAll("tr")];
  const output = rows.find((row) => row.firstChild.textContent === "output");
  return output && verdict === "accept" ? output.lastChild.textContent : verdict;
}

document.title = WORDS.map(answerFor).join(";");
</script>"#;

/// One machine of each kind that the page runs.
const GALLERY_MACHINES: [&str; 11] = [
    "ends-in-01",
    "ferryman",
    "no-two-ones",
    "turnstile",
    "parity",
    "brackets",
    "more-a-than-b",
    "three-counts",
    "palindromes",
    "multiply",
    "binary-numbers",
];

const MACHINE_WITH_MARKUP: &str = r#"dfa
# accepts: </script>"
# rejects: "
start: '<!--'
accept: x
'<!--', '</script>' -> y
y, '"' -> x"#;

const MACHINE_WITH_LONG_LABEL: &str = "mealy
# writes: ab=x
# rejects: aba
start: p
unfinished: q
p, a -> q, ε
q, b -> p, x";

/// The words in a machine's comments, such as `# accepts: ab aab` and `# writes: ab=x`.
fn example_words(machine: &str) -> Vec<&str> {
    machine
        .lines()
        .filter_map(|line| line.strip_prefix("# ")?.split_once(": "))
        .flat_map(|(_, cases)| cases.split_whitespace())
        .map(|case| case.split_once('=').map_or(case, |(word, _)| word))
        .collect()
}

fn answers_of_program(machine: &str, words: &[&str]) -> String {
    let arguments = [&["run", "-"], words].concat();
    let (_, output, _) = run_in(GALLERY, &arguments, machine.as_bytes());
    output.replace(' ', "").trim().replace('\n', ";")
}

/// Adds a `script` to the machine's page, and returns the title that it sets.
fn title_after(script: &str, machine: &str, words: &[&str], folder: &Path) -> String {
    let (_, page, _) = run("draw - --format html", machine);
    let words = serde_json::json!(words).to_string().replace('<', "\\u003c");
    let path = folder.join("page.html");
    fs::write(&path, page + &script.replace("WORDS", &words)).unwrap();

    let shown = standard_output(chromium(folder).arg(path));
    let (_, after_tag) = shown
        .split_once("<title>")
        .expect("Chromium prints the page");
    let (title, _) = after_tag.split_once("</title>").unwrap();
    title.to_owned()
}

/// A browser that prints a page once its scripts have run, and uses no network.
fn chromium(folder: &Path) -> Command {
    let mut browser = Command::new("chromium");
    browser.args([
        "--headless",
        "--dump-dom",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    browser.arg(format!(
        "--user-data-dir={}",
        folder.join("profile").display()
    ));
    // Chromium does not start as root, as in a container, unless its sandbox is off.
    let user = Command::new("id").arg("-u").output();
    if user.is_ok_and(|id| id.stdout == b"0\n") {
        browser.arg("--no-sandbox");
    }
    browser
}

#[test]
#[ignore = "runs Chromium"]
fn the_page_gives_the_programs_answers_in_a_browser() {
    let folder = tempfile::tempdir().unwrap();
    let mut machines = vec![
        MACHINE_WITH_MARKUP.to_owned(),
        MACHINE_WITH_LONG_LABEL.to_owned(),
    ];
    for name in GALLERY_MACHINES {
        machines.push(fs::read_to_string(format!("{GALLERY}/{name}.aut")).unwrap());
    }
    for machine in &machines {
        let words = example_words(machine);
        assert!(!words.is_empty(), "{machine}");
        let expected = answers_of_program(machine, &words);
        assert_eq!(
            title_after(DRIVER, machine, &words, folder.path()),
            expected,
            "{machine}"
        );
    }
}

/// A script that steps through the first of `WORDS`, and puts what is lit at each step in the
/// title.
const FIRED_RULES: &str = r#"<script>
const field = document.getElementById("word");
field.value = WORDS[0];
field.dispatchEvent(new Event("input"));
const lit = [];
while (!document.getElementById("next").disabled) {
  document.getElementById("next").click();
  lit.push([...document.querySelectorAll(".fired")].map((rule) => rule.textContent).join("+"));
}
document.title = lit.join("|");
</script>"#;

#[test]
#[ignore = "runs Chromium"]
fn the_page_lights_only_the_rule_that_fired() {
    let cases = [
        ("nfa\nstart: p\np, a -> p\np, b -> p\np, ε -> p", "ε+b|ε+a"),
        (
            "mealy\nstart: p\np, a -> p, y\np, b -> p, x\np, c -> p, y",
            "b / x|a",
        ),
        (
            "pda\nstart: p\naccept: p\np, a, X -> p, ε\np, b, ε -> p, X",
            "b, ε → X|a, X → ε",
        ),
        (
            "counter\nstart: p\naccept: p\np, a, pos -> p, -1\np, b, any -> p, +1",
            "b, any → +1|a, pos → -1",
        ),
        (
            "tm\nstart: p\np, a -> p, x, R\np, b -> p, y, R",
            "b → y, R|a → x, R",
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (machine, expected) in cases {
        assert_eq!(
            title_after(FIRED_RULES, machine, &["ba"], folder.path()),
            expected
        );
    }
}
