//! The Lua example beside `luac5.4 -p`, on real files and on damaged copies of them.

use std::path::Path;
use std::process::Command;

use automata_examples::lua;
use automata_tests::project::{files, run, workspace};

/// What `luac` refuses although the syntax is right. It stops there, so such a file says nothing.
const SEMANTIC: [&str; 8] = [
    "break outside",
    "no visible label",
    "outside a vararg",
    "unknown attribute",
    "const variable",
    "already defined",
    "jumps into",
    "too many",
];
const INSERTIONS: [&str; 14] = [
    "(", ")", " end ", ",", "=", "\"", "[[", "--[=[", "\\", ".", "0x", " local ", "::", "\n",
];

#[test]
#[ignore = "needs luac5.4, and Lua files in /usr/share/lua"]
fn lua_agrees_with_luac() {
    let (mut random, mut verdicts) = (fastrand::Rng::with_seed(11), [0, 0]);
    let scratch = workspace().join("target/damaged.lua");
    let mut originals: Vec<_> = files(Path::new("/usr/share/lua"), "lua")
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect();
    originals.sort();
    originals.dedup();
    for (original, round) in originals
        .iter()
        .flat_map(|original| (0..12).map(move |round| (original, round)))
    {
        let (mut text, at) = (original.clone(), random.usize(..=original.len()));
        match round % 3 {
            _ if round == 0 => {}
            0 => text.truncate(at),
            1 => _ = text.drain(at..original.len().min(at + random.usize(1..12))),
            _ => _ = text.splice(at..at, INSERTIONS[random.usize(..INSERTIONS.len())].bytes()),
        }
        std::fs::write(&scratch, &text).unwrap();
        let (is_valid, message) = run(Command::new("luac5.4").arg("-p").arg(&scratch));
        if !SEMANTIC.iter().any(|phrase| message.contains(phrase)) {
            let ours = lua::parse(&text).map(drop);
            assert_eq!(
                ours.is_ok(),
                is_valid,
                "{}: {ours:?}, but luac says {message:?}",
                scratch.display()
            );
            verdicts[usize::from(is_valid)] += 1;
        }
    }
    assert!(
        verdicts.iter().all(|&count| count > 300),
        "too few files: {verdicts:?}"
    );
    println!(
        "{} files agree: {verdicts:?} refused and accepted",
        verdicts[0] + verdicts[1]
    );
}
