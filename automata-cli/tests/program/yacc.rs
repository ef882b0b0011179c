//! `check` and `generate`.

fn run(arguments: &str, input: &[u8]) -> super::Outcome {
    super::run_in(
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars"),
        &Vec::from_iter(arguments.split(' ')),
        input,
    )
}

#[test]
fn conflicts_are_explained() {
    let show = |arguments: &str| {
        let (status, output, errors) = run(arguments, b"");
        format!("$ automata {arguments}\n{errors}{output}[{status}]\n\n")
    };
    insta::assert_snapshot!(
        [
            "check corners.y",
            "check corners.y --lr lalr --json",
            "check dangling.rs",
            "check dangling.rs --json"
        ]
        .map(show)
        .concat()
    );
}

#[test]
fn a_grammar_reads_alike_however_it_was_saved() {
    let text = "/* é */\n%left '+'\n%%\nsum: sum '+' sum // plus\n | 'n'";
    let clean = run("check -", text.as_bytes());
    assert_eq!(
        clean,
        (
            0,
            "<standard input>: 6 states, no conflicts\n".into(),
            String::new()
        )
    );
    let utf16 = format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1 = text.chars().map(|letter| letter as u8).collect();
    for saved in [
        utf16,
        latin1,
        format!("\u{FEFF}{text}").replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
    ] {
        assert_eq!(run("check -", &saved), clean);
    }
}

#[test]
fn a_bad_file_exits_with_its_line_and_cause() {
    for (input, message) in [
        (
            "%%\na: b;",
            "2: `b` has no rules, and is not declared as a token",
        ),
        ("%%\na: 'x' {\n", "2: this `{` is never closed"),
        (
            "%token a\n%%\na: 'x';",
            "3: `a` is declared as a token, so it cannot have rules",
        ),
        ("%%\na: a 'x';", "2: the start symbol `a` derives no input"),
        (
            "%%\na: 'x' + 'y';",
            "2: '+' has no meaning in a rule; a token is written in quotes",
        ),
        ("\n%%", "2: there are no rules after `%%`"),
    ] {
        assert_eq!(
            run("check -", input.as_bytes()),
            (2, String::new(), format!("<standard input>:{message}\n"))
        );
    }
    assert_eq!(
        [
            run("check missing.y", b"").0,
            run("check", b"").0,
            run("generate dangling.rs", b"").0
        ],
        [2; 3]
    );
}

#[test]
fn damaged_grammars_never_panic() {
    let (original, mut random) = (
        include_str!("../grammars/corners.y"),
        fastrand::Rng::with_seed(12),
    );
    for _ in 0..3000 {
        let mut text: Vec<char> = original.chars().collect();
        for _ in 0..random.usize(1..4) {
            let (at, from) = (random.usize(..text.len()), random.usize(..text.len()));
            text[at] = if random.u8(..8) == 0 {
                'é'
            } else {
                text[from]
            };
        }
        if let Ok(file) = automata_formats::yacc::read(&String::from_iter(text)) {
            let tables = automata_core::lr::Tables::new(
                &file.grammar,
                &file.precedences,
                Default::default(),
                Default::default(),
            )
            .unwrap();
            assert_eq!(
                tables.conflicts().is_empty(),
                tables.conflict_counts() == (0, 0)
            );
        }
    }
}

#[test]
fn generating_replaces_a_file_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let (path, item) = (
        folder.path().join("out.rs"),
        br#"#[automaton(regex = "a+")] struct Run;"#,
    );
    let to_file = format!("generate - -o {}", path.display());
    assert_eq!(
        (
            run(&to_file, item).0,
            run(&to_file, b"#[automaton] struct Run;").0
        ),
        (0, 2)
    );
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        run("generate -", item).1
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
