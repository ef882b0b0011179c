//! Pictures, in the programs that show them.

use std::process::Command;

use super::{GALLERY, run, run_in};

#[test]
fn items_of_rust_files_are_drawn() {
    let drawn = |file: &str, item: &str| {
        run(
            &format!("draw ../src/{file}.rs --item {item} --format dot"),
            "",
        )
    };
    assert!(
        drawn("calc", "grammar").1.contains("Expr → Expr •")
            && drawn("json", "Token")
                .1
                .contains(" Number\", shape=doublecircle")
    );
    assert_eq!(drawn("fields", "Missing").0, 2);
}

#[test]
#[ignore = "runs Graphviz"]
fn graphviz_shows_names_as_they_are() {
    let folder = tempfile::tempdir().unwrap();
    let (path, machine) = (
        folder.path().join("a.dot"),
        r#"dfa
        start: '"];\\N'
        '"];\\N', '&lt;\\' -> '{<b>}'"#,
    );
    assert_eq!(run(&format!("draw - -o {}", path.display()), machine).0, 0);
    let svg = String::from_utf8(
        Command::new("dot")
            .arg("-Tsvg")
            .arg(path)
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap();
    assert!(
        [r">&quot;];\N<", r">&amp;lt;\<", ">{&lt;b&gt;}<"]
            .iter()
            .all(|text| svg.contains(text)),
        "{svg}"
    );
}

/// Types each word, steps to the end with the button, and writes down what the page says.
const DRIVER: &str = r#"<script>
document.title = WORDS.map(word => {
  $("word").value = word;
  $("word").dispatchEvent(new Event("input"));
  const isLit = document.querySelector("svg .active") !== null;
  for (let steps = 0; steps < 20 && !$("next").disabled; steps++) $("next").click();
  $("last").click();
  const output = [...document.querySelectorAll("tr")].find(row => row.firstChild.textContent === "output");
  return !isLit ? "dark" : output?.lastChild.textContent ?? $("verdict").textContent;
}).join(";");
</script>"#;

#[test]
#[ignore = "runs Chromium"]
fn the_page_gives_the_programs_answers_in_a_browser() {
    let folder = tempfile::tempdir().unwrap();
    let awkward = folder.path().join("awkward.aut");
    std::fs::write(&awkward, "dfa\n# accepts: </script>\" \n# rejects: \"\nstart: '<!--'\naccept: x\n'<!--', '</script>' -> y\ny, '\"' -> x").unwrap();
    let names = [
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
    for file in names
        .map(|name| format!("{GALLERY}/{name}.aut"))
        .into_iter()
        .chain([awkward.display().to_string()])
    {
        let text = std::fs::read_to_string(&file).unwrap();
        let claims = text
            .lines()
            .filter_map(|line| line.strip_prefix("# ")?.split_once(": "));
        let words: Vec<_> = claims
            .flat_map(|(_, cases)| cases.split_whitespace())
            .map(|case| case.split('=').next().unwrap())
            .collect();
        let expected = run_in(GALLERY, &[&["run", &file], &*words].concat(), b"")
            .1
            .replace(' ', "")
            .trim()
            .replace('\n', ";");

        let (page, list) = (
            folder.path().join("page.html"),
            serde_json::json!(words).to_string().replace('<', "\\u003c"),
        );
        std::fs::write(
            &page,
            run_in(GALLERY, &["draw", &file, "--format", "html"], b"").1
                + &DRIVER.replace("WORDS", &list),
        )
        .unwrap();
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
        let is_root = Command::new("id")
            .arg("-u")
            .output()
            .is_ok_and(|id| id.stdout == b"0\n");
        browser.args(is_root.then_some("--no-sandbox")).arg(format!(
            "--user-data-dir={}",
            folder.path().join("profile").display()
        ));
        let shown = String::from_utf8(browser.arg(page).output().unwrap().stdout).unwrap();
        assert_eq!(
            shown
                .split("<title>")
                .nth(1)
                .and_then(|rest| rest.split("</title>").next()),
            Some(&*expected),
            "{file}"
        );
    }
}
