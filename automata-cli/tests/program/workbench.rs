//! What each command prints. The manual's transcripts are checked too.

use std::process::{Command, Stdio};

use super::{GALLERY, run, run_in};

fn transcript(commands: &[&str]) -> String {
    let show = |command: &&str| {
        let (status, output, errors) = command
            .split(" | ")
            .fold((0, String::new(), String::new()), |before, part| {
                run(part, &before.1)
            });
        format!(
            "$ automata {command}\n{output}{}[{status}]\n\n",
            errors
                .lines()
                .map(|line| format!("! {line}\n"))
                .collect::<String>()
        )
    };
    commands.iter().map(show).collect()
}

#[test]
fn finite_machines() {
    let text = transcript(&[
        "run ends-in-01.aut 01 ε 0x --trace",
        "run turnstile.aut coinpush --trace",
        "run -e [+-]?\\d+ -7 x --json",
        "convert -t a*b --to nfa --steps",
        "convert ends-in-01.aut --to regex --steps",
        "convert ends-in-01.aut --to min-dfa,left-linear",
        "convert ends-in-01.aut --to complete-dfa,table",
        "convert -t (a*b*)*+∅c --to simplified --steps",
        "convert turnstile.aut --to moore,csv",
        "convert parity.aut --to jff",
        "equiv -t (r+s)* -t (r*s*)*",
        "equiv -e [01]*1 ends-in-01.aut --json",
        "subset ends-in-01.aut -t (0+1)*1",
        "info ferryman.aut",
        "info no-two-ones.aut --json",
        "classes no-two-ones.aut",
        "pump no-two-ones.aut 0100",
        "words no-two-ones.aut --count --max-length 5",
        "words no-two-ones.aut --sample --length 6 -n 2 --seed 1",
        "word aba",
        "combine complement -t a* --alphabet b | convert - --to regex",
        "combine homomorphism no-two-ones.aut --map 0=xy --map 1= | convert - --to min-dfa,regex",
        "grade no-two-ones.aut no-two-ones.aut ends-in-01.aut parity.aut",
        "convert brackets.aut --to dfa",
        "convert -t (a+b)*a(a+b)^15 --to dfa --state-limit 1000",
        "run -t (a+ a",
        "equiv parity.aut",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn the_rest_of_the_hierarchy() {
    let text = transcript(&[
        "info crossed-pairs.aut",
        "derive arithmetic.aut n-n --rightmost",
        "derive brackets.aut () --cyk",
        "convert arithmetic.aut --to cnf --steps",
        "tables brackets.aut --lr slr",
        "ambiguity arithmetic.aut",
        "pump brackets.aut (()())",
        "combine intersection brackets.aut -e \\(*\\)* | words - -n 3",
        "convert more-a-than-b.aut --to empty-stack | equiv - more-a-than-b.aut --max-length 6",
        "run three-counts.aut abc --trace",
        "run palindromes.aut aa ab --trace --tape",
        "run busy-beaver-five.aut ε --step-limit 1000",
        "compute multiply.aut 3 4",
        "convert -t a --to tm | encode - a --steps",
        "convert palindromes.aut --to pcp --input ab | solve - --step-limit 100000",
        "solve dominoes.aut --steps",
        "generate palindromes.aut",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn the_manuals_transcripts_are_true() {
    let mut count = 0;
    for page in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([concat!(env!("CARGO_MANIFEST_DIR"), "/../README.md").into()])
    {
        let text = std::fs::read_to_string(&page)
            .unwrap_or_default()
            .replace('\r', "");
        for block in text
            .split("```console\n")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
        {
            for (command, expected) in block
                .split("$ automata ")
                .skip(1)
                .map(|part| part.split_once('\n').unwrap())
            {
                let (_, output, notes) = command.split(" | automata ").fold(
                    (0, String::new(), String::new()),
                    |before, part| {
                        run_in(
                            GALLERY,
                            &Vec::from_iter(part.split(' ').map(|word| word.trim_matches('\''))),
                            before.1.as_bytes(),
                        )
                    },
                );
                assert_eq!(output + &notes, expected, "{command} in {}", page.display());
                count += 1;
            }
        }
    }
    assert!(count > 10);
}

#[test]
fn a_folder_is_graded_whatever_is_in_it() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("=ann.aut", "regex\na*"),
        ("bob.aut", "dfa\nstart: p\naccept: p\np, a -> p\np, = -> p"),
        ("cy.jff", "<structure>"),
        ("notes.txt", ""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let (status, output, _) = run_in(
        folder.path().to_str().unwrap(),
        &["grade", "-t", "a*", "=ann.aut", ".", "--csv"],
        b"",
    );
    let expected = "file,result,kind,states,counterexample,detail\n'=ann.aut,correct,regex,4,,\n./=ann.aut,correct,regex,4,,\n\
        ./bob.aut,wrong,dfa,1,'=,\"accepts it, and should not\"\n./cy.jff,error,,,,./cy.jff:1: the XML ends too early\n";
    assert_eq!((status, &*output.replace('\\', "/")), (1, expected));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    let mut child = command
        .args(["words", "-t", "(a+b)*", "-n", "20000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn every_command_has_help_and_completions() {
    let (completions, help) = (run("completions bash", "").1, run("--help", "").1);
    let commands: Vec<_> = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap()
        .lines()
        .filter_map(|line| {
            line.get(2..)?
                .split(' ')
                .next()
                .filter(|name| !["", "help"].contains(name))
        })
        .collect();
    assert!(
        commands.len() > 20
            && commands
                .iter()
                .all(|name| run(&format!("{name} --help"), "").0 == 0 && completions.contains(name))
    );
}
