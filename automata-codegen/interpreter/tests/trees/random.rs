//! The properties of trees, on random grammars and texts.
//!
//! `MORE=10` tries ten times as many grammars, and `SEED=7` begins with that one.

use std::panic::{AssertUnwindSafe, catch_unwind};

use automata::Tree;
use automata::tree::{Event, Kind};
use automata_codegen_interpreter::{Interpreter, Options};
use fastrand::Rng;

use crate::derivation::{Derivation, Deriver};
use crate::earley::Chart;
use crate::grammar::Grammar;
use crate::properties::{Checked, Edit, FromBytes, check_edit, check_tree, more};

const GRAMMARS: u64 = 24;
const VALID_TEXTS: usize = 4;
const JUNK_TEXTS: usize = 4;
const EDITS: usize = 8;
/// The statements of the text that is edited.
const LONG_TEXT: usize = 12;

/// How often each kind of case has come up.
#[derive(Debug, Default)]
struct Tally {
    grammars: u64,
    with_forks: u64,
    derived: u64,
    repaired: u64,
}

/// The trials of one grammar.
struct Trial<'a, K: Kind> {
    grammar: &'a Grammar,
    parse: &'a dyn Fn(&K::Source) -> Tree<K>,
    random: Rng,
    tally: &'a mut Tally,
}

#[test]
fn trees_of_random_grammars_have_every_property() {
    let first = std::env::var("SEED").map_or(0, |seed| seed.parse().unwrap());
    let mut tally = Tally::default();
    let mut failures = Vec::new();
    for seed in first..first + GRAMMARS * more() {
        let mut random = Rng::with_seed(seed);
        let grammar = Grammar::random(&mut random);
        if let Err(problem) = try_grammar(&grammar, random, &mut tally) {
            println!("seed {seed}: {problem}\n{}", grammar.source);
            failures.push(seed);
        }
    }
    println!("{tally:?}");
    assert!(failures.is_empty(), "the seeds {failures:?} have failed");
    assert!(tally.grammars > GRAMMARS * more() / 2);
    assert!(tally.with_forks > 0 && tally.with_forks < tally.grammars);
    assert!(tally.derived > tally.grammars && tally.repaired > tally.grammars);
}

fn try_grammar(grammar: &Grammar, random: Rng, tally: &mut Tally) -> Checked {
    let interpreter = match Interpreter::new(&grammar.source, "random.rs", &Options::default()) {
        Ok(interpreter) => interpreter,
        Err(report) if has_usual_mistake(&report) => return Ok(()),
        Err(report) => return Err(report),
    };
    tally.grammars += 1;
    tally.with_forks += u64::from(interpreter.has_forks());
    if grammar.features.reads_bytes {
        let parse = &|text: &[u8]| interpreter.tree_of_bytes(text);
        Trial {
            grammar,
            parse,
            random,
            tally,
        }
        .run()
    } else {
        let parse = &|text: &str| interpreter.tree(text);
        Trial {
            grammar,
            parse,
            random,
            tally,
        }
        .run()
    }
}

/// Whether the generator has refused a grammar for a mistake that random ones can have.
fn has_usual_mistake(report: &str) -> bool {
    let causes = ["itself", "can be empty", "no_line_break", "outgrows"];
    let mut errors = report.lines().filter(|line| line.starts_with("error"));
    errors.all(|line| causes.iter().any(|cause| line.contains(cause)))
}

