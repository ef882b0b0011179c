//! Repairs of real files in which one token is wrong, or which are cut off.
//!
//! `MORE=10` takes ten times as many cases, and `--nocapture` shows those that fail.

use std::env;
use std::ops::Range;

use automata::tree::Kind;
use automata::{Node, Tree};
use automata_bench_harness::corpus;
use automata_example_languages::{javascript, python};
use automata_examples::{json, lua};
use fastrand::Rng;

const CASES: usize = 150;
const LEAST_RATE: f64 = 0.95;
/// Larger files would only make the test slow.
const LARGE: usize = 12_000;

struct Language<K: Kind> {
    parse: fn(&str) -> Tree<K>,
    /// The valid files.
    texts: Vec<String>,
    /// How far below the root's children the top-level items lie.
    item_depth: usize,
}

/// The bytes of `range` are replaced by `text`.
struct Change {
    range: Range<usize>,
    text: String,
}

fn case_count() -> usize {
    CASES * env::var("MORE").map_or(1, |factor| factor.parse().unwrap())
}

/// The spans of the tokens in `node` that can be seen in `text`.
fn visible_tokens<K: Kind>(node: Node<'_, K>, text: &str) -> Vec<Range<usize>> {
    let tokens = node.tokens().filter(|token| !token.is_trivia());
    let spans = tokens.map(|token| token.span());
    let is_visible = |span: &Range<usize>| !text[span.clone()].trim().is_empty();
    spans.filter(is_visible).collect()
}

impl Change {
    /// Deletes a token, inserts a copy of one before it, or replaces it by that.
    fn random(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Self {
        let mut range = rng.choice(tokens).unwrap().clone();
        let other = &text[rng.choice(tokens).unwrap().clone()];
        let mut new = String::new();
        // Without spaces, tokens may get joined.
        let space = if rng.u8(..4) == 0 { "" } else { " " };
        if !text[..range.start].ends_with(char::is_whitespace) && range.start > 0 {
            new += space;
        }
        match rng.u8(0..6) {
            0 => {}
            1 => range.end = text.len() - text[range.end..].trim_start_matches(' ').len(),
            2 | 3 => new = format!("{new}{other}{space}"),
            _ => {
                new = format!("{new}{other}{space}");
                range.end = range.start;
            }
        }
        Self { range, text: new }
    }

    fn apply(&self, before: &str) -> String {
        let mut after = before.to_owned();
        after.replace_range(self.range.clone(), &self.text);
        after
    }

    /// Where a byte that the change leaves alone lies afterwards.
    fn moved(&self, offset: usize) -> usize {
        if offset < self.range.start {
            return offset;
        }
        offset - self.range.len() + self.text.len()
    }
}

impl<K: Kind> Language<K> {
    fn new(parse: fn(&str) -> Tree<K>, texts: Option<Vec<String>>, item_depth: usize) -> Self {
        let mut texts = texts.expect("there are no files");
        texts.retain(|text| (100..LARGE).contains(&text.len()));
        texts.truncate(case_count());
        texts.retain(|text| {
            let tree = parse(text);
            tree.errors().is_empty() && !visible_tokens(tree.root(), text).is_empty()
        });
        Self {
            parse,
            texts,
            item_depth,
        }
    }

    /// The nodes down to the top-level items, with their depths.
    fn upper_nodes<'t>(&self, tree: &'t Tree<K>) -> Vec<(usize, Node<'t, K>)> {
        let mut nodes = Vec::new();
        let mut level = vec![tree.root()];
        for depth in 0..=self.item_depth {
            level = level.into_iter().flat_map(Node::children).collect();
            level.retain(|node| !node.is_token());
            nodes.extend(level.iter().map(|&node| (depth, node)));
        }
        nodes
    }

