//! How long a tree takes to follow a small edit at a random place in a long file.

use std::time::Duration;

use fastrand::Rng;

use crate::change::{Change, Tokens};
use crate::languages::Language;
use crate::side::Side;

const FILE_SIZE: usize = 1_500_000;
const EDITS: usize = 500;

/// The times of some changes, and of undoing each right after it.
#[derive(Default)]
struct Times {
    doing: Vec<Duration>,
    undoing: Vec<Duration>,
}

fn time(side: &dyn Side, text: &str, changes: &[Change]) -> Times {
    let mut tree = side.parse(text);
    let mut times = Times::default();
    for change in changes {
        let changed = change.apply(text);
        let undo = change.undo(text);
        times.doing.push(tree.edit(change, text, &changed));
        times.undoing.push(tree.edit(&undo, &changed, text));
    }
    if tree.elements() != side.parse(text).elements() {
        eprintln!("after all edits, a tree differs from that of a fresh parse");
    }
    times
}

/// The time in microseconds that `percent` of `times` do not exceed.
fn percentile(times: &[Duration], percent: usize) -> f64 {
    let mut sorted = times.to_vec();
    sorted.sort();
    let rank = (sorted.len() * percent).div_ceil(100);
    sorted[rank - 1].as_secs_f64() * 1e6
}

fn print_row(language: &Language, edit: &str, peer: &[Duration], ours: &[Duration]) {
    print!("| {}, {edit} |", language.name);
    for percent in [50, 99] {
        let peer = percentile(peer, percent);
        let ours = percentile(ours, percent);
        print!(" {peer:.0}, {ours:.0} | {:.1} |", peer / ours);
    }
    println!();
}

fn print_rows(language: &Language) {
    let text = language.long_file(FILE_SIZE);
    let tree = language.ours.parse(&text);
    assert!(!tree.has_errors(), "the joined files are not valid");
    let tokens = Tokens::of(&text, &*tree);
    let mut rng = Rng::with_seed(0);

    let letters = std::iter::repeat_with(|| tokens.type_letter(&mut rng));
    let letters: Vec<_> = letters.flatten().take(EDITS).collect();
    let peer = time(language.peer, &text, &letters);
    let ours = time(language.ours, &text, &letters);
    print_row(language, "typing a letter", &peer.doing, &ours.doing);

    let deletions: Vec<_> = (0..EDITS).map(|_| tokens.delete(&mut rng)).collect();
    let peer = time(language.peer, &text, &deletions);
    let ours = time(language.ours, &text, &deletions);
    print_row(language, "deleting a token", &peer.doing, &ours.doing);
    print_row(language, "putting it back", &peer.undoing, &ours.undoing);
}

pub fn print(languages: &[Language]) {
    println!();
    println!("| µs, tree-sitter's then ours | median | ratio | 99th percentile | ratio |");
    println!("|---|--:|--:|--:|--:|");
    for language in languages {
        print_rows(language);
    }
}