impl<K: Kind<Source: FromBytes>> Trial<'_, K> {
    fn run(&mut self) -> Checked {
        for _ in 0..JUNK_TEXTS {
            let junk = self.junk();
            self.check_text(&junk)?;
        }
        let deriver = Deriver::new(self.grammar);
        if !deriver.has_statements() {
            let junk = self.junk();
            return self.check_edits(junk);
        }
        for _ in 0..VALID_TEXTS {
            let derivation = deriver.derive(self.random.usize(1..=2), &mut self.random);
            self.check_derivation(&derivation)?;
            let mut text = derivation.text.into_bytes();
            Edit::random(&text, &self.grammar.pieces(), &mut self.random).apply(&mut text);
            self.check_text(&text)?;
        }
        let long = deriver.derive(LONG_TEXT, &mut self.random);
        self.check_edits(long.text.into_bytes())
    }

    fn junk(&mut self) -> Vec<u8> {
        let pieces = self.grammar.pieces();
        let mut text = Vec::new();
        for _ in 0..self.random.usize(..20) {
            if self.grammar.features.reads_bytes && self.random.u8(..4) == 0 {
                text.push(self.random.u8(..));
            } else {
                text.extend(pieces[self.random.usize(..pieces.len())].bytes());
            }
        }
        text
    }

    fn tree(&self, text: &[u8]) -> Tree<K> {
        (self.parse)(K::Source::from_bytes(text).unwrap())
    }

    /// A valid text has no errors and the tree of its derivation, unless it has other derivations.
    fn check_derivation(&mut self, derivation: &Derivation) -> Checked {
        let Derivation { text, tokens, .. } = derivation;
        self.check_text(text.as_bytes())?;
        let tree = self.tree(text.as_bytes());
        self.check_expected(&tree, tokens)?;
        let shape = shape(&tree);
        if tree.errors().is_empty() && shape == derivation.shape {
            self.tally.derived += 1;
            return Ok(());
        }
        let are_ties = tree.errors().iter().all(|it| it.repairs().is_empty());
        if are_ties
            && repaired_tokens(&tree) == *tokens
            && Chart::new(self.grammar, tokens).is_ambiguous()
        {
            return Ok(());
        }
        let derived = &derivation.shape;
        Err(format!(
            "{text:?} derives as\n{derived}\nand parses as\n{shape}\n{:?}",
            tree.errors()
        ))
    }

    /// After each token of a valid text, `expected_at` gives what Earley's algorithm does.
    fn check_expected(&mut self, tree: &Tree<K>, tokens: &[&str]) -> Checked {
        let ends: Vec<_> = tree.root().tokens().filter(|it| !it.is_trivia()).collect();
        if self.grammar.features.depends_on_lines() || ends.is_empty() || ends.len() != tokens.len()
        {
            return Ok(());
        }
        let last = self.random.usize(..tokens.len());
        let offset = ends[last].span().end;
        let kinds = tree.expected_at(offset).into_iter();
        let found = kinds.map(|kind| format!("{kind:?}")).collect();
        let expected = Chart::new(self.grammar, &tokens[..=last]).expected_after(last + 1);
        if expected == found {
            return Ok(());
        }
        let text = shown(tree.text().as_ref());
        Err(format!(
            "at {offset} in {text}, {expected:?} can come, and not {found:?}"
        ))
    }

    fn check_text(&mut self, text: &[u8]) -> Checked {
        let check = |text: &[u8]| without_panic(|| self.check_repaired(&self.tree(text), text));
        if check(text).is_err() {
            let text = shrink::<K>(text, |text| check(text).is_err());
            return check(&text).map_err(|problem| format!("in {}, {problem}", shown(&text)));
        }
        Ok(())
    }

    /// The tree is well formed, and its tokens are a sentence once the repairs are made.
    fn check_repaired(&self, tree: &Tree<K>, text: &[u8]) -> Checked {
        check_tree(tree, text)?;
        let names = repaired_tokens(tree);
        let tokens: Vec<_> = names.iter().map(String::as_str).collect();
        if Chart::new(self.grammar, &tokens).accepts() {
            Ok(())
        } else {
            Err(format!(
                "the repaired tokens are no sentence: {}",
                shape(tree)
            ))
        }
    }

    /// Edits one tree many times. Half of the edits are undone, to keep the text nearly valid.
    fn check_edits(&mut self, mut text: Vec<u8>) -> Checked {
        let pieces = self.grammar.pieces();
        self.check_text(&text)?;
        // Small blocks make an edit of a short text keep some of them.
        let block_size = 1 << self.random.u32(..8);
        let mut tree = self.tree(&text).__with_block_size(block_size);
        let mut undo = None;
        for _ in 0..EDITS {
            let edit = undo.take().filter(|_| self.random.bool());
            let edit = edit.unwrap_or_else(|| Edit::random(&text, &pieces, &mut self.random));
            if let Err(problem) = without_panic(|| check_edit(&mut tree, &edit, self.parse)) {
                return Err(self.explain(&text, block_size, &edit, &problem));
            }
            undo = Some(edit.apply(&mut text));
            self.tally.repaired += u64::from(!tree.errors().is_empty());
        }
        self.check_text(&text)
    }

    /// Words a failed edit, with as little text around it as still makes it fail.
    fn explain(&self, text: &[u8], block_size: usize, edit: &Edit, problem: &str) -> String {
        let removed = &text[edit.range.clone()];
        let check = |before: &[u8], after: &[u8]| {
            let edit = Edit {
                range: before.len()..before.len() + removed.len(),
                replacement: edit.replacement.clone(),
            };
            let text = [before, removed, after].concat();
            without_panic(|| {
                let mut tree = self.tree(&text).__with_block_size(block_size);
                check_edit(&mut tree, &edit, self.parse)
            })
        };
        let mut before = text[..edit.range.start].to_vec();
        let mut after = text[edit.range.end..].to_vec();
        if check(&before, &after).is_err() {
            before = shrink::<K>(&before, |before| check(before, &after).is_err());
            after = shrink::<K>(&after, |after| check(&before, after).is_err());
        }
        let problem = match check(&before, &after) {
            Ok(()) => format!("only after earlier edits, {problem}"),
            Err(problem) => problem,
        };
        let [before, old, new, after] = [&before, removed, &edit.replacement, &after].map(shown);
        let place = format!("with blocks of {block_size}, between {before} and {after}");
        format!("{place}, {old} becomes {new}: {problem}")
    }
}

