//! What the fuzz target `tree` checks.

use std::cell::RefCell;
use std::collections::HashMap;

use automata::Tree;
use automata::tree::Kind;
use automata_codegen_interpreter::{Interpreter, Options};
use fastrand::Rng;

use crate::grammar::Grammar;
use crate::properties::{Edit, FromBytes, check_edit, check_tree};

/// It parts the text from the edits, and those from each other. UTF-8 never has it.
const SEPARATOR: u8 = 0xFF;

thread_local! {
    /// A grammar is never freed, so each is loaded only once.
    static GRAMMARS: RefCell<HashMap<u8, Option<Interpreter>>> = RefCell::default();
}

/// Checks the properties of a tree while it is edited, and returns how many edits were made.
///
/// The first two bytes choose a random grammar and the size of blocks, and then comes the text.
/// Each edit is a byte for its start, a byte for its length, and its replacement.
pub(crate) fn check_input(data: &[u8]) -> usize {
    let &[seed, block_size, ref rest @ ..] = data else {
        return 0;
    };
    GRAMMARS.with_borrow_mut(|grammars| {
        let interpreter = grammars.entry(seed).or_insert_with(|| {
            let grammar = Grammar::random(&mut Rng::with_seed(seed.into()));
            Interpreter::new(&grammar.source, "random.rs", &Options::default()).ok()
        });
        match interpreter {
            Some(it) if it.reads_bytes() => check(rest, block_size, |text| it.tree_of_bytes(text)),
            Some(it) => check(rest, block_size, |text| it.tree(text)),
            None => 0,
        }
    })
}

fn check<K: Kind<Source: FromBytes>>(
    data: &[u8],
    block_size: u8,
    parse: impl Fn(&K::Source) -> Tree<K>,
) -> usize {
    let mut parts = data.split(|&byte| byte == SEPARATOR);
    let first = parts.next().unwrap_or_default();
    let Some(source) = K::Source::from_bytes(first) else {
        return 0;
    };
    let mut tree = parse(source).__with_block_size(block_size.into());
    check_tree(&tree, first).unwrap();
    let mut count = 0;
    for part in parts {
        let &[start, length, ref replacement @ ..] = part else {
            continue;
        };
        let text = tree.text().as_ref();
        let start = usize::from(start).min(text.len());
        let end = text.len().min(start + usize::from(length));
        let pieces = [&text[..start], replacement, &text[end..]];
        if pieces.iter().all(|it| K::Source::from_bytes(it).is_some()) {
            let edit = Edit {
                range: start..end,
                replacement: replacement.to_vec(),
            };
            check_edit(&mut tree, &edit, &parse).unwrap();
            count += 1;
        }
    }
    count
}

#[test]
fn the_fuzzers_check_passes_on_a_sample() {
    let input = b"\x04a + (1, b);\ndo x; end\xFF\x02\x01'\xFF\x09\x00 ' #\xFF\x00\x30";
    let edits = (0..3).map(|seed| check_input(&[&[seed], &input[..]].concat()));
    assert_eq!(edits.max(), Some(3));
}
