//! Installing: from a git URL and from packages, a user's crate runs and so does the program.

use std::process::Command;

use automata_tests::project::{Project, run, succeed, workspace};

const CRATES: [&str; 6] = [
    "automata-core",
    "automata-formats",
    "automata-codegen",
    "automata-macros",
    "automata",
    "automata-cli",
];

/// Runs the Rust examples of the README in a crate with this dependency.
fn run_examples(name: &str, dependencies: &str) {
    let readme = std::fs::read_to_string(workspace().join("README.md")).unwrap();
    let examples: Vec<_> = readme
        .split("```rust\n")
        .skip(1)
        .map(|rest| format!("{{ {} }}", rest.split("```").next().unwrap()))
        .collect();
    assert!(examples.len() >= 2);
    Project::new(name, "2021", dependencies)
        .file(
            "src/main.rs",
            &format!("fn main() {{ {} }}", examples.concat()),
        )
        .cargo("run -q");
}

/// `cargo install` with these arguments gives a program that works in an empty folder.
fn install(name: &str, arguments: &[&str]) {
    let project = Project::new(name, "2024", "");
    let root = std::env::temp_dir().join(format!("automata-{name}-{}", std::process::id()));
    succeed(
        project
            .command("install -q --debug --root")
            .arg(&root)
            .args(arguments),
    );
    let printed = ["run -t a*b aab", "universal", "draw -t a --format html"].map(|words| {
        succeed(
            Command::new(root.join("bin/automata"))
                .args(words.split(' '))
                .current_dir(&root),
        )
    });
    std::fs::remove_dir_all(&root).unwrap();
    assert!(
        printed[0] == "accept\n"
            && printed[1].starts_with("tm")
            && printed[2].contains("function restart")
    );
}

#[test]
#[ignore = "runs cargo and git"]
fn from_a_git_url() {
    let clone = workspace().join("target/projects/repository");
    _ = std::fs::remove_dir_all(&clone);
    succeed(
        Command::new("git")
            .args(["clone", "-q"])
            .arg(workspace())
            .arg(&clone),
    );
    let url = format!("file://{}", clone.display());
    run_examples(
        "by-git",
        &format!("[dependencies]\nautomata = {{ git = '{url}' }}"),
    );
    install(
        "program-by-git",
        &["--locked", "--git", &url, "automata-cli"],
    );
}

#[test]
#[ignore = "runs cargo and tar"]
fn from_packages() {
    let (folder, version) = (
        std::env::temp_dir().join(format!("automata-packages-{}", std::process::id())),
        env!("CARGO_PKG_VERSION"),
    );
    let mut package = Command::new(env!("CARGO"));
    package
        .args([
            "package",
            "-q",
            "--no-verify",
            "--allow-dirty",
            "--exclude-lockfile",
            "--target-dir",
        ])
        .arg(&folder)
        .current_dir(workspace());
    succeed(package.args(CRATES.iter().flat_map(|name| ["-p", name])));
    let unpacked = |name: &str| folder.join(format!("{name}-{version}"));
    for name in CRATES {
        succeed(
            Command::new("tar")
                .arg("xf")
                .arg(format!("package/{name}-{version}.crate"))
                .current_dir(&folder),
        );
        assert!(
            ["LICENSE-MIT", "LICENSE-APACHE", "README.md"]
                .iter()
                .all(|file| unpacked(name).join(file).is_file()),
            "{name}"
        );
    }
    // The packages name each other by version, and on the public registry those names are someone else's.
    let patch = |name: &&str| {
        format!(
            "patch.crates-io.{name}.path = '{}'\n",
            unpacked(name).display()
        )
    };
    let (patches, config): (String, _) = (
        CRATES[..4].iter().map(patch).collect(),
        folder.join("patches.toml"),
    );
    std::fs::write(&config, &patches).unwrap();
    let by_path = patches.replace("patch.crates-io.", "");
    run_examples(
        "by-package",
        &format!(
            "[dependencies]\nautomata = {{ path = '{}' }}\n[patch.crates-io]\n{by_path}",
            unpacked("automata").display()
        ),
    );
    install(
        "program-by-package",
        &[
            "--config",
            &config.display().to_string(),
            "--path",
            &unpacked("automata-cli").display().to_string(),
        ],
    );
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
#[ignore = "runs cargo"]
fn machines_need_their_feature_and_rebuild_when_their_file_changes() {
    let main = r#"#[automata::automaton(file = "word.aut")] struct Word; fn main() { println!("says {}", Word::accepts("ab")); }"#;
    let (is_built, output) = run(&mut Project::plain("no-machines")
        .file("src/main.rs", main)
        .command("build"));
    assert!(
        !is_built
            && output.contains("`file` needs the cargo feature `machines`")
            && output.contains("1 previous error"),
        "{output}"
    );

    let project = Project::new(
        "machines",
        "2024",
        "[dependencies]\nautomata = { path = 'ROOT/automata', features = ['machines'] }",
    );
    assert!(
        project
            .file("src/main.rs", main)
            .file("word.aut", "regex\nab")
            .cargo("run")
            .contains("says true")
    );
    assert!(
        project
            .file("word.aut", "grammar\nS -> a S a | b")
            .cargo("run")
            .contains("says false")
    );
}

#[test]
#[ignore = "runs cargo"]
fn generated_machines_are_clean_without_features_whatever_their_names() {
    let awkward = "mealy\nstart: '*/\"'\n'*/\"', '\\n' -> Self, ε\nSelf, '{}' -> self, '\\\\' type\nself, 0 -> ALL, é\nALL, '0 ' -> '', x";
    let gallery = [
        "turnstile",
        "parity",
        "brackets",
        "inherently-ambiguous",
        "ferryman",
    ]
    .map(|name| {
        std::fs::read_to_string(workspace().join(format!("examples/machines/{name}.aut"))).unwrap()
    });
    let code = gallery
        .iter()
        .map(String::as_str)
        .chain([awkward, "moore\nstart: q\noutput: q=ε"])
        .enumerate()
        .map(|(index, text)| {
            automata_codegen::generate_machine(
                &automata_formats::aut::read(text).unwrap().machine,
                &format!("Machine{index}"),
                None,
            )
            .unwrap()
            .code
        });
    let shadows =
        "#[allow(dead_code)] struct Option; #[allow(dead_code)] struct Vec; mod core {}\n";
    let library = format!(
        "{}{shadows}{}",
        super::projects::STRICT,
        code.collect::<String>()
    );
    for edition in ["2018", "2024"] {
        Project::new(
            "generated-machines",
            edition,
            "[dependencies]\nautomata = { path = 'ROOT/automata', default-features = false }",
        )
        .file("src/lib.rs", &library)
        .cargo("clippy");
    }
}