/// The kinds of the tokens that the parser has taken. Those that it has dropped are left out.
fn repaired_tokens<K: Kind>(tree: &Tree<K>) -> Vec<String> {
    let tokens = tree.root().tokens().filter(|token| !token.is_trivia());
    let kept = tokens.filter(|token| !token.ancestors().any(|node| node.is_error()));
    kept.map(|token| format!("{:?}", token.kind())).collect()
}

/// The nodes of a tree, with every token but trivia.
fn shape<K: Kind>(tree: &Tree<K>) -> String {
    let mut shape = String::new();
    for event in tree.root().walk() {
        match event {
            Event::Enter(node) if node.is_trivia() => {}
            Event::Enter(node) if node.is_missing() => shape += &format!(" +{:?}", node.kind()),
            Event::Enter(node) if node.is_token() => shape += &format!(" {:?}", node.kind()),
            Event::Enter(node) => shape += &format!(" ({:?}", node.kind()),
            Event::Leave(node) if node.is_token() => {}
            Event::Leave(_) => shape.push(')'),
        }
    }
    shape.trim_start().to_owned()
}

fn without_panic(check: impl FnOnce() -> Checked) -> Checked {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|_| Err("it panics".to_owned()))
}

/// Deletes ever smaller parts of `text` for as long as it `fails`.
fn shrink<K: Kind<Source: FromBytes>>(text: &[u8], fails: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    let mut text = text.to_vec();
    let mut length = text.len();
    while length > 0 {
        let mut start = 0;
        while start + length <= text.len() {
            let shorter = [&text[..start], &text[start + length..]].concat();
            if K::Source::from_bytes(&shorter).is_some() && fails(&shorter) {
                text = shorter;
            } else {
                start += length.div_ceil(2);
            }
        }
        length /= 2;
    }
    text
}

fn shown(text: &[u8]) -> String {
    format!("\"{}\"", text.escape_ascii())
}
