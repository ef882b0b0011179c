//! The textbook's and JFLAP's cases in the folder `shared` beside the workspace.

use serde_json::Value;

use super::{Outcome, run_in};

const TARGETS: &str = "aut epsilon-nfa nfa dfa complete-dfa min-dfa regex grammar right-linear left-linear simplified no-epsilon no-unit no-useless cnf gnf \
    no-left-recursion left-factored pda final-state empty-stack tm one-tape one-way jff table";

/// A file's text, and what it must answer.
struct Case<'a> {
    folder: &'a str,
    text: &'a [u8],
    facts: &'a Value,
}

impl Case<'_> {
    fn run(&self, command: &str, arguments: &[&str]) -> Outcome {
        run_in(
            self.folder,
            &[&[command, "-"], arguments].concat(),
            self.text,
        )
    }

    fn texts(&self, key: &str) -> Vec<&str> {
        self.facts[key]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(Value::as_str)
            .collect()
    }

    fn check_runs(&self, form: &str) {
        let what = format!("{} as {form}", self.facts["file"]);
        for (verdict, status) in [("accept", 0), ("reject", 1)]
            .into_iter()
            .filter(|(verdict, _)| !self.texts(verdict).is_empty())
        {
            let (words, outcome) = (
                self.texts(verdict),
                self.run("run", &[&["--"], &*self.texts(verdict)].concat()),
            );
            assert_eq!(
                (outcome.0, outcome.1),
                (status, format!("{verdict}\n").repeat(words.len())),
                "{what}"
            );
        }
        for (word, output) in self.facts["output"].as_object().into_iter().flatten() {
            assert_eq!(
                self.run("run", &[word]).1,
                format!("{}\n", output.as_str().unwrap()),
                "{what}"
            );
        }
        for (word, tape) in self.facts["tape"]
            .as_object()
            .into_iter()
            .flatten()
            .filter(|_| !["pda", "final-state", "empty-stack"].contains(&form))
        {
            assert_eq!(
                self.run("run", &[word, "--tape"]).1,
                format!("accept\t{}\n", tape.as_str().unwrap()),
                "{what}"
            );
        }
    }

    fn check_facts(&self) {
        let (facts, json) = (self.facts, |command| {
            serde_json::from_str::<Value>(&self.run(command, &["--json"]).1).unwrap()
        });
        for key in ["states", "min_states"]
            .into_iter()
            .filter(|key| !facts[key].is_null())
        {
            assert_eq!(json("info")[key], facts[key], "{facts}");
        }
        for (key, status) in [("equivalent_to", 0), ("different_from", 1)] {
            self.texts(key)
                .into_iter()
                .for_each(|other| assert_eq!(self.run("equiv", &[other]).0, status, "{facts}"));
        }
        if let Some(is_ambiguous) = facts["ambiguous"].as_bool() {
            assert_eq!(
                (self.run("ambiguity", &[]).0, &json("ambiguity")["length"]),
                (is_ambiguous.into(), &facts["shortest_ambiguous_length"])
            );
        }
        if facts["file"].as_str().unwrap().starts_with("pcp") {
            let length = json("solve")["solution"]
                .as_array()
                .map(|pairs| pairs.len() as u64);
            assert_eq!(
                (self.run("solve", &[]).0, length),
                (
                    (facts["no_solution"] == true).into(),
                    facts["solution_length"].as_u64()
                )
            );
        }
        if !facts["enumerates"].is_null() {
            assert!(
                self.run("words", &[])
                    .1
                    .lines()
                    .zip(self.texts("enumerates"))
                    .all(|(printed, word)| printed == word)
            );
        }
    }
}

#[test]
#[ignore = "reads the shared cases"]
fn every_case_holds_in_every_form() {
    let mut forms = 0;
    for folder in ["textbook", "jflap"]
        .map(|name| format!("{}/../../shared/{name}", env!("CARGO_MANIFEST_DIR")))
    {
        let cases: Vec<Value> =
            serde_json::from_slice(&std::fs::read(format!("{folder}/cases.json")).unwrap())
                .unwrap();
        for facts in &cases {
            let case = Case {
                folder: &folder,
                text: &std::fs::read(format!("{folder}/{}", facts["file"].as_str().unwrap()))
                    .unwrap(),
                facts,
            };
            case.check_runs("it is");
            case.check_facts();
            let is_turing =
                facts["type"] == "turing" || facts["file"].as_str().unwrap().starts_with("tm");
            for target in TARGETS
                .split_whitespace()
                .filter(|target| is_turing || !target.starts_with("one-"))
            {
                let (status, text, errors) = case.run("convert", &["--to", target]);
                assert!(
                    status == 0 || (status == 2 && !errors.contains("limit")),
                    "{facts} to {target}: {errors}"
                );
                if status == 0 {
                    Case {
                        text: text.as_bytes(),
                        ..case
                    }
                    .check_runs(target);
                    forms += 1;
                }
            }
        }
    }
    assert!(forms > 1200, "{forms}");
}
