//! Installing from a git URL and from packages: a user's crate runs, and so does the program.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use automata_tests::project::{Project, assert_contains, succeed, workspace};

/// The crates that users name themselves.
const FRONT_CRATES: [&str; 2] = ["automata", "automata-cli"];

/// The crates that those depend on.
const INNER_CRATES: [&str; 14] = [
    "automata-codegen",
    "automata-codegen-common",
    "automata-codegen-expand",
    "automata-codegen-interpreter",
    "automata-codegen-lexers",
    "automata-codegen-parsers",
    "automata-codegen-syntax",
    "automata-core",
    "automata-core-base",
    "automata-core-grammars",
    "automata-core-regular",
    "automata-formats",
    "automata-macros",
    "automata-runtime",
];

/// A folder outside the workspace, so that cargo does not take what is in it for a member.
fn temporary_folder(name: &str) -> PathBuf {
    std::env::temp_dir().join(format!("automata-{name}-{}", std::process::id()))
}

/// Pages of the guide whose first examples need no other file. With the README, they use each part
/// of the library.
const GUIDES: [&str; 10] = [
    "captures",
    "contextual-tokens",
    "editing",
    "glr",
    "regex",
    "repair",
    "rules",
    "syntax-errors",
    "token-buffers",
    "trees",
];

/// The Rust examples of a page of the manual, each in a block of its own.
fn examples_in(page: &str) -> Vec<String> {
    let text = fs::read_to_string(workspace().join(page)).unwrap();
    let mut blocks = Vec::new();
    for rest in text.split("```rust\n").skip(1) {
        let (example, _) = rest.split_once("```").unwrap();
        blocks.push(format!("{{ {example} }}"));
    }
    assert!(!blocks.is_empty(), "{page} has no example");
    blocks
}

/// Runs examples from the manual in a new crate with these dependencies.
fn run_examples(name: &str, dependencies: &str) -> Project {
    let mut blocks = examples_in("README.md");
    for guide in GUIDES {
        let examples = examples_in(&format!("automata/guide/{guide}.md"));
        blocks.extend(examples.into_iter().take(1));
    }

    let project = Project::new(name, "2021", dependencies);
    let main = format!("fn main() {{ {} }}", blocks.concat());
    project.file("src/main.rs", &main).cargo("run -q");
    project
}

/// Checks that `cargo install` with these arguments gives a program that works in an empty folder.
fn install_program(name: &str, arguments: &[&str]) {
    let root = temporary_folder(name);
    let mut install = Project::new(name, "2024", "").command("install -q --debug --root");
    succeed(install.arg(&root).args(arguments));

    let automata = |words: &str| {
        let mut program = Command::new(root.join("bin/automata"));
        succeed(program.args(words.split(' ')).current_dir(&root))
    };
    assert_eq!(automata("run -t a*b aab"), "accept\n");
    // These two need files that are compiled into the program.
    assert!(automata("universal").starts_with("tm"));
    assert_contains(&automata("draw -t a --format html"), "function splitWord");
    fs::remove_dir_all(&root).unwrap();
}

#[test]
#[ignore = "runs cargo and git"]
fn from_a_git_url() {
    let clone = workspace().join("target/projects/repository");
    _ = fs::remove_dir_all(&clone);
    let mut git = Command::new("git");
    succeed(git.args(["clone", "-q"]).arg(workspace()).arg(&clone));

    let url = format!("file://{}", clone.display());
    let dependency = format!("[dependencies]\nautomata = {{ git = '{url}' }}");
    run_examples("by-git", &dependency);
    let arguments = ["--locked", "--git", &url, "automata-cli"];
    install_program("program-by-git", &arguments);
}

#[test]
#[ignore = "runs cargo and tar"]
fn from_packages() {
    let folder = temporary_folder("packages");
    package_and_unpack(&folder);

    // The packages name each other by version, and on the public registry some of those names are
    // someone else's. So each is patched with its unpacked folder.
    let mut patches = String::from("[patch.crates-io]\n");
    for name in INNER_CRATES {
        patches += &format!("{name}.path = '{}'\n", unpacked(&folder, name));
    }

    let library = unpacked(&folder, "automata");
    let dependency = format!("[dependencies]\nautomata = {{ path = '{library}' }}\n{patches}");
    let project = run_examples("by-package", &dependency);

    // The guides are Markdown files, which must be in the package for its rustdoc to build.
    project.cargo("doc -q --no-deps -p automata");
    let tutorial = "target/projects/target/doc/automata/guide/tutorial/index.html";
    let tutorial = fs::read_to_string(workspace().join(tutorial)).unwrap();
    assert_contains(&tutorial, "href=\"../glossary/index.html\"");

    let config = folder.join("patches.toml");
    fs::write(&config, format!("{patches}automata.path = '{library}'\n")).unwrap();
    let config = config.display().to_string();
    let program = unpacked(&folder, "automata-cli");
    let arguments = ["--config", &config, "--path", &program];
    install_program("program-by-package", &arguments);
    fs::remove_dir_all(folder).unwrap();
}

fn unpacked(folder: &Path, name: &str) -> String {
    let path = folder.join(format!("{name}-{}", env!("CARGO_PKG_VERSION")));
    path.display().to_string()
}

fn package_and_unpack(folder: &Path) {
    let crates = || FRONT_CRATES.into_iter().chain(INNER_CRATES);
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["package", "-q", "--no-verify", "--allow-dirty"])
        .args(["--exclude-lockfile", "--target-dir"])
        .arg(folder)
        .args(crates().flat_map(|name| ["-p", name]))
        .current_dir(workspace());
    succeed(&mut cargo);

    for name in crates() {
        let archive = format!("package/{name}-{}.crate", env!("CARGO_PKG_VERSION"));
        let mut tar = Command::new("tar");
        succeed(tar.args(["xf", &archive]).current_dir(folder));
        for file in ["LICENSE-MIT", "LICENSE-APACHE", "README.md"] {
            let path = Path::new(&unpacked(folder, name)).join(file);
            assert!(path.is_file(), "{name} lacks {file}");
        }
    }
}