    /// Whether each top-level item that `change` does not touch has its shape in `new`.
    fn keeps_items(&self, text: &str, old: &Tree<K>, change: &Change, new: &Tree<K>) -> bool {
        let new_nodes = self.upper_nodes(new);
        let mut items = self.upper_nodes(old);
        items.retain(|&(depth, _)| depth == self.item_depth);
        items.iter().all(|&(_, item)| {
            let tokens = visible_tokens(item, text);
            let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
                return true;
            };
            let is_touched = change.range.start <= last.end && first.start <= change.range.end;
            let is_same = |(_, node): &(usize, Node<'_, K>)| {
                node.span().start == change.moved(first.start) && node.to_sexp() == item.to_sexp()
            };
            is_touched || new_nodes.iter().any(is_same)
        })
    }

    /// Makes one token of a file wrong. Returns whether its repair leaves the rest alone, or `None`
    /// if the file is still valid.
    fn repairs_one_token(&self, rng: &mut Rng) -> Option<bool> {
        let text = rng.choice(&self.texts).unwrap();
        let old = (self.parse)(text);
        let change = Change::random(text, &visible_tokens(old.root(), text), rng);
        let damaged = change.apply(text);
        let new = (self.parse)(&damaged);
        let is_repaired = match new.errors() {
            [] => return None,
            [_] => self.keeps_items(text, &old, &change, &new),
            _ => false,
        };
        if !is_repaired {
            println!("\n- {}", line_at(text, change.range.start));
            println!("+ {}", line_at(&damaged, change.range.start));
            print_errors(&new, &damaged);
        }
        Some(is_repaired)
    }

    fn assert_rate(&self) {
        let mut rng = Rng::with_seed(0);
        let cases = std::iter::repeat_with(|| self.repairs_one_token(&mut rng));
        let repaired = cases.flatten().take(case_count()).filter(|&it| it).count();
        let rate = repaired as f64 / case_count() as f64;
        println!("{:.1}% are repaired", 100.0 * rate);
        assert!(rate >= LEAST_RATE);
    }

    /// Cuts files off after a token. Nothing may be deleted, and each function stays one.
    fn assert_cuts_keep_functions(&self) {
        let functions = |tree: &Tree<K>, end: usize| -> Vec<usize> {
            let nodes = tree.root().descendants().filter(|node| !node.is_token());
            let has_keyword = |node: &Node<'_, K>| {
                let mut tokens = node
                    .children()
                    .filter(|it| it.is_token() && it.span().end <= end);
                tokens.any(|it| ["FunctionToken", "Def"].contains(&&*format!("{:?}", it.kind())))
            };
            let is_function =
                |node: &Node<'_, K>| format!("{:?}", node.kind()).contains("Function");
            let functions = nodes.filter(is_function).filter(has_keyword);
            functions.map(|node| node.span().start).collect()
        };
        let mut rng = Rng::with_seed(0);
        let mut function_count = 0;
        for _ in 0..case_count() / 3 {
            let text = rng.choice(&self.texts).unwrap();
            let whole = (self.parse)(text);
            let end = rng.choice(visible_tokens(whole.root(), text)).unwrap().end;
            let cut = (self.parse)(&text[..end]);
            let place = line_at(&text[..end], end);
            assert!(!cut.root().descendants().any(|it| it.is_error()), "{place}");
            let expected = functions(&whole, end);
            assert_eq!(functions(&cut, end), expected, "{place}");
            function_count += expected.len();
        }
        assert!(function_count > 10);
    }
}

/// The line that holds `offset`, with its number.
fn line_at(text: &str, offset: usize) -> String {
    let start = text[..offset].rfind('\n').map_or(0, |it| it + 1);
    let number = text[..start].lines().count() + 1;
    let line = text[start..].lines().next().unwrap_or_default();
    format!("{number:4} {line:.120}")
}

fn print_errors<K: Kind>(tree: &Tree<K>, text: &str) {
    for error in tree.errors().iter().take(3) {
        let repairs: Vec<_> = error.repairs().iter().map(ToString::to_string).collect();
        let line = line_at(text, error.span().start);
        println!("  {line}    <- {:.100}", repairs.join(", "));
    }
}

#[test]
#[ignore = "needs npm, for its JSON files"]
fn json_is_repaired() {
    Language::new(json::tree, corpus::texts_of_npm("json"), 1).assert_rate();
}

#[test]
#[ignore = "needs Lua files"]
fn lua_is_repaired() {
    let lua = Language::new(|text| lua::tree(text.as_bytes()), corpus::texts("lua"), 0);
    lua.assert_rate();
    lua.assert_cuts_keep_functions();
}

#[test]
#[ignore = "needs npm, for its JavaScript files"]
fn javascript_is_repaired() {
    let javascript = Language::new(javascript::tree, corpus::texts("js"), 0);
    javascript.assert_rate();
    javascript.assert_cuts_keep_functions();
}

#[test]
#[ignore = "needs Python, for its library"]
fn python_is_repaired() {
    let python = Language::new(python::tree, corpus::texts("py"), 0);
    python.assert_rate();
    python.assert_cuts_keep_functions();
}
