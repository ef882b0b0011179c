//! Random edits of trees with tiny blocks, against a fresh parse with blocks of the usual size.

use std::ops::Range;

use automata::Tree;
use automata::tree::Kind;
use fastrand::Rng;

use crate::checks::{check_changed, check_same, check_tree};
use crate::grammars::{
    BLOCKS, INDENTED, REFINED, SCRIPT, blocks, indented, pairs, refined, script,
};

const EDITS_IN_A_ROW: usize = 12;

struct Language<K: Kind> {
    tree: fn(&str) -> Tree<K>,
    is_valid: fn(&str) -> bool,
    sample: &'static str,
    /// What is inserted, besides parts of the text. They are separated by `|`.
    snippets: &'static str,
}

impl<K: Kind<Source = str>> Language<K> {
    fn edit_at_random(&self, seeds: u64) {
        let factor: u64 = std::env::var("MORE").map_or(1, |more| more.parse().unwrap());
        for seed in 0..seeds * factor {
            self.edit_in_a_row(&mut Rng::with_seed(seed));
        }
    }

    fn edit_in_a_row(&self, rng: &mut Rng) {
        let block_size = [1, 2, 5, 12, 40, 100][rng.usize(..6)];
        // In a longer text, a repair looks back at only a part of it.
        let copies = [1, 1, 1, 3][rng.usize(..4)];
        let mut tree = (self.tree)(&self.sample.repeat(copies)).__with_block_size(block_size);
        // Many edits are taken back, so that texts with few errors or none stay common.
        let mut undo_stack = Vec::new();
        for _ in 0..EDITS_IN_A_ROW {
            if let Some((range, text)) = undo_stack.pop_if(|_| rng.bool()) {
                let text: String = text;
                self.edit_and_check(&mut tree, range, &text);
                continue;
            }
            let range = random_range(tree.text(), rng);
            let text = self.random_text(tree.text(), rng);
            let removed = tree.text()[range.clone()].to_owned();
            undo_stack.push((range.start..range.start + text.len(), removed));
            self.edit_and_check(&mut tree, range, &text);
        }
        check_tree(&tree);
        let offset = rng.usize(..=tree.text().len());
        let fresh = (self.tree)(tree.text());
        assert_eq!(tree.expected_at(offset), fresh.expected_at(offset));
    }

    fn edit_and_check(&self, tree: &mut Tree<K>, range: Range<usize>, text: &str) {
        let old = tree.clone();
        let mut expected = tree.text().to_owned();
        expected.replace_range(range.clone(), text);
        let changed = tree.edit(range.clone(), text).changed().unwrap();
        assert!(changed.start <= range.start && range.start + text.len() <= changed.end);
        check_same(tree, &(self.tree)(&expected));
        check_changed(&old, tree, &changed);
        let is_valid = (self.is_valid)(&expected);
        assert_eq!(tree.errors().is_empty(), is_valid, "{expected:?}");
    }

    fn random_text(&self, text: &str, rng: &mut Rng) -> String {
        let snippets: Vec<&str> = self.snippets.split('|').collect();
        match rng.u8(..4) {
            0 => String::new(),
            1 => text[random_range(text, rng)].to_owned(),
            _ => snippets[rng.usize(..snippets.len())].to_owned(),
        }
    }
}

fn random_range(text: &str, rng: &mut Rng) -> Range<usize> {
    let boundary_from = |from: usize| (from..text.len()).find(|&it| text.is_char_boundary(it));
    let start = boundary_from(rng.usize(..=text.len())).unwrap_or(text.len());
    let longest = [0, 0, 1, 3, 10, 80][rng.usize(..6)];
    start..boundary_from(start + rng.usize(..=longest)).unwrap_or(text.len())
}

#[test]
fn with_modes_look_ahead_extras_and_callbacks() {
    let language = Language {
        tree: blocks::tree,
        is_valid: |text| blocks::parse(text).is_ok(),
        sample: BLOCKS,
        snippets: "{|}|(|)|;|,|\"|`|'|/*|*/|//|\n| |x|é|7|99999|!|<|>|=|#|%|[[|]]|@|~|?|^|&|$\
            |+ &|+ ^|let a = b;|fn f() {}|pub ",
    };
    language.edit_at_random(6);
}

#[test]
fn with_layout_soft_keywords_and_forks() {
    let language = Language {
        tree: indented::tree,
        is_valid: |text| indented::parse(text).is_ok(),
        sample: INDENTED,
        snippets: "\n|\r\n| |    |\t|\n    |(|)|:|,|'|#|{|}|x|match |case |if a:\n|else|$|\u{FEFF}",
    };
    language.edit_at_random(6);
}

#[test]
fn with_implied_tokens_guards_and_ties() {
    let language = Language {
        tree: script::tree,
        is_valid: |text| script::parse(text).is_ok(),
        sample: SCRIPT,
        snippets: "\n| |;|/|(|)|{|}|,|=>|#|x|get |return|[|]|-| - c|[a - b - c]|$|\u{2028}",
    };
    language.edit_at_random(6);
}

#[test]
fn with_a_limit_on_the_steps_of_forks() {
    let language = Language {
        tree: pairs::tree,
        is_valid: |text| pairs::parse(text).is_ok(),
        sample: "((a a) (a (a a))) ((a) ((a a) a))",
        snippets: "a|a a|(|)| |$|aaaaaaaaaaaaaaaaaaaa",
    };
    language.edit_at_random(4);
}

#[test]
fn the_samples_are_valid() {
    assert_eq!(blocks::tree(BLOCKS).errors(), []);
    assert_eq!(indented::tree(INDENTED).errors(), []);
    assert_eq!(script::tree(SCRIPT).errors(), []);
}

#[test]
fn with_refined_tokens_and_extras_that_cannot_be_compared() {
    let tree = refined::tree("type T = U\nT * x = 0\na * 1");
    assert!(tree.errors().is_empty(), "{tree:?}");
    let kinds: Vec<_> = tree.root().tokens().map(|it| it.kind()).collect();
    assert_eq!(kinds[2], refined::Kind::TypeName);
    assert!(kinds.contains(&refined::Kind::Zero));
    assert_eq!(
        tree.root().to_sexp(),
        "(File (Alias TypeName TypeName) (Pointer TypeName Name Zero) (Product Name Int))"
    );

    let language = Language {
        tree: refined::tree,
        is_valid: |text| refined::parse(text).is_ok(),
        sample: REFINED,
        snippets: "\n| |;|*|=|~|?|0|1|x|X|type |$",
    };
    language.edit_at_random(6);
}
