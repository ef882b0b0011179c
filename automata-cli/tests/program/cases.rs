//! The textbook's and JFLAP's cases in the folder `shared` beside the workspace.

use std::fs;

use serde_json::Value;

use super::{Outcome, run_in};

const TARGETS: &str = "aut epsilon-nfa nfa dfa complete-dfa min-dfa regex grammar right-linear \
    left-linear simplified no-epsilon no-unit no-useless cnf gnf no-left-recursion left-factored \
    pda final-state empty-stack tm one-tape one-way jff table";

/// The targets that turn a Turing machine into something without a tape.
const TAPELESS_TARGETS: [&str; 3] = ["pda", "final-state", "empty-stack"];

/// A machine file, and the facts that are known about it.
#[derive(Clone, Copy)]
struct Case<'a> {
    folder: &'a str,
    text: &'a [u8],
    facts: &'a Value,
}

impl Case<'_> {
    fn file(&self) -> &str {
        self.facts["file"].as_str().unwrap()
    }

    /// Runs a command on the machine.
    fn run(&self, command: &str, arguments: &[&str]) -> Outcome {
        let arguments = [&[command, "-"], arguments].concat();
        run_in(self.folder, &arguments, self.text)
    }

    fn status(&self, command: &str, arguments: &[&str]) -> i32 {
        let (status, _, _) = self.run(command, arguments);
        status
    }

    fn output(&self, command: &str, arguments: &[&str]) -> String {
        let (_, output, _) = self.run(command, arguments);
        output
    }

    fn json(&self, command: &str) -> Value {
        serde_json::from_str(&self.output(command, &["--json"])).unwrap()
    }

    /// A fact that is a list of strings. It is empty if the case does not have it.
    fn list(&self, key: &str) -> Vec<&str> {
        let items = self.facts[key].as_array().into_iter().flatten();
        items.map(|item| item.as_str().unwrap()).collect()
    }

    /// A fact that maps words to strings. It is empty if the case does not have it.
    fn map(&self, key: &str) -> Vec<(&str, &str)> {
        let entries = self.facts[key].as_object().into_iter().flatten();
        entries
            .map(|(word, value)| (word.as_str(), value.as_str().unwrap()))
            .collect()
    }

    /// Checks the verdicts, outputs and tapes. `form` is what the machine was converted to.
    fn check_runs(&self, form: &str) {
        let what = format!("{} as {form}", self.file());
        for (verdict, expected_status) in [("accept", 0), ("reject", 1)] {
            let words = self.list(verdict);
            if words.is_empty() {
                continue;
            }
            let (status, output, _) = self.run("run", &[&["--"], &words[..]].concat());
            assert_eq!(status, expected_status, "{what}");
            assert_eq!(output, format!("{verdict}\n").repeat(words.len()), "{what}");
        }
        for (word, written) in self.map("output") {
            let output = self.output("run", &[word]);
            assert_eq!(output, format!("{written}\n"), "{what}");
        }
        if !TAPELESS_TARGETS.contains(&form) {
            for (word, tape) in self.map("tape") {
                let output = self.output("run", &[word, "--tape"]);
                assert_eq!(output, format!("accept\t{tape}\n"), "{what}");
            }
        }
    }

    fn check_sizes(&self) {
        for key in ["states", "min_states"] {
            if !self.facts[key].is_null() {
                assert_eq!(self.json("info")[key], self.facts[key], "{}", self.file());
            }
        }
    }

    fn check_comparisons(&self) {
        for other in self.list("equivalent_to") {
            assert_eq!(self.status("equiv", &[other]), 0, "{}", self.file());
        }
        for other in self.list("different_from") {
            assert_eq!(self.status("equiv", &[other]), 1, "{}", self.file());
        }
    }

    fn check_ambiguity(&self) {
        let Some(is_ambiguous) = self.facts["ambiguous"].as_bool() else {
            return;
        };
        assert_eq!(self.status("ambiguity", &[]), i32::from(is_ambiguous));
        let length = &self.json("ambiguity")["length"];
        assert_eq!(length, &self.facts["shortest_ambiguous_length"]);
    }

    fn check_solution(&self) {
        if !self.file().starts_with("pcp") {
            return;
        }
        let is_unsolvable = self.facts["no_solution"] == true;
        assert_eq!(self.status("solve", &[]), i32::from(is_unsolvable));
        let answer = self.json("solve");
        let length = answer["solution"].as_array().map(|it| it.len() as u64);
        assert_eq!(length, self.facts["solution_length"].as_u64());
    }

    fn check_enumeration(&self) {
        let expected = self.list("enumerates");
        if expected.is_empty() {
            return;
        }
        let output = self.output("words", &["-n", &expected.len().to_string()]);
        assert_eq!(Vec::from_iter(output.lines()), expected, "{}", self.file());
    }

    /// Checks the first words, and the solution of Post's problem as it is printed.
    fn check_lists(&self) {
        let words = self.list("words");
        if !words.is_empty() {
            let output = self.output("words", &["-n", &words.len().to_string()]);
            assert_eq!(Vec::from_iter(output.lines()), words, "{}", self.file());
        }
        if let Some(solution) = self.facts["solution"].as_str() {
            assert_eq!(
                self.output("solve", &[]).trim(),
                solution,
                "{}",
                self.file()
            );
        }
    }

    /// Whether the file may be ambiguous, and the program warns that it is.
    fn is_excused(&self) -> bool {
        let (_, _, errors) = self.run("info", &[]);
        self.facts["or_message"] == true && errors.contains(": warning: ")
    }

    /// Checks the runs of each form that the machine converts to, and returns how many there are.
    fn check_conversions(&self) -> usize {
        let is_turing = self.facts["type"] == "turing" || self.file().starts_with("tm");
        let mut converted = 0;
        for target in TARGETS.split_whitespace() {
            if target.starts_with("one-") && !is_turing {
                continue;
            }
            let (status, output, errors) = self.run("convert", &["--to", target]);
            if status == 0 {
                let text = output.as_bytes();
                Case { text, ..*self }.check_runs(target);
                converted += 1;
            } else {
                // A target may not apply to this kind of machine, but no case is past a limit.
                assert_eq!(status, 2, "{} to {target}: {errors}", self.file());
                assert!(!errors.contains("limit"), "{}: {errors}", self.file());
            }
        }
        converted
    }
}

