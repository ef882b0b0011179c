//! The Lua example beside `luac5.4 -p`, on real files and on damaged copies of them.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use automata_examples::lua;
use automata_tests::project::{files, run, workspace};
use fastrand::Rng;

/// What `luac` refuses although the syntax is right. It stops there, so such a file says nothing.
const SEMANTIC_ERRORS: [&str; 8] = [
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

const DAMAGED_COPIES: usize = 11;

/// Cuts the text short, deletes some bytes, or inserts something.
fn damaged(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let (before, after) = original.split_at(random.usize(..=original.len()));
    match random.u8(..3) {
        0 => before.to_vec(),
        1 => {
            let deleted = random.usize(1..12).min(after.len());
            [before, &after[deleted..]].concat()
        }
        _ => {
            let inserted = random.choice(INSERTIONS).unwrap();
            [before, inserted.as_bytes(), after].concat()
        }
    }
}

/// Checks that both give the same verdict, and returns it. Returns `None` for a semantic error.
fn agreed_verdict(text: &[u8]) -> Option<bool> {
    let path = workspace().join("target/damaged.lua");
    fs::write(&path, text).unwrap();
    let (is_valid, message) = run(Command::new("luac5.4").arg("-p").arg(&path));
    if SEMANTIC_ERRORS.iter().any(|error| message.contains(error)) {
        return None;
    }
    let error = lua::parse(text).err();
    assert_eq!(
        error.is_none(),
        is_valid,
        "{}: {error:?}, but luac says {message:?}",
        path.display()
    );
    Some(is_valid)
}

#[test]
#[ignore = "needs luac5.4, and Lua files in /usr/share/lua"]
fn lua_agrees_with_luac() {
    let paths = files(Path::new("/usr/share/lua"), "lua");
    let originals: BTreeSet<Vec<u8>> = paths.iter().map(|path| fs::read(path).unwrap()).collect();

    let mut random = Rng::with_seed(11);
    let mut verdicts = Vec::new();
    for original in &originals {
        verdicts.push(agreed_verdict(original));
        for _ in 0..DAMAGED_COPIES {
            verdicts.push(agreed_verdict(&damaged(original, &mut random)));
        }
    }

    let count = |wanted| verdicts.iter().filter(|&&it| it == Some(wanted)).count();
    println!("{} accepted and {} refused", count(true), count(false));
    assert!(count(true) > 300);
    assert!(count(false) > 300);
}
