//! The manual's claims that a doctest cannot check: the messages that it quotes, and its links.

use std::fs;
use std::path::PathBuf;

use automata_tests::project::{files, workspace};

fn pages() -> Vec<PathBuf> {
    let mut pages = vec![workspace().join("README.md")];
    pages.extend(files(&workspace().join("automata/guide"), "md"));
    pages.extend(files(&workspace().join("docs"), "md"));
    pages
}

struct CodeBlock<'a> {
    language: &'a str,
    text: &'a str,
}

fn code_blocks(page: &str) -> Vec<CodeBlock<'_>> {
    let mut blocks = Vec::new();
    // Every second part between the fences is code.
    for block in page.split("```").skip(1).step_by(2) {
        let (language, text) = block.split_once('\n').unwrap();
        blocks.push(CodeBlock { language, text });
    }
    blocks
}

#[test]
fn each_example_that_fails_to_compile_gives_the_message_shown_after_it() {
    let mut checked = 0;
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        for pair in code_blocks(&page).windows(2) {
            let [example, message] = pair else { continue };
            if example.language != "rust,compile_fail" {
                continue;
            }
            assert_eq!(message.language, "text", "{}", path.display());
            let error = automata_codegen::generate(example.text, "example.rs").unwrap_err();
            let printed = error.to_string();
            for line in message.text.lines().map(str::trim) {
                assert!(printed.contains(line), "{line}\nis not in\n{printed}");
            }
            checked += 1;
        }
    }
    assert!(checked >= 6, "only {checked} messages were found");
}

#[test]
fn every_link_leads_to_a_file() {
    let link = regex::Regex::new(r"(?m)\]\(([\w./-]+)[)#]|^\[[\w ]+\]: (\S+)$").unwrap();
    let mut checked = 0;
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        for (_, [target]) in link.captures_iter(&page).map(|found| found.extract()) {
            let file = path.parent().unwrap().join(target);
            assert!(file.exists(), "{} links to {target}", path.display());
            checked += 1;
        }
    }
    assert!(checked >= 30, "only {checked} links were found");
}