#[test]
#[ignore = "reads the shared cases"]
fn every_case_holds_in_every_form() {
    let mut converted = 0;
    for name in ["textbook", "jflap"] {
        let folder = format!("{}/../../shared/{name}", env!("CARGO_MANIFEST_DIR"));
        let json = fs::read(format!("{folder}/cases.json")).unwrap();
        for facts in serde_json::from_slice::<Vec<Value>>(&json).unwrap() {
            let file = facts["file"].as_str().unwrap();
            let case = Case {
                folder: &folder,
                text: &fs::read(format!("{folder}/{file}")).unwrap(),
                facts: &facts,
            };
            case.check_runs("it is");
            case.check_sizes();
            case.check_comparisons();
            case.check_ambiguity();
            case.check_solution();
            case.check_enumeration();
            converted += case.check_conversions();
        }
    }
    assert!(converted > 1200, "only {converted} forms were checked");
}

#[test]
#[ignore = "reads the shared cases"]
fn every_notation_holds_however_it_is_saved() {
    let folder = format!("{}/../../shared/notation", env!("CARGO_MANIFEST_DIR"));
    let json = fs::read(format!("{folder}/cases.json")).unwrap();
    let mut checked = 0;
    for facts in serde_json::from_slice::<Vec<Value>>(&json).unwrap() {
        let file = facts["file"].as_str().unwrap();
        let text = fs::read_to_string(format!("{folder}/{file}")).unwrap();
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let forms = [
            ("it is", text.clone().into_bytes()),
            ("spaced", text.replace('\n', " \n\n").into_bytes()),
            (
                "UTF-16",
                windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            ),
        ];
        for (form, text) in &forms {
            let case = Case {
                folder: &folder,
                text,
                facts: &facts,
            };
            if !case.is_excused() {
                case.check_runs(form);
                case.check_sizes();
                case.check_lists();
                checked += 1;
            }
        }
    }
    assert!(checked > 80, "only {checked} files were checked");
}
